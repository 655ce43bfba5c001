"""Rows that need no header: `MNV(4,3) = -1/3`, and the lines of a log, `d=4 k=3 MNV=-1/3 t=0.1`."""

import re
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from ...documents import Table, leading_assignments, plain
from ..words.labels import NO_LABEL, read_label
from ..words.numbers import numbers_in
from ..words.prose import names_volume, read_prose
from .blocks import Block, Row, is_numeric
from .claims import Claim

_MAX_LINE = 1000  # characters
_MAX_STAMPS = 5
_INDICES = (  # (4,3) or [4,3] or (d=4, k=3)
    r"[(\[] \s* (?:d\s?=\s?)? ([0-9]{1,9}) \s* , \s* (?:k\s?=\s?)? ([0-9]{1,9}) \s* [)\]]"
)
_NAME = rf"((?i:M[NP]V)) \s* {_INDICES}"
_PAIR = rf"\( d, \s? k \) \s? = \s? {_INDICES}"
_STATEMENT = re.compile(  # MNV(4,3) = -1/3, and
    rf"{_NAME} \s*+ ([=≈]?+) :? \s*+ (.{{1,2000}}?) (?: [\s,;.] | and )*+", re.VERBOSE
)
_LEFT_SIDE = re.compile(r"(M[NP]V)\s?\(\s?(\w+),\s?(\w+)\s?\)\s?=\s?\{?$")  # MNV(d,2) =
_CASE = re.compile(r"(?:if |for )?([a-z]) ?= ?([0-9]{1,9})[,.;]?")  # if d = 4,
_STAMP = re.compile(  # what may precede the fields: never a number, which could be a value
    r"""(?: \[[^\[\]=]*\] | [A-Za-z]+\s[0-9]+: | [^\s=0-9]+(?=\s)    # [INFO]  Run 3:  solved
          | [0-9]{4}-[0-9]{2}-[0-9]{2}T? | [0-9]+(?::[0-9]{2})+(?:[ ,.][0-9]{3,6}\b)?Z? ) \s*""",
    re.VERBOSE,
)
_REMARK = re.compile(r"([(\[][^=]*[a-z][^=]*[)\]]|(in|after) [0-9.]+ ?[a-z]+|[A-Za-z]+)?\.?")


class LogLine(NamedTuple):
    """`fields` has the values by their names. `title` is what stands before them, if it matters."""

    title: str
    fields: dict[str, str]
    is_complete: bool  # nothing but a remark follows the fields

    @property
    def is_claim(self) -> bool:
        """Whether one field is d, and another is a volume."""
        labels = [read_label(name) or NO_LABEL for name in self.fields]
        return any(x.axes == ("d",) for x in labels) and any(x.role == "value" for x in labels)


def statements(row: Row, *, bare: bool = False) -> list[Claim]:
    """The claims of a row such as MNV(4,3) = -1/3. With `bare` it needs no sign =."""
    if not any("v" in cell.text.lower() for cell in row[:9]) or any(cell.fault for cell in row):
        return []
    claims = []
    for piece in filter(None, re.split("(?i)(?=M[NP]V)", _text_of(row))):
        if not (match := _STATEMENT.fullmatch(piece)):
            return []
        quantity, d, k, relation, value = match.groups()
        if not (bare or relation) or not numbers_in(value):
            return []
        cell = next((cell for cell in row if value in plain(cell.text)), row[0])
        claims.append(Claim(cell, value, quantity.upper(), int(d), int(k)))
    return claims


def spelled_out(table: Table) -> list[Row]:
    """Its rows, with each case like "-1 | if d = 4" after "MNV(d,2) =" as "MNV(4,2) = -1"."""
    left = _LEFT_SIDE.search(plain("".join(table.context[:1]))) if table.in_formula else None
    if not left:
        return table.rows
    rows = list(table.rows)
    for i, row in enumerate(rows):
        case = _CASE.fullmatch(plain(row[1].text)) if len(row) == 2 else None
        if case and case[1] in left.groups() and not row[1].fault:
            quantity, d, k = (case[2] if part == case[1] else part for part in left.groups())
            value = plain(row[0].text).rstrip(",")
            if numbers_in(value) and f"{d}{k}".isdigit():
                rows[i] = [row[0]._replace(text=f"{quantity}({d},{k}) = {value}")]
    return rows


def log_line(row: Row) -> LogLine | None:
    """The row as two or more named fields, which a few stamps may precede.

    >>> from certifier.documents import Cell
    >>> log_line([Cell("12:00 solved d = 4, min volume = -9/7, time: 0.1 s", "")]).fields
    {'d': '4', 'min volume': '-9/7', 'time': '0.1'}
    """
    if not any("=" in x.text or ":" in x.text for x in row[:9]):
        return None
    text = re.sub(_NAME, r"d=\2, k=\3, \1", _text_of(row), flags=re.VERBOSE)
    text = re.sub(_PAIR, r"d=\1, k=\2", text, flags=re.VERBOSE)
    text = re.sub(r'^\((.*)\)$|^\[1\] "(.*)"$', r"\1\2", text)  # as Julia and R print it
    if len(text) > _MAX_LINE or text.count("=") + text.count(":") < 2:
        return None
    starts = [0]
    while len(starts) <= _MAX_STAMPS and (stamp := _STAMP.match(text, starts[-1])):
        starts.append(stamp.end())
    readings = [_fields(text[:start], text[start:]) for start in starts]
    readings = [line for line in readings if len(line.fields) > 1]
    return max(readings, key=lambda x: (x.is_complete, _count_labels(x)), default=None)


def _fields(stamps: str, text: str) -> LogLine:
    assignments, text = leading_assignments(text)
    pairs = [(assignment.name, assignment.value) for assignment in assignments]
    ends_well = bool(_REMARK.fullmatch(text)) and not names_volume(text)
    fields = dict(pairs)
    is_complete = ends_well and len(fields) == len(set(pairs))
    if "d" in fields:
        fields.pop("n", None)  # it counts something else
    said = read_prose(stamps if pairs else "")
    return LogLine(stamps if said.k or said.quantity else "", fields, is_complete)


def _count_labels(line: LogLine) -> int:
    return sum(read_label(name) is not None for name in line.fields)


def log_blocks(rows: list[Row], lines: dict[int, LogLine]) -> Iterator[tuple[Block, list[int]]]:
    """Successive lines with the same names as a block, and their places among the rows.

    One line makes a block only if it is a claim, even when it is repeated, as a header may be.
    """

    def heading(i: int) -> tuple[str, ...]:
        return (lines[i].title, *lines[i].fields) if i in lines and lines[i].is_complete else ()

    titles: list[str] = []
    for shared, group in groupby(range(len(rows)), key=heading):
        first, *_ = places = list(group)
        if shared and (lines[first].is_claim or any(lines[i] != lines[first] for i in places)):
            title, *names = shared
            header = [rows[first][0]._replace(text=name, fault=None) for name in names]
            body = [_values(rows[i], lines[i]) for i in places]
            yield Block([title] if title else titles, [header], body, is_log=True), places
        else:
            texts = (_text_of(rows[i]) for i in places[::-1] if not any(map(is_numeric, rows[i])))
            titles = [*filter(None, texts), *titles][:2]


def _values(row: Row, line: LogLine) -> Row:
    """A fault anywhere in the line may be in any of its fields."""
    fault = next((cell.fault for cell in row if cell.fault), None)
    return [row[0]._replace(text=value, fault=fault) for value in line.fields.values()]


def _text_of(row: Row) -> str:
    distinct = {id(cell): cell for cell in row}.values()  # a spanning cell is repeated
    return " ".join(filter(None, (plain(cell.text) for cell in distinct)))
