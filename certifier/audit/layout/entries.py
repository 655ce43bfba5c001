"""The entries of a block: each cell of its body, with what its row and its column say of it."""

import re
from typing import NamedTuple

from ...documents import Cell, Row, is_blank, plain, shown
from ...kernel.errors import quote
from ..options import Options
from ..shares import is_half_or_more
from ..words.footnotes import bare_entry
from ..words.labels import NO_LABEL, Label, label_setting
from ..words.numbers import number_in
from ..words.subjects import may_be_about_something_else
from ..words.terms import has_balanced_brackets
from .assumptions import Assumption
from .cells import is_empty, label_of
from .columns import ColumnLabel, column_labels
from .keys import RowLabel, row_labels
from .orientation import oriented
from .shape import Shape

# An ignored column may be d or k under another name. Keys stand on the left, so only this many
# ignored columns are kept for that trial.
_IGNORED_COLUMNS_TRIED_AS_KEYS = 6

_SECOND_LINE = "its row has no heading of its own, and may hold the rest of the row above"
_FIRST_LINE = "its number may run on in the row below"


class Entry(NamedTuple):
    """A cell of the body with its label. With a `fault`, its headings could not be read.

    Where each row has its own d, a row is one `record` and a column one `series`. Where each column
    has its own d, it is the other way round. So a value and its witness are in one record, and the
    values that stand under one heading are in one series.
    """

    cell: Cell
    label: Label
    record: int
    series: int = 0
    fault: str | None = None
    ignored_integers: tuple[int | None, ...] = ()  # what its row has in the ignored columns

    @property
    def is_printed(self) -> bool:
        """Whether the cell claims something, unlike a blank, a dash or dots."""
        return bool(self.cell.fault) or not is_blank(bare_entry(plain(self.cell.text)))

    @property
    def is_value(self) -> bool:
        """Whether the cell is the place of a volume, and not of a part of a witness."""
        return self.label.role in (None, "value")


class IgnoredLine(NamedTuple):
    """A row or a column that is not read, because its heading is about something else."""

    kind: str  # "row" or "column"
    heading: str

    def __str__(self) -> str:
        return f"the {self.kind} {quote(self.heading)}"


class Layout(NamedTuple):
    """Every cell of a block's body is a key, one of the `entries`, or in an `ignored` line."""

    shape: Shape
    entries: list[Entry]
    ignored: dict[IgnoredLine, list[Entry]]

    @property
    def values(self) -> list[Entry]:
        """The entries that are printed in the place of a volume."""
        return [entry for entry in self.entries if entry.is_value and entry.is_printed]

    @property
    def labelled_values(self) -> list[Entry]:
        """Those of the values whose headings could be read."""
        return [entry for entry in self.values if not entry.fault]

    @property
    def has_headed_values(self) -> bool:
        """Whether some value stands in a grid, or under a heading such as "MNV" or "volume"."""
        values = self.labelled_values
        return bool(values) and (self.shape.is_grid or any(entry.label.role for entry in values))


def lay_out(shape: Shape, options: Options) -> Layout:
    """Give each cell of the body its label. An InputError says why that cannot be done."""
    shape = oriented(shape, options)
    columns = column_labels(shape, options)
    if any(column.label.suffix for column in columns.values()):
        note = "took the number after a quantity's name for the d or k that is missing"
        shape = shape.assuming(Assumption.K, note=note)
    collector = _Collector(shape, columns)
    for i, (row, row_label) in enumerate(zip(shape.block.body, row_labels(shape), strict=True)):
        collector.add_row(i, row, row_label)
    entries = [entry for row_entries in collector.rows for entry in row_entries]
    return Layout(shape, entries, collector.ignored)


class _Collector:
    """Sorts the cells of the body, row by row, into entries and ignored lines."""

    def __init__(self, shape: Shape, columns: dict[int, ColumnLabel]) -> None:
        self._columns = columns
        self._columns_give_d = any(column.label.d is not None for column in columns.values())
        self._ignored_columns = {
            j: IgnoredLine("column", shape.headings[j].text)
            for j in shape.entry_columns
            if j not in columns
        }
        self._possible_keys = list(self._ignored_columns)[:_IGNORED_COLUMNS_TRIED_AS_KEYS]
        self.rows: list[list[Entry]] = []  # the entries of each row so far
        self.ignored: dict[IgnoredLine, list[Entry]] = {
            line: [] for line in self._ignored_columns.values()
        }

    def add_row(self, i: int, row: Row, row_label: RowLabel) -> None:
        """Take in row i of the body."""
        entries = self._entries_in(i, row, row_label)
        above = self.rows[-1] if self.rows else []
        if row_label.unknown_heading is None:
            self.rows.append(entries)
        elif _may_be_second_line(row[0].text, entries, above):
            self._add_second_line(entries, above)
        else:
            line = IgnoredLine("row", shown(row_label.unknown_heading))
            self.ignored.setdefault(line, []).extend(entries)
            self.rows.append([])
        for j, line in self._ignored_columns.items():
            if j < len(row):
                self.ignored[line].append(Entry(row[j], row_label.label, record=i))

    def _entries_in(self, i: int, row: Row, row_label: RowLabel) -> list[Entry]:
        integers = tuple(
            label_of(row[j]).integer if j < len(row) else None for j in self._possible_keys
        )
        entries = []
        for j, column in self._columns.items():
            if j < len(row):
                label = _cell_label(column.label, row_label.label)
                record, series = (j, i) if self._columns_give_d else (i, j)
                fault = row_label.fault or column.fault
                entries.append(Entry(row[j], label, record, series, fault, integers))
        if row_label.fault and _has_text(row) and not any(entry.is_printed for entry in entries):
            # The whole row may have run into its first cell, so it must not pass as blank.
            return [Entry(row[0], NO_LABEL, record=i, fault=row_label.fault)]
        return entries

    def _add_second_line(self, entries: list[Entry], above: list[Entry]) -> None:
        """Make the cells of a second line unreadable, and also the cells that they may continue."""
        for j, entry in enumerate(entries[: len(above)]):
            if entry.is_printed:
                above[j] = above[j]._replace(fault=_FIRST_LINE)
        printed = [entry for entry in entries if entry.is_printed]
        self.rows.append([entry._replace(fault=_SECOND_LINE) for entry in printed])


def _cell_label(column: Label, row: Label) -> Label:
    """What a column and a row say together. The 2 of "MNV.2" is the d or k that both leave open."""
    if column.suffix is not None and row.d is not None:
        # The 4 of "MNV (4)" is no d where the rows have their own. It may number an equation.
        column = column._replace(d=None)
    label = column.completed_by(row)
    if label.suffix is None:
        return label
    open_axis = "d" if label.d is None else "k"
    return label.completed_by(label_setting(open_axis, label.suffix))


def _has_text(row: Row) -> bool:
    return any(cell.fault or re.search(r"\w", cell.text) for cell in row)


def _may_be_second_line(heading: str, entries: list[Entry], above: list[Entry]) -> bool:
    """Whether a row with an unknown heading may be the second line of cells that were wrapped.

    The signs of that are a heading that is cut inside brackets, many empty cells, or a number
    under a lone minus. Here the last value is -9, and to ignore the row "of Q" would lose it:

        d         3    4    5
        volume    1    2    -
        of Q                9
    """
    numbers = [entry for entry in entries if number_in(plain(entry.cell.text))]
    if not numbers:
        return False
    if not has_balanced_brackets(heading):
        return True
    if may_be_about_something_else(heading):
        return False
    empty_cells = sum(is_empty(entry.cell) for entry in entries)
    return is_half_or_more(empty_cells, len(entries)) or any(
        plain(upper.cell.text) == "-" and lower in numbers
        for upper, lower in zip(above, entries, strict=False)
    )
