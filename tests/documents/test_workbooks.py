"""Spreadsheets. tests/data/office/README.md says what wrote each file."""

import datetime
import io
import zipfile

import openpyxl
import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.formatting.rule import CellIsRule
from openpyxl.styles import Color, Font, PatternFill
from openpyxl.worksheet.table import Table, TableStyleInfo

from certifier.audit.words.labels import VOCABULARY
from certifier.documents import read_tables
from certifier.documents.model import limits
from tests.documents.packed import judged, named, odf, zipped
from tests.support import DATA

OFFICE = DATA / "office"


def workbook(rows, change=lambda sheet: None, **styles):
    """Each keyword names a cell, and gives attributes for it."""
    book = openpyxl.Workbook()
    book.active.title = "MNV"
    for row in rows:
        book.active.append(row)
    for place, given in styles.items():
        for name, value in given.items():
            setattr(book.active[place], name, value)
    change(book.active)
    book.save(data := io.BytesIO())
    return data.getvalue()


def rewritten(data, old, new):
    archive = zipfile.ZipFile(io.BytesIO(data))
    return zipped({name: archive.read(name).replace(old, new) for name in archive.namelist()})


def test_numbers_texts_formulas_and_dates(audit):
    rows = [
        [],
        [None, "k\\d", 2, 3.0, 4, 5],
        [None, 1, -1 / 3, "-4/5", '="-9/7"', -2.5],
        [None, 2, 0, datetime.datetime(2026, 1, 2), "=-1", -1.5],
    ]
    data = workbook(rows, F3={"number_format": "0.000"}, F4={"number_format": "0.00"})
    outcome = audit(data, name="t.xlsx")
    assert judged(outcome) == (6, [("refuted", "xlsx:MNV!F3"), ("unreadable", "xlsx:MNV!D4")])
    assert "is a date" in outcome.json["results"][5]["reason"]


@pytest.mark.parametrize("ending", ["xlsx", "ods", "xls"])
def test_a_sheet_is_read_as_it_is_seen(ending):
    grid, hidden_cells, hidden_sheet = read_tables(str(OFFICE / f"calc.{ending}"), "t", VOCABULARY)
    assert [["!" if cell.fault else cell.text for cell in row] for row in grid.rows] == [
        ["d", "MNV", "MNV"],  # merged, and white on blue
        ["d", "k = 1", "k = 2"],  # numbers with a format
        [],
        ["2", "-0.333333333333333", "0"],
        ["3", "-4/5", "-0.500"],
        ["4", "-9/7", "-1"],
        ["6", "!", "!"],  # a white minus, and a format without one
        ["7", "", "!"],  # the format ;;; and white text
        ["8", "!"],  # a date, and a formula that gives ""
        ["9", "!"],  # the format [White]0.0
    ]
    assert (grid.caption, grid.rows[6][1].location) == ("Volumes", "t:Volumes!B8")
    assert {cell.text for row in hidden_cells.rows for cell in row} >= {"old", "-7", "-9.5"}
    assert hidden_cells.skip_reason and hidden_sheet.skip_reason


def test_a_binary_workbook(audit):
    outcome = audit((OFFICE / "sheetjs.xlsb").read_bytes(), name="t.0")
    assert judged(outcome) == (3, [("refuted", "0:Volumes!C4"), ("unreadable", "0:Volumes!B6")])


def whiten(operator):
    rule = CellIsRule(operator=operator, formula=["0"], font=Font(color="FFFFFF"))
    return lambda sheet: sheet.conditional_formatting.add("B2:B9", rule)


def test_conditional_formats_that_hide_nothing_count_towards_no_limit(audit, monkeypatch):
    def colour(sheet):
        for bound in range(20):
            rule = CellIsRule("lessThan", [str(bound)], font=Font(color="FF0000"))
            sheet.conditional_formatting.add("B2:B99", rule)

    monkeypatch.setattr(limits, "CONDITIONAL_TRIALS", limits.Limit(20, "trials"))
    content = workbook([["d", "V"], *[[3, -0.8]] * 50], colour)
    assert judged(audit(content, name="t.xlsx")) == (50, [])


def style_as_table(sheet):
    sheet["A1"].font = sheet["B1"].font = Font(color=Color(theme=0))
    style = TableStyleInfo(name="TableStyleMedium2")
    sheet.add_table(Table(displayName="T", ref="A1:B3", tableStyleInfo=style))


RAISED = TextBlock(InlineFont(vertAlign="superscript"), "1")


@pytest.mark.parametrize(
    ("given", "verdict"),
    [
        ({"number_format": "#,##0"}, None),
        ({"number_format": "0.0;[Red](0.0)"}, None),
        ({"number_format": "[<-5]0;# ?/?"}, None),
        ({"number_format": "0.0;[Red]0.0"}, "unreadable"),
        ({"number_format": "-0.0", "value": 0.8}, "unreadable"),
        ({"number_format": "0.0,"}, "unreadable"),
        ({"number_format": '"1"0.0'}, "unreadable"),
        ({"font": Font(color=Color(theme=1, tint=0.99))}, "unreadable"),
        ({"font": Font(color=Color(indexed=9))}, "unreadable"),
        ({"font": Font(size=1)}, "unreadable"),
        ({"font": Font(strike=True)}, "unreadable"),
        ({"fill": PatternFill("solid", fgColor="000000")}, "unreadable"),
        (
            {"fill": PatternFill("solid", fgColor=Color(theme=4)), "font": Font(color="FFFFFF")},
            None,
        ),
        ({"value": CellRichText("-0.", RAISED)}, "unreadable"),
        (whiten("lessThan"), "unreadable"),
        (whiten("equal"), None),
        (style_as_table, None),
    ],
    ids=named(
        "rounded, in brackets, a fraction, no sign, an added sign, scaled, an added digit, "
        "a pale tint, indexed white, tiny, struck out, black on black, white on blue, raised, "
        "conditionally white, white if zero, a table style"
    ),
)
def test_the_look_of_a_cell(audit, given, verdict):
    rows = [["d", "V"], [3, -0.8], [4, "-9/7" if callable(given) else -9 / 7]]
    data = workbook(rows, given) if callable(given) else workbook(rows, B2=given)
    _, others = judged(audit(data, name="t.xlsx"))
    assert others[:1] == ([(verdict, "xlsx:MNV!B2")] if verdict else [])


def test_a_number_that_is_shown_as_a_fraction_is_exact(audit):
    shown = {"number_format": "# ?/?"}
    data = workbook(
        [["d", "V"], [4, -1.286], [5, -2.5], [6, -75 / 16]], B2=shown, B3=shown, B4=shown
    )
    assert judged(audit(data, name="t.xlsx")) == (2, [("refuted", "xlsx:MNV!B3")])


def test_hidden_values_are_no_pass_and_no_refutation(audit):
    rows = [["d", "V"], [3, "-4/5"], [4, "-9/7"], [5, "-32/13"], [6, "-75/16"], [7, "-1"]]
    data = workbook(rows, lambda sheet: sheet.row_dimensions.group(3, 6, hidden=True))
    assert judged(audit(data, name="t.xlsx")) == (1, [("unreadable", "xlsx:MNV!A3")])


def test_a_formula_is_blank_if_its_value_is_empty_and_as_typed_if_it_has_none(audit):
    data = workbook([["d", "V"], [3, "=-4/5"], [4, '=""']])
    empty = rewritten(data, b'<c r="B3">', b'<c r="B3" t="str">')
    zero = rewritten(empty, b"5</f><v></v>", b"5</f><v>0</v>")  # as XlsxWriter saves each one
    assert b"<v>0</v>" in zipfile.ZipFile(io.BytesIO(zero)).read("xl/worksheets/sheet1.xml")
    assert judged(audit(empty, name="t.xlsx")) == judged(audit(zero, name="t.xlsx")) == (1, [])


def test_a_strict_workbook(audit):
    data = workbook([["d", "V"], [3, -0.8]])
    for name in (b"spreadsheetml", b"officeDocument"):
        usual = b"schemas.openxmlformats.org/%s/2006" % name
        data = rewritten(data, usual, b"purl.oclc.org/ooxml/" + name)
    assert judged(audit(data, name="t.xlsx")) == (1, [])


def circular():
    """The second small sector of the workbook leads back to the first."""
    data = bytearray((OFFICE / "calc.xls").read_bytes())
    data[512 * (int.from_bytes(data[60:64], "little") + 1) + 4] = 0
    return bytes(data)


REPEATED = (
    '<table:table><table:table-row table:number-rows-repeated="1000000">'
    '<table:table-cell table:number-columns-repeated="16000" office:value="1"/>'
    "</table:table-row></table:table>"
)


@pytest.mark.parametrize(
    ("name", "content", "reason"),
    [
        ("t.xlsx", lambda: workbook([[1]])[:-30], "not a readable xlsx"),
        ("t.xlsx", lambda: rewritten(workbook([[1]]), b"sheet1.xml", b"lost.xml"), "lost.xml"),
        (
            "t.xlsb",
            lambda: zipped({"xl/workbook.bin": bytes(2**26 + 1)}),
            "limit of 64 MiB unpacked",
        ),
        ("t.xls", lambda: (OFFICE / "calc.xls").read_bytes()[:3000], "not a readable xls"),
        ("t.xls", circular, "form a circle"),
        ("t.ods", lambda: odf("spreadsheet", REPEATED), "200,000 cells"),
    ],
    ids=named("cut short, a lost sheet, too large, a short xls, a circle, huge repeats"),
)
def test_a_damaged_or_oversized_workbook_is_refused(audit, name, content, reason):
    outcome = audit(content(), name=name)
    assert (outcome.code, reason in outcome.json["results"][0]["reason"]) == (2, True)
