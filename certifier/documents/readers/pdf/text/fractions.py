"""Stacked fractions. A file holds only a short rule, with some glyphs above it and some below.

The rule of a table may stand between two numbers too. It is told from a fraction bar by how TeX
and its imitators set a fraction: both parts are close to the bar and centred on it, and the bar is
just as wide as the wider of them.
"""

from itertools import pairwise

from ....model.cells import fraction
from .geometry import Rect
from .glyphs import LARGEST_SHIFT_IN_LINE, SCRIPT_SIZE, Glyph, GlyphIndex, left_to_right
from .rules import is_cell_border, pieces_of_longer_rules
from .scripts import spell

_SEARCH_HEIGHT = 60  # points above and below a bar, which is enough for the large type of a poster

# All that follow are in ems of the glyphs of the fraction.
# The distance from the bar to the baseline of each part. The lower limit for the denominator is
# about the height of a digit. The upper limits are a little above what TeX uses in a display.
_HIGHEST_NUMERATOR = 0.75
_DEPTHS_OF_DENOMINATOR = (0.55, 1.3)
_LARGEST_DENOMINATOR = 1.1  # A larger glyph under the bar belongs to the next line.
_LARGEST_SHIFT_OF_SCRIPT = 0.5  # up or down from the baseline of its part
_DEEPEST_SCRIPT_ACROSS_BAR = 0.2  # A subscript of the numerator may dip just below the bar.

_WIDEST_MARGIN = 0.22  # of the bar beside the wider part; the padding of a cell is more
_WIDEST_OVERHANG = 0.15  # of a part beyond the bar, as a slanted letter has
_MOST_OFF_CENTRE = 0.3  # the difference between the two margins of a part
_WIDEST_GAP_IN_PART = 0.5  # A wider gap parts two cells.

# An underline is nearer than this to the baseline above it, and more than an em from that below.
_HIGHEST_UNDERLINED_TEXT = 0.17
# In a display the numerator is raised by more than this, and has the size of its line. In running
# text it is raised by less, and has about this share of that size.
_LEAST_RISE_IN_DISPLAY = 0.36
_SIZE_IN_RUNNING_TEXT = 0.72

_WITHIN_NUMBER = 0.05  # The digits of one number have no wider gap between them,
_SAME_LINE = 0.02  # and differ by less than this in height and in size.


def compose_fractions(
    index: GlyphIndex, horizontal_rules: list[Rect], vertical_rules: list[Rect]
) -> list[Rect]:
    """Replace the glyphs of each fraction by one, and return the rules that are left over."""
    shortest_first = sorted(horizontal_rules, key=lambda rule: rule.width)  # inner fractions first
    pieces = pieces_of_longer_rules(shortest_first)
    sorted_vertical_rules = sorted(vertical_rules)
    remaining = []
    for rule in shortest_first:
        is_of_table = rule in pieces or is_cell_border(rule, sorted_vertical_rules)
        parts = None if is_of_table else _parts_of_fraction(index, rule)
        if parts:
            numerator, denominator = parts
            index.replace(numerator + denominator, _compound(numerator, denominator, rule))
        else:
            remaining.append(rule)
    return remaining


def _parts_of_fraction(index: GlyphIndex, bar: Rect) -> tuple[list[Glyph], list[Glyph]] | None:
    """Return the numerator and the denominator, or None if the rule is no fraction bar."""
    near = index.within(bar._replace(top=bar.top - _SEARCH_HEIGHT, bottom=bar.top + _SEARCH_HEIGHT))
    heights = {glyph: bar.top - glyph.baseline for glyph in near}
    numerator = _part_among(heights, 0, _HIGHEST_NUMERATOR)
    if not numerator:
        return None
    em = _largest(numerator).size
    small_enough = [glyph for glyph in near if glyph.size < _LARGEST_DENOMINATOR * em]
    depths = {glyph: -heights[glyph] for glyph in small_enough}
    denominator = _part_among(depths, *_DEPTHS_OF_DENOMINATOR)
    if not denominator or not _fit_bar([numerator, denominator], bar, em):
        return None
    if _goes_on_beyond_bar(index, numerator) or _goes_on_beyond_bar(index, denominator):
        return None
    rise, drop = heights[_largest(numerator)], depths[_largest(denominator)]
    is_underline = rise < _HIGHEST_UNDERLINED_TEXT * em and drop > em
    return None if is_underline else (numerator, denominator)


def _largest(glyphs: list[Glyph]) -> Glyph:
    return max(glyphs, key=lambda glyph: glyph.size)


def _part_among(distances: dict[Glyph, float], least: float, most: float) -> list[Glyph]:
    """Return the line of glyphs, with its scripts, that is between `least` and `most` ems away.

    `distances` says how far the baseline of each glyph is from the bar, towards the wanted side.
    """
    candidates = [
        glyph
        for glyph, distance in distances.items()
        if least * glyph.size < distance < most * glyph.size
    ]
    if not candidates:
        return []
    # The largest glyph is no script. Of several, the one nearest to the bar counts.
    main = max(candidates, key=lambda glyph: (round(glyph.size, 1), -distances[glyph]))
    part = []
    for glyph, distance in distances.items():
        is_script = glyph.size < SCRIPT_SIZE * main.size
        largest_shift = _LARGEST_SHIFT_OF_SCRIPT if is_script else LARGEST_SHIFT_IN_LINE
        is_in_line = abs(distance - distances[main]) < largest_shift * main.size
        if is_in_line and distance > -_DEEPEST_SCRIPT_ACROSS_BAR * main.size:
            part.append(glyph)
    return left_to_right(part)


def _fit_bar(parts: list[list[Glyph]], bar: Rect, em: float) -> bool:
    """Tell whether each part is one piece that is centred on the bar, and one of them fills it."""
    is_filled = False
    for part in parts:
        left_margin = part[0].left - bar.left
        right_margin = bar.right - max(glyph.right for glyph in part)
        sticks_out = min(left_margin, right_margin) <= -_WIDEST_OVERHANG * em
        is_off_centre = abs(left_margin - right_margin) > _MOST_OFF_CENTRE * em
        gaps = (following.left - glyph.right for glyph, following in pairwise(part))
        if sticks_out or is_off_centre or max(gaps, default=0) > _WIDEST_GAP_IN_PART * em:
            return False
        if max(left_margin, right_margin) < _WIDEST_MARGIN * em:
            is_filled = True
    return is_filled


def _goes_on_beyond_bar(index: GlyphIndex, part: list[Glyph]) -> bool:
    """Tell whether the part is a piece of a longer number, as the overlined 3 of 0.333... is."""
    first, last = part[0], part[-1]
    em = first.size
    tolerance = _SAME_LINE * em
    line = Rect(first.left, last.right, first.midline - tolerance, first.midline + tolerance)
    for glyph in index.within(line.widened(em)):
        is_alike = glyph.text in "0123456789.," and abs(glyph.size - em) < tolerance
        gap = max(glyph.left - last.right, first.left - glyph.right)
        if is_alike and glyph not in part and gap < _WITHIN_NUMBER * em:
            return True
    return False


def _compound(numerator: list[Glyph], denominator: list[Glyph], bar: Rect) -> Glyph:
    """Return the fraction as one glyph, which has the size of the line that it stands in."""
    above, below = spell(numerator), spell(denominator)
    main = _largest(numerator)
    is_displayed = bar.top - main.baseline > _LEAST_RISE_IN_DISPLAY * main.size
    return Glyph(
        bar.left,
        bar.right,
        midline=bar.top,
        size=main.size if is_displayed else main.size / _SIZE_IN_RUNNING_TEXT,
        text=fraction(above.text, below.text),
        order=numerator[0].order,
        fault=above.fault or below.fault,
        is_compound=True,
        is_light_on_picture=numerator[0].is_light_on_picture,
    )
