"""The exact simplex method. It turns any hint, right or wrong, into an exact answer.

While a basic variable is out of bounds, the objective is the sum of the violations, or of those
that the hint suspects. If no pivot lowers such a sum, its multipliers prove the LP infeasible.

When the point stalls, the bounds that block it are widened, each at most once. After that Bland's
rule takes over, which cannot cycle. The answer always comes from a last pass on the true bounds.
"""

import math
from collections.abc import Collection, Iterator
from typing import NamedTuple, cast

from flint import fmpq

from ...kernel.certificate import Bounds
from ...kernel.rational import as_integers
from ..clock import Clock
from ..form import Form, Hint, Sparse, unequal_room
from ..model import is_crossed
from .factor import LiftingError, dot
from .vertex import Vertex

_ZERO = fmpq(0)
_PATIENCE = 20  # pivots that may leave the point in place before that counts as a stall
_TINY = fmpq(1, 2**100)  # far below what floats resolve, so that widening seldom moves the optimum


class Answer(NamedTuple):
    """An exact status with its evidence, by the indices of the form."""

    status: str
    x: Sparse
    y: Sparse  # the multipliers of the rows: a dual optimum or a Farkas vector
    ray: Sparse


class _Move(NamedTuple):
    """`entering` moves the point this far along the ray, to where `leaving` meets a bound."""

    entering: int
    leaving: int
    step: fmpq
    ray: Sparse


class Simplex:
    """A walk from the hinted basis. With `lift`, a large or dense basis is solved by lifting."""

    def __init__(self, form: Form, clock: Clock, *, lift: bool = False) -> None:
        self._form, self._clock, self._lift = form, clock, lift
        self.pivots = 0

    def finish(self, hint: Hint) -> Answer:
        """The answer, however many pivots it takes."""
        return cast(Answer, self.run(hint, math.inf))

    def run(self, hint: Hint, budget: float) -> Answer | Vertex:
        """The answer, or the vertex that this many pivots have led to."""
        form, last = self._form, self.pivots + budget
        if any(map(is_crossed, form.bounds)):
            return Answer("infeasible", {}, {}, {})
        self._report()
        vertex = Vertex(form, hint, self._clock, lift=self._lift)
        answer = self._walk(vertex, hint, last, widen=True)
        if vertex.form is not form:
            vertex.move_to(form)
            answer = self._walk(vertex, hint, last, widen=False)
        return answer or vertex

    def _walk(self, vertex: Vertex, hint: Hint, last: float, *, widen: bool) -> Answer | None:
        """Pivot until there is an answer. With `widen`, a stall first changes the bounds."""
        objective = {j: c for j, c in enumerate(vertex.form.cost) if c}
        stalled = 0  # pivots since the point last moved
        widened: set[int] = set()
        favoured = hint.suspects  # for the first pivot only
        while True:
            self._report()
            if widen and stalled >= _PATIENCE and vertex.basis - widened:
                vertex.move_to(_widened(vertex.form, vertex.basis - widened))
                widened |= vertex.basis
                stalled = 0
            try:
                move = _next_move(vertex, objective, hint, favoured, bland=stalled >= _PATIENCE)
            except LiftingError:
                vertex.stop_lifting()
                continue
            if isinstance(move, Answer):
                return move
            if self.pivots >= last:
                return None
            vertex.pivot(move.entering, move.leaving, move.step, move.ray)
            self.pivots += 1
            stalled = 0 if move.step else stalled + 1
            favoured = ()

    def _report(self) -> None:
        self._clock.stage = f"{self.pivots} exact pivots"
        self._clock.tick()


def _next_move(
    vertex: Vertex, objective: Sparse, hint: Hint, favoured: Collection[int], *, bland: bool
) -> _Move | Answer:
    """The next pivot, or the answer if there is none to make. May raise LiftingError."""
    violations = _violations(vertex)
    suspected = {j: violations[j] for j in hint.suspects if j in violations}
    cost = suspected or violations or objective
    y = vertex.multipliers(cost)
    improving = _entering(vertex, cost, y, favoured, bland=bland)
    if improving is None:
        return Answer("infeasible" if violations else "optimal", vertex.x, y, {})
    entering, direction = improving
    ray = vertex.edge(entering, direction)
    blocking = _blocking(vertex, ray, violations)
    if blocking is None:
        return Answer("unbounded", vertex.x, {}, ray)
    step, leaving = blocking
    return _Move(entering, leaving, step, ray)


def flaws(vertex: Vertex) -> int:
    """How far a vertex is from an optimum: the number of moves that improve the objective."""
    cost = dict(enumerate(vertex.form.cost))
    try:
        y = vertex.multipliers(cost)
    except LiftingError:
        vertex.stop_lifting()
        y = vertex.multipliers(cost)
    return sum(1 for _ in _improving(vertex, cost, y))


def _widened(form: Form, variables: set[int]) -> Form:
    """Move these bounds outwards by tiny unequal amounts, so that the point has room to move."""
    bounds = list(form.bounds)
    for j in variables:
        lower, upper = bounds[j]
        room = unequal_room(j) * _TINY
        bounds[j] = Bounds(
            None if lower is None else lower - room, None if upper is None else upper + room
        )
    return form._replace(bounds=bounds)


def _violations(vertex: Vertex) -> Sparse:
    """The gradient of the sum of the violations."""
    gradient, bounds = {}, vertex.form.bounds
    for j in vertex.basis:
        (lower, upper), value = bounds[j], vertex.x.get(j, _ZERO)
        if lower is not None and value < lower:
            gradient[j] = fmpq(-1)
        elif upper is not None and value > upper:
            gradient[j] = fmpq(1)
    return gradient


def _entering(
    vertex: Vertex, cost: Sparse, y: Sparse, favoured: Collection[int], *, bland: bool
) -> tuple[int, int] | None:
    """A variable and a direction that improve the cost: a favoured one, Bland's or the steepest."""
    best, steepest = None, _ZERO
    for j, direction, gain in _improving(vertex, cost, y):
        if bland or j in favoured:
            return j, direction
        if gain > steepest:
            best, steepest = (j, direction), gain
    return best


def _improving(vertex: Vertex, cost: Sparse, y: Sparse) -> Iterator[tuple[int, int, fmpq]]:
    """(variable, direction, gain) for each move that lowers the cost. The gains share a factor."""
    form, basis, x = vertex.form, vertex.basis, vertex.x
    common, integers = as_integers(list(y.values()), "the multipliers")
    prices = {i: fmpq(price) for i, price in zip(y, integers, strict=True) if price}
    scale = fmpq(common)
    for j, column in enumerate(form.columns):
        if j in basis:
            continue
        gain = dot(column, prices)
        if j in cost:
            gain -= cost[j] * scale
        if not gain:
            continue
        direction = 1 if gain.p > 0 else -1
        limit = form.bounds[j].upper if direction > 0 else form.bounds[j].lower
        if limit is None or limit != x.get(j, _ZERO):
            yield j, direction, abs(gain)


def _blocking(vertex: Vertex, ray: Sparse, violations: Sparse) -> tuple[fmpq, int] | None:
    """(step, variable) for the first bound met along the ray; ties go to the least index."""
    stops = []
    for j, rate in ray.items():
        lower, upper = vertex.form.bounds[j]
        if j not in violations:
            bound = upper if rate > 0 else lower
        elif violations[j] * rate < 0:
            bound = lower if rate > 0 else upper
        else:
            continue
        if bound is not None:
            stops.append(((bound - vertex.x.get(j, _ZERO)) / rate, j))
    return min(stops, default=None)
