"""Exact operations on SymPy's numbers, which refuse to make a number above the limits."""

import operator
from collections.abc import Callable
from typing import Any

import sympy
from flint import fmpq, fmpz

from ..kernel.errors import InputError

MAX_BITS = 200_000
_MAX_ROOT_BITS = 128
_MAX_IRRATIONAL_BITS = 10_000  # SymPy prints such numbers to sort terms, and Python caps that
_RING: dict[str, Callable[[Any, Any], Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
}


class UndefinedError(InputError):
    """The formula has no value at this d and k."""


def operate(sign: str, x: Any, y: Any) -> Any:
    if not (x.is_Rational and y.is_Rational) and bits(x) + bits(y) > _MAX_IRRATIONAL_BITS:
        raise InputError(f"arithmetic with roots is limited to {_MAX_IRRATIONAL_BITS:,} bits")
    if sign in _RING:
        return _RING[sign](x, y)
    if sign == "^":
        if y.is_Rational and y.q == 2:
            return apply("sqrt", [operate(sign, x, 2 * y)])
        exponent = integer(y)
        limit(0 if rational(x) in (0, 1, -1) else bits(x) * abs(exponent) // 2)
        if x == 0 and exponent < 0:
            raise UndefinedError("it divides by zero")
        return x**exponent
    if y.is_zero is not False:
        raise UndefinedError("it divides by zero")
    if sign == "/":
        return x / y
    return rational(x) % rational(y) if sign == "%" else apply("floor", [x / y])


def apply(name: str, values: list[Any]) -> Any:
    match name, values:
        case "min" | "max", []:
            raise UndefinedError(f"it takes the {name} of nothing")
        case "min" | "max", _:
            return (min if name == "min" else max)(map(rational, values))
        case "sum" | "prod", _:
            total = fmpq(int(name == "prod"))  # FLINT reduces long fractions much faster
            for value in map(rational, values):
                total = _RING["+" if name == "sum" else "*"](total, fmpq(value.p, value.q))
                limit(total.height_bits())
            return sympy.Rational(int(total.p), int(total.q))
        case "floor" | "ceiling", [x]:
            return rational(getattr(sympy, name)(x))
        case "abs", [x]:
            return abs(x)
        case "mod", [x, y]:
            return operate("%", x, y)
        case "sqrt" | "factorial", [x] if rational(x) < 0:
            raise UndefinedError(f"it takes the {name} of a negative number")
        case "sqrt", [x]:
            if bits(x) > _MAX_ROOT_BITS:
                raise InputError(f"sqrt is limited to numbers of {_MAX_ROOT_BITS} bits")
            return sympy.sqrt(x)
        case "factorial", [x]:
            limit(integer(x) * bits(x) // 2)
            return sympy.factorial(x)
        case "binomial", [n, r]:
            return sympy.Integer(_binomial(integer(n), integer(r)))
    raise InputError(f"{name} cannot take {len(values)} arguments")


def _binomial(n: int, r: int) -> int:
    if r < 0 or 0 <= n < r:
        return 0
    if n < 0:
        return (-1 if r % 2 else 1) * _binomial(r - n - 1, r)
    r = min(r, n - r)
    limit(min(n, r * n.bit_length()))
    return int(fmpz(n - r + 1).rising(r) // fmpz(1).rising(r))


def bits(value: Any) -> int:
    parts = [value] if value.is_Rational else value.atoms(sympy.Rational)
    return sum(max(int(x.p).bit_length(), int(x.q).bit_length()) for x in parts)


def limit(size: int) -> None:
    if size > MAX_BITS:
        raise InputError(f"the formula makes a number above the limit of {MAX_BITS:,} bits")


def written_size(value: Any) -> int:
    """How many numbers a value has when its powers are written as products."""
    if value.is_Pow:
        return written_size(value.base) * int(abs(value.exp.p))
    return sum(map(written_size, value.args)) or 1 + bits(value) // 100


def rational(value: Any) -> Any:
    if not value.is_Rational:
        raise InputError(
            "an irrational root may be used only in arithmetic, abs, floor and ceiling"
        )
    return value


def integer(value: Any) -> int:
    if not value.is_Integer:
        raise InputError("an exponent, an index or an argument of binomial is not an integer")
    return int(value)
