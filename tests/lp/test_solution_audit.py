"""solve --solution, and what solve shows on a terminal.

HiGHS 1.16, Gurobi, SCIP and CBC 2.10 wrote the files in data/lp/solutions for workshop.mps.
"""

import random
import subprocess
import sys
from fractions import Fraction

import pytest

from tests.lp.formats import peers
from tests.support import DATA, installed, outside_file

MODEL = DATA / "workshop.mps"
SOLUTIONS = DATA / "lp" / "solutions"
CASES = DATA / "lp" / "cases"
EXACT = "chairs 25/23\ntables 55/23\nstock 87/46\n"


@pytest.fixture
def audit(cli, tmp_path):
    def run(content, *flags, model=None):
        (tmp_path / "point").write_bytes(
            content if isinstance(content, bytes) else content.encode()
        )
        (tmp_path / "model").write_text(model or MODEL.read_text())
        return cli("solve", tmp_path / "model", "--solution", tmp_path / "point", *flags)

    return run


@pytest.mark.parametrize(
    ("name", "chairs", "tables", "stock"),
    [
        ("highs", "1.0869565217391", "2.3913043478261", "1.8913043478261"),
        ("highs-sparse", "1.0869565217391", "2.3913043478261", "1.8913043478261"),
        ("highs-table", "1.08696", "2.3913", "1.8913"),
        ("gurobi", "1.0869565217391306", "2.3913043478260869", "1.8913043478260869"),
        ("scip", "1.08695652173913", "2.39130434782609", "1.89130434782609"),
        ("cbc", "1.0869565", "2.3913043", "1.8913043"),
        ("cbc-all", "1.0869565", "2.3913043", "1.8913043"),
    ],
)
def test_each_solvers_file_is_read_exactly(audit, name, chairs, tables, stock):
    text = (SOLUTIONS / f"{name}.sol").read_text()
    outcome = audit(text, "--json", "--tolerance", "1e-5")
    objective = 2 * Fraction(chairs) + Fraction("9.5") * Fraction(tables) - Fraction(stock) + 5
    found = outcome.json["solution"]
    assert (outcome.code, outcome.err, outcome.json["value"]) == (0, "", "28")
    assert (Fraction(found["objective"]), Fraction(found["gap"])) == (objective, 28 - objective)
    assert audit(text.replace("\n", "\r\n").encode("utf-16"), "--tolerance", "0").code == 1


@pytest.mark.parametrize(
    ("name", "digits"),
    [("highs", 15), ("highs-table", 6), ("gurobi", None), ("scip", 15), ("cbc", 8)],
)
def test_each_solvers_answer_is_confirmed_at_its_own_precision(audit, name, digits):
    outcome = audit((SOLUTIONS / f"{name}.sol").read_text(), "--json")
    assert (outcome.code, outcome.json["solution"]["digits"]) == (0, digits)


@pytest.mark.parametrize(
    ("x", "flags", "code"),
    [
        pytest.param("33333.333", [], 0, id="right to eight digits"),
        pytest.param("33333.334", [], 1, id="the last digit too high"),
        pytest.param("33333.332", [], 1, id="the last digit too low"),
        pytest.param("33333.3331", [], 1, id="nine digits, so less is allowed"),
        pytest.param("33333.333", ["--tolerance", "1e-6"], 1, id="a tolerance is all there is"),
    ],
)
def test_cbc_is_allowed_its_rounding_and_no_more(audit, x, flags, code):
    text = f"Optimal - objective value 0\n 0 x {x} 0"
    outcome = audit(text, *flags, model="min x\nst\n 3 x = 100000\nend")
    assert (outcome.code, "digits that CBC prints" in outcome.out) == (code, not flags)


@pytest.mark.parametrize(("x", "code"), [("33333.333", 0), ("33333.334", 1)], ids=["right", "off"])
def test_the_objective_is_allowed_the_rounding_too(audit, x, code):
    text = f"Optimal - objective value 0\n 0 x {x} 0"
    outcome = audit(text, model="min 3 x - 100000\nst\n 3 x >= 100000\nend")
    assert (outcome.code, "is not the optimum" in outcome.out) == (code, bool(code))


def test_the_worst_violation_is_one_that_rounding_does_not_explain(audit):
    text = "Optimal - objective value 0\n 0 x 33333.333 0\n 1 y 0.99999 0"
    found = audit(text, "--json", model="min x\nst\n a: 3 x = 100000\n b: y = 1\nend").json
    assert (found["solution"]["worst"]["name"], found["solution"]["violated"]) == ("b", 1)


@pytest.mark.parametrize("name", ["afiro", "adlittle", "israel", "share2b"])
def test_fresh_files_of_cbc(cli, tmp_path, name):
    model, point = outside_file(f"{name}.mps"), tmp_path / "point"
    command = [installed("cbc"), model, "-solve", "-solution", point]
    subprocess.run(command, check=True, capture_output=True)
    assert cli("solve", model, "--solution", point).code == 0


def test_a_miss_that_cbcs_cutoff_explains_is_undecided(audit):
    model, point = ((CASES / f"cbc-drops-tiny.{end}").read_text() for end in ("lp", "sol"))
    outcome = audit(point, model=model)
    assert (outcome.code, outcome.out.splitlines()[-1]) == (
        2,
        "undecided: as printed, it misses 1 of the rows and bounds. But CBC drops amounts below"
        " 1e-8, which could explain that; run CBC with -printingOptions all",
    )
    assert audit(point, "--json", model=model).json["solution"]["verdict"] == "undecided"
    assert audit(point + "0 x 5e-09 0", model=model.replace("x + y", "y + x")).code == 0
    assert audit(point + "2 x 0 0", model=model).code == 1  # printed, so nothing was dropped
    assert audit(point, model=model.replace("1000 x", "100 x")).code == 1
    assert audit(point, model=model.replace(" + z47", "")).code == 1  # CBC would list all 49
    assert audit(point, "--tolerance", "1e-6", model=model).code == 1


@pytest.mark.parametrize(
    ("point", "factor", "code"),
    [
        ("objective value: 0", "2e9", 2),
        ("objective value: 0", "5e8", 1),
        ("Model status\nOptimal\n# Columns 1\nx 3.33e-11", "3e10", 2),
        ("Model status\nOptimal\n# Columns 1\nx 3.31e-11", "3e10", 1),
        ("Model status\nOptimal\n# Columns 1\nx 0", "3e14", 2),
        ("x 0", "3e14", 1),
    ],
)
def test_the_cutoffs_of_scip_and_highs(audit, point, factor, code):
    assert audit(point, model=f"min x\nst\n {factor} x >= 1\nend").code == code


@pytest.mark.parametrize("row", ["cons0", "R0000000", "c1"])
def test_cbcs_own_names_for_rows(audit, row):
    model, point = ((CASES / f"cbc-unnamed-rows.{end}").read_text() for end in ("lp", "sol"))
    assert audit(point.replace("cons0", row), model=model).code == 0
    assert "'y' is not a variable" in audit(point.replace("cons0", "y"), model=model).err


def test_a_point_that_is_nearly_feasible_in_an_infeasible_model(audit):
    model = (DATA / "lp" / "cases" / "thirds.lp").read_text()
    point = (DATA / "lp" / "cases" / "thirds.sol").read_text()
    outcome = audit(point, model=model)
    assert (outcome.code, outcome.out.splitlines()[-1]) == (
        1,
        "the point is feasible within the tolerance 1e-6, but the model as written is exactly"
        " infeasible, so no point is optimal",
    )
    assert "refuted" in audit(point, "--tolerance", "1e-13", model=model).out
    assert audit(point, "--floats", "simple", model=model).code == 0


@pytest.mark.parametrize(
    ("text", "program"),
    [
        pytest.param('<?xml version="1.0"?>\n<CPLEXSolution version="1.2">', "CPLEX", id="CPLEX"),
        pytest.param("c Problem: W\nc Rows: 3\ns bas 3 3 f f 28", "glpsol", id="glpsol -w"),
        pytest.param("Problem:\nRows: 3\nColumns: 3", "glpsol", id="glpsol -o"),
        pytest.param("status = OPTIMAL\nstatus OPTIMAL\nVARS:", "QSopt_ex", id="esolver -O"),
    ],
)
def test_another_programs_file_is_refused_by_name(audit, text, program):
    outcome = audit(text)
    assert (outcome.code, outcome.out) == (2, "")
    assert f"solution file of {program}, which is not read. Write the point as" in outcome.err


def test_fresh_files_of_highs_with_awkward_names(cli, tmp_path):
    names, audited = ["x", "#1", "2x", "Rows", "**", "=obj=", "a[b,1]", "0"], 0
    model, point = tmp_path / "model.mps", tmp_path / "point"
    for seed in range(25):
        highs = peers.highs_of(peers.random_model(random.Random(seed), names))
        highs.writeModel(str(model))
        highs.run()
        if highs.modelStatusToString(highs.getModelStatus()) == "Optimal":
            for style in (0, 4):
                highs.writeSolution(str(point), style)
                assert cli("solve", model, "--solution", point, "--tolerance", "1e-3").code == 0
                audited += 1
    assert audited >= 6


def test_the_worst_violation_and_the_gap(audit):
    assert audit("chairs 5\ntables 1\nstock 0.5")[:2] == (
        1,
        "optimal, value 28\n"
        "worst violation: 2, row 'wood' is above its upper bound 20\n"
        "objective of the point: 24\n"
        "gap to the optimum: 4 worse, relative about 0.143\n"
        "refuted at the tolerance 1e-6: it misses 2 of the rows and bounds, and its objective is"
        " not the optimum\n",
    )
    found = audit("chairs -3\ntables 2\nstock 1.5", "--json").json["solution"]
    assert found["worst"] == {"kind": "variable", "name": "chairs", "side": "lower"}
    assert (found["violation"], found["verdict"]) == ("3", "refuted")


@pytest.mark.parametrize(
    ("x", "flags", "code"),
    [
        ("1000", ["--tolerance", "0"], 0),
        ("1000.000000000000000000001", ["--tolerance", "0"], 1),
        ("999.999999", [], 0),
        ("999.9999989", [], 1),
        ("1000.001", [], 0),
        ("1000.0010001", [], 1),
    ],
)
def test_a_violation_is_absolute_and_a_gap_relative(audit, x, flags, code):
    outcome = audit(f"x {x}", *flags, model="min x\nst\n x >= 1000\nend")
    assert (outcome.code, "is the file rounded?" in outcome.out) == (code, x == "999.9999989")


@pytest.mark.parametrize("rows", ["x >= 0", "x >= 1e-9\n x <= 0"])
def test_no_point_is_optimal_without_an_optimum(audit, rows):
    outcome = audit("x 0", model=f"max x\nst\n {rows}\nend")
    assert (outcome.code, "no point is optimal" in outcome.out) == (1, True)


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("y 1\nConstant 1", "0 is taken for 'x', which it leaves out"),
        ("# Objective value = 6\nx 0\ny 1", ""),
        ("solution status: optimal\nobjective value: 6\ny 1 (obj:1)\nConstant 1 (obj:5)", ""),
        ("Stopped on time - objective value 6\n** 1 y 1 0\n 2 Constant 1 5", ""),
        ("Optimal - objective value 6\n 0 r 1 1\n 1 y 1 0\n 2 Constant 1 5", ""),
    ],
)
def test_what_a_file_leaves_out(audit, text, warning):
    model = "min 2 x + y + 5 Constant\nst\n r: x + y >= 1\nbounds\n Constant = 1\nend"
    outcome = audit(text, "--tolerance", "0", model=model)
    assert (outcome.code, warning in outcome.err, bool(outcome.err)) == (0, True, bool(warning))


@pytest.mark.parametrize("name", ["MY X", "MY_X", "MYX"])
def test_a_name_with_a_space_as_each_solver_spells_it(audit, name):
    model = "ROWS\n N  COST\nCOLUMNS\n    MY X      COST                1.\nENDATA"
    assert audit(f"{name} 3", "--json", model=model).json["solution"]["gap"] == "3"


@pytest.mark.parametrize(
    ("text", "flags", "reason"),
    [
        (EXACT + "stools 1", [], "line 4: 'stools' is not a variable of the model"),
        (EXACT + "stock 1", [], "line 4: 'stock' has a second value"),
        (EXACT + "End", [], "line 4: 'End' is not a name and a value"),
        ("chairs nan", [], "line 1: 'nan' is not a number"),
        ("", [], "holds no point"),
        ("no solution available", [], "holds no point"),
        ("Model status\nInfeasible\n\n# Primal solution values\nNone\n", [], "holds no point"),
        ("Model status\nOptimal\n# Columns 3\nchairs 1", [], "line 3: 3 values should follow"),
        (EXACT, ["--tolerance=-1"], "is not a number that is 0 or more"),
    ],
)
def test_a_file_that_is_not_understood_decides_nothing(audit, text, flags, reason):
    outcome = audit(text, *flags)
    assert (outcome.code, outcome.out, reason in outcome.err) == (2, "", True)


def test_wrong_usage(audit, cli, tmp_path):
    assert "would destroy it" in audit(EXACT, "--out", tmp_path / "point").err
    assert "is for --solution" in cli("solve", MODEL, "--tolerance", "0").err


@pytest.mark.parametrize(
    ("row", "piped", "added"),
    [
        ("3 x >= 1", "optimal, value 1/3", " (about 0.333333333333)"),
        ("8 x >= 1", "optimal, value 1/8", " (0.125)"),
        ("x >= 7", "optimal, value 7", ""),
        ("3e400 x >= 2", f"optimal, value 1/{15 * 10**399}", " (about 6.66666666667e-401)"),
        ("x <= -1", "infeasible", ""),
    ],
)
def test_only_a_terminal_gets_a_decimal(cli, tmp_path, monkeypatch, row, piped, added):
    (tmp_path / "model").write_text(f"min x\nst\n {row}\nend")
    assert cli("solve", tmp_path / "model") == (0, piped + "\n", "")
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    outcome = cli("solve", tmp_path / "model")
    assert outcome.out == piped + added + "\n"
    assert ("certifier explain" in outcome.err) == (piped == "infeasible")
