"""Finding where the tables of a page are: by their rules, or by their rows of numbers."""

from itertools import combinations, pairwise
from math import inf
from typing import NamedTuple

from ....kernel.errors import InputError
from ...model.cells import Vocabulary
from .captions import may_be_caption
from .ink import Box, Sheet, around
from .rows import Row, Rows
from .rules import DOUBLE, grids_of
from .runs import Run, inside, lines_of

MAX_RUNS = 4000
MAX_FRAMES = 400
_PITCH = 5  # ems from one row to the next, at most
_NEAR = 2.4  # ems between rows that need not be evenly spaced


class Frame(NamedTuple):
    """Where a table may be. It is `headed` if one of its first lines names an axis or fixes one."""

    box: Box
    runs: list[Run]
    ruled: bool
    headed: bool

    @property
    def order(self) -> int:
        return min(run.order for run in self.runs)

    @property
    def rows(self) -> int:
        """How many of its lines have several entries."""
        return sum(len(line) > 1 for line in lines_of(self.runs))

    @property
    def starts_with_numbers(self) -> bool:
        """Whether it has no header of any kind, like a part that goes on from another."""
        return not self.headed and all(run.is_figure for run in lines_of(self.runs)[0])

    @property
    def is_sure(self) -> bool:
        """Whether it is a table even without a caption."""
        numeric = any(run.is_figure for run in self.runs)
        return self.rows > (1 if self.ruled else 3) or (self.headed and numeric and self.rows > 1)


def find_frames(sheet: Sheet, runs: list[Run], rows: Rows, vocabulary: Vocabulary) -> list[Frame]:
    """The frames in the order of their drawing. Every row of numbers is in one."""
    if len(runs) > MAX_RUNS:
        raise InputError(f"it is above the limit of {MAX_RUNS:,} pieces of text on a page")
    grids, loose = grids_of(sheet)
    grids = [box for box in grids if not _holds_prose(box, rows)]
    ruled = [box for box in grids + _stacks(loose, rows) if box.bottom > box.top]
    ruled = [box for box in ruled if any(len(line) > 1 for line in lines_of(inside(runs, box)))]
    starts = [
        row for row in rows.all if row.is_numeric or _starts_column(row, rows) or _is_head(row)
    ]
    starts.sort(key=lambda row: (row.figures < 2, len(row.runs) < 2, -row.figures))
    taken: list[Box] = []
    frames = []
    for seed in sorted(ruled, key=lambda box: box.x0 - box.x1) + [row.box for row in starts]:
        if any(_meet(box, seed) for box in taken):
            continue
        if len(taken) == MAX_FRAMES:
            raise InputError(f"it is above the limit of {MAX_FRAMES} groups of numbers on a page")
        others = taken + [box for box in ruled if not _meet(box, seed)]
        others += [
            x._replace(x0=x.x0 - 9, x1=x.x1 + 9) for x in sheet.fences if x.distance(seed) > 9
        ]
        box = _widened(seed, rows, others)
        taken.append(box if seed in grids else _grown(box, rows, others))
        for box in _parted(taken[-1], runs, vocabulary):
            lines = lines_of(inside(runs, box))
            headed = any(vocabulary.is_key(run.text) for line in lines[:4] for run in line)
            frames.append(
                Frame(box, [run for line in lines for run in line], seed in ruled, headed)
            )
    return sorted((frame for frame in frames if len(frame.runs) > 1), key=lambda frame: frame.order)


def _meet(one: Box, other: Box) -> bool:
    """Lines of text may overlap a little, and so may a rule and the line beside it."""
    least = min(one.bottom - one.top, other.bottom - other.top)
    return one.overlap(other) > 0 and one.distance(other) < -min(least / 3, 4)


def _starts_column(row: Row, rows: Rows) -> bool:
    """Whether it is a lone number, with another or a heading above or below it."""
    lone = len(row.runs) == 1 and row.figures == 1 and not set(" ,;|") & set(row.runs[0].text)
    return lone and any(_next_rows(row.box, rows, side) for side in (1, -1))


def _is_head(row: Row) -> bool:
    """A header may stand alone at the foot of a page."""
    return len(row.runs) > 1 and not row.is_text and row.names_axis


def _holds_prose(box: Box, rows: Rows) -> bool:
    """Whether it is a border around a piece of the page, rather than a table."""
    texts = [row.is_text and len(row.runs) == 1 for row in rows.within(box)]
    return any(one and other for one, other in pairwise(texts))


def _parted(box: Box, runs: list[Run], vocabulary: Vocabulary) -> list[Box]:
    """Tables may touch, or have no rules to part them. A header that repeats shows where."""
    lines = lines_of(inside(runs, box))
    corner = lines[0][0].text if lines else ""
    titled = any(run.words for line in lines if line[0].text != corner for run in line)
    if not vocabulary.names_axis(corner) or titled:  # a title row may be about more than one part
        return [box]
    tops = [i for i, line in enumerate(lines) if line[0].text == corner]
    parts = []
    for top, bottom in pairwise([*tops, len(lines)]):
        boxes = [run.box for line in lines[top:bottom] for run in line]
        starts = [run.box for run in lines[top][1:] if run.text == corner]
        lefts = [min(x.x0 for x in boxes if x.overlap(start) >= 0) for start in starts]
        edges = pairwise([-inf, *lefts, inf])
        groups = ([x for x in boxes if left <= x.x0 < right] for left, right in edges)
        parts += [around(group) for group in groups if group]
    apart = all(x.overlap(y) < 0 or x.distance(y) > 0 for x, y in combinations(parts, 2))
    return parts if len(parts) > 1 and apart else [box]


def _stacks(rules: list[Box], rows: Rows) -> list[Box]:
    """Rules of one length, one above another, with only rows of a table between them."""
    stacks: list[Box] = []
    for rule in sorted((rule for rule in rules if rule.x1 - rule.x0 > 25), key=lambda r: r.top):
        for i, stack in reversed(list(enumerate(stacks))):
            if abs(stack.x0 - rule.x0) < 1 and abs(stack.x1 - rule.x1) < 1:
                between = rows.within(rule._replace(top=stack.bottom))
                heights = [stack.bottom, *(row.axis for row in between), rule.top]
                reach = _PITCH * between[0].size if between else DOUBLE
                close = all(lower - upper < reach for upper, lower in pairwise(heights))
                if close and not any(row.is_text or _sticks_out(row, rule) for row in between):
                    stacks[i] = around([stack, rule])
                    break
        else:
            stacks.append(rule)
    return stacks


def _sticks_out(row: Row, rule: Box) -> bool:
    return any(
        0 < run.box.overlap(rule) < run.box.x1 - run.box.x0 - 2 and not run.is_figure
        for run in row.runs
    )


def _widened(box: Box, rows: Rows, others: list[Box]) -> Box:
    """Rules may leave out a column."""
    wider = around([box, *(row.box for row in rows.within(box) if row.is_numeric)])
    return box if any(_meet(wider, other) for other in others) else wider


def _grown(box: Box, rows: Rows, others: list[Box]) -> Box:
    """The box with the rows that adjoin it above and below. Each may widen it to reach more."""
    before = None
    while box != before:
        before = box
        for side in (1, -1):
            while extent := _next_rows(box, rows, side):
                wider = around([box, extent])
                if any(_meet(wider, other) for other in others):
                    break
                box = wider
    return box


def _next_rows(box: Box, rows: Rows, side: int) -> Box | None:
    """The place of the row that goes on below the box (side 1) or above it (side -1)."""
    own = rows.within(box)[::side]
    if not own:
        return None
    edge, em = own[-1], own[-1].size
    reach = (box.bottom, box.bottom + 9 * em) if side > 0 else (box.top - 9 * em, box.top)
    slack = 0 if any(len(row.runs) > 1 for row in own) else 4 * em  # a column may be ragged
    beyond = rows.within(Box(box.x0 - slack, box.x1 + slack, *reach))[::side]
    if not beyond:
        return None
    row, *further = beyond
    steps = [abs(one.axis - other.axis) for one, other in pairwise(own[-4:])]
    step = abs(row.axis - edge.axis)
    even = step < (1.2 * max(steps) if steps else _PITCH * em)
    gap = row.box.distance(box) / em
    orders = [run.order for x in own for run in x.runs]
    amid = any(min(orders) < run.order < max(orders) for run in row.runs)
    if amid and gap < 1 and sum(x.is_numeric for x in own) > 2:
        return row.box  # a further line of some cells
    closed = side > 0 and box.bottom > edge.box.bottom + 1 and sum(x.is_numeric for x in own) > 2
    if closed and step > 1.5 * max(steps):  # a rule has ended the body
        return None
    if row.is_text or not (even or gap < (3.5 if row.is_labelled else _NEAR)):
        return None
    if side > 0 and even and row.figures and edge.is_numeric and _is_aligned(edge, row):
        return row.box
    if (
        row.is_numeric
        or _is_head(row)
        or (len(row.runs) > 1 and row.is_labelled and not _is_title(row))
    ):
        return row.box
    if side < 0 and not any(_is_head(x) for x in own) and len(row.runs) > 1 and not row.figures:
        return None if _is_title(row) else row.box
    if row.figures and len(row.runs) == 1:
        return row.box if even and step < _NEAR * em else None
    if side < 0 and row.is_labelled and not _is_title(row):
        return row.box
    # A subheading, or the second line of an entry, stands between two rows of one body.
    after = next((x for x in further[:3] if x.is_numeric or x.is_text or x.is_keyed), None)
    upper, lower = (edge, after) if side > 0 else (after, edge)
    if not (after and upper and lower and upper.is_numeric and lower.is_numeric):
        return None
    close = after.box.distance(row.box) < _NEAR * em and gap < _NEAR
    if close and not lower.names_axis and _is_aligned(upper, lower):
        return around([row.box, after.box])
    return None


def _is_title(row: Row) -> bool:
    last = row.runs[-1].text
    if may_be_caption(row.runs[0]) and row.runs[0].words:
        return True
    return (len(last) > 4 and last[-1] in ".:") or (
        len(row.runs) - row.figures == 1 and row.runs[-1].words > 1
    )


def _is_aligned(one: Row, other: Row) -> bool:
    pairs = zip(one.runs, other.runs, strict=False)
    return len(one.runs) == len(other.runs) and all(x.box.overlap(y.box) > 0 for x, y in pairs)
