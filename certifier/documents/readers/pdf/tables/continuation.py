"""The evidence that one part of a table goes on from another: places, keys, columns and rows."""

import re
from dataclasses import replace
from itertools import pairwise

from ....model.cells import Cell, Row, Vocabulary
from ....model.spelling import plain
from ..text.geometry import UNNOTICEABLE, Rect
from .parts import TablePart

# The end of a page may put a "continued", a running head or foot and a rule on each side.
_MOST_LINES_AT_BREAK = 6
_FEWEST_KEYS_FOR_PATTERN = 3  # It takes three to show that they go in equal steps.
_FEWEST_FLUSH_COLUMNS = 3  # Two columns of different tables may be flush by chance.
_LARGEST_OFFSET_OF_ROW = 1.5  # points between the heights of one row on two pages
# The headings of further columns stand in one of the first rows, as a title may come before them.
_ROWS_WITH_HEADINGS = 2

_WHOLE_NUMBER = re.compile("[0-9]{1,9}")
_KEY = re.compile(rf"(?:\w ?= ?)?(?P<value>{_WHOLE_NUMBER.pattern})")  # 5, or d = 5
_START_OF_NUMBER = re.compile(r"\W*[0-9]")


# Places


def is_after_break(before: TablePart, part: TablePart) -> bool:
    """Tell whether the part is on a later page, or in a later column of the same page."""
    return part.page_number > before.page_number or part.box.left > before.box.right


def adjoins_across_break(before: TablePart, part: TablePart) -> bool:
    """Tell whether the two would touch, if a column or a page did not end between them."""
    starts_higher = part.page_number > before.page_number or part.box.top < before.box.bottom
    is_next = 0 <= part.first_line - before.last_line <= _MOST_LINES_AT_BREAK
    return is_after_break(before, part) and starts_higher and is_next


# Keys


def keys_of(rows: list[Row]) -> list[int]:
    """Return the whole numbers of the first column."""
    matches = (_KEY.fullmatch(plain(row[0].text)) for row in rows)
    return [int(match["value"]) for match in matches if match]


def keys_count_on(earlier_rows: list[Row], rows: list[Row]) -> bool | None:
    """Tell whether the keys of the rows count on from the earlier ones. None says that they may.

    After 2, 4, 6 the keys 7 and 8 count on, and 3 and 9 do not. After 2, 5, 10, the key 20 may.
    """
    earlier, later = keys_of(earlier_rows), keys_of(rows)
    number_count = sum(bool(_START_OF_NUMBER.match(row[0].text)) for row in rows)
    if not earlier:
        has_body = len(earlier_rows) > 1  # A lone header may be followed by any keys.
        return False if has_body and (later or number_count) else None
    if not later or len(later) < number_count:  # Some of the numbers are no keys.
        return False
    return _counts_on(earlier, later[0])


def _counts_on(keys: list[int], next_key: int) -> bool | None:
    steps = {after - before for before, after in pairwise(keys)}
    step = next_key - keys[-1]
    if step == 1 or step in steps:
        return True
    breaks_pattern = len(steps) == 1 and len(keys) >= _FEWEST_KEYS_FOR_PATTERN
    falls_for_first_time = step < 0 and all(earlier_step >= 0 for earlier_step in steps)
    return False if breaks_pattern or falls_for_first_time else None


# Further rows


def has_similar_columns(before: TablePart, part: TablePart) -> bool:
    """Tell whether it has as many columns, or several that stand right under those of the other."""
    if len(before.column_boxes) == len(part.column_boxes) > 1:
        return True
    flush = [x for x in part.column_boxes if _flush_position(x, before.column_boxes) is not None]
    return len(flush) >= _FEWEST_FLUSH_COLUMNS


def fitted_to_columns(before: TablePart, part: TablePart) -> TablePart | None:
    """Return the part with the columns of the one before, or None if it does not fit them.

    It may leave some of them blank, and after a break it may be shifted sideways as a whole.
    """
    are_flush = all(map(_are_flush, before.column_boxes, part.column_boxes))
    if not are_flush and not is_after_break(before, part):
        return None
    if len(part.column_boxes) == len(before.column_boxes):
        return part
    first_edges = zip(_edges(before.column_boxes[0]), _edges(part.column_boxes[0]), strict=True)
    for old_edge, new_edge in first_edges:  # Columns may be flush left, centred or flush right.
        columns = [_shifted(column, new_edge - old_edge) for column in before.column_boxes]
        positions = _distinct([_flush_position(column, columns) for column in part.column_boxes])
        if len(positions) > 1:
            rows = [_spread(row, positions, len(columns)) for row in part.rows]
            return replace(part, column_boxes=columns, rows=rows)
    return None


def _edges(column: Rect) -> tuple[float, float, float]:
    return column.left, column.centre_x, column.right


def _are_flush(one: Rect, other: Rect) -> bool:
    return any(abs(x - y) < UNNOTICEABLE for x, y in zip(_edges(one), _edges(other), strict=True))


def _flush_position(column: Rect, columns: list[Rect]) -> int | None:
    return next((j for j, other in enumerate(columns) if _are_flush(column, other)), None)


def _shifted(column: Rect, shift: float) -> Rect:
    return column._replace(left=column.left + shift, right=column.right + shift)


def _distinct(positions: list[int | None]) -> list[int]:
    """Return the positions if all were found and no two are the same, and otherwise none."""
    found = [position for position in positions if position is not None]
    return found if len(set(found)) == len(positions) else []


def _spread(row: Row, positions: list[int], width: int) -> Row:
    """Return a row of that width, with the cells at those positions and blanks between them."""
    cell_at = dict(zip(positions, row, strict=True))
    return [cell_at.get(j, _blank_like(row[0])) for j in range(width)]


def _blank_like(cell: Cell) -> Cell:
    return cell._replace(text="", fault=None)


# Further columns


def further_columns(before: TablePart, part: TablePart, vocabulary: Vocabulary) -> list[Row] | None:
    """Return what the part adds to each row, if it is the rest of a table too wide for its page.

    A spreadsheet prints such columns on the next page, with each row at the same height as before.
    """
    positions = _distinct([_level_position(box, before.row_boxes) for box in part.row_boxes])
    if not positions:
        return None
    if positions[0] < _ROWS_WITH_HEADINGS:
        goes_on = _has_further_headings(before, part, before.rows[positions[0]], vocabulary)
    else:
        goes_on = _fills_further_columns(before, part)
    if not goes_on:
        return None
    row_at = dict(zip(positions, part.rows, strict=True))
    blank_row = [_blank_like(part.rows[0][0])] * len(part.rows[0])
    return [row_at.get(i, blank_row) for i in range(len(before.rows))]


def _level_position(row_box: Rect, row_boxes: list[Rect]) -> int | None:
    for position, other in enumerate(row_boxes):
        if abs(other.top - row_box.top) < _LARGEST_OFFSET_OF_ROW:
            return position
    return None


def _has_further_headings(
    before: TablePart, part: TablePart, header: Row, vocabulary: Vocabulary
) -> bool:
    """Tell whether the part starts with headings of values alone, which go on from the header."""
    headings = [cell.text for cell in part.rows[0]]
    are_of_values = all(vocabulary.is_label(x) and not vocabulary.names_axis(x) for x in headings)
    if not are_of_values or not is_after_break(before, part):
        return False
    if not headings[0][:1].isdigit():
        return len(part.rows) > 1
    last_heading = header[-1].text
    if not _WHOLE_NUMBER.fullmatch(last_heading):
        return False
    return headings[0] == str(int(last_heading) + 1)


def _fills_further_columns(before: TablePart, part: TablePart) -> bool:
    """Tell whether the part is the lower end of such columns, whose first cells are blank."""
    has_words = any(cell.text[:1].isalpha() for row in part.rows for cell in row)
    if has_words or len(part.rows) == 1:
        return False
    if part.page_number == before.page_number:
        return before.unfilled_columns > 0
    return adjoins_across_break(before, part)
