"""A page that is turned so that its text reads from left to right, with its graphics sorted.

A page with a sideways table has text in two directions. It is then read twice, once for each.
"""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import pairwise

from pdfminer.utils import Point

from ..paint.drawing import THICKEST_RULE, Drawing, DrawnGlyph, Graphic, GraphicKind
from .geometry import ROUNDING_ERROR, Rect, around_points
from .glyphs import MIDLINE_HEIGHT, Glyph

_LARGEST_TILT = 0.02  # of a right angle, or about two degrees; text with more is askew
# Text in another direction that is this many times as large as the page's own is a watermark, such
# as "DRAFT". It does not disturb the cells that it crosses.
_WATERMARK_SIZE = 2
_CAPITAL_HEIGHT = 0.7  # ems, in most fonts
_LIGHT = 2 / 3  # Text with a higher mean of red, green and blue may vanish on a bright picture.


@dataclass
class UprightPage:
    """The glyphs of a page that read in one direction, with all its graphics."""

    quarter_turns: int  # by which that text is turned anticlockwise on the paper
    draws_spaces: bool  # Office programs draw a space between words, where TeX leaves a gap.
    glyphs: list[Glyph]
    horizontal_rules: list[Rect] = field(default_factory=list)
    vertical_rules: list[Rect] = field(default_factory=list)
    diagonals: list[Rect] = field(default_factory=list)  # falling to the right, as in a corner k\d
    artwork: list[Rect] = field(default_factory=list)  # curves, pictures, text in other directions
    tall_brackets: list[Rect] = field(default_factory=list)  # around several lines, as of a matrix


def upright_pages(drawing: Drawing) -> Iterator[UprightPage]:
    """Yield the page once for each direction in which it has more than one glyph."""
    by_direction = defaultdict(list)
    for glyph in drawing.glyphs:
        by_direction[_quarter_turns(glyph.along, glyph.up)].append(glyph)
    for turns in range(4):
        if len(by_direction[turns]) <= 1:
            continue
        glyphs = [_upright_glyph(glyph, turns) for glyph in by_direction[turns]]
        page = UprightPage(turns, drawing.draws_spaces, glyphs)
        for direction, others in by_direction.items():
            if direction != turns:
                _add_as_artwork(page, others)
        for graphic in drawing.graphics:
            for outline in graphic.shape.outlines:
                _add_outline(page, graphic, [_turned(x, y, turns) for x, y in outline])
        yield page


@lru_cache(maxsize=256)
def _quarter_turns(along: Point, up: Point) -> int | None:
    """Return by how many right angles text is turned, or None if it is askew or mirrored."""
    (along_x, along_y), (up_x, up_y) = along, up
    quarters = math.atan2(along_y, along_x) / (math.pi / 2)
    is_straight = abs(quarters - round(quarters)) < _LARGEST_TILT
    is_mirrored = along_x * up_y <= along_y * up_x
    return round(quarters) % 4 if is_straight and not is_mirrored else None


def _turned(x: float, y: float, quarter_turns: int) -> Point:
    """Return where a point of the paper is on the upright page, on which y grows downwards."""
    return ((x, -y), (y, x), (-x, y), (-y, -x))[quarter_turns]


def _upright_glyph(drawn: DrawnGlyph, quarter_turns: int) -> Glyph:
    character = drawn.character
    left, baseline = _turned(drawn.x, drawn.y, quarter_turns)
    em_along, _ = _turned(*drawn.along, quarter_turns)
    _, em_up = _turned(*drawn.up, quarter_turns)
    size = abs(em_up)
    colour = drawn.pen.colour
    return Glyph(
        left,
        left + character.width * abs(em_along),
        baseline - MIDLINE_HEIGHT * size,
        size,
        character.text,
        drawn.order,
        character.fault,
        depth=character.depth,
        is_light_on_picture=drawn.on_picture and colour is not None and sum(colour) / 3 > _LIGHT,
        after_space=drawn.after_space,
        after_jump=drawn.after_jump,
    )


def _add_as_artwork(page: UprightPage, glyphs: list[DrawnGlyph]) -> None:
    """Add the boxes of glyphs that read in another direction. One may be a turned minus."""
    usual_size = page.glyphs[len(page.glyphs) // 2].size
    for glyph in glyphs:
        if glyph.size < _WATERMARK_SIZE * usual_size:
            corners = [glyph.point_at(x, y) for x in (0, 1) for y in (0, _CAPITAL_HEIGHT)]
            box = around_points(_turned(x, y, page.quarter_turns) for x, y in corners)
            page.artwork.append(box)


def _add_outline(page: UprightPage, graphic: Graphic, points: list[Point]) -> None:
    """Add one connected piece of a graphic as rules, as a diagonal or as artwork."""
    box = around_points(points)
    sides = map(around_points, pairwise(points))
    if min(box.width, box.height) <= THICKEST_RULE:
        _add_rule(page, box)
    elif graphic.kind in (GraphicKind.PICTURE, GraphicKind.ANNOTATION):
        page.artwork.append(box)
    elif all(min(side.width, side.height) < ROUNDING_ERROR for side in sides):
        # All its corners are right angles. Stroked, it is a border. Filled, it is only shading.
        if graphic.kind is GraphicKind.STROKE:
            for ends in pairwise(points):
                _add_rule(page, around_points(ends))
    elif _falls_to_the_right(points):
        page.diagonals.append(box)
    else:
        page.artwork.append(box)


def _falls_to_the_right(points: list[Point]) -> bool:
    if len(points) != 2:
        return False
    (_, left_y), (_, right_y) = sorted(points)
    return left_y < right_y


def _add_rule(page: UprightPage, box: Rect) -> None:
    """Add the line along the middle of a thin box."""
    if box.height > box.width:
        page.vertical_rules.append(Rect(box.centre_x, box.centre_x, box.top, box.bottom))
    elif box.width > 0:
        page.horizontal_rules.append(Rect(box.left, box.right, box.centre_y, box.centre_y))
