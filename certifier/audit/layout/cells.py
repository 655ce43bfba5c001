"""Small questions about cells and rows, which all later stages ask."""

import re
from collections.abc import Iterable
from itertools import zip_longest

from ...documents import MIXED, Cell, Row, plain
from ..words.labels import NO_LABEL, Label, read_label

_START_OF_NUMBER = re.compile(rf"(Fraction)?[-+(\[≈{MIXED} ]*\.?[0-9]")  # as in 4, -.5 or (1/3, 1)


def label_of(cell: Cell | None) -> Label:
    """The cell's meaning as a heading. A cell that is missing or unreadable has NO_LABEL."""
    if cell is None or cell.fault:
        return NO_LABEL
    return read_label(cell.text)


def is_empty(cell: Cell) -> bool:
    """Whether nothing at all is printed in the cell. An unreadable cell is never empty."""
    return not cell.fault and not plain(cell.text)


def is_numeric(cell: Cell) -> bool:
    """Whether the cell starts as a number or a tuple of numbers does."""
    return bool(_START_OF_NUMBER.match(plain(cell.text)))


def non_empty(cells: Iterable[Cell]) -> list[Cell]:
    """The cells in which something is printed."""
    return [cell for cell in cells if not is_empty(cell)]


def filled(rows: Iterable[Row]) -> list[Row]:
    """The rows in which something is printed."""
    return [row for row in rows if not all(map(is_empty, row))]


def cells_of(rows: Iterable[Row]) -> list[Cell]:
    """All cells, in reading order."""
    return [cell for row in rows for cell in row]


def columns_of(rows: list[Row]) -> list[list[Cell]]:
    """The columns. A row that is shorter than others gets empty cells."""
    return [list(column) for column in zip_longest(*rows, fillvalue=Cell("", ""))]


def has_numbers(cells: Iterable[Cell]) -> bool:
    """Whether some cell is a number, or is unreadable or a LaTeX command and so may be one."""
    return any(is_numeric(cell) or cell.fault or re.match(r"(?s).?\\", cell.text) for cell in cells)


def has_negatives_or_fractions(cells: Iterable[Cell]) -> bool:
    """Whether some cell is negative or a fraction, as volumes are, but times and counts never."""
    return any(is_numeric(cell) and re.search("^-|/", plain(cell.text)) for cell in cells)
