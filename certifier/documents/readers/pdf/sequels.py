"""Whether one part of a table goes on from another, in a later column or on a later page."""

import re
from itertools import pairwise
from typing import NamedTuple

from ...model.cells import Cell, Vocabulary
from ...model.spelling import plain
from .ink import Box

_BETWEEN = 5  # lines at a break: a "continued" on each side, a running head and foot


class Part(NamedTuple):
    """A piece of a table on one page. `first` and `last` count the document's lines of text."""

    page: int
    box: Box
    first: int
    last: int
    columns: list[Box]
    heights: list[Box]
    rows: list[list[Cell]]

    @property
    def is_worded(self) -> bool:
        """Whether it starts with a header, even one whose words are not known."""
        return len({cell.text for cell in self.rows[0] if cell.text[:1].isalpha()}) > 1


def may_go_on(before: Part, part: Part) -> bool:
    """Whether the part is in a later column or page, or else right under the same columns."""
    flush = all(map(_is_flush, before.columns, part.columns))
    return part.page > before.page or part.box.x0 > before.box.x1 or flush


def follows_break(before: Part, part: Part) -> bool:
    """Whether the two would touch, if a column or a page did not end between them."""
    beside = part.box.x0 > before.box.x1 and part.box.top < before.box.bottom
    return (part.page > before.page or beside) and 0 <= part.first - before.last <= _BETWEEN + 1


def keys_go_on(rows: list[list[Cell]], part: Part) -> bool | None:
    """True if the numbers of the first column count on, False if they cannot, and else None."""
    earlier, later = _keys(rows), _keys(part.rows)
    if len(earlier) < 2:
        return False if later and not earlier and len(rows) > 1 else None
    numeric = sum(bool(re.match(r"\W*[0-9]", row[0].text)) for row in part.rows)
    if not later or len(later) < numeric:
        return False
    steps = {after - before for before, after in pairwise(earlier)}
    if later[0] - earlier[-1] in steps | {1}:
        return True
    regular = len(steps) == 1 and len(earlier) > 2
    return False if regular or (min(steps) >= 0 and later[0] < earlier[-1]) else None


def _keys(rows: list[list[Cell]]) -> list[int]:
    found = (re.fullmatch(r"(?:\w ?= ?)?([0-9]{1,9})", plain(row[0].text)) for row in rows)
    return [int(match[1]) for match in found if match]


def in_columns_of(before: Part, part: Part) -> Part | None:
    """The part with the columns of the one before, some of which it may leave blank."""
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
            return part._replace(columns=shifted, rows=rows)
    return None


def _edges(column: Box) -> tuple[float, float, float]:
    return column.x0, column.middle, column.x1


def _is_flush(one: Box, other: Box) -> bool:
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
    if -1 in places or len(places) < 2 or places[0] > 1 or len(set(places)) < len(places):
        return None
    head, last = [cell.text for cell in part.rows[0]], before.rows[places[0]][-1].text
    counts_on = not head[0].isdigit() or (last.isdecimal() and head[0] == str(int(last[:9]) + 1))
    named = all(vocabulary.is_label(text) and not vocabulary.names_axis(text) for text in head)
    if not (named and counts_on and (part.page > before.page or part.box.x0 > before.box.x1)):
        return None
    placed = dict(zip(places, part.rows, strict=True))
    blank = [part.rows[0][0]._replace(text="", fault=None)] * len(head)
    return [placed.get(i, blank) for i in range(len(before.rows))]
