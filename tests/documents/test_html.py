"""HTML and Markdown are read as a browser shows them."""

import pytest

from tests.documents.packed import named

RIGHT = "<table><tr><th>d<th>MPV<tr><td>4<td>2</table>\n"
ROWS = [["d", "k", "MNV"], ["4", "2", "-1"], ["5", "2", "-5/2"]]
TEX = r"\\".join("&amp;".join(row) for row in ROWS)


def marked(table, row, cell):
    def wrap(opening, content):
        return f"<{opening}>{content}</{opening.split()[0]}>"

    return wrap(table, "".join(wrap(row, "".join(wrap(cell, x) for x in r)) for r in ROWS))


TABLE = marked("table", "tr", "td")


def counts(audit, text, name="t.html"):
    return tuple(audit(text, name=name).json["summary"].values())


@pytest.mark.parametrize(
    "text",
    [
        f"</body></html>{TABLE}",
        f"<p><b><i>misnested</b></i>{TABLE.replace('</td>', '').replace('</tr>', '')}",
        f"<table><tr><td>A page's layout<td>{TABLE}</table>",
        f"<details><summary>More</summary>{TABLE}</details>",
        f"<math>{marked('mtable', 'mtr', 'mtd')}</math>",
        marked("div role=table", "div role=row", "span role=cell"),
        "<style>.t{display:table}.r{display:table-row}.c{display:table-cell}</style>"
        + marked("div class=t", "div class=r", "div class=c"),
        rf"<div>\[\begin{{matrix}}{TEX}\end{{matrix}}\]</div>",
        rf"<script type='math/tex'>\matrix{{{TEX.replace('amp;', '')}}}</script>",
        rf"<math alttext='\begin{{array}}{{ccc}}{TEX}\end{{array}}'></math>",
        "<p>" + "<br>\n".join("&nbsp; ".join(row) for row in ROWS),
        "<pre><code>" + "\n".join("\t".join(row) for row in ROWS),
        f"<style>td{{color:#fff}}table{{background:navy}}</style><div>{TABLE}</div>",
        "<table><tfoot><tr><td>5<td>2<td>-5/2<thead><tr><td>d<td>k<td>MNV<tbody><tr><td>4<td>2<td>-1",
        TABLE.replace("</table>", "<tr hidden><td>6<td>2<td>9</table>"),
    ],
    ids=named(
        "after the end, misnested, in a layout table, in details, MathML, ARIA roles, "
        "CSS display, MathJax, a MathJax script, alttext, line breaks, preformatted, "
        "white on navy, foot before head, a hidden row"
    ),
)
def test_a_wrong_entry_is_found_in_any_markup(audit, text):
    assert counts(audit, RIGHT + text) == (2, 1, 0)


def cell(content, sheet=""):
    return f"<style>{sheet}</style><table><tr><th>d<th>k<th>MNV<tr><td>5<td>2<td>{content}</table>"


@pytest.mark.parametrize(
    ("attributes", "sheet"),
    [
        ("hidden", ""),
        ("style='display: NONE'", ""),
        ("style='visibility:hidden'", ""),
        ("style='opacity:0'", ""),
        ("style='font-size:0'", ""),
        ("style='position:absolute;left:-9999px'", ""),
        ("class=x", ".y, td > .x {display:none}"),
        ("class=x style='display:inline'", "@media screen {.x {display:none !important}}"),
        ("class=x id=y", "#y {display:none} .x {display:inline}"),
        ("class=x", ".x {position:absolute; clip:rect(0,0,0,0)}"),
    ],
)
def test_hidden_text_does_not_count(audit, attributes, sheet):
    assert counts(audit, cell(f"<span {attributes}>-</span>3/2", sheet)) == (0, 1, 0)
    assert counts(audit, cell(f"<span {attributes}>7</span>-3/2", sheet)) == (1, 0, 0)


@pytest.mark.parametrize(
    "minus",
    [
        "<font color=white>-</font>",
        "<span style='font-size:1px'>-</span>",
        "<span style='color:rgb(254,255,255)'>-</span>",
        "<span style='color:transparent'>-</span>",
        "<span style='color:red;background:red'>-</span>",
        "<math><mo mathcolor='#FFFFFF'>-</mo></math>",
        r"$\color{white}{-}$",
    ],
)
def test_text_in_the_colour_of_its_background_makes_its_cell_unreadable(audit, minus):
    assert counts(audit, cell(f"{minus}3/2")) == (0, 0, 1)


UNFOLLOWED = {
    "hidden under @media": "@media (min-width: 1px) {.x {display: none}}",
    "white under @supports": "@supports (color: red) {.x {color: white}}",
    "added under @media": "@media print {.x::after {content: '1'}}",
    "added by a counter": ".x::after {content: counter(n)}",
    "an unknown colour": ".x {color: var(--elsewhere)}",
    "a filter": ".x {filter: opacity(0)}",
    "moved aside": ".x {position: relative; left: -300px}",
    "clipped by its box": ".x {width: 0; overflow: hidden}",
}
HARMLESS = {
    "a sheet for printing": "@media print {* {color: #000 !important; background: transparent}}",
    "a dark theme": "@media (prefers-color-scheme: dark) {body, td {color: #eee}}",
    "a narrow screen": "@media (max-width: 600px) {tr:first-child {display: none}}",
    "a colour from elsewhere": "body, td {color: var(--elsewhere)}",
    "a size that is set anew": "body {font-size: 0} table {font-size: 14px}",
}


@pytest.mark.parametrize("rule", UNFOLLOWED)
def test_a_rule_that_may_change_a_number_makes_it_unreadable(audit, rule):
    outcome = audit(cell("<span class=x>-</span>3/2", UNFOLLOWED[rule]), name="t.html")
    (result,) = outcome.json["results"]
    assert (result["verdict"], "a style rule" in result["reason"]) == ("unreadable", True)


@pytest.mark.parametrize("rule", HARMLESS)
def test_a_rule_that_cannot_change_a_number_is_no_alarm(audit, rule):
    assert counts(audit, cell("<span class=x>-</span>3/2", HARMLESS[rule])) == (1, 0, 0)


NOT_BLANK = {
    "a rule that may add a sign": ("<i></i>-3/2", "@media print {i::before {content: '-'}}"),
    "an input": ("<input value=7>", ""),
    "text that is shown again": ("<p><b>7</b></p>", "p {visibility:hidden} b {visibility:visible}"),
}


@pytest.mark.parametrize("kind", NOT_BLANK)
def test_nothing_is_dropped_from_a_cell(audit, kind):
    (result,) = audit(cell(*NOT_BLANK[kind]), name="t.html").json["results"]
    assert (result["verdict"], result["d"]) == ("unreadable", 5)


def test_a_picture_beside_digits_may_be_their_sign(audit):
    (result,) = audit(cell("<img src=minus.png>3/2"), name="t.html").json["results"]
    assert (result["verdict"], result["reason"]) == ("unreadable", "it holds a picture")


def test_what_a_style_sheet_adds_is_seen(audit, tmp_path):
    (tmp_path / "own.css").write_text(".neg::before {content: '\\2212'}")
    link = "<link rel=stylesheet href=own.css>"
    assert counts(audit, link + cell("<span class=neg>3/2</span>")) == (1, 0, 0)


def test_mathml_outranks_its_source(audit):
    shown = "<mphantom><mo>-</mo></mphantom> <mfrac>\n<mn>3</mn> <mn>2</mn></mfrac>"
    assert counts(audit, cell(f"<math alttext='-3/2'>{shown}</math>")) == (0, 1, 0)


@pytest.mark.parametrize(
    "text",
    [
        f"<div style='display:none'>{TABLE}</div>",
        f"<title>Never closed {TABLE}",
        marked("div", "div", "span"),
        "<div class=grid>" + "".join(f"<div>{x}</div>" for row in ROWS for x in row) + "</div>",
    ],
    ids=named("hidden, in a title, spans in boxes, a CSS grid"),
)
def test_a_skipped_part_that_names_a_volume_is_no_pass(audit, text):
    assert counts(audit, RIGHT + text) == (1, 0, 1)


PIPES = "\n".join(f"| {' | '.join(row)} |" for row in ROWS)


@pytest.mark.parametrize(
    "text",
    [
        PIPES,
        f"- An item\n\n  > {PIPES}".replace("\n|", "\n  > |"),
        "Use <script> or <style> or <!-- this.\n\n" + PIPES.replace("\n", "\n|-|-|-|\n", 1),
        "d,k,MNV\n4,2,-1\n5,2,-5/2",
        "$$\n\\begin{matrix}\nd & k & MNV\\\\\n\n4 & 2 & -1\\\\ 5 & 2 & -5/2\n\\end{matrix}\n$$",
        "-----------\n d  k  MNV\n--- -- ----\n 4  2  \\-1\n\n 5  2  **-5/2**\n-----------",
    ],
    ids=named(
        "pipes without a rule, in a quoted item, after mentioned tags, CSV, LaTeX, multiline"
    ),
)
def test_markdown_that_is_no_pipe_table(audit, text):
    assert counts(audit, f"| d | MPV |\n|-|-|\n| 4 | 2 |\n\n{text}\n", "t.md") == (2, 1, 0)


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("t.html", "<iframe src=data.csv></iframe>"),
        ("t.html", f"<iframe srcdoc='{TABLE}'></iframe>"),
        ("t.md", "```{csv-table}\n:file: data.csv\n```"),
        ("t.md", "{{ read_csv('data.csv') }}"),
    ],
    ids=named("a frame, srcdoc, a MyST directive, a macro of MkDocs"),
)
def test_a_file_that_a_page_shows_is_read(audit, tmp_path, name, text):
    (tmp_path / "data.csv").write_text("\n".join(map(",".join, ROWS)))
    assert counts(audit, f"{RIGHT}\n{text}", name) == (2, 1, 0)
