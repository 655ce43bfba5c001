"""The label of each column of entries, from the headings above it."""

import re
from typing import NamedTuple

from ...documents import Cell, shown
from ...kernel.errors import quote
from ..options import Options
from ..words.labels import NO_LABEL, Label, label_setting
from ..words.subjects import is_generic
from ..words.terms import has_balanced_brackets
from .cells import is_numeric, label_of
from .shape import Shape

_WORD_OR_SYMBOL = re.compile(r"[^\W\d]{3}|_")  # "time" or "i_0", unlike a damaged number "4x"


class ColumnLabel(NamedTuple):
    """What the header says of a column. With a `fault`, the column's entries are unreadable."""

    label: Label
    fault: str | None = None


def column_labels(shape: Shape, options: Options) -> dict[int, ColumnLabel]:
    """The columns of entries that are read. The others, such as one headed "time", are ignored."""
    is_grid = shape.is_grid
    labels = {}
    for j in shape.entry_columns:
        if label := _column_label(shape, j, is_grid=is_grid):
            labels[j] = label
    is_chosen_by_flags = options.table and options.quantity
    if not labels and len(shape.entry_columns) == 1 and is_chosen_by_flags:
        return {shape.entry_columns[0]: ColumnLabel(Label(role="value"))}
    return labels


def _column_label(shape: Shape, j: int, *, is_grid: bool) -> ColumnLabel | None:
    """The label of column j, or None if the column is about something else."""
    if not any(shape.headings[j].cells):
        if _holds_row_numbers(shape, j):
            return None
        return ColumnLabel(NO_LABEL, "its column has no header, so it is not known what it lists")
    label, unknown = _read_downwards(shape, j)
    if unknown is None:
        return ColumnLabel(label)
    if unknown.fault:
        return ColumnLabel(NO_LABEL, unknown.fault)
    # A heading that was cut in two, or a damaged d or k, may well stand over volumes.
    is_damaged_index = is_grid and not _WORD_OR_SYMBOL.search(unknown.text)
    if is_damaged_index or not has_balanced_brackets(unknown.text):
        return ColumnLabel(NO_LABEL, f"its header {quote(shown(unknown.text))} is no d or k")
    return None


def _holds_row_numbers(shape: Shape, j: int) -> bool:
    """Whether column j stands before all keys, and its only numbers are whole ones."""
    numbers = filter(is_numeric, shape.block.column(j))
    return j < min(shape.key_axes) and all(label_of(cell).has_index for cell in numbers)


def _read_downwards(shape: Shape, j: int) -> tuple[Label, Cell | None]:
    """What the headings of column j say together, and one that is not understood, if it matters.

    A lower heading outranks a higher one. An unknown heading does not matter if a quantity stands
    below it, or if it is a generic one, like "Results", with another below it.
    """
    cells, labels = shape.headings[j]
    combined = NO_LABEL
    unknown = None
    for i, (cell, label) in enumerate(zip(cells, labels, strict=True)):
        if cell is None or label.axes:
            continue
        axis = shape.header_axes.get(i)
        if label.integer is not None and axis in ("d", "k"):
            combined = label_setting(axis, label.integer).completed_by(combined)
        elif label == NO_LABEL or label.integer is not None:
            is_lowest = not any(cells[i + 1 :])
            if is_lowest or cell.fault or not is_generic(cell.text):
                unknown = cell
        else:
            combined = label.completed_by(combined)
            if label.quantity:
                unknown = None
    return combined, unknown
