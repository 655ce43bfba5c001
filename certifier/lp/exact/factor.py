"""Choosing a basis and solving with it: sparse Gaussian elimination over the rationals."""

import heapq
from collections import defaultdict
from collections.abc import Iterable, Sequence

from flint import fmpq

from ..clock import Clock
from ..form import Form, Sparse

_CANDIDATES = 4  # columns that are searched for a pivot; more take longer and save little fill
_ZERO = fmpq(0)


class LiftingError(ArithmeticError):
    """This basis is singular, or floats cannot solve with it, so it needs elimination."""


class Factor:
    """An LU factorisation of a basis B, drawn from the tiers in order and completed by slacks.

    A change of basis is kept beside the factors, in product form.
    """

    def __init__(self, form: Form, tiers: Sequence[Sequence[int]], clock: Clock) -> None:
        self._clock = clock
        self._open = set(range(form.m))  # rows without a pivot
        self._lower: list[tuple[int, Sparse]] = []  # (pivot row, multiples of it to subtract)
        self._upper: list[tuple[int, int, fmpq, Sparse]] = []  # (row, variable, pivot, above it)
        self._changes: list[tuple[int, int, fmpq, Sparse]] = []  # (out, in, pivot, other rates)
        self._credit = 0  # the operations that factoring took, less those spent on the changes
        for tier in tiers:
            if self._open:
                self._eliminate({j: self._forward(form.columns[j]) for j in tier})
        self._eliminate({form.n + i: dict(form.columns[form.n + i]) for i in self._open})
        self.basis = {variable for _, variable, _, _ in self._upper}

    def replace(self, leaving: int, entering: int, rates: Sparse) -> bool:
        """Change the basis, given rates = solve(entering column), unless factoring is cheaper."""
        self._credit -= len(rates) + sum(len(others) for *_, others in self._changes)
        if self._credit < 0:
            return False
        others = dict(rates)
        self._changes.append((leaving, entering, others.pop(leaving), others))
        self.basis ^= {leaving, entering}
        return True

    def solve(self, vector: Sparse) -> Sparse:
        """The x, by basic variable, with B x = vector."""
        rest, x = self._forward(vector), {}
        for row, variable, pivot, above in reversed(self._upper):
            if entry := rest.get(row):
                x[variable] = weight = entry / pivot
                subtract(rest, weight, above)
        for leaving, entering, pivot, others in self._changes:
            if entry := x.pop(leaving, None):
                x[entering] = weight = entry / pivot
                subtract(x, weight, others)
        return x

    def solve_transposed(self, cost: Sparse) -> Sparse:
        """The y, by row, with y B = cost, which is given by basic variable."""
        cost = dict(cost)
        for leaving, entering, pivot, others in reversed(self._changes):
            cost[leaving] = (cost.get(entering, _ZERO) - dot(others, cost)) / pivot
        y: Sparse = {}
        for row, variable, pivot, above in self._upper:
            if entry := cost.get(variable, _ZERO) - dot(above, y):
                y[row] = entry / pivot
        for row, multiples in reversed(self._lower):
            if change := dot(multiples, y):
                y[row] = y.get(row, _ZERO) - change
        return y

    def _forward(self, vector: Sparse) -> Sparse:
        result = dict(vector)
        for row, multiples in self._lower:
            if entry := result.get(row):
                subtract(result, entry, multiples)
        return result

    def _eliminate(self, columns: dict[int, Sparse]) -> None:
        """Pivot on as many of these columns as are independent of the basis so far."""
        above: dict[int, Sparse] = {}
        rows: dict[int, set[int]] = defaultdict(set)
        for j, column in columns.items():
            above[j] = {i: column.pop(i) for i in column.keys() - self._open}
            for i in column:
                rows[i].add(j)
        for row, variable in _pivots(columns, rows):
            column = columns.pop(variable)
            for i in column:
                rows[i].remove(variable)
            pivot = column.pop(row)
            multiples = {i: entry / pivot for i, entry in column.items()}
            self._credit += (len(rows[row]) + 1) * (len(column) + 1)
            for j in rows.pop(row):
                other = columns[j]
                entry = above[j][row] = other.pop(row)
                subtract(other, entry, multiples)
                for i in multiples:
                    if i in other:
                        rows[i].add(j)
                    else:
                        rows[i].discard(j)
            if multiples:
                self._lower.append((row, multiples))
                self._clock.tick()
            self._upper.append((row, variable, pivot, above.pop(variable)))
            self._open.remove(row)


def _pivots(columns: dict[int, Sparse], rows: dict[int, set[int]]) -> Iterable[tuple[int, int]]:
    """(row, variable) pairs that keep the shrinking matrix sparse, by Markowitz's rule."""
    while columns:
        yield from _lone_entries(columns, rows)
        sparsest = heapq.nsmallest(_CANDIDATES, columns, key=lambda j: len(columns[j]))
        choices = [
            ((len(rows[i]) - 1) * (len(columns[j]) - 1), entry.height_bits(), i, j)
            for j in sparsest
            for i, entry in columns[j].items()
        ]
        if choices:
            _most_fill, _length, row, variable = min(choices)
            yield row, variable


def _lone_entries(
    columns: dict[int, Sparse], rows: dict[int, set[int]]
) -> Iterable[tuple[int, int]]:
    """The pivots that are alone in their column or row, and so fill nothing in.

    An empty column depends on the basis so far, and is dropped.
    """
    for j in [j for j, column in columns.items() if len(column) <= 1]:
        if columns[j]:
            yield next(iter(columns[j])), j
        else:
            del columns[j]
    for i in [i for i, row in rows.items() if len(row) == 1]:
        if rows[i]:
            yield i, next(iter(rows[i]))


def subtract(target: Sparse, weight: fmpq, vector: Sparse) -> None:
    """target -= weight * vector, storing no zeros."""
    for i, entry in vector.items():
        if result := target.get(i, _ZERO) - weight * entry:
            target[i] = result
        else:
            target.pop(i, None)


def dot(short: Sparse, other: Sparse) -> fmpq:
    """The scalar product."""
    total = _ZERO
    for i, entry in short.items():
        if i in other:
            total += entry * other[i]
    return total
