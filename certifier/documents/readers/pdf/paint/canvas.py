"""How much a pen changes the colour of one point, given all else that the page paints there.

The answer is a contrast, from 0 for no change to 1 for black on white. The page is never rendered.
It is cut into square tiles, and each tile near some text lists the graphics that reach into it.
"""

from collections.abc import Iterator
from itertools import dropwhile, pairwise, product
from math import hypot

from ....model import limits
from ....model.colours import BLACK, WHITE, Colour
from .drawing import THICKEST_RULE, Drawing, Graphic, GraphicKind, Pen
from .shapes import Bounds, rectangle

# Below the first contrast nobody sees a thing, and from the second on everybody does. What lies
# between is faint: it depends on the screen or the printer.
LEAST_VISIBLE_CONTRAST = 0.03
LEAST_CLEAR_CONTRAST = 0.12
_FAINT = (LEAST_VISIBLE_CONTRAST + LEAST_CLEAR_CONTRAST) / 2

# In points. A tile is larger than a glyph, which so lies within the tiles around its origin.
_TILE_SIZE = 24
# A tile with more graphics is part of a plot. Text there counts as faint, which saves much time.
_MOST_GRAPHICS_ON_TILE = 200

_Tile = tuple[int, int]


class Canvas:
    """The graphics of a drawing, by the tiles that they reach into."""

    def __init__(self, drawing: Drawing) -> None:
        with_text = {_tile_at(glyph.x, glyph.y) for glyph in drawing.glyphs}
        steps = list(product((-1, 0, 1), repeat=2))
        self._tiles_near_text = {(i + di, j + dj) for i, j in with_text for di, dj in steps}
        self._budget = limits.Budget(limits.PAGE_PAINT)
        self._graphics_on: dict[_Tile, list[Graphic]] = {}
        for graphic in _without_white_background(drawing):
            for area in self._areas_of(graphic):
                for tile in self._tiles_under(area.shape.bounds):
                    self._graphics_on.setdefault(tile, []).append(area)

    def is_blank_around(self, x: float, y: float) -> bool:
        """Tell whether the tile of this point is bare paper."""
        return _tile_at(x, y) not in self._graphics_on

    def contrast(
        self, pen: Pen, order: int, x: float, y: float, *, is_rule: bool = False
    ) -> float | None:
        """Return how much the pen changes the point, if it draws there at that place in the order.

        The result is None if nothing covers the point, but one of the two colours is unknown, as
        it is on a picture. A rule counts as covered only by the colour of its background, since
        another rule that is drawn over it leaves a rule to be seen.
        """
        if not pen.reaches(x, y):
            return 0
        graphics = self._graphics_on.get(_tile_at(x, y), ())
        if len(graphics) > _MOST_GRAPHICS_ON_TILE:
            return _FAINT
        background: Colour | None = WHITE
        strength = pen.opacity  # the share of the pen's colour that reaches the eye
        for graphic in graphics:
            if graphic.order == order or not _paints(graphic, x, y):
                continue
            if graphic.order < order:
                background = _painted_over(background, graphic.pen)
            elif graphic.pen.colour is None:  # A picture on top may be transparent.
                strength = min(strength, _FAINT)
            elif not is_rule or graphic.pen.colour == background:
                strength *= 1 - graphic.pen.opacity
        if background is None or pen.colour is None:
            return strength if strength < LEAST_CLEAR_CONTRAST else None
        return strength * _difference(background, pen.colour)

    def _tiles_under(self, bounds: Bounds) -> list[_Tile]:
        """Return the tiles near text that the bounds reach into."""
        left, bottom, right, top = bounds
        first_column, first_row = _tile_at(left, bottom)
        last_column, last_row = _tile_at(right, top)
        columns, rows = range(first_column, last_column + 1), range(first_row, last_row + 1)
        count = (last_column - first_column + 1) * (last_row - first_row + 1)
        near_text = self._tiles_near_text
        self._budget.spend(min(count, len(near_text)))
        if count > len(near_text):  # A shape may be far larger than the page.
            return [(i, j) for i, j in near_text if i in columns and j in rows]
        return [tile for tile in product(columns, rows) if tile in near_text]

    def _areas_of(self, graphic: Graphic) -> Iterator[Graphic]:
        """Yield the areas in which the graphic may hide text or be its background."""
        if _is_thin_and_dark(graphic):
            return
        if graphic.kind is not GraphicKind.STROKE:
            yield graphic
            return
        half = graphic.line_width / 2
        for outline in graphic.shape.outlines:
            for (x0, y0), (x1, y1) in pairwise(outline):
                dx, dy = x1 - x0, y1 - y0
                length = hypot(dx, dy)
                bounds = (
                    min(x0, x1) - half,
                    min(y0, y1) - half,
                    max(x0, x1) + half,
                    max(y0, y1) + half,
                )
                if length and self._tiles_under(bounds):
                    onto_segment = (dx, dy, -dy / length, dx / length, x0, y0)
                    yield graphic._replace(shape=rectangle(0, -half, 1, half, onto_segment))


def _without_white_background(drawing: Drawing) -> Iterator[Graphic]:
    """Skip the white that many programs paint first. It changes nothing, but is on every tile."""
    first_glyph = drawing.glyphs[0].order if drawing.glyphs else 0

    def is_white_background(graphic: Graphic) -> bool:
        return graphic.order < first_glyph and graphic.pen.colour == WHITE

    return dropwhile(is_white_background, drawing.graphics)


def _is_thin_and_dark(graphic: Graphic) -> bool:
    """Tell whether it is a rule, which neither hides text nor is its background."""
    if graphic.kind is GraphicKind.STROKE:
        thickness = graphic.line_width
    else:
        thickness = min(graphic.shape.width, graphic.shape.height)
    is_dark = min(graphic.pen.colour or BLACK) < 1 - LEAST_CLEAR_CONTRAST
    return thickness <= THICKEST_RULE and is_dark


def _tile_at(x: float, y: float) -> _Tile:
    return int(x // _TILE_SIZE), int(y // _TILE_SIZE)


def _paints(graphic: Graphic, x: float, y: float) -> bool:
    return graphic.shape.contains(x, y) and graphic.pen.reaches(x, y)


def _painted_over(background: Colour | None, pen: Pen) -> Colour | None:
    """Return the colour that the pen leaves on the background. None is an unknown colour.

    >>> _painted_over(WHITE, Pen(BLACK, opacity=0.25))
    (0.75, 0.75, 0.75)
    """
    if pen.colour is None or pen.opacity == 1:
        return pen.colour
    if background is None:
        return None
    parts = zip(background, pen.colour, strict=True)
    red, green, blue = (old + pen.opacity * (new - old) for old, new in parts)
    return red, green, blue


def _difference(one: Colour, other: Colour) -> float:
    return max(abs(part - other_part) for part, other_part in zip(one, other, strict=True))
