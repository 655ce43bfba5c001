"""Exact numbers: their spelling, their size limit and their conversions."""

import re
from collections.abc import Iterable, Sequence
from fractions import Fraction

from flint import fmpq, fmpz

from .errors import InputError, quote

MAX_DIGITS = 30_000
_ZERO = fmpq(0)
_TOO_LARGE = fmpz(10) ** MAX_DIGITS
_RATIONAL = re.compile(r"(0|-?([1-9][0-9]*+))(?:/([1-9][0-9]*+))?")


def parse_rational(text: object, where: str, key: str | int | None = None) -> fmpq:
    """Read "n" or "n/m" in lowest terms. It stands in `where`, under `key` if that holds many.

    >>> parse_rational("-1/3", "claim.value")
    -1/3
    """
    if text == "0":  # about half of all vertex values
        return _ZERO
    match = _RATIONAL.fullmatch(text) if isinstance(text, str) else None
    if match is None:
        raise InputError(f'{_place(where, key)} must be a string "n" or "n/m", not {quote(text)}')
    numerator, digits, below = match.groups("")
    if len(digits) > MAX_DIGITS or len(below) > MAX_DIGITS:
        raise InputError(f"{_place(where, key)} is above the limit of {MAX_DIGITS:,} digits")
    if not below:
        return fmpq(fmpz(numerator))
    denominator = fmpz(below)
    number = fmpq(fmpz(numerator), denominator)
    if number.q != denominator:
        raise InputError(f"{_place(where, key)} is not in lowest terms: {quote(text)}")
    return number


def _place(where: str, key: str | int | None) -> str:
    if key is None:
        return where
    return f"{where}[{key}]" if isinstance(key, int) else f"{quote(key)} in {where}"


def common_denominator(numbers: Iterable[fmpq], where: str) -> fmpz:
    """The least common denominator. Its limit bounds the cost of every sum of these numbers."""
    common = fmpz(1)
    for number in numbers:
        if number and common % number.q:
            common = common.lcm(number.q)
            if common >= _TOO_LARGE:
                raise InputError(
                    f"the common denominator of {where} is above the limit of {MAX_DIGITS:,} digits"
                )
    return common


def limited_denominator(numbers: Sequence[fmpq], where: str, digits: int) -> int:
    """The least common denominator, if neither it nor any numerator has more digits than these."""
    common, too_large = common_denominator(numbers, where), fmpz(10) ** digits
    if common >= too_large or any(abs(x.p) >= too_large for x in numbers):
        raise InputError(
            f"a numerator or the common denominator of {where} is above the limit of"
            f" {digits:,} digits"
        )
    return int(common)


def as_integers(numbers: Sequence[fmpq], where: str) -> tuple[fmpz, list[fmpz]]:
    """The common denominator, and the numbers multiplied by it.

    >>> as_integers([fmpq(1, 2), fmpq(2, 3)], "an example")
    (6, [3, 4])
    """
    common, zero = common_denominator(numbers, where), fmpz(0)
    return common, [x.p * (common // x.q) if x else zero for x in numbers]


def to_fraction(number: fmpq) -> Fraction:
    """The same number in the type that users get."""
    return Fraction(int(number.p), int(number.q))
