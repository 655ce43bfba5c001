"""Regions: the areas of a page that may hold a table, and what each looks like."""

import re

from ....model.cells import Vocabulary
from ..text.geometry import Rect
from ..text.phrases import Phrase, common_step, group_by_height

MOST_HEADER_ROWS = 4  # A title, a row of group headings and a heading on two lines make four.

# Rows with several entries that make a region a table. Two are enough if rules or a header vouch
# for it. Without those, two or three may be aligned equations.
_FEWEST_ROWS_IF_VOUCHED_FOR = 2
_FEWEST_ROWS_OTHERWISE = 4
# Where inequalities stand among a smaller share of numbers, they are a displayed linear program.
_LEAST_SHARE_OF_NUMBERS = 1 / 3
_FEWEST_ALIGNED_NUMBERS = 3  # Two may line up by chance.

_INEQUALITY = re.compile(r"[≤≥⩽⩾]")
_ITEM_LABEL = re.compile(r"\(.*\)|\[.*\]|[0-9]+[.:]")  # (1), [1] or 1.


class Region:
    """A box with the phrases in it, which may be a table. It `is_ruled` if rules outline it."""

    def __init__(
        self, box: Rect, phrases: list[Phrase], vocabulary: Vocabulary, *, is_ruled: bool = False
    ) -> None:
        self.box = box
        self.phrases = phrases
        self.is_ruled = is_ruled
        self.lines = group_by_height(phrases)
        self.order = min(phrase.order for phrase in phrases)
        self.size = phrases[-1].size
        # Its lines with several entries.
        self.rows = [line for line in self.lines if len(line) > 1]
        # One of its first lines has a heading such as "d" or "k = 2".
        at_top = (phrase for line in self.lines[:MOST_HEADER_ROWS] for phrase in line)
        self.has_key_header = any(vocabulary.is_key(phrase.text) for phrase in at_top)
        self.is_formula = _is_linear_program(phrases)
        # It counts as a table even if it has no caption.
        self.is_sure_table = not self.is_formula and len(self.rows) >= self._rows_needed()

    def _rows_needed(self) -> int:
        has_numbers = any(phrase.is_numeric for phrase in self.phrases)
        is_vouched_for = self.is_ruled or (self.has_key_header and has_numbers)
        return _FEWEST_ROWS_IF_VOUCHED_FOR if is_vouched_for else _FEWEST_ROWS_OTHERWISE

    @property
    def starts_with_numbers(self) -> bool:
        return not self.has_key_header and all(phrase.is_numeric for phrase in self.lines[0])

    @property
    def is_list_of_contents(self) -> bool:
        """Whether its rows are like "2  Extreme volumes  7": a number, a title and a page."""
        entries = [row for row in self.rows if row[-1].is_numeric or row is self.rows[0]]
        title_lengths = [entry[1].word_count for entry in entries]
        end_in_pages = all(entry[-1].text.isdigit() for entry in entries)
        return end_in_pages and all(title_lengths) and max(title_lengths, default=0) > 1

    @property
    def has_aligned_numbers(self) -> bool:
        """Whether numbers stand in a row or a column, other than to count or to label items."""
        numbers = [phrase for phrase in self.phrases if phrase.is_numeric]
        are_enough = len(numbers) >= _FEWEST_ALIGNED_NUMBERS
        if len(self.rows) > 1:
            are_side_by_side = len(numbers) > 1 and len(group_by_height(numbers)) == 1
            return are_enough or are_side_by_side
        are_labels = all(_ITEM_LABEL.fullmatch(number.text) for number in numbers)
        return are_enough and not are_labels and not common_step(numbers)


def _is_linear_program(phrases: list[Phrase]) -> bool:
    share_of_numbers = sum(phrase.is_number for phrase in phrases) / len(phrases)
    if share_of_numbers >= _LEAST_SHARE_OF_NUMBERS:
        return False
    return any(_INEQUALITY.search(phrase.text) for phrase in phrases)
