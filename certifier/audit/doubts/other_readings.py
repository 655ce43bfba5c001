"""Other readings of some claims, tried on the true values.

Only what was assumed is changed. A reading that fits better is a reason to doubt ours, but it
confirms nothing, so the values here come from the closed forms, without a proof.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import product
from typing import NamedTuple

from ..evidence.known import LARGEST_D
from ..layout.assumptions import Assumption
from ..reading.claims import Claim, fitting_number
from ..shares import is_most
from ..words.numbers import number_in
from ..words.printed import PrintedNumber

# A hundred readings may be tried, so each is tried on at most this many claims, evenly spread.
_SAMPLE_SIZE = 16

# Tables that leave their k unsaid have a small one. Each k up to this one is tried.
_LARGEST_K_TRIED = 30

# If rows are merely numbered from 0 or 1, the true d is larger by up to this much. Tables start at
# d = 2, or a little later if their k is larger.
_LARGEST_SHIFT_OF_D = 5


class _Change(NamedTuple):
    """A change to the reading of a claim, and words for it."""

    words: str
    apply: Callable[[Claim], Claim]


_NO_CHANGE = _Change("", lambda claim: claim)


def better_reading(claims: Sequence[Claim], separator: str | None) -> str | None:
    """Words for a reading that fits half of the claims, and more than ours does, or None.

    The words are like "k = 2" or "MPV and d and k exchanged".
    """
    sample = _sample_of(claims, separator)
    if len(sample) <= 1:
        return None
    assumed = frozenset.intersection(*(claim.assumptions for claim in sample))
    fitting_ours = sum(fitting_number(claim, separator) is not None for claim in sample)
    places = _changes_of_place(assumed, sample)
    quantities = _changes_of_quantity(assumed, sample[0])
    for place, quantity in product(places, quantities):
        changed = [quantity.apply(place.apply(claim)) for claim in sample]
        fitting = _numbers_if_half_fit(changed, separator)
        is_chance = len(fitting) == 1 and fitting[0].fits_by_chance
        if len(fitting) > fitting_ours and not is_chance:
            return " and ".join(change.words for change in (quantity, place) if change.words)
    return None


def _sample_of(claims: Sequence[Claim], separator: str | None) -> list[Claim]:
    """Some of the claims that can be tried, from all parts of the table."""
    numeric = [claim for claim in claims if number_in(claim.text, separator)]
    affordable = [claim for claim in numeric if (claim.d or 0) <= LARGEST_D]
    step = len(affordable) // _SAMPLE_SIZE + 1
    return affordable[::step]


def _numbers_if_half_fit(claims: list[Claim], separator: str | None) -> list[PrintedNumber]:
    """The numbers of the claims that fit. As soon as most claims have failed, there are none."""
    fitting = []
    failures = 0
    for claim in claims:
        if number := fitting_number(claim, separator):
            fitting.append(number)
        else:
            failures += 1
            if is_most(failures, len(claims)):
                return []
    return fitting


def _changes_of_quantity(assumed: frozenset[Assumption], first: Claim) -> Iterator[_Change]:
    """The quantity as it was read, and those that the table may mean instead."""
    yield _NO_CHANGE
    if Assumption.QUANTITY in assumed:
        yield _Change(str(_with_other_quantity(first).quantity), _with_other_quantity)
    if assumed & {Assumption.QUANTITY, Assumption.SCALE}:
        yield _Change("-MNV", lambda claim: claim._replace(quantity="MNV", sign=-1))


def _changes_of_place(assumed: frozenset[Assumption], sample: list[Claim]) -> Iterator[_Change]:
    """The d and k as they were read, and those that the table may mean instead."""
    yield _NO_CHANGE
    if Assumption.ORIENTATION in assumed:
        yield _Change("d and k exchanged", lambda claim: claim._replace(d=claim.k, k=claim.d))
    if Assumption.ROW_NUMBERS in assumed:
        yield _shift("k", 1)  # The rows are numbered from 0, and k starts at 1.
    if Assumption.K in assumed:
        largest_d = max(claim.d or 0 for claim in sample)
        for k in range(1, min(largest_d, _LARGEST_K_TRIED) + 1):
            yield _Change(f"k = {k}", partial(_with_index, axis="k", value=k))
    if assumed & {Assumption.D, Assumption.ROW_NUMBERS}:
        for step in range(1, _LARGEST_SHIFT_OF_D + 1):
            yield _shift("d", step)
    ignored_columns = min(len(claim.ignored_integers) for claim in sample)
    for axis, assumption in (("d", Assumption.D), ("k", Assumption.K)):
        if assumption in assumed:
            for j in range(ignored_columns):
                yield _from_ignored_column(axis, j)


def _shift(axis: str, step: int) -> _Change:
    def shifted(claim: Claim) -> Claim:
        return _with_index(claim, axis, (getattr(claim, axis) or 0) + step)

    return _Change(f"row numbers where {axis} was assumed, so that {axis} is {step} more", shifted)


def _from_ignored_column(axis: str, j: int) -> _Change:
    def replaced(claim: Claim) -> Claim:
        return _with_index(claim, axis, claim.ignored_integers[j])

    return _Change(f"an ignored column as {axis}", replaced)


def _with_other_quantity(claim: Claim) -> Claim:
    return claim._replace(quantity="MPV" if claim.quantity == "MNV" else "MNV", sign=1)


def _with_index(claim: Claim, axis: str, value: int | None) -> Claim:
    return claim._replace(d=value) if axis == "d" else claim._replace(k=value)
