"""From the cells of a sheet, in any format, to the grid that a person sees."""

import datetime
import math
import re
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise, product
from typing import NamedTuple

from ...model.blocks import Block, Box, Grid, Group, Paragraph, Place, Role, text_box
from ...model.colours import WHITE, Colour
from ...model.runs import Look, Run, doubt_of, text_of
from ...model.spelling import DATE_FAULT
from ...model.tex import embedded_text
from ...sources.source import Source
from .number_format import Shown, show

CONDITIONAL = "a conditional format or its number format may hide it"
_DIGITS = 15  # what a spreadsheet keeps of a number
_DATE = datetime.date | datetime.time | datetime.timedelta
_ALTERED = "its number format shows another number, or another sign, than the one that is stored"

Address = tuple[int, int]  # row and column, from 0


class Area(NamedTuple):
    """A rectangle of cells, with its last row and column."""

    top: int
    left: int
    bottom: int
    right: int

    def holds(self, row: int, column: int) -> bool:
        return self.top <= row <= self.bottom and self.left <= column <= self.right


class Style(NamedTuple):
    """`paper` is None if it is not of one known colour."""

    font: Look = Look()
    paper: Colour | None = WHITE
    number_format: str = "General"


class Sheet:
    """Collects cells, merged areas and what is hidden, in any order."""

    def __init__(self, source: Source, title: str) -> None:
        self._file, self._title, self._budget = source.name, title, source.budgets.cells
        self._cells: dict[Address, Box] = {}
        self._blanked: dict[Address, Box] = {}  # by their number format, or by a merged cell
        self.merged: list[Area] = []
        self.hidden_rows: list[range] = []
        self.hidden_columns: list[range] = []
        self.drawn_text: list[str] = []  # the lines in text boxes and shapes

    def put(self, at: Address, value: object, style: Style, shown: Shown | None = None) -> None:
        """Set a cell to a number, a date, a text, or a list of texts that each have their font.

        `shown` is for files that save what a number looks like, in place of its format.
        """
        is_number = isinstance(value, int | float) and not isinstance(value, bool)
        pieces = value if isinstance(value, list) else [(str(value), style.font)]
        if value is None or not any(text.strip() for text, _ in pieces):
            return
        number = float(value) if isinstance(value, int | float) and is_number else None
        shown = shown or show("" if number is None else number, style.number_format)
        fault = None
        if isinstance(value, _DATE) or (is_number and shown.is_date):
            pieces = [(str(value).removesuffix(" 00:00:00"), style.font)]
            fault = f"{pieces[0][0]} {DATE_FAULT}"
        elif number is not None and math.isfinite(number):
            digits, fault = _number(number, shown)
            pieces = [(digits, style.font)]
        runs = [
            x._replace(ink=shown.ink or x.ink, ground=style.paper).run(text) for text, x in pieces
        ]
        text = embedded_text(text_of(runs)).strip()
        if not (fault or is_number) and shown.pattern.strip():
            text = shown.pattern.replace("@", text, 1)
        self._budget.spend()
        cells = self._cells if shown.pattern.strip() or shown.is_date else self._blanked
        cells[at] = text_box(text, self._place(at), doubt_of(runs) or fault)

    def flag(self, at: Address, doubt: str) -> None:
        """Make a cell unreadable."""
        box = self._cells.get(at, text_box("?", self._place(at)))
        self._cells[at] = box._replace(blocks=[*text_box("", box.place, doubt).blocks, *box.blocks])

    def blocks(self, *, visible: bool) -> Iterator[Block]:
        """The grid, captioned by its name, and leftovers for what is hidden or drawn on top."""
        cells, place = self._spread(), Place(self._file, name=f"{self._file}:{self._title}")
        rows = _within({i for i, _ in cells}, self.hidden_rows)
        columns = _within({j for _, j in cells}, self.hidden_columns)
        seen = {at: c for at, c in cells.items() if at[0] not in rows and at[1] not in columns}
        kept = set(map(id, seen.values())) if visible else set()
        hidden = {at: cell for at, cell in (cells | self._blanked).items() if id(cell) not in kept}
        if seen and visible:
            name = Paragraph([Run(self._title)], place, Role.CAPTION)
            yield Group([Grid(self._rows(seen, rows, columns), place), name], place)
        if hidden:
            first = _address(min(hidden))
            reason = f"hidden cells do not count, from {first} on" if visible else "it is hidden"
            yield Grid(self._rows(hidden, set(), set()), place, skip_reason=reason)
        if sum(bool(re.search("[0-9]", line)) for line in self.drawn_text) > 1:
            words = [[text_box(word, place) for word in line.split()] for line in self.drawn_text]
            yield Grid(words, place, skip_reason="the text in its text boxes is not read")

    def _place(self, at: Address) -> Place:
        return Place(self._file, name=f"{self._file}:{self._title}!{_address(at)}")

    def _spread(self) -> dict[Address, Box]:
        """Each merged cell covers its area, as far as other cells are in its rows and columns."""
        cells = dict(self._cells)
        rows, columns = sorted({i for i, _ in cells}), sorted({j for _, j in cells})
        for area in self.merged:
            down = _between(rows, area.top, area.bottom)
            across = _between(columns, area.left, area.right)
            self._budget.spend(max(len(down) * len(across) // 2, len(down) + len(across)) // 2)
            first = self._cells.get((area.top, area.left))
            for at in product(down, across):
                if (covered := cells.pop(at, first)) is not first and covered:
                    self._blanked[at] = covered
                if first:
                    cells[at] = first
        return cells

    def _rows(
        self, cells: dict[Address, Box], hidden_rows: set[int], hidden_columns: set[int]
    ) -> list[list[Box]]:
        """The cells in rows. Empty rows or columns between filled ones shrink to one."""
        by_row = defaultdict(list)
        for i, j in cells:
            by_row[i].append(j)
        columns = list(_with_gaps({j for _, j in cells}, hidden_columns))
        rows = []
        for i in _with_gaps(set(by_row), hidden_rows):
            used = columns[: bisect_right(columns, max(by_row[i], default=-1))]
            self._budget.spend(len(used) - len(by_row[i]))
            rows.append([cells.get((i, j)) or Box((), self._place((i, j))) for j in used])
        return rows


def _address(place: Address) -> str:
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
