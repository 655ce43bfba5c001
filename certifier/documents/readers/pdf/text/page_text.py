"""The steps from the glyphs of an upright page to its lines, in their order."""

from typing import NamedTuple

from ....model import limits
from ....model.cells import Vocabulary
from .fractions import compose_fractions
from .geometry import Rect
from .glyphs import GlyphIndex
from .lines import Lines, find_lines
from .phrases import Phrase
from .phrasing import find_phrases
from .plots import find_plots
from .rules import join_rules
from .symbols import compose_corners, place_large_symbols, with_dots_read
from .typed_rules import convert_typed_rules
from .upright import UprightPage


class PageText(NamedTuple):
    """The lines of a page, the areas of its plots, and the page with the graphics that are left."""

    lines: Lines
    plots: list[Rect]
    page: UprightPage


def read_text(page: UprightPage, vocabulary: Vocabulary) -> PageText:
    """Return the text of the page, which is changed as `read_phrases` says."""
    phrases = read_phrases(page)
    limits.PAGE_PHRASES.check(len(phrases))
    plots = find_plots(phrases, page)
    join_rules(page)  # Done any earlier, this would merge ticks into the lines that they touch.
    phrases = [phrase for phrase in phrases if phrase not in plots.axis_numbers]
    return PageText(find_lines(phrases, plots.areas, vocabulary), plots.areas, page)


def read_phrases(page: UprightPage) -> list[Phrase]:
    """Return the phrases of the page. It loses its fraction bars, and gains its typed rules."""
    convert_typed_rules(page)
    index = GlyphIndex(with_dots_read(page.glyphs))
    page.horizontal_rules = compose_fractions(index, page.horizontal_rules, page.vertical_rules)
    page.artwork += compose_corners(index, page.diagonals)
    page.tall_brackets += place_large_symbols(index)
    page.glyphs = index.glyphs
    return find_phrases(page)
