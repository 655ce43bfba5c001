"""From a file to its tables, which `documents` finds in nearly every format."""

import os
import re
import threading
from concurrent.futures import Future, wait

from ....documents import CELLS, Cell, Source, Table, Vocabulary, load, read_source, read_tables
from ....files import decode_text
from ....kernel.errors import InputError
from ....lp.clock import Clock
from ....lp.numbers import is_number
from .headings import Role, role

_COMMENT_SIGNS = ("#", "%")
_COMMENT_FIRST = re.compile(rb"(?:\xef\xbb\xbf)?\s*[#%]")


def _is_heading(text: str) -> bool:
    return role(text) in (Role.COORDINATE, Role.VALUE, Role.SECOND_CHOICE, Role.LOWER, Role.UPPER)


_VOCABULARY = Vocabulary(
    is_label=_is_heading, names_axis=_is_heading, is_key=_is_heading, is_subject=lambda _: False
)


def tables_in(path: str, clock: Clock) -> list[Table]:
    """Return the tables of a file or a folder, within the time limit.

    A library that opens a workbook looks at no clock. So under a limit the file is read in a
    thread, which is left behind if the time runs out.
    """
    if clock.remaining() > threading.TIMEOUT_MAX:
        return _read(path)
    tables: Future[list[Table]] = Future()

    def read() -> None:
        try:
            tables.set_result(_read(path))
        except BaseException as error:
            tables.set_exception(error)

    clock.tick()
    threading.Thread(target=read, daemon=True).start()
    while not wait([tables], timeout=clock.remaining()).done:
        clock.tick()
    return tables.result()


def _read(path: str) -> list[Table]:
    try:
        if path != "-" and os.path.isdir(path):
            return read_tables(path, path, _VOCABULARY)
        data = load(path)
        return _commented_numbers(path, data) or read_source(Source(path, data), _VOCABULARY)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def _commented_numbers(path: str, data: bytes) -> list[Table]:
    """The table of a file with only comments and numbers between spaces, as `numpy.savetxt` writes.

    Its headings are in a comment, so they need not stand over their columns.
    """
    if not _COMMENT_FIRST.match(data) or data.startswith(b"%PDF"):
        return []
    rows = []
    cells = 0
    for number, line in enumerate(decode_text(data).splitlines(), start=1):
        is_comment = line.lstrip().startswith(_COMMENT_SIGNS)
        texts = [line.strip()] if is_comment else line.split()
        if not is_comment and not all(map(is_number, texts)):
            return []
        cells += len(texts)
        CELLS.check(cells)
        rows.append([Cell(text, f"{path}:{number}") for text in texts])
    return [Table([row for row in rows if row], path)]
