"""The check of a bound certificate. Theorem G of docs/mathematics.md says why it suffices.

The grid and every row are rebuilt from the question, by grid.py. A witness gives Q at each point
of the grid, and the multipliers weigh inequalities that every such Q satisfies. The check of a
region certificate uses both parts.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from flint import fmpq

from .certificate import Vector
from .errors import InvalidCertificateError
from .grid import (
    MAX_BOUND_DIGITS,
    Grid,
    GridBox,
    GridRow,
    GridTerms,
    corners,
    count_corners,
    grid_of,
    raised_sides,
    replaced,
)
from .question import BoundCertificate, spell_box
from .rational import limited_denominator

Volumes = dict[GridBox, int]  # each multiplied by a common denominator

_ZERO = fmpq(0)


class CheckedWitness(NamedTuple):
    """The volumes that a quasi-copula gives to the points and needed faces, times `one`."""

    one: int
    volumes: Volumes

    def volume(self, box: GridBox) -> int:
        """The volume of any box of the grid, times `one`."""
        if box in self.volumes:
            return self.volumes[box]
        return sum(c * self.volumes[point] for c, point in corners(box))

    def sum(self, terms: GridTerms) -> fmpq:
        return sum((c * self.volume(box) for c, box in terms), _ZERO) / self.one


class WeightedRow(NamedTuple):
    name: str
    y: fmpq
    row: GridRow


def check_bound(certificate: BoundCertificate) -> None:
    """Return if the certificate proves its claim, and raise otherwise."""
    grid = grid_of(certificate.question, certificate.version)
    for name, (primal, dual) in certificate.evidence.items():
        if name == "feasible":
            check_witness(grid, primal)
        elif name == "infeasible":
            _check_contradiction(grid, dual)
        else:
            try:
                _check_end(grid, 1 if name == "lower" else -1, certificate.ends[name], primal, dual)
            except InvalidCertificateError as error:
                raise InvalidCertificateError(f"{name} end: {error}") from None


def _check_end(grid: Grid, sign: int, end: fmpq, primal: Sequence[fmpq], dual: Vector) -> None:
    """The witness attains the end, and sign * (target - end) = sum of y g."""
    witness = check_witness(grid, primal)
    reached = witness.sum(grid.target)
    if reached != end:
        raise InvalidCertificateError(
            f"wrong value: the witness gives the target {reached}, but the claim is {end}"
        )
    rows = weighted_rows(grid, dual)
    for name, y, row in rows:
        slack = grid.constant(row) + witness.sum(row.terms)
        if y * slack != 0:
            raise InvalidCertificateError(
                f"complementary slackness fails: {name} has the multiplier {y}"
                f" and the slack {slack}"
            )
    # Both sides of the identity are 0 at the witness, so the constants agree if all else does.
    check_cancelling(grid, rows, [(sign * c, box) for c, box in grid.target])


def _check_contradiction(grid: Grid, dual: Vector) -> None:
    """The sum of y g, which the conditions would make >= 0, is a negative constant."""
    rows = weighted_rows(grid, dual)
    check_cancelling(grid, rows, [])
    constant = sum((y * grid.constant(row) for _, y, row in rows), _ZERO)
    if constant >= 0:
        raise InvalidCertificateError(
            f"no contradiction: the weighted rows sum to {constant} >= 0, which is true"
        )


# Witnesses


def check_witness(grid: Grid, primal: Sequence[fmpq]) -> CheckedWitness:
    """Raise unless a k-increasing quasi-copula that meets the conditions has these values."""
    points = grid.points()
    one = limited_denominator([*primal, *chain(*grid.marks)], "a witness", MAX_BOUND_DIGITS)
    if len(primal) != len(points):
        raise InvalidCertificateError(
            f"the witness needs a value at {len(points):,} points, but has {len(primal):,}"
        )
    values = {point: int(x * one) for point, x in zip(points, primal, strict=True)}
    witness = CheckedWitness(one, dict(values))
    _check_between_w_and_min(grid, witness)

    faces = values
    for _ in range(grid.k):
        faces = dict(next_faces(grid, faces))
        witness.volumes.update(faces)
        for face, volume in faces.items():
            if volume < 0:
                raise _outside(grid, witness, face, _ZERO, None)

    # For k >= 2 a step grows with the other coordinates, so the greatest is on an edge at the top.
    for step in faces if grid.k == 1 else steps_at_top(grid):
        ((c, low, high),) = raised_sides(step)
        length = grid.marks[c][high] - grid.marks[c][low]
        if witness.volume(step) > length * one:
            raise _outside(grid, witness, step, _ZERO, length)

    for name, row in grid.given.items():
        slack = row.number + witness.sum(row.terms)
        if slack < 0 or (row.is_equation and slack != 0):
            raise InvalidCertificateError(
                f"primal infeasible: the witness misses {name} by {abs(slack)}"
            )
    return witness


def _check_between_w_and_min(grid: Grid, witness: CheckedWitness) -> None:
    """W <= Q <= min at each point. On a margin the two are equal."""
    one = witness.one
    marks = [[int(x * one) for x in marks_of_class] for marks_of_class in grid.marks]
    for point, value in witness.volumes.items():
        u = [marks[c][i] for c, _, i in point]
        least, most = max(sum(u) - (grid.d - 1) * one, 0), min(u)
        if not least <= value <= most:
            raise _outside(grid, witness, point, fmpq(least, one), fmpq(most, one))


def next_faces(grid: Grid, faces: Volumes) -> Iterator[tuple[GridBox, int]]:
    """From the needed faces with j raised sides, those with j + 1, and their volumes.

    The side from mark i - 1 to mark i is the difference of the sides from 0 to those marks.
    Each face arises once, when its greatest raised side is added.
    """
    for box, volume in faces.items():
        sides = list(dict.fromkeys(box))
        greatest = max(raised_sides(tuple(sides)), default=(0, 0, 0))
        for side in sides:
            c, low, i = side
            step = (c, i - 1, i)
            if low == 0 and i > 1 and step >= greatest and grid.can_raise(box, c):
                below = replaced(box, side, (c, 0, i - 1))
                yield replaced(box, side, step), volume - faces[below]


def steps_at_top(grid: Grid) -> Iterator[GridBox]:
    """The faces with one raised side that lie on the edges which end at the top of the grid."""
    top = grid.top
    for side in dict.fromkeys(top):
        c, _, last = side
        for i in range(1, last):
            yield replaced(top, side, (c, i, i + 1))


def _outside(
    grid: Grid, witness: CheckedWitness, box: GridBox, least: fmpq, most: fmpq | None
) -> InvalidCertificateError:
    ceiling = "" if most is None else f" <= {most}"
    return InvalidCertificateError(
        f"primal infeasible: the witness needs {least} <= {spell_box(grid.ends(box))}{ceiling},"
        f" but has {fmpq(witness.volume(box), witness.one)}"
    )


# Multipliers


def weighted_rows(grid: Grid, dual: Vector) -> list[WeightedRow]:
    """The rows that the multipliers name. Only an equation may have y < 0."""
    limited_denominator(list(dual.values()), "the multipliers", MAX_BOUND_DIGITS)
    rows = [WeightedRow(name, y, grid.row(name)) for name, y in dual.items()]
    grid.require_room(count_row_corners(grid, rows), "the weighted sum", "corners")
    for name, y, row in rows:
        if y < 0 and not row.is_equation:
            raise InvalidCertificateError(f"dual infeasible: {name} has the multiplier {y} < 0")
    return rows


def count_row_corners(grid: Grid, rows: list[WeightedRow]) -> int:
    """The work that `check_cancelling` has with these rows, beyond that of the grid itself."""
    boxes = [box for name, _, row in rows if name not in grid.given for _, box in row.terms]
    return sum(1 if grid.is_needed_face(box) else count_corners(box) for box in boxes)


def check_cancelling(grid: Grid, rows: list[WeightedRow], claimed: GridTerms) -> None:
    """At each point, the sum of y g has the same coefficient as the claimed terms."""
    scale = limited_denominator([y for _, y, _ in rows], "the multipliers", MAX_BOUND_DIGITS)
    common = scale * grid.unit
    found = by_point(grid, [(y * c, box) for _, y, row in rows for c, box in row.terms], common)
    wanted = by_point(grid, claimed, common)
    for point in sorted({*found, *wanted}):
        if found[point] != wanted[point]:
            raise InvalidCertificateError(
                f"dual infeasible: the weighted rows give {spell_box(grid.ends(point))} the"
                f" coefficient {fmpq(found[point], common)},"
                f" but the claim needs {fmpq(wanted[point], common)}"
            )


def by_point(grid: Grid, terms: GridTerms, common: int) -> Volumes:
    """The coefficient of each point in the sum, times a common denominator of the terms.

    Faces share their corners. So they are taken apart together, by the steps of `next_faces` in
    reverse, and only the other boxes are written out corner by corner.
    """
    by_order: list[Volumes] = [defaultdict(int) for _ in range(grid.k + 1)]
    for coefficient, box in terms:
        weight = int(coefficient * common)
        if grid.is_needed_face(box):
            by_order[len(raised_sides(box))][box] += weight
        else:
            for c, point in corners(box):
                by_order[0][point] += weight * c
    for order in range(grid.k, 0, -1):
        for face, weight in by_order[order].items():
            c, low, high = step = raised_sides(face)[-1]
            by_order[order - 1][replaced(face, step, (c, 0, high))] += weight
            by_order[order - 1][replaced(face, step, (c, 0, low))] -= weight
    return by_order[0]
