"""Excel's binary workbooks. calamine reads the values; their look comes from the records here.

The numbers and layouts of the records are those of Microsoft's specification [MS-XLSB].
"""

import io
import struct
from collections.abc import Iterator
from typing import Any

from openpyxl.styles.numbers import BUILTIN_FORMATS
from python_calamine import CalamineWorkbook

from ....kernel.errors import InputError
from ...model import limits
from ...model.blocks import Block
from ...model.cells import Vocabulary
from ...model.colours import BLACK, WHITE, Colour, from_bytes
from ...model.limits import Budget
from ...model.runs import UNSEEN, Look
from ...sources.source import Source
from ..office.package import open_package, related
from .sheet import Address, Area, Sheet, Style

NAME = "xlsb workbook"
_ROW, _BLANK, _TEXT, _SHARED_TEXT, _FORMULA_TEXT, _LAST_CELL, _RICH_TEXT = 0, 1, 6, 7, 8, 11, 62
_SHORT = range(12, 19)  # the cells from _BLANK on once more, each in the column after the last
_STRING, _FONT, _FORMAT, _FILL, _STYLE, _COLUMNS = 19, 43, 44, 45, 47, 60
_SHEET, _MERGED, _CELL_STYLES = 156, 176, 617
_WORKBOOK = "xl/workbook.bin"


def read(source: Source, vocabulary: Vocabulary) -> Iterator[Block]:
    return _Workbook(source).sheets()


class _Workbook:
    def __init__(self, source: Source) -> None:
        self._package, self._source = open_package(source.data), source
        self._elements = Budget(limits.ELEMENTS)
        self._fonts: list[Look] = []
        self._styles = list(self._read_styles())
        strings = self._records("xl/sharedStrings.bin")
        self._run_fonts = [_run_fonts(body) for kind, body in strings if kind == _STRING]

    def sheets(self) -> Iterator[Block]:
        parts, book = related(self._package, _WORKBOOK), None
        for body in (body for kind, body in self._records(_WORKBOOK) if kind == _SHEET):
            link, end = _text(body, 8)
            (kind, part), title = parts[link], _text(body, end)[0]
            if kind == "chartsheet":
                continue
            sheet = Sheet(self._source, title)
            cells = self._read_sheet(part, sheet)
            book = book or CalamineWorkbook.from_filelike(io.BytesIO(self._source.data))
            self._fill(sheet, cells, book.get_sheet_by_name(title))
            yield from sheet.blocks(visible=not any(body[:4]))

    def _fill(self, sheet: Sheet, cells: dict[Address, tuple[int, bytes]], values: Any) -> None:
        rows, (top, left) = values.to_python(), values.start or (0, 0)
        found = {
            (top + i, left + j): x
            for i, row in enumerate(rows)
            for j, x in enumerate(row)
            if x != ""
        }
        for place, (kind, body) in cells.items():
            style = self._styles[int.from_bytes(body[4:7], "little")]
            sheet.put(place, found.get(place), style)
            if kind == _SHARED_TEXT:
                fonts = [self._fonts[i] for i in self._run_fonts[_integer(body, 8)]]
                if any(font._replace(ground=style.paper).is_unseen for font in fonts):
                    sheet.flag(place, UNSEEN)
                elif any(font.script or font.struck for font in fonts):
                    sheet.flag(place, "a part of it is raised, lowered or struck out")
            elif place not in found and not (
                kind in (_TEXT, _FORMULA_TEXT) and not any(body[8:12])
            ):
                sheet.flag(place, "it holds an error, or a value that is not read from xlsb")

    def _read_sheet(self, part: str, sheet: Sheet) -> dict[Address, tuple[int, bytes]]:
        """Note what is merged or hidden, and return the record of each filled cell."""
        cells: dict[Address, tuple[int, bytes]] = {}
        row, column = 0, -1
        for kind, body in self._records(part):
            if kind in _SHORT:
                kind, body = kind - _LAST_CELL, struct.pack("<I", column + 1) + body
            if kind == _ROW:
                row, column = _integer(body, 0), -1
                sheet.hidden_rows += [range(row, row + 1)] if body[11] & 0x10 else []
            elif kind <= _LAST_CELL or kind == _RICH_TEXT:
                column = _integer(body, 0)
                cells |= {} if kind == _BLANK else {(row, column): (kind, body)}
            elif kind == _COLUMNS and (body[16] & 1 or not _integer(body, 8)):
                sheet.hidden_columns.append(range(_integer(body, 0), _integer(body, 4) + 1))
            elif kind == _MERGED:
                top, bottom, left, right = struct.unpack_from("<4I", body)
                sheet.merged.append(Area(top, left, bottom, right))
        rows, columns = zip(*cells or [(0, 0)], strict=True)
        area = (max(rows) - min(rows) + 1) * (max(columns) - min(columns) + 1)
        self._elements.spend(area)  # calamine builds the whole rectangle
        return cells

    def _read_styles(self) -> Iterator[Style]:
        formats, for_cells = dict(BUILTIN_FORMATS), False
        papers: list[Colour | None] = []
        for kind, body in self._records("xl/styles.bin"):
            if kind == _FONT:
                height, flags, _, mark = struct.unpack_from("<4H", body)
                script = {1: "^", 2: "_"}.get(mark, "")
                ink = _colour(body, 12) or BLACK
                self._fonts.append(Look(ink, None, height / 20, script, bool(flags & 8)))
            elif kind == _FILL:
                papers.append({0: WHITE, 1: _colour(body, 4)}.get(_integer(body, 0)))
            elif kind == _FORMAT:
                formats[int.from_bytes(body[:2], "little")] = _text(body, 2)[0]
            elif kind == _STYLE and for_cells:
                _, code, font, fill = struct.unpack_from("<4H", body)
                yield Style(self._fonts[font], papers[fill], formats.get(code, "General"))
            for_cells = for_cells or kind == _CELL_STYLES

    def _records(self, part: str) -> Iterator[tuple[int, bytes]]:
        data = self._package.read(part) if part in self._package.NameToInfo else b""
        at = 0
        while at < len(data):
            kind, at = _short_number(data, at)
            size, at = _short_number(data, at)
            self._elements.spend()
            if at + size > len(data):
                raise InputError("it is cut short")
            yield kind, data[at : at + size]
            at += size


def _short_number(data: bytes, at: int) -> tuple[int, int]:
    """A number of seven bits a byte, and where it ends."""
    number = 0
    for i, byte in enumerate(data[at : at + 4]):
        number |= (byte & 0x7F) << 7 * i
        if byte < 0x80:
            return number, at + i + 1
    raise ValueError("a record is damaged")


def _integer(body: bytes, at: int) -> int:
    return int(struct.unpack_from("<I", body, at)[0])


def _text(body: bytes, at: int) -> tuple[str, int]:
    end = at + 4 + 2 * _integer(body, at)
    return body[at + 4 : end].decode("utf-16-le", "replace"), end


def _colour(body: bytes, at: int) -> Colour | None:
    is_automatic = body[at] >> 1 == 0
    return None if is_automatic or not body[at] & 1 else from_bytes(body[at + 4 : at + 7])


def _run_fonts(body: bytes) -> list[int]:
    """The fonts of the parts of a shared string."""
    if not body[0] & 1:
        return []
    end = _text(body, 1)[1]
    runs = body[end + 4 : end + 4 + 4 * _integer(body, end)]
    return [font for _, font in struct.iter_unpack("<2H", runs)]
