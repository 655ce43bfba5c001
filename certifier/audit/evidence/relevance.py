"""Whether a block is worth reading as a table of volumes, and if not, why.

The reasons here are shown to the user, for each table that is skipped.
"""

from ...documents import Row, Table, plain
from ..layout.cells import cells_of, is_numeric, label_of, non_empty
from ..layout.entries import Layout
from ..layout.shape import Shape
from ..layout.topic import Topic
from .names import is_equation, is_introduced_by_name, may_be_number
from .values import mostly_fit_their_d, true_values_in

# In a table that is set as a formula, at least one cell in this many is a number. With fewer, it is
# a matrix of symbols or a definition by cases.
_MOST_CELLS_PER_NUMBER = 5

# Such a table has its header within this many rows.
_HEADER_ROWS_IN_FORMULA = 3

_NO_VOLUMES = "nothing says that it lists MNV or MPV"


def reason_to_skip_shape(shape: Shape, topic: Topic) -> str | None:
    """Why the block is not read, as far as its words and its header tell."""
    if topic.is_something_else:
        return "its caption is about something else"
    if not shape.mentions_d_or_k and not shape.has_index_in_header:
        return "it has no d or k in its headers"
    # Under a caption that we do not know, a word like "minimum" needs true values to back it.
    if not topic.may_be_ours and not (topic.gives_quantity and true_values_in(shape.block.rows)):
        return _NO_VOLUMES
    # Any matrix has bare integers in its header.
    if not (shape.mentions_d_or_k or topic.mentions_volumes or topic.is_named_nearby):
        return _NO_VOLUMES
    return None


def reason_to_skip_layout(layout: Layout, topic: Topic) -> str | None:
    """Why the block is not read, now that its cells have their labels."""
    may_hide_volumes = topic.mentions_volumes and any(entry.fault for entry in layout.values)
    if not layout.has_headed_values and not may_hide_volumes:
        return "no column is headed MNV, MPV, volume or value"
    if not (topic.is_near_volumes or topic.gives_quantity or layout.shape.is_grid):
        return _NO_VOLUMES
    return None


def values_resemble_ours(layout: Layout, topic: Topic) -> bool:
    """Whether the values are called volumes and yet some are negative, or most fit their d."""
    cells = [entry.cell for entry in layout.values]
    has_negative = any(is_numeric(cell) and plain(cell.text).startswith("-") for cell in cells)
    if has_negative and topic.mentions_volumes:
        return True
    if not topic.is_near_volumes and not any(entry.label.k for entry in layout.entries):
        return False
    return mostly_fit_their_d([(entry.cell, entry.label.d) for entry in layout.values])


def is_table_in_formula(rows: list[Row], table: Table) -> bool:
    """Whether an array in mathematics is a table, and not a matrix or an aligned equation.

    A lone letter d may stand in any formula. So a table needs numbers, and at least two of these
    three: a d, a k, and a word for its values.
    """
    cells = non_empty(cells_of(rows))
    numbers = sum(map(may_be_number, cells))
    if numbers == 0 or len(cells) > _MOST_CELLS_PER_NUMBER * numbers:
        return False
    first_and_second = rows[:2]  # A header alone may be like "d | = 3 | = 4".
    if all(map(is_equation, first_and_second)):
        return False
    return len(_signs_of_table(rows, table)) > 1


def _signs_of_table(rows: list[Row], table: Table) -> set[str]:
    """Which of "d", "k" and "value" the top and the side of an array speak of."""
    header = [row for row in rows[:_HEADER_ROWS_IN_FORMULA] if not is_numeric(row[0])]
    top = [label_of(cell) for cell in cells_of(header)]
    side = [label_of(row[0]) for row in rows]
    signs = {axis for label in top for axis in label.axes}
    for label in top + side:
        if label.d:
            signs.add("d")
        if label.k:
            signs.add("k")
        if label.role == "value":
            signs.add("value")
    if is_introduced_by_name(table):
        signs.add("value")
    return signs
