"""Sums of terms, letters and a number, while the question's letters are not yet all known."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from flint import fmpq

from ...kernel.letters import Form, LetterTerm

_ZERO = fmpq(0)

Side = tuple["Sum", "Sum"]  # the two ends, which have no terms


class Sum(NamedTuple):
    """The terms, plus each letter times its coefficient, plus the constant.

    Terms are neither merged nor dropped, so that a question is shown as it was asked.
    """

    terms: tuple[tuple[fmpq, tuple[Side, ...]], ...]  # each is a coefficient and a box
    letters: Mapping[str, fmpq]
    constant: fmpq

    @property
    def is_number(self) -> bool:
        return not self.terms and not self.letters

    @property
    def is_letter(self) -> bool:
        return not self.terms and self.constant == 0 and list(self.letters.values()) == [1]

    def letters_in_terms(self) -> set[str]:
        """The letters that stand in the coordinates of its terms."""
        ends = (end for _, box in self.terms for side in box for end in side)
        return {name for end in ends for name in end.letters}

    def times(self, factor: fmpq | int) -> "Sum":
        terms = tuple((factor * c, box) for c, box in self.terms)
        letters = {name: factor * c for name, c in self.letters.items()}
        return Sum(terms, letters, factor * self.constant)

    def minus(self, other: "Sum") -> "Sum":
        return total([self, other.times(-1)])

    def coefficients(self) -> list[fmpq]:
        return [*(c for c, _ in self.terms), *self.letters.values(), self.constant]

    def form(self, letters: Sequence[str]) -> Form:
        """What the sum has beside its terms, as a form in these letters."""
        return (self.constant, *[self.letters.get(name, _ZERO) for name in letters])

    def letter_terms(self, letters: Sequence[str]) -> tuple[LetterTerm, ...]:
        return tuple(
            LetterTerm(c, tuple((low.form(letters), high.form(letters)) for low, high in box))
            for c, box in self.terms
        )


def number(x: fmpq | int) -> Sum:
    return Sum((), {}, fmpq(x))


def letter(name: str) -> Sum:
    return Sum((), {name: fmpq(1)}, _ZERO)


def volume(box: Iterable[Side]) -> Sum:
    return Sum(((fmpq(1), tuple(box)),), {}, _ZERO)


def total(parts: Sequence[Sum]) -> Sum:
    letters: dict[str, fmpq] = {}
    for part in parts:
        for name, coefficient in part.letters.items():
            letters[name] = letters.get(name, _ZERO) + coefficient
    terms = tuple(term for part in parts for term in part.terms)
    return Sum(terms, letters, sum((part.constant for part in parts), _ZERO))
