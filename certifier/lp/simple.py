"""The fractions that rounded numbers stand for, such as 1/3 for 0.333333333333.

Among the numbers that round to one with the last place u, there is nearly always a fraction whose
denominator is about 1/sqrt(u). One that is 100 times smaller is there by chance in 3 cases of
100,000, so it counts as what was meant. No other fraction that short rounds to the same number.
"""

import math
from collections.abc import Collection
from functools import lru_cache

from flint import fmpq

from ..kernel.rational import to_fraction
from .numbers import last_place, parse_number

Change = tuple[str, fmpq]  # a number as it was given, and the fraction that it became

_SHORTER = 100  # the factor explained above
_FAR_SHORTER = _SHORTER**2  # four digits, which one number in 10,000 saves by chance
_DROPPED_ZEROS = 3  # that a writer may have left off the end of a decimal
_DOUBLES = (fmpq(1, 10**300), fmpq(10**300))  # between these, a number converts to a float


def simple_fraction(number: fmpq, place: fmpq) -> fmpq | None:
    """The far shorter fraction within half of the last place, if there is one.

    >>> simple_fraction(fmpq(1428571, 10**7), fmpq(1, 10**7))
    1/7
    """
    longest = math.isqrt(int((1 / place).floor())) // _SHORTER
    if number.q <= longest:
        return number
    if longest == 0:
        return None
    nearest = fmpq(*to_fraction(number).limit_denominator(longest).as_integer_ratio())
    return nearest if 2 * abs(nearest - number) <= place else None


@lru_cache(maxsize=4096)
def simple_number(text: str) -> fmpq:
    """The far shorter fraction that is printed like this, or else the number itself.

    >>> [simple_number(text) for text in ("0.333333333333", "3.3333333333333331e-01", "0.333")]
    [1/3, 1/3, 333/1000]
    """
    number, place = parse_number(text), last_place(text)
    if place is None or number.q == 1:
        return number
    for zeros in range(_DROPPED_ZEROS + 1):
        if (found := simple_fraction(number, place / 10**zeros)) is not None:
            return found
    return _before_double(number, place) if _DOUBLES[0] < abs(number) < _DOUBLES[1] else number


def _before_double(number: fmpq, place: fmpq) -> fmpq:
    """The far shorter fraction or decimal whose double is printed as this number, or else itself.

    The last of 15 or more digits are often those of the double, as in 0.54000000000000004.
    """
    double = _double(number)
    spacing, shortest = _exactly(math.ulp(double)), repr(double)
    found = simple_fraction(number, place + spacing)
    if found is None and (last_place(shortest) or 0) >= _FAR_SHORTER * spacing:
        found = parse_number(shortest)
    if found is not None and 2 * abs(_exactly(_double(found)) - number) <= place:
        return found
    return number


def whole_float(stored: fmpq, printed: fmpq) -> fmpq:
    """The integer that a whole float stands for, given its value and its shortest decimal.

    That is the stored one, unless the decimal has far fewer significant digits, and so was typed.

    >>> whole_float(fmpq(2**60), parse_number(str(2.0**60))) == 2**60
    True
    >>> whole_float(fmpq(int(1e23)), parse_number(str(1e23))) == 10**23
    True
    """
    if stored == printed:
        return stored
    in_binary = int(f"{abs(int(stored)):b}".rstrip("0"), 2)
    in_decimal = int(str(abs(printed.p)).rstrip("0"))
    return printed if in_decimal * _FAR_SHORTER <= in_binary else stored


def changes_note(changes: Collection[Change]) -> str:
    """What to tell the user."""
    if not changes:
        return "0 numbers were changed to simple fractions"
    printed, fraction = min(changes, key=lambda change: len(change[0]))
    if len(changes) == 1:
        return f"1 number was changed to a simple fraction: {printed} to {fraction}"
    return (
        f"{len(changes):,} numbers were changed to simple fractions,"
        f" such as {printed} to {fraction}"
    )


def _double(number: fmpq) -> float:
    return int(number.p) / int(number.q)  # rounded to the nearest, as FLINT's float() is not


def _exactly(double: float) -> fmpq:
    return fmpq(*double.as_integer_ratio())
