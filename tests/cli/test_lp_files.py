"""Rounded models and VIPR files, in `check` and in Python."""

from fractions import Fraction

import pytest

from certifier import InputError, read_model, solve
from tests.support import DATA

THIRDS = DATA / "lp" / "cases" / "thirds.lp"


def test_check_reads_the_model_as_solve_did(cli, tmp_path):
    cli("solve", THIRDS, "--floats", "simple", "--out", proof := tmp_path / "proof.json")
    outcome = cli("check", proof, "--model", THIRDS, "--floats", "simple")
    assert (outcome.code, "3 numbers were changed" in outcome.err) == (0, True)
    outcome = cli("check", proof, "--model", THIRDS)
    assert (outcome.code, "about another model" in outcome.out) == (1, True)
    assert "with --floats simple they agree" in outcome.out
    assert "--floats" not in cli("check", proof, "--model", DATA / "workshop.lp").out
    outcome = cli("check", proof, "--floats", "simple")
    assert (outcome.code, "--floats is for --model" in outcome.err) == (2, True)


def test_python_warns_of_rounding_and_reads_simple_fractions():
    with pytest.warns(UserWarning, match='within the rounding .* floats="simple"') as caught:
        assert solve(read_model(THIRDS)).status == "infeasible"
    assert caught[0].filename == __file__
    with pytest.warns(UserWarning, match="3 numbers were changed"):
        assert solve(read_model(THIRDS, floats="simple")).value == Fraction(1, 3)
    with pytest.raises(InputError, match='floats must be "simple"'):
        read_model(THIRDS, floats="binary")


@pytest.mark.parametrize("head", [b"", b"% a comment\r\n\r\n"], ids=["as exported", "commented"])
def test_a_vipr_file_is_refused_by_name(cli, tmp_path, head):
    vipr = tmp_path / "proof.vipr"
    cli("export", DATA / "frozen" / "optimal.json", "--format", "vipr", "--out", vipr)
    vipr.write_bytes(head + vipr.read_bytes())
    outcome = cli("check", vipr)
    assert (outcome.code, "a VIPR file" in outcome.out, "viprchk" in outcome.out) == (2, True, True)
