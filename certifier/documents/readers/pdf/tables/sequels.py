"""Whether one part of a table goes on from another, in a later column or on a later page."""

import re
from dataclasses import replace
from itertools import pairwise

from ....model.cells import Cell, Vocabulary
from ....model.spelling import plain
from ..text.ink import Rect
from .page import Part

_BETWEEN = 6  # lines at a break: a "continued" on each side, a running head and foot
_KEY = re.compile(r"(?:\w ?= ?)?([0-9]{1,9})")  # 5, or d = 5


def is_after_break(before: Part, part: Part) -> bool:
    """Whether the part is on a later page, or in a later column of the same page."""
    return part.page > before.page or part.box.x0 > before.box.x1


def follows_break(before: Part, part: Part) -> bool:
    """Whether the two would touch, if a column or a page did not end between them."""
    starts_higher = part.page > before.page or part.box.top < before.box.bottom
    is_next = 0 <= part.first - before.last <= _BETWEEN
    return is_after_break(before, part) and starts_higher and is_next


def keys_of(rows: list[list[Cell]]) -> list[int]:
    """The whole numbers of the first column."""
    return [int(key[1]) for row in rows if (key := _KEY.fullmatch(plain(row[0].text)))]


def keys_go_on(rows: list[list[Cell]], part: Part) -> bool | None:
    """True if the keys of the part count on from the rows, False if they cannot, and else None."""
    earlier, later = keys_of(rows), keys_of(part.rows)
    numeric = sum(bool(re.match(r"\W*[0-9]", row[0].text)) for row in part.rows)
    if not earlier:
        return False if (later or numeric) and len(rows) > 1 else None
    if not later or len(later) < numeric:
        return False
    steps = {after - before for before, after in pairwise(earlier)}
    if later[0] - earlier[-1] in steps | {1}:
        return True
    is_regular = len(steps) == 1 and len(earlier) > 2
    falls_back = min(steps, default=0) >= 0 and later[0] < earlier[-1]
    return False if is_regular or falls_back else None


def shares_columns(before: Part, part: Part) -> bool:
    """Whether it has as many columns, or several that stand right under those of the other."""
    flush = sum(any(_is_flush(x, other) for other in before.columns) for x in part.columns)
    return len(before.columns) == len(part.columns) > 1 or flush > 2


def in_columns_of(before: Part, part: Part) -> Part | None:
    """The part with the columns of the one before, some of which it may leave blank."""
    if not is_after_break(before, part) and not all(map(_is_flush, before.columns, part.columns)):
        return None
    if len(part.columns) == len(before.columns):
        return part
    for start, own_start in zip(_edges(before.columns[0]), _edges(part.columns[0]), strict=True):
        shift = own_start - start
        shifted = [x._replace(x0=x.x0 + shift, x1=x.x1 + shift) for x in before.columns]
        places = [
            next((j for j, other in enumerate(shifted) if _is_flush(column, other)), -1)
            for column in part.columns
        ]
        if len(places) > 1 and -1 not in places and len(set(places)) == len(places):
            rows = [_spread(row, places, len(shifted)) for row in part.rows]
            return replace(part, columns=shifted, rows=rows)
    return None


def _edges(column: Rect) -> tuple[float, float, float]:
    return column.x0, column.middle, column.x1


def _is_flush(one: Rect, other: Rect) -> bool:
    return any(abs(x - y) < 1 for x, y in zip(_edges(one), _edges(other), strict=True))


def _spread(row: list[Cell], places: list[int], width: int) -> list[Cell]:
    placed, blank = dict(zip(places, row, strict=True)), row[0]._replace(text="", fault=None)
    return [placed.get(j, blank) for j in range(width)]


def further_columns(before: Part, part: Part, vocabulary: Vocabulary) -> list[list[Cell]] | None:
    """What the part adds to each row, if it is the rest of a table too wide for its page."""
    places = [
        next((i for i, row in enumerate(before.heights) if abs(row.top - height.top) < 1.5), -1)
        for height in part.heights
    ]
    if -1 in places or len(set(places)) < len(places):
        return None
    head, last = [cell.text for cell in part.rows[0]], before.rows[places[0]][-1].text
    if places[0] > 1:  # blank cells part it from its headings
        is_bare = not any(cell.text[:1].isalpha() for row in part.rows for cell in row)
        is_next = before.added > 0 if part.page == before.page else follows_break(before, part)
        goes_on = is_bare and is_next and len(places) > 1
    else:
        counts_on = last.isdecimal() and head[0] == str(int(last[:9]) + 1)
        is_named = all(vocabulary.is_label(x) and not vocabulary.names_axis(x) for x in head)
        is_worded = not head[0][:1].isdigit() and len(places) > 1
        goes_on = is_named and (counts_on or is_worded) and is_after_break(before, part)
    if not goes_on:
        return None
    placed = dict(zip(places, part.rows, strict=True))
    blank = [part.rows[0][0]._replace(text="", fault=None)] * len(head)
    return [placed.get(i, blank) for i in range(len(before.rows))]
