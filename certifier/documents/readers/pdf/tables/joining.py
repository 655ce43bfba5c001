"""The tables of a document, page by page, with those that run on joined up."""

from collections import Counter
from dataclasses import dataclass, replace

from ....model.blocks import Block, Grid, Group, Paragraph, Place, Role, text_box
from ....model.cells import Cell, Vocabulary
from ....model.runs import Run
from ..text.phrases import step_of
from .page import LOOSE, Part, Words
from .sequels import (
    follows_break,
    further_columns,
    in_columns_of,
    keys_go_on,
    keys_of,
    shares_columns,
)

_CANDIDATES = 4  # floats may stand between two parts
_STRANDED = 3  # lines between a table and its caption, if a page ends between them
_SAME = 30  # characters with which two captions start, if they are one
_ORPHAN = "it may continue the table before, but has no header, and its keys do not count on"


@dataclass(eq=False)
class Found:
    """A table of the document, from its `first` part to its `last`. Its parts share its rows.

    It is not `kept` if it came to nothing, as a mere header may.
    """

    first: Part
    last: Part
    rows: list[list[Cell]]
    location: str = ""
    kept: bool = True

    @property
    def words(self) -> Words:
        return self.first.words


class Joiner:
    """Give it the parts of a file's tables in order, and then take `blocks`."""

    def __init__(self, name: str, vocabulary: Vocabulary) -> None:
        self._name, self._vocabulary = name, vocabulary
        self._found: list[Found] = []
        self._open: list[Found] = []  # those that may still go on, the latest first
        self._counts = Counter[int]()  # of the tables on each page

    def blocks(self) -> list[Block]:
        """A caption without a table is left out if it repeats one, as a list of tables does."""
        kept = [found for found in self._found if found.kept]
        self._adopt_turned(kept)
        met = tuple(x.words.captions[-1][:_SAME] for x in kept if x.rows and x.words.captions)
        lost = [x for x in kept if not (x.rows or x.first.fault)]
        repeats = [x for x in lost if not x.kept or x.words.captions[0].startswith(met)]
        return [_block(found, self._name) for found in kept if found not in repeats]

    def add(self, part: Part) -> None:
        frame, earlier = part.frame, self._candidates(part)
        if any(self._extends(before, part) for before in earlier):
            return
        found = Found(part, part, [])
        if frame and frame.headed and not any(self._inherits(x, part) for x in earlier):
            self._take_stranded(part)
        elif not (part.rows or part.fault) and self._captions_latest(part):
            return
        elif earlier and self._is_orphan(earlier[0], part):
            part.fault, part.skip_reason = _ORPHAN, None
        found.kept = not frame or part.skip_reason != LOOSE or frame.has_aligned_numbers
        found.location = self._location(part.page, part.number)
        found.location += f", block {part.block}" if part.block else ""
        part.rows = _located(part.rows, found.location)
        found.rows = list(part.rows)
        self._found.append(found)
        self._counts[part.page] += found.kept and bool(part.rows)
        if frame and not part.in_formula and (frame.headed or not part.skip_reason):
            self._open.insert(0, found)

    def _location(self, page: int, number: str) -> str:
        name = number or f"{self._counts[page] + 1} of the page"
        return f"{self._name}: page {page}, table {name}"

    def _candidates(self, part: Part) -> list[Found]:
        """The latest tables to which a part may belong, as far as its caption tells."""
        if not part.frame or part.in_formula:
            return []
        self._open = [found for found in self._open if found.last.page >= part.page - 1]
        fitting = [
            found
            for found in self._open
            if not part.words.captions
            or (part.number and found.first.number == part.number)
            or (part.has_caption_below and not found.words.captions)
        ]
        return fitting[:_CANDIDATES]

    def _follows(self, before: Found, part: Part) -> bool:
        return before is self._open[0] and follows_break(before.last, part)

    def _header(self, rows: list[list[Cell]]) -> list[str]:
        texts = ([cell.text for cell in row] for row in rows[:4])
        return next((row for row in texts if any(map(self._vocabulary.is_key, row))), [])

    def _extends(self, before: Found, part: Part) -> bool:
        """Add the part to the table, if it holds further rows or further columns of it."""
        last, location = before.last, self._location(part.page, before.first.number)
        part = replace(part, rows=_located(part.rows, location))
        counts_on = keys_go_on(before.rows, part)
        more = further_columns(last, part, self._vocabulary)
        is_vouched = counts_on or (counts_on is None and not more and self._follows(before, part))
        has_header = any(self._vocabulary.names_axis(x.text) for row in part.rows[:4] for x in row)
        has_header |= not counts_on and (_is_worded(part) or bool(self._header(part.rows)))
        if is_vouched and not has_header and (fitted := in_columns_of(last, part)):
            before.rows.extend(fitted.rows)
            before.last = fitted
        elif more:
            fills = part.page == last.page and last.added == len(more[0])
            for row, cells in zip(last.rows, more, strict=True):
                if not fills:
                    row.extend(cells)
                elif any(cell.text or cell.fault for cell in cells):
                    row[-len(cells) :] = cells
            added = len(more[0]) if len(part.rows) == 1 else 0
            before.last = replace(last, page=part.page, last=part.last, added=added)
        else:
            return False
        before.words.captions = before.words.captions or part.words.captions
        before.first.skip_reason, before.kept = None, True
        self._open.remove(before)
        self._open.insert(0, before)
        return True

    def _inherits(self, before: Found, part: Part) -> bool:
        """Give a part with a header of its own the words of the table, if it goes on with that."""
        old, own = before.words, part.words
        has_subject = any(map(self._vocabulary.is_subject, (*own.headings, own.lead, own.legend)))
        is_same = bool(part.number) and part.number == before.first.number
        if is_same and before.last.page == part.page:  # a block that has the same caption anyway
            return True
        has_own = has_subject or bool(own.captions)
        if not (is_same or self._repeats(before, part, has_own_words=has_own)):
            return False
        part.number = part.number or before.first.number
        if own.captions:  # one under the last part is that of all parts
            old.captions = old.captions or own.captions
            own.captions = tuple(dict.fromkeys(own.captions + old.captions))
        elif has_subject or (
            own.headings and not own.lead
        ):  # they may be its title, or only a running head
            own.headings = (*old.headings, old.lead, *old.captions, *own.headings)
        else:
            part.words = old
        return True

    def _repeats(self, before: Found, part: Part, *, has_own_words: bool) -> bool:
        """Whether the part has the table's header, or its corner and the next columns of a grid."""
        old, head = self._header(before.rows), self._header(part.rows)
        counts_on, follows = keys_go_on(before.rows, part), self._follows(before, part)
        if head == old and counts_on:
            return follows or not has_own_words
        has_further_columns = head[:1] == old[:1] and any(text.isdigit() for text in head)
        may_go_on = counts_on is None if head == old else has_further_columns
        return may_go_on and follows and not has_own_words

    def _is_orphan(self, before: Found, part: Part) -> bool:
        """Whether a bare part follows a table of the caller's, with the same columns and keys."""
        last, words = before.last, before.words
        if not part.frame or part.frame.headed or _is_worded(part) or part.words.captions:
            return False
        is_next = 0 <= part.first - last.last <= 1 or follows_break(last, part)
        is_alike = bool(self._header(before.rows)) and shares_columns(last, part)
        filled = [[cell for cell in row if cell.text] for row in part.rows]
        numeric = [row for row in filled if sum(x.text[-1].isdigit() for x in row) > 1]
        is_scale = len(part.frame.phrases) > 2 and step_of(part.frame.phrases) != 0
        is_keyed = len(keys_of(numeric)) == len(numeric) > 0 and not is_scale
        heads = (cell.text for row in before.rows[:3] for cell in row)
        about = (*words.captions, words.lead or "".join(words.headings[-1:]), *heads)
        return is_next and is_alike and is_keyed and any(map(self._vocabulary.is_subject, about))

    def _take_stranded(self, part: Part) -> None:
        """A caption may be left behind at the foot of a page."""
        for lost in self._found[::-1][:_CANDIDATES]:
            is_near = 0 < part.first - lost.last.last <= _STRANDED
            if is_near and lost.kept and not lost.rows and not part.words.captions:
                part.words, part.number, lost.kept = lost.words, lost.first.number, False

    def _captions_latest(self, lost: Part) -> bool:
        """Or it may be pushed to the top of the next."""
        for table in self._open[:1]:
            is_near = lost.page > table.last.page and lost.first - table.last.last <= _STRANDED
            if is_near and not table.words.captions:
                table.words.captions = lost.words.captions
                return True
        return False

    def _adopt_turned(self, tables: list[Found]) -> None:
        """A table that is turned on its own takes the upright caption, if there is no other."""
        for lost in (found for found in tables if not found.rows):
            bare = [
                x
                for x in tables
                if x.first.page == lost.first.page and not (x.words.captions or x.first.skip_reason)
            ]
            if len(bare) == 1 and bare[0].first.turn != lost.first.turn:
                bare[0].words.captions, lost.kept = lost.words.captions, False


def _block(found: Found, file: str) -> Block:
    """The table inside a group for each of its captions, or else amid the text around it."""
    part, words, place = found.first, found.words, Place(file, name=found.location)
    cells = {cell for row in found.rows for cell in row}
    boxes = {x: text_box(x.text, Place(file, name=x.location), x.fault) for x in cells}
    rows = [[boxes[cell] for cell in row] for row in found.rows]
    blocks: list[Block] = [Grid(rows, place, part.in_formula, part.skip_reason, part.fault)]
    blocks = blocks if rows or part.fault else []

    def paragraph(text: str, role: Role, level: int = 0) -> Paragraph:
        return Paragraph([Run(text)], place, role, level)

    for caption in words.captions:
        held = [paragraph(caption, Role.CAPTION), *blocks]
        blocks = [Group(held, place, is_table=not rows, borrowing=words.borrowed)]
    if not words.captions:
        headings = [paragraph(text, Role.HEADING, i) for i, text in enumerate(words.headings)]
        lead, legend = (paragraph(text, Role.PROSE) for text in (words.lead, words.legend))
        blocks = [*headings, lead, *blocks, legend]
    return Group(blocks, place, apart=True)


def _is_worded(part: Part) -> bool:
    """Whether it starts with a header, even one whose words are not known."""
    return len({cell.text for cell in part.rows[0] if cell.text[:1].isalpha()}) > 1


def _located(rows: list[list[Cell]], location: str) -> list[list[Cell]]:
    """The rows, whose cells know only their place within the part, with full locations."""
    return [[x._replace(location=f"{location}, {x.location}") for x in row] for row in rows]
