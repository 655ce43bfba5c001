"""Pages that cannot be read from their glyphs: scans, and pages in fonts of unknown meaning."""

from .drawing import Drawing, GraphicKind
from .fonts import UNKNOWN

# Pictures cover more than this share of a scanned page, which may have a margin.
_SHARE_OF_SCAN = 0.85
# If the page shows no text at all, a picture of this share is already all that it has to say.
_SHARE_OF_LONE_PICTURE = 0.1
_LARGEST_ICON = 1000  # square points; bullets and logos do not count as pictures
# A library may stamp a line on a scan, such as its source. With this many glyphs, the page has
# text of its own, and the picture is only its background.
_FEWEST_GLYPHS_OF_TEXT = 100
# With a larger share of unknown glyphs the main font is unknown, and not just some symbols.
_SHARE_OF_UNKNOWN_GLYPHS = 0.5


def why_illegible(drawing: Drawing, visible: Drawing) -> str | None:
    """Return why a page cannot be read, or None. `visible` is what shows of the drawing."""
    if _is_scan(drawing, visible):
        return "the page is scanned or a picture, and text that is recognised in one is not trusted"
    unknown = sum(glyph.character.text == UNKNOWN for glyph in visible.glyphs)
    if unknown > _SHARE_OF_UNKNOWN_GLYPHS * len(visible.glyphs):
        return "most glyphs of the page have no known meaning"
    return None


def _is_scan(drawing: Drawing, visible: Drawing) -> bool:
    pictures = (graphic for graphic in drawing.graphics if graphic.kind is GraphicKind.PICTURE)
    areas = (picture.shape.width * picture.shape.height for picture in pictures)
    covered = sum(area for area in areas if area > _LARGEST_ICON)
    share = covered / (drawing.paper.width * drawing.paper.height)
    legible = sum(not glyph.character.fault for glyph in visible.glyphs)
    if legible == 0:
        return share > _SHARE_OF_LONE_PICTURE
    return share > _SHARE_OF_SCAN and legible < _FEWEST_GLYPHS_OF_TEXT


def illegible_part(drawing: Drawing, visible: Drawing) -> Drawing:
    """Return the drawing with only its hidden and faulty glyphs.

    On a scan these are the words that a program recognised in the picture and laid under it.
    """
    legible = {glyph.order for glyph in visible.glyphs if not glyph.character.fault}
    others = [glyph for glyph in drawing.glyphs if glyph.order not in legible]
    return drawing._replace(glyphs=others)
