"""The shape of a block: which columns hold keys, and what the header says of bare integers.

A key is a cell of the body that tells what its row is about, such as the 3 in a column headed d.
All other columns hold entries. Throughout this stage, i counts rows and j counts columns.
"""

import re
from typing import NamedTuple

from ...documents import Cell, shown
from ..shares import is_most
from ..words.footnotes import bare_heading
from ..words.labels import NO_LABEL, Label
from ..words.terms import INDEX, normalised
from .assumptions import Assumption
from .blocks import Block
from .cells import is_empty, label_of, non_empty

PAIRED_AXES = ("d,k", "k,d")  # the axes of keys like (6, 2)
_PAIR = re.compile(rf"\(?({INDEX}), ?({INDEX})\)?")


class Headings(NamedTuple):
    """The header cells above one column, from the top down, and their labels. A blank is None."""

    cells: list[Cell | None]
    labels: list[Label]

    @property
    def text(self) -> str:
        """All the headings, for people to read."""
        return " ".join(dict.fromkeys(shown(cell.text) for cell in self.cells if cell))


class Shape(NamedTuple):
    """How a block is organised. An axis is "d" or "k", or None where nothing names it."""

    block: Block
    headings: list[Headings]  # for each column
    key_axes: dict[int, str | None]  # the axis of each key column
    header_axes: dict[int, str | None]  # the axis of each header row that has bare integers
    assumptions: frozenset[Assumption] = frozenset()
    notes: tuple[str, ...] = ()  # They tell the user of the assumptions.

    def assuming(self, *assumptions: Assumption, note: str | None = None) -> "Shape":
        """The same shape, with more assumptions."""
        notes = (*self.notes, note) if note else self.notes
        return self._replace(assumptions=self.assumptions.union(assumptions), notes=notes)

    @property
    def entry_columns(self) -> list[int]:
        """The columns that hold no keys."""
        return [j for j in range(len(self.headings)) if j not in self.key_axes]

    @property
    def is_grid(self) -> bool:
        """Whether a column of entries is headed just by its d or k, as under a corner k\\d."""
        labels = (label for j in self.entry_columns for label in self.headings[j].labels)
        return any(label.has_index and not label.role for label in labels)

    @property
    def has_index_in_header(self) -> bool:
        """Whether some heading is a d, a k or a bare integer."""
        return any(label.has_index for column in self.headings for label in column.labels)

    @property
    def mentions_d_or_k(self) -> bool:
        """Whether the header or the first column has something like "d", "k = 2" or (6, 2)."""
        if not self.block.header:
            return False
        if self.key_axes.get(0) in PAIRED_AXES:
            return True
        labels = [label for column in self.headings for label in column.labels]
        labels += map(label_of, self.block.column(0))
        return any(label.axes not in ((), ("quantity",)) or label.gives_d_or_k for label in labels)


def shape_of(block: Block) -> Shape:
    """The shape as far as the block states it. `orientation.oriented` settles what is left open."""
    headings = _headings_by_column(block)
    shape = Shape(block, headings, _key_columns(block, headings), header_axes={})
    if _spreads_headings(block, headings):
        shape = shape.assuming(Assumption.QUANTITY, Assumption.K)
    if not shape.key_axes:
        shape = _with_first_column_as_keys(shape)
    return shape._replace(header_axes=_header_axes(shape))


def labels_in_column(block: Block, j: int) -> list[Label]:
    """The labels of the body's cells in column j, apart from the empty ones."""
    return [label_of(cell) for cell in non_empty(block.column(j))]


def pair_in(cell: Cell) -> tuple[int, int] | None:
    """The two integers of a key like (6, 2)."""
    match = _PAIR.fullmatch(normalised(bare_heading(cell.text)))
    return (int(match[1]), int(match[2])) if match else None


def _headings_by_column(block: Block) -> list[Headings]:
    """The header, cut into columns.

    A merged cell is often saved as one heading and some blanks. So a blank in an upper row repeats
    the heading to its left, and both k = 1 and k = 2 stand under MNV here:

             MNV
        d    k = 1    k = 2
    """
    columns: list[Headings] = []
    for j in range(block.width):
        own = [row[j] if j < len(row) and not is_empty(row[j]) else None for row in block.header]
        cells = list(own)
        for i, cell in enumerate(own):
            if cell is None and columns and _can_share_a_heading(own[i + 1 :]):
                cells[i] = columns[-1].cells[i]
        columns.append(Headings(cells, [label_of(cell) for cell in cells]))
    return columns


def _can_share_a_heading(below: list[Cell | None]) -> bool:
    """Whether there are headings below a blank, and none of them starts a column of keys."""
    return any(below) and not any(label_of(cell).axes for cell in below)


def _spreads_headings(block: Block, headings: list[Headings]) -> bool:
    """Whether some heading was taken to reach over a blank."""
    printed = sum(len(non_empty(row)) for row in block.header)
    placed = sum(cell is not None for column in headings for cell in column.cells)
    return placed > printed


def _key_columns(block: Block, headings: list[Headings]) -> dict[int, str | None]:
    """The columns that are headed by an axis, or whose cells are mostly labels like "k = 2"."""
    key_axes: dict[int, str | None] = {}
    for j, column in enumerate(headings):
        if any(label.has_index and not label.axes for label in column.labels):
            continue  # The column has a d or k of its own, so it holds entries.
        in_body = labels_in_column(block, j)
        in_words = sum(label != NO_LABEL and label.integer is None for label in in_body)
        axes = [label.axes for label in column.labels if label.axes]
        if is_most(in_words, len(in_body)):
            key_axes[j] = None  # Such keys need no axis.
        elif axes:
            key_axes[j] = axes[-1][0]  # In the lowest heading, k\d, the rows' axis comes first.
    return key_axes


def _with_first_column_as_keys(shape: Shape) -> Shape:
    """The shape of a block in which no column is plainly one of keys.

    Keys like (6, 2) under no heading are taken in the order in which k <= d.
    """
    block = shape.block
    pairs = [pair_in(cell) for cell in block.column(0)]
    has_blank_corner = block.header and not shape.headings[0].text
    if block.row_axis or not (has_blank_corner and pairs[0]):
        return shape._replace(key_axes={0: block.row_axis})
    is_d_first = all(first >= second for first, second in filter(None, pairs))
    axes = "d,k" if is_d_first else "k,d"
    note = f"assumed that the pairs in its first column are ({axes})"
    shape = shape.assuming(Assumption.D, Assumption.ORIENTATION, note=note)
    return shape._replace(key_axes={0: axes})


def _header_axes(shape: Shape) -> dict[int, str | None]:
    """The axis of each header row of bare integers. It is named above them, or else to their left.

    In both of these headers, 2 and 3 are values of d:

             d
        k    2    3            k\\d    2    3
    """
    header_axes: dict[int, str | None] = {}
    named_above = None
    for i, row in enumerate(shape.block.header):
        labels = [label_of(cell) for cell in row]
        axes = {j: label.axes for j, label in enumerate(labels) if label.axes}
        in_corner = [axes[j][-1] for j in axes if j in shape.key_axes]
        over_entries = [axes[j][0] for j in axes if j not in shape.key_axes]
        if any(label.integer is not None for label in labels):
            named_to_left = in_corner[0] if in_corner else None
            header_axes[i] = named_above or named_to_left
            named_above = None
        elif over_entries:
            named_above = over_entries[0]
    return header_axes
