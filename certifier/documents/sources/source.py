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

_DECLARED = re.compile(rb"charset=[\"']?([\w-]+)|\\usepackage\[(latin\d|cp\d+)\]\{inputenc")


def load(path: str) -> bytes:
    """The content of a file, or of standard input."""
    return read_bytes(path, limits.BYTES.most)


def _on_disk(name: str) -> bytes | None:
    return load(os.path.abspath(name)) if os.path.isfile(name) else None


class Budgets:
    """What one document has used, together with the files that it embeds."""

    def __init__(self) -> None:
        self.cells = Budget(limits.CELLS)
        self.embedded_files = Budget(limits.EMBEDDED_FILES)
        self.embedded_bytes = Budget(limits.BYTES)


@dataclass(frozen=True)
class Source:
    """`name` stands in locations. `fetch` gives the content of another file by such a name.

    `root` is the name of the folder or archive that it came in, if any. A part of a file starts at
    `line`, and `layer` counts the files and parts around it.
    """

    name: str
    data: bytes
    fetch: Callable[[str], bytes | None] = _on_disk
    root: str | None = None
    line: int = 1
    layer: int = 0
    budgets: Budgets = field(default_factory=Budgets)

    @property
    def place(self) -> Place:
        return Place(self.name, self.line)

    def text(self) -> str:
        """Its text, in the encoding that it declares if it is no UTF."""
        limits.TEXT.check(len(self.data), "the file")
        declared = _DECLARED.search(self.data[:8192])
        encoding = (declared[1] or declared[2]).decode().lower() if declared else None
        return decode_text(
            self.data, "cp1252" if encoding in ("latin1", "iso-8859-1") else encoding
        )

    def beside(self, path: str) -> "Source | None":
        """The file at a path that starts from this one's folder, or else from the root."""
        for folder in (os.path.dirname(self.name), *filter(None, [self.root])):
            name = os.path.normpath(os.path.join(folder, path))
            if (data := self.fetch(name)) is not None:
                return replace(self, name=name, data=data, line=1)
        return None

    def part(self, text: str, place: Place | None = None) -> "Source":
        """A part of this file, or a translation of it, for another reader."""
        start = place or self.place
        return replace(
            self, name=start.file, data=text.encode(errors="replace"), line=start.line or 1
        )


@contextmanager
def parsing(kind: str) -> Iterator[None]:
    """Run a library that has no error class of its own for a damaged file."""
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except (InputError, MemoryError, KeyboardInterrupt, SystemExit, GeneratorExit):
        raise
    except BaseException as error:  # a panic in Rust is no Exception
        raise InputError(
            f"it is not a readable {kind}: {str(error)[:200] or 'it is damaged'}"
        ) from None
