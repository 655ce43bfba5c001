"""Whether a model may be infeasible only because its numbers were rounded.

A proof of infeasibility adds weighted conditions up to 0 >= gap. If each number in them may be off
by its rounding, so is that sum. The effect of a coefficient depends on the point, which is taken
to be the vertex where the simplex method found the proof.
"""

from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from flint import fmpq, fmpz

from ..kernel.certificate import LPCertificate
from .conditions import Condition, conditions, weighted_conditions

_LONG = 6  # significant digits, from which on a decimal may have been rounded
_DOUBLE_DIGITS = 17  # the most that a double needs
_DOUBLE_BITS = 53
_DOUBLE_ERROR = fmpq(1, 2**50)  # relative; that of a few operations, as in a / a.sum()
_ZERO, _ONE = fmpq(0), fmpq(1)


class Rounding(NamedTuple):
    """The contradiction 0 >= gap, with 1 for its largest weight, and how far off it may be."""

    gap: fmpq
    error: fmpq
    number: fmpq  # the one whose rounding counts most
    condition: Condition  # where that stands


def rounding_in(certificate: LPCertificate) -> Rounding | None:
    """The figures, if rounding can explain this proof. Its `primal` must hold the vertex."""
    members = _crossed(certificate) or weighted_conditions(certificate)
    largest = max(abs(weight) for _, weight in members)
    gap = sum((weight * condition.bound for condition, weight in members), _ZERO)
    errors = [
        (abs(weight) * error, number, condition)
        for condition, weight in members
        for error, number in _errors(condition, certificate)
    ]
    total = sum((error for error, _, _ in errors), _ZERO)
    if gap > total:
        return None
    _, number, condition = max(errors, key=lambda entry: entry[0])
    return Rounding(gap / largest, total / largest, number, condition)


def _crossed(certificate: LPCertificate) -> list[tuple[Condition, fmpq]]:
    """The pair of bounds that cross the furthest, if there are any."""
    pairs = [
        (lower, upper)
        for lower, upper in pairwise(conditions(certificate.model))
        if (lower.kind, lower.name) == (upper.kind, upper.name) and lower.bound > upper.bound
    ]
    widest = max(pairs, key=lambda pair: pair[0].bound - pair[1].bound, default=())
    return [(condition, fmpq(condition.sign)) for condition in widest]


def _errors(condition: Condition, certificate: LPCertificate) -> Iterator[tuple[fmpq, fmpq]]:
    """(how far it may move the condition, number) for each number that looks rounded."""
    factors = [(c, certificate.primal.get(name, _ZERO)) for name, c in condition.terms.items()]
    for number, factor in [(condition.bound, _ONE), *factors]:
        if factor and (error := _possible_error(number)):
            yield error * abs(factor), number


@lru_cache(maxsize=4096)
def _possible_error(number: fmpq) -> fmpq:
    """It is 0 for an integer, a short decimal and a fraction like 1/3.

    >>> [_possible_error(x) for x in (fmpq(333333, 10**6), fmpq(333, 1000), fmpq(1, 3))]
    [1/2000000, 0, 0]
    """
    places = number.q.bit_length() - 1  # a decimal has no more than this many
    scaled = abs(number) * fmpz(10) ** places
    if places == 0 or scaled.q != 1:
        return _ZERO
    padded = str(scaled)
    digits = len(padded.rstrip("0"))
    if digits < _LONG:
        return _ZERO
    half_place = fmpq(10) ** (len(padded) - digits - places) / 2
    is_binary = number.q == 1 << places
    if is_binary and digits > _DOUBLE_DIGITS and number.p.bit_length() <= _DOUBLE_BITS:
        return abs(number) * _DOUBLE_ERROR
    return max(half_place, abs(number) * _DOUBLE_ERROR) if digits <= _DOUBLE_DIGITS else half_place
