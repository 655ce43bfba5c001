"""From a table to its claims.

What is not read is listed as skipped. It is unreadable instead if there is evidence that it lists
volumes: see `evidence`.
"""

from collections import defaultdict
from typing import NamedTuple

from ...documents import CELLS, Cell, Table, plain, shown
from ...kernel.errors import InputError, quote
from ..evidence import relevance
from ..evidence.known import fitting
from ..evidence.values import evidence_in, has_numbers
from ..layout.blocks import (
    Block,
    Row,
    blocks_of,
    filled,
    is_empty,
    is_numeric,
    look_like_volumes,
    loosely_headed,
)
from ..layout.claims import Claim, claims_of
from ..layout.entries import Entry, Layout, merged
from ..layout.statements import log_blocks, log_line, spelled_out, statements
from ..layout.topic import Topic
from ..options import Options
from ..words.labels import Label, is_derived
from ..words.numbers import is_undefined
from ..words.prose import folded, is_about_our_volumes, is_other_topic, names_volume

_LOST = "no table that can be read was found at this caption; it may be a picture"
_FORMULA = "it is a formula"
_GIVES = {"d": "d", "k": "k", "quantity": "quantity", "sign": "quantity"}  # the part of a label


class Part(NamedTuple):
    """The claims of one block. It is `tentative` if even its subject or its d was inferred.

    Without `has_evidence`, neither its words nor its values show that it lists our volumes.
    `words` quotes its caption and its header.
    """

    claims: list[Claim]
    tentative: bool = False
    has_evidence: bool = True
    words: tuple[str, ...] = ()


class Reading:
    """A table's claims, what was assumed or passed over, and why a part of it was skipped."""

    def __init__(self, table: Table, options: Options) -> None:
        self.table, self._options = table, options
        self.parts: list[Part] = []
        self.notes: dict[str, None] = {}
        self.skipped: list[str] = []
        whole, width = Cell("", table.location), max(map(len, table.rows), default=0)
        if reason := options.leaves_out(table):
            self.skipped.append(reason)
        elif len(table.rows) * width > 2 * CELLS.most:
            self._refuse(whole, f"it is above the limit of {CELLS.most:,} cells")
        else:
            if table.fault or (not table.rows and is_about_our_volumes(table.caption)):
                self._refuse(whole, table.fault or _LOST)
            self._read_table(table._replace(rows=self._without_statements(table)))

    @property
    def claims(self) -> list[Claim]:
        return [claim for part in self.parts for claim in part.claims]

    def _without_statements(self, table: Table) -> list[Row]:
        """Read the rows that state their own claims, and return the others."""
        rows, before = spelled_out(table), len(self.parts)
        bare = not is_other_topic(table.caption) and all(
            statements(row, bare=True) for row in filled(rows)
        )
        stated, lines = {}, {}
        for i, row in enumerate(rows):
            runs_on = table.in_formula and any(is_empty(x[0]) for x in filled(rows[i + 1 : i + 2]))
            if claims := [] if runs_on else statements(row, bare=bare):
                stated[i] = claims
            elif line := None if runs_on else log_line(row):
                lines[i] = line
        self.parts += [Part([x for claims in stated.values() for x in claims])] if stated else []
        taken = set(stated)
        for block, places in log_blocks(rows, lines) if lines else ():
            self._read_block(block)
            taken.update(places)
        claims = [x for part in self.parts[before:] if part.has_evidence for x in part.claims]
        for i in [i for i in lines if claims and i not in taken and lines[i].is_claim]:
            self._refuse(rows[i][0], "it starts like the lines around it, but is not understood")
            taken.add(i)
        if table.skip_reason:  # a leftover confirms nothing, but what it states must be right
            del self.parts[before:]
            if wrong := next((claim for claim in claims if not fitting(claim, None)), None):
                self._refuse(
                    wrong.cell, f"it names MNV or MPV, but was not read: {table.skip_reason}"
                )
        return [row for i, row in enumerate(rows) if i not in taken]

    def _read_table(self, table: Table) -> None:
        rows = filled(table.rows)
        if table.skip_reason or (table.in_formula and not relevance.is_tabulated(rows, table)):
            self._leave_loose(rows, table.skip_reason or _FORMULA)
            return
        blocks = list(blocks_of(table))
        for block in blocks:
            self._read_block(block)
        in_blocks = {id(cell) for block in blocks for row in block.body for cell in row}
        rest = filled([[cell for cell in row if id(cell) not in in_blocks] for row in rows])
        named = not blocks and relevance.lines_are_named(rest, table)
        self._alarm(rest, "no header accounts for its cells", named=named)
        if not self.parts and not self.skipped:
            self.skipped.append("it has no entries")

    def _leave_loose(self, rows: list[Row], reason: str) -> None:
        if self._alarm(rows, reason, named=relevance.leftover_is_named(rows, self.table)):
            return
        if reason != _FORMULA or relevance.count_numbers(rows) > 1:
            self.skipped.append(reason)
        elif not self.parts:
            self.notes["an equation, which holds no table"] = None

    def _read_block(self, block: Block) -> None:
        topic, layout = Topic(self.table, block, self._options), Layout(block, self._options)
        if reason := relevance.off_topic(block, topic, layout):
            self._leave_block(block, topic, reason)
            return
        entries: list[Entry] = []
        try:
            entries = layout.entries()
            unheaded = not relevance.has_headed_values(entries, layout)
            if loose := unheaded and loosely_headed(
                block, topic.caption, lone=topic.caption_has_quantity
            ):
                topic.rely_on_caption()
                layout = Layout(loose, self._options)
                layout.notes.append(f"took the headings {_header_of(block)} as {_header_of(loose)}")
                entries = layout.entries()
            if reason := relevance.without_values(entries, topic, layout):
                self._leave_block(block, topic, reason)
            else:
                self._read_entries(block, topic, layout, entries)
        except InputError as error:
            if topic.is_ours or relevance.resemble_volumes(entries, topic):
                self._refuse((block.header or block.body)[0][0], str(error), _words(block, topic))
            else:
                self._leave_block(block, topic, str(error))

    def _read_entries(
        self, block: Block, topic: Topic, layout: Layout, entries: list[Entry]
    ) -> None:
        sound = [x for x in entries if x.is_value and x.is_printed and not x.fault]
        default = _default(topic, layout, sound)
        ignored = [f"ignored {part}" for part in layout.ignored]
        self.notes |= dict.fromkeys(topic.notes + layout.notes + ignored)
        claims = self._claims(entries, default, topic.inferred, frozenset(layout.inferred))
        guessed = any(entry.label.guessed for entry in sound)
        unlike = guessed or not look_like_volumes(entry.cell for entry in sound)
        tentative = topic.tentative or "d" in layout.inferred or (topic.has_own_subject and unlike)
        cannot_tell = (bool(sound) and len(claims) < 3) or any(x.cell.fault for x in claims)
        has_evidence = (
            topic.is_ours
            or (cannot_tell and topic.near_volume and not topic.may_be_other)
            or relevance.resemble_volumes(entries, topic)
            or bool(evidence_in(block.header + block.body, named=False))
        )
        if claims:
            tentative = tentative or not topic.is_ours
            self.parts.append(Part(claims, tentative, has_evidence, _words(block, topic)))
        for name, passed in layout.ignored.items():
            self._pass_over(name, passed)

    def _leave_block(self, block: Block, topic: Topic, reason: str) -> None:
        rows, named = block.header + block.body, relevance.block_is_named(block, topic)
        if not self._alarm(rows, reason, named=named, advice=_words(block, topic)):
            self.skipped.append(reason)

    def _pass_over(self, name: str, entries: list[Entry]) -> None:
        """A row or a column beside those that were read, with a heading of its own."""
        printed = [entry for entry in entries if entry.is_printed]
        if not printed or any(folded(text) in folded(name) for text in self._options.skip):
            return
        cells = [entry.cell for entry in printed]
        named = names_volume(name) and not is_derived(name) and has_numbers(cells)
        rows = [[x.cell._replace(text=f"d = {x.label.d}"), x.cell] for x in printed]
        if found := evidence_in(rows, named=named):
            advice = "Head it MNV or MPV, or pass --skip with its heading to leave it out"
            self._refuse(cells[0], f"{name} {found}, but its heading is not understood", (advice,))

    def _alarm(
        self, rows: list[Row], reason: str, *, named: bool, advice: tuple[str, ...] = ()
    ) -> bool:
        """Make rows that were not read unreadable, if there is evidence. Say whether there is."""
        if found := rows and evidence_in(rows, named=named):
            self._refuse(rows[0][0], f"it {found}, but was not read: {reason}", advice)
        return bool(found)

    def _refuse(self, cell: Cell, fault: str, advice: tuple[str, ...] = ()) -> None:
        self.parts.append(Part([Claim(cell, fault=fault, advice=advice)]))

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


def _words(block: Block, topic: Topic) -> tuple[str, ...]:
    """A sentence that quotes what was read of the block's own words."""
    caption = f"the caption {quote(shown(topic.caption))}" if topic.caption else "no caption"
    header = f"the header {_header_of(block)}" if block.header else "no header"
    return (f"It has {caption} and {header}",)


def _header_of(block: Block) -> str:
    sides = [row[0] for row in block.body[:3] if not is_numeric(row[0])]
    cells = [*(cell for row in block.header for cell in row), *sides]
    return quote(" | ".join(shown(cell.text) for cell in cells if not is_empty(cell)))
