"""From boxes that span rows and columns to a plain grid."""

from collections.abc import Callable

from ..model.blocks import Box, Grid
from ..model.cells import Cell
from ..model.limits import Budget


def spread(grid: Grid, cell_of: Callable[[Box], Cell], budget: Budget) -> list[list[Cell]]:
    """The rows of cells. A cell that spans several places is repeated in each."""
    rows: list[dict[int, Cell]] = [{} for _ in grid.rows]  # by column
    cells: dict[int, Cell] = {}  # by the id of the box
    for i, boxes in enumerate(grid.rows):
        column = 0
        for box in boxes:
            while column in rows[i]:
                column += 1
            column = column if box.column is None else box.column
            covered = rows[i : i + box.height]
            budget.spend(box.width * len(covered))
            if id(box) not in cells:
                cells[id(box)] = cell_of(box)
            for row in covered:
                row.update(dict.fromkeys(range(column, column + box.width), cells[id(box)]))
    budget.spend(sum(max(row) + 1 - len(row) for row in rows if row))
    return [_without_holes(row) for row in rows]


def _without_holes(row: dict[int, Cell]) -> list[Cell]:
    if not row:
        return []
    blank = next(iter(row.values()))._replace(text="", fault=None)
    return [row.get(j, blank) for j in range(max(row) + 1)]
