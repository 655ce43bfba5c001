"""A model is refused only for what the check needs, and before it is solved."""

import random
from fractions import Fraction

import pytest

from certifier import InputError, Model, check, solve
from certifier.kernel import parse, rational
from certifier.lp import limits

HALF = 10**15_000 + 1  # its product with HALF + 1 is above the limit


def two_variables(name="x"):
    model = Model()
    model.add_variable(name, upper=1)
    model.add_variable("y", upper=1)
    return model


def refusal(model):
    stages = []
    with pytest.raises(InputError) as error:
        solve(model, progress=stages.append)
    assert stages == []
    return str(error.value)


@pytest.mark.parametrize("lower", [0, 100], ids=["optimal", "infeasible"])
def test_rows_need_no_common_denominator(lower, monkeypatch):
    monkeypatch.setattr(rational, "_TOO_LARGE", 10**150)
    model, names = Model(), [f"x{j}" for j in range(20)]
    for name in names:
        model.add_variable(name, upper=1)
    for i in range(8):
        terms = {name: Fraction(1, 10**5 + 20 * i + j) for j, name in enumerate(names)}
        model.add_row(f"r{i}", terms, lower=lower)
    model.maximize({"x0": 1})
    assert check(solve(model)).status == ("infeasible" if lower else "optimal")


def test_twenty_rows_of_a_thousand_ordinary_fractions():
    rng, model = random.Random(0), Model()
    names = [f"x{i}" for i in range(1000)]

    def fractions():
        return {name: Fraction(*sorted(rng.sample(range(1, 10**6), 2))) for name in names}

    for name in names:
        model.add_variable(name)
    for i in range(20):
        model.add_row(f"r{i}", fractions(), upper=1)
    model.maximize(fractions())
    assert solve(model).status == "optimal"


LONG = {"x": Fraction(1, HALF), "y": Fraction(1, HALF + 1)}


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        pytest.param(lambda m: m.add_row("r", LONG), "denominator of row 'r'", id="row"),
        pytest.param(lambda m: m.minimize(LONG), "denominator of the objective", id="objective"),
        pytest.param(
            lambda m: m.add_row("r", {"x": 10**30_000}), "a number of row 'r'", id="coefficient"
        ),
        pytest.param(
            lambda m: m.add_row("r", {}, lower=-(10**30_000)), "a number of row 'r'", id="side"
        ),
        pytest.param(
            lambda m: m.add_variable("z", upper=Fraction(1, 10**30_000)),
            "a number of variable 'z'",
            id="bound",
        ),
        pytest.param(
            lambda m: m.minimize({}, 10**30_000), "a number of the objective", id="constant"
        ),
    ],
)
def test_a_long_number_is_refused_before_solving(change, reason):
    change(model := two_variables())
    assert f"{reason} is above the limit of 30,000 digits" in refusal(model)


def test_a_number_at_the_limit_is_solved():
    model = two_variables()
    model.maximize({"x": 10**30_000 - 1})
    assert solve(model).value == 10**30_000 - 1


@pytest.mark.parametrize(
    ("limit", "measure", "unit"),
    [
        pytest.param("MAX_VALUES", lambda data: sum(map(data.count, b",[{")), "JSON", id="values"),
        pytest.param("MAX_BYTES", len, "bytes", id="bytes"),
    ],
)
def test_a_large_model_is_refused_before_solving(limit, measure, unit, monkeypatch):
    model = two_variables(name := "ship[New-York,1]")
    for i in range(200):
        model.add_row(f"r{i}", {name: 10**100 + i, "y": 0}, lower=0)
    needed = measure(solve(model).data)
    monkeypatch.setattr(parse, limit, needed)
    monkeypatch.setattr(limits, limit, needed)
    assert solve(model).status == "optimal"
    monkeypatch.setattr(limits, limit, needed * 9 // 10)
    assert unit in refusal(model)
