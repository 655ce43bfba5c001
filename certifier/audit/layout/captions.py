"""Giving each table the caption that is meant for it, where one caption serves several tables."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby

from ...documents import Table

_REFERS_BACK = re.compile(r"\b(continued|cont\.|same as|as in table)", re.IGNORECASE)
_POSITION = re.compile(r"\((left|right|top|bottom|above|below|upper|lower)\)", re.IGNORECASE)
_SECOND_POSITIONS = ("right", "bottom", "below", "lower")


def with_own_captions(tables: Iterable[Table]) -> Iterator[Table]:
    """The tables of a document, each with all the captions that describe it, its own first."""
    last_full_caption = ""
    for table in _with_shared_captions_divided(tables):
        if _REFERS_BACK.search(table.caption):  # as "Table 1 (continued)" does
            yield table.under(last_full_caption)
        else:
            last_full_caption = table.caption or last_full_caption
            yield table


def _with_shared_captions_divided(tables: Iterable[Table]) -> Iterator[Table]:
    for caption, group in groupby(tables, key=lambda table: table.caption):
        siblings = list(group)
        halves = _halves(caption)
        if len(siblings) != len(halves):
            yield from siblings
            continue
        for table, half in zip(siblings, halves, strict=True):
            yield table._replace(caption=half).under(caption)


def _halves(caption: str) -> tuple[str, ...]:
    """What a caption says of the first and the second of two tables, or () if it is not for two.

    >>> _halves("MPV (right) and MNV (left), k = 2")
    (' and MNV , k = 2', 'MPV , k = 2')
    """
    match _POSITION.split(caption):
        case [first, position, second, _, of_both]:
            if position.lower() in _SECOND_POSITIONS:
                first, second = second, first
            return first + of_both, second + of_both
    return ()
