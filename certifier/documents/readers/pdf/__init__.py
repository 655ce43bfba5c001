"""PDF: tables that are rebuilt from the glyphs and rules of each page.

A PDF holds no tables, and not even words. It only says where each glyph and each line is drawn. So
a page goes through three stages, each of which explains itself in its `__init__.py`:

    paint    from the commands of a page to what a person sees of it
    text     from glyphs to phrases, lines and paragraphs
    tables   from those to tables with captions, across pages

Every distance or count on which a decision turns is a named constant at the top of its module.
Unless it only saves time, tests/documents/test_pdf_thresholds_*.py has a case on each side of it.
"""

from collections.abc import Iterator

from pdfminer.pdfpage import PDFPage

from ....kernel.errors import InputError
from ...model import limits
from ...model.blocks import Block, Grid, Place, Unread, text_box
from ...model.cells import Vocabulary
from ...sources.source import Source, parsing
from .paint.drawing import Drawing
from .paint.fonts import Fonts
from .paint.interpreter import draw
from .paint.layers import Layers
from .paint.opening import open_pdf
from .paint.plot_symbols import merge_plot_symbols
from .paint.scans import illegible_part, why_illegible
from .paint.visibility import visible_part
from .tables.blocks import block_of
from .tables.joining import Joiner
from .tables.page import Page, ReadSoFar
from .tables.parts import TablePart
from .text.page_text import read_text
from .text.phrases import group_by_height
from .text.phrasing import find_phrases
from .text.upright import upright_pages

NAME = "PDF"


def read(source: Source, vocabulary: Vocabulary) -> list[Block]:
    """Return the tables of all pages, and after them a block for each page that was not read."""
    pages, layers = open_pdf(source.data)
    reader = _PageReader(source.name, layers, vocabulary)
    joiner = Joiner(source.name, vocabulary)
    cell_budget = limits.Budget(limits.CELLS)
    for number, page in enumerate(pages, start=1):
        for part in reader.read(page, number):
            cell_budget.spend(sum(map(len, part.rows)))
            joiner.add(part)
    tables = [block_of(table, source.name) for table in joiner.finish()]
    if not tables and len(reader.illegible_pages) == len(pages):
        return list(reader.illegible_pages)
    return tables + reader.pages_not_read


class _PageReader:
    """Reads the pages of one file in their order, and lists those that it cannot read."""

    def __init__(self, file_name: str, layers: Layers, vocabulary: Vocabulary) -> None:
        self._file_name = file_name
        self._layers = layers
        self._vocabulary = vocabulary
        self._fonts = Fonts()
        self._read_so_far = ReadSoFar()
        # A damaged page is unreadable. An illegible one, such as a scan, is only skipped.
        self.pages_not_read: list[Block] = []
        # But a file of nothing else is unreadable, and these blocks then say so.
        self.illegible_pages: list[Unread] = []

    def read(self, page: PDFPage, number: int) -> list[TablePart]:
        """Return the parts of tables on the page, or those that were found before it failed."""
        place = Place(self._file_name, name=f"{self._file_name}: page {number}")
        parts: list[TablePart] = []
        try:
            with parsing("page"):
                parts.extend(self._parts_of(page, number, place))
        except InputError as error:
            self.pages_not_read.append(Unread(place, str(error)))
        return parts

    def _parts_of(self, page: PDFPage, number: int, place: Place) -> Iterator[TablePart]:
        drawing = draw(page, self._fonts, self._layers)
        visible = visible_part(merge_plot_symbols(drawing))
        if reason := why_illegible(drawing, visible):
            self.illegible_pages.append(Unread(place, reason))
            self.pages_not_read.append(
                _skipped_page(illegible_part(drawing, visible), place, reason)
            )
        for upright in upright_pages(visible):
            text = read_text(upright, self._vocabulary)
            tables = Page(text, number, self._read_so_far, self._vocabulary)
            self._read_so_far = tables.read_so_far
            yield from tables.parts()


def _skipped_page(illegible: Drawing, place: Place, reason: str) -> Block:
    """Return the words that were recognised in a scan. They may raise an alarm, but no more."""
    rows = []
    for upright in upright_pages(illegible):
        for line in group_by_height(find_phrases(upright)):
            words = [word for phrase in line for word in phrase.text.split()]
            rows.append([text_box(word, place) for word in words])
    if not rows:
        return Unread(place, reason, is_harmless=True)
    return Grid(rows, place, skip_reason=reason)
