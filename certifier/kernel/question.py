"""A question about the k-increasing quasi-copulas, and how it is spelled.

Q is grounded, so its value at a point u is the volume of the box [0,u]. Boxes are the only terms.
"""

from collections.abc import Mapping, Sequence
from itertools import groupby
from typing import NamedTuple

from flint import fmpq

from .certificate import Vector

MAX_BOUND_D = 1_000
BOUND_VERSION = 2  # the one that is written
RELATIONS = ("=", "<=", ">=")
_MOST_COORDINATES = 10  # beyond these, V([0,1/2]^30) is easier to read than a point

Box = tuple[tuple[fmpq, fmpq], ...]  # the two ends on each axis


class Term(NamedTuple):
    """coefficient * V(box)."""

    coefficient: fmpq
    box: Box


class Condition(NamedTuple):
    """The sum of the terms is =, <= or >= the value."""

    terms: tuple[Term, ...]
    relation: str
    value: fmpq

    def __str__(self) -> str:
        return f"{spell_sum(self.terms)} {self.relation} {self.value}"


class Question(NamedTuple):
    """What is the range of the target, given the conditions? Without one, can they be met?"""

    d: int
    k: int
    target: tuple[Term, ...]
    given: tuple[Condition, ...]

    @property
    def terms(self) -> list[Term]:
        return [*self.target, *(term for condition in self.given for term in condition.terms)]


class Evidence(NamedTuple):
    """A witness's values on the grid, and multipliers. What a status does not use is empty."""

    primal: tuple[fmpq, ...]
    dual: Vector


class BoundCertificate(NamedTuple):
    """A question, its claimed answer and the evidence.

    The status "bounded" has `ends` and `evidence` under the keys "lower" and "upper". The statuses
    "feasible" and "infeasible" have no ends, and their evidence under their own name. In version 1
    each axis of the grid reaches 1, and in version 2 it stops at the question's greatest end.
    """

    question: Question
    status: str
    ends: Mapping[str, fmpq]
    evidence: Mapping[str, Evidence]
    version: int = BOUND_VERSION

    @property
    def answer(self) -> str:
        """The answer without the conditions, such as "k = 2: 3/20 <= Q(1/4,3/4) <= 1/4"."""
        if self.status != "bounded":
            return f"k = {self.question.k}: {self.status}"
        target = spell_sum(self.question.target)
        return f"k = {self.question.k}: {self.ends['lower']} <= {target} <= {self.ends['upper']}"


def spell_sum(terms: tuple[Term, ...]) -> str:
    """The sum as `certifier bound` reads it, such as "V([1/4,1]^2) - 2*Q(1/3,1)"."""
    words = []
    for coefficient, box in terms:
        factor = "" if abs(coefficient) == 1 else f"{abs(coefficient)}*"
        words += ["-" if coefficient < 0 else "+", factor + spell_box(box)]
    first_sign, *rest = words
    return first_sign.strip("+") + " ".join(rest)


def spell_box(box: Box) -> str:
    """The volume of a box, such as "V([1/4,1]^2x[0,1])" or "Q(1/3,1,1)"."""
    return spell_sides([(str(low), str(high)) for low, high in box])


def spell_sides(sides: Sequence[tuple[str, str]]) -> str:
    """The same, from the ends of the sides as text."""
    if is_spelled_as_point(sides):
        return f"Q({','.join(high for _, high in sides)})"
    runs = [(f"[{low},{high}]", len(list(run))) for (low, high), run in groupby(sides)]
    return f"V({'x'.join(side if n == 1 else f'{side}^{n}' for side, n in runs)})"


def is_spelled_as_point(sides: Sequence[tuple[str, str]]) -> bool:
    """Whether the volume is written as a value of Q, which needs a box from the origin."""
    return len(sides) <= _MOST_COORDINATES and all(low == "0" for low, _ in sides)
