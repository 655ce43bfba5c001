"""From a file to its conditions, with a line that tells the user what was read."""

import math
import re
import shlex

from ....documents import Row, Table, shown
from ....kernel.errors import InputError, quote
from ....kernel.question import Condition
from ....lp.clock import Clock
from ..cursor import Warn
from .columns import Layout, find_layout
from .files import tables_in
from .headings import Role
from .matrix import Matrix, find_matrix
from .rows import Rows, header, part_rows, spread_points

_LONG_DECIMAL = re.compile(r"[.,][0-9]{11,}[1-9]")  # zeros at the end round nothing
_SPEAKS_OF_MASS = re.compile(r"\b(mass|masses|density|densities)\b", re.IGNORECASE)
_TERM_WITH_NUMBERS = re.compile(r"[-0-9./ <=>≤≥]*[QCV] ?\([^A-Za-z]+\)")  # C(1/4,1/2)
_LINES_OF_TITLE = 3
_LONGEST_EXAMPLE = 80  # characters


def read_values(path: str, warn: Warn, clock: Clock | None = None) -> list[Condition]:
    """Return the conditions of all tables in a file. A row that cannot be read is an error."""
    clock = clock or Clock()
    clock.stage = f"reading {path}"
    tables = tables_in(path, clock)
    try:
        return _read_tables(tables, path, warn, clock)
    except InputError:
        _refuse_written_conditions(tables, path)
        raise


def _refuse_written_conditions(tables: list[Table], path: str) -> None:
    """Raise if a line begins as a condition does, which explains why the file cannot be read."""
    for row in (row for table in tables for row in table.rows):
        if _TERM_WITH_NUMBERS.match(shown(",".join(cell.text for cell in row))):
            raise InputError(
                f"{row[0].location}: this line is a condition, but --values takes a table;"
                f' give a file of conditions as --given "$(cat {shlex.quote(path)})"'
            ) from None


def _read_tables(tables: list[Table], path: str, warn: Warn, clock: Clock) -> list[Condition]:
    conditions: list[Condition] = []
    earlier = Rows([], [])
    for table in tables:
        if table.fault or table.skip_reason:
            raise InputError(f"{table.location}: {table.fault or table.skip_reason}")
        _check_title(table, warn)
        if matrix := find_matrix(table, warn, clock):
            conditions += _read(matrix, matrix.rows, table.location, warn, clock)
            continue
        rows = part_rows(spread_points(table.rows), warn, clock)
        if not rows.data:
            continue
        if earlier.data and not header(rows) and rows.width == earlier.width:
            rows = rows._replace(above=earlier.above)  # the table goes on after a gap
        layout = find_layout(header(rows), rows.data, table.location)
        conditions += _read(layout, rows.data, table.location, warn, clock)
        earlier = rows
    if not conditions:
        raise InputError(f"{path} has no row of numbers: each needs d coordinates and a value")
    dimensions = sorted({len(condition.terms[0].box) for condition in conditions})
    if len(dimensions) > 1:
        raise InputError(f"{path} has tables with d = {dimensions[0]} and with d = {dimensions[1]}")
    return conditions


def _check_title(table: Table, warn: Warn) -> None:
    """Warn if the caption or a line of its own at the top speaks of masses."""
    lines = [{cell.text for cell in row} - {""} for row in table.rows[:_LINES_OF_TITLE]]
    for text in (table.caption, table.title, *(x.pop() for x in lines if len(x) == 1)):
        if _SPEAKS_OF_MASS.search(text):
            warn(
                f"warning: {table.location}: the title {quote(shown(text))} speaks of masses,"
                " but the numbers are read as values of Q"
            )
            return


def _read(
    shape: Layout | Matrix, rows: list[Row], location: str, warn: Warn, clock: Clock
) -> list[Condition]:
    """Read the rows of one table, and say how."""
    conditions: list[Condition] = []
    for row in rows:
        clock.tick()
        conditions += shape.conditions(row)
    if conditions:
        warn(f"{location}: read {_counted(conditions)}: {shape}{_example(conditions[0])}")
    for doubt in _doubts(shape, conditions):
        warn(f"warning: {location}: {doubt}")
    if long := next((c for row in rows for c in row if _LONG_DECIMAL.search(c.text)), None):
        warn(
            f"warning: {long.location}: decimals such as {long.text.strip()[:30]} are exact;"
            " if one stands for a fraction, enter that as text"
        )
    return conditions


def _counted(conditions: list[Condition]) -> str:
    """Such as "1 value and 4 bounds with d = 2"."""
    values = sum(condition.relation == "=" for condition in conditions)
    counts = {"value": values, "bound": len(conditions) - values}
    parts = [f"{n:,} {noun}{'s' * (n > 1)}" for noun, n in counts.items() if n]
    return f"{' and '.join(parts)} with d = {len(conditions[0].terms[0].box)}"


def _example(first: Condition) -> str:
    return f"; the first is {first}" if len(str(first)) <= _LONGEST_EXAMPLE else ""


def _doubts(shape: Layout | Matrix, conditions: list[Condition]) -> list[str]:
    """The signs that the table means something other than what was read."""
    doubts = []
    if any(c.relation == "=" and not 0 <= c.value <= 1 for c in conditions):
        doubts.append("a value lies outside [0,1], where no value of Q does")
    if _look_like_masses(conditions):
        doubts.append("the numbers add up to 1 as masses do, but they are read as values of Q")
    if isinstance(shape, Matrix):
        return doubts
    doubts += shape.doubts()
    if Role.VALUE in shape.results and len(shape.results) > 1:
        doubts.append("a value is taken as exact beside its bounds; delete it to use only those")
    if _looks_like_bare_matrix(shape, conditions):
        doubts.append(
            "each row is read as one point and its value; if this is a matrix of values,"
            " put u down its side and v along its top, and leave the corner empty"
        )
    return doubts


def _look_like_masses(conditions: list[Condition]) -> bool:
    """Whether the numbers add up to 1, and one is below the lower Fréchet bound at its point."""
    if not all(0 <= condition.value <= 1 for condition in conditions):
        return False
    if not math.isclose(sum(float(condition.value) for condition in conditions), 1):
        return False
    return any(
        c.relation == "=" and c.value < 1 + sum(high - 1 for _, high in c.terms[0].box)
        for c in conditions
    )


def _looks_like_bare_matrix(layout: Layout, conditions: list[Condition]) -> bool:
    """Whether no heading is known, and the numbers grow along each row, as in a matrix.

    In a list of points they cannot, as a value of Q is at most its point's least coordinate.
    """
    if layout.has_known_heading or len(conditions) < 2:
        return False
    rows = ([*(high for _, high in c.terms[0].box), c.value] for c in conditions)
    grows = [row[0] < row[-1] for row in rows if row == sorted(row)]
    return len(grows) == len(conditions) and any(grows)
