"""A question in numbers as a question with no letters, so that one piece of code can show both."""

from collections.abc import Iterable

from flint import fmpq

from ..kernel.letters import LetterCondition, LetterQuestion, LetterTerm
from ..kernel.question import Question, Term


def as_letter_question(question: Question) -> LetterQuestion:
    """The same question, in which each coordinate and value is a form that has only a constant."""
    given = tuple(
        LetterCondition(_with_forms(terms), relation, (value,))
        for terms, relation, value in question.given
    )
    target = _with_forms(question.target)
    return LetterQuestion(question.d, question.k, (), target, (fmpq(0),), given)


def _with_forms(terms: Iterable[Term]) -> tuple[LetterTerm, ...]:
    return tuple(
        LetterTerm(coefficient, tuple(((low,), (high,)) for low, high in box))
        for coefficient, box in terms
    )
