"""The audit of whole files."""

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import count, groupby

from ..documents import Cell, Table, read_tables
from ..kernel.errors import InputError
from .doubts.remedies import Adviser
from .doubts.review import reconsidered
from .judging.verdicts import Judge, Verdict
from .options import Options
from .reading.table import Reading
from .results import Audited
from .words.labels import VOCABULARY
from .words.numbers import decimal_mark

_FAILED = "an internal error kept it from being read"
_LEANING = re.compile(r"\b(continued|cont\.|same as|as in table)", re.IGNORECASE)
_PLACE = re.compile(r"\((left|right|top|bottom|above|below|upper|lower)\)", re.IGNORECASE)


def audit_files(
    paths: Iterable[str],
    options: Options,
    judge: Judge,
    progress: Callable[[int, int], object] | None,
) -> list[Audited]:
    """Every table of these files. `progress` gets the entries done, and their total."""
    files = [(_name_of(path), read_file(path, options)) for path in paths]
    done, total = count(1), sum(len(x.claims) for _, readings in files for x in readings)

    def step() -> None:
        if progress:
            progress(next(done), total)

    parts: list[Audited] = []
    for name, readings in files:
        parts += _with_a_verdict(name, [_audited(x, options, judge, step) for x in readings])
    on_trial = Judge()  # it saves no proofs

    def audit_again(table: Table, other: Options) -> list[Verdict]:
        return _audited(_reading(table, other), other, on_trial, lambda: None).verdicts

    return list(map(Adviser(parts, options, audit_again).advised, parts))


def read_file(path: str, options: Options) -> list[Reading]:
    """Every table of a file."""
    name = _name_of(path)
    try:
        tables = read_tables(path, name, VOCABULARY)
    except InputError as error:
        tables = [Table([], name, fault=str(error))]
    except Exception as error:
        tables = [Table([], name, fault=f"{_FAILED}: {error!r}")]
    return [_reading(table, options) for table in _continued(_own_captions(tables))]


def _name_of(path: str) -> str:
    return "stdin" if path == "-" else path


def _reading(table: Table, options: Options) -> Reading:
    """A failure on one table makes it unreadable, and leaves the others to be judged."""
    try:
        return Reading(table, options)
    except Exception as error:
        return Reading(Table([], table.location, fault=f"{_FAILED}: {error!r}"), options)


def _audited(reading: Reading, options: Options, judge: Judge, step: Callable[[], None]) -> Audited:
    mark, verdicts, skipped = options.decimal or _mark_of(reading), [], list(reading.skipped)
    for part in reading.parts:
        found = []
        for claim in part.claims:
            found.append(judge.judge(claim, mark))
            step()
        found = reconsidered(part, found, mark)
        verdicts += found
        skipped += [] if found else ["neither its words nor its values are those of MNV or MPV"]
    notes = list(reading.notes) if verdicts or not reading.parts else []
    return Audited(reading.table, verdicts, notes, skipped)


def _with_a_verdict(name: str, parts: list[Audited]) -> list[Audited]:
    """A file with nothing to audit gets an unreadable entry."""
    if any(part.verdicts for part in parts):
        return parts
    fault = f"nothing to audit: it has {'no table of MNV or MPV' if parts else 'no table'}"
    verdict = Verdict("unreadable", None, None, None, "", None, fault, Cell("", name))
    return [*parts, Audited(Table([], name, fault=fault), [verdict], [], [])]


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
