"""Telling titles, header rows and body rows apart, in a grid that does not say which is which.

    Minimal volumes             a title
    d      k = 1    k = 2       a header row
    3      -4/5     -1/2        a body row

No row that is passed in here is wholly empty.
"""

import re
from enum import Enum, auto

from ...documents import Row, plain
from ..shares import is_most
from ..words.labels import NO_LABEL
from ..words.terms import LETTER, has_balanced_brackets
from .cells import is_empty, is_numeric, label_of, non_empty

# A first cell with more words than this starts a sentence. Headings such as "maximal negative
# volume" have up to three.
_MOST_WORDS_IN_HEADING = 3

# Anything between spaces with two letters in a row. It is tried only after a space, or else a long
# list such as "0,1,2,..." would be searched again from each of its characters.
_WORD = re.compile(r"(?<!\S)\S*[^\W\d]{2}\S*")
_THREE_LETTERS = re.compile(rf"(?<!\\)\b{LETTER}{{3}}")  # the start of a word, not of a command


class RowKind(Enum):
    """What a row is in its table."""

    TITLE = auto()
    HEADER = auto()
    BODY = auto()


def kind_of(
    row: Row, *, above: RowKind, below: Row, last_header: list[Row], follows_gap: bool
) -> RowKind:
    """The kind of a row, given the kind of the row above it and the cells of the row below.

    `last_header` is the latest header so far. A row `follows_gap` if an empty row stood above it.
    """
    if not _heads_blanks_below(row, below) and title_in(row):
        return RowKind.TITLE
    if _is_header(row, above, below):
        return RowKind.HEADER
    is_set_apart = above is RowKind.TITLE or follows_gap
    if not (is_set_apart and last_header):
        return RowKind.BODY
    is_header = _is_next_header(row, last_header) or _repeats_header(row, last_header[-1], below)
    return RowKind.HEADER if is_header else RowKind.BODY


def title_in(row: Row) -> str | None:
    """The text of a row that is one piece of prose, or None for any other row.

    A CSV reader cuts a title at its commas, so the pieces are joined with commas again.
    """
    cells = non_empty(row)
    if not cells or not _may_start_title(cells):
        return None
    texts = list(dict.fromkeys(cell.text for cell in cells))  # a spanning cell is repeated
    if len(texts) == 1 or _is_cut_inside_brackets(cells, texts) or _is_sentence(cells):
        return ",".join(texts)
    return None


def _may_start_title(cells: Row) -> bool:
    """Whether the first cell has a word, or is a setting such as "k = 2" or "3-increasing"."""
    first = cells[0]
    label = label_of(first)
    if first.fault or label.axes:
        return False
    if is_numeric(first) and "increasing" not in first.text.lower():
        return False
    return bool(_THREE_LETTERS.search(first.text)) or any(label.problem)


def _is_cut_inside_brackets(cells: Row, texts: list[str]) -> bool:
    """Whether the row is like "Values of MNV(d" | "2)"."""
    if has_balanced_brackets(texts[0]):
        return False
    return has_balanced_brackets("".join(texts)) or not all(map(is_numeric, cells[1:]))


def _is_sentence(cells: Row) -> bool:
    """Whether the row is like "Minimal volumes of boxes" | "computed exactly"."""
    if any(is_numeric(cell) or label_of(cell).axes for cell in cells):
        return False
    words = len(_WORD.findall(cells[0].text))
    if words == _MOST_WORDS_IN_HEADING:  # It may be a heading, so the last cell decides.
        return label_of(cells[-1]) == NO_LABEL
    return words > _MOST_WORDS_IN_HEADING


def _heads_blanks_below(row: Row, below: Row) -> bool:
    """Whether the row heads just the columns that a row of axes below it leaves blank.

    pandas prints its headers so, and the word "MNV" here is then no title:

              MNV
        d
        3    -4/5
    """
    used_below = [j for j, cell in enumerate(below) if not is_empty(cell)]
    if not used_below:
        return False
    last = used_below[-1]
    return bool(label_of(below[last]).axes) and not non_empty(row[: last + 1])


def _is_header(row: Row, above: RowKind, below: Row) -> bool:
    if _names_axes(row):
        return True
    if label_of(row[0]).has_index:  # The row starts with its own d or k.
        return False
    if not any(map(is_numeric, row)):
        has_label = any(label_of(cell) != NO_LABEL for cell in row[1:])
        is_over_axes = any(label_of(cell).axes for cell in below)
        return has_label and (above is not RowKind.BODY or is_over_axes)
    # Rising integers may be values too, so they count only where a header is due.
    if is_empty(row[0]):
        is_due = above is not RowKind.BODY
    else:
        is_due = above is RowKind.TITLE and not is_numeric(row[0])
    return is_due and _counts_upwards(non_empty(row[1:]))


def _names_axes(row: Row) -> bool:
    """Whether the row has a heading like "d", or several like "d = 4" after its first cell."""
    if any(label_of(cell).axes for cell in row):
        return True
    labels = [label_of(cell) for cell in row[1:]]
    with_d = sum(label.d is not None for label in labels)
    with_k = sum(label.k is not None for label in labels)
    return with_d > 1 or with_k > 1


def _counts_upwards(cells: Row) -> bool:
    """Whether most of the cells are integers, each greater than the one before."""
    integers = [n for cell in cells if (n := label_of(cell).integer) is not None]
    return is_most(len(integers), len(cells)) and integers == sorted(set(integers))


def _is_next_header(row: Row, last_header: list[Row]) -> bool:
    """Whether a row after a gap or a title starts another block, though it names no axis.

    It does if it holds only words, or only integers as the last header did.
    """
    cells = non_empty(row)
    if is_empty(row[0]) and all(label_of(cell).integer for cell in cells + last_header[0][1:]):
        return True
    if len(cells) == 1 or label_of(row[0]).has_index:
        return False
    return all(re.match(r"[^\W\d]|#", plain(cell.text)) and not cell.fault for cell in cells)


def _repeats_header(row: Row, header: Row, below: Row) -> bool:
    """Whether the row has the header's integers after its own corner, over a row with a key."""
    if label_of(row[0]).has_index or not below or not label_of(below[0]).has_index:
        return False
    own, earlier = ([label_of(cell).integer for cell in non_empty(x[1:])] for x in (row, header))
    return bool(own) and None not in own and own == earlier
