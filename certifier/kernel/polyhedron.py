"""The vertices of a polyhedron, found exactly from its inequalities.

This is the double description method. A point x is kept as the vector (s, s*x) with s > 0, and a
direction in which the polyhedron has no end as (0, x). The polyhedron is then a cone: all sums of
nonnegative multiples of its rays, and of any multiples of its lines. An inequality is a form,
whose constant goes with s. All vectors have whole entries.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from math import gcd
from operator import mul
from typing import NamedTuple

from flint import fmpq

from .errors import InputError
from .letters import Form, Point
from .rational import as_integers

MAX_FORMS = 2_000  # of one polyhedron
MAX_NEW_RAYS = 50_000
MAX_STEPS = 20_000_000

# A step is one operation on the bits of `Ray.tight`. Arithmetic takes about this many times longer.
STEPS_FOR_FORM = 50
STEPS_FOR_RAY = 10

Whole = tuple[int, ...]


class Budget:
    """The work done on the polyhedra of one certificate. It raises before a limit is passed."""

    def __init__(self) -> None:
        self.steps = self.new_rays = 0

    def spend(self, *, steps: int = 0, new_rays: int = 0) -> None:
        self.steps += steps
        self.new_rays += new_rays
        if self.steps > MAX_STEPS:
            raise InputError(f"finding the vertices is above the limit of {MAX_STEPS:,} steps")
        if self.new_rays > MAX_NEW_RAYS:
            raise InputError(f"finding the vertices is above the limit of {MAX_NEW_RAYS:,} rays")


class Ray(NamedTuple):
    vector: Whole
    tight: int  # bit i is set if the polyhedron's form number i is 0 on the vector


class Polyhedron(NamedTuple):
    """The points at which each of the forms is >= 0. No ray is a sum of others and of lines."""

    forms: tuple[Form, ...]
    rays: list[Ray]
    lines: list[Whole]
    budget: Budget

    @property
    def is_empty(self) -> bool:
        return not any(vector[0] for vector, _ in self.rays)

    @property
    def is_bounded(self) -> bool:
        return self.is_empty or (not self.lines and all(vector[0] for vector, _ in self.rays))

    def vertices(self) -> list[Point]:
        """The vertices, if the polyhedron is bounded."""
        return [_point(vector) for vector, _ in self.rays if vector[0]]

    def inner_point(self) -> Point:
        """A point off the boundary: a form >= 0 on the polyhedron is 0 there only if always 0."""
        return _point(tuple(map(sum, zip(*(vector for vector, _ in self.rays), strict=True))))

    def signs(self, form: Form) -> set[int]:
        """Which of -1 and 1 are the form's sign somewhere on the polyhedron, if it is not empty."""
        h = self._paid_for(form)
        if any(_dot(h, line) for line in self.lines):
            return {-1, 1}
        levels = (_dot(h, vector) for vector, _ in self.rays)
        return {1 if level > 0 else -1 for level in levels if level}

    def cut(self, form: Form) -> "Polyhedron":
        """The part on which the form is >= 0."""
        if len(self.forms) > MAX_FORMS:
            raise InputError(f"a polyhedron is above the limit of {MAX_FORMS:,} inequalities")
        h = self._paid_for(form)
        crossing = next((line for line in self.lines if _dot(h, line)), None)
        if crossing is None:
            rays, lines = self._cut_rays(h), self.lines
        else:
            rays, lines = self._cut_line(h, crossing)
        return Polyhedron((*self.forms, form), rays, lines, self.budget)

    def cut_by_all(self, forms: Iterable[Form]) -> "Polyhedron":
        part = self
        for form in forms:
            part = part.cut(form)
        return part

    def _paid_for(self, form: Form) -> Whole:
        """The form in whole numbers, once the steps that it takes to evaluate it are counted."""
        self.budget.spend(steps=STEPS_FOR_FORM + STEPS_FOR_RAY * len(self.rays))
        return tuple(map(int, as_integers(form, "a form")[1]))

    def _cut_line(self, h: Whole, line: Whole) -> tuple[list[Ray], list[Whole]]:
        """Half of the line remains, as a ray. All else slides along it to where h is 0."""
        half = line if _dot(h, line) > 0 else tuple(-x for x in line)
        bit = 1 << len(self.forms)
        rays = [Ray(_level_0(h, half, vector), tight | bit) for vector, tight in self.rays]
        rays.append(Ray(half, bit - 1))  # all earlier forms are 0 on a line
        return rays, [_level_0(h, half, other) for other in self.lines if other != line]

    def _cut_rays(self, h: Whole) -> list[Ray]:
        """The rays on which h >= 0 remain, and each edge that crosses h = 0 gives a new one."""
        bit = 1 << len(self.forms)
        inside, outside, rays = [], [], []
        for ray in self.rays:
            level = _dot(h, ray.vector)
            if level > 0:
                inside.append(ray)
            elif level < 0:
                outside.append(ray)
            else:
                rays.append(Ray(ray.vector, ray.tight | bit))
        for first, second in self._edges(inside, outside):
            self.budget.spend(new_rays=1)
            vector = _level_0(h, first.vector, second.vector)
            rays.append(Ray(vector, (first.tight & second.tight) | bit))
        return inside + rays

    def _edges(self, inside: list[Ray], outside: list[Ray]) -> Iterator[tuple[Ray, Ray]]:
        """The pairs that span an edge: no third ray is 0 on all the forms on which both are."""
        if not (inside and outside):
            return
        self.budget.spend(steps=sum(ray.tight.bit_count() for ray in self.rays))
        rays_on: dict[int, int] = defaultdict(int)  # for each form, a bit for each ray on it
        for i, ray in enumerate(self.rays):
            for number in _set_bits(ray.tight):
                rays_on[number] |= 1 << i
        every_ray = (1 << len(self.rays)) - 1
        # Two rays and the lines span a space of dimension lines + 2. It takes this many forms to
        # cut all of space down to that, so a pair that shares fewer is no edge.
        fewest = len(inside[0].vector) - len(self.lines) - 2
        for first in inside:
            counts = [(first.tight & second.tight).bit_count() for second in outside]
            self.budget.spend(steps=len(counts) + sum(counts))
            for second, count in zip(outside, counts, strict=True):
                if count >= fewest:
                    on_all = every_ray
                    for number in _set_bits(first.tight & second.tight):
                        on_all &= rays_on[number]
                    if on_all.bit_count() == 2:
                        yield first, second


def all_of_space(dimension: int, budget: Budget) -> Polyhedron:
    """The polyhedron whose only form is the constant 1, which says that s >= 0.

    >>> half_line = all_of_space(1, Budget()).cut((fmpq(0), fmpq(1)))  # 0 <= x
    >>> half_line.is_bounded, half_line.cut((fmpq(1), fmpq(-2))).vertices()  # and 0 <= 1 - 2x
    (False, [(0,), (1/2,)])
    """
    size = dimension + 1
    origin, *lines = (tuple(int(i == j) for j in range(size)) for i in range(size))
    return Polyhedron((tuple(map(fmpq, origin)),), [Ray(origin, 0)], lines, budget)


def _level_0(h: Whole, inside: Whole, other: Whole) -> Whole:
    """`other`, moved along `inside` to where h is 0. It needs h > 0 on `inside`."""
    a, b = _dot(h, inside), _dot(h, other)
    vector = [a * y - b * x for x, y in zip(inside, other, strict=True)]
    divisor = gcd(*vector)
    return tuple(entry // divisor for entry in vector)


def _set_bits(bits: int) -> Iterator[int]:
    """
    >>> list(_set_bits(0b10010))
    [4, 1]
    """
    while bits:
        highest = bits.bit_length() - 1
        yield highest
        bits ^= 1 << highest


def _dot(h: Whole, vector: Whole) -> int:
    level: int = sum(map(mul, h, vector))
    return level


def _point(vector: Whole) -> Point:
    s, *entries = vector
    return tuple(fmpq(entry, s) for entry in entries)
