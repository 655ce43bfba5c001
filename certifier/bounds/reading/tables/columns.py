"""A table with a point in each row: which columns hold its coordinates, its value and its bounds.

`find_layout` decides this in four steps.

1. Columns at the left that only number or name the rows are set aside.
2. The headings say which columns hold values or bounds. If none does, the last column holds the
   values, unless the names of the axes leave out another, as `u` and `v` leave out `p` in `p,u,v`.
   A table whose only candidate is headed as another function, such as a mass, is refused.
3. The columns before the values are coordinates, except for remarks, parameters and other
   functions. One after the values is a coordinate only if its name or the lack of others says so.
4. The coordinates are put in the order of their names, so that `u` comes before `v`.
"""

import re
from typing import NamedTuple

from ....documents import Row, plain
from ....kernel.errors import InputError, quote
from ....kernel.question import MAX_BOUND_D, Condition
from . import functions
from .cells import bound_conditions, coordinate, is_missing, value_conditions
from .headings import Role, arguments, in_order_of_axes, roles, series, spelled
from .labels import holds_labels, lacks_first_heading
from .rows import LEAST_COLUMNS, cell_at

_RESULTS = {Role.VALUE: "values", Role.LOWER: "lower bounds", Role.UPPER: "upper bounds"}
_LETTERS_OF_VALUES = ("p", "f", "h", "c", "q")  # Beside u and v, these head no coordinate.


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

    def doubts(self) -> list[str]:
        """The signs in the headings that a column means something other than what was read."""
        found = []
        value, lower = self.results.get(Role.VALUE), self.results.get(Role.LOWER)
        if value and (doubt := doubt_about_values(value.heading)):
            found.append(doubt)
        is_underlined = lower and functions.has_bar(spelled(lower.heading), functions.BAR_BELOW)
        if is_underlined and len(self.results) == 1:
            found.append(f"{lower} is read as lower bounds; if they are values, head them 'Q'")
        strangers = _unlike_axes(self.coordinates)
        if strangers and len(self.coordinates) - len(strangers) >= 2:
            found.append(
                f"d = {len(self.coordinates)}, because coordinates are also read from"
                f" {_listed(strangers)}; delete any column that is no coordinate"
            )
        return found

    def conditions(self, row: Row) -> list[Condition]:
        """What a row says. It may leave out a bound, or the value if it has a bound."""
        point = [coordinate(cell_at(row, column.position)) for column in self.coordinates]
        cells = {kind: cell_at(row, column.position) for kind, column in self.results.items()}
        # A row that says nothing is read all the same, for the error that its cells give.
        cells = {kind: cell for kind, cell in cells.items() if not is_missing(cell)} or cells
        values = value_conditions(point, cells[Role.VALUE]) if Role.VALUE in cells else []
        return values + bound_conditions(point, cells.get(Role.LOWER), cells.get(Role.UPPER))


def doubt_about_values(heading: str) -> str | None:
    """The warning for a heading that is taken for Q, but often names something else."""
    meaning = functions.doubt(spelled(heading))
    if meaning is None:
        return None
    return f"{quote(heading)} often means {meaning}, but is read as values of Q"


def _unlike_axes(coordinates: list[Column]) -> list[Column]:
    """The columns that no letter heads, as with F(x), or only a capital among small letters."""
    axes = [x for x in coordinates if x.role is Role.COORDINATE and not arguments(x.heading)]
    small = [column for column in axes if column.heading.islower()]
    alike = set(small if len(small) >= 2 else axes)
    return [column for column in coordinates if column not in alike]


def find_layout(header: list[str], data: list[Row], location: str) -> Layout:
    """Decide what each column holds, or raise if the table holds no values of Q."""
    columns = _columns(header, data)
    ignored = _label_columns(columns, data)
    columns = columns[len(ignored) :]
    results = _results(columns, location) or {Role.VALUE: _unnamed_value(columns, location)}
    others = [column for column in columns if column not in results.values()]
    coordinates = _coordinates(others, list(results.values()), location)
    ignored += [column for column in others if column not in coordinates]
    layout = Layout(_by_axis(coordinates, results.get(Role.VALUE)), results, ignored)
    _check_lengths(layout, data)
    _check_parameters(ignored, data, location)
    return layout


def _columns(header: list[str], data: list[Row]) -> list[Column]:
    """The columns that have a heading or a cell that is not empty."""
    used = {j for row in data for j, cell in enumerate(row) if plain(cell.text)}
    width = max(used, default=0) + 1
    if lacks_first_heading(header, width, data):
        header = ["", *header]
    headings = {j: heading for j, heading in enumerate(header) if heading}
    role_of = roles(headings.values())
    return [
        Column(j, headings[j], role_of[headings[j]])
        if j in headings
        else Column(j, "", Role.UNKNOWN)
        for j in sorted(used | headings.keys())
    ]


def _label_columns(columns: list[Column], data: list[Row]) -> list[Column]:
    """The columns at the left that only number or name the rows."""
    has_header = any(column.heading for column in columns)
    labels = []
    for column in columns[:-LEAST_COLUMNS]:  # The last three are needed for a point and its value.
        if not holds_labels(column.position, column.heading, data, has_header):
            break
        labels.append(column)
    return labels


def _results(columns: list[Column], location: str) -> dict[Role, Column]:
    """The columns whose headings say that they hold values or bounds."""
    named = [column for column in columns if column.role in _RESULTS]
    leaves_two_coordinates = len(columns) - len(named) >= 2
    if not leaves_two_coordinates and columns[-1].role is Role.VALUE:
        # In a table headed `low, high, Q`, no column would be left for the point if `low` and
        # `high` were bounds. So they are the names of two variables.
        return {Role.VALUE: columns[-1]}
    results: dict[Role, Column] = {}
    for column in named:
        if column.role in results:
            raise _two_candidates(results[column.role], column, _RESULTS[column.role], location)
        results[column.role] = column
    return results


def _two_candidates(first: Column, second: Column, what: str, location: str) -> InputError:
    return InputError(
        f"{location}: both {first} and {second} may hold the {what};"
        " keep one, or head them 'lower' and 'upper'"
    )


def _unnamed_value(columns: list[Column], location: str) -> Column:
    """The column of the values, where no heading plainly names it."""
    candidates = [column for column in columns if column.role is Role.SECOND_CHOICE]
    if len(candidates) > 1:
        raise _two_candidates(candidates[0], candidates[1], "values", location)
    if candidates:
        return candidates[0]
    value = _value_by_position(columns)
    for column in columns:
        if column.role is Role.OTHER_FUNCTION and (column == value or _names_axes(columns)):
            raise other_function(column.heading, location)
    return value


def _names_axes(columns: list[Column]) -> bool:
    """Whether letters head the coordinates. If not, "weight" may be the name of a variable."""
    return sum(column.role is Role.COORDINATE for column in columns) >= 2


def other_function(heading: str, location: str) -> InputError:
    """The error for a table whose numbers are headed as something other than values of Q."""
    reason = functions.objection(spelled(heading)) or functions.MASSES
    return InputError(f"{location}: {quote(heading)} {reason}")


def _value_by_position(columns: list[Column]) -> Column:
    """The last column, unless its heading names an axis and that of another column does not.

    Axes are named in a series, such as u, v, w or x1, x2. In `p, u, v`, the last column belongs
    to a series, and only `p` does not, so `p` is the value. In `z, x, y`, all belong to one
    series, whose last name is the value. In `t, u, v`, the letters are in alphabetical order,
    and nothing speaks against the last.
    """
    columns = [x for x in columns if x.role not in (Role.REMARK, Role.PARAMETER)] or columns
    last = columns[-1]
    if series(last.heading) is None:
        return last
    outside = [column for column in columns if series(column.heading) != series(last.heading)]
    if not outside:
        return columns[in_order_of_axes([column.heading for column in columns])[-1]]
    if len(outside) > 1 or _may_be_axis_before(outside[0].heading, last.heading):
        return last
    return outside[0]


def _may_be_axis_before(heading: str, later: str) -> bool:
    """Whether a heading is empty, or a letter before `later` that is no usual name of a value."""
    letter = heading.lower()
    return len(letter) <= 1 and letter < later.lower() and letter not in _LETTERS_OF_VALUES


def _coordinates(others: list[Column], results: list[Column], location: str) -> list[Column]:
    """Those of the other columns that hold coordinates."""
    first_result = min(column.position for column in results)
    unwanted = [Role.REMARK, Role.PARAMETER, Role.SECOND_CHOICE]
    if _names_axes(others):
        unwanted.append(Role.OTHER_FUNCTION)
    candidates = [column for column in others if column.role not in unwanted]
    if len(candidates) < 2:  # A point needs two. So in `row, column, Q`, `row` is no remark.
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

    In `u, v, Q, w`, the name `w` goes on with the series u, v. In `Q, u, v`, the point has no
    other coordinates.
    """
    if len(before) >= 2:
        begun = {series(column.heading) for column in before} - {None}
        return before + [column for column in after if series(column.heading) in begun]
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


def _check_parameters(columns: list[Column], data: list[Row], location: str) -> None:
    """Raise if a parameter such as theta changes, since the rows are then about several copulas."""
    for column in columns:
        if column.role is not Role.PARAMETER:
            continue
        cells = [cell_at(row, column.position) for row in data]
        if len({plain(cell.text) for cell in cells if not is_missing(cell)}) > 1:
            raise InputError(
                f"{location}: {column} changes from row to row, so the rows seem to be about"
                " several copulas; keep the rows of one, or head the column as a coordinate,"
                " such as 'w'"
            )


def _listed(columns: list[Column]) -> str:
    positions = [column.position + 1 for column in columns]
    is_run = len(columns) > 1 and positions == list(range(positions[0], positions[-1] + 1))
    if is_run and not any(column.heading for column in columns):
        return f"columns {positions[0]} to {positions[-1]}"
    return ", ".join(map(str, columns)) or "no column"
