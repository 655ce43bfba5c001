"""The LP of the copulas, k = d, in the masses of the cells rather than in the values of Q.

Its rows are only the margins and the user's conditions, and nothing in them cancels. A variable
is the mass of all the cells that have one point of the grid at their top, up to symmetry.
"""

import math
from collections import Counter
from collections.abc import Iterable
from itertools import combinations_with_replacement, product

from flint import fmpq

from ..kernel.bound import GridBox
from ..kernel.certificate import Bounds
from ..lp.clock import Clock
from ..lp.factor import dot, subtract
from ..lp.form import Form, Sparse
from ..lp.simplex import Answer, Simplex
from .program import GridProgram

_ZERO, _ONE = fmpq(0), fmpq(1)
_FEW_POINTS = 100  # up to which the LP in values is quick, and gives shorter proofs
_MOST_ENTRIES = 4_000_000  # points times conditions


def suits_masses(program: GridProgram) -> bool:
    """Whether the question is about copulas, and better solved in masses."""
    grid, n = program.grid, len(program.points)
    return grid.k == grid.d and n > _FEW_POINTS and n * len(grid.given) <= _MOST_ENTRIES


def least_in_masses(program: GridProgram, sign: int, clock: Clock) -> Answer:
    """The minimum of sign * target, by the variables and rows of the LP in values."""
    from ..lp.search import search  # with HiGHS and NumPy

    form = _form(program, sign)
    answer = search(form, Simplex(form, clock, lift=True), clock)
    conditions = len(program.grid.given)
    cells = {row.source: i for i, row in enumerate(program.rows)}
    x: Sparse = {}
    y = {i: weight for i, weight in answer.y.items() if i < conditions and weight}
    for j, point in enumerate(program.points):
        count, x[j] = _count_cells(point), _ZERO
        value = answer.x.get(j, _ZERO) / count
        # The cell at the origin is no row, but a variable with its bounds.
        if (i := cells.get(tuple((c, top - 1, top) for c, _, top in point))) is not None:
            value -= sum((c * x[corner] for corner, c in program.rows[i].terms.items()), _ZERO)
            cost = _ZERO if answer.status == "infeasible" else form.cost[j]
            if weight := count * (cost - dot(form.columns[j], answer.y)):
                y[i] = weight
        x[j] = value
    return Answer(answer.status, x, y, {})


def _form(program: GridProgram, sign: int) -> Form:
    """The conditions, and then the mass between each two neighbouring marks of an axis."""
    grid, n = program.grid, len(program.points)
    columns: list[Sparse] = [{} for _ in range(n)]
    bounds = [row.bounds for row in program.rows[: len(grid.given)]]
    for i, condition in enumerate(grid.given.values()):
        for j, c in _by_cell(program, condition.terms).items():
            columns[j][i] = c
    slabs = {}
    for c, marks in enumerate(grid.marks):
        for top in range(1, len(marks)):
            slabs[c, 0, top] = len(bounds)
            bounds.append(Bounds(marks[top] - marks[top - 1], marks[top] - marks[top - 1]))
    axes = Counter(grid.class_of)
    for column, point in zip(columns, program.points, strict=True):
        column |= {
            slabs[side]: fmpq(times, axes[side[0]]) for side, times in Counter(point).items()
        }
    target, m = _by_cell(program, grid.target), len(bounds)
    return Form(
        n,
        m,
        columns + [{i: -_ONE} for i in range(m)],
        [Bounds(_ZERO, None)] * n + bounds,
        [sign * target.get(j, _ZERO) for j in range(n + m)],
    )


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


def _count_cells(point: GridBox) -> int:
    """How many points of the whole grid this one stands for."""
    permutations = math.prod(map(math.factorial, Counter(c for c, _, _ in point).values()))
    return permutations // math.prod(map(math.factorial, Counter(point).values()))
