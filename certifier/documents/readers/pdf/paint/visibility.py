"""What a person sees of a drawing.

One rule decides: a thing is seen at a point if the page would have another colour there without it.
A glyph is tried at five points. It is left out if it is seen at none of them, and kept if it is
clear at all of them. In any other case it is kept with a fault, which makes its cell unreadable.
"""

from math import hypot

from ....model.colours import BLACK
from ....model.runs import SMALLEST
from .canvas import LEAST_CLEAR_CONTRAST, LEAST_VISIBLE_CONTRAST, Canvas
from .drawing import THICKEST_RULE, Drawing, DrawnGlyph, Graphic
from .shapes import Shape

# The points at which a glyph is tried, each as a share of its width and a height in ems. Three lie
# at the height of a minus, which is the glyph whose loss does the most harm.
_CENTRE = (0.5, 0.27)
_POINTS_OF_GLYPH = (_CENTRE, (0.2, 0.27), (0.8, 0.27), (0.5, 0.12), (0.5, 0.5))
_POINTS_OF_RULE = (0.5, 0.1, 0.9)  # shares of its length

_LARGEST_SPECK = 0.8  # points; no smaller text is meant to be read
# Text that is squeezed to less than this share of its width is as hard to read as smaller text.
_NARROWEST_LEGIBLE = 0.25
# In ems. The origins of two neighbours in a word are no further apart, since an M is one em wide.
_NEXT_GLYPH_DISTANCE = 1.3
_CLIP_TOLERANCE = 1  # points; a rule that runs along the edge of a clip still shows


def visible_part(drawing: Drawing) -> Drawing:
    """Return the drawing without what is hidden. A glyph that may not be seen gets a fault."""
    canvas = Canvas(drawing)
    glyphs: list[DrawnGlyph] = []
    clipped_away: list[DrawnGlyph] = []
    for glyph in drawing.glyphs:
        if seen := _as_seen(glyph, canvas, drawing.paper):
            glyphs.append(seen)
        elif not glyph.pen.reaches(*_point_in(glyph, *_CENTRE)):
            clipped_away.append(glyph)
    if clipped_away:
        glyphs = _with_faults_beside(clipped_away, glyphs)
    graphics = [graphic for graphic in drawing.graphics if _is_seen(graphic, canvas)]
    return drawing._replace(glyphs=glyphs, graphics=graphics)


def _as_seen(glyph: DrawnGlyph, canvas: Canvas, paper: Shape) -> DrawnGlyph | None:
    """Return the glyph, with a fault if there is a doubt about it, or None if it is not seen."""
    size = _legible_size(glyph)
    beyond_edge = _distance_beyond(paper, glyph.x, glyph.y)
    if size >= SMALLEST and beyond_edge < -size and _is_black_on_white(glyph, canvas):
        return glyph  # This is a short cut for most glyphs.
    # Slides put what they hide far off the page. A table that merely overflows stays near it.
    is_far_off = beyond_edge > paper.height
    if size < _LARGEST_SPECK or glyph.pen.opacity < LEAST_VISIBLE_CONTRAST or is_far_off:
        return None

    points = [_point_in(glyph, *point) for point in _POINTS_OF_GLYPH]
    contrasts = [canvas.contrast(glyph.pen, glyph.order, x, y) for x, y in points]
    known = [contrast for contrast in contrasts if contrast is not None]
    are_all_known = len(known) == len(contrasts)
    if are_all_known and max(known) < LEAST_VISIBLE_CONTRAST:
        return None
    if doubt := _doubt_about(glyph, min(known, default=1), paper):
        return glyph.with_fault(doubt)
    return glyph if are_all_known else glyph._replace(on_picture=True)


def _doubt_about(glyph: DrawnGlyph, least_contrast: float, paper: Shape) -> str | None:
    """Return why a reader may miss the glyph, in words that are about the cell that holds it."""
    if least_contrast < LEAST_CLEAR_CONTRAST:
        return "a part of it is faint, covered or cut off"
    if _distance_beyond(paper, *_point_in(glyph, *_CENTRE)) > 0:
        return "a part of it lies outside the page"
    if glyph.pen.colour is None:
        return "a part of it has a colour or a layer that may not show"
    if _legible_size(glyph) < SMALLEST:
        return "a part of it is too small to be read"
    return None


def _legible_size(glyph: DrawnGlyph) -> float:
    """Return the size of the glyph, or a smaller one if it is squeezed to a sliver."""
    return min(glyph.size, hypot(*glyph.along) / _NARROWEST_LEGIBLE)


def _distance_beyond(paper: Shape, x: float, y: float) -> float:
    """Return how far the point is outside the paper. Inside, the result is negative."""
    left, bottom, right, top = paper.bounds
    return max(left - x, x - right, bottom - y, y - top)


def _is_black_on_white(glyph: DrawnGlyph, canvas: Canvas) -> bool:
    """Tell whether it is black and unclipped, with no graphic near its two opposite corners."""
    pen = glyph.pen
    if pen.colour != BLACK or pen.opacity != 1:
        return False
    _, highest = _POINTS_OF_GLYPH[-1]
    for x, y in ((glyph.x, glyph.y), _point_in(glyph, 1, highest)):
        if not (canvas.is_blank_around(x, y) and pen.reaches(x, y)):
            return False
    return True


def _point_in(glyph: DrawnGlyph, share_of_width: float, height: float) -> tuple[float, float]:
    """Return a point of the glyph. The ink of a large symbol is below its baseline."""
    return glyph.point_at(share_of_width, -height if glyph.character.depth else height)


def _with_faults_beside(
    clipped_away: list[DrawnGlyph], glyphs: list[DrawnGlyph]
) -> list[DrawnGlyph]:
    """Give a fault to each glyph whose neighbour was cut off, as a narrow cell cuts off a minus."""
    lost_neighbours = {lost.order + step: lost for lost in clipped_away for step in (-1, 1)}
    result = []
    for glyph in glyphs:
        lost = lost_neighbours.get(glyph.order)
        if lost and hypot(lost.x - glyph.x, lost.y - glyph.y) < _NEXT_GLYPH_DISTANCE * glyph.size:
            glyph = glyph.with_fault("a part of it is cut off")
        result.append(glyph)
    return result


def _is_seen(graphic: Graphic, canvas: Canvas) -> bool:
    """Tell whether some of it is seen. Only a rule is tried at points, as it may be a minus."""
    shape = graphic.shape
    if any(_are_apart(shape, clip) for clip in graphic.pen.clips):
        return False
    if min(shape.width, shape.height) > THICKEST_RULE:
        return True
    unclipped_pen = graphic.pen._replace(clips=())
    left, bottom, _, _ = shape.bounds
    for share in _POINTS_OF_RULE:
        x, y = left + share * shape.width, bottom + share * shape.height
        contrast = canvas.contrast(unclipped_pen, graphic.order, x, y, is_rule=True)
        if contrast is None or contrast >= LEAST_VISIBLE_CONTRAST:
            return True
    return False


def _are_apart(shape: Shape, clip: Shape) -> bool:
    left, bottom, right, top = shape.bounds
    clip_left, clip_bottom, clip_right, clip_top = clip.bounds
    gap = max(clip_left - right, left - clip_right, clip_bottom - top, bottom - clip_top)
    return gap > _CLIP_TOLERANCE
