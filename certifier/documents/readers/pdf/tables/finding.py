"""Finding the regions of a page that may be tables.

Each region starts from a *seed*: a box that rules outline, or a line that looks like a row. The
surest seeds come first. A seed takes in the lines above and below that belong to it, as `growth`
decides, but never grows into a region that was found before.
"""

from itertools import combinations, pairwise
from math import inf

from ....model import limits
from ....model.cells import Vocabulary
from ..text.geometry import UNNOTICEABLE, Rect, around
from ..text.lines import Lines, TextLine
from ..text.page_text import PageText
from ..text.phrases import Phrase, box_of, group_by_height, phrases_in
from ..text.rules import DOUBLE_RULE_GAP, find_grids
from .growth import LONGEST_STEP_BETWEEN_ROWS, Direction, grown, next_extension
from .regions import Region

_SHORTEST_TABLE_RULE = 25  # points; a shorter rule underlines or overlines a word
_WIDEST_OVERHANG = 2  # points by which a word of a table may stick out beyond its rules
_FARTHEST_SPANNING_KEY = 5  # ems to the left of the rows that it spans
# In points. No region grows this near to a tall bracket from outside, or it would take in a matrix.
_MARGIN_OF_BRACKET = 9
# In ems. A smaller curve may only circle an entry. A larger one among numbers shows a diagram.
_SMALLEST_CURVE_OF_DIAGRAM = 2
# Among numbers that look like a sure table, the curve must also span this share of their width.
_LEAST_SHARE_OF_DIAGRAM = 1 / 3


def find_regions(text: PageText, vocabulary: Vocabulary) -> list[Region]:
    """Return the regions in the order of their drawing, without diagrams and lists of contents."""
    lines = text.lines
    grids, lone_rules = find_grids(text.page)
    grids = [grid for grid in grids if not _is_border_around_prose(grid, lines)]
    ruled = [box for box in grids + _stacks_of_rules(lone_rules, lines) if _holds_row(box, lines)]
    widest_first = sorted(ruled, key=lambda box: -box.width)

    taken: list[Rect] = []
    regions = []
    for seed in widest_first + _seed_lines(lines):
        if any(box.meets(seed) for box in taken):
            continue
        obstacles = taken + _obstacles_to(seed, ruled, text.page.tall_brackets)
        box = _with_whole_rows(seed, lines, obstacles)
        if seed not in grids:  # A grid of rules is complete as it is.
            box = _with_whole_rows(grown(box, lines, obstacles), lines, obstacles)
        taken.append(box)
        limits.PAGE_REGIONS.check(len(taken))
        regions += _regions_in(box, lines, vocabulary, is_ruled=seed in ruled)
    regions.sort(key=lambda region: region.order)
    return [x for x in regions if not x.is_list_of_contents and not _is_diagram(x, text)]


def _obstacles_to(seed: Rect, ruled: list[Rect], tall_brackets: list[Rect]) -> list[Rect]:
    """Return the ruled boxes and the matrices that the seed is not in, and must not grow into."""
    other_ruled = [box for box in ruled if not box.meets(seed)]
    other_brackets = [box for box in tall_brackets if box.y_gap(seed) > _MARGIN_OF_BRACKET]
    return other_ruled + [bracket.widened(_MARGIN_OF_BRACKET) for bracket in other_brackets]


# Seeds that rules outline


def _is_border_around_prose(box: Rect, lines: Lines) -> bool:
    are_prose = [line.is_prose and line.is_one_phrase for line in lines.within(box)]
    return any(one and following for one, following in pairwise(are_prose))


def _holds_row(box: Rect, lines: Lines) -> bool:
    if box.height == 0:
        return False
    return any(len(group) > 1 for group in group_by_height(phrases_in(box, lines.phrases)))


def _stacks_of_rules(rules: list[Rect], lines: Lines) -> list[Rect]:
    """Return the box of each set of equally long rules that have only rows between them."""
    long_rules = [rule for rule in rules if rule.width > _SHORTEST_TABLE_RULE]
    stacks: list[Rect] = []
    for rule in sorted(long_rules, key=lambda rule: rule.top):
        above = next((stack for stack in reversed(stacks) if _have_same_ends(stack, rule)), None)
        if above and _are_only_rows_between(above, rule, lines):
            stacks[stacks.index(above)] = around([above, rule])
        else:
            stacks.append(rule)
    return stacks


def _have_same_ends(one: Rect, other: Rect) -> bool:
    return max(abs(one.left - other.left), abs(one.right - other.right)) < UNNOTICEABLE


def _are_only_rows_between(stack: Rect, rule: Rect, lines: Lines) -> bool:
    between = lines.within(rule._replace(top=stack.bottom))
    if not between:
        return rule.top - stack.bottom < DOUBLE_RULE_GAP
    heights = [stack.bottom, *(line.midline for line in between), rule.top]
    longest_step = max(lower - upper for upper, lower in pairwise(heights))
    if longest_step >= LONGEST_STEP_BETWEEN_ROWS * between[0].size:
        return False
    return not any(line.is_prose or _has_word_across_end(line, rule) for line in between)


def _has_word_across_end(line: TextLine, rule: Rect) -> bool:
    words = (phrase.box for phrase in line.phrases if not phrase.is_numeric)
    return any(0 < word.x_overlap(rule) < word.width - _WIDEST_OVERHANG for word in words)


# Seeds that are lines


def _seed_lines(lines: Lines) -> list[Rect]:
    """Return the boxes of the lines that look like rows, those with the most numbers first."""
    seeds = [
        line
        for line in lines.all
        if line.is_body_row or line.is_header_row or _is_in_column_of_numbers(line, lines)
    ]
    seeds.sort(key=lambda line: (line.is_one_phrase, -line.numeric_count))
    return [line.box for line in seeds]


def _is_in_column_of_numbers(line: TextLine, lines: Lines) -> bool:
    """Tell whether it is a lone number, with another one or a heading above or below it."""
    if not line.is_lone_number:
        return False
    is_list = any(separator in line.phrases[0].text for separator in " ,;|")
    return not is_list and any(next_extension(line.box, lines, way) for way in Direction)


# From a grown box to regions


def _with_whole_rows(box: Rect, lines: Lines, obstacles: list[Rect]) -> Rect:
    """Widen the box to all of its rows, since rules may leave out a column.

    A key that spans several rows stands at a height of its own, and so is in none of them. It is
    known by being drawn among them.
    """
    own_lines = lines.within(box)
    rows = [line for line in own_lines if line.is_body_row]
    if not rows:
        return box
    em = rows[0].size
    first, last = min(line.order for line in own_lines), max(row.order for row in rows)
    beside = lines.within(box._replace(left=box.left - _FARTHEST_SPANNING_KEY * em))
    keys = [line for line in beside if first < line.order < last and _may_be_key(line, em)]
    wider = around([box, *(line.box for line in rows + keys)])
    return box if any(wider.meets(obstacle) for obstacle in obstacles) else wider


def _may_be_key(line: TextLine, em: float) -> bool:
    """Tell whether the line is like "4" or "k = 1". A number in another size numbers a line."""
    is_key = line.is_lone_number or (line.is_one_phrase and line.has_known_heading)
    return is_key and abs(line.size - em) < UNNOTICEABLE


def _regions_in(box: Rect, lines: Lines, vocabulary: Vocabulary, *, is_ruled: bool) -> list[Region]:
    regions = []
    for piece in _split_at_repeated_corner(box, lines.phrases, vocabulary):
        phrases = phrases_in(piece, lines.phrases)
        if len(phrases) > 1:
            regions.append(Region(piece, phrases, vocabulary, is_ruled=is_ruled))
    return regions


def _split_at_repeated_corner(
    box: Rect, phrases: list[Phrase], vocabulary: Vocabulary
) -> list[Rect]:
    """Part tables that touch. Each starts with the same corner, as "d" does here:

    d   MNV    d   MNV
    2   -1/3   4   -9/7
    """
    lines = group_by_height(phrases_in(box, phrases))
    if not lines or not vocabulary.names_axis(lines[0][0].text):
        return [box]
    corner = lines[0][0].text
    body = [phrase for line in lines if line[0].text != corner for phrase in line]
    if any(phrase.word_count for phrase in body):  # A title row may be about more than one piece.
        return [box]
    header_positions = [i for i, line in enumerate(lines) if line[0].text == corner]
    pieces = []
    for start, end in pairwise([*header_positions, len(lines)]):
        pieces += _split_side_by_side(lines[start:end], corner)
    return pieces if len(pieces) > 1 and _are_disjoint(pieces) else [box]


def _split_side_by_side(lines: list[list[Phrase]], corner: str) -> list[Rect]:
    phrases = [phrase for line in lines for phrase in line]
    cuts = []
    for heading in lines[0][1:]:
        if heading.text == corner:
            column = [phrase for phrase in phrases if phrase.box.x_overlap(heading.box) >= 0]
            cuts.append(box_of(column).left)
    pieces = []
    for left, right in pairwise([-inf, *cuts, inf]):
        if between := [phrase for phrase in phrases if left <= phrase.box.left < right]:
            pieces.append(box_of(between))
    return pieces


def _are_disjoint(boxes: list[Rect]) -> bool:
    pairs = combinations(boxes, 2)
    return all(one.x_gap(other) > 0 or one.y_gap(other) > 0 for one, other in pairs)


def _is_diagram(region: Region, text: PageText) -> bool:
    """Tell whether its numbers only label a plot, or the curves of a drawing."""
    box = region.box
    if region.has_key_header and region.is_sure_table:
        return False
    if any(plot.meets(box) for plot in text.plots):
        return True
    least_size = _SMALLEST_CURVE_OF_DIAGRAM * region.size
    curves = [x for x in text.page.artwork if min(x.width, x.height) > least_size and x.meets(box)]
    if region.is_sure_table:
        least_width = _LEAST_SHARE_OF_DIAGRAM * box.width
        return any(curve.width > least_width and box.encloses(curve) for curve in curves)
    # What encloses the whole region is only its border or its background.
    return any(not curve.encloses(box) for curve in curves)
