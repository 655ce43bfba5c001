"""A dense simplex tableau in fixed point, for the hint from long numbers.

Every number is an integer that stands for itself over 2^bits. That needs no gcd, and FLINT
multiplies whole matrices of them.
"""

import random

from flint import fmpq, fmpz, fmpz_mat

from ..form import Form

_DELAY = 24  # pivots that are applied together, since one product of matrices is cheaper than many
_PROBE_WEIGHT = 999  # the largest; with so many choices, the weights of an edge seldom cancel


class Tableau:
    """How the basic variables depend on the others. Row i is `basic[i]`, column j `nonbasic[j]`.

    `costs` says how the objective depends on them. Each of the two `probes` says the same of a
    random sum of the variables, so its entries estimate the lengths of the edges. One alone would
    too often be small by chance.

    The entries are those of `settled + left * right`, over 2^(2 bits). A pivot only fills a column
    of `left` and a row of `right`. When those are full, their product is added to `settled`.
    """

    def __init__(self, form: Form, bits: int) -> None:
        self.bits = bits
        self.noise = fmpz(1) << bits // 2  # anything below this counts as 0
        self.nonbasic = list(range(form.n))
        self.basic = list(range(form.n, form.n + form.m))
        self._settled = fmpz_mat(form.m, form.n)
        for j in self.nonbasic:
            for i, entry in form.columns[j].items():
                self._settled[i, j] = fixed(entry, 2 * bits)
        self.costs = [fixed(form.cost[j], bits) for j in self.nonbasic]
        rng = random.Random(0)
        self.probes = [
            [fmpz(rng.randint(-_PROBE_WEIGHT, _PROBE_WEIGHT)) << bits for _ in self.nonbasic]
            for _ in range(2)
        ]
        self._forget_delayed_pivots()

    def column(self, j: int) -> list[fmpz]:
        """The rate at which each basic variable changes with `nonbasic[j]`."""
        weights = fmpz_mat(_DELAY, 1, [self._right[k, j] for k in range(_DELAY)])
        changes = (self._left * weights).entries()
        return [(self._settled[i, j] + change) >> self.bits for i, change in enumerate(changes)]

    def row(self, i: int) -> list[fmpz]:
        """The rate at which `basic[i]` changes with each of the other variables."""
        weights = fmpz_mat(1, _DELAY, [self._left[i, k] for k in range(_DELAY)])
        changes = (weights * self._right).entries()
        return [(self._settled[i, j] + change) >> self.bits for j, change in enumerate(changes)]

    def sum_of_rows(self, signs: list[int]) -> list[fmpz]:
        """The sum of the rows, each times its sign."""
        weights = fmpz_mat([signs])
        total = weights * self._settled + weights * self._left * self._right
        return [entry >> self.bits for entry in total.entries()]

    def levels(self, values: list[fmpz]) -> list[fmpz]:
        """The basic variables, if the others have these values."""
        x = fmpz_mat(len(values), 1, values)
        total = self._settled * x + self._left * (self._right * x)
        return [entry >> 2 * self.bits for entry in total.entries()]

    def pivot(self, i: int, j: int, column: list[fmpz]) -> None:
        """Exchange `basic[i]` and `nonbasic[j]`, whose column is given.

        With the unit vectors e_i and e_j, that subtracts (column + e_i) (row - e_j) / pivot.
        """
        one, k = fmpz(1) << self.bits, self._delayed
        row = self.row(i)
        row[j] -= one
        row = [(entry << self.bits) // column[i] for entry in row]
        for at, entry in enumerate(column):
            self._left[at, k] = -entry
        self._left[i, k] -= one
        for at, entry in enumerate(row):
            self._right[k, at] = entry
        self.costs = self._minus_multiple(self.costs, self.costs[j], row)
        self.probes = [self._minus_multiple(probe, probe[j], row) for probe in self.probes]
        self.basic[i], self.nonbasic[j] = self.nonbasic[j], self.basic[i]
        self._delayed += 1
        if self._delayed == _DELAY:
            self._settled += self._left * self._right
            self._forget_delayed_pivots()

    def _minus_multiple(self, target: list[fmpz], weight: fmpz, row: list[fmpz]) -> list[fmpz]:
        bits = self.bits
        return [old - (weight * entry >> bits) for old, entry in zip(target, row, strict=True)]

    def _forget_delayed_pivots(self) -> None:
        self._left = fmpz_mat(len(self.basic), _DELAY)
        self._right = fmpz_mat(_DELAY, len(self.nonbasic))
        self._delayed = 0


def fixed(number: fmpq, bits: int) -> fmpz:
    """The integer that stands for this number, rounded down.

    >>> fixed(fmpq(1, 3), 8)
    85
    """
    return (number.p << bits) // number.q
