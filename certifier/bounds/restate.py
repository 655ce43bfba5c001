"""A bound proof restated for an explicit LP, which other programs can solve and check."""

from flint import fmpq

from ..kernel.bound import steps_at_top
from ..kernel.certificate import Bounds, LinearProgram, LPCertificate, Row
from ..kernel.grid import Grid, GridBox, GridRow, GridTerms, grid_of, raised_sides
from ..kernel.proof import BoundProof, LPProof
from ..store import certify_lp
from .program import limits_of
from .rows import row_name
from .unknowns import Values

_ZERO, _ONE = fmpq(0), fmpq(1)


def restate_bound(proof: BoundProof, name: str) -> LPProof:
    """The grid's LP with the evidence of this name, which the kernel has checked as such.

    The variable q_1_3 is Q at mark 1 of the first axis and mark 3 of the second.
    """
    question, status, ends, evidence, version = proof.certificate
    grid, (primal, dual) = grid_of(question, version), evidence[name]
    lp = _ExplicitProgram(grid)
    # The bounds of the variables take the place of the multipliers of single points.
    sign, y = -1 if name == "upper" else 1, {}
    for label, weight in dual.items():
        row = grid.row(label)
        if label in grid.given or raised_sides(row.terms[0][1]):
            lp.add_row(label, row)
            y[label] = sign * weight
    sense = "max" if name == "upper" else "min"
    model = LinearProgram(sense, _ZERO, lp.by_variable(grid.target), lp.variables, lp.rows)
    if status == "infeasible":
        return certify_lp(LPCertificate(model, "infeasible", None, {}, y, {}))
    point = dict(zip(lp.variables, primal, strict=True))
    return certify_lp(LPCertificate(model, "optimal", ends.get(name, _ZERO), point, y, {}))


class _ExplicitProgram:
    """The LP of Theorem G in the values of Q, with names for its variables and rows."""

    def __init__(self, grid: Grid) -> None:
        self._grid, self._values = grid, Values(grid)
        self._names = [_variable(grid, point) for point in self._values.boxes]
        limits = [limits_of(grid, point) for point in self._values.boxes]
        self.variables = dict(zip(self._names, limits, strict=True))
        self.rows: dict[str, Row] = {}
        for name, row in grid.given.items():
            self.add_row(name, row)
        for face in filter(raised_sides, self._values.k_faces()):
            bounds = limits_of(grid, face) if grid.k == 1 else Bounds(_ZERO, None)
            volume = self.by_variable([(_ONE, face)])
            self.rows[row_name(grid, "increasing", face)] = Row(volume, bounds)
        # On a grid that reaches 1 on every axis, these steps are fixed by the margins.
        if grid.k > 1 and any(marks[-1] < 1 for marks in grid.marks):
            for step in steps_at_top(grid):
                name = row_name(grid, "lipschitz", step)
                self.add_row(name, grid.row(name))

    def add_row(self, name: str, row: GridRow) -> None:
        if name not in self.rows:
            least = -self._grid.constant(row)
            bounds = Bounds(least, least if row.is_equation else None)
            self.rows[name] = Row(self.by_variable(row.terms), bounds)

    def by_variable(self, terms: GridTerms) -> dict[str, fmpq]:
        return {self._names[j]: c for j, c in self._values.sum(terms).items()}


def _variable(grid: Grid, point: GridBox) -> str:
    return "q_" + "_".join(str(i) for *_, i in grid.in_axis_order(point))
