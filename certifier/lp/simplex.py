"""The exact simplex method. It turns any hint, right or wrong, into an exact answer.

Each round factors the basis afresh and derives the point and the multipliers from it. While a
basic variable is out of bounds, the objective is the sum of the violations.

When the point stalls, the bounds that block it are widened, each at most once. After that Bland's
rule takes over, which cannot cycle. The answer always comes from a last pass on the true bounds.
"""

from itertools import count
from typing import NamedTuple

from flint import fmpq

from ..kernel.certificate import Bounds
from ..kernel.rational import as_integers
from .clock import Clock
from .factor import Factor, dot, subtract
from .form import Form, Hint, Sparse
from .model import is_crossed

_ZERO = fmpq(0)
_PATIENCE = 20  # pivots that may leave the point in place before that counts as a stall


class Answer(NamedTuple):
    """An exact status with its evidence, by the indices of the form."""

    status: str
    x: Sparse
    y: Sparse  # the multipliers of the rows: a dual optimum or a Farkas vector
    ray: Sparse
    pivots: int


def simplex(form: Form, hint: Hint, clock: Clock) -> Answer:
    """Pivot from the hinted basis until the LP is optimal, infeasible or unbounded."""
    if any(map(is_crossed, form.bounds)):
        return Answer("infeasible", {}, {}, {}, 0)
    working = form._replace(bounds=list(form.bounds))
    answer, hint = _pivot(working, hint, clock, 0, widen=True)
    if working.bounds != form.bounds:
        answer, _ = _pivot(form, hint, clock, answer.pivots, widen=False)
    return answer


def _pivot(form: Form, hint: Hint, clock: Clock, done: int, *, widen: bool) -> tuple[Answer, Hint]:
    """The answer and its basis. With `widen`, a stall first changes the form's bounds."""
    tiers, at_upper = hint.tiers, set(hint.at_upper)
    objective = {j: c for j, c in enumerate(form.cost) if c}
    stalled, widened = 0, set[int]()
    for pivots in count(done):
        clock.stage = f"{pivots} exact pivots"
        clock.tick()
        factor = Factor(form, tiers, clock)
        basis = set(factor.basis)
        if widen and stalled >= _PATIENCE and basis - widened:
            _widen(form.bounds, basis - widened)
            stalled, widened = 0, widened | basis
        x = _vertex(form, factor, basis, at_upper)
        violations = _violations(form, basis, x)
        cost = violations or objective
        y = factor.solve_transposed(cost)
        entering = _entering(form, basis, x, cost, y, bland=stalled >= _PATIENCE)
        if entering is None:
            answer = Answer("infeasible" if violations else "optimal", x, y, {}, pivots)
            break
        j, direction = entering
        ray = {i: -direction * rate for i, rate in factor.solve(form.columns[j]).items()}
        ray[j] = fmpq(direction)
        blocking = _blocking(form, x, ray, violations)
        if blocking is None:
            answer = Answer("unbounded", x, {}, ray, pivots)
            break
        step, leaving, bound = blocking
        stalled = 0 if step else stalled + 1
        tiers = [sorted((basis | {j}) - {leaving})]
        (at_upper.add if bound == form.bounds[leaving].upper else at_upper.discard)(leaving)
    return answer, Hint([factor.basis], at_upper)


def _widen(bounds: list[Bounds], variables: set[int]) -> None:
    """Move these bounds outwards by tiny unequal amounts, so that the point has room to move."""
    for j in variables:
        (lower, upper), room = bounds[j], fmpq(1024 + j * 389 % 1021, 2**100)
        bounds[j] = Bounds(
            None if lower is None else lower - room, None if upper is None else upper + room
        )


def _vertex(form: Form, factor: Factor, basis: set[int], at_upper: set[int]) -> Sparse:
    """The point with every nonbasic variable at a bound, or at 0 if it has none."""
    x: Sparse = {}
    residual: Sparse = {}
    for j, (lower, upper) in enumerate(form.bounds):
        bound = upper if lower is None or (upper is not None and j in at_upper) else lower
        if bound and j not in basis:
            x[j] = bound
            subtract(residual, bound, form.columns[j])
    return x | factor.solve(residual)


def _violations(form: Form, basis: set[int], x: Sparse) -> Sparse:
    """The gradient of the sum of the violations."""
    gradient = {}
    for j in basis:
        (lower, upper), value = form.bounds[j], x.get(j, _ZERO)
        if lower is not None and value < lower:
            gradient[j] = fmpq(-1)
        elif upper is not None and value > upper:
            gradient[j] = fmpq(1)
    return gradient


def _entering(
    form: Form, basis: set[int], x: Sparse, cost: Sparse, y: Sparse, *, bland: bool
) -> tuple[int, int] | None:
    """A variable and a direction that improve the cost: the steepest, or Bland's first."""
    common, integers = as_integers(list(y.values()), "the multipliers")
    prices = {i: fmpq(price) for i, price in zip(y, integers, strict=True) if price}
    best, steepest, scale = None, _ZERO, fmpq(common)
    for j, column in enumerate(form.columns):
        if j in basis:
            continue
        gain = dot(column, prices)
        if j in cost:
            gain -= cost[j] * scale
        if not gain:
            continue
        direction = 1 if gain > _ZERO else -1
        limit = form.bounds[j].upper if direction > 0 else form.bounds[j].lower
        if limit is None or limit != x.get(j, _ZERO):
            if bland:
                return j, direction
            if abs(gain) > steepest:
                best, steepest = (j, direction), abs(gain)
    return best


def _blocking(
    form: Form, x: Sparse, ray: Sparse, violations: Sparse
) -> tuple[fmpq, int, fmpq] | None:
    """(step, variable, bound) for the first bound met along the ray; ties go to the least index."""
    stops = []
    for j, rate in ray.items():
        lower, upper = form.bounds[j]
        if j not in violations:
            bound = upper if rate > 0 else lower
        elif violations[j] * rate < 0:
            bound = lower if rate > 0 else upper
        else:
            continue
        if bound is not None:
            stops.append(((bound - x.get(j, _ZERO)) / rate, j, bound))
    return min(stops, default=None)
