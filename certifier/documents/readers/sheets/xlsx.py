"""Excel workbooks, .xlsx and .xlsm.

openpyxl's read-only sheets know nothing of merged or hidden cells, and its other ones build every
cell of a merged area. So this uses the parser that lies under both.
"""

import colorsys
import io
import re
import zipfile
from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from typing import Any

from openpyxl.reader.excel import ExcelReader
from openpyxl.styles.colors import COLOR_INDEX
from openpyxl.styles.numbers import BUILTIN_FORMATS, BUILTIN_FORMATS_MAX_SIZE
from openpyxl.styles.stylesheet import apply_stylesheet
from openpyxl.utils import column_index_from_string, range_boundaries
from openpyxl.worksheet._reader import FORMULA_TAG, WorkSheetParser

from ...model import limits
from ...model.blocks import Block
from ...model.cells import Vocabulary
from ...model.colours import BLACK, WHITE, Colour, from_hex
from ...model.limits import Budget
from ...model.runs import Look
from ...sources.archives import Package
from ...sources.source import Source
from ..office.package import attributes, check_size, open_package, parse, related
from .number_format import show
from .sheet import CONDITIONAL, Address, Area, Sheet, Style

NAME = "xlsx workbook"
_ByStyle = dict[Style, list[tuple[Address, object]]]  # the cells of a sheet, with their values
_THEME = "lt1 dk1 lt2 dk2 accent1 accent2 accent3 accent4 accent5 accent6 hlink folHlink".split()
_STRICT = re.compile(rb"http://purl\.oclc\.org/ooxml/(\w+)/")
_USUAL = rb"http://schemas.openxmlformats.org/\1/2006/"
_NO_AREA = re.compile(rb'<mergeCell ref="\w+:@\d+"/>')  # LibreOffice's form of a span of 0
_SCRIPTS = {"superscript": "^", "subscript": "_"}


def read(source: Source, vocabulary: Vocabulary) -> Iterator[Block]:
    package = open_package(source.data)
    parts = (name for name in package.namelist() if name.endswith(".xml"))
    check_size(b"".join(map(package.read, parts)))
    return _Workbook(_transitional(package), source).sheets()


def _transitional(package: Package) -> Package:
    """The workbook in the usual namespaces. Of a "strict" one, openpyxl would see no sheet."""
    if "_rels/.rels" not in package.NameToInfo or b"//purl.oclc" not in package.read("_rels/.rels"):
        return package
    with zipfile.ZipFile(data := io.BytesIO(), "w") as copy:
        for name in package.namelist():
            copy.writestr(name, _STRICT.sub(_USUAL, package.read(name)))
    return Package(data.getvalue())


class _Parser(WorkSheetParser):  # type: ignore[misc]
    """Gives the saved value of a formula, or the formula as it was typed if there is none."""

    stale = False  # the program that wrote the file saved 0 for each formula

    def parse_cell(self, element: Any) -> dict[str, Any]:
        cell: dict[str, Any] = super().parse_cell(element)
        formula = element.find(FORMULA_TAG)
        unsaved = cell["value"] is None and element.get("t") not in ("str", "inlineStr")
        if formula is not None and (unsaved or (self.stale and cell["value"] == 0)):
            cell["value"] = f"={formula.text or ''}"
        return cell


class _Workbook:
    def __init__(self, package: Package, source: Source) -> None:
        self._package, self._source = package, source
        self._trials = Budget(limits.CONDITIONAL_TRIALS)
        self._reader = reader = ExcelReader(
            package.fp, read_only=True, keep_links=False, rich_text=True
        )
        reader.archive = package
        reader.read_manifest()
        reader.read_strings()
        reader.read_workbook()
        reader.read_theme()
        apply_stylesheet(package, reader.wb)
        self._book = reader.wb
        self._theme = _theme(self._book.loaded_theme)
        self._style = cache(self._find_style)
        root = parse(package.read(reader.parser.workbook_part_name))
        self._stale = attributes(root.find("{*}calcPr")).get("fullCalcOnLoad") in ("1", "true")
        if len(reader.parser.sheets) != len(root.findall("{*}sheets/{*}sheet")):
            raise ValueError("its sheets are of an unknown kind")

    def sheets(self) -> Iterator[Block]:
        for entry, link in self._reader.parser.find_sheets():
            if "chartsheet" not in link.Type:
                yield from self._sheet(entry.name, link.target).blocks(
                    visible=entry.state in (None, "visible")
                )

    def _sheet(self, title: str, part: str) -> Sheet:
        book, sheet = self._book, Sheet(self._source, title)
        data = self._package.read(part)
        self._source.budgets.embedded_bytes.spend(len(data))  # two sheets may name one part
        data = _NO_AREA.sub(b"", data)
        parser = _Parser(
            io.BytesIO(data), self._reader.shared_strings, True, book.epoch, book._date_formats
        )
        parser.stale, parser.rich_text = self._stale, True
        painted = self._read_related(part, sheet)
        cells: _ByStyle = defaultdict(list)
        for _, row in parser.parse():
            for cell in (cell for cell in row if cell["value"] is not None):
                place, style = (cell["row"] - 1, cell["column"] - 1), self._style(cell["style_id"])
                if style.paper == WHITE and any(area.holds(*place) for area in painted):
                    style = style._replace(paper=None)
                value = cell["value"]
                if isinstance(value, list):
                    value = [self._piece(piece, style.font) for piece in value]
                sheet.put(place, value, style)
                cells[style].append((place, value))
        for formatting in parser.formatting:
            self._flag_conditional(formatting, cells, sheet)
        for row, given in parser.row_dimensions.items():
            if _is_hidden(given, "ht", 2):
                sheet.hidden_rows.append(range(int(row) - 1, int(row)))
        for letters, given in parser.column_dimensions.items():
            if _is_hidden(given, "width", 0.2):
                first = column_index_from_string(letters)
                sheet.hidden_columns.append(range(first - 1, int(given.get("max", first))))
        merged = parser.merged_cells.mergeCell if parser.merged_cells else ()
        sheet.merged = [_area(cell.ref) for cell in merged]
        return sheet

    def _read_related(self, part: str, sheet: Sheet) -> list[Area]:
        """Note the text in shapes, and return the areas that a table style fills with a colour."""
        painted = []
        for kind, path in related(self._package, part).values():
            if kind in ("table", "drawing") and path in self._package.NameToInfo:
                self._source.budgets.embedded_files.spend()
                self._source.budgets.embedded_bytes.spend(len(data := self._package.read(path)))
                root = parse(data)
                sheet.drawn_text += ["".join(line.itertext()) for line in root.iter("{*}p")]
                if style := attributes(root.find("{*}tableStyleInfo")).get("name"):
                    area = _area(root.get("ref"))
                    painted.append(area if "Dark" in style else area._replace(bottom=area.top))
        return painted

    def _flag_conditional(self, formatting: Any, cells: _ByStyle, sheet: Sheet) -> None:
        """The conditions are not evaluated. A cell that one of them would hide is unreadable."""
        areas = [_area(area.coord) for area in formatting.sqref.ranges]
        for rule in (rule for rule in formatting.rules if rule.dxfId is not None):
            change = self._book._differential_styles[rule.dxfId]
            ink = self._colour(change.font and change.font.color)
            fill = getattr(change.fill, "bgColor", None)
            paper = None if fill is None or fill.value == "00000000" else self._colour(fill)
            hides = change.numFmt and not show(1, change.numFmt.formatCode).pattern
            self._trials.spend(len(cells))
            for style, styled in cells.items():
                if hides or Look(ink or style.font.ink, paper or style.paper).is_unseen:
                    self._trials.spend(len(styled) * len(areas))
                    for at, value in styled:
                        if any(area.holds(*at) for area in areas) and _may_apply(rule, value):
                            sheet.flag(at, CONDITIONAL)

    def _find_style(self, index: int) -> Style:
        book = self._book
        ids = book._cell_styles[index or 0]
        own = ids.numFmtId - BUILTIN_FORMATS_MAX_SIZE
        code = book._number_formats[own] if own >= 0 else BUILTIN_FORMATS.get(ids.numFmtId)
        fill = book._fills[ids.fillId]
        pattern = ids.fillId and getattr(fill, "patternType", "gradient")  # the first is none
        paper = self._colour(fill.fgColor) if pattern == "solid" else None if pattern else WHITE
        return Style(self._font(book._fonts[ids.fontId]), paper, code or "General")

    def _font(self, font: Any) -> Look:
        ink, mark = self._colour(font.color) or BLACK, _SCRIPTS.get(font.vertAlign, "")
        return Look(ink, None, font.sz or None, mark, bool(font.strike))

    def _piece(self, piece: Any, font: Look) -> tuple[str, Look]:
        if isinstance(piece, str):
            return piece, font
        own = self._font(piece.font)
        return piece.text, own if piece.font.color else own._replace(ink=font.ink)

    def _colour(self, given: Any) -> Colour | None:
        if not given or given.type == "auto":
            return None
        if given.type == "theme":
            base = self._theme.get(given.theme)
        elif given.type == "indexed":
            palette = self._book._colors or COLOR_INDEX
            inside = given.indexed < min(len(palette), 64)
            base = from_hex(palette[given.indexed]) if inside else {65: WHITE}.get(given.indexed)
        else:
            base = from_hex(given.rgb)
        return _tinted(base, given.tint) if base and given.tint else base


def _theme(data: bytes | None) -> dict[int, Colour | None]:
    colours: dict[int, Colour | None] = {0: WHITE, 1: BLACK}
    scheme = parse(data).find(".//{*}clrScheme") if data else None
    for index, name in enumerate(_THEME if scheme is not None else ()):
        given = attributes(scheme is not None and scheme.find(f"{{*}}{name}/*"))
        colours[index] = from_hex(given.get("lastClr") or given.get("val")) or colours.get(index)
    return colours


def _tinted(base: Colour, tint: float) -> Colour:
    hue, light, saturation = colorsys.rgb_to_hls(*base)
    return colorsys.hls_to_rgb(hue, light * (1 - abs(tint)) + max(tint, 0), saturation)


def _may_apply(rule: Any, value: object) -> bool:
    """False where that is plain, as for the usual rules that hide zeros or errors."""
    if rule.type in ("containsErrors", "containsBlanks"):
        return str(value).startswith("#")
    is_zero_rule = (rule.type, rule.operator, list(rule.formula)) == ("cellIs", "equal", ["0"])
    return not is_zero_rule or value == 0


def _is_hidden(given: dict[str, str], size: str, least: float) -> bool:
    return given.get("hidden") in ("1", "true") or float(given.get(size, least)) < least


def _area(reference: str) -> Area:
    left, top, right, bottom = range_boundaries(reference)
    return Area(top - 1, left - 1, bottom - 1, right - 1)
