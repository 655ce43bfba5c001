"""An audit as one self-contained HTML page, with each table's cells marked."""

from collections import defaultdict
from html import escape
from itertools import groupby

from ..audit.judging.verdicts import Verdict
from ..audit.layout.blocks import filled
from ..audit.results import Audited, AuditReport
from ..documents import Cell, shown
from .audits import describe, totals
from .text import printable

_MARKS = {"refuted": "✗", "unreadable": "?", "rounded": "≈", "confirmed": "✓"}  # the worst first
_STYLE = """
body { font: 15px/1.45 system-ui, sans-serif; margin: 2rem; color: #1b1b1b; background: #fff }
h1 { font-size: 1.5rem } h2 { font-size: 1.1rem; margin: 2rem 0 .2rem }
.place, .note { color: #555; margin: .2rem 0 } li, p { overflow-wrap: anywhere }
.scroll { overflow-x: auto; margin-top: .6rem }
table { border-collapse: collapse; font-variant-numeric: tabular-nums }
td { border: 1px solid #ccc; padding: .2rem .5rem; text-align: right; white-space: nowrap }
td[colspan] { text-align: center } td small { display: block; font-weight: 400 }
.key { padding: .1rem .5rem; margin-right: .3rem; display: inline-block }
.confirmed { background: #e3f4e1 } .rounded { background: #e0eefb }
.refuted { background: #fbd0cc; font-weight: 600 } .unreadable { background: #ffefb8 }
:target { outline: 3px solid #1b1b1b }
"""


def html_page(report: AuditReport) -> bytes:
    """The page has no script, and loads nothing."""
    tables = [part for part in report.parts if part.verdicts or part.skipped]
    anchors = {id(fault): f"fault{i}" for i, fault in enumerate(report.faults)}
    faults = "".join(
        f'<li><span class="key {v.verdict}">{v.verdict}</span>'
        f'<a href="#{anchors[id(v)]}">{_safe(v.cell.location)}</a>: {_safe(describe(v))}</li>\n'
        for v in report.faults
    )
    legend = "".join(
        f'<span class="key {kind}">{mark} {kind}</span>' for kind, mark in _MARKS.items()
    )
    page = f"""<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Audit of MNV and MPV</title><style>{_STYLE}</style></head><body>
<h1>{totals(report)}</h1>
{f'<p class="key refuted">{report.miscount}</p>' if report.miscount else ""}
{f"<ol>{faults}</ol>" if faults else ""}
<p>{legend} An unmarked cell was not checked as a value.</p>
{"".join(_section(part, anchors) for part in tables if part.table.rows)}
</body></html>
"""
    return page.encode()


def _section(part: Audited, anchors: dict[int, str]) -> str:
    by_cell = defaultdict(list)
    shown_cells = {id(cell) for row in part.table.rows for cell in row}
    first_at = {cell.location: cell for row in part.table.rows[::-1] for cell in row[::-1]}
    for verdict in part.verdicts:
        cell = verdict.cell  # it may be a piece of a cell that is shown, such as a line of a log
        whole = cell if id(cell) in shown_cells else first_at.get(cell.location)
        by_cell[id(whole)].append(verdict)
    rows = []
    for row in filled(part.table.rows):
        spans = [list(span) for _, span in groupby(row, key=id)]
        cells = (_cell(span[0], len(span), by_cell[id(span[0])], anchors) for span in spans)
        rows.append(f"<tr>{''.join(cells)}</tr>\n")
    remarks = [f"Skipped: {why}" for why in dict.fromkeys(part.skipped)] + [
        f"Note: {n}" for n in part.notes
    ]
    return (
        f"<h2>{_safe(shown(part.table.caption)) or 'Table'}</h2>"
        f'<p class="place">{_safe(part.table.location)}</p>'
        + "".join(f'<p class="note">{_safe(remark)}</p>' for remark in remarks)
        + f'<div class="scroll"><table>\n{"".join(rows)}</table></div>\n'
    )


def _cell(cell: Cell, span: int, verdicts: list[Verdict], anchors: dict[int, str]) -> str:
    opening = f'<td colspan="{span}"' if span > 1 else "<td"
    if not verdicts:
        return f"{opening}>{_safe(shown(cell.text))}</td>"
    kinds = {"rounded" if verdict.rounded else verdict.verdict for verdict in verdicts}
    kind = next(kind for kind in _MARKS if kind in kinds)
    remarks = "".join(
        f'<small id="{anchors[id(v)]}">{_safe(_correction(v))}</small>'
        for v in verdicts
        if id(v) in anchors
    )
    title = _safe("; ".join(map(describe, verdicts)))
    content = f"{_safe(shown(cell.text))} {_MARKS[kind]}{remarks}"
    return f'{opening} class="{kind}" title="{title}">{content}</td>'


def _correction(verdict: Verdict) -> str:
    if verdict.witness_failed:
        return "see its witness"
    return "" if verdict.certified is None else f"{verdict.quantity} = {verdict.certified}"


def _safe(text: str) -> str:
    return escape(printable(text))
