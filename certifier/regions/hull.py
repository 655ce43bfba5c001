"""The sides of a polytope that is known only by where forms are least on it.

Keep the hull of the points that have been found. Minimize each of its sides over the polytope. If
the side's form can be negative, that gives a new point, and the hull grows. When no side moves,
the hull is the polytope.

The forms that are >= 0 at given points make a cone. Its extreme rays are the sides of the points'
hull, and its lines are the equations that all the points satisfy. So the kernel's `Polyhedron`,
cut once for each point, keeps the hull.
"""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from flint import fmpq

from ..kernel.letters import Form, Point, negative, value_of
from ..kernel.polyhedron import Budget, Polyhedron, all_of_space

_ZERO, _ONE = fmpq(0), fmpq(1)


class Hull(NamedTuple):
    """A polytope: where each equation is 0, and each side is >= 0."""

    equations: list[Form]
    sides: list[Form]


def hull_of(points: Iterable[Point], dimension: int, least: Callable[[Form], Point]) -> Hull:
    """The polytope that holds the points, and on which `least` minimizes a form."""
    cone = all_of_space(dimension + 1, Budget())
    for point in points:
        cone = _with_point(cone, point)
    confirmed: set[Form] = set()
    while True:
        hull = _hull(cone)
        # The equations go first. A side is determined only up to a multiple of them.
        forms = [*hull.equations, *map(negative, hull.equations), *hull.sides]
        for form in forms:
            if form not in confirmed:
                point = least(form)
                if value_of(form, point) < 0:
                    cone = _with_point(cone, point)
                    break
                confirmed.add(form)
        else:
            return hull


def _with_point(cone: Polyhedron, point: Point) -> Polyhedron:
    """Keep the forms that are >= 0 at the point."""
    return cone.cut((_ZERO, _ONE, *point))


def _hull(cone: Polyhedron) -> Hull:
    """The vectors of a `Polyhedron` begin with s, which is 1 only for the cone's apex."""
    equations = [tuple(map(fmpq, line[1:])) for line in cone.lines]
    sides = [tuple(map(fmpq, vector[1:])) for vector, _ in cone.rays if not vector[0]]
    return Hull(equations, sides)
