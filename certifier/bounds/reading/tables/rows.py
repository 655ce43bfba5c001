"""A table's headings and its rows of numbers, however a program or a person laid them out."""

import re
from typing import NamedTuple

from ....documents import Cell, Row, plain, shown
from ....kernel.errors import InputError, quote
from ....lp.clock import Clock
from ..cursor import Warn
from .cells import has_number
from .headings import Role, role

_NUMBER_IN_TEXT = re.compile(r"(?<![\w.{])[0-9]*\.?[0-9]+")  # not the 2 of u2
_DATE_OR_TIME = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}|[0-9]{2}(?::[0-9]{2})+")
_WORD = re.compile(r"[^\W\d]+(?:/[^\W\d]+)?")  # N/A is one
_COMMENT_SIGN = re.compile(r"^[#%]+ ?")
_HEADING_IN_LINE = re.compile(r"(?:[^\s,;(]|\([^()]*\))+")  # u, or Q(u, v)
_COLUMN_NUMBERS_OF_R = re.compile(r"(?: ?\[,[0-9]+\])+")
_POINT = re.compile(r"\(([^()]+)\)")
LEAST_COLUMNS = 3  # two coordinates and a value


class Rows(NamedTuple):
    """The lines of text above the numbers, and the rows that hold numbers."""

    above: list[list[str]]
    data: list[Row]

    @property
    def width(self) -> int:
        return max(map(len, self.data))


def spread_points(table: list[Row]) -> list[Row]:
    """Give each coordinate its own column, if one column holds points such as (1/4,1/2)."""
    found = _column_of_points(table)
    if found is None:
        return table
    j, d = found
    spread = []
    for row in table:
        point = _coordinates(cell_at(row, j)) if row else []
        if point and len(point) != d:
            raise InputError(
                f"{row[j].location}: {quote(shown(row[j].text))} has {len(point)} coordinates,"
                f" but another point has {d}"
            )
        cells = point or row[j : j + 1] * d  # A heading such as "point" stands over each.
        spread.append(row[:j] + cells + row[j + 1 :] if len(row) > 1 else row)
    return spread


def _column_of_points(table: list[Row]) -> tuple[int, int] | None:
    """The position of the points and their dimension, as the first row with a number has them.

    Beside three columns of numbers, a pair such as (0.1, 0.2) is rather a confidence interval.
    """
    row = next((row for row in table if any(map(has_number, row))), [])
    if sum(map(has_number, row)) >= LEAST_COLUMNS:
        return None
    for j, cell in enumerate(row):
        point = _coordinates(cell)
        follows_point = sum(map(has_number, row[:j])) > 1
        if point and all(map(has_number, point)) and not follows_point:
            return j, len(point)
    return None


def _coordinates(cell: Cell) -> list[Cell]:
    """The parts of a cell such as (1/4,1/2), (0,25; 0,5) or (u,v), or [] if it is no point."""
    match = _POINT.fullmatch(plain(cell.text))
    if match is None:
        return []
    parts = match[1].split(";" if ";" in match[1] else ",")
    return [cell._replace(text=part.strip()) for part in parts] if len(parts) > 1 else []


def part_rows(table: list[Row], warn: Warn, clock: Clock) -> Rows:
    """Part a table. A row among the numbers that cannot be read is an error, and a note warns."""
    rows = Rows([], [])
    for row in table:
        clock.tick()
        texts = [plain(cell.text) for cell in row]
        if not rows.data and numbers_columns(texts):
            rows.above.append(texts)
        elif any(cell.fault or has_number(cell) for cell in row):
            rows.data.append(row)
        elif any(texts) and texts not in rows.above[-2:]:  # headings may be repeated
            _add_words(rows, texts, row[0].location, warn)
    return _upright(rows)


def numbers_columns(texts: list[str]) -> bool:
    """Whether it is the row that pandas or R writes over columns without names: 0, 1, 2, ..."""
    numbers = texts if texts and texts[0] else texts[1:]
    if len(numbers) >= LEAST_COLUMNS and all(x == str(j) for j, x in enumerate(numbers)):
        return True
    return _COLUMN_NUMBERS_OF_R.fullmatch("".join(texts)) is not None


def _add_words(rows: Rows, texts: list[str], location: str, warn: Warn) -> None:
    """Keep a row without a number as a line of headings, or say why it is none."""
    filled = [text for text in texts if text]
    line = shown(" ".join(filled))
    numbers = len(_NUMBER_IN_TEXT.findall(_DATE_OR_TIME.sub("", line)))
    is_mostly_numbers = numbers > max(len(_WORD.findall(line)), 1)
    is_comment = re.match(r"[#%]+ ", line) is not None
    looks_like_data = is_mostly_numbers or (rows.data and len(filled) >= LEAST_COLUMNS)
    if not rows.data and _known(texts) > 1 and not is_mostly_numbers:
        rows.above.append(texts)
    elif looks_like_data and not is_comment:
        raise InputError(f"{location}: {quote(line)} is not a row of numbers")
    elif rows.data or numbers:
        warn(f"warning: {location}: not a condition: {quote(line)}")
    else:
        rows.above.append(texts)


def _upright(rows: Rows) -> Rows:
    """Turn a table whose headings run down its side, so that each point has a row."""
    if len(rows.data) < LEAST_COLUMNS or any(_known(line) > 1 for line in rows.above):
        return rows
    side = [plain(row[0].text) for row in rows.data]
    is_even = all(len(row) == len(rows.data[0]) for row in rows.data)
    names_axes = sum(role(text) is Role.COORDINATE for text in set(side)) > 1
    if not (is_even and names_axes and _known(side) == len(side)):
        return rows
    return Rows([side], [list(column) for column in zip(*rows.data, strict=True)][1:])


def _known(texts: list[str]) -> int:
    return sum(role(text) is not Role.UNKNOWN for text in texts)


def header(rows: Rows) -> list[str]:
    """The headings of the columns, or [] if the table has none.

    They are in the last line that has known headings, or else in the last that has several.
    """
    width = rows.width
    lines = [_headings(line, width) for line in rows.above]
    known = [i for i, line in enumerate(lines) if _known(line) > 1]
    several = [i for i, line in enumerate(lines) if sum(map(bool, line)) > 1]
    if not several:
        return []
    last = (known or several)[-1]
    headings = lines[last]
    if last and len(lines[last - 1]) == len(headings):  # u, v, Q may stand over "", "", min, max
        upper = [text if _known([text]) else "" for text in lines[last - 1]]
        headings = [own or over for own, over in zip(headings, upper, strict=True)]
    return headings


def _headings(line: list[str], width: int) -> list[str]:
    """The headings in a line, which may be a comment, and be parted otherwise than the numbers.

    >>> _headings(["# v u Q"], 3), _headings(["u", "v", "Q(u", "v)"], 3)
    (['v', 'u', 'Q'], ['u', 'v', 'Q(u,v)'])
    """
    first = _COMMENT_SIGN.sub("", line[0])
    if not any(line[1:]):
        words = _HEADING_IN_LINE.findall(first.rpartition(":")[2])
        return words if len(words) == width and _known(words) > 1 else line
    headings: list[str] = []
    for text in (first, *line[1:]):
        if headings and headings[-1].count("(") > headings[-1].count(")"):
            headings[-1] += "," + text
        else:
            headings.append(text)
    is_bare_sign = line[0] and not first
    if is_bare_sign and len(headings) > width:
        return headings[1:]
    return headings


def cell_at(row: Row, column: int) -> Cell:
    """A cell of the row. Beyond its end, it is empty."""
    return row[column] if column < len(row) else Cell("", row[0].location)
