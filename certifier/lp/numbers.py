"""Exact numbers from what users type and pass, never through a float."""

import re
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from numbers import Rational, Real

from flint import fmpq, fmpz

from ..kernel.errors import InputError, quote
from ..kernel.rational import MAX_DIGITS
from ..ranges import plain_integer

Number = int | Fraction | Decimal | str | fmpz | fmpq

HUGE = fmpq(10) ** 20  # from here on, most solvers take a bound for infinite
INFINITE = fmpq(10) ** 30  # from here on, all do, and programs write such a bound to mean none

# For example "-12", ".5", "1.e3", "1D-3" or "2/6".
_NUMBER = re.compile(
    r"""(?P<sign>[-+]?)
    (?=\.?[0-9])  # there is a digit before the point, or after it
    (?P<whole>[0-9]*+)
    (?:\.(?P<decimals>[0-9]*+))?
    (?:[eEdD](?P<exponent>[-+]?[0-9]{1,9}) | /(?P<below>[0-9]++))?""",
    re.VERBOSE,
)


def is_number(text: str) -> bool:
    """Whether the text is spelled as `parse_number` wants it."""
    return _NUMBER.fullmatch(text) is not None


@lru_cache(maxsize=4096)  # a model repeats its numbers
def parse_number(text: str) -> fmpq:
    """An integer, a fraction or a decimal with an optional exponent.

    >>> [parse_number(text) for text in ("0.1", "1.", "-.5", "1D3", "2/6")]
    [1/10, 1, -1/2, 1000, 1/3]
    """
    match = _NUMBER.fullmatch(text)
    if match is None:
        raise InputError(f"{quote(text)} is not a number")
    sign, whole, decimals, exponent, below = match.groups("")
    power = int(exponent or 0) - len(decimals)
    if max(len(whole) + len(decimals) + max(power, 0), len(below) - min(power, 0)) > MAX_DIGITS:
        raise InputError(f"{quote(text)} is above the limit of {MAX_DIGITS:,} digits")
    denominator = fmpz(below or 1)
    if denominator == 0:
        raise InputError(f"{quote(text)} divides by zero")
    number = fmpq(fmpz(whole + decimals), denominator) * fmpq(10) ** power
    return -number if sign == "-" else number


def last_place(text: str) -> fmpq | None:
    """The unit of the last digit of a decimal that `parse_number` accepts. A fraction has none.

    >>> last_place("0.250"), last_place("1.5e3"), last_place("1/4")
    (1/1000, 100, None)
    """
    match = _NUMBER.fullmatch(text)
    if match is None or match["below"]:
        return None
    return fmpq(10) ** (int(match["exponent"] or 0) - len(match["decimals"] or ""))


def is_infinity(x: object, infinity: float) -> bool:
    """Whether this is `math.inf` or its negative, as a float, a Decimal or SymPy's `oo`."""
    if isinstance(x, Decimal):
        return x.is_infinite() and x == infinity
    comparable = isinstance(x, Real) or getattr(x, "is_infinite", None) is True
    return comparable and bool(x == infinity)


def exact(number: Number) -> fmpq:
    """A user's number. A float is refused, because 0.1 is not 1/10."""
    if isinstance(number, fmpq):
        return number
    if isinstance(number, fmpz):
        return fmpq(number)
    if isinstance(number, Rational) and not isinstance(number, bool):
        return fmpq(int(number.numerator), int(number.denominator))
    if isinstance(number, str | Decimal):
        return parse_number(str(number).strip())
    if type(whole := plain_integer(number)) is int:
        return fmpq(whole)
    raise InputError(
        f'{quote(number)} is not exact; pass an int, a Fraction or a string like "0.1"'
    )
