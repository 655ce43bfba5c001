"""Whether a text is about the extreme volumes of quasi-copulas, or about something else.

A paper has many tables with a column d. These tests keep those of running times, or of the volumes
of balls, from being refuted.
"""

import re

from .descriptions import read_description
from .quantities import has_odd_arguments
from .terms import GREATEST, LEAST, ON_AN_EXTREME, QUANTITY_NAME, any_word, normalised

_VOLUME = re.compile(
    rf"""volume | \b mass(es)? \b | \b (min|max)? vol \b
       | \b v_ | \b v [ ]? \(     # V_Q or V(B)
       | {QUANTITY_NAME}
    """,
    re.VERBOSE,
)
_OUR_FIELD = re.compile(
    rf"""{QUANTITY_NAME} | quasi -* [ ]? copula | modular \b | -increasing
       | v_ \W? q | \b q -+ volume     # V_Q or Q-volume
    """,
    re.VERBOSE,
)
_OTHER_MEASURE = re.compile(
    any_word(
        r"times?(?! ?\[)",  # but not the \times of [a,b] \times [a,b]
        *("runtimes?", "timings?", "seconds", "ms", "iterations", "memory", "errors?", "ratios?"),
        *("quotients?", "logarithms?", "log", "number of", "index", "indices", "arv", "average"),
        *("differences?", "gaps?", "growth rates?", "coefficients", "multipliers", "lengths?"),
        f"bounds?{ON_AN_EXTREME}",
    )
)
_SOLVER_EFFORT = re.compile(  # these suggest, but do not prove, that a solver's work is listed
    any_word(
        *("pivots?", "sizes?", "costs?", "effort", "performance", "statistics", "benchmarks?"),
        *("cpu", "elapsed", "wall", "how long", r"speed\w*", "durations?", "(milli)?sec(ond)?s?"),
        *("constraints", "variables", "rows", "nonzeros", "lp dimensions"),
    )
    + r"|[(\[]s[)\]]"  # the unit in "Solving (s)"
)
_OTHER_OBJECT = re.compile(
    "semi-* ?copula|"
    + any_word("balls?", "spheres?", "polytopes?", "simplex(?! (method|algo|result))")
)
_AND_VOLUMES = re.compile(  # running times and minimal volumes
    rf"\band (the )?(\w+ )?(values|optima|volumes|{QUANTITY_NAME})"
)
_GENERIC_WORD = any_word(
    *("the", "of", "for", "in", "and", "our", "up", "to", "with", r"\w"),
    *("tables?", "tab", "[ivx]+", r"sheet\d*", "continued", "cont", "case", r"k\d+"),
    *("exact", "explicit", "computed", "numerical", "extreme", "extremal", "optimal", "small"),
    *("most", "negative", "positive", "signed", "values?", "results?", "volumes?", "box(es)?"),
    *("dimensions?", "variate", "quasi", "copulas?", "increasing", "supermodular"),
    *("linear", "programs?", "lp", "problems?", "objective", "solutions?"),
)
_GENERIC = re.compile(rf"{LEAST}|{GREATEST}|{_GENERIC_WORD}|[\W\d_]")
_ENDS_IN_FACTOR = re.compile("[·×*/+0-9k] ?$")  # what stands before the name in "k · MNV"


def mentions_volumes(text: str) -> bool:
    """Whether the text speaks of volumes of any kind."""
    return bool(_VOLUME.search(normalised(text)))


def mentions_other_measure(text: str) -> bool:
    """Whether a normalised text has a word such as "time", "ratio" or "logarithm"."""
    return bool(_OTHER_MEASURE.search(text))


def is_generic(text: str) -> bool:
    """Whether the text has only words that any table of our volumes might have.

    >>> is_generic("Table 2: Exact values for small d"), is_generic("Exact values for knots")
    (True, False)
    """
    return not _GENERIC.sub("", normalised(text))


def is_about_our_volumes(text: str) -> bool:
    """Whether the text speaks of extreme volumes, and of no others than those of quasi-copulas.

    >>> texts = "Minimal volumes", "Extreme Q-volumes", "Q-volumes", "Minimal volumes of knots"
    >>> [is_about_our_volumes(text) for text in texts]
    [True, True, False, False]
    """
    if not mentions_volumes(text) or is_about_something_else(text):
        return False
    if read_description(text).quantity is None and "extrem" not in normalised(text):
        return False
    return bool(_OUR_FIELD.search(normalised(text))) or is_generic(text)


def is_about_something_else(text: str) -> bool:
    """Whether the text plainly has another subject.

    >>> texts = "Running times for MNV", "Volumes of balls", "MNV, with running times"
    >>> [is_about_something_else(text) for text in texts]
    [True, True, False]
    """
    text = normalised(text)
    if _OTHER_OBJECT.search(text) and not re.search("quasi|m[nps]v", text):
        return True
    return _comes_before_volumes(_OTHER_MEASURE, text) and not _AND_VOLUMES.search(text)


def may_be_about_something_else(text: str) -> bool:
    """Whether the text has another subject, or hints at one as "Size of the LP for MNV" does."""
    return (
        is_about_something_else(text)
        or _comes_before_volumes(_OTHER_MEASURE, normalised(text))
        or _comes_before_volumes(_SOLVER_EFFORT, normalised(text))
    )


def _comes_before_volumes(words: re.Pattern[str], text: str) -> bool:
    """Whether one of the words stands before any mention of volumes.

    A colon between them starts a new subject, as in "Average case: minimal volumes".
    """
    word = words.search(text)
    if word is None:
        return False
    volume = _VOLUME.search(text)
    if volume is None:
        return True
    return word.start() < volume.start() and ":" not in text[word.end() : volume.start()]


def is_qualified_before_name(sentence: str) -> bool:
    """Whether something before the quantity's name may make another quantity of it.

    >>> texts = "Size of the LP for MNV", "k · MNV", "Some new values of MNV"
    >>> [is_qualified_before_name(text) for text in texts]
    [True, True, False]
    """
    before, _ = _around_name(sentence)
    if has_odd_arguments(sentence) or _ENDS_IN_FACTOR.search(before):
        return True
    return not is_generic(re.sub(r".*values? of( the)? $", "", before))


def is_qualified_after_name(sentence: str) -> bool:
    """Whether unknown words follow the quantity's name, as in "MNV with signs omitted"."""
    _, after = _around_name(sentence)
    return not is_generic(after)


def _around_name(sentence: str) -> tuple[str, str]:
    """The normalised text before the first name of a quantity, and after it."""
    text = normalised(sentence)
    name = re.search(QUANTITY_NAME, text)
    return (text[: name.start()], text[name.end() :]) if name else (text, "")
