"""Other readings of a block, tried on the true values.

A reading that fits is a reason to doubt ours. It never confirms anything, so the values here come
from the closed forms, without a proof.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from ..evidence.known import MAX_D, fitting
from ..layout.claims import Claim
from ..words.numbers import numbers_in

_MAX_K = 30
_SAMPLE = 16
_OTHER = {"MNV": "MPV", "MPV": "MNV"}


class _Change(NamedTuple):
    words: str
    apply: Callable[[Claim], Claim]


_NONE = _Change("", lambda claim: claim)


def rivals(claims: Sequence[Claim], mark: str | None) -> Iterator[str]:
    """In words, the better readings that change only what was inferred, and fit half or more."""
    numeric = [c for c in claims if (c.d or 0) <= MAX_D and numbers_in(c.text, mark)]
    sample = numeric[:: len(numeric) // _SAMPLE + 1]
    if len(sample) < 2:
        return
    inferred = frozenset.intersection(*(claim.inferred for claim in sample))
    ours = sum(fitting(claim, mark) is not None for claim in sample)
    for place in _places(inferred, sample):
        for quantity in _quantities(inferred, sample[0]):
            fits, misses = [], 0
            for claim in sample:
                if number := fitting(quantity.apply(place.apply(claim)), mark):
                    fits.append(number)
                elif 2 * (misses := misses + 1) > len(sample):
                    break
            else:
                if len(fits) > max(ours, abs(fits[0].value) in (0, 1)):
                    yield " and ".join(x.words for x in (quantity, place) if x.words)


def _quantities(inferred: frozenset[str], first: Claim) -> Iterator[_Change]:
    yield _NONE
    if "quantity" in inferred:
        other = _OTHER[str(first.quantity)]
        yield _Change(other, lambda c: c._replace(quantity=_OTHER[str(c.quantity)], sign=1))
    if inferred & {"quantity", "sign"}:
        yield _Change("-MNV", lambda c: c._replace(quantity="MNV", sign=-1))


def _places(inferred: frozenset[str], sample: list[Claim]) -> Iterator[_Change]:
    yield _NONE
    if "axes" in inferred:
        yield _Change("d and k exchanged", lambda c: c._replace(d=c.k, k=c.d))
    if "rows" in inferred:
        yield _moved("k", 1)
    if "k" in inferred:
        yield from map(_with_k, range(1, min(max(c.d or 0 for c in sample), _MAX_K) + 1))
    if inferred & {"d", "rows"}:
        yield from (_moved("d", step) for step in range(1, 6))
    for axis in sorted(inferred & {"d", "k"}):
        yield from (_from_spare(axis, j) for j in range(min(len(c.spare) for c in sample)))


def _with_k(k: int) -> _Change:
    return _Change(f"k = {k}", lambda claim: claim._replace(k=k))


def _moved(axis: str, step: int) -> _Change:
    words = f"row numbers where {axis} was assumed, so that {axis} is {step} more"
    return _Change(words, lambda c: _set(c, axis, (getattr(c, axis) or 0) + step))


def _from_spare(axis: str, j: int) -> _Change:
    return _Change(f"an ignored column as {axis}", lambda c: _set(c, axis, c.spare[j]))


def _set(claim: Claim, axis: str, value: int | None) -> Claim:
    return claim._replace(d=value) if axis == "d" else claim._replace(k=value)
