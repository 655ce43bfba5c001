"""The extremal function against the definition of a k-increasing quasi-copula."""

import math
from fractions import Fraction
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from certifier import ExtremalFunction, InputError, prove

CLAIMS = [(q, d, k) for q in ("MNV", "MPV") for d in range(2, 8) for k in range(1, d + 1)]
CLAIMS += [("MNV", d, 1) for d in range(2, 7)] * 4  # b < 1


def draw_case(data, claims=CLAIMS, **options):
    proof = prove(*data.draw(st.sampled_from(claims)), **options)
    near_box = st.fractions(proof.a, 1, max_denominator=48 * proof.a.denominator)
    coordinate = st.sampled_from([proof.a, proof.b, 1]) | near_box | st.fractions(0, 1)
    points = st.lists(coordinate, min_size=proof.d, max_size=proof.d)
    return proof, ExtremalFunction(proof), data.draw(points), data.draw(points)


def signed_sum(function, sides):
    """The volume by its definition. A side of one value is held fixed."""
    corners = product(*([(s[0], -1), (s[1], 1)] if len(s) == 2 else [(s[0], 1)] for s in sides))
    return sum(math.prod(s for _, s in c) * function.cdf([x for x, _ in c]) for c in corners)


@given(st.data())
def test_margins_monotonicity_and_the_lipschitz_condition(data):
    proof, function, u, v = draw_case(data)
    i = data.draw(st.integers(0, proof.d - 1))
    assert function.cdf([*u[:i], 0, *u[i + 1 :]]) == 0
    assert function.cdf([u[i] if j == i else 1 for j in range(proof.d)]) == u[i]
    assert function.cdf(map(min, u, v)) <= function.cdf(u)
    distance = sum(abs(x - y) for x, y in zip(u, v, strict=True))
    assert abs(function.cdf(u) - function.cdf(v)) <= distance


@given(st.data())
def test_sections_of_order_up_to_k_are_increasing(data):
    proof, function, u, v = draw_case(data)
    free = data.draw(st.sets(st.integers(0, proof.d - 1), min_size=1, max_size=proof.k))
    sides = [sorted((u[i], v[i])) if i in free else [u[i]] for i in range(proof.d)]
    assert signed_sum(function, sides) >= 0


@settings(max_examples=60)
@given(st.data())
def test_volume_is_the_signed_sum_and_lies_between_the_extremes(data):
    proof, function, u, v = draw_case(data)
    sides = [sorted(pair) for pair in zip(u, v, strict=True)]
    volume = function.volume(*zip(*sides, strict=True))
    assert volume == signed_sum(function, sides)
    assert prove("MNV", proof.d, proof.k).value <= volume <= prove("MPV", proof.d, proof.k).value


@given(st.data())
def test_the_ultramodular_witness_is_convex_in_each_coordinate(data):
    claims = [claim for claim in CLAIMS if claim[2] > 1]
    _, function, u, v = draw_case(data, claims, family="ultramodular")
    ends = function.cdf(u) + function.cdf([v[0], *u[1:]])
    assert 2 * function.cdf([Fraction(u[0] + v[0], 2), *u[1:]]) <= ends


def test_the_box_has_the_claimed_volume():
    for claim in set(CLAIMS):
        proof = prove(*claim)
        function = ExtremalFunction(proof)
        sides = list(zip(*function.box, strict=True))
        assert function.volume(*function.box) == signed_sum(function, sides) == proof.value
    large = prove("MNV", 201, 5)
    assert ExtremalFunction(large).volume([large.a] * 201, [1] * 201) == large.value


@pytest.mark.parametrize("claim", [("MNV", 3, 1), ("MNV", 5, 1), ("MNV", 4, 3), ("MPV", 2, 2)])
def test_the_sympy_expression_is_the_same_function(claim):
    import sympy

    function, d = ExtremalFunction(prove(*claim)), claim[1]
    expression = function.expression()
    for start in range(1, 12):
        u = [Fraction(min(start + 2 * i, 12), 12) for i in range(d)]
        values = dict(zip(sympy.symbols(f"u1:{d + 1}"), map(sympy.Rational, u), strict=True))
        assert expression.xreplace(values) == function.cdf(u)


def test_bad_arguments_are_refused():
    function = ExtremalFunction(prove("MNV", 2, 1))
    for call, reason in [
        (lambda: function.cdf([1]), "needs 2 coordinates"),
        (lambda: function.cdf([1, 2]), "between 0 and 1"),
        (lambda: function.cdf([1, 0.1]), "not exact"),
        (lambda: function.volume([1, 0], [0, 1]), "must not exceed"),
        (lambda: ExtremalFunction({"claim": {}}), "verified volume certificate"),
        (lambda: ExtremalFunction(prove("MNV", 9, 2)).expression(), "d <= 8"),
    ]:
        with pytest.raises(InputError, match=reason):
            call()
