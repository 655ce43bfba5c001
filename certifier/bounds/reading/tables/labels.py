"""Columns that only number or name the rows, as pandas and R write them.

Such a column is ignored, so there must be no chance that it holds coordinates, even mistyped ones.
"""

import re

from ....documents import Row, plain
from .headings import Role, role
from .rows import cell_at

_ROW_NUMBER = re.compile(r"\[?([0-9]{1,9})(?:,\]|[.:])?")  # 7, or R's [7,] and 7:


def lacks_first_heading(header: list[str], width: int, data: list[Row]) -> bool:
    """Whether the headings begin over the second column, as R's `write.table` has them.

    R labels each row but gives the labels no heading, so there is one heading too few.
    """
    if not header or not all(header) or len(header) != width - 1:
        return False
    # R counts from 1. A first cell 0 is rather the start of a number with a decimal comma.
    starts_with_zero = _row_numbers(0, data[:1]) == [0]
    return not starts_with_zero and holds_labels(0, "", data, has_header=True)


def holds_labels(position: int, heading: str, data: list[Row], has_header: bool) -> bool:
    """Whether the column at this position only numbers or names the rows."""
    numbers = _row_numbers(position, data)
    exceeds_one = max(numbers, default=0) > 1  # No coordinate does.
    counts_rows = any(numbers == list(range(first, first + len(data))) for first in (0, 1))
    if counts_rows:  # A mere 0, 1 may be coordinates, unless only this column has no heading.
        return exceeds_one or (has_header and not heading)
    if not has_header or role(heading) not in (Role.UNKNOWN, Role.REMARK):
        return False
    if numbers:  # Numbers such as 3, 7 are what pandas leaves after some rows were dropped.
        return exceeds_one and not heading
    return all(plain(cell_at(row, position).text)[:1].isalpha() for row in data)


def _row_numbers(position: int, data: list[Row]) -> list[int]:
    """The integers in a column, or [] if it holds anything else."""
    numbers = []
    for row in data:
        match = _ROW_NUMBER.fullmatch(plain(cell_at(row, position).text))
        if match is None:
            return []
        numbers.append(int(match[1]))
    return numbers
