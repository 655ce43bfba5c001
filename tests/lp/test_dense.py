"""Dense, ill-conditioned models: FLINT's solves, and the hint from long numbers."""

import random
from fractions import Fraction

import pytest
from flint import fmpq

from certifier import Model, TimeLimitError, read_model, solve
from certifier.lp import search
from certifier.lp.clock import Clock
from certifier.lp.exact import dense
from certifier.lp.exact.dense import DenseBasis
from certifier.lp.exact.factor import Factor, LiftingError
from certifier.lp.exact.simplex import Answer, Simplex
from certifier.lp.form import Hint, form_of
from certifier.lp.hints import highs, precise
from certifier.lp.hints.precise import ample_bits, precise_hint, precisions
from certifier.lp.model import is_crossed, program_of
from tests.lp.codes import delsarte
from tests.lp.moments import moment_problem
from tests.lp.random_models import random_model
from tests.lp.test_bases import assert_solves, dense_form, square


@pytest.fixture
def code(tmp_path):
    def model(n, d):
        (tmp_path / "code.lp").write_text(delsarte(n, d))
        return read_model(tmp_path / "code.lp")

    return model


@pytest.fixture
def no_floats(monkeypatch):
    monkeypatch.setattr(search, "highs_hint", lambda lp, clock: Hint())


def hilbert(size):
    """Its one optimum has every variable at 1."""
    model, names = Model(), [f"x{j}" for j in range(size)]
    rows = [{x: Fraction(1, i + j + 1) for j, x in enumerate(names)} for i in range(size)]
    for name in names:
        model.add_variable(name)
    for i, terms in enumerate(rows):
        model.add_row(f"r{i}", terms, upper=sum(terms.values()))
    model.maximize({name: sum(terms[name] for terms in rows) for name in names})
    return model


@pytest.mark.parametrize("columns", [0, 1, 12, 20], ids="{} columns of the model".format)
def test_a_dense_basis_is_solved_exactly(columns):
    form = dense_form(20)
    basis = DenseBasis(form, [*range(columns), *range(20 + columns, 40)], Clock())
    assert_solves(basis, form, {i: fmpq(i * i - 4, 7) for i in range(20)})


def test_a_singular_basis_is_left_to_elimination(monkeypatch):
    with pytest.raises(LiftingError):
        DenseBasis(square([[1, 2], [2, 4]]), range(2), Clock()).solve({0: fmpq(1)})
    monkeypatch.setattr(dense, "_SIZES", range(1, 9))
    for seed in range(100):
        form, rng = form_of(program_of(random_model(random.Random(seed)))), random.Random(seed)
        hint = Hint([rng.sample(range(form.n + form.m), form.m)])
        found = Simplex(form, Clock(), lift=True).finish(hint)
        assert found.status == Simplex(form, Clock()).finish(Hint()).status


@pytest.mark.parametrize(
    ("n", "d", "words"),
    [
        pytest.param(23, 7, 2**12, id="Golay"),
        pytest.param(24, 8, 2**12, id="extended Golay"),
        pytest.param(63, 3, 2**57, id="Hamming"),
        pytest.param(64, 32, 128, id="Reed-Muller"),
    ],
)
def test_the_bound_is_the_size_of_an_optimal_code(code, no_floats, n, d, words):
    assert solve(code(n, d)).value + 1 == words


def test_delsartes_bound_needs_no_elimination_of_its_basis(code, monkeypatch):
    eliminated, real = [0], Factor._eliminate
    monkeypatch.setattr(
        Factor,
        "_eliminate",
        lambda self, c: eliminated.append(sum(j < 95 for j in c)) or real(self, c),
    )
    # The value is QSopt_ex's.
    assert solve(code(100, 6)).value == Fraction(19807040628566084398385987423, 161)
    assert max(eliminated) < 16


@pytest.mark.parametrize("wild", [False, True], ids=["tame", "wild"])
def test_the_hint_needs_no_exact_pivot_from_any_start(wild):
    statuses = []
    for seed in range(150):
        rng = random.Random(seed)
        form = form_of(program_of(random_model(rng, wild)))
        if not (form.n and form.m) or any(map(is_crossed, form.bounds)):
            continue
        basis, at_upper = (rng.sample(range(form.n + form.m), form.m) for _ in "12")
        hint = precise_hint(form, Hint([basis], at_upper), 4 * ample_bits(form), Clock())
        reached = Simplex(form, Clock()).run(hint, 0)
        assert isinstance(reached, Answer), seed
        statuses.append(reached.status)
    assert set(statuses) == {"optimal", "infeasible", "unbounded"}


@pytest.fixture
def moments(tmp_path):
    (tmp_path / "moments.lp").write_text(moment_problem(60, 12))
    return read_model(tmp_path / "moments.lp")


def test_no_step_is_spent_on_the_room_of_an_equation(moments, monkeypatch):
    form, entered, real = form_of(program_of(moments)), [], precise._Walk._stops

    def noting(walk, position, *rest):
        entered.append(walk._tableau.nonbasic[position])
        return real(walk, position, *rest)

    monkeypatch.setattr(precise._Walk, "_stops", noting)
    hint = precise_hint(form, Hint(), ample_bits(form), Clock())
    assert Simplex(form, Clock()).run(hint, 0).status == "optimal"
    assert max(entered) < form.n


def test_an_equation_that_repeats_another_needs_no_exact_pivot(moments):
    for factor in (3, -5):
        terms = dict.fromkeys(moments.variables, factor)
        moments.add_row(f"{factor} times the mass", terms, lower=factor, upper=factor)
    form = form_of(program_of(moments))
    hint = precise_hint(form, Hint(), ample_bits(form), Clock())
    assert Simplex(form, Clock()).run(hint, 0).status == "optimal"


@pytest.mark.parametrize(
    ("number", "bits"),
    [
        pytest.param(fmpq(3), [192, 384, 768, 1536, 3072], id="short"),
        pytest.param(fmpq(499, 500) ** 40, [320, 782, 1564, 3128], id="long and near 1"),
        pytest.param(fmpq(1, 2**400), [866, 1732, 3464], id="far from 1"),
        pytest.param(fmpq(2**2020), [], id="too long"),
    ],
)
def test_the_precisions_that_are_tried(number, bits):
    assert precisions(form_of(program_of(Model.from_arrays([1], [[number]], [1])))) == bits


def test_the_precision_doubles_until_it_suffices(no_floats, monkeypatch):
    monkeypatch.setattr(precise, "ample_bits", lambda form: 64)
    stages = []
    proof = solve(hilbert(24), progress=stages.append)
    assert set(proof.primal.values()) == {1}
    assert {"simplex with 64 bits", "simplex with 128 bits"} <= set(stages)
    assert "exact tableau" not in stages


def test_useless_hints_from_long_numbers_only_cost_time(no_floats, monkeypatch):
    monkeypatch.setattr(search, "precise_hint", lambda form, start, bits, clock: Hint())
    assert set(solve(hilbert(21)).primal.values()) == {1}


def test_the_clock_is_watched():
    form = form_of(program_of(hilbert(5)))
    with pytest.raises(TimeLimitError, match="simplex with 200 bits"):
        precise_hint(form, Hint(), 200, Clock(0))
    with pytest.raises(TimeLimitError):
        DenseBasis(form, range(5), Clock(0)).solve({})


@pytest.mark.parametrize(("width", "presolve"), [(20, "choose"), (21, "off")], ids=["not", "wide"])
def test_a_very_wide_model_gets_no_presolve(width, presolve, monkeypatch):
    instances, loaded = [], highs.loaded
    monkeypatch.setattr(highs, "loaded", lambda lp: instances.append(loaded(lp)) or instances[-1])
    model = Model()
    for j in range(5 * width):
        model.add_variable(f"x{j}")
    for i in range(5):
        model.add_row(f"r{i}", dict.fromkeys(model.variables[i::5], 1), upper=1)
    model.maximize(dict.fromkeys(model.variables, 1))
    assert solve(model).value == 5
    assert instances[0].getOptionValue("presolve")[1] == presolve
