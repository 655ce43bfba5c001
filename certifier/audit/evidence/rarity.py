"""How much it shows if a printed number is a true value of MNV or MPV.

Any table may hold 2 or 0.25, and both are true values. Hardly any other table holds -32/13.
Negative numbers are the rarer ones in print, so all the limits below are lower for them.
"""

import math
from enum import IntEnum

from flint import fmpq

from ..words.printed import PrintedNumber


class Rarity(IntEnum):
    """The points of evidence that one number gives. Those of several numbers are added."""

    COMMON = 0
    RARE = 1
    TELLING = 2


# Small integers are everywhere, as counts and as entries of matrices. These are the absolute values
# from which an integer is rare, and from which it is telling.
_RARE_NEGATIVE_INTEGER = 10
_TELLING_NEGATIVE_INTEGER = 100
_RARE_POSITIVE_INTEGER = 50
_TELLING_POSITIVE_INTEGER = 2000

# A fraction is telling from this product of numerator and denominator on, as -9/7 is. Simpler
# ones, like -4/3 and 5/3, are strewn over any simplex tableau.
_TELLING_FRACTION = 60

# A short decimal is the rounding of some true value by chance. It is rare from this many
# significant digits on, and telling with one more.
_RARE_NEGATIVE_DIGITS = 3
_RARE_POSITIVE_DIGITS = 4

# -1/2 and -1/3 are the first values of MNV, and count beside their d. A unit fraction with a larger
# denominator does not, since any column of -1/d or -1/(d-1) has those.
_LARGEST_DENOMINATOR_OF_UNIT_FRACTION = 3


def rarity_anywhere(value: fmpq, printed: PrintedNumber) -> Rarity:
    """What it shows if a table prints this value, when its d is not known.

    >>> values = fmpq(2), fmpq(-4, 3), fmpq(-32, 13)
    >>> [rarity_anywhere(value, PrintedNumber(value)).name for value in values]
    ['COMMON', 'RARE', 'TELLING']
    """
    by_value = _rarity_of_integer(value) if value.q == 1 else _rarity_of_fraction(value)
    return min(rarity_by_digits(value, printed), by_value)


def rarity_by_digits(value: fmpq, printed: PrintedNumber) -> Rarity:
    """The most that a number can show with so many digits, whatever its value."""
    rare_digits = _rare_digits(value)
    return _graded(_significant_digits(printed), rare_digits, rare_digits + 1)


def rarity_beside_d(value: fmpq, printed: PrintedNumber) -> Rarity:
    """What it shows if a table prints this value in the row of the very d that it belongs to.

    That is far less likely by chance, so simpler values count, and decimals with one digit less.

    >>> values = fmpq(1), fmpq(2), fmpq(-3, 2)
    >>> [rarity_beside_d(value, PrintedNumber(value)).name for value in values]
    ['COMMON', 'RARE', 'TELLING']
    """
    is_small_unit_fraction = value.p == -1 and value.q > _LARGEST_DENOMINATOR_OF_UNIT_FRACTION
    if 0 <= value <= 1 or is_small_unit_fraction:
        return Rarity.COMMON
    if _significant_digits(printed) < _rare_digits(value) - 1:
        return Rarity.COMMON
    may_be_a_count = value > 0 and value.q == 1
    return Rarity.RARE if may_be_a_count or value == -1 else Rarity.TELLING


def _rarity_of_integer(value: fmpq) -> Rarity:
    size = abs(int(value.p))
    if value < 0:
        return _graded(size, _RARE_NEGATIVE_INTEGER, _TELLING_NEGATIVE_INTEGER)
    return _graded(size, _RARE_POSITIVE_INTEGER, _TELLING_POSITIVE_INTEGER)


def _rarity_of_fraction(value: fmpq) -> Rarity:
    """Unit fractions and probabilities are common, and no fraction between -1 and 0 is telling."""
    if abs(value.p) == 1 or 0 < value < 1:
        return Rarity.COMMON
    if abs(value) > 1 and abs(value.p) * value.q >= _TELLING_FRACTION:
        return Rarity.TELLING
    return Rarity.RARE


def _graded(amount: float, rare_from: int, telling_from: int) -> Rarity:
    if amount >= telling_from:
        return Rarity.TELLING
    return Rarity.RARE if amount >= rare_from else Rarity.COMMON


def _rare_digits(value: fmpq) -> int:
    return _RARE_NEGATIVE_DIGITS if value < 0 else _RARE_POSITIVE_DIGITS


def _significant_digits(printed: PrintedNumber) -> float:
    """The significant digits of a decimal. An integer or a fraction has infinitely many."""
    if printed.unit is None:
        return math.inf
    return len(str(abs(printed.value / printed.unit).floor()))
