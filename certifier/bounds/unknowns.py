"""Three choices of unknowns for the LP on a grid. Each is a multiple of one box's volume.

The values of Q suit most questions. But the volume of a k-dimensional face is a difference of order
k of such values, which floats lose when k is high, and there are many more faces than values. The
other two choices take faces themselves as unknowns, so that few rows remain.

Boxes are written as in kernel/grid.py. A side is (class of its axis, lower mark, upper mark), and
is raised if its lower mark is not 0. So for the cube [a,b]^d, the side (0, 0, 1) is [0,a],
(0, 0, 2) is [0,b], and (0, 1, 2) is [a,b]. program.py gives each unknown and each row its limits.
"""

import math
from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Iterator
from functools import cache
from itertools import accumulate, combinations_with_replacement, groupby, product

from flint import fmpq

from ..kernel.bound import next_faces, steps_at_top
from ..kernel.grid import Grid, GridBox, GridTerms, corners, raised_sides, replaced
from ..lp.exact.factor import subtract
from ..lp.form import Sparse

_ZERO, _ONE = fmpq(0), fmpq(1)
_FEW_POINTS = 100  # up to which the LP in values is quick, and gives shorter proofs
_HIGH_ORDER = 7  # from which on floats are slow on the LP in values, or fail
_MOST_ENTRIES = 50_000_000  # points times conditions; the LP in masses then fills the memory


class Unknowns(ABC):
    """Unknown number j is `scales[j]` times the volume of `boxes[j]`."""

    def __init__(self, grid: Grid, boxes: list[GridBox]) -> None:
        self.grid, self.boxes = grid, boxes
        self.scales = [1] * len(boxes)

    @abstractmethod
    def volume(self, box: GridBox) -> Sparse:
        """The volume of any box of the grid, as a sum of unknowns."""

    @abstractmethod
    def values(self, x: Sparse) -> list[fmpq]:
        """Q at the points of the grid, if the unknowns have these values."""

    def sum(self, terms: GridTerms) -> Sparse:
        """A sum of volumes as a sum of unknowns."""
        if len(terms) == 1 and terms[0][0] == 1:
            return self.volume(terms[0][1])
        total: Sparse = {}
        for coefficient, box in terms:
            subtract(total, -coefficient, self.volume(box))
        return total

    def limited_boxes(self) -> Iterator[GridBox]:
        """The boxes whose volumes Theorem G limits, apart from any that are unknowns."""
        grid, top, known = self.grid, self.grid.top, set(self.boxes)
        first_steps = [replaced(top, side, (side[0], 0, 1)) for side in dict.fromkeys(top)]
        for boxes in (self.k_faces(), steps_at_top(grid), first_steps, [top]):
            for box in boxes:
                if box not in known:
                    known.add(box)
                    yield box

    def k_faces(self) -> Iterator[GridBox]:
        """The k-dimensional faces of the cells. A side of one that starts at 0 is not raised."""
        grid = self.grid
        faces = dict.fromkeys(grid.points(), 0)
        for raised in range(grid.k + 1):
            if raised:
                faces = dict(next_faces(grid, faces))
            for face in faces:
                if raised + sum(high == 1 for _, _, high in face) >= grid.k:
                    yield face


class Values(Unknowns):
    """The values of Q at the points of the grid."""

    def __init__(self, grid: Grid) -> None:
        super().__init__(grid, grid.points())
        self._index = {point: j for j, point in enumerate(self.boxes)}

    def volume(self, box: GridBox) -> Sparse:
        total: Sparse = {}
        for c, point in corners(box):
            j = self._index[point]
            total[j] = total.get(j, _ZERO) + c
        return {j: c for j, c in total.items() if c}

    def values(self, x: Sparse) -> list[fmpq]:
        return [x.get(j, _ZERO) for j in range(len(self.boxes))]


class Masses(Unknowns):
    """The masses of the cells. Cells that differ by a permutation of axes share one unknown.

    For copulas the faces are the cells, and only the margins and the conditions remain as rows.
    """

    def __init__(self, grid: Grid) -> None:
        super().__init__(grid, [tuple((c, i - 1, i) for c, _, i in x) for x in grid.points()])
        self.scales = [_copies(cell) for cell in self.boxes]
        # For each class, the number of each choice of the cells' upper marks on its axes.
        self._numbers = []
        for c, n in Counter(grid.class_of).items():
            choices = combinations_with_replacement(range(1, len(grid.marks[c])), n)
            self._numbers.append({tops: j for j, tops in enumerate(choices)})
        self._cells_in = cache(self._count_cells_in)

    def volume(self, box: GridBox) -> Sparse:
        shares = {0: _ONE}
        for c, sides in groupby(box, key=lambda side: side[0]):
            numbers = self._numbers[c]
            own = [
                (numbers[tops], fmpq(inside, _orderings(tops)))
                for tops, inside in self._cells_in(tuple(sides)).items()
            ]
            size = len(numbers)
            shares = {
                i * size + j: x if y == 1 else x * y for i, x in shares.items() for j, y in own
            }
        return shares

    def values(self, x: Sparse) -> list[fmpq]:
        known = {cell: x.get(j, _ZERO) / self.scales[j] for j, cell in enumerate(self.boxes)}

        def volume(box: GridBox) -> fmpq:
            """Cut the last cells off the first side that holds more than one."""
            if box not in known:
                c, _, high = side = next(side for side in box if side[2] - side[1] > 1)
                last, rest = (c, high - 1, high), (c, 0, high - 1)
                known[box] = volume(replaced(box, side, last)) + volume(replaced(box, side, rest))
            return known[box]

        return [volume(point) for point in self.grid.points()]

    def k_faces(self) -> Iterator[GridBox]:
        """For k = d they are the unknowns."""
        return iter(()) if self.grid.k == self.grid.d else super().k_faces()

    def _count_cells_in(self, sides: GridBox) -> Counter[tuple[int, ...]]:
        """For the sides of one class, how many cells lie within them, by their upper marks."""
        if not sides:
            return Counter([()])
        _, low, high = sides[0]
        found = Counter[tuple[int, ...]]()
        for (tops, n), i in product(self._cells_in(sides[1:]).items(), range(low + 1, high + 1)):
            found[tuple(sorted([*tops, i]))] += n
        return found


class Chain(Unknowns):
    """For a cube [a,b]^d, the d + 1 faces that imply all others (docs/mathematics.md, Lemma 4).

    With q_i for Q at a vertex that has b on i axes, take a box with j sides [a,b], i sides [0,b]
    and the other sides [0,a]. Its volume is the j-th difference of q at i. The unknowns are the
    differences of order j < k at 0, and then those of order k at each i.
    """

    def __init__(self, grid: Grid) -> None:
        d, k = grid.d, grid.k
        places = [(j, 0) for j in range(k)] + [(k, i) for i in range(d - k + 1)]
        first, long, raised = (0, 0, 1), (0, 0, 2), (0, 1, 2)
        super().__init__(
            grid, [(first,) * (d - i - j) + (long,) * i + (raised,) * j for j, i in places]
        )

    def volume(self, box: GridBox) -> Sparse:
        k, j, i = self.grid.k, len(raised_sides(box)), box.count((0, 0, 2))
        if j >= k:  # a difference of order j - k of the k-th differences
            more = j - k
            return {
                k + i + s: fmpq((-1) ** (more - s) * math.comb(more, s)) for s in range(more + 1)
            }
        # Taylor's formula for sequences, with the k-th differences in its remainder.
        at_0 = {r: math.comb(i, r - j) for r in range(j, k)}
        remainder = {k + s: math.comb(i - 1 - s, k - 1 - j) for s in range(i)}
        return {unknown: fmpq(c) for unknown, c in (at_0 | remainder).items() if c}

    def values(self, x: Sparse) -> list[fmpq]:
        k = self.grid.k
        differences = [x.get(unknown, _ZERO) for unknown in range(k, len(self.boxes))]
        for j in reversed(range(k)):
            differences = list(accumulate(differences, initial=x.get(j, _ZERO)))
        return differences

    def k_faces(self) -> Iterator[GridBox]:
        """They are the unknowns."""
        return iter(())


def unknowns_for(grid: Grid) -> Unknowns:
    """The choice in which the question is solved best."""
    is_one_cube = len(grid.marks) == 1 and len(grid.marks[0]) == 3  # the marks 0, a and b
    if is_one_cube:
        return Chain(grid)
    values = Values(grid)
    points = len(values.boxes)
    is_high = grid.k == grid.d or grid.k >= _HIGH_ORDER
    if is_high and points > _FEW_POINTS and points * len(grid.given) <= _MOST_ENTRIES:
        return Masses(grid)
    return values


def _copies(cell: GridBox) -> int:
    """How many cells of the whole grid this one stands for."""
    by_class = groupby(cell, key=lambda side: side[0])
    return math.prod(_orderings(tuple(high for _, _, high in sides)) for _, sides in by_class)


@cache
def _orderings(tops: tuple[int, ...]) -> int:
    """
    >>> _orderings((1, 1, 2))
    3
    """
    repeats = Counter(tops).values()
    return math.factorial(len(tops)) // math.prod(map(math.factorial, repeats))
