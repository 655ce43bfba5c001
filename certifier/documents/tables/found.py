"""Tables on their way through a document, and the names that they get at its end."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ..model.blocks import Paragraph, Picture, Place
from ..model.cells import Cell, Table
from ..model.wording import table_label


@dataclass
class Found:
    """A table that is still gathering what the blocks around it say, from the inside outwards."""

    table: Table
    place: Place
    kind: str = "table"  # what it is counted as
    is_empty: bool = False  # it is blank or only lays out others, and so is only counted
    is_inner: bool = False  # it stands in a cell of a table
    is_led: bool = False  # a table or a heading parts it from the paragraphs further out

    def add_caption(self, caption: str, *, of_table: bool = True, borrowed: bool = False) -> None:
        """The caption of a table makes one of a formula, unless that only fills a cell."""
        table = self.table
        if caption and not (self.is_inner and table.in_formula):
            self.table = table.under(caption)._replace(
                in_formula=table.in_formula and not of_table,
                borrowed=table.borrowed if table.caption else borrowed,
            )

    def add_context(self, *texts: str) -> None:
        self.table = self.table._replace(context=(*self.table.context, *filter(None, texts)))


class Unit(NamedTuple):
    """The tables of one block. They share a caption beside it, unless it `has_captions` itself."""

    tables: list[Found]
    has_captions: bool = False
    apart: bool = False


Item = Paragraph | Picture | Unit  # a block, once its tables are found


def named(tables: Sequence[Found]) -> Iterator[Table]:
    """The tables. Those whose place has no line and no name are counted, as a person would."""
    in_part = Counter(found.place for found in tables if not found.is_empty)
    counts = Counter[tuple[Place, str]]()
    for found in tables:
        place, table = found.place, found.table
        if place.line is not None or place.name:
            pass
        elif not place.part:
            counts[place, found.kind] += 1
            name = _with_label(f"{found.kind} {counts[place, found.kind]}", table.caption)
            table = _relocated(table, place.file, f"{place}: {name}")
        elif not found.is_empty:
            counts[place, ""] += 1
            number = f", table {counts[place, '']}" if in_part[place] > 1 else ""
            table = _relocated(table, place.file, f"{place}{number}")
        if not found.is_empty:
            yield table


def _with_label(name: str, caption: str) -> str:
    """The name, with the author's own if that is another, as in "table 3 (Table A.1)"."""
    label, number = table_label(caption) or ("", "")
    return f"{name} ({label})" if number and name != f"table {number}" else name


def _relocated(table: Table, file: str, location: str) -> Table:
    """The table at that location, with each cell at its row and column. A span stays one cell."""
    moved: dict[int, Cell] = {}
    for i, row in enumerate(table.rows, start=1):
        for j, cell in enumerate(row, start=1):
            own = Cell(cell.text, f"{location}, row {i}, column {j}", file, None, cell.fault)
            moved.setdefault(id(cell), own)
    rows = [[moved[id(cell)] for cell in row] for row in table.rows]
    return table._replace(rows=rows, location=location)
