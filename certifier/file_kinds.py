"""Which command takes a file that another one has refused.

A reader calls `explained` only after it has failed, so a wrong guess never changes a verdict.
"""

import contextlib
import os
import re
import zlib
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from .files import AnyPath

_HEAD = 2**16  # This many bytes are looked at, which leaves room for long opening comments.
_MOST_FILES = 200  # So many files show what a folder is for, and are opened in a moment.
_GZIP = b"\x1f\x8b"
_BYTE_ORDER_MARKS = b"\xef\xbb\xbf\xfe\xff"


class FileKind(NamedTuple):
    """What to call one such file and several, who takes them, and how they are recognised.

    `start` is a verbose pattern that matches the start of the content, in any letter case.
    """

    one: str
    several: str
    taker: str
    start: bytes
    endings: str


DOCUMENT = FileKind(
    "a document",
    "documents",
    "`certifier audit` takes",
    rb"""%PDF- | PK\x03\x04 | \xd0\xcf\x11\xe0  # PDF, an archive, or a file of an office program
       | (?:\s++|%.*+)*+ \\document(?:class|style)
       | \s*+ <(?:!doctype\ html|html)
       | \s*+ \{ \s*+ "cells"  # a notebook""",
    ".tex .ltx .md .html .htm .ipynb .pdf .docx .odt .xlsx .xls .ods .tar .tgz",
)
TABLE = FileKind(
    "a table",
    "tables",
    "`certifier audit` takes, or `certifier bound --values` for values of Q",
    rb"(?!)  # Only the name tells.",
    ".csv .tsv",
)
CERTIFICATE = FileKind(
    "a certificate",
    "certificates",
    "`certifier check` takes",
    # With sorted keys the claim comes first, and the format may be far off.
    rb"""\s*+ \{ (?: \s*+ "claim" \s*+ : \s*+ \{ | (?s:.*?) "format" \s*+ : \s*+ "certifier )""",
    "",
)
MODEL = FileKind(
    "an LP model",
    "LP models",
    "`certifier solve` takes",
    rb"""(?:\s++|\*.*+)*+ (?=NAME|ROWS|OBJ) (?s:.*?) ^ROWS \s++ [NLGE] \s  # MPS
       | (?:\s++|\\.*+)*+ (?:min|max)(?:imi[sz]e|imum)?\b  # CPLEX LP
         (?s:.*?) ^[\ \t]*+ (?:subject\ to|such\ that|s\.?t\.?|bounds|end) [\ \t]*+ (?:$|:)""",
    ".mps .lp",
)
SOLUTION = FileKind(
    "a solver's solution",
    "solvers' solutions",
    "`certifier solve MODEL --solution` takes",
    rb"\s*+ Model\ status \s*\n  # as HiGHS writes it",
    ".sol",
)
VIPR = FileKind(
    "a VIPR file",
    "VIPR files",
    "certifier writes but does not read; viprchk takes that format",
    rb"(?:\s++|%.*+)*+ VER \s+ [0-9]",
    ".vipr",
)
_KINDS = (DOCUMENT, TABLE, CERTIFICATE, MODEL, SOLUTION, VIPR)


def explained(reason: str, path: AnyPath, *wanted: FileKind, data: bytes | None = None) -> str:
    """The reason for refusing a file or a folder, with the command that takes it if there is one.

    Content of another kind replaces the reason. A mere name only adds to it. A caller that has the
    content passes it as `data`, since a pipe cannot be read again.

    >>> explained("not JSON", "-", CERTIFICATE, data=b"%PDF-1.5")
    'it looks like a document, which `certifier audit` takes'
    >>> explained("not JSON", "a.mps", CERTIFICATE, data=b"?")
    'not JSON; by its name it is an LP model, which `certifier solve` takes'
    """
    if os.path.isdir(path):
        kind = _commonest_kind(path)
        advice = kind and f"{reason}; it holds {kind.several}, which {kind.taker}"
    elif data is None and not os.path.isfile(path):
        return reason
    elif kind := _kind_by_content(_head_of(path) if data is None else data[:_HEAD]):
        advice = f"it looks like {kind.one}, which {kind.taker}"
    else:
        kind = _kind_by_name(path)
        advice = kind and f"{reason}; by its name it is {kind.one}, which {kind.taker}"
    return advice if advice and kind not in wanted else reason


def kind_of(path: str) -> FileKind | None:
    """What a file seems to be, or most of the files in a folder."""
    if os.path.isdir(path):
        return _commonest_kind(path)
    if not os.path.isfile(path):  # Opening a pipe might never end.
        return None
    return _kind_by_content(_head_of(path)) or _kind_by_name(path)


def _head_of(path: AnyPath) -> bytes:
    try:
        with open(path, "rb") as file:
            return file.read(_HEAD)
    except OSError:
        return b""


def _kind_by_content(head: bytes) -> FileKind | None:
    if head.startswith(_GZIP):
        with contextlib.suppress(zlib.error):
            head = zlib.decompressobj(wbits=zlib.MAX_WBITS + 16).decompress(head, _HEAD)
    # Without its zeros, ASCII text in UTF-16 reads like any other.
    text = head.replace(b"\0", b"").lstrip(_BYTE_ORDER_MARKS).replace(b"\r", b"\n")
    flags = re.VERBOSE | re.IGNORECASE | re.MULTILINE
    return next((kind for kind in _KINDS if re.match(kind.start, text, flags)), None)


def _kind_by_name(path: AnyPath) -> FileKind | None:
    ending = os.path.splitext(os.fsdecode(path).lower().removesuffix(".gz"))[1]
    return next((kind for kind in _KINDS if ending in kind.endings.split()), None)


def _commonest_kind(folder: AnyPath) -> FileKind | None:
    kinds = Counter(filter(None, map(kind_of, islice(_files_below(folder), _MOST_FILES))))
    return max(kinds, key=kinds.__getitem__, default=None)


def _files_below(folder: AnyPath) -> Iterator[str]:
    """The files in a fixed order, without those in hidden folders such as .git."""
    for parent, folders, names in os.walk(folder):
        folders[:] = sorted(name for name in folders if not name.startswith("."))
        yield from (os.path.join(parent, name) for name in sorted(names))
