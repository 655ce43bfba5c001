"""Passages: the paragraphs, headings and captions of a sheet, and which lead up to a table."""

import re
from functools import cached_property
from math import inf

from ....model.wording import table_label
from .ink import Rect, around
from .phrases import Phrase, lines_of, text_of

_SUBLABEL = re.compile(r"\([a-hA-H]\)")
_LEADING = 0.7  # ems between two lines of one paragraph, at most
_LARGER = 1.1  # a heading's size, relative to that of its table, at least
_LAST_LINES = 6  # of a paragraph, which may say what follows it


def is_caption(phrase: Phrase) -> bool:
    """Whether the phrase starts like "Table 2:", or like the "(a)" of a table within a float."""
    return bool(table_label(phrase.text) or _SUBLABEL.match(phrase.text))


class Passage:
    """Lines of one size that were drawn one under another.

    It `runs_on` if only its wording parts it from the one before, as in "see / Table 2. Then".
    """

    def __init__(self, phrases: list[Phrase], *, runs_on: bool) -> None:
        self.phrases, self.runs_on = phrases, runs_on
        self.box = around([phrase.box for phrase in phrases])
        self.size, self.order = phrases[0].size, phrases[0].order
        self.is_subcaption = bool(_SUBLABEL.match(phrases[0].text))

    @cached_property
    def text(self) -> str:
        return text_of(self.phrases)

    @cached_property
    def lines(self) -> list[list[Phrase]]:
        return lines_of(self.phrases)

    @property
    def ending(self) -> str:
        return text_of([phrase for line in self.lines[-_LAST_LINES:] for phrase in line])

    def is_centred_on(self, box: Rect) -> bool:
        """Whether it is centred on the box, and does not just fill the column of both."""
        is_short = len(self.lines) == 1 or self.box.width < box.width + 4 * self.size
        return is_short and abs(self.box.middle - box.middle) < 1.5 * self.size

    def is_heading_for(self, size: float) -> bool:
        return self.size > _LARGER * size and len(self.lines) <= 3 and self.phrases[0].words > 0


def passages_of(drawn: list[Phrase], free: set[Phrase]) -> list[Passage]:
    """The passages that the `free` ones of the phrases form, in the order of drawing."""
    groups: list[tuple[list[Phrase], bool]] = []
    area: Rect | None = None  # of the passage that is still open
    for phrase in drawn:
        if phrase not in free:
            area = None
            continue
        members = groups[-1][0] if groups else []
        goes_on = area is not None and _goes_on(area, members[0].size, phrase)
        is_mid_line = goes_on and 0 < phrase.box.x0 - members[-1].box.x1 < 0.9 * phrase.size
        if area and goes_on and (is_mid_line or not is_caption(phrase)):
            members.append(phrase)
            area = around([area, phrase.box])
        else:
            groups.append(([phrase], goes_on and members[-1].text[-1].islower()))
            area = phrase.box
    return [Passage(members, runs_on=runs_on) for members, runs_on in groups]


def _goes_on(area: Rect, em: float, phrase: Phrase) -> bool:
    gap = area.distance(phrase.box)
    is_next_line = phrase.axis > area.top and gap < _LEADING * em and abs(phrase.size - em) <= 1
    return area.overlap(phrase.box) > -2 * em and (gap < 0 or is_next_line)


def leading_to(box: Rect, order: int, passages: list[Passage], others: list[Rect]) -> list[Passage]:
    """The passages between a box and any of the others above it, the nearest last.

    A passage need not be over the box: the last before it in the `order` may be flush left.
    """
    ceiling = max(
        (x.bottom for x in others if x.bottom < box.top and x.overlap(box) > 0), default=-inf
    )
    above = [x for x in passages if ceiling < x.box.top and x.box.bottom < box.top + x.size / 2]
    earlier = [passage for passage in above if passage.order < order]
    over = [
        passage
        for passage in above
        if passage.box.overlap(box) > 0
        or passage in earlier[-1:]
        or (passage is passages[0] and passage in earlier)  # a slide's title
    ]
    return sorted(over, key=lambda x: (round(x.box.bottom), x.box.overlap(box) > 0, x.order))


def legend_of(box: Rect, passages: list[Passage], others: list[Rect]) -> str:
    """The first sentence of a text that is centred under the box, and nearer to no other below."""
    for passage in passages:
        place, gap = passage.box, passage.box.distance(box)
        if place.top > box.top and gap < 1.5 * passage.size and passage.is_centred_on(box):
            rivals = [x for x in others if x.overlap(place) > 0 and x.top > place.top]
            is_equation = "=" in passage.text[:12]
            if not is_equation and all(gap < place.distance(rival) for rival in rivals):
                return passage.text.partition(". ")[0]
    return ""
