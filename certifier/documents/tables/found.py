"""Tables on their way through a document, while they gather the words around them."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from ..model.blocks import Paragraph, Picture, Place
from ..model.cells import Table


@dataclass
class Found:
    """A table that was found. It gets captions and context from the inside outwards."""

    table: Table
    place: Place
    # What it is counted as in a format without lines: "table 2", "equation 2" or "picture 2".
    counted_as: str = "table"
    # Whether it is blank, or only lays out other tables. It is then counted, but not returned.
    is_empty: bool = False
    # Whether it stands in a cell of another table.
    is_in_cell: bool = False
    # Whether a table, a heading or a caption stands between it and the paragraphs further out.
    # Those paragraphs then do not introduce it.
    is_cut_off: bool = False

    def add_caption(self, caption: str, *, of_table: bool = True, borrowed: bool = False) -> None:
        """Add a caption that is more general than those which the table has.

        A matrix with the caption of a table is a table, unless it only fills a cell of one.
        """
        if not caption or (self.is_in_cell and self.table.in_formula):
            return
        if not self.table.caption:
            self.table = self.table._replace(borrowed=borrowed)
        if of_table:
            self.table = self.table._replace(in_formula=False)
        self.table = self.table.under(caption)

    def add_context(self, *texts: str) -> None:
        """Add texts that stand further from the table than those which it has."""
        context = (*self.table.context, *(text for text in texts if text))
        self.table = self.table._replace(context=context)


class TableBlock(NamedTuple):
    """The tables that were found in one block, such as a float with two of them side by side."""

    tables: list[Found]
    # Whether the block has captions of its own. If not, its tables share a caption beside it.
    has_captions: bool = False
    # Whether it stands outside the running text, as a footnote does.
    apart: bool = False


Item = Paragraph | Picture | TableBlock  # A block becomes one of these when its tables are found.


def tables_among(items: Iterable[Item]) -> list[Found]:
    """Return all the tables of the items, in order."""
    return [found for item in items if isinstance(item, TableBlock) for found in item.tables]
