"""A file to read, with the way to the files beside it."""

import os
import re
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

from ...files import decode_text, read_bytes
from ...kernel.errors import InputError

MAX_BYTES = 64 * 2**20
MAX_TEXT_BYTES = 8 * 2**20
_DECLARED = re.compile(rb"charset=[\"']?([\w-]+)|\\usepackage\[(latin\d|cp\d+)\]\{inputenc")


def _on_disk(name: str) -> bytes | None:
    return read_bytes(os.path.abspath(name), MAX_BYTES) if os.path.isfile(name) else None


class Source(NamedTuple):
    """`name` stands in locations. `fetch` gives the content of another file by such a name.

    `root` is the name of the folder or archive that it came in, if any.
    """

    name: str
    data: bytes
    fetch: Callable[[str], bytes | None] = _on_disk
    root: str | None = None

    def text(self) -> str:
        """Its text, in the encoding that it declares if it is no UTF."""
        if len(self.data) > MAX_TEXT_BYTES:
            raise InputError(
                f"the file is above the limit of {MAX_TEXT_BYTES // 2**20} MiB for text"
            )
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
                return self._replace(name=name, data=data)
        return None

    def with_text(self, text: str) -> "Source":
        """A part of this file, or a translation of it, for another reader."""
        return self._replace(data=text.encode(errors="replace"))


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
