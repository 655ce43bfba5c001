"""The walk through a document's blocks that finds its tables.

Blocks nest: a document holds a float, which holds a grid, whose cell may hold another grid. The
walk works from the inside outwards, and takes the same three steps among the blocks of each cell,
each group and the whole document:

1. It turns each block into an item, by finding the tables in it.
2. It gives each table the caption that stands next to it.
3. It adds the paragraph before each table, and the headings over it, to the table's context.

So a table gets the nearest words first, and those of the blocks around it later.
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
from ..model.spelling import has_letter
from ..sources.source import Source, parsing
from . import captions
from .context import add_context
from .found import Found, Item, TableBlock, tables_among
from .loose import loose_numbers_in
from .naming import located
from .spans import spread
from .text import words_of
from .typed import TypedLines, with_typed_tables
from .typed.printouts import skip_if_statistics

# A grid of this many cells within a cell is one entry, such as a sign beside a number.
_MOST_CELLS_IN_ONE_ENTRY = 2


def tables_of(blocks: Sequence[Block], source: Source, vocabulary: Vocabulary) -> list[Table]:
    """Return the tables in the blocks of a document, and then the numbers that form no table."""
    walk = _Walk(source, vocabulary)
    with parsing("document"):
        found = walk.described(walk.items(blocks))
    return [skip_if_statistics(table) for table in located(found + walk.loose_numbers)]


class _Walk:
    """The walk through one document."""

    def __init__(self, source: Source, vocabulary: Vocabulary) -> None:
        self.loose_numbers: list[Found] = []
        self._source = source
        self._vocabulary = vocabulary
        self._cells = Budget(limits.CELLS)
        self._typed_tables = Budget(limits.TYPED_TABLES)

    def items(self, blocks: Sequence[Block], *, in_cell: bool = False) -> list[Item]:
        """Take the first step. A failure in one block is reported, and leaves the others."""
        items: list[Item] = []
        for block in with_typed_tables(blocks, self._vocabulary, in_cell=in_cell):
            try:
                with parsing("table"):
                    items.append(self._item(block))
            except InputError as error:
                if self._cells.is_exceeded or self._typed_tables.is_exceeded:
                    raise
                items.append(_unread(Unread(block.place, str(error))))
        for found in loose_numbers_in(items, self._vocabulary):
            self._cells.spend(sum(map(len, found.table.rows)))
            self.loose_numbers.append(found)
        return items

    def described(self, items: Sequence[Item]) -> list[Found]:
        """Take the second and third steps, and return the tables among the items."""
        telling = [item for item in items if not _is_wordless(item)]
        rest = captions.give_adjacent_captions(telling)
        add_context(rest, self._vocabulary)
        return tables_among(rest)

    def _item(self, block: Block | TypedLines) -> Item:
        match block:
            case Grid():
                return self._grid(block)
            case Group():
                return self._group(block)
            case TypedLines():
                return self._typed(block)
            case Unread():
                return _unread(block)
        return block

    def _group(self, group: Group) -> TableBlock:
        """Find the tables in a group, and give them the captions that its markup names."""
        items = self.items(group.blocks)
        own_captions = [item for item in items if captions.is_marked_caption(item)]
        tables = self.described([item for item in items if not captions.is_marked_caption(item)])
        if own_captions and tables:
            captions.give_captions_of_group(items, group)
        elif own_captions:
            tables = _missing_table(group, words_of(own_captions[:1]))
        is_caption_on_top = bool(own_captions) and _precedes_tables(own_captions[0], items)
        for found in tables:
            if is_caption_on_top:  # A float moves, so the text before it may be about anything.
                found.is_cut_off = True
            _inherit(found, group)
        return TableBlock(tables, has_captions=bool(own_captions), apart=group.apart)

    def _typed(self, lines: TypedLines) -> TableBlock:
        """Read lines that are typed as a table. They may also hold pasted LaTeX or HTML."""
        self._typed_tables.spend()
        tables = self._pasted_tables(lines) + lines.tables(self._cells)
        for found in tables:
            found.counted_as = "typed table"
        for found in tables[1:]:
            found.is_cut_off = True
        return TableBlock(tables)

    def _pasted_tables(self, lines: TypedLines) -> list[Found]:
        """Pasted source may hold pasted source in turn, so each such layer is counted."""
        outer = self._source
        limits.LAYERS.check(outer.layer)
        self._source = replace(outer, layer=outer.layer + 1)
        try:
            blocks = lines.pasted_blocks(self._source)
            return self._group(Group(blocks, lines.place)).tables if blocks else []
        finally:
            self._source = outer

    def _grid(self, grid: Grid) -> TableBlock:
        """Return the grid as a table, followed by the tables in its cells.

        A sheet may hold several tables with captions between them, and is then cut into those.
        """
        inner: list[Found] = []
        rows = spread(grid, lambda box: self._cell(box, inner), self._cells)
        is_empty = not grid.fault and all(_is_void(cell) for row in rows for cell in row)
        whole = Table(
            rows,
            str(grid.place),
            fault=grid.fault,
            skip_reason=grid.skip_reason,
            in_formula=grid.in_formula,
        )
        counted_as = "equation" if grid.in_formula else "table"
        tables = [
            Found(whole._replace(rows=part, caption=caption), grid.place, counted_as, is_empty)
            for part, caption in captions.cut_at_captions_below(rows)
        ]
        if not is_empty and not grid.in_formula:
            for found in inner:
                found.is_in_cell = True
        return TableBlock(tables + inner)

    def _cell(self, box: Box, inner: list[Found]) -> Cell:
        """Return the cell for a box. A table in it is added to `inner`, to be read on its own."""
        blocks = [part for block in box.blocks for part in _unstacked(block)]
        if all(map(_is_only_text, blocks)):
            return box.place.cell(*_text_and_fault(blocks))
        items = self.items(blocks, in_cell=True)
        if not any(isinstance(item, TableBlock) for item in items):
            return box.place.cell(*_text_and_fault(items))
        tables = self.described(items)
        inner += tables
        text, fault = _text_and_fault([item for item in items if not captions.is_caption(item)])
        return box.place.cell(f"{text} {NESTED}".strip() if tables else text, fault)


def _unread(part: Unread) -> TableBlock:
    """Return a table without rows, which reports the part as skipped or as unreadable."""
    if part.is_harmless:
        table = Table([], str(part.place), skip_reason=part.reason)
    else:
        table = Table([], str(part.place), fault=part.reason)
    return TableBlock([Found(table, part.place, "object")], has_captions=True, apart=True)


def _missing_table(group: Group, caption: str) -> list[Found]:
    """Return a table without rows, if the caption of a group that has no table promises one."""
    if captions.promises_table(group, caption):
        return [Found(Table([], str(group.place), caption), group.place)]
    return []


def _inherit(found: Found, group: Group) -> None:
    """Pass on to a table what holds for the whole of its group."""
    if group.skip_reason and not found.table.fault:
        found.table = found.table._replace(skip_reason=group.skip_reason)
    # The lines of a part, such as the HTML in a notebook, mean nothing in a file that has none.
    if not group.place.is_exact and found.place.file == group.place.file:
        found.place = group.place


def _precedes_tables(caption: Paragraph, items: Sequence[Item]) -> bool:
    first = next(item for item in items if item is caption or isinstance(item, TableBlock))
    return first is caption


def _is_wordless(item: Item) -> bool:
    """Tell whether an item is a paragraph without a letter, such as the bracket of a matrix."""
    return isinstance(item, Paragraph) and not re.search(r"[^\W\d_]", item.text)


def _is_void(cell: Cell) -> bool:
    """Tell whether a cell is blank, or holds nothing but another table."""
    return cell.text == NESTED or not (cell.text or cell.fault)


def _is_only_text(block: Block) -> bool:
    """Tell whether a block in a cell surely holds no table. Nearly all do not, so this is quick."""
    if not isinstance(block, Paragraph) or block.role is Role.CODE:
        return False
    if block.role is Role.PROSE:
        return True
    return not any("\t" in run.text or "&" in run.text for run in block.runs)


def _text_and_fault(content: Sequence[Block | Item]) -> tuple[str, str | None]:
    """Return the text of a cell with this content, and the reason to distrust it, if any."""
    paragraphs = [part for part in content if isinstance(part, Paragraph)]
    text = words_of(paragraphs)
    fault = doubt_of(run for paragraph in paragraphs for run in paragraph.runs)
    if not fault and any(isinstance(part, Picture) for part in content) and not has_letter(text):
        fault = "it holds a picture"
    return text, fault


def _unstacked(block: Block) -> Iterator[Block]:
    """Yield a block of a cell, or its content if it is a grid that only sets the cell's lines.

    Authors use a grid of one column, or of few cells, to stack a fraction or to break a heading.
    """
    if not isinstance(block, Grid):
        yield block
        return
    boxes = [box for row in block.rows for box in row]
    if len(boxes) > _MOST_CELLS_IN_ONE_ENTRY and any(len(row) > 1 for row in block.rows):
        yield block
        return
    for box in boxes:
        for inner in box.blocks:
            yield from _unstacked(inner)
