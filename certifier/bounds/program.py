"""The LP on a question's grid, by index, and its multipliers under the certificate's names.

Its variables are the values at the grid's points, each between W and min. Of the faces that the
kernel checks, it has only those that the others do not imply.
"""

from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from flint import fmpq

from ..kernel.bound import Grid, GridBox, corners, next_faces
from ..kernel.certificate import Bounds
from ..lp.clock import Clock
from ..lp.exact.factor import subtract
from ..lp.form import Sparse

_ZERO = fmpq(0)
_NONNEGATIVE = Bounds(_ZERO, None)


class GridRow(NamedTuple):
    """Bounds on a sum of variables. `source` is a face, or the name of a user's condition."""

    source: GridBox | str
    terms: Mapping[int, int] | Sparse
    bounds: Bounds


class GridProgram:
    """The rows start with the user's conditions. `target` is by variable."""

    def __init__(self, grid: Grid, clock: Clock) -> None:
        clock.stage = "building the grid"
        self.grid, self.points = grid, grid.points()
        self.index = {point: j for j, point in enumerate(self.points)}
        self.bounds = [self._frechet_bounds(point) for point in self.points]
        self.target = self.by_variable(grid.target)
        self.rows = []
        for name, (constant, terms, is_equation) in grid.given.items():
            bounds = Bounds(-constant, -constant if is_equation else None)
            self.rows.append(GridRow(name, self.by_variable(terms), bounds))
        for i, face in enumerate(self._faces()):
            if i % 4096 == 0:
                clock.tick()
            volume = {self.index[point]: c for c, point in corners(face)}
            self.rows.append(GridRow(face, volume, self._face_bounds(face)))

    def by_variable(self, terms: Iterable[tuple[fmpq, GridBox]]) -> Sparse:
        """A sum of volumes as a sum of variables."""
        total: Sparse = {}
        for coefficient, box in terms:
            subtract(total, -coefficient, {self.index[x]: fmpq(c) for c, x in corners(box)})
        return total

    def named_multipliers(self, cost: Sparse, y: Sparse) -> dict[str, fmpq]:
        """The certificate's multipliers, from those of the rows at a minimum of the cost.

        What the rows leave of a variable's cost goes to one of its bounds.
        """
        dual, reduced, boxes = {}, dict(cost), {}
        for i, weight in sorted(y.items()):
            source, terms, _ = self.rows[i]
            subtract(reduced, weight, {j: fmpq(c) for j, c in terms.items()})
            if isinstance(source, str):
                dual[source] = weight
            else:
                boxes[source] = weight
        for box, weight in _joined(boxes).items():
            kind = "increasing" if weight > 0 else "lipschitz"
            dual[self.name(kind, box)] = abs(weight)
        for j, weight in sorted(reduced.items()):
            kind = "upper" if weight < 0 else "lower" if self.bounds[j].lower else "increasing"
            dual[self.name(kind, self.points[j])] = abs(weight)
        return dual

    def name(self, kind: str, box: GridBox) -> str:
        """The name of a row, such as increasing[1:2,0:3]."""
        return f"{kind}[{','.join(f'{i}:{j}' for _, i, j in self.grid.in_axis_order(box))}]"

    def _faces(self) -> Iterator[GridBox]:
        """The k-faces of the cells. A side of one that starts at 0 is not raised."""
        faces = dict.fromkeys(self.points, 0)
        for raised in range(1, self.grid.k + 1):
            faces = dict(next_faces(faces))
            missing = self.grid.k - raised
            yield from (f for f in faces if not missing or sum(i == 1 for *_, i in f) >= missing)

    def _face_bounds(self, face: GridBox) -> Bounds:
        """For k >= 2 the Lipschitz condition follows from the other rows."""
        if self.grid.k > 1:
            return _NONNEGATIVE
        ((c, low, high),) = (side for side in face if side[1])
        return Bounds(_ZERO, self.grid.marks[c][high] - self.grid.marks[c][low])

    def _frechet_bounds(self, point: GridBox) -> Bounds:
        u = [self.grid.marks[c][i] for c, _, i in point]
        return Bounds(max(sum(u, _ZERO) - self.grid.d + 1, _ZERO), min(u))


def _joined(faces: dict[GridBox, fmpq]) -> dict[GridBox, fmpq]:
    """The same weighted sum in fewer boxes: neighbours of equal weight become one box.

    Every face has a raised side, and so has each box that results.

    >>> _joined({((0, 1, 2), (1, 0, 1)): 5, ((0, 1, 2), (1, 1, 2)): 5})
    {((0, 1, 2), (1, 0, 2)): 5}
    """
    boxes, waiting = dict(faces), sorted(faces, reverse=True)
    while waiting:
        box = waiting.pop()
        for side in dict.fromkeys(box) if box in boxes else ():
            c, low, high = side
            others = list(box)
            others.remove(side)
            neighbour = tuple(sorted([*others, (c, high, high + 1)]))
            union = tuple(sorted([*others, (c, low, high + 1)]))
            if (
                boxes.get(neighbour) == boxes[box]
                and union not in boxes
                and any(s[1] for s in union)
            ):
                boxes[union] = boxes.pop(box)
                del boxes[neighbour]
                waiting.append(union)
                break
    return dict(sorted(boxes.items()))
