"""Lines: the phrases at one height that belong together, however far apart they stand.

Distance cannot tell two columns of a table from two columns of a page. The order of drawing can,
since one column of a page is finished before the next is begun.
"""

import re
from bisect import bisect_left
from functools import cached_property
from operator import attrgetter

from ....model.cells import Vocabulary
from .geometry import UNNOTICEABLE, Rect, around, split
from .phrases import Phrase, box_of, group_by_height

_FEWEST_WORDS_IN_PROSE = 6  # in one phrase; the heading of a column has fewer
# Wide spaces may break a line of prose into phrases. It then has at least this many of them, with
# more than this many words in each, on average.
_FEWEST_PHRASES_IN_BROKEN_PROSE = 3
_MOST_WORDS_PER_HEADING = 3
_LONGEST_ABBREVIATION = 4  # characters, as in "Min."; a longer text with a full stop is a sentence
_LEAST_GAP_TO_EQUATION_NUMBER = 2  # ems; a nearer "(1)" may be an entry or a note
_LARGEST_LINE_NUMBER = 0.65  # of the size of the text; those in the margin of a draft are tiny
# Between two cells of a row, a program may draw further lines of one of them. These have few words,
# or else lie within this many ems of the row.
_MOST_WORDS_IN_FAR_LINE_OF_CELL = 2
_TALLEST_CELL = 3

_PAGE_NUMBER = re.compile(
    r"""(?: [A-Z][a-z]+ [ ] | [-–] [ ] )?         # "Page " or "- "
        [0-9]+                                    # 3
        (?: [ ]? / [ ]? [0-9]+                    # " / 12"
          | [ ] [a-z]+ [ ] [0-9]+                 # " of 12"
          | [ ] [-–] )?                           # " -"
    """,
    re.VERBOSE,
)
_DATE = re.compile(r"[0-9]+([-./])[0-9]+\1[0-9]+")  # 24/12/2025, as a browser prints it
_NUMBERED_LABEL = re.compile(r"[^\W\d_]{3,}\.? ?[0-9.]+ ?[:.–—]")  # Exhibit 2:
_EQUATION_NUMBER = re.compile(r"\((?:[A-Z]\.)?[0-9]+(?:\.[0-9]+)*[a-z]?\)")  # (3) or (A.2.1b)


class TextLine:
    """One or more phrases from left to right. Its properties say what the line looks like."""

    def __init__(self, phrases: list[Phrase], vocabulary: Vocabulary) -> None:
        self.phrases = phrases
        self._vocabulary = vocabulary
        self.box = box_of(phrases)
        self.midline = phrases[0].midline
        self.size = phrases[0].size
        self.order = phrases[0].order
        self.numeric_count = sum(phrase.is_numeric for phrase in phrases)
        self.is_one_phrase = len(phrases) == 1
        self.is_lone_number = self.is_one_phrase and self.numeric_count == 1

    @cached_property
    def is_prose(self) -> bool:
        """Whether it is running text or a caption. Numbers with a remark beside them are not."""
        if self.numeric_count > 1:
            return False
        if self.phrases[0].starts_caption:
            return True
        is_header = not self.is_one_phrase and not self.numeric_count and self.names_axis
        return not is_header and self._has_many_words()

    def _has_many_words(self) -> bool:
        counts = [phrase.word_count for phrase in self.phrases]
        if max(counts) >= _FEWEST_WORDS_IN_PROSE:
            return True
        return (
            len(counts) >= _FEWEST_PHRASES_IN_BROKEN_PROSE
            and sum(counts) > _MOST_WORDS_PER_HEADING * len(counts)
            and not self.mentions_key
        )

    @cached_property
    def names_axis(self) -> bool:
        """Whether one of its phrases heads the keys of a table, as "d" does."""
        return any(self._vocabulary.names_axis(phrase.text) for phrase in self._short_phrases)

    @cached_property
    def mentions_key(self) -> bool:
        """Whether one of its phrases heads keys or gives one, as "d" and "k = 2" do."""
        return any(self._vocabulary.is_key(phrase.text) for phrase in self._short_phrases)

    @cached_property
    def has_known_heading(self) -> bool:
        """Whether one of its phrases means something in a header, as "d" and "MNV" do."""
        others = (phrase for phrase in self._short_phrases if not phrase.is_number)
        return any(self._vocabulary.is_label(phrase.text) for phrase in others)

    @property
    def _short_phrases(self) -> list[Phrase]:
        return [phrase for phrase in self.phrases if phrase.word_count < _FEWEST_WORDS_IN_PROSE]

    @property
    def is_body_row(self) -> bool:
        """Whether it may be a row in the body of a table. "2  Results" is a section's heading."""
        if self.is_one_phrase or not self.numeric_count or self.is_prose:
            return False
        first, second = self.phrases[:2]
        is_numbered_text = first.is_numeric and second.text[0].isalpha()
        return self.numeric_count > 1 or not is_numbered_text

    @property
    def is_header_row(self) -> bool:
        """Whether it is surely the header of a table, even alone at the foot of a page."""
        return not self.is_one_phrase and not self.is_prose and self.names_axis

    @property
    def is_title(self) -> bool:
        """Whether it reads as a sentence or a title above a table, and not as a row of headings."""
        first, last = self.phrases[0], self.phrases[-1]
        is_sentence = len(last.text) > _LONGEST_ABBREVIATION and last.text.endswith((".", ":"))
        is_one_text = len(self.phrases) - self.numeric_count == 1 and last.word_count > 1
        return is_sentence or is_one_text or bool(_NUMBERED_LABEL.match(first.text))


class Lines:
    """The lines of a page from top to bottom, and their phrases."""

    def __init__(self, lines: list[TextLine]) -> None:
        self.all = sorted(lines, key=attrgetter("midline"))
        self.phrases = [phrase for line in self.all for phrase in line.phrases]

    def within(self, box: Rect) -> list[TextLine]:
        """Return the lines that reach into the box and have their midline within it."""
        start = bisect_left(self.all, box.top, key=attrgetter("midline"))
        end = bisect_left(self.all, box.bottom, key=attrgetter("midline"))
        return [line for line in self.all[start:end] if line.box.x_overlap(box) > 0]


def find_lines(phrases: list[Phrase], plots: list[Rect], vocabulary: Vocabulary) -> Lines:
    """Return the lines of a page, without its running head and its number."""
    drawn = sorted(phrases, key=attrgetter("order"))
    position_of = {phrase: position for position, phrase in enumerate(drawn)}

    def are_in_different_lines(left: Phrase, right: Phrase) -> bool:
        if any(plot.meets(left.box) != plot.meets(right.box) for plot in plots):
            return True
        first, last = sorted((position_of[left], position_of[right]))
        return _is_number_in_margin(left, right) or _is_interrupted(
            left, right, drawn_between=drawn[first + 1 : last]
        )

    heights = group_by_height(drawn[:-1] if _ends_with_overrun_page_number(drawn) else drawn)
    lines = []
    for at_one_height in _without_head_and_foot(heights, vocabulary):
        for group in split(at_one_height, are_in_different_lines):
            lines.append(TextLine(group, vocabulary))
    return Lines(lines)


def _is_number_in_margin(left: Phrase, right: Phrase) -> bool:
    """Tell whether one of the two is the number of an equation, or that of a line."""
    em = right.size
    is_far = right.box.left - left.box.right > _LEAST_GAP_TO_EQUATION_NUMBER * em
    if is_far and any(_EQUATION_NUMBER.fullmatch(phrase.text) for phrase in (left, right)):
        return True
    return left.size < _LARGEST_LINE_NUMBER * em and left.text.isdigit()


def _is_interrupted(left: Phrase, right: Phrase, drawn_between: list[Phrase]) -> bool:
    """Tell whether what was drawn between two neighbours shows that they are in no common row.

    Within a row, only further lines of its cells come between, or the rest of a column if the
    table is drawn column by column. Both lie above or below the two, and make no rows themselves.
    """
    em = right.size
    elsewhere = [phrase for phrase in drawn_between if abs(phrase.midline - left.midline) > em / 2]
    if not elsewhere:
        return False
    if _is_prose(left) or _is_prose(right):
        return True
    both = around([left.box, right.box])
    heights_seen = set()
    for phrase in elsewhere:
        is_to_one_side = phrase.box.x_gap(both) > 0
        is_far = phrase.box.y_gap(both) > _TALLEST_CELL * em
        is_other_text = is_far and phrase.word_count > _MOST_WORDS_IN_FAR_LINE_OF_CELL
        is_in_other_row = phrase.is_numeric and round(phrase.midline) in heights_seen
        if is_to_one_side or is_other_text or is_in_other_row:
            return True
        heights_seen.add(round(phrase.midline))
    return False


def _is_prose(phrase: Phrase) -> bool:
    return phrase.word_count >= _FEWEST_WORDS_IN_PROSE or phrase.starts_caption


def _ends_with_overrun_page_number(drawn: list[Phrase]) -> bool:
    """Tell whether the last phrase is the page's number, with a table running down over it."""
    match drawn:
        case [*_, before, last] if last.text.isdigit():
            return last.box.right < before.box.left and last.midline < before.box.bottom
    return False


def _without_head_and_foot(
    heights: list[list[Phrase]], vocabulary: Vocabulary
) -> list[list[Phrase]]:
    """Leave out the phrases at the top and at the bottom if they are a running head or foot."""
    kept = []
    for position, phrases in enumerate(heights):
        if position in (0, len(heights) - 1):
            line = TextLine(phrases, vocabulary)
            inner_neighbours = heights[1:2] if position == 0 else heights[-2:-1]
            adjoins_text = any(_adjoins(line, inner[0]) for inner in inner_neighbours)
            if not adjoins_text and _reads_as_running_head(line):
                continue
        kept.append(phrases)
    return kept


def _adjoins(line: TextLine, phrase: Phrase) -> bool:
    is_same_size = abs(phrase.size - line.size) < UNNOTICEABLE
    return is_same_size and phrase.box.y_gap(line.box) < line.size


def _reads_as_running_head(line: TextLine) -> bool:
    """Tell whether the line is the number of a page or a date, alone or with a title."""
    first, last = line.phrases[0], line.phrases[-1]
    if first.starts_caption:
        return False
    if line.is_one_phrase:
        return bool(_PAGE_NUMBER.fullmatch(first.text) or _DATE.match(first.text))
    has_number_at_edge = first.text.isdigit() or last.text.isdigit()
    may_be_header = line.mentions_key or (line.has_known_heading and not has_number_at_edge)
    if may_be_header or line.numeric_count > 1:
        return False
    has_words = any(phrase.word_count for phrase in line.phrases)
    return has_words and any(re.search("[0-9]", phrase.text) for phrase in line.phrases)
