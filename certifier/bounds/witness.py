"""The quasi-copula that a bound certificate holds: its values on the grid, interpolated."""

import math
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import cached_property
from itertools import product
from typing import Any

from flint import fmpq

from ..kernel.errors import InputError, quote
from ..kernel.grid import GridBox, Side, grid_of, replaced
from ..kernel.proof import BoundProof
from ..kernel.question import Box

_ZERO, _ONE = fmpq(0), fmpq(1)
_MAX_TERMS = 6561  # of an expression: those of a box in dimension 8


def chosen_end(proof: BoundProof, end: str | None) -> str:
    """The key of the evidence for this end. Only a range has ends, and it needs one named."""
    if proof.status != "bounded":
        if end is not None:
            raise InputError(f"a question that is {proof.status} has no end {quote(end)}")
        return proof.status
    if end != "lower" and end != "upper":
        raise InputError(f'the end of a range must be "lower" or "upper", not {quote(end)}')
    return end


class Witness:
    """A function that is linear in each coordinate within each cell of a grid.

    That grid has the certificate's marks, and 1 on every axis. Where the certificate's own grid
    stops short of 1, the other values are those in the proof of Theorem G.
    """

    def __init__(self, proof: BoundProof, end: str | None) -> None:
        if proof.status == "infeasible":
            raise InputError("no quasi-copula meets the conditions, so the certificate holds none")
        grid = self._grid = grid_of(proof.certificate.question, proof.certificate.version)
        values = proof.certificate.evidence[chosen_end(proof, end)].primal
        self._q = dict(zip(grid.points(), values, strict=True))
        self.d, self._target = proof.d, proof.certificate.question.target
        self.class_of = grid.class_of
        self.marks = [sorted({*marks, _ONE}) for marks in grid.marks]
        self._top = grid.top

    def at_mark(self, point: GridBox) -> fmpq:
        """Q at a point of the grid."""
        if point not in self._q:
            self._q[point] = self._beyond_the_top(point)
        return self._q[point]

    def _beyond_the_top(self, point: GridBox) -> fmpq:
        """The value at the nearest point of the short grid, and what the rest of the mass adds."""
        short = self._grid.marks
        nearest = self._q[tuple((c, 0, min(i, len(short[c]) - 1)) for c, _, i in point)]
        if self._grid.k == 1:
            return max(nearest, sum((self.marks[c][i] for c, _, i in point), _ZERO) - self.d + 1)
        if self._q[self._top] == 1:
            return nearest
        # The rest is a mixture with one part for each axis. That part lies beyond the top on its
        # own axis, and its coordinates are independent.
        added, sides = _ZERO, Counter(point)
        for own, times in sides.items():
            c, _, i = own
            if i == len(short[c]):
                others = sides - Counter([own])
                shares = (self._share_below(side) ** n for side, n in others.items())
                added += times * self._part(c) * math.prod(shares, start=_ONE)
        return nearest + added

    def _part(self, c: int) -> fmpq:
        """The mass of the part for one axis of this class, in proportion to its room."""
        rest = 1 - self._q[self._top]
        return rest * (1 - self._grid.marks[c][-1]) / self._room

    @cached_property
    def _room(self) -> fmpq:
        return sum((1 - self._grid.marks[c][-1] for c in self.class_of), _ZERO)

    def _share_below(self, side: Side) -> fmpq:
        """How much of another axis's part has this coordinate at or below the side's mark."""
        c, _, i = side
        last = len(self._grid.marks[c]) - 1
        if self.marks[c][i] == 1:
            return _ONE
        unused = self.marks[c][i] - self._q[replaced(self._top, (c, 0, last), side)]
        return unused / (1 - self._q[self._top] - self._part(c))

    def box(self) -> Box:
        if len(self._target) != 1:
            raise InputError("there is no one box: the question's target is not a single term")
        return self._target[0].box

    def value(self, point: Sequence[fmpq]) -> fmpq:
        return self.volume(tuple((_ZERO, x) for x in point))

    def volume(self, box: Box) -> fmpq:
        """The volume of any box. The weights of the grid's points are a product over the axes."""
        weights: dict[GridBox, fmpq] = {(): fmpq(1)}
        for c, (low, high) in zip(self.class_of, box, strict=True):
            steps = self._weights(c, high) + [(i, -w) for i, w in self._weights(c, low)]
            longer: dict[GridBox, fmpq] = defaultdict(fmpq)
            for start, weight in weights.items():
                for i, w in steps:
                    longer[tuple(sorted([*start, (c, 0, i)]))] += weight * w
            weights = longer
        return sum((weight * self.at_mark(point) for point, weight in weights.items()), _ZERO)

    def expression(self) -> Any:
        """The sum over the grid of each value times a product of tent functions."""
        axes = [self.marks[c] for c in self.class_of]
        if math.prod(len(marks) - 1 for marks in axes) > _MAX_TERMS:
            raise InputError(
                f"the expression has a term for each point of the grid, and is limited to"
                f" {_MAX_TERMS:,}"
            )
        from sympy import Add, Max, Min, Mul, Rational, symbols

        def tent(u: Any, marks: list[fmpq], i: int) -> Any:
            peak, *feet = (Rational(str(x)) for x in (marks[i], *marks[i - 1 : i + 2 : 2]))
            return Max(0, Min(*((u - foot) / (peak - foot) for foot in feet)))

        tents = [
            [((c, 0, i), tent(u, marks, i)) for i in range(1, len(marks))]
            for u, c, marks in zip(symbols(f"u1:{self.d + 1}"), self.class_of, axes, strict=True)
        ]
        terms = []
        for choice in product(*tents):
            point, factors = zip(*choice, strict=True)
            terms.append(Mul(Rational(str(self.at_mark(tuple(sorted(point))))), *factors))
        return Add(*terms)

    def _weights(self, c: int, x: fmpq) -> list[tuple[int, fmpq]]:
        """x as a mean of its neighbouring marks. The mark 0 is left out, since Q is 0 there."""
        marks = self.marks[c]
        i = max(bisect_left(marks, x), 1)
        share = (x - marks[i - 1]) / (marks[i] - marks[i - 1])
        return [(j, w) for j, w in ((i - 1, 1 - share), (i, share)) if j and w]
