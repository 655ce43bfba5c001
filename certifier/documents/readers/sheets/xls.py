"""Workbooks of Excel 97 to 2003. Of the libraries that read them, xlrd alone gives their look."""

import io
from collections.abc import Iterator
from functools import cache, partial
from typing import Any

import xlrd
import xlrd.compdoc

from ....kernel.errors import InputError
from ...model import limits
from ...model.blocks import Block
from ...model.cells import Vocabulary
from ...model.colours import BLACK, WHITE, from_bytes
from ...model.limits import Budget
from ...model.runs import Look
from ...sources.kinds import OLE, other_ole_kind
from ...sources.source import Source, parsing
from .sheet import Area, Sheet, Style

_EMPTY = (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK)


def read(source: Source, vocabulary: Vocabulary) -> list[Block]:
    try:
        with parsing("xls workbook"):
            book = xlrd.open_workbook(
                file_contents=_workbook_stream(source.data),
                logfile=io.StringIO(),
                formatting_info=True,
                on_demand=True,
                ragged_rows=True,
            )
            return list(_sheets(book, source))
    except InputError as error:
        if "is encrypted" in str(error):
            raise InputError("it is an encrypted Excel file; save it without a password") from None
        if other := other_ole_kind(source.data):
            raise InputError(other.refusal) from None
        raise


class _Container(xlrd.compdoc.CompDoc):  # type: ignore[misc]
    """In a damaged file, xlrd would follow a circle of small sectors for ever."""

    def _get_stream(
        self, mem: Any, base: int, chain: Any, step: int, at: int, *rest: Any, **more: Any
    ) -> Any:
        sector = at
        for _ in chain:
            sector = chain[sector] if sector >= 0 else sector
        if sector >= 0:
            raise ValueError("its sectors form a circle")
        return super()._get_stream(mem, base, chain, step, at, *rest, **more)


def _workbook_stream(data: bytes) -> bytes:
    container = _Container(data, logfile=io.StringIO())
    for name in ("Workbook", "Book"):
        content, start, size = container.locate_named_stream(name)
        if content and not content.startswith(OLE, start):
            return bytes(content[start : start + size])
    raise ValueError("it has no workbook")


def _sheets(book: Any, source: Source) -> Iterator[Block]:
    elements, style_of = Budget(limits.ELEMENTS), cache(partial(_style, book))
    for index in range(book.nsheets):
        given = book.sheet_by_index(index)
        sheet = Sheet(source, given.name)
        elements.spend(sum(1 + given.row_len(i) for i in range(given.nrows)))
        for i in range(given.nrows):
            for j, kind in enumerate(given.row_types(i)):
                if kind not in _EMPTY:
                    style = style_of(given.cell_xf_index(i, j))
                    sheet.put((i, j), _value(book, given, i, j, style.font), style)
        sheet.merged = [Area(i, j, down - 1, end - 1) for i, down, j, end in given.merged_cells]
        rows, columns = given.rowinfo_map.items(), given.colinfo_map.items()
        sheet.hidden_rows = [
            range(i, i + 1) for i, x in rows if x.hidden or (x.height_mismatch and x.height < 40)
        ]
        sheet.hidden_columns = [range(j, j + 1) for j, x in columns if x.hidden or x.width < 50]
        yield from sheet.blocks(visible=not given.visibility)
        book.unload_sheet(index)


def _value(book: Any, sheet: Any, i: int, j: int, font: Look) -> object:
    kind, value = sheet.cell_type(i, j), sheet.cell_value(i, j)
    if kind == xlrd.XL_CELL_ERROR:
        return xlrd.error_text_from_code.get(value, "#ERROR")
    if kind == xlrd.XL_CELL_BOOLEAN:
        return bool(value)
    if kind == xlrd.XL_CELL_DATE:
        return xlrd.xldate_as_datetime(min(max(value, 0), 2**21), book.datemode)
    if changes := sheet.rich_text_runlist_map.get((i, j)):
        starts = [0, *(start for start, _ in changes), len(value)]
        fonts = [font, *(_font(book, index) for _, index in changes)]
        return [(value[starts[n] : starts[n + 1]], each) for n, each in enumerate(fonts)]
    return value


def _font(book: Any, index: int) -> Look:
    font = book.font_list[index]
    ink = from_bytes(book.colour_map.get(font.colour_index)) or BLACK
    mark = {1: "^", 2: "_"}.get(font.escapement, "")
    return Look(ink, None, font.height / 20, mark, bool(font.struck_out))


def _style(book: Any, index: int) -> Style:
    given = book.xf_list[index]
    fill = given.background
    solid = from_bytes(book.colour_map.get(fill.pattern_colour_index))
    code = getattr(book.format_map.get(given.format_key), "format_str", None)
    paper = {0: WHITE, 1: solid}.get(fill.fill_pattern)
    return Style(_font(book, given.font_index), paper, code or "General")
