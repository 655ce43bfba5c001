"""The audit of whole files: each table is read, its claims judged, and its failures reviewed."""

from collections.abc import Callable, Iterable
from itertools import count

from ..documents import Cell, Table, read_tables
from ..file_kinds import DOCUMENT, TABLE, explained
from ..kernel.errors import InputError
from .doubts.remedies import with_remedies
from .doubts.review import reviewed
from .judging.judge import Judge
from .judging.verdicts import Verdict
from .layout.captions import with_own_captions
from .options import Options
from .reading.record import Reading
from .reading.table import read_table
from .results import Audited
from .words.footnotes import bare_entry
from .words.labels import VOCABULARY
from .words.separators import decimal_separator

_INTERNAL_ERROR = "an internal error kept it from being read"


def audit_files(
    paths: Iterable[str],
    options: Options,
    judge: Judge,
    progress: Callable[[int, int], object] | None,
) -> list[Audited]:
    """Audit every table of these files. `progress` gets the claims judged, and their total."""
    files = [(path, read_file(path, options)) for path in paths]
    total = sum(len(reading.claims) for _, readings in files for reading in readings)
    done = count(1)

    def after_each_claim() -> None:
        if progress:
            progress(next(done), total)

    audited = []
    for path, readings in files:
        of_file = [_judged(reading, options, judge, after_each_claim) for reading in readings]
        audited += of_file
        if not any(table.verdicts for table in of_file):
            audited.append(_nothing_to_audit(path, has_tables=bool(of_file)))

    judge_for_trials = Judge()  # It has no folder, so that trials save no proofs.

    def audit_again(table: Table, other_options: Options) -> list[Verdict]:
        reading = _read_safely(table, other_options)
        return _judged(reading, other_options, judge_for_trials, lambda: None).verdicts

    return with_remedies(audited, options, audit_again)


def read_file(path: str, options: Options) -> list[Reading]:
    """Read every table of a file. A file that cannot be read counts as one unreadable table."""
    name = _name_of(path)
    try:
        tables = read_tables(path, name, VOCABULARY)
    except InputError as error:
        tables = [Table([], name, fault=explained(str(error), path, DOCUMENT, TABLE))]
    except Exception as error:
        tables = [Table([], name, fault=f"{_INTERNAL_ERROR}: {error!r}")]
    return [_read_safely(table, options) for table in with_own_captions(tables)]


def _name_of(path: str) -> str:
    return "stdin" if path == "-" else path


def _read_safely(table: Table, options: Options) -> Reading:
    """Read a table. If certifier itself fails on it, it is unreadable, and the audit goes on."""
    try:
        return read_table(table, options)
    except Exception as error:
        return read_table(Table([], table.location, fault=f"{_INTERNAL_ERROR}: {error!r}"), options)


def _judged(
    reading: Reading, options: Options, judge: Judge, after_each_claim: Callable[[], None]
) -> Audited:
    """The verdicts on one table, once those of each group have been reviewed."""
    separator = options.decimal or _separator_of(reading)
    verdicts = []
    skipped = list(reading.skipped)
    for group in reading.groups:
        of_group = []
        for claim in group.claims:
            of_group.append(judge.judge(claim, separator))
            after_each_claim()
        if standing := reviewed(group, of_group, separator):
            verdicts += standing
        else:
            skipped.append("neither its words nor its values are those of MNV or MPV")
    # The notes say how claims were read, so they go if the review has withdrawn all of those.
    is_withdrawn = reading.groups and not verdicts
    return Audited(reading.table, verdicts, [] if is_withdrawn else reading.notes, skipped)


def _separator_of(reading: Reading) -> str | None:
    """The table's decimal separator. CSV is written with semicolons where that is the comma."""
    texts = [bare_entry(claim.text) for claim in reading.claims]
    separator = decimal_separator(texts)
    if separator is None and reading.table.semicolons and not any("." in text for text in texts):
        return "comma"
    return separator


def _nothing_to_audit(path: str, *, has_tables: bool) -> Audited:
    """The unreadable result for a file without any verdict, which must not look like a pass."""
    missing = "no table of MNV or MPV" if has_tables else "no table"
    name = _name_of(path)
    fault = "nothing to audit: " + explained(f"it has {missing}", path, DOCUMENT, TABLE)
    verdict = Verdict("unreadable", Cell("", name), reason=fault)
    return Audited(Table([], name, fault=fault), [verdict], notes=[], skipped=[])
