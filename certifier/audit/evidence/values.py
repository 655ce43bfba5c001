"""Finding true values of MNV or MPV in rows whose words were not understood.

This works in any language. A row or a column is evidence if half of its numbers are true values,
and if those of one sign together are too rare for chance.
"""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import chain, islice, zip_longest
from typing import NamedTuple

from ...documents import Cell, Row, plain
from ..layout.cells import columns_of, label_of
from ..shares import is_half_or_more
from ..words.numbers import number_in
from ..words.printed import PrintedNumber
from ..words.quantities import names_quantity
from .known import LARGEST_D, KnownValue, recognise
from .rarity import Rarity, rarity_anywhere, rarity_beside_d, rarity_by_digits

# The points of `Rarity` that make evidence. Where d is not known, that is two telling values or
# four rare ones. Less will do beside a column that is headed d. More is needed beside a column that
# merely rises, since there even common values earn points.
_ENOUGH_ANYWHERE = 4
_ENOUGH_BESIDE_D = 3
_ENOUGH_BESIDE_RISING_INTEGERS = 5

# Where d is not known, every d up to this one is tried, as most tables stop before it. A larger d
# is tried only if it is printed somewhere in the table.
_LARGEST_USUAL_D = 20

# A column of d stands among this many first columns, after at most a row number, a name and k.
_COLUMNS_THAT_MAY_HOLD_D = 4

# These keep the search to a fraction of a second in a large table of data. A table of volumes shows
# what it is long before any of them is reached.
_MOST_CELLS = 20_000  # that are looked at in one table
_MOST_LINES = 40  # rows, and also columns, that are looked at one by one
_MOST_NUMBERS = 400  # that are looked up in one row or column
_LONGEST_CELL = 20_000  # characters

# The message gives a few values as examples, and cuts off long ones.
_EXAMPLES = 2
_LONGEST_EXAMPLE = 24  # characters

_BETWEEN_NUMBERS = re.compile(
    r"""[\s;|=≈()\[\]{}]+
      | , (?= \s | - ) | (?<= /[0-9] ) ,   # a comma that cannot be a decimal one
      | [,.] $
    """,
    re.VERBOSE,
)
_WORD = re.compile(r"(?!M[NP]V|Fraction)\b[^\W\d]{3}")


class _Match(NamedTuple):
    """A true value that was found in print, and how much that shows."""

    known: KnownValue
    rarity: Rarity


def true_values_in(rows: list[Row]) -> str | None:
    """Words that say which true values these rows hold, or None if they are no evidence."""
    width = max(map(len, rows), default=1)
    rows = rows[: _MOST_CELLS // width + 1]
    corner = [row[:_MOST_LINES] for row in rows[:_MOST_LINES]]
    if all(len(row) == 1 for row in rows):
        # In a plain list, each d may be followed by its value.
        corner = [d + value for d, value in zip(corner[::2], corner[1::2], strict=False)]
    columns = columns_of(corner)
    matches = (
        _rare_values(rows)
        or _values_beside_their_d(columns)
        or _values_beside_their_d(columns_of(columns))  # The d may run along a row instead.
    )
    if not matches:
        return None
    examples = [
        f"{match.known.name} = {str(match.known.value)[:_LONGEST_EXAMPLE]}"
        for match in matches[:_EXAMPLES]
    ]
    return f"holds values of MNV or MPV, such as {' and '.join(examples)}"


def mostly_fit_their_d(cells: Sequence[tuple[Cell, int | None]]) -> bool:
    """Whether half of these cells hold a true value for the d beside them, even one like 1.

    Values between 0 and 1 do not count, because any running time may be 0.25.
    """
    sample = cells[:_MOST_NUMBERS]
    fitting = 0
    for cell, d in sample:
        numbers = _numbers_in(cell.text)
        known = recognise(numbers[0], [d]) if numbers and d else None
        if known and not 0 < known.value < 1:
            fitting += 1
    return fitting > 0 and is_half_or_more(fitting, len(sample))


def _rare_values(rows: list[Row]) -> list[_Match]:
    """The true values of a column, a row or the whole table, if they are evidence without any d."""
    by_row = [[_numbers_in(cell.text) for cell in row] for row in rows]
    by_column = islice(zip_longest(*by_row, fillvalue=()), _MOST_LINES)
    everything = [number for row in by_row for cell in row for number in cell]
    dimensions = _likely_dimensions(everything)
    for line in chain(by_column, by_row[:_MOST_LINES]):
        for matches in _matches_among_rare(chain.from_iterable(line), dimensions):
            if _points(matches) >= _ENOUGH_ANYWHERE:
                return matches
    # Scattered over a whole table, values that are merely rare come together by chance.
    for matches in _matches_among_rare(everything, dimensions):
        telling = [match for match in matches if match.rarity is Rarity.TELLING]
        if _points(telling) >= _ENOUGH_ANYWHERE:
            return matches
    return []


def _likely_dimensions(numbers: list[PrintedNumber]) -> list[int]:
    """The usual values of d, and the first larger integers that the table prints."""
    integers = {int(number.value.p) for number in numbers if number.value.q == 1}
    large = sorted(n for n in integers if _LARGEST_USUAL_D < n <= LARGEST_D)
    return [*range(2, _LARGEST_USUAL_D + 1), *large[:_MOST_LINES]]


def _matches_among_rare(
    numbers: Iterable[PrintedNumber], dimensions: list[int]
) -> list[list[_Match]]:
    """The true values by their sign, provided that half of the rare numbers are true values."""
    distinct = {str(number.value): number for number in numbers}.values()
    rare = (number for number in distinct if rarity_anywhere(number.value, number))
    sample = list(islice(rare, _MOST_NUMBERS))
    matches = []
    for number in sample:
        if known := recognise(number, dimensions):
            matches.append(_Match(known, rarity_anywhere(known.value, number)))
    # Half of all numbers like -1.23 are some true value, rounded. So in a line of nothing but such
    # decimals, the common ones count against the matches too.
    is_coarse = all(map(_is_short_decimal, sample))
    compared = min(len(distinct), _MOST_NUMBERS) if is_coarse else len(sample)
    return _by_sign(matches) if is_half_or_more(len(matches), compared) else []


def _is_short_decimal(number: PrintedNumber) -> bool:
    return number.unit is not None and rarity_by_digits(number.value, number) < Rarity.TELLING


def _values_beside_their_d(columns: list[list[Cell]]) -> list[_Match]:
    """The true values of a column, if they are evidence for the d that an earlier column gives."""
    for j, keys in enumerate(columns[:_COLUMNS_THAT_MAY_HOLD_D]):
        labels = [label_of(cell) for cell in keys]
        dimensions = [label.integer or label.d for label in labels]
        given = [d for d in dimensions if d]
        if any("d" in label.axes or label.d for label in labels):
            enough = _ENOUGH_BESIDE_D
        elif given == sorted(given):
            enough = _ENOUGH_BESIDE_RISING_INTEGERS
        else:
            continue
        for column in columns[j + 1 :]:
            for matches in _matches_beside_d(column, dimensions):
                distinct = {match.known.value: match for match in matches}.values()
                if _points(distinct) >= enough:
                    return matches
    return []


def _matches_beside_d(column: list[Cell], dimensions: list[int | None]) -> list[list[_Match]]:
    """The true values by their sign, provided that half of the column belongs to its rows' d."""
    tried = 0
    matches = []
    for cell, d in zip(column, dimensions, strict=True):
        numbers = _numbers_in(cell.text) if d else ()
        if not d or not numbers or numbers[0].value in (0, 1):  # Every d has the values 0 and 1.
            continue
        tried += 1
        known = recognise(numbers[0], [d])
        if known and (rarity := rarity_beside_d(known.value, numbers[0])):
            matches.append(_Match(known, rarity))
    return _by_sign(matches) if is_half_or_more(len(matches), tried) else []


def _by_sign(matches: list[_Match]) -> list[list[_Match]]:
    """The negative values and the positive ones. A line of one quantity does not mix the two."""
    negative = [match for match in matches if match.known.value < 0]
    positive = [match for match in matches if match.known.value > 0]
    return [negative, positive]


def _points(matches: Iterable[_Match]) -> int:
    return sum(match.rarity for match in matches)


@lru_cache(maxsize=4096)
def _numbers_in(text: str) -> tuple[PrintedNumber, ...]:
    """The number in a cell, or all of them if it holds several and is neither prose nor a sum.

    >>> [number.value for number in _numbers_in("[-1/3, -4/5]")], _numbers_in("about 3 of 4")
    ([-1/3, -4/5], ())
    """
    text = plain(text[:_LONGEST_CELL])
    is_calculation = text.count("=") > 1 and not names_quantity(text)
    if not re.search("[0-9]", text) or _WORD.search(text) or is_calculation:
        return ()
    if number := number_in(text):
        return (number,)
    return tuple(filter(None, map(number_in, _BETWEEN_NUMBERS.split(text))))
