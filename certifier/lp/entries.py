"""What an entry of an array means: the exact number for a float, as the argument `floats` says."""

import math
from decimal import Decimal
from numbers import Rational, Real
from typing import Any

from flint import fmpq

from ..kernel.errors import InputError, quote
from .numbers import HUGE, INFINITE, exact, is_infinity
from .simple import Change, changes_note, simple_fraction, simple_number, whole_float

_FLOATS = ("decimal", "binary", "simple")


class EntryReader:
    """Makes entries exact, and notes what the user should be told of them."""

    def __init__(self, floats: str | None) -> None:
        if floats is not None and not (isinstance(floats, str) and floats in _FLOATS):
            raise InputError(
                f'floats must be "decimal" or "binary" or "simple", not {quote(floats)}'
            )
        self._floats = floats
        self.changes: list[Change] = []
        self._huge_limits: dict[str, list[str]] = {}  # their places, by how they were read

    def read(self, x: Any, where: str) -> fmpq:
        """A finite number. `where` names its place in an error, such as "c[2]"."""
        if isinstance(x, bool) or getattr(getattr(x, "dtype", None), "kind", "") == "b":
            x = int(x)
        if _is_float(x):
            return self._from_float(x, where)
        if is_infinity(x, math.inf) or is_infinity(x, -math.inf):
            raise InputError(f"{where} cannot be {x}")
        is_text = isinstance(x, str | Decimal)
        try:
            number = exact(x)
        except InputError as error:
            kind = "a rational number" if getattr(x, "is_real", None) is True else "a number"
            reason = error if is_text else f"{quote(x)} is not {kind}"
            raise InputError(f"{where}: {reason}") from None
        if is_text and self._floats == "simple":
            return self._simplified(x, number, simple_number(str(x).strip()))
        return number

    def limit(self, x: Any, where: str, infinity: float | None) -> fmpq | None:
        """A bound or a right-hand side, which is None if it restricts nothing.

        `infinity` is the one that may stand here, if any. A float from 1e30 on counts as that, as
        in a model file. An int or a Fraction of any size is meant as it is.
        """
        if infinity and is_infinity(x, infinity):
            return None
        number = self.read(x, where)
        if not _is_float(x) or abs(number) < HUGE:
            return number
        if infinity and abs(number) >= INFINITE and (number > 0) == (infinity > 0):
            reading, limit = "no bound; pass an int to mean the number", None
        else:
            reading, limit = "that number, though most solvers take it for infinite", number
        self._huge_limits.setdefault(reading, []).append(f"{where} is the float {x}")
        return limit

    def warnings(self) -> list[str]:
        """One for the numbers that were simplified, and one for each reading of huge limits."""
        messages = [changes_note(self.changes)] if self.changes else []
        for reading, (first, *others) in self._huge_limits.items():
            more = f" (and {len(others):,} more like it)" if others else ""
            messages.append(f"{first}, which is read as {reading}{more}")
        return messages

    def _from_float(self, x: Any, where: str) -> fmpq:
        try:
            binary = fmpq(*x.as_integer_ratio())
        except (OverflowError, ValueError):
            raise InputError(f"{where} cannot be {x}") from None
        if self._floats is None and binary.q != 1:
            raise InputError(
                f'{where} is the float {x}; pass floats="decimal" to mean {x} exactly,'
                ' floats="simple" to mean 1/3 by 0.3333333333333333, or'
                ' floats="binary" to mean the binary fraction that is stored'
            )
        if self._floats in (None, "binary"):
            return binary
        decimal = exact(str(x))  # the shortest at the precision of its own type
        if binary.q == 1:
            return whole_float(binary, decimal)
        if self._floats == "decimal":
            return decimal
        return self._simplified(x, decimal, simple_fraction(binary, _spacing(x)))

    def _simplified(self, x: Any, number: fmpq, fraction: fmpq | None) -> fmpq:
        if fraction is None or fraction == number:
            return number
        self.changes.append((str(x), fraction))
        return fraction


def _is_float(x: Any) -> bool:
    """Whether this is a float of Python or of NumPy."""
    return isinstance(x, Real) and hasattr(x, "as_integer_ratio") and not isinstance(x, Rational)


def _spacing(x: Any) -> fmpq:
    """The distance to the next float of the same type."""
    if hasattr(x, "dtype"):
        import numpy

        return fmpq(*numpy.spacing(abs(x)).as_integer_ratio())
    return fmpq(*math.ulp(x).as_integer_ratio())
