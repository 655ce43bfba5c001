"""The default method: solve the reduced LP, and lift its solution to the symmetric LP."""

from collections.abc import Mapping
from typing import TypeVar

from flint import fmpq, fmpz_poly

from ..kernel.certificate import (
    SIGMA,
    Bounds,
    LinearProgram,
    LPCertificate,
    Problem,
    Row,
    Vector,
    VolumeCertificate,
)
from ..kernel.errors import CertifierError
from ..kernel.linear import reduced_costs
from ..kernel.rational import as_integers
from ..lp.solve import exact_solution
from .binomials import diagonal
from .reduced import aggregation_program, deltas, reduced_program

Entry = TypeVar("Entry")
_ZERO, _ONE = fmpq(0), fmpq(1)


def certificate_by_lp(problem: Problem) -> VolumeCertificate:
    """A certificate that the kernel has not seen yet."""
    bound = _solve(reduced_program(problem), problem)
    value, x = bound.value, bound.primal
    if value is None:
        raise CertifierError(f"the solver found no optimum for {problem}")
    if x.get("a") == x.get("b") or (problem.k > 1 and x.get("b") != _ONE):
        x = exact_solution(_widest_optimal_box(bound.model, value)).primal
    if problem.family == "aggregation":
        bound = _solve(aggregation_program(problem), problem)
    a, b = x.get("a", _ZERO), x.get("b", _ZERO)
    return VolumeCertificate(
        problem, value, a, b, _lift_point(problem, x), _lift_dual(problem, bound)
    )


def _solve(program: LinearProgram, problem: Problem) -> LPCertificate:
    """Solve without the delta_i that cannot improve the objective, which are most of them.

    For i < d its column is a nonnegative sum of the columns of a, q_0 and a slack, which cost 0.
    So the multipliers are right for the whole LP too.
    """
    sigma, cost = SIGMA[problem.quantity], program.objective
    idle = {x for x in deltas(problem.d - 1) if x not in cost or sigma * cost[x] < 0}

    def kept(vector: Mapping[str, Entry]) -> dict[str, Entry]:
        return {name: entry for name, entry in vector.items() if name not in idle}

    rows = {name: Row(kept(terms), bounds) for name, (terms, bounds) in program.rows.items()}
    smaller = program._replace(objective=kept(cost), variables=kept(program.variables), rows=rows)
    return exact_solution(smaller)._replace(model=program)


def _widest_optimal_box(program: LinearProgram, value: fmpq) -> LinearProgram:
    """An optimal vertex need not extend to a quasi-copula. This LP finds one that does."""
    optimal = Row(program.objective, Bounds(value, value))
    variables = {**program.variables, "b": Bounds(_ONE, _ONE)}
    return LinearProgram("min", _ZERO, {"a": _ONE}, variables, {**program.rows, "value": optimal})


def _lift_point(problem: Problem, x: Vector) -> tuple[fmpq, ...]:
    """q from its differences: delta_i adds z^i / (1-z)^min(i+1, k) to the series of q."""
    d, k = problem.d, problem.k
    one, weights = as_integers([x.get(name, _ZERO) for name in ["q_0", *deltas(d)]], "the point")
    q = fmpz_poly(weights[k:]) * fmpz_poly(diagonal(k - 1, d - k))
    q = q.left_shift(k)
    for i, weight in enumerate(weights[:k]):
        if weight:
            q += (weight * fmpz_poly(diagonal(i, d - i))).left_shift(i)
    return tuple(fmpq(q[i], one) if q[i] else _ZERO for i in range(d + 1))


def _lift_dual(problem: Problem, solution: LPCertificate) -> Vector:
    """A reduced row keeps its multiplier. A variable's reduced cost goes to the row that it is."""
    d, k, program = problem.d, problem.k, solution.model
    scale, weights = as_integers(list(solution.dual.values()), "the multipliers")
    objective = {name: c * scale for name, c in program.objective.items()}
    scaled = dict(zip(solution.dual, map(fmpq, weights), strict=True))
    cost = {name: abs(c) / scale for name, c in reduced_costs(program, objective, scaled).items()}
    dual = {row: abs(y) for row, y in solution.dual.items()}
    pair = (f"lipschitz[{d}]", f"upper[{d - 1}]")  # their sum is upper[d], which reads better
    if both := min(dual.get(row, _ZERO) for row in pair):
        dual |= {row: dual[row] - both for row in pair} | {f"upper[{d}]": both}
    dual["a_min"] = cost.get("a", _ZERO) + cost.get("b", _ZERO)  # b >= 0 is a_min + a_le_b
    dual["a_le_b"] = cost.get("b", _ZERO)
    dual["nonneg[0]"] = cost.get("q_0", _ZERO)
    for i, name in enumerate(deltas(d), start=1):
        dual[f"increasing[{min(i, k)},{i}]"] = cost.get(name, _ZERO)
    return dual
