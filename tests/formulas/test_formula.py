"""audit --formula"""

import pytest

from certifier import InputError
from certifier.formulas.evaluate import evaluate
from certifier.formulas.expression import parse_formula


def test_a_published_conjecture_fails_at_5(cli):
    words = ["audit", "--formula", "-(d-1)^2/(2d-1)", "--quantity", "mnv", "--d"]
    assert cli(*words, "2..4").code == 0
    outcome = cli(*words, "2..9")
    assert outcome.code == 1
    assert "first counterexample: MNV(5,1) printed -16/9, certified -32/13" in outcome.out
    assert "assumed k = 1" in outcome.out


def test_theorem_2_holds(cli):
    formula = "max((-1)^(d-i) C(d-1, i-k) / C(d-1, k-1) for i in k..d)"
    outcome = cli(
        "audit", "--formula", formula, "--quantity", "mpv", "--d", "2..15", "--k", "2..15"
    )
    assert (outcome.code, outcome.out) == (0, "105 confirmed, 0 refuted, 0 unreadable\n")


@pytest.mark.parametrize(
    ("formula", "code"), [("1/(d-2)", 2), ("sqrt(d)", 1), ("1 + 10^-30", 1), ("1.0", 0)]
)
def test_only_the_exact_value_is_confirmed(cli, formula, code):
    assert cli("audit", "--formula", formula, "--quantity", "mpv", "--d", 2).code == code


@pytest.mark.parametrize(
    ("formula", "value"),
    [
        ("2d + dk - 3(d-1)(k+1)", "-37"),
        ("-d^2 + 2^-1 + 0.25", "-193/4"),
        ("2ᵈ⁻ᵏ + (-1)ᵈ⁺¹ + 2ᵏ", "25"),
        ("(1/2)d − n² · k", "-287/2"),
        ("binomial(d, k) + C(d-1, 9) + Binom(-2, 3)", "31"),
        (r"MNV(d,k) = {d \choose k}", "35"),
        ("d!/(k!(d-k)!)", "35"),
        ("floor(d/2) + ⌈d/2⌉ + d//2 + |k - d|", "14"),
        ("min(d, k) max{d, k}", "21"),
        ("floor(sqrt(d)) + 4^(1/2)", "4"),
        ("1 if d mod 2 = 0 else 2", "2"),
        ("cases(1, d even, 2, k > 5, 3)", "3"),
        ("cases(2 <= k < 4, 1, 0)", "1"),
        ("Piecewise((1, d < 3 or not k = 3), (2, True))", "2"),
        (r"\frac{d}{\binom{d-1}{k^{2}-8}} \cdot \left\lfloor \tfrac d2 \right\rfloor", "7/2"),
        (
            r"\begin{cases} 0, & \text{if } d = k \\ \frac{1}{d} & \text{otherwise} \end{cases}",
            "1/7",
        ),
        ("sum(i for i in range(k, d) if i odd)", "8"),
        ("sum(k for k in (1..d)) + 2^dk + d mod 2k", "415"),
        ("1+(" * 199 + "d" + ")" * 199, "206"),
    ],
    ids=lambda text: text[:20],
)
def test_what_a_mathematician_types(formula, value):
    assert str(evaluate(parse_formula(formula), 7, 3)) == value


@pytest.mark.parametrize(
    ("formula", "reason"),
    [
        ("__import__('os')", "no known function"),
        (r"\max_{i} d", "for i in k..d"),
        (r"\gamma", "gamma"),
        ("d.real", "no known function"),
        ("x + 1", "'x' is not a number in d and k"),
        ("d +", "incomplete or malformed"),
        ("", "incomplete or malformed"),
        ("d < 3", "is not a number"),
        ("1 if d else 2", "is not a condition"),
        ("(d-1)/2d", "ambiguous"),
        ("d 2", "operator is missing"),
        ("floor(1, 2)", "cannot take 2 arguments"),
        ("9^9^9^9", "above the limit"),
        ("(10^9)!", "above the limit"),
        ("C(10^9, 10^8)", "above the limit"),
        ("sum(1 for i in 1..10^12)", "above the limit"),
        ("sum(sum(1 for i in 1..2000) for j in 1..2000)", "above the limit"),
        ("2^(1/3)", "not an integer"),
        ("(" * 900 + "d" + ")" * 900, "malformed"),
        ("-" * 1900 + "d", "nested too deeply"),
        ("d+" * 1001 + "d", "limit of 2,000 characters"),
    ],
    ids=lambda text: text[:20],
)
def test_anything_else_is_refused(formula, reason):
    with pytest.raises(InputError, match=reason):
        evaluate(parse_formula(formula), 7, 3)
