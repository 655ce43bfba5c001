"""Rows: the runs of a line that belong together, however far apart they stand.

Distance cannot tell two columns of a table from two columns of a page. The order of drawing can:
a column of a page is finished before the next is begun.
"""

import re
from bisect import bisect_left
from functools import cached_property
from itertools import pairwise

from ...model.cells import Vocabulary
from .captions import is_caption
from .ink import Box, around
from .runs import Run, lines_of

PROSE = 6  # words in one run
_PAGE_NUMBER = re.compile(r"(?:[A-Z][a-z]+ |[-–] )?[0-9]+(?: ?/ ?[0-9]+| [a-z]+ [0-9]+| [-–])?")
_TAG = re.compile(r"\((?:[A-Z]\.)?[0-9]+(?:\.[0-9]+)*[a-z]?\)")  # of an equation


class Row:
    """One run or more, from left to right."""

    def __init__(self, runs: list[Run], vocabulary: Vocabulary) -> None:
        self.runs, self._vocabulary = runs, vocabulary
        self.box = around([run.box for run in runs])
        self.axis, self.size, self.order = runs[0].axis, runs[0].size, runs[0].order
        self.figures = sum(run.is_figure for run in runs)

    @cached_property
    def is_text(self) -> bool:
        """Whether it is a caption or prose, rather than numbers with a remark beside them."""
        words = [run.words for run in self.runs]
        wordy = max(words) >= PROSE or (sum(words) > 3 * len(words) > 6 and not self.is_keyed)
        heading = len(self.runs) > 1 and self.names_axis and not self.figures
        return self.figures < 2 and ((wordy and not heading) or is_caption(self.runs[0]))

    @cached_property
    def is_keyed(self) -> bool:
        """Whether it names an axis or gives one a value, as a header does."""
        return any(self._vocabulary.is_key(run.text) for run in self._short)

    @cached_property
    def names_axis(self) -> bool:
        return any(self._vocabulary.names_axis(run.text) for run in self._short)

    @cached_property
    def is_labelled(self) -> bool:
        return any(not run.is_number and self._vocabulary.is_label(run.text) for run in self._short)

    @property
    def _short(self) -> list[Run]:
        return [run for run in self.runs if run.words < PROSE]

    @property
    def is_numeric(self) -> bool:
        """Whether it may be a row of a table's body. A numbered heading or item is none."""
        if len(self.runs) < 2 or not self.figures or self.is_text:
            return False
        first, second = self.runs[:2]
        return self.figures > 1 or not (first.is_figure and second.text[0].isalpha())


class Rows:
    """The rows of a sheet, from top to bottom, without running heads and numbers of equations."""

    def __init__(self, runs: list[Run], vocabulary: Vocabulary) -> None:
        drawn = sorted(runs, key=lambda run: run.order)
        places = {run: i for i, run in enumerate(drawn)}
        self.all: list[Row] = []
        self.margins = drawn[-1:] if _is_overprinted(drawn) else []
        lines = lines_of([run for run in runs if run not in self.margins])
        for i, line in enumerate(lines):
            inner = lines[1:2] if i == 0 else lines[i - 1 : i]
            if i in (0, len(lines) - 1) and _is_running(Row(line, vocabulary), inner):
                self.margins += line
                continue
            groups = [line[:1]]
            for left, right in pairwise(line):
                first, last = sorted((places[left], places[right]))
                if _is_parted(left, right, drawn[first + 1 : last]):
                    groups.append([])
                groups[-1].append(right)
            self.all += [Row(group, vocabulary) for group in groups]
        self.all.sort(key=lambda row: row.axis)

    def within(self, box: Box) -> list[Row]:
        """The rows whose height is within the box, and which reach into it."""
        start, end = (bisect_left(self.all, y, key=lambda r: r.axis) for y in (box.top, box.bottom))
        return [row for row in self.all[start:end] if row.box.overlap(box) > 0]


def _is_overprinted(drawn: list[Run]) -> bool:
    """Whether the page's number comes last, but lies within a table that overflows the page."""
    if len(drawn) < 2 or not drawn[-1].text.isdigit():
        return False
    before, last = drawn[-2:]
    return last.box.x1 < before.box.x0 and last.axis < before.box.bottom


def _is_running(row: Row, inner: list[list[Run]]) -> bool:
    """Whether the first or last line of a page is its number, or a title with one or a date."""
    if any(x.box.distance(row.box) < row.size and abs(x.size - row.size) < 1 for x, *_ in inner):
        return False
    texts = [run.text for run in row.runs]
    if len(texts) == 1:
        return bool(_PAGE_NUMBER.fullmatch(texts[0])) and not is_caption(row.runs[0])
    titled = any(run.words for run in row.runs) and re.search("[0-9]", "".join(texts))
    numbered = texts[0].isdigit() or texts[-1].isdigit()
    heading = row.is_keyed or is_caption(row.runs[0]) or (row.is_labelled and not numbered)
    return bool(titled) and row.figures < 2 and not heading


def _is_parted(left: Run, right: Run, between: list[Run]) -> bool:
    """Whether prose, another row or something to a side of both was drawn between the two.

    The number of an equation, or a small one of a line, is no part of a row either.
    """
    em, span = right.size, around([left.box, right.box])
    if right.box.x0 - left.box.x1 > 2 * em and any(_TAG.fullmatch(r.text) for r in (left, right)):
        return True
    if left.size < 0.65 * em and left.text.isdigit():
        return True
    prose = max(left.words, right.words) >= PROSE or is_caption(left) or is_caption(right)
    others = (run for run in between if abs(run.axis - left.axis) > em / 2)
    heights = set()
    for run in others:
        aside = run.box.overlap(span) < 0 or (run.words > 2 and run.box.distance(span) > 3 * em)
        if prose or aside or (run.is_figure and round(run.axis) in heights):
            return True
        heights.add(round(run.axis))
    return False
