"""Each format, as people really save it."""

import pytest

from tests.documents.packed import named
from tests.support import DATA, outside_file

SAMPLES = ["sample.tex", "sample.csv", "sample.md", "sample.html"]


def verdicts(outcome):
    return sorted((r["quantity"], r["d"], r["k"], r["verdict"]) for r in outcome.json["results"])


def faults(outcome):
    results = [r for r in outcome.json["results"] if r["verdict"] != "confirmed"]
    return [(r["verdict"], r["location"].rpartition("/")[2]) for r in results]


EXPECTED = [
    ("MNV", d, k, "refuted" if (d, k) == (5, 2) else "confirmed")
    for d in range(2, 6)
    for k in range(1, min(d, 3) + 1)
]


@pytest.mark.parametrize("name", SAMPLES)
def test_the_wrong_cell_is_found_at_its_line(cli, name):
    outcome = cli("audit", DATA / name, "--json")
    lines = (DATA / name).read_text(encoding="utf-8").split("\n")
    (line,) = [i for i, text in enumerate(lines, start=1) if "-5/2" in text]
    assert (verdicts(outcome), faults(outcome)) == (EXPECTED, [("refuted", f"{name}:{line}")])


@pytest.mark.parametrize("name", SAMPLES)
@pytest.mark.parametrize(
    "save",
    [
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.encode().replace("é".encode(), b"\xe9", 1),
        lambda text: text.replace("\n", "\r\n").encode("utf-16"),
        lambda text: text.replace("\n", "\r").encode("utf-16-be"),
        lambda text: text.replace("−", "–").encode("cp1252"),
        lambda text: text.replace("−", "–").replace("½", "1/2").encode("mac-roman"),
    ],
)
def test_neither_the_encoding_nor_the_name_matters(audit, name, save):
    content = save((DATA / name).read_text(encoding="utf-8"))
    assert (
        verdicts(audit(content, name=name)) == verdicts(audit(content, name="upload")) == EXPECTED
    )


@pytest.mark.parametrize(
    ("name", "counts", "skipped"),
    [
        ("paper.tex", (238, 0), 0),
        ("blocks.tex", (20, 0), 0),
        ("witnesses.tex", (8, 1), 1),
    ],
)
def test_tables_from_the_literature(cli, name, counts, skipped):
    source = outside_file(name) if name == "paper.tex" else DATA / "layouts" / name
    report = cli("audit", source, "--json").json
    assert (*report["summary"].values(), len(report["skipped"])) == (*counts, 0, skipped)


ROWS = r"$d$ & V \\ 3 & $1$ \\"
MNV_ROWS = r"$d$ & V \\ 3 & $-4/5$ \\"


@pytest.mark.parametrize(
    ("body", "confirmed"),
    [
        (rf"\section{{Maximal volumes}} \[\begin{{array}}{{cc}} {ROWS} \end{{array}}\]", 1),
        (rf"The MPV is: \begin{{tabularx}}{{\linewidth}}{{XX}} {ROWS} \end{{tabularx}}", 1),
        (
            r"\begin{longtable}{cc}\caption{MPV}\label{x}\\ $d$ & V\\ \endfirsthead"
            r" $d$ & V\\ \endhead \multicolumn{2}{r}{continued}\\ \endfoot "
            r"3 & 1\\* 4 & 2\end{longtable}",
            2,
        ),
        (
            rf"\begin{{table}}\begin{{tabular}}{{cc}}{ROWS}\end{{tabular}}\caption{{MPV}}"
            rf"\begin{{tabular}}{{cc}}{MNV_ROWS}\end{{tabular}}\caption{{MNV}}\end{{table}}",
            2,
        ),
        (
            rf"\begin{{table}}\caption{{MNV (right) and MPV (left)}}\begin{{tabular}}{{cc}}"
            rf"\begin{{tabular}}{{cc}}{ROWS}\end{{tabular}} &"
            rf"\begin{{tabular}}{{cc}}{MNV_ROWS}\end{{tabular}}\end{{tabular}}\end{{table}}",
            2,
        ),
        (
            rf"\begin{{table}}\begin{{subtable}}{{1in}}\begin{{tabular}}{{cc}}{ROWS}\end{{tabular}}"
            r"\caption{$k=2$}\end{subtable}\caption{MPV}\end{table}",
            1,
        ),
        (
            r"\newenvironment{mine}[1]{\begin{table}\caption{#1}\begin{tabular}{cc}}"
            rf"{{\end{{tabular}}\end{{table}}}}\begin{{mine}}{{MPV}}{ROWS}\end{{mine}}",
            1,
        ),
        (
            r"\def\row#1#2{#1 & #2\\}\let\old\section\renewcommand{\loop}{\loop}\loop"
            r"\begin{tabular}{cc}\row d{\begin{tabular}{c}maximal\\volume\end{tabular}}"
            r"\row31\end{tabular}",
            1,
        ),
        (
            r"\begin{tabular}{ccc}\multirow{2}{*}{$d$} & \multicolumn{2}{c}{MPV}\\"
            r"\cmidrule(lr){2-3} & $k=1$ & $k=2$\\ 4 & 2 & 1\end{tabular}"
            r"\iffalse\begin{tabular}{cc}d&MPV\\3&9\end{tabular}\fi"
            r"\begin{verbatim}\begin{tabular}{cc}d&MPV\\3&9\end{tabular}\end{verbatim}",
            2,
        ),
    ],
    ids=lambda value: str(value)[:12],
)
def test_latex_constructions(audit, body, confirmed):
    summary = audit(body, name="t.tex").json["summary"]
    assert summary == {"confirmed": confirmed, "refuted": 0, "unreadable": 0}


def floated(caption, rows, columns="cc"):
    body = rf"\begin{{tabular}}{{{columns}}}{rows}\end{{tabular}}" if rows else "picture"
    return rf"\begin{{table}}\caption{{{caption}}}{body}\end{{table}}" + "\n"


def test_a_columns_prefix_and_decimal_joint_are_part_of_its_numbers(audit):
    rows = r"$d$ & \multicolumn{2}{c}{MNV} \\ 3 & 0 & 8 \\ 4 & 1 & 29"
    assert audit(floated("Values", rows, "c>{$-$}r@{.}l"), name="t.tex").code == 0
    assert audit(floated("MPV", ROWS, "c>{$-$}r"), name="t.tex").code == 1


def test_a_continued_table_keeps_its_k_and_a_picture_is_no_pass(audit):
    text = floated("MNV for $k=2$", r"d & V \\ 3 & -1/2") + floated(
        "(continued)", r"d & V \\ 4 & -1"
    )
    assert audit(text, name="t.tex").json["summary"]["confirmed"] == 2
    assert faults(audit(text + floated("Maximal volumes", ""), name="t.tex")) == [
        ("unreadable", "t.tex:3")
    ]


def test_one_table_can_be_chosen_and_its_caption_overruled(audit):
    text = floated("Ours, for $k=3$", MNV_ROWS) + floated("Kendall", r"d & value \\ 3 & 7")
    for choice in ("ours", "t.tex:1"):
        outcome = audit(text, "--table", choice, "--quantity", "mnv", "--k", 1, name="t.tex")
        assert (outcome.code, len(outcome.json["skipped"])) == (0, 1)


def test_markdown_with_nested_headings_latex_and_code(audit):
    text = (
        "# Minimal volumes\n## k = 2\n|d|V|\n|-|-|\n|3|-1/2|\n\n## k = 1\n"
        "$$\\begin{array}{cc} d & V \\\\\n3 & -3/5\\end{array}$$\n\n```\nd  V\n4  -8/7\n```\n"
    )
    outcome = audit(text, name="t.md")
    assert faults(outcome) == [("refuted", "t.md:9"), ("refuted", "t.md:13")]
    assert outcome.json["summary"]["confirmed"] == 1


def test_input_is_followed_and_its_lines_are_named(audit, tmp_path):
    (tmp_path / "parts").mkdir()
    (tmp_path / "parts" / "rows.tex").write_text("3 & 1 \\\\\n4 & 3 \\\\\n")
    text = "\\begin{tabular}{cc} d & MPV \\\\\n\\input parts/rows\n\\end{tabular}\n\\input{lost}"
    assert faults(audit(text, name="t.tex")) == [
        ("refuted", "rows.tex:2"),
        ("unreadable", "t.tex:4"),
    ]


def test_markdown_keeps_a_cell_beyond_the_header(audit):
    outcome = audit("| d | MPV |\n|---|---|\n| 3 | 1 | 7 |", name="t.md")
    assert faults(outcome) == [("unreadable", "t.md:3")]


TABULAR = r"\begin{tabular}{cc} d & MPV \\ 3 & "


@pytest.mark.parametrize(
    ("name", "content", "reason"),
    [
        ("t.csv", lambda: b"1," * 2**22 + b"1", "limit of 8 MiB"),
        ("t.csv", lambda: "1,2,3,4,5,6,7,8\n" * 25_001, "limit of 200,000 cells"),
        ("t.csv", lambda: 'd,MPV\n3,"1\n4,2\n5,2\n6,2\n7,2\n', "quotation mark"),
        ("t.csv", lambda: b"\x00\x01\x02\x03 binary data, and more of it", "not text"),
        ("t.html", lambda: "<table>" + "<tr><td colspan=9999 rowspan=9999>" * 30, "200,000 cells"),
        ("t.tex", lambda: r"\def\a{\a}" + TABULAR + r"\a", "50 levels of macros"),
        ("t.tex", lambda: r"\def\a#1{\a{#1#1}}" + TABULAR + r"\a x", "tokens made by macros"),
        ("t.tex", lambda: r"\input{t}", "limit of 10 levels"),
        ("t.tex", lambda: TABULAR + "1", "does not end"),
    ],
    ids=named(
        "too long, too many cells, an open quote, binary, huge spans, an endless macro, "
        "a growing macro, it inputs itself, cut short"
    ),
)
def test_a_damaged_or_oversized_file_is_refused(audit, name, content, reason):
    outcome = audit(content(), name=name)
    assert (outcome.code, reason in outcome.json["results"][0]["reason"]) == (2, True)


def test_a_table_that_fails_is_named_and_leaves_the_rest_judged(audit):
    broken = 'd,MPV\n3,"1\n4,2\n5,2\n6,2\n7,2\n8,2'
    page = f"<pre>{broken}</pre>\n<table><tr><td>d<td>MPV<tr><td>3<td>1</table>"
    first, second = audit(page, name="t.html").json["results"]
    assert (first["location"][-8:], "quotation mark" in first["reason"]) == ("t.html:1", True)
    assert second["verdict"] == "confirmed"


@pytest.mark.parametrize(("wanted", "code"), [("paper.ind", 0), ("fig.pdf_tex", 0), ("tables", 2)])
def test_a_missing_input_is_an_alarm_only_if_it_may_hold_tables(audit, wanted, code):
    outcome = audit(TABULAR + rf"1\end{{tabular}}\input{{{wanted}}}", name="t.tex")
    assert (outcome.code, f"cannot read \\\\input{{{wanted}}}" in outcome.out) == (code, True)
