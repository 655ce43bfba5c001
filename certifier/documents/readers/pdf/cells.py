"""From the runs inside a frame to rows and columns."""

from itertools import groupby, pairwise

from ...model.cells import Cell, Vocabulary
from .ink import Box, Sheet, around
from .rules import ends_on_walls
from .runs import Run, lines_of, text_of

Row = dict[int, list[Run]]  # by column. A spanning cell is the same list in each of its columns


class Tabulation:
    """The `columns` of a frame, and the `heights` of its rows once `cells` has found them."""

    def __init__(self, sheet: Sheet, frame: Box, runs: list[Run], vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        self._sheet, self._frame = sheet, frame
        self._lines = [_remarks_joined(line, vocabulary) for line in lines_of(runs)]
        self._rules = [
            r for r in sheet.horizontals if r.overlap(frame) > 0 and r.distance(frame) < 1
        ]
        self._walls = [
            r for r in sheet.verticals if r.overlap(frame) > -1 and r.distance(frame) < 0
        ]
        self._top = next((i for i, line in enumerate(self._lines) if _is_full(line, vocabulary)), 0)
        self.columns = self._merged(self._find_columns())
        self.heights: list[Box] = []

    def cells(self) -> list[list[Cell]]:
        """The grid. A cell's location is its row and column, counted from 1."""
        placed = [self._place(i) for i in range(len(self._lines))]
        bands = groupby(zip(self._lines, placed, strict=True), key=lambda pair: self._band(pair[0]))
        rows = [
            row
            for _, band in bands
            for row in _regrouped([row for _, row in band], self._vocabulary)
        ]
        rows = _with_corner(_unwrapped(rows), self._vocabulary)
        strays, grid = self._strays(), []
        for i, row in enumerate(rows, start=1):
            cells: list[Cell] = []
            height = around([run.box for runs in row.values() for run in runs])
            self.heights.append(height)
            for j, column in enumerate(self.columns):
                runs = row.get(j, [])
                if runs and runs is row.get(j - 1):
                    cells.append(cells[-1])
                    continue
                area = around([run.box for run in runs] or [Box(*column[:2], *height[2:])])
                fault = next((run.spelled[1] for run in runs if run.spelled[1]), None)
                worded = runs and not any(run.is_figure for run in runs)  # it may be underlined
                near = (x for x in strays if not (worded and x.top == x.bottom > runs[0].axis + 1))
                if any(_disturbs(stray, area, 3 if runs else 0) for stray in near):
                    fault = "it has a line or a picture that is no part of a fraction"
                if sum(run.is_number for run in runs) > 1 and "(" not in text_of(runs):
                    fault = "it holds several numbers"
                if runs and runs is row.get(j + 1) and runs[0].is_number and i > 1:
                    fault = "it lies across columns"
                cells.append(Cell(text_of(runs), f"row {i}, column {j + 1}", fault=fault))
            grid.append(cells)
        return grid

    def _find_columns(self) -> list[Box]:
        """The fullest lines set the columns. A run across several of them is a spanning cell."""
        body = sorted(self._lines[self._top :], key=len, reverse=True)
        fullest = ([run.box for run in line] for line in body if len(line) == len(body[0]))
        columns = [around(list(boxes)) for boxes in zip(*fullest, strict=True)]
        if any(left.x1 > right.x0 for left, right in pairwise(columns)):
            columns = []
        for line in body + self._lines[: self._top]:
            for run in line:
                met = [j for j, column in enumerate(columns) if column.overlap(run.box) > 0]
                spanning = not run.is_number and (len(line) == 1 or line not in body)
                inner = run.words > 1 or run.box.x0 > min(columns, default=run.box).x0
                if not met and not (spanning and columns and inner):
                    columns.append(run.box)
                elif len(met) == 1 and not spanning:
                    columns[met[0]] = around([columns[met[0]], run.box])
        return sorted(columns)

    def _merged(self, columns: list[Box]) -> list[Box]:
        """Entries of one column may be aligned in different ways, and then never share a line.

        A part that could belong to either neighbour is left alone, unless it all but touches one:
        a spreadsheet sets numbers flush right and text flush left, so that is where a cell ends.
        """
        lines = list(enumerate(self._lines))[self._top :]
        users = [
            {i for i, line in lines if any(column.overlap(run.box) > 0 for run in line)}
            for column in columns
        ]
        fit = [
            bool(one and other and not one & other and self._top in one | other)
            and not any(left.x1 <= wall.x0 <= right.x0 for wall in self._walls)
            for (left, one), (right, other) in pairwise(zip(columns, users, strict=True))
        ]
        em = self._lines[self._top][0].size
        tight = [right.x0 - left.x1 < em / 2 for left, right in pairwise(columns)]
        fit = [fit[j] and not (tight[j] and _has_rival(fit, j)) for j in range(len(fit))]
        merged = columns[:1]
        for j, column in enumerate(columns[1:]):
            alone = fit[j] and not _has_rival(fit, j)
            merged.append(around([merged.pop(), column]) if alone else column)
        return merged

    def _place(self, i: int) -> Row:
        row: Row = {}
        for run in self._lines[i]:
            met = [j for j, column in enumerate(self.columns) if column.overlap(run.box) > 0]
            if i < self._top:
                met = self._span(run, i, set(row)) or met
            gaps = [-column.overlap(run.box) for column in self.columns]
            met = met or [gaps.index(min(gaps))]
            shared = next((row[j] for j in met if j in row), [])
            shared.append(run)
            row |= dict.fromkeys(met, shared)
        return row

    def _span(self, run: Run, i: int, taken: set[int]) -> list[int]:
        """The columns under an upper header: by its own rule, by walls, or else by its centring."""
        others = [other.box.middle for other in self._lines[i] if other is not run]
        walls = [wall.x0 for wall in self._walls if wall.top < run.axis < wall.bottom]
        free = [
            j
            for j, column in enumerate(self.columns)
            if j not in taken and not self._is_key(column)
        ]
        left = max((x for x in walls if x < run.box.middle), default=self._frame.x0)
        right = min((x for x in walls if x > run.box.middle), default=self._frame.x1)
        under = [r for r in self._rules if 0 < r.top - run.axis < 1.3 * run.size]
        centred = [
            Box(self.columns[first].x0, self.columns[last].x1, 0, 0)
            for first in free
            for last in reversed(free)
            if first <= last
            and abs(self.columns[first].x0 + self.columns[last].x1 - 2 * run.box.middle) < run.size
        ]
        if self._is_key(run.box) and len(self._lines[i]) > 1:
            return []
        for box in [*under, *([Box(left, right, 0, 0)] if walls else []), *centred]:
            if box.x0 < run.box.middle < box.x1 and not any(box.x0 < x < box.x1 for x in others):
                return [j for j in free if box.x0 < self.columns[j].middle < box.x1]
        return []

    def _is_key(self, box: Box) -> bool:
        """Whether it is in the first column, or in one that is headed d or k."""
        heads = [run for run in self._lines[self._top] if box.overlap(run.box) > 0]
        named = any(self._vocabulary.names_axis(run.text) for run in heads)
        return named or box.overlap(self.columns[0]) > 0

    def _band(self, line: list[Run]) -> int:
        """How many rules that cross the first column are above the line."""
        x = self.columns[0].middle
        return sum(rule.top < line[0].axis and rule.x0 < x < rule.x1 for rule in self._rules)

    def _strays(self) -> list[Box]:
        """Marks and short lines inside the frame. A rule of the table covers whole columns."""
        marks = [
            mark
            for mark in self._sheet.marks
            if self._frame.holds(mark.middle, (mark.top + mark.bottom) / 2)
        ]
        runs = [run for line in self._lines for run in line]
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
                and any(run.is_number and run.box.overlap(rule) > -3 for run in runs)
            ):
                marks.append(rule)
        return marks


def _has_rival(fit: list[bool], j: int) -> bool:
    return sum(fit[max(j - 1, 0) : j + 2]) > 1


def _unwrapped(rows: list[Row]) -> list[Row]:
    """The lines of one cell are drawn one after another, where those of a column are not."""
    orders = sorted({run.order for row in rows for runs in row.values() for run in runs})
    following = dict(pairwise(orders))
    result = rows[:1]
    for row in rows[1:]:
        above = result[-1]
        shared = above.keys() & row.keys()
        wrapped = all(following.get(above[j][-1].order) == row[j][0].order for j in shared)
        noted = any(above[j][-1].is_figure and row[j][0].words for j in shared)  # as by "continued"
        if shared and 0 not in shared and wrapped and not noted:
            result[-1] = above | row | {j: above[j] + row[j] for j in shared}
        else:
            result.append(row)
    return result


def _with_corner(rows: list[Row], vocabulary: Vocabulary) -> list[Row]:
    """The name of the first column may stand on a line of its own, amid the header."""
    for i, row in enumerate(rows[:4]):
        if row.keys() == {0} and vocabulary.names_axis(text_of(row[0])):
            for j in (i + 1, i - 1):
                other = rows[j] if 0 <= j < len(rows) else row
                if 0 not in other and not any(r.is_figure for x in other.values() for r in x):
                    return [x | row if x is other else x for x in rows if x is not row]
    return rows


def _remarks_joined(line: list[Run], vocabulary: Vocabulary) -> list[Run]:
    """A remark beside the numbers of a row may be justified, with spaces as wide as any gap."""
    if not line[0].is_figure:
        return line
    runs = line[:1]
    for run in line[1:]:
        remark = runs[-1].words and not vocabulary.is_label(runs[-1].text) and run.text[0].isalpha()
        if (
            remark
            and run.box.x0 - runs[-1].box.x1 < 3 * run.size
            and not vocabulary.is_key(run.text)
        ):
            run = Run(runs.pop().glyphs + run.glyphs)
        runs.append(run)
    return runs


def _disturbs(mark: Box, area: Box, reach: float) -> bool:
    """Whether the mark is in or beside the area, rather than a ground or a border around it."""
    surrounds = mark.holds(area.x0, area.top + 1) and mark.holds(area.x1, area.bottom - 1)
    return area.overlap(mark) > -reach and area.distance(mark) < 1.5 and not surrounds


def _is_full(line: list[Run], vocabulary: Vocabulary) -> bool:
    """Whether it is a row of the body or the lowest of the header, rather than a group heading."""
    return any(run.is_number for run in line) or (
        len(line) > 1 and any(vocabulary.names_axis(run.text) for run in line)
    )


def _regrouped(rows: list[Row], vocabulary: Vocabulary) -> list[Row]:
    """Between two rules, a single entry in the first column makes all lines belong to it."""
    if len(rows) == 1 or sum(0 in row for row in rows) != 1:
        return rows
    stacks = {j: [row[j] for row in rows if j in row] for j in set().union(*rows)}
    several = [stack for stack in stacks.values() if len(stack) > 1]
    wrapped = all(text_of(stack[0]).count("(") > text_of(stack[0]).count(")") for stack in several)
    if wrapped or len(several) == 1:  # rows that share a key differ in a second key and a value
        return [{j: [run for runs in stack for run in runs] for j, stack in stacks.items()}]
    (key,) = stacks[0]
    if vocabulary.names_axis(text_of(key)):
        return rows
    return [row | {0: key} for row in rows if row.keys() != {0}]
