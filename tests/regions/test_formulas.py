"""The formulas: against known results, and against `bound` with numbers."""

import random
import re
from fractions import Fraction as F
from itertools import product

import pytest
import sympy

import certifier
from certifier import InputError, bound
from certifier.kernel.answer import shown_cases, spell_case
from certifier.regions import program
from tests.support import published

MARGINS = ["Q(1/2,1/2,1) = r", "Q(1/2,1,1/2) = s", "Q(1,1/2,1/2) = t"]
TRIANGLE = ["r + s - 1/2 <= t", "r + t - 1/2 <= s", "s + t - 1/2 <= r"]


def spelled(proof):
    return [spell_case(case, proof.letters) for case in shown_cases(proof.certificate)]


def forms(texts):
    return {sympy.sympify(text) for text in texts}


@pytest.mark.parametrize(
    ("target", "k", "given", "lower", "upper"),
    [
        ("V([a,b]^3)", 1, [], "-2*a, 2*(a-b), a+b-2, 3*(b-a)-2", "b, 2*(b-a)"),
        ("V([a,b]^7)", 2, [], "-5*a, -5*b/2, 10*(a-b), 7*(b-a)-6", "7*a/2+b, 10*(b-a)"),
        ("V([a,b]^8)", 3, [], "-5*a, 5*(a-b)/2, 8*(b-a)-7", "4*a/3+b, 10*(b-a)/3"),
        ("Q(u,v) - Q(v,u)", 2, ["u <= v"], "-u, v-1, u-v", "u, 1-v, v-u"),  # Klement and Mesiar
        ("Q(u,v,w)", 3, [], "0, u+v+w-2", "u, v, w"),  # Fréchet and Hoeffding
        ("Q(1/2,1/2,1/2)", 3, MARGINS, "0, r+s-1/2, r+t-1/2, s+t-1/2", "r, s, t, r+s+t-1/2"),
        ("Q(1/2,1/2,1/2)", 2, MARGINS, "0, r+s-1/2, r+t-1/2, s+t-1/2", "r, s, t"),
        ("Q(u,v) - u/2 + 1", 2, ["v = 1 - u"], "1 - u/2", "1 + u/2, 2 - 3*u/2"),
        ("Q(u,1)", 1, [], "u", "u"),
        ("V([u,u]x[0,1])", 1, [], "0", "0"),
    ],
)
def test_known_formulas_with_no_form_to_spare(target, k, given, lower, upper):
    (case,) = spelled(bound(target, k=k, given=given))
    for end, expected in (("lower", lower), ("upper", upper)):
        assert forms(case[end]) == forms(expected.split(","))
        assert len(case[end]) == expected.count(",") + 1


@pytest.mark.parametrize(
    ("k", "given", "where"),
    [
        (3, MARGINS, {*TRIANGLE, "1/2 <= r + s + t"}),
        (2, MARGINS, {*TRIANGLE, "0 <= r", "0 <= s", "0 <= t"}),
        (2, ["Q(u,1) = t"], {"u = t", "0 <= t <= 1"}),
        (2, ["Q(u,u) = 1"], {"u = 1"}),
        (1, ["V([a,b]^2) = -1/3"], {"a = 1/3", "b = 2/3"}),
    ],
)
def test_which_values_are_compatible(k, given, where):
    (case,) = spelled(bound(k=k, given=given))
    assert case == {"where": case["where"]}
    assert set(case["where"]) == where


def test_nelsen_s_theorem():
    proof = bound("Q(u,v)", k=2, given="Q(a,b) = t")
    assert len(proof.cases) == 4
    for a, b, t, u, v in product([F(0), F(1, 3), F(3, 4), F(1)], repeat=5):
        lower = max(0, u + v - 1, t - max(a - u, 0) - max(b - v, 0))
        upper = min(u, v, t + max(u - a, 0) + max(v - b, 0))
        expected = (lower, upper) if max(a + b - 1, 0) <= t <= min(a, b) else None
        assert proof.at(a=a, b=b, t=t, u=u, v=v) == expected


@pytest.mark.parametrize("d", [2, 4, 7])
def test_the_ends_of_all_cubes_reach_the_extreme_volumes(d):
    for k in range(1, d + 1):
        proof = bound(f"V([a,b]^{d})", k=k)
        (case,) = proof.certificate.cases
        ends = [proof.at(dict(zip("ab", at, strict=True))) for at, _ in case.witnesses]
        assert min(lower for lower, _ in ends) == published()["MNV", d, k]
        assert max(upper for _, upper in ends) == published()["MPV", d, k]


QUESTIONS = [
    ("V([a,b]x[c,d]x[e,f])", 1, []),
    ("V([a,b]^2x[c,1])", 2, ["Q(b,b,c) >= t", "0 <= t <= 1"]),
    ("V([a,b]x[a,b]) - 2*Q(u,1-u) + a", 1, []),
    ("Q(u,v)", 2, ["Q(1/2,1/2) = t", "Q(1/4,3/4) >= 1/8"]),
    ("Q(u,u,u)", 3, ["Q(1/2,1/2,1/2) = t", "V([0,1/2]^2x[1/2,1]) <= t/2"]),
    (None, 2, ["Q(a,a) = s", "Q(b,1/2) = t"]),
    ("Q(u/2,1/2+u/2)", 2, ["Q(u,u) = 0"]),
]


@pytest.mark.parametrize(("target", "k", "given"), QUESTIONS, ids=[str(q[0]) for q in QUESTIONS])
def test_a_formula_agrees_with_numbers_at_random_points(target, k, given):
    """Coarse points make marks coincide, and fine ones keep them apart."""
    proof, rng, compared = bound(target, k=k, given=given), random.Random(str(target)), 0
    while compared < 12:
        steps = rng.choice([2, 4, 24])
        point = {letter: F(rng.randint(0, steps), steps) for letter in proof.letters}

        def with_numbers(text, point=point):
            return re.sub(rf"\b[{''.join(point)}]\b", lambda x: f"({point[x[0]]})", text)

        try:
            is_feasible = proof.admits(point)
        except InputError:  # a side's ends are reversed
            continue
        conditions = [with_numbers(text) for text in given if re.search("[QV]", text)]
        numbers = bound(target and with_numbers(target), k=k, given=conditions)
        assert is_feasible == (numbers.status != "infeasible")
        if target:
            assert proof.at(point) == ((numbers.lower, numbers.upper) if is_feasible else None)
        compared += 1


def test_a_large_piece_gets_the_same_formula_from_floats(monkeypatch):
    asked = {"target": "V([a,b]^2x[c,d])", "k": 2, "given": "Q(b,b,d) = 1/2"}
    exact = spelled(bound(**asked))
    monkeypatch.setattr(program, "_SMALL", 0)
    monkeypatch.setattr("certifier.bounds.tall._TINY", 0)
    assert spelled(bound(**asked)) == exact


def test_a_case_that_lies_within_another_is_not_shown():
    with pytest.warns(UserWarning, match="a letter stands for one number"):
        proof = bound("Q(u,u)", k=2, given="Q(u,1) <= Q(a,1)")
    assert len(proof.certificate.cases) == 2
    assert [case["where"] for case in spelled(proof)] == [["0 <= u <= a <= 1"]]


@pytest.mark.parametrize("given", ["Q(u,u) >= 2", "u >= 2"])
def test_conditions_that_no_letters_meet_are_infeasible(given):
    proof = bound("Q(u,u)", k=2, given=given)
    assert (proof.status, proof.cases) == ("infeasible", ())


def test_the_cases_are_sympy_expressions():
    a, b = sympy.symbols("a b")
    proof = bound("V([a,b]^3)", k=2)
    ((where, lower, upper),) = proof.cases
    assert (proof.status, proof.letters, proof.d, proof.k) == ("region", ("a", "b"), 3, 2)
    assert (set(lower.args), upper) == ({-a, a - b, 3 * b - 3 * a - 2}, b - a)
    inside = {a: sympy.Rational(1, 2), b: 1}
    assert (where.subs(inside), lower.subs(inside)) == (True, sympy.Rational(-1, 2))
    assert where.subs({a: 1, b: 0}) == sympy.false
    assert proof.at(inside) == proof.at(a="0.5", b=1) == (F(-1, 2), F(1, 2))
    assert certifier.check(proof.data).cases == proof.cases


def test_letters_may_be_named_as_they_were_typed():
    proof = bound("Q(λ,λ)", k=2, given="Q(1/2,1/2) = γ")
    assert proof.at(λ="1/2", gamma="1/3") == (F(1, 3), F(1, 3))
    assert {str(x) for x in proof.cases[0].where.free_symbols} == {"lamda", "gamma"}


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"a": 0}, "one value for each of the letters a, b, and not for a"),
        ({"a": 0, "b": 1, "c": 1}, "and not for a, b, c"),
        ({"a": 1, "b": "1/2"}, "needs a <= b, unlike a = 1, b = 1/2"),
        ({"a": 0.1, "b": 1}, "0.1 is not exact"),
    ],
)
def test_a_formula_is_not_evaluated_where_it_says_nothing(values, message):
    with pytest.raises(InputError, match=message):
        bound("V([a,b]^2)", k=2).at(values)


def test_without_a_target_there_is_no_range():
    proof = bound(k=2, given="Q(u,u) = t")
    assert (proof.admits(u="1/2", t="1/2"), proof.admits(u="1/2", t="2/3")) == (True, False)
    assert proof.cases[0][1:] == (None, None)
    with pytest.raises(InputError, match="no target"):
        proof.at(u=0, t=0)
