"""From the cells of a sheet, in any format, to the grid that a person sees."""

import datetime
import math
import re
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from ...model.cells import Budget, Cell, Table
from ...model.colours import WHITE, Colour
from ...model.spelling import DATE_FAULT
from ...model.tex import embedded_text
from ..office.look import UNSEEN, Run, text_of
from .number_format import Shown, show

CONDITIONAL = "a conditional format or its number format may hide it"
_DIGITS = 15  # what a spreadsheet keeps of a number
_DATE = datetime.date | datetime.time | datetime.timedelta
_ALTERED = "its number format shows another number, or another sign, than the one that is stored"

Place = tuple[int, int]  # row and column, from 0


class Area(NamedTuple):
    """A rectangle of cells, with its last row and column."""

    top: int
    left: int
    bottom: int
    right: int

    def holds(self, row: int, column: int) -> bool:
        return self.top <= row <= self.bottom and self.left <= column <= self.right


class Style(NamedTuple):
    """`font` is a run without text. `paper` is None if it is not of one known colour."""

    font: Run = Run("")
    paper: Colour | None = WHITE
    number_format: str = "General"


class Sheet:
    """Collects cells, merged areas and what is hidden, in any order."""

    def __init__(self, file: str, title: str, budget: Budget) -> None:
        self._file, self._title, self._budget = file, title, budget
        self._cells: dict[Place, Cell] = {}
        self._blanked: dict[Place, Cell] = {}  # by their number format
        self.merged: list[Area] = []
        self.hidden_rows: list[range] = []
        self.hidden_columns: list[range] = []
        self.drawn_text: list[str] = []  # the lines in text boxes and shapes

    def put(self, place: Place, value: object, style: Style, shown: Shown | None = None) -> None:
        """Set a cell to a number, a date, a text or a list of runs.

        `shown` is for files that save what a number looks like, in place of its format.
        """
        is_number = isinstance(value, int | float) and not isinstance(value, bool)
        runs = value if isinstance(value, list) else [style.font._replace(text=str(value))]
        text, fault = embedded_text(text_of(runs)).strip(), None
        if value is None or not text:
            return
        number = float(value) if isinstance(value, int | float) and is_number else None
        shown = shown or show("" if number is None else number, style.number_format)
        if isinstance(value, _DATE) or (is_number and shown.is_date):
            text = text.removesuffix(" 00:00:00")
            fault = f"{text} {DATE_FAULT}"
        elif number is not None and math.isfinite(number):
            text, fault = _number(number, shown)
            text = text_of([style.font._replace(text=text)])
        elif shown.pattern.strip():
            text = shown.pattern.replace("@", text, 1)
        if any(run._replace(ink=shown.ink or run.ink).is_unseen(style.paper) for run in runs):
            fault = UNSEEN
        elif any(run.struck and run.text.strip() for run in runs):
            fault = "it is struck out"
        self._budget.spend(1)
        cells = self._cells if shown.pattern.strip() or shown.is_date else self._blanked
        cells[place] = self._cell(place, text, fault)

    def flag(self, place: Place, fault: str) -> None:
        """Make a cell unreadable."""
        self._cells[place] = self._cells.get(place, self._cell(place, "?"))._replace(fault=fault)

    def tables(self, *, visible: bool) -> list[Table]:
        """The grid, and a leftover for whatever is hidden or drawn on top."""
        cells, place = self._spread(), f"{self._file}:{self._title}"
        rows = _within({i for i, _ in cells}, self.hidden_rows)
        columns = _within({j for _, j in cells}, self.hidden_columns)
        seen = {at: c for at, c in cells.items() if at[0] not in rows and at[1] not in columns}
        kept = set(map(id, seen.values())) if visible else set()
        hidden = {at: cell for at, cell in (cells | self._blanked).items() if id(cell) not in kept}
        tables = []
        if seen and visible:
            tables.append(Table(self._grid(seen, rows, columns), place, self._title))
        if hidden:
            first = _address(min(hidden))
            reason = f"hidden cells do not count, from {first} on" if visible else "it is hidden"
            tables.append(Table(self._grid(hidden, set(), set()), place, unread=reason))
        lines = [[Cell(word, place, self._file) for word in x.split()] for x in self.drawn_text]
        self._budget.spend(sum(map(len, lines)))
        if sum(any(re.search("[0-9]", cell.text) for cell in line) for line in lines) > 1:
            tables.append(Table(lines, place, unread="the text in its text boxes is not read"))
        return tables

    def _cell(self, place: Place, text: str, fault: str | None = None) -> Cell:
        return Cell(text, f"{self._file}:{self._title}!{_address(place)}", self._file, None, fault)

    def _spread(self) -> dict[Place, Cell]:
        """Each merged cell covers its area, as far as other cells are in its rows and columns."""
        cells = dict(self._cells)
        rows, columns = sorted({i for i, _ in cells}), sorted({j for _, j in cells})
        for area in self.merged:
            down, across = _between(rows, area.top, area.bottom), _between(columns, *area[1::2])
            self._budget.spend(max(len(down) * len(across) // 2, len(down) + len(across)) // 2)
            first = self._cells.get((area.top, area.left))
            for place in ((i, j) for i in down for j in across):
                if (covered := cells.pop(place, first)) is not first and covered:
                    self._blanked[place] = covered
                if first:
                    cells[place] = first
        return cells

    def _grid(self, cells: dict[Place, Cell], no_rows: set[int], no: set[int]) -> list[list[Cell]]:
        """The cells in rows. Empty rows or columns between filled ones shrink to one."""
        by_row = defaultdict(list)
        for i, j in cells:
            by_row[i].append(j)
        columns = list(_with_gaps({j for _, j in cells}, no))
        grid = []
        for i in _with_gaps(set(by_row), no_rows):
            used = columns[: bisect_right(columns, max(by_row[i], default=-1))]
            self._budget.spend(len(used) - len(by_row[i]))
            grid.append([cells.get((i, j)) or self._cell((i, j), "") for j in used])
        return grid


def _address(place: Place) -> str:
    letters, column = "", place[1] + 1
    while column > 0:
        column, letter = divmod(column - 1, 26)
        letters = chr(ord("A") + letter) + letters
    return f"{letters}{place[0] + 1}"


def _between(ordered: list[int], first: int, last: int) -> list[int]:
    return ordered[bisect_left(ordered, first) : bisect_right(ordered, last)]


def _within(numbers: set[int], spans: Iterable[range]) -> set[int]:
    ordered, found, reached = sorted(numbers), set(), 0
    for span in sorted(spans, key=lambda span: span.start):
        found.update(_between(ordered, max(span.start, reached), span.stop - 1))
        reached = max(reached, span.stop)
    return found


def _with_gaps(used: set[int], hidden: set[int]) -> Iterator[int]:
    """The used lines in order, and one line of each gap between them that can be seen."""
    ordered = sorted(used)
    yield ordered[0]
    for before, line in pairwise(ordered):
        gap = (empty for empty in range(before + 1, line) if empty not in hidden)
        yield from filter(None, [next(gap, None)])
        yield line


def _number(value: float, shown: Shown) -> tuple[str, str | None]:
    """The stored digits, with as many zeros after them as are shown, or the fraction that is."""
    parts = re.fullmatch(r"([^0-9]*)([0-9].*)", shown.pattern, re.DOTALL)
    if abs(value) >= 10**_DIGITS:
        text = f"{Decimal(value):.{_DIGITS - 1}e}"
    else:
        number = Decimal(f"{value + 0:.{_DIGITS}g}")
        places = re.search(r"[.,]([0-9]+)[^0-9%]*$", shown.pattern)
        grouped = places and places[0][0] == "," and abs(value) >= 999
        digits = min(len(places[1]), 12) if places and not grouped else 0
        padded = digits and number == round(number, digits)  # 0.3 shown as 0.300 claims three
        text = f"{number:.{digits}f}" if padded else f"{number:f}"
    if over := re.search(r"[0-9] ?/ ?([0-9]{1,9})", shown.pattern):  # -5/2 is no rounded -2.46
        exact = Fraction(value).limit_denominator(10 ** len(over[1]) - 1)
        text = str(exact) if math.isclose(exact, value, rel_tol=1e-14) else text
    if not parts:  # a dash for zero, or nothing
        return shown.pattern.strip() or text, None
    before, rest = parts.groups()
    negative = len(re.findall(r"[-−–]", before)) + ("(" in before or rest.strip().endswith("-"))
    rounds_to_zero = abs(value) < 0.5 and shown.is_saved and not re.search("[1-9]", rest)
    if shown.alters or (negative != (value < 0) and not rounds_to_zero):
        return text, _ALTERED
    return (before.lstrip("-") if "=" in before else "") + text, None
