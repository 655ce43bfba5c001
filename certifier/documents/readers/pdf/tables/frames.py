"""Finding where the tables of a page are: by their rules, or by their strips of numbers."""

import re
from itertools import combinations, pairwise
from math import inf

from ....model import limits
from ....model.cells import Vocabulary
from ..text.ink import Rect, Sheet, around
from ..text.phrases import Phrase, inside, lines_of, step_of
from ..text.rules import DOUBLE, grids_of
from ..text.strips import PITCH, Strip, Strips
from .growth import grown, next_to

_ITEM = re.compile(r"\(.*\)|\[.*\]|[0-9]+[.:]")  # (1), [1] or 1.
_INEQUALITY = re.compile(r"[≤≥⩽⩾]")
_KEY_GAP = 5  # ems from a key that spans rows to the next column, at most
_SHORTEST_RULE = 25  # points
_FENCE_MARGIN = 9  # points around a tall bracket, into which no frame from outside it grows


class Frame:
    """Where a table may be. It is `headed` if one of its first lines names an axis or fixes one.

    `row_count` is the number of its lines with several entries. If it `is_sure`, it is a table even
    without a caption. A displayed linear program `is_formula`.
    """

    def __init__(
        self, box: Rect, phrases: list[Phrase], vocabulary: Vocabulary, *, ruled: bool = False
    ) -> None:
        self.box, self.phrases, self.lines = box, phrases, lines_of(phrases)
        self.order = min(phrase.order for phrase in phrases)
        self.size = phrases[-1].size
        self.headed = any(vocabulary.is_key(x.text) for line in self.lines[:4] for x in line)
        self.row_count = sum(len(line) > 1 for line in self.lines)
        is_keyed = self.headed and any(phrase.is_figure for phrase in phrases)
        has_few_numbers = 3 * sum(phrase.is_number for phrase in phrases) < len(phrases)
        self.is_formula = has_few_numbers and any(_INEQUALITY.search(x.text) for x in phrases)
        self.is_sure = self.row_count > (1 if ruled or is_keyed else 3) and not self.is_formula
        self.starts_with_numbers = not self.headed and all(x.is_figure for x in self.lines[0])

    @property
    def is_contents(self) -> bool:
        """Whether its lines are titles with the numbers of their pages."""
        entries = [line for line in self.lines if len(line) > 1]
        paged = [line for line in entries if line[-1].is_figure or line is entries[0]]
        are_titles = all(line[-1].text.isdigit() and line[1].words for line in paged)
        return are_titles and sum(line[1].words for line in paged) > len(paged)

    @property
    def has_aligned_numbers(self) -> bool:
        """Whether numbers stand in a row or a column, other than to count or to label items."""
        figures = [phrase for phrase in self.phrases if phrase.is_figure]
        if self.row_count > 1:
            return len(figures) > 2 or (len(figures) == 2 and len(lines_of(figures)) == 1)
        are_labels = all(_ITEM.fullmatch(figure.text) for figure in figures)
        return len(figures) > 2 and not (are_labels or step_of(figures))


def find_frames(sheet: Sheet, strips: Strips, vocabulary: Vocabulary) -> list[Frame]:
    """The frames in the order of their drawing. Every strip of numbers is in one."""
    phrases = strips.phrases
    grids, loose = grids_of(sheet)
    grids = [box for box in grids if not _holds_prose(box, strips)]
    ruled = [box for box in grids + _stacks(loose, strips) if box.height > 0]
    ruled = [box for box in ruled if any(len(line) > 1 for line in lines_of(inside(phrases, box)))]
    starts = [x for x in strips.all if x.is_numeric or x.is_head or _starts_column(x, strips)]
    starts.sort(key=lambda strip: (strip.figures < 2, len(strip.phrases) < 2, -strip.figures))
    fences = [x._replace(x0=x.x0 - _FENCE_MARGIN, x1=x.x1 + _FENCE_MARGIN) for x in sheet.fences]
    taken: list[Rect] = []
    frames = []
    for seed in sorted(ruled, key=lambda box: -box.width) + [strip.box for strip in starts]:
        if any(box.meets(seed) for box in taken):
            continue
        others = taken + [box for box in ruled if not box.meets(seed)]
        others += [fence for fence in fences if fence.distance(seed) > _FENCE_MARGIN]
        box = _widened(seed, strips, others)
        taken.append(box if seed in grids else _widened(grown(box, strips, others), strips, others))
        limits.PAGE_FRAMES.check(len(taken))
        for box in _parted(taken[-1], phrases, vocabulary):
            if len(held := inside(phrases, box)) > 1:
                frames.append(Frame(box, held, vocabulary, ruled=seed in ruled))
    return sorted(frames, key=lambda frame: frame.order)


def _starts_column(strip: Strip, strips: Strips) -> bool:
    """Whether it is a lone number, with another or a heading above or below it."""
    is_list = bool(set(" ,;|") & set(strip.phrases[0].text))
    return (
        strip.is_lone_number
        and not is_list
        and any(next_to(strip.box, strips, side) for side in (1, -1))
    )


def _holds_prose(box: Rect, strips: Strips) -> bool:
    """Whether it is a border around a piece of the page, rather than a table."""
    texts = [strip.is_text and len(strip.phrases) == 1 for strip in strips.within(box)]
    return any(one and other for one, other in pairwise(texts))


def _parted(box: Rect, phrases: list[Phrase], vocabulary: Vocabulary) -> list[Rect]:
    """Tables may touch, or have no rules to part them. A header that repeats shows where."""
    lines = lines_of(inside(phrases, box))
    corner = lines[0][0].text if lines else ""
    titled = any(phrase.words for line in lines if line[0].text != corner for phrase in line)
    if not vocabulary.names_axis(corner) or titled:  # a title row may be about more than one part
        return [box]
    tops = [i for i, line in enumerate(lines) if line[0].text == corner]
    parts = []
    for top, bottom in pairwise([*tops, len(lines)]):
        boxes = [phrase.box for line in lines[top:bottom] for phrase in line]
        starts = [phrase.box for phrase in lines[top][1:] if phrase.text == corner]
        lefts = [min(x.x0 for x in boxes if x.overlap(start) >= 0) for start in starts]
        edges = pairwise([-inf, *lefts, inf])
        groups = ([x for x in boxes if left <= x.x0 < right] for left, right in edges)
        parts += [around(group) for group in groups if group]
    apart = all(x.overlap(y) < 0 or x.distance(y) > 0 for x, y in combinations(parts, 2))
    return parts if len(parts) > 1 and apart else [box]


def _stacks(rules: list[Rect], strips: Strips) -> list[Rect]:
    """Rules of one length, one above another, with only rows of a table between them."""
    stacks: list[Rect] = []
    for rule in sorted((x for x in rules if x.width > _SHORTEST_RULE), key=lambda x: x.top):
        alike = (x for x in stacks[::-1] if max(abs(x.x0 - rule.x0), abs(x.x1 - rule.x1)) < 1)
        if (stack := next(alike, None)) and _only_rows_between(stack, rule, strips):
            stacks[stacks.index(stack)] = around([stack, rule])
        else:
            stacks.append(rule)
    return stacks


def _only_rows_between(stack: Rect, rule: Rect, strips: Strips) -> bool:
    between = strips.within(rule._replace(top=stack.bottom))
    heights = [stack.bottom, *(strip.axis for strip in between), rule.top]
    reach = PITCH * between[0].size if between else DOUBLE
    words = [x.box for strip in between for x in strip.phrases if not x.is_figure]
    return (
        all(lower - upper < reach for upper, lower in pairwise(heights))
        and not any(strip.is_text for strip in between)
        and not any(0 < box.overlap(rule) < box.width - 2 for box in words)  # they stick out
    )


def _widened(box: Rect, strips: Strips, others: list[Rect]) -> Rect:
    """Rules may leave out a column. So may strips, if it holds keys that span them."""
    own = [strip for strip in strips.within(box) if strip.is_numeric]
    orders = [strip.order for strip in own]
    left = strips.within(box._replace(x0=box.x0 - _KEY_GAP * own[0].size)) if own else []
    keys = [x for x in left if x.is_lone_number and min(orders) < x.order < max(orders)]
    keys = [key for key in keys if abs(key.size - own[0].size) < 1]  # and number no lines
    wider = around([box, *(strip.box for strip in own + keys)])
    return box if any(wider.meets(other) for other in others) else wider
