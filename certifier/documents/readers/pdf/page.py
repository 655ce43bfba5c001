"""One sheet, taken apart into frames with their captions, lists of numbers, and prose."""

from bisect import bisect_right
from itertools import pairwise

from ...model.cells import Vocabulary
from .captions import Caption, assign, attach, find_captions, other_captions, with_rivals
from .context import Prose
from .frames import Frame, find_frames
from .ink import Box, Sheet
from .leftovers import has_aligned_numbers, lists_of
from .rows import Rows
from .rules import join_rules, lift_typed_rules
from .runs import Run, outside, runs_of
from .typeset import compose


class Page:
    """`captions` and `subcaptions` go by the box of a frame. The `lost` ones have no frame."""

    def __init__(self, sheet: Sheet, vocabulary: Vocabulary) -> None:
        lift_typed_rules(sheet)
        compose(sheet)
        join_rules(sheet)
        runs = runs_of(sheet)
        rows = Rows(runs, vocabulary)
        runs = [run for run in runs if run not in rows.margins]
        self.sheet = sheet
        self.frames = find_frames(sheet, runs, rows, vocabulary)
        found = self._find_captions(runs)
        kept = [
            x.box
            for x in self.frames
            if x.is_sure or x.box in self.captions or has_aligned_numbers(x)
        ]
        free = outside(runs, kept + found)
        self.prose = Prose(runs, free, vocabulary)
        loose = set(free)
        self.lists = list(lists_of([row for row in rows.all if loose.issuperset(row.runs)]))
        drawn = sorted(runs, key=lambda run: run.order)
        self._breaks = [b.order for a, b in pairwise(drawn) if abs(a.axis - b.axis) > 0.7 * b.size]
        self.line_count = len(self._breaks) + 1

    def _find_captions(self, runs: list[Run]) -> list[Box]:
        """Share out the captions, and return the places of all."""
        sure = [frame.box for frame in self.frames if frame.is_sure]
        main = [x.box for x in self.frames if x.is_sure and not x.starts_with_numbers]
        doubtful = [frame.box for frame in self.frames if frame.box not in main and frame.rows]
        captions = find_captions(runs, [x.box for x in self.frames if x.is_sure or x.rows > 1])
        self.subcaptions = attach(find_captions(runs, sure, sub=True), sure)
        attached = assign(captions, main, doubtful, runs, self.subcaptions)
        self.lost = [caption for caption in captions if caption not in attached.values()]
        bare = [x.box for x in self.frames if x.is_sure and x.headed and x.box not in attached]
        others = other_captions(runs, sure, bare)
        self.captions = {
            box: with_rivals(x, box, self.lost) for box, x in attached.items()
        } | others
        return [caption.box for caption in (*captions, *others.values())]

    def frames_under(self, caption: Caption) -> list[Box]:
        """The frames that share the caption."""
        owners = {frame for frame, other in self.captions.items() if other.box == caption.box}
        return [frame.box for frame in self.frames if frame.box in owners]

    def line_of(self, order: int) -> int:
        """How many lines were drawn before the glyph of that order."""
        return bisect_right(self._breaks, order)

    def is_fenced(self, frame: Frame) -> bool:
        """Whether a tall bracket holds its rows, as it does those of a matrix."""
        box = frame.box
        return any(
            fence.overlap(box) > -2 * frame.runs[0].size
            and -2 * fence.distance(box) > box.bottom - box.top
            for fence in self.sheet.fences
        )
