"""The walk through a document's blocks that finds its tables.

It works from the inside outwards. Among the blocks of a cell, a group or the whole document, it
finds the tables, gives them their captions, and then their context.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from ...kernel.errors import InputError
from ..model import limits
from ..model.blocks import Block, Box, Grid, Group, Paragraph, Picture, Role, Unread
from ..model.cells import NESTED, Cell, Table, Vocabulary
from ..model.limits import Budget
from ..model.runs import doubt_of
from ..sources.source import Source, parsing
from . import captions
from .context import add_context
from .found import Found, Item, Unit, named
from .loose import leftovers_in
from .spans import spread
from .typed import Stretch, stretches
from .typed.printouts import unless_statistics
from .words import words_of


def tables_of(blocks: Sequence[Block], source: Source, vocabulary: Vocabulary) -> list[Table]:
    """The tables in the blocks of a document, and then its leftovers."""
    flow = _Flow(source, vocabulary)
    with parsing("document"):
        found = _tables_in(flow.settled(flow.items(blocks)))
    return [unless_statistics(table) for table in named(found + flow.leftovers)]


class _Flow:
    def __init__(self, source: Source, vocabulary: Vocabulary) -> None:
        self.leftovers: list[Found] = []
        self._source, self._vocabulary = source, vocabulary
        self._cells, self._typed = Budget(limits.CELLS), Budget(limits.TYPED_TABLES)

    def items(self, blocks: Sequence[Block], *, in_cell: bool = False) -> list[Item]:
        """The blocks, with their tables found. A failure in one of them leaves the others."""
        items: list[Item] = []
        for block in stretches(blocks, self._vocabulary, in_cell=in_cell):
            try:
                with parsing("table"):
                    items.append(self._item(block))
            except InputError as error:
                if self._cells.is_exceeded or self._typed.is_exceeded:
                    raise
                items.append(self._item(Unread(block.place, str(error))))
        for found in leftovers_in(items, self._vocabulary):
            self._cells.spend(sum(map(len, found.table.rows)))
            self.leftovers.append(found)
        return items

    def settled(self, items: Sequence[Item]) -> list[Item]:
        """Give the tables their captions and context, and return all but those captions."""
        rest = captions.take_adjacent([item for item in items if not _says_nothing(item)])
        add_context(rest, self._vocabulary)
        return rest

    def _item(self, block: Block | Stretch) -> Item:
        match block:
            case Grid():
                return self._grid(block)
            case Group():
                return self._group(block)
            case Stretch():
                return self._stretch(block)
            case Unread(place, reason, is_harmless):
                fault, unread = (None, reason) if is_harmless else (reason, None)
                table = Table([], str(place), fault=fault, skip_reason=unread)
                return Unit([Found(table, place, "object")], has_captions=True, apart=True)
        return block

    def _group(self, group: Group) -> Unit:
        items = self.items(group.blocks)
        marked = [item for item in items if captions.is_marked(item)]
        others = [item for item in items if not captions.is_marked(item)]
        tables = _tables_in(self.settled(others))
        if marked and tables:
            captions.share_out(items, group)
        elif marked and captions.promises_table(group, caption := words_of(marked[:1])):
            tables = [Found(Table([], str(group.place), caption), group.place)]
        place, is_headed = group.place, bool(marked) and _starts_with(items, marked[0])
        for found in tables:
            found.is_led = found.is_led or is_headed
            if group.skip_reason and not found.table.fault:
                found.table = found.table._replace(skip_reason=group.skip_reason)
            if place.line is None and not place.name and found.place.file == place.file:
                found.place = place  # the lines of a part mean nothing in a file that has none
        return Unit(tables, bool(marked), group.apart)

    def _stretch(self, stretch: Stretch) -> Unit:
        self._typed.spend()
        outer = self._source
        limits.LAYERS.check(outer.layer)
        self._source = replace(outer, layer=outer.layer + 1)
        try:
            markup = stretch.markup(self._source)
            tables = self._group(Group(markup, stretch.place)).tables if markup else []
        finally:
            self._source = outer
        typed = stretch.tables(self._cells)
        for i, found in enumerate(tables := tables + typed):
            found.kind, found.is_led = "typed table", found.is_led or i > 0
        return Unit(tables)

    def _grid(self, grid: Grid) -> Unit:
        inner: list[Found] = []
        rows = spread(grid, lambda box: self._cell(box, inner), self._cells)
        texts = {cell.text or cell.fault for row in rows for cell in row}
        is_empty = texts <= {NESTED, None} and not grid.fault
        table = Table([], str(grid.place), fault=grid.fault, skip_reason=grid.skip_reason)
        kind, tables = "equation" if grid.in_formula else "table", []
        for part, caption in captions.cut_below_captions(rows):
            own = table._replace(rows=part, in_formula=grid.in_formula)
            tables.append(Found(own.under(caption), grid.place, kind, is_empty))
        for found in inner:
            found.is_inner = found.is_inner or not (is_empty or grid.in_formula)
        return Unit(tables + inner)

    def _cell(self, box: Box, inner: list[Found]) -> Cell:
        """A table inside the cell is added to `inner`, and is read on its own."""
        blocks = [part for block in box.blocks for part in _unstacked(block)]
        items: Sequence[Block | Item] = blocks
        tables: list[Found] = []
        if not all(map(_is_plain, blocks)):
            items = self.items(blocks, in_cell=True)
            if any(isinstance(item, Unit) for item in items):
                tables = _tables_in(self.settled(items))
                items = [
                    x for x in items if not (isinstance(x, Paragraph) and captions.is_caption(x))
                ]
                inner += tables
        paragraphs = [item for item in items if isinstance(item, Paragraph)]
        text = words_of(paragraphs)
        fault = doubt_of(run for paragraph in paragraphs for run in paragraph.runs)
        if any(isinstance(item, Picture) for item in items) and not re.search(r"[^\W\d]", text):
            fault = fault or "it holds a picture"
        return box.place.cell(f"{text} {NESTED}".strip() if tables else text, fault)


def _tables_in(items: Sequence[Item]) -> list[Found]:
    return [found for item in items if isinstance(item, Unit) for found in item.tables]


def _says_nothing(item: Item) -> bool:
    """Whether it is a paragraph without a letter, such as the bracket of a matrix."""
    return isinstance(item, Paragraph) and not re.search(r"[^\W\d_]", item.text)


def _starts_with(items: Sequence[Item], caption: Item) -> bool:
    """Whether the caption stands above the tables. It then parts them from the text before."""
    return next(item for item in items if item is caption or isinstance(item, Unit)) is caption


def _is_plain(block: Block) -> bool:
    """Whether it is a paragraph that cannot hold a typed table, as nearly all in cells are."""
    if not isinstance(block, Paragraph) or block.role is Role.CODE:
        return False
    return block.role is Role.PROSE or not any("\t" in x.text or "&" in x.text for x in block.runs)


def _unstacked(block: Block) -> Iterator[Block]:
    """A table of one column, or of two cells, only sets the lines of the cell that holds it."""
    if isinstance(block, Grid):
        boxes = [box for row in block.rows for box in row]
        if len(boxes) <= 2 or all(len(row) < 2 for row in block.rows):
            yield from (part for box in boxes for own in box.blocks for part in _unstacked(own))
            return
    yield block
