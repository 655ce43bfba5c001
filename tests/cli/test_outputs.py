"""--out and --format mean the same in every command."""

import shutil

import pytest

from tests.support import DATA

FROZEN = DATA / "frozen"
WITH_AN_LP = ["mnv-d4-k3.json", "bound2-range.json", "optimal.json"]
KINDS = [*WITH_AN_LP, "region-nelsen.json"]


@pytest.mark.parametrize("name", KINDS)
@pytest.mark.parametrize(
    ("out", "flags", "same_as"),
    [
        ("proof.tex", [], ["--format", "latex"]),
        ("proof.TXT", [], []),
        ("proof.tex", ["--format", "text"], []),
        ("proof.inc", ["--fragment"], ["--format", "latex", "--fragment"]),
    ],
)
def test_explain_writes_what_it_would_print(cli, tmp_path, name, out, flags, same_as):
    assert cli("explain", FROZEN / name, "--out", tmp_path / out, *flags) == (0, "", "")
    assert (tmp_path / out).read_text("utf-8") == cli("explain", FROZEN / name, *same_as).out


def test_a_fragment_is_latex_unless_a_format_is_given(cli):
    words = ["explain", FROZEN / "mnv-d4-k3.json"]
    fragment = cli(*words, "--fragment").out
    assert ("\\frac" in fragment, "\\documentclass" in fragment) == (True, False)
    assert cli(*words, "--fragment", "--format", "text") == cli(*words)


@pytest.mark.parametrize("name", WITH_AN_LP)
@pytest.mark.parametrize(("ending", "other"), [("vipr", "mps"), ("mps", "lp"), ("lp", "vipr")])
def test_export_follows_the_ending_unless_a_format_is_given(cli, tmp_path, name, ending, other):
    inferred, given = tmp_path / f"a.{ending.upper()}", tmp_path / f"b.{other}"
    assert cli("export", FROZEN / name, "--out", inferred).code == 0
    assert cli("export", FROZEN / name, "--out", given, "--format", ending).code == 0
    assert inferred.read_bytes() == given.read_bytes()


@pytest.mark.parametrize(
    ("command", "endings"),
    [("explain", ".tex or .txt"), ("export", ".vipr, .mps or .lp"), ("plot", ".png, .svg or .pdf")],
)
def test_an_unknown_ending_is_never_guessed_at(cli, tmp_path, command, endings):
    outcome = cli(command, FROZEN / "mnv-d4-k3.json", "--out", tmp_path / "proof.docx")
    assert (outcome.code, f"must end in {endings}" in outcome.err) == (2, True)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("command", "name"), [("explain", "a.tex"), ("export", "a.mps"), ("plot", "a.svg")]
)
def test_an_input_is_never_written_over(cli, tmp_path, command, name):
    shutil.copy(FROZEN / "mnv-d4-k3.json", file := tmp_path / name)
    outcome = cli(command, file, "--out", tmp_path / "." / name)
    assert (outcome.code, "would destroy it" in outcome.err) == (2, True)
    assert file.read_bytes() == (FROZEN / "mnv-d4-k3.json").read_bytes()


def test_check_does_not_write_over_the_model(cli, tmp_path):
    shutil.copy(DATA / "workshop.lp", model := tmp_path / "model.lp")
    outcome = cli("check", FROZEN / "optimal.json", "--model", model, "--junit", model)
    assert (outcome.code, model.read_bytes()) == (2, (DATA / "workshop.lp").read_bytes())


def test_two_outputs_cannot_share_a_file(cli, tmp_path):
    out = tmp_path / "why.txt"
    outcome = cli("explain", FROZEN / "infeasible.json", "--out", out, "--conflict", out)
    assert (outcome.code, "two outputs" in outcome.err, out.exists()) == (2, True, False)


@pytest.mark.parametrize("words", [[], ["--quantity", "mpv"], ["--class", "ultramodular"]])
def test_the_json_of_table_is_that_of_prove(cli, words):
    assert cli("table", "--d", "2..4", "--json", *words) == cli(
        "prove", "--d", "2..4", "--json", *words
    )


def test_the_json_of_msv_has_both_quantities(cli):
    results = cli("table", "--d", 3, "--k", 1, "--quantity", "msv", "--json").json["results"]
    assert [(x["quantity"], x["value"]) for x in results] == [("MNV", "-4/5"), ("MPV", "1")]


@pytest.mark.parametrize("family", ["ultramodular", "aggregation"])
@pytest.mark.parametrize(
    ("style", "name"),
    [("text", "t.txt"), ("csv", "t.csv"), ("markdown", "t.md"), ("latex", "t.tex")],
)
def test_a_table_names_its_class_and_is_read_back(cli, audit, family, style, name):
    table = cli("table", "--d", "2..4", "--class", family, "--format", style).out
    assert table.count(f"[{family}]") == 2
    assert audit(table, "--expect", 12, name=name).code == 0
