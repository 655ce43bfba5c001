"""Where the columns lie in text that is lined up with spaces, and which words fall into them."""

import re
from bisect import bisect_left, bisect_right
from itertools import pairwise
from typing import NamedTuple

from ...model.fields import is_number
from ...model.limits import LONGEST_PHRASE

WORD = re.compile(  # Spaces end a word, except in these places:
    rf"""(?: \( (?: [^()\s] | \ (?!\ ) )*+ \)    # (0, 1)
           | " [^"]{{0,{LONGEST_PHRASE}}}+ "     # "a b"
           | \$ [^$]{{0,{LONGEST_PHRASE}}}+ \$   # $a b$
           | ` [^`]{{0,{LONGEST_PHRASE}}}+ `     # `a b`
           | (?<=\w) \ [=\\∖] \ (?=\w)           # k = 2, or k \ d
           | \S
         )++""",
    re.VERBOSE | re.ASCII,
)
# A phrase is words with single spaces between them. A thin space counts as a part of a word.
PHRASE = re.compile(r"\S+(?: \S+)*", re.ASCII)


class Column(NamedTuple):
    """The positions in a line that a column covers, from `start` up to but not including `end`."""

    start: int
    end: int


def indent_of(text: str) -> int:
    """Return the number of spaces with which a line starts."""
    return len(text) - len(text.lstrip())


def touched(columns: list[Column], text: re.Match[str]) -> range:
    """Return the indices of the columns that a piece of a line overlaps.

    If it overlaps none, the range is empty, and starts at the next column to its right.
    """
    first = bisect_right(columns, text.start(), key=lambda column: column.end)
    after_last = bisect_left(columns, text.end(), key=lambda column: column.start)
    return range(first, after_last)


def under_rule(rule: str) -> list[Column]:
    """Return the columns that the pieces of a rule show.

    >>> under_rule("--  ----")
    [Column(start=0, end=2), Column(start=4, end=8)]
    """
    return [Column(*piece.span()) for piece in re.finditer(r"[^\s+]+", rule)]


def flush_right(header: str, rows: list[str]) -> list[Column]:
    """Return the columns if each number ends where a heading does, as R and pandas print them.

    What stands to the left of the header, such as the numbers of the rows, is one more column.

    >>> flush_right("   d  min volume", ["0  4        -9/7"])
    [Column(start=0, end=1), Column(start=1, end=4), Column(start=4, end=16)]
    """
    heading_ends = {word.end() for word in WORD.finditer(header)}
    indent = indent_of(header)
    margin = 0  # This is where the column to the left of the header ends.
    ends = set()
    for row in rows:
        for word in WORD.finditer(row):
            if word.end() <= indent:
                margin = max(margin, word.end())
            elif word.end() in heading_ends:
                ends.add(word.end())
            elif is_number(word[0]):
                return []
    if len(ends) <= 1 or max(heading_ends) not in ends:
        return []
    return [Column(*edges) for edges in pairwise(sorted({0, margin, *ends}))]


def covered_by_text(header: str, rows: list[str], field: re.Pattern[str]) -> list[Column]:
    """Return the columns between the gaps that run down through all the rows.

    `field` is WORD or PHRASE. A heading widens the column under it, or adds one if it has none.

    >>> covered_by_text("d  volume  note", ["4   -9/7", "10  -93/5"], WORD)
    [Column(start=0, end=2), Column(start=3, end=9), Column(start=11, end=15)]
    """
    columns: list[Column] = []
    spans = {match.span() for row in rows for match in field.finditer(row)}
    for start, end in sorted(spans):
        if columns and start <= columns[-1].end:
            columns[-1] = Column(columns[-1].start, max(end, columns[-1].end))
        else:
            columns.append(Column(start, end))

    for heading in PHRASE.finditer(header):
        below = touched(columns, heading)
        if not below:
            columns.insert(below.start, Column(*heading.span()))
        elif len(below) == 1:
            start, end = columns[below.start]
            columns[below.start] = Column(min(start, heading.start()), max(end, heading.end()))
    return columns


def words_by_column(phrase: re.Match[str], columns: list[Column]) -> dict[int, str]:
    """Return the words of a phrase by the index of their column, or none if they do not fit.

    They do not fit if one word lies across two columns, or if the whole phrase lies in none.
    """
    reach = touched(columns, phrase)
    if len(reach) <= 1:
        return dict.fromkeys(reach, phrase[0])
    placed: dict[int, str] = {}
    index = reach.start
    for word in WORD.finditer(phrase.string, *phrase.span()):
        own = touched(columns, word)
        if len(own) > 1:
            return {}
        if own:  # A word in the gap between two columns stays with the word before it.
            index = own.start
        placed[index] = f"{placed.get(index, '')} {word[0]}".lstrip()
    return placed
