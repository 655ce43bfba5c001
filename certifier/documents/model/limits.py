"""How much a document may hold. The limits keep a small file from costing much time or memory."""

from typing import NamedTuple

from ...kernel.errors import InputError

_MIB = 2**20


class LimitError(InputError):
    """A document, or a part of it, is too large to read."""


class Limit(NamedTuple):
    """The most that is read of something.

    >>> print(Limit(1000, "files"), "and", Limit(2**23, "of text", in_bytes=True))
    1,000 files and 8 MiB of text
    """

    most: int
    unit: str
    in_bytes: bool = False

    def __str__(self) -> str:
        amount = f"{self.most // _MIB} MiB" if self.in_bytes else f"{self.most:,}"
        return f"{amount} {self.unit}"

    def check(self, count: int, subject: str = "it") -> None:
        """Raise if the count is above the limit."""
        if count > self.most:
            raise LimitError(f"{subject} is above the limit of {self}")


class Budget:
    """Counts towards a limit, and stops the reading as soon as that is passed."""

    def __init__(self, limit: Limit) -> None:
        self.limit, self.spent = limit, 0

    def spend(self, count: int = 1) -> None:
        self.spent += count
        self.limit.check(self.spent)


# Any file
BYTES = Limit(64 * _MIB, "unpacked", in_bytes=True)
TEXT = Limit(8 * _MIB, "of text", in_bytes=True)
CELLS = Limit(200_000, "cells")

# PDF
PAGES = Limit(300, "pages")
PAGE_CONTENT = Limit(4 * _MIB, "of content", in_bytes=True)
