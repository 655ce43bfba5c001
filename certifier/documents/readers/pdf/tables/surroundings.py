"""The text around a table without a caption: its headings, and what stands before and below it."""

from math import inf

from ....model.cells import Vocabulary
from ..text.geometry import Rect
from ..text.passages import Passage
from .parts import Surroundings
from .regions import Region

_WIDEST_GAP_TO_TEXT_BELOW = 1.5  # ems; a text that is further down is the next paragraph
_LONGEST_LEFT_SIDE = 11  # characters; a text with "=" right after so few is a displayed equation


class ProseOfPage:
    """The passages of a page that caption nothing, and the sure tables that stand among them."""

    def __init__(self, prose: list[Passage], tables: list[Region], vocabulary: Vocabulary) -> None:
        self._prose = prose
        self._tables = tables
        self._vocabulary = vocabulary

    def around(self, region: Region, from_page_before: str, *, has_header: bool) -> Surroundings:
        """Return the text around a region.

        `from_page_before` is the text that ends the page before, if the region opens its page.
        """
        own_phrases = set(region.phrases)
        prose = [passage for passage in self._prose if not own_phrases.issuperset(passage.phrases)]
        other_tables = [table.box for table in self._tables if table is not region]
        before = _passages_above(region, prose, other_tables)
        before += self._announcement_elsewhere(region, prose, before)
        text_before = before[-1].ending if before else from_page_before
        if not has_header:
            # Such numbers may be a diagram, so only a text that points right at them is about them.
            return Surroundings(text_before=text_before if text_before.endswith((":", "=")) else "")

        text_below = _text_below(region.box, prose, other_tables)
        if not before:
            return Surroundings(text_before=text_before, text_below=text_below)
        *earlier, nearest = before
        if nearest.is_heading_for(region.size):
            outer = [x.text for x in _last_heading(earlier, region) if x.size > nearest.size]
            return Surroundings(headings=(*outer, text_before), text_below=text_below)
        headings = _titles_among(earlier, region)
        if not self._vocabulary.is_subject(text_before):  # It may be only a running head.
            headings.insert(0, from_page_before)
        return Surroundings(
            headings=tuple(headings), text_before=text_before, text_below=text_below
        )

    def _announcement_elsewhere(
        self, region: Region, prose: list[Passage], above: list[Passage]
    ) -> list[Passage]:
        """Return the passage just before, if it names the subject but is not above the table.

        It may stand beside the table, or at the foot of the column before.
        """
        drawn_before = [passage for passage in prose if passage.order < region.order]
        if not drawn_before:
            return []
        last = drawn_before[-1]
        is_elsewhere = last not in above and last.box.bottom > region.box.top
        return [last] if is_elsewhere and self._vocabulary.is_subject(last.ending) else []


def _last_heading(passages: list[Passage], region: Region) -> list[Passage]:
    """Return the last of the passages that looks like a heading, in a list of one or none."""
    return [passage for passage in passages if passage.is_heading_for(region.size)][-1:]


def _titles_among(passages: list[Passage], region: Region) -> list[str]:
    """Return the last heading, and the last passage too if it is one line, as a title may be."""
    titles = _last_heading(passages, region)
    if passages and len(passages[-1].lines) == 1 and passages[-1] not in titles:
        titles.append(passages[-1])
    return [title.text for title in titles]


def _passages_above(region: Region, prose: list[Passage], tables: list[Rect]) -> list[Passage]:
    """Return the passages between the region and the next table above it, the nearest last."""
    box = region.box
    tables_above = [x for x in tables if x.bottom < box.top and x.x_overlap(box) > 0]
    ceiling = max((table.bottom for table in tables_above), default=-inf)
    higher = [x for x in prose if ceiling < x.box.top and x.box.bottom < box.top + x.size / 2]
    off_to_one_side = _may_be_flush_left(higher, region, prose)

    def is_straight_above(passage: Passage) -> bool:
        return passage.box.x_overlap(box) > 0

    above = [x for x in higher if is_straight_above(x) or x in off_to_one_side]
    return sorted(above, key=lambda x: (round(x.box.bottom), is_straight_above(x), x.order))


def _may_be_flush_left(higher: list[Passage], region: Region, prose: list[Passage]) -> set[Passage]:
    """Return the passages that lead to a table even if they are short and it is centred.

    They are the last one before it, and the first of the page, which is the title of a slide.
    """
    drawn_before = [passage for passage in higher if passage.order < region.order]
    first_of_page = [passage for passage in drawn_before if passage is prose[0]]
    return {*first_of_page, *drawn_before[-1:]}


def _text_below(box: Rect, prose: list[Passage], tables: list[Rect]) -> str:
    """Return the first sentence of a text that is centred right under the box, like a caption."""
    for passage in prose:
        gap = passage.box.y_gap(box)
        is_right_below = (
            passage.box.top > box.top and gap < _WIDEST_GAP_TO_TEXT_BELOW * passage.size
        )
        if not is_right_below or not passage.is_centred_on(box):
            continue
        is_equation = "=" in passage.text[: _LONGEST_LEFT_SIDE + 1]
        if not is_equation and gap < _gap_to_next_table(passage.box, tables):
            first_sentence, _, _ = passage.text.partition(". ")
            return first_sentence
    return ""


def _gap_to_next_table(box: Rect, tables: list[Rect]) -> float:
    below = [table for table in tables if table.x_overlap(box) > 0 and table.top > box.top]
    return min((box.y_gap(table) for table in below), default=inf)
