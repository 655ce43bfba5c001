"""PDF: tables rebuilt from the glyphs and rules of each page.

A page's `content` makes a `drawing`, of which `sight` keeps what is seen, as `ink`. Its glyphs form
fractions (`typeset`), `phrases` and `strips`. These make up `frames` with `cells`, and `passages`,
some of which are `captions`. The parts of each `page` are joined into `tables`, and become blocks.
"""

import io
import logging
from itertools import islice

from pdfminer.pdfdocument import PDFDocument, PDFEncryptionError
from pdfminer.pdfpage import PDFPage
from pdfminer.pdfparser import PDFParser

from ....kernel.errors import InputError
from ...model import limits
from ...model.blocks import Block, Grid, Place, Unread, text_box
from ...model.cells import Vocabulary
from ...sources.source import Source, parsing
from .paint.drawing import Drawing, draw
from .paint.fonts import UNKNOWN, Fonts
from .paint.resources import Layers, entries_of
from .paint.sight import seen
from .tables.joining import Joiner
from .tables.page import Page, Part
from .text.ink import sheets
from .text.phrases import lines_of, phrases_of
from .text.plots import without_clouds

NAME = "PDF"
_SCANNED = "the page is scanned or a picture, and text that is recognised in one is not trusted"
_SCAN = 0.85  # the share of a scanned page that pictures cover, at least
_BARE_SCAN = 0.1  # the same, if it shows no letters
_ICON = 1000  # square points; a smaller picture does not count
_STAMP = 100  # letters that may be added to a scan, such as its number and its source

logging.getLogger("pdfminer").addHandler(logging.NullHandler())  # or it prints its remarks


def read(source: Source, vocabulary: Vocabulary) -> list[Block]:
    """The tables of all pages, and then the pages that cannot be read."""
    pages, layers = _opened(source.data)
    joiner, fonts = Joiner(source.name, vocabulary), Fonts()
    budget = limits.Budget(limits.CELLS)
    unread: list[Block] = []
    illegible: list[Unread] = []
    last: Page | None = None
    for number, page in enumerate(pages, start=1):
        place, parts = Place(source.name, name=f"{source.name}: page {number}"), list[Part]()
        try:
            with parsing("page"):
                drawing = draw(page, fonts, layers)
                shown = seen(without_clouds(drawing))
                if reason := _why_illegible(drawing, shown):
                    illegible.append(Unread(place, reason))
                    unread.append(_hidden_words(drawing, shown, illegible[-1]))
                for sheet in sheets(shown):
                    last = Page(sheet, number, last, vocabulary)
                    parts += last.parts()
        except InputError as error:
            unread.append(Unread(place, str(error)))
        for part in parts:
            budget.spend(sum(map(len, part.rows)))
            joiner.add(part)
    tables = joiner.blocks()
    return [*illegible] if len(illegible) == len(pages) and not tables else tables + unread


def _opened(data: bytes) -> tuple[list[PDFPage], Layers]:
    if b"%%EOF" not in data[-2048:]:
        raise InputError("the PDF is damaged: it is cut short")
    try:
        document = PDFDocument(PDFParser(io.BytesIO(data)))
        pages = list(islice(PDFPage.create_pages(document), limits.PAGES.most + 1))
    except Exception as error:  # pdfminer meets damage with errors of every class
        if any(isinstance(cause, PDFEncryptionError) for cause in (error, *error.args)):
            raise InputError("the PDF is encrypted; save a copy without a password") from None
        raise InputError(f"the PDF is damaged: {error!r}"[:200]) from None
    limits.PAGES.check(len(pages), "the PDF")
    if len(pages) < entries_of(document.catalog.get("Pages")).get("Count", 0):
        raise InputError("the PDF is damaged: some of its pages are missing")
    return pages, Layers(document.catalog)


def _why_illegible(drawing: Drawing, shown: Drawing) -> str | None:
    pictures = [x.shape.width * x.shape.height for x in drawing.paints if x.kind == "picture"]
    covered = sum(x for x in pictures if x > _ICON) / (shown.paper.width * shown.paper.height)
    legible = sum(not letter.sign.fault for letter in shown.letters)
    if covered > (_SCAN if legible else _BARE_SCAN) and legible < _STAMP:
        return _SCANNED
    if 2 * sum(letter.sign.text == UNKNOWN for letter in shown.letters) > len(shown.letters):
        return "most glyphs of the page have no known meaning"
    return None


def _hidden_words(drawing: Drawing, shown: Drawing, page: Unread) -> Block:
    """The text that was recognised in a scan is a leftover. It can raise an alarm, but no more."""
    legible = {letter.order for letter in shown.letters if not letter.sign.fault}
    hidden = drawing._replace(letters=[x for x in drawing.letters if x.order not in legible])
    lines = (line for sheet in sheets(hidden) for line in lines_of(phrases_of(sheet)))
    words = ([word for phrase in line for word in phrase.text.split()] for line in lines)
    rows = [[text_box(word, page.place) for word in line] for line in words]
    return (
        Grid(rows, page.place, skip_reason=page.reason) if rows else page._replace(is_harmless=True)
    )
