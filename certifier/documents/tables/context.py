"""What the text around a table says of it.

    Results                         a heading
    For k = 2 we get these values:  the introduction, which is the paragraph before the table
    d  value
    4  -1
    Minimal volumes.                a legend, which is a caption that has no "Table 1"

The context of this table is its introduction, its heading and its legend, in that order. A heading
or a short line right above a table is also its title.
"""

import re
from collections.abc import Sequence

from ..model.blocks import Paragraph, Role
from ..model.cells import Table, Vocabulary
from ..model.limits import LONGEST_PHRASE
from .found import Found, Item, TableBlock
from .text import words_of

# This many characters of a paragraph are kept. Its last two or three sentences introduce a table.
_LONGEST_CONTEXT = 400
# A paragraph as short as "MNV(d,k) =" only completes the one before it, so both are kept.
_LONGEST_FRAGMENT = 25
# A sentence is cut into paragraphs at each box in it. It has no more pieces than this.
_MOST_PIECES = 9
# A title fits on one line of a page.
_LONGEST_TITLE = 120
# The header of a table lies within this many rows.
_HEADER_ROWS = 3

_TITLE = re.compile(  # Running times
    r"""[^a-z.\\]        # It does not continue a sentence,
        (?! .* \.\  ) .*  # has no full stop within it,
        [^.:;,=]         # and does not end as a sentence or a part of one does.""",
    re.VERBOSE,
)
_LEGEND = re.compile(r"[^.:]+\.?")  # one phrase or sentence, which does not announce anything


def add_context(items: Sequence[Item], vocabulary: Vocabulary) -> None:
    """Add to each table what stands around it among these items, the nearest first."""
    headings: dict[int, str] = {}  # These are by level, from the highest.
    before: list[Paragraph] = []  # These stand since the last table or picture, or heading.
    legend_at = None
    for position, item in enumerate(items):
        if isinstance(item, Paragraph):
            if item.role is Role.HEADING:
                headings = _with_heading(headings, item)
                before = [item]
            elif position != legend_at:
                before.append(item)
            continue
        if isinstance(item, TableBlock) and item.tables and not item.apart:
            introduction = _introduction(before)
            legend = _legend(item.tables[0].table, introduction, items, position, vocabulary)
            legend_at = position + 1 if legend else None
            # If all the items so far are plain paragraphs, those further out may introduce it too.
            is_cut_off = position > len(before) or bool(headings)
            for found in item.tables:
                _add_introduction(found, introduction, before)
                found.add_context(*reversed(headings.values()), legend)
                found.is_cut_off |= is_cut_off
        before = []


def _with_heading(headings: dict[int, str], heading: Paragraph) -> dict[int, str]:
    """Return the headings that hold after this one. It ends those of its own level and below."""
    higher = {level: text for level, text in headings.items() if level < heading.level}
    return higher | {heading.level: words_of([heading])[:_LONGEST_CONTEXT]}


def _introduction(before: list[Paragraph]) -> str:
    """Return the end of the prose that leads up to a table."""
    prose = [part for part in before[-_MOST_PIECES:] if part.role is not Role.HEADING]
    start = max(len(prose) - 1, 0)
    while start > 0 and prose[start].in_tex and prose[start].role is Role.ITEM:
        start -= 1  # A box of LaTeX is a part of the sentence before it.
    text = words_of(prose[start:], last=_LONGEST_CONTEXT)
    if start > 0 and len(text) <= _LONGEST_FRAGMENT:
        return words_of(prose[start - 1 :], last=_LONGEST_CONTEXT)
    return text


def _add_introduction(found: Found, introduction: str, before: list[Paragraph]) -> None:
    """Give a table the text right before it, and a title if it has no caption."""
    if found.is_cut_off:
        return
    table = found.table
    if before and not table.caption and not table.title:
        found.table = table._replace(title=_title(before[-1], table))
    found.add_context(introduction)


def _title(above: Paragraph, table: Table) -> str:
    """Return the text of the paragraph right above a table if it is a title, and "" if not."""
    text = words_of([above], last=_LONGEST_CONTEXT)
    if above.role is Role.HEADING:
        return text
    is_title = len(text) <= _LONGEST_TITLE and _TITLE.fullmatch(text) and not table.in_formula
    return text if is_title else ""


def _legend(
    table: Table, introduction: str, items: Sequence[Item], position: int, vocabulary: Vocabulary
) -> str:
    """Return the phrase below the table at this position, if only that phrase names its subject.

    If another table follows, the phrase may head that one. It then counts only if that table has a
    legend of its own.
    """
    if table.caption or table.in_formula:
        return ""
    legend = _subject_phrase(_item_at(items, position + 1), vocabulary)
    if not legend:
        return ""
    after_legend = position + 2
    is_table_next = isinstance(_item_at(items, after_legend), TableBlock)
    if is_table_next and not _subject_phrase(_item_at(items, after_legend + 1), vocabulary):
        return ""
    header = " ".join(cell.text for row in table.rows[:_HEADER_ROWS] for cell in row)
    return "" if vocabulary.is_subject(f"{introduction} {header[:_LONGEST_CONTEXT]}") else legend


def _item_at(items: Sequence[Item], position: int) -> Item | None:
    return items[position] if position < len(items) else None


def _subject_phrase(item: Item | None, vocabulary: Vocabulary) -> str:
    """Return the text of an item, if that is one phrase about the caller's subject."""
    if not isinstance(item, Paragraph) or item.role not in (Role.TEXT, Role.PROSE):
        return ""
    text = words_of([item], last=_LONGEST_CONTEXT)
    is_phrase = len(text) <= LONGEST_PHRASE and _LEGEND.fullmatch(text)
    return text if is_phrase and vocabulary.is_subject(text) else ""
