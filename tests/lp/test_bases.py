"""Elimination, its updates and lifting solve the same equations."""

import random

import pytest
from flint import fmpq

from certifier import Model, TimeLimitError, solve
from certifier.lp.clock import Clock
from certifier.lp.exact import lifting, vertex
from certifier.lp.exact.factor import Factor, LiftingError, dot, subtract
from certifier.lp.exact.lifting import Lifter
from certifier.lp.exact.simplex import Simplex
from certifier.lp.form import Form, Hint, form_of
from certifier.lp.model import program_of
from tests.lp.random_models import dense_model


def dense_form(size, digits=3):
    return form_of(program_of(dense_model(random.Random(size), size, digits)))


def square(rows):
    m = len(rows)
    columns = [{i: fmpq(row[j]) for i, row in enumerate(rows) if row[j]} for j in range(m)]
    return Form(m, m, columns + [{i: fmpq(-1)} for i in range(m)], [], [])


def assert_solves(factor, form, sides):
    residual = {i: side for i, side in sides.items() if side}
    for j, weight in factor.solve(sides).items():
        assert j in factor.basis
        subtract(residual, weight, form.columns[j])
    assert not residual
    cost = {j: sides.get(i, fmpq(0)) for i, j in enumerate(sorted(factor.basis))}
    y = factor.solve_transposed(cost)
    assert {j: dot(form.columns[j], y) for j in cost} == cost


@pytest.mark.parametrize("digits", [1, 6, 25])  # 25 digits do not fit a machine word
@pytest.mark.parametrize(
    "side", [0, 1, fmpq(10**60 + 1), fmpq(1, 3**200), fmpq(-7, 10**9)], ids=range(5)
)
def test_lifting_is_exact(digits, side):
    form = dense_form(20, digits)
    lifter = Lifter(form, [*range(17), 37, 38, 39], Clock())
    assert_solves(lifter, form, {i: fmpq(i * i - 5) * side for i in range(20)})


def test_lifting_finds_the_denominators_that_the_weighted_sum_hides():
    primes = [2, 3, 5, 7, 11, 13, 7920, 2**31 - 1]  # 7920 is the weight of the second unknown
    form = square([[p * (i == j) for j in range(8)] for i, p in enumerate(primes[::-1])])
    assert_solves(Lifter(form, range(8), Clock()), form, dict.fromkeys(range(8), fmpq(1)))


@pytest.mark.parametrize(
    "rows",
    [
        [[1, 2], [2, 4]],
        [[1, 0], [1, 0]],
        [[1, 1], [1, 1 + fmpq(1, 10**30)]],
        [[10**400, 1], [1, 1]],
        [[fmpq(1, i + j + 1) for j in range(16)] for i in range(16)],
    ],
    ids=["singular", "empty", "nearly singular", "overflow", "Hilbert"],
)
def test_lifting_gives_up_where_floats_fail(rows):
    with pytest.raises(LiftingError):
        Lifter(square(rows), range(len(rows)), Clock()).solve({0: fmpq(1)})


def test_lifting_watches_the_clock():
    with pytest.raises(TimeLimitError):
        Lifter(dense_form(10), range(10), Clock(0)).solve({0: fmpq(1)})


def test_a_factor_follows_changes_of_basis_until_a_new_one_is_cheaper():
    form, changes = dense_form(30), 0
    factor = Factor(form, [range(30)], Clock())
    for i in range(30):
        if not factor.replace(i, 30 + i, factor.solve(form.columns[30 + i])):
            break
        changes += 1
        assert_solves(factor, form, {i: fmpq(i + 1, 7) for i in range(30)})
    assert 2 < changes < 30
    assert factor.basis == set(range(changes, 30 + changes))


@pytest.mark.parametrize("short", [0, 10**6])
@pytest.mark.parametrize("failing", [None, 1, 2, 3, 4, 5])
def test_pivots_reach_the_optimum_wherever_lifting_stops(short, failing, monkeypatch):
    form, calls, real = dense_form(12), [], lifting._Equations.solve
    expected = Simplex(form, Clock()).finish(Hint())

    def sometimes(self, sides):
        calls.append(sides)
        if len(calls) == failing:
            raise LiftingError
        return real(self, sides)

    monkeypatch.setattr(vertex, "_LARGE", 1)
    monkeypatch.setattr(vertex, "_SHORT", short)
    monkeypatch.setattr(lifting._Equations, "solve", sometimes)
    assert Simplex(form, Clock(), lift=True).finish(Hint([range(5, 17)])) == expected
    assert len(calls) >= min(failing or 3, 3)


def test_a_large_basis_needs_no_elimination(monkeypatch):
    monkeypatch.setattr(Factor, "__init__", None)
    proof = solve(dense_model(random.Random(0), 120))
    assert proof.value.denominator.bit_length() > 1000


def test_any_hint_leads_to_the_optimum():
    model = Model()
    for name in "xyz":
        model.add_variable(name, upper=4)
    model.add_row("r", {"x": 1, "y": 1, "z": 1}, upper=6)
    model.add_row("s", {"x": 2, "y": 2, "z": 1}, lower=9)
    model.maximize({"x": 1, "y": 2, "z": 3})
    form, rng = form_of(program_of(model)), random.Random(0)
    for _ in range(200):
        first, second, at_upper, suspects = (
            rng.sample(range(5), rng.randint(0, 5)) for _ in "1234"
        )
        answer = Simplex(form, Clock()).finish(Hint([first, second], at_upper, suspects))
        assert (answer.status, answer.x) == ("optimal", {1: 3, 2: 3, 3: 6, 4: 9})
