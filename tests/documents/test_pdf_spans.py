"""A PDF gives what its source does where a key, a header or a caption takes several lines."""

import pytest

from certifier import mnv, mpv
from certifier.audit.words.labels import VOCABULARY
from certifier.documents import read_source
from certifier.documents.sources.source import Source
from tests.documents.pdf_stages import cells_of, horizontal, parts_of, rows, words
from tests.support import typeset

QUANTITIES = ("MNV", "MPV")
PROSE = "We solved the linear program for each dimension and order, and found the MPV too. " * 3


def entry(quantity, d, k):
    """Return the right value, except that MNV(5,2) is off by one."""
    value = mnv(d, k) if quantity == "MNV" else mpv(d, k)
    return f"${value - ((quantity, d, k) == ('MNV', 5, 2))}$"


def table(header, body, caption="Extreme volumes.", *, is_below=False):
    lines = r"\\ ".join(" & ".join(map(str, row)) for row in body)
    tabular = rf"\begin{{tabular}}{{*{len(body[0])}{{c}}}}\hline {header}\\ \hline {lines}\\ \hline"
    parts = [rf"\caption{{{caption}}}", tabular + r"\end{tabular}"]
    content = "".join(reversed(parts) if is_below else parts)
    return rf"\begin{{table}}[h]\centering{content}\end{{table}}"


def key(text, row, count, *, in_last=False):
    """Return what the first cell of that row holds, if the key spans `count` rows."""
    if row != (count - 1 if in_last else 0):
        return ""
    return rf"\multirow{{{-count if in_last else count}}}{{*}}{{{text}}}"


def by_order(**options):
    body = [
        [key(f"$k={k}$", i, 2, **options), quantity, entry(quantity, 4, k), entry(quantity, 5, k)]
        for k in (1, 2)
        for i, quantity in enumerate(QUANTITIES)
    ]
    return table("& & $d=4$ & $d=5$", body)


def by_dimension(**options):
    body = [
        [key(d, k - 1, d - 1, **options), k, entry("MNV", d, k)]
        for d in (3, 4, 5)
        for k in range(1, d)
    ]
    return table("$d$ & $k$ & MNV", body)


def by_both():
    body = [
        [key(d, 2 * (k - 1) + i, 4), key(k, i, 2), quantity, entry(quantity, d, k)]
        for d in (4, 5)
        for k in (1, 2)
        for i, quantity in enumerate(QUANTITIES)
    ]
    return table("$d$ & $k$ & & value", body)


GRID = [[d, entry("MNV", d, 1), entry("MNV", d, 2)] for d in (4, 5, 6)]
LONG = [[d, 2, entry("MNV", d, 2), entry("MPV", d, 2)] for d in (4, 5, 6)]
ORDERS = "$d$ & $k=1$ & $k=2$"
APA = r"\captionsetup{labelsep=newline,font=doublespacing,singlelinecheck=off}"
IEEE = r"\captionsetup{labelsep=newline,textfont={sc,footnotesize},justification=centering}"
TITLE = "Maximal negative volumes"
LONG_TITLE = f"The results of the computation that the section before describes in detail: {TITLE}"
SOURCES = {
    "a key over two quantities": by_order(),
    "a key that is written in its last row": by_order(in_last=True),
    "keys over two, three and four rows": by_dimension(),
    "those written in their last rows": by_dimension(in_last=True),
    "keys in two columns": by_both(),
    "the names of an index on their own row": table(r"& & MNV & MPV\\ d & k & &", LONG),
    "a corner over two rows": table(
        r"\multirow{2}{*}{$d$} & \multicolumn{2}{c}{Order $k$}\\ \cline{2-3} & 1 & 2", GRID, TITLE
    ),
    "two corners over two rows": table(
        r"\multirow{2}{*}{$d$} & \multirow{2}{*}{$k$} & \multicolumn{2}{c}{Volume}\\ && MNV & MPV",
        LONG,
    ),
    "a double-spaced label and title": APA + table(ORDERS, GRID, LONG_TITLE),
    "the same under the table": APA + table(ORDERS, GRID, TITLE, is_below=True),
    "a title in smaller type": IEEE + table(ORDERS, GRID, TITLE),
}


def verdicts(cli, path):
    results = cli("audit", path, "--json").json["results"]
    return {(x["quantity"], x["d"], x["k"]): x["verdict"] for x in results}


@pytest.mark.parametrize("body", SOURCES.values(), ids=SOURCES)
def test_a_pdf_gives_the_verdicts_of_its_source(cli, tmp_path, body):
    source = tmp_path / "t.tex"
    preamble = r"\documentclass{article}\usepackage{caption,multirow,setspace}"
    source.write_text(rf"{preamble}\begin{{document}}{PROSE}{body}{PROSE}\end{{document}}")
    found = verdicts(cli, typeset(source))
    assert [claim for claim in found if found[claim] != "confirmed"] == [("MNV", 5, 2)]
    assert found == verdicts(cli, source)


def test_a_subheading_does_not_span_the_row_above_it():
    first = words(0, 14, "k = 1"), rows(50, 28, [["MNV", -1], ["MPV", 2]])
    second = words(0, 56, "k = 2"), rows(50, 70, [["MNV", 0], ["MPV", 1]])
    (part,) = parts_of(rows(0, 0, [["k", "of", "d = 4"]]), *first, *second)
    assert [row[0] for row in cells_of(part) if "2" in row] == [""]


def test_a_key_does_not_span_a_rule():
    above = rows(0, 0, [["d", "k", "MNV"], [4, 1, "-9/7"], ["", 2, -1]])
    (part,) = parts_of(above, horizontal(0, 40, 33), words(0, 39, 5), rows(50, 50, [[1, "-32/13"]]))
    assert [row[0] for row in cells_of(part)] == ["d", "4", "", "5"]


TABLE = [["d", "value"], [2, "-1/3"], [3, "-4/5"]]
UNFINISHED = "Table 1: Maximal negative volumes in small dimensions"
AFTER_CAPTION = {
    "a paragraph": ("Table 1", [rows(0, 66, [["The MPV is larger"], ["in all cases"]], 0, 12)]),
    "double-spaced prose": ("Table 1", [rows(0, 66, [["The MPV " + "so " * 20]] * 6, 0, 20)]),
    "the title of the next table": (UNFINISHED, [words(0, 66, "Large MPV"), rows(0, 90, TABLE)]),
    "an announcement": ("Table 1", [words(0, 66, "The MPV are these:"), rows(0, 90, TABLE)]),
}


@pytest.mark.parametrize(("caption", "after"), AFTER_CAPTION.values(), ids=AFTER_CAPTION)
def test_a_caption_under_its_table_does_not_take_in_what_follows(caption, after):
    first, *_ = parts_of(rows(0, 0, TABLE), words(0, 46, caption), *after)
    assert first.surroundings.captions == (caption,)


FORMULAS = {
    r"\sum_{i=0}^d\binom{d}{i}": "∑_{i=0}^d(_i^d)",
    r"\bigoplus\oint\coprod": "⨁∮∐",
    r"\big\langle x\big\rangle\Big\lfloor y\Big\rfloor": "⟨x⟩⌊y⌋",
    r"\sqrt2": "√2",
    r"a\mapsto b": "a|→b",
    r"\widehat{x}": "ˆ",
}


@pytest.mark.parametrize("font", ["", r"\usepackage{lmodern}"], ids=["cm", "lm"])
def test_the_symbols_of_tex_are_read_in_a_caption(tmp_path, font):
    source = tmp_path / "t.tex"
    floats = "".join(table(ORDERS, GRID, f"Values of ${x}$ here.") for x in FORMULAS)
    preamble = rf"\documentclass{{article}}\usepackage{{amsmath}}{font}"
    source.write_text(rf"{preamble}\begin{{document}}{floats}\end{{document}}")
    tables = read_source(Source("t.pdf", typeset(source).read_bytes()), VOCABULARY)
    for found, symbols in zip(tables, FORMULAS.values(), strict=True):
        assert found.caption.endswith(" here.")
        assert symbols in "".join(found.caption.split())
        assert "\ufffd" not in found.caption
