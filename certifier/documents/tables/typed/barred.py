"""Plain text whose columns are set off by bars, as in "| 4 | -9/7 |"."""

import re
from itertools import pairwise

from ...model.cells import Vocabulary
from ...model.fields import BARS, has_bars, is_rule
from .aligned import cut_at_spaces
from .records import (
    Line,
    Record,
    count_flaws,
    paragraphs_and_gaps,
    width_of,
    with_wrapped_cells_joined,
)

_BAR = re.compile(rf"(?<!\\)[{BARS}]")
_BARS_TO_SPACES = str.maketrans(BARS, " " * len(BARS))
_WIKI_ROW = re.compile(r"^\s*\|\|\s| \|\| | !! ")  # "| 4 || -9/7" or "! d !! MNV"

# A bar after this much indentation may be a table's border, as in a code block. One further right
# is the end of a blank cell.
_DEEPEST_BORDER = 4
# Bars are the author's own word on the columns. Cutting at spaces must give this many times fewer
# flaws to overrule them.
_GAIN_TO_OVERRULE_BARS = 2


def cut_at_bars(lines: list[Line], vocabulary: Vocabulary) -> list[Record]:
    """Return the records of the lines. Each paragraph has columns of its own."""
    records = []
    for paragraph in paragraphs_and_gaps(lines):
        records += _cut_paragraph(paragraph, vocabulary)
    return records


def _cut_paragraph(lines: list[Line], vocabulary: Vocabulary) -> list[Record]:
    """Cut at the bars, unless they only set off groups of columns, as in "4 | -9/7  2"."""
    rows = [line for line in lines if not is_rule(line.text)]
    all_bars = max((_bar_positions(row.text) for row in rows), key=len, default=[])
    at_bars = [Record(row.number, _fields(row.text, all_bars)) for row in rows]
    flaws = count_flaws(at_bars, vocabulary)
    if flaws and all_bars:
        without_bars = [Line(row.number, row.text.translate(_BARS_TO_SPACES)) for row in rows]
        at_spaces = cut_at_spaces(without_bars, vocabulary)
        is_finer = width_of(at_spaces) > width_of(at_bars)
        if is_finer and _GAIN_TO_OVERRULE_BARS * count_flaws(at_spaces, vocabulary) < flaws:
            return at_spaces
    return with_wrapped_cells_joined(at_bars)


def _bar_positions(text: str) -> list[int]:
    return [bar.start() for bar in _BAR.finditer(text)]


def _fields(text: str, all_bars: list[int]) -> list[str]:
    """Cut one line. `all_bars` has the positions of the bars in the line that has most."""
    if not has_bars(text):
        return [text] if text.strip() else []
    if _WIKI_ROW.search(text):
        return re.split(r"\|\||!!", text.strip().strip("|!"))
    fields = _BAR.split(text)
    bars = _bar_positions(text)
    if bars and set(bars) < set(all_bars) and bars[-1] == all_bars[-1]:
        fields = _with_spans_repeated(fields, bars, all_bars)
    return fields[1:] if _has_left_border(text) else fields


def _with_spans_repeated(fields: list[str], bars: list[int], all_bars: list[int]) -> list[str]:
    """Repeat each field for every column that it spans, where a line lacks some of the bars.

    >>> _with_spans_repeated(["d", "MNV", ""], bars=[2, 10], all_bars=[2, 6, 10])
    ['d', 'MNV', 'MNV', '']
    """
    index_of = {position: index for index, position in enumerate(all_bars)}
    edges = [-1, *(index_of[bar] for bar in bars), len(all_bars)]
    repeated = []
    for field, (left, right) in zip(fields, pairwise(edges), strict=True):
        repeated += [field] * (right - left)
    return repeated


def _has_left_border(text: str) -> bool:
    """Tell whether the first bar is a border, as in "  | 3 | 1 |", or the end of a blank cell."""
    if text[0] in BARS:
        return True
    bare = text.strip()
    indent = len(text) - len(text.lstrip())
    return bare[0] in BARS and bare[-1] in BARS and indent <= _DEEPEST_BORDER
