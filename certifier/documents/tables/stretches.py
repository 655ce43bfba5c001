"""Tables that were typed as paragraphs: with tabs, with spaces, or as pasted source."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby

from ..readers.word.blocks import Block, Paragraph
from .captions import is_caption

_WORD = re.compile(r"(?<!\\)\b[^\W\d_]{3,}")
_NUMBERED_EQUATION = re.compile(r"\t *\([\w.]{1,6}\)\s*$")
_SOURCE = re.compile(r"\\(begin|end) ?\{(?:table|tabular|longtable|array)[x*]?\}")
# A number beside a tab, or two with no word between them.
_FIGURES = re.compile(r"[0-9] *\t|\t\W{0,9}[0-9]|[0-9][^\w\n]{0,40}[ \xa0,;|│][^\w\n]{0,40}[0-9]")
_RULE = re.compile(r"[-=+|:_ \t─-╿]{3,}")


def stretches(blocks: Sequence[Block], *, in_cell: bool) -> Iterator[Block | list[Paragraph]]:
    """The blocks, with each stretch of lines that may be a table as one list."""
    lines = [line for block in blocks for line in _lines(block)]
    marks = list(_marks(lines, in_cell))
    for i in range(1, len(lines) - 1):  # a blank line between rows does not end the table
        following = lines[i + 1]
        goes_on = isinstance(following, Paragraph) and re.match(r"\s*[0-9]", following.text)
        if is_blank(lines[i]) and goes_on and marks[i - 1] and marks[i + 1]:
            marks[i] = True
    for marked, group in groupby(zip(lines, marks, strict=True), key=lambda pair: pair[1]):
        found = [line for line, _ in group]
        rows = [line for line in found if isinstance(line, Paragraph)]
        text = "\n".join(row.text for row in rows)
        if marked and (_SOURCE.search(text) or (len(rows) > 1 and _FIGURES.search(text))):
            yield rows
        else:
            yield from found


def is_blank(block: Block) -> bool:
    """Whether it is a paragraph that prints nothing."""
    is_empty = isinstance(block, Paragraph) and not (block.has_picture or block.fault)
    return is_empty and isinstance(block, Paragraph) and not block.text.strip()


def tabbed_fields(texts: list[str]) -> tuple[list[list[str]], bool]:
    """The fields between tabs, and whether they are sure to stand in these columns.

    Two tabs in a row may leave a cell empty, or may only be needed to reach the next column.

    >>> tabbed_fields(["d\\tlong heading", "3\\t\\t1"])
    ([['d', 'long heading'], ['3', '1']], True)
    """
    each = [[field.strip() for field in text.rstrip().split("\t")] for text in texts]
    filled = [[field for field in row if field] for row in each]
    if len({len(row) for row, all_of in zip(filled, each, strict=True) if all_of[1:]}) == 1:
        return filled, True
    indent = min(row.index(next(filter(None, row), "")) for row in each)
    each = [row[indent:] for row in each]
    widest = max(map(len, each))
    return each, any(len(row) == widest and all(row[1:]) for row in each)


def _lines(block: Block) -> Iterator[Block]:
    if isinstance(block, Paragraph) and block.level is None:
        first, *rest = block.text.split("\n")
        if not is_caption(block) or any(_is_row(line, in_cell=True) for line in rest):
            yield block._replace(text=first)
            role = "" if block.role == "caption" else block.role
            yield from (block._replace(text=line, role=role) for line in rest)
            return
    yield block


def _marks(lines: list[Block], in_cell: bool) -> Iterator[bool]:
    """Whether each line may be a row."""
    open_environments = 0
    for line in lines:
        if not isinstance(line, Paragraph) or line.level is not None:
            open_environments = 0
            yield False
            continue
        steps = [1 if found == "begin" else -1 for found in _SOURCE.findall(line.text)]
        is_row = line.role != "contents" and not is_caption(line) and _is_row(line.text, in_cell)
        yield bool(steps or open_environments or is_row or (line.role == "code" and not in_cell))
        open_environments = max(open_environments + sum(steps), 0)


def _is_row(text: str, in_cell: bool) -> bool:
    """Whether the line has several fields, and is no sentence and no numbered equation."""
    line = text.strip()
    words = len(_WORD.findall(line))
    if _NUMBERED_EQUATION.search(text) or not line:
        return False
    if "\t" in line or (text[0] == "\t" and not words):
        return words <= 5 * line.count("\t") + 3
    gaps = len(re.findall(r"[ \xa0]{2,}|[|│]", line))
    if in_cell or (line.endswith((".", ":")) and words > 1):
        return False
    fields = re.split(r"[\s,;]+", line)
    is_terse = len(fields) > 1 and len(re.findall(r"[^\W\d_]{4,}", line)) <= 1
    return bool(_RULE.fullmatch(line)) or is_terse or 0 < words <= 3 * gaps or words == 0 < gaps
