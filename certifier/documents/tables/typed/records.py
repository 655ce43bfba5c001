"""Lines of plain text, the fields into which they are cut, and how good such a cut is."""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from ...model.cells import Vocabulary
from ...model.fields import is_number, makes_sense
from ...model.limits import SAMPLE
from ...model.spelling import has_digit

# A row that does not fit its columns is as bad as this many words that make no sense.
_FLAWS_PER_FAULT = 3


class Line(NamedTuple):
    """A line of text, with its number in the file."""

    number: int
    text: str

    @property
    def is_blank(self) -> bool:
        return not self.text.strip()


class Record(NamedTuple):
    """A line that was cut into fields. A line of prose is one field, and a blank line has none."""

    line: int
    fields: list[str]
    fault: str | None = None  # It says why the fields may be in the wrong columns.


def paragraphs_and_gaps(lines: list[Line]) -> Iterator[list[Line]]:
    """Yield each paragraph, and the blank lines between two paragraphs, in turn."""
    for _, group in groupby(lines, key=lambda line: line.is_blank):
        yield list(group)


def width_of(records: list[Record]) -> int:
    """Return the greatest number of fields in a record."""
    return max((len(record.fields) for record in records), default=0)


def count_flaws(records: list[Record], vocabulary: Vocabulary) -> int:
    """Measure how little sense a way of cutting lines makes. A perfect one has no flaws.

    Each word is a flaw if its field is no number, no label and no blank. So the field "4 -9/7" has
    two. Lines of prose do not count, unless no line was cut at all.
    """
    sample = [record for record in records if record.fields][:SAMPLE]
    rows = [record for record in sample if len(record.fields) > 1] or sample
    flaws = _FLAWS_PER_FAULT * sum(1 for record in sample if record.fault)
    for row in rows:
        for field in row.fields[:SAMPLE]:
            if not makes_sense(field, vocabulary):
                flaws += len(field.split())
    return flaws


def with_wrapped_cells_joined(records: list[Record]) -> list[Record]:
    """Join each line that only continues the cells above it to that row.

    >>> wrapped = [Record(1, ["4", "-9/7", "found by"]), Record(2, ["", "", "hand"])]
    >>> with_wrapped_cells_joined(wrapped)[0].fields[2]
    'found by hand'
    """
    joined: list[Record] = []
    for record in records:
        if joined and _continues(record, joined[-1]):
            pairs = zip(joined[-1].fields, record.fields, strict=True)
            fields = [f"{upper.strip()} {lower.strip()}" for upper, lower in pairs]
            joined[-1] = joined[-1]._replace(fields=fields)
        else:
            joined.append(record)
    return joined


def _continues(record: Record, above: Record) -> bool:
    """Tell whether a record has no key and no digit, and stands under a row of data."""
    fields = record.fields
    if record.fault or len(fields) <= 1 or len(fields) != len(above.fields):
        return False
    return not fields[0].strip() and is_number(above.fields[0]) and not has_digit("".join(fields))
