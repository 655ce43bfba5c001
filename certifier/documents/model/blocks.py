"""The blocks that every reader yields, in reading order. They say only what the format says.

Which paragraph is whose caption, and which lines are a table, is decided in `tables`.
"""

from collections.abc import Sequence
from enum import Enum, auto
from typing import NamedTuple

from .cells import Cell
from .runs import Run, text_of


class Place(NamedTuple):
    """Where a block stands: at a `line`, or where its `name` says, as in "book.ods:Sheet!B4".

    With neither, tables are counted, as in "paper.docx: table 2". They are counted within the
    `part`, if there is one, such as a notebook's "cell 3".
    """

    file: str
    line: int | None = None
    name: str = ""
    part: str = ""

    def __str__(self) -> str:
        if self.line is not None:
            return f"{self.file}:{self.line}"
        return self.name or (f"{self.file}: {self.part}" if self.part else self.file)

    def below(self, lines: int) -> "Place":
        """The place that many lines further down."""
        return self if self.line is None else self._replace(line=self.line + lines)

    def cell(self, text: str, fault: str | None = None) -> Cell:
        """A cell that stands here."""
        return Cell(text, str(self), self.file, self.line, fault)


class Role(Enum):
    """What the markup says of a paragraph."""

    TEXT = auto()  # it may be prose, a caption by its wording, or rows of a typed table
    HEADING = auto()  # of a section or a slide
    CAPTION = auto()
    CODE = auto()  # preformatted text, or the output of a program
    DATA = auto()  # a whole file of plain text, which is rows whatever it looks like
    LABEL = auto()  # set apart, as a box or a label in a drawing is, and so no typed row
    PROSE = auto()  # surely neither a caption nor a row, as a line of the contents is


class Paragraph(NamedTuple):
    """Its runs keep their tabs and line breaks. A heading has a `level`, from 0 for the highest.

    With `in_tex` its text is still LaTeX. That is slow to convert, and little of it is needed.
    """

    runs: Sequence[Run]
    place: Place
    role: Role = Role.TEXT
    level: int = 0
    in_tex: bool = False

    @property
    def text(self) -> str:
        return text_of(self.runs)


class Box(NamedTuple):
    """A cell with its content. It starts in `column`, or else in the next one that is free.

    One box that stands in several places of a grid spans them.
    """

    blocks: "Sequence[Block]"
    place: Place
    column: int | None = None
    width: int = 1
    height: int = 1


class Grid(NamedTuple):
    """Rows of boxes. With a `skip_reason` it is no sure grid, and is listed as skipped.

    `in_formula` marks an alignment in mathematics, such as a matrix. A `fault` says why a part of
    it may be missing.
    """

    rows: Sequence[Sequence[Box]]
    place: Place
    in_formula: bool = False
    skip_reason: str | None = None
    fault: str | None = None


class Picture(NamedTuple):
    """It may show a table, which only its caption can tell."""

    place: Place


class Unread(NamedTuple):
    """A part that was not read. It is only listed if it `is_harmless`, as the data of a plot is."""

    place: Place
    reason: str
    is_harmless: bool = False


class Group(NamedTuple):
    """Blocks that belong together, such as a float or a slide. Its headings hold only within it.

    Its paragraphs of the role CAPTION are about its tables. If it `is_table`, such a caption
    promises one. If it is `borrowing`, they stand at a neighbouring table, and may be meant for
    that one alone. The text around a group that stands `apart` is not about it. With a
    `skip_reason`, its tables are listed as skipped.
    """

    blocks: "Sequence[Block]"
    place: Place
    is_table: bool = False
    borrowing: bool = False
    apart: bool = False
    skip_reason: str | None = None


Block = Paragraph | Grid | Picture | Unread | Group


def text_box(
    text: str, place: Place, doubt: str | None = None, width: int = 1, height: int = 1
) -> Box:
    """A cell that holds one run."""
    return Box([Paragraph([Run(text, doubt)], place, Role.PROSE)], place, None, width, height)
