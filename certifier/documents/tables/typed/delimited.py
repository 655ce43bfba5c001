"""Lines whose fields are parted by commas, semicolons or tabs, and may be quoted, as in CSV."""

import csv
from collections.abc import Iterator

from ....kernel.errors import InputError
from ...model.fields import is_number, is_rule
from .records import Line, Record

# A quoted field may span this many lines, as a wrapped heading does. A quotation mark that stays
# open for longer is a stray one, and must not swallow the rows after it.
_MOST_QUOTED_LINES = 4


def cut_at_delimiter(lines: list[Line], delimiter: str) -> Iterator[Record]:
    """Yield the records of the lines. Those that only draw a rule are left out."""
    whole_length = sum(len(line.text) + 1 for line in lines)
    csv.field_size_limit(max(csv.field_size_limit(), whole_length))
    start = 0
    while start < len(lines):
        fields, used = _first_record(lines[start : start + _MOST_QUOTED_LINES + 1], delimiter)
        if not is_rule("".join(fields)):
            yield Record(lines[start].number, fields)
        start += used


def _first_record(lines: list[Line], delimiter: str) -> tuple[list[str], int]:
    """Return the fields of the record with which the lines start, and how many lines it takes."""
    texts = [f"{line.text}\n" for line in lines]
    reader = csv.reader(texts, delimiter=delimiter, skipinitialspace=True)
    try:
        fields = next(reader)
    except csv.Error as error:
        raise InputError(f"line {lines[0].number}: {error}") from None
    if reader.line_num <= _MOST_QUOTED_LINES:
        return fields, reader.line_num
    fields = texts[0].split(delimiter)
    if any(map(is_number, fields)):  # In prose, a stray quotation mark does no harm.
        raise InputError(f"line {lines[0].number}: a quotation mark is not closed")
    return fields, 1
