"""`bound` with letters on the command line, and the other commands on its certificates."""

import random
import re
from fractions import Fraction

import pytest

import certifier
from certifier.bounds.reading import read_question
from certifier.report.plot_region import region_figure
from tests.bounds import plain
from tests.support import DATA, typeset

NAMES = ["cube", "nelsen", "compatible", "line", "infeasible"]


def frozen(name):
    return DATA / "frozen" / f"region-{name}.json"


def test_the_formula_as_text_and_as_json(cli):
    assert cli("bound", "V([a,b]^7)", "--k", 2) == (
        0,
        "k = 2, for 0 <= a <= b <= 1:\n  max(-5*a, -5*b/2, 10*a - 10*b, 7*b - 7*a - 6)"
        " <= V([a,b]^7) <= min(7*a/2 + b, 10*b - 10*a)\n",
        "",
    )
    case = {"where": ["0 <= a <= b <= 1"], "lower": ["-a", "a - b", "3*b - 3*a - 2"]}
    results = [{"k": 2, "status": "region", "cases": [case | {"upper": ["b - a"]}]}]
    assert cli("bound", "V([a,b]^3)", "--k", 2, "--json").json == {"results": results}


def test_compatible_values_in_several_cases(cli):
    assert cli("bound", "--given", "Q(u,u) = 0", "--given", "Q(1/4,1/4) = 0", "--k", 2).out == (
        "k = 2: feasible exactly for\n  0 <= u <= 1/4\n  or 1/4 <= u <= 1/2\n"
    )


def test_an_infeasible_order_exits_with_1(cli):
    done = cli("bound", "--given", "V([a,b]^2) = -1/4", "--json")
    assert (done.code, done.json["results"][1]) == (1, {"k": 2, "status": "infeasible"})


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["Q(u,u)", "--given", "Q(u,u) <= t"], "character 11, at 't': the question leaves"),
        (["Q(u,u) + s"], "leaves the letter s unbounded"),
        (["Q(a,b) + Q(c,d) + Q(e,f) + Q(g,h)"], "more orders than the limit of 500 cases"),
        (["V([a,b]^400)"], "above the limit of 25,000 for d = 400; k <= 67 fits"),
    ],
)
def test_what_has_no_formula_is_refused(cli, words, message):
    done = cli("bound", *words)
    assert (done.code, done.out, message in done.err) == (2, "", True)


def test_the_time_limit_holds(cli):
    done = cli("bound", "V([a,b]^3)", "--k", "1..3", "--time-limit", "1e-9", "--json")
    assert (done.code, done.json) == (2, {"results": [], "missing": [1, 2, 3]})


def test_the_certificate_is_checked_and_bundled(cli, tmp_path):
    assert cli("bound", "Q(u,u)", "--k", 2, "--out", tmp_path / "diagonal.json").code == 0
    claim = "k = 2, for 0 <= u <= 1: max(0, 2*u - 1) <= Q(u,u) <= u"
    assert claim in cli("check", tmp_path / "diagonal.json").out
    assert cli("bundle", tmp_path / "diagonal.json", "--out", tmp_path / "paper").code == 0
    assert (tmp_path / "paper" / "regions" / "diagonal.json").exists()


def value_of_text(text, letters, q):
    """A sum from the explanation, at these letters and under the function q."""
    question = read_question(f"{text} + 0*Q(1,1{',1' * (q.d - 2)})", [], [], print).question
    point = [letters[letter] for letter in question.letters]

    def number(form):
        constant, *slopes = (Fraction(str(c)) for c in form)
        return constant + sum(c * x for c, x in zip(slopes, point, strict=True))

    total = number(question.constant)
    for c, box in question.target:
        corners = plain.volume([(number(low), number(high)) for low, high in box])
        total += Fraction(str(c)) * sum(sign * q(u) for u, sign in corners.items())
    return total


@pytest.mark.parametrize("name", ["cube", "nelsen", "compatible"])
def test_each_explained_identity_holds_for_any_grounded_function(cli, name):
    """The text is read back, and both sides are evaluated with random values of Q."""
    proof, rng, values = certifier.check(frozen(name)), random.Random(name), {}

    def q(u):
        key = tuple(sorted(u)) if name == "cube" else u
        return 0 if 0 in u else values.setdefault(key, rng.randrange(10**9))

    q.d = proof.d
    letters = {letter: Fraction(rng.randrange(1, 999), 1000) for letter in proof.letters}
    text = re.sub(r"\n( {8})?(?=\S)", " ", cli("explain", frozen(name)).out)
    identities = re.findall(r"since (.*) is the sum of these terms.*\n\n((?:    .*\n)+)", text)
    assert len(identities) >= 4
    for left, lines in identities:
        terms = [line.partition(": ")[2] for line in lines.splitlines()]
        assert value_of_text(left, letters, q) == sum(value_of_text(x, letters, q) for x in terms)


def test_explain_states_the_theorem_and_the_witnesses(cli):
    text = cli("explain", frozen("cube")).out
    assert "If 0 <= a <= b <= 1, then\n\n    max(-a, a - b, 3 b - 3 a - 2) <= V([a, b]^3)" in text
    assert re.search(r"target \| 0 +0 +1 +-1/2 +0\n", text)
    assert "so no such Q exists in this order" in cli("explain", frozen("infeasible")).out


def test_the_latex_compiles(cli, tmp_path):
    odd = certifier.bound("Q(λ,u_1') + t^*", k=2, given="0 <= t^* <= λ")
    certifier.save(odd, tmp_path / "odd.json")
    files = [*map(frozen, NAMES), tmp_path / "odd.json"]
    body = "".join(cli("explain", file, "--format", "latex", "--fragment").out for file in files)
    (source := tmp_path / "proof.tex").write_text(
        rf"\documentclass{{article}}\begin{{document}}{body}\end{{document}}"
    )
    assert r"Q({\lambda},\allowbreak u_{1}')" in body
    assert typeset(source).stat().st_size > 1000


def test_the_map_names_each_piece():
    figure = region_figure(certifier.check(frozen("cube")), None)
    lower, upper = figure.axes[:2]
    named = [text.get_text() for text in lower.texts] + re.findall(r"\$.*\$", lower.get_xlabel())
    assert {"$-a$", "$a - b$", "$3 b - 3 a - 2$"} <= set(named)
    assert (len(lower.patches), len(upper.patches)) == (3, 1)


def test_the_curves_break_where_the_form_changes():
    (axes,) = region_figure(certifier.bound("Q(u,v)", k=2, given="v = u"), "lower").axes
    stretches = {tuple(sorted(map(tuple, line.get_xydata()))) for line in axes.lines}
    assert stretches == {((0, 0), (0.5, 0)), ((0.5, 0), (1, 1))}


@pytest.mark.parametrize("given", ["Q(u,u) = t", "Q(u,u) = 0"])
def test_plot_draws_which_values_are_compatible(cli, tmp_path, given):
    certifier.save(certifier.bound(k=2, given=given), tmp_path / "set.json")
    assert cli("plot", tmp_path / "set.json", "--out", tmp_path / "set.svg").code == 0
    assert "where the conditions can be met" in (tmp_path / "set.svg").read_text("utf-8")


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["plot", frozen("nelsen")], "here a, b, t, u, v all vary"),
        (["plot", frozen("infeasible")], "there is nothing to draw"),
        (["export", frozen("cube"), "--format", "lp"], "a question with letters has no one LP"),
    ],
    ids=["five letters", "infeasible", "export"],
)
def test_what_does_not_apply_is_refused(cli, tmp_path, words, message):
    done = cli(*words, "--out", tmp_path / "out.svg")
    assert (done.code, message in done.err, list(tmp_path.iterdir())) == (2, True, [])
