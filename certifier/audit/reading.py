"""From a table to its claims. What is not read is listed, and unreadable if it may hold volumes."""

import re
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from ..documents.model.cells import MAX_CELLS, NESTED, Cell, Table
from ..documents.model.spelling import plain
from ..kernel.errors import InputError
from . import evidence
from .blocks import Block, Line, blocks_of, filled, is_empty, is_numeric
from .claims import Claim, claims_of, statements
from .labels import Label, is_derived
from .layout import Entry, Layout, merged
from .numbers import is_undefined, numbers_in
from .options import Options
from .prose import folded, is_other_topic
from .relevance import NO_AXES, is_lost, is_relation, is_tabulated, off_topic, without_values
from .rivals import fitting
from .topic import Topic

_LOST = "no table that can be read was found at this caption; it may be a picture"
_GIVES = {"d": "d", "k": "k", "quantity": "quantity", "sign": "quantity"}  # the part of a label
_NAMES = "names MNV or MPV"
_FORMULA = "it is a formula"


class Part(NamedTuple):
    """The claims of one block. It is `tentative` if even its subject or its d was inferred."""

    claims: list[Claim]
    tentative: bool = False


class Reading:
    """A table's claims, what was assumed or passed over, and why a part of it was skipped."""

    def __init__(self, table: Table, options: Options) -> None:
        self.table, self._options = table, options
        self.parts: list[Part] = []
        self.notes: dict[str, None] = {}
        self.skipped: list[str] = []
        self._settled: set[int] = set()  # the ids of the cells that are accounted for
        whole, size = Cell("", table.location), len(table.rows) * _width(table.rows)
        if reason := options.leaves_out(table):
            self.skipped.append(reason)
        elif size > 2 * MAX_CELLS:
            self._refuse(whole, f"it is above the limit of {MAX_CELLS:,} cells")
        else:
            if table.fault or is_lost(table):
                self._refuse(whole, table.fault or _LOST)
            self._read_table(self._without_statements(table))

    @property
    def claims(self) -> list[Claim]:
        return [claim for part in self.parts for claim in part.claims]

    def _without_statements(self, table: Table) -> Table:
        """Take out the rows that state their own claims. Those of a leftover must be right."""
        bare = not is_other_topic(table.caption) and all(
            statements(row, bare=True) for row in filled(table.rows)
        )
        rest, stated = [], list[Claim]()
        for row, following in zip(table.rows, [*table.rows[1:], []], strict=False):
            runs_on = table.in_formula and bool(following) and is_empty(following[0])
            found = [] if runs_on else statements(row, bare=bare)
            stated += found
            rest += [] if found else [row]
        if stated and not table.unread:
            self.parts.append(Part(stated))
        elif doubtful := [claim for claim in stated if not fitting(claim, None)]:
            self._alarm(doubtful[0].cell, _NAMES, str(table.unread))
        return table._replace(rows=rest)

    def _read_table(self, table: Table) -> None:
        rows = filled(table.rows)
        if table.unread or (table.in_formula and not is_tabulated(rows, table)):
            self._skip_loose(rows, table.unread or _FORMULA)
            return
        for block in blocks_of(table):
            try:
                self._read_block(block)
            except InputError as error:
                self._refuse((block.header or block.body)[0][0], str(error))
                self._settle(block.body)
        rest = [[x._replace(text="") if id(x) in self._settled else x for x in row] for row in rows]
        if sign := _holds(rest):
            self._alarm(rows[0][0], sign, "they stand in cells that no header accounts for")
        if self.parts or self.skipped:
            return
        texts = [table.caption, *(cell.text for row in rows[:9] for cell in row)]
        crowded = sum(sum(bool(re.search("[0-9]", x.text)) for x in row) > 2 for row in rows) > 1
        if crowded and any(map(evidence.names_volume, texts)):
            self._alarm(rows[0][0], _NAMES, "none of its cells is a number")
        else:
            self.skipped.append("it has no entries")

    def _skip_loose(self, rows: list[Line], reason: str) -> None:
        """A leftover or a formula may well speak of MNV. Only a heading or a caption counts."""
        cells = [cell for row in rows if not is_relation(row) for cell in row]
        numbers = [cell for cell in cells if cell.fault or numbers_in(plain(cell.text))]
        caption = self.table.caption
        captioned = evidence.names_volume(caption) and not is_other_topic(caption)
        introduced = len(numbers) > 3 and evidence.is_introduced(self.table)
        headed = any(map(evidence.heads_volumes, cells))
        nested = headed and any(row[0].text == NESTED for row in rows[1:])
        named = nested or (numbers and (captioned or introduced or headed))
        if sign := _NAMES if named else _holds(rows, loosely=reason != _FORMULA):
            self._alarm(rows[0][0], sign, reason)
        elif len(numbers) > 1 or reason != _FORMULA:
            self.skipped.append(reason)
        elif not self.parts:
            self.notes["an equation, which holds no table"] = None

    def _read_block(self, block: Block) -> None:
        topic, layout = Topic(self.table, block, self._options), Layout(block, self._options)
        reason = off_topic(block, topic, layout)
        entries = [] if reason else layout.entries()
        if reason := reason or without_values(entries, topic, layout):
            self._skip_block(block, reason, topic)
            return
        sound = [x for x in entries if x.is_value and x.is_printed and not x.fault]
        default = _default(topic, layout, sound)
        ignored = [f"ignored {part}" for part in layout.ignored]
        self.notes |= dict.fromkeys(topic.notes + layout.notes + ignored)
        claims = self._claims(entries, default, topic.inferred, frozenset(layout.inferred))
        guessed = any(entry.label.guessed for entry in sound)
        unlike = guessed or not evidence.look_like_volumes(entry.cell for entry in sound)
        tentative = topic.tentative or "d" in layout.inferred or (topic.has_own_subject and unlike)
        self.parts += [Part(claims, tentative)] if claims else []
        self._settle(block.body)
        for name, passed in layout.ignored.items():
            self._pass_over(name, passed)

    def _skip_block(self, block: Block, reason: str, topic: Topic) -> None:
        """A name counts beside any numbers if it heads them, and otherwise beside likely ones."""
        self._settle(block.body)
        rows = block.header + block.body
        body = [cell for row in block.body for cell in row]
        headings = [x for row in (*block.header, rows[0]) for x in row] + [x[0] for x in rows]
        headed = any(evidence.names_volume(x.text) and not is_derived(x.text) for x in headings)
        named = topic.named_in_caption or any(
            evidence.names_volume(x.text) for x in headings + body
        )
        plainly = (headed or topic.named_in_caption) and not topic.is_other
        plausible = evidence.has_numbers if plainly else evidence.look_like_volumes
        sign = _NAMES if named and plausible(body) else _holds(rows)
        if sum(map(is_numeric, body)) > 1 and 2 * sum(bool(x.fault) for x in body) > len(body):
            sign = sign or "has cells that cannot be read, and may list MNV or MPV"
        if sign:
            self._alarm((block.header or block.body)[0][0], sign, reason)
        else:
            self.skipped.append(reason)

    def _pass_over(self, name: str, entries: list[Entry]) -> None:
        """A row or a column beside those that were read."""
        cells = [entry.cell for entry in entries if entry.is_printed]
        if not cells or any(folded(text) in folded(name) for text in self._options.skip):
            return
        named = evidence.names_volume(name) and not is_derived(name) and evidence.has_numbers(cells)
        column, dimensions = [[x.cell] for x in entries], [x.label.d for x in entries]
        if sign := _NAMES if named else _holds(column, dimensions):
            fix = "head it MNV or MPV, or pass --skip with its heading to leave it out"
            self._refuse(cells[0], f"{name} {sign}, but its heading is not understood; {fix}")

    def _alarm(self, cell: Cell, sign: str, reason: str) -> None:
        place = self.table.location.rpartition("/")[2]
        fix = f"pass --table '{place}' with --quantity and --k"
        if reason == NO_AXES or self.table.unread or self.table.in_formula:
            fix = "set it as a table with headers d and k, and MNV or MPV (or --quantity)"
        advice = f"To audit it, {fix}; to leave it out, pass --skip '{place}'"
        self._refuse(cell, f"it {sign}, but was not read: {reason}. {advice}")

    def _refuse(self, cell: Cell, fault: str) -> None:
        self.parts.append(Part([Claim(cell, fault=fault)]))

    def _settle(self, rows: list[Line]) -> None:
        self._settled.update(id(cell) for row in rows for cell in row)

    def _claims(
        self, entries: list[Entry], default: Label, by_topic: set[str], by_layout: frozenset[str]
    ) -> list[Claim]:
        witnesses = defaultdict(list)
        for entry in entries:
            if entry.is_printed and not entry.is_value:
                witnesses[entry.record].append(entry)
        claims, lone, blanks = list[Claim](), set(witnesses), []
        for entry in (entry for entry in entries if entry.is_value):
            label = merged(entry.label, default)
            beyond = bool(label.d and label.k and label.k > label.d)
            excused = not entry.cell.fault and is_undefined(plain(entry.cell.text))
            if entry.is_printed and not (beyond and excused):
                inferred = by_layout | {
                    x for x in by_topic if getattr(entry.label, _GIVES[x]) is None
                }
                inferred |= {"quantity"} if entry.label.quantity and entry.label.guessed else set()
                claims += claims_of(entry, label, witnesses.get(entry.record, []), inferred)
                lone.discard(entry.record)
            elif label.d and label.k and not beyond:
                blanks.append(f"({label.d},{label.k})")
        if blanks:
            listed = ", ".join(blanks[:5]) + (f" and {len(blanks) - 5} more" if blanks[5:] else "")
            self.notes[f"the cells for (d,k) = {listed} are blank, and claim nothing"] = None
        fault = "a box or q is printed without its volume"
        return claims + [Claim(witnesses[record][0].cell, fault=fault) for record in sorted(lone)]


def _holds(
    rows: list[Line], dimensions: Sequence[int | None] = (), *, loosely: bool = True
) -> str | None:
    values = evidence.values_among(rows, dimensions, loosely=loosely)
    listed = ", ".join(str(value)[:24] for value in values[:3])
    return f"holds values of MNV or MPV ({listed})" if values else None


def _width(rows: list[Line]) -> int:
    return max(map(len, rows), default=0)


def _default(topic: Topic, layout: Layout, values: list[Entry]) -> Label:
    """What the topic must add to the headers of these values."""
    labels = [entry.label for entry in values]
    open_k = {(entry.label, entry.record) for entry in values if entry.label.k is None}
    repeats = bool(layout.ignored) and len({label for label, _ in open_k}) < len(open_k)
    hidden = repeats or any(f"the column '{letter}'" in layout.ignored for letter in "jlmr")
    return Label(
        d=topic.d() if any(label.d is None for label in labels) else None,
        quantity=topic.quantity() if any(label.quantity is None for label in labels) else None,
        k=topic.k(hidden=hidden) if open_k else None,
        guessed=True,
    )
