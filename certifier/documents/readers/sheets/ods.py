"""OpenDocument spreadsheets. They save each number both as it is and as it is shown."""

import datetime
import re
from bisect import bisect_right
from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from ...model.blocks import Block
from ...model.cells import Vocabulary
from ...model.limits import SAMPLE
from ...model.runs import UNSEEN, Look, points
from ...sources.source import Source
from ..office.odf import Document, cells_in, count, rows_or_columns
from ..office.package import Element, attributes, text_in
from .number_format import Display
from .sheet import CONDITIONAL, LEAST_POINTS, PLACES_PER_CELL, Address, Area, RichText, Sheet, Style

NAME = "ods spreadsheet"

_CONTENT_ATTRIBUTES = {"value", "date-value", "time-value", "string-value", "formula"}
_PLAIN_DECIMAL = re.compile(  # With exactly three places, the point may group thousands.
    r"[-−]? ( [0-9]{1,15} (?: \.[0-9]{1,2} | \.[0-9]{4,20} )? )", re.VERBOSE
)
_ONLY_FOR_ZERO = re.compile(r"[\w-]+\(\)=0")  # cell-content()=0
_GREATEST_ROUNDING = 0.51  # Rounding moves a number by a half at most. The rest is for floats.


def read(source: Source, vocabulary: Vocabulary) -> Iterator[Block]:
    """Yield the blocks of each sheet."""
    document = Document(source.data)
    for table in document.body.iterchildren("{*}table"):
        given = attributes(table)
        sheet = Sheet(source, given.get("name", "Sheet"))
        _SheetReader(document, sheet, source).read(table)
        look = document.restyled(Look(), "table", given.get("style-name"))
        yield from sheet.blocks(visible=not look.hidden)


class _Band(NamedTuple):
    """Some equal rows, or some equal columns, for which the file has one element."""

    element: Element
    indices: range

    @property
    def cell_style(self) -> str | None:
        return attributes(self.element).get("default-cell-style-name")


class _SheetReader:
    """Fills one sheet."""

    def __init__(self, document: Document, sheet: Sheet, source: Source) -> None:
        self._document = document
        self._sheet = sheet
        self._budgets = source.budgets
        self._columns: list[_Band] = []

    def read(self, table: Element) -> None:
        sheet = self._sheet
        self._columns = list(self._bands(table, "column", "column-width", sheet.hidden_columns))
        for row in self._bands(table, "row", "row-height", sheet.hidden_rows):
            left = 0
            for cell in cells_in(row.element):
                repeats = count(attributes(cell), "number-columns-repeated")
                self._read_cell(cell, row, range(left, left + repeats))
                left += repeats
        for shape in table.iter("{*}text-box", "{*}custom-shape", "{*}rect"):
            sheet.drawn_text += map(text_in, shape.iterfind("{*}p"))

    def _bands(self, table: Element, kind: str, size: str, hidden: list[range]) -> Iterator[_Band]:
        """Yield the rows or the columns, and add those that cannot be seen to `hidden`."""
        start = 0
        for each in rows_or_columns(table, kind):
            band = _Band(each.element, range(start, start + each.repeats))
            style = attributes(each.element).get("style-name")
            extent = points(self._document.properties(f"table-{kind}", style).get(size))
            if each.hidden or (extent is not None and extent < LEAST_POINTS):
                hidden.append(band.indices)
            yield band
            start += each.repeats

    def _read_cell(self, cell: Element, row: _Band, columns: range) -> None:
        """Read an element that stands for a cell in each of these rows and columns."""
        given = attributes(cell)
        top, left = row.indices.start, columns.start
        height = count(given, "number-rows-spanned")
        width = count(given, "number-columns-spanned")
        if height > 1 or width > 1:
            self._sheet.merged.append(Area(top, left, top + height - 1, left + width - 1))
        if self._has_equation(cell):
            self._sheet.flag((top, left), "an equation lies over it; type its value")
        if not text_in(cell).strip() and given.keys().isdisjoint(_CONTENT_ATTRIBUTES):
            return
        self._budgets.cells.spend(len(row.indices) * len(columns) // PLACES_PER_CELL)
        for i, j in product(row.indices, columns):
            style = given.get("style-name") or row.cell_style or self._style_of_column(j)
            self._put((i, j), cell, style)

    def _style_of_column(self, column: int) -> str | None:
        if not self._columns:
            return None
        after = bisect_right(self._columns, column, key=lambda band: band.indices.start)
        return self._columns[after - 1].cell_style

    def _has_equation(self, cell: Element) -> bool:
        """Tell whether an equation is tied to the cell. It is a drawing, and may lie anywhere."""
        for drawn in cell.iterfind("{*}frame/{*}object"):
            content = self._document.part(attributes(drawn).get("href", "") + "/content.xml") or b""
            self._budgets.embedded_bytes.spend(len(content))
            if re.search(rb"<(\w+:)?math\b", content) or drawn.find("{*}math") is not None:
                return True
        return False

    def _put(self, at: Address, cell: Element, style: str | None) -> None:
        look = self._document.restyled(Look(), "table-cell", style)
        pieces = self._rich_text(cell, look)
        text = "".join(piece for piece, _ in pieces).strip()
        value, saved = _stored_value(cell, text)
        self._sheet.put(at, pieces if value is None else value, Style(look, look.ground), saved)
        if any(own.is_unseen and piece.strip() for piece, own in pieces):
            self._sheet.flag(at, UNSEEN)
        elif text and any(other.is_unseen for other in self._conditional_looks(look, style, text)):
            self._sheet.flag(at, CONDITIONAL)

    def _rich_text(self, cell: Element, look: Look) -> RichText:
        pieces = []
        for paragraph in cell.iterfind("{*}p"):
            for piece, own in self._document.pieces(paragraph, look):
                if isinstance(piece, str):
                    pieces.append((piece, own))
            pieces.append((" ", Look()))
        return pieces

    def _conditional_looks(self, look: Look, style: str | None, text: str) -> Iterator[Look]:
        """Yield the looks that a number format or a conditional format may give to a cell."""
        document = self._document
        number_format = document.properties("table-cell", style).get("data-style-name")
        yield document.restyled(look, "data", number_format)
        is_nonzero = bool(re.search("[1-9]", text))
        for family, name in (("table-cell", style), ("data", number_format)):
            for rule in document.conditions(family, name)[:SAMPLE]:
                if not (is_nonzero and _ONLY_FOR_ZERO.fullmatch(rule.get("condition", ""))):
                    yield document.restyled(look, family, rule.get("apply-style-name"))


def _stored_value(cell: Element, text: str) -> tuple[object, Display | None]:
    """Return what a cell with this text stores, and how that is shown. None stands for the text."""
    given = attributes(cell)
    has_paragraph = cell.find("{*}p") is not None
    is_error = "error" in cell.values()
    if "value" in given and not is_error and given.get("value-type") != "string":
        number = float(given["value"])
        if not has_paragraph or re.fullmatch("#+", text):  # A column that is too narrow shows ###.
            return number, None
        return number, Display(text, is_saved=True, alters=_shows_other_number(text, number))
    if "date-value" in given or "time-value" in given:
        day = given.get("date-value", "")[: len("yyyy-mm-dd")]
        return datetime.date.fromisoformat(day) if day else datetime.time(), None
    if not text and "string-value" in given:  # If it has an empty paragraph, its format hides it.
        return given["string-value"], Display("" if has_paragraph else "@")
    if not has_paragraph and "formula" in given and "value-type" not in given:
        return "=" + given["formula"].partition("=")[2], None  # It was never evaluated.
    return None, None


def _shows_other_number(text: str, stored: float) -> bool:
    """Tell whether a plain decimal is shown that is not the stored number, rounded."""
    shown = _PLAIN_DECIMAL.fullmatch(text)
    return bool(shown and abs(float(shown[1]) - abs(stored)) > _GREATEST_ROUNDING)
