"""Which paragraph is the caption of which table.

Captions reach their tables in three ways:

- In running text, a caption belongs to a table that it touches: `give_adjacent_captions`.
- In a group such as a float, the markup names the captions: `give_captions_of_group`.
- In a sheet or a text file, a caption is a row among the others: `cut_at_captions_below`.

To find what touches what, a document is spelled with one letter for each of its parts. A caption,
its table, a paragraph, and then a table with its caption below it are spelled "CT TC".
"""

import re
from collections.abc import Iterator, Sequence
from typing import TypeGuard

from ..model.blocks import Group, Paragraph, Picture, Role
from ..model.cells import Row, Table
from ..model.runs import Run
from ..model.wording import table_label
from .found import Found, Item, TableBlock
from .text import has_cells, line_of, words_of

_TABLE = "T"  # a table, a picture that may show one, or a row with cells
_CAPTION = "C"
_PANDOC_CAPTION = "P"  # Pandoc's captions have no number, and usually follow their table.
_WORDS = "w"  # a row of a sheet or a text that is prose
_GAP = " "  # an empty row, or any paragraph that is no caption

_CHAIN = re.compile("[CP]?(?:T[CP])+T?|[CP]T")  # tables and captions that alternate
_CAPTION_AFTER_ROWS = re.compile("T *[CP]")
_CAPTION_OR_ROWS = re.compile(
    r"""[CP] w*              # a caption, with the lines that continue it
      | T (?: [^CP]* T )?    # all the rows with cells, up to the next caption""",
    re.VERBOSE,
)

_FIGURE_LABEL = re.compile(r"\s*(fig|abb|illus|slika|listing|algor)", re.IGNORECASE)
_PANDOC_LABEL = re.compile(r"\s*(table|#\+caption)?:\s", re.IGNORECASE)  # "Table: " or ": "


def is_caption(item: Item) -> bool:
    """Tell whether an item is a paragraph that is marked or worded as the caption of a table."""
    if not isinstance(item, Paragraph):
        return False
    if item.role is Role.CAPTION:
        return bool(item.text.strip()) and not _FIGURE_LABEL.match(item.text)
    if item.in_tex:  # Converting LaTeX is slow, so a quick test comes first.
        return "{Tab" in item.text and bool(table_label(words_of([item])))
    return item.role is Role.TEXT and _is_worded_as_caption(item.text)


def is_marked_caption(item: Item) -> TypeGuard[Paragraph]:
    """Tell whether an item is a paragraph that the markup calls a caption, of whatever kind."""
    return isinstance(item, Paragraph) and item.role is Role.CAPTION


def promises_table(group: Group, caption: str) -> bool:
    """Tell whether the caption of a group is that of a table, and not of a figure or a sheet."""
    return group.is_table or bool(table_label(caption))


def _is_worded_as_caption(text: str) -> bool:
    return bool(table_label(text) or _PANDOC_LABEL.match(text))


def _letter_of_caption(caption: str) -> str:
    return _PANDOC_CAPTION if _PANDOC_LABEL.match(caption) else _CAPTION


def _pair_up(letters: str) -> dict[int, int]:
    """Return the position of each table's caption, by the position of the table.

    In "CTCT" the captions stand above their tables, and in "TCTC" below. A chain such as "TCT" does
    not show which, so it follows the document's other chains.

    >>> _pair_up("CTCT TC"), _pair_up("TCT TC")
    ({1: 0, 3: 2, 5: 6}, {0: 1, 4: 5})
    """
    chains = list(_CHAIN.finditer(letters))
    habit = sum(_vote_for_below(chain[0]) for chain in chains)
    pairs: dict[int, int] = {}
    for chain in chains:
        step = 1 if _are_captions_below(chain[0], habit) else -1
        positions = range(*chain.span())
        for position in positions:
            if letters[position] == _TABLE and position + step in positions:
                pairs[position] = position + step
    return pairs


def _vote_for_below(chain: str) -> int:
    """Return 1 if the ends of a chain show captions below, -1 if above, and 0 if neither."""
    if chain[0] == _TABLE and chain[-1] != _TABLE:
        return 1
    if chain[0] != _TABLE and chain[-1] == _TABLE:
        return -1
    return 0


def _are_captions_below(chain: str, habit: int) -> bool:
    if vote := _vote_for_below(chain) or habit:
        return vote > 0
    return chain[0] == _TABLE and _PANDOC_CAPTION in chain


# Captions in running text


def give_adjacent_captions(items: Sequence[Item]) -> list[Item]:
    """Give each table the caption that touches it, and return the items without those captions.

    A picture with the caption of a table becomes a table without rows.
    """
    items = _with_split_captions_joined(items)
    pairs = _pair_up("".join(map(_letter_of_item, items)))
    for table_at, caption_at in pairs.items():
        items[table_at] = _captioned(items[table_at], _text_of_caption(items[caption_at]))
    taken = set(pairs.values())
    return [item for position, item in enumerate(items) if position not in taken]


def _letter_of_item(item: Item) -> str:
    if isinstance(item, Paragraph):
        return _letter_of_caption(item.text) if is_caption(item) else _GAP
    return _TABLE if _can_take_caption(item) else _GAP


def _can_take_caption(item: Item) -> bool:
    if isinstance(item, TableBlock):
        return bool(item.tables) and not item.has_captions
    return isinstance(item, Picture)


def _text_of_caption(item: Item) -> str:
    return words_of([item]) if isinstance(item, Paragraph) else ""


def _captioned(item: Item, caption: str) -> Item:
    if isinstance(item, Picture) and table_label(caption):
        return TableBlock([Found(Table([], str(item.place), caption), item.place, "picture")])
    if isinstance(item, TableBlock):
        for found in item.tables:
            found.add_caption(caption)
    return item


def _with_split_captions_joined(items: Sequence[Item]) -> list[Item]:
    """Join a bare "Table 1" to the title that stands between it and its table."""
    joined: list[Item] = []
    for item in items:
        match joined[-2:]:
            case [Paragraph() as first, Paragraph() as title] if _can_take_caption(item):
                bare = first.text.strip(" .:")
                label, _number = table_label(bare) or (None, None)
                if label == bare and not is_caption(title):
                    joined[-2:] = [first._replace(runs=[Run(f"{label}. "), *title.runs])]
        joined.append(item)
    return joined


# Captions in a group


def give_captions_of_group(items: Sequence[Item], group: Group) -> None:
    """Give the marked captions among the items of a group to its tables."""
    parts = [item for item in items if is_marked_caption(item) or _has_tables(item)]
    blocks = [part for part in parts if isinstance(part, TableBlock)]
    texts = [words_of([part]) for part in parts if isinstance(part, Paragraph)]
    if len(texts) > len(blocks):  # LaTeXML may give one caption twice.
        texts = list(dict.fromkeys(texts))

    if len(texts) == len(blocks):
        captions = texts
    elif len(texts) > len(blocks):
        captions = [_as_alternatives(texts)] * len(blocks)
    else:
        captions = _shared_captions(parts)

    of_table = promises_table(group, texts[0])
    for block, caption in zip(blocks, captions, strict=True):
        for found in block.tables:
            found.add_caption(caption, of_table=of_table, borrowed=group.borrowing)


def _has_tables(item: Item) -> bool:
    return isinstance(item, TableBlock) and bool(item.tables)


def _as_alternatives(captions: list[str]) -> str:
    """Make one sentence of captions that may each be a table's, so that all of them must agree.

    >>> _as_alternatives(["Volumes. Here k = 2.", "Times."])
    'Volumes, Here k = 2, or Times'
    """
    return ", or ".join(caption.replace(". ", ", ").rstrip(".") for caption in captions)


def _shared_captions(parts: Sequence[Item]) -> list[str]:
    """Return a caption for each block of tables, where there are fewer captions than blocks.

    If the group starts with a caption, each holds for the blocks after it. Otherwise each holds
    for the blocks before it.
    """
    are_above = isinstance(parts[0], Paragraph)
    captions = []
    latest = ""
    for part in parts if are_above else reversed(parts):
        if isinstance(part, Paragraph):
            latest = words_of([part])
        else:
            captions.append(latest)
    return captions if are_above else captions[::-1]


# Captions among rows


def cut_at_captions_below(rows: list[Row]) -> Iterator[tuple[list[Row], str]]:
    """Cut rows at each caption that follows its table. Yield each part, with that caption or "".

    A caption above its table stays among the rows, where the caller takes it for a title.
    """
    letters = "".join(map(_letter_of_row, rows))
    if not _CAPTION_AFTER_ROWS.search(letters):
        yield rows, ""
        return
    start = 0
    for table, caption in _tables_with_caption_below(letters):
        end = caption.end()
        if letters.startswith(_TABLE, end):  # The lines after its first are the next one's titles.
            end = caption.start() + 1
        yield rows[start : table.end()], " ".join(map(line_of, rows[caption.start() : end]))
        start = end
    if letters[start:].strip():
        yield rows[start:], ""


def _tables_with_caption_below(letters: str) -> Iterator[tuple[re.Match[str], re.Match[str]]]:
    """Yield the rows of a table and those of its caption, if only empty rows part the two."""
    parts = list(_CAPTION_OR_ROWS.finditer(letters))
    first_letters = "".join(letters[part.start()] for part in parts)
    for table_at, caption_at in _pair_up(first_letters).items():
        table, caption = parts[table_at], parts[caption_at]
        if caption_at > table_at and not letters[table.end() : caption.start()].strip():
            yield table, caption


def _letter_of_row(row: Row) -> str:
    if has_cells(row):
        return _TABLE
    line = line_of(row)
    if _is_worded_as_caption(line):
        return _letter_of_caption(line)
    return _WORDS if line else _GAP
