"""Symbols that are not one glyph on its line: rows of dots, split corners and large brackets."""

from collections.abc import Iterator
from itertools import groupby, pairwise

from ..paint.tex_fonts import DEPTH_WITHIN_LINE
from .geometry import Rect
from .glyphs import SCRIPT_SIZE, Glyph, GlyphIndex, full_sized, left_to_right
from .scripts import spell

_FEWEST_DOTS_IN_LEADER = 9  # Fewer may be an ellipsis or two, which stand for omitted entries.
_LONGEST_STEP_BETWEEN_DOTS = 0.8  # ems; the decimal points of two rows are further apart
_MOST_GLYPHS_IN_CORNER = 30  # A line across more than two short labels strikes something out.

# All that follow are in ems.
_WIDTH_SEARCHED_IN_BRACKET = 4  # The first entry of each row of a matrix starts within it.
# A matrix has rows this far above and below the middle of its bracket. The glyph nearest to the
# bracket is off the middle too, where a formula in one line has its first glyph or fraction.
_LEAST_OFFSET_OF_ROWS = 0.2
_LEAST_OFFSET_OF_NEAREST = 0.125
# The midline of the line that a large symbol belongs to is this far below its own. The range spans
# TeX's sizes from \big to \Bigg.
_DROPS_TO_LINE = (0.55, 1.85)
_WIDTH_SEARCHED_BESIDE_SYMBOL = 2  # Its neighbour in the formula is nearer than the next column.


def with_dots_read(glyphs: list[Glyph]) -> list[Glyph]:
    """Leave out the dots that lead to an entry, and make "⋮" of three that go down the page."""
    result: list[Glyph] = []
    for are_dots, group in groupby(glyphs, key=lambda glyph: glyph.text == "."):
        run = list(group)
        if not are_dots:
            result += run
        elif not _is_leader(run):
            result += _with_vertical_ellipses(run)
    return result


def _is_leader(dots: list[Glyph]) -> bool:
    if len(dots) < _FEWEST_DOTS_IN_LEADER:
        return False
    are_level = len({dot.midline for dot in dots}) == 1
    return are_level and _are_close(dots[1:])  # The first may be the full stop of a title.


def _with_vertical_ellipses(dots: list[Glyph]) -> Iterator[Glyph]:
    position = 0
    while position < len(dots):
        match dots[position : position + 3]:
            case [a, b, c] if a.midline < b.midline < c.midline and _are_close([a, b, c]):
                yield c._replace(text="⋮")
                position += 3
            case _:
                yield dots[position]
                position += 1


def _are_close(dots: list[Glyph]) -> bool:
    for dot, following in pairwise(dots):
        step = max(abs(following.left - dot.left), following.midline - dot.midline)
        if step >= _LONGEST_STEP_BETWEEN_DOTS * dot.size:
            return False
    return True


def compose_corners(index: GlyphIndex, diagonals: list[Rect]) -> list[Rect]:
    r"""Make one glyph such as "k\d" of each cell that a diagonal splits. Return the other lines."""
    remaining = []
    for diagonal in diagonals:
        glyphs = left_to_right(index.within(diagonal))
        lower = [glyph for glyph in glyphs if _is_below(glyph, diagonal)]
        upper = [glyph for glyph in glyphs if not _is_below(glyph, diagonal)]
        if not lower or not upper or len(glyphs) > _MOST_GLYPHS_IN_CORNER:
            remaining.append(diagonal)
            continue
        corner = Glyph(
            glyphs[0].left,
            max(glyph.right for glyph in glyphs),
            midline=diagonal.centre_y,
            size=lower[0].size,
            text=f"{spell(lower).text}\\{spell(upper).text}",
            order=lower[0].order,
            is_compound=True,
        )
        index.replace(glyphs, corner)
    return remaining


def _is_below(glyph: Glyph, diagonal: Rect) -> bool:
    slope = diagonal.height / diagonal.width
    return glyph.midline > diagonal.top + slope * (glyph.centre_x - diagonal.left)


def place_large_symbols(index: GlyphIndex) -> list[Rect]:
    """Move each large symbol of TeX onto its line, from above which it hangs down.

    A bracket around several lines belongs to none. Those are removed, and their boxes returned.
    """
    tall_brackets = []
    for symbol in [glyph for glyph in index.glyphs if glyph.depth]:
        bottom = symbol.baseline + symbol.depth * symbol.size
        box = Rect(symbol.left, symbol.right, symbol.baseline, bottom)
        if _holds_several_lines(index, symbol, box):
            index.remove(symbol)
            tall_brackets.append(box)
        else:
            index.replace([symbol], _moved_onto_line(index, symbol))
    return tall_brackets


def _ordinary_glyphs_in(index: GlyphIndex, box: Rect) -> list[Glyph]:
    return [glyph for glyph in index.within(box) if not glyph.depth]


def _holds_several_lines(index: GlyphIndex, symbol: Glyph, box: Rect) -> bool:
    em = symbol.size
    if symbol.depth <= DEPTH_WITHIN_LINE:  # It may hold the two small rows of a binomial.
        return False
    if symbol.text in "([{":
        inside = box._replace(left=box.right, right=box.right + _WIDTH_SEARCHED_IN_BRACKET * em)
    elif symbol.text in ")]}":
        inside = box._replace(left=box.left - _WIDTH_SEARCHED_IN_BRACKET * em, right=box.left)
    else:
        return False
    held = _ordinary_glyphs_in(index, inside)
    if not held:
        return False
    nearest = min(held, key=lambda glyph: abs(glyph.left - symbol.left))
    if abs(nearest.midline - box.centre_y) <= _LEAST_OFFSET_OF_NEAREST * em:
        return False
    no_scripts = [glyph for glyph in held if glyph.size > SCRIPT_SIZE * nearest.size]
    offsets = [(glyph.midline - box.centre_y) / em for glyph in no_scripts]
    return min(offsets) < -_LEAST_OFFSET_OF_ROWS and max(offsets) > _LEAST_OFFSET_OF_ROWS


def _moved_onto_line(index: GlyphIndex, symbol: Glyph) -> Glyph:
    em = symbol.size
    highest, lowest = (symbol.midline + drop * em for drop in _DROPS_TO_LINE)
    beside = Rect(symbol.left, symbol.right, highest, lowest)
    others = _ordinary_glyphs_in(index, beside.widened(_WIDTH_SEARCHED_BESIDE_SYMBOL * em))
    if not others:
        fault = symbol.fault or "it has a large delimiter that sits on no line"
        return symbol._replace(midline=highest, fault=fault)

    def gap_to(glyph: Glyph) -> float:
        return max(glyph.left - symbol.right, symbol.left - glyph.right)

    neighbour = min(full_sized(others), key=gap_to)
    return symbol._replace(
        midline=neighbour.midline, size=neighbour.size, is_compound=True, depth=0
    )
