"""From the lines of a frame to its rows of cells."""

from itertools import chain, groupby, pairwise

from ....model.cells import Cell, Vocabulary
from ..text.ink import Rect, Sheet, around
from ..text.phrases import Phrase, text_of
from ..text.rules import ends_on_walls
from .columns import Columns, Row
from .frames import Frame

_BESIDE = 3  # points from an entry, within which a line may be its minus
_PADDING = 1.5  # points by which a rule of the table is wider than a column's entries


class Tabulation:
    """The `rows` of a frame, with the places of its `columns` and of the rows, their `heights`.

    A cell's location is its row and column, counted from 1.
    """

    def __init__(self, sheet: Sheet, frame: Frame, vocabulary: Vocabulary) -> None:
        columns = Columns(sheet, frame, vocabulary)
        self.columns, self._rules = columns.boxes, columns.rules
        self._strays = self._strays_in(frame, sheet)
        bands = (list(band) for _, band in groupby(_unwrapped(columns.lines()), key=self._band))
        rows = [row for band in bands for row in _regrouped(band, vocabulary)]
        self.heights = [around([x.box for cell in row.values() for x in cell]) for row in rows]
        self.rows = [self._cells(row, i) for i, row in enumerate(rows)]

    def _cells(self, row: Row, i: int) -> list[Cell]:
        cells: list[Cell] = []
        for j, column in enumerate(self.columns):
            phrases = row.get(j, [])
            if phrases and phrases is row.get(j - 1):
                cells.append(cells[-1])
                continue
            blank = self.heights[i]._replace(x0=column.x0, x1=column.x1)
            fault = self._fault(phrases, around([phrase.box for phrase in phrases] or [blank]))
            if i and phrases and phrases is row.get(j + 1) and phrases[0].is_number:
                fault = "it lies across columns"
            cells.append(Cell(text_of(phrases), f"row {i + 1}, column {j + 1}", fault=fault))
        return cells

    def _fault(self, phrases: list[Phrase], area: Rect) -> str | None:
        if sum(phrase.is_number for phrase in phrases) > 1 and "(" not in text_of(phrases):
            return "it holds several numbers"
        is_worded = phrases and not any(phrase.is_figure for phrase in phrases)
        for mark in self._strays:
            is_near = (
                area.overlap(mark) > (-_BESIDE if phrases else 0) and area.distance(mark) < 1.5
            )
            surrounds = mark.holds(area.x0, area.top + 1) and mark.holds(area.x1, area.bottom - 1)
            underlines = is_worded and mark.top == mark.bottom > phrases[0].axis + 1
            if is_near and not (surrounds or underlines):
                return "it has a line or a picture that is no part of a fraction"
        return next((phrase.spelled[1] for phrase in phrases if phrase.spelled[1]), None)

    def _band(self, row: Row) -> int:
        """How many rules that cross the first column are above the row."""
        x, y = self.columns[0].middle, row[max(row)][0].axis
        return sum(rule.top < y and rule.x0 < x < rule.x1 for rule in self._rules)

    def _strays_in(self, frame: Frame, sheet: Sheet) -> list[Rect]:
        """Marks, short lines, and brackets that are within a cell rather than around the body."""
        marks = [mark for mark in sheet.marks if frame.box.holds(*mark.centre)]
        for fence in sheet.fences:
            held = sum(fence.top < line[0].axis < fence.bottom for line in frame.lines)
            marks += [fence] if 2 * held < len(frame.lines) else []
        numbers = [phrase.box for phrase in frame.phrases if phrase.is_number]
        walls = sorted(sheet.verticals)
        for rule in self._rules:
            margins = [min(x.x0 - rule.x0, rule.x1 - x.x1) for x in self.columns]
            covers_columns = sum(margin > -1 for margin in margins) > 1 or max(margins) > _PADDING
            if not (covers_columns or ends_on_walls(rule, walls)):
                marks += [rule] if any(x.overlap(rule) > -_BESIDE for x in numbers) else []
        return marks


def _unwrapped(lines: list[Row]) -> list[Row]:
    """The rows, if they were drawn cell by cell, and otherwise the lines.

    A row then ends where the drawing turns back to an earlier column. Its cells may have several
    lines, and its key may stand lower, as it spans the next rows too.
    """
    spots = {line[j][0].order: (i, j) for i, line in enumerate(lines) for j in reversed(line)}
    sweeps: list[dict[int, Row]] = []  # each by line
    reached = 0
    for _, (i, j) in sorted(spots.items()):
        if not sweeps or j < reached:
            sweeps.append({})
        sweeps[-1].setdefault(i, {}).update({k: x for k, x in lines[i].items() if x is lines[i][j]})
        reached = j
    rows: list[tuple[list[int], Row]] = []  # each with its lines
    for sweep in sweeps:
        own = [sweep[i] for i in sorted(sweep)]
        if _is_one_row(own):
            rows.append((sorted(i for i in sweep if max(sweep[i]) > 0), _stacked(own)))
        else:
            rows += [([i], line) for i, line in sweep.items()]
    rows.sort(key=lambda row: row[0])
    are_apart = all(upper[-1] < lower[0] for (upper, _), (lower, _) in pairwise(rows))
    return [row for _, row in rows] if are_apart else lines


def _is_one_row(lines: list[Row]) -> bool:
    """They are not if they are drawn column by column, or have a heading or a note of their own."""
    cells = _stacked(lines)
    first = min(cells)
    if len(lines) == 1 or len(cells) == 1:
        return False
    is_headed = lines[0].keys() == {first} and first in lines[1] and len(lines[1]) > 1
    spanned = {j for line in lines for j in line if line.get(j + 1) is line[j]}
    is_grouped = any(sum(j in line for line in lines) > 1 for j in spanned)
    is_noted = any(x.is_figure and y.words for cell in cells.values() for x, y in pairwise(cell))
    keys = sum(phrase.is_figure for phrase in cells[first])
    are_full = all(line.keys() == cells.keys() for line in lines)
    return not (is_headed or is_grouped or is_noted or keys > (0 if are_full else 1))


def _stacks(lines: list[Row]) -> dict[int, list[list[Phrase]]]:
    return {j: [line[j] for line in lines if j in line] for j in set().union(*lines)}


def _stacked(lines: list[Row]) -> Row:
    stacks = _stacks(lines).items()
    return {j: stack[0] if len(stack) == 1 else list(chain(*stack)) for j, stack in stacks}


def _regrouped(rows: list[Row], vocabulary: Vocabulary) -> list[Row]:
    """Between two rules, a single entry in the first column makes all lines belong to it."""
    stacks = _stacks(rows)
    if len(rows) == 1 or len(stacks.get(0, ())) != 1:
        return rows
    (key,), several = stacks[0], [text_of(stack[0]) for stack in stacks.values() if len(stack) > 1]
    is_wrapped = all(text.count("(") > text.count(")") for text in several)
    if is_wrapped or len(several) == 1:  # rows that share a key differ in a second key and a value
        return [_stacked(rows)]
    if vocabulary.names_axis(text_of(key)):
        return rows
    return [row | {0: key} for row in rows if row.keys() != {0}]
