"""The function on [0,1]^d that attains a verified claim (Lemmas 2 and 3, and Theorem F)."""

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import combinations, product
from typing import Any

from flint import fmpq, fmpq_poly

from ..bounds.witness import Witness
from ..kernel.errors import InputError
from ..kernel.proof import BoundProof, VolumeProof
from ..kernel.question import Box
from ..kernel.rational import to_fraction
from ..lp.numbers import Number, exact
from ..store import volume_proof
from .binomials import signed_binomials

MAX_SYMBOLIC_D = 8
_ZERO = fmpq(0)


class ExtremalFunction:
    """The quasi-copula Q that a proof holds. Coordinates and results are exact.

    A proof of a range holds two, and `end` chooses: "lower" or "upper".

    >>> from certifier import prove
    >>> Q = ExtremalFunction(prove("MNV", 4, 3))
    >>> Q.cdf([1, 1, "1/2", 1]), Q.volume(*Q.box)
    (Fraction(1, 2), Fraction(-1, 3))
    """

    def __init__(self, proof: VolumeProof | BoundProof, end: str | None = None) -> None:
        self._function: Witness | _OnCube
        if isinstance(proof, BoundProof):
            self._function = Witness(proof, end)
        elif end is None:
            self._function = _OnCube(volume_proof(proof))
        else:
            raise InputError("only the proof of a range has ends")
        self._proof, self._end = proof, end

    def __repr__(self) -> str:
        end = f"the {self._end} end of " if self._end else ""
        return f"<extremal function for {end}{self._proof}>"

    def _repr_latex_(self) -> str:
        from ..report.views import function_latex

        return function_latex(self._proof, self._end)

    @property
    def box(self) -> tuple[tuple[Fraction, ...], tuple[Fraction, ...]]:
        """The lower and the upper corner of the box whose volume is extreme."""
        lower, upper = zip(*self._function.box(), strict=True)
        return tuple(map(to_fraction, lower)), tuple(map(to_fraction, upper))

    def cdf(self, u: Iterable[Number]) -> Fraction:
        """Q(u)."""
        return to_fraction(self._function.value(self._point(u)))

    def volume(self, lower: Iterable[Number], upper: Iterable[Number]) -> Fraction:
        """The Q-volume of the box with these corners."""
        sides = tuple(zip(self._point(lower), self._point(upper), strict=True))
        if any(low > high for low, high in sides):
            raise InputError("the lower corner must not exceed the upper one")
        return to_fraction(self._function.volume(sides))

    def expression(self) -> Any:
        """Q as a SymPy expression in the plain symbols u1, ..., ud."""
        return self._function.expression()

    def _point(self, coordinates: Iterable[Number]) -> list[fmpq]:
        point, d = [exact(x) for x in coordinates], self._function.d
        if len(point) != d or not all(0 <= x <= 1 for x in point):
            raise InputError(f"a point needs {d} coordinates between 0 and 1")
        return point


class _OnCube:
    """The function that has a volume certificate's values on the vertices of [a,b]^d."""

    def __init__(self, proof: VolumeProof) -> None:
        problem, _, self._a, self._b, self._q, _ = proof.certificate
        self.d = problem.d

    def box(self) -> Box:
        return ((self._a, self._b),) * self.d

    def value(self, point: Sequence[fmpq]) -> fmpq:
        if self._b == 1:
            return self._interpolate([self._weights(x) for x in point])
        return self._envelope(point)

    def volume(self, sides: Box) -> fmpq:
        if self._b == 1:  # Q is linear in each coordinate's weights
            steps = [self._weights(high) - self._weights(low) for low, high in sides]
            return self._interpolate(steps)
        if all(side == (self._a, self._b) for side in sides):
            terms = zip(signed_binomials(self.d), self._q, strict=True)
            return sum((c * x for c, x in terms), _ZERO)
        total = _ZERO  # b < 1 occurs only for d <= 6
        for corner in product(*([(low, -1), (high, 1)] for low, high in sides)):
            point, signs = zip(*corner, strict=True)
            total += math.prod(signs) * self._envelope(point)
        return total

    def expression(self) -> Any:
        if self.d > MAX_SYMBOLIC_D:
            raise InputError(
                f"the expression has 2^d terms, and is limited to d <= {MAX_SYMBOLIC_D}"
            )
        from sympy import symbols

        u = symbols(f"u1:{self.d + 1}")
        return self._interpolation_in(u) if self._b == 1 else self._envelope_in(u)

    def _interpolation_in(self, u: Sequence[Any]) -> Any:
        """The sum over the vertices of their values, times one weight for each coordinate."""
        from sympy import Add, Max, Min, Mul

        a = _symbolic(self._a)
        weight_of_a = {x: Min(x / a, (1 - x) / (1 - a)) if a else 1 - x for x in u}
        weight_of_1 = {x: Max(0, (x - a) / (1 - a)) for x in u}
        terms = []
        for i, at_b in self._nonzero_vertices(u):
            weights = [weight_of_1[x] if x in at_b else weight_of_a[x] for x in u]
            terms.append(_symbolic(self._q[i]) * Mul(*weights))
        return Add(*terms)

    def _envelope_in(self, u: Sequence[Any]) -> Any:
        """The maximum of W and a cone for each vertex, which falls as u drops below the vertex."""
        from sympy import Add, Max

        a, b, q = _symbolic(self._a), _symbolic(self._b), self._q
        cones = []
        for i, at_b in self._nonzero_vertices(u):
            if i == 0 or q[i] > q[i - 1]:  # otherwise a lower vertex's cone lies above this one
                shortfalls = [Max(0, (b if x in at_b else a) - x) for x in u]
                cones.append(_symbolic(q[i]) - Add(*shortfalls))
        return Max(0, Add(*u) - self.d + 1, *cones, evaluate=False)

    def _nonzero_vertices(self, u: Sequence[Any]) -> list[tuple[int, tuple[Any, ...]]]:
        """Each vertex whose value q_i is not 0, as i and the i coordinates that are at b there."""
        return [(i, at_b) for i, q in enumerate(self._q) if q for at_b in combinations(u, i)]

    def _weights(self, x: fmpq) -> fmpq_poly:
        """u + v z, where u is the weight of the grid value a and v that of 1."""
        a = self._a
        return fmpq_poly([x / a] if x < a else [(1 - x) / (1 - a), (x - a) / (1 - a)])

    def _interpolate(self, factors: list[fmpq_poly]) -> fmpq:
        """The sum of q_i [z^i] of the product, which is multiplied in pairs to keep it fast."""
        while len(factors) > 1:
            pairs = zip(factors[::2], [*factors[1::2], fmpq_poly([1])], strict=False)
            factors = [left * right for left, right in pairs]
        coefficients = zip(factors[0].numer().coeffs(), self._q, strict=False)
        return sum((c * q for c, q in coefficients), _ZERO) / factors[0].denom()

    def _envelope(self, point: Sequence[fmpq]) -> fmpq:
        """max(W, the vertices' cones). The best vertex has b where the point is largest."""
        shortfall = sum((max(self._a - x, _ZERO) for x in point), _ZERO)
        best = max(_ZERO, sum(point, _ZERO) - self.d + 1, self._q[0] - shortfall)
        for q, x in zip(self._q[1:], sorted(point, reverse=True), strict=True):
            shortfall += max(self._b - x, _ZERO) - max(self._a - x, _ZERO)
            best = max(best, q - shortfall)
        return best


def _symbolic(x: fmpq) -> Any:
    from sympy import Rational

    return Rational(int(x.p), int(x.q))
