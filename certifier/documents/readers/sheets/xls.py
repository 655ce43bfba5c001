"""Workbooks of Excel 97 to 2003. Of the libraries that read them, xlrd alone gives their look."""

import datetime
import io
from collections.abc import Iterator
from functools import cache
from itertools import pairwise
from typing import Any

import xlrd
import xlrd.compdoc

from ....kernel.errors import InputError
from ...model import limits
from ...model.blocks import Block
from ...model.cells import Vocabulary
from ...model.colours import from_bytes
from ...model.limits import Budget
from ...model.runs import Look
from ...sources.kinds import OLE, other_ole_kind
from ...sources.source import Source, parsing
from .binary import TWIPS_PER_POINT, UNITS_PER_CHARACTER, font_look, ground_of_fill
from .sheet import LEAST_CHARACTERS, LEAST_POINTS, Area, Sheet, Style

_EMPTY = (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK)
# A date is stored as a count of days, from 1904 at the latest. Python has no date beyond this one.
_LAST_DAY = (datetime.date.max - datetime.date(1904, 1, 1)).days


def read(source: Source, vocabulary: Vocabulary) -> list[Block]:
    """Return the blocks of each sheet. Other old files of Office start alike, and are named."""
    try:
        with parsing("xls workbook"):
            return list(_Workbook(source).blocks())
    except InputError as error:
        if "is encrypted" in str(error):
            raise InputError("it is an encrypted Excel file; save it without a password") from None
        if other := other_ole_kind(source.data):
            raise InputError(other.refusal) from None
        raise


class _Container(xlrd.compdoc.CompDoc):  # type: ignore[misc]
    """The file around a workbook. If it is damaged, xlrd may follow its sectors for ever."""

    def _get_stream(
        self, data: Any, base: int, chain: Any, size: int, start: int, *rest: Any, **more: Any
    ) -> Any:
        sector = start
        for _ in chain:  # It has the next sector for each, and a negative number at the end.
            if sector >= 0:
                sector = chain[sector]
        if sector >= 0:
            raise ValueError("its sectors form a circle")
        return super()._get_stream(data, base, chain, size, start, *rest, **more)


def _workbook_stream(data: bytes) -> bytes:
    container = _Container(data, logfile=io.StringIO())
    for name in ("Workbook", "Book"):
        content, start, size = container.locate_named_stream(name)
        if content and not content.startswith(OLE, start):
            return bytes(content[start : start + size])
    raise ValueError("it has no workbook")


class _Workbook:
    def __init__(self, source: Source) -> None:
        self._source = source
        self._book = xlrd.open_workbook(
            file_contents=_workbook_stream(source.data),
            logfile=io.StringIO(),
            formatting_info=True,
            on_demand=True,
            ragged_rows=True,
        )
        self._elements = Budget(limits.ELEMENTS)
        self._style = cache(self._find_style)

    def blocks(self) -> Iterator[Block]:
        for index in range(self._book.nsheets):
            stored = self._book.sheet_by_index(index)
            sheet = Sheet(self._source, stored.name)
            self._put_cells(stored, sheet)
            _note_merged_and_hidden(stored, sheet)
            yield from sheet.blocks(visible=not stored.visibility)
            self._book.unload_sheet(index)

    def _put_cells(self, stored: Any, sheet: Sheet) -> None:
        self._elements.spend(sum(1 + stored.row_len(row) for row in range(stored.nrows)))
        for row in range(stored.nrows):
            for column, kind in enumerate(stored.row_types(row)):
                if kind not in _EMPTY:
                    style = self._style(stored.cell_xf_index(row, column))
                    sheet.put((row, column), self._value(stored, row, column, style.font), style)

    def _value(self, stored: Any, row: int, column: int, font: Look) -> object:
        kind = stored.cell_type(row, column)
        value = stored.cell_value(row, column)
        if kind == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code.get(value, "#ERROR")
        if kind == xlrd.XL_CELL_BOOLEAN:
            return bool(value)
        if kind == xlrd.XL_CELL_DATE:
            return xlrd.xldate_as_datetime(min(max(value, 0), _LAST_DAY), self._book.datemode)
        changes = stored.rich_text_runlist_map.get((row, column))  # Each is a position and a font.
        if not changes:
            return value
        edges = [0, *(position for position, _ in changes), len(value)]
        pieces = [value[start:end] for start, end in pairwise(edges)]
        fonts = [font, *(self._font(index) for _, index in changes)]
        return list(zip(pieces, fonts, strict=True))

    def _font(self, index: int) -> Look:
        font = self._book.font_list[index]
        ink = from_bytes(self._book.colour_map.get(font.colour_index))
        return font_look(ink, font.height, font.escapement, struck=bool(font.struck_out))

    def _find_style(self, index: int) -> Style:
        stored = self._book.xf_list[index]
        fill = stored.background
        colour = from_bytes(self._book.colour_map.get(fill.pattern_colour_index))
        code = getattr(self._book.format_map.get(stored.format_key), "format_str", None)
        ground = ground_of_fill(fill.fill_pattern, colour)
        return Style(self._font(stored.font_index), ground, code or "General")


def _note_merged_and_hidden(stored: Any, sheet: Sheet) -> None:
    for top, below, left, beyond in stored.merged_cells:
        sheet.merged.append(Area(top, left, below - 1, beyond - 1))
    for index, row in stored.rowinfo_map.items():
        has_own_height = row.height_mismatch
        if row.hidden or (has_own_height and row.height < LEAST_POINTS * TWIPS_PER_POINT):
            sheet.hidden_rows.append(range(index, index + 1))
    for index, column in stored.colinfo_map.items():
        if column.hidden or column.width < LEAST_CHARACTERS * UNITS_PER_CHARACTER:
            sheet.hidden_columns.append(range(index, index + 1))
