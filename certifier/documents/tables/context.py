"""What the text around a table says of it: its title, the paragraph before it, and the headings."""

import re
from collections.abc import Sequence

from ..model.blocks import Paragraph, Role
from ..model.cells import Vocabulary
from .found import Found, Item, Unit
from .words import words_of

_LEAD = 400  # characters of a paragraph, from its end
_FRAGMENT = 25  # characters of a paragraph that only completes the one before, as "MNV(d,k) =" does
_TITLE = re.compile(r"[^a-z.\\](?!.*\. ).{0,120}[^.:;,=]")  # no sentence, nor a part of one
_LEGEND = re.compile(r"[^.:]{1,200}\.?")  # perhaps a caption that has lost its number


def add_context(items: Sequence[Item], vocabulary: Vocabulary) -> None:
    """Add to each table what stands around it among these items, the nearest first."""
    headings: dict[int, str] = {}  # by level
    before: list[Paragraph] = []  # since the last table or picture, or from the last heading on
    legend_at = None
    for i, item in enumerate(items):
        if not isinstance(item, Paragraph):
            if isinstance(item, Unit) and item.tables and not item.apart:
                lead = _lead(before)
                legend = _legend(items, i, lead, vocabulary)
                legend_at = i + 1 if legend else None
                for found in item.tables:
                    if not found.is_led:
                        _add_title(found, before)
                        found.add_context(lead)
                    found.add_context(*reversed(headings.values()), legend)
                    found.is_led = found.is_led or i > len(before) or bool(headings)
            before = []
        elif item.role is Role.HEADING:
            headings = {level: text for level, text in headings.items() if level < item.level}
            headings[item.level] = words_of([item])[:_LEAD]
            before = [item]
        elif i != legend_at:
            before.append(item)


def _lead(before: list[Paragraph]) -> str:
    """The end of the prose that leads up to a table. A box in a sentence is a part of that."""
    prose = [paragraph for paragraph in before[-9:] if paragraph.role is not Role.HEADING]
    start = max(len(prose) - 1, 0)
    while start and prose[start].in_tex and prose[start].role is Role.LABEL:
        start -= 1
    lead = words_of(prose[start:], last=_LEAD)
    return words_of(prose[start - 1 :], last=_LEAD) if start and len(lead) <= _FRAGMENT else lead


def _add_title(found: Found, before: list[Paragraph]) -> None:
    table = found.table
    if before and not (table.caption or table.title):
        text = words_of(before[-1:], last=_LEAD)
        if before[-1].role is Role.HEADING or (_TITLE.fullmatch(text) and not table.in_formula):
            found.table = table._replace(title=text)


def _legend(items: Sequence[Item], i: int, lead: str, vocabulary: Vocabulary) -> str:
    """The phrase below a table, if only that names its subject and it heads no other table."""

    def phrase_at(j: int) -> str:
        item = items[j] if j < len(items) else None
        is_prose = isinstance(item, Paragraph) and item.role in (Role.TEXT, Role.PROSE)
        text = words_of([item], last=_LEAD) if is_prose and isinstance(item, Paragraph) else ""
        return text if _LEGEND.fullmatch(text) and vocabulary.is_subject(text) else ""

    unit = items[i]
    table = unit.tables[0].table if isinstance(unit, Unit) else None
    if table is None or table.caption or table.in_formula:
        return ""
    head = " ".join(cell.text for row in table.rows[:3] for cell in row)[:_LEAD]
    heads_next = any(isinstance(x, Unit) for x in items[i + 2 : i + 3]) and not phrase_at(i + 3)
    return "" if heads_next or vocabulary.is_subject(f"{lead} {head}") else phrase_at(i + 1)
