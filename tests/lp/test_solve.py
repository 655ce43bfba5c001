"""Any LP ends in a certificate that the kernel accepts."""

import csv
import json
import math
import random
from fractions import Fraction

import pytest
import sympy
from flint import fmpz

from certifier import (
    InputError,
    InvalidCertificateError,
    Model,
    TimeLimitError,
    check,
    paper_model,
    read_model,
    solve,
)
from certifier.lp import solve as solving
from certifier.lp.exact import simplex, vertex
from certifier.lp.model import model_of, program_of
from certifier.lp.solve import exact_solution
from certifier.store import certify_lp
from tests.lp.random_models import random_model
from tests.support import DATA, outside_file


def netlib():
    """The statuses and optima are those of QSopt_ex 2.5.10, plus the constant of e226."""
    with open(DATA / "lp" / "netlib.tsv") as file:
        return [pytest.param(row, id=row["name"]) for row in csv.DictReader(file, delimiter="\t")]


@pytest.mark.parametrize("row", netlib())
def test_netlib(row):
    proof = solve(read_model(outside_file(f"{row['name']}.mps")))
    assert (proof.status, proof.value) == (
        row["status"],
        Fraction(row["value"]) if row["value"] else None,
    )


def answers(wild, count=300):
    return [str(solve(random_model(random.Random(seed), wild))) for seed in range(count)]


@pytest.mark.parametrize("wild", [False, True])
def test_random_models_get_the_same_answer_by_every_route(wild, monkeypatch):
    expected = answers(wild)
    assert {answer.split(",")[0] for answer in expected} == {"optimal", "infeasible", "unbounded"}
    programs = [program_of(random_model(random.Random(seed), wild)) for seed in range(100)]
    assert [str(certify_lp(exact_solution(program))) for program in programs] == expected[:100]
    with monkeypatch.context() as patch:
        patch.setattr(solving, "_TINY", 0)  # HiGHS first, and then lifting
        patch.setattr(vertex, "_LARGE", 1)
        assert answers(wild, 100) == expected[:100]
    with monkeypatch.context() as patch:
        patch.setattr(solving, "_UNAIDED", 0)  # HiGHS on a tableau
        assert answers(wild, 100) == expected[:100]
    monkeypatch.setattr(simplex, "_PATIENCE", 0)  # always widen, and always use Bland's rule
    assert answers(wild) == expected


def test_a_mutated_certificate_is_rejected_unless_it_is_still_true():
    rejected = 0
    for seed in range(400):
        rng = random.Random(seed)
        document = json.loads(solve(random_model(rng)).data)
        model = document["model"]
        places = [document.get(key) for key in ("primal", "dual", "ray")] + [model["objective"]]
        places += [*model["variables"].values(), *(row["terms"] for row in model["rows"].values())]
        if places := [place for place in places if place]:
            place = rng.choice(places)
            key = rng.choice(sorted(place))
            place[key] = str(Fraction(place[key] or 0) + rng.choice([-1, 1, Fraction(1, 10**30)]))
        try:
            proof = check(document)
        except InvalidCertificateError:
            rejected += 1
        else:
            assert str(solve(model_of(proof.certificate.model))) == str(proof)
    assert rejected > 100


def test_infeasible_by_1e_minus_30():
    model = Model()
    model.add_variable("x", upper=1)
    model.add_variable("y", upper=1)
    model.add_row("sum", {"x": 1, "y": 1}, lower=2)
    assert solve(model).status == "optimal"
    model.add_row("more", {"x": 1, "y": 1}, lower=2 + Fraction(1, 10**30))
    assert solve(model).status == "infeasible"


def test_the_empty_model_is_optimal():
    assert solve(Model()).value == 0


def test_widening_and_blands_rule_each_end_a_cycle(monkeypatch):
    """Beale's example (1955) cycles under the steepest-coefficient rule."""
    monkeypatch.setattr(solving, "_UNAIDED", 10**9)
    model = Model()
    for name in "wxyz":
        model.add_variable(name)
    model.add_row("r1", {"w": "1/4", "x": -8, "y": -1, "z": 9}, upper=0)
    model.add_row("r2", {"w": "1/2", "x": -12, "y": "-1/2", "z": 3}, upper=0)
    model.add_row("r3", {"y": 1}, upper=1)
    model.minimize({"w": "-3/4", "x": 20, "y": "-1/2", "z": 6})

    def stop_at_200(stage):
        if stage.startswith("200 "):
            raise RecursionError

    assert solve(model, progress=stop_at_200).value == Fraction(-5, 4)
    monkeypatch.setattr(simplex, "_widened", lambda form, variables: form)
    assert solve(model, progress=stop_at_200).value == Fraction(-5, 4)
    monkeypatch.setattr(simplex, "_PATIENCE", 10**9)
    with pytest.raises(RecursionError):
        solve(model, progress=stop_at_200)


def test_the_time_limit_is_honoured():
    with pytest.raises(TimeLimitError, match="time limit of 0 s"):
        solve(paper_model("MNV", 5, 2), time_limit=0)


@pytest.mark.parametrize("infinity", [sympy.oo, math.inf], ids=["SymPy", "float"])
def test_an_infinity_is_no_bound_and_flints_integers_are_numbers(infinity):
    model = Model()
    model.add_variable("x", lower=-infinity, upper=infinity)
    model.add_row("r", {"x": fmpz(3)}, lower=fmpz(-2), upper=infinity)
    model.minimize({"x": fmpz(1)}, fmpz(1))
    assert solve(model).value == Fraction(1, 3)


def test_a_model_refuses_what_is_unclear():
    model = Model()
    model.add_variable("x")
    x = sympy.Symbol("x")
    for call, reason in [
        (lambda: model.add_variable("x"), "already has a variable"),
        (lambda: model.add_variable(3), "must be a string"),
        (lambda: model.add_row("r", {"y": 1}), "not a variable"),
        (lambda: model.add_row("r", {"x": 0.1}), "not exact"),
        (lambda: model.minimize({"x": "1/0"}), "divides by zero"),
        (lambda: model.minimize({"x": "1e999999999"}), "above the limit"),
        (lambda: model.add_row("r", 2 * x <= 3), r'not be 2\*x <= 3. .* add_row\("r", {"x": 2'),
        (lambda: model.maximize(2 * x), "must map names to coefficients"),
        (lambda: model.add_row("r", ["x"]), "must map names to coefficients"),
        (lambda: model.add_row("r", None), "must map names to coefficients"),
        (lambda: model.add_row("r", {x: 1}), "a name is a string"),
        (lambda: model.add_row("r", {"x": 1}, upper=x), "x is not exact"),
        (lambda: model.add_variable("y", lower=sympy.oo), "the lower bound cannot be oo"),
        (lambda: model.add_variable("y", upper=sympy.zoo), "zoo is not exact"),
        (lambda: solve(model, time_limit="5"), "time_limit must be a number"),
        (lambda: solve(model, progress=True), "progress must be a function"),
        (lambda: read_model(model), "is read from a path"),
        (lambda: solve("model.mps"), "needs a Model"),
    ]:
        with pytest.raises(InputError, match=reason):
            call()
    assert (model.variables, model.rows) == (["x"], [])
