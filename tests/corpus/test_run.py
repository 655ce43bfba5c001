"""`make tables` fails when it should, and notices a changed verdict."""

from types import SimpleNamespace

import pytest

import certifier
from tests.corpus.real import paths_in
from tests.corpus.run import main

RIGHT = "d,k,MNV\n2,1,-1/3\n3,1,-4/5\n"
WRONG = RIGHT.replace("-4/5", "-3/5")
UNREADABLE = RIGHT.replace("-4/5", "-4/?")
UNRELATED = "town,people\nKranj,38000\nPtuj,18000\n"


def run_on(folder, texts, *options):
    folder.mkdir(exist_ok=True)
    for i, text in enumerate(texts):
        (folder / f"{i}.csv").write_text(text, encoding="utf-8")
    return main(["--documents", str(folder), *map(str, options)])


@pytest.mark.parametrize(
    ("texts", "code", "total"),
    [
        pytest.param([RIGHT, UNRELATED], 0, "0 raised an alarm", id="nothing to verify"),
        pytest.param([UNREADABLE] + [RIGHT] * 24, 0, "1 raised an alarm", id="one alarm in 25"),
        pytest.param([UNREADABLE] + [RIGHT] * 23, 1, "1 raised an alarm", id="one alarm in 24"),
        pytest.param([WRONG] + [RIGHT] * 24, 1, "1 of them by a refutation", id="a refutation"),
    ],
)
def test_real_documents_decide_the_exit_code(tmp_path, capsys, texts, code, total):
    assert run_on(tmp_path, texts) == code
    assert total in capsys.readouterr().out


def raising(path):
    raise TypeError("a bug")


def reporting(path):
    result = certifier.AuditResult(*[None] * 5, "unreadable", False, "internal error", "page 1")
    return SimpleNamespace(results=[result])


@pytest.mark.parametrize("audit", [raising, reporting])
def test_a_crash_fails_the_run(tmp_path, capsys, monkeypatch, audit):
    monkeypatch.setattr(certifier, "audit_tables", audit)
    assert run_on(tmp_path, [RIGHT]) == 1
    assert "1 crashed" in capsys.readouterr().out


def test_only_the_changed_document_is_listed(tmp_path, capsys):
    folder, record = tmp_path / "documents", tmp_path / "record.json"
    run_on(folder, [RIGHT, RIGHT], "--record", record)
    run_on(folder, [RIGHT, WRONG], "--compare", record)
    assert [x for x in capsys.readouterr().out.splitlines() if x.startswith("changed")] == [
        "changed    1.csv: 2 confirmed -> 1 confirmed, 1 refuted;"
        " lost MNV(3,1) confirmed; gained MNV(3,1) refuted"
    ]


def test_totals_name_no_document(tmp_path, capsys):
    run_on(tmp_path, [WRONG], "--totals")
    assert "0.csv" not in capsys.readouterr().out


@pytest.mark.parametrize(("text", "code"), [(WRONG, 0), (RIGHT, 1)], ids=["refuted", "passed"])
def test_generated_files_are_audited_again(tmp_path, text, code):
    (tmp_path / "index").write_text("table-MNV-3-1.csv")
    (tmp_path / "table-MNV-3-1.csv").write_text(text)
    assert main(["--again", str(tmp_path)]) == code


def test_a_clone_gives_its_three_largest_documents_of_each_kind(tmp_path):
    (tmp_path / "clone" / ".git").mkdir(parents=True)
    files = {f"{size}.csv": "x" * size for size in (1, 2, 3, 4, 1_000_000)}
    files |= {"main.tex": r"\documentclass{article}", "part.tex": "x" * 99, "program.py": "x"}
    for name, text in files.items():
        (tmp_path / "clone" / name).write_text(text)
    assert [path.name for path in paths_in(tmp_path)] == ["main.tex", "4.csv", "3.csv", "2.csv"]
