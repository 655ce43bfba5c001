"""Captions whose lines are too far apart, or too different in size, to form one passage.

    Table 2                             TABLE II
                                 Maximal negative volumes
    Maximal Negative Volumes

The first is the double-spaced style of the APA, and the second that of the IEEE. A caption that is
unfinished takes in the lines under it, if they clearly end: at a table, or at a wider gap. Prose
that happens to follow a caption runs on instead.
"""

from math import inf

from ....model.wording import table_label, without_table_label
from ..text.geometry import UNNOTICEABLE, Rect
from ..text.passages import WIDEST_LINE_GAP, Passage
from .growth import CLEAR_DIFFERENCE

# All in ems.
_WIDEST_GAP = 3  # between its lines; double spacing with a space after each paragraph leaves 2.1
_WIDEST_GAP_TO_TABLE = 4  # It has the space above the table added.
_SHORTEST_FULL_LINE = 20  # A shorter line was ended on purpose, even in a page of two columns.

_MOST_FURTHER_PASSAGES = 3  # More lines at even gaps are double-spaced prose.


def with_captions_completed(passages: list[Passage], tables: list[Rect]) -> list[Passage]:
    """Return the passages, with each caption joined to those that are its further lines."""
    result = []
    position = 0
    while position < len(passages):
        passage = passages[position]
        position += 1
        if table_label(passage.text) and not passage.may_continue_sentence:
            further = _further_lines(passage, passages[position:], tables)
            passage = Passage([phrase for x in (passage, *further) for phrase in x.phrases])
            position += len(further)
        result.append(passage)
    return result


def _further_lines(caption: Passage, following: list[Passage], tables: list[Rect]) -> list[Passage]:
    """Return the first few of the following passages if they complete the caption, or else none."""
    # What stands between the caption of one table and the next table is that table's own title.
    may_end_at_table = _is_only_label(caption) or not _is_right_under_table(caption, tables)
    last = caption
    for count, passage in enumerate(following[:_MOST_FURTHER_PASSAGES], start=1):
        if not _stands_under(last, passage, tables) or not _reads_on(last, passage):
            break
        after = following[count] if count < len(following) else None
        if _is_right_over_table(passage, after, tables):
            return following[:count] if may_end_at_table else []
        if _ends_clearly(last, passage, after):
            return following[:count]
        last = passage
    return []


def _is_only_label(passage: Passage) -> bool:
    return not without_table_label(passage.text)


def _stands_under(upper: Passage, lower: Passage, tables: list[Rect]) -> bool:
    """Tell whether the two are flush left or centred alike, close, and with no table between."""
    is_flush = abs(upper.box.left - lower.box.left) < UNNOTICEABLE
    is_centred = abs(upper.box.centre_x - lower.box.centre_x) < UNNOTICEABLE
    between = upper.box._replace(top=upper.box.bottom, bottom=lower.box.top)
    is_close = -UNNOTICEABLE < between.height < _WIDEST_GAP * upper.size
    return (is_flush or is_centred) and is_close and not any(map(between.meets, tables))


def _reads_on(upper: Passage, lower: Passage) -> bool:
    """Tell whether the upper passage is only a label, or a full line that breaks off."""
    announces_something_else = lower.phrases[0].starts_caption or lower.text.endswith(":")
    if announces_something_else or lower.phrases[0].is_numeric:
        return False
    if _is_only_label(upper):
        return True
    # The lines of one text are evenly spaced. If these two are apart, then so are all the others.
    are_single_lines = len(upper.lines) == len(lower.lines) == 1
    is_full = upper.box.width > _SHORTEST_FULL_LINE * upper.size
    return are_single_lines and is_full and not upper.text.endswith(".")


def _is_right_under_table(caption: Passage, tables: list[Rect]) -> bool:
    above = [table for table in tables if table.top < caption.box.top]
    return any(table.y_gap(caption.box) < _WIDEST_GAP * caption.size for table in above)


def _is_right_over_table(passage: Passage, after: Passage | None, tables: list[Rect]) -> bool:
    """Tell whether a table comes next under the passage, before the text that is drawn after it."""
    widest_gap = min(_WIDEST_GAP_TO_TABLE * passage.size, _gap_down_to(after, passage))
    below = [table for table in tables if table.top > passage.box.top]
    return any(table.y_gap(passage.box) < widest_gap for table in below)


def _ends_clearly(before: Passage, passage: Passage, after: Passage | None) -> bool:
    """Tell whether the passage is nearer to the caption than to what follows, and no paragraph."""
    em = before.size
    gap = before.box.y_gap(passage.box)
    is_paragraph = len(passage.lines) > 1 and gap >= WIDEST_LINE_GAP * em
    return not is_paragraph and _gap_down_to(after, passage) > gap + CLEAR_DIFFERENCE * em


def _gap_down_to(after: Passage | None, passage: Passage) -> float:
    """Return the gap to the next passage. It is infinite if that is not further down the page."""
    if after is None or after.box.top <= passage.box.top:
        return inf
    return after.box.y_gap(passage.box)
