"""The text of a theorem on an LP. `make formal` gives such theorems to Coq."""

import re
import shutil
from fractions import Fraction

import pytest

import certifier
from certifier.bundle import lp_claims
from tests.lp.random_models import AWKWARD_NAMES, model_with_names
from tests.support import DATA

OPTIMAL = DATA / "frozen" / "optimal.json"


def claims_text(out):
    return (out / "coq" / "Claims.v").read_bytes().decode()


def test_the_statement_shows_the_model():
    assert lp_claims.statement(certifier.check(OPTIMAL).certificate).splitlines() == [
        "has_optimum",
        '  (Program Maximize 5 [2 * "x"; 1 * "y"]',
        '    [Row "cap" [3 * "x"; 3 * "y"] (AtMost 11);',
        '     Row "band" [1 * "x"; -1 * "y"] (Between (-1) 4)]',
        '    [Var "x" (Between 0 3);',
        '     Var "y" Unrestricted])%program',
        "  (35 / 3)",
    ]


def test_every_name_can_be_read_back_from_its_line(cli, tmp_path):
    certifier.save(certifier.solve(model_with_names(AWKWARD_NAMES)), tmp_path / "names.json")
    assert cli("bundle", tmp_path / "names.json", "--out", tmp_path / "out").code == 0
    text = claims_text(tmp_path / "out")
    assert all(line.isprintable() for line in text.split("\n"))
    assert re.findall(r"(?m)^Theorem (\w+)", text) == ["lp_names"]
    for kind in ("Row", "Var"):
        written = re.findall(rf'(?m)^    [ \[]{kind} "((?:[^"]|"")*)"', text)
        unquoted = (name.replace('""', '"') for name in written)
        names = [re.sub(r"\\u\{(\w+)\}", lambda code: chr(int(code[1], 16)), n) for n in unquoted]
        assert sorted(names) == sorted(AWKWARD_NAMES)


def test_each_file_gets_a_name_of_its_own_that_coq_accepts(cli, tmp_path):
    expected = {
        "a_b": "lp_a_b",
        "a_b_2": "lp_a_b_2",
        "a-b": "lp_a_b_3",
        "a.b": "lp_a_b_4",
        "2024": "lp_2024",
        "crème": "lp_creme",
        "模型": "lp__",
        "变量": "lp___2",
    }
    (tmp_path / "in").mkdir()
    for stem in expected:
        shutil.copy(OPTIMAL, tmp_path / "in" / f"{stem}.json")
    assert cli("bundle", tmp_path / "in", "--out", tmp_path / "out").code == 0
    page = (tmp_path / "out" / "README.md").read_text(encoding="utf-8")
    listed = dict(re.findall(r"`lp/(.*)\.json` \| `(.*)`", page))
    assert set(listed) == set(expected)
    assert set(listed.values()) == set(expected.values())
    assert all(listed[stem] == expected[stem] for stem in ("a_b", "a_b_2", "a-b", "crème"))
    names = re.findall(r"(?m)^Theorem (\S+)", claims_text(tmp_path / "out"))
    assert sorted(names) == sorted(expected.values())


def one_row(coefficients, prefix="x"):
    model, names = certifier.Model(), [f"{prefix}{j}" for j in range(len(coefficients))]
    for name in names:
        model.add_variable(name)
    model.add_row("row", dict(zip(names, coefficients, strict=True)), upper=1)
    model.maximize({names[0]: 1})
    return model


def powers(count):
    """A small model whose solution has the numbers 10^0, 10^50, 10^100 and so on."""
    model = certifier.Model()
    model.add_variable("x0", lower=1, upper=1)
    for j in range(1, count + 1):
        model.add_variable(f"x{j}")
        model.add_row(f"r{j}", {f"x{j}": 1, f"x{j - 1}": -(10**50)}, lower=0, upper=0)
    return model


@pytest.mark.parametrize(
    ("within", "beyond"),
    [
        pytest.param(one_row([10**99]), one_row([10**100]), id="a number of the model"),
        pytest.param(one_row([1], "x" * 999), one_row([1], "x" * 1000), id="a name"),
        pytest.param(one_row([1] * 250, "x" * 500), one_row([1] * 300, "x" * 500), id="the text"),
        pytest.param(powers(39), powers(40), id="a number of the solution"),
        pytest.param(
            one_row([Fraction(1, 10**9)] * 100),
            one_row([Fraction(1, 10**9 + j) for j in range(100)]),
            id="the work",
        ),
    ],
)
def test_a_file_beyond_a_limit_is_left_to_verify_py(cli, tmp_path, within, beyond):
    for name, model in (("within", within), ("beyond", beyond)):
        certifier.save(certifier.solve(model), tmp_path / "in" / f"{name}.json")
    done = cli("bundle", tmp_path / "in", "--out", tmp_path / "out")
    assert "1 for Coq and verify.py, 1 for verify.py only" in done.out
    assert re.findall(r"(?m)^Theorem (\w+)", claims_text(tmp_path / "out")) == ["lp_within"]
    page = (tmp_path / "out" / "README.md").read_text(encoding="utf-8")
    assert "`lp/beyond.json`" in page.split("### Checked by `verify.py` alone")[1]
