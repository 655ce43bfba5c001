"""Tables that no markup betrays: lines, items or boxes of numbers alone, one after another."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby

from ..model.cells import Budget, Cell, Table
from ..model.spelling import plain
from .typed.fields import is_number

_LEAST = 3  # pieces; fewer are an equation, or the end of a sentence
_UNREAD = "its numbers stand in lines or boxes, but form no sure table"
_KEY = re.compile(r"^[^\W\d]=")  # the start of d=5


def unmarked_tables(pieces: Iterable[Cell], budget: Budget) -> Iterator[Table]:
    """The leftovers in running text, given as the pieces that are set apart on the page."""
    lines = (_numbers(piece) for piece in pieces if piece.text.strip())
    for has_numbers, group in groupby(lines, key=bool):
        rows = list(group) if has_numbers else []
        if len(rows) >= _LEAST and any(cell.text[1:] for row in rows for cell in row):
            budget.spend(sum(map(len, rows)))
            yield Table(rows, rows[0][0].location, unread=_UNREAD)


def _numbers(piece: Cell) -> list[Cell]:
    """Its numbers, if it has nothing else.

    >>> [cell.text for cell in _numbers(Cell("d = 5: -3/2, -0,25.", ""))]
    ['d=5', '-3/2', '-0,25.']
    """
    text = re.sub(r" ?(=) ?|(-) ", r"\1\2", plain(piece.text[:2000]))
    fields = [field for field in re.split(r"[ ;:|]|,(?![0-9])", text) if field]
    if not all(is_number(_KEY.sub("", field)) for field in fields):
        return []
    return [piece._replace(text=field) for field in fields]
