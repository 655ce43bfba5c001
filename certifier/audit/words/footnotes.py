"""Footnote marks and citations, which are no part of the heading or the entry that they follow.

Something raised may be a power as well as a footnote mark. So "MPV^a" and "-9/7^a" lose their
marks, but "2^d", "d^2" and "-9/7^2" are left as they are, and are then not understood.
"""

import re
from functools import lru_cache

from ...documents import MIXED, THIN, plain
from .terms import LETTER

_SYMBOL = "[*∗⋆★†‡§¶‖]"
_NOTE_LETTER = "[abcefgh]"  # The later letters, and d, are the usual exponents.
_ANY_NOTE = rf"(?:[a-z]|[0-9]{{1,2}}|{_SYMBOL}{{1,3}})"

_CITATION = rf"""
    \[ (?: [1-9][0-9]{{0,2}} (?: [,;-] [^\[\]=/]* )?      # [3], [1, 2], [3-5] or [3, Thm. 2]
         | [A-Z] (?= [^\[\]]*? [0-9]{{2}} ) [^\[\]=/]*+   # [OVZ25] or [Omladič et al. 2025]
         | [@^\#?] [^\[\]]* | {_NOTE_LETTER}              # [@key], [^note], [?] or [a]
       ) \] _?
"""
_NEVER_A_POWER = rf"""
      \^ {_SYMBOL}{{1,3}} | \^ \{{ {_SYMBOL}{{1,3}} \}}                # ^* or ^{{††}}
    | [†‡§¶]{{1,3}}                                                    # †, even if not raised
    | [*∗]{{1,3}} (?= $ | [,;:†‡] | [ ] [(\[] )                        # * where it is no product
    | \^ (?: {_NOTE_LETTER} | \{{ {_NOTE_LETTER} \}} ) (?! \w )        # ^a
    | \^ (?: 1 | \{{ 1 \}} ) (?! [0-9] ) (?<! 10\^1 ) (?<! 10\^\{{1\}} )  # ^1, but not 10^1
    | \^ \{{ {_ANY_NOTE} (?: , [ ]? {_ANY_NOTE} )+ \}}                 # ^{{a,b}} or ^{{1,2}}
    | \^ \{{ \(? {_ANY_NOTE} \) \}} (?<! 10\^\{{\(.\)\}} )             # ^{{(2)}} or ^{{2)}}
    | \^ \{{ {_CITATION} \}}                                           # ^{{[3]}}
"""
# Brackets that touch what is before them may be an index, as in q[3], or a period, as in 0.1[6].
_IN_BRACKETS = rf"""
      (?: (?<= [ {THIN}] ) | (?<= {LETTER}{{3}} ) | (?<= [)\]] ) ) {_CITATION}
    | \[ \^ \w+ \]                                                     # Markdown's footnote
    | (?<= [ {THIN}] ) \( (?: {_NOTE_LETTER}                           # (a)
                            | (?: see | cf\. ) [ ] {_CITATION}         # (see [3])
                            | [A-Z] [^()=]* [ ] (?:19|20) [0-9]{{2}} [a-z]?  # (Zalar, 2025)
                          ) \)
"""
_MARK = re.compile(
    rf"""(?<= \S ) (?<! [0-9][.,] )                     # It follows a whole word or number,
         [ {THIN}]? (?: {_NEVER_A_POWER} | {_IN_BRACKETS} )
         (?! [ {THIN}]? (?: [/{MIXED}] | [.,]? [0-9] ) )  # and is inside none, as in 1¹/3.
    """,
    re.VERBOSE,
)
_CITATION_AFTER_EXACT_NUMBER = re.compile(rf"^ ( [^.,\[]* [0-9] ) {_CITATION} $", re.VERBOSE)

# These two may be powers, and are taken for marks only in some places.
_LETTERS_AFTER_NUMBER = re.compile(r" ?\^\{?[*∗†‡⋆a-z]{1,3}\}?$")  # -9/7^{ab}
_RAISED_AFTER_WORD = re.compile(
    rf"""(?: (?<= {LETTER}{{3}} ) | (?<= [)|] ) ) [ ]? \^
         (?: (?P<single> [0-9a-z] ) (?! \w ) | \{{ (?P<braced> [0-9]{{1,2}} | [a-z] ) \}} )
    """,
    re.VERBOSE,
)


def without_footnote_marks(text: str) -> str:
    """A plain text without the footnote marks and citations that can be nothing else.

    >>> [without_footnote_marks(text) for text in ("-4/5 [1]", "k = 2^a", "4†", "2^d", "q[3]")]
    ['-4/5', 'k = 2', '4', '2^d', 'q[3]']
    """
    return _CITATION_AFTER_EXACT_NUMBER.sub(r"\1", _MARK.sub("", text))


@lru_cache(maxsize=4096)
def bare_entry(text: str) -> str:
    """A plain entry without its marks. An entry is a number, so any raised letter is a mark."""
    return without_footnote_marks(_LETTERS_AFTER_NUMBER.sub("", text))


def bare_heading(heading: str) -> str:
    """A heading as plain text, without its marks. After a word, a raised number is one too.

    >>> bare_heading("MPV² (k = 3)"), bare_heading("d²")
    ('MPV (k = 3)', 'd^{2}')
    """
    return _RAISED_AFTER_WORD.sub("", without_footnote_marks(plain(heading)))


def possible_exponent(heading: str) -> int | None:
    """The raised number that `bare_heading` takes for a mark, though it may be an exponent.

    >>> possible_exponent("MNV^2"), possible_exponent("MNV^a")
    (2, None)
    """
    match = _RAISED_AFTER_WORD.search(without_footnote_marks(plain(heading)))
    raised = (match["single"] or match["braced"]) if match else ""
    return int(raised) if raised.isdigit() else None
