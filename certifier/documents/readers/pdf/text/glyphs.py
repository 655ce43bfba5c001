"""Upright glyphs, and an index that finds those in a rectangle."""

from bisect import bisect_left, insort
from collections.abc import Iterable
from operator import attrgetter
from typing import NamedTuple

from .geometry import Rect

MIDLINE_HEIGHT = 0.25  # ems above the baseline, in TeX's fonts
# A glyph below this share of the size of its line may be a script. TeX sets those at 0.7.
SCRIPT_SIZE = 0.88
# In ems. A glyph of full size that is raised or lowered by less is still on its line.
LARGEST_SHIFT_IN_LINE = 0.35


class Glyph(NamedTuple):
    """A character on an upright page, or a *compound* of several, such as a stacked fraction.

    Its height on the page is given by its `midline`, on which minus signs and fraction bars lie.
    Unlike the baseline, this is the same for a fraction and for the text beside it.
    """

    left: float
    right: float
    midline: float
    size: float
    text: str
    order: int = 0  # its place in the order of drawing
    fault: str | None = None  # why its text cannot be trusted
    is_compound: bool = False
    depth: float = 0  # the ems by which it hangs from its baseline, if it is a large symbol of TeX
    is_light_on_picture: bool = False
    after_space: bool = False  # Only drawn spaces part it from the glyph before.
    after_jump: bool = False  # It is placed anew, as the text of a cell is, and follows no space.

    @property
    def baseline(self) -> float:
        return self.midline + MIDLINE_HEIGHT * self.size

    @property
    def centre_x(self) -> float:
        return (self.left + self.right) / 2


def left_to_right(glyphs: Iterable[Glyph]) -> list[Glyph]:
    return sorted(glyphs, key=attrgetter("left", "right"))


def full_sized(glyphs: list[Glyph]) -> list[Glyph]:
    """Return the glyphs that are too large to be scripts of the others."""
    largest = max(glyph.size for glyph in glyphs)
    return [glyph for glyph in glyphs if glyph.size > SCRIPT_SIZE * largest]


def main_glyph(glyphs: list[Glyph]) -> Glyph:
    """Return the glyph that sets the size and the height of a line: the x of x², not the 2."""
    candidates = full_sized(glyphs)
    for glyph in candidates:
        if not glyph.is_compound:  # The size of a compound is only an estimate.
            return glyph
    return candidates[0]


_midline_of = attrgetter("midline")


class GlyphIndex:
    """The glyphs of a page from top to bottom, to be looked up by their place and replaced."""

    def __init__(self, glyphs: list[Glyph]) -> None:
        self.glyphs = sorted(glyphs, key=_midline_of)

    def within(self, box: Rect) -> list[Glyph]:
        """Return the glyphs whose centre is in the box."""
        start = bisect_left(self.glyphs, box.top, key=_midline_of)
        end = bisect_left(self.glyphs, box.bottom, key=_midline_of)
        # This is the inner loop of the search for fractions, so it avoids calls.
        least, most = 2 * box.left, 2 * box.right
        return [
            glyph for glyph in self.glyphs[start:end] if least <= glyph.left + glyph.right <= most
        ]

    def remove(self, glyph: Glyph) -> None:
        first_at_height = bisect_left(self.glyphs, glyph.midline, key=_midline_of)
        del self.glyphs[self.glyphs.index(glyph, first_at_height)]

    def replace(self, parts: list[Glyph], whole: Glyph) -> None:
        for part in parts:
            self.remove(part)
        insort(self.glyphs, whole, key=_midline_of)
