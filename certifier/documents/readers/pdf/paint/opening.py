"""Opening a PDF file. One that is incomplete is refused, since a table may be in what it lacks."""

import io
import logging
from itertools import islice

from pdfminer.pdfdocument import PDFDocument, PDFEncryptionError
from pdfminer.pdfpage import PDFPage
from pdfminer.pdfparser import PDFParser

from .....kernel.errors import InputError
from ....model import limits
from .layers import Layers
from .objects import entries_of

# A whole file has "%%EOF" within this many bytes of its end. Some servers append a little.
_LONGEST_TAIL = 2048
_LONGEST_MESSAGE = 200  # characters; an error of pdfminer may quote much of the file

logging.getLogger("pdfminer").addHandler(logging.NullHandler())  # It would print its remarks.


def open_pdf(data: bytes) -> tuple[list[PDFPage], Layers]:
    """Return the pages and the layers of a file, or raise an InputError that says what is wrong."""
    if b"%%EOF" not in data[-_LONGEST_TAIL:]:
        raise InputError("the PDF is damaged: it is cut short")
    try:
        document = PDFDocument(PDFParser(io.BytesIO(data)))
        pages = list(islice(PDFPage.create_pages(document), limits.PAGES.most + 1))
    except Exception as error:  # pdfminer meets damage with errors of every class.
        if any(isinstance(cause, PDFEncryptionError) for cause in (error, *error.args)):
            raise InputError("the PDF is encrypted; save a copy without a password") from None
        raise InputError(f"the PDF is damaged: {error!r}"[:_LONGEST_MESSAGE]) from None
    limits.PAGES.check(len(pages), "the PDF")
    if len(pages) < entries_of(document.catalog.get("Pages")).get("Count", 0):
        raise InputError("the PDF is damaged: some of its pages are missing")
    return pages, Layers(document.catalog)
