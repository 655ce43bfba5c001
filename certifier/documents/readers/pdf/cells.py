"""From the phrases inside a frame to rows and columns."""

from collections import Counter
from itertools import groupby, pairwise

from ...model.cells import Cell, Vocabulary
from .frames import Frame
from .ink import Rect, Sheet, around
from .phrases import Phrase, text_of
from .rules import ends_on_walls

Row = dict[int, list[Phrase]]  # by column. A spanning cell is the same list in each of its columns


class Tabulation:
    """The `columns` of a frame, and the `heights` of its rows once `cells` has found them."""

    def __init__(self, sheet: Sheet, frame: Frame, vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        box = self._frame = frame.box
        self._sheet = sheet
        self._lines = [_remarks_joined(line, vocabulary) for line in frame.lines]
        self._rules = [r for r in sheet.horizontals if r.overlap(box) > 0 and r.distance(box) < 1]
        self._walls = [r for r in sheet.verticals if r.overlap(box) > -1 and r.distance(box) < 0]
        self._top = next((i for i, line in enumerate(self._lines) if _is_full(line, vocabulary)), 0)
        self.columns = self._merged(self._find_columns())
        self.heights: list[Rect] = []

    def cells(self) -> list[list[Cell]]:
        """The grid. A cell's location is its row and column, counted from 1."""
        placed = _unwrapped([self._place(i) for i in range(len(self._lines))], self._vocabulary)
        bands = (list(band) for _, band in groupby(placed, key=self._band))
        rows = [row for band in bands for row in _regrouped(band, self._vocabulary)]
        strays, grid = self._strays(), []
        for i, row in enumerate(rows, start=1):
            cells: list[Cell] = []
            height = around([phrase.box for phrases in row.values() for phrase in phrases])
            self.heights.append(height)
            for j, column in enumerate(self.columns):
                phrases = row.get(j, [])
                if phrases and phrases is row.get(j - 1):
                    cells.append(cells[-1])
                    continue
                area = around(
                    [phrase.box for phrase in phrases] or [Rect(*column[:2], *height[2:])]
                )
                fault = next((phrase.spelled[1] for phrase in phrases if phrase.spelled[1]), None)
                worded = phrases and not any(
                    phrase.is_figure for phrase in phrases
                )  # it may be underlined
                near = (
                    x for x in strays if not (worded and x.top == x.bottom > phrases[0].axis + 1)
                )
                if any(_disturbs(stray, area, 3 if phrases else 0) for stray in near):
                    fault = "it has a line or a picture that is no part of a fraction"
                if sum(phrase.is_number for phrase in phrases) > 1 and "(" not in text_of(phrases):
                    fault = "it holds several numbers"
                if phrases and phrases is row.get(j + 1) and phrases[0].is_number and i > 1:
                    fault = "it lies across columns"
                cells.append(Cell(text_of(phrases), f"row {i}, column {j + 1}", fault=fault))
            grid.append(cells)
        return grid

    def _find_columns(self) -> list[Rect]:
        """The fullest lines set the columns. A phrase across several of them is a spanning cell."""
        if all(len(line) == 1 for line in self._lines) and self._lines[-1][0].is_figure:
            return [around([line[0].box for line in self._lines])]
        body = sorted(self._lines[self._top :], key=len, reverse=True)
        fullest = ([phrase.box for phrase in line] for line in body if len(line) == len(body[0]))
        columns = [around(list(boxes)) for boxes in zip(*fullest, strict=True)]
        if any(left.x1 > right.x0 for left, right in pairwise(columns)):
            columns = []
        for line in body + self._lines[: self._top]:
            for phrase in line:
                met = [j for j, column in enumerate(columns) if column.overlap(phrase.box) > 0]
                spanning = not phrase.is_number and (len(line) == 1 or line not in body)
                inner = phrase.words > 1 or phrase.box.x0 > min(columns, default=phrase.box).x0
                if not met and not (spanning and columns and inner):
                    columns.append(phrase.box)
                elif len(met) == 1 and not spanning:
                    columns[met[0]] = around([columns[met[0]], phrase.box])
        return sorted(columns)

    def _merged(self, columns: list[Rect]) -> list[Rect]:
        """Entries of one column may be aligned in different ways, and then never share a line.

        A part that could belong to either neighbour is left alone, unless it all but touches one:
        a spreadsheet sets numbers flush right and text flush left, so that is where a cell ends.
        """
        lines = list(enumerate(self._lines))[self._top :]
        users = [
            {i for i, line in lines if any(column.overlap(phrase.box) > 0 for phrase in line)}
            for column in columns
        ]
        fit = [
            bool(one and other and not one & other and self._top in one | other)
            and not any(left.x1 <= wall.x0 <= right.x0 for wall in self._walls)
            for (left, one), (right, other) in pairwise(zip(columns, users, strict=True))
        ]
        em = self._lines[self._top][0].size
        tight = [right.x0 - left.x1 < em / 2 for left, right in pairwise(columns)]
        fit = [
            fit[j] and not (tight[j] and sum(fit[max(j - 1, 0) : j + 2]) > 1)
            for j in range(len(fit))
        ]
        joins: list[bool] = []
        for fits, group in groupby(fit):
            count = len(list(group))  # of the gaps in a chain; if it is odd, its columns pair off
            joins += [fits and count % 2 == 1 and j % 2 == 0 for j in range(count)]
        merged = columns[:1]
        for column, is_joined in zip(columns[1:], joins, strict=True):
            merged.append(around([merged.pop(), column]) if is_joined else column)
        return merged

    def _place(self, i: int) -> Row:
        row: Row = {}
        for phrase in self._lines[i]:
            met = [j for j, column in enumerate(self.columns) if column.overlap(phrase.box) > 0]
            if i < self._top:
                met = self._span(phrase, i, set(row)) or met
            gaps = [-column.overlap(phrase.box) for column in self.columns]
            met = met or [gaps.index(min(gaps))]
            shared = next((row[j] for j in met if j in row), [])
            shared.append(phrase)
            row |= dict.fromkeys(met, shared)
        return row

    def _span(self, phrase: Phrase, i: int, taken: set[int]) -> list[int]:
        """The columns under an upper header: by its own rule, by walls, or else by its centring."""
        others = [other.box.middle for other in self._lines[i] if other is not phrase]
        walls = [wall.x0 for wall in self._walls if wall.top < phrase.axis < wall.bottom]
        free = [
            j
            for j, column in enumerate(self.columns)
            if j not in taken and not self._is_key(column)
        ]
        left = max((x for x in walls if x < phrase.box.middle), default=self._frame.x0)
        right = min((x for x in walls if x > phrase.box.middle), default=self._frame.x1)
        under = [r for r in self._rules if 0 < r.top - phrase.axis < 1.3 * phrase.size]
        centred = [
            Rect(self.columns[first].x0, self.columns[last].x1, 0, 0)
            for first in free
            for last in reversed(free)
            if first <= last
            and abs(self.columns[first].x0 + self.columns[last].x1 - 2 * phrase.box.middle)
            < phrase.size
        ]
        if self._is_key(phrase.box) and len(self._lines[i]) > 1:
            return []
        for box in [*under, *([Rect(left, right, 0, 0)] if walls else []), *centred]:
            if box.x0 < phrase.box.middle < box.x1 and not any(box.x0 < x < box.x1 for x in others):
                return [j for j in free if box.x0 < self.columns[j].middle < box.x1]
        return []

    def _is_key(self, box: Rect) -> bool:
        """Whether it is in the first column, or in one that is headed d or k."""
        heads = [phrase for phrase in self._lines[self._top] if box.overlap(phrase.box) > 0]
        named = any(self._vocabulary.names_axis(phrase.text) for phrase in heads)
        return named or box.overlap(self.columns[0]) > 0

    def _band(self, row: Row) -> int:
        """How many rules that cross the first column are above the row."""
        x, y = self.columns[0].middle, min(phrases[0].axis for phrases in row.values())
        return sum(rule.top < y and rule.x0 < x < rule.x1 for rule in self._rules)

    def _strays(self) -> list[Rect]:
        """Marks and short lines inside the frame. A rule of the table covers whole columns."""
        marks = [
            mark
            for mark in self._sheet.marks
            if self._frame.holds(mark.middle, (mark.top + mark.bottom) / 2)
        ]
        phrases = [phrase for line in self._lines for phrase in line]
        marks += [  # brackets within a cell, rather than around the table's body
            fence
            for fence in self._sheet.fences
            if 2 * sum(fence.top < line[0].axis < fence.bottom for line in self._lines)
            < len(self._lines)
        ]
        for rule in self._rules:
            covered = [c for c in self.columns if rule.x0 < c.x0 + 1 and c.x1 - 1 < rule.x1]
            padded = any(rule.x0 < c.x0 - 1.5 and c.x1 + 1.5 < rule.x1 for c in covered)
            if (
                len(covered) < 2
                and not padded
                and not ends_on_walls(rule, self._sheet)
                and any(phrase.is_number and phrase.box.overlap(rule) > -3 for phrase in phrases)
            ):
                marks.append(rule)
        return marks


def _unwrapped(lines: list[Row], vocabulary: Vocabulary) -> list[Row]:
    """The lines, with those joined that are one row, as some of its cells have several lines.

    A row is drawn cell by cell, so it ends where the drawing turns back to an earlier column.
    """
    spots = {x.order: (i, j) for i, line in enumerate(lines) for j in line for x in line[j]}
    sweeps: list[list[tuple[int, int]]] = []
    for _, (i, j) in sorted(spots.items()):
        if not sweeps or j < sweeps[-1][-1][1]:
            sweeps.append([])
        sweeps[-1].append((i, j))
    counts, rows = Counter(i for i, _ in spots.values()), dict(enumerate(lines))
    for sweep in sweeps:
        first, last = min(sweep)[0], max(sweep)[0]
        is_whole = sum(counts[i] for i in range(first, last + 1)) == len(sweep)
        (start, column), own = sweep[0], {i for i, _ in sweep[1:]}
        if first < last and is_whole and _is_one_row(lines[first : last + 1]):
            rows[first] = _stacked([rows.pop(i) for i in range(first, last + 1)])
        elif column == 0 and len(own) == 1 and 0 not in rows.get(line := own.pop(), {0: []}):
            key = rows.get(start, {}).get(0)  # it spans several rows, and was drawn with this one
            if key and (start > line or vocabulary.names_axis(text_of(key))):
                rows[line][0] = rows[start].pop(0)
    return [rows[i] for i in sorted(rows) if rows[i]]


def _is_one_row(lines: list[Row]) -> bool:
    """They are not if they are drawn column by column, or have a heading or a note of their own."""
    columns = set().union(*lines)
    keys = [line[min(columns)] for line in lines if min(columns) in line]
    is_headed = lines[0].keys() == {min(columns)} and min(columns) in lines[1] and len(lines[1]) > 1
    spans = any(line.get(j + 1) is line[j] for line in lines for j in line)
    stacks = _stacked(lines).values()
    is_noted = any(x.is_figure and y.words for stack in stacks for x, y in pairwise(stack))
    has_keys = sum(key[0].is_figure for key in keys) > 1
    is_full = all(line.keys() == columns for line in lines) and any(x[0].is_figure for x in keys)
    return len(columns) > 1 and not (is_headed or spans or is_noted or has_keys or is_full)


def _stacked(lines: list[Row]) -> Row:
    return {j: [x for line in lines for x in line.get(j, ())] for j in set().union(*lines)}


def _remarks_joined(line: list[Phrase], vocabulary: Vocabulary) -> list[Phrase]:
    """A remark beside the numbers of a row may be justified, with spaces as wide as any gap."""
    if not line[0].is_figure:
        return line
    phrases = line[:1]
    for phrase in line[1:]:
        remark = (
            phrases[-1].words
            and not vocabulary.is_label(phrases[-1].text)
            and phrase.text[0].isalpha()
        )
        if (
            remark
            and phrase.box.x0 - phrases[-1].box.x1 < 3 * phrase.size
            and not vocabulary.is_key(phrase.text)
        ):
            phrase = Phrase(phrases.pop().glyphs + phrase.glyphs)
        phrases.append(phrase)
    return phrases


def _disturbs(mark: Rect, area: Rect, reach: float) -> bool:
    """Whether the mark is in or beside the area, rather than a ground or a border around it."""
    surrounds = mark.holds(area.x0, area.top + 1) and mark.holds(area.x1, area.bottom - 1)
    return area.overlap(mark) > -reach and area.distance(mark) < 1.5 and not surrounds


def _is_full(line: list[Phrase], vocabulary: Vocabulary) -> bool:
    """Whether it is a row of the body or the lowest of the header, rather than a group heading."""
    return any(phrase.is_number for phrase in line) or (
        len(line) > 1 and any(vocabulary.names_axis(phrase.text) for phrase in line)
    )


def _regrouped(rows: list[Row], vocabulary: Vocabulary) -> list[Row]:
    """Between two rules, a single entry in the first column makes all lines belong to it."""
    if len(rows) == 1 or sum(0 in row for row in rows) != 1:
        return rows
    stacks = {j: [row[j] for row in rows if j in row] for j in set().union(*rows)}
    several = [stack for stack in stacks.values() if len(stack) > 1]
    wrapped = all(text_of(stack[0]).count("(") > text_of(stack[0]).count(")") for stack in several)
    if wrapped or len(several) == 1:  # rows that share a key differ in a second key and a value
        return [_stacked(rows)]
    (key,) = stacks[0]
    if vocabulary.names_axis(text_of(key)):
        return rows
    return [row | {0: key} for row in rows if row.keys() != {0}]
