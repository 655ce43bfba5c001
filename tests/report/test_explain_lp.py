"""The printed account of an LP certificate must itself be a proof."""

import random
import re
from fractions import Fraction

import pytest

import certifier
from tests.lp.test_conflict import tangle
from tests.support import DATA, typeset

NAMES = ["a_b", "$x^2$", r"\input{x}", "50% & #1~", "ü中", "two  words", "\x1b[2J", "", "}"]


@pytest.fixture
def explain(cli, tmp_path):
    def run(model, *flags):
        proof = certifier.solve(model) if isinstance(model, certifier.Model) else model
        certifier.save(proof, tmp_path / "proof.json")
        outcome = cli("explain", tmp_path / "proof.json", *flags)
        assert outcome.code == 0
        return outcome.out

    return run


def form(text):
    """A printed sum, by variable. The constant has the name ""."""
    terms = re.findall(r"(-?) ?([\d./]*) ?(x\d+)?(?: \+|(?= -)|$)", text)
    return {x: Fraction(sign + (size or "1")) for sign, size, x in terms if size or x}


def add_up(text):
    """The sum of the printed inequalities, as (form, the relations that result, side)."""
    total, relations, side = {}, set(), 0
    for weight, left, relation, right in re.findall(r": (\S+) \* \((.*?) ([<>]?=) (\S+)\)", text):
        weight = Fraction(weight)
        for x, c in form(left).items():
            total[x] = total.get(x, 0) + weight * c
        side += weight * Fraction(right)
        if relation != "=":
            relations.add(">=" if (relation == ">=") == (weight > 0) else "<=")
    return {x: c for x, c in total.items() if c}, relations, side


def values(text):
    return {x: Fraction(v) for x, v in re.findall(r"(?m)^ +(x\d+) = (\S+)", text)}


def test_the_printed_account_proves_the_printed_claim(explain):
    rng, seen = random.Random(0), set()
    for _ in range(45):
        c, *rows = [[rng.choice([0, 1, -1, "2.5", "-1/3"]) for _ in range(3)] for _ in range(5)]
        bounds = [rng.choice([(0, None), (None, None), (-1, "2/3")]) for _ in c]
        model = certifier.Model.from_arrays(c, rows[1:3], rows[0][:2], rows[3:], [1], bounds)
        sense, cost = rng.choice([-1, 1]), {f"x{j}": Fraction(x) for j, x in enumerate(c) if x}
        (model.minimize if sense > 0 else model.maximize)(cost, 7)
        proof = certifier.solve(model)
        text = explain(proof)
        total, relations, side = add_up(" ".join(text.split()))
        if proof.status == "optimal":
            assert (total, side + 7, values(text)) == (cost, proof.value, proof.primal)
            assert relations <= {">=" if sense > 0 else "<="}
            assert f"{'minimum' if sense > 0 else 'maximum'} is {proof.value}" in text
        elif proof.status == "infeasible":
            assert (total, relations <= {">="}, side > 0) == ({}, True, True)
            assert f"add up to 0 >= {side}" in text
        else:
            assert [values(part) for part in text.split("2. A ray")] == [proof.primal, proof.ray]
            assert ("falls" if sense > 0 else "rises") in text
        seen.add(proof.status)
    assert len(seen) == 3


def test_a_row_that_binds_without_a_multiplier_is_listed(explain):
    text = explain(certifier.Model.from_arrays([1, 0], [[0, 1], [1, 1]], [0, 5]))
    assert ("row ub0: x1 <= 0" in text, "ub1" in text) == (True, False)


def test_the_conflict_is_a_certificate_of_its_own(explain, cli, tmp_path):
    assert "is irreducible" in explain(tangle(0), "--conflict", tmp_path / "conflict.json")
    assert len(certifier.check(tmp_path / "conflict.json").dual) <= 4
    optimal = DATA / "frozen" / "optimal.json"
    assert cli("explain", optimal, "--conflict", tmp_path / "other.json").code == 2


def test_a_reduction_that_was_stopped_says_so(explain):
    text = explain(tangle(0), "--time-limit", "1e-9")
    assert ("time limit stopped" in text, "is irreducible" in text) == (True, False)


def named(status):
    model = certifier.Model()
    for name in NAMES:
        model.add_variable(name, lower=None)
        model.add_row(name, {name: 3}, lower=Fraction(10**90 + 1, 7))
    (model.maximize if status == "unbounded" else model.minimize)(dict.fromkeys(NAMES, 2))
    if status == "infeasible":
        model.add_row("sum", dict.fromkeys(NAMES, 1), upper=0)
    return model


def test_names_stay_text(explain):
    text = " ".join(explain(named("optimal")).split())
    for shown in ["a_b", '"$x^2$"', r'"\input{x}"', '"50% & #1~"', "ü中", r'"\x1b[2J"', '""']:
        assert f"row {shown}: " in text


def test_a_long_number_is_rounded_unless_all_is_asked_for(explain):
    model = named("optimal")
    assert "a_b = about 4.7619047619e88\n" in explain(model)
    assert f"{10**90 + 1}/21" in explain(model, "--full")


def test_a_model_in_place_of_its_certificate(cli):
    outcome = cli("explain", DATA / "workshop.lp")
    assert (outcome.code, "`certifier solve` takes" in outcome.err) == (2, True)


def test_a_long_account_is_abridged_and_says_so(explain):
    proof = certifier.solve(certifier.Model.from_arrays([1] * 300, bounds=(1, 2)))
    short, full = explain(proof), explain(proof, "--full")
    assert ("abridged" in short, "and 100 more" in short, len(values(short))) == (True, True, 200)
    assert ("abridged" in full, "..." in full, len(values(full))) == (False, False, 300)


def test_the_latex_compiles_whatever_the_names(explain, tmp_path):
    latex = ("--format", "latex")
    parts = [explain(named(s), *latex, "--fragment", "--full") for s in ("infeasible", "unbounded")]
    document = explain(named("optimal"), *latex)
    (tmp_path / "t.tex").write_text(
        document.replace(r"\end{document}", "\n".join(parts) + r"\end{document}")
    )
    assert typeset(tmp_path / "t.tex").read_bytes().startswith(b"%PDF")
