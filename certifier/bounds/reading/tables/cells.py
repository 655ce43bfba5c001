"""The numbers and intervals in the cells of a table, and the conditions that they make."""

import re
from collections.abc import Sequence

from flint import fmpq

from ....documents import MIXED, THIN, Cell, is_blank, plain, shown
from ....kernel.errors import InputError, quote
from ....kernel.question import Condition, Term
from ....lp.numbers import is_number, parse_number

_ZERO, _ONE = fmpq(0), fmpq(1)
_SLASH = re.compile(rf"[ {THIN}]?/[ {THIN}]?")
_PERCENT = re.compile(rf"[ {THIN}]?%$")
_INTERVAL = re.compile(r"\[(.+);(.+)\]|\[(.+), (.+)\]|\[([^,]+),([^,]+)\]")
_WITH_MARGIN = re.compile(r"(.+?) ?(?:±|\\pm|\+/-) ?([^-]+)")
_NOT_AVAILABLE = ("na", "n/a", "nan", "<na>")


def spelled(text: str) -> str:
    """The text as `parse_number` reads it. No number here has thousands, so a comma is decimal.

    >>> [spelled(text) for text in ("0,25", "½", "1 / 3", "12.5 %")]
    ['0.25', '1/2', '1/3', '12.5e-2']
    """
    text = plain(text).removeprefix(MIXED).replace(",", ".")
    return _PERCENT.sub("e-2", _SLASH.sub("/", text))


def has_number(cell: Cell) -> bool:
    return is_number(spelled(cell.text))


def is_missing(cell: Cell) -> bool:
    """Whether the cell says that it has no value: it is empty, a dash, NA or NaN."""
    text = plain(cell.text)
    return not cell.fault and (is_blank(text) or text.lower() in _NOT_AVAILABLE)


def number(cell: Cell) -> fmpq:
    if cell.fault:
        raise InputError(f"{cell.location}: {quote(shown(cell.text))} {cell.fault}")
    text = spelled(cell.text)
    if not text:
        raise InputError(f"{cell.location}: a cell is empty")
    if not is_number(text):
        raise InputError(
            f"{cell.location}: {quote(shown(cell.text))} is not a number such as 0.25 or 1/3;"
            " each row needs the coordinates of one point and then its value, as in 0.5,0.5,0.4"
        )
    try:
        return parse_number(text)
    except InputError as error:
        raise InputError(f"{cell.location}: {error}") from None


def coordinate(cell: Cell) -> fmpq:
    x = number(cell)
    if not 0 <= x <= 1:
        raise InputError(
            f"{cell.location}: a coordinate must lie between 0 and 1, not {quote(cell.text)}"
        )
    return x


def value_conditions(point: Sequence[fmpq], cell: Cell) -> list[Condition]:
    """What a cell says of Q at a point: its value, or an interval: [0.1, 0.2] or 0.2 ± 0.1."""
    if with_margin := _WITH_MARGIN.fullmatch(plain(cell.text)):
        middle, margin = (number(cell._replace(text=x)) for x in with_margin.groups())
        return [_condition(point, ">=", middle - margin), _condition(point, "<=", middle + margin)]
    interval = _INTERVAL.fullmatch(plain(cell.text))
    if interval is None:
        return [_condition(point, "=", number(cell))]
    low, high = (cell._replace(text=end) for end in interval.groups() if end)
    return bound_conditions(point, low, high)


def bound_conditions(point: Sequence[fmpq], low: Cell | None, high: Cell | None) -> list[Condition]:
    """What a lower and an upper bound say of Q at a point. Either may be missing."""
    if low and high and number(low) > number(high):
        raise InputError(
            f"{low.location}: the lower bound {quote(shown(low.text))} is above"
            f" the upper bound {quote(shown(high.text))}"
        )
    ends = ((">=", low), ("<=", high))
    return [_condition(point, relation, number(cell)) for relation, cell in ends if cell]


def _condition(point: Sequence[fmpq], relation: str, value: fmpq) -> Condition:
    return Condition((Term(_ONE, tuple((_ZERO, x) for x in point)),), relation, value)
