r"""A labelled matrix of values, for d = 2.

The first coordinate runs down the side, unless the names of the axes say otherwise, as here:

    v\u   1/4    1/2
    1/4   1/16   1/8
    1/2   1/8    1/4
"""

import re
from itertools import pairwise
from typing import NamedTuple

from ....documents import Cell, Row, Table, plain
from ....kernel.errors import InputError, quote
from ....kernel.question import Condition
from ....lp.clock import Clock
from ..cursor import Warn
from .cells import coordinate, has_number, is_missing, number, value_conditions
from .columns import doubt_about_values, other_function
from .headings import Role, axis, role
from .rows import cell_at, numbers_columns, part_rows

_NAMED_LABEL = re.compile(r"(\w[\w{}]*) ?= ?(.+)|()X([01](?:\.[0-9]+)?)")  # v = 0.5, or R's X0.5
_CORNER = re.compile(r"(?:[^\W\d]|[↓→\\])[\w{}(),;\\/|↓→: -]*")  # not #VALUE! or 2-Jan
_NAME = re.compile(r"([↓→]?)([^\W\d][\w{}]*) ?([↓→](?!\w))?")
_FUNCTION = re.compile(r"\w+ ?\([^()]*\)")


class Matrix(NamedTuple):
    """The labels along the top, and the rows below them, each of which begins with its label."""

    top: Row
    rows: list[Row]
    is_transposed: bool  # the second coordinate runs down the side

    def __str__(self) -> str:
        side, top = ("second", "first") if self.is_transposed else ("first", "second")
        gaps = sum(
            is_missing(cell_at(row, j)) for row in self.rows for j in range(1, len(self.top) + 1)
        )
        return f"a matrix with the {side} coordinate down the side and the {top} along the top" + (
            f"; cells without a value: {gaps:,}" if gaps else ""
        )

    def conditions(self, row: Row) -> list[Condition]:
        is_too_long = any(plain(cell.text) for cell in row[len(self.top) + 1 :])
        if is_too_long or len(row) <= len(self.top):
            raise InputError(
                f"{row[0].location}: a row of this matrix needs its label and {len(self.top)}"
                f" cells, but this has {len(row) - 1}; write NA for a value that is not known"
            )
        down = coordinate(_label(row[0])[1])
        found = []
        for label, cell in zip(self.top, row[1:], strict=False):
            along = coordinate(label)
            point = (along, down) if self.is_transposed else (down, along)
            found += [] if is_missing(cell) else value_conditions(point, cell)
        return found


class _Parts(NamedTuple):
    """A table, cut at the first row that has a number."""

    above: list[Row]
    corner: Cell
    top: Row
    body: list[Row]


def find_matrix(table: Table, warn: Warn, clock: Clock) -> Matrix | None:
    """The table as a matrix, if its first numbers are labels that follow a corner."""
    parts = _cut(_trimmed(table.rows))
    if parts is None or not _has_labels_on_top(parts):
        return None
    body = parts.body[1:] if _only_names_axis(parts.body[0]) else parts.body
    if not any(_is_label(row[0]) for row in body):
        return None
    names = _names(parts)
    labels = [_label(cell)[1] for cell in parts.top]
    if not any(map(axis, names)) and not _is_monotone(labels):  # it may be a row with a slip
        return None
    if role(parts.corner.text) is Role.OTHER_FUNCTION:
        raise other_function(parts.corner.text, table.location)
    is_one_letter = len(plain(parts.corner.text)) == 1  # V or S names an axis here.
    if not is_one_letter and (doubt := doubt_about_values(parts.corner.text)):
        warn(f"warning: {table.location}: {doubt}")
    rows = part_rows(parts.above + body, warn, clock).data
    return Matrix(labels, rows, _is_transposed(*names, table.location))


def _cut(rows: list[Row]) -> _Parts | None:
    start = next((i for i, row in enumerate(rows) if any(map(_is_label, row))), len(rows))
    if start + 1 >= len(rows):
        return None
    first, *body = _with_side_name_in_corner(rows[start:])
    if numbers_columns([plain(cell.text) for cell in first]):
        return None
    if _is_label(first[0]) and len(body) > 1 and all(len(row) == len(first) + 1 for row in body):
        first = [Cell("", first[0].location), *first]  # R writes no corner
    corner, *top = _without_empty_end(first)
    return _Parts(rows[:start], corner, top, body)


def _with_side_name_in_corner(rows: list[Row]) -> list[Row]:
    """Drop a first column that holds only the name of the axis, as R prints it."""
    names = {plain(row[0].text) for row in rows} - {""}
    if len(names) != 1 or any(len(row) < 2 for row in rows) or rows[0][1].text.strip():
        return rows
    (name,) = names
    if not axis(name):
        return rows
    first, *body = (row[1:] for row in rows)
    return [[first[0]._replace(text=name), *first[1:]], *body]


def _has_labels_on_top(parts: _Parts) -> bool:
    """Whether the first numbers follow a corner, and stand under no headings of columns."""
    headings = {plain(cell.text) for row in parts.above[-1:] for cell in row[1:]} - {""}
    labels = sum(map(_is_label, parts.top))
    are_labels = labels > 1 and 2 * labels > len(parts.top)  # one with a slip gets its own error
    return are_labels and _is_corner(parts.corner) and len(headings) <= 1


def _trimmed(rows: list[Row]) -> list[Row]:
    """The rows that are not empty, without the empty columns before them."""
    filled = [row for row in rows if any(cell.text.strip() for cell in row)]
    indents = (next(j for j, cell in enumerate(row) if cell.text.strip()) for row in filled)
    indent = min(indents, default=0)
    return [row[indent:] for row in filled] if indent else filled


def _without_empty_end(row: Row) -> Row:
    return row[: max(j for j, cell in enumerate(row) if cell.text.strip()) + 1]


def _label(cell: Cell) -> tuple[str, Cell]:
    """The name in a label such as `v = 0.5`, if it has one, and its number."""
    match = _NAMED_LABEL.fullmatch(plain(cell.text))
    if match is None:
        return "", cell
    return match[1] or "", cell._replace(text=match[2] or match[4])


def _is_label(cell: Cell) -> bool:
    return has_number(_label(cell)[1]) and not re.fullmatch("X[01]", cell.text)


def _is_corner(cell: Cell) -> bool:
    if is_missing(cell) or role(cell.text) is Role.OTHER_FUNCTION or doubt_about_values(cell.text):
        return True
    return _CORNER.fullmatch(plain(cell.text)) is not None


def _only_names_axis(row: Row) -> bool:
    """Whether it is the row in which pandas prints the name of the index."""
    return not _is_label(row[0]) and not any(plain(cell.text) for cell in row[1:])


def _is_monotone(labels: Row) -> bool:
    steps = list(pairwise(map(number, labels)))
    return all(x < y for x, y in steps) or all(x > y for x, y in steps)


def _names(parts: _Parts) -> tuple[str, str]:
    """The names of the axes down the side and along the top. One that is not given is empty."""
    first_row = parts.body[0]
    side, along = _corner_names(parts.corner.text)
    if _only_names_axis(first_row):  # then the corner names the columns
        return plain(first_row[0].text), side
    over = [plain(cell.text) for row in parts.above[-1:] for cell in row[1:] if axis(cell.text)]
    along = _label(parts.top[0])[0] or along or next(iter(over), "")
    return _label(first_row[0])[0] or side, along


def _corner_names(corner: str) -> tuple[str, str]:
    r"""
    >>> [_corner_names(text) for text in (r"v\u", "u", "Q(u,v)", "u→ v↓")]
    [('v', 'u'), ('u', ''), ('', ''), ('v', 'u')]
    """
    found = _NAME.findall(_FUNCTION.sub("", plain(corner)))
    arrows = {before or after: name for before, name, after in found}
    if "↓" in arrows or "→" in arrows:
        return arrows.get("↓", ""), arrows.get("→", "")
    side, along, *_ = *(name for _, name, _ in found if role(name) is not Role.VALUE), "", ""
    return side, along


def _is_transposed(side: str, along: str, location: str) -> bool:
    side_axis, top_axis = axis(side), axis(along)
    if side_axis and side_axis == top_axis:
        raise InputError(
            f"{location}: {quote(side)} names both the rows and the columns;"
            " put u\\v in the corner if u runs down the side, and v\\u if v does"
        )
    if side_axis and top_axis:
        return side_axis[0] == top_axis[0] and side_axis > top_axis
    if side_axis:
        return side_axis[1] == 2
    return top_axis is not None and top_axis[1] == 1
