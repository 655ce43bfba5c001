"""The grid of a question, and its rows: the inequalities that every admissible Q satisfies.

The coordinates on an axis are its marks, counted from 0. A box of the grid is the sorted tuple
of its sides, and a side is (class of its axis, lower mark, upper mark). So two boxes are equal if
they differ only by a permutation of interchangeable axes. A side is raised if it does not start
at 0. A box without a raised side stands for the point at its top, since its volume is Q there.
A face is a box whose raised sides each join two neighbouring marks.
"""

import re
from bisect import bisect_left, insort
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence
from itertools import chain, combinations_with_replacement, product
from typing import NamedTuple

from flint import fmpq, fmpz, fmpz_poly

from .errors import InputError, InvalidCertificateError, quote
from .question import BOUND_VERSION, Box, Question, Term
from .rational import limited_denominator

MAX_BOXES = 500_000
MAX_SIDES = 10_000_000  # boxes times d
MAX_BOUND_DIGITS = 2_000

Side = tuple[int, int, int]
GridBox = tuple[Side, ...]
GridTerms = list[tuple[fmpq, GridBox]]  # the sum of coefficient * V(box)

_ZERO, _ONE = fmpq(0), fmpq(1)
_MARK = "(?:0|[1-9][0-9]{0,5})"
_BOX_ROW = re.compile(  # such as lipschitz[1:2,0:1] or upper[0:1,0:2;1]
    rf"""(?P<kind> [a-z]+ ) \[
         (?P<sides> {_MARK}:{_MARK} (?: ,{_MARK}:{_MARK} )*+ )
         (?: ; (?P<axis> [1-9][0-9]{{0,3}} ) )?
         \]""",
    re.VERBOSE,
)


class GridRow(NamedTuple):
    """A row g >= 0, or g = 0. Here g is the terms, plus a number, plus a sum of signed marks."""

    terms: GridTerms
    number: fmpq = _ZERO
    marks: Sequence[tuple[int, int, int]] = ()  # each is (sign, class, place among its marks)
    is_equation: bool = False


class Grid(NamedTuple):
    """The marks of each class of axes, and a question's target and conditions on them."""

    d: int
    k: int
    class_of: list[int]  # for each axis
    marks: list[list[fmpq]]  # for each class
    target: GridTerms
    given: Mapping[str, GridRow]
    unit: int  # the common denominator of the question's coefficients
    has_letters: bool = False  # then the marks can move, and the row `upper` names its axis

    @property
    def top(self) -> GridBox:
        """The point that has the last mark on each axis."""
        return tuple(sorted((c, 0, len(self.marks[c]) - 1) for c in self.class_of))

    def points(self) -> list[GridBox]:
        """The points without a coordinate 0, in the order of a witness's values."""
        choices = [
            combinations_with_replacement([(c, 0, i) for i in range(1, len(self.marks[c]))], n)
            for c, n in Counter(self.class_of).items()
        ]
        return [tuple(chain(*choice)) for choice in product(*choices)]

    def row(self, name: str) -> GridRow:
        """The row of this name. Raises if there is none."""
        if name in self.given:
            return self.given[name]
        kind, box, axis = self._parts_of(name)
        raised = raised_sides(box)
        if kind == "increasing" and len(raised) <= self.k:
            return GridRow([(_ONE, box)])
        if kind == "lipschitz" and len(raised) == 1:
            ((c, low, high),) = raised
            return GridRow([(-_ONE, box)], marks=[(1, c, high), (-1, c, low)])
        if kind == "lower" and not raised:
            return GridRow([(_ONE, box)], fmpq(self.d - 1), [(-1, c, i) for c, _, i in box])
        if kind == "upper" and not raised:
            c, _, i = axis or min(box, key=lambda side: self.marks[side[0]][side[2]])
            return GridRow([(-_ONE, box)], marks=[(1, c, i)])
        raise InvalidCertificateError(
            f"dual infeasible: {quote(name)} is not a row of this question's grid for k = {self.k}"
        )

    def constant(self, row: GridRow) -> fmpq:
        """The part of the row that does not depend on Q."""
        return sum((sign * self.marks[c][i] for sign, c, i in row.marks), row.number)

    def in_axis_order(self, box: GridBox) -> list[Side]:
        """The sides by axis. Within a class they ascend."""
        axes = sorted(range(self.d), key=self.class_of.__getitem__)
        return [side for _, side in sorted(zip(axes, box, strict=True))]

    def ends(self, box: GridBox) -> Box:
        """The box in coordinates."""
        sides = self.in_axis_order(box)
        return tuple((self.marks[c][low], self.marks[c][high]) for c, low, high in sides)

    def can_raise(self, box: GridBox, c: int) -> bool:
        """Whether raising sides in class c and after it can lead to a k-dimensional face of a cell.

        A long side, from 0 past the first mark, stays as it is in an earlier class.
        """
        earlier = box[: bisect_left(box, (c, 0, 0))]
        return sum(low == 0 and high > 1 for _, low, high in earlier) <= self.d - self.k

    def is_needed_face(self, box: GridBox) -> bool:
        """Whether the box is one of the faces whose volumes the check of a witness computes."""
        raised = raised_sides(box)
        is_face = 1 <= len(raised) <= self.k and all(j == i + 1 for _, i, j in raised)
        return is_face and self.can_raise(box, raised[-1][0])

    def size(self) -> int:
        """The number of points, plus a bound on the number of needed faces."""
        tallies = [_tally(n, len(self.marks[c]) - 1) for c, n in Counter(self.class_of).items()]
        points = fmpz(1)
        for tally in tallies:
            points *= tally[0]
        needed, earlier, later = points, fmpz_poly([1]), points
        for tally in tallies:  # count the needed faces whose last raised side is in this class
            later //= tally[0]
            needed += _up_to(earlier, self.d - self.k) * (tally(1) - tally[0]) * later
            earlier *= tally
        return int(min(needed, _up_to(earlier, self.k)))

    def question_corners(self) -> int:
        terms = chain(self.target, *(row.terms for row in self.given.values()))
        return sum(count_corners(box) for _, box in terms)

    def require_room(self, count: int, what: str, unit: str) -> None:
        limit = min(MAX_BOXES, MAX_SIDES // self.d)
        if count > limit:
            digits = len(str(fmpz(count)))
            size = f"{count:,}" if digits <= 15 else f"at least 10^{digits - 1}"
            raise InputError(
                f"{what} has {size} {unit}, above the limit of {limit:,} for d = {self.d}"
            )

    def _parts_of(self, name: str) -> tuple[str, GridBox, Side | None]:
        """The kind of row, its box, and its side on the axis that it names, if it names one.

        A name that fits no box of the grid gets a kind that no row has.
        """
        match = _BOX_ROW.fullmatch(name)
        if match is None or match["sides"].count(":") != self.d:
            return "", (), None
        pairs = (map(int, side.split(":")) for side in match["sides"].split(","))
        sides = [(c, i, j) for c, (i, j) in zip(self.class_of, pairs, strict=True)]
        axis = int(match["axis"] or 0)
        needs_axis = self.has_letters and match["kind"] == "upper"
        on_grid = all(low < high < len(self.marks[c]) for c, low, high in sides)
        if not on_grid or bool(axis) != needs_axis or axis > self.d:
            return "", (), None
        return match["kind"], tuple(sorted(sides)), sides[axis - 1] if axis else None


def grid_of(question: Question, version: int = BOUND_VERSION) -> Grid:
    """The grid of a bound certificate of this version. Raises InputError if it is above a limit."""
    numbers = [x for term in question.terms for x in (term.coefficient, *chain(*term.box))]
    numbers += [condition.value for condition in question.given]
    limited_denominator(numbers, "the question", MAX_BOUND_DIGITS)
    class_of = classes_of([term.box for term in question.terms], question.d)
    return grid_with_classes(question, class_of, reaches_1=version == 1)


def classes_of(boxes: Sequence[Sequence[Hashable]], d: int) -> list[int]:
    """The class of each axis. Two axes are of one class if each box has the same side on both."""
    classes: dict[Hashable, int] = {}
    return [classes.setdefault(tuple(box[l] for box in boxes), len(classes)) for l in range(d)]


def grid_with_classes(question: Question, class_of: list[int], *, reaches_1: bool) -> Grid:
    """The grid whose marks are the ends of the question's boxes, and 1 too if `reaches_1`."""
    terms, marks = question.terms, []
    for c in dict.fromkeys(class_of):
        axis = class_of.index(c)
        ends = {_ZERO, *(x for term in terms for x in term.box[axis])}
        if reaches_1 or len(ends) == 1:
            ends.add(_ONE)
        marks.append(sorted(ends))
    places = [{x: i for i, x in enumerate(marks_of_class)} for marks_of_class in marks]

    given = {}
    for i, (left, relation, value) in enumerate(question.given, start=1):
        sign = -1 if relation == "<=" else 1
        on_grid = _on_grid(left, sign, class_of, places)
        given[f"given[{i}]"] = GridRow(on_grid, -sign * value, is_equation=relation == "=")
    target = _on_grid(question.target, 1, class_of, places)
    unit = limited_denominator([c for c, _ in terms], "the question", MAX_BOUND_DIGITS)

    grid = Grid(question.d, question.k, class_of, marks, target, given, unit)
    grid.require_room(grid.size(), f"the grid for k = {grid.k}", "boxes")
    grid.require_room(grid.question_corners(), "the question", "corners")
    return grid


def _on_grid(
    terms: Iterable[Term], sign: int, class_of: list[int], places: list[dict[fmpq, int]]
) -> GridTerms:
    """The terms times the sign. A box with a side of length 0 has no volume, and is left out."""
    result = []
    for coefficient, box in terms:
        if all(low < high for low, high in box):
            sides = zip(class_of, box, strict=True)
            marked = [(c, places[c][low], places[c][high]) for c, (low, high) in sides]
            result.append((sign * coefficient, tuple(sorted(marked))))
    return result


def raised_sides(box: GridBox) -> list[Side]:
    return [side for side in box if side[1]]


def replaced(box: GridBox, old: Side, new: Side) -> GridBox:
    """The box with another side in the place of one of its own."""
    sides = list(box)
    del sides[bisect_left(sides, old)]
    insort(sides, new)
    return tuple(sides)


def corners(box: GridBox) -> list[tuple[int, GridBox]]:
    """The volume as a sum of (coefficient, point). Corners where Q is 0 are left out.

    >>> corners(((0, 1, 2), (0, 1, 2)))
    [(1, ((0, 0, 2), (0, 0, 2))), (-2, ((0, 0, 1), (0, 0, 2))), (1, ((0, 0, 1), (0, 0, 1)))]
    """
    found = [(1, [side for side in box if not side[1]])]
    for (c, low, high), n in Counter(raised_sides(box)).items():
        # Of n equal sides, i are at their lower end in C(n,i) corners.
        choices = [
            ((-1) ** i * int(fmpz.bin_uiui(n, i)), [(c, 0, low)] * i + [(c, 0, high)] * (n - i))
            for i in range(n + 1)
        ]
        found = [(x * y, start + more) for x, start in found for y, more in choices]
    return [(coefficient, tuple(sorted(point))) for coefficient, point in found]


def count_corners(box: GridBox) -> int:
    """The work that `corners` has with this box."""
    count = 1
    for n in Counter(raised_sides(box)).values():
        count *= n + 1
    return count


def _tally(n: int, m: int) -> fmpz_poly:
    """Coefficient j counts the sides of a face on n axes with m nonzero marks, j of them raised.

    It also counts those with j long sides: either way, j sides are of m - 1 kinds, the rest of m.
    """
    return fmpz_poly([_multisets(m - 1, j) * _multisets(m, n - j) for j in range(n + 1)])


def _up_to(tally: fmpz_poly, j: int) -> fmpz:
    return sum(tally.coeffs()[: j + 1], fmpz(0))


def _multisets(kinds: int, size: int) -> fmpz:
    """The number of ways to choose `size` things of these many kinds."""
    return fmpz.bin_uiui(max(kinds + size - 1, 0), size)
