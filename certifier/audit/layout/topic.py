"""What a block is about, as far as words tell: its headings, its caption and the text around it.

Most tables in a paper are not "ours": they do not list MNV or MPV. `Topic` only weighs the words.
Its callers add what the numbers show, and decide whether to skip the block, to judge it, or to
judge it with doubts. They also take a missing d, k or quantity from its `Sentences`.

A text is *generic* if it has only words that any of our tables might have, as "Exact values" does.
"""

import re
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ...documents import Table, without_table_label
from ..options import Options
from ..words.descriptions import as_introduction, read_description
from ..words.labels import read_label
from ..words.quantities import names_quantity
from ..words.subjects import (
    is_about_our_volumes,
    is_about_something_else,
    is_generic,
    may_be_about_something_else,
    mentions_volumes,
)
from .blocks import LONGEST_CAPTION, Block
from .cells import cells_of, has_negatives_or_fractions

# Rows may have headings too, such as MNV and MPV. They stand in the first columns, and repeat or
# come to an end within the first rows.
_COLUMNS_WITH_ROW_HEADINGS = 2
_ROWS_SEARCHED_FOR_HEADINGS = 10

# The name MNV in the text around a table is taken to be about it only in the nearest sentences.
_NEAREST_SENTENCES = 2

# A form feed stands between two captions of one table, and between two lines of a title.
_SENTENCE_END = re.compile(r"\f|(?<=[^.]\.)\s+(?=[A-Z])")


class Sentences(NamedTuple):
    """The sentences that may describe a block. In each list the nearest comes first."""

    # Those of its caption and its title rows, which are rows of the grid above its header.
    own: list[str]
    # If it has none of its own, those of a section's or a slide's title right above it.
    title: list[str]
    # Those of the two lists above that are surely meant for this block. A d or k that comes from
    # any other sentence is only assumed, and may be doubted if the entries fail.
    direct: list[str]
    # Those of the title and of the text around the table, unless they are about something else.
    nearby: list[str]
    # The one that leads up to the table, whatever it is about, or "".
    lead_in: str

    @property
    def main(self) -> str:
        """The sentence that says what the table is, or ""."""
        return next(iter(self.own + self.title), "")


@dataclass(frozen=True)
class Topic:
    """How strongly the words of a block suggest that it lists MNV or MPV, as several tests.

    From the strongest case against to the strongest case for, they are `is_something_else`,
    `may_be_something_else`, `may_be_ours`, `is_near_volumes`, `mentions_volumes` and `is_ours`.
    """

    table: Table
    block: Block
    options: Options
    # No heading was plainly that of a value, so one like "LP minimum" was accepted.
    has_loose_headings: bool = False

    @cached_property
    def sentences(self) -> Sentences:
        """The sentences that may describe the block."""
        table, titles = self.table, self.block.titles
        own = _sentences_in(*titles, table.caption)
        title = [] if own else _sentences_in(as_introduction(table.title))
        # A borrowed caption stands at a neighbouring table, and may be meant for that one alone.
        direct = _sentences_in(*(titles[:1] if table.borrowed else self._nearest_captions))
        direct += filter(is_about_our_volumes, title)
        around = [
            as_introduction(sentence)
            for paragraph in table.context
            for sentence in reversed(_sentences_in(paragraph))
        ]
        nearby = [text for text in title + around if not is_about_something_else(text)]
        return Sentences(own, title, direct, nearby, lead_in=around[0] if around else "")

    @property
    def _nearest_captions(self) -> list[str]:
        """The nearest title row and the nearest caption: "(a) MNV", and not "Table 1: Volumes"."""
        return [*self.block.titles[:1], self.table.caption.partition("\f")[0]]

    @cached_property
    def _headings(self) -> list[str]:
        """The texts of the header, and of the cells that may head rows."""
        first_rows = self.block.body[:_ROWS_SEARCHED_FOR_HEADINGS]
        row_starts = [row[:_COLUMNS_WITH_ROW_HEADINGS] for row in first_rows]
        return [cell.text for cell in cells_of(self.block.header + row_starts)]

    # Where a quantity is given. To "name" it is to write MNV, MPV or MSV. A word such as "minimal"
    # gives it without naming it.

    @cached_property
    def is_named_in_headings(self) -> bool:
        """Whether a heading that is understood names a quantity."""
        return any(read_label(heading).is_named for heading in self._headings)

    @cached_property
    def is_named_in_caption(self) -> bool:
        """Whether the caption or the nearest title row names a quantity."""
        return any(map(names_quantity, self._nearest_captions))

    @cached_property
    def is_named_nearby(self) -> bool:
        """Whether one of the nearest sentences around the table names a quantity."""
        return any(map(names_quantity, self.sentences.nearby[:_NEAREST_SENTENCES]))

    @cached_property
    def caption_gives_quantity(self) -> bool:
        """Whether the caption or a title gives a quantity, by name or by a word."""
        return _gives_quantity(self.sentences.own + self.sentences.title)

    @cached_property
    def gives_quantity(self) -> bool:
        """Whether the caption, a title or a heading gives a quantity, by name or by a word."""
        return self.caption_gives_quantity or _gives_quantity(self._headings)

    # The case against

    @cached_property
    def is_something_else(self) -> bool:
        """Whether the caption is plainly about something else, as "Running times" is."""
        own = self.sentences.own
        return bool(own) and is_about_something_else(own[0]) and not self._outranks_caption

    @cached_property
    def may_be_something_else(self) -> bool:
        """Whether weaker words suggest another subject, or a title or the lead-in does."""
        text = self.sentences.main
        if not text and not self.is_named_in_headings:
            text = self.sentences.lead_in
        return may_be_about_something_else(text) and not self._outranks_caption

    @cached_property
    def has_own_subject(self) -> bool:
        """Whether the caption has words that we do not know, and none about volumes."""
        own = self.sentences.own
        return bool(own) and not is_generic(own[0]) and not mentions_volumes(own[0])

    @cached_property
    def _outranks_caption(self) -> bool:
        """Whether the block is to be read even under a caption such as "Running times"."""
        if self.options.table:  # The user has chosen this table, with --table.
            return True
        # Under "Running times", a column headed MNV lists the times for MNV. But if another
        # column is headed "time", the times are there, and the column MNV lists volumes.
        if self.is_named_in_headings and any(map(is_about_something_else, self._headings)):
            return True
        # The line "d = 4, MNV = -9/7" of a log states a volume under any caption.
        if self.block.is_log and _gives_quantity(self._headings):
            return has_negatives_or_fractions(cells_of(self.block.body))
        return False

    # The case for

    @cached_property
    def may_be_ours(self) -> bool:
        """Whether the block mentions volumes, or has no caption other than a generic one."""
        return self.mentions_volumes or all(map(is_generic, self.sentences.own))

    @cached_property
    def is_near_volumes(self) -> bool:
        """Whether the block, or the text around it, mentions volumes of any kind."""
        return self.mentions_volumes or any(map(mentions_volumes, self.sentences.nearby))

    @cached_property
    def mentions_volumes(self) -> bool:
        """Whether the block's own words mention volumes of any kind, or --quantity is given."""
        texts = self.sentences.own + self._headings
        return bool(self.options.quantity) or any(map(mentions_volumes, texts))

    @cached_property
    def is_ours(self) -> bool:
        """Whether the words alone show that the block lists MNV or MPV, whatever its numbers."""
        if self.may_be_something_else:
            return False
        if self.has_loose_headings:
            return self.is_named_in_caption
        if self.options.quantity or self.is_named_in_headings:
            return True
        if self._has_k_in_headings() and self.mentions_volumes and self.gives_quantity:
            return True  # Extreme volumes that depend on a k can hardly be others.
        # Otherwise some text must say so. The text around the block cannot overrule a caption that
        # has a subject of its own, and a heading like "min volume" counts only under a generic one.
        texts = list(self.sentences.own)
        if not self.has_own_subject:
            texts += self.sentences.nearby
        if is_generic(self.sentences.main):
            texts += self._headings
        return any(map(is_about_our_volumes, texts))

    def _has_k_in_headings(self) -> bool:
        return any("k" in label.axes or label.k for label in map(read_label, self._headings))


def _gives_quantity(texts: list[str]) -> bool:
    return any(read_description(text).quantity for text in texts)


def _sentences_in(*texts: str) -> list[str]:
    """The sentences of these texts, without a leading "Table 2:".

    >>> _sentences_in("Table 2. Minimal volumes. Here k = 2.")
    ['Minimal volumes.', 'Here k = 2.']
    """
    sentences = []
    for text in texts:
        sentences += _SENTENCE_END.split(without_table_label(text[:LONGEST_CAPTION]))
    return [sentence for sentence in sentences if sentence.strip()]
