"""HiGHS's hints are used, may be useless, and can be stopped."""

import random
import signal
import subprocess
import sys
import threading
from fractions import Fraction
from types import SimpleNamespace

import highspy
import pytest

from certifier import Model, TimeLimitError, mnv, paper_model, solve
from certifier.kernel.errors import CertifierError
from certifier.lp import search
from certifier.lp.clock import Clock
from certifier.lp.form import Hint
from certifier.lp.hints import highs
from tests.lp.random_models import dense_model
from tests.support import ROOT


def solved(model):
    """The proof, and the number of exact pivots that it took."""
    stages = []
    proof = solve(model, progress=stages.append)
    return proof, max(int(stage.split()[0]) for stage in stages if stage.endswith("pivots"))


def model_that_is(status):
    model = dense_model(random.Random(1), 40)
    if status == "infeasible":
        model.add_row("much", dict.fromkeys(model.variables, 1), lower=1000)
    if status == "unbounded":
        model.add_variable("u")
        model.add_variable("v")
        model.add_row("link", {"u": 2, "v": -3, "x0": 1}, lower=1, upper=5)
        model.maximize(dict.fromkeys(model.variables, 1000) | {"u": 1, "v": 0})
    return model


@pytest.mark.parametrize("status", ["optimal", "infeasible", "unbounded"])
def test_the_basis_from_highs_needs_no_pivot(status):
    proof, pivots = solved(model_that_is(status))
    assert (proof.status, pivots) == (status, 0)


def test_without_a_ray_the_least_violation_shows_infeasibility(monkeypatch):
    monkeypatch.setattr(highs, "_suspects", lambda highs, lp: [])
    proof, pivots = solved(model_that_is("infeasible"))
    assert (proof.status, pivots) == ("infeasible", 0)


@pytest.mark.parametrize("status", ["optimal", "infeasible", "unbounded"])
def test_useless_hints_only_cost_time(status, monkeypatch):
    expected = str(solve(model_that_is(status)))
    monkeypatch.setattr(search, "highs_hint", lambda lp, clock: Hint([[0, 1]], [2], [3]))
    proof, pivots = solved(model_that_is(status))
    assert (str(proof), pivots > 0) == (expected, True)


@pytest.mark.parametrize("factor", [Fraction(1, 10**400), Fraction(1, 10**11), 10**25, 10**400])
def test_units_far_from_1_do_not_spoil_the_hint(factor):
    model = dense_model(random.Random(2), 30)
    value = solve(model).value
    model.maximize(dict.fromkeys(model.variables, factor))
    proof, pivots = solved(model)
    assert (proof.value, pivots) == (value * factor, 0)


def test_a_model_without_rows():
    model = Model()
    for j in range(100):
        model.add_variable(f"x{j}", upper=j)
    model.maximize(dict.fromkeys(model.variables, 1))
    assert solve(model).value == 4950


def test_the_papers_symmetric_lp_takes_few_pivots():
    model = paper_model("MNV", 100, 10)
    proof, pivots = solved(model)
    assert (proof.value, pivots < 30) == (mnv(100, 10), True)
    reduced = paper_model("MNV", 100, 10, "reduced")
    for each in (model, reduced):
        each.add_row("narrow", {"b": 1, "a": -1}, upper="1/20")
    proof, pivots = solved(model)
    assert (proof.value, pivots < 30) == (solve(reduced).value, True)


class Endless:
    """HiGHS on an LP that it never finishes: it iterates until its callback says to stop."""

    user_interrupt = False

    def __init__(self, on_start):
        self.on_start = on_start

    def setOptionValue(self, name, value):
        return highspy.HighsStatus.kOk

    def __getattr__(self, name):
        return lambda *arguments: 0

    def setCallback(self, callback, data):
        self.callback = callback

    def run(self):
        self.on_start()
        while not self.user_interrupt:
            self.callback(0, "", None, self, None)


@pytest.mark.skipif(not hasattr(signal, "pthread_kill"), reason="needs POSIX signals")
def test_the_time_limit_and_ctrl_c_stop_highs():
    threads, main = threading.active_count(), threading.get_ident()
    with pytest.raises(TimeLimitError):
        highs.run(Endless(lambda: None), Clock(0.01))
    assert threading.active_count() == threads
    before, running = signal.signal(signal.SIGINT, signal.default_int_handler), threading.Event()

    def ctrl_c(stage):
        if running.is_set():
            signal.pthread_kill(main, signal.SIGINT)

    try:
        with pytest.raises(KeyboardInterrupt):
            highs.run(Endless(running.set), Clock(None, ctrl_c))
    finally:
        signal.signal(signal.SIGINT, before)
    assert threading.active_count() == threads


def test_highs_itself_heeds_the_request_to_stop(monkeypatch):
    instances, loaded = [], highs.loaded
    monkeypatch.setattr(highs, "loaded", lambda lp: instances.append(loaded(lp)) or instances[-1])
    stopped = type("Stopped", (threading.Event,), {"is_set": lambda event: True})
    monkeypatch.setattr(highs, "threading", SimpleNamespace(Event=stopped, Thread=threading.Thread))
    assert solve(model_that_is("optimal")).status == "optimal"
    assert instances[0].getModelStatus().name == "kInterrupt"


def test_prove_check_and_a_tiny_solve_import_neither_highs_nor_numpy():
    program = (
        "import sys, certifier as c;"
        "c.check(c.prove('MNV', 300, 1)), c.check(c.solve(c.paper_model('MNV', 9, 3, 'reduced')));"
        "print({'highspy', 'numpy'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", program], cwd=ROOT).strip() == b"set()"


@pytest.mark.parametrize("option", [{"solver": "guess"}, {"no_such": 1}, {"time_limit": -1.0}])
def test_an_option_that_highs_refuses_is_an_error(option):
    solver = highspy.Highs()
    with pytest.raises(CertifierError, match=f"refuses the option {next(iter(option))}"):
        highs.set_options(solver, output_flag=False, **option)


def test_the_interior_point_method_is_chosen_in_any_version():
    solver = highspy.Highs()
    highs.use_interior_point(solver)
    assert solver.getOptionValue("solver")[1] in ("ipx", "ipm")
