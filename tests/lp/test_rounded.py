"""Models whose numbers passed through floats: the note on rounding, and simple fractions."""

import json
import math
import random
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from flint import fmpq

from certifier import Model, read_model, solve
from certifier.lp.clock import Clock
from certifier.lp.formats.read import read_with_original
from certifier.lp.model import program_of
from certifier.lp.numbers import parse_number
from certifier.lp.simple import simple_number
from certifier.lp.solve import is_broken_by_simplifying, solve_program
from tests.support import DATA

THIRDS = DATA / "lp" / "cases" / "thirds.lp"
BREAKS = DATA / "lp" / "cases" / "simple-breaks.lp"
NOTE = "within the rounding"


@pytest.fixture
def run(cli, tmp_path):
    def solved(text, *flags):
        (tmp_path / "model").write_text(text)
        return cli("solve", tmp_path / "model", *flags)

    return solved


def test_thirds_are_infeasible_with_a_note_and_optimal_as_fractions(cli, tmp_path):
    outcome = cli("solve", THIRDS, "--json")
    assert (outcome.code, outcome.json) == (0, {"status": "infeasible"})
    for part in ("infeasible by 1e-12", "(1.5e-12)", "0.333333333333 in row", "--floats simple"):
        assert part in outcome.err
    outcome = cli("solve", THIRDS, "--floats", "simple", "--out", tmp_path / "proof.json")
    assert (outcome.code, outcome.out) == (0, "optimal, value 1/3\n")
    assert "3 numbers were changed" in outcome.err
    model = json.loads((tmp_path / "proof.json").read_text())["model"]
    assert model["rows"]["_C2"]["upper"] == "1/3"


@pytest.mark.parametrize(
    ("rows", "noted"),
    [
        pytest.param("0.333333333333 x = 1\n x = 3", True, id="a coefficient"),
        pytest.param("0.333333333333 x = 1000000\n x = 3000000", True, id="at a large point"),
        pytest.param("3 x = 1\n x = 0.333333", True, id="six digits"),
        pytest.param("3 x = 1\n x = 0.333334", False, id="a wrong last digit"),
        pytest.param("3 x = 1\n x = 0.333", False, id="a short decimal"),
        pytest.param("x >= 1.00000000001\n x <= 1", False, id="a whole last place"),
        pytest.param(f"x >= 1.{'0' * 29}1\n x <= 1", False, id="beyond any double"),
        pytest.param("x >= 1/3\n x <= 333333/1000001", False, id="fractions"),
        pytest.param("x >= 2\n x <= 0.333333333333", False, id="far off"),
        pytest.param("x >= 2\n x <= 1\n y = 0.333333333333", False, id="rounded elsewhere"),
        pytest.param("x >= 0\nbounds\n 0.666667 <= x <= 2/3", True, id="crossed bounds"),
        pytest.param("x >= 0\nbounds\n 0.766667 <= x <= 2/3", False, id="bounds far apart"),
    ],
)
def test_the_note_needs_a_contradiction_that_rounding_explains(run, rows, noted):
    outcome = run(f"min x\nst\n {rows}\nend")
    assert (outcome.out, NOTE in outcome.err) == ("infeasible\n", noted)


def test_the_flag_is_not_advised_twice(run):
    text = "min x\nst\n x = 1.414213562373\n y = 2.828427124747\n 2 x - y = 0\nend"
    outcome = run(text, "--floats", "simple")
    assert "0 numbers were changed" in outcome.err
    assert (NOTE in outcome.err, "--floats" in outcome.err) == (True, False)


def test_the_flag_is_blamed_only_if_the_model_is_feasible_as_written(run):
    outcome = run(BREAKS.read_text(), "--floats", "simple")
    assert (outcome.code, outcome.out) == (0, "infeasible\n")
    assert "feasible as written; --floats simple made it infeasible" in outcome.err
    outcome = run(BREAKS.read_text().replace("0.999999", "2"), "--floats", "simple")
    assert (outcome.out, "made it infeasible" in outcome.err) == ("infeasible\n", False)


def test_the_answer_stands_if_there_is_no_time_to_find_its_cause():
    program, original = read_with_original(BREAKS, print, "simple")
    proof = solve_program(program)
    assert is_broken_by_simplifying(proof, original, Clock())
    assert not is_broken_by_simplifying(proof, original, Clock(0))


def test_a_file_that_is_a_model_only_with_simple_fractions(run):
    text = "max x\nst\nbounds\n x <= 0.333333333\n x <= 0.333333333333\nend"
    assert run(text, "--floats", "simple").out == "optimal, value 1/3\n"


@pytest.mark.filterwarnings("ignore:.*simple fraction:")
def test_python_blames_the_option_too(recwarn):
    arrays = {"A_eq": [[1], [3]], "b_eq": ["0.333333", "0.999999"]}
    for model in (
        read_model(BREAKS, floats="simple"),
        Model.from_arrays([1], **arrays, floats="simple"),
    ):
        with pytest.warns(UserWarning, match='floats="simple" made it infeasible') as caught:
            solve(model)
        assert caught[0].filename == __file__
        model.add_row("never", {}, lower=1)
        recwarn.clear()
        assert (solve(model).status, recwarn.list) == ("infeasible", [])


@pytest.mark.parametrize("floats", ["decimal", "simple"])
def test_python_advises_the_option_only_if_it_was_not_passed(floats):
    sides = [1.414213562373, 2.828427124747]
    model = Model.from_arrays([1], A_eq=[[1], [2]], b_eq=sides, floats=floats)
    with pytest.warns(UserWarning, match=NOTE) as caught:
        solve(model)
    assert ('floats="simple"' in str(caught[0].message)) == (floats != "simple")


@pytest.mark.parametrize("layout", ["{:.12g}", "{:.12e}", "{:.15g}", "{!r}", "{:.17g}", "{:.18e}"])
def test_a_fraction_comes_back_however_its_double_was_printed(layout):
    rng = random.Random(0)
    for _ in range(300):
        p, q = rng.randint(-2000, 2000), rng.randint(1, 999)
        assert simple_number(layout.format(p / q)) == fmpq(p, q)


@pytest.mark.parametrize(
    "text",
    [
        *["0.333", "0.3333", "0.33333000", "0.666666666666", "3.14159265358979", "3.141593"],
        *["0.30000000000000004", "1.0000000000000001", "0.9999999999999999", "1e-30", "1.5e400"],
        *["1.5e-400", "123456789012345678", "333333/1000000", "0.0000000", "0.1234560000"],
    ],
)
def test_other_numbers_stay(text):
    assert simple_number(text) == parse_number(text)


def test_a_short_decimal_comes_back_from_the_17_digits_of_its_double():
    assert simple_number(f"{0.12345677:.17g}") == parse_number("0.12345677")


def test_a_decimal_is_no_less_precise_for_a_dropped_zero():
    assert simple_number("0.3017146295") == fmpq(3009, 9973)


def test_a_long_decimal_may_stand_for_a_longer_fraction():
    assert simple_number(str(Decimal(123456789) / 987654323)) == fmpq(123456789, 987654323)


def test_every_place_of_an_mps_file_is_simplified_and_counted_once(run, tmp_path):
    third = "3.333333333333e-01"
    text = (
        f"ROWS\n N cost\n E a\n G b\nCOLUMNS\n x cost {third} a {third}\n y b 1\nRHS\n"
        f" s cost {third} a {third}\n s b {third}\nRANGES\n s b {third}\n"
        f"BOUNDS\n FX s y {third}\nENDATA"
    )
    outcome = run(text, "--floats", "simple", "--out", tmp_path / "proof.json")
    assert (outcome.out, "7 numbers were changed" in outcome.err) == ("optimal, value 0\n", True)
    assert "333" not in (tmp_path / "proof.json").read_text()


@pytest.mark.parametrize(
    ("number", "value"),
    [
        pytest.param(1 / 3, Fraction(1, 3), id="float"),
        pytest.param(np.float64(-22 / 7), Fraction(-22, 7), id="NumPy"),
        pytest.param(np.float32(2 / 7), Fraction(2, 7), id="single precision"),
        pytest.param("0.142857142857", Fraction(1, 7), id="string"),
        pytest.param(Decimal(1) / 3, Fraction(1, 3), id="Decimal"),
    ],
)
def test_from_arrays_simplifies_and_says_so(number, value):
    with pytest.warns(UserWarning, match="1 number was changed"):
        model = Model.from_arrays([number], bounds=(1, 1), floats="simple")
    assert solve(model).value == value


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("number", [0.1, 0.1234567, math.pi, 0.1 + 0.2, 1e23, 5e-324, 1e-20])
def test_from_arrays_reads_any_other_float_as_a_decimal(number):
    model = Model.from_arrays([number], bounds=(1, 1), floats="simple")
    assert solve(model).value == Fraction(str(number))


def transport(rng, draw, floats):
    a, b = (np.array([draw() for _ in range(5)]) for _ in "ab")
    rows = np.vstack([np.kron(np.eye(5), np.ones(5)), np.kron(np.ones(5), np.eye(5))])
    costs, marginals = [rng.randint(1, 9) for _ in range(25)], [*a / a.sum(), *b / b.sum()]
    return Model.from_arrays(costs, A_eq=rows, b_eq=marginals, floats=floats)


@pytest.mark.parametrize("floats", ["decimal", "binary"])
def test_normalised_marginals_are_feasible_or_get_the_note(floats):
    rng, notes = random.Random(0), []
    models = [transport(rng, rng.random, floats) for _ in range(20)]
    statuses = [solve_program(program_of(model), None, notes.append).status for model in models]
    assert len(notes) == statuses.count("infeasible") > 10


@pytest.mark.filterwarnings("ignore:.*simple fractions")
def test_normalised_counts_are_feasible_as_fractions():
    rng = random.Random(0)
    for _ in range(20):
        assert solve(transport(rng, lambda: rng.randint(1, 999), "simple")).status == "optimal"
