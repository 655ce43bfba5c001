"""Locations for the tables of formats that have no lines. They are counted, as a person would."""

from collections import Counter
from collections.abc import Iterator, Sequence

from ..model.blocks import Place
from ..model.cells import Cell, Table
from ..model.wording import table_label
from .found import Found


def located(tables: Sequence[Found]) -> Iterator[Table]:
    """Yield the tables that are not empty, each with its final location.

    That is "paper.docx: table 2" in a whole file. In a part it is "a.ipynb: cell 3", or
    "a.ipynb: cell 3, table 2" if the part has several tables.
    """
    tables_at = Counter(found.place for found in tables if not found.is_empty)
    numbers_in_file = Counter[tuple[Place, str]]()
    numbers_in_part = Counter[Place]()
    for found in tables:
        place = found.place
        numbers_in_file[place, found.counted_as] += 1  # A person counts an empty table too.
        if found.is_empty:
            continue
        numbers_in_part[place] += 1
        if place.is_exact:
            yield found.table
        elif not place.part:
            name = f"{found.counted_as} {numbers_in_file[place, found.counted_as]}"
            yield _moved(found, f"{place}: {_with_own_label(name, found.table.caption)}")
        elif tables_at[place] > 1:
            yield _moved(found, f"{place}, table {numbers_in_part[place]}")
        else:
            yield _moved(found, str(place))


def _with_own_label(name: str, caption: str) -> str:
    """Add the author's name for a table to ours, if the two differ.

    >>> _with_own_label("table 3", "Table A.1: Volumes"), _with_own_label("table 3", "Table 3.")
    ('table 3 (Table A.1)', 'table 3')
    """
    label, number = table_label(caption) or ("", "")
    return f"{name} ({label})" if number and name != f"table {number}" else name


def _moved(found: Found, location: str) -> Table:
    """Return the table at this location, with each cell at its row and column in it."""
    moved: dict[int, Cell] = {}  # By the id of the old cell, so that one that spans stays one.
    rows = []
    for i, row in enumerate(found.table.rows, start=1):
        for j, cell in enumerate(row, start=1):
            if id(cell) not in moved:
                where = f"{location}, row {i}, column {j}"
                moved[id(cell)] = Cell(cell.text, where, found.place.file, fault=cell.fault)
        rows.append([moved[id(cell)] for cell in row])
    return found.table._replace(rows=rows, location=location)
