"""The vertices that each checker finds, against trying every basis."""

import random
from fractions import Fraction
from itertools import combinations, product
from math import gcd

import pytest
from flint import fmpq, fmpz_mat

from certifier.kernel.polyhedron import Budget, all_of_space
from tests.support import second_checker

FAR = 10**9  # Beyond every vertex, and every point that is nearest to 0, of these small forms.


def level(form, x):
    return form[0] + sum(c * value for c, value in zip(form[1:], x, strict=True))


def by_every_basis(forms, n):
    """The vertices of the part within a far cube. The polyhedron is unbounded if one is on it."""
    walls = [(FAR, *(sign * (i == j) for j in range(n))) for i in range(n) for sign in (1, -1)]
    forms, found = [*dict.fromkeys(forms), *walls], set()
    for basis in combinations(forms, n):
        matrix = fmpz_mat([list(form[1:]) for form in basis])
        if matrix.det():
            x = matrix.solve(fmpz_mat([[-form[0]] for form in basis])).entries()
            if all(level(form, x) >= 0 for form in forms):
                found.add(tuple(Fraction(str(value)) for value in x))
    return found


def random_forms(rng, n):
    """Small coefficients give many ties. Forms are repeated, turned round and added up."""
    forms = []
    if rng.random() < 0.6:
        forms += [(1, *(int(i == j) for j in range(n))) for i in range(n)] + [(1, *[-1] * n)]
    for _ in range(rng.randint(0, 5)):
        fresh = (rng.choice([-3, -1, 0, 1, 1, 2]), *(rng.randint(-1, 1) for _ in range(n)))
        first, second = rng.choice(forms or [fresh]), rng.choice(forms or [fresh])
        total = tuple(map(sum, zip(first, second, strict=True)))
        forms.append(rng.choice([fresh, fresh, fresh, first, tuple(-c for c in first), total]))
    rng.shuffle(forms)
    return forms


def in_both(forms, n):
    first = all_of_space(n, Budget()).cut_by_all(tuple(map(fmpq, form)) for form in forms)
    exact = [second_checker.Form(form, 1) for form in forms]
    second = second_checker.polyhedron_of(exact, n, second_checker.Effort(2))
    assert first.budget.steps == second.effort.steps
    assert first.budget.new_rays == second.effort.new_rays
    assert all(gcd(*ray.vector) == 1 for ray in first.rays)
    return first, second


def vertices_in(first, second):
    """The sorted vertices, on which both checkers agree."""
    found = sorted(tuple(Fraction(str(x)) for x in vertex) for vertex in first.vertices())
    assert found == sorted(tuple(Fraction(x, s) for x in rest) for s, *rest in second.vertices())
    return found


def kind_of_random_polyhedron(rng, n):
    """Compare everything that a check asks of a polyhedron."""
    forms = random_forms(rng, n)
    expected, (first, second) = by_every_basis(forms, n), in_both(forms, n)
    is_bounded = all(abs(x) < FAR for vertex in expected for x in vertex)
    assert first.is_empty == (not second.vertices()) == (not expected)
    assert first.is_bounded == second.is_bounded() == is_bounded
    if not expected:
        return "empty"
    if is_bounded:
        assert vertices_in(first, second) == sorted(expected)

    probe = tuple(rng.randint(-2, 2) for _ in range(n + 1))
    levels = [level(probe, vertex) for vertex in expected]
    has_signs = (min(levels) < 0, max(levels) > 0)
    assert second.signs(second_checker.Form(probe, 1)) == has_signs
    signs = {sign for sign, is_taken in zip((-1, 1), has_signs, strict=True) if is_taken}
    assert first.signs(tuple(map(fmpq, probe))) == signs

    is_flat = [all(level(form, vertex) == 0 for vertex in expected) for form in forms]
    s, *scaled = second.inner_place()
    for inner in (first.inner_point(), [Fraction(x, s) for x in scaled]):
        assert [level(form, inner) > 0 for form in forms] == [not flat for flat in is_flat]
    if not is_bounded:
        return "with a line" if first.lines else "unbounded"
    return "flat" if any(is_flat) else "full"


@pytest.mark.parametrize(("n", "count"), [(1, 60), (2, 100), (3, 80), (4, 30)])
def test_random_polyhedra(n, count):
    rng = random.Random(n)
    kinds = {kind_of_random_polyhedron(rng, n) for _ in range(count)}
    assert kinds >= {"with a line", "unbounded", "flat", "full"}
    assert "empty" in kinds or n == 4


@pytest.mark.parametrize("seed", range(4))
def test_a_cross_polytope_whose_vertices_each_lie_on_half_its_sides(seed):
    forms = [(1, *signs) for signs in product((1, -1), repeat=5)] * 2
    random.Random(seed).shuffle(forms)
    expected = [tuple(sign * (i == j) for j in range(5)) for i in range(5) for sign in (1, -1)]
    assert vertices_in(*in_both(forms, 5)) == sorted(expected)


def test_the_steps_are_those_of_the_specification():
    # x >= 0 turns the line into a ray. Then 1 - x >= 0 cuts between two rays, each of which lies
    # on one earlier form, and which share none.
    first, _ = in_both([(0, 1), (1, -1)], 1)
    assert (first.budget.steps, first.budget.new_rays) == ((50 + 10) + (50 + 20) + 2 + 1, 1)
