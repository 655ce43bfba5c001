"""An audit as one self-contained HTML page, which a referee can forward to the authors.

The outcome comes first, then each fault, then the tables that were judged. What was skipped comes
last, and is folded.
"""

import os
from itertools import groupby

from ..audit.judging.verdicts import Verdict
from ..audit.results import Audited, AuditReport
from .findings import (
    cells_at_fault,
    describe,
    file_of,
    is_judged_table,
    skipped_by_reason,
    were_skipped,
    why_skipped,
)
from .marked_table import SYMBOLS, MarkedTable, safe, with_scripts

# A skipped table may be a large file of data. Its top left corner is enough to recognise it.
_CORNER_ROWS, _CORNER_COLUMNS = 8, 16
_WRONG_VALUE = "the value is wrong"

# The audit of a folder knows an earlier report by this title, and does not read it.
_HEAD = """<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Audit of MNV and MPV</title><style>
body { font: 15px/1.45 system-ui, sans-serif; margin: 2rem; color: #1b1b1b; background: #fff;
       print-color-adjust: exact }
h1 { font-size: 1.5rem; margin-bottom: .4rem }
h2 { font-size: 1.2rem; margin: 1.8rem 0 .5rem; border-bottom: 1px solid #ccc }
h3 { font-size: 1rem; margin: 1.4rem 0 .2rem }
h1, h3, li, p, summary { max-width: 58rem; overflow-wrap: anywhere }
li { margin-bottom: .4rem }
.outcome { font-size: 1.1rem; margin: 0 }
.note { color: #555; font-size: .9rem; margin: .2rem 0 }
.blocks { display: flex; flex-wrap: wrap; gap: 0 2rem }
figure { margin: .5rem 0; max-width: 100% }
.scroll { overflow-x: auto }
table { border-collapse: collapse; font-variant-numeric: tabular-nums }
td { border: 1px solid #ccc; padding: .2rem .5rem; text-align: right; white-space: nowrap }
td[colspan] { text-align: center }
td small { display: block; font-weight: 400 }
sub, sup { line-height: 0 }
summary { cursor: pointer; margin: .3rem 0 }
details figure { margin-left: 1.2rem }
footer { margin-top: 2rem }
.key { padding: .1rem .5rem; margin-right: .3rem; display: inline-block }
.confirmed { background: #e3f4e1 }
.rounded { background: #e0eefb }
.refuted { background: #fbd0cc; font-weight: 600 }
.unreadable { background: #ffefb8 }
:target { outline: 2px solid #1b1b1b; scroll-margin: 6rem }
@media print { .scroll { overflow: visible } table { font-size: .7rem } }
</style></head><body>
"""
_FOOT = """<footer><p class="note">MNV(d,k) and MPV(d,k) are the most negative and the most
positive volume of a box under a k-increasing quasi-copula in dimension d. The entries were compared
with values that {program} proved in exact arithmetic. An entry is "unreadable" if it
could not be read without a guess; it may be right or wrong.</p></footer>
</body></html>
"""


def html_page(
    report: AuditReport, subject: str = "MNV and MPV", program: str = "certifier"
) -> bytes:
    """The page, which has no script and loads nothing.

    `subject` names what was audited, and `program` what audited it, with its version.
    """
    page = _Page(report)
    pieces = [
        _HEAD,
        f"<h1>Audit of {safe(subject)}</h1>\n",
        f'<p class="outcome">{_outcome(report)}</p>\n',
        page.faults(),
        page.tables(),
        page.skipped(),
        _FOOT.format(program=safe(program)),
    ]
    return "".join(pieces).encode()


class _Page:
    """The sections of the page. Each is empty if it has nothing to show."""

    def __init__(self, report: AuditReport) -> None:
        self._report = report
        self._folder = _common_folder([file_of(part) for part in report.parts])
        self._judged = list(filter(is_judged_table, report.parts))
        in_tables = {id(verdict) for part in self._judged for verdict in part.verdicts}
        self._anchors = {
            id(fault): f"fault{index}"
            for index, fault in enumerate(report.faults)
            if id(fault) in in_tables
        }

    def faults(self) -> str:
        """A sentence for each fault, with a link to its cell."""
        items = []
        for fault in self._report.faults:
            place = self._place(cells_at_fault(fault)[0].location)
            if anchor := self._anchors.get(id(fault)):
                place = f'<a href="#{anchor}">{place}</a>'
            label = f'<span class="key {fault.verdict}">{fault.verdict}</span>'
            items.append(f'<li>{label}{_sentence(fault)}<p class="note">{place}</p></li>\n')
        if miscount := self._report.miscount:
            items.append(f'<li><span class="key refuted">missing</span>The audit {miscount}.</li>')
        return f"<h2>Findings</h2>\n<ol>\n{''.join(items)}</ol>\n" if items else ""

    def tables(self) -> str:
        """The judged tables. Blocks with the same caption and notes stand side by side."""
        if not self._judged:
            return ""
        keys = (f'<span class="key {kind}">{sign} {kind}</span>' for kind, sign in SYMBOLS.items())
        pieces = [
            "<h2>The tables, as they were read</h2>\n",
            f"<p>{''.join(keys)} Other cells got no verdict.</p>\n",
        ]
        for (caption, remarks), blocks in groupby(self._judged, key=_words_about):
            pieces.append(f"<h3>{with_scripts(caption) or 'Without a caption'}</h3>\n")
            pieces += [f'<p class="note">{safe(remark)}</p>\n' for remark in remarks]
            pieces.append(f'<div class="blocks">{"".join(map(self._marked, blocks))}</div>\n')
        return "".join(pieces)

    def skipped(self) -> str:
        """What was skipped, folded under one sentence for each reason."""
        if not self._report.skipped:
            return ""
        pieces = [
            '<h2 id="skipped">What was skipped</h2>\n',
            "<p>These parts were not taken for tables of MNV or MPV, and were not checked.</p>\n",
        ]
        for reason, parts in skipped_by_reason(self._report):
            summary = f"<summary>{safe(why_skipped(len(parts), reason))}</summary>"
            pieces.append(f"<details>{summary}\n{''.join(map(self._corner, parts))}</details>\n")
        return "".join(pieces)

    def _marked(self, part: Audited) -> str:
        table = MarkedTable(part.table.rows, part.verdicts, self._anchors)
        return _figure(self._place(part.table.location), table)

    def _corner(self, part: Audited) -> str:
        """The place of a skipped table, with its caption and its first rows and columns."""
        table = part.table
        corner = [row[:_CORNER_COLUMNS] for row in table.rows[:_CORNER_ROWS]]
        heading = self._place(table.location)
        if table.caption:
            heading += f" ({with_scripts(table.caption)})"
        if corner != table.rows:
            heading += ", of which only the start is shown"
        return _figure(heading, MarkedTable(corner, [], {}))

    def _place(self, location: str) -> str:
        return safe(location.removeprefix(self._folder))


def _common_folder(files: list[str]) -> str:
    """The folder that holds all the files. The page leaves it out, as it may name the referee.

    >>> _common_folder(["/home/referee/paper.tex", "/home/referee/paper/table.tex"])
    '/home/referee/'
    """
    start = os.path.commonprefix(files)  # noqa: RUF071 - the part of a name is cut off below
    return start.removesuffix(os.path.basename(start))


def _outcome(report: AuditReport) -> str:
    """Such as "237 entries are confirmed, 1 is refuted, and none is unreadable"."""
    confirmed = report.summary["confirmed"]
    clauses = [f"{confirmed or 'No'} {'entries are' if confirmed > 1 else 'entry is'} confirmed"]
    if rounded := sum(verdict.rounded for verdict in report.verdicts):
        clauses[0] += f" ({rounded} as rounded)"
    for kind in ("refuted", "unreadable"):
        count = report.summary[kind]
        clauses.append(f"{count or 'none'} {'are' if count > 1 else 'is'} {kind}")
    sentence = "{}, {}, and {}.".format(*clauses)
    if report.skipped:
        sentence += f' <a href="#skipped">{were_skipped(len(report.skipped))}</a>.'
    return sentence


def _sentence(fault: Verdict) -> str:
    """A fault in words for an author, who has never used this program."""
    reason = fault.explanation or ""
    if fault.failed_witness:
        return with_scripts(_as_sentence(describe(fault)).replace("<=", "≤"))
    if reason.startswith(_WRONG_VALUE):
        hints = reason.removeprefix(_WRONG_VALUE)
        printed = f"{fault.subject} is printed as {fault.printed}"
        return safe(f"{printed}, but its proved value is {fault.certified}{hints}.")
    return safe(_as_sentence(describe(fault)))


def _as_sentence(text: str) -> str:
    """Give a text its capital and its full stop. A letter such as d or k keeps its case."""
    first_word, space, rest = text.partition(" ")
    if len(first_word) > 1 and first_word.islower():
        first_word = first_word.capitalize()
    return f"{first_word}{space}{rest.removesuffix('.')}."


def _words_about(part: Audited) -> tuple[str, list[str]]:
    """A judged table's caption, and the remarks on how it was read."""
    remarks = [f"Note: {note}" for note in part.notes]
    remarks += [f"Skipped in part: {reason}" for reason in dict.fromkeys(part.skipped)]
    return part.table.caption or part.table.title, remarks


def _figure(heading: str, table: MarkedTable) -> str:
    return f'<figure><figcaption class="note">{heading}</figcaption>{table.html()}</figure>\n'
