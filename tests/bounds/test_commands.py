"""`bound` itself, and the other commands on its certificates."""

import re
from fractions import Fraction

import pytest

import certifier
from certifier import ExtremalFunction, InputError
from certifier.asking import Asked
from certifier.bounds.conflict import find_bound_conflict
from certifier.bounds.reading import numeric_question, read_question
from certifier.lp.clock import Clock
from certifier.report.plot_grid import witness_figure
from tests.bounds import plain
from tests.lp.formats.test_export import replay_vipr
from tests.support import DATA, typeset

NAMES = ["range", "cube", "classes", "feasible", "infeasible"]
CONFLICTING = [
    "Q(1/5,1/5) <= 1/6",
    "Q(1/2,1/2) >= 2/5",
    "Q(3/4,1/4) = 1/5",
    "Q(1/4,3/4) <= 1/10",
    "Q(9/10,9/10) >= 4/5",
]


def frozen(name):
    return DATA / "frozen" / f"bound-{name}.json"


def test_every_k_is_the_default(cli):
    assert cli("bound", "V([2/5,4/5]^3)") == (
        0,
        "k = 1: -4/5 <= V([2/5,4/5]^3) <= 4/5\n"
        "k = 2: -2/5 <= V([2/5,4/5]^3) <= 2/5\n"
        "k = 3: 0 <= V([2/5,4/5]^3) <= 2/5\n",
        "",
    )


def test_json_and_sums_that_start_with_a_minus(cli):
    done = cli("bound", "-Q(1/4,3/4)", "--k", 2, "--given", "-Q(1/2,1/2)=-2/5", "--json")
    assert done.json == {
        "results": [{"k": 2, "status": "bounded", "lower": "-1/4", "upper": "-3/20"}]
    }


def test_an_infeasible_question_exits_with_1_and_has_a_valid_certificate(cli, tmp_path):
    given = ["--given", "V([1/3,2/3]^2) = -1/3"]
    done = cli("bound", *given, "--json")
    results = [{"k": 1, "status": "feasible"}, {"k": 2, "status": "infeasible"}]
    assert (done.code, done.json) == (1, {"results": results})
    out = tmp_path / "none.json"
    assert cli("bound", "Q(1/2,1/2)", *given, "--k", 2, "--out", out)[:2] == (
        1,
        "k = 2: infeasible\n",
    )
    done = cli("check", out)
    assert (done.code, "k = 2: infeasible, given V([1/3,2/3]^2) = -1/3" in done.out) == (0, True)


def test_a_long_fraction_gets_a_decimal_on_standard_error(cli):
    assert cli("bound", "V([1/2,9/10]^30)", "--k", 10)[1:] == (
        "k = 10: -10336/2145 <= V([1/2,9/10]^30) <= 5168/1001\n",
        "certifier: k = 10: in decimals, from about -4.818648 to about 5.1628372\n",
    )


def test_json_keeps_the_orders_that_were_finished_in_time(cli, monkeypatch):
    prove = Asked.prove

    def slow_from_order_2(asked, question, clock):
        return prove(asked, question, Clock(0) if question.k >= 2 else clock)

    monkeypatch.setattr(Asked, "prove", slow_from_order_2)
    done = cli("bound", "V([2/5,4/5]^3)", "--json")
    results = [{"k": 1, "status": "bounded", "lower": "-4/5", "upper": "4/5"}]
    assert (done.code, done.json) == (2, {"results": results, "missing": [2, 3]})
    assert "no answer for k = 2, 3" in done.err


def test_a_certificate_is_not_written_under_another_claim_s_name_or_over_the_values(cli, tmp_path):
    (table := tmp_path / "values.csv").write_text("0.5,0.5,0.4\n")
    assert cli("bound", "--values", table, "--k", 2, "--out", table).code == 2
    assert cli("bound", "Q(1,1)", "--k", 2, "--out", tmp_path / "mnv-d2-k2.json").code == 2
    assert [path.read_text() for path in tmp_path.iterdir()] == ["0.5,0.5,0.4\n"]


@pytest.mark.parametrize("name", ["range", "classes", "cube", "infeasible"])
def test_the_explained_inequalities_add_up_to_the_claim(cli, name):
    """They are read back from the text, as a referee would, and summed without the package."""
    text, claim = cli("explain", frozen(name)).out, certifier.load(frozen(name))["claim"]
    sums = re.findall(r"(?s)weight shown\.(.*?)With each", re.sub(r"\n {8}", " ", text))
    goals = [(1, "lower"), (-1, "upper")] if claim["target"] else [(0, None)]
    for lines, (sign, end) in zip(sums, goals, strict=True):
        parts = [(-sign, plain.sum_of(claim["target"] or []))]
        for weight, inequality in re.findall(r": (\S+) \* \((.*)\)", lines):
            ((terms, _, value),) = numeric_question(
                read_question(None, [inequality], [], print).question
            ).given
            parts.append((-Fraction(weight) * Fraction(str(value)), {1: 1}))
            for c, box in terms:
                sides = [tuple(Fraction(str(x)) for x in side) for side in box]
                parts.append((Fraction(weight) * Fraction(str(c)), plain.volume(sides)))
        total, groups = plain.combined(*parts), plain.classes(claim)
        constant = total.pop(1)
        folded = plain.combined(
            *((c, {plain.symmetric_key(u, groups): 1}) for u, c in total.items() if 0 not in u)
        )
        assert not any(folded.values())
        assert constant == -sign * Fraction(claim[end]) if end else constant < 0


def test_explain_gives_the_symmetry_and_the_witness(cli):
    text = " ".join(cli("explain", frozen("classes")).out.split())
    assert "the same side on the axes 1 and 3" in text
    assert "Q(1/3, 1/5, 1/3) = 1/14" in text
    assert "Q(1/2, 1/2, 1) = 0" in cli("explain", frozen("feasible")).out


def explained(cli, tmp_path, target, given):
    certifier.save(certifier.bound(target, k=2, given=given), path := tmp_path / "range.json")
    return cli("explain", path).out


def test_explain_lists_only_the_conditions_that_an_end_uses(cli, tmp_path):
    text = explained(cli, tmp_path, "Q(1/4,3/4)", ["Q(1/5,1/5) <= 1/6", "Q(1/2,1/2) = 2/5"])
    assert re.findall(r"(?m)^    \(\d\).*", text) == ["    (2) Q(1/2, 1/2) = 2/5"]


def test_explain_writes_a_constant_as_a_number(cli, tmp_path):
    text = explained(cli, tmp_path, "4*Q(1/2,1/2) - 1", [])
    assert "Claim: -1 <= 4 Q(1/2, 1/2) - 1 <= 1" in text
    assert re.findall(r"(?m)^    (.*\*.*)", text) == [
        "nonnegative: 4 * (Q(1/2, 1/2) >= 0)",
        "Q <= min: 4 * (-Q(1/2, 1/2) >= -1/2)",
    ]


def test_explain_shows_a_margin_as_an_equation(cli):
    text = cli("explain", frozen("infeasible")).out
    assert "margin: 1 * (Q(1/2, 1, 1) = 1/2)" in text
    assert "margin: -1 * (Q(1, 1, 1) = 1)" in text


def test_explain_joins_cells_that_form_one_box(cli, tmp_path):
    given = [f"Q({n}/40,{21 - n}/40) >= 0" for n in range(6, 16)]
    proof = certifier.bound("V([1/8,2/5]x[1/10,9/20])", k=2, given=given)
    document = certifier.kernel.parse.decode(proof.data)
    document["lower"]["dual"] = {
        f"increasing[{i}:{i + 1},{j}:{j + 1}]": "1" for i in range(1, 12) for j in range(1, 12)
    }
    certifier.save(certifier.check(document), path := tmp_path / "cells.json")
    lower_bound = cli("explain", path).out.partition("2. The lower bound is attained")[0]
    assert re.findall(r"(?m)^    \S+increasing.*", lower_bound) == [
        "    2-increasing: 1 * (V([1/8, 2/5] x [1/10, 9/20]) >= 0)"
    ]


@pytest.mark.parametrize("name", ["bound-range.json", "bound2-range.json"])
def test_a_witness_in_the_plane_is_a_matrix_that_reaches_the_margins(cli, name):
    matrix = re.findall(r"(?m)^ +(\S+) \|(.*)", cli("explain", DATA / "frozen" / name).out)
    assert [[label, *cells.split()] for label, cells in matrix[:4]] == [
        ["Q", "1/2", "3/4", "1"],
        ["1/4", "3/20", "3/20", "1/4"],
        ["1/2", "2/5", "2/5", "1/2"],
        ["1", "1/2", "3/4", "1"],
    ]


def test_a_long_explanation_says_that_it_is_cut(cli, tmp_path):
    certifier.save(
        certifier.bound("V([1/2,3/5]^5x[1/3,3/4]^5x[1/4,4/5]^5)", k=1),
        path := tmp_path / "long.json",
    )
    assert "and 16 more, which --full prints" in cli("explain", path).out
    assert "--full" not in cli("explain", path, "--full").out


def test_the_latex_compiles(cli, tmp_path):
    parts = [cli("explain", frozen(name), "--format", "latex", "--fragment").out for name in NAMES]
    source = tmp_path / "proof.tex"
    source.write_text(
        rf"\documentclass{{article}}\begin{{document}}{''.join(parts)}\end{{document}}"
    )
    assert r"V([\frac{1}{3},\allowbreak \frac{3}{4}] \times [" in source.read_text()
    assert typeset(source).stat().st_size > 1000


def test_explain_finds_an_irreducible_set_of_conditions(cli, tmp_path):
    proof = certifier.bound("Q(1/3,1/3)", k=2, given=CONFLICTING)
    certifier.save(proof, path := tmp_path / "none.json")
    text = cli("explain", path, "--conflict", tmp_path / "conflict.json").out
    assert re.findall(r"(?m)^    \((\d)\)", text) == ["2", "4"]
    assert "condition (4)" in text
    assert "is irreducible" in text
    conflict = certifier.check(tmp_path / "conflict.json")
    assert (conflict.status, conflict.given) == ("infeasible", (CONFLICTING[1], CONFLICTING[3]))


def test_a_conflict_is_cut_down_even_if_the_multipliers_use_more():
    given = ["Q(1/2,1/2) >= 2/5", "Q(1/2,1/2) <= 1/5", "Q(1/2,1/2) <= 1/4"]
    document = certifier.kernel.parse.decode(certifier.bound(k=2, given=given).data)
    document["dual"] = {"given[1]": "2", "given[2]": "1", "given[3]": "1"}
    proof = certifier.check(document)
    numbers, _, irreducible = find_bound_conflict(proof, Clock())
    assert (numbers, irreducible) == ([1, 2], True)
    numbers, _, irreducible = find_bound_conflict(proof, Clock(1e-9))
    assert (numbers, irreducible) == ([1, 2, 3], False)


@pytest.mark.parametrize(
    ("name", "end", "answer"),
    [
        ("range", "lower", "optimal, value 3/20"),
        ("range", "upper", "optimal, value 1/4"),
        ("cube", "upper", "optimal, value 4/5"),
        ("classes", "lower", "optimal, value -13/28"),
        ("feasible", None, "optimal, value 0"),
        ("infeasible", None, "infeasible"),
    ],
)
def test_export_writes_the_lp_and_its_proof(cli, tmp_path, name, end, answer):
    export = ["export", frozen(name), *(["--end", end] if end else [])]
    for style in ("lp", "mps", "vipr"):
        assert cli(*export, "--format", style, "--out", tmp_path / f"grid.{style}").code == 0
    for model in (tmp_path / "grid.lp", tmp_path / "grid.mps"):
        assert str(certifier.solve(certifier.read_model(model))) == answer
        assert cli("check", frozen(name), "--model", model).code == 0
    assert cli("check", frozen(name), "--model", DATA / "workshop.lp").code == 1
    value = None if answer == "infeasible" else Fraction(answer.split()[-1])
    assert replay_vipr((tmp_path / "grid.vipr").read_text()) == value


@pytest.mark.parametrize("name", NAMES)
def test_the_exported_lp_of_a_short_grid_has_the_certificate_s_answer(cli, tmp_path, name):
    path = DATA / "frozen" / f"bound2-{name}.json"
    proof, model = certifier.check(path), tmp_path / "grid.lp"
    for end in ("lower", "upper") if proof.status == "bounded" else (None,):
        export = ["export", path, *(["--end", end] if end else []), "--format", "lp"]
        assert cli(*export, "--out", model).code == 0
        solved = certifier.solve(certifier.read_model(model))
        assert (solved.status == "infeasible") == (proof.status == "infeasible")
        assert end is None or solved.value == getattr(proof, end)
        assert cli("check", path, "--model", model).code == 0


def test_export_says_which_end_it_took(cli, tmp_path):
    done = cli("export", frozen("range"), "--format", "vipr", "--out", tmp_path / "grid.vipr")
    assert (done.code, "the LP of the lower end" in done.err) == (0, True)


def test_the_figure_has_the_mass_of_each_cell():
    figure = witness_figure(certifier.bound("V([1/3,2/3]^2)", k=1), None)
    lower, upper = (sorted(text.get_text() for text in axes.texts) for axes in figure.axes[:2])
    assert (lower, upper) == (["1/3"] * 4 + ["−1/3"], ["1/3"] * 3)


def test_plot_writes_one_end(cli, tmp_path):
    assert cli("plot", frozen("range"), "--end", "upper", "--out", tmp_path / "mass.svg").code == 0
    drawn = (tmp_path / "mass.svg").read_text("utf-8")
    assert ("upper end" in drawn, "lower end" in drawn) == (True, False)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["plot", frozen("cube")], "for d = 2, and this has d = 3"),
        (["plot", "growth", "--end", "lower"], "--end is for the certificate of a range"),
        (["export", frozen("feasible"), "--format", "lp", "--end", "lower"], "has no end 'lower'"),
        (["export", frozen("cube"), "--format", "lp", "--formulation", "general"], "for volume"),
        (["export", DATA / "frozen" / "optimal.json", "--format", "lp", "--end", "lower"], "--end"),
    ],
    ids=["plot d = 3", "plot growth", "no ends", "a formulation", "an LP"],
)
def test_what_does_not_apply_is_refused(cli, tmp_path, words, message):
    done = cli(*words, "--out", tmp_path / "out.svg")
    assert (done.code, message in done.err, list(tmp_path.iterdir())) == (2, True, [])


def test_a_witness_must_exist_and_be_named():
    assert ExtremalFunction(certifier.check(frozen("feasible"))).cdf([1, "1/2", "1/2"]) == 0
    with pytest.raises(InputError, match='must be "lower" or "upper", not None'):
        ExtremalFunction(certifier.check(frozen("range")))
    with pytest.raises(InputError, match="no quasi-copula meets the conditions"):
        ExtremalFunction(certifier.check(frozen("infeasible")))
    with pytest.raises(InputError, match="only the proof of a range has ends"):
        ExtremalFunction(certifier.prove("MNV", 2, 1), "lower")
    with pytest.raises(InputError, match="there is no one box"):
        ExtremalFunction(certifier.check(frozen("classes")), "lower").box  # noqa: B018
