"""The blocks that every reader yields, in reading order.

A block says what the format says: that some text is marked as a caption, or stands in a cell. What
only the wording or the order of the blocks can show is decided later, in `tables`.
"""

from collections.abc import Sequence
from enum import Enum, auto
from typing import NamedTuple

from .cells import Cell
from .runs import Run, text_of


class Place(NamedTuple):
    """Where a block stands in a file.

    >>> print(Place("paper.tex", line=12), Place("book.ods", name="book.ods:Sheet!B4"))
    paper.tex:12 book.ods:Sheet!B4

    Some formats have neither lines nor names. Their tables are numbered later, as in
    "paper.docx: table 2", and within the `part` if there is one, such as a notebook's "cell 3".
    """

    file: str
    line: int | None = None
    name: str = ""
    part: str = ""

    def __str__(self) -> str:
        if self.line is not None:
            return f"{self.file}:{self.line}"
        if self.name:
            return self.name
        return f"{self.file}: {self.part}" if self.part else self.file

    @property
    def is_exact(self) -> bool:
        """Whether it has a line or a name, so that a table at it needs no number."""
        return self.line is not None or bool(self.name)

    def below(self, lines: int) -> "Place":
        """Return the place that many lines further down."""
        return self if self.line is None else self._replace(line=self.line + lines)

    def cell(self, text: str, fault: str | None = None) -> Cell:
        """Return a cell that stands here."""
        return Cell(text, str(self), self.file, self.line, fault)


class Role(Enum):
    """What the markup says of a paragraph."""

    TEXT = auto()  # It says nothing. This may be prose, a caption, or rows of a typed table.
    HEADING = auto()  # It heads a section or a slide.
    CAPTION = auto()
    CODE = auto()  # It is preformatted text, or the output of a program.
    DATA = auto()  # It is a whole file of plain text, which is rows whatever it looks like.
    ITEM = auto()  # It is set apart, as an item of a list or a label in a drawing is.
    PROSE = auto()  # It is surely neither a caption nor a row, as a line of the contents is.


class Paragraph(NamedTuple):
    """Text whose runs keep their tabs and line breaks."""

    runs: Sequence[Run]
    place: Place
    role: Role = Role.TEXT
    # The level of a heading, from 0 for the highest.
    level: int = 0
    # Whether its text is still LaTeX. That is slow to convert, and little of it is ever needed.
    in_tex: bool = False

    @property
    def text(self) -> str:
        return text_of(self.runs)


class Box(NamedTuple):
    """A cell of a grid, whose content is still blocks, such as paragraphs or another grid.

    It spans `width` columns and `height` rows. A reader may instead put the same box into several
    places of a grid, which it then spans.
    """

    blocks: "Sequence[Block]"
    place: Place
    column: int | None = None  # Without it, the box starts in the next column that is free.
    width: int = 1
    height: int = 1


class Grid(NamedTuple):
    """Rows of boxes, which the format marks as a table. The other fields are those of `Table`."""

    rows: Sequence[Sequence[Box]]
    place: Place
    in_formula: bool = False
    skip_reason: str | None = None
    fault: str | None = None


class Picture(NamedTuple):
    """A picture. It may show a table, which only its caption can tell."""

    place: Place


class Unread(NamedTuple):
    """A part that was not read, such as an included file that is missing.

    It is reported as unreadable. If it `is_harmless`, as a plot's data is, it is listed as skipped.
    """

    place: Place
    reason: str
    is_harmless: bool = False


class Group(NamedTuple):
    """Blocks that belong together, such as a float or a slide.

    Its headings hold only within it, and its paragraphs of the role CAPTION are about its tables.
    """

    blocks: "Sequence[Block]"
    place: Place
    # Whether the format calls it a table, so that its caption promises one.
    is_table: bool = False
    # Whether its captions stand at a neighbouring table, and may be meant for that one alone.
    borrowing: bool = False
    # Whether it stands outside the running text, as a footnote does. That text is not about it.
    apart: bool = False
    # Why its tables are only listed as skipped.
    skip_reason: str | None = None


Block = Paragraph | Grid | Picture | Unread | Group


def text_box(
    text: str, place: Place, doubt: str | None = None, width: int = 1, height: int = 1
) -> Box:
    """Return a cell of a grid that holds only this text."""
    paragraph = Paragraph([Run(text, doubt)], place, Role.PROSE)
    return Box([paragraph], place, width=width, height=height)
