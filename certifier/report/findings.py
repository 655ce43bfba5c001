"""The sentences that the text, the HTML page and the JUnit file of an audit share."""

import re
from collections import defaultdict

from ..audit.judging.verdicts import Verdict
from ..audit.results import Audited, AuditReport
from ..documents import Cell
from .text import tally

# The kernel names the row that a witness breaks, which means nothing to the author of a table:
# "primal infeasible: upper[2] needs q_2 <= a, but 2/3 > 2/5".
_BROKEN_ROW = re.compile(r"primal infeasible: \S+ needs (?P<condition>.+), but (?P<numbers>.+)")
# How the reason for a failed witness starts, before it says what failed.
_RIGHT_VALUE = re.compile(r"the value itself is right, but (its witness is \w+: )?")
# A reason that starts with its subject, such as "it is a formula", can follow "because".
_CLAUSE = re.compile(r"(it|its|the|no|nothing|neither|--\w+) ")
# What follows the file in "paper.pdf: page 3" or in "paper.tex:12".
_AFTER_FILE = re.compile(r": |:(?=[0-9]+$)")
_BOX_ROLES = {"a", "b", "box"}


def describe(verdict: Verdict) -> str:
    """Say what is printed, what is proved, and why that is the verdict.

    An example is "MNV(3,1) printed -3/5, certified -4/5: the value is wrong".
    """
    if verdict.failed_witness:
        return _describe_witness(verdict)
    facts = []
    if verdict.printed and verdict.verdict != "unreadable":
        facts.append(f"printed {verdict.printed}")
    if verdict.certified is not None:
        facts.append(f"certified {verdict.certified}")
    opening = f"{verdict.subject} {', '.join(facts)}".strip()
    return ": ".join(filter(None, (opening, verdict.explanation)))


def _describe_witness(verdict: Verdict) -> str:
    """Say first what is wrong with the box or the vertex values, and last that the value holds."""
    detail = _RIGHT_VALUE.sub("", verdict.explanation or "")
    if row := _BROKEN_ROW.fullmatch(detail):
        detail = f"{row['condition']} must hold, but {row['numbers']}"
    roles = {role for role, _ in verdict.failed_witness}
    printed_for = f"printed for {verdict.subject}"
    if verdict.verdict == "unreadable":
        finding = f"the box or the vertex values {printed_for} cannot be checked"
    elif roles <= _BOX_ROLES:
        finding = f"the box {printed_for} is wrong"
    elif roles.isdisjoint(_BOX_ROLES):
        finding = f"the vertex values {printed_for} are wrong"
    else:
        finding = f"the box and the vertex values {printed_for} cannot both be right"
    return f"{finding}: {detail}; the value {verdict.printed} itself is right"


def cells_at_fault(verdict: Verdict) -> list[Cell]:
    """The cells that a verdict points to: those of a failed witness, or else that of the value."""
    return [cell for _, cell in verdict.failed_witness] or [verdict.cell]


def is_judged_table(part: Audited) -> bool:
    """Whether it has verdicts and cells to show, unlike a file that could not be opened."""
    return bool(part.verdicts and part.table.rows)


def file_of(part: Audited) -> str:
    """The file that a table's location starts with.

    A name may hold a colon itself, so the file that the first cell knows of is preferred.
    """
    location = part.table.location
    first_cell = next((cell for row in part.table.rows for cell in row), None)
    if first_cell and first_cell.file and location.startswith(first_cell.file):
        return first_cell.file
    return _AFTER_FILE.split(location)[0]


def totals(report: AuditReport) -> str:
    """The closing line, such as "9 confirmed, 1 refuted, 0 unreadable; 2 skipped"."""
    pieces = [tally(report.summary)]
    if rounded := sum(verdict.rounded for verdict in report.verdicts):
        pieces.append(f"{rounded} of the confirmed {'is' if rounded == 1 else 'are'} rounded")
    if report.skipped:
        pieces.append(f"{len(report.skipped)} skipped")
    return "; ".join(pieces)


def skipped_by_reason(report: AuditReport) -> list[tuple[str, list[Audited]]]:
    """Each reason for skipping with the tables that it applies to, the commonest reason first.

    A table whose pieces were skipped for two reasons stands under both, as it does in
    `report.skipped`, so the lengths of the lists add up to the total.
    """
    groups = defaultdict(list)
    for part in report.parts:
        for reason in dict.fromkeys(part.skipped):
            groups[reason].append(part)
    return sorted(groups.items(), key=lambda group: -len(group[1]))


def were_skipped(count: int) -> str:
    """
    >>> were_skipped(1), were_skipped(2)
    ('1 part was skipped', '2 parts were skipped')
    """
    return "1 part was skipped" if count == 1 else f"{count} parts were skipped"


def why_skipped(count: int, reason: str) -> str:
    """A sentence that gives a count with its reason.

    >>> why_skipped(3, "it is a formula")
    '3 parts were skipped, each because it is a formula.'
    >>> why_skipped(1, "cannot read plot.pgf")
    '1 part was skipped: cannot read plot.pgf.'
    """
    if not _CLAUSE.match(reason):
        link = ":"
    elif count == 1:
        link = " because"
    else:
        link = ", each because"
    stop = "" if reason.endswith(".") else "."
    return f"{were_skipped(count)}{link} {reason}{stop}"
