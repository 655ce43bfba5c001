"""The outcome of an audit, as text and as JUnit cases.

The text has up to four parts, with a blank line between them: the faults, the tables that were
judged, what was skipped, and the totals.
"""

import textwrap
from collections import Counter, defaultdict
from collections.abc import Iterator

from ..audit.results import VERDICTS, Audited, AuditReport
from ..documents import shown, without_table_label
from .findings import (
    cells_at_fault,
    describe,
    file_of,
    is_judged_table,
    skipped_by_reason,
    totals,
    were_skipped,
    why_skipped,
)
from .junit import Case
from .text import printable

# Without --verbose these limits keep a report to a screen or two.
_MAX_FAULTS = 50
_MAX_REASONS = 8
_MAX_REASON_LENGTH = 150
_MAX_FILES = 3  # lines under one reason

_CAPTION_LENGTH = 50  # enough to recognise a table by
_MARGIN = len("unreadable  ")
_COLOURS = {"confirmed": 32, "refuted": 31, "missing": 31, "unreadable": 33, "file": 1, "aside": 2}


def lines(report: AuditReport, *, formula: bool, colour: bool, verbose: bool) -> Iterator[str]:
    """The report for a terminal. That of a `formula` shows only its first fault."""
    text = _Text(report, colour=colour, verbose=verbose)
    faults = list(text.faults(formula=formula))
    if formula:
        sections = [[*faults, *text.loose_notes(), text.closing_line()]]
    elif len(report.parts) == 1 and not report.notes and not report.skipped:
        sections = [[*faults, text.closing_line()]]
    else:
        notes = list(text.loose_notes()) if verbose else []
        sections = [faults, list(text.tables()), list(text.skipped()), notes, [text.closing_line()]]
    for index, section in enumerate(filter(None, sections)):
        if index:
            yield ""
        yield from section


class _Text:
    """The parts of the report. All that comes from the user's files is made printable."""

    def __init__(self, report: AuditReport, *, colour: bool, verbose: bool) -> None:
        self._report, self._colour, self._verbose = report, colour, verbose

    def faults(self, *, formula: bool) -> Iterator[str]:
        """What is refuted, unreadable or missing, each with its full location."""
        faults = self._report.faults
        most = 1 if formula else _MAX_FAULTS
        listed = faults if self._verbose else faults[:most]
        for fault in listed:
            place = cells_at_fault(fault)[0].location
            if formula and fault is faults[0] and fault.verdict == "refuted":
                place = "first counterexample"
            yield self._labelled(fault.verdict, f"{place}: {describe(fault._replace(advice=()))}")
            for sentence in fault.advice:
                yield f"{' ' * _MARGIN}{printable(sentence)}."
        if len(listed) < len(faults):
            yield f"... and {len(faults) - len(listed)} more; --verbose lists them all"
        if self._report.miscount:
            yield self._labelled("missing", self._report.miscount)

    def tables(self) -> Iterator[str]:
        """For each file, the tables that were judged, with what was assumed about them."""
        files = defaultdict(list)
        for part in self._report.parts:
            if is_judged_table(part):
                files[file_of(part)].append(part)
        for file, parts in files.items():
            yield self._paint("file", file)
            notes_before = None
            for part in parts:
                yield f"  {printable(_title_of(part))}: {self._counts(part)}"
                is_repeat = len(part.notes) > 1 and part.notes == notes_before
                for note in ["the same notes apply"] if is_repeat else part.notes:
                    yield f"    {self._paint('aside', note)}"
                notes_before = part.notes

    def skipped(self) -> Iterator[str]:
        """A sentence for each reason. The counts add up to that of the closing line."""
        groups = skipped_by_reason(self._report)
        listed = groups if self._verbose else groups[:_MAX_REASONS]
        has_several_files = len(set(map(file_of, self._report.parts))) > 1
        for reason, parts in listed:
            if self._verbose:
                places = [part.table.location for part in parts]
            else:
                reason = textwrap.shorten(reason, _MAX_REASON_LENGTH, placeholder=" ...")
                places = _in_which_files(parts) if has_several_files else []
            yield printable(why_skipped(len(parts), reason))
            for place in places:
                yield f"  {self._paint('aside', place)}"
        if rest := sum(len(parts) for _, parts in groups[len(listed) :]):
            yield f"Another {were_skipped(rest)}; --verbose says why."

    def loose_notes(self) -> Iterator[str]:
        """The notes that belong to no judged table, such as those on an equation."""
        for part in self._report.parts:
            if not is_judged_table(part):
                for note in part.notes:
                    yield printable(f"{'note':<{_MARGIN}}{part.table.location}: {note}")

    def closing_line(self) -> str:
        """The totals, in the colour of the worst verdict."""
        report = self._report
        worst = report.faults[0].verdict if report.faults else "confirmed"
        return self._paint("missing" if report.miscount else worst, totals(report))

    def _counts(self, part: Audited) -> str:
        counts = Counter(verdict.verdict for verdict in part.verdicts)
        kinds = [kind for kind in VERDICTS if counts[kind]]
        return ", ".join(self._paint(kind, f"{counts[kind]} {kind}") for kind in kinds)

    def _labelled(self, kind: str, text: str) -> str:
        return f"{self._paint(kind, kind)}{' ' * (_MARGIN - len(kind))}{printable(text)}"

    def _paint(self, kind: str, text: str) -> str:
        text = printable(text)
        return f"\x1b[{_COLOURS[kind]}m{text}\x1b[0m" if self._colour else text


def _title_of(part: Audited) -> str:
    """A table's place in its file, and the start of its caption: "line 7 (Values of ...)"."""
    table = part.table
    place = table.location.removeprefix(file_of(part)).lstrip(": ") or "all"
    if place.isdigit():
        place = f"line {place}"
    caption = without_table_label(shown(table.caption or table.title))
    caption = textwrap.shorten(caption, _CAPTION_LENGTH, placeholder=" ...")
    return f"{place} ({caption})" if caption else place


def _in_which_files(parts: list[Audited]) -> list[str]:
    """A line for each of the first few files that hold these tables, and one for the rest."""
    files = list(dict.fromkeys(map(file_of, parts)))
    if len(files) > _MAX_FILES:
        named = _MAX_FILES - 1
        files[named:] = [f"{len(files) - named} more files"]
    return [f"in {file}" for file in files]


def cases(report: AuditReport) -> list[Case]:
    """A JUnit case for each entry, for each skipped table, and for a wrong count."""
    found = []
    for part in report.parts:
        for verdict in part.verdicts:
            name = f"{verdict.subject} at {verdict.cell.location}".strip()
            found.append(Case(part.table.location, name, verdict.verdict, describe(verdict)))
    found += [Case(place, "table", "skipped", reason) for place, reason in report.skipped]
    if report.miscount:
        found.append(Case("--expect", "the number of entries", "missing", report.miscount))
    return found
