"""Cutting a grid into blocks, each with one header: stacked ones, and ones side by side."""

import re
from collections.abc import Iterable, Iterator
from itertools import pairwise, zip_longest
from typing import NamedTuple

from ...documents import MIXED, Cell, Table, plain
from ...documents import Row as Row
from ..words.labels import NO_LABEL, Label, is_whole, loose_heading, read_label
from ..words.prose import read_prose

_NUMERIC = re.compile(rf"(Fraction)?[-+(\[≈{MIXED} ]*\.?[0-9]")
_DEPTH = 6  # the most header rows, and the most titles, that a block keeps


class Block(NamedTuple):
    """A rectangle of header rows and body rows, and the title rows above it, the nearest first."""

    titles: list[str]
    header: list[Row]
    body: list[Row]
    row_axis: str | None = None  # from a label that stands beside the rows
    is_log: bool = False  # each row named its own fields, as in "d = 4, MNV = -1"


def label_of(cell: Cell | None) -> Label:
    """The cell's label, which is empty if it has no meaning as one."""
    return (read_label(cell.text) if cell and not cell.fault else None) or NO_LABEL


def is_empty(cell: Cell) -> bool:
    """Whether nothing at all is printed in it."""
    return not cell.fault and not plain(cell.text)


def is_numeric(cell: Cell) -> bool:
    """Whether it starts as a number does."""
    return bool(_NUMERIC.match(plain(cell.text)))


def look_like_volumes(cells: Iterable[Cell]) -> bool:
    """Whether some are negative or fractions, which times and counts never are."""
    return any(is_numeric(cell) and re.search("^-|/", plain(cell.text)) for cell in cells)


def blocks_of(table: Table) -> Iterator[Block]:
    """The blocks in reading order. Rows that have no header yield a block without one."""
    after_gap = {
        id(cell) for above, row in pairwise(table.rows) if all(map(is_empty, above)) for cell in row
    }
    for part in _separated(_unwrapped(filled(table.rows))):
        for block in _stacked(part, after_gap):
            yield from _side_by_side(_with_row_numbers(_with_heading(block, table)))


def filled(rows: list[Row]) -> list[Row]:
    """The rows in which something is printed."""
    return [row for row in rows if not all(map(is_empty, row))]


def columns_of(rows: list[Row]) -> list[Row]:
    """The columns, in which a short row has empty cells."""
    return [list(column) for column in zip_longest(*rows, fillvalue=Cell("", ""))]


def _unwrapped(rows: list[Row]) -> list[Row]:
    """Join a tuple that runs on in the next row, as a long list of vertex values does."""
    result: list[Row] = []
    for row in rows:
        pairs = list(zip(result[-1], row, strict=False)) if result else []
        shared = [above for above, below in pairs if not is_empty(above) and not is_empty(below)]
        if shared and len(row) <= len(result[-1]) and all(_is_open(x.text) for x in shared):
            joined = [below if is_empty(above) else _joined(above, below) for above, below in pairs]
            result[-1] = joined + result[-1][len(row) :]
        else:
            result.append(row)
    return result


def _is_open(text: str) -> bool:
    return text.count("(") > text.count(")") and text.count(",") > 1 and len(text) < 10_000


def _joined(above: Cell, below: Cell) -> Cell:
    return above._replace(text=f"{above.text} {below.text}", fault=above.fault or below.fault)


def _separated(rows: list[Row]) -> Iterator[list[Row]]:
    """The grid, cut at each empty column that has a header naming an axis on both sides."""
    used = {j for row in rows for j, cell in enumerate(row) if not is_empty(cell)}
    named = {j for row in rows[:20] for j, cell in enumerate(row) if label_of(cell).axes}
    parts: list[list[int]] = [[]]
    for j in sorted(used):
        if j - 1 not in used and j in named and named & set(parts[-1]):
            parts.append([])
        parts[-1].append(j)
    shared: list[Row] = []  # a title that stands over the first part only is about all of them
    for columns in parts:
        cut = filled([[row[j] for j in columns if j < len(row)] for row in rows])
        if cut and _title(cut[0]):
            shared, cut = cut[:1], cut[1:]
        yield shared + cut


def _stacked(rows: list[Row], after_gap: set[int]) -> Iterator[Block]:
    """A header row after a body starts a new block. After a title alone, the header stays.

    `after_gap` has the ids of the cells below an empty row.
    """
    rows, row_axis = _without_side_label(rows)
    block, before = Block([], [], [], row_axis), "title"
    for row, following in zip(rows, [*rows[1:], []], strict=False):
        title = None if _heads_blank(row, following) else _title(row)
        parted = before == "title" or id(row[0]) in after_gap
        heads = _is_header(row, following, before) or (parted and _starts_anew(row, block.header))
        kind = "title" if title else "header" if heads else "body"
        if kind != "body" and block.body:
            yield block
            block = block._replace(body=[])
        if title:
            first, *rest = (
                block.titles if before == "title" and block.titles else ["", *block.titles]
            )
            block = block._replace(titles=[f"{first}\f{title}"[:2000], *rest][:_DEPTH])
        elif kind == "header":
            above = block.header if before == "header" else []
            block = block._replace(header=[*above, row][-_DEPTH:])
        else:
            block.body.append(row)
        before = kind
    if block.body:
        yield block


def _heads_blank(row: Row, following: Row) -> bool:
    """Whether it heads the columns that the row of axes below it leaves blank, as in pandas."""
    filled_at = [j for j, cell in enumerate(row) if not is_empty(cell)]
    below = [j for j, cell in enumerate(following) if not is_empty(cell)]
    return bool(below and filled_at[0] > below[-1] and label_of(following[below[-1]]).axes)


def _starts_anew(row: Row, header: list[Row]) -> bool:
    """After a gap or a title, any words are a header. So are numbers like those of the last."""
    cells = [cell for cell in row if not is_empty(cell)]
    if not header:
        return False
    if is_empty(row[0]) and all(label_of(cell).number for cell in (*cells, *header[0][1:])):
        return True
    words = all(re.match(r"[^\W\d]|#", plain(cell.text)) and not cell.fault for cell in cells)
    return len(cells) > 1 and words and not label_of(row[0]).is_indexed


def _with_heading(block: Block, table: Table) -> Block:
    """Rows like "d = 2 | -1/3" need no header, if a caption names what they list."""
    if block.header or not read_prose(table.caption).quantity:
        return block
    if not all(len(row) == 2 and label_of(row[0]).d for row in block.body):
        return block
    key, value = block.body[0]
    return block._replace(header=[[key._replace(text="d"), value._replace(text="value")]])


def loosely_headed(block: Block, caption: str, *, lone: bool) -> Block | None:
    """The block with its unknown headings of numbers read as those of values, if they can be.

    Headings like "LP minimum" say which extreme they list. One that does not, like "Objective",
    counts only if it is the `lone` candidate, and that is allowed.
    """
    if not block.header:
        return None
    *upper, header = block.header
    key = next((j for j, cell in enumerate(header) if label_of(cell).axes), 0)
    if all(label_of(cell).is_indexed for cell in header[key + 1 :] if not is_empty(cell)):
        lines = [row[key:] for row in block.body if row[key:]]
    else:
        lines = columns_of([header, *block.body])
    unknown = [
        head
        for head, *cells in lines
        if label_of(head) == NO_LABEL and not is_empty(head) and any(map(is_numeric, cells))
    ]
    loose = {x: text for x in unknown if not x.fault and (text := loose_heading(x.text, caption))}
    telling = {cell: text for cell, text in loose.items() if text != "value"}
    if not (chosen := telling or (loose if lone and len(loose) == 1 else {})):
        return None
    header, *body = (
        [cell._replace(text=chosen[cell]) if cell in chosen else cell for cell in row]
        for row in (header, *block.body)
    )
    return block._replace(header=[*upper, header], body=body)


def _with_row_numbers(block: Block) -> Block:
    """R and others leave out the corner above a first column that counts the rows."""
    if not block.header or {len(row) - 1 for row in block.body} != {max(map(len, block.header))}:
        return block
    counts = [label_of(row[0]).number for row in block.body]
    counted = counts in ([*range(len(counts))], [*range(1, len(counts) + 1)])
    if not counted or any(is_empty(row[-1]) for row in block.body):
        return block
    if len(label_of(block.header[-1][0]).axes) != 1 or label_of(block.header[-1][-1]).is_indexed:
        return block
    return block._replace(header=[[row[0]._replace(text=""), *row] for row in block.header])


def _without_side_label(rows: list[Row]) -> tuple[list[Row], str | None]:
    """Drop a first column that holds nothing but a k or a d, set beside the numbered rows."""
    if not any(len(row) > 2 and label_of(row[1]).number is not None for row in rows):
        return rows, None
    firsts = [row[0] for row in rows if not _title(row)]
    axes = {label_of(cell).axes for cell in firsts if not is_empty(cell)}
    if axes in ({("d",)}, {("k",)}) and is_empty(firsts[0]):
        return filled([row if _title(row) else row[1:] for row in rows]), axes.pop()[0]
    return rows, None


def _title(row: Row) -> str | None:
    """The text of a row that is one piece of prose, which CSV may have cut at its commas."""
    cells = [cell for cell in row if not is_empty(cell)]
    texts = list(dict.fromkeys(cell.text for cell in cells))
    if not cells or cells[0].fault or label_of(cells[0]).axes:
        return None
    if not re.search(r"(?<!\\)\b[^\W\d_]{3}", texts[0]) and not any(label_of(cells[0]).subject):
        return None
    if is_numeric(cells[0]) and "increasing" not in texts[0].lower():
        return None
    in_brackets = not is_whole(texts[0]) and not all(map(is_numeric, cells[1:]))
    in_brackets |= not is_whole(texts[0]) and is_whole("".join(texts))
    words = [len(re.findall(r"\S*[^\W\d]{2}\S*", text)) for text in texts]
    prose = words[0] > 3 or (words[0] > 2 and label_of(cells[-1]) == NO_LABEL)
    sentence = prose and not any(label_of(cell).axes for cell in cells)
    if len(texts) == 1 or in_brackets or (sentence and not any(map(is_numeric, cells))):
        return ",".join(texts)
    return None


def _is_header(row: Row, following: Row, before: str) -> bool:
    """`before` is the kind of the row above: "title", "header" or "body"."""
    first, rest = label_of(row[0]), [label_of(cell) for cell in row[1:] if not is_empty(cell)]
    if first.axes or any(label.axes for label in rest):
        return True
    if max(sum(x.d is not None for x in rest), sum(x.k is not None for x in rest)) > 1:
        return True
    if first.is_indexed:
        return False
    if not any(map(is_numeric, row)):
        leads = before != "body" or any(label_of(cell).axes for cell in following)
        return leads and any(label != NO_LABEL for label in rest)
    numbers = [label.number for label in rest if label.number is not None]
    counts_up = 2 * len(numbers) > len(rest) and numbers == sorted(set(numbers))
    if is_empty(row[0]):
        return counts_up and before != "body"
    return counts_up and before == "title" and not is_numeric(row[0])


def _side_by_side(block: Block) -> Iterator[Block]:
    """Cut the block wherever its header names the same axis again."""
    cuts, seen, before = [0], set[str](), set[str]()
    width = max(map(len, block.header + block.body))
    for j in range(width):
        labels = [label_of(row[j]) for row in block.header if j < len(row)]
        numbered = any(label.number is not None for label in labels)
        axes = set() if numbered else {axis for label in labels for axis in label.axes}
        if axes & seen and axes != before:
            cuts.append(j)
            seen = set()
        seen, before = seen | axes, axes
    for start, end in zip(cuts, [*cuts[1:], width], strict=True):
        if body := filled([row[start:end] for row in block.body]):
            header = filled([row[start:end] for row in block.header])
            yield block._replace(header=header, body=body)
