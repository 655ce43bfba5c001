"""Finding the lines among a document's paragraphs that are typed in rows and columns."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby

from ...model.blocks import Block, Paragraph, Role
from ...model.cells import Vocabulary
from ...model.runs import Run, split
from ..captions import is_caption
from .stretch import Stretch, has_markup

_WORD = re.compile(r"(?<!\\)\b[^\W\d_]{3,}")
_NUMBERED_EQUATION = re.compile(r"\t *\([\w.]{1,6}\)\s*$")
_ENVIRONMENT = re.compile(r"\\(begin|end) ?\{(?:table|tabular|longtable|array)[x*]?\}")
_RULE = re.compile(r"[-=+|:_ \t─-╿]{3,}")


def stretches(
    blocks: Sequence[Block], vocabulary: Vocabulary, *, in_cell: bool
) -> Iterator[Block | Stretch]:
    """The blocks, with a Stretch in the place of the lines that are typed as a table."""
    for role, group in groupby(blocks, key=lambda x: x.role if isinstance(x, Paragraph) else None):
        own = list(group)
        paragraphs = [block for block in own if isinstance(block, Paragraph)]
        if role is Role.TEXT and paragraphs[0].in_tex:  # its rows are the lines of one paragraph
            for one in paragraphs:
                yield from _in_prose([one], vocabulary, in_cell) if "\n" in one.text else [one]
        elif role is Role.TEXT:
            yield from _in_prose(paragraphs, vocabulary, in_cell)
        elif role in (Role.CODE, Role.DATA):
            for _, lines in groupby(paragraphs, key=_listing):
                stretch = Stretch(listing := list(lines), vocabulary)
                yield from [stretch] if stretch.is_table() else listing
        else:
            yield from own


def _listing(paragraph: Paragraph) -> object:
    """What the paragraphs of one listing share. A word processor may have one for each line."""
    return id(paragraph) if "\n" in paragraph.text else paragraph.place


def _in_prose(
    paragraphs: list[Paragraph], vocabulary: Vocabulary, in_cell: bool
) -> Iterator[Paragraph | Stretch]:
    """The stretches, and what is left of each paragraph between them."""
    numbered = [(i, line) for i, x in enumerate(paragraphs) for line in _lines(x)]
    marks = _row_marks([line for _, line in numbered], in_cell)
    left: list[tuple[int, Paragraph]] = []
    for are_rows, group in groupby(zip(numbered, marks, strict=True), key=lambda pair: pair[1]):
        lines = [pair for pair, _ in group]
        if are_rows and (stretch := Stretch([line for _, line in lines], vocabulary)).is_table():
            yield from _rejoined(left)
            yield stretch
            left = []
        else:
            left += lines
    yield from _rejoined(left)


def _lines(paragraph: Paragraph) -> list[Paragraph]:
    """The paragraph, cut at its line breaks. LaTeX for MathJax stays whole."""
    if not paragraph.in_tex and has_markup(paragraph.text):
        return [paragraph]
    lines = enumerate(split(paragraph.runs, "\n"))
    return [paragraph._replace(runs=runs, place=paragraph.place.below(i)) for i, runs in lines]


def _rejoined(lines: list[tuple[int, Paragraph]]) -> Iterator[Paragraph]:
    for _, group in groupby(lines, key=lambda pair: pair[0]):
        first, *rest = (line for _, line in group)
        yield first._replace(runs=[*first.runs, *(x for y in rest for x in (Run("\n"), *y.runs))])


def _row_marks(lines: list[Paragraph], in_cell: bool) -> list[bool]:
    """Whether each line may be a row. A blank line between two rows does not end their table."""
    texts = ["".join(run.text for run in line.runs if not run.hidden) for line in lines]
    marks, open_environments = [], 0
    for line, text in zip(lines, texts, strict=True):
        steps = [1 if found == "begin" else -1 for found in _ENVIRONMENT.findall(text)]
        is_source = not line.in_tex and bool(steps or open_environments or has_markup(text))
        marks.append(is_source or (_is_row(text, in_cell) and not is_caption(line)))
        open_environments = max(open_environments + sum(steps), 0)
    for i in range(1, len(lines) - 1):
        if not texts[i].strip() and re.match(r"\s*[0-9]", texts[i + 1]):
            marks[i] = marks[i - 1] and marks[i + 1]
    return marks


def _is_row(text: str, in_cell: bool) -> bool:
    """Whether the line has several fields, and is no sentence and no numbered equation."""
    line = text.strip()
    words = len(_WORD.findall(line))
    if _NUMBERED_EQUATION.search(text) or not line:
        return False
    if "\t" in line or (text[0] == "\t" and not words):
        return words <= 5 * line.count("\t") + 3
    if in_cell or (line.endswith((".", ":")) and words > 1):
        return False
    gaps = len(re.findall(r"[ \xa0]{2,}|[|│]", line))
    is_terse = bool(re.search(r"[\s,;]", line)) and len(re.findall(r"[^\W\d_]{4,}", line)) <= 1
    return bool(_RULE.fullmatch(line)) or is_terse or (gaps > 0 and words <= 3 * gaps)
