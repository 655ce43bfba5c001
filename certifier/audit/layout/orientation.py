"""Settling which bare integers are values of d, and which are values of k."""

from ...documents import plain
from ...kernel.errors import InputError
from ..options import Options
from ..words.labels import NO_LABEL
from ..words.numbers import says_no_value
from .assumptions import Assumption
from .cells import label_of
from .shape import Shape, labels_in_column


def oriented(shape: Shape, options: Options) -> Shape:
    """The shape with an axis for its one column of bare integers, and for such a header row.

    An InputError says so if a grid can be read both ways, and nothing speaks for either.
    """
    with_integers = [j for j in shape.key_axes if _has_integers(shape, j)]
    if len(with_integers) != 1:
        return shape
    (key_column,) = with_integers
    if shape.key_axes[key_column] not in (None, "d", "k"):
        return shape
    if len(shape.header_axes) != 1:
        return _with_axis_for_unheaded_keys(shape, key_column)
    (header_row,) = shape.header_axes
    return _oriented_grid(shape, header_row, key_column, options)


def _has_integers(shape: Shape, j: int) -> bool:
    return any(label.integer is not None for label in labels_in_column(shape.block, j))


def _with_axis_for_unheaded_keys(shape: Shape, key_column: int) -> Shape:
    """Keys under no heading are taken for d, or for k if the header gives d."""
    if shape.key_axes[key_column] or shape.headings[key_column].text:
        return shape
    header_gives_d = any(
        label.d is not None for column in shape.headings for label in column.labels
    )
    axis, assumption = ("k", Assumption.K) if header_gives_d else ("d", Assumption.D)
    return shape.assuming(assumption)._replace(key_axes=shape.key_axes | {key_column: axis})


def _oriented_grid(shape: Shape, header_row: int, key_column: int, options: Options) -> Shape:
    """The shape of a grid that has bare integers both in a header row and in a key column."""
    row_axis = shape.key_axes[key_column]
    column_axis = shape.header_axes[header_row]
    corner = shape.headings[key_column]
    if row_axis is None and not options.rows:
        # A corner that is not understood may say anything, so those keys may not be d or k at all.
        is_unknown = corner.text and corner.labels[header_row] == NO_LABEL
        shape = shape.assuming(Assumption.D if is_unknown else Assumption.ROW_NUMBERS)

    # A blank corner names no axis, a corner "k" names one for both, and "d/k" has no fixed order.
    is_open = row_axis == column_axis or any(label.is_ambiguous_corner for label in corner.labels)
    names_both_in_one = any(len(label.axes) > 1 for label in corner.labels)
    if options.rows and (is_open or options.table):
        row_axis = options.rows
    elif is_open:
        row_axis = _likelier_row_axis(shape, header_row, key_column)
        note = f"assumed that the rows are {row_axis} (--rows overrides)"
        shape = shape.assuming(Assumption.ORIENTATION, note=note)
    elif names_both_in_one or None in (row_axis, column_axis):
        row_axis = row_axis or _other_axis(column_axis)
        shape = shape.assuming(Assumption.ORIENTATION)
    return shape._replace(
        key_axes=shape.key_axes | {key_column: row_axis},
        header_axes={header_row: _other_axis(row_axis)},
    )


def _likelier_row_axis(shape: Shape, header_row: int, key_column: int) -> str:
    """The axis of the rows under which fewer values stand at k > d, where none exists.

    If that does not decide, the corner's own axis counts.
    """
    places = _places_of_values(shape, header_row, key_column)
    misfits_if_d = sum(column > row for row, column in places)
    misfits_if_k = sum(row > column for row, column in places)
    if misfits_if_d != misfits_if_k:
        return "d" if misfits_if_d < misfits_if_k else "k"
    if named := shape.key_axes[key_column]:
        return named
    raise InputError("nothing says whether its rows are d or k")


def _places_of_values(shape: Shape, header_row: int, key_column: int) -> list[tuple[int, int]]:
    """For each cell of the grid that holds a value, the integers of its row and of its column."""
    places = []
    for row in shape.block.body:
        of_row = label_of(row[key_column]).integer if key_column < len(row) else None
        for cell, headings in zip(row, shape.headings, strict=False):
            of_column = headings.labels[header_row].integer
            if of_row is not None and of_column is not None and not says_no_value(plain(cell.text)):
                places.append((of_row, of_column))
    return places


def _other_axis(axis: str | None) -> str:
    return "k" if axis == "d" else "d"
