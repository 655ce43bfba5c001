"""Phrases: glyphs that follow each other on a line, with no wide gap and no rule between them.

A phrase is usually the text of one cell, or one line of a paragraph. `phrasing` finds them.
"""

import re
from collections.abc import Callable, Iterable
from functools import cached_property
from itertools import pairwise

from ....model.spelling import plain
from ....model.wording import table_label
from .geometry import Rect, around
from .glyphs import Glyph, main_glyph
from .scripts import Spelling, spell

_MOST_SIGNS_BEFORE_DIGIT = 3  # as in "(−.5)"
_LARGEST_OFFSET_IN_LINE = 0.3  # ems between two midlines; cells may be aligned in different ways

_WORD = re.compile(r"[^\W\d_][a-z]+|[A-Z]{4,}")  # "of" and "TABLE" are words; "d" and "MNV" are not
_START_OF_NUMBER = re.compile(r"[^\w=]*[0-9]")
_NUMBER = re.compile(
    r"""[^\w=]* [0-9] [\W0-9]*            # (-1,234.5)   digits and any signs, but no letters,
        (?: [eE] [-+]? [0-9]+ )?          # e-3          except in an exponent
    """,
    re.VERBOSE,
)
_HYPHEN_AT_END_OF_LINE = re.compile(r"(?<=[a-z])-\n(?=[a-z])")
SUBCAPTION_LABEL = re.compile(r"\([a-hA-H]\)")  # "(a)" starts the caption of a table within a float


class Phrase:
    """Glyphs from left to right. Its `box` is one em high, whatever stands out above or below."""

    def __init__(self, glyphs: list[Glyph]) -> None:
        self.glyphs = glyphs
        main = main_glyph(glyphs)
        self.midline = main.midline
        self.size = main.size
        self.order = main.order
        right = max(glyph.right for glyph in glyphs)
        half = main.size / 2
        self.box = Rect(glyphs[0].left, right, main.midline - half, main.midline + half)

    @cached_property
    def _spelling(self) -> Spelling:
        return spell(self.glyphs)

    @property
    def text(self) -> str:
        return self._spelling.text

    @property
    def fault(self) -> str | None:
        """Why its text may be wrong."""
        return self._spelling.fault

    @cached_property
    def word_count(self) -> int:
        return len(_WORD.findall(self.text))

    @cached_property
    def is_numeric(self) -> bool:
        """Whether it starts like a number and has no words, as "-1/3", "2d" and "1/3^a" do."""
        start = "".join(glyph.text for glyph in self.glyphs[: _MOST_SIGNS_BEFORE_DIGIT + 1])
        return bool(_START_OF_NUMBER.match(start)) and not self.word_count

    @cached_property
    def is_number(self) -> bool:
        """Whether it is numeric and has no letters either, as "-1/3" and "(1, 2)"."""
        return self.is_numeric and bool(_NUMBER.fullmatch(plain(self.text)))

    @property
    def starts_caption(self) -> bool:
        """Whether it starts with a label such as "Table 2:" or "(a)"."""
        return bool(table_label(self.text) or SUBCAPTION_LABEL.match(self.text))


def box_of(phrases: Iterable[Phrase]) -> Rect:
    return around(phrase.box for phrase in phrases)


def first_fault(phrases: Iterable[Phrase]) -> str | None:
    return next((phrase.fault for phrase in phrases if phrase.fault), None)


def group_by_height(phrases: list[Phrase]) -> list[list[Phrase]]:
    """Return the phrases at each height from left to right, and these groups from the top down."""
    groups: list[list[Phrase]] = []
    for phrase in sorted(phrases, key=lambda phrase: phrase.midline):
        largest_offset = _LARGEST_OFFSET_IN_LINE * phrase.size
        if groups and phrase.midline - groups[-1][0].midline < largest_offset:
            groups[-1].append(phrase)
        else:
            groups.append([phrase])
    return [sorted(group, key=lambda phrase: phrase.box.left) for group in groups]


def join_neighbours(
    phrases: list[Phrase], belong_together: Callable[[Phrase, Phrase], bool]
) -> list[Phrase]:
    """Go through a line from the left, and join each phrase to the one before if the test holds."""
    joined = phrases[:1]
    for phrase in phrases[1:]:
        if belong_together(joined[-1], phrase):
            joined[-1] = Phrase(joined[-1].glyphs + phrase.glyphs)
        else:
            joined.append(phrase)
    return joined


def phrases_in(box: Rect, phrases: list[Phrase]) -> list[Phrase]:
    """Return the phrases that reach into the box and have their midline within it."""
    return [
        phrase
        for phrase in phrases
        if box.top < phrase.midline < box.bottom and box.x_overlap(phrase.box) > 0
    ]


def text_of(phrases: list[Phrase]) -> str:
    """Return the phrases as running text, with the words that were hyphenated made whole."""
    lines = [" ".join(phrase.text for phrase in group) for group in group_by_height(phrases)]
    return _HYPHEN_AT_END_OF_LINE.sub("", "\n".join(lines)).replace("\n", " ")


def common_step(phrases: list[Phrase]) -> float:
    """Return by how much the phrases grow if they are numbers in equal steps, and otherwise 0."""
    try:
        values = [float(plain(phrase.text).replace(",", ".")) for phrase in phrases]
    except ValueError:
        return 0
    # Rounding undoes the errors of floats, by which 0.3 - 0.2 is not 0.1.
    steps = {round(after - before, ndigits=6) for before, after in pairwise(values)}
    return steps.pop() if len(steps) == 1 else 0
