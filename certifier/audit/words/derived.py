"""Headings that have the name MNV or MPV, and yet stand over something else.

A column headed "log |MNV|" or "Pivots for MNV" is plainly derived, and is ignored. One headed
"MNV (old/new)" or "Estimated MNV" only may be derived. It is not read, since that would be a guess,
but it is not ignored either: it is reported as unreadable.
"""

import re

from .footnotes import bare_heading
from .subjects import mentions_other_measure
from .terms import QUANTITY_NAME, any_word, normalised

_NAME_AS_OPERAND = rf"""  # MNV, |MNV(d,k)|, (-MNV) or MNV_2
    [-(|]{{0,3}} {QUANTITY_NAME} (?: _\w | _\{{ [^{{}}]* \}} )? (?: [ ]? \( [^()]* \) )? [)|]*
"""
_OPERATOR = "[ ]?[/+*×·÷][ ]?"
_ARITHMETIC_ON_NAME = re.compile(
    rf"""{_NAME_AS_OPERAND} {_OPERATOR} (?: [\d(|√] | \w (?! [^\W\d_] ) | log | {QUANTITY_NAME} )
                                                              # MNV/2^d or MNV/MPV, not MNV/exact
       | (?: [\d)}}!] | \b\w ) (?<! \bw ) {_OPERATOR} {_NAME_AS_OPERAND}  # d · MNV, not w/ MNV
       | {_NAME_AS_OPERAND} [ ]? - [ ]? {_NAME_AS_OPERAND}    # MPV - MNV
       | {_NAME_AS_OPERAND} \^ \{{? \(? -? \d                 # |MNV|^{{1/d}}
       | ^ \d+ (?: \^ \S+? )? [ ]? {_NAME_AS_OPERAND}         # 2 MNV or 2^{{-d}} MNV
    """,
    re.VERBOSE,
)
_FUNCTION = re.compile(
    r"""(?<![a-z]) (?: log | ln | lg | sqrt ) (?![a-z])   # also log_2 and log10
      | \b exp [ ]? \( | [√∛]
      | [δ∆] [ ]? m[np]v                                 # a difference, with Δ in lower case
      | (?: [(\[] | \b in[ ] ) %                         # (%) or in %
    """,
    re.VERBOSE,
)
_SCALED = re.compile(
    any_word(
        *("divided", "multiplied", "(re)?scaled", "normali[sz]ed", "relative", "percent"),
        *("thousands", "units of", "squared?", "roots? of", "reciprocals?"),
        "(?<!as )per(?! (th|prop|lem|cor|eq))",  # per vertex, but not per Theorem 2
    )
)
_ABOUT_THE_VALUE = re.compile(  # what goes with a value, or with the work of finding it
    r"bound|numerator|denominator|\b(iter|pivot|step|status|count|cpu)|" + any_word("secs?")
)
_UNSURE_VALUE = re.compile("conjectur|estimate")
_ANY_ARITHMETIC = re.compile(r"[/+^]|[*×·] ?\d|\d ?[*×·]")


def is_plainly_derived(heading: str) -> bool:
    """Whether a heading is about something that is computed from a value, or that goes with it.

    >>> headings = "MNV / MPV", "log_2 |MNV|", "Pivots for MNV", "MNV (old/new)", "MNV^a"
    >>> [is_plainly_derived(heading) for heading in headings]
    [True, True, True, False, False]
    """
    text = normalised(bare_heading(heading))
    if mentions_other_measure(text) or mentions_scaling(text):
        return True
    return bool(_ABOUT_THE_VALUE.search(text) or _ARITHMETIC_ON_NAME.search(text))


def may_be_derived(heading: str) -> bool:
    """Whether a heading is plainly derived, or has a sign or a word that suggests so."""
    text = normalised(bare_heading(heading))
    if re.search(QUANTITY_NAME, text) and _ANY_ARITHMETIC.search(text):
        return True
    return is_plainly_derived(heading) or bool(_UNSURE_VALUE.search(text))


def mentions_scaling(text: str) -> bool:
    """Whether a text says that values were transformed, as "divided by 2^d" or "ln" does."""
    text = normalised(text)
    return bool(_FUNCTION.search(text) or _SCALED.search(text))
