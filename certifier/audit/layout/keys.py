"""The label of each row of the body, from its keys.

A blank key repeats the one above it, so the second row here has d = 3 too:

    d    k    MNV
    3    1    -4/5
         2    -1/2
"""

from collections.abc import Iterator
from typing import NamedTuple

from ...documents import Cell, Row, shown
from ...kernel.errors import quote
from ..words.labels import NO_LABEL, Label, label_setting
from .cells import is_empty, label_of
from .shape import PAIRED_AXES, Shape, labels_in_column, pair_in

_Keys = dict[int, Cell]  # by their columns


class RowLabel(NamedTuple):
    """What the keys say of a row. With a `fault`, the row's entries are unreadable.

    A row that has an `unknown_heading`, such as "time" below a row "MNV", is about something else.
    """

    label: Label
    fault: str | None = None
    unknown_heading: str | None = None


def row_labels(shape: Shape) -> Iterator[RowLabel]:
    """The label of each row of the body, in order."""
    printed_keys = [_keys_in(row, shape) for row in shape.block.body]
    blank_at_first = set().union(*printed_keys) - printed_keys[0].keys()
    ascends = len(printed_keys) == 1 or not _steps_back(printed_keys[0], printed_keys[1])
    corner = _quantity_in_corner(shape)
    rows_have_headings = _rows_have_headings(shape)

    keys: _Keys = {}
    for printed in printed_keys:
        if not printed:
            yield RowLabel(corner, "its row has no d or k")
            continue
        # A blank key is in doubt if the key of its group may be centred on the group's rows.
        fault = None
        if blank_at_first - printed.keys():
            fault = "its row has a blank key, and so does the first row"
        elif keys.keys() - printed.keys() and ascends and _steps_back(keys, printed):
            fault = "its row has a blank key, but seems to start a new group"
        keys |= printed
        yield _read_keys(keys, shape, RowLabel(corner, fault), may_ignore=rows_have_headings)


def _keys_in(row: Row, shape: Shape) -> _Keys:
    return {j: row[j] for j in shape.key_axes if j < len(row) and not is_empty(row[j])}


def _steps_back(above: _Keys, below: _Keys) -> bool:
    """Whether some key is a smaller integer than the one above it."""
    for j, cell in below.items():
        upper, lower = label_of(above.get(j)).integer, label_of(cell).integer
        if upper is not None and lower is not None and lower < upper:
            return True
    return False


def _quantity_in_corner(shape: Shape) -> Label:
    """The quantity that stands above the keys, as in "MNV: k\\d". It holds for every row."""
    corner = NO_LABEL
    for j in shape.key_axes:
        for label in shape.headings[j].labels:
            corner = corner.completed_by(Label(quantity=label.quantity, is_named=label.is_named))
    return corner


def _rows_have_headings(shape: Shape) -> bool:
    """Whether the only keys are headings such as "MNV" and "box", as in a table set on its side."""
    if len(shape.key_axes) != 1:
        return False
    (key_column,) = shape.key_axes
    return any(label.role for label in labels_in_column(shape.block, key_column))


def _read_keys(keys: _Keys, shape: Shape, known: RowLabel, *, may_ignore: bool) -> RowLabel:
    """What is `known` of a row, together with what its keys say.

    A key that is not understood makes the row unreadable, unless the caller `may_ignore` the row.
    """
    label, fault = known.label, known.fault
    for j, cell in keys.items():
        key = _key_label(cell, shape.key_axes[j])
        if key is not None:
            label = key.completed_by(label)
        elif cell.fault:
            fault = cell.fault
        elif may_ignore:
            return RowLabel(label, unknown_heading=cell.text)
        else:
            fault = f"its row's label {quote(shown(cell.text))} is no d or k"
    return RowLabel(label, fault)


def _key_label(cell: Cell, axis: str | None) -> Label | None:
    """What a key says in a column with this axis, or None if that is not known."""
    if axis in PAIRED_AXES and (pair := pair_in(cell)):
        d, k = pair if axis == "d,k" else reversed(pair)
        return Label(d=d, k=k)
    label = label_of(cell)
    if label.integer is not None:
        return label_setting(axis, label.integer) if axis in ("d", "k") else None
    return None if label == NO_LABEL else label
