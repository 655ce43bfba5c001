"""Strips: the phrases of a line that belong together, however far apart they stand.

Distance cannot tell two columns of a table from two columns of a page. The order of drawing can:
a column of a page is finished before the next is begun.
"""

import re
from bisect import bisect_left
from functools import cached_property

from ....model.cells import Vocabulary
from .ink import Rect, around, split
from .passages import is_caption
from .phrases import Phrase, lines_of

PITCH = 5  # ems from one row of a table to the next, at most
PROSE = 6  # words in one phrase
_PAGE_NUMBER = re.compile(r"(?:[A-Z][a-z]+ |[-–] )?[0-9]+(?: ?/ ?[0-9]+| [a-z]+ [0-9]+| [-–])?")
_DATE = re.compile(r"[0-9]+([-./])[0-9]+\1[0-9]+")  # as a browser prints it
_LABEL = re.compile(r"[^\W\d_]{3,}\.? ?[0-9.]+ ?[:.–—]")  # "Exhibit 2:"
_TAG = re.compile(r"\((?:[A-Z]\.)?[0-9]+(?:\.[0-9]+)*[a-z]?\)")  # of an equation


class Strip:
    """One phrase or more, from left to right."""

    def __init__(self, phrases: list[Phrase], vocabulary: Vocabulary) -> None:
        self.phrases, self._vocabulary = phrases, vocabulary
        self.box = around([phrase.box for phrase in phrases])
        self.axis, self.size, self.order = phrases[0].axis, phrases[0].size, phrases[0].order
        self.figures = sum(phrase.is_figure for phrase in phrases)
        self.is_lone_number = len(phrases) == self.figures == 1

    @cached_property
    def is_text(self) -> bool:
        """Whether it is a caption or prose, rather than numbers with a remark beside them."""
        words = [phrase.words for phrase in self.phrases]
        wordy = max(words) >= PROSE or (sum(words) > 3 * len(words) > 6 and not self.is_keyed)
        heading = len(self.phrases) > 1 and self.names_axis and not self.figures
        return self.figures < 2 and ((wordy and not heading) or is_caption(self.phrases[0]))

    @cached_property
    def is_keyed(self) -> bool:
        """Whether it names an axis or gives one a value, as a header does."""
        return any(self._vocabulary.is_key(phrase.text) for phrase in self._short)

    @cached_property
    def names_axis(self) -> bool:
        return any(self._vocabulary.names_axis(phrase.text) for phrase in self._short)

    @cached_property
    def is_labelled(self) -> bool:
        return any(
            not phrase.is_number and self._vocabulary.is_label(phrase.text)
            for phrase in self._short
        )

    @property
    def _short(self) -> list[Phrase]:
        return [phrase for phrase in self.phrases if phrase.words < PROSE]

    @property
    def is_numeric(self) -> bool:
        """Whether it may be a row of a table's body. A numbered heading or item is none."""
        if len(self.phrases) < 2 or not self.figures or self.is_text:
            return False
        first, second = self.phrases[:2]
        return self.figures > 1 or not (first.is_figure and second.text[0].isalpha())

    @property
    def is_head(self) -> bool:
        """Whether it is surely a header, which may stand alone at the foot of a page."""
        return len(self.phrases) > 1 and not self.is_text and self.names_axis

    @property
    def is_title(self) -> bool:
        """Whether it is a sentence or a few words above a table, rather than a row of headings."""
        first, last = self.phrases[0], self.phrases[-1]
        is_sentence = len(last.text) > 4 and last.text[-1] in ".:"
        is_one_text = len(self.phrases) - self.figures == 1 and last.words > 1
        return is_sentence or is_one_text or bool(_LABEL.match(first.text))


class Strips:
    """The strips of a sheet, from top to bottom, without running heads and numbers of equations."""

    def __init__(self, phrases: list[Phrase], plots: list[Rect], vocabulary: Vocabulary) -> None:
        drawn = sorted(phrases, key=lambda phrase: phrase.order)
        places = {phrase: i for i, phrase in enumerate(drawn)}

        def is_parted(left: Phrase, right: Phrase) -> bool:
            first, last = sorted((places[left], places[right]))
            leaves_plot = any(x.meets(left.box) != x.meets(right.box) for x in plots)
            return leaves_plot or _is_parted(left, right, drawn[first + 1 : last])

        lines = lines_of(drawn[:-1] if _is_overprinted(drawn) else drawn)
        ends = zip(lines[:1] + lines[-1:], (lines[1:2], lines[-2:-1]), strict=False)
        margins = [line for line, inner in ends if _is_running(Strip(line, vocabulary), inner)]
        groups = (
            group for line in lines if line not in margins for group in split(line, is_parted)
        )
        self.all = [Strip(group, vocabulary) for group in groups]
        self.all.sort(key=lambda strip: strip.axis)
        self.phrases = [phrase for strip in self.all for phrase in strip.phrases]

    def within(self, box: Rect) -> list[Strip]:
        """The strips whose height is within the box, and which reach into it."""
        start, end = (bisect_left(self.all, y, key=lambda r: r.axis) for y in (box.top, box.bottom))
        return [strip for strip in self.all[start:end] if strip.box.overlap(box) > 0]


def _is_overprinted(drawn: list[Phrase]) -> bool:
    """Whether the page's number comes last, but lies within a table that overflows the page."""
    if len(drawn) < 2 or not drawn[-1].text.isdigit():
        return False
    before, last = drawn[-2:]
    return last.box.x1 < before.box.x0 and last.axis < before.box.bottom


def _is_running(strip: Strip, inner: list[list[Phrase]]) -> bool:
    """Whether the first or last line of a page is its number, or a title with one or a date."""
    if any(
        x.box.distance(strip.box) < strip.size and abs(x.size - strip.size) < 1 for x, *_ in inner
    ):
        return False
    texts = [phrase.text for phrase in strip.phrases]
    if len(texts) == 1:
        is_number = _PAGE_NUMBER.fullmatch(texts[0]) or _DATE.match(texts[0])
        return bool(is_number) and not is_caption(strip.phrases[0])
    titled = any(phrase.words for phrase in strip.phrases) and re.search("[0-9]", "".join(texts))
    numbered = texts[0].isdigit() or texts[-1].isdigit()
    heading = strip.is_keyed or is_caption(strip.phrases[0]) or (strip.is_labelled and not numbered)
    return bool(titled) and strip.figures < 2 and not heading


def _is_parted(left: Phrase, right: Phrase, between: list[Phrase]) -> bool:
    """Whether prose, another row or something to a side of both was drawn between the two.

    The number of an equation, or a small one of a line, is no part of a strip either.
    """
    em, span = right.size, around([left.box, right.box])
    if right.box.x0 - left.box.x1 > 2 * em and any(_TAG.fullmatch(r.text) for r in (left, right)):
        return True
    if left.size < 0.65 * em and left.text.isdigit():
        return True
    prose = max(left.words, right.words) >= PROSE or is_caption(left) or is_caption(right)
    others = (phrase for phrase in between if abs(phrase.axis - left.axis) > em / 2)
    heights = set()
    for phrase in others:
        aside = phrase.box.overlap(span) < 0 or (
            phrase.words > 2 and phrase.box.distance(span) > 3 * em
        )
        if prose or aside or (phrase.is_figure and round(phrase.axis) in heights):
            return True
        heights.add(round(phrase.axis))
    return False
