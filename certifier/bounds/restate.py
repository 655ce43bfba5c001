"""A bound proof restated for an explicit LP, which other programs can solve and check."""

from flint import fmpq

from ..kernel.bound import Grid, GridBox
from ..kernel.certificate import Bounds, LinearProgram, LPCertificate, Row
from ..kernel.proof import BoundProof, LPProof
from ..lp.clock import Clock
from ..lp.form import Sparse
from ..store import certify_lp
from .program import GridProgram

_ZERO = fmpq(0)


def restate_bound(proof: BoundProof, name: str) -> LPProof:
    """The grid's LP with the evidence of this name, which the kernel has checked as such.

    The variable q_1_3 is Q at mark 1 of the first axis and mark 3 of the second.
    """
    question, status, ends, evidence = proof.certificate
    grid, (primal, dual) = Grid(question), evidence[name]
    program = GridProgram(grid, Clock())
    variables = [_variable(grid, point) for point in program.points]

    def named(vector: Sparse) -> dict[str, fmpq]:
        return {variables[j]: c for j, c in vector.items()}

    rows = {}
    for source, terms, bounds in program.rows:
        label = source if isinstance(source, str) else program.name("increasing", source)
        rows[label] = Row(named({j: fmpq(c) for j, c in terms.items()}), bounds)
    # The bounds of the variables take the place of the multipliers of single points.
    sign, y = -1 if name == "upper" else 1, {}
    for label, weight in dual.items():
        constant, volumes, _ = grid.row(label)
        if label in grid.given or any(low for _, low, _ in volumes[0][1]):
            rows.setdefault(
                label, Row(named(program.by_variable(volumes)), Bounds(-constant, None))
            )
            y[label] = sign * weight
    model = LinearProgram(
        "max" if name == "upper" else "min",
        _ZERO,
        named(program.target),
        dict(zip(variables, program.bounds, strict=True)),
        rows,
    )
    if status == "infeasible":
        return certify_lp(LPCertificate(model, "infeasible", None, {}, y, {}))
    point = dict(zip(variables, primal, strict=True))
    return certify_lp(LPCertificate(model, "optimal", ends.get(name, _ZERO), point, y, {}))


def _variable(grid: Grid, point: GridBox) -> str:
    return "q_" + "_".join(str(i) for *_, i in grid.in_axis_order(point))
