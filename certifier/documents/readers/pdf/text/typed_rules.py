"""Rules and tall brackets that are made of glyphs, as in the printout of a program:

+---+------+
| d |  MNV |
| 4 | -9/7 |
"""

import re
from collections import defaultdict

from ..paint.tex_fonts import BRACKET_PIECE
from .geometry import ROUNDING_ERROR, Rect, split
from .glyphs import Glyph, left_to_right
from .upright import UprightPage

_BARS = "|│┃║∣" + BRACKET_PIECE
_PART_OF_TYPED_RULE = re.compile(r"[-=_+:|−–—\u2500-\u257f]")  # The range draws boxes.

# In ems. The bars of one rule may skip a line, such as "+---+", but no more.
_LONGEST_STEP_BETWEEN_BARS = 3
# TeX builds the tall bar of a determinant from short bars, at steps of less than this many ems.
_STEP_IN_TALL_BAR = 0.7
_FEWEST_PIECES_OF_TALL_BAR = 4  # Fewer only enlarge |x| within one line.
_NARROWEST_TYPED_BAR = 0.45  # ems; a typewriter's bar is wider than the bars of |x| in a formula
# A shorter line of such glyphs may be an entry: "---" for no value, or "|---|" in its cell.
_FEWEST_GLYPHS_IN_RULE = 5
_FEWEST_DASHES_IN_RULE = 4


def convert_typed_rules(page: UprightPage) -> None:
    """Take the glyphs of typed rules and brackets off the page, and add what they stand for."""
    converted: set[Glyph] = set()
    for stack in _stacks_of_bars(page.glyphs):
        top, bottom = stack[0], stack[-1]
        em = top.size
        box = Rect(top.left, top.right, top.midline - em / 2, bottom.midline + em / 2)
        if _is_tall_bracket(stack):
            page.tall_brackets.append(box._replace(bottom=box.bottom + top.depth * em))
            converted.update(stack)
        elif _is_vertical_rule(stack):
            page.vertical_rules.append(box._replace(left=box.centre_x, right=box.centre_x))
            converted.update(stack)
    for dashes in _lines_of_dashes(page.glyphs):
        first, *_, last = left_to_right(dashes)
        page.horizontal_rules.append(Rect(first.left, last.right, first.midline, first.midline))
        converted.update(dashes)
    if converted:
        page.glyphs = [glyph for glyph in page.glyphs if glyph not in converted]


def _stacks_of_bars(glyphs: list[Glyph]) -> list[list[Glyph]]:
    """Return the groups of bars that stand one under another, each from the top down."""
    bars = [glyph for glyph in glyphs if glyph.text in _BARS]
    bars_at: dict[int, list[Glyph]] = defaultdict(list)
    for bar in sorted(bars, key=lambda bar: bar.midline):
        bars_at[round(bar.left)].append(bar)

    def are_far_apart(upper: Glyph, lower: Glyph) -> bool:
        return lower.midline - upper.midline > _LONGEST_STEP_BETWEEN_BARS * lower.size

    return [stack for column in bars_at.values() for stack in split(column, are_far_apart)]


def _is_tall_bracket(stack: list[Glyph]) -> bool:
    top, bottom = stack[0], stack[-1]
    if top.text == BRACKET_PIECE:
        return True
    is_packed = bottom.midline - top.midline < _STEP_IN_TALL_BAR * top.size * (len(stack) - 1)
    return is_packed and len(stack) >= _FEWEST_PIECES_OF_TALL_BAR


def _is_vertical_rule(stack: list[Glyph]) -> bool:
    top = stack[0]
    is_typewritten = not top.depth and top.right - top.left > _NARROWEST_TYPED_BAR * top.size
    return is_typewritten and len(stack) > 1


def _lines_of_dashes(glyphs: list[Glyph]) -> list[list[Glyph]]:
    """Return the lines that hold nothing but dashes and the like."""
    rule_parts = set(filter(_PART_OF_TYPED_RULE.fullmatch, {glyph.text for glyph in glyphs}))
    found = []
    for line in split(glyphs, lambda one, other: abs(one.midline - other.midline) > ROUNDING_ERROR):
        if len(line) >= _FEWEST_GLYPHS_IN_RULE and all(glyph.text in rule_parts for glyph in line):
            dash_count = sum(glyph.text not in _BARS for glyph in line)
            if dash_count >= _FEWEST_DASHES_IN_RULE:
                found.append(line)
    return found
