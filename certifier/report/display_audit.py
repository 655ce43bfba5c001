"""An audit as HTML for a notebook: the totals, the faults, and the tables with their marks."""

from ..audit.results import AuditReport, AuditResult
from ..documents import shown
from .display_html import MOST_ROWS, element, left_out, output, record_html
from .findings import cells_at_fault, describe, is_judged_table, totals
from .marked_table import MarkedTable
from .text import number

_MOST_CELLS = 2000  # In all tables. The paper's two have about 500.
# The rules reach only our own output. Each background has its colour of text, for dark themes.
_STYLE = """<style>
.certifier .scroll { overflow-x: auto }
.certifier .scroll table { margin-left: 0; table-layout: auto }
.certifier .scroll td { white-space: nowrap }
.certifier td small { display: block }
.certifier td.confirmed { color: #1b1b1b; background: #e3f4e1 }
.certifier td.rounded { color: #1b1b1b; background: #e0eefb }
.certifier td.refuted { color: #1b1b1b; background: #fbd0cc }
.certifier td.unreadable { color: #1b1b1b; background: #ffefb8 }
</style>"""


def audit_html(report: AuditReport) -> str:
    """The report. Whatever is cut for its length is counted."""
    outcome = "The audit passed" if report.passed else "The audit did not pass"
    faults = [
        f"{fault.verdict}: {cells_at_fault(fault)[0].location}: {describe(fault)}"
        for fault in report.faults
    ]
    pieces = [
        _STYLE,
        f"<p>{element('b', f'{outcome}: {totals(report)}.')}</p>",
        element("p", f"It {report.miscount}.") if report.miscount else "",
        _listed(faults, ".results"),
        _tables(report),
        _folded("Notes", report.notes, ".notes"),
        _folded("What was skipped, and not checked", report.skipped, ".skipped"),
    ]
    return output("".join(pieces))


def result_html(result: AuditResult) -> str:
    """The verdict on one entry."""
    certified = None if result.certified is None else number(result.certified)
    remedy = " ".join(result.remedy) if result.remedy else None
    return record_html(result._asdict() | {"certified": certified, "remedy": remedy})


def _tables(report: AuditReport) -> str:
    """The judged tables, as far as there is room for them."""
    pieces, room, too_large = [], _MOST_CELLS, 0
    for part in filter(is_judged_table, report.parts):
        table = part.table
        size = sum(map(len, table.rows))
        if size > room:
            too_large += 1
            continue
        room -= size
        heading = f"{table.location}: {shown(table.caption)}" if table.caption else table.location
        pieces += [element("p", heading), MarkedTable(table.rows, part.verdicts, {}).html()]
    if too_large:
        note = f"There is no room here for {too_large:,} of the tables; .results has every verdict."
        pieces.append(element("p", note))
    return "".join(pieces)


def _folded(title: str, remarks: list[tuple[str, str]], attribute: str) -> str:
    if not remarks:
        return ""
    lines = [f"{location}: {remark}" for location, remark in remarks]
    return f"<details>{element('summary', title)}{_listed(lines, attribute)}</details>"


def _listed(lines: list[str], attribute: str) -> str:
    items = "".join(element("li", line) for line in lines[:MOST_ROWS])
    return f"<ul>{items}</ul>{left_out(len(lines) - MOST_ROWS, attribute)}" if lines else ""
