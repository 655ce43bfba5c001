"""The API of audits, --expect, the report on a terminal, and the page."""

import re
import sys
from fractions import Fraction
from xml.etree import ElementTree

import pytest
from lxml import html

import certifier
from certifier.audit.layout.blocks import blocks_of
from tests.support import DATA, typeset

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
        "",
        "3 parts were skipped, each because it is a formula.",
        "",
        "1 confirmed, 1 refuted, 0 unreadable; 3 skipped",
    ]
    listed = f"it is a formula.\n  {path}:1\n  {path}:2\n  {path}:3\n"
    assert listed in cli("audit", path, "--verbose").out


@pytest.mark.parametrize(
    ("terminal", "no_color", "coloured"), [(True, "", True), (True, "1", False), (False, "", False)]
)
def test_colour_is_for_terminals(cli, monkeypatch, terminal, no_color, coloured):
    monkeypatch.setattr(sys.stdout, "isatty", lambda: terminal)
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setenv("NO_COLOR", no_color)
    assert ("\x1b[31mrefuted" in cli("audit", SAMPLE).out) == coloured


@pytest.fixture
def page_of(cli, tmp_path):
    """Audit with --html, and give the text and the parsed page."""

    def run(*words):
        outcome = cli("audit", *words, "--html", tmp_path / "report.html")
        return outcome.out, html.parse(tmp_path / "report.html").getroot()

    return run


@pytest.mark.parametrize(
    ("header", "row", "marked", "opening"),
    [
        ("a;b;q", "2/5;4/5;(0,0,2/3,2/3)", ["(0,0,2/3,2/3) ✗"], "the vertex values"),
        ("a;b;q", "1/5;4/5;(0,0,2/5,2/5)", ["1/5 ✗"], "the box printed"),
        ("a;b;q", "2/5;3/5;(0,0,2/5,2/5)", ["3/5 ✗"], "the box printed"),
        ("box;q", "[1/5,4/5];(0,0,2/5,2/5)", ["[1/5,4/5] ✗"], "the box printed"),
        ("a;b", "1/2;1", ["1/2 ✗", "1 ✗"], "the box printed"),
        ("a;b;q_0;q_1;q_2;q_3", "2/5;4/5;0;0;1/5;2/5", ["1/5 ✗"], "the vertex values"),
        ("a;q", "1/9;(0,0,2/3,2/3)", ["1/9 ✗", "(0,0,2/3,2/3) ✗"], "the box and the vertex"),
        ("q", "(0,...,2/5)", ["(0,...,2/5) ?"], "the box or the vertex values"),
    ],
)
def test_a_wrong_witness_is_marked_instead_of_its_value(
    page_of, tmp_path, header, row, marked, opening
):
    (path := tmp_path / "t.csv").write_text(f"d;{header};MNV\n3;{row};-4/5")
    text, page = page_of(path)
    assert [cell.text for cell in page.xpath("//td[@class]")] == marked
    assert page.xpath("//td[text()='-4/5']/small/text()") == ["this value is right"]
    finding = text.splitlines()[0].split(": ", 1)[1]
    assert finding.startswith(opening)
    assert finding.endswith("; the value -4/5 itself is right")


def test_a_broken_condition_is_given_without_the_name_of_its_row(page_of, tmp_path):
    (path := tmp_path / "t.csv").write_text("d;a;b;q;MNV\n3;2/5;4/5;(0,0,2/3,2/3);-4/5")
    text, _ = page_of(path)
    assert "MNV(3,1) are wrong: q_2 <= a must hold, but 2/3 > 2/5;" in text


@pytest.fixture
def project(tmp_path):
    """A folder with one wrong table, 5 unrelated files, and 12 plots that are missing."""
    (folder := tmp_path / "referee" / "project").mkdir(parents=True)
    for i in range(5):
        rows = "".join(f"town{j},{1000 + j}\n" for j in range(100))
        (folder / f"census{i}.csv").write_text("town,people\n" + rows)
    plots = "".join(rf"\input{{plot{i}.pgf}}" + "\n" for i in range(12))
    table = r"\begin{tabular}{cc} d & MPV \\ 3 & 1 \\ 4 & 3\end{tabular}"
    (folder / "paper.tex").write_text(plots + table)
    return folder


@pytest.mark.parametrize("flags", [[], ["--verbose"]])
def test_the_counts_of_what_was_skipped_add_up(page_of, project, flags):
    text, page = page_of(project, *flags)
    assert text.endswith("; 17 skipped\n")
    assert ("Another 5 parts were skipped; --verbose says why." in text) == (not flags)
    assert ("  in 3 more files\n" in text) == (not flags)
    for report in (text, "\n".join(page.xpath("//summary/text()"))):
        assert sum(map(int, re.findall(r"(\d+) parts? w\w+ skipped", report))) == 17


def test_the_other_files_of_a_folder_are_skipped_in_a_sentence(cli, tmp_path):
    (tmp_path / "t.csv").write_text("d,MPV\n3,1\n")
    (tmp_path / "plot.py").write_text("")
    sentence = "1 part was skipped because it consists of files that are not documents: plot.py."
    assert sentence in cli("audit", tmp_path).out.splitlines()


def test_what_was_skipped_comes_last_and_is_folded(page_of, project):
    _, page = page_of(project)
    judged, *skipped = page.xpath("//table[tr]")
    assert judged.xpath(".//td/@class") == ["confirmed", "refuted"]
    assert not judged.xpath("ancestor::details")
    assert len(skipped) == 5
    assert all(table.xpath("ancestor::details[not(@open)]") for table in skipped)
    assert all(len(table) < 10 for table in skipped)


def test_the_page_does_not_name_the_folder_of_the_referee(page_of, project):
    _, page = page_of(project)
    assert page.findtext(".//h1") == "Audit of project"
    assert "MPV(4,1) is printed as 3, but its proved value is 2." in page.text_content()
    assert "paper.tex:13" in page.text_content()
    assert "referee" not in html.tostring(page, encoding="unicode")


@pytest.mark.parametrize(
    "words",
    [[SAMPLE, "absent.csv"], ["--formula", "0", "--quantity", "mnv", "--d", "2..3"]],
    ids=["files", "formula"],
)
def test_each_fault_is_listed_and_each_link_leads_somewhere(cli, page_of, words):
    _, page = page_of(*words)
    summary = cli("audit", *words, "--json").json["summary"]
    assert len(page.xpath("//li")) == summary["refuted"] + summary["unreadable"] > 0
    assert {link[1:] for link in page.xpath("//a/@href")} <= set(page.xpath("//@id"))


def test_a_sum_in_the_caption_of_a_pdf_is_shown_as_a_sum(page_of, tmp_path):
    (source := tmp_path / "t.tex").write_text(
        r"\documentclass{article}\begin{document}\begin{table}\centering"
        r"\caption{Values of MNV, where $\sum_i q_i = 1$ holds.}\begin{tabular}{cc}"
        r"$d$ & MNV \\ 2 & $-1/3$ \\ 3 & $-4/5$\end{tabular}\end{table}\end{document}"
    )
    _, page = page_of(typeset(source))
    assert "∑<sub>i</sub> q<sub>i</sub> = 1" in html.tostring(page.find(".//h3"), encoding=str)
