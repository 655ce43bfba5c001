"""Cutting a grid into blocks, each with one header.

Authors save space by putting several small tables into one grid, stacked or side by side:

    d   MNV     d   MNV
    2   -1/3    4   -9/7
    3   -4/5    5   -32/13

This is two blocks, because the header names the axis d a second time. An *axis* is one of the two
indices of a table, d or k, and the *keys* are the cells that give its values.

On the way, a few habits of authors and programs are undone, so that the later steps see a plain
header over a plain body. For example, a header that lacks its corner is given one.
"""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from ...documents import Cell, Row, Table
from ..words.descriptions import read_description
from .cells import filled, is_empty, label_of
from .row_kinds import RowKind, kind_of, title_in

# A block keeps this many header rows and this many titles, the nearest ones. Real tables have up
# to three, and without a limit a file of nothing but headers would take quadratic time.
_MOST_ROWS_ABOVE_BODY = 6

# Only this many characters of a title or a caption are read. What it lists is said before that.
LONGEST_CAPTION = 2000

# Tables that stand side by side have their headers within this many rows of the top.
_ROWS_SEARCHED_FOR_HEADERS = 20

# A tuple of vertex values may be wrapped over several rows. If its bracket is never closed, it
# takes in no more rows once it has this many characters.
_LONGEST_WRAPPED_TUPLE = 10_000


class Block(NamedTuple):
    """A rectangle of header rows and body rows, with the titles above it, the nearest first.

    Title rows that follow each other make one title, with a form feed between them.
    """

    titles: list[str]
    header: list[Row]
    body: list[Row]
    row_axis: str | None = None  # "d" or "k", if that is written once beside all the rows
    is_log: bool = False  # each row named its own fields, as in "d = 4, MNV = -1"

    @property
    def rows(self) -> list[Row]:
        """The header and the body."""
        return self.header + self.body

    @property
    def width(self) -> int:
        """The number of cells in the longest row."""
        return max(map(len, self.rows))

    def column(self, j: int) -> list[Cell]:
        """The cells of the body in column j."""
        return [row[j] for row in self.body if j < len(row)]


def blocks_of(table: Table) -> Iterator[Block]:
    """The table's blocks in reading order. Rows under no header make a block without one."""
    cells_after_gaps = _cells_after_gaps(table.rows)
    rows = _with_tuples_joined(filled(table.rows))
    for part in _cut_at_empty_columns(rows):
        for block in _cut_at_headers(part, cells_after_gaps):
            block = _with_implied_header(block, table.caption)
            block = _with_missing_corner(block)
            yield from _cut_at_repeated_axes(block)


def _cells_after_gaps(rows: list[Row]) -> set[int]:
    """The ids of the cells right below an empty row.

    A gap is a sign that a new header follows. The empty rows are dropped and the others are cut
    into pieces before that is asked, so the gaps are remembered by the cells below them.
    """
    return {id(cell) for above, row in pairwise(rows) if all(map(is_empty, above)) for cell in row}


def _with_tuples_joined(rows: list[Row]) -> list[Row]:
    """The rows, with a long tuple that runs on in the next row joined into one cell."""
    result: list[Row] = []
    for row in rows:
        if result and _continues_tuples(result[-1], row):
            above = result.pop()
            result.append(list(map(_joined, above, row)) + above[len(row) :])
        else:
            result.append(row)
    return result


def _continues_tuples(above: Row, row: Row) -> bool:
    """Whether the row has text under some open tuple such as "(0, 0,", and under no other text."""
    if len(row) > len(above):
        return False
    continued = [
        upper.text
        for upper, lower in zip(above, row, strict=False)
        if not is_empty(upper) and not is_empty(lower)
    ]
    return bool(continued) and all(map(_is_open_tuple, continued))


def _is_open_tuple(text: str) -> bool:
    is_open = text.count("(") > text.count(")")
    has_several_commas = text.count(",") > 1  # unlike the heading "MNV(d," that was cut in two
    return is_open and has_several_commas and len(text) < _LONGEST_WRAPPED_TUPLE


def _joined(upper: Cell, lower: Cell) -> Cell:
    if is_empty(upper):
        return lower
    return upper._replace(text=f"{upper.text} {lower.text}", fault=upper.fault or lower.fault)


def _cut_at_empty_columns(rows: list[Row]) -> Iterator[list[Row]]:
    """The rows of each table that stands beside another, with an empty column between them."""
    title: list[Row] = []  # A title over one table also covers those to its right that have none.
    for columns in _column_groups(rows):
        part = filled([row[j] for j in columns if j < len(row)] for row in rows)
        if part and title_in(part[0]):
            title = [part.pop(0)]
        yield title + part


def _column_groups(rows: list[Row]) -> list[list[int]]:
    """The columns in use, grouped into tables. A second table starts with an axis after a gap."""
    used = {j for row in rows for j, cell in enumerate(row) if not is_empty(cell)}
    top = rows[:_ROWS_SEARCHED_FOR_HEADERS]
    with_axis = {j for row in top for j, cell in enumerate(row) if label_of(cell).axes}
    groups: list[list[int]] = [[]]
    for j in sorted(used):
        follows_gap = j - 1 not in used
        if follows_gap and j in with_axis and with_axis.intersection(groups[-1]):
            groups.append([])
        groups[-1].append(j)
    return groups


def _cut_at_headers(rows: list[Row], cells_after_gaps: set[int]) -> Iterator[Block]:
    """The blocks that are stacked in these rows.

    A title or a header after a body starts a new block. After a title alone, the header stays.
    """
    rows, row_axis = _without_side_label(rows)
    block = Block([], [], [], row_axis)
    above = RowKind.TITLE
    for row, below in pairwise([*rows, []]):
        follows_gap = id(row[0]) in cells_after_gaps
        kind = kind_of(
            row, above=above, below=below, last_header=block.header, follows_gap=follows_gap
        )
        if kind is not RowKind.BODY and block.body:
            yield block
            block = block._replace(body=[])
        if kind is RowKind.TITLE:
            block = _with_title_row(block, row, continues=above is RowKind.TITLE)
        elif kind is RowKind.HEADER:
            block = _with_header_row(block, row, continues=above is RowKind.HEADER)
        else:
            block.body.append(row)
        above = kind
    if block.body:
        yield block


def _with_title_row(block: Block, row: Row, *, continues: bool) -> Block:
    """The block with a new nearest title, or with one more line in that title."""
    title = title_in(row) or ""
    earlier = block.titles
    if continues and earlier:
        title = f"{earlier[0]}\f{title}"
        earlier = earlier[1:]
    titles = [title[:LONGEST_CAPTION], *earlier]
    return block._replace(titles=titles[:_MOST_ROWS_ABOVE_BODY])


def _with_header_row(block: Block, row: Row, *, continues: bool) -> Block:
    """The block with a new header, or with one more row in its header."""
    header = [*block.header, row] if continues else [row]
    return block._replace(header=header[-_MOST_ROWS_ABOVE_BODY:])


def _without_side_label(rows: list[Row]) -> tuple[list[Row], str | None]:
    """The rows without a first column that only names their axis, and that axis if there is one.

    In this grid the axis is k:

                 2      3
        k   1   -1/3   -4/5
            2    0     -1/2
    """
    if not any(row[2:] and label_of(row[1]).integer is not None for row in rows):
        return rows, None
    first_cells = [row[0] for row in rows if not title_in(row)]
    axes = {label_of(cell).axes for cell in first_cells if not is_empty(cell)}
    if axes not in ({("d",)}, {("k",)}) or not is_empty(first_cells[0]):
        return rows, None
    (axis,) = axes.pop()
    return filled(row if title_in(row) else row[1:] for row in rows), axis


def _with_implied_header(block: Block, caption: str) -> Block:
    """The block, with the header "d | value" if it has none and its rows are like "d = 2 | -1/3".

    The caption must say what the values are.
    """
    if block.header or not read_description(caption).quantity:
        return block
    if not all(len(row) == 2 and label_of(row[0]).d for row in block.body):
        return block
    key, value = block.body[0]
    return block._replace(header=[[key._replace(text="d"), value._replace(text="value")]])


def _with_missing_corner(block: Block) -> Block:
    """The block, with its header moved one column to the right if it leaves out the row numbers.

    R writes its tables so. Here d belongs over 3 and 4, and the first column only numbers the rows:

        d   MNV
        1   3   -4/5
        2   4   -9/7
    """
    if not block.header:
        return block
    header_width = max(map(len, block.header))
    if any(len(row) != header_width + 1 or is_empty(row[-1]) for row in block.body):
        return block
    headings = block.header[-1]
    starts_with_axis = len(label_of(headings[0]).axes) == 1
    is_grid = label_of(headings[-1]).has_index  # Its last heading is like "4" or "k = 2".
    if not starts_with_axis or is_grid:
        return block
    if not _counts_rows(block.column(0)):
        return block
    return block._replace(header=[[row[0]._replace(text=""), *row] for row in block.header])


def _counts_rows(cells: list[Cell]) -> bool:
    """Whether the cells are 0, 1, 2, ... or 1, 2, 3, ..."""
    integers = [label_of(cell).integer for cell in cells]
    return any(integers == list(range(start, start + len(cells))) for start in (0, 1))


def _cut_at_repeated_axes(block: Block) -> Iterator[Block]:
    """The blocks that stand side by side. A new one starts where the header names an axis again."""
    starts = [0]
    axes_so_far: set[str] = set()
    axes_to_left: set[str] = set()
    for j in range(block.width):
        axes = _axes_over_keys(block, j)
        is_spanning = axes == axes_to_left  # One heading that spans two columns is repeated.
        if axes & axes_so_far and not is_spanning:
            starts.append(j)
            axes_so_far = set()
        axes_so_far |= axes
        axes_to_left = axes
    for start, end in pairwise([*starts, block.width]):
        if body := filled(row[start:end] for row in block.body):
            header = filled(row[start:end] for row in block.header)
            yield block._replace(header=header, body=body)


def _axes_over_keys(block: Block, j: int) -> set[str]:
    """The axes whose keys stand in column j.

    A column headed "d" and below that "4" has none: it holds the values for d = 4.
    """
    labels = [label_of(row[j]) for row in block.header if j < len(row)]
    if any(label.integer is not None for label in labels):
        return set()
    return {axis for label in labels for axis in label.axes}
