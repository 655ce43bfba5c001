"""Excel's binary workbooks. calamine reads the values, and their look comes from the records here.

Each part of the file is a sequence of records, and each record has a kind and a body. The numbers
of the kinds and the layouts of the bodies are those of Microsoft's specification [MS-XLSB].
"""

import io
import struct
from collections.abc import Iterator
from typing import Any, NamedTuple

from openpyxl.styles.numbers import BUILTIN_FORMATS
from python_calamine import CalamineWorkbook

from ....kernel.errors import InputError
from ...model import limits
from ...model.blocks import Block
from ...model.cells import Vocabulary
from ...model.colours import Colour, from_bytes
from ...model.limits import Budget
from ...model.runs import UNSEEN, Look
from ...sources.source import Source
from ..office.package import open_package, relationships
from .binary import font_look, ground_of_fill
from .sheet import Address, Area, Sheet, Style

NAME = "xlsb workbook"
_WORKBOOK_PART = "xl/workbook.bin"

# These are the kinds of records in a sheet.
_ROW = 0
_BLANK = 1
_TEXT = 6
_SHARED_TEXT = 7
_FORMULA_TEXT = 8
_RICH_TEXT = 62
_CELLS = (*range(_BLANK, 12), _RICH_TEXT)
_SHORT_CELLS = range(12, 19)  # They repeat the kinds from _BLANK on, without giving their column.
_COLUMNS = 60
_MERGED = 176
# These are the kinds of records in the other parts.
_STRING = 19
_FONT = 43
_NUMBER_FORMAT = 44
_FILL = 45
_STYLE = 47
_SHEET = 156
_START_OF_CELL_STYLES = 617

# These are the starts of the bodies, in the notation of `struct`. An "x" is an unused byte.
_ROW_BODY = struct.Struct("<I7xB")  # index, flags
_CELL_BODY = struct.Struct("<I3sx")  # column, style; then comes the value
_COLUMNS_BODY = struct.Struct("<3I4xB")  # first, last, width, flags
_MERGED_BODY = struct.Struct("<4I")  # top, bottom, left, right
_FONT_BODY = struct.Struct("<2H2xH4x")  # height, flags, script; then comes the colour
_STYLE_BODY = struct.Struct("<2x3H")  # number format, font, fill
_SHEET_BODY = struct.Struct("<I4x")  # visibility; then come the id of its link and its title
_COLOUR = struct.Struct("<B3x3s")  # flags, then red, green and blue
_INTEGER = struct.Struct("<I")
_SHORT = struct.Struct("<H")

_ROW_IS_HIDDEN = 0x10
_COLUMN_IS_HIDDEN = 0x01
_FONT_IS_STRUCK = 0x08
_STRING_IS_RICH = 0x01
_COLOUR_HAS_RGB = 0x01  # The other bits give the colour's type, which is 0 for automatic.


class _Record(NamedTuple):
    kind: int
    body: bytes


def read(source: Source, vocabulary: Vocabulary) -> Iterator[Block]:
    """Yield the blocks of each sheet."""
    return _Workbook(source).blocks()


class _Workbook:
    def __init__(self, source: Source) -> None:
        self._source = source
        self._package = open_package(source.data)
        self._elements = Budget(limits.ELEMENTS)
        self._fonts: list[Look] = []
        self._styles: list[Style] = []
        self._read_styles()
        strings = self._bodies("xl/sharedStrings.bin", _STRING)
        self._fonts_of_strings = [_fonts_of_string(body) for body in strings]

    def blocks(self) -> Iterator[Block]:
        links = relationships(self._package, _WORKBOOK_PART)
        book = None  # calamine opens it only after a sheet has been found to be within the limits.
        for body in self._bodies(_WORKBOOK_PART, _SHEET):
            (is_hidden,) = _SHEET_BODY.unpack_from(body)
            link_id, title_at = _text(body, _SHEET_BODY.size)
            title, _ = _text(body, title_at)
            if links[link_id].kind == "chartsheet":
                continue
            sheet = Sheet(self._source, title)
            cells = self._read_sheet(links[link_id].path, sheet)
            book = book or CalamineWorkbook.from_filelike(io.BytesIO(self._source.data))
            values = _values_of(book.get_sheet_by_name(title))
            for at, record in cells.items():
                self._put(sheet, at, record, values.get(at))
            yield from sheet.blocks(visible=not is_hidden)

    def _put(self, sheet: Sheet, at: Address, cell: _Record, value: object) -> None:
        _column, style_index = _CELL_BODY.unpack_from(cell.body)
        style = self._styles[int.from_bytes(style_index, "little")]
        sheet.put(at, value, style)
        if cell.kind == _SHARED_TEXT:  # calamine gives its text without the fonts of its parts.
            string_index = _integer(cell.body, _CELL_BODY.size)
            fonts = [self._fonts[index] for index in self._fonts_of_strings[string_index]]
            if any(font._replace(ground=style.ground).is_unseen for font in fonts):
                sheet.flag(at, UNSEEN)
            elif any(font.script or font.struck for font in fonts):
                sheet.flag(at, "a part of it is raised, lowered or struck out")
        elif value is None and not _is_empty_text(cell):
            sheet.flag(at, "it holds an error, or a value that is not read from xlsb")

    def _read_sheet(self, part: str, sheet: Sheet) -> dict[Address, _Record]:
        """Note what is merged or hidden, and return the record of each cell that is not blank."""
        cells: dict[Address, _Record] = {}
        row, column = 0, -1
        for record in self._records(part):
            if record.kind in _SHORT_CELLS:  # It stands in the column after the last cell's.
                kind = record.kind - _SHORT_CELLS.start + _BLANK
                record = _Record(kind, _INTEGER.pack(column + 1) + record.body)
            if record.kind == _ROW:
                row, column = _integer(record.body, 0), -1
            elif record.kind in _CELLS:
                column = _integer(record.body, 0)
                if record.kind != _BLANK:
                    cells[row, column] = record
            _note_merged_or_hidden(record, sheet)
        self._elements.spend(_size_of_rectangle(list(cells)))  # calamine builds all of it.
        return cells

    def _read_styles(self) -> None:
        number_formats = dict(BUILTIN_FORMATS)
        grounds: list[Colour | None] = []
        are_for_cells = False  # The styles before those of cells are the named ones.
        for kind, body in self._records("xl/styles.bin"):
            if kind == _FONT:
                twips, flags, script = _FONT_BODY.unpack_from(body)
                ink = _colour(body, _FONT_BODY.size)
                self._fonts.append(
                    font_look(ink, twips, script, struck=bool(flags & _FONT_IS_STRUCK))
                )
            elif kind == _FILL:
                grounds.append(ground_of_fill(_integer(body, 0), _colour(body, _INTEGER.size)))
            elif kind == _NUMBER_FORMAT:
                (index,) = _SHORT.unpack_from(body)
                number_formats[index], _ = _text(body, _SHORT.size)
            elif kind == _START_OF_CELL_STYLES:
                are_for_cells = True
            elif kind == _STYLE and are_for_cells:
                number_format, font, fill = _STYLE_BODY.unpack_from(body)
                code = number_formats.get(number_format, "General")
                self._styles.append(Style(self._fonts[font], grounds[fill], code))

    def _bodies(self, part: str, kind: int) -> Iterator[bytes]:
        return (record.body for record in self._records(part) if record.kind == kind)

    def _records(self, part: str) -> Iterator[_Record]:
        data = self._package.read(part) if self._package.has(part) else b""
        at = 0
        while at < len(data):
            kind, at = _varying_integer(data, at)
            size, at = _varying_integer(data, at)
            self._elements.spend()
            if at + size > len(data):
                raise InputError("it is cut short")
            yield _Record(kind, data[at : at + size])
            at += size


def _values_of(calamine_sheet: Any) -> dict[Address, object]:
    top, left = calamine_sheet.start or (0, 0)
    values = {}
    for row, row_values in enumerate(calamine_sheet.to_python(), start=top):
        for column, value in enumerate(row_values, start=left):
            if value != "":
                values[row, column] = value
    return values


def _note_merged_or_hidden(record: _Record, sheet: Sheet) -> None:
    if record.kind == _ROW:
        row, flags = _ROW_BODY.unpack_from(record.body)
        if flags & _ROW_IS_HIDDEN:
            sheet.hidden_rows.append(range(row, row + 1))
    elif record.kind == _COLUMNS:
        first, last, width, flags = _COLUMNS_BODY.unpack_from(record.body)
        if flags & _COLUMN_IS_HIDDEN or not width:
            sheet.hidden_columns.append(range(first, last + 1))
    elif record.kind == _MERGED:
        top, bottom, left, right = _MERGED_BODY.unpack_from(record.body)
        sheet.merged.append(Area(top, left, bottom, right))


def _is_empty_text(cell: _Record) -> bool:
    return cell.kind in (_TEXT, _FORMULA_TEXT) and not _integer(cell.body, _CELL_BODY.size)


def _size_of_rectangle(addresses: list[Address]) -> int:
    if not addresses:
        return 0
    rows, columns = zip(*addresses, strict=True)
    return int((max(rows) - min(rows) + 1) * (max(columns) - min(columns) + 1))


def _varying_integer(data: bytes, at: int) -> tuple[int, int]:
    """Return a number and where it ends. Each byte has seven of its bits, and a flag for more."""
    number = 0
    for i, byte in enumerate(data[at : at + _INTEGER.size]):
        number |= (byte & 0x7F) << 7 * i
        if not byte & 0x80:
            return number, at + i + 1
    raise ValueError("a record is damaged")


def _integer(body: bytes, at: int) -> int:
    return int(_INTEGER.unpack_from(body, at)[0])


def _text(body: bytes, at: int) -> tuple[str, int]:
    """Return a text and where it ends. Its length comes first, and each character has two bytes."""
    start = at + _INTEGER.size
    end = start + _SHORT.size * _integer(body, at)
    return body[start:end].decode("utf-16-le", "replace"), end


def _colour(body: bytes, at: int) -> Colour | None:
    flags, channels = _COLOUR.unpack_from(body, at)
    is_automatic = not flags & ~_COLOUR_HAS_RGB
    return from_bytes(channels) if flags & _COLOUR_HAS_RGB and not is_automatic else None


def _fonts_of_string(body: bytes) -> list[int]:
    """Return the indices of the fonts of the parts of a shared string."""
    if not body[0] & _STRING_IS_RICH:
        return []
    _, count_at = _text(body, 1)
    change = struct.Struct("<2H")  # position, font
    start = count_at + _INTEGER.size
    changes = body[start : start + change.size * _integer(body, count_at)]
    return [font for _position, font in change.iter_unpack(changes)]
