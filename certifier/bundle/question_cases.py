"""Bound and region certificates in the one shape that Coq checks, and their evidence as Coq data.

A bound certificate is a region certificate with no letter and one case. The data are values of the
types of coq/bounds/Cases.v. Coq trusts none of them.
"""

from collections.abc import Iterator
from typing import NamedTuple

from flint import fmpq

from ..bounds.lettered import as_letter_question
from ..kernel.certificate import Vector
from ..kernel.grid import Grid, grid_of
from ..kernel.letters import (
    Inequality,
    LetterQuestion,
    RegionCase,
    RegionCertificate,
    RegionWitness,
)
from ..kernel.question import BoundCertificate
from ..kernel.rational import as_integers
from ..kernel.region import pieces_of
from .coq_text import rational
from .question_text import QuestionText, argument, list_with_runs, plain_list

# The checker's first two conditions say that its unknown for the target is the target.
_FOR_LOWER, _FOR_UPPER, _FIRST_CONDITION = 0, 1, 2


class Settled(NamedTuple):
    """A question, and each of its cases with the grid on which that case is proved."""

    question: LetterQuestion
    cases: list[tuple[RegionCase, Grid]]


def settled(certificate: BoundCertificate | RegionCertificate) -> Settled:
    """The certificate in that shape."""
    if isinstance(certificate, BoundCertificate):
        grid = grid_of(certificate.question, certificate.version)
        question = as_letter_question(certificate.question)
        return Settled(question, [(_only_case(certificate, grid), grid)])
    grids = {piece.order: piece.grid for piece in pieces_of(certificate.question)}
    return Settled(certificate.question, [(case, grids[case.order]) for case in certificate.cases])


def is_stated(case: RegionCase) -> bool:
    """Whether the theorem shows the case. One without a witness has no vertex: it never applies."""
    return bool(case.witnesses)


def case_data(text: QuestionText, case: RegionCase, grid: Grid) -> Iterator[str]:
    """The lines of a value of the type `case`."""
    lower, upper = _ends(text.question, case)
    where = text.comparisons(form for form, _ in case.where)
    marks = (plain_list(text.form(mark).data for mark in marks) for marks in case.order)
    yield f"Case {plain_list(marks)} {str(is_stated(case)).lower()}"
    ends = (plain_list(text.form(form).data for form, _ in end) for end in (lower, upper))
    yield f"(Answer ({where.text.data}) {' '.join(ends)})"

    duals, rows = dict(case.where), _Rows(text.question, grid)
    reasons = [rows.combination(duals[form]) for form in where.forms]
    reasons += [rows.combination(dual, _FOR_LOWER) for _, dual in lower]
    reasons += [rows.combination(dual, _FOR_UPPER) for _, dual in upper]
    yield plain_list(reasons)
    yield plain_list(map(_witness, case.witnesses))


def _ends(
    question: LetterQuestion, case: RegionCase
) -> tuple[tuple[Inequality, ...], tuple[Inequality, ...]]:
    """The lower and upper forms. Where a question has no target, Coq asks for the range of 0."""
    if question.target:
        return case.lower, case.upper
    zero = Inequality(question.number(0), {})
    return (zero,), (zero,)


def _witness(witness: RegionWitness) -> str:
    whole, numerators = as_integers(witness.primal, "a witness")
    at = plain_list(map(rational, witness.at))
    return f"Witness~{at}%Q {whole} {list_with_runs(map(str, numerators))}%Z"


class _Rows:
    """The rows of a grid, as values of the type `inequality`."""

    def __init__(self, question: LetterQuestion, grid: Grid) -> None:
        self._grid = grid
        self._places: dict[str, int] = {}  # of each condition on Q, among the checker's forms
        place = _FIRST_CONDITION
        for number, condition in enumerate(question.given, start=1):
            if condition.terms:
                self._places[f"given[{number}]"] = place
                place += 2 if condition.relation == "=" else 1

    def combination(self, dual: Vector, for_target: int | None = None) -> str:
        """The weighted rows. A condition on letters alone is left out, as the piece implies it."""
        weighted = [] if for_target is None else [(f"Given~{for_target}", fmpq(1))]
        for name, y in dual.items():
            if name not in self._grid.given:
                weighted.append((self._grid_row(name), y))
            elif name in self._places:
                is_reversed = self._grid.given[name].is_equation and y < 0
                row = f"Given~{self._places[name] + is_reversed}"
                weighted.append((row, -y if is_reversed else y))
        used = [(row, y) for row, y in weighted if y]
        denominator, numerators = as_integers([y for _, y in used], "the multipliers")
        entries = (
            f"Weigh~{argument(str(n))}~({row})"
            for (row, _), n in zip(used, numerators, strict=True)
        )
        return f"Combination~{denominator} {plain_list(entries)}"

    def _grid_row(self, name: str) -> str:
        row = self._grid.row(name)
        sides = self._grid.in_axis_order(row.terms[0][1])
        top = list_with_runs(str(high) for _, _, high in sides)
        if name.startswith("increasing"):
            return f"Mass~{list_with_runs(str(low) for _, low, _ in sides)} {top}"
        if name.startswith("lipschitz"):
            return f"Slope~{list_with_runs(str(low or high) for _, low, high in sides)} {top}"
        if name.startswith("lower"):
            return f"AboveW~{top}"
        ((_, c, i),) = row.marks
        return f"BelowM~{top}~{sides.index((c, 0, i))}"


def _only_case(certificate: BoundCertificate, grid: Grid) -> RegionCase:
    """The case of a bound certificate. If infeasible, it applies where a number below 0 is >= 0."""
    order = tuple(tuple((mark,) for mark in marks[1:]) for marks in grid.marks)
    evidence = certificate.evidence
    if certificate.status == "infeasible":
        dual = evidence["infeasible"].dual
        constant = sum((y * grid.constant(grid.row(name)) for name, y in dual.items()), fmpq(0))
        return RegionCase(order, (Inequality((constant,), dual),), (), (), ())
    witnesses = tuple(RegionWitness((), primal) for primal, _ in evidence.values())
    if certificate.status == "feasible":
        return RegionCase(order, (), (), (), witnesses)
    lower, upper = (
        Inequality((certificate.ends[end],), evidence[end].dual) for end in ("lower", "upper")
    )
    return RegionCase(order, (), (lower,), (upper,), witnesses)
