"""The audit of whole files."""

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import groupby

from ..documents import read_tables
from ..documents.model.cells import Table
from ..kernel.errors import InputError
from .doubt import reconsidered
from .labels import VOCABULARY
from .numbers import decimal_mark
from .options import Options
from .reading import Reading
from .results import Audited
from .verdicts import Judge, Verdict

_LEANING = re.compile(r"\b(continued|cont\.|same as|as in table)", re.IGNORECASE)
_PLACE = re.compile(r"\((left|right|top|bottom|above|below|upper|lower)\)", re.IGNORECASE)


def audit_files(
    paths: Iterable[str],
    options: Options,
    judge: Judge,
    progress: Callable[[int, int], object] | None,
) -> list[Audited]:
    """Every table of these files. `progress` gets the entries done, and their total."""
    readings = [reading for path in paths for reading in read_file(path, options)]
    done, total, audited = 0, sum(len(reading.claims) for reading in readings), []
    for reading in readings:
        mark, verdicts = options.decimal or _mark_of(reading), list[Verdict]()
        for part in reading.parts:
            found = []
            for claim in part.claims:
                found.append(judge.judge(claim, mark))
                if progress:
                    progress(done := done + 1, total)
            verdicts += reconsidered(part, found, mark)
        audited.append(Audited(reading.table, verdicts, list(reading.notes), reading.skipped))
    return audited


def read_file(path: str, options: Options) -> list[Reading]:
    """Every table of a file. A file with nothing to audit gets an unreadable entry."""
    name = "stdin" if path == "-" else path
    try:
        tables = read_tables(path, name, VOCABULARY)
    except InputError as error:
        tables = [Table([], name, fault=str(error))]
    readings = [Reading(table, options) for table in _continued(_own_captions(tables))]
    if not any(reading.parts for reading in readings):
        found = "no table of MNV or MPV" if tables else "no table"
        readings.append(
            Reading(Table([], name, fault=f"nothing to audit: it has {found}"), Options())
        )
    return readings


def _mark_of(reading: Reading) -> str | None:
    """The decimal mark that the table uses."""
    texts = [claim.text for claim in reading.claims]
    mark = decimal_mark(texts)
    if mark is None and reading.table.semicolons and not any("." in text for text in texts):
        return "comma"
    return mark


def _continued(tables: Iterable[Table]) -> Iterator[Table]:
    """A caption such as "(continued)" or "Same as Table 1" leans on the one before it."""
    before = ""
    for table in tables:
        if _LEANING.search(table.caption):
            yield table.under(before)
        else:
            before = table.caption or before
            yield table


def _own_captions(tables: Iterable[Table]) -> Iterator[Table]:
    """Share out a caption like "MNV (left) and MPV (right)" between its two tables."""
    for caption, group in groupby(tables, key=lambda table: table.caption):
        siblings = list(group)
        pieces = _PLACE.split(caption)
        if len(siblings) == 2 and len(pieces) == 5:
            first, place, second, _, rest = pieces
            if place.lower() in ("right", "bottom", "below", "lower"):
                first, second = second, first
            for table, piece in zip(siblings, (first, second), strict=True):
                yield table._replace(caption=piece + rest).under(caption)
        else:
            yield from siblings
