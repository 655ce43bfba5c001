"""What a heading says about the cells that it heads.

A heading is the text of a cell at the top of a column or at the start of a row. Its meaning is a
`Label`. There are four kinds of heading:

- a bare integer, such as 4, which is a d or a k;
- the name of an axis, such as "d" or "k\\d", which tells what the integers near it are;
- a setting, such as "d = 4" or "Supermodular";
- the name of what is listed, such as "MNV(d,2)", "volume" or "box".
"""

import re
from functools import lru_cache
from typing import NamedTuple

from ...documents import Vocabulary
from .derived import may_be_derived
from .descriptions import read_description
from .footnotes import bare_heading, possible_exponent
from .quantities import has_odd_arguments
from .subjects import mentions_volumes
from .terms import (
    GREATEST,
    INDEX,
    LEAST,
    QUANTITY_NAME,
    has_balanced_brackets,
    normalised,
)

# A text with more characters is a paragraph, whatever words it has.
_LONGEST_HEADING = 200

_SURELY_A_VALUE = re.compile(r"-[0-9.e+-]+|[0-9.]+e-[0-9]+|[0-9]*\.0*[1-9][0-9]*")  # -1, 1e-3, 0.5
_PANDAS_TUPLE = re.compile(r"^\('([^']*)', ''\)$|^\('', '([^']*)'\)$")  # ('d', '') or ('', 'd')
_INTEGER = re.compile(rf"({INDEX})(?:\.|[.,]0+)?")  # 4, 4. or 4.0
_NUMPY_NUMBER = re.compile(r"[0-9]\.[0-9]+e\+0[0-4]")  # 4.000000e+00
_ENDS_IN_VALUE = re.compile(r" (-[0-9][0-9.,/]*|[0-9]+/[0-9]+)$")  # "MNV -1/3", two cells in one

_AXIS = r"""  # "d", "Dimension (n)" or "order k"
    (?: (?: dimensions? | dim\.? | (?: incr\w*\.?[ ] )? order | degree ) [ :_]* )?
    \(? (?: k-+increasing | [dnk] | dimensions? | dim | order ) \)? \.?
    (?: [ ] \( \w+ \) )?
"""
_ONE_AXIS = re.compile(_AXIS, re.VERBOSE)
_TWO_AXES = re.compile(  # k\d, d/k or (d,k)
    rf"(?P<first> {_AXIS} ) [ ]? (?P<divider> \\+ | [/|, ] ) [ ]* (?P<second> {_AXIS} )", re.VERBOSE
)
_BESIDE_AXES = re.compile(rf"-?{QUANTITY_NAME}( ?\([dn], ?\w+\))?[:,]?|[↓→=]")  # "MNV(d,k):" or →
_HEADINGS_OF_QUANTITIES = ("quantity", "type", "kind", "class")

_SETTING = rf"( {_AXIS} ) [ ]? =? [ ]? ( {INDEX} )"  # d = 4 or order 2
_SETTINGS = re.compile(  # d = 4, k = 2 (supermodular)
    rf"( {_SETTING} [,; ]* ){{1,2}} ( [ ]? \( [^\d]* \) )?", re.VERBOSE
)
_PIECE_OF_CLASS = re.compile(  # all that "Supermodular quasi-copulas (k = 2)" consists of
    rf"""general | all | any | plain | arbitrary | unrestricted | case
       | (super|ultra) -? mod(ular)?
       | quasi -* [ ]? copulas?
       | \w+ -+ ( incr(easing)? | monotone )
       | k [ ]? = [ ]? {INDEX}
       | [ ().,:]
    """,
    re.VERBOSE,
)

_BOX = re.compile(r"box|(box )?(b ?= ?)?\[a, ?[b1]\](\^[dn])?")  # B = [a,b]^d
_ONE_VERTEX_VALUE = re.compile(r"q_?\{?([0-9]{1,5})\}?")  # q_3
_ALL_VERTEX_VALUES = re.compile(
    r"""\(? q \)? ( [ ]? = .* )?               # q or q = (q_0, ..., q_d)
      | \( q_ .* \) .*                         # (q_0, ..., q_d)
      | q_ \{? i \}?                           # q_i
      | vertex[ ]values ( [ ]q .* )?
    """,
    re.VERBOSE,
)

_VALUE = re.compile(
    r"""( ( exact | optimal | extreme | extremal | approx\.? | approximate | decimal | rounded
          | numerical ) [ ]? )*
        ( values? | (q-+)? volumes? | vol\.? | results? | optimum
        | fraction | rational | float | numeric | ≈
        | v ( [_(^] .* )?                 # V, V_Q or V(B)
        | (volume|value) [ ]of[ ] .* )?
    """,
    re.VERBOSE,
)
_EXTREME_OR_SIGN = re.compile(rf"{LEAST}|{GREATEST}|most|negative|positive|signed|[. ]")
_NAME_WITH_SUFFIX = re.compile(  # MNV.2, or ('MNV', 2) from pandas
    rf"""[('" ]* -? {QUANTITY_NAME} [ ,.:'"(-]+ (?P<suffix> {INDEX} ) ['" )]*""", re.VERBOSE
)
_ONE_NUMBER_IN_BRACKETS = re.compile(  # MNV (4), among any other words
    rf"{QUANTITY_NAME} [ ]? \( [ ]? (?P<suffix> {INDEX} ) [ ]? \)", re.VERBOSE
)


class Label(NamedTuple):
    """What one heading says, or several together. What they leave open is None."""

    d: int | None = None
    k: int | None = None
    quantity: str | None = None
    # The quantity is called MNV, MPV or MSV, and not just described by a word such as "minimal".
    is_named: bool = False
    # What the cells hold: "value", or a part of a witness, "a", "b", "box", "q" or one like "q_3".
    role: str | None = None
    # What the nearby integers are: ("d",), or ("k", "d") for a corner that names the rows' axis and
    # the columns'. Over pairs like (4,2) it is ("d,k",), and over names like MNV ("quantity",).
    axes: tuple[str, ...] = ()
    # The corner is like d/k. Unlike k\d, that is written in both orders for the same table.
    is_ambiguous_corner: bool = False
    # The heading is this bare integer. Only an axis can tell whether it is a d or a k.
    integer: int | None = None
    # The 2 of "MNV.2". It is whichever of d and k the cell gets from nowhere else.
    suffix: int | None = None
    # The 2 of "MNV²". It is taken for a footnote mark, unless the values turn out to be squares.
    exponent: int | None = None

    @property
    def gives_d_or_k(self) -> bool:
        """Whether it says which d or which k its cells have."""
        return self.d is not None or self.k is not None

    @property
    def has_index(self) -> bool:
        """Whether it holds a d, a k, or a bare integer that may be either."""
        return self.gives_d_or_k or self.integer is not None

    @property
    def problem(self) -> tuple[str | None, int | None, int | None]:
        """The quantity, d and k."""
        return self.quantity, self.d, self.k

    def completed_by(self, other: "Label") -> "Label":
        """What two headings say of a cell that lies under both.

        Where they differ this one counts, except that a named quantity outranks a described one.

        >>> read_label("MNV(d,2)").completed_by(read_label("d = 4")).problem
        ('MNV', 4, 2)
        """
        keeps_quantity = self.quantity and (self.is_named or not other.is_named)
        source_of_quantity = self if keeps_quantity else other
        return Label(
            d=other.d if self.d is None else self.d,
            k=other.k if self.k is None else self.k,
            quantity=source_of_quantity.quantity,
            is_named=source_of_quantity.is_named,
            role=self.role or other.role,
            suffix=self.suffix or other.suffix,
            exponent=self.exponent or other.exponent,
        )


NO_LABEL = Label()


def label_setting(axis: str, value: int) -> Label:
    """The label that gives this value to the axis "d" or "k"."""
    return Label(d=value) if axis == "d" else Label(k=value)


@lru_cache(maxsize=4096)
def read_label(heading: str) -> Label:
    """The meaning of a heading, which is NO_LABEL if the heading is not understood.

    >>> read_label("MNV(d,2)").problem, read_label("k \\\\ d").axes, read_label("Time") == NO_LABEL
    (('MNV', None, 2), ('k', 'd'), True)
    """
    if _SURELY_A_VALUE.fullmatch(heading):  # most cells of a large table are, so this saves time
        return NO_LABEL
    text = normalised(bare_heading(heading)).strip(" :").removeprefix("# ")
    text = _PANDAS_TUPLE.sub(r"\1\2", text)
    if len(text) > _LONGEST_HEADING or not has_balanced_brackets(text):
        return NO_LABEL
    if (integer := _as_integer(text)) is not None:
        return Label(integer=integer)
    has_letters = re.search(r"[^\W\d]|≈", text)
    if not has_letters or has_odd_arguments(text) or _ENDS_IN_VALUE.search(text):
        return NO_LABEL
    described = Label(**read_description(text)._asdict(), exponent=possible_exponent(heading))
    return (
        _axis_label(text, described)
        or _setting_label(text, described)
        or _witness_label(text)
        or _value_label(text, described)
        or NO_LABEL
    )


def _as_integer(text: str) -> int | None:
    if match := _INTEGER.fullmatch(text):
        return int(match[1])
    if _NUMPY_NUMBER.fullmatch(text) and float(text).is_integer():
        return int(float(text))
    return None


def _axis_label(text: str, described: Label) -> Label | None:
    """The label of a heading that names one axis or two, perhaps with more, as in "MNV: k\\d"."""
    names = _BESIDE_AXES.sub(" ", text).strip()
    if match := _TWO_AXES.fullmatch(names):
        first, second = _axis_called(match["first"]), _axis_called(match["second"])
        if first != second:
            if match["divider"] == ",":
                return Label(axes=(f"{first},{second}",))
            has_backslash = match["divider"].startswith("\\")
            return described._replace(axes=(first, second), is_ambiguous_corner=not has_backslash)
    # The d of "MNV d" names an axis, but that of "MNV(d)" is an argument.
    stands_apart = names == text.strip("↓→= ") or f" {names}" in text
    if _ONE_AXIS.fullmatch(names) and stands_apart:
        return described._replace(axes=(_axis_called(names),))
    if text in _HEADINGS_OF_QUANTITIES:
        return Label(axes=("quantity",))
    return None


def _axis_called(name: str) -> str:
    """The axis, "d" or "k", of a name that matches _AXIS."""
    return "k" if name.lstrip("(").startswith(("k", "order", "incr", "degree k")) else "d"


def _setting_label(text: str, described: Label) -> Label | None:
    """The label of "d = 5" or "d = 5, k = 2", or of a class of functions such as "3-increasing"."""
    if _SETTINGS.fullmatch(text):
        settings = re.findall(_SETTING, text, re.VERBOSE)
        values = {_axis_called(name): int(value) for name, value in settings}
        return Label(d=values.get("d"), k=values.get("k"))
    if _PIECE_OF_CLASS.sub("", text):
        return None
    if described.k:
        return Label(k=described.k)
    is_restricted = "incr" in text or "=" in text
    if re.search("quasi|general|unrestricted", text) and not is_restricted:
        return Label(k=1)
    return None


def _witness_label(text: str) -> Label | None:
    """The label of a heading over a box or over the values at its vertices."""
    if text in ("a", "b"):
        return Label(role=text)
    if _BOX.fullmatch(text):
        return Label(role="box")
    if match := _ONE_VERTEX_VALUE.fullmatch(text):
        return Label(role=f"q_{int(match[1])}")
    if _ALL_VERTEX_VALUES.fullmatch(text):
        return Label(role="q")
    return None


def _value_label(text: str, described: Label) -> Label | None:
    """The label of a heading over extreme volumes: "MNV", "minimal volume" or just "value"."""
    if may_be_derived(text):
        return None
    if match := _NAME_WITH_SUFFIX.fullmatch(text) or _ONE_NUMBER_IN_BRACKETS.search(text):
        return described._replace(role="value", suffix=int(match["suffix"]))
    if described.quantity:
        # "Minimum" and "minimal volume" count, but "minimal degree" does not.
        is_just_an_extreme = _VALUE.fullmatch(_EXTREME_OR_SIGN.sub("", text))
        if described.is_named or mentions_volumes(text) or is_just_an_extreme:
            return described._replace(role="value")
    return Label(role="value", exponent=described.exponent) if _VALUE.fullmatch(text) else None


def _is_key(heading: str) -> bool:
    label = read_label(heading)
    return bool(label.axes or label.d or label.k)


# The readers know nothing of volumes. This is what they are told, to find the shape of a table.
VOCABULARY = Vocabulary(
    is_label=lambda heading: read_label(heading) != NO_LABEL,
    names_axis=lambda heading: bool(read_label(heading).axes),
    is_key=_is_key,
    is_subject=mentions_volumes,
)
