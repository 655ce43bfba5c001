"""Reading one table, in such a way that every row is accounted for."""

from ...documents import CELLS, Cell, Row, Table
from ..evidence.names import are_lines_named, count_numbers, is_fragment_named
from ..evidence.relevance import is_table_in_formula
from ..layout.blocks import blocks_of
from ..layout.cells import cells_of, filled, is_empty
from ..options import Options
from ..words.subjects import is_about_our_volumes, is_about_something_else
from .block import read_block
from .claims import Claim, fitting_number
from .logs import LogLine, log_blocks, log_line
from .record import ClaimGroup, Reading
from .statements import statements_in, with_cases_as_statements

# The readers count the cells that a table has, but here short rows are filled up to the longest.
# This factor leaves room for a triangle, such as that of k <= d, but not for one endless row.
_ROOM_FOR_SHORT_ROWS = 2

_NO_TABLE_AT_CAPTION = "no table that can be read was found at this caption; it may be a picture"


def read_table(table: Table, options: Options) -> Reading:
    """The table's claims, with what was assumed, ignored and skipped."""
    reading = Reading(table)
    whole_table = Cell("", table.location)
    if reason := options.reason_to_skip(table):
        reading.skipped.append(reason)
        return reading
    width = max(map(len, table.rows), default=0)
    if len(table.rows) * width > _ROOM_FOR_SHORT_ROWS * CELLS.most:
        reading.refuse(whole_table, f"it is above the limit of {CELLS.most:,} cells")
        return reading
    if table.fault:
        reading.refuse(whole_table, table.fault)
    elif not table.rows and is_about_our_volumes(table.caption):
        reading.refuse(whole_table, _NO_TABLE_AT_CAPTION)

    rows = _read_self_contained_rows(reading, options)
    if table.skip_reason:
        _skip_fragment(filled(rows), table.skip_reason, reading)
    elif table.in_formula and not is_table_in_formula(filled(rows), table):
        _skip_formula(filled(rows), reading)
    else:
        _read_grid(rows, reading, options)
    return reading


def _read_self_contained_rows(reading: Reading, options: Options) -> list[Row]:
    """Read the statements and the lines of a log, which need no header. Return the other rows."""
    table = reading.table
    rows = with_cases_as_statements(table)
    statements, lines = _statements_and_log_lines(rows, table)
    first_new_group = len(reading.groups)

    if statements:
        claims = [claim for of_row in statements.values() for claim in of_row]
        reading.groups.append(ClaimGroup(claims))
    taken = set(statements)
    if lines:
        for block, row_numbers in log_blocks(rows, lines):
            read_block(block, reading, options)
            taken.update(row_numbers)

    new_groups = reading.groups[first_new_group:]
    claims = [claim for group in new_groups if group.has_evidence for claim in group.claims]
    if claims:
        taken |= _refuse_broken_lines(rows, lines, taken, reading)
    if table.skip_reason:
        del reading.groups[first_new_group:]
        _check_claims_of_fragment(claims, reading)
    return [row for i, row in enumerate(rows) if i not in taken]


def _statements_and_log_lines(
    rows: list[Row], table: Table
) -> tuple[dict[int, list[Claim]], dict[int, LogLine]]:
    """The rows that are statements, and those that are lines of a log, by their numbers."""
    # "MNV(4,3) | -1/3" is a statement too, if all rows are like that and they are not of times.
    needs_equals_sign = is_about_something_else(table.caption) or not all(
        statements_in(row, needs_equals_sign=False) for row in filled(rows)
    )
    statements = {}
    lines = {}
    for i, row in enumerate(rows):
        if table.in_formula and _is_continued(rows, i):
            continue
        if claims := statements_in(row, needs_equals_sign=needs_equals_sign):
            statements[i] = claims
        elif line := log_line(row):
            lines[i] = line
    return statements, lines


def _is_continued(rows: list[Row], i: int) -> bool:
    """Whether an aligned equation goes on after row i, in a row that has no left side."""
    below = rows[i + 1] if i + 1 < len(rows) else []
    return not all(map(is_empty, below)) and is_empty(below[0])


def _refuse_broken_lines(
    rows: list[Row], lines: dict[int, LogLine], taken: set[int], reading: Reading
) -> set[int]:
    """Refuse the lines of a log that state a volume but were not read. Return their numbers."""
    broken = [i for i, line in lines.items() if i not in taken and line.states_volume]
    for i in broken:
        reading.refuse(rows[i][0], "it starts like the lines around it, but is not understood")
    return set(broken)


def _check_claims_of_fragment(claims: list[Claim], reading: Reading) -> None:
    """Text that is no sure grid confirms nothing, but it is refused if it states a wrong value."""
    for claim in claims:
        if not fitting_number(claim, separator=None):
            fault = f"it names MNV or MPV, but was not read: {reading.table.skip_reason}"
            reading.refuse(claim.cell, fault)
            return


def _skip_fragment(rows: list[Row], reason: str, reading: Reading) -> None:
    """Skip text that is no sure grid, or refuse it if there is evidence that it lists volumes."""
    is_named = is_fragment_named(rows, reading.table)
    if not reading.refuse_if_evidence(rows, reason, is_named=is_named):
        reading.skipped.append(reason)


def _skip_formula(rows: list[Row], reading: Reading) -> None:
    """Do the same for a formula. One with at most one number does not count as a skipped table."""
    reason = "it is a formula"
    if reading.refuse_if_evidence(rows, reason, is_named=is_fragment_named(rows, reading.table)):
        return
    if count_numbers(rows) > 1:
        reading.skipped.append(reason)
    elif not reading.groups:
        reading.note("an equation, which holds no table")


def _read_grid(rows: list[Row], reading: Reading, options: Options) -> None:
    """Read each block, and then look for volumes in the cells that are in no block's body."""
    blocks = list(blocks_of(reading.table._replace(rows=rows)))
    for block in blocks:
        read_block(block, reading, options)
    in_bodies = {id(cell) for block in blocks for cell in cells_of(block.body)}
    rest = filled([cell for cell in row if id(cell) not in in_bodies] for row in rows)
    is_named = not blocks and are_lines_named(rest, reading.table)
    reading.refuse_if_evidence(rest, "no header accounts for its cells", is_named=is_named)
    if not reading.groups and not reading.skipped:
        reading.skipped.append("it has no entries")
