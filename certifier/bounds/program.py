"""The LP on a question's grid, by index, and its multipliers under the certificate's names.

Each row and each unknown is the volume of a box, and has the limits that every admissible Q keeps.
"""

from collections import defaultdict
from typing import NamedTuple

from flint import fmpq

from ..kernel.certificate import Bounds
from ..kernel.grid import Grid, GridBox, raised_sides
from ..lp.clock import Clock
from ..lp.exact.factor import subtract
from ..lp.form import Sparse
from .rows import Weights, named, with_boxes_joined
from .unknowns import Masses, Unknowns

_ZERO, _ONE = fmpq(0), fmpq(1)
_ROWS_BETWEEN_TICKS = 256


class Constraint(NamedTuple):
    """Bounds on a sum of unknowns."""

    terms: Sparse
    bounds: Bounds


class GridProgram:
    """The rows start with the user's conditions. The others go with `row_boxes`."""

    def __init__(self, unknowns: Unknowns, clock: Clock) -> None:
        clock.stage = "building the grid"
        self.unknowns, self.grid = unknowns, unknowns.grid
        self.target = unknowns.sum(self.grid.target)
        self.bounds = [
            _times(scale, limits_of(self.grid, box))
            for box, scale in zip(unknowns.boxes, unknowns.scales, strict=True)
        ]
        self.rows = []
        for row in self.grid.given.values():
            clock.tick()
            bounds = Bounds(-row.number, -row.number if row.is_equation else None)
            self.rows.append(Constraint(unknowns.sum(row.terms), bounds))
        self.row_boxes: list[GridBox] = []
        self._row_scales: list[fmpq] = []
        for i, box in enumerate(unknowns.limited_boxes()):
            if i % _ROWS_BETWEEN_TICKS == 0:
                clock.tick()
            self._add_row(box)

    def _add_row(self, box: GridBox) -> None:
        terms, limits, scale = self.unknowns.volume(box), limits_of(self.grid, box), _ONE
        if isinstance(self.unknowns, Masses):  # where a face may hold a tiny share of each unknown
            scale = 1 / max(terms.values())
            terms, limits = {j: scale * c for j, c in terms.items()}, _times(scale, limits)
        self.rows.append(Constraint(terms, limits))
        self.row_boxes.append(box)
        self._row_scales.append(scale)

    def named_multipliers(self, cost: Sparse, y: Sparse) -> dict[str, fmpq]:
        """The certificate's multipliers, from those of the rows at a minimum of the cost.

        What the rows leave of an unknown's cost goes to one of its own limits.
        """
        conditions = list(self.grid.given)
        dual, left, by_box = {}, dict(cost), {}
        for i, weight in sorted(y.items()):
            subtract(left, weight, self.rows[i].terms)
            if i < len(conditions):
                dual[conditions[i]] = weight
            else:
                place = i - len(conditions)
                by_box[self.row_boxes[place]] = weight * self._row_scales[place]
        for j, weight in left.items():
            by_box[self.unknowns.boxes[j]] = weight * self.unknowns.scales[j]
        weights: Weights = {
            (self._kind(box, weight), box): abs(weight) for box, weight in by_box.items() if weight
        }
        return dual | named(self.grid, with_boxes_joined(self.grid, weights))

    def short_proof(self, sign: int, end: fmpq) -> dict[str, fmpq] | None:
        """One row for each term, if the end is what the limits of the target's own boxes give."""
        by_box: dict[GridBox, fmpq] = defaultdict(fmpq)
        for coefficient, box in self.grid.target:
            by_box[box] += sign * coefficient
        weights, reached = {}, _ZERO
        for box, weight in by_box.items():
            limits = limits_of(self.grid, box)
            limit = limits.lower if weight > 0 else limits.upper
            if limit is None or not weight:
                return None
            weights[self._kind(box, weight), box] = abs(weight)
            reached += weight * limit
        return named(self.grid, weights) if reached == sign * end else None

    def _kind(self, box: GridBox, weight: fmpq) -> str:
        """The kind of row that gives the box its upper limit if weight < 0, or else its lower."""
        if weight < 0:
            return "lipschitz" if raised_sides(box) else "upper"
        return "lower" if limits_of(self.grid, box).lower else "increasing"


def limits_of(grid: Grid, box: GridBox) -> Bounds:
    """The least and the greatest volume that the grid's rows for this very box allow."""
    raised = raised_sides(box)
    if not raised:
        u = [grid.marks[c][i] for c, _, i in box]
        return Bounds(max(sum(u, _ZERO) - grid.d + 1, _ZERO), min(u))
    if len(raised) == 1:
        ((c, low, high),) = raised
        return Bounds(_ZERO, grid.marks[c][high] - grid.marks[c][low])
    return Bounds(_ZERO if len(raised) <= grid.k else None, None)


def _times(scale: fmpq | int, bounds: Bounds) -> Bounds:
    return Bounds(*(None if bound is None else scale * bound for bound in bounds))
