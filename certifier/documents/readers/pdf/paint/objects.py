"""Reading the names, dictionaries and streams that pdfminer finds in a file."""

import zlib
from contextlib import suppress
from copy import copy
from typing import Any

from pdfminer.pdftypes import LITERALS_FLATE_DECODE, PDFStream, dict_value, resolve1

from .....kernel.errors import InputError
from ....model import limits


class DamageError(InputError):
    """Something that a page needs is missing or corrupt."""

    def __init__(self, cause: str) -> None:
        super().__init__(f"the page is damaged: {cause}")


def name_of(value: Any) -> str:
    """Return the text of a name such as /Type1, or "" if the value is no name."""
    return str(getattr(resolve1(value), "name", ""))


def entries_of(value: Any) -> dict[str, Any]:
    """Return a dictionary, or that of a stream, with its references followed."""
    value = resolve1(value)
    entries = value.attrs if isinstance(value, PDFStream) else dict_value(value or {})
    return {key: resolve1(entry) for key, entry in entries.items()}


def data_of(reference: Any) -> bytes:
    """Return the unpacked data of a stream. Raise a DamageError if it is missing or corrupt."""
    stream = resolve1(reference)
    if not isinstance(stream, PDFStream):
        raise DamageError("a part of it is missing")
    _check_compression(stream)
    return stream.get_data()


def _check_compression(stream: PDFStream) -> None:
    """Unpack the stream on trial, since pdfminer silently returns a part of a corrupt one."""
    filters = [name for name, _ in stream.get_filters()]
    is_compressed = stream.rawdata and filters and filters[-1] in LITERALS_FLATE_DECODE
    if not is_compressed:
        return
    outer_filters_only = copy(stream)
    outer_filters_only.attrs = {"Filter": filters[:-1]}
    compressed = outer_filters_only.get_data()
    inflater = zlib.decompressobj()
    with suppress(zlib.error):
        unpacked = inflater.decompress(compressed, limits.PAGE_CONTENT.most + 1)
        limits.PAGE_CONTENT.check(len(unpacked))
    if not inflater.eof:
        raise DamageError("a part of it is corrupt")
