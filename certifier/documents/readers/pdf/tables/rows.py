"""Which lines of a region make one row, since a cell may have several lines.

Two things tell. Most programs draw a table cell by cell, so a row ends where the drawing turns back
to an earlier column. And in a ruled table, the lines between two rules belong to the one key there.
"""

from itertools import chain, groupby, pairwise
from typing import NamedTuple

from ....model.cells import Vocabulary
from ..text.phrases import Phrase, text_of
from .columns import Layout
from .spanning_keys import repeat_spanning_keys
from .spans import PhrasesByColumn

# What is drawn from left to right, until the drawing turns back: its cells, by their line.
_Sweep = dict[int, PhrasesByColumn]


class _DrawnRow(NamedTuple):
    line_numbers: list[int]
    cells: PhrasesByColumn


def find_rows(
    lines: list[PhrasesByColumn], layout: Layout, vocabulary: Vocabulary
) -> list[PhrasesByColumn]:
    """Return the rows that the lines of a region make, from the top down."""
    first_column = layout.columns[0].centre_x
    rules = [rule for rule in layout.horizontal_rules if rule.left < first_column < rule.right]

    def count_rules_above(row: PhrasesByColumn) -> int:
        last_cell = row[max(row)]
        return sum(rule.top < last_cell[0].midline for rule in rules)

    rows = []
    for _, between_rules in groupby(_rows_as_drawn(lines), key=count_rules_above):
        rows += _rows_between_rules(list(between_rules), vocabulary)
    repeat_spanning_keys(rows, layout.spanning_keys, layout.horizontal_rules)
    return rows


# By the order of drawing


def _rows_as_drawn(lines: list[PhrasesByColumn]) -> list[PhrasesByColumn]:
    """Return the rows if they were drawn cell by cell, and otherwise the lines as they are."""
    rows = []
    for sweep in _sweeps(lines):
        own_lines = [sweep[number] for number in sorted(sweep)]
        if _is_one_row(own_lines):
            # The key does not count for the height: it may stand lower, if it spans further rows.
            beyond_key = [number for number in sorted(sweep) if max(sweep[number]) > 0]
            rows.append(_DrawnRow(beyond_key, _merged(own_lines)))
        else:
            rows += [_DrawnRow([number], line) for number, line in sweep.items()]
    rows.sort(key=lambda row: row.line_numbers)
    for upper, lower in pairwise(rows):
        if upper.line_numbers[-1] >= lower.line_numbers[0]:
            return lines
    return [row.cells for row in rows]


def _sweeps(lines: list[PhrasesByColumn]) -> list[_Sweep]:
    places: dict[int, tuple[int, int]] = {}  # the line and the first column of a cell, by its order
    for line_number, line in enumerate(lines):
        for column, cell in line.items():
            places.setdefault(cell[0].order, (line_number, column))

    sweeps: list[_Sweep] = []
    previous_column = 0
    for _, (line_number, column) in sorted(places.items()):
        if not sweeps or column < previous_column:
            sweeps.append({})
        line = lines[line_number]
        spanned = {j: cell for j, cell in line.items() if cell is line[column]}
        sweeps[-1].setdefault(line_number, {}).update(spanned)
        previous_column = column
    return sweeps


def _is_one_row(lines: list[PhrasesByColumn]) -> bool:
    """Tell whether the lines of one sweep are one row, some of whose cells have several lines."""
    cells = _merged(lines)
    if len(lines) == 1 or len(cells) == 1:
        return False
    return not (
        _starts_with_subheading(lines, first_column=min(cells))
        or _has_group_heading(lines)
        or any(map(_has_words_under_number, cells.values()))
        or _is_drawn_column_by_column(lines, cells)
    )


def _starts_with_subheading(lines: list[PhrasesByColumn], first_column: int) -> bool:
    """Tell whether the first line is one text on the left, over a row with its own key."""
    first, second = lines[:2]
    return first.keys() == {first_column} and first_column in second and len(second) > 1


def _has_group_heading(lines: list[PhrasesByColumn]) -> bool:
    """Tell whether a cell that spans columns has another cell over or under it."""
    spanned = {j for line in lines for j in line if line.get(j + 1) is line[j]}
    return any(sum(j in line for line in lines) > 1 for j in spanned)


def _has_words_under_number(cell: list[Phrase]) -> bool:
    """Tell whether words follow a number in one column. They are a note under the table."""
    return any(upper.is_numeric and lower.word_count for upper, lower in pairwise(cell))


def _is_drawn_column_by_column(lines: list[PhrasesByColumn], cells: PhrasesByColumn) -> bool:
    """Tell whether the first column has several keys, or has one while all lines are full rows."""
    key_count = sum(phrase.is_numeric for phrase in cells[min(cells)])
    are_all_full = all(line.keys() == cells.keys() for line in lines)
    return key_count > 1 or (key_count == 1 and are_all_full)


# By the rules


def _rows_between_rules(
    rows: list[PhrasesByColumn], vocabulary: Vocabulary
) -> list[PhrasesByColumn]:
    """If only one of the rows between two rules has a first cell, that key is for all of them.

    They are then either the lines of one row, or rows that share the key, as here:

        ------------------
             1    -9/7
        4
             2    -1
        ------------------
    """
    cells_in = _cells_by_column(rows)
    if len(rows) == 1 or len(cells_in.get(0, [])) != 1:
        return rows
    if _are_lines_of_one_row(cells_in):
        return [_merged(rows)]
    (key,) = cells_in[0]
    if vocabulary.names_axis(text_of(key)):  # It is the corner of a header with several rows.
        return rows
    return [row | {0: key} for row in rows if row.keys() != {0}]


def _are_lines_of_one_row(cells_in: dict[int, list[list[Phrase]]]) -> bool:
    """Rows that share a key differ in two columns at least: in a second key, and in a value.

    So they are one row if only one column has several lines. They are also one row if the first
    line leaves a parenthesis open in each such column, as a long vector does.
    """
    first_lines = [text_of(cells[0]) for cells in cells_in.values() if len(cells) > 1]
    return len(first_lines) == 1 or all(text.count("(") > text.count(")") for text in first_lines)


def _cells_by_column(lines: list[PhrasesByColumn]) -> dict[int, list[list[Phrase]]]:
    """Return, for each column, its cells from the top down."""
    cells_in: dict[int, list[list[Phrase]]] = {}
    for line in lines:
        for column, cell in line.items():
            cells_in.setdefault(column, []).append(cell)
    return cells_in


def _merged(lines: list[PhrasesByColumn]) -> PhrasesByColumn:
    """Return the lines as one row. A cell that is alone in its columns stays the same list."""
    return {
        column: cells[0] if len(cells) == 1 else list(chain(*cells))
        for column, cells in _cells_by_column(lines).items()
    }
