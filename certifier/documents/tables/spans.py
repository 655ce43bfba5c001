"""From boxes that span rows and columns to a plain grid of cells."""

from collections.abc import Callable

from ..model.blocks import Box, Grid
from ..model.cells import Cell, Row
from ..model.limits import Budget


def spread(grid: Grid, cell_of: Callable[[Box], Cell], budget: Budget) -> list[Row]:
    """Return the rows of cells. A box that spans several places gives the same cell in each.

    So a header "MNV" of width 2, beside a header "d" of height 2, becomes

        d  MNV    MNV
        d  k = 1  k = 2
    """
    rows: list[dict[int, Cell]] = [{} for _ in grid.rows]  # Each has its cells by column.
    cells: dict[int, Cell] = {}  # These are by the id of their box.
    for i, boxes in enumerate(grid.rows):
        column = 0
        for box in boxes:
            while column in rows[i]:
                column += 1
            if box.column is not None:
                column = box.column
            spanned_rows = rows[i : i + box.height]
            budget.spend(box.width * len(spanned_rows))
            if id(box) not in cells:
                cells[id(box)] = cell_of(box)
            for row in spanned_rows:
                row.update(dict.fromkeys(range(column, column + box.width), cells[id(box)]))
    return [_with_holes_filled(row, budget) for row in rows]


def _with_holes_filled(row: dict[int, Cell], budget: Budget) -> Row:
    if not row:
        return []
    width = max(row) + 1
    budget.spend(width - len(row))
    blank = next(iter(row.values()))._replace(text="", fault=None)
    return [row.get(column, blank) for column in range(width)]
