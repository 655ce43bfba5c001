"""Solving with a dense basis, by FLINT."""

from collections.abc import Sequence

from flint import fmpq, fmpq_mat

from ..clock import Clock
from ..form import Form, Sparse
from .factor import LiftingError, dot

_SIZES = range(16, 301)  # columns; with more, one call of FLINT could outlast a time limit
_DENSE = fmpq(1, 3)  # of the entries; with more, sparse elimination fills the matrix in at once
_ZERO = fmpq(0)


def is_dense(form: Form, variables: Sequence[int]) -> bool:
    """Whether these variables of the model occur in over a third of its rows, on average."""
    entries = sum(len(form.columns[j]) for j in variables)
    return bool(entries > _DENSE * len(variables) * form.m)


def suits_flint(form: Form, basis: Sequence[int]) -> bool:
    """Whether this basis is complete, dense and of a middling size."""
    variables = [j for j in basis if j < form.n]
    return len(basis) == form.m and len(variables) in _SIZES and is_dense(form, variables)


class DenseBasis:
    """The two solves of a `Factor`. They raise LiftingError if the basis is singular.

    FLINT gets the core: the model's variables in the basis, and the rows that are outside it.
    """

    def __init__(self, form: Form, basis: Sequence[int], clock: Clock) -> None:
        self.basis, self._n, self._clock = set(basis), form.n, clock
        self._columns = {j: form.columns[j] for j in basis if j < form.n}
        self._tight = [i for i in range(form.m) if form.n + i not in self.basis]
        self._loose = [j - form.n for j in basis if j >= form.n]
        entries = [column.get(i, _ZERO) for i in self._tight for column in self._columns.values()]
        self._core = fmpq_mat(len(self._tight), len(self._columns), entries)

    def solve(self, vector: Sparse) -> Sparse:
        """The x, by basic variable, with B x = vector."""
        values = self._solved(self._core, [vector.get(i, _ZERO) for i in self._tight])
        x = {j: value for j, value in zip(self._columns, values, strict=True) if value}
        entries = [self._columns[j].get(i, _ZERO) for i in self._loose for j in x]
        levels = fmpq_mat(len(self._loose), len(x), entries) * fmpq_mat(len(x), 1, list(x.values()))
        for i, level in zip(self._loose, levels.entries(), strict=True):
            if slack := level - vector.get(i, _ZERO):
                x[self._n + i] = slack
        return x

    def solve_transposed(self, cost: Sparse) -> Sparse:
        """The y, by row, with y B = cost, which is given by basic variable."""
        y = {i: -cost[self._n + i] for i in self._loose if cost.get(self._n + i)}
        sides = [cost.get(j, _ZERO) - dot(y, column) for j, column in self._columns.items()]
        values = self._solved(self._core.transpose(), sides)
        return y | {i: value for i, value in zip(self._tight, values, strict=True) if value}

    def _solved(self, matrix: fmpq_mat, sides: list[fmpq]) -> list[fmpq]:
        self._clock.tick()
        try:
            return list(matrix.solve(fmpq_mat(len(sides), 1, sides)).entries())
        except ZeroDivisionError:
            raise LiftingError from None
