"""The grid's LP in the masses of the cells, rather than in the values of Q.

It needs k >= 2, and suits a high k. Nothing in the volume of a face then cancels, whereas in
values it is a difference of order k, which floats lose. For the copulas the faces are the cells,
and only the margins and the user's conditions remain as rows.

A variable is the mass of all the cells that have one point of the grid at their top.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import chain, combinations_with_replacement, product

from flint import fmpq

from ..kernel.bound import GridBox, Side, corners
from ..kernel.certificate import Bounds
from ..lp.clock import Clock
from ..lp.exact.factor import subtract
from ..lp.exact.simplex import Answer
from ..lp.form import Sparse
from .program import GridProgram, GridRow
from .tall import TallProgram

_ZERO, _ONE = fmpq(0), fmpq(1)
_MASS, _FREE = Bounds(_ZERO, None), Bounds(None, None)
_FEW_POINTS = 100  # up to which the LP in values is quick, and gives shorter proofs
_MOST_ENTRIES = 4_000_000  # points times conditions
_HIGH_ORDER = 8  # from which on floats often fail on the LP in values


def suits_masses(program: GridProgram) -> bool:
    """Whether the question is better solved in masses."""
    d, k, n = program.grid.d, program.grid.k, len(program.points)
    is_high = k == d or (k >= _HIGH_ORDER and 3 * k > d)
    return is_high and n > _FEW_POINTS and n * len(program.grid.given) <= _MOST_ENTRIES


class MassProgram:
    """It answers by the variables and rows of the LP in values."""

    def __init__(self, program: GridProgram, clock: Clock) -> None:
        grid = program.grid
        self._program, self._clock, self._is_copula = program, clock, grid.k == grid.d
        self._counts = [_count_cells(point) for point in program.points]
        self._rows = [
            row._replace(terms=_by_cell(program, condition.terms))
            for row, condition in zip(program.rows, grid.given.values(), strict=False)
        ]
        self._rows += _margins(program)
        self._scales: dict[GridBox | str, fmpq] = {}  # of the faces, for a largest entry of 1
        for face, terms in () if self._is_copula else _faces(program, self._counts, clock):
            scale = self._scales[face] = 1 / max(terms.values())
            self._rows.append(GridRow(face, {j: c * scale for j, c in terms.items()}, _MASS))

    def least(self, sign: int) -> Answer:
        """The minimum of sign * target, or multipliers that show that there is no point."""
        program = self._program
        cost = {j: sign * c for j, c in _by_cell(program, program.grid.target).items()}
        bounds = [_MASS if self._is_copula else _FREE] * len(program.points)
        tall = TallProgram(bounds, self._rows, cost, self._clock)
        status, masses, y, _ = tall.minimum(lazy_first=False)
        weights = self._weights({} if status == "infeasible" else cost, y)
        # The multipliers of the margins and of single points follow from these.
        used = {i: w for i, row in enumerate(program.rows) if (w := weights.get(row.source))}
        each = [masses.get(j, _ZERO) / count for j, count in enumerate(self._counts)]
        return Answer(status, _values(program, each), used, {})

    def _weights(self, cost: Sparse, y: Sparse) -> dict[GridBox | str, fmpq]:
        """The multipliers by face and condition. A copula's cell has what is left of its cost."""
        weights, left = {}, dict(cost)
        for i, weight in y.items():
            source, terms, _ = self._rows[i]
            weights[source] = weight * self._scales.get(source, _ONE)
            subtract(left, weight, {j: fmpq(c) for j, c in terms.items()})
        for j, weight in left.items():
            weights[_cell_below(self._program.points[j])] = weight * self._counts[j]
        return weights


def _margins(program: GridProgram) -> Iterator[GridRow]:
    """The mass between each two neighbouring marks of an axis is their distance."""
    axes = Counter(program.grid.class_of)
    slabs: dict[Side, Sparse] = defaultdict(dict)
    for j, point in enumerate(program.points):
        for side, times in Counter(point).items():
            slabs[side][j] = fmpq(times, axes[side[0]])
    for (c, _, top), terms in slabs.items():
        width = program.grid.marks[c][top] - program.grid.marks[c][top - 1]
        yield GridRow("a margin", terms, Bounds(width, width))


def _faces(
    program: GridProgram, counts: list[int], clock: Clock
) -> Iterator[tuple[GridBox, Sparse]]:
    """Each k-face with its volume, also those that the LP in values has as bounds."""

    @cache
    def cells(box: GridBox) -> Counter[GridBox]:
        """How many cells of each kind lie in the box, by the point at their top."""
        if not box:
            return Counter([()])
        (c, low, high), found = box[-1], Counter[GridBox]()
        for (start, n), i in product(cells(box[:-1]).items(), range(low + 1, high + 1)):
            found[tuple(sorted([*start, (c, 0, i)]))] += n
        return found

    flat = [x for x in program.points if sum(i == 1 for *_, i in x) >= program.grid.k]
    for face in chain(flat, (row.source for row in program.rows)):
        if not isinstance(face, str):
            clock.tick()
            long = tuple(side for side in face if side[2] - side[1] > 1)
            short = [(c, 0, high) for c, low, high in face if high - low == 1]
            inside = {program.index[tuple(sorted([*x, *short]))]: n for x, n in cells(long).items()}
            yield face, {j: fmpq(n, counts[j]) for j, n in inside.items()}


def _by_cell(program: GridProgram, terms: Iterable[tuple[fmpq, GridBox]]) -> Sparse:
    """A sum of boxes of the question. As each is symmetric, it holds all of a variable or none."""
    total: Sparse = {}
    for coefficient, box in terms:
        tops = [
            combinations_with_replacement([(c, 0, i) for i in range(low + 1, high + 1)], n)
            for (c, low, high), n in Counter(box).items()
        ]
        inside = {program.index[sum(parts, ())]: _ONE for parts in product(*tops)}
        subtract(total, -coefficient, inside)
    return total


def _values(program: GridProgram, masses: list[fmpq]) -> Sparse:
    """Q at each point, from the mass of one cell below it and Q at that cell's other corners."""
    x: Sparse = {}
    for j, point in enumerate(program.points):
        others = (c * x.get(program.index[u], _ZERO) for c, u in corners(_cell_below(point)))
        x[j] = masses[j] - sum(others, _ZERO)
    return x


def _cell_below(point: GridBox) -> GridBox:
    return tuple((c, top - 1, top) for c, _, top in point)


def _count_cells(point: GridBox) -> int:
    """How many points of the whole grid this one stands for."""
    permutations = math.prod(map(math.factorial, Counter(c for c, _, _ in point).values()))
    return permutations // math.prod(map(math.factorial, Counter(point).values()))
