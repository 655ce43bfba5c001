"""Word and OpenDocument texts. tests/data/office/README.md says what wrote each file."""

from importlib.util import find_spec

import pytest

from certifier.documents.readers.word import equations
from tests.documents.packed import docx, judged, named, odf, word_part
from tests.support import DATA

OFFICE = DATA / "office"
needs_pandoc = pytest.mark.skipif(not find_spec("pypandoc"), reason="the extra docx is absent")


def run(text, font=""):
    return f"<w:r><w:rPr>{font}</w:rPr><w:t>{text}</w:t></w:r>"


def paragraph(content, style=""):
    content = content if "<" in content else run(content).replace("\t", "</w:t><w:tab/><w:t>")
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/></w:pPr>{content}</w:p>'


def row(*cells):
    """A cell is a text, runs, or its whole content with its properties."""
    whole = (x if x.startswith(("<w:tcPr", "<w:tbl", "<w:p>")) else paragraph(x) for x in cells)
    return "<w:tr>" + "".join(f"<w:tc>{x}</w:tc>" for x in whole) + "</w:tr>"


def table(*rows):
    return f"<w:tbl>{''.join(rows)}</w:tbl>"


def with_entry(entry):
    return table(row("d", "MNV"), row("3", "-4/5"), row("4", entry))


WHITE = '<w:color w:val="FFFFFF"/>'
WRONG = with_entry("-8/7")
AT = "docx: table 1, row 3, column 2"


@pytest.mark.parametrize(
    "name",
    [
        "pandoc.odt",
        "writer.odt",
        pytest.param("pandoc.docx", marks=needs_pandoc),
        pytest.param("writer.docx", marks=needs_pandoc),
    ],
)
def test_captions_and_equations_as_other_programs_write_them(audit, name):
    outcome = audit((OFFICE / name).read_bytes(), name="t.0")
    assert judged(outcome) == (7, [("refuted", "0: table 2, row 3, column 2")])


def test_only_equations_need_the_extra(audit, monkeypatch):
    monkeypatch.setattr(equations, "find_spec", lambda _: None)
    outcome = audit((OFFICE / "pandoc.docx").read_bytes(), name="t.docx")
    assert (
        outcome.code,
        "pip install pypandoc_binary" in outcome.json["results"][0]["reason"],
    ) == (2, True)
    assert audit(docx(WRONG), name="t.docx").code == 1


@pytest.mark.parametrize(
    ("entry", "verdict"),
    [
        (f"<w:del>{run('-8/7')}</w:del><w:ins>{run('-9/7')}</w:ins>", None),
        (run("1", "<w:vanish/>") + run("-9/7", '<w:vanish w:val="0"/>'), None),
        (run("-8/7", "<w:strike/>") + run("-9/7"), None),
        ('<w:r><w:sym w:font="Symbol" w:char="F02D"/></w:r>' + run("9/7"), None),
        ("<w:r><w:noBreakHyphen/><w:instrText>=5</w:instrText></w:r>" + run("9/7"), None),
        (f"<w:sdt><w:sdtContent>{run('-8/7')}</w:sdtContent></w:sdt>", "refuted"),
        (run("-", '<w:rStyle w:val="Secret"/>') + run("9/7"), "refuted"),
        (run("-", WHITE) + run("9/7"), "unreadable"),
        (run("-", '<w:sz w:val="2"/>') + run("9/7"), "unreadable"),
        ('<w:tcPr><w:shd w:fill="1F3864"/></w:tcPr>' + paragraph(run("-9/7", WHITE)), None),
        ("<w:r><w:drawing/></w:r>", "unreadable"),
        (table(row("-8"), row("/"), row("7")), "refuted"),
        ('<w:r><w:object><o:OLEObject ProgID="Equation.3"/></w:object></w:r>', "unreadable"),
        (f"<w:p><w:pPr><w:numPr/></w:pPr>{run('9/7')}</w:p>", "unreadable"),
        pytest.param(
            "<m:oMath><m:r><m:t>-</m:t></m:r><m:f><m:num><w:del><m:r><m:t>8</m:t></m:r></w:del>"
            "<w:ins><m:r><m:t>9</m:t></m:r></w:ins></m:num><m:den><m:r><m:t>7</m:t></m:r></m:den>"
            "</m:f></m:oMath>",
            None,
            marks=needs_pandoc,
        ),
        pytest.param(
            f"<m:oMath><m:r><w:rPr>{WHITE}</w:rPr><m:t>-9/7</m:t></m:r></m:oMath>",
            "unreadable",
            marks=needs_pandoc,
        ),
        pytest.param(
            "<m:oMath><m:r><m:t>-9/7</m:t></m:r><m:new><m:t>1</m:t></m:new></m:oMath>",
            "unreadable",
            marks=needs_pandoc,
        ),
    ],
    ids=named(
        "a tracked change, hidden, corrected, a minus in Symbol, "
        "a hyphen that does not break, a content control, a hidden style, white, tiny, "
        "white on blue, a picture, stacked in a table, MathType, a bullet, "
        "a changed equation, a white equation, an unknown equation"
    ),
)
def test_a_word_cell_is_read_as_it_is_seen(audit, entry, verdict):
    styles = (
        '<w:style w:styleId="Base"><w:rPr><w:vanish/></w:rPr></w:style>'
        '<w:style w:styleId="Secret"><w:basedOn w:val="Base"/></w:style>'
    )
    outcome = audit(docx(with_entry(entry), styles), name="t.docx")
    assert judged(outcome) == ((1, [(verdict, AT)]) if verdict else (2, []))


def style(kind, name, content, more=""):
    return f'<w:style w:type="{kind}" w:styleId="{name}" {more}>{content}</w:style>'


def font(content):
    return f"<w:rPr>{content}</w:rPr>"


def fill(colour):
    return f'<w:tcPr><w:shd w:fill="{colour}"/></w:tcPr>'


def table_style(content, part=None):
    if part:
        content = f'<w:tblStylePr w:type="{part}">{content}</w:tblStylePr>'
    return style("table", "T", content)


def styled_table(entry, options=""):
    """Only the entry is open to the styles. The other cells insist on being seen."""
    seen = '<w:vanish w:val="0"/><w:strike w:val="0"/><w:color w:val="auto"/><w:sz w:val="20"/>'
    rows = [[run(x, seen) for x in cells] for cells in (("d", "MNV"), ("3", "-4/5"), ("4", ""))]
    rows[2][1] = entry
    own = f'<w:tblPr><w:tblStyle w:val="T"/><w:tblLook {options}/></w:tblPr>'
    return table(own, *(row(*cells) for cells in rows))


VANISH, STRIKE, BLACK = "<w:vanish/>", "<w:strike/>", '<w:color w:val="000000"/>'
PLAIN = run("-9/7")
IN_BOTH = paragraph(run("-9/7", '<w:rStyle w:val="C"/>'), "P")
IN_CHARACTER_STYLE = run("-", '<w:rStyle w:val="C"/>') + run("9/7")
MAY_HIDE = {  # the styles, and an entry that is right if they hide nothing
    "a white table": (table_style(font(WHITE)), PLAIN),
    "a hidden table": (table_style(font(VANISH)), PLAIN),
    "a tiny table": (table_style(font('<w:sz w:val="2"/>')), PLAIN),
    "a struck table": (table_style(font(STRIKE)), PLAIN),
    "an inherited table": (
        style("table", "B", font(WHITE)) + table_style('<w:basedOn w:val="B"/>'),
        PLAIN,
    ),
    **{
        part: (table_style(font(WHITE), part), PLAIN)
        for part in ("lastRow", "lastCol", "band2Horz", "band1Vert", "seCell")
    },
    "a black band": (table_style(fill("000000"), "band1Horz"), run("-9/7", BLACK)),
    "hidden twice": (
        style("paragraph", "P", font(VANISH)) + style("character", "C", font(VANISH)),
        IN_BOTH,
    ),
    "struck twice": (
        style("paragraph", "P", font(STRIKE)) + style("character", "C", font(STRIKE)),
        IN_BOTH,
    ),
    "hidden and switched off": (
        style("paragraph", "P", font(VANISH))
        + style("character", "C", font('<w:vanish w:val="0"/>')),
        IN_BOTH,
    ),
    "hidden by table and characters": (
        table_style(font(VANISH)) + style("character", "C", font(VANISH)),
        run("-9/7", '<w:rStyle w:val="C"/>'),
    ),
    "the usual characters": (style("character", "U", font(WHITE), 'w:default="1"'), PLAIN),
    "transparent": (
        style("character", "C", font("<w:textFill><w:noFill/></w:textFill>")),
        IN_CHARACTER_STYLE,
    ),
    "squeezed": (style("character", "C", font('<w:w w:val="20"/>')), IN_CHARACTER_STYLE),
    "the theme's background": (
        style("character", "C", font('<w:color w:val="auto" w:themeColor="background1"/>')),
        IN_CHARACTER_STYLE,
    ),
}
HIDE_NOTHING = {  # the styles, the entry, and the options of the table
    "white on blue": (table_style(font(WHITE) + fill("1F3864"), "lastRow"), PLAIN, ""),
    "another edge": (table_style(font(WHITE), "firstCol"), PLAIN, ""),
    "switched off": (table_style(font(WHITE), "lastRow"), PLAIN, 'w:lastRow="0"'),
    "switched off by a bit": (table_style(font(WHITE), "band1Vert"), PLAIN, 'w:val="04A0"'),
    "overruled": (table_style(font(WHITE)), run("-9/7", BLACK), ""),
    "a grey band": (table_style(fill("D9D9D9"), "band1Horz"), run("-9/7", BLACK), ""),
    "narrow": (style("character", "C", font('<w:w w:val="33"/>')), IN_CHARACTER_STYLE, ""),
}


@pytest.mark.parametrize("kind", MAY_HIDE)
def test_a_style_that_may_hide_text_makes_its_cell_unreadable(audit, kind):
    styles, entry = MAY_HIDE[kind]
    outcome = audit(docx(styled_table(entry), styles), name="t.docx")
    assert judged(outcome) == (1, [("unreadable", AT)])


@needs_pandoc
def test_a_style_may_hide_an_equation_too(audit):
    entry = "<m:oMath><m:r><m:t>-9/7</m:t></m:r></m:oMath>"
    outcome = audit(docx(styled_table(entry), table_style(font(WHITE))), name="t.docx")
    assert judged(outcome) == (1, [("unreadable", AT)])


@pytest.mark.parametrize("kind", HIDE_NOTHING)
def test_a_style_that_hides_nothing_is_no_alarm(audit, kind):
    styles, entry, options = HIDE_NOTHING[kind]
    assert judged(audit(docx(styled_table(entry, options), styles), name="t.docx")) == (2, [])


def field(code, result=None):
    mark = '<w:r><w:fldChar w:fldCharType="{}"/></w:r>'.format
    saved = "" if result is None else mark("separate") + run(result)
    return f"{mark('begin')}<w:r><w:instrText> {code} </w:instrText></w:r>{saved}{mark('end')}"


FIELDS = {  # the entry, and whether the file holds all that it shows
    "a fraction": (run("-1") + field(r"EQ \f(2,7)"), False),
    "a symbol": (field("SYMBOL 45") + run("9/7"), False),
    "a simple field": ('<w:fldSimple w:instr="QUOTE 45"/>' + run("9/7"), False),
    "a reference": (field("REF value", "-9/7"), True),
    "an entry of the index": (run("-9/7") + field('XE "volume"'), True),
}


@pytest.mark.parametrize("kind", FIELDS)
def test_a_field_counts_only_if_its_text_is_saved(audit, kind):
    entry, is_saved = FIELDS[kind]
    _, result = audit(docx(with_entry(entry)), name="t.docx").json["results"]
    assert result["verdict"] == ("confirmed" if is_saved else "unreadable")
    assert is_saved or "it has a field" in result["reason"]


def test_merged_cells_and_deleted_rows(audit):
    body = table(
        row(
            '<w:tcPr><w:vMerge w:val="restart"/></w:tcPr>' + paragraph("d"),
            '<w:tcPr><w:gridSpan w:val="2"/></w:tcPr>' + paragraph("MNV"),
        ),
        row("<w:tcPr><w:vMerge/></w:tcPr>", "k = 1", "k = 2"),
        row("3", "7", "7").replace("<w:tr>", "<w:tr><w:trPr><w:del/></w:trPr>"),
        row("4", "-9/7", "-2"),
    )
    assert judged(audit(docx(body), name="t.docx")) == (1, [("refuted", AT[:-1] + "3")])


BOX = f"<w:drawing><w:txbxContent>{WRONG}</w:txbxContent></w:drawing>"
BOTH = f"<mc:Choice>{BOX}</mc:Choice><mc:Fallback>{BOX}</mc:Fallback>"


@pytest.mark.parametrize(
    ("body", "parts", "place"),
    [
        (paragraph(f"<w:r><mc:AlternateContent>{BOTH}</mc:AlternateContent></w:r>"), {}, AT),
        (table(row(WRONG, "a remark")), {}, AT.replace("table 1", "table 2")),
        ("", {"n.xml": ("footnotes", word_part("footnotes", WRONG))}, AT),
        (paragraph("Table 5: Values") + WRONG, {}, AT.replace("1,", "1 (Table 5),")),
        (
            '<w:altChunk r:id="v.csv"/>',
            {"v.csv": ("aFChunk", "d,MNV\n3,-4/5\n4,-8/7")},
            "docx/v.csv:3",
        ),
        *(
            ("".join(map(paragraph, lines)), {}, AT.replace("table", "typed table"))
            for lines in (
                ("d\tMNV", "3\t\t-4/5", "", "4\t-8/7"),
                ("d    MNV", "3   -4/5", "4   -8/7"),
                (r"\begin{tabular}{cc} d &amp; MNV \\", r"3&amp;-4/5\\4&amp;-8/7\end{tabular}"),
            )
        ),
    ],
    ids=named(
        "a text box, a cell, a footnote, its own number, an embedded file, tabs, spaces, "
        "pasted LaTeX"
    ),
)
def test_a_table_is_found_wherever_it_stands(audit, body, parts, place):
    assert judged(audit(docx(body, parts=parts), name="t.docx")) == (1, [("refuted", place)])


LEAST, MOST = (table(row("d", "V"), row("4", value)) for value in ("-9/7", "2"))
FIRST, SECOND = paragraph("Table 1. MNV"), paragraph("MPV", "Caption")


@pytest.mark.parametrize(
    "blocks",
    [
        (FIRST, LEAST, paragraph(""), SECOND, MOST),
        (LEAST, FIRST, MOST, SECOND),
        (FIRST, LEAST, MOST, SECOND),
        (paragraph("Table 1 shows no MPV."), LEAST, FIRST, paragraph("The MPV is:"), MOST),
        (paragraph("Table 1"), paragraph("MNV"), LEAST, SECOND, MOST),
        (
            paragraph("Maximal volumes", "Title"),
            table(row(paragraph("Table 1: MNV") + LEAST)),
            MOST,
        ),
    ],
    ids=named("above, below, mixed, mentioned in prose, a bare label, in a frame"),
)
def test_each_table_gets_its_own_caption(audit, blocks):
    assert judged(audit(docx("".join(blocks)), name="t.docx")) == (2, [])


@pytest.mark.parametrize(
    ("blocks", "code"),
    [
        ((FIRST, paragraph("<w:r><w:drawing/></w:r>")), 2),
        ((paragraph("<w:r><w:drawing/></w:r>"), paragraph("Figure 1: MNV", "Caption")), 0),
        (map(paragraph, ("d\t\tMNV\t\tMPV", "3\t\t\t1", "4\t-9/7\t2")), 2),
        (map(paragraph, ("\tMNV(3,1) ≤ 0\t(1)", "\tMPV(3,1) ≥ 1\t(2)")), 0),
        ((paragraph(line, "TOC1") for line in ("1\tMNV\t3", "2\tMPV\t5")), 0),
    ],
    ids=named("a picture of a table, a figure, unsure tabs, numbered equations, the contents"),
)
def test_what_may_be_a_table_is_no_pass_and_the_rest_no_alarm(audit, blocks, code):
    body = with_entry("-9/7") + paragraph("Prose.") + "".join(blocks)
    assert audit(docx(body), name="t.docx").code == code


def odf_table(*rows):
    cells = ("".join(f"<table:table-cell>{x}</table:table-cell>" for x in cells) for cells in rows)
    return (
        "<table:table>"
        + "".join(f"<table:table-row>{x}</table:table-row>" for x in cells)
        + "</table:table>"
    )


def odf_entry(entry):
    rows = ("d", "MNV"), ("3", "-4/5"), ("4", entry)
    return odf_table(*([f"<text:p>{x}</text:p>" for x in cells] for cells in rows))


ODF_STYLES = "".join(
    f'<style:style style:name="{name}" style:family="text"><style:text-properties {given}/>'
    "</style:style>"
    for name, given in (("hidden", 'text:display="none"'), ("white", 'fo:color="#ffffff"'))
)
ODF_WRONG = odf_entry("-8/7")


@pytest.mark.parametrize(
    ("body", "verdicts"),
    [
        (odf_entry('<text:span text:style-name="hidden">1</text:span>-9/7'), []),
        (odf_entry('<text:span text:style-name="white">-</text:span>9/7'), ["unreadable"]),
        (odf_entry("-9/7<office:annotation><text:p>1</text:p></office:annotation>"), []),
        (odf_entry("<draw:frame><draw:object/></draw:frame>"), ["unreadable"]),
        (f"<text:tracked-changes>{ODF_WRONG}</text:tracked-changes>" + odf_entry("-9/7"), []),
        (f'<text:section text:display="none">{ODF_WRONG}</text:section>' + odf_entry("-9/7"), []),
        (odf_table([ODF_WRONG, ""]), ["refuted"]),
        (
            f"<text:p><draw:frame><draw:text-box>{ODF_WRONG}</draw:text-box></draw:frame></text:p>",
            ["refuted"],
        ),
        (
            "<text:p>d\tMNV\n3\t-4/5\n4\t-8/7</text:p>".replace("\t", "<text:tab/>").replace(
                "\n", "<text:line-break/>"
            ),
            ["refuted"],
        ),
    ],
    ids=named(
        "hidden, white, a comment, an unknown object, a tracked change, a hidden section, "
        "nested, a text box, tabs"
    ),
)
def test_an_opendocument_text_is_read_as_it_is_seen(audit, body, verdicts):
    confirmed, others = judged(audit(odf("text", body, ODF_STYLES), name="t.odt"))
    assert (confirmed, [verdict for verdict, _ in others]) == (2 - len(verdicts), verdicts)
