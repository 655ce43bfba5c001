"""A mistake is answered with the way on: the command's help, or the command that takes the file."""

import gzip
import json
import shutil
import sys

import pytest

from certifier.file_kinds import CERTIFICATE, DOCUMENT, MODEL, kind_of
from tests.support import DATA

PROOF, LP = DATA / "frozen" / "mnv-d4-k3.json", DATA / "workshop.lp"
MPS = "* a comment\nNAME small\nROWS\n N cost\nCOLUMNS\n x cost 1\nRHS\nENDATA\n"
FILES = {  # with the command that takes each
    "a certificate": (PROOF, "check"),
    "a region certificate": (DATA / "frozen" / "region-cube.json", "check"),
    "a folder of certificates": (DATA / "frozen", "check"),
    "an LP file": (LP, "solve"),
    "an MPS file": ("model.mps", "solve"),
    "a paper": (DATA / "sample.tex", "audit"),
    "a PDF": (DATA / "paper.pdf", "audit"),
    "a table": (DATA / "published.csv", "audit"),
}
PLACES = [  # where the file is put, and the command whose files belong there
    (["check", ...], "check"),
    (["explain", ...], "check"),
    (["plot", ..., "--out", "a.png"], "check"),
    (["export", ..., "--out", "a.lp"], "check"),
    (["bundle", ..., "--out", "a"], "check"),
    (["audit", ...], "audit"),
    (["bound", "Q(1/2,1/2)", "--values", ...], "audit"),
    (["solve", ...], "solve"),
    (["check", PROOF, "--model", ...], "solve"),
    (["bound", ...], None),
    (["prove", ...], None),
    ([...], None),
]


@pytest.fixture(autouse=True)
def in_a_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "model.mps").write_text(MPS)


@pytest.mark.parametrize("name", FILES)
def test_a_file_of_the_wrong_kind_names_the_command_that_takes_it(cli, name):
    path, taker = FILES[name]
    for words in (words for words, wanted in PLACES if wanted != taker):
        outcome = cli(*(path if word is ... else word for word in words))
        assert outcome.code == 2, words
        assert f"`certifier {taker}` takes" in outcome.out + outcome.err, words


@pytest.mark.parametrize(
    ("command", "name", "content"),
    [
        ("check", "cut.tex", PROOF.read_text()[:90]),
        ("solve", "broken.lp", "minimize\n x +\nsubject to\n <=\nend\n"),
        ("audit", "prose.md", "Maximize the volume\nsubject to these rows.\n"),
        ("check", "notes.json", '{"title": "notes"}'),
    ],
)
def test_a_damaged_file_of_the_right_kind_keeps_its_own_reason(
    cli, tmp_path, command, name, content
):
    (tmp_path / name).write_text(content)
    outcome = cli(command, name)
    assert (outcome.code, " takes" in outcome.out + outcome.err) == (2, False)


@pytest.mark.parametrize(
    "saved",
    [
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.encode("utf-16"),
        lambda text: text.replace("\n", "\r\n").encode(),
        lambda text: gzip.compress(text.encode()),
    ],
    ids=["marked", "UTF-16", "CRLF", "gzip"],
)
def test_the_content_tells_the_kind_however_it_was_saved(tmp_path, saved):
    samples = [
        (MPS, MODEL),
        (LP.read_text(), MODEL),
        (json.dumps(json.loads(PROOF.read_text()), sort_keys=True), CERTIFICATE),
        ("% a comment\n\\documentclass{article}", DOCUMENT),
    ]
    for text, kind in samples:
        (tmp_path / "file").write_bytes(saved(text))
        assert kind_of("file") == kind


def test_the_certificate_of_an_lp_has_no_picture(cli):
    outcome = cli("plot", DATA / "frozen" / "optimal.json", "--out", "a.png")
    assert (outcome.code, "`certifier explain` takes" in outcome.err) == (2, True)


@pytest.mark.parametrize(
    "line",
    [
        "prove --d 3 --colour",
        "prove --d 3 --k 4",
        "prove --d 3 --resume",
        "check proof.json --floats simple",
        "check proof.json --cover 1",
        "table --d 3 --json --format csv",
        "table --d 3 --k 1 --class aggregation",
        "explain",
        "explain --d 3 --k 4 --quantity mnv",
        "export proof.json --out a.lp extra",
        "export proof.json --out a.lp --end lower",
        "plot groth --out a.png",
        "audit",
        "bound Q(1/2,1/2) --out a.json",
        "bundle proof.json",
        "solve model.mps --tolerance 0",
    ],
)
def test_a_usage_error_points_to_the_help_of_its_command(cli, line):
    shutil.copy(PROOF, "proof.json")
    outcome = cli(*line.split())
    assert outcome.code == 2
    assert outcome.err.endswith(f" (see certifier {line.split()[0]} --help)\n")


def test_an_unknown_command_points_to_the_list(cli):
    assert cli("proof").err.endswith(" (see certifier --help)\n")


def test_the_advice_for_a_missing_extra_names_the_package(cli, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    assert "pip install matplotlib" in cli("plot", "--out", "a.png").err
