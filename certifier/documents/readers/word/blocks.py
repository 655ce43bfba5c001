"""What a word processor's file consists of, in any format."""

from typing import NamedTuple

from ...model.cells import Table
from ...model.colours import Colour
from ..office.look import UNSEEN, Run, text_of

_ROLES = {  # by how the name of a style starts
    "figure": ("imagecaption", "figure", "illustration"),
    "caption": ("caption", "tablecaption"),
    "code": ("sourcecode", "preformatted", "htmlpreformatted", "plaintext"),
    "contents": ("toc", "tableoffigures", "contents"),
}


class Paragraph(NamedTuple):
    """`text` keeps its tabs and line breaks. `role` comes from its style.

    `level` is that of a heading, from 0 for a title. `fault` counts if it stands in a table.
    """

    text: str
    fault: str | None = None
    role: str = ""
    level: int | None = None
    has_picture: bool = False
    is_listed: bool = False  # a bullet or a number is put before it


class Box(NamedTuple):
    """A cell with its content, which starts in `column` and spans columns and rows."""

    blocks: "list[Block]"
    column: int
    width: int = 1
    height: int = 1


class Grid(NamedTuple):
    rows: list[list[Box]]


class Inset(NamedTuple):
    """The tables that another reader found in a formula or an embedded file."""

    tables: list[Table]
    kind: str


Block = Paragraph | Grid | Inset


class Line:
    """Collects a paragraph, and the text boxes and objects that are anchored in it."""

    def __init__(self) -> None:
        self._runs: list[Run] = []
        self.fault: str | None = None
        self.has_picture = False
        self.anchored: list[Block] = []

    def add(self, run: Run, paper: Colour | None) -> None:
        """Add text. What is struck out does not count."""
        if run.is_unseen(paper):
            self.fault = UNSEEN
        elif not run.struck:
            self._runs.append(run)

    def blocks(self, style: str, level: int | None, *, is_listed: bool) -> list[Block]:
        """`style` holds the names of the paragraph's style and of those that it builds on."""
        own = style.lower().replace("_20_", "").replace(" ", "").split(",")
        roles = (role for role, names in _ROLES.items() if any(x.startswith(names) for x in own))
        level = 0 if level is None and "title" in own else level
        paragraph = Paragraph(
            text_of(self._runs), self.fault, next(roles, ""), level, self.has_picture, is_listed
        )
        return [paragraph, *self.anchored]
