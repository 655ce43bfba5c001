"""The lines of a program's log, in which each value has its name before it.

    12:00 INFO d=4, k=3, MNV=-1/3 (16 pivots)

Here "12:00" and "INFO" are prefixes, d, k and MNV are fields, and a remark ends the line.
Successive lines with the same fields become a block whose header is the fields' names.
"""

import re
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from ...documents import Row, leading_assignments
from ..layout.blocks import Block
from ..layout.cells import is_numeric
from ..words.descriptions import read_description
from ..words.labels import NO_LABEL, read_label
from ..words.quantities import names_quantity
from .statements import ARGUMENTS, QUANTITY_WITH_ARGUMENTS, text_of

# A line with more characters is a paragraph or a dump of data, and slow to try as fields.
_LONGEST_LINE = 1000

# Loggers write up to this many prefixes: a date, a time, a level, a module and a word.
_MOST_PREFIXES = 5

# A reader may have cut the line into cells at its spaces. The first field then follows the
# prefixes and its own name within this many cells. A later "=" is a remark in a wide table.
_CELLS_UP_TO_FIRST_FIELD = 9

# The lines of prose right above a block serve as its titles, up to this many.
_MOST_TITLES = 2

_PREFIX = re.compile(  # It is never a bare number, which could be a value.
    r"""(?: \[ [^\[\]=]* \]                                              # [INFO]
          | [A-Za-z]+ \s [0-9]+ :                                        # Run 3:
          | [^\s=0-9]+ (?=\s)                                            # solved
          | [0-9]{4} - [0-9]{2} - [0-9]{2} T?                            # 2026-03-01
          | [0-9]+ (?: :[0-9]{2} )+ (?: [ ,.] [0-9]{3,6} \b )? Z?        # 12:00:01.250
        ) \s*""",
    re.VERBOSE,
)
_REMARK = re.compile(
    r"""(?: [(\[] [^=]* [a-z] [^=]* [)\]]            # (16 pivots)
          | (?: in | after ) [ ] [0-9.]+ [ ]? [a-z]+  # in 0.1 s
          | [A-Za-z]+                                 # done
        )? \.?""",
    re.VERBOSE,
)
_QUANTITY_WITH_ARGUMENTS = re.compile(QUANTITY_WITH_ARGUMENTS, re.VERBOSE)  # MNV(4,3)
_D_AND_K = re.compile(rf"\( d, \s? k \) \s? = \s? {ARGUMENTS}", re.VERBOSE)  # (d,k) = (4,3)
_WRAPPED_LINE = re.compile(r'^\((.*)\)$|^\[1\] "(.*)"$')  # as Julia and R print a line


class LogLine(NamedTuple):
    """The `fields` of a line by their names. Its prefixes are a `title` if they give k or more."""

    title: str
    fields: dict[str, str]
    is_complete: bool  # Nothing but a remark follows the fields, and no name has two values.

    @property
    def states_volume(self) -> bool:
        """Whether one field is d, and another is a volume."""
        labels = [read_label(name) for name in self.fields]
        has_d = any(label.axes == ("d",) for label in labels)
        return has_d and any(label.role == "value" for label in labels)


def log_line(row: Row) -> LogLine | None:
    """The row as a line with several fields, or None if it is not one.

    >>> from certifier.documents import Cell
    >>> log_line([Cell("12:00 solved d = 4, min volume = -9/7, time: 0.1 s", "")]).fields
    {'d': '4', 'min volume': '-9/7', 'time': '0.1'}
    """
    if not any("=" in cell.text or ":" in cell.text for cell in row[:_CELLS_UP_TO_FIRST_FIELD]):
        return None
    text = _with_arguments_as_fields(text_of(row))
    if len(text) > _LONGEST_LINE:
        return None
    # "solved d" could be a name too, so each number of prefixes is tried, and the best one counts.
    attempts = [_read_fields(text[:start], text[start:]) for start in _ends_of_prefixes(text)]
    attempts = [line for line in attempts if len(line.fields) > 1]
    return max(attempts, key=_quality, default=None)


def _with_arguments_as_fields(text: str) -> str:
    """The text with d and k as fields of their own.

    >>> _with_arguments_as_fields("MNV(4,3) = -1/3")
    'd=4, k=3, MNV = -1/3'
    """
    text = _QUANTITY_WITH_ARGUMENTS.sub(r"d=\g<d>, k=\g<k>, \g<quantity>", text)
    text = _D_AND_K.sub(r"d=\g<d>, k=\g<k>", text)
    return _WRAPPED_LINE.sub(r"\1\2", text)


def _ends_of_prefixes(text: str) -> Iterator[int]:
    """The positions at which the fields may start: after no prefix, after one, and so on."""
    position = 0
    yield position
    for _ in range(_MOST_PREFIXES):
        prefix = _PREFIX.match(text, position)
        if not prefix:
            return
        position = prefix.end()
        yield position


def _read_fields(prefixes: str, text: str) -> LogLine:
    assignments, rest = leading_assignments(text)
    if not assignments:
        return LogLine("", {}, is_complete=False)
    fields = {assignment.name: assignment.value for assignment in assignments}
    is_consistent = all(fields[assignment.name] == assignment.value for assignment in assignments)
    ends_in_remark = bool(_REMARK.fullmatch(rest)) and not names_quantity(rest)
    if "d" in fields:
        fields.pop("n", None)  # Beside d, n is no dimension, but counts something else.
    described = read_description(prefixes)
    title = prefixes if described.k or described.quantity else ""
    return LogLine(title, fields, is_complete=is_consistent and ends_in_remark)


def _quality(line: LogLine) -> tuple[bool, int]:
    """A complete line is the best, and then one with more names that are understood."""
    return line.is_complete, sum(read_label(name) != NO_LABEL for name in line.fields)


def log_blocks(rows: list[Row], lines: dict[int, LogLine]) -> Iterator[tuple[Block, list[int]]]:
    """Each run of lines with the same fields as a block, with the numbers of its rows.

    `lines` has the rows that are lines of a log, by their numbers.
    """

    def title_and_names(i: int) -> tuple[str, ...]:
        if i in lines and lines[i].is_complete:
            return lines[i].title, *lines[i].fields
        return ()

    titles: list[str] = []
    for is_log, run in groupby(range(len(rows)), key=title_and_names):
        numbers = list(run)
        if is_log and _is_data([lines[i] for i in numbers]):
            yield _block_of([(rows[i], lines[i]) for i in numbers], titles), numbers
        else:
            nearest_first = [rows[i] for i in reversed(numbers)]
            titles = (_prose_in(nearest_first) + titles)[:_MOST_TITLES]


def _is_data(lines: list[LogLine]) -> bool:
    """Whether the lines state a volume or differ. A header "k = 1 | k = 2" does neither."""
    return lines[0].states_volume or any(line != lines[0] for line in lines)


def _prose_in(rows: list[Row]) -> list[str]:
    texts = [text_of(row) for row in rows if not any(map(is_numeric, row))]
    return [text for text in texts if text]


def _block_of(run: list[tuple[Row, LogLine]], titles: list[str]) -> Block:
    first_row, first_line = run[0]
    header = [first_row[0]._replace(text=name, fault=None) for name in first_line.fields]
    body = []
    for row, line in run:
        # A fault anywhere in the row may concern any of its fields.
        fault = next((cell.fault for cell in row if cell.fault), None)
        body.append([row[0]._replace(text=value, fault=fault) for value in line.fields.values()])
    return Block([first_line.title] if first_line.title else titles, [header], body, is_log=True)
