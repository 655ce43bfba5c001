"""A table with a point in each row: which columns hold its coordinates, its value and its bounds.

Known headings decide. Without them, the value is in the last column and the coordinates before it.
"""

import re
from itertools import takewhile
from typing import NamedTuple

from ....documents import Row, plain
from ....kernel.errors import InputError, quote
from ....kernel.question import MAX_BOUND_D, Condition
from .cells import bound_conditions, coordinate, is_missing, value_conditions
from .headings import Role, arguments, family, in_order_of_axes, role
from .rows import LEAST_COLUMNS, cell_at

_RESULTS = {Role.VALUE: "values", Role.LOWER: "lower bounds", Role.UPPER: "upper bounds"}
_LETTERS_OF_VALUES = ("p", "f", "h", "c", "q")  # beside u and v, these head no coordinate
_ROW_NUMBER = re.compile(r"\[?([0-9]{1,9})(?:,\]|[.:])?")  # 7, or R's [7,] and 7:


class Column(NamedTuple):
    position: int
    heading: str
    role: Role

    def __str__(self) -> str:
        return quote(self.heading) if self.heading else f"column {self.position + 1}"


class Layout(NamedTuple):
    """The columns of the coordinates by axis, those that say something of Q, and the rest."""

    coordinates: list[Column]
    results: dict[Role, Column]
    ignored: list[Column]

    def __str__(self) -> str:
        parts = [f"coordinates from {_listed(self.coordinates)}"]
        parts += [f"{_RESULTS[kind]} from {column}" for kind, column in self.results.items()]
        ignored = f"; ignored: {_listed(self.ignored)}" if self.ignored else ""
        return "; ".join(parts) + ignored

    @property
    def has_known_heading(self) -> bool:
        columns = (*self.coordinates, *self.results.values())
        return any(column.role is not Role.UNKNOWN for column in columns)

    def conditions(self, row: Row) -> list[Condition]:
        """What a row says. It may leave out a bound, or the value if it has a bound."""
        point = [coordinate(cell_at(row, column.position)) for column in self.coordinates]
        cells = {kind: cell_at(row, column.position) for kind, column in self.results.items()}
        # A row that says nothing is read all the same, for the error that its cells give.
        cells = {kind: cell for kind, cell in cells.items() if not is_missing(cell)} or cells
        values = value_conditions(point, cells[Role.VALUE]) if Role.VALUE in cells else []
        return values + bound_conditions(point, cells.get(Role.LOWER), cells.get(Role.UPPER))


def find_layout(header: list[str], data: list[Row], location: str) -> Layout:
    """Decide what each column holds, or raise if the table holds no values of Q."""
    columns, ignored = _without_labels(_columns(header, data), data)
    results = _results(columns, location)
    if not results:
        _refuse_other_function(columns, location)
        results = {Role.VALUE: _value_among(columns)}
    others = [column for column in columns if column not in results.values()]
    coordinates = _coordinates(others, list(results.values()), location)
    ignored += [column for column in others if column not in coordinates]
    layout = Layout(_by_axis(coordinates, results.get(Role.VALUE)), results, ignored)
    _check_lengths(layout, data)
    return layout


def _columns(header: list[str], data: list[Row]) -> list[Column]:
    """The columns that have a heading or a cell that is not empty."""
    used = {j for row in data for j, cell in enumerate(row) if plain(cell.text)}
    is_one_short = len(header) == max(used, default=0) and all(header)
    is_from_r = is_one_short and _row_numbers(0, data[:1]) != [0]  # R counts from 1
    if header and is_from_r and _holds_labels(Column(0, "", Role.UNKNOWN), data, has_header=True):
        header = ["", *header]  # R gives the names of the rows no heading
    headings = {j: heading for j, heading in enumerate(header) if heading}
    roles = _roles(headings)
    return [
        Column(j, headings.get(j, ""), roles.get(j, Role.UNKNOWN))
        for j in sorted(used | headings.keys())
    ]


def _roles(headings: dict[int, str]) -> dict[int, Role]:
    """The role of each heading, where a few letters depend on their neighbours."""
    names = set(headings.values())
    special: dict[str, Role] = {}
    if names >= {"A", "B", "C"}:
        special["C"] = Role.COORDINATE
    if names >= {"v", "V"}:
        special["V"] = Role.OTHER_FUNCTION  # a volume
    if names >= {"L", "U"} and "V" not in names:
        special |= {"L": Role.LOWER, "U": Role.UPPER}
    return {j: special.get(heading, role(heading)) for j, heading in headings.items()}


def _without_labels(columns: list[Column], data: list[Row]) -> tuple[list[Column], list[Column]]:
    """Part the columns from those at the start that only number or name the rows."""
    has_header = any(column.heading for column in columns)
    spare = columns[:-LEAST_COLUMNS]
    labels = list(takewhile(lambda column: _holds_labels(column, data, has_header), spare))
    return columns[len(labels) :], labels


def _holds_labels(column: Column, data: list[Row], has_header: bool) -> bool:
    """Whether a column numbers or names the rows, so that it cannot be a coordinate with a slip."""
    numbers = _row_numbers(column.position, data)
    counts_rows = any(numbers == list(range(first, first + len(data))) for first in (0, 1))
    has_no_coordinate = max(numbers, default=0) > 1
    if counts_rows:  # 0 and 1 may be coordinates, unless the heading is missing
        return has_no_coordinate or (has_header and not column.heading)
    if not has_header or column.role not in (Role.UNKNOWN, Role.REMARK):
        return False
    if numbers:  # what is left of an index after some rows were dropped
        return has_no_coordinate and not column.heading
    return all(plain(cell_at(row, column.position).text)[:1].isalpha() for row in data)


def _row_numbers(position: int, data: list[Row]) -> list[int]:
    """The integers in a column, or [] if it holds anything else."""
    numbers = []
    for row in data:
        match = _ROW_NUMBER.fullmatch(plain(cell_at(row, position).text))
        if match is None:
            return []
        numbers.append(int(match[1]))
    return numbers


def _results(columns: list[Column], location: str) -> dict[Role, Column]:
    """The columns whose headings say that they hold values or bounds."""
    named = [column for column in columns if column.role in _RESULTS]
    if len(columns) - len(named) < 2 and columns[-1].role is Role.VALUE:
        return {Role.VALUE: columns[-1]}  # in "low, high, Q" the first two are variables
    results: dict[Role, Column] = {}
    for column in named:
        if column.role in results:
            raise InputError(
                f"{location}: both {results[column.role]} and {column} may hold the"
                f" {_RESULTS[column.role]}; keep one, or head them 'lower' and 'upper'"
            )
        results[column.role] = column
    return results


def _refuse_other_function(columns: list[Column], location: str) -> None:
    """Raise if the column that would give the values is headed as something else."""
    for column in columns:
        if column.role is not Role.OTHER_FUNCTION:
            continue
        if _names_axes(columns) or _value_among(columns) == column:
            raise other_function(column.heading, location)


def _names_axes(columns: list[Column]) -> bool:
    """Whether letters head the coordinates. If not, "weight" may be the name of a variable."""
    return sum(column.role is Role.COORDINATE for column in columns) >= 2


def other_function(heading: str, location: str) -> InputError:
    return InputError(
        f"{location}: {quote(heading)} heads masses of cells or the like, not values of Q;"
        ' give Q, which sums the masses below a point, or use --given "V([0,1/2]^2) = 2/5"'
    )


def _value_among(columns: list[Column]) -> Column:
    """The column of the values, where no heading names it.

    It is the last, unless all others are named as the axes are, as in `p, u, v`.
    """
    columns = [column for column in columns if column.role is not Role.REMARK] or columns
    last = columns[-1]
    last_family = family(last.heading)
    if last_family is None:
        return last
    outside = [column for column in columns if family(column.heading) != last_family]
    if not outside:  # x, y, z in any order
        return columns[in_order_of_axes([column.heading for column in columns])[-1]]
    if len(outside) > 1 or not outside[0].heading:
        return last
    heading = outside[0].heading.lower()
    is_earlier_axis = len(heading) == 1 and heading < last.heading.lower()  # t, u, v
    return last if is_earlier_axis and heading not in _LETTERS_OF_VALUES else outside[0]


def _coordinates(others: list[Column], results: list[Column], location: str) -> list[Column]:
    """Those of the other columns that hold coordinates."""
    first_result = min(column.position for column in results)
    unwanted = (Role.REMARK, Role.OTHER_FUNCTION) if _names_axes(others) else (Role.REMARK,)
    candidates = [column for column in others if column.role not in unwanted]
    if len(candidates) < 2:  # in "row, column, Q" both are variables after all
        return [column for column in others if column.position < first_result]
    before = [column for column in candidates if column.position < first_result]
    after = candidates[len(before) :]
    for column in after:
        if not column.heading:
            raise InputError(
                f"{location}: {column} follows the values and has no heading; give it one,"
                " and see that no comma in a number parts two columns"
            )
    return _with_later_coordinates(before, after)


def _with_later_coordinates(before: list[Column], after: list[Column]) -> list[Column]:
    """Add to the columns before the values those after them that hold coordinates too.

    These are named like an earlier one, as in `u, v, Q, w`, or the point needs them: `Q, u, v`.
    """
    if len(before) >= 2:
        families = {family(column.heading) for column in before} - {None}
        return before + [column for column in after if family(column.heading) in families]
    if _names_axes(before + after):
        return [column for column in before + after if column.role is Role.COORDINATE]
    return before + after


def _by_axis(coordinates: list[Column], value: Column | None) -> list[Column]:
    """Sort the coordinates as the value's heading, such as Q(v,u), or else their own, says."""
    names = [_bare(column.heading) for column in coordinates]
    wanted = [_bare(name) for name in arguments(value.heading)] if value else []
    if sorted(wanted) == sorted(set(names)) and len(wanted) == len(names):
        return [coordinates[names.index(name)] for name in wanted]
    return [coordinates[i] for i in in_order_of_axes([column.heading for column in coordinates])]


def _bare(heading: str) -> str:
    return re.sub(r"[_{}$]", "", heading)


def _check_lengths(layout: Layout, data: list[Row]) -> None:
    """Raise unless each row reaches its coordinates and a value, and has a usable dimension."""
    first_result = min(column.position for column in layout.results.values())
    needed = max([first_result, *(column.position for column in layout.coordinates)]) + 1
    has_dimension = 2 <= len(layout.coordinates) <= MAX_BOUND_D
    for row in data:
        if has_dimension and len(row) >= needed:
            continue
        longest = max(data, key=len)
        which = "the first" if longest is data[0] else longest[0].location
        other = f", and {which} has {len(longest)}" if len(longest) > len(row) else ""
        if not has_dimension and layout.has_known_heading:
            other += f" ({layout})"
        raise InputError(
            f"{row[0].location}: a row needs d coordinates and a value, for one d from 2 to"
            f" {MAX_BOUND_D:,}, but this has {len(row)} cells{other}"
        )


def _listed(columns: list[Column]) -> str:
    positions = [column.position + 1 for column in columns]
    is_run = len(columns) > 1 and positions == list(range(positions[0], positions[-1] + 1))
    if is_run and not any(column.heading for column in columns):
        return f"columns {positions[0]} to {positions[-1]}"
    return ", ".join(map(str, columns)) or "no column"
