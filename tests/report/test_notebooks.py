"""Results in a notebook: how they display and compare, and which numbers the API takes."""

import copy
import json
from fractions import Fraction

import lxml.html
import numpy as np
import pytest

import certifier
from certifier import InputError
from tests.support import DATA, typeset

FROZEN = sorted((DATA / "frozen").glob("*.json"))
MARKUP = "<img src=x>&amp;$\\alpha$"


def frozen(name):
    return certifier.check(DATA / "frozen" / f"{name}.json")


def shown(result):
    """The text of an output, in which a user's markup must have stayed text."""
    page = lxml.html.fromstring(result._repr_html_())
    assert {"tex2jax_ignore", "mathjax_ignore"} <= set(page.classes)
    assert not page.xpath("//img")
    return page.text_content()


@pytest.mark.parametrize("path", FROZEN, ids=lambda path: path.stem)
def test_a_proof_equals_itself_in_any_layout(path):
    proof = certifier.check(path)
    relaid = certifier.check(json.dumps(certifier.load(path), sort_keys=True).encode("utf-16"))
    assert proof.data != relaid.data
    assert (proof == relaid, proof != relaid) == (True, False)
    assert len({proof, relaid, copy.copy(proof)}) == 1


def test_different_proofs_differ():
    proofs = [certifier.check(path) for path in FROZEN]
    assert [proofs.count(proof) for proof in proofs] == [1] * len(proofs)
    assert all(proof not in (proof.certificate, str(proof), None) for proof in proofs)
    assert proofs[0].__eq__(None) is NotImplemented


def test_the_same_claim_with_other_evidence_is_another_proof():
    document = certifier.load(DATA / "frozen" / "infeasible.json")
    doubled = {row: str(2 * Fraction(y)) for row, y in document["dual"].items()}
    other = certifier.check(document | {"dual": doubled})
    assert (str(other), other == frozen("infeasible")) == ("infeasible", False)


@pytest.mark.parametrize(
    ("name", "parts"),
    [
        ("mnv-d4-k3", [r"\mathrm{MNV}(4, 3) = -\frac{1}{3}", r"\left[\frac{1}{3}, 1\right]^{4}"]),
        ("mnv-d7-k2-aggregation", [r"\mathrm{MNV}_{\text{aggregation}}(7, 2)"]),
        ("bound2-range", ["For every copula", r"Q(\tfrac{1}{2}, \tfrac{1}{2}) = \tfrac{2}{5}"]),
        ("bound2-range", [r"\tfrac{3}{20} \le Q(\tfrac{1}{4}, \tfrac{3}{4}) \le \tfrac{1}{4}"]),
        ("bound2-feasible", ["There is a "]),
        ("bound2-infeasible", ["There is no "]),
        ("region-cube", [r"0 \le a \le b \le 1", r"\max("]),
        ("region-compatible", ["There is a ", "exactly if"]),
        ("region-infeasible", ["There is no "]),
        ("unbounded", ["The LP is unbounded"]),
    ],
)
def test_a_proof_displays_its_statement(name, parts):
    latex = frozen(name)._repr_latex_()
    assert [part for part in parts if part not in latex] == []


def test_the_latex_typesets(tmp_path):
    results = [certifier.check(path) for path in FROZEN]
    results += [certifier.prove("MNV", 300, 2), frozen("region-nelsen").cases]
    results += [certifier.ExtremalFunction(frozen("bound2-range"), "upper")]
    body = "\n\n".join(result._repr_latex_() for result in results)
    head = r"\documentclass{article}\usepackage{amsmath}\begin{document}"
    (source := tmp_path / "all.tex").write_text(f"{head}\n{body}\n\\end{{document}}\n")
    assert typeset(source).exists()


def test_what_is_abridged_says_so():
    assert "digits]" in certifier.prove("MNV", 300, 2)._repr_latex_()
    given = [f"Q({i}/13,1) = {i}/13" for i in range(1, 13)]
    assert "2 more of the conditions" in certifier.bound(k=2, given=given)._repr_latex_()
    wide = certifier.solve(certifier.Model.from_arrays([1] * 23, bounds=(1, 2)))
    assert "3 more, in .primal" in shown(wide)
    assert "more, in .results" in shown(certifier.audit_formula("7", "MNV", "2..30"))


def test_cases_and_the_reports_of_a_batch_display():
    cases = certifier.bound("Q(θ,θ)", k=2).cases
    assert cases == (cases[0],)
    assert r"\max\left(0, 2 {\theta} - 1\right)" in cases._repr_latex_() == cases[0]._repr_latex_()
    assert r"\mathrm{MNV}(4, 3) = -\frac{1}{3}" in next(certifier.prove_all(4, 3))._repr_latex_()
    assert MARKUP in shown(next(certifier.check_all(MARKUP)))


def test_the_names_in_an_lp_stay_text():
    model = certifier.Model()
    model.add_variable(MARKUP)
    model.add_row(f"row {MARKUP}", {MARKUP: 3}, upper=1)
    model.maximize({MARKUP: 1})
    text = shown(certifier.solve(model))
    assert ("its maximum is 1/3" in text, text.count(MARKUP)) == (True, 2)
    assert repr(model) == "<model to maximize, with 1 variable and 1 row>"


def test_an_audit_displays_its_faults_and_keeps_the_cells_text(tmp_path):
    (table := tmp_path / "table.csv").write_text(f"d,k,MNV\n4,2,-1\n5,2,-5/2\n6,2,{MARKUP}\n")
    report = certifier.audit_tables(table, expect=3)
    text = shown(report)
    assert "did not pass: 1 confirmed, 1 refuted, 1 unreadable" in text
    assert "printed -5/2, certified -3/2" in text
    assert "expected 3 entries" in text and "expected 3 entries" in repr(report)
    assert "<img src=x>" in text and "<img src=x>" in shown(report.results[2])


def test_every_public_class_has_a_repr_of_its_own():
    classes = [x for name in certifier.__all__ if isinstance(x := getattr(certifier, name), type)]
    assert [x for x in classes if x.__repr__ is object.__repr__] == []
    function = certifier.ExtremalFunction(frozen("mnv-d4-k3"))
    assert repr(function) == "<extremal function for MNV(4,3) = -1/3>"


def test_ranges_are_those_of_the_commands():
    assert list(certifier.prove_all("2,4..5", "2-3")) == list(
        certifier.prove_all([2, 4, 5], [2, 3])
    )
    assert certifier.audit_formula("0*k", "MNV", "2..3", "3").summary["confirmed"] == 1
    proofs = certifier.bound("V([2/5,4/5]^3)", k="1..3")
    assert [proof.lower for proof in proofs] == [Fraction(-4, 5), Fraction(-2, 5), 0]


@pytest.mark.parametrize(
    ("call", "reason"),
    [
        (lambda: certifier.prove_all("5..3"), "is not a range"),
        (lambda: certifier.prove_all(4, [1, "2"]), "k must be integers"),
        (lambda: certifier.prove_all(4, np.array([1.0])), "k must be integers"),
        (lambda: certifier.prove_all(4, np.True_), "k must be integers"),
        (lambda: certifier.prove_all(range(10**15)), "d must be at least 2"),
        (lambda: certifier.mnv("2..15", 1), "prove_all takes ranges"),
        (lambda: certifier.bound("Q(u,u)", k=[]), "no k was given"),
        (lambda: certifier.bound("Q(u,u)", k=True), "k must be an integer"),
    ],
)
def test_what_is_no_integer_or_range_is_refused(call, reason):
    with pytest.raises(InputError, match=reason):
        call()


@pytest.mark.parametrize("whole", [np.int64, np.uint8, np.array])
def test_the_integers_of_numpy_serve_everywhere(whole, tmp_path):
    one, two, four = whole(1), whole(2), whole(4)
    proof = certifier.prove("MNV", four, two)
    assert (proof, type(proof.d)) == (certifier.prove("MNV", 4, 2), int)
    assert certifier.extremal_boxes("MNV", four, two) == certifier.extremal_boxes("MNV", 4, 2)
    assert (
        certifier.solve(certifier.paper_model("MNV", four, two), time_limit=whole(99)).value == -1
    )
    assert [x.d for x in certifier.prove_all(np.arange(2, 4), two, quantity="MNV")] == [2, 3]
    assert certifier.audit_formula("-1", "MNV", four, two, expect=one).passed
    (table := tmp_path / "table.csv").write_text("d,MNV\n4,-1\n")
    assert certifier.audit_tables(table, k=two, expect=one).passed
    assert certifier.bound("Q(u,u)", k=two).at(u=one) == (1, 1)
    assert certifier.ExtremalFunction(proof).cdf([one] * 4) == 1
    document = json.loads(proof.data)
    document["claim"]["d"] = four
    assert certifier.check(document) == proof
