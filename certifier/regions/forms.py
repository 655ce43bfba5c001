"""From a hull's equations and sides to the forms of a case, each in one fixed spelling."""

from math import gcd

from flint import fmpq, fmpq_mat

from ..kernel.letters import Form, combine, negative
from ..kernel.rational import as_integers
from ..kernel.spelling import parts_of
from .hull import Hull


def conditions(applies: Hull) -> list[Form]:
    """The forms that are >= 0 exactly on this polytope of letters. An equation gives two."""
    equations = _solved(applies.equations)
    sides = [_reduced(side, equations) for side in applies.sides]
    forms = [*equations, *map(negative, equations), *(x for x in sides if any(x[1:]))]
    return sorted(map(_with_whole_coefficients, forms), key=_simplest_first)


def ends(region: Hull, applies: Hull) -> tuple[list[Form], list[Form]]:
    """The lower and the upper forms. The region's last variable is the target."""
    equations = _solved(applies.equations)
    exact = [equation for equation in region.equations if equation[-1]]
    sides = [exact[0], negative(exact[0])] if exact else region.sides
    lower, upper = list[Form](), list[Form]()
    for *rest, slope in sides:
        if slope:  # rest + slope * target >= 0
            form = _reduced(combine([(-1 / slope, tuple(rest))]), equations)
            (lower if slope > 0 else upper).append(form)
    return sorted(lower, key=_simplest_first), sorted(upper, key=_simplest_first)


def _solved(equations: list[Form]) -> list[Form]:
    """The same equations, each solved for its last letter, which no other one has."""
    if not equations:
        return []
    echelon, _ = fmpq_mat([list(reversed(equation)) for equation in equations]).rref()
    return [tuple(reversed(row)) for row in echelon.tolist()]


def _reduced(form: Form, solved: list[Form]) -> Form:
    """The form without the letters for which the equations are solved."""
    for equation in solved:
        last = max(place for place, c in enumerate(equation) if c)
        form = combine([(1, form), (-form[last], equation)])
    return form


def _with_whole_coefficients(form: Form) -> Form:
    """The positive multiple in which the letters have coprime whole coefficients."""
    denominator, numerators = as_integers(form[1:], "a form")
    return combine([(fmpq(denominator, gcd(*map(int, numerators))), form)])


def _simplest_first(form: Form) -> tuple[int, int, list[int], list[fmpq]]:
    """By the number of letters and of terms, and then by the letters as they are written."""
    parts = parts_of(form)
    letters = [place for place, _ in parts if place]
    return len(letters), len(parts), letters, [c for _, c in parts]
