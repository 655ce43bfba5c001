"""Signs that cells which were not read hold MNV or MPV after all. None depends on a language."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cache
from itertools import islice, zip_longest

from flint import fmpq

from ..documents.model.cells import Cell, Table
from ..documents.model.spelling import plain
from .blocks import Line, is_numeric, label_of
from .numbers import Printed, numbers_in
from .prose import QUANTITY, folded
from .rivals import MAX_D, known_value

_ENOUGH = 4  # points of `_rarity`: two telling values, or four that are fairly rare
_USUAL_D = range(2, 21)
_MAX_NUMBERS = 400  # that are looked up in one row or column
_MAX_LINES = 40
_BETWEEN = re.compile(r"[\s;|=≈()\[\]{}]+|,(?=\s|-)|(?<=/[0-9]),|[,.]$")


def names_volume(text: str) -> bool:
    """Whether it has the name MNV, MPV or MSV."""
    return bool(re.search(QUANTITY, folded(text)))


def heads_volumes(cell: Cell) -> bool:
    """Whether the cell is such a name and little else, rather than a part of an equation."""
    label = label_of(cell)
    in_equation = re.search(r"[=≤≥<>](?! ?[0-9])|\) ?=", plain(cell.text))
    return bool(label.quantity) and not label.guessed and not in_equation


def is_introduced(table: Table) -> bool:
    """Whether the text just before it ends like "MNV(d,k) =" or "the values of MNV:"."""
    lead = "".join(table.context[:1])[-80:].rstrip(" ([{")
    return lead.endswith(("=", ":")) and names_volume(lead)


def has_numbers(cells: Iterable[Cell]) -> bool:
    """Whether some cell is a number, or may be one that could not be read."""
    return any(is_numeric(cell) or cell.fault or "\\" in cell.text[:2] for cell in cells)


def look_like_volumes(cells: Iterable[Cell]) -> bool:
    """Whether some are negative or fractions, which times and counts never are."""
    return any(is_numeric(cell) and re.search("^-|/", plain(cell.text)) for cell in cells)


def values_among(
    rows: list[Line], dimensions: Sequence[int | None], *, loosely: bool
) -> list[Printed]:
    """Values of MNV or MPV that are unlikely to stand together in a row or column by chance.

    `dimensions` gives the d of each row, if that is known. Two integers count only `loosely`, as
    any matrix may have them.
    """
    numbers = [[_numbers(cell) for cell in row] for row in rows]
    found = _distinctive(numbers) or _in_place(rows[:_MAX_LINES], numbers, dimensions)
    return found if loosely or len(found) > 2 or any(x.value.q > 1 for x in found) else []


def _distinctive(numbers: list[list[list[Printed]]]) -> list[Printed]:
    """Rare values, where they make up half of the rare numbers of a row, a column or all."""
    by_row = [[x for cell in row for x in cell] for row in numbers]
    columns = islice(zip_longest(*numbers, fillvalue=[]), _MAX_LINES)
    by_column = [[x for cell in column for x in cell] for column in columns]
    everything = [x for row in by_row for x in row]
    named = {int(x.value.p) for x in everything if x.value.q == 1 and 20 < x.value <= MAX_D}
    dimensions = [*_USUAL_D, *sorted(named)[:_MAX_LINES]]
    for line in (everything, *by_column, *by_row[:_MAX_LINES]):
        rare = list({x.value: x for x in line if _rarity(x)}.values())[:_MAX_NUMBERS]
        if sum(map(_rarity, rare)) >= _ENOUGH:
            found = [x for x in rare if _is_known(x, dimensions)]
            if sum(map(_rarity, found)) >= _ENOUGH and 2 * len(found) >= len(rare):
                return found
    return []


def _in_place(
    rows: list[Line], numbers: list[list[list[Printed]]], dimensions: Sequence[int | None]
) -> list[Printed]:
    """Commoner values too, if most of a line's belong to a d that stands beside or above them."""
    rows = [row[:_MAX_LINES] for row in rows]
    integers = [[_dimension(cell) for cell in row] for row in rows]
    lines: dict[tuple[str, int], list[Printed | None]] = defaultdict(list)
    for i, row in enumerate(rows):
        for j, number in (
            (j, x) for j, cell in enumerate(numbers[i][: len(row)]) for x in cell[:1]
        ):
            if number.value in (0, 1):  # they are values for every d
                continue
            beside = [d for column, d in enumerate(integers[i][:4]) if column != j]
            beside += [*dimensions[i : i + 1], *(integers[i - 1] if i and len(row) == 1 else ())]
            above = [head[j] for head in integers[: min(i, 3)] if j < len(head)]
            if integers[i][j] is None or len(row) > 1:
                lines["column", j].append(number if _belongs(number, beside) else None)
            if j:
                lines["row", i].append(number if _belongs(number, above) else None)
    for line in lines.values():
        found = {x.value: x for x in line if x}
        enough = len(found) > 1 and sum(map(_promise, found.values())) >= _ENOUGH - 1
        if enough and 2 * sum(map(bool, line)) >= len(line):
            return list(found.values())
    return []


def _dimension(cell: Cell) -> int | None:
    label = label_of(cell)
    return label.number or label.d


def _belongs(number: Printed, dimensions: list[int | None]) -> bool:
    return _promise(number) > 0 and _is_known(number, [d for d in dimensions if d])


def _promise(number: Printed) -> int:
    """What it shows if a number is a value for the d beside it: 0 for nothing, and at most 2."""
    value = number.value
    if (
        0 <= value <= 1
        or (value.p == -1 and value.q > 3)
        or _digits(number) < (2 if value < 0 else 3)
    ):
        return 0
    return 1 if value == -1 or (value > 0 and value.q == 1) else 2


def _numbers(cell: Cell) -> list[Printed]:
    """The cell's number, or those of a cell that holds several and no words."""
    text = plain(cell.text[:20_000])
    if not re.search("[0-9]", text) or re.search(r"(?!M[NP]V)\b[^\W\d]{3}", text):
        return []
    whole = numbers_in(text)[:1]
    if text.count("=") > 1 and not names_volume(text):  # a calculation
        return []
    return [*whole] or [x for piece in _BETWEEN.split(text) for x in numbers_in(piece)[:1]]


def _digits(number: Printed) -> int:
    """The significant digits of a decimal. An exact number counts as having many."""
    return len(str(abs(number.value / number.unit).floor())) if number.unit else 99


def _rarity(number: Printed) -> int:
    """0 for a number that any table may have, 1 for a fairly rare one, 2 for a telling one."""
    value, negative = number.value, number.value < 0
    if number.unit:
        return 0 if 0 < value < 1 else max(min(_digits(number) + negative - 3, 2), 0)
    size = abs(value.p) * value.q
    if value.q == 1:
        return (size >= (10 if negative else 50)) + (size >= (30 if negative else 2000))
    return 0 if abs(value.p) == 1 or 0 < value < 1 else 1 + (size >= 40)


def _is_known(number: Printed, dimensions: list[int]) -> bool:
    bits = abs(number.value).floor().bit_length()  # for a large d, the usual k give nearly d bits
    dimensions = [
        d for d in dimensions if 2 <= d <= (30 if d < bits else min(max(30, 3 * bits), MAX_D))
    ]
    if not number.unit:
        return any(number.value in _values(d) for d in dimensions)
    near, reach = _approximate(number.value), _approximate(number.unit)
    return any(
        abs(approximate - near) <= max(reach, abs(near) * 1e-14) and number.matches(value)
        for d in dimensions
        for value, approximate in _values(d).items()
    )


def _approximate(value: fmpq) -> float:
    return float(max(min(value, fmpq(10) ** 300), -(fmpq(10) ** 300)))


@cache
def _values(d: int) -> dict[fmpq, float]:
    """MNV, -MNV and MPV in this dimension, for the k that tables usually have."""
    orders = range(1, min(d, 10) + 1)
    least, greatest = ([known_value(name, d, k) for k in orders] for name in ("MNV", "MPV"))
    return {x: float(x) for x in (*least, *(-x for x in least), *greatest)}
