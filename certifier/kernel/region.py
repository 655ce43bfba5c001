"""The check of a region certificate. Theorem H of docs/mathematics.md says why it suffices.

The domain of the letters is split into pieces, on each of which the marks keep one order. A piece
has one grid, whose marks are forms. What can be attained on a piece is a convex set. So a case
states that set exactly if each of its inequalities is valid, and each of its vertices is attained.

The pieces, their rows and the vertices are all rebuilt from the question. A case is what the
certificate says about one piece. If no Q exists on a piece, its case has the condition -1 >= 0.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator
from itertools import chain, combinations
from math import comb
from operator import mul
from typing import NamedTuple

from flint import fmpq

from .bound import check_cancelling, check_witness, count_row_corners, weighted_rows
from .errors import InputError, InvalidCertificateError
from .grid import Grid, GridRow, classes_of, grid_with_classes
from .letters import (
    FORM_LISTS,
    Form,
    Inequality,
    LetterQuestion,
    Order,
    Point,
    RegionCase,
    RegionCertificate,
    RegionWitness,
    combine,
    difference,
    negative,
    value_of,
)
from .polyhedron import STEPS_FOR_FORM, Budget, Polyhedron, all_of_space
from .rational import as_integers, limited_denominator
from .spelling import spell_form, spell_order, spell_point

MAX_ENDS = 100  # of one class
MAX_PIECES = 500
MAX_QUESTION_PARTS = 25_000  # sides and conditions, counted once for each piece
MAX_FORM_DIGITS = 80
MAX_WITNESS_DIGITS = 300
MAX_WORK = 2_000_000
MAX_WORK_IN_SIDES = 40_000_000  # work times d

# The unit of work is one box of a grid. These take about so many times longer.
WORK_FOR_FORM = 3  # to evaluate a form at the letters of a witness
WORK_FOR_NAMED_CORNER = 4  # to read a row from its name

_ZERO, _ONE = fmpq(0), fmpq(1)


class Piece(NamedTuple):
    """A part of the domain on which the marks keep one order, and its grid."""

    question: LetterQuestion
    extent: Polyhedron  # the values of the letters that belong to the piece
    marks: list[list[Form]]  # for each class
    grid: Grid  # with the letters at an inner point of the piece

    @property
    def order(self) -> Order:
        return tuple(tuple(marks[1:]) for marks in self.marks)

    def constant(self, name: str, row: GridRow) -> Form:
        """The part of a row that does not depend on Q."""
        if name in self.grid.given:
            _, relation, value = self.question.given[int(name[len("given[") : -1]) - 1]
            return value if relation == "<=" else negative(value)
        marks = ((sign, self.marks[c][i]) for sign, c, i in row.marks)
        return combine([(1, self.question.number(row.number)), *marks])

    def grid_at(self, point: Point) -> Grid:
        """The grid with the letters at these values. Marks that coincide keep their numbers."""
        value = _evaluation_at(point)
        marks = [list(map(value, marks)) for marks in self.marks]
        given = {
            name: row._replace(number=value(self.constant(name, row)))
            for name, row in self.grid.given.items()
        }
        return self.grid._replace(marks=marks, given=given)


def _evaluation_at(point: Point) -> Callable[[Form], fmpq]:
    """`value_of` for many forms. It is quicker with long numbers, as it divides only once."""
    common, whole = as_integers([_ONE, *point], "a witness")
    return lambda form: sum(map(mul, form, whole), _ZERO) / common


def check_region(certificate: RegionCertificate) -> None:
    """Return if the certificate proves its claim, and raise otherwise."""
    question, cases = certificate
    for case in cases:
        claimed = [form for form, _ in chain(case.where, case.lower, case.upper)]
        for form in chain(claimed, *case.order):
            limited_denominator(form, "a form", MAX_FORM_DIGITS)
    pieces = _piece_of_each_case(certificate)
    work = _Work(question.d)
    for piece, case in zip(pieces, cases, strict=True):
        checks = 1 + len(case.where) + len(case.lower) + len(case.upper) + len(case.witnesses)
        work.add(checks * work_of_one_check(piece))

    for number, (piece, case) in enumerate(zip(pieces, cases, strict=True), start=1):
        try:
            for name in FORM_LISTS:
                for inequality in getattr(case, name):
                    _check_valid(piece, name, inequality, work)
            attained = {_attained(piece, witness) for witness in case.witnesses}
            _check_sharp(piece, case, attained)
        except InvalidCertificateError as error:
            raise InvalidCertificateError(f"case {number}: {error}") from None


# The pieces


def pieces_of(question: LetterQuestion) -> list[Piece]:
    """The pieces, which together cover the domain. Raises InputError above a limit."""
    _require_few_parts(question, 1)
    _require_short_numbers(question)
    class_of = classes_of([term.box for term in question.terms], question.d)
    ends = [_ends_on(question, class_of.index(c)) for c in dict.fromkeys(class_of)]
    budget = Budget()
    budget.spend(steps=STEPS_FOR_FORM * sum(comb(len(of_class), 2) for of_class in ends))
    space = all_of_space(len(question.letters), budget)
    domain = space.cut_by_all(dict.fromkeys(domain_forms(question)))
    extents = [] if domain.is_empty else [domain]
    for ends_of_class in ends:
        for first, second in combinations(ends_of_class, 2):
            extents = _split(extents, difference(second, first))
    _require_few_parts(question, len(extents))

    pieces, work = [], _Work(question.d)
    for extent in extents:
        pieces.append(_piece(question, extent, class_of, ends))
        work.add(work_of_one_check(pieces[-1]))
    return pieces


def domain_forms(question: LetterQuestion) -> Iterator[Form]:
    """The forms that are >= 0 exactly where the question makes sense and its letters fit."""
    for low, high in dict.fromkeys(side for term in question.terms for side in term.box):
        yield from (low, difference(high, low), difference(question.number(1), high))
    for terms, relation, value in question.given:
        if not terms and relation != ">=":
            yield value
        if not terms and relation != "<=":
            yield negative(value)


def _ends_on(question: LetterQuestion, axis: int) -> list[Form]:
    """The form 0, and each end that a box has on this axis, once."""
    ends = (end for term in question.terms for end in term.box[axis])
    distinct = list(dict.fromkeys([question.number(0), *ends]))
    if len(distinct) > MAX_ENDS:
        raise InputError(
            f"axis {axis + 1} has {len(distinct):,} different ends, above the limit of {MAX_ENDS}"
            " for a question with letters"
        )
    return distinct


def _split(extents: list[Polyhedron], gap: Form) -> list[Polyhedron]:
    """Parts of the polyhedra that cover them, and on each of which the gap keeps its sign."""
    if not any(gap[1:]):
        return extents
    parts = []
    for extent in extents:
        if extent.signs(gap) == {-1, 1}:
            parts += [extent.cut(gap), extent.cut(negative(gap))]
        else:
            parts.append(extent)
    if len(parts) > MAX_PIECES:
        raise InputError(
            f"the marks have more orders than the limit of {MAX_PIECES} cases; fix the order of"
            ' some letters by conditions such as "u <= a"'
        )
    return parts


def _piece(
    question: LetterQuestion, extent: Polyhedron, class_of: list[int], ends: list[list[Form]]
) -> Piece:
    """No gap changes its sign here. So the ends compare everywhere as at an inner point."""
    point = extent.inner_point()
    grid = grid_with_classes(question.at(point), class_of, reaches_1=False)
    marks = []
    for ends_of_class, values in zip(ends, grid.marks, strict=True):
        first_with_value: dict[fmpq, Form] = {}
        for end in [*ends_of_class, question.number(1)]:  # 1 is a mark if all ends are 0
            first_with_value.setdefault(value_of(end, point), end)
        marks.append([first_with_value[value] for value in values])
    return Piece(question, extent, marks, grid._replace(has_letters=True))


def _piece_of_each_case(certificate: RegionCertificate) -> list[Piece]:
    """The pieces in the sequence of the cases. Raises unless each piece has exactly one case."""
    question, cases = certificate
    unused = {piece.order: piece for piece in pieces_of(question)}
    pieces = []
    for number, case in enumerate(cases, start=1):
        if case.order not in unused:
            raise InvalidCertificateError(
                f"case {number} repeats an order, or has one that the question does not:"
                f" {spell_order(case.order, question.letters)}"
            )
        pieces.append(unused.pop(case.order))
    for order in unused:
        raise InvalidCertificateError(
            f"a case is missing, for the order {spell_order(order, question.letters)}"
        )
    return pieces


# One case


def _check_valid(piece: Piece, name: str, inequality: Inequality, work: "_Work") -> None:
    """The inequality is a sum of rows with their multipliers, plus a form >= 0 on the piece."""
    form, dual = inequality
    letters, sign = piece.question.letters, with_target(name, form)[-1]
    try:
        rows = weighted_rows(piece.grid, dual)
        work.add(WORK_FOR_NAMED_CORNER * count_row_corners(piece.grid, rows))
        check_cancelling(piece.grid, rows, [(sign * c, box) for c, box in piece.grid.target])
        remainder = remainder_of(piece, name, inequality)
        limited_denominator(remainder, "what the weighted rows leave of a form", MAX_FORM_DIGITS)
        if -1 in piece.extent.signs(remainder):
            raise InvalidCertificateError(
                f"the weighted rows leave {spell_form(remainder, letters)},"
                " which is not >= 0 throughout this order of the marks"
            )
    except InvalidCertificateError as error:
        raise InvalidCertificateError(f"{name} form {spell_form(form, letters)}: {error}") from None


def remainder_of(piece: Piece, name: str, inequality: Inequality) -> Form:
    """What is left of a form's inequality, without its terms in Q, once the rows are taken off."""
    form, dual = inequality
    *in_letters, sign = with_target(name, form)
    parts = [(_ONE, tuple(in_letters)), (sign, piece.question.constant)]
    # Many rows share a few marks, so each mark's weights are added before it is multiplied.
    number = _ZERO
    weight_of_mark: dict[tuple[int, int], fmpq] = defaultdict(fmpq)
    for row_name, y in dual.items():
        row = piece.grid.row(row_name)
        if row_name in piece.grid.given:
            parts.append((-y, piece.constant(row_name, row)))
        else:
            number -= y * row.number
            for sign_of_mark, c, i in row.marks:
                weight_of_mark[c, i] -= y * sign_of_mark
    parts += [(weight, piece.marks[c][i]) for (c, i), weight in weight_of_mark.items()]
    return combine([*parts, (_ONE, piece.question.number(number))])


def _attained(piece: Piece, witness: RegionWitness) -> Point:
    """The witness's letters, and after them the value that its quasi-copula gives the target."""
    at, primal = witness
    limited_denominator([*at, *primal], "a witness", MAX_WITNESS_DIGITS)
    letters, value = piece.question.letters, _evaluation_at(at)
    try:
        for form in piece.extent.forms:
            if value(form) < 0:
                raise InvalidCertificateError(
                    f"it lies outside this order of the marks, as {spell_form(form, letters)} < 0"
                )
        checked = check_witness(piece.grid_at(at), primal)
    except InvalidCertificateError as error:
        raise InvalidCertificateError(f"witness at {spell_point(at, letters)}: {error}") from None
    return (*at, checked.sum(piece.grid.target) + value(piece.question.constant))


def _check_sharp(piece: Piece, case: RegionCase, attained: set[Point]) -> None:
    """The conditions leave no vertex without a witness, and neither do the two ends.

    The first is needed too: conditions that are too wide add letters at which the lower end exceeds
    the upper one, and the region has no point there.
    """
    letters, budget = piece.question.letters, piece.extent.budget
    where = [form for form, _ in case.where]
    applies = all_of_space(len(letters), budget).cut_by_all(where)
    _check_vertices(applies, {point[:-1] for point in attained}, "the conditions", letters)
    if piece.question.target:
        forms = [with_target(name, form) for name in FORM_LISTS for form, _ in getattr(case, name)]
        region = all_of_space(len(letters) + 1, budget).cut_by_all(forms)
        _check_vertices(region, attained, "the ends", (*letters, "the target"))


def with_target(name: str, form: Form) -> Form:
    """The inequality that a form stands for, with the target as one more variable at the end."""
    if name == "where":
        return (*form, _ZERO)
    return (*negative(form), _ONE) if name == "lower" else (*form, -_ONE)


def _check_vertices(
    polyhedron: Polyhedron, attained: set[Point], what: str, names: tuple[str, ...]
) -> None:
    if not polyhedron.is_bounded:
        raise InvalidCertificateError(f"not sharp: {what} describe a set that is not bounded")
    for vertex in polyhedron.vertices():
        if vertex not in attained:
            raise InvalidCertificateError(
                f"not sharp: {what} allow {spell_point(vertex, names)},"
                " and no witness attains that vertex"
            )


# Limits


def work_of_one_check(piece: Piece) -> int:
    """The work that one witness or one form takes, apart from the corners of the rows named."""
    question, grid = piece.question, piece.grid
    boxes = grid.size() + grid.question_corners() + grid.d * len(question.terms)
    cuts = len(piece.extent.forms) - 1  # the first form, which is 1, cuts nothing
    forms = len(grid.given) + sum(map(len, piece.marks)) + cuts
    return boxes + WORK_FOR_FORM * forms


class _Work:
    """The work on grids so far. It raises before the limit is passed."""

    def __init__(self, d: int) -> None:
        self._total, self._limit = 0, min(MAX_WORK, MAX_WORK_IN_SIDES // d)

    def add(self, work: int) -> None:
        self._total += work
        if self._total > self._limit:
            raise InputError(
                f"the work on the grids of all cases is above the limit of {self._limit:,} boxes"
            )


def _require_few_parts(question: LetterQuestion, pieces: int) -> None:
    """Each piece has a grid of its own, for which all sides and conditions are evaluated."""
    parts = question.d * len(question.terms) + len(question.given)
    if parts * pieces > MAX_QUESTION_PARTS:
        raise InputError(
            f"the question's {parts:,} sides and conditions, counted once for each case, are above"
            f" the limit of {MAX_QUESTION_PARTS:,} for a question with letters"
        )


def _require_short_numbers(question: LetterQuestion) -> None:
    forms = [end for term in question.terms for side in term.box for end in side]
    forms += [question.constant, *(condition.value for condition in question.given)]
    numbers = [*chain(*forms), *(term.coefficient for term in question.terms)]
    limited_denominator(numbers, "a question with letters", MAX_FORM_DIGITS)
