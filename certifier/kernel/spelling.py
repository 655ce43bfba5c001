"""Forms, conditions and questions with letters as text, which `certifier bound` and Python read.

Nothing here takes part in a check.
"""

from collections.abc import Iterable, Sequence

from flint import fmpq

from .letters import Form, LetterCondition, LetterQuestion, LetterTerm, Order, negative
from .question import spell_sides

Letters = Sequence[str]

_ZERO = fmpq(0)


def parts_of(form: Form) -> list[tuple[int, fmpq]]:
    """(place, coefficient) in the order of writing: those > 0 first, and the constant last."""
    parts = [(place, c) for place, c in enumerate(form) if c]
    return sorted(parts, key=lambda part: (part[1] < 0, part[0] == 0, part[0]))


def spell_form(form: Form, letters: Letters) -> str:
    """The form as a Python expression.

    >>> spell_form((fmpq(-6), fmpq(-7, 2), fmpq(1)), "ab")
    'b - 7*a/2 - 6'
    """
    return _signed(_form_words(form, letters))


def _form_words(form: Form, letters: Letters) -> list[tuple[fmpq, str]]:
    words = []
    for place, c in parts_of(form):
        size = abs(c)
        if place == 0:
            words.append((c, str(size)))
        else:
            factor = "" if size.p == 1 else f"{size.p}*"
            divisor = "" if size.q == 1 else f"/{size.q}"
            words.append((c, f"{factor}{letters[place - 1]}{divisor}"))
    return words


def _signed(words: list[tuple[fmpq, str]]) -> str:
    """The sum of the words, each with the sign of its number."""
    text = " ".join(f"{'-' if c < 0 else '+'} {word}" for c, word in words) or "+ 0"
    return text[2:] if text[0] == "+" else "-" + text[2:]


def spell_point(point: Sequence[fmpq], names: Letters) -> str:
    return ", ".join(f"{name} = {x}" for name, x in zip(names, point, strict=True))


def spell_order(order: Order, letters: Letters) -> str:
    chains = ([spell_form(mark, letters) for mark in marks] for marks in order)
    return " and ".join(" <= ".join(["0", *chain]) for chain in chains)


def spell_target(question: LetterQuestion) -> str:
    """The target, such as "V([a,b]^3) - a"."""
    words = _term_words(question.target, question.letters)
    return _signed(words + _form_words(question.constant, question.letters))


def spell_condition(condition: LetterCondition, letters: Letters) -> str:
    """A condition of the question, such as "Q(a,b) = t" or "u <= a"."""
    terms, relation, value = condition
    if terms:
        return f"{_signed(_term_words(terms, letters))} {relation} {spell_form(value, letters)}"
    left, right = sides_of(negative(value) if relation == ">=" else value)
    sign = "=" if relation == "=" else "<="
    return f"{spell_form(left, letters)} {sign} {spell_form(right, letters)}"


def _term_words(terms: Iterable[LetterTerm], letters: Letters) -> list[tuple[fmpq, str]]:
    words = []
    for coefficient, box in terms:
        factor = "" if abs(coefficient) == 1 else f"{abs(coefficient)}*"
        sides = [[spell_form(end, letters).replace(" ", "") for end in side] for side in box]
        words.append((coefficient, factor + spell_sides([(low, high) for low, high in sides])))
    return words


def sides_of(form: Form) -> tuple[Form, Form]:
    """The two sides of left <= right, which says form >= 0, with no letter subtracted.

    >>> [spell_form(side, "abt") for side in sides_of(tuple(map(fmpq, (1, -1, -1, 1))))]
    ['a + b - 1', 't']
    """
    constant, *coefficients = form
    left = [max(-c, _ZERO) for c in coefficients]
    right = [max(c, _ZERO) for c in coefficients]
    on_left, on_right = sum(map(bool, left)), sum(map(bool, right))
    # The constant stands alone if it can. Otherwise it leaves the side with fewer letters alone.
    if on_left == 0 or (on_right > 0 and on_left > on_right):
        return (-constant, *left), (_ZERO, *right)
    return (_ZERO, *left), (constant, *right)
