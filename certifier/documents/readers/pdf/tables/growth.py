"""How far a table reaches above and below the strips that are known to be its own."""

from itertools import pairwise

from ..text.ink import Rect, around
from ..text.strips import PITCH, Strip, Strips

# Distances in ems
_SIGHT = 9  # how far beyond its edge the next strips are looked for
_RAGGED = 8  # how far the entries and the heading of a lone column may stand to its sides
_NEAR = 2.4  # between strips that need not be evenly spaced
_NEAR_LABEL = 3.5  # between a header and the body
_LEADING = 0.5  # between the lines of a caption
_CLEARLY = 0.2  # by which one gap is less than another
# Multiples of the step between its own last strips
_EVEN = 1.2
_AFTER_RULE = 1.5


def grown(box: Rect, strips: Strips, others: list[Rect]) -> Rect:
    """The box with the strips that adjoin it above and below. Each may widen it to reach more."""
    before = None
    while box != before:
        before = box
        for side in (1, -1):
            while extent := next_to(box, strips, side):
                wider = around([box, extent])
                if any(wider.meets(other) for other in others):
                    break
                box = wider
    return box


def next_to(box: Rect, strips: Strips, side: int) -> Rect | None:
    """The place of what the table goes on with, below the box (side 1) or above it (side -1)."""
    own = strips.within(box)[::side]
    if not own:
        return None
    em = own[-1].size
    reach = (box.bottom, box.bottom + _SIGHT * em) if side > 0 else (box.top - _SIGHT * em, box.top)
    slack = 0 if any(len(strip.phrases) > 1 for strip in own) else _RAGGED * em
    beyond = strips.within(Rect(box.x0 - slack, box.x1 + slack, *reach))[::side]
    if not beyond:
        return None
    step = _Step(box, own, beyond[0], is_down=side > 0)
    if step.is_wrapped_line() or step.heads_lone_column():
        return beyond[0].box
    if beyond[0].is_text or step.is_past_the_end() or any(map(step.ends_text, beyond[1:2])):
        return None
    if step.is_row() or step.is_header():
        return beyond[0].box
    after = next((x for x in beyond[1:4] if x.is_numeric or x.is_text or x.is_keyed), None)
    return around([beyond[0].box, after.box]) if after and step.is_subheading(after) else None


class _Step:
    """From the last of a table's `own` strips, its edge, to the next `strip` beyond."""

    def __init__(self, box: Rect, own: list[Strip], strip: Strip, *, is_down: bool) -> None:
        self._box, self._own, self._strip, self._is_down = box, own, strip, is_down
        self._edge, self._em = own[-1], own[-1].size
        self._gap = strip.box.distance(box) / self._em
        self._length = abs(strip.axis - self._edge.axis)
        self._usual = max((abs(x.axis - y.axis) for x, y in pairwise(own[-4:])), default=0)
        self._is_even = self._length < (_EVEN * self._usual or PITCH * self._em)
        self._has_body = sum(x.is_numeric for x in own) > 2

    def is_wrapped_line(self) -> bool:
        """Whether it is a further line of some cells, as it was drawn amid the table."""
        orders = [phrase.order for strip in self._own for phrase in strip.phrases]
        is_amid = min(orders) < self._strip.order < max(orders)
        return is_amid and self._gap < 1 and any(x.is_numeric for x in self._own)

    def heads_lone_column(self) -> bool:
        """A column that did not fit on its page may start with blank cells."""
        is_lone = all(strip.is_lone_number for strip in self._own) and len(self._strip.phrases) == 1
        return is_lone and not self._is_down and self._strip.is_keyed and not self._strip.is_text

    def ends_text(self, above: Strip) -> bool:
        """Whether it is the short last line of a caption, as it is clearly nearer to that."""
        leading = above.box.distance(self._strip.box) / self._em
        is_short = not self._is_down and len(self._strip.phrases) == 1
        return is_short and above.is_text and leading < min(self._gap - _CLEARLY, _LEADING)

    def is_past_the_end(self) -> bool:
        is_ruled_off = self._is_down and self._box.bottom > self._edge.box.bottom + 1
        if is_ruled_off and self._has_body and self._length > _AFTER_RULE * self._usual:
            return True
        return not self._is_even and self._gap >= (
            _NEAR_LABEL if self._strip.is_labelled else _NEAR
        )

    def is_row(self) -> bool:
        strip, edge = self._strip, self._edge
        if strip.is_numeric:
            return True
        if not (strip.figures and self._is_even):
            return False
        is_like_edge = self._is_down and edge.is_numeric and _are_aligned(edge, strip)
        return is_like_edge or (strip.is_lone_number and self._length < _NEAR * self._em)

    def is_header(self) -> bool:
        strip = self._strip
        if strip.is_head or strip.is_title:
            return strip.is_head
        if self._is_down:
            return len(strip.phrases) > 1 and strip.is_labelled
        lacks_one = not any(x.is_head for x in self._own)
        return strip.is_labelled or (lacks_one and len(strip.phrases) > 1 and not strip.figures)

    def is_subheading(self, after: Strip) -> bool:
        """Whether it stands between two rows of one body. So may a further line of an entry."""
        is_close = self._gap < _NEAR and after.box.distance(self._strip.box) < _NEAR * self._em
        starts_anew = (after if self._is_down else self._edge).names_axis
        opens_row = self._is_down and after.box.distance(self._strip.box) < self._em / 2
        is_alike = (opens_row and self._edge.is_head) or _are_aligned(self._edge, after)
        are_rows = after.is_numeric and self._edge.is_numeric and is_alike
        return is_close and are_rows and not starts_anew


def _are_aligned(one: Strip, other: Strip) -> bool:
    pairs = zip(one.phrases, other.phrases, strict=False)
    return len(one.phrases) == len(other.phrases) and all(
        x.box.overlap(y.box) > 0 for x, y in pairs
    )
