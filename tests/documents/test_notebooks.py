"""Jupyter notebooks. The outputs are in the forms that pandas and polars give them."""

import pytest

from tests.documents.packed import judged, named, notebook


def frame(*rows):
    head, *body = (f"<tr><th>{x[0]}</th><td>{'</td><td>'.join(x[1:])}</td></tr>" for x in rows)
    return f'<table class="dataframe"><thead>{head}</thead><tbody>{"".join(body)}</tbody></table>'


def shown(**forms):
    data = {f"text/{form}": text.splitlines(keepends=True) for form, text in forms.items()}
    return {"output_type": "display_data", "data": data}


def printed(text):
    return {"output_type": "stream", "name": "stdout", "text": [text]}


TEXT = "d  volume\n3    -1/2\n4    -3/2\n"
HTML = frame(("d", "volume"), ("3", "-1/2"), ("4", "-3/2"))
LATEX = "\\begin{tabular}{cc}\nd & volume \\\\\n3 & -1/2 \\\\\n4 & -3/2\n\\end{tabular}"
MARKDOWN = "|d|volume|\n|-|-|\n|3|-1/2|\n|4|-3/2|\n"
POLARS = (
    "<small>shape: (2, 2)</small><table><thead><tr><th>d</th><th>volume</th></tr>"
    "<tr><td>i64</td><td>str</td></tr></thead><tbody><tr><td>3</td><td>&quot;-1/2&quot;</td></tr>"
    "<tr><td>4</td><td>&quot;-3/2&quot;</td></tr></tbody></table>"
)


@pytest.mark.parametrize(
    "outputs",
    [
        [shown(html=HTML, latex=LATEX, plain=TEXT)],
        [shown(html="<b>no table</b>", plain=TEXT)],
        [shown(latex=LATEX, plain="<Latex object>")],
        [shown(markdown=MARKDOWN, plain="<Markdown object>")],
        [shown(plain=repr(LATEX))],
        [shown(html=POLARS)],
        [printed("\x1b[1m" + TEXT[:15]), printed(TEXT[15:])],
        [printed(LATEX)],
        [printed(HTML)],
    ],
    ids=named(
        "all forms, HTML without a table, LaTeX, Markdown, a string, polars, a cut stream, "
        "printed LaTeX, printed HTML"
    ),
)
def test_an_output_is_read_once_under_the_text_before_it(audit, outputs):
    content = notebook("# Minimal volumes", "Now for $k = 2$.", [], outputs)
    place = "ipynb: cell 4 (In [7]), output, row 3, column 2"
    assert judged(audit(content, name="t.ipynb")) == (1, [("refuted", place)])


def test_markdown_cells_titles_and_a_name_without_ending(audit):
    content = notebook(
        f"## MNV for k = 2\n\n{MARKDOWN}",
        "## Maximal volumes",
        [printed("The case k = 2\n"), shown(html=frame(("d", "volume"), ("4", "1")))],
        [shown(html=frame(("d", "volume"), ("4", "2")))],
        [printed("Solving MNV for d = 3, please wait\nSolved MPV for d = 4 in 2 s\n")],
        [{"output_type": "error", "traceback": ["MNV 3 4"]}, {"data": {"image/png": "iVBOR"}}],
    )
    assert judged(audit(content, name="t.0")) == (3, [("refuted", "0: cell 1, row 3, column 2")])


CUT = """d         3  ...    5
k            ...
1 -0.800000  ...  NaN
..      ...  ...  ...
2 -0.500000  ... -2.5

[9 rows x 9 columns]"""


@pytest.mark.parametrize(
    "text",
    [
        CUT.replace("NaN", "   "),
        "d  k\n3  1   -0.8\n   2   -0.5\n        ... \n5  2   -2.5\nName: MNV, Length: 9, dtype: f",
        "d=3, k=1: MNV = -4/5\nd=3, k=2: MNV = -0.5\nd=5, k=2: MNV = Fraction(-5, 2)\nDone.",
    ],
    ids=named("a cut frame, a series, settings"),
)
def test_what_python_prints(audit, text):
    results = audit(notebook("MNV", [printed(text)]), name="t.ipynb").json["results"]
    assert [(r["d"], r["k"], r["verdict"]) for r in results] == [
        (3, 1, "confirmed"),
        (3, 2, "confirmed"),
        (5, 2, "refuted"),
    ]


def test_a_list_of_values_is_no_pass_and_statistics_are_no_claims(audit):
    right = [shown(html=frame(("d", "MPV"), ("3", "1")))]
    listed = "[(4, Fraction(-9, 7)),\n (5, Fraction(-32, 13)),\n (6, Fraction(-75, 16))]"
    summary = frame(("", "d", "MPV"), *((x, "4", "4") for x in ("count", "mean", "std", "50%")))
    assert audit(notebook(right, [shown(plain=listed)]), name="t.ipynb").code == 2
    assert audit(notebook(right, [shown(html=summary)]), name="t.ipynb").code == 0


def test_a_truncated_frame_claims_what_it_shows(audit):
    rows = ("", "d", "...", "MPV"), ("0", "3", "...", "1"), ("...",) * 4, ("90", "5", "...", "3.5")
    content = notebook([shown(html=frame(*rows) + "<p>91 rows × 30 columns</p>")])
    assert judged(audit(content, name="t.ipynb")) == (2, [])


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        (notebook([]), "nothing to audit"),
        (notebook(MARKDOWN)[:-9], "not a readable Jupyter notebook"),
        ('{"cells": [{"cell_type": "code", "outputs": 3}]}', "not a readable Jupyter notebook"),
        ('{"worksheets": [], "nbformat": 3}', "format 4"),
        (notebook([{"data": {"application/vnd.plotly.v1+json": [{"type": "table"}]}}]), "interact"),
    ],
    ids=named("empty, cut short, wrong types, format 3, interactive"),
)
def test_a_notebook_that_cannot_be_read_is_no_pass(audit, content, reason):
    outcome = audit(content, name="t.ipynb")
    assert (outcome.code, reason in outcome.json["results"][0]["reason"]) == (2, True)


NO_ENTRIES = {  # beside "d=<d> k=2 MNV=<value>", these lines or fields claim nothing
    "a count": "d=<d> k=2 MNV=<value> MNV_iters=24",
    "a remark": "12:00 INFO d=<d>, k=2, MNV=<value>, pivots=16 (0.1 s)",
    "progress": "starting MNV d=<d> k=2\nd=<d> k=2 MNV=<value>",
}


@pytest.mark.parametrize("kind", NO_ENTRIES)
def test_other_numbers_in_a_log_are_no_entries(audit, kind):
    values = {"3": "-1/2", "4": "-1", "5": "-3/2"}
    lines = [NO_ENTRIES[kind].replace("<d>", d).replace("<value>", x) for d, x in values.items()]
    assert judged(audit(notebook([printed("\n".join(lines))]), name="t.ipynb")) == (3, [])


@pytest.mark.parametrize("line", ["d={} k=2 mnv=0.16 mpv=0.17", "MNV d={} k=2 time=0.16 rows=24"])
def test_a_log_of_times_is_skipped(audit, line):
    log = "\n".join(map(line.format, (3, 4, 5)))
    content = notebook([printed("d  MPV\n3    1")], "## Running times", [printed(log)])
    outcome = audit(content, name="t.ipynb")
    assert (judged(outcome), len(outcome.json["skipped"])) == ((1, []), 1)


@pytest.mark.parametrize("ending", ["ipynb", "md"])
def test_a_log_is_read_where_it_is_shown(audit, ending):
    log = "d = 4, k = 2, MNV = -1, time = 0.1 s\nd = 5, k = 2, MNV = -5/2, time = 0.2 s\n"
    content = notebook([printed(log)]) if ending == "ipynb" else f"```\n{log}```"
    results = audit(content, name=f"t.{ending}").json["results"]
    assert [(x["d"], x["verdict"]) for x in results] == [(4, "confirmed"), (5, "refuted")]


def test_a_progress_bar_neither_cuts_a_table_nor_reaches_the_limit(audit):
    outputs = []
    for line in ["d  MPV\n", "3  1\n", *[""] * 2000, "4  3\n"]:
        outputs += [{"name": "stdout", "text": line}, {"name": "stderr", "text": "\r50%|##  |"}]
    confirmed, others = judged(audit(notebook(outputs), name="t.ipynb"))
    assert (confirmed, [verdict for verdict, _ in others]) == (1, ["refuted"])
