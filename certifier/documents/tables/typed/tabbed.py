"""Tables that are set with the tab stops of a word processor."""

import re

from ...model.blocks import Paragraph
from ...model.cells import Cell, Row, Table
from ...model.runs import doubt_of, split_runs, text_of
from ...model.tex import embedded_text

_TAB_AT_NUMBER = re.compile(r"[0-9] *\t|\t[^\w\t]*[0-9]")
_UNCLEAR = "its lines have different numbers of tabs, so its columns are unclear"


def is_tabbed(text: str) -> bool:
    """Tell whether most of several lines have a tab, and some tab sets off a number."""
    lines = [line for line in text.split("\n") if line.strip()]
    with_tabs = sum("\t" in line for line in lines)
    is_mostly_tabbed = len(lines) > 1 and with_tabs > len(lines) - with_tabs
    return is_mostly_tabbed and bool(_TAB_AT_NUMBER.search(text))


def tabbed_table(lines: list[Paragraph]) -> Table:
    """Return the table in the lines. It is skipped if its columns are unclear.

    Two tabs in a row may leave a cell empty, or may only be needed to reach the next column. If all
    rows have equally many filled cells, the extra tabs mean nothing. If some row fills every
    column, each tab is a column.
    """
    location = str(lines[0].place)
    rows = [_cells(line) for line in lines if line.text.strip()]
    filled_counts = {len(_filled(row)) for row in rows if len(row) > 1}
    if len(filled_counts) == 1:
        return Table([_filled(row) for row in rows], location)

    indent = min(row.index(_filled(row)[0]) for row in rows if row)
    rows = [row[indent:] for row in rows]
    width = max(map(len, rows))
    has_full_row = any(len(row) == width and all(map(_is_filled, row[1:])) for row in rows)
    return Table(rows, location, skip_reason=None if has_full_row else _UNCLEAR)


def _cells(line: Paragraph) -> Row:
    """Return the cells between the tabs of a line, up to the last one that is filled."""
    cells = []
    for runs in split_runs(line.runs, "\t"):
        cells.append(line.place.cell(embedded_text(text_of(runs).strip()), doubt_of(runs)))
    while cells and not _is_filled(cells[-1]):
        cells.pop()
    return cells


def _filled(row: Row) -> Row:
    return [cell for cell in row if _is_filled(cell)]


def _is_filled(cell: Cell) -> bool:
    return bool(cell.text or cell.fault)
