"""What a caption, a title or a heading says about the quantity, d and k.

A sentence may also mention values that are not its table's, as in "compare the case k = 2". Such a
clause is called an aside here, and d and k are not taken from it.
"""

import re
from typing import NamedTuple

from .quantities import BOTH_EXTREMES, quantity_in
from .terms import INDEX, any_word, normalised

# The search for asides takes more than linear time, so it stops after this many characters. That
# is several times the length of an ordinary sentence.
_LONGEST_SENTENCE = 600

_POINTER = r"\b(compare|cf\b|see\b|unlike\b)[^;)]*"  # compare the supermodular case
_CONTRAST = r"\b(not\b|non-|versus\b)[^;)]*"  # not for k = 2
_REFERRAL = r"(^|;)[^;]*\b(is|are)\b[^;]*\btables?\b.*"  # the case k = 2 is in Table 3
_POSSIBLE_ASIDE = re.compile(f"{_POINTER}|{_CONTRAST}|{_REFERRAL}")
_SURE_ASIDE = re.compile(f"(^|[;(]) ?{_POINTER}|{_REFERRAL}")  # a clause of its own
_DENIED_WORD = re.compile(r"\b(not (necessarily |for )?|non-)[\w-]+( ?= ?\d+)?")  # not for k = 2
_LATER_REMARK = re.compile(  # (the minimal ones are in Table 1)
    rf"[;(][^;()]*{any_word('see', 'cf', 'compare', 'unlike', 'tables?', 'sections?')}[^;]*"
)
_TABLE_BELOW = re.compile(r"(?i)\b(see )?the (table below|(following|next) table)\b")

_MORE_VALUES = r"""  # what turns "k = 2" into a list or a range
    (?: ,[ ]? | and[ ] | or[ ] ) \d++ (?! [ ]? [≤<] )  # k = 2, 3, but not k = 2, 3 ≤ d
  | ,[ ]? [.…⋯] | \.\. | … | - | to\b                  # k = 2, ..., 5 or k = 2 to 5
"""
_D_AS_ARGUMENT = re.compile(rf"m[nps]v ?\( ?({INDEX}) ?[,)]")  # MNV(4,k)
_K_AS_ARGUMENT = re.compile(rf"m[nps]v ?\([\w ]+, ?({INDEX}) ?\)")  # MNV(d,2)
_K_AS_SUFFIX = re.compile(
    rf"""(?: _\{{ [dn], [ ]?              # Q_{{d,2}}
           | m[nps]v_                     # MNV_2
           | increasing[ ]of[ ]order[ ]   # increasing of order 2
         ) ({INDEX})""",
    re.VERBOSE,
)
_K_AS_PREFIX = re.compile(r"\b(\w+)-+(?:dimensionally.)?incr(?:easing|\b)")  # 3-increasing
_NUMBER_WORDS = {"two": 2, "three": 3, "four": 4, "five": 5}
_SUPERMODULAR = re.compile("(super|ultra)-?modular")  # the usual words for k = 2


class Description(NamedTuple):
    """What a text says of the values in a table. What it leaves open is None.

    The quantity `is_named` if the text calls it MNV, MPV or MSV. It is not if only a word such as
    "minimal" points to it.
    """

    d: int | None
    k: int | None
    quantity: str | None
    is_named: bool


def read_description(text: str) -> Description:
    """What the text fixes. A d or k that has several values, or stands in an aside, is not fixed.

    >>> read_description("Minimal volumes for k = 3; compare the supermodular case")
    Description(d=None, k=3, quantity='MNV', is_named=False)
    """
    text = normalised(text).replace("at least", "")  # this "least" is no minimum
    main_clauses = without_asides(text)
    d = _only_value(_values_of_d(main_clauses))
    k = _only_value(_values_of_k(main_clauses))
    quantity, is_named = quantity_in(text)
    if quantity == BOTH_EXTREMES:  # as in "Maximal volumes (the minimal ones are in Table 1)"
        quantity, is_named = quantity_in(_LATER_REMARK.sub("", text[:_LONGEST_SENTENCE]))
    return Description(d, k, quantity, is_named)


def without_asides(text: str) -> str:
    """A normalised text without the clauses that may deny something or point elsewhere."""
    return _POSSIBLE_ASIDE.sub(" ", text[:_LONGEST_SENTENCE])


def as_introduction(sentence: str) -> str:
    """A sentence that stands before its table, reworded so that it seems to point to no other.

    >>> as_introduction("The values for k = 2 are in the table below.")
    'The values for k = 2 are in here.'
    """
    return _TABLE_BELOW.sub("here", sentence)


def may_give_k(text: str, *, ignore_sure_asides: bool) -> bool:
    """Whether the text has a k other than 1 that may be the table's, even in a possible aside.

    >>> texts = "MNV versus d for k = 2", "MNV; compare k = 2", "MNV, not for k = 2"
    >>> [may_give_k(text, ignore_sure_asides=True) for text in texts]
    [True, False, False]
    """
    text = normalised(text)
    if ignore_sure_asides:
        text = _SURE_ASIDE.sub(" ", text[:_LONGEST_SENTENCE]) + text[_LONGEST_SENTENCE:]
    return any(k != 1 for k in _values_of_k(_DENIED_WORD.sub(" ", text)))


def speaks_of_k(text: str) -> bool:
    """Whether the text mentions k, as "k-increasing" does, so that k = 1 cannot be assumed."""
    return bool(re.search(r"\bk\b|increasing", without_asides(normalised(text))))


def _only_value(values: set[int | None]) -> int | None:
    return next(iter(values)) if len(values) == 1 else None


def _values_of_d(text: str) -> set[int | None]:
    """Every value that a normalised text gives to d. None stands for a list or a range."""
    return _assigned_values(text, "[dn]") | {int(d) for d in _D_AS_ARGUMENT.findall(text)}


def _values_of_k(text: str) -> set[int | None]:
    """Every value that a normalised text gives to k. None stands for a list or a range."""
    values = _assigned_values(text, "k")
    values.update(int(k) for k in _K_AS_ARGUMENT.findall(text) + _K_AS_SUFFIX.findall(text))
    for prefix in _K_AS_PREFIX.findall(text):
        if prefix in _NUMBER_WORDS:
            values.add(_NUMBER_WORDS[prefix])
        elif re.fullmatch(INDEX, prefix):
            values.add(int(prefix))
    if not values and _SUPERMODULAR.search(text):
        return {2}
    return values


def _assigned_values(text: str, letter: str) -> set[int | None]:
    """The values that the letter gets in the forms "k = 2" and "k2".

    >>> _assigned_values("for k = 2", "k"), _assigned_values("for k = 2, 3", "k")
    ({2}, {None})
    """
    assignment = rf"\b {letter} (?: [ ]?=[ ]? )? ({INDEX}) ( [ ]? (?: {_MORE_VALUES} ) )?"
    found = re.findall(assignment, text, re.VERBOSE)
    return {None if more else int(value) for value, more in found}
