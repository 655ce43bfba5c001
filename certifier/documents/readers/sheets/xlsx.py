"""Excel workbooks, .xlsx and .xlsm.

openpyxl's read-only sheets know nothing of merged or hidden cells, and its other ones build every
cell of a merged area. So this uses the parser that lies under both.
"""

import io
import re
import zipfile
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from openpyxl.reader.excel import ExcelReader
from openpyxl.styles.stylesheet import apply_stylesheet
from openpyxl.utils import column_index_from_string, range_boundaries
from openpyxl.worksheet._reader import FORMULA_TAG, WorkSheetParser

from ...model import limits
from ...model.blocks import Block
from ...model.cells import Vocabulary
from ...model.colours import WHITE
from ...model.limits import Budget
from ...sources.archives import Package
from ...sources.source import Source
from ..office.package import (
    Element,
    attributes,
    check_element_count,
    open_package,
    parse,
    relationships,
    text_in,
)
from .sheet import CONDITIONAL, LEAST_CHARACTERS, LEAST_POINTS, Address, Area, Sheet, Style
from .xlsx_styles import Styles

NAME = "xlsx workbook"

_STRICT_NAMESPACE = re.compile(rb"http://purl\.oclc\.org/ooxml/(\w+)/")
_USUAL_NAMESPACE = rb"http://schemas.openxmlformats.org/\1/2006/"
_EMPTY_MERGE = re.compile(rb'<mergeCell ref="\w+:@\d+"/>')  # LibreOffice writes a span of 0 so.

_ValuesByStyle = dict[Style, dict[Address, object]]


def read(source: Source, vocabulary: Vocabulary) -> Iterator[Block]:
    """Yield the blocks of each sheet."""
    package = open_package(source.data)
    xml_parts = [name for name in package.namelist() if name.endswith(".xml")]
    check_element_count(b"".join(map(package.read, xml_parts)))
    return _Workbook(_in_usual_namespaces(package), source).blocks()


def _in_usual_namespaces(package: Package) -> Package:
    """Rewrite a workbook in the "strict" form of the format, in which openpyxl sees no sheet."""
    if not package.has("_rels/.rels") or b"//purl.oclc" not in package.read("_rels/.rels"):
        return package
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as copy:
        for name in package.namelist():
            copy.writestr(name, _STRICT_NAMESPACE.sub(_USUAL_NAMESPACE, package.read(name)))
    return Package(data.getvalue())


class _Parser(WorkSheetParser):  # type: ignore[misc]
    """Gives the saved value of a formula, or the formula as it was typed if none is saved."""

    zeros_are_placeholders = False  # A program that cannot compute may save 0 for each formula.

    def parse_cell(self, element: Element) -> dict[str, Any]:
        cell: dict[str, Any] = super().parse_cell(element)
        formula = element.find(FORMULA_TAG)
        is_unsaved = cell["value"] is None and element.get("t") not in ("str", "inlineStr")
        is_placeholder = self.zeros_are_placeholders and cell["value"] == 0
        if formula is not None and (is_unsaved or is_placeholder):
            cell["value"] = f"={formula.text or ''}"
        return cell


class _Workbook:
    def __init__(self, package: Package, source: Source) -> None:
        self._package = package
        self._source = source
        self._trials = Budget(limits.CONDITIONAL_TRIALS)
        self._reader = _read_all_but_sheets(package)
        self._styles = Styles(self._reader.wb)
        root = parse(package.read(self._reader.parser.workbook_part_name))
        calculation = attributes(root.find("{*}calcPr"))
        self._awaits_calculation = calculation.get("fullCalcOnLoad") in ("1", "true")
        if len(self._reader.parser.sheets) != len(root.findall("{*}sheets/{*}sheet")):
            raise ValueError("its sheets are of an unknown kind")

    def blocks(self) -> Iterator[Block]:
        for entry, link in self._reader.parser.find_sheets():
            if "chartsheet" not in link.Type:
                sheet = self._sheet(entry.name, link.target)
                yield from sheet.blocks(visible=entry.state in (None, "visible"))

    def _sheet(self, title: str, part: str) -> Sheet:
        sheet = Sheet(self._source, title)
        parser = self._parser(part)
        for drawing in self._related(part, "drawing"):
            sheet.drawn_text += map(text_in, drawing.iter("{*}p"))
        painted = [area for table in self._related(part, "table") if (area := _painted_by(table))]
        values = self._put_cells(parser, sheet, painted)
        # The parser knows all the following only once it has gone through the cells.
        for formatting in parser.formatting:
            self._flag_conditional(formatting, values, sheet)
        _note_merged_and_hidden(parser, sheet)
        return sheet

    def _parser(self, part: str) -> _Parser:
        data = self._package.read(part)
        self._source.budgets.embedded_bytes.spend(len(data))  # Many sheets may name one part.
        book = self._reader.wb
        parser = _Parser(
            io.BytesIO(_EMPTY_MERGE.sub(b"", data)),
            self._reader.shared_strings,
            data_only=True,
            epoch=book.epoch,
            date_formats=book._date_formats,
            rich_text=True,
        )
        parser.zeros_are_placeholders = self._awaits_calculation
        return parser

    def _related(self, part: str, kind: str) -> Iterator[Element]:
        """Yield the roots of the parts of one kind that a sheet links to."""
        for link in relationships(self._package, part).values():
            if link.kind == kind and self._package.has(link.path):
                data = self._package.read(link.path)
                self._source.budgets.embedded_files.spend()
                self._source.budgets.embedded_bytes.spend(len(data))
                yield parse(data)

    def _put_cells(self, parser: _Parser, sheet: Sheet, painted: list[Area]) -> _ValuesByStyle:
        """Put the cells into the sheet. In the `painted` areas, their ground is not known."""
        values: _ValuesByStyle = defaultdict(dict)
        for _, row in parser.parse():
            for cell in row:
                value = cell["value"]
                if value is None:
                    continue
                at = cell["row"] - 1, cell["column"] - 1
                style = self._styles.of_cell(cell["style_id"])
                if style.ground == WHITE and any(area.holds(*at) for area in painted):
                    style = style._replace(ground=None)
                if isinstance(value, list):
                    value = self._styles.rich_text(value, style.font)
                sheet.put(at, value, style)
                values[style][at] = value
        return values

    def _flag_conditional(self, formatting: Any, values: _ValuesByStyle, sheet: Sheet) -> None:
        """Make each cell unreadable that a conditional format may hide."""
        areas = [_area(area.coord) for area in formatting.sqref.ranges]
        for rule in formatting.rules:
            if rule.dxfId is None:  # It draws bars or icons, and leaves the text alone.
                continue
            self._trials.spend(len(values))
            for style in self._styles.hidden_by(rule, list(values)):
                self._trials.spend(len(values[style]) * len(areas))
                for at, value in values[style].items():
                    if any(area.holds(*at) for area in areas) and _may_apply(rule, value):
                        sheet.flag(at, CONDITIONAL)


def _read_all_but_sheets(package: Package) -> Any:
    reader = ExcelReader(package.fp, read_only=True, keep_links=False, rich_text=True)
    reader.archive = package
    reader.read_manifest()
    reader.read_strings()
    reader.read_workbook()
    reader.read_theme()
    apply_stylesheet(package, reader.wb)
    return reader


def _painted_by(table: Element) -> Area | None:
    """Return the area that the style of a table fills: all of a dark one, or else its header."""
    style = attributes(table.find("{*}tableStyleInfo")).get("name")
    if not style:
        return None
    area = _area(table.get("ref"))
    return area if "Dark" in style else area._replace(bottom=area.top)


def _may_apply(rule: Any, value: object) -> bool:
    """Tell whether a rule may hold for a value. The usual ones hide only errors or zeros."""
    if rule.type in ("containsErrors", "containsBlanks"):
        return str(value).startswith("#")
    is_for_zero = rule.type == "cellIs" and rule.operator == "equal" and list(rule.formula) == ["0"]
    return not is_for_zero or value == 0


def _note_merged_and_hidden(parser: _Parser, sheet: Sheet) -> None:
    if parser.merged_cells:
        sheet.merged = [_area(cell.ref) for cell in parser.merged_cells.mergeCell]
    for number, row in parser.row_dimensions.items():
        if _is_hidden(row, "ht", LEAST_POINTS):
            sheet.hidden_rows.append(range(int(number) - 1, int(number)))
    for letters, column in parser.column_dimensions.items():
        if _is_hidden(column, "width", LEAST_CHARACTERS):
            first = column_index_from_string(letters)
            sheet.hidden_columns.append(range(first - 1, int(column.get("max", first))))


def _is_hidden(given: dict[str, str], size: str, least: float) -> bool:
    return given.get("hidden") in ("1", "true") or float(given.get(size, least)) < least


def _area(reference: str) -> Area:
    """Return the area that a reference such as "A1:C4" names."""
    left, top, right, bottom = range_boundaries(reference)
    return Area(top - 1, left - 1, bottom - 1, right - 1)
