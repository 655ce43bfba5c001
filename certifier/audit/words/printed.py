"""A number as it is printed, and whether it stands for an exact value."""

import sys
from decimal import ROUND_HALF_EVEN, ROUND_HALF_UP, Context, Decimal
from typing import NamedTuple

from flint import fmpq

# Spreadsheets keep this many significant digits of a double.
SPREADSHEET_DIGITS = 15

# A saved double has at least this many digits in common with the exact value. A shorter decimal
# must be the exact value rounded, and gets no help from the rounding error of the double.
_DIGITS_IN_COMMON_WITH_DOUBLE = 13

_TOO_LARGE_FOR_DOUBLE = 2 ** (sys.float_info.max_exp - 1)


class PrintedNumber(NamedTuple):
    """A number with the precision that its spelling shows.

    For a decimal, `unit` is what a 1 in its last place is worth: 1/100 for -1.29. Integers and
    fractions claim to be exact, and have no unit. A decimal `has_dots` if it ends like -1.28...
    """

    value: fmpq
    unit: fmpq | None = None
    has_dots: bool = False

    @property
    def fits_by_chance(self) -> bool:
        """Whether it is 0, 1 or -1, which are so common that they fit almost any reading."""
        return self.value in (-1, 0, 1)

    def matches(self, exact: fmpq) -> bool:
        """Whether this is a right way to print the exact value.

        >>> PrintedNumber(fmpq(-129, 100), unit=fmpq(1, 100)).matches(fmpq(-9, 7))
        True
        >>> PrintedNumber(fmpq(-129, 100)).matches(fmpq(-9, 7))
        False
        """
        if self._is_rounding_of(exact):
            return True
        if self.has_dots and self.is_truncation_of(exact):
            return True
        return self._is_double_of(exact)

    def is_truncation_of(self, exact: fmpq) -> bool:
        """Whether this is the exact value with its later digits cut off, as -1.28 is for -9/7."""
        if self.unit is None or self.value * exact < 0:
            return False
        return 0 < abs(exact) - abs(self.value) < self.unit

    def shares_digits_with(self, exact: fmpq, digits: int) -> bool:
        """Whether the relative error is below 10^-digits."""
        return abs(self.value - exact) * fmpq(10) ** digits < abs(exact)

    def _is_rounding_of(self, exact: fmpq) -> bool:
        """Whether the error is at most half a unit, so that a tie may round either way."""
        if self.unit is None:
            return self.value == exact
        return abs(self.value - exact) <= self.unit / 2

    def _is_double_of(self, exact: fmpq) -> bool:
        """Whether this is the double nearest to the exact value, as a program would print it."""
        if self.unit is None and not self._has_lost_its_decimals(exact):
            return False
        if abs(exact) >= _TOO_LARGE_FOR_DOUBLE:
            return False
        if not self.shares_digits_with(exact, _DIGITS_IN_COMMON_WITH_DOUBLE):
            return False
        double = int(exact.p) / int(exact.q)
        is_in_full = self._is_rounding_of(fmpq(*double.as_integer_ratio()))
        if self.unit is not None and is_in_full:
            return True
        return self.value in _saved_forms(double)

    def _has_lost_its_decimals(self, exact: fmpq) -> bool:
        """Whether this is an integer so long that a spreadsheet has no digit left for decimals."""
        if self.value.q != 1 or exact.q == 1:
            return False
        return len(str(abs(self.value))) == SPREADSHEET_DIGITS


def _saved_forms(double: float) -> list[fmpq]:
    """The numbers that programs write for a double, and what a spreadsheet makes of each."""
    written = [Decimal(repr(double)), Decimal(f"{double:.17g}"), Decimal(f"{double:.16g}")]
    shortened = [
        Context(SPREADSHEET_DIGITS, rounding).plus(number)
        for number in (*written, Decimal(double))
        for rounding in (ROUND_HALF_EVEN, ROUND_HALF_UP)
    ]
    return [fmpq(*number.as_integer_ratio()) for number in written + shortened]
