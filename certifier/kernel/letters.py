"""A question with letters, and what a region certificate says of it. See docs/format.md.

A form is an affine function of the letters: the tuple of its constant and then each letter's
coefficient. With the letters a and b, the form (-2, -3, 3) is 3*b - 3*a - 2.
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from flint import fmpq

from .certificate import Vector
from .question import Condition, Question, Term

MAX_LETTERS = 12
LETTER = "[A-Za-z][A-Za-z0-9_]{0,31}"
FORM_LISTS = ("where", "lower", "upper")

Form = tuple[fmpq, ...]
Point = tuple[fmpq, ...]  # a value for each letter


def value_of(form: Form, point: Sequence[fmpq]) -> fmpq:
    """The form's value where the letters have these values."""
    constant, *coefficients = form
    return sum((c * x for c, x in zip(coefficients, point, strict=True)), constant)


def combine(parts: Iterable[tuple[fmpq | int, Form]]) -> Form:
    """The sum of factor * form over one or more parts."""
    scaled = [[factor * c for c in form] for factor, form in parts]
    return tuple(sum(column, fmpq(0)) for column in zip(*scaled, strict=True))


def difference(first: Form, second: Form) -> Form:
    return tuple(x - y for x, y in zip(first, second, strict=True))


def negative(form: Form) -> Form:
    return tuple(-c for c in form)


class LetterTerm(NamedTuple):
    """coefficient * V(box), where the ends of the box's sides are forms."""

    coefficient: fmpq
    box: tuple[tuple[Form, Form], ...]

    def at(self, point: Point) -> Term:
        box = tuple((value_of(low, point), value_of(high, point)) for low, high in self.box)
        return Term(self.coefficient, box)


class LetterCondition(NamedTuple):
    """The sum of the terms is =, <= or >= the value. Without terms, the sum is 0."""

    terms: tuple[LetterTerm, ...]
    relation: str
    value: Form

    def at(self, point: Point) -> Condition:
        terms = tuple(term.at(point) for term in self.terms)
        return Condition(terms, self.relation, value_of(self.value, point))


class LetterQuestion(NamedTuple):
    """For each value of the letters, what is the range of the target's terms plus `constant`?

    Without terms in the target, for which values can the conditions be met?
    """

    d: int
    k: int
    letters: tuple[str, ...]
    target: tuple[LetterTerm, ...]
    constant: Form
    given: tuple[LetterCondition, ...]

    @property
    def terms(self) -> list[LetterTerm]:
        return [*self.target, *(term for condition in self.given for term in condition.terms)]

    def number(self, x: fmpq | int) -> Form:
        """The form that is x whatever the letters are."""
        return (fmpq(x), *[fmpq(0)] * len(self.letters))

    def at(self, point: Point) -> Question:
        """The question at these values of the letters, without the target's constant."""
        target = tuple(term.at(point) for term in self.target)
        return Question(self.d, self.k, target, tuple(c.at(point) for c in self.given))


class Inequality(NamedTuple):
    """A form that a case claims, and the multipliers that show it to be valid."""

    form: Form
    dual: Vector


class RegionWitness(NamedTuple):
    """Values of the letters, and the values of a quasi-copula on the case's grid there."""

    at: Point
    primal: tuple[fmpq, ...]


Order = tuple[tuple[Form, ...], ...]  # for each class of axes, its marks after 0, ascending


class RegionCase(NamedTuple):
    """Where all `where` forms are >= 0, the target ranges from max(lower) to min(upper)."""

    order: Order
    where: tuple[Inequality, ...]
    lower: tuple[Inequality, ...]
    upper: tuple[Inequality, ...]
    witnesses: tuple[RegionWitness, ...]


class RegionCertificate(NamedTuple):
    """A question with letters, and its answer for each order of the marks."""

    question: LetterQuestion
    cases: tuple[RegionCase, ...]
