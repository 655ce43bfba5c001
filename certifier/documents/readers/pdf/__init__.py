"""PDF: tables rebuilt from the glyphs and rules of each page.

drawing -> sight -> ink -> rules and typeset (fractions, scripts) -> runs -> rows -> frames and
captions -> cells -> sequels. Aligned numbers that end in no frame are listed as leftovers.
"""

import io
import logging
import zlib
from collections.abc import Iterator
from itertools import islice
from typing import Any

from pdfminer.pdfdocument import PDFDocument, PDFEncryptionError
from pdfminer.pdfpage import PDFPage
from pdfminer.pdfparser import PDFParser
from pdfminer.pdftypes import stream_value

from ....kernel.errors import InputError
from ...model.cells import Budget, Table, Vocabulary
from ...sources.source import Source
from .drawing import CrowdedError, Drawing, Shape, draw
from .fonts import UNKNOWN, Fonts
from .ink import sheets
from .sight import seen
from .tables import TableFinder

MAX_PAGES = 300
MAX_CONTENT = 4 * 2**20  # bytes of drawing commands on one page


class _Complaints(logging.Handler):
    """The parser logs damage and reads on. A table must not be trusted after that."""

    def __init__(self) -> None:
        super().__init__(logging.WARNING)
        self.messages: list[str] = []

    def emit(self, record: logging.LogRecord) -> None:
        message = record.getMessage()
        if not any(harmless in message for harmless in ("FontBBox", "CropBox", "color")):
            self.messages.append(message)


def read(source: Source, vocabulary: Vocabulary) -> list[Table]:
    """The tables of all pages, and an unreadable entry for each page that cannot be read."""
    data, name = source.data, source.name
    finder, budget = TableFinder(name, vocabulary), Budget()
    for number, drawing in enumerate(_pages(data), start=1):
        try:
            if isinstance(drawing, str):
                raise InputError(drawing)
            before = finder.cell_count
            finder.add_page(sheets(drawing), number)
        except InputError as error:
            finder.add_fault(number, str(error))
        else:
            budget.spend(finder.cell_count - before)
    return finder.tables()


def _pages(data: bytes) -> Iterator[Drawing | str]:
    """What is seen on each page, or why the page is unreadable."""
    logger, complaints = logging.getLogger("pdfminer"), _Complaints()
    logger.addHandler(complaints)
    try:
        if b"%%EOF" not in data[-2048:]:
            raise InputError("the PDF is damaged: it is cut short")
        document, fonts = PDFDocument(PDFParser(io.BytesIO(data))), Fonts()
        pages = list(islice(PDFPage.create_pages(document), MAX_PAGES + 1))
        if len(pages) > MAX_PAGES:
            raise InputError(f"the PDF is above the limit of {MAX_PAGES} pages")
        for page in pages:
            complaints.messages = _undecodable(page)
            try:
                drawing = draw(page, fonts)
                yield _trouble(drawing, complaints.messages) or seen(drawing)
            except CrowdedError as error:
                yield str(error)
    except (InputError, MemoryError):
        raise
    except Exception as error:  # pdfminer meets damage with errors of every class
        if any(isinstance(cause, PDFEncryptionError) for cause in (error, *error.args)):
            raise InputError("the PDF is encrypted; save a copy without a password") from None
        raise InputError(f"the PDF is damaged: {error!r}"[:200]) from None
    finally:
        logger.removeHandler(complaints)


def _undecodable(page: Any) -> list[str]:
    """What is wrong with the page's compressed content. The parser would use what it can get."""
    for stream in map(stream_value, page.contents):
        flate = [getattr(name, "name", "") for name, _ in stream.get_filters()] == ["FlateDecode"]
        if flate and stream.rawdata and not stream.decipher:
            inflater = zlib.decompressobj()
            try:
                size = len(inflater.decompress(stream.rawdata, MAX_CONTENT + 1))
            except zlib.error as error:
                return [str(error)]
            if size > MAX_CONTENT:
                raise InputError(
                    f"a page is above the limit of {MAX_CONTENT // 2**20} MiB of content"
                )
    return []


def _trouble(drawing: Drawing, complaints: list[str]) -> str | None:
    if complaints:
        return f"the page is damaged: {complaints[0][:100]}"
    pictures = sum(_area(paint.shape) for paint in drawing.paints if paint.kind == "picture")
    if pictures > (0.85 if drawing.letters else 0.1) * _area(drawing.paper):
        return "the page is scanned, and text that is recognised from a picture is not trusted"
    if 2 * sum(letter.sign.text == UNKNOWN for letter in drawing.letters) > len(drawing.letters):
        return "most glyphs of the page have no known meaning"
    return None


def _area(shape: Shape) -> float:
    return (shape.x1 - shape.x0) * (shape.y1 - shape.y0)
