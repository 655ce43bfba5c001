"""What a checked region certificate says, as it is shown: its cases, conditions and two ends.

Nothing here takes part in a check. Cases are left out only where that changes no statement.
"""

from collections.abc import Sequence
from typing import NamedTuple

from .letters import Form, Inequality, RegionCase, RegionCertificate, negative, value_of
from .spelling import Letters, sides_of, spell_form, spell_target


class Chain(NamedTuple):
    """Forms with one relation between them, "<=" or "=", such as 0 <= a <= b <= 1."""

    relation: str
    forms: list[Form]


def shown_cases(certificate: RegionCertificate) -> list[RegionCase]:
    """The cases that apply somewhere, without those that apply only where another one does."""
    shown = [case for case in certificate.cases if case.witnesses]
    for case in reversed(shown.copy()):
        if any(other is not case and _lies_within(case, other) for other in shown):
            shown.remove(case)
    return shown


def _lies_within(case: RegionCase, other: RegionCase) -> bool:
    """The witnesses of a checked case include the vertices of the set where it applies."""
    return all(value_of(form, at) >= 0 for at, _ in case.witnesses for form, _ in other.where)


def chains_of(where: Sequence[Inequality]) -> list[Chain]:
    """The conditions as equations, and as chains of comparisons that are as long as they come."""
    forms = dict.fromkeys(form for form, _ in where)
    equations: list[Form] = []
    comparisons = []
    for form in forms:
        if negative(form) not in forms:
            comparisons.append(sides_of(form))
        elif negative(form) not in equations:
            equations.append(form)
    chains = [Chain("=", _letters_first(form)) for form in equations]
    while comparisons:
        chains.append(Chain("<=", _take_chain(comparisons)))
    return chains


def _letters_first(equation: Form) -> list[Form]:
    """The two sides of an equation, so that it reads a = 1/2 and not 1/2 = a."""
    left, right = sides_of(equation)
    return [left, right] if any(left[1:]) else [right, left]


def _take_chain(comparisons: list[tuple[Form, Form]]) -> list[Form]:
    """Remove a run of comparisons in which each begins with the letters that the last ends with."""
    endings = {right for _, right in comparisons if any(right[1:])}
    link = next((pair for pair in comparisons if pair[0] not in endings), comparisons[0])
    chain = [link[0]]
    while True:
        comparisons.remove(link)
        chain.append(link[1])
        following = [pair for pair in comparisons if pair[0] == chain[-1]]
        if not following or not any(chain[-1][1:]):
            return chain
        link = following[0]


def spell_case(case: RegionCase, letters: Letters) -> dict[str, list[str]]:
    """The conditions, and with a target the lower and the upper forms, as text."""
    chains = [
        f" {relation} ".join(spell_form(form, letters) for form in forms)
        for relation, forms in chains_of(case.where)
    ]
    ends = {"lower": case.lower, "upper": case.upper}
    return {"where": chains} | {
        name: [spell_form(form, letters) for form, _ in end] for name, end in ends.items() if end
    }


def answer_lines(certificate: RegionCertificate) -> list[str]:
    """The answer as `certifier bound` prints it, without the question's conditions."""
    question = certificate.question
    cases = [spell_case(case, question.letters) for case in shown_cases(certificate)]
    if not cases:
        return [f"k = {question.k}: infeasible"]
    if not question.target:
        first, *others = (", ".join(case["where"]) for case in cases)
        heading = f"k = {question.k}: feasible exactly for"
        return [heading, f"  {first}", *(f"  or {other}" for other in others)]
    lines = []
    for case in cases:
        lower, upper = _extreme("max", case["lower"]), _extreme("min", case["upper"])
        lines.append(f"k = {question.k}, for {', '.join(case['where'])}:")
        lines.append(f"  {lower} <= {spell_target(question)} <= {upper}")
    return lines


def _extreme(name: str, forms: list[str]) -> str:
    return forms[0] if len(forms) == 1 else f"{name}({', '.join(forms)})"
