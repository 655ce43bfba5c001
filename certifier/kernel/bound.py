"""The check of a bound certificate. Theorem F of docs/mathematics.md says why it suffices.

The grid, the classes of axes and every row are rebuilt from the question. A witness gives Q at
each point of the grid, and the multipliers weigh inequalities that every such Q satisfies.

The coordinates on an axis are its marks, counted from 0. A box of the grid is the sorted tuple
of its sides, and a side is (class of its axis, lower mark, upper mark). So two boxes are equal if
they differ only by a permutation of interchangeable axes. A side is raised if it does not start
at 0. A box without a raised side stands for the point at its top, since its volume is Q there.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, combinations_with_replacement, product
from typing import NamedTuple

from flint import fmpq, fmpz, fmpz_poly

from .certificate import Vector
from .errors import InputError, InvalidCertificateError, quote
from .question import BoundCertificate, Box, Question, Term, spell_box
from .rational import common_denominator

MAX_BOXES = 500_000
MAX_SIDES = 10_000_000  # boxes times d
MAX_BOUND_DIGITS = 2_000

Side = tuple[int, int, int]
GridBox = tuple[Side, ...]
Volumes = dict[GridBox, int]  # each multiplied by the witness's common denominator

_ZERO, _ONE = fmpq(0), fmpq(1)
_TOO_LARGE = fmpz(10) ** MAX_BOUND_DIGITS
_MARK = "(?:0|[1-9][0-9]{0,5})"
_BOX_ROW = re.compile(rf"([a-z]+)\[({_MARK}:{_MARK}(?:,{_MARK}:{_MARK})*+)\]")  # upper[0:1,0:2]


class Inequality(NamedTuple):
    """A row g >= 0, where g is the constant plus the sum of coefficient * V(box)."""

    constant: fmpq
    terms: list[tuple[fmpq, GridBox]]
    is_equation: bool = False


class Grid:
    """The grid of a question, and its rows. Raises InputError if it is above a limit."""

    def __init__(self, question: Question) -> None:
        self.d, self.k, terms = question.d, question.k, question.terms
        numbers = [x for term in terms for x in (term.coefficient, *chain(*term.box))]
        self.unit = _denominator([*numbers, *(c.value for c in question.given)], "the question")
        # Two axes are of one class if each box of the question has the same side on both.
        classes: dict[Box, int] = {}
        axes = [tuple(term.box[l] for term in terms) for l in range(self.d)]
        self.class_of = [classes.setdefault(sides, len(classes)) for sides in axes]
        self.marks = [sorted({_ZERO, _ONE, *chain(*sides)}) for sides in classes]
        self._places = [{x: i for i, x in enumerate(marks)} for marks in self.marks]
        self._sizes = Counter(self.class_of)
        self.require_room(self.count_boxes(), f"the grid for k = {self.k}", "boxes")
        self.target = self._on_grid(question.target, 1)
        self.given = {}
        for i, (left, relation, value) in enumerate(question.given, start=1):
            sign = -1 if relation == "<=" else 1
            row = Inequality(-sign * value, self._on_grid(left, sign), relation == "=")
            self.given[f"given[{i}]"] = row
        sums = [self.target, *(row.terms for row in self.given.values())]
        self.require_room(count_corners(chain(*sums)), "the question", "corners")

    def count_boxes(self) -> int:
        """The number of points, and of faces of cells with at most k raised sides."""
        by_order = fmpz_poly([1])
        for c, n in self._sizes.items():
            m = len(self.marks[c]) - 1
            by_order *= fmpz_poly(
                [_multisets(m - 1, j) * _multisets(m, n - j) for j in range(n + 1)]
            )
        return int(sum(by_order.coeffs()[: self.k + 1]))

    def require_room(self, count: int, what: str, unit: str) -> None:
        limit = min(MAX_BOXES, MAX_SIDES // self.d)
        if count > limit:
            digits = len(str(fmpz(count)))
            size = f"{count:,}" if digits <= 15 else f"at least 10^{digits - 1}"
            raise InputError(
                f"{what} has {size} {unit}, above the limit of {limit:,} for d = {self.d}"
            )

    def points(self) -> list[GridBox]:
        """The points without a coordinate 0, in the order of a witness's values."""
        choices = [
            combinations_with_replacement([(c, 0, i) for i in range(1, len(self.marks[c]))], n)
            for c, n in self._sizes.items()
        ]
        return [tuple(chain(*choice)) for choice in product(*choices)]

    def row(self, name: str) -> Inequality:
        """The row of this name. Raises if there is none."""
        if name in self.given:
            return self.given[name]
        kind, box = self._kind_and_box(name)
        raised = [self.marks[c][high] - self.marks[c][low] for c, low, high in box if low]
        top = [self.marks[c][high] for c, _, high in box]
        if kind == "increasing" and len(raised) <= self.k:
            return Inequality(_ZERO, [(_ONE, box)])
        if kind == "lipschitz" and len(raised) == 1:
            return Inequality(sum(raised, _ZERO), [(-_ONE, box)])
        if kind == "lower" and not raised:
            return Inequality(self.d - 1 - sum(top, _ZERO), [(_ONE, box)])
        if kind == "upper" and not raised:
            return Inequality(min(top), [(-_ONE, box)])
        raise InvalidCertificateError(
            f"dual infeasible: {quote(name)} is not a row of this question's grid for k = {self.k}"
        )

    def in_axis_order(self, box: GridBox) -> list[Side]:
        """The sides by axis. Within a class they ascend."""
        axes = sorted(range(self.d), key=self.class_of.__getitem__)
        return [side for _, side in sorted(zip(axes, box, strict=True))]

    def ends(self, box: GridBox) -> Box:
        """The box in coordinates."""
        sides = self.in_axis_order(box)
        return tuple((self.marks[c][low], self.marks[c][high]) for c, low, high in sides)

    def _kind_and_box(self, name: str) -> tuple[str, GridBox]:
        """The parts of a name. What names no box of the grid gets a kind that no row has."""
        match = _BOX_ROW.fullmatch(name)
        if match is None or match[2].count(":") != self.d:
            return "", ()
        pairs = (map(int, side.split(":")) for side in match[2].split(","))
        box = tuple(sorted((c, i, j) for c, (i, j) in zip(self.class_of, pairs, strict=True)))
        on_grid = all(low < high < len(self.marks[c]) for c, low, high in box)
        return (match[1], box) if on_grid else ("", ())

    def _on_grid(self, terms: Iterable[Term], sign: int) -> list[tuple[fmpq, GridBox]]:
        """The terms times the sign. A box with a side of length 0 has no volume."""
        result = []
        for coefficient, box in terms:
            if all(low < high for low, high in box):
                sides = zip(self.class_of, box, strict=True)
                marked = [(c, self._places[c][x], self._places[c][y]) for c, (x, y) in sides]
                result.append((sign * coefficient, tuple(sorted(marked))))
        return result


def corners(box: GridBox) -> list[tuple[int, GridBox]]:
    """The volume as a sum of (coefficient, point). Corners where Q is 0 are left out.

    >>> corners(((0, 1, 2), (0, 1, 2)))
    [(1, ((0, 0, 2), (0, 0, 2))), (-2, ((0, 0, 1), (0, 0, 2))), (1, ((0, 0, 1), (0, 0, 1)))]
    """
    found = [(1, [side for side in box if not side[1]])]
    for (c, low, high), n in _raised_sides(box).items():
        # Of n equal sides, i are at their lower end in C(n,i) corners.
        choices = [
            ((-1) ** i * int(fmpz.bin_uiui(n, i)), [(c, 0, low)] * i + [(c, 0, high)] * (n - i))
            for i in range(n + 1)
        ]
        found = [(x * y, start + more) for x, start in found for y, more in choices]
    return [(coefficient, tuple(sorted(point))) for coefficient, point in found]


def count_corners(terms: Iterable[tuple[fmpq, GridBox]]) -> int:
    """The work that `corners` has with these terms."""
    total = 0
    for _, box in terms:
        count = 1
        for n in _raised_sides(box).values():
            count *= n + 1
        total += count
    return total


def check_bound(certificate: BoundCertificate) -> None:
    """Return if the certificate proves its claim, and raise otherwise."""
    grid = Grid(certificate.question)
    for name, (primal, dual) in certificate.evidence.items():
        if name == "feasible":
            _witness(grid, primal)
        elif name == "infeasible":
            _check_contradiction(grid, dual)
        else:
            try:
                _check_end(grid, 1 if name == "lower" else -1, certificate.ends[name], primal, dual)
            except InvalidCertificateError as error:
                raise InvalidCertificateError(f"{name} end: {error}") from None


def _check_end(grid: Grid, sign: int, end: fmpq, primal: Sequence[fmpq], dual: Vector) -> None:
    """The witness attains the end, and sign * (target - end) = sum of y g."""
    one, q = _witness(grid, primal)
    reached = _sum_at(grid.target, one, q)
    if reached != end:
        raise InvalidCertificateError(
            f"wrong value: the witness gives the target {reached}, but the claim is {end}"
        )
    scale, rows = _weighted_rows(grid, dual)
    for name, y, row in rows:
        slack = row.constant + _sum_at(row.terms, one, q)
        if y * slack != 0:
            raise InvalidCertificateError(
                f"complementary slackness fails: {name} has the multiplier {y}"
                f" and the slack {slack}"
            )
    # Both sides of the identity are 0 at the witness, so the constants agree if all else does.
    _check_cancelling(grid, scale, rows, [(sign * c, box) for c, box in grid.target])


def _check_contradiction(grid: Grid, dual: Vector) -> None:
    """The sum of y g, which the conditions would make >= 0, is a negative constant."""
    scale, rows = _weighted_rows(grid, dual)
    _check_cancelling(grid, scale, rows, [])
    constant = sum((y * row.constant for _, y, row in rows), _ZERO)
    if constant >= 0:
        raise InvalidCertificateError(
            f"no contradiction: the weighted rows sum to {constant} >= 0, which is true"
        )


def _witness(grid: Grid, primal: Sequence[fmpq]) -> tuple[int, Volumes]:
    """A common denominator `one`, and the values times it. Raises if they break a row."""
    points = grid.points()
    one = _denominator([*primal, *chain(*grid.marks)], "a witness")
    if len(primal) != len(points):
        raise InvalidCertificateError(
            f"the witness needs a value at {len(points):,} points, but has {len(primal):,}"
        )
    marks = [[int(x * one) for x in axis] for axis in grid.marks]
    q = {point: int(x * one) for point, x in zip(points, primal, strict=True)}
    for point, value in q.items():
        top = [marks[c][i] for c, _, i in point]
        floor = max(sum(top) - (grid.d - 1) * one, 0)
        if not floor <= value <= min(top):  # on a margin the two are equal
            raise _outside(grid, point, value, one, floor, min(top))
    faces = q
    for order in range(1, grid.k + 1):
        faces = dict(next_faces(faces))
        for box, volume in faces.items():
            if volume < 0:
                raise _outside(grid, box, volume, one, 0, None)
            if order == 1:
                ((c, low, high),) = (side for side in box if side[1])
                if volume > (length := marks[c][high] - marks[c][low]):
                    raise _outside(grid, box, volume, one, 0, length)
    for name, row in grid.given.items():
        slack = row.constant + _sum_at(row.terms, one, q)
        if slack < 0 or (row.is_equation and slack != 0):
            raise InvalidCertificateError(
                f"primal infeasible: the witness misses {name} by {abs(slack)}"
            )
    return one, q


def next_faces(faces: Volumes) -> Iterator[tuple[GridBox, int]]:
    """From the faces of cells with j raised sides, those with j + 1, and their volumes.

    The side from mark i - 1 to mark i is the difference of the sides from 0 to those marks.
    Each face arises once, when its greatest raised side is added.
    """
    for box, volume in faces.items():
        greatest = max([side for side in box if side[1]], default=(0, 0, 0))
        for side in dict.fromkeys(box):
            c, low, i = side
            if low == 0 and i > 1 and (c, i - 1, i) >= greatest:
                others = list(box)
                others.remove(side)
                below = faces[tuple(sorted([*others, (c, 0, i - 1)]))]
                yield tuple(sorted([*others, (c, i - 1, i)])), volume - below


def _outside(
    grid: Grid, box: GridBox, volume: int, one: int, least: int, most: int | None
) -> InvalidCertificateError:
    ceiling = "" if most is None else f" <= {fmpq(most, one)}"
    return InvalidCertificateError(
        f"primal infeasible: the witness needs {fmpq(least, one)} <="
        f" {spell_box(grid.ends(box))}{ceiling}, but has {fmpq(volume, one)}"
    )


def _weighted_rows(grid: Grid, dual: Vector) -> tuple[int, list[tuple[str, fmpq, Inequality]]]:
    """The multipliers' common denominator, and each (name, y, row). Only an equation has y < 0."""
    scale = _denominator(list(dual.values()), "the multipliers")
    rows = [(name, y, grid.row(name)) for name, y in dual.items()]
    terms = (term for name, _, row in rows if name not in grid.given for term in row.terms)
    grid.require_room(count_corners(terms), "the weighted sum", "corners")
    for name, y, row in rows:
        if y < 0 and not row.is_equation:
            raise InvalidCertificateError(f"dual infeasible: {name} has the multiplier {y} < 0")
    return scale, rows


def _check_cancelling(
    grid: Grid,
    scale: int,
    rows: list[tuple[str, fmpq, Inequality]],
    needed: list[tuple[fmpq, GridBox]],
) -> None:
    """At each point, the sum of y g has the same coefficient as the needed terms."""
    common = scale * grid.unit
    found = _by_point(((y * c, box) for _, y, row in rows for c, box in row.terms), common)
    wanted = _by_point(needed, common)
    for point in sorted({*found, *wanted}):
        if found[point] != wanted[point]:
            raise InvalidCertificateError(
                f"dual infeasible: the weighted rows give {spell_box(grid.ends(point))} the"
                f" coefficient {fmpq(found[point], common)},"
                f" but the claim needs {fmpq(wanted[point], common)}"
            )


def _by_point(terms: Iterable[tuple[fmpq, GridBox]], common: int) -> dict[GridBox, int]:
    """The coefficient of each point in the sum, times a common denominator of the terms."""
    total: dict[GridBox, int] = defaultdict(int)
    for coefficient, box in terms:
        weight = int(coefficient * common)
        for c, point in corners(box):
            total[point] += weight * c
    return total


def _sum_at(terms: Iterable[tuple[fmpq, GridBox]], one: int, q: Volumes) -> fmpq:
    """The value of the terms at a witness."""
    parts = (coefficient * sum(c * q[x] for c, x in corners(box)) for coefficient, box in terms)
    return sum(parts, _ZERO) / one


def _raised_sides(box: GridBox) -> Counter[Side]:
    return Counter([side for side in box if side[1]])


def _multisets(kinds: int, size: int) -> fmpz:
    """The number of ways to choose `size` things of these many kinds."""
    return fmpz.bin_uiui(max(kinds + size - 1, 0), size)


def _denominator(numbers: Sequence[fmpq], where: str) -> int:
    """The common denominator. With the limit on the grid, its own limit bounds the work."""
    common = common_denominator(numbers, where)
    if common >= _TOO_LARGE or any(abs(x.p) >= _TOO_LARGE for x in numbers):
        raise InputError(
            f"a numerator or the common denominator of {where} is above the limit of"
            f" {MAX_BOUND_DIGITS:,} digits"
        )
    return int(common)
