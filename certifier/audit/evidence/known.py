"""Recognising true values of MNV and MPV.

The values here come from the closed forms, without a proof. So they may raise an alarm or a doubt,
but they never confirm an entry.
"""

import sys
from collections.abc import Iterable
from functools import cache, lru_cache
from typing import NamedTuple

from flint import fmpq

from ...kernel.certificate import Problem
from ...volumes.by_formula import certificate_by_formula
from ..words.printed import SPREADSHEET_DIGITS, PrintedNumber

# Beyond this d the closed forms are too slow to be tried for every number and every reading.
LARGEST_D = 300

# A number is compared with the values for k up to this one, which are those that tables list.
_LARGEST_K = 10

# Up to this d the values are so cheap that they are always computed.
_CHEAP_D = 30

# For a larger d and a small k, a value has between d/3 and d bits before its point. Numbers of
# another size are passed over, so that a long table of small numbers does not compute every d.
_MOST_DIMENSIONS_PER_BIT = 3


class KnownValue(NamedTuple):
    """A true value, and a name for it such as MNV(4,1)."""

    value: fmpq
    name: str


@lru_cache(maxsize=50_000)
def true_value(quantity: str, d: int, k: int) -> fmpq:
    """MNV(d,k) or MPV(d,k), as the closed forms give it."""
    return certificate_by_formula(Problem(quantity, d, k)).value


def recognise(number: PrintedNumber, dimensions: Iterable[int]) -> KnownValue | None:
    """The first value of MNV, MPV or -MNV in one of these dimensions that the number stands for.

    >>> recognise(PrintedNumber(fmpq(-129, 100), unit=fmpq(1, 100)), dimensions=[3, 4])
    KnownValue(value=-9/7, name='MNV(4,1)')
    """
    bits = abs(number.value).floor().bit_length()
    # Floats rule out nearly all values quickly. The exact comparison has the last word.
    approximation = _as_float(number.value)
    error_of_double = abs(approximation) * 10.0 ** (1 - SPREADSHEET_DIGITS)
    tolerance = max(_as_float(number.unit or fmpq(0)), error_of_double)
    for d in dimensions:
        if not _is_worth_trying(d, bits):
            continue
        for value_as_float, known in _values_in_dimension(d):
            if abs(value_as_float - approximation) <= tolerance and number.matches(known.value):
                return known
    return None


def _is_worth_trying(d: int, bits: int) -> bool:
    """Whether the values for this d are cheap, or may have that many bits before the point."""
    if d <= _CHEAP_D:
        return d > 1
    return d <= LARGEST_D and bits <= d <= _MOST_DIMENSIONS_PER_BIT * bits


def _as_float(value: fmpq) -> float:
    """The nearest float, or 0 for a number so large that it is no value that we try."""
    is_too_large = abs(value).floor().bit_length() >= sys.float_info.max_exp
    return 0.0 if is_too_large else float(value)


@cache
def _values_in_dimension(d: int) -> list[tuple[float, KnownValue]]:
    """MNV, MPV and -MNV for this d and the usual k, each after its nearest float."""
    values = []
    for name, quantity, sign in (("MNV", "MNV", 1), ("MPV", "MPV", 1), ("-MNV", "MNV", -1)):
        for k in range(1, min(d, _LARGEST_K) + 1):
            value = sign * true_value(quantity, d, k)
            values.append((float(value), KnownValue(value, f"{name}({d},{k})")))
    return values
