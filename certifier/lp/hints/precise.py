"""A hint for a dense LP on which floats fail: the simplex method with hundreds of bits.

Every number is an integer that stands for itself over 2^bits. That needs no gcd, and FLINT
multiplies whole matrices of them. Like any hint, the result may be wrong.
"""

import random
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from flint import fmpq, fmpz, fmpz_mat

from ..clock import Clock
from ..form import Form, Hint

_DELAY = 24  # pivots that are applied to the tableau together
_PROBES = 2  # random forms of the variables, whose changes estimate the length of an edge
_PIVOTS_PER_VARIABLE = 20  # rounding can make the method cycle, so it stops after so many
_OWN = -1  # in place of a row, for the variable that moves
_ZERO = fmpz(0)


def starting_bits(form: Form) -> int:
    """A precision that holds products and quotients of the model's numbers, with room to spare."""
    numbers = [entry for column in form.columns for entry in column.values()]
    numbers += filter(None, [*form.cost, *(bound for bounds in form.bounds for bound in bounds)])
    return 64 + 2 * max(64, *map(fmpq.height_bits, numbers))


def precise_hint(form: Form, start: Hint, bits: int, clock: Clock) -> Hint:
    """The basis at which the simplex method ends, if it sets out from this one."""
    clock.stage = f"simplex with {bits} bits"
    tableau = _Tableau(form, bits)
    _enter(tableau, start.tiers[0] if start.tiers else [], clock)
    walk = _Walk(form, tableau, start)
    for _ in range(_PIVOTS_PER_VARIABLE * (form.n + form.m)):
        clock.tick()
        if not walk.step():
            break
    return Hint([sorted(tableau.basic)], walk.at_upper, walk.endless)


class _Tableau:
    """How the basic variables, and then the objective and the probes, depend on the others.

    The entries are those of `settled + left * right`, over 2^(2 bits). A pivot only fills a column
    of `left` and a row of `right`, since one product of matrices is far cheaper than many.
    """

    def __init__(self, form: Form, bits: int) -> None:
        self.bits, self.noise = bits, fmpz(1) << bits // 2  # anything below the noise counts as 0
        self.nonbasic, self.basic = list(range(form.n)), list(range(form.n, form.n + form.m))
        self._settled = fmpz_mat(form.m + 1 + _PROBES, form.n)
        rng = random.Random(0)
        for j in self.nonbasic:
            below = [form.cost[j], *(fmpq(rng.randint(-999, 999)) for _ in range(_PROBES))]
            for i, entry in [*form.columns[j].items(), *enumerate(below, start=form.m)]:
                self._settled[i, j] = _fixed(entry, 2 * bits)
        self._clear()

    def column(self, j: int) -> list[fmpz]:
        weights = fmpz_mat(_DELAY, 1, [self._right[k, j] for k in range(_DELAY)])
        changes = (self._left * weights).entries()
        return [(self._settled[i, j] + change) >> self.bits for i, change in enumerate(changes)]

    def row(self, i: int) -> list[fmpz]:
        weights = fmpz_mat(1, _DELAY, [self._left[i, k] for k in range(_DELAY)])
        changes = (weights * self._right).entries()
        return [(self._settled[i, j] + change) >> self.bits for j, change in enumerate(changes)]

    def sum_of_rows(self, signs: list[int]) -> list[fmpz]:
        weights = fmpz_mat([signs + [0] * (1 + _PROBES)])
        total = weights * self._settled + weights * self._left * self._right
        return [entry >> self.bits for entry in total.entries()]

    def costs(self) -> list[fmpz]:
        return self.row(len(self.basic))

    def probes(self) -> list[list[fmpz]]:
        return [self.row(len(self.basic) + 1 + k) for k in range(_PROBES)]

    def levels(self, values: list[fmpz]) -> list[fmpz]:
        """The basic variables, if the others have these values."""
        x = fmpz_mat(len(values), 1, values)
        total = self._settled * x + self._left * (self._right * x)
        return [entry >> 2 * self.bits for entry in total.entries()[: len(self.basic)]]

    def pivot(self, i: int, j: int, column: list[fmpz]) -> None:
        """Exchange two variables: subtract (column + e_i) (row - e_j) / pivot from the tableau."""
        one, row, k = fmpz(1) << self.bits, self.row(i), self._delayed
        row[j] -= one
        for at, entry in enumerate(column):
            self._left[at, k] = -entry
        self._left[i, k] -= one
        for at, entry in enumerate(row):
            self._right[k, at] = (entry << self.bits) // column[i]
        self.basic[i], self.nonbasic[j] = self.nonbasic[j], self.basic[i]
        self._delayed += 1
        if self._delayed == _DELAY:
            self._settled += self._left * self._right
            self._clear()

    def _clear(self) -> None:
        self._left = fmpz_mat(self._settled.nrows(), _DELAY)
        self._right = fmpz_mat(_DELAY, len(self.nonbasic))
        self._delayed = 0


def _enter(tableau: _Tableau, basis: Iterable[int], clock: Clock) -> None:
    """Make as many of these variables basic as are independent."""
    wanted = set(basis)
    for j in sorted(wanted.intersection(tableau.nonbasic)):
        clock.tick()
        column = tableau.column(j)
        sizes = [(abs(column[i]), i) for i, old in enumerate(tableau.basic) if old not in wanted]
        size, i = max(sizes, default=(_ZERO, 0))
        if size > tableau.noise:
            tableau.pivot(i, j, column)


class _Stop(NamedTuple):
    """After a step of this length, the variable of this row of the tableau is at this bound."""

    length: fmpz
    row: int
    bound: fmpz


class _Walk:
    """The point of a tableau. It takes the same objectives in turn as the exact simplex does.

    Each bound is widened by a tiny amount of its own, so that no step has the length 0.
    """

    def __init__(self, form: Form, tableau: _Tableau, start: Hint) -> None:
        self._tableau = tableau
        self._lower: list[fmpz | None] = []
        self._upper: list[fmpz | None] = []
        self._x: list[fmpz] = []
        self.endless: list[int] = []  # the variable that can move for ever, once one is found
        at_upper = set(start.at_upper)
        for j, bounds in enumerate(form.bounds):
            room = tableau.noise * (1024 + j * 389 % 1021)
            lower = None if bounds.lower is None else _fixed(bounds.lower, tableau.bits) - room
            upper = None if bounds.upper is None else _fixed(bounds.upper, tableau.bits) + room
            rest = upper if lower is None or (upper is not None and j in at_upper) else lower
            self._lower.append(lower)
            self._upper.append(upper)
            self._x.append(rest or _ZERO)
        levels = tableau.levels([self._x[j] for j in tableau.nonbasic])
        for j, level in zip(tableau.basic, levels, strict=True):
            self._x[j] = level

    @property
    def at_upper(self) -> list[int]:
        return [j for j in self._tableau.nonbasic if self._x[j] == self._upper[j]]

    def step(self) -> bool:
        """Move to a better vertex, and say whether there was one."""
        tableau, x = self._tableau, self._x
        violations = list(map(self._violation, tableau.basic))
        costs = tableau.sum_of_rows(violations) if any(violations) else tableau.costs()
        position = self._entering(costs)
        if position is None:
            return False
        entering, direction = tableau.nonbasic[position], 1 if costs[position] < 0 else -1
        column = tableau.column(position)
        stops = list(self._stops(position, direction, column))
        if not stops:
            self.endless = [entering]
            return False
        gain = abs(costs[position])
        stop = self._least_violation(stops, gain, column) if any(violations) else min(stops)
        change = direction * stop.length
        x[entering] += change
        for j, rate in zip(tableau.basic, column, strict=False):
            x[j] += rate * change >> tableau.bits
        if stop.row == _OWN:
            x[entering] = stop.bound
        else:
            x[tableau.basic[stop.row]] = stop.bound
            tableau.pivot(stop.row, position, column)
        return True

    def _violation(self, j: int) -> int:
        lower, upper, value = self._lower[j], self._upper[j], self._x[j]
        if lower is not None and value < lower:
            return -1
        return 1 if upper is not None and value > upper else 0

    def _entering(self, costs: list[fmpz]) -> int | None:
        """The place of the variable whose edge is about the steepest."""
        tableau, probes = self._tableau, self._tableau.probes()
        best, best_gain, best_length = None, _ZERO, fmpz(1)
        for position, (j, cost) in enumerate(zip(tableau.nonbasic, costs, strict=True)):
            gain, limit = abs(cost), self._upper[j] if cost < 0 else self._lower[j]
            if gain > tableau.noise and self._x[j] != limit:
                length = sum((abs(probe[position]) for probe in probes), _ZERO)
                if gain * best_length > best_gain * length:
                    best, best_gain, best_length = position, gain, length
        return best

    def _stops(self, position: int, direction: int, column: list[fmpz]) -> Iterator[_Stop]:
        """The bounds that lie ahead on an edge."""
        tableau, entering = self._tableau, self._tableau.nonbasic[position]
        own = (self._upper if direction > 0 else self._lower)[entering]
        if own is not None:
            yield _Stop(abs(own - self._x[entering]), _OWN, own)
        for i, j in enumerate(tableau.basic):
            rate, lower, upper, value = (
                direction * column[i],
                self._lower[j],
                self._upper[j],
                self._x[j],
            )
            if abs(rate) > tableau.noise:
                if lower is not None and (value < lower) == (rate > 0):
                    yield _Stop(((lower - value) << tableau.bits) // rate, i, lower)
                if upper is not None and (value > upper) == (rate < 0):
                    yield _Stop(((upper - value) << tableau.bits) // rate, i, upper)

    def _least_violation(self, stops: list[_Stop], gain: fmpz, column: list[fmpz]) -> _Stop:
        """The stop after which the sum of the violations, which falls by `gain` at first, rises."""
        for stop in sorted(stops):
            if stop.row == _OWN:
                break
            gain -= abs(column[stop.row])
            if gain <= self._tableau.noise:
                break
        return stop


def _fixed(number: fmpq, bits: int) -> fmpz:
    return (number.p << bits) // number.q
