"""An alarm needs evidence: cells that were not read name MNV or MPV, or hold their values.

The values are recognised in any language. They come from the closed forms, and confirm nothing.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cache, lru_cache
from itertools import islice, zip_longest
from typing import NamedTuple

from flint import fmpq

from ...documents import Cell, plain
from ..layout.blocks import Row, columns_of, is_numeric, label_of
from ..words.numbers import Printed, numbers_in
from ..words.prose import names_volume
from .known import MAX_D, known_value

_ENOUGH = 4  # points of `_rarity`: two telling values, or four that are fairly rare
_USUAL_D = range(2, 21)
_MAX_K = 10
_MAX_CELLS = 20_000  # that are looked at in one table
_MAX_NUMBERS = 400  # that are looked up in one row or column
_MAX_LINES = 40
_BETWEEN = re.compile(r"[\s;|=≈()\[\]{}]+|,(?=\s|-)|(?<=/[0-9]),|[,.]$")
_WORD = re.compile(r"(?!M[NP]V|Fraction)\b[^\W\d]{3}")


class Known(NamedTuple):
    """A true value, and a name of it such as MNV(4,1)."""

    value: fmpq
    name: str


def evidence_in(rows: list[Row], *, named: bool) -> str | None:
    """In words, what shows that these cells may list volumes. `named`: their heading says so."""
    if named:
        return "names MNV or MPV"
    rows = rows[: _MAX_CELLS // max(map(len, rows), default=1) + 1]
    grid = _paired(rows[:_MAX_LINES]) if all(len(row) == 1 for row in rows) else rows[:_MAX_LINES]
    across = columns_of([row[:_MAX_LINES] for row in grid])
    found = _distinctive(rows) or _beside_their_d(grid) or _beside_their_d(across)
    listed = " and ".join(f"{x.name} = {str(x.value)[:24]}" for x in found[:2])
    return f"holds values of MNV or MPV, such as {listed}" if found else None


def has_numbers(cells: Iterable[Cell]) -> bool:
    """Whether some cell is a number, or may be one that could not be read."""
    return any(is_numeric(cell) or cell.fault or "\\" in cell.text[:2] for cell in cells)


def mostly_fit(entries: Sequence[tuple[Cell, int | None]]) -> bool:
    """Whether half of these cells hold a value for their d, even a common one such as 1."""
    sample = entries[:_MAX_NUMBERS]
    found = (_known(x, [d]) for cell, d in sample for x in _numbers(cell.text)[:1] if d)
    fits = sum(not 0 < known.value < 1 for known in found if known)  # any time may be 0.25
    return fits > 0 and 2 * fits >= len(sample)


def _distinctive(rows: list[Row]) -> list[Known]:
    """Rare values of one sign, which are half of the rare numbers of a row, a column or all."""
    numbers = [[_numbers(cell.text) for cell in row] for row in rows]
    columns = islice(zip_longest(*numbers, fillvalue=()), _MAX_LINES)
    lines = [[x for cell in line for x in cell] for line in (*columns, *numbers[:_MAX_LINES])]
    everything = [x for row in numbers for cell in row for x in cell]
    large = {int(x.value.p) for x in everything if x.value.q == 1 and 20 < x.value <= MAX_D}
    dimensions = [*_USUAL_D, *sorted(large)[:_MAX_LINES]]
    for line in (*lines, everything):
        distinct = {str(x.value): x for x in line}.values()
        rare = list(islice((x for x in distinct if _rarity(x.value, x)), _MAX_NUMBERS))
        if len(rare) < 2:
            continue
        found = [(known, x) for x in rare if (known := _known(x, dimensions))]
        for values in _by_sign(found) if 2 * len(found) >= len(rare) else ():
            points = [_rarity(known.value, number) for known, number in values]
            # Fractions like -4/3 and -5/3 are strewn over any simplex tableau.
            if sum(points) >= _ENOUGH and (line is not everything or points.count(2) > 1):
                return [known for known, _ in values]
    return []


def _beside_their_d(rows: list[Row]) -> list[Known]:
    """Commoner values too, if half of a column belongs to the d that an earlier column gives."""
    columns = columns_of([row[:_MAX_LINES] for row in rows])
    for j, keys in enumerate(columns[:4]):
        labels = [label_of(cell) for cell in keys]
        ds = [label.number or label.d for label in labels]
        is_headed = any("d" in label.axes or label.d for label in labels)
        given = list(filter(None, ds))
        if len(given) < 2 or not (is_headed or given == sorted(given)):
            continue
        for column in columns[j + 1 :]:
            pairs = [(x, d) for c, d in zip(column, ds, strict=True) for x in _numbers(c.text)[:1]]
            pairs = [(x, d) for x, d in pairs if d and x.value not in (0, 1)]  # any d has those
            found = [(known, x) for x, d in pairs if (known := _known(x, [d or 0]))]
            found = [(known, x) for known, x in found if _promise(known.value, x)]
            for values in _by_sign(found) if 2 * len(found) >= len(pairs) else ():
                points = {known.value: _promise(known.value, x) for known, x in values}
                if sum(points.values()) >= (_ENOUGH - 1 if is_headed else _ENOUGH + 1):
                    return [known for known, _ in values]
    return []


def _paired(rows: list[Row]) -> list[Row]:
    """A single column as two, for a list in which each d is followed by its value."""
    return [above + below for above, below in zip(rows[::2], rows[1::2], strict=False)]


def _by_sign(found: list[tuple[Known, Printed]]) -> Iterator[list[tuple[Known, Printed]]]:
    yield [(known, number) for known, number in found if known.value < 0]
    yield [(known, number) for known, number in found if known.value > 0]


def _promise(value: fmpq, number: Printed) -> int:
    """What it shows if a number is this value for the d beside it: 0 for nothing, and at most 2."""
    if 0 <= value <= 1 or (value.p == -1 and value.q > 3):
        return 0
    if _digits(number) < (2 if value < 0 else 3):
        return 0
    return 1 if value == -1 or (value > 0 and value.q == 1) else 2


def _rarity(value: fmpq, number: Printed) -> int:
    """0 if any table may print the value so, 1 if that is fairly rare, and 2 if it is telling."""
    size, negative = abs(value.p) * value.q, value < 0
    by_digits = max(_digits(number) + negative - 3, 0)
    if value.q == 1:
        by_size = (size >= (10 if negative else 50)) + (size >= (100 if negative else 2000))
    else:
        by_size = 0 if abs(value.p) == 1 or 0 < value < 1 else 1 + (size >= 60 and abs(value) > 1)
    return int(min(by_digits, by_size))


def _digits(number: Printed) -> int:
    """The significant digits of a decimal. An exact number counts as having many."""
    return len(str(abs(number.value / number.unit).floor())) if number.unit else 99


@lru_cache(maxsize=4096)
def _numbers(text: str) -> tuple[Printed, ...]:
    """A cell's number, or those of a cell that holds several and no words."""
    text = plain(text[:20_000])
    is_calculation = text.count("=") > 1 and not names_volume(text)
    if not re.search("[0-9]", text) or _WORD.search(text) or is_calculation:
        return ()
    pieces = (x for piece in _BETWEEN.split(text) for x in numbers_in(piece)[:1])
    return numbers_in(text)[:1] or tuple(pieces)


def _known(number: Printed, dimensions: Iterable[int]) -> Known | None:
    """The value in one of these dimensions that the number stands for."""
    bits = abs(number.value).floor().bit_length()  # for a large d, the usual k give nearly d bits
    near, reach = _approximate(number.value), _approximate(number.unit or fmpq(0))
    reach = max(reach, abs(near) * 1e-14)
    for d in dimensions:
        if 2 <= d <= (30 if d < bits else min(max(30, 3 * bits), MAX_D)):
            for approximate, known in _values(d):
                if abs(approximate - near) <= reach and number.matches(known.value):
                    return known
    return None


def _approximate(value: fmpq) -> float:
    return float(value) if abs(value).floor().bit_length() < 1000 else 0.0


@cache
def _values(d: int) -> list[tuple[float, Known]]:
    """MNV, MPV and -MNV in this dimension, for the k that tables usually have."""
    values = [
        Known(sign * known_value(quantity, d, k), f"{'-' * (sign < 0)}{quantity}({d},{k})")
        for quantity, sign in (("MNV", 1), ("MPV", 1), ("MNV", -1))
        for k in range(1, min(d, _MAX_K) + 1)
    ]
    return [(float(known.value), known) for known in values]
