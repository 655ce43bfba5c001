"""The rules of a page, which may be drawn in pieces or typed, and the grids that they form."""

import re
from bisect import bisect_left
from collections import defaultdict
from itertools import pairwise

from ..paint.fonts import PIECE
from .ink import Glyph, Rect, Sheet, around, left_to_right, split

DOUBLE = 5.0  # points between the two lines of a double rule, or between two dashes
_TOUCH = 0.7  # points
_SEAM = 2.0  # points between the borders of two cells
_UPRIGHT = "|│┃║∣" + PIECE
_FLAT = re.compile(r"[-=_+:|−–—\u2500-\u257f]")


def lift_typed_rules(sheet: Sheet) -> None:
    """Bars on top of each other are a wall or a tall bracket, and a line of dashes is a rule."""
    lifted = _lift_uprights(sheet) | _lift_dashes(sheet)
    if lifted:
        sheet.glyphs = [glyph for glyph in sheet.glyphs if glyph not in lifted]


def _lift_uprights(sheet: Sheet) -> set[Glyph]:
    stacks: dict[int, list[list[Glyph]]] = defaultdict(list)
    for glyph in sorted((g for g in sheet.glyphs if g.text in _UPRIGHT), key=lambda g: g.axis):
        here = stacks[round(glyph.x0)]
        if not here or glyph.axis - here[-1][-1].axis > 3 * glyph.size:
            here.append([])
        here[-1].append(glyph)
    lifted = set()
    for stack in (stack for here in stacks.values() for stack in here):
        first, last, em = stack[0], stack[-1], stack[0].size
        box = Rect(first.x0, first.x1, first.axis - em / 2, last.axis + em / 2)
        packed = last.axis - first.axis < 0.7 * em * (len(stack) - 1)
        if first.text == PIECE or (packed and len(stack) > 3):
            sheet.fences.append(box._replace(bottom=box.bottom + first.hanging * em))
        elif len(stack) > 1 and not first.hanging and first.x1 - first.x0 > 0.45 * em:
            # It is wider than the bars of |x| in a formula.
            sheet.verticals.append(box._replace(x0=box.middle, x1=box.middle))
        else:
            continue
        lifted.update(stack)
    return lifted


def _lift_dashes(sheet: Sheet) -> set[Glyph]:
    flat = {text for text in {glyph.text for glyph in sheet.glyphs} if _FLAT.fullmatch(text)}
    lines = split(sheet.glyphs, lambda left, right: abs(left.axis - right.axis) > 0.1)
    lines = [line for line in lines if len(line) > 4 and all(x.text in flat for x in line)]
    lines = [line for line in lines if sum(glyph.text not in _UPRIGHT for glyph in line) > 3]
    sheet.horizontals += [
        Rect(x[0].x0, x[-1].x1, x[0].axis, x[0].axis) for x in map(left_to_right, lines)
    ]
    return {glyph for line in lines for glyph in line}


def pieces_of_rules(lines: list[Rect]) -> set[Rect]:
    """The horizontal lines that meet another end to end, as those drawn cell by cell do."""
    return {
        line
        for left, right in pairwise(_by_level(lines))
        if _are_level(left, right) and abs(right.x0 - left.x1) < _TOUCH
        for line in (left, right)
    }


def ends_on_walls(rule: Rect, walls: list[Rect]) -> bool:
    """Whether it is the border of a cell, which no fraction bar is. The walls are sorted."""

    def has_wall(x: float) -> bool:
        first, last = (bisect_left(walls, x + gap, key=lambda w: w.x0) for gap in (-_TOUCH, _TOUCH))
        return any(wall.distance(rule) < _TOUCH for wall in walls[first:last])

    return has_wall(rule.x0) and has_wall(rule.x1)


def join_rules(sheet: Sheet) -> None:
    """A rule is drawn in pieces: one for each row or cell, or one for each dash."""
    sheet.horizontals = _joined(sheet.horizontals, _SEAM)
    turned = [Rect(*rule[2:], *rule[:2]) for rule in sheet.verticals]
    sheet.verticals = [Rect(*rule[2:], *rule[:2]) for rule in _joined(turned, DOUBLE)]


def _joined(rules: list[Rect], gap: float) -> list[Rect]:
    result: list[Rect] = []
    for rule in _by_level(rules):
        reach = DOUBLE if rule.x1 - rule.x0 < DOUBLE else gap
        if result and _are_level(rule, result[-1]) and result[-1].overlap(rule) > -reach:
            result[-1] = result[-1]._replace(x1=max(rule.x1, result[-1].x1))
        else:
            result.append(rule)
    return result


def _by_level(lines: list[Rect]) -> list[Rect]:
    return sorted(lines, key=lambda line: (round(line.top, 1), line.x0))


def _are_level(one: Rect, other: Rect) -> bool:
    return abs(one.top - other.top) < 0.1


def grids_of(sheet: Sheet) -> tuple[list[Rect], list[Rect]]:
    """The boxes of rules that cross, and the horizontal rules that cross none."""
    groups = {rule: [rule] for rule in sheet.horizontals}  # the rules of one grid share a list
    flats = sorted(groups, key=lambda rule: rule.top)
    for wall in sheet.verticals:
        heights = wall.top - DOUBLE, wall.bottom + DOUBLE
        start, end = (bisect_left(flats, y, key=lambda rule: rule.top) for y in heights)
        grid = [wall]
        for rule in flats[start:end]:
            if groups[rule] is not grid and rule.overlap(wall) > -_TOUCH:
                grid, smaller = sorted((grid, groups[rule]), key=len, reverse=True)
                grid += smaller
                groups |= dict.fromkeys(smaller, grid)
    distinct = {id(group): group for group in groups.values()}.values()
    return [around(x) for x in distinct if len(x) > 1], [x[0] for x in distinct if len(x) == 1]
