"""The text of a theorem on a bound or a region. `make formal` gives such theorems to Coq."""

import random
import re
from fractions import Fraction

import pytest
from flint import fmpq

import certifier
from certifier.bundle import question_claims, question_cost
from certifier.bundle.question_cases import settled
from certifier.bundle.question_text import QuestionText, letter_name
from certifier.kernel.letters import value_of
from tests.bundle.awkward_questions import AWKWARD, NAMES, nelsen_with_letters
from tests.support import DATA


def frozen(name):
    return certifier.check(DATA / "frozen" / f"{name}.json")


def statement(proof):
    return " ".join(question_claims.statement(settled(proof.certificate)).split())


COUNTERMONOTONE = (
    "(fun Q => Q [1 / 2; 1 / 2; 1] = 0 /\\ Q [1 / 2; 1; 1 / 2] = 0 /\\ Q [1; 1 / 2; 1 / 2] = 0)"
)
RANGE = (
    "is_range 2 2 (fun Q => Q [1 / 2; 1 / 2] = 2 / 5) (fun Q => Q [1 / 4; 3 / 4]) (3 / 20) (1 / 4)"
)
STATEMENTS = {
    "bound-range": RANGE,
    "bound2-range": RANGE,
    "bound-feasible": f"is_feasible 3 2 {COUNTERMONOTONE}",
    "bound-infeasible": f"~ is_feasible 3 3 {COUNTERMONOTONE}",
    "bound2-classes": "is_range 3 2 (fun Q => Q [3 / 4; 1 / 2; 3 / 4] = 2 / 5"
    " /\\ volume Q [Free (1 / 3) (3 / 4); Free 0 1; Free (1 / 3) (3 / 4)] <= 1 / 3"
    " /\\ 2 * Q [1 / 3; 1 / 2; 1 / 3] >= 1 / 7)"
    " (fun Q => 3 * volume Q [Free (1 / 3) (3 / 4); Free (1 / 2) 1; Free (1 / 3) (3 / 4)] / 2"
    " - Q [1 / 3; 1 / 5; 1 / 3]) (-13 / 28) (1 / 2)",
    "region-cube": "forall a b : R, 0 <= a <= b /\\ b <= 1 -> is_range 3 2 (fun Q => True)"
    " (fun Q => volume Q (repeat (Free a b) 3))"
    " (Rmax (- a) (Rmax (a - b) (3 * b - 3 * a - 2))) (b - a)",
    "region-infeasible": "forall u : R, let given (Q : list R -> R) := Q [u; 1] >= u + 1 / 2 in"
    " (0 <= u <= 1 -> ~ is_feasible 2 2 given)",
}


@pytest.mark.parametrize("name", STATEMENTS)
def test_the_statement_looks_like_the_question(name):
    assert statement(frozen(name)) == STATEMENTS[name]


def test_each_case_is_stated_and_so_is_that_there_is_no_other():
    text = statement(frozen("region-nelsen"))
    conditions = re.findall(r"\(([^()]*) -> is_range 2 2 given target", text)
    assert len(set(conditions)) == 4
    domain = "0 <= u <= 1 /\\ 0 <= v <= 1 /\\ 0 <= a <= 1 /\\ 0 <= b <= 1"
    alternatives = " \\/ ".join(f"({where})" for where in conditions)
    assert text.endswith(f"({domain} -> is_feasible 2 2 given -> {alternatives})")


def test_one_case_that_is_not_the_whole_domain_is_said_to_be_the_only_one():
    text = statement(AWKWARD["negative_letter"]())
    assert text.endswith(
        "(-1 / 3 <= t <= 1 / 3 -> is_feasible 2 1 given)"
        " /\\ (True -> is_feasible 2 1 given -> (-1 / 3 <= t <= 1 / 3))"
    )


def test_an_order_without_any_q_is_not_shown_as_a_case():
    proof = AWKWARD["one_order_empty"]()
    with_q = [case for case in proof.certificate.cases if case.witnesses]
    assert 0 < len(with_q) < len(proof.certificate.cases)
    assert statement(proof).count("is_range") == len(with_q)


@pytest.mark.parametrize("names", NAMES, ids=" ".join)
def test_no_letter_takes_a_name_that_the_statement_uses(names):
    plain = nelsen_with_letters(("p1", "p2", "p3", "p4", "p5"))
    in_coq = [letter_name(name) for name in names]
    assert not set(in_coq) & set(re.findall(r"[\w']+", statement(plain)))
    renamed = re.sub(r"\bp(\d)", lambda match: in_coq[int(match[1]) - 1], statement(plain))
    assert statement(nelsen_with_letters(names)) == renamed


def evaluated(shown, values):
    """The text of a form or of comparisons, read as Python reads it, with exact numbers."""
    python = shown.replace("~", " ").replace("/\\", "and").replace(" = ", " == ")
    exact = re.sub(r"\d+", r"Fraction(\g<0>)", python)
    return eval(exact, {"Fraction": Fraction}, values)  # noqa: S307


def test_forms_and_comparisons_are_shown_with_their_values():
    chance, text = random.Random(1), QuestionText(frozen("region-cube").certificate.question)
    numbers = [fmpq(n, m) for n in (-2, -1, 0, 0, 1, 2) for m in (1, 1, 2)]
    verdicts = set()
    for _ in range(300):
        forms = [tuple(chance.choices(numbers, k=3)) for _ in range(2)]
        forms += [tuple(-c for c in forms[0])] * chance.randrange(2)
        point = chance.choices(numbers, k=2)
        values = {name: Fraction(str(x)) for name, x in zip("ab", point, strict=True)}
        assert evaluated(text.form(forms[0]).shown, values) == Fraction(
            str(value_of(forms[0], point))
        )
        comparisons = text.comparisons(forms)
        assert set(comparisons.forms) == set(forms)
        holds = all(value_of(form, point) >= 0 for form in forms)
        assert evaluated(comparisons.text.shown, values) == holds
        verdicts.add(holds)
    assert verdicts == {True, False}


def test_the_bundle_names_each_theorem_after_its_file(cli, tmp_path):
    files = [DATA / "frozen" / name for name in ("bound-range.json", "region-cube.json")]
    assert "2 for Coq and verify.py" in cli("bundle", *files, "--out", tmp_path).out
    text = (tmp_path / "coq" / "Claims.v").read_text()
    names = re.findall(r"(?m)^Theorem (\w+)", text)
    assert names == ["bound_bound_range", "region_region_cube"]
    readme = (tmp_path / "README.md").read_text()
    assert all(f"`{name}`" in readme for name in names)
    assert "make -C coq" in readme


@pytest.mark.parametrize("name", ["bound-cube", "region-nelsen"])
@pytest.mark.parametrize(
    ("limit", "value"), [("MAX_D", 1), ("MAX_BITS", 0), ("MAX_BYTES", 500), ("MAX_STEPS", 100_000)]
)
def test_a_file_above_a_limit_is_left_to_verify_py(cli, tmp_path, monkeypatch, name, limit, value):
    monkeypatch.setattr(question_claims, limit, value)
    assert cli("bundle", DATA / "frozen" / f"{name}.json", "--out", tmp_path).code == 0
    assert "Theorem" not in (tmp_path / "coq" / "Claims.v").read_text()
    _, alone = (tmp_path / "README.md").read_text().split("Checked by `verify.py` alone")
    assert f"{name}.json" in alone


def test_the_estimate_grows_with_the_grid_and_stops_at_its_limit():
    small, large = (
        settled(certifier.bound(f"V([1/2,99/100]^{d})", k=5).certificate) for d in (10, 30)
    )
    most = question_claims.MAX_STEPS
    whole = question_cost.estimate(large, most)
    assert 5 * question_cost.estimate(small, most) < whole < most
    assert 10 < question_cost.estimate(large, 10) < whole
