"""A file to read, with the way to the files beside it."""

import os
import re
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace

from ...files import decode_text, read_bytes
from ...kernel.errors import InputError
from ..model import limits
from ..model.blocks import Place
from ..model.limits import Budget

# A file declares its format and its encoding within this many bytes, after a licence or comments.
HEAD = 8192

_DECLARED_ENCODING = re.compile(
    rb"""charset= ["']? ([\w-]+)                               # <meta charset="koi8-r">
       | \\usepackage \[ (latin\d | cp\d+) \] \{inputenc       # \usepackage[latin2]{inputenc}""",
    re.VERBOSE,
)


def load(path: str) -> bytes:
    """Return the content of a file, or of standard input if the path is "-"."""
    return read_bytes(path, limits.BYTES.most)


def _fetch_from_disk(name: str) -> bytes | None:
    return load(os.path.abspath(name)) if os.path.isfile(name) else None


def fetch_nothing(name: str) -> None:
    """Serve as the `fetch` of a file that must not reach other files."""


class Budgets:
    """What one document has used of the limits, together with the files that it embeds."""

    def __init__(self) -> None:
        self.cells = Budget(limits.CELLS)
        self.embedded_files = Budget(limits.EMBEDDED_FILES)
        self.embedded_bytes = Budget(limits.BYTES)


@dataclass(frozen=True)
class Source:
    """A file, or a part of one, that is ready for a reader."""

    # The name by which locations call it.
    name: str
    data: bytes
    # It returns the content of another file by such a name, or None if there is none.
    fetch: Callable[[str], bytes | None] = _fetch_from_disk
    # The name of the folder or archive that it came in, if any.
    root: str | None = None
    # The line at which the data starts, which is not the first for a part of a file.
    line: int = 1
    # The number of files and parts around it.
    layer: int = 0
    budgets: Budgets = field(default_factory=Budgets)

    @property
    def place(self) -> Place:
        return Place(self.name, self.line)

    def text(self) -> str:
        """Return its text. If that is no UTF, the encoding that the file declares counts."""
        limits.TEXT.check(len(self.data), "the file")
        declared = _DECLARED_ENCODING.search(self.data[:HEAD])
        encoding = (declared[1] or declared[2]).decode().lower() if declared else None
        if encoding in ("latin1", "iso-8859-1"):  # Such files often have the dashes of Windows.
            encoding = "cp1252"
        return decode_text(self.data, encoding)

    def beside(self, path: str) -> "Source | None":
        """Return the file at a path that starts from this one's folder, or else from the root."""
        folders = [os.path.dirname(self.name)]
        if self.root:
            folders.append(self.root)
        for folder in folders:
            name = os.path.normpath(os.path.join(folder, path))
            data = self.fetch(name)
            if data is not None:
                return replace(self, name=name, data=data, line=1)
        return None

    def part(self, text: str, place: Place | None = None) -> "Source":
        """Return a part of this file, or a translation of it, for another reader."""
        start = place or self.place
        data = text.encode(errors="replace")
        return replace(self, name=start.file, data=data, line=start.line or 1)


@contextmanager
def parsing(what: str) -> Iterator[None]:
    """Turn whatever a library raises for a damaged file into an InputError that says `what`."""
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except (InputError, MemoryError, KeyboardInterrupt, SystemExit, GeneratorExit):
        raise
    except BaseException as error:  # A panic in a library that is written in Rust is no Exception.
        cause = str(error)[: limits.LONGEST_PHRASE] or "it is damaged"
        raise InputError(f"it is not a readable {what}: {cause}") from None
