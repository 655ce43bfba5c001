"""Plain text whose columns are set off by bars."""

import re
from bisect import bisect_left
from itertools import groupby

from ...model.cells import Vocabulary
from ...model.fields import (
    BARS,
    Line,
    Record,
    flaws_of,
    has_bars,
    is_rule,
    unwrapped,
)
from .aligned import spaced


def barred(lines: list[Line], vocabulary: Vocabulary) -> list[Record]:
    """Fields between bars, a paragraph at a time."""
    groups = (list(group) for _, group in groupby(lines, key=lambda line: not line.text.strip()))
    return [record for paragraph in groups for record in _barred(paragraph, vocabulary)]


def _barred(lines: list[Line], vocabulary: Vocabulary) -> list[Record]:
    """The bars may only set off groups of columns."""
    rows = [line for line in lines if not is_rule(line.text)]
    walls = max((_walls(line.text) for line in rows), key=len, default=[])
    records = [Record(line.number, _between_bars(line.text, walls)) for line in rows]
    if not (faults := flaws_of(records, vocabulary)) or not walls:
        return unwrapped(records)
    without = str.maketrans(BARS, " " * len(BARS))
    other = spaced([Line(n, text.translate(without)) for n, text in rows], vocabulary)
    widths = [max((len(record.fields) for record in x), default=0) for x in (records, other)]
    finer = widths[1] > widths[0]
    return other if finer and 2 * flaws_of(other, vocabulary) < faults else unwrapped(records)


def _walls(text: str) -> list[int]:
    return [match.start() for match in re.finditer(rf"(?<!\\)[{BARS}]", text)]


def _between_bars(text: str, walls: list[int]) -> list[str]:
    if not has_bars(text):
        return [text] if text.strip() else []
    if re.search(r"^\s*\|\|\s| \|\| | !! ", text):  # wikis
        return re.split(r"\|\||!!", text.strip().strip("|!"))
    own = _walls(text)
    fields = [text[a + 1 : b] for a, b in zip([-1, *own], [*own, len(text)], strict=True)]
    if len(own) < len(walls) and own and {*own} <= {*walls} and own[-1] == walls[-1]:
        at = [-1, *(bisect_left(walls, wall) for wall in own), len(walls)]
        fields = [x for x, a, b in zip(fields, at, at[1:], strict=False) for _ in range(b - a)]
    return fields[1:] if _has_left_border(text) else fields


def _has_left_border(text: str) -> bool:
    """Whether the first bar is a border, as in "  | 3 | 1 |", and not the end of a blank cell."""
    has_right_border = text.rstrip()[-1] in BARS
    return text[0] in BARS or (has_right_border and bool(re.match(rf"\s{{1,4}}[{BARS}]", text)))
