"""The outcome of an audit, as text and as JUnit cases."""

import re
import textwrap
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator

from ..audit.judging.verdicts import Verdict
from ..audit.results import VERDICTS, Audited, AuditReport
from ..documents import shown, without_table_label
from .junit import Case
from .text import printable, tally

_MAX_LISTED = 50
_MAX_REASON = 150  # characters of a reason for skipping, unless all is listed
_COLOURS = {"confirmed": 32, "refuted": 31, "missing": 31, "unreadable": 33, "file": 1, "aside": 2}
Paint = Callable[[str, str], str]  # from a key of _COLOURS and a text


def lines(report: AuditReport, *, formula: bool, colour: bool, verbose: bool) -> Iterator[str]:
    """The faults, then the tables of each file, then the totals. A formula shows one fault.

    What was skipped is counted by its reason. With `verbose` it is listed, as is every fault.
    """

    def paint(kind: str, text: str) -> str:
        return f"\x1b[{_COLOURS[kind]}m{printable(text)}\x1b[0m" if colour else printable(text)

    def labelled(kind: str, text: str) -> str:
        return f"{paint(kind, kind)}{' ' * (12 - len(kind))}{printable(text)}"

    listed = report.faults if verbose else report.faults[: 1 if formula else _MAX_LISTED]
    for fault in listed:
        first = formula and fault.verdict == "refuted" and fault is listed[0]
        place = "first counterexample" if first else fault.cell.location
        yield labelled(fault.verdict, f"{place}: {describe(fault._replace(advice=()))}")
        yield from (f"{' ' * 12}{printable(sentence)}." for sentence in fault.advice)
    if len(listed) < len(report.faults):
        yield f"... and {len(report.faults) - len(listed)} more; --verbose lists them all"
    if report.miscount:
        yield labelled("missing", report.miscount)
    if formula:
        yield from (f"note        {place}: {note}" for place, note in report.notes)
    elif (len(report.parts) > 1 or report.notes or report.skipped) and (
        details := list(_details(report.parts, paint, verbose=verbose))
    ):
        yield from [""] * bool(listed or report.miscount) + details + [""]
    worst = next((kind for kind in VERDICTS[1:] if report.summary[kind]), "confirmed")
    yield paint("missing" if report.miscount else worst, totals(report))


def _details(parts: list[Audited], paint: Paint, *, verbose: bool) -> Iterator[str]:
    """For each file, its judged tables with their notes, and then the rest by its reason."""
    files = defaultdict(list)
    for part in parts:
        if part.notes or part.skipped or (part.verdicts and part.table.rows):
            file, place = _split_location(part)
            files[file].append((place, part))
    for file, tables in files.items():
        yield paint("file", file)
        asides = defaultdict(list)
        for place, part in tables:
            for why in dict.fromkeys(part.skipped):
                asides[f"skipped, as {why}"].append(place)
            if not part.verdicts:
                for note in part.notes:
                    asides[f"passed over: {note}"].append(place)
                continue
            counts = Counter(verdict.verdict for verdict in part.verdicts)
            tallies = (paint(kind, f"{counts[kind]} {kind}") for kind in VERDICTS if counts[kind])
            caption = without_table_label(shown((part.table.caption or part.table.title)[:500]))
            caption = textwrap.shorten(caption, 50, placeholder=" ...")
            title = printable(f"{place} ({caption})" if caption else place)
            yield f"  {title}: {', '.join(tallies)}"
            yield from (f"    {paint('aside', note)}" for note in part.notes)
        for text, places in asides.items():
            brief = text if verbose else textwrap.shorten(text, _MAX_REASON, placeholder=" ...")
            yield f"  {paint('aside', f'{len(places)} {brief}')}"
            yield from (f"    {paint('aside', place)}" for place in places if verbose)


def _split_location(part: Audited) -> tuple[str, str]:
    """The file, and the place in it."""
    location = part.table.location
    named = (cell.file for row in part.table.rows[:3] for cell in row[:1])
    file = next((name for name in named if name and location.startswith(name)), None)
    file = file or re.split(r": |:(?=[0-9]+$)", location)[0]
    place = location[len(file) :].lstrip(": ") or "all"
    return file, f"line {place}" if place.isdigit() else place


def totals(report: AuditReport) -> str:
    """The closing line."""
    rounded = sum(verdict.rounded for verdict in report.verdicts)
    extras = [f"{rounded} of the confirmed are rounded"] if rounded else []
    extras += [f"{len(report.skipped)} skipped"] if report.skipped else []
    return "; ".join([tally(report.summary), *extras])


def cases(report: AuditReport) -> list[Case]:
    """One for each entry, each skipped table, and a wrong count."""
    found = [
        Case(
            part.table.location, f"{v.subject} at {v.cell.location}".strip(), v.verdict, describe(v)
        )
        for part in report.parts
        for v in part.verdicts
    ]
    found += [Case(place, "table", "skipped", why) for place, why in report.skipped]
    if report.miscount:
        found.append(Case("--expect", "the number of entries", "missing", report.miscount))
    return found


def describe(verdict: Verdict) -> str:
    """What is printed, what is proved, and why that is the verdict."""
    facts = (
        [f"printed {verdict.printed}"]
        if verdict.printed and verdict.verdict != "unreadable"
        else []
    )
    facts += [] if verdict.certified is None else [f"certified {verdict.certified}"]
    opening = f"{verdict.subject} {', '.join(facts)}".strip()
    return ": ".join(filter(None, (opening, verdict.explanation)))
