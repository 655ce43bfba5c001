"""What a proof offers in Python beyond its plain fields: SymPy expressions, and its display.

The kernel's proof classes call this module when a user, or a notebook, asks for one of these. It is
their only import from outside the kernel, and no check depends on it. The other public results
display themselves through it too.
"""

from collections.abc import Mapping
from fractions import Fraction
from itertools import pairwise
from typing import Any, NamedTuple, cast

from ..bounds.reading import letter_name
from ..kernel.answer import chains_of, shown_cases
from ..kernel.certificate import Problem
from ..kernel.errors import InputError
from ..kernel.letters import Form, LetterQuestion, Point, RegionCase, RegionCertificate, value_of
from ..kernel.proof import Proof
from ..kernel.rational import to_fraction
from ..kernel.region import domain_forms
from ..kernel.spelling import sides_of, spell_form, spell_point
from ..lp.numbers import Number, exact
from .display_html import lp_html, record_html
from .display_latex import claim, displayed, proof_lines
from .formula_text import latex_letter

__all__ = [
    "Case",
    "admits",
    "claim_latex",
    "function_latex",
    "latex_of",
    "lp_html",
    "range_at",
    "record_html",
    "sympy_cases",
]


def latex_of(proof: object) -> str:
    """The statement of a proof, for a notebook."""
    return displayed(proof_lines(cast(Proof, proof)))


def claim_latex(problem: Problem, value: Fraction) -> str:
    """An extreme volume that was proved, for a notebook."""
    return displayed([claim(problem, exact(value))])


def function_latex(proof: Proof, end: str | None) -> str:
    """Which function of which proof an ExtremalFunction is, for a notebook."""
    role = f"the {end} end of " if end else ""
    return displayed([rf"\text{{The function that shows {role}this result:}}", *proof_lines(proof)])


class Case(NamedTuple):
    """Where the condition `where` holds, the target ranges from `lower` to `upper`.

    All three are SymPy expressions in plain symbols. Without a target, the two ends are None.
    """

    where: Any
    lower: Any
    upper: Any

    def _repr_latex_(self) -> str:
        return displayed([_case_latex(self)])


class _Cases(tuple[Case, ...]):
    """A tuple that a notebook shows as mathematics."""

    def _repr_latex_(self) -> str | None:
        return displayed([_case_latex(case) for case in self]) if self else None


def _case_latex(case: Case) -> str:
    from sympy import latex

    def written(expression: Any) -> str:
        names = {x: latex_letter(x.name) for x in expression.free_symbols}
        return str(latex(expression, symbol_names=names))

    where = rf"\text{{for }} {written(case.where)}"
    if case.lower is None:
        return where
    return (
        rf"\text{{from }} {written(case.lower)} \text{{ to }} {written(case.upper)} \quad {where}"
    )


def sympy_cases(certificate: RegionCertificate) -> tuple[Case, ...]:
    """The cases that `certifier bound` prints."""
    from sympy import Add, And, Eq, Le, Max, Min, Rational, Symbol

    factors = [1, *map(Symbol, certificate.question.letters)]

    def expression(form: Form) -> Any:
        return Add(*(Rational(str(c)) * x for c, x in zip(form, factors, strict=True)))

    def condition(case: RegionCase) -> Any:
        comparisons = [
            (Eq if relation == "=" else Le)(expression(left), expression(right))
            for relation, forms in chains_of(case.where)
            for left, right in pairwise(forms)
        ]
        return And(*comparisons)

    cases = []
    for case in shown_cases(certificate):
        lower, upper = ([expression(form) for form, _ in end] for end in (case.lower, case.upper))
        if certificate.question.target:
            # The forms are irredundant already, and SymPy would take long to find that out.
            ends = Max(*lower, evaluate=False), Min(*upper, evaluate=False)
            cases.append(Case(condition(case), *ends))
        else:
            cases.append(Case(condition(case), None, None))
    return _Cases(cases)


def range_at(
    certificate: RegionCertificate, values: Mapping[Any, Number]
) -> tuple[Fraction, Fraction] | None:
    """The two ends at these values of the letters, or None if no Q meets the conditions there."""
    if not certificate.question.target:
        raise InputError("the question has no target, so it has no range; use admits(...)")
    point = _point(certificate.question, values)
    case = _case_at(certificate, point)
    if case is None:
        return None
    lower = max(value_of(form, point) for form, _ in case.lower)
    upper = min(value_of(form, point) for form, _ in case.upper)
    return to_fraction(lower), to_fraction(upper)


def admits(certificate: RegionCertificate, values: Mapping[Any, Number]) -> bool:
    """Whether some Q meets the conditions at these values of the letters."""
    return _case_at(certificate, _point(certificate.question, values)) is not None


def _case_at(certificate: RegionCertificate, point: Point) -> RegionCase | None:
    for case in certificate.cases:
        if all(value_of(form, point) >= 0 for form, _ in case.where):
            return case
    return None


def _point(question: LetterQuestion, values: Mapping[Any, Number]) -> Point:
    """The values in the order of the letters. The proof says nothing outside their domain."""
    letters = question.letters
    names = [str(key) if str(key) in letters else letter_name(str(key)) for key in values]
    if sorted(names) != sorted(letters):
        raise InputError(
            f"give one value for each of the letters {', '.join(letters)},"
            f" and not for {', '.join(names) or 'none'}"
        )
    by_name = dict(zip(names, values.values(), strict=True))
    point = tuple(exact(by_name[letter]) for letter in letters)
    for form in domain_forms(question):
        if value_of(form, point) < 0:
            left, right = (spell_form(side, letters) for side in sides_of(form))
            raise InputError(
                f"the question needs {left} <= {right}, unlike {spell_point(point, letters)}"
            )
    return point
