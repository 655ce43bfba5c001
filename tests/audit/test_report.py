"""The API of audits, --expect, and the report on a terminal."""

import sys
from fractions import Fraction
from xml.etree import ElementTree

import pytest

import certifier
from certifier.audit.layout.blocks import blocks_of
from tests.support import DATA

SAMPLE = DATA / "sample.tex"


def test_the_api_gives_what_the_command_prints(cli):
    report, printed = certifier.audit_tables([SAMPLE]), cli("audit", SAMPLE, "--json").json
    assert report.json() == printed
    as_json = [r._asdict() | {"certified": str(r.certified)} for r in report.results]
    assert as_json == printed["results"]
    assert report.results[0].certified == Fraction(-1, 3)
    assert (report.passed, bool(report)) == (False, False)


def test_a_failure_on_one_table_names_it_and_leaves_the_rest_judged(tmp_path, monkeypatch):
    def failing(table):
        return [1 // 0] if table.caption else blocks_of(table)

    monkeypatch.setattr("certifier.audit.reading.table.blocks_of", failing)
    tabular = r"\begin{tabular}{cc} d & MPV \\ 3 & 1 \end{tabular}"
    (path := tmp_path / "t.tex").write_text(
        tabular + "\n\\begin{table}\\caption{Values}" + tabular + r"\end{table}"
    )
    judged, failed = certifier.audit_tables(path).results
    assert (judged.verdict, failed.verdict) == ("confirmed", "unreadable")
    assert failed.location.endswith("t.tex:2")
    assert "internal error" in failed.reason


def test_a_formula_gives_the_same_kind_of_report():
    steps = []
    report = certifier.audit_formula(
        "0", "mnv", range(2, 4), [2, 3], progress=lambda *step: steps.append(step)
    )
    assert isinstance(report, certifier.AuditReport)
    assert [r.verdict for r in report.results] == ["confirmed", "refuted", "confirmed"]
    assert steps == [(1, 3), (2, 3), (3, 3)]


@pytest.mark.parametrize(
    "arguments",
    [
        *({"paths": paths} for paths in ([], None, [3], b"t.csv")),
        *({"k": k} for k in (0, 1.0, True, [1])),
        *({name: "x"} for name in ("quantity", "rows", "decimal", "expect")),
        *({"skip": skip} for skip in ("", 3, [None])),
        {"expect": -1},
    ],
    ids=str,
)
def test_a_wrong_argument_is_an_input_error(arguments):
    with pytest.raises(certifier.InputError):
        certifier.audit_tables(**{"paths": SAMPLE} | arguments)


@pytest.mark.parametrize(("expect", "code"), [(237, 1), (238, 0), (239, 1)])
def test_expect_demands_exactly_that_many_entries(cli, tmp_path, expect, code):
    junit = tmp_path / "r.xml"
    outcome = cli("audit", DATA / "published.csv", "--expect", expect, "--junit", junit)
    assert outcome.code == code
    assert (f"expected {expect} entries, but judged 238" in outcome.out) == bool(code)
    assert outcome.out.endswith("238 confirmed, 0 refuted, 0 unreadable\n")
    assert ElementTree.parse(junit).getroot().get("failures") == str(code)


def test_an_unreadable_entry_is_not_judged(audit):
    assert [audit("d,MPV\n3,1\n4,x", "--expect", n).code for n in (1, 2)] == [2, 1]


def test_faults_come_first_and_a_file_is_named_once_for_the_rest(cli, tmp_path):
    matrix = "\\[\\begin{matrix} 1 & 2 \\\\ 3 & 4 \\end{matrix}\\]\n"
    (path := tmp_path / "t.tex").write_text(
        matrix * 3 + r"\begin{tabular}{cc} d & MPV \\ 3 & 1 \\ 4 & 3\end{tabular}"
    )
    assert cli("audit", path).out.replace(f"{tmp_path}/", "").splitlines() == [
        "refuted     t.tex:4: MPV(4,1) printed 3, certified 2: the value is wrong",
        "",
        "t.tex",
        "  line 4: 1 confirmed, 1 refuted",
        "    assumed k = 1, plain quasi-copulas, as it gives no k (--k overrides)",
        "  3 skipped, as it is a formula",
        "",
        "1 confirmed, 1 refuted, 0 unreadable; 3 skipped",
    ]
    listed = "  3 skipped, as it is a formula\n    line 1\n    line 2\n    line 3\n"
    assert listed in cli("audit", path, "--verbose").out


@pytest.mark.parametrize(
    ("terminal", "no_color", "coloured"), [(True, "", True), (True, "1", False), (False, "", False)]
)
def test_colour_is_for_terminals(cli, monkeypatch, terminal, no_color, coloured):
    monkeypatch.setattr(sys.stdout, "isatty", lambda: terminal)
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setenv("NO_COLOR", no_color)
    assert ("\x1b[31mrefuted" in cli("audit", SAMPLE).out) == coloured
