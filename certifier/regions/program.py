"""The LP of one piece, whose variables are the grid's unknowns and then the letters."""

from collections.abc import Iterator
from typing import NamedTuple

from flint import fmpq

from ..bounds.program import Constraint
from ..bounds.rows import fewer_rows, row_name
from ..bounds.tall import TallProgram
from ..bounds.unknowns import unknowns_for
from ..kernel.certificate import Bounds
from ..kernel.grid import Grid, GridBox, raised_sides
from ..kernel.letters import Form, Point, value_of
from ..kernel.region import Piece
from ..lp.clock import Clock
from ..lp.exact.factor import dot, subtract
from ..lp.exact.simplex import Answer, Simplex
from ..lp.form import Hint, Sparse

_ZERO = fmpq(0)
_FREE, _NONNEGATIVE = Bounds(None, None), Bounds(_ZERO, None)
_SMALL = 40_000  # rows times variables, up to which exact pivots from a near vertex beat HiGHS


class UnboundedLetterError(Exception):
    """The conditions let this letter take values of any size."""

    def __init__(self, letter: str) -> None:
        self.letter = letter


class EmptyPieceError(Exception):
    """No Q meets the conditions on this piece. The multipliers prove that -1 >= 0."""

    def __init__(self, dual: dict[str, fmpq]) -> None:
        self.dual = dual


class Minimum(NamedTuple):
    """Where a form is least."""

    point: Point  # the letters, and then the target
    answer: Answer
    cost: Sparse


class PieceProgram:
    """Each row of the grid is a row here. So is each inequality of the piece, without a name."""

    def __init__(self, piece: Piece, clock: Clock) -> None:
        self._piece, self._clock = piece, clock
        grid = piece.grid
        unknowns = self._unknowns = unknowns_for(grid)
        self._first_letter = len(unknowns.boxes)
        self._bounds = [
            _NONNEGATIVE if len(raised_sides(box)) <= grid.k else _FREE for box in unknowns.boxes
        ]
        self._bounds += [_FREE] * len(piece.question.letters)
        self._target = unknowns.sum(grid.target)

        self._names = list(grid.given)
        for box in unknowns.boxes:  # whose row `increasing` is the variable's own bound
            self._names += [x for x in rows_of_box(grid, box) if not x.startswith("increasing")]
        for box in unknowns.limited_boxes():
            self._names += rows_of_box(grid, box)
        self._rows = []
        for name in self._names:
            clock.tick()
            row = grid.row(name)
            terms, constant = unknowns.sum(row.terms), piece.constant(name, row)
            self._rows.append(self._constraint(terms, constant, is_equation=row.is_equation))
        self._rows += [self._constraint({}, form) for form in piece.extent.forms if any(form[1:])]
        self._form = TallProgram(self._bounds, self._rows, {}, clock).form()

    def minimum(self, form: Form, near: Minimum | None = None) -> Minimum:
        """The minimum of a form in the letters and the target. The search starts at `near`."""
        *in_letters, slope = form
        constant = self._piece.question.constant
        cost = self._with_letters({}, tuple(in_letters))
        subtract(cost, -slope, self._with_letters(self._target, constant))
        answer = self._solve(cost, near)
        letters = self._piece.question.letters
        if answer.status == "infeasible":
            raise EmptyPieceError(self._contradiction(answer.y))
        if answer.status == "unbounded":
            moving = (x for j, x in enumerate(letters, self._first_letter) if answer.ray.get(j))
            raise UnboundedLetterError(next(moving))
        at = tuple(answer.x.get(self._first_letter + i, _ZERO) for i in range(len(letters)))
        target = dot(self._target, answer.x) + value_of(constant, at)
        return Minimum((*at, target), answer, cost)

    def witness(self, minimum: Minimum) -> tuple[fmpq, ...]:
        """Q at the points of the grid."""
        return tuple(self._unknowns.values(minimum.answer.x))

    def multipliers(self, minimum: Minimum) -> dict[str, fmpq]:
        """Those of the grid's rows. The piece's own inequalities make up the remainder."""
        return self._named(minimum.cost, minimum.answer.y)

    def _solve(self, cost: Sparse, near: Minimum | None) -> Answer:
        form = self._form
        if form.n * form.m > _SMALL:
            tall = TallProgram(self._bounds, self._rows, cost, self._clock)
            return tall.minimum(lazy_first=False)
        costs = [cost.get(j, _ZERO) for j in range(form.n + form.m)]
        simplex = Simplex(form._replace(cost=costs), self._clock)
        return simplex.finish(self._basis_at(near.answer) if near else Hint())

    def _basis_at(self, answer: Answer) -> Hint:
        """A basis that has the answer's point: first all that is off its bound."""
        form, off, idle_rows = self._form, [], []
        for j, (lower, _) in enumerate(form.bounds):
            if answer.x.get(j, _ZERO) != lower:
                off.append(j)
            elif j >= form.n and not answer.y.get(j - form.n):
                idle_rows.append(j)
        return Hint([off, idle_rows])

    def _contradiction(self, y: Sparse) -> dict[str, fmpq]:
        excess = sum((w * (self._rows[i].bounds.lower or _ZERO) for i, w in y.items()), _ZERO)
        return self._named({}, {i: weight / excess for i, weight in y.items()})

    def _named(self, cost: Sparse, y: Sparse) -> dict[str, fmpq]:
        """What the rows leave of an unknown's cost goes to its own bound."""
        grid, unknowns = self._piece.grid, self._unknowns
        dual, left = {}, dict(cost)
        for i, weight in sorted(y.items()):
            subtract(left, weight, self._rows[i].terms)
            if i < len(self._names):
                dual[self._names[i]] = weight
        for j, weight in sorted(left.items()):
            dual[row_name(grid, "increasing", unknowns.boxes[j])] = weight * unknowns.scales[j]
        return fewer_rows(grid, dual)

    def _constraint(self, terms: Sparse, form: Form, *, is_equation: bool = False) -> Constraint:
        """terms + form >= 0, or = 0."""
        least = -form[0]
        bounds = Bounds(least, least if is_equation else None)
        return Constraint(self._with_letters(terms, form), bounds)

    def _with_letters(self, terms: Sparse, form: Form) -> Sparse:
        return terms | {j: c for j, c in enumerate(form[1:], self._first_letter) if c}


def rows_of_box(grid: Grid, box: GridBox) -> Iterator[str]:
    """The names of all rows that are about this one box."""
    raised = len(raised_sides(box))
    if raised <= grid.k:
        yield row_name(grid, "increasing", box)
    if raised == 1:
        yield row_name(grid, "lipschitz", box)
    if raised == 0:
        yield row_name(grid, "lower", box)
        sides = grid.in_axis_order(box)
        for c in dict.fromkeys(grid.class_of):  # the first axis of a class has its least mark
            axis = next(l for l, side in enumerate(sides, start=1) if side[0] == c)
            yield row_name(grid, "upper", box).replace("]", f";{axis}]")
