"""The quasi-copula that a bound certificate holds: its values on the grid, interpolated."""

import math
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Sequence
from itertools import product
from typing import Any

from flint import fmpq

from ..kernel.bound import Grid, GridBox
from ..kernel.errors import InputError, quote
from ..kernel.proof import BoundProof
from ..kernel.question import Box

_ZERO = fmpq(0)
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
    """A function that is linear in each coordinate within each cell of the grid."""

    def __init__(self, proof: BoundProof, end: str | None) -> None:
        if proof.status == "infeasible":
            raise InputError("no quasi-copula meets the conditions, so the certificate holds none")
        self.grid = Grid(proof.certificate.question)
        values = proof.certificate.evidence[chosen_end(proof, end)].primal
        self._q = dict(zip(self.grid.points(), values, strict=True))
        self.d, self._target = proof.d, proof.certificate.question.target

    def box(self) -> Box:
        if len(self._target) != 1:
            raise InputError("there is no one box: the question's target is not a single term")
        return self._target[0].box

    def value(self, point: Sequence[fmpq]) -> fmpq:
        return self.volume(tuple((_ZERO, x) for x in point))

    def volume(self, box: Box) -> fmpq:
        """The volume of any box. The weights of the grid's points are a product over the axes."""
        weights: dict[GridBox, fmpq] = {(): fmpq(1)}
        for c, (low, high) in zip(self.grid.class_of, box, strict=True):
            steps = self._weights(c, high) + [(i, -w) for i, w in self._weights(c, low)]
            longer: dict[GridBox, fmpq] = defaultdict(fmpq)
            for start, weight in weights.items():
                for i, w in steps:
                    longer[tuple(sorted([*start, (c, 0, i)]))] += weight * w
            weights = longer
        return sum((weight * self._q[point] for point, weight in weights.items()), _ZERO)

    def expression(self) -> Any:
        """The sum over the grid of each value times a product of tent functions."""
        axes = [self.grid.marks[c] for c in self.grid.class_of]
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
            for u, c, marks in zip(
                symbols(f"u1:{self.d + 1}"), self.grid.class_of, axes, strict=True
            )
        ]
        terms = []
        for choice in product(*tents):
            point, factors = zip(*choice, strict=True)
            terms.append(Mul(Rational(str(self._q[tuple(sorted(point))])), *factors))
        return Add(*terms)

    def _weights(self, c: int, x: fmpq) -> list[tuple[int, fmpq]]:
        """x as a mean of its neighbouring marks. The mark 0 is left out, since Q is 0 there."""
        marks = self.grid.marks[c]
        i = max(bisect_left(marks, x), 1)
        share = (x - marks[i - 1]) / (marks[i] - marks[i - 1])
        return [(j, w) for j, w in ((i - 1, 1 - share), (i, share)) if j and w]
