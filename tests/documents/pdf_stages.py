"""Ways into the single stages of the PDF reader, and pages that are set up without a file.

On those pages y grows downwards. A glyph is half an em wide and a space 0.3, so that the text
"k = 2" of 10 points is 21 points wide.
"""

from typing import NamedTuple

import pytest

from certifier.audit.words.labels import VOCABULARY
from certifier.documents.readers.pdf.paint.fonts import Fonts
from certifier.documents.readers.pdf.paint.interpreter import draw
from certifier.documents.readers.pdf.paint.opening import open_pdf
from certifier.documents.readers.pdf.tables.joining import Joiner
from certifier.documents.readers.pdf.tables.page import Page, ReadSoFar
from certifier.documents.readers.pdf.text.geometry import Rect
from certifier.documents.readers.pdf.text.glyphs import Glyph
from certifier.documents.readers.pdf.text.page_text import read_phrases, read_text
from certifier.documents.readers.pdf.text.upright import UprightPage
from tests.documents.pages import document


def either_side(*, yes, no):
    """Run a test of a threshold with a value for which its statement `holds`, and with another."""

    def decorate(test):
        value_name = test.__code__.co_varnames[0]
        return pytest.mark.parametrize((value_name, "holds"), [(yes, True), (no, False)])(test)

    return decorate


def drawing_of(commands, **options):
    (page,), layers = open_pdf(document(commands, **options))
    return draw(page, Fonts(), layers)


def words(x, y, text, size=10, **fields):
    """Return the glyphs of a text that starts at x and has its midline at y."""
    glyphs = []
    for character in str(text):
        if character == " ":
            x += 0.3 * size
        else:
            glyphs.append(Glyph(x, x + size / 2, y, size, character, **fields))
            x += size / 2
    return glyphs


def rows(x, y, entries, column_step=50, row_step=14):
    """Return the glyphs of rows of entries, which are flush left in their columns."""
    return [
        glyph
        for i, row in enumerate(entries)
        for j, entry in enumerate(row)
        for glyph in words(x + column_step * j, y + row_step * i, entry)
    ]


class Drawn(NamedTuple):
    """A rectangle, and the list of an upright page to which it belongs."""

    list_name: str
    box: Rect


def horizontal(left, right, y):
    return Drawn("horizontal_rules", Rect(left, right, y, y))


def vertical(x, top, bottom):
    return Drawn("vertical_rules", Rect(x, x, top, bottom))


def diagonal(left, right, top, bottom):
    return Drawn("diagonals", Rect(left, right, top, bottom))


def curve(left, right, top, bottom):
    return Drawn("artwork", Rect(left, right, top, bottom))


def bracket(x, top, bottom):
    return Drawn("tall_brackets", Rect(x, x, top, bottom))


def page_of(*items):
    """Return a page with these rectangles and lists of glyphs, which are drawn in this order."""
    page = UprightPage(quarter_turns=0, draws_spaces=False, glyphs=[])
    for item in items:
        if isinstance(item, Drawn):
            getattr(page, item.list_name).append(item.box)
        else:
            for glyph in item:
                page.glyphs.append(glyph._replace(order=len(page.glyphs)))
    return page


def phrases_of(*items):
    return read_phrases(page_of(*items))


def texts_of(*items):
    return [phrase.text for phrase in phrases_of(*items)]


def text_of_page(*items):
    return read_text(page_of(*items), VOCABULARY)


def parts_of(*items):
    return list(Page(text_of_page(*items), 1, ReadSoFar(), VOCABULARY).parts())


def tables_of(*pages):
    """Return the joined tables of some pages, each of which is a list of items."""
    joiner, before = Joiner("t.pdf", VOCABULARY), ReadSoFar()
    for number, items in enumerate(pages, start=1):
        page = Page(text_of_page(*items), number, before, VOCABULARY)
        before = page.read_so_far
        for part in page.parts():
            joiner.add(part)
    return joiner.finish()


def cells_of(table):
    return [[cell.text for cell in row] for row in table.rows]
