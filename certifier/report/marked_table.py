"""One table as HTML, as it was read, with each judged cell marked by its verdict."""

import re
from collections import defaultdict
from html import escape
from itertools import groupby
from typing import NamedTuple

from ..audit.judging.verdicts import Verdict
from ..documents import Cell, Row, shown
from .findings import cells_at_fault, describe
from .text import printable

SYMBOLS = {"refuted": "✗", "unreadable": "?", "rounded": "≈", "confirmed": "✓"}  # the worst first
# A subscript or a superscript as the readers spell it, such as the "_i" of q_i or the "^{d-1}" of
# 2^{d-1}. The underscore in a name like run_time is neither.
_SCRIPT = re.compile(r"(?P<kind>[_^])(?:\{(?P<long>[^{}]*)\}|(?P<short>\w)(?!\w))")


class _Mark(NamedTuple):
    """What one verdict adds to a cell. `kind` is a key of SYMBOLS, or None for a mere remark."""

    kind: str | None
    remark: str
    tooltip: str
    anchor: str | None = None


class MarkedTable:
    """The rows of a table with its verdicts. `anchors` names each fault, by its id(), for links."""

    def __init__(self, rows: list[Row], verdicts: list[Verdict], anchors: dict[int, str]) -> None:
        self._rows = [row for row in rows if any(shown(cell.text) or cell.fault for cell in row)]
        cells = [cell for row in self._rows for cell in row]
        self._shown = {id(cell) for cell in cells}
        self._first_at = {cell.location: cell for cell in reversed(cells)}
        self._marks: dict[int, list[_Mark]] = defaultdict(list)  # by the id() of a cell
        self._spare_anchors: list[str] = []  # of the faults that belong to no cell
        for verdict in verdicts:
            self._mark(verdict, anchors.get(id(verdict)))

    def html(self) -> str:
        """The table. A cell that spans columns is repeated in the rows, and is shown once."""
        rows = []
        for row in self._rows:
            spans = (list(span) for _, span in groupby(row, key=id))
            cells = "".join(self._cell(span[0], len(span)) for span in spans)
            rows.append(f"<tr>{cells}</tr>\n")
        targets = "".join(f'<span id="{anchor}"></span>' for anchor in self._spare_anchors)
        return f'{targets}<div class="scroll"><table>\n{"".join(rows)}</table></div>\n'

    def _mark(self, verdict: Verdict, anchor: str | None) -> None:
        kind = "rounded" if verdict.rounded else verdict.verdict
        tooltip = describe(verdict)
        first, *others = cells_at_fault(verdict)
        self._add(first, _Mark(kind, _remark_on(verdict), tooltip, anchor))
        for cell in others:
            self._add(cell, _Mark(kind, "", tooltip))
        if verdict.failed_witness:
            self._add(verdict.cell, _Mark(None, "this value is right", tooltip))

    def _add(self, cell: Cell, mark: _Mark) -> None:
        """A verdict may be about a piece of a cell that is shown, such as a line of a log."""
        whole = cell if id(cell) in self._shown else self._first_at.get(cell.location)
        if whole is not None:
            self._marks[id(whole)].append(mark)
        elif mark.anchor:
            self._spare_anchors.append(mark.anchor)

    def _cell(self, cell: Cell, span: int) -> str:
        opening = f'td colspan="{span}"' if span > 1 else "td"
        marks = self._marks.get(id(cell))
        if not marks:
            return f"<{opening}>{with_scripts(cell.text)}</td>"
        content = safe(shown(cell.text))
        kinds = {mark.kind for mark in marks}
        if worst := next((kind for kind in SYMBOLS if kind in kinds), None):
            opening += f' class="{worst}"'
            content += f" {SYMBOLS[worst]}"
        tooltip = safe("; ".join(mark.tooltip for mark in marks))
        return f'<{opening} title="{tooltip}">{content}{"".join(map(_small_print, marks))}</td>'


def _remark_on(verdict: Verdict) -> str:
    """The few words that stand under a cell at fault."""
    if verdict.failed_witness and verdict.verdict == "unreadable":
        return "not checked"
    if verdict.failed_witness:
        return "wrong" if len(verdict.failed_witness) == 1 else "not all of these are right"
    if verdict.verdict == "confirmed" or verdict.certified is None:
        return ""
    return f"{verdict.quantity} = {verdict.certified}"


def _small_print(mark: _Mark) -> str:
    if mark.anchor:
        return f'<small id="{mark.anchor}">{safe(mark.remark)}</small>'
    return f"<small>{safe(mark.remark)}</small>" if mark.remark else ""


def safe(text: str) -> str:
    """Text from a user's file, which stays text in HTML."""
    return escape(printable(text))


def with_scripts(text: str) -> str:
    """Safe text in which subscripts and superscripts are lowered and raised.

    >>> with_scripts("q_i < 2^{d-1}, run_time")
    'q<sub>i</sub> &lt; 2<sup>d-1</sup>, run_time'
    """

    def script(match: re.Match[str]) -> str:
        tag = "sub" if match["kind"] == "_" else "sup"
        return f"<{tag}>{match['short'] or match['long']}</{tag}>"

    return _SCRIPT.sub(script, safe(shown(text)))
