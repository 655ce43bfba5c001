"""Which paragraph is the caption of which table."""

import re
from collections.abc import Iterator, Sequence
from typing import TypeGuard

from ..model.blocks import Group, Paragraph, Picture, Role
from ..model.cells import Cell, Table
from ..model.fields import is_cut, line_of
from ..model.runs import Run
from ..model.wording import table_label
from .found import Found, Item, Unit
from .words import words_of

_FIGURE = re.compile(r"\s*(fig|abb|illus|slika|listing|algor)", re.IGNORECASE)
_PANDOC = re.compile(r"\s*(table|#\+caption)?:\s", re.IGNORECASE)  # it usually follows its table
# A document is spelled with C for a caption, P for one of pandoc's, T for a table, and a space.
_CHAIN = re.compile("[CP]?(?:T[CP])+T?|[CP]T")


def is_caption(paragraph: Paragraph) -> bool:
    """Whether it is marked or worded as the caption of a table."""
    if paragraph.role is Role.CAPTION:
        return bool(paragraph.text.strip()) and not _FIGURE.match(paragraph.text)
    if paragraph.in_tex:
        return "{Tab" in paragraph.text[:40] and bool(table_label(words_of([paragraph])))
    return paragraph.role is Role.TEXT and _is_worded(paragraph.text)


def is_marked(item: Item) -> TypeGuard[Paragraph]:
    """Whether it is a paragraph that the markup calls a caption."""
    return isinstance(item, Paragraph) and item.role is Role.CAPTION


def _is_worded(text: str) -> bool:
    return bool(table_label(text) or _PANDOC.match(text))


def _letter(caption: str) -> str:
    return "P" if _PANDOC.match(caption) else "C"


def _paired(letters: str) -> dict[int, int]:
    """The position of each table's caption, by the position of the table.

    In an unbroken chain of captions and tables, the ends show whether captions stand above or
    below. Where they do not, the other chains decide.

    >>> _paired("CTCT TC"), _paired("TCT TC")
    ({1: 0, 3: 2, 5: 6}, {0: 1, 4: 5})
    """
    chains = list(_CHAIN.finditer(letters))
    # 1 if a chain starts with a table and ends with a caption, and -1 if it is the other way round
    signs = [chain[0].startswith("T") - chain[0].endswith("T") for chain in chains]
    pairs: dict[int, int] = {}
    for chain, sign in zip(chains, signs, strict=True):
        below = (sign or sum(signs) or ("P" in chain[0] and chain[0][0] == "T")) > 0
        for pair in re.finditer("T[CP]" if below else "[CP]T", chain[0]):
            first, second = chain.start() + pair.start(), chain.start() + pair.start() + 1
            pairs |= {first: second} if below else {second: first}
    return pairs


def take_adjacent(items: Sequence[Item]) -> list[Item]:
    """Give each table the caption that stands next to it, and return the other items.

    A picture with a table's caption becomes a table without rows.
    """
    items = _with_whole_captions(items)
    pairs = _paired("".join(map(_letter_of, items)))
    for position, at in pairs.items():
        item, paragraph = items[position], items[at]
        caption = words_of([paragraph]) if isinstance(paragraph, Paragraph) else ""
        if isinstance(item, Picture) and table_label(caption):
            items[position] = Unit(
                [Found(Table([], str(item.place), caption), item.place, "picture")]
            )
        for found in item.tables if isinstance(item, Unit) else ():
            found.add_caption(caption)
    taken = set(pairs.values())
    return [item for i, item in enumerate(items) if i not in taken]


def _letter_of(item: Item) -> str:
    if isinstance(item, Paragraph):
        return _letter(item.text) if is_caption(item) else " "
    return "T" if isinstance(item, Picture) or (item.tables and not item.has_captions) else " "


def _with_whole_captions(items: Sequence[Item]) -> list[Item]:
    """Join a bare "Table 1" to the title that stands between it and its table."""
    joined: list[Item] = []
    for item in items:
        match joined[-2:]:
            case [Paragraph() as label, Paragraph() as title] if _letter_of(item) == "T":
                bare = label.text.strip(" .:")
                if (table_label(bare) or [None])[0] == bare and not is_caption(title):
                    joined[-2:] = [label._replace(runs=[Run(f"{bare}. "), *title.runs])]
        joined.append(item)
    return joined


def promises_table(group: Group, caption: str) -> bool:
    """Whether the caption of a group is that of a table, and not of a figure or a sheet."""
    return group.is_table or bool(table_label(caption))


def share_out(items: Sequence[Item], group: Group) -> None:
    """Give the captions of a group to its tables.

    They stand above their tables if the group starts with one, and below otherwise.
    """
    parts = [x for x in items if is_marked(x) or (isinstance(x, Unit) and x.tables)]
    texts = [words_of([part]) for part in parts if isinstance(part, Paragraph)]
    units = [part for part in parts if isinstance(part, Unit)]
    if len(texts) > len(units):  # LaTeXML may give one twice
        texts = list(dict.fromkeys(texts))
    if len(texts) == len(units):
        captions = texts
    elif len(texts) > len(units):  # read as one sentence, they must agree
        captions = [", or ".join(x.replace(". ", ", ").rstrip(".") for x in texts)] * len(units)
    elif isinstance(parts[0], Paragraph):
        captions = list(_latest_captions(parts))
    else:
        captions = list(_latest_captions(parts[::-1]))[::-1]
    of_table = promises_table(group, "".join(texts[:1]))
    for unit, caption in zip(units, captions, strict=True):
        for found in unit.tables:
            found.add_caption(caption, of_table=of_table, borrowed=group.borrowing)


def _latest_captions(parts: Sequence[Item]) -> Iterator[str]:
    """For each unit, the last caption before it."""
    caption = ""
    for part in parts:
        if isinstance(part, Paragraph):
            caption = words_of([part])
        else:
            yield caption


def cut_below_captions(rows: list[list[Cell]]) -> Iterator[tuple[list[list[Cell]], str]]:
    """The rows of a text or a sheet, cut at each caption that follows its table, with that caption.

    A caption above its table stays among the rows, as a title.
    """
    marks = "".join(map(_mark, rows))
    if not re.search("T *[CP]", marks):
        yield rows, ""
        return
    # A stretch is a caption with the lines that run on from it, or all the cells up to the next.
    stretches = list(re.finditer("[CP]w*|T(?:[^CP]*T)?", marks))
    start = 0
    for position, at in sorted(_paired("".join(x[0][0] for x in stretches)).items()):
        table, caption = stretches[position], stretches[at]
        if at > position and not marks[table.end() : caption.start()].strip():
            # If cells follow at once, the lines after the caption's first are their titles.
            heads_next = marks[caption.end() : caption.end() + 1] == "T"
            end = caption.start() + 1 if heads_next else caption.end()
            yield rows[start : table.end()], " ".join(map(line_of, rows[caption.start() : end]))
            start = end
    if marks[start:].strip():
        yield rows[start:], ""


def _mark(row: list[Cell]) -> str:
    """The letter of a caption or a table, w for other words, or a space for an empty row."""
    if is_cut(row):
        return "T"
    line = line_of(row)
    return _letter(line) if _is_worded(line) else "w" if line else " "
