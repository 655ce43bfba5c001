"""How much a document may hold, and how much of a long text is looked at.

The limits keep a small file from costing much time or memory. Each lies far above what a paper
needs, and `make limits` tries input at and above them. The manual lists them all.
"""

from typing import NamedTuple

from ...kernel.errors import InputError

_MIB = 2**20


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
        """Raise an InputError about the subject if the count is above the limit."""
        if count > self.most:
            raise InputError(f"{subject} is above the limit of {self}")


class Budget:
    """A running count, which stops the reading as soon as it passes its limit."""

    def __init__(self, limit: Limit) -> None:
        self.limit = limit
        self.spent = 0

    def spend(self, count: int = 1) -> None:
        self.spent += count
        self.limit.check(self.spent)

    @property
    def is_exceeded(self) -> bool:
        return self.spent > self.limit.most


# What follows refuses nothing. It bounds the work of the tests that only tell a text's shape.
LONGEST_PHRASE = 200  # No heading or title has more characters than this.
LONGEST_LINE = 5000  # This many characters of a line show whether it is a row of a table.
SAMPLE = 100  # This many lines, and this many fields of each, show how a table is laid out.
CACHED_TEXTS = 4096  # Cells repeat, so the results of slow tests are kept for this many texts.

# Any document, with the files that it embeds
BYTES = Limit(64 * _MIB, "unpacked", in_bytes=True)
TEXT = Limit(8 * _MIB, "of text", in_bytes=True)
CELLS = Limit(200_000, "cells")
TYPED_TABLES = Limit(5000, "tables that are typed as text")
EMBEDDED_FILES = Limit(1000, "included files")
LAYERS = Limit(4, "files packed inside each other")
NESTING = Limit(200, "levels of nesting")
ELEMENTS = Limit(2_000_000, "elements of markup")
STYLE_TRIALS = Limit(100_000_000, "comparisons of a style rule with a tag")
STYLE_MATCHES = Limit(2_000_000, "matches of style rules")

# A folder or an archive
MEMBERS = Limit(10_000, "files")
DOCUMENTS = Limit(1000, "documents")
FAILURES = Limit(10, "unreadable files")
BYTES_IN_ALL = Limit(256 * _MIB, "unpacked", in_bytes=True)
TEXT_IN_ALL = Limit(16 * _MIB, "of text", in_bytes=True)

# LaTeX
GROUPS = Limit(1000, "levels of nesting")
GROUPS_IN_TABLE = Limit(30, "levels of nesting in a table")
MACRO_LEVELS = Limit(50, "levels of macros")
MACRO_TOKENS = Limit(2_000_000, "tokens made by macros")
INPUT_LEVELS = Limit(10, "levels of \\input")

# Office files and notebooks
CONDITIONAL_TRIALS = Limit(20_000_000, "comparisons of a cell with a conditional format")
PARAGRAPHS = Limit(50_000, "paragraphs")
RUNS = Limit(300_000, "runs of text")
EQUATIONS = Limit(5000, "different equations")
NOTEBOOK_PARTS = Limit(3000, "cells and outputs")

# PDF
PAGES = Limit(1000, "pages")
PAGE_CONTENT = Limit(64 * _MIB, "of content on a page", in_bytes=True)
PAGE_PAINT = Limit(5_000_000, "patches of paint on a page")
PAGE_PHRASES = Limit(10_000, "pieces of text on a page")
PAGE_REGIONS = Limit(400, "groups of numbers on a page")
