"""Which caption stands at which table, as far as their places on the page tell."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from ....model.wording import table_label
from ..text.ink import Rect, around
from ..text.passages import Passage
from .frames import Frame

_ANY_LABEL = re.compile(  # "Figure 2:", "Exhibit A.1 –" or "Theorem 3."
    r"[^\W\d_]+\.? ?(?P<number>[A-Z]?\.?[0-9]+(?:[.-][0-9]+)*|[IVX]+\b)(?P<end> ?[:：]| [-−–—]|\.)"
)
_REACH = 5.5  # ems between a caption and its table
_ASIDE = 15  # ems from a block to the next one, or from a flush caption to a centred table


class _Pair(NamedTuple):
    distance: float
    frame: Frame
    caption: Passage


def number_of(caption: Passage) -> str:
    """The table's own number, such as 2 or A.1."""
    label, other = table_label(caption.text), _ANY_LABEL.match(caption.text)
    return label[1] if label else other["number"] if other else ""


class Captions:
    """The caption `of` each frame, and its `sub`-caption. The `lost` ones have no frame.

    A frame is `borrowing` if its caption reached it only by way of a neighbour. `spare` are the
    passages that caption nothing, not even a figure.
    """

    def __init__(
        self, frames: list[Frame], passages: list[Passage], plots: list[Rect], marks: list[Rect]
    ) -> None:
        self._passages = passages
        sure = [frame for frame in frames if frame.is_sure]
        main = [frame for frame in sure if not frame.starts_with_numbers]
        labelled = [passage for passage in passages if table_label(passage.text)]
        self.sub = _attach([passage for passage in passages if passage.is_subcaption], sure)
        self.of, self.borrowing = _attach(labelled, main), set[Frame]()
        spare = [x for x in labelled if x not in self.of.values()]
        self.of |= _attach(spare, [x for x in main if x not in self.of], across=plots)
        others = [x for x in passages if x not in labelled and _ANY_LABEL.match(x.text)]
        figures = {x: _at(x, plots + marks) if _ends_in_colon(x) else [] for x in others}
        bare = [frame for frame in sure if frame.headed and frame not in self.of]
        for frame, caption in _attach(others, bare).items():
            is_labelled = _ends_in_colon(caption) or caption.is_centred_on(frame.box)
            is_above = frame.box.top < caption.box.top
            faces_away = any((x.top < caption.box.top) != is_above for x in figures[caption])
            if is_labelled and not (faces_away or self._between(frame.order, caption.order)):
                self.of[frame] = caption
        self._share(main, [frame for frame, caption in self.of.items() if caption in labelled])
        doubtful = [frame for frame in frames if frame not in [*main, *self.of] and frame.row_count]
        self.of |= _attach([x for x in labelled if x not in self.of.values()], doubtful)
        self.lost = [x for x in labelled if x not in self.of.values() and not x.runs_on]
        of_figures = [caption for caption in others if figures[caption]]
        taken = {*self.of.values(), *self.lost, *of_figures}
        self.spare = [passage for passage in passages if passage not in taken]

    def _share(self, frames: list[Frame], waiting: list[Frame]) -> None:
        """Blocks that adjoin one of those `waiting` share its caption."""
        for known in waiting:
            caption = self.of[known]
            for frame in frames:
                if frame not in self.of and self._adjoin(frame, known, caption.size):
                    self.of[frame] = caption
                    spans_both = frame.box.distance(known.box) < 0 < caption.box.overlap(frame.box)
                    if known in self.borrowing or not spans_both:
                        self.borrowing.add(frame)
                    waiting.append(frame)

    def _adjoin(self, one: Frame, other: Frame, em: float) -> bool:
        """Whether the two are close, with no prose drawn between them."""
        overlap, distance = one.box.overlap(other.box), one.box.distance(other.box)
        if distance < 0 and one in self.sub and other in self.sub:
            return True
        is_close = (
            overlap > -_ASIDE * em if distance < 0 else overlap > 0 and distance < _REACH * em
        )
        between = (x for x in self._between(one.order, other.order) if not x.is_subcaption)
        return is_close and not any(
            table_label(x.text) or sum(phrase.words for phrase in x.phrases) > 1 for x in between
        )

    def _between(self, one: int, other: int) -> list[Passage]:
        return [x for x in self._passages if min(one, other) < x.order < max(one, other)]


def _ends_in_colon(passage: Passage) -> bool:
    """Whether its label ends in a colon or a dash. That of a theorem ends in a full stop."""
    label = _ANY_LABEL.match(passage.text)
    return label is not None and label["end"] != "."


def _at(caption: Passage, figures: Sequence[Rect]) -> list[Rect]:
    box, em = caption.box, caption.size
    near = (x for x in figures if 0 < x.distance(box) < _REACH * em)
    return [x for x in near if x.overlap(box) > -_ASIDE * em]


def _attach(
    captions: list[Passage], frames: list[Frame], across: Sequence[Rect] = ()
) -> dict[Frame, Passage]:
    """A caption with one table beside it, or `across` one of those plots, is that table's.

    The others all stand above their tables or all below, whichever accounts for more of them.
    """
    above, below = (_nearest(captions, frames, side, across) for side in (1, -1))
    choices = Counter(pair.caption for pair in above + below)
    sole = [pair for pair in above + below if choices[pair.caption] == 1]
    wanted = Counter(pair.frame for pair in sole)
    if settled := {pair.frame: pair.caption for pair in sole if wanted[pair.frame] == 1}:
        free = [caption for caption in captions if caption not in settled.values()]
        return settled | _attach(free, [frame for frame in frames if frame not in settled], across)
    best, other = sorted((above, below), key=lambda x: (-len(x), sum(p.distance for p in x)))
    attached: dict[Frame, Passage] = {}
    for _, frame, caption in best + other:
        if frame not in attached and caption not in attached.values():
            attached[frame] = caption
    return attached


def _nearest(
    captions: list[Passage], frames: list[Frame], side: int, across: Sequence[Rect]
) -> list[_Pair]:
    """Each caption with the nearest frame below it (side 1) or above it (side -1)."""
    pairs = []
    for caption in captions:
        box, em = around([caption.box, *_at(caption, across)]), caption.size
        near = [
            _Pair(frame.box.distance(box), frame, caption)
            for frame in frames
            if side * (frame.box.top + frame.box.bottom - box.top - box.bottom) > 0
            and frame.box.distance(box) < _REACH * em
            and frame.box.overlap(box) > -_ASIDE * em
        ]
        if near:
            pairs.append(min(near, key=lambda x: (x.frame.box.overlap(box) <= 0, x.distance)))
    pairs.sort(key=lambda pair: -pair.distance)
    return list({pair.frame: pair for pair in pairs}.values())
