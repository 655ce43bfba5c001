"""Passages: the paragraphs, headings and captions of a page."""

from functools import cached_property

from .geometry import UNNOTICEABLE, Rect, around
from .phrases import SUBCAPTION_LABEL, Phrase, box_of, group_by_height, text_of

# All in ems.
WIDEST_LINE_GAP = 0.7  # within a paragraph; single spacing leaves 0.2, and one-and-a-half 0.5
_DEEPEST_INDENT = 2  # by which a line may start beyond the end of the lines before it
_WIDEST_GAP_IN_SENTENCE = 0.9  # "Table 2." after no wider gap is a reference, and starts no caption
_MOST_OFF_CENTRE = 1.5  # for a passage that still looks centred on a table
_WIDEST_OVERHANG = 4  # A paragraph that is so much wider than a table just fills their column.

_HEADING_SIZE = 1.1  # A heading is more than this many times as large as its table's type.
_MOST_LINES_IN_HEADING = 3
_LINES_IN_ENDING = 6  # The last sentences of a paragraph may announce a table. Earlier ones do not.


class Passage:
    """Phrases of one size that were drawn one line under another.

    It `may_continue_sentence` if it was parted from the passage before only because it starts like
    a caption. That happens when a line break falls just before "Table 2. Then ...".
    """

    def __init__(self, phrases: list[Phrase], *, may_continue_sentence: bool = False) -> None:
        self.phrases = phrases
        self.may_continue_sentence = may_continue_sentence
        self.box = box_of(phrases)
        self.size = phrases[0].size
        self.order = phrases[0].order
        self.is_subcaption = bool(SUBCAPTION_LABEL.match(phrases[0].text))

    @cached_property
    def text(self) -> str:
        return text_of(self.phrases)

    @cached_property
    def lines(self) -> list[list[Phrase]]:
        return group_by_height(self.phrases)

    @property
    def ending(self) -> str:
        """The text of its last lines."""
        return text_of([phrase for line in self.lines[-_LINES_IN_ENDING:] for phrase in line])

    def is_centred_on(self, box: Rect) -> bool:
        em = self.size
        fills_column = len(self.lines) > 1 and self.box.width >= box.width + _WIDEST_OVERHANG * em
        return not fills_column and abs(self.box.centre_x - box.centre_x) < _MOST_OFF_CENTRE * em

    def is_heading_for(self, size: float) -> bool:
        """Tell whether it looks like a heading over text of that size."""
        is_short = len(self.lines) <= _MOST_LINES_IN_HEADING
        return self.size > _HEADING_SIZE * size and is_short and self.phrases[0].word_count > 0


def find_passages(drawn: list[Phrase], in_tables: set[Phrase]) -> list[Passage]:
    """Return the passages that the phrases outside tables form, in the order of drawing."""
    groups: list[tuple[list[Phrase], bool]] = []  # each with its `may_continue_sentence`
    current: list[Phrase] = []
    area: Rect | None = None  # of the current passage, or None after a table
    for phrase in drawn:
        if phrase in in_tables:
            area = None
            continue
        may_continue_sentence = False
        if area and _stands_next(phrase, area, em=current[0].size):
            if not _breaks_off_as_caption(phrase, current[-1]):
                current.append(phrase)
                area = around([area, phrase.box])
                continue
            may_continue_sentence = current[-1].text[-1].islower()
        current, area = [phrase], phrase.box
        groups.append((current, may_continue_sentence))
    return [Passage(phrases, may_continue_sentence=may) for phrases, may in groups]


def _stands_next(phrase: Phrase, area: Rect, em: float) -> bool:
    """Tell whether the phrase is within the lines of a passage, or in the line right below."""
    if area.x_gap(phrase.box) >= _DEEPEST_INDENT * em:
        return False
    gap = area.y_gap(phrase.box)
    if gap < 0:
        return True
    is_same_size = abs(phrase.size - em) <= UNNOTICEABLE
    return is_same_size and phrase.midline > area.top and gap < WIDEST_LINE_GAP * em


def _breaks_off_as_caption(phrase: Phrase, before: Phrase) -> bool:
    gap = phrase.box.left - before.box.right
    is_within_line = 0 < gap < _WIDEST_GAP_IN_SENTENCE * phrase.size
    return not is_within_line and phrase.starts_caption
