"""From the cells of a sheet, in any format, to the grid that a person sees."""

import datetime
import math
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import pairwise, product
from string import ascii_uppercase
from typing import NamedTuple

from ...model.blocks import Block, Box, Grid, Group, Paragraph, Place, Role, text_box
from ...model.colours import WHITE, Colour
from ...model.runs import Look, Run, doubt_of, text_of
from ...model.spelling import DATE_FAULT, has_digit
from ...model.tex import embedded_text
from ...sources.source import Source
from .number_format import Display, display
from .numbers import number_text

CONDITIONAL = "a conditional format or its number format may hide it"

# A row or a column that is narrower than these shows nothing, and so counts as hidden.
LEAST_POINTS = 2
LEAST_CHARACTERS = 0.2
# Some places are gone through without making a cell: those that are covered or turn out blank.
# That is quicker, so this many of them count as one towards the limit on cells.
PLACES_PER_CELL = 4

Address = tuple[int, int]  # These are the row and the column, from 0.
RichText = list[tuple[str, Look]]  # Each piece of the text has a font of its own.

_Date = datetime.date | datetime.time | datetime.timedelta


class Area(NamedTuple):
    """A rectangle of cells, which includes its bottom row and its right column."""

    top: int
    left: int
    bottom: int
    right: int

    def holds(self, row: int, column: int) -> bool:
        return self.top <= row <= self.bottom and self.left <= column <= self.right


class Style(NamedTuple):
    """The style of a cell."""

    font: Look = Look()
    ground: Colour | None = WHITE  # It is None if the fill is not of one known colour.
    number_format: str = "General"


class Sheet:
    """Collects cells, merged areas and what is hidden, in any order."""

    def __init__(self, source: Source, title: str) -> None:
        self.merged: list[Area] = []
        self.hidden_rows: list[range] = []
        self.hidden_columns: list[range] = []
        self.drawn_text: list[str] = []  # These are the lines in text boxes and shapes.
        self._file = source.name
        self._title = title
        self._budget = source.budgets.cells
        self._cells: dict[Address, Box] = {}
        self._blanked: dict[Address, Box] = {}  # A number format or a merged cell hides these.

    def put(self, at: Address, value: object, style: Style, saved: Display | None = None) -> None:
        """Set a cell to a number, a date, a text or a RichText.

        `saved` is for files that save what a number looks like, in the place of its format.
        """
        pieces: RichText = value if isinstance(value, list) else [(str(value), style.font)]
        if value is None or not any(text.strip() for text, _ in pieces):
            return
        number = _as_number(value)
        shown = saved or display("" if number is None else number, style.number_format)
        text, fault = _content(value, pieces, style, shown)
        self._budget.spend()
        box = text_box(text, self._place(at), fault)
        if shown.pattern.strip() or shown.is_date:
            self._cells[at] = box
        else:
            self._blanked[at] = box

    def flag(self, at: Address, doubt: str) -> None:
        """Make a cell unreadable, for this reason."""
        place = self._place(at)
        box = self._cells.get(at) or text_box("?", place)
        note = Paragraph([Run("", doubt)], place, Role.PROSE)
        self._cells[at] = box._replace(blocks=[note, *box.blocks])

    def blocks(self, *, visible: bool) -> Iterator[Block]:
        """Yield the grid that is seen, and skipped ones for what is hidden or drawn on top."""
        place = Place(self._file, name=f"{self._file}:{self._title}")
        cells = self._with_merged_areas()
        hidden_rows = _within({row for row, _ in cells}, self.hidden_rows)
        hidden_columns = _within({column for _, column in cells}, self.hidden_columns)
        seen = _outside(cells, hidden_rows, hidden_columns) if visible else {}
        if seen:
            grid = Grid(self._rows(seen, hidden_rows, hidden_columns), place)
            yield Group([grid, Paragraph([Run(self._title)], place, Role.CAPTION)], place)

        seen_boxes = set(map(id, seen.values()))  # A merged cell is seen if any part of it is.
        hidden = {
            at: box for at, box in (cells | self._blanked).items() if id(box) not in seen_boxes
        }
        if hidden:
            first = _name_of(min(hidden))
            reason = f"hidden cells do not count, from {first} on" if visible else "it is hidden"
            yield Grid(self._rows(hidden, set(), set()), place, skip_reason=reason)

        if sum(map(has_digit, self.drawn_text)) > 1:
            words = [[text_box(word, place) for word in line.split()] for line in self.drawn_text]
            yield Grid(words, place, skip_reason="the text in its text boxes is not read")

    def _place(self, at: Address) -> Place:
        return Place(self._file, name=f"{self._file}:{self._title}!{_name_of(at)}")

    def _with_merged_areas(self) -> dict[Address, Box]:
        """Return the cells, with the first cell of each merged area in all the area's places.

        An area may be a whole sheet, so only the rows and columns that have any cell are filled.
        """
        cells = dict(self._cells)
        used_rows = sorted({row for row, _ in cells})
        used_columns = sorted({column for _, column in cells})
        for area in self.merged:
            rows = _between(used_rows, area.top, area.bottom)
            columns = _between(used_columns, area.left, area.right)
            self._budget.spend((len(rows) + 1) * (len(columns) + 1) // PLACES_PER_CELL)
            first = self._cells.get((area.top, area.left))
            for at in product(rows, columns):
                covered = cells.pop(at, None)
                if covered and covered is not first:
                    self._blanked[at] = covered
                if first:
                    cells[at] = first
        return cells

    def _rows(
        self, cells: dict[Address, Box], hidden_rows: set[int], hidden_columns: set[int]
    ) -> list[list[Box]]:
        """Return the cells in rows. Empty rows or columns between filled ones shrink to one."""
        filled_columns = defaultdict(list)  # These are by row.
        for row, column in cells:
            filled_columns[row].append(column)
        all_columns = _with_gaps({column for _, column in cells}, hidden_columns)
        rows = []
        for row in _with_gaps(set(filled_columns), hidden_rows):
            columns = _between(all_columns, 0, max(filled_columns[row], default=-1))
            self._budget.spend(len(columns) - len(filled_columns[row]))
            places = [(row, column) for column in columns]
            rows.append([cells.get(at) or Box((), self._place(at)) for at in places])
        return rows


def _as_number(value: object) -> float | None:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    return None


def _content(
    value: object, pieces: RichText, style: Style, shown: Display
) -> tuple[str, str | None]:
    """Return the text of a cell, and the reason to distrust it, if any."""
    number = _as_number(value)
    fault = None
    if isinstance(value, _Date) or (number is not None and shown.is_date):
        date = str(value).removesuffix(" 00:00:00")
        pieces = [(date, style.font)]
        fault = f"{date} {DATE_FAULT}"
    elif number is not None and math.isfinite(number):
        digits, fault = number_text(number, shown)
        pieces = [(digits, style.font)]

    runs = []
    for piece, font in pieces:
        runs.append(font._replace(ink=shown.ink or font.ink, ground=style.ground).run(piece))
    text = embedded_text(text_of(runs)).strip()
    if number is None and not fault and shown.pattern.strip():  # The format "-"@ adds a sign.
        text = shown.pattern.replace("@", text, 1)
    return text, doubt_of(runs) or fault


def _name_of(at: Address) -> str:
    """Return the name that a spreadsheet gives to a cell.

    >>> _name_of((3, 1)), _name_of((0, 26))
    ('B4', 'AA1')
    """
    row, column = at
    letters = ""
    rest = column + 1
    while rest > 0:
        rest, letter = divmod(rest - 1, len(ascii_uppercase))
        letters = ascii_uppercase[letter] + letters
    return f"{letters}{row + 1}"


def _outside(cells: dict[Address, Box], rows: set[int], columns: set[int]) -> dict[Address, Box]:
    return {
        (row, column): box
        for (row, column), box in cells.items()
        if row not in rows and column not in columns
    }


def _between(ordered: list[int], first: int, last: int) -> list[int]:
    return ordered[bisect_left(ordered, first) : bisect_right(ordered, last)]


def _within(numbers: set[int], spans: Iterable[range]) -> set[int]:
    """Return the numbers that lie in some span. Each is visited once, however the spans overlap."""
    ordered = sorted(numbers)
    found = set()
    reached = 0
    for span in sorted(spans, key=lambda span: span.start):
        found.update(_between(ordered, max(span.start, reached), span.stop - 1))
        reached = max(reached, span.stop)
    return found


def _with_gaps(used: set[int], hidden: set[int]) -> list[int]:
    """Return the used rows or columns in order, and one from each gap that can be seen.

    >>> _with_gaps({0, 1, 5, 7}, hidden={6})
    [0, 1, 2, 5, 7]
    """
    ordered = sorted(used)
    result = ordered[:1]
    for before, after in pairwise(ordered):
        gap = next((empty for empty in range(before + 1, after) if empty not in hidden), None)
        if gap is not None:
            result.append(gap)
        result.append(after)
    return result
