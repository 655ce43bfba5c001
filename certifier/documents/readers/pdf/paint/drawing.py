"""What a page draws: glyphs and graphics, each with its place in the order of drawing.

The order matters twice. What is drawn later covers what was drawn before. And programs draw text
in the order in which it is to be read, which tells the columns of a page from those of a table.
"""

from enum import Enum, auto
from math import hypot
from typing import NamedTuple

from pdfminer.utils import Point

from ....model.colours import Colour
from .fonts import Character
from .shapes import Shape

# In points. TeX draws its rules as filled rectangles, and the heaviest of a table is about 1 point.
THICKEST_RULE = 2.0


class Pen(NamedTuple):
    """How a thing is drawn. It shows only where it is inside all of its `clips`.

    The `colour` is None for a picture, for a pattern, and whenever it cannot be told.
    """

    colour: Colour | None = None
    opacity: float = 1
    clips: tuple[Shape, ...] = ()

    def reaches(self, x: float, y: float) -> bool:
        """Tell whether the point is inside all the clips."""
        return not self.clips or all(clip.contains(x, y) for clip in self.clips)


class DrawnGlyph(NamedTuple):
    """A character that is drawn with the left end of its baseline at (x, y).

    `along` and `up` are vectors of one em, along the baseline and at right angles to it. For
    upright text of 10 points they are (10, 0) and (0, 10).
    """

    order: int
    pen: Pen
    character: Character
    x: float
    y: float
    along: Point
    up: Point
    after_space: bool = False  # Only drawn spaces part it from the glyph before.
    after_jump: bool = False  # It is placed anew, as the text of a cell is, and follows no space.
    on_picture: bool = False

    @property
    def size(self) -> float:
        return hypot(*self.up)

    def point_at(self, share_of_width: float, ems_up: float) -> Point:
        """Return a point of the glyph. (0, 0) gives its origin, and (1, 0) that of the next."""
        ems_along = share_of_width * self.character.width
        return (
            self.x + ems_along * self.along[0] + ems_up * self.up[0],
            self.y + ems_along * self.along[1] + ems_up * self.up[1],
        )

    def with_fault(self, fault: str) -> "DrawnGlyph":
        """Return the glyph with that fault, unless it has one already."""
        character = self.character._replace(fault=self.character.fault or fault)
        return self._replace(character=character)


class GraphicKind(Enum):
    """How a graphic uses its shape."""

    FILL = auto()
    STROKE = auto()
    PICTURE = auto()
    ANNOTATION = auto()  # such as a stamp or a box that someone added in a viewer


class Graphic(NamedTuple):
    """Anything drawn that is no glyph. Only a stroke has a `line_width`."""

    order: int
    pen: Pen
    kind: GraphicKind
    shape: Shape
    line_width: float = 0


class Drawing(NamedTuple):
    """The glyphs and the graphics of a page, each in the order of drawing."""

    paper: Shape
    glyphs: list[DrawnGlyph]
    graphics: list[Graphic]
    draws_spaces: bool  # Office programs draw a space between words, where TeX leaves a gap.
