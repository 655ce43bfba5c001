"""From a target, conditions and given values to one question."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from flint import fmpq

from ...kernel.errors import InputError, quote
from ...kernel.letters import LetterCondition, LetterQuestion, LetterTerm
from ...kernel.question import RELATIONS, Condition, Question, Term
from .conditions import Comparison, read_conditions
from .cursor import END, ONE_NUMBER, Cursor, Place, Warn
from .expressions import Expressions
from .scope import Scope
from .sums import Sum, number

_ZERO, _ONE = fmpq(0), fmpq(1)


class Reading(NamedTuple):
    """A question with k = d, and the place where each of its letters stands first."""

    question: LetterQuestion
    places: Mapping[str, Place]

    def unbounded(self, letter: str) -> InputError:
        """The error to raise if the question leaves this letter unbounded."""
        return self.places[letter].error(
            f"the question leaves the letter {letter} unbounded; give it a range with a"
            f' condition such as "0 <= {letter} <= 1", or put a number in its place'
        )


def read_question(
    target: str | None, given: Iterable[str], values: Iterable[Condition], warn: Warn
) -> Reading:
    """Read a question. The conditions of tables, `values`, come after those that were typed.

    >>> read_question("Q(u,v)", ["Q(a,b) = θ"], [], print).question.letters
    ('a', 'b', 'theta', 'u', 'v')
    """
    scope = Scope()
    asked = number(0) if target is None else _read_target(Cursor(target, "the target", warn), scope)
    comparisons: list[Comparison] = []
    for text in given:
        comparisons += read_conditions(Cursor(text, "the condition", warn), scope)
    if target is not None:
        _warn_of_letters_meant_for_all(asked, comparisons, scope, warn)
    if "e" in scope.letters and scope.exponents:
        warn(f"warning: {scope.exponents[0]}: this e is read as a power of ten, not as the letter")
    letters = tuple(sorted(scope.letters, key=lambda name: (name.lower(), name)))
    conditions = [
        LetterCondition(left.letter_terms(letters), relation, right.form(letters))
        for left, relation, right in comparisons
    ]
    rows = list(values)
    d = _dimension(scope.d, rows)
    conditions += [_in_letters(row, letters) for row in rows]
    question = LetterQuestion(
        d, d, letters, asked.letter_terms(letters), asked.form(letters), tuple(conditions)
    )
    return Reading(question, scope.letters)


def with_orders(question: LetterQuestion, orders: Iterable[int] | None) -> list[LetterQuestion]:
    """The question for each k of `orders`, by default for every k."""
    d = question.d
    found = []
    for k in range(1, d + 1) if orders is None else orders:
        if type(k) is not int or not 1 <= k <= d:
            raise InputError(
                f"k must be an integer from 1 to d, and the terms have d = {d}, but k = {quote(k)}"
            )
        found.append(question._replace(k=k))
    return found


def numeric_question(question: LetterQuestion) -> Question:
    """A question without letters, in which the target's constant is a multiple of Q(1,...,1)."""
    numeric = question.at(())
    (constant,) = question.constant
    if not constant:
        return numeric
    whole_cube = Term(constant, ((_ZERO, _ONE),) * question.d)
    return numeric._replace(target=(*numeric.target, whole_cube))


def _read_target(cursor: Cursor, scope: Scope) -> Sum:
    target = Expressions(cursor, scope, by_lines=False).sum()
    if cursor.next.text in (*RELATIONS, "<", ">"):
        cursor.fail("a target has no relation; a condition belongs after --given")
    cursor.take(".", ",")  # of the sentence that it was copied from
    cursor.expect(END, "+, - or the end")
    if not target.terms:
        cursor.fail("a target needs a term Q(...) or V(...)", 0)
    return target


def _warn_of_letters_meant_for_all(
    target: Sum, comparisons: Sequence[Comparison], scope: Scope, warn: Warn
) -> None:
    """Warn of a condition such as Q(t,t) = t, if the target does not have its letter.

    Q(a,b) = t is not meant for all a and b, since it gives the value a letter of its own.
    """
    in_conditions: set[str] = set()
    single_numbers = target.letters_in_terms() | target.letters.keys()
    for left, _, right in comparisons:
        coordinates = left.letters_in_terms()
        in_conditions |= coordinates
        if right.letters.keys() - coordinates:
            single_numbers |= coordinates
    for name, place in scope.letters.items():
        if name in in_conditions and name not in single_numbers:
            warn(f"warning: {place}: {name} is not in the target, and {ONE_NUMBER}")
            return


def _dimension(d: int | None, rows: Sequence[Condition]) -> int:
    """The dimension of the terms that were typed, if any were, and of the tables' rows."""
    for row in rows:
        coordinates = len(row.terms[0].box)
        if d not in (None, coordinates):
            raise InputError(
                f"the table of values has {coordinates} coordinates in a row, but d = {d};"
                " delete any column that is neither a coordinate nor the value"
            )
        d = coordinates
    if d is None:
        raise InputError(
            "nothing was asked: give a target, or at least one condition with a term Q(...)"
        )
    return d


def _in_letters(condition: Condition, letters: Sequence[str]) -> LetterCondition:
    zeros = [_ZERO] * len(letters)
    terms = tuple(
        LetterTerm(coefficient, tuple(((low, *zeros), (high, *zeros)) for low, high in box))
        for coefficient, box in condition.terms
    )
    return LetterCondition(terms, condition.relation, (condition.value, *zeros))
