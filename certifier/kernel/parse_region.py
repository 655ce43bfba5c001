"""Strict reading of a region certificate, whose coordinates and constants are forms."""

import re
from typing import Any

from flint import fmpq

from .errors import InputError, quote
from .fields import d_and_k, fields_in, list_in, one_of, rationals_in, vector_in
from .letters import (
    FORM_LISTS,
    LETTER,
    MAX_LETTERS,
    Form,
    Inequality,
    LetterCondition,
    LetterQuestion,
    LetterTerm,
    RegionCase,
    RegionCertificate,
    RegionWitness,
)
from .question import RELATIONS
from .rational import parse_rational

Letters = tuple[str, ...]

_ZERO = fmpq(0)


def parse_region(document: dict[str, Any]) -> RegionCertificate:
    """Read a decoded certifier/region document."""
    *_, claim, proofs = fields_in(document, "format version claim proofs", "the file")
    *parts, cases = fields_in(claim, "d k letters target given cases", "claim")
    question = _question(*parts)
    pairs = _paired(cases, "claim.cases", proofs, "proofs")
    return RegionCertificate(
        question,
        tuple(_case(*pair, question, f"case {i}") for i, pair in enumerate(pairs, start=1)),
    )


def _question(d: object, k: object, names: object, target: object, given: object) -> LetterQuestion:
    d, k = d_and_k(d, k)
    letters = _letters(names)
    terms, constant = [], {}
    if target is not None:
        terms, constant = fields_in(target, "terms constant", "claim.target")
        if not list_in(terms, "the terms of claim.target"):
            raise InputError("claim.target has no term")
    conditions = []
    for i, condition in enumerate(list_in(given, "claim.given"), start=1):
        where = f"condition {i}"
        left, relation, value = fields_in(condition, "terms relation value", where)
        conditions.append(
            LetterCondition(
                _sum(left, d, letters, where),
                one_of(relation, RELATIONS, f"the relation of {where}"),
                _form(value, letters, f"the value of {where}"),
            )
        )
    goal = _sum(terms, d, letters, "claim.target")
    shift = _form(constant, letters, "the constant of claim.target")
    return LetterQuestion(d, k, letters, goal, shift, tuple(conditions))


def _letters(value: object) -> Letters:
    letters = tuple(list_in(value, "claim.letters"))
    for letter in letters:
        if not isinstance(letter, str) or not re.fullmatch(LETTER, letter):
            raise InputError(f"a letter must match {LETTER}, unlike {quote(letter)}")
    if not 1 <= len(letters) <= MAX_LETTERS or len(set(letters)) != len(letters):
        raise InputError(
            f"claim.letters must hold 1 to {MAX_LETTERS} distinct names, not {quote(value)}"
        )
    return letters


def _sum(value: object, d: int, letters: Letters, where: str) -> tuple[LetterTerm, ...]:
    terms = []
    for i, term in enumerate(list_in(value, f"the terms of {where}"), start=1):
        place = f"term {i} of {where}"
        coefficient, box = fields_in(term, "coefficient box", place)
        sides = [_forms(side, letters, f"a side of {place}") for side in list_in(box, place)]
        if len(sides) != d or any(len(side) != 2 for side in sides):
            raise InputError(f"the box of {place} needs d = {d} sides, each with two ends")
        factor = parse_rational(coefficient, f"the coefficient of {place}")
        terms.append(LetterTerm(factor, tuple((low, high) for low, high in sides)))
    return tuple(terms)


def _case(claim: object, proof: object, question: LetterQuestion, where: str) -> RegionCase:
    letters = question.letters
    order, *form_lists = fields_in(claim, "order where lower upper", where)
    *dual_lists, witnesses = fields_in(
        proof, "where lower upper witnesses", f"the proof of {where}"
    )
    lists = []
    for name, forms, duals in zip(FORM_LISTS, form_lists, dual_lists, strict=True):
        place = f"{name} of {where}"
        pairs = _paired(forms, place, duals, f"its proof's {name}")
        lists.append(
            tuple(Inequality(_form(form, letters, place), vector_in(y, place)) for form, y in pairs)
        )
    conditions, lower, upper = lists
    if (lower or upper) and not question.target:
        raise InputError(f"{where} has a lower or an upper form, but the question has no target")
    place = f"the order of {where}"
    marks = tuple(_forms(forms, letters, place) for forms in list_in(order, place))
    place = f"a witness of {where}"
    points = tuple(_witness(witness, letters, place) for witness in list_in(witnesses, place))
    return RegionCase(marks, conditions, lower, upper, points)


def _witness(value: object, letters: Letters, where: str) -> RegionWitness:
    at, primal = (rationals_in(part, where) for part in fields_in(value, "at primal", where))
    if len(at) != len(letters):
        raise InputError(f"{where} needs values of {len(letters)} letters, but has {len(at)}")
    return RegionWitness(at, primal)


def _forms(value: object, letters: Letters, where: str) -> tuple[Form, ...]:
    return tuple(_form(form, letters, where) for form in list_in(value, where))


def _form(value: object, letters: Letters, where: str) -> Form:
    entries, keys = vector_in(value, where), ("1", *letters)
    for key in entries:
        if key not in keys:
            raise InputError(f"{where} uses {quote(key)}, which is not one of claim.letters")
    return tuple(entries.get(key, _ZERO) for key in keys)


def _paired(first: object, name: str, second: object, other: str) -> list[tuple[Any, Any]]:
    """The entries of two lists that must be equally long."""
    left, right = list_in(first, name), list_in(second, other)
    if len(left) != len(right):
        raise InputError(f"{name} has {len(left):,} entries, but {other} has {len(right):,}")
    return list(zip(left, right, strict=True))
