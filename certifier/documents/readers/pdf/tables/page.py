"""One sheet, taken apart into the parts of tables, each with the words around it."""

from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from .....kernel.errors import InputError
from ....model import limits
from ....model.cells import Cell, Vocabulary
from ....sources.source import parsing
from ..text.ink import Rect, Sheet, around
from ..text.passages import Passage, is_caption, leading_to, legend_of, passages_of
from ..text.phrases import outside, phrases_of, step_of
from ..text.plots import plots_of
from ..text.rules import join_rules, lift_typed_rules
from ..text.strips import Strips
from ..text.typeset import compose
from .captions import Captions, number_of
from .cells import Tabulation
from .frames import Frame, find_frames
from .leftovers import entries_of, is_equations, lists_of, pieces_of

_CURVE = 2  # ems; a smaller mark may only circle an entry
LOOSE = "its numbers are aligned, but form no sure table"


@dataclass
class Words:
    """What stands at a table: its `captions`, the nearest first, or else the text around it."""

    captions: tuple[str, ...] = ()
    borrowed: bool = False
    headings: tuple[str, ...] = ()  # the outermost first
    lead: str = ""
    legend: str = ""


@dataclass(eq=False)
class Part:
    """A table, or the piece of one on one page. With no rows, it is a caption without a table.

    `first` and `last` count the document's lines of text. `number` is that of its caption, and
    `block` counts the parts that share the caption.
    """

    page: int
    turn: int
    box: Rect
    first: int
    last: int
    words: Words
    rows: list[list[Cell]] = field(default_factory=list)
    columns: list[Rect] = field(default_factory=list)
    heights: list[Rect] = field(default_factory=list)
    frame: Frame | None = None
    number: str = ""
    block: int = 0
    added: int = 0  # the columns that a later page has so far given only their headings
    has_caption_below: bool = False
    in_formula: bool = False
    skip_reason: str | None = None
    fault: str | None = None


class Page:
    """The sheet of the page with that `number`, which follows the sheet `before`."""

    def __init__(
        self, sheet: Sheet, number: int, before: "Page | None", vocabulary: Vocabulary
    ) -> None:
        lift_typed_rules(sheet)
        compose(sheet)
        phrases = phrases_of(sheet)
        limits.PAGE_PHRASES.check(len(phrases))
        ticks, plots = plots_of(phrases, sheet)
        join_rules(sheet)
        strips = Strips([phrase for phrase in phrases if phrase not in ticks], plots, vocabulary)
        self._sheet, self._number, self._vocabulary = sheet, number, vocabulary
        frames = find_frames(sheet, strips, vocabulary)
        self._frames = [x for x in frames if not (x.is_contents or _is_figure(x, plots, sheet))]
        tables = [x.box for x in self._frames if x.is_sure or x.has_aligned_numbers]
        drawn = sorted(strips.phrases, key=lambda phrase: phrase.order)
        passages = passages_of(drawn, set(outside(drawn, tables)))
        passages = [x for x in passages if not _labels_plot(x, plots)]
        self._captions = Captions(self._frames, passages, plots, sheet.marks)
        self._prose = self._captions.spare
        free = {phrase for passage in self._prose for phrase in passage.phrases}
        self._lists = lists_of([strip for strip in strips.all if free.issuperset(strip.phrases)])
        self._breaks = [b.order for a, b in pairwise(drawn) if abs(a.axis - b.axis) > 0.7 * b.size]
        self._first_line = before.next_line if before else 0
        self.next_line: int = self._first_line + len(self._breaks) + 1
        self._earlier = before.ending if before else ""
        self.ending: str = "".join(x.ending for x in self._prose[-1:] if drawn[-1] in x.phrases)

    def parts(self) -> Iterator[Part]:
        """The frames and the lost captions in the order of their drawing, and then the lists."""
        items: list[Frame | Passage] = [*self._frames, *self._captions.lost]
        for item in sorted(items, key=lambda item: item.order):
            yield self._tabulated(item) if isinstance(item, Frame) else self._lost(item)
        for strips in self._lists:
            phrases = [phrase for strip in strips for phrase in strip.phrases]
            frame = Frame(around([strip.box for strip in strips]), phrases, self._vocabulary)
            entries = entries_of(strips, self._vocabulary)
            part = self._part(frame, self._words_around(frame, has_header=bool(entries)))
            part.rows, part.in_formula = entries or pieces_of(strips), is_equations(strips)
            part.skip_reason = None if entries or part.in_formula else LOOSE
            yield part

    def _part(self, item: Frame | Passage, words: Words) -> Part:
        orders = [phrase.order for phrase in item.phrases]
        first, last = (self._first_line + bisect_right(self._breaks, x(orders)) for x in (min, max))
        return Part(self._number, self._sheet.turn, item.box, first, last, words)

    def _lost(self, caption: Passage) -> Part:
        part = self._part(caption, Words((caption.text,)))
        part.number = number_of(caption)
        return part

    def _tabulated(self, frame: Frame) -> Part:
        captions = self._captions
        if caption := captions.of.get(frame):
            own = captions.sub[frame].text[3:].strip() if frame in captions.sub else ""
            is_borrowed = frame in captions.borrowing and not own
            part = self._part(frame, Words((*filter(None, (own, caption.text)),), is_borrowed))
            blocks = [other for other in self._frames if captions.of.get(other) is caption]
            part.block = blocks.index(frame) + 1 if len(blocks) > 1 else 0
            part.number, part.has_caption_below = number_of(caption), caption.order > frame.order
        else:
            is_bare = frame.starts_with_numbers and step_of(frame.lines[0][-2:]) < 1
            has_header = frame.headed or (frame.is_sure and not is_bare)
            part = self._part(frame, self._words_around(frame, has_header=has_header))
            part.skip_reason = None if frame.is_sure else LOOSE
        try:
            with parsing("table"):
                grid = Tabulation(self._sheet, frame, self._vocabulary)
                part.rows, part.columns, part.heights = grid.rows, grid.columns, grid.heights
            part.frame = frame
        except InputError as error:
            part.fault = str(error)
        is_matrix = any(_holds_rows(fence, frame) for fence in self._sheet.fences)
        part.in_formula = is_matrix or frame.is_formula
        return part

    def _words_around(self, frame: Frame, *, has_header: bool) -> Words:
        """Numbers without a header may be a diagram, so only what ends in : or = speaks of them."""
        others = [x.box for x in self._frames if x is not frame and x.is_sure]
        prose = [x for x in self._prose if not set(x.phrases) <= set(frame.phrases)]
        above = leading_to(frame.box, frame.order, prose, others)
        last = [passage for passage in prose if passage.order < frame.order][-1:]
        is_subject = self._vocabulary.is_subject
        # The text just before may stand beside it, or at the foot of the column before.
        above += [
            x
            for x in last
            if x not in above and x.box.bottom > frame.box.top and is_subject(x.ending)
        ]
        carried = self._earlier if bisect_right(self._breaks, frame.order) < 2 else ""
        lead = above[-1].ending if above else carried
        if not has_header:
            return Words(lead=lead if lead.endswith((":", "=")) else "")
        legend = legend_of(frame.box, prose, others)
        titles = [x for x in above[:-1] if x.is_heading_for(frame.size)][-1:]
        if above and above[-1].is_heading_for(frame.size):
            return Words(
                headings=(*(x.text for x in titles if x.size > above[-1].size), lead), legend=legend
            )
        titles += [x for x in above[-2:-1] if len(x.lines) == 1 and x not in titles]
        headings = [carried] if above and not is_subject(lead) else []
        return Words(headings=(*headings, *(x.text for x in titles)), lead=lead, legend=legend)


def _is_figure(frame: Frame, plots: list[Rect], sheet: Sheet) -> bool:
    """Whether its numbers only label a plot, or have no header and a large curve amid them."""
    box, least = frame.box, _CURVE * frame.size
    if any(plot.meets(box) for plot in plots):
        return not (frame.headed and frame.is_sure)
    curves = [x for x in sheet.marks if min(x.width, x.height) > least and x.meets(box)]
    if frame.is_sure:
        return not frame.headed and any(
            3 * x.width > box.width and around([x, box]) == box for x in curves
        )
    return any(around([curve, box]) != curve for curve in curves)


def _labels_plot(passage: Passage, plots: list[Rect]) -> bool:
    box, room = passage.box, 2 * passage.size
    return not (number_of(passage) or is_caption(passage.phrases[0])) and any(
        x.x0 - room < box.x0 and box.x1 < x.x1 + room and x.distance(box) < room for x in plots
    )


def _holds_rows(fence: Rect, frame: Frame) -> bool:
    """Whether a tall bracket holds most of the frame's rows, as it does those of a matrix."""
    box = frame.box
    return fence.overlap(box) > -2 * frame.size and -fence.distance(box) > box.height / 2
