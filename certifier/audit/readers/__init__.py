"""One reader a format. Each yields tables of located cells, and is imported only when needed."""

import importlib
import os
import re

from ...files import decode_text, read_bytes
from ...kernel.errors import InputError
from ..grid import Table

MAX_BYTES = 64 * 2**20
MAX_TEXT_BYTES = 8 * 2**20
_BY_ENDING = {
    "latex": (".tex", ".ltx", ".latex"),
    "markdown": (".md", ".markdown", ".qmd", ".rmd"),
    "html": (".html", ".htm", ".xhtml"),
    "delimited": (".csv", ".tsv", ".tab"),
}
_BY_CONTENT = {
    "markdown": r"^(?=[^\n|]*+\|)(?=[^\n-]*+-)[ :|-]++$",
    "html": r"<(?i:table|html|!doctype html)\b",
    "latex": r"\\begin ?\{(?:document|table|tabular|longtable|array)",
}
_DECLARED = re.compile(rb"charset=[\"']?([\w-]+)|\\usepackage\[(latin\d|cp\d+)\]\{inputenc")


def read_tables(path: str, name: str) -> list[Table]:
    """The tables of a file, which is called `name` in their locations."""
    data = read_bytes(path, MAX_BYTES)
    ending = os.path.splitext(path)[1].lower()
    content: bytes | str = data
    if b"%PDF-" in data[:1024] and ending not in _BY_ENDING["latex"]:
        reader = "pdf"
    elif data.startswith(b"PK\x03\x04"):
        reader = "xlsx"
    elif data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("it is an old or encrypted Office file; save it as plain .xlsx")
    elif ending in (".pdf", ".xlsx"):
        raise InputError(f"it is damaged: it does not start like a {ending} file")
    else:
        content = text = text_of(data)
        named = (reader for reader, endings in _BY_ENDING.items() if ending in endings)
        seen = (r for r, pattern in _BY_CONTENT.items() if re.search(pattern, text, re.MULTILINE))
        reader = next(named, None) or next(seen, "delimited")
    tables: list[Table] = importlib.import_module(f".{reader}", __name__).read(content, name)
    return tables


def text_of(data: bytes) -> str:
    """The text of a file, in the encoding that it declares if it is no UTF."""
    if len(data) > MAX_TEXT_BYTES:
        raise InputError(f"the file is above the limit of {MAX_TEXT_BYTES // 2**20} MiB for text")
    declared = _DECLARED.search(data[:8192])
    encoding = (declared[1] or declared[2]).decode().lower() if declared else None
    return decode_text(data, "cp1252" if encoding in ("latin1", "iso-8859-1") else encoding)
