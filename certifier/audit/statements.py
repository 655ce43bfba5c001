"""Rows that need no header: `MNV(4,3) = -1/3`, and the lines of a log, `d=4 k=3 MNV=-1/3 t=0.1`."""

import re
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from ..documents.model.spelling import plain
from .blocks import Block, Row, is_numeric
from .claims import Claim
from .labels import NO_LABEL, read_label
from .numbers import numbers_in
from .prose import names_volume, read_prose

_MAX_LINE = 1000  # characters
_NAME = (
    r"(M[NP]V) \s* \( \s* (?:d\s?=\s?)? ([0-9]{1,9}) \s* , \s* (?:k\s?=\s?)? ([0-9]{1,9}) \s* \)"
)
_STATEMENT = re.compile(  # MNV(4,3) = -1/3, and
    rf"{_NAME} \s*+ ([=≈]?+) :? \s*+ (.{{1,2000}}?) (?: [\s,;.] | and )*+", re.VERBOSE
)
_FIELD = re.compile(  # Time (s) = 0.10,
    r"""(?P<name> [^\W\d] (?: [^=:,;|()\[\]] | \([^()=]*\) | \[[^\[\]=]*\] ){0,40}? ) \s? [=:] \s?
        (?P<value> \([^()]*\) | \[[^\[\]]*\]
                 | (?:[-≈]\s)? [^\s,;:|=]++ (?:,[0-9]+)?     # -9/7 or -1,29
                   (?:\s[0-9]+/[0-9]+)?                      # the rest of -1 2/7
                   (?:\s≈\s?[-0-9.]+ | \s\([-0-9.]+\))? )    # the same as a decimal
        (?:\s (?:m?s|sec\w*) \b (?!\s?[=:]))? (?:->|=>|[\s,;:|→])*+""",
    re.VERBOSE,
)
_STAMP = re.compile(r"(\[[^\[\]=]*\]|[^\s=]+(?= )) *")  # [INFO], a time, or a word like "solved"
_REMARK = re.compile(r"([(\[][^=]*[a-z][^=]*[)\]]|(in|after) [0-9.]+ ?[a-z]+|[A-Za-z]+)?\.?")


class LogLine(NamedTuple):
    """`fields` has the values by their names. `title` is what stands before them, if it matters."""

    row: Row
    title: str
    fields: dict[str, str]
    is_complete: bool  # nothing but a remark follows the fields


def statements(row: Row, *, bare: bool = False) -> list[Claim]:
    """The claims of a row such as MNV(4,3) = -1/3. With `bare` it needs no sign =."""
    if not any("V" in cell.text for cell in row[:9]) or any(cell.fault for cell in row):
        return []
    claims = []
    for piece in filter(None, re.split("(?=M[NP]V)", _text_of(row))):
        if not (match := _STATEMENT.fullmatch(piece)):
            return []
        quantity, d, k, relation, value = match.groups()
        if not (bare or relation) or not numbers_in(value):
            return []
        cell = next((cell for cell in row if value in plain(cell.text)), row[0])
        claims.append(Claim(cell, value, quantity, int(d), int(k)))
    return claims


def log_line(row: Row) -> LogLine | None:
    """The row as named fields, if one of them is d and another is a volume.

    >>> from ..documents.model.cells import Cell
    >>> log_line([Cell("[INFO] d = 4, min volume = -9/7, time: 0.1 s", "")]).fields
    {'d': '4', 'min volume': '-9/7', 'time': '0.1'}
    """
    if not any("=" in x.text or ":" in x.text for x in row[:9]) or any(x.fault for x in row):
        return None
    text = re.sub(_NAME, r"d=\2, k=\3, \1", _text_of(row)[:_MAX_LINE], flags=re.VERBOSE)
    start = 0
    for _ in range(6):  # a few stamps may come first
        pairs, end = [], start
        while field := _FIELD.match(text, end):
            pairs.append((field["name"].strip(), field["value"].removesuffix(".")))
            end = field.end()
        labels = [read_label(name) or NO_LABEL for name, _ in pairs]
        if any(x.axes == ("d",) for x in labels) and any(x.role == "value" for x in labels):
            fields, rest = dict(pairs), text[end:]
            is_remark = bool(_REMARK.fullmatch(rest)) and not names_volume(rest)
            is_complete = is_remark and len(fields) == len(set(pairs)) and len(text) < _MAX_LINE
            said = read_prose(text[:start])
            return LogLine(
                row, text[:start] if said.k or said.quantity else "", fields, is_complete
            )
        if not (stamp := _STAMP.match(text, start)):
            break
        start = stamp.end()
    return None


def log_blocks(rows: list[Row], lines: dict[int, LogLine]) -> Iterator[Block]:
    """The lines, given by their place among the rows, as blocks with the names for a header."""
    titles: list[str] = []

    def heading(i: int) -> tuple[str, ...]:
        return (lines[i].title, *lines[i].fields) if i in lines else ()

    for shared, places in groupby(range(len(rows)), key=heading):
        if not shared:
            texts = [_text_of(rows[i]) for i in places if not any(map(is_numeric, rows[i]))]
            titles = [*filter(None, texts[::-1]), *titles][:2]
            continue
        title, *names = shared
        group = [lines[i] for i in places]
        header = [group[0].row[0]._replace(text=name) for name in names]
        body = [[x.row[0]._replace(text=value) for value in x.fields.values()] for x in group]
        yield Block([title] if title else titles, [header], body, is_log=True)


def _text_of(row: Row) -> str:
    distinct = {id(cell): cell for cell in row}.values()  # a spanning cell is repeated
    return " ".join(filter(None, (plain(cell.text) for cell in distinct)))
