"""A hint for a dense LP on which floats fail: the simplex method with hundreds of bits.

The numbers are those of `tableau`, in fixed point. Like any hint, the result may be wrong.
"""

from collections import defaultdict
from collections.abc import Container, Iterable, Iterator
from typing import NamedTuple

from flint import fmpq, fmpz

from ..clock import Clock
from ..form import Form, Hint, unequal_room
from .tableau import Tableau, fixed

_WORD = 64  # bits; a machine handles shorter numbers no faster
_ENOUGH_OF_A_FRACTION = 128  # bits; later ones seldom matter to the choice of a basis
_WORTH_A_TRY = 0.75  # of the ample precision; with more, a try that may fail saves too little
_MOST_BITS = 4096  # with longer numbers, a tableau is no quicker than exact pivots
_PIVOTS_PER_VARIABLE = 20  # rounding can make the method cycle, so it stops after so many
_OWN = -1  # in place of a row, for the variable that moves
_ZERO = fmpz(0)


def precisions(form: Form) -> list[int]:
    """The numbers of bits to try in turn. There are none if the model's numbers are too long."""
    bits = ample_bits(form)
    if bits > _MOST_BITS:
        return []
    hopeful = _hopeful_bits(form)
    tries = [hopeful] if hopeful < _WORTH_A_TRY * bits else []
    while bits <= _MOST_BITS:
        tries.append(bits)
        bits *= 2
    return tries


def ample_bits(form: Form) -> int:
    """A precision that holds products and quotients of the model's numbers, with room to spare."""
    numbers = [entry for column in form.columns for entry in column.values()]
    numbers += _costs_and_bounds(form)
    return _bits_for(max(map(fmpq.height_bits, numbers)))


def _hopeful_bits(form: Form) -> int:
    """A precision that follows how far the numbers lie from 1, and not how long they are.

    For example, (499/500)^40 has 359 bits and is close to 1. Of a row or column only the largest
    entry counts, in the hope that the small ones do not matter.
    """
    rows: dict[int, list[fmpq]] = defaultdict(list)
    for column in form.columns[: form.n]:
        for i, entry in column.items():
            rows[i].append(entry)
    columns = [list(column.values()) for column in form.columns if column]
    lone_numbers = [[number] for number in _costs_and_bounds(form)]
    groups = [*rows.values(), *columns, *lone_numbers]
    farthest = max(abs(max(map(_exponent, group))) for group in groups)
    return _bits_for(max(farthest, _ENOUGH_OF_A_FRACTION))


def _bits_for(length: int) -> int:
    """Room for the product of two numbers of this many bits, and a word more."""
    return 2 * max(length, _WORD) + _WORD


def _costs_and_bounds(form: Form) -> list[fmpq]:
    """Those that are finite and not 0."""
    bounds = [bound for pair in form.bounds for bound in pair]
    return [number for number in [*form.cost, *bounds] if number]


def _exponent(number: fmpq) -> int:
    """The binary logarithm of a number's size, to within 1."""
    return number.p.bit_length() - number.q.bit_length()


def precise_hint(form: Form, start: Hint, bits: int, clock: Clock) -> Hint:
    """The basis at which the simplex method ends, if it sets out from this one."""
    clock.stage = f"simplex with {bits} bits"
    tableau = Tableau(form, bits)
    _enter(tableau, start.tiers[0] if start.tiers else [], clock)
    walk = _Walk(form, tableau, start)
    for _ in range(_PIVOTS_PER_VARIABLE * (form.n + form.m)):
        clock.tick()
        if not walk.step():
            break
    return Hint([sorted(tableau.basic)], walk.at_upper, walk.endless)


def _enter(tableau: Tableau, basis: Iterable[int], clock: Clock) -> None:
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

    Each bound is widened by a tiny amount of its own, so that no step has the length 0. A pinned
    variable, such as the value of an equation, would swing from one side of that room to the other
    in steps that gain nothing. So it enters the basis only where nothing else ends a violation, as
    when one equation is a multiple of another.
    """

    def __init__(self, form: Form, tableau: Tableau, start: Hint) -> None:
        self._tableau = tableau
        self._lower: list[fmpz | None] = []
        self._upper: list[fmpz | None] = []
        self._x: list[fmpz] = []
        self._pinned: set[int] = set()
        self.endless: list[int] = []  # the variable that can move for ever, once one is found
        at_upper = set(start.at_upper)
        for j, bounds in enumerate(form.bounds):
            room = tableau.noise * unequal_room(j)
            lower = None if bounds.lower is None else fixed(bounds.lower, tableau.bits) - room
            upper = None if bounds.upper is None else fixed(bounds.upper, tableau.bits) + room
            rest = upper if lower is None or (upper is not None and j in at_upper) else lower
            self._lower.append(lower)
            self._upper.append(upper)
            self._x.append(rest or _ZERO)
            if lower is not None and bounds.lower == bounds.upper:
                self._pinned.add(j)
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
        costs = tableau.sum_of_rows(violations) if any(violations) else tableau.costs
        position = self._entering(costs, barred=self._pinned)
        if position is None and any(violations):
            position = self._entering(costs, barred=())
        if position is None:
            return False
        entering = tableau.nonbasic[position]
        direction = 1 if costs[position] < 0 else -1
        column = tableau.column(position)
        stops = list(self._stops(position, direction, column))
        if not stops:
            self.endless = [entering]
            return False
        gain = abs(costs[position])
        stop = self._least_violation(stops, gain, column) if any(violations) else min(stops)
        change = direction * stop.length
        x[entering] += change
        for j, rate in zip(tableau.basic, column, strict=True):
            x[j] += rate * change >> tableau.bits
        if stop.row == _OWN:
            x[entering] = stop.bound
        else:
            x[tableau.basic[stop.row]] = stop.bound
            tableau.pivot(stop.row, position, column)
        return True

    def _violation(self, j: int) -> int:
        """-1 if the variable is below its lower bound, 1 if it is above its upper one, or 0."""
        lower, upper, value = self._lower[j], self._upper[j], self._x[j]
        if lower is not None and value < lower:
            return -1
        return 1 if upper is not None and value > upper else 0

    def _entering(self, costs: list[fmpz], barred: Container[int]) -> int | None:
        """The place of the variable whose edge is about the steepest."""
        tableau = self._tableau
        one_probe, other_probe = tableau.probes
        best, best_gain, best_length = None, _ZERO, fmpz(1)
        for position, j in enumerate(tableau.nonbasic):
            cost = costs[position]
            limit = self._upper[j] if cost < _ZERO else self._lower[j]
            if j in barred or (limit is not None and self._x[j] == limit):
                continue
            gain = abs(cost)
            length = abs(one_probe[position]) + abs(other_probe[position])
            if gain > tableau.noise and gain * best_length > best_gain * length:
                best, best_gain, best_length = position, gain, length
        return best

    def _stops(self, position: int, direction: int, column: list[fmpz]) -> Iterator[_Stop]:
        """The bounds that lie ahead on an edge."""
        tableau, entering = self._tableau, self._tableau.nonbasic[position]
        own = (self._upper if direction > 0 else self._lower)[entering]
        if own is not None:
            yield _Stop(abs(own - self._x[entering]), _OWN, own)
        for i, j in enumerate(tableau.basic):
            rate = direction * column[i]
            if abs(rate) <= tableau.noise:
                continue
            lower, upper, value = self._lower[j], self._upper[j], self._x[j]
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
