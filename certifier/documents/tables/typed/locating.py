"""Finding the lines among a document's paragraphs that may be typed in rows and columns.

Preformatted text is a candidate as a whole. In running text, a table may start in the middle of one
paragraph and go on through several others. So those paragraphs are cut into lines, successive lines
that may be rows become a candidate, and the other lines are put together again.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from ...model.blocks import Block, Paragraph, Role
from ...model.cells import Vocabulary
from ...model.runs import Run, split_runs
from ..captions import is_caption
from .lines import TypedLines, has_pasted_latex

# A line with more words than these is a sentence. A tab is a surer sign of a cell than spaces are.
_MOST_WORDS_PER_TAB = 5
_MOST_WORDS_PER_GAP = 3

_WORD = re.compile(r"(?<!\\)\b[^\W\d_]{3,}")  # Shorter ones are variables, and \frac is none.
_LONG_WORD = re.compile(r"[^\W\d_]{4,}")  # It is longer than a heading such as "MNV".
_GAP = re.compile(r"[ \xa0]{2,}|[|│]")
_RULE = re.compile(r"[-=+|:_ \t─-╿]{3,}")
_EQUATION_NUMBER = re.compile(r"\t *\([\w.]{1,6}\)\s*$")  # a tab, and then (2.1)
_TABLE_ENVIRONMENT = re.compile(r"\\(begin|end) ?\{(?:table|tabular|longtable|array)[x*]?\}")


class _Line(NamedTuple):
    """A line of running text, as a paragraph of its own."""

    paragraph: Paragraph
    origin: int  # This is the index of the paragraph from which it was cut.


def with_typed_tables(
    blocks: Sequence[Block], vocabulary: Vocabulary, *, in_cell: bool
) -> Iterator[Block | TypedLines]:
    """Yield the blocks, with TypedLines in the place of the lines that are typed as a table."""
    for role, group in groupby(blocks, key=_role_of):
        alike = list(group)
        paragraphs = [block for block in alike if isinstance(block, Paragraph)]
        if role in (Role.CODE, Role.DATA):
            yield from _in_listings(paragraphs, vocabulary)
        elif role is Role.TEXT and paragraphs[0].in_tex:
            yield from _in_latex(paragraphs, vocabulary, in_cell)
        elif role is Role.TEXT:
            yield from _in_running_text(paragraphs, vocabulary, in_cell)
        else:
            yield from alike


def _role_of(block: Block) -> Role | None:
    return block.role if isinstance(block, Paragraph) else None


def _in_listings(
    paragraphs: list[Paragraph], vocabulary: Vocabulary
) -> Iterator[Paragraph | TypedLines]:
    for _, group in groupby(paragraphs, key=_listing_of):
        listing = list(group)
        candidate = TypedLines(listing, vocabulary)
        if candidate.has_table():
            yield candidate
        else:
            yield from listing


def _listing_of(paragraph: Paragraph) -> object:
    """Return what the paragraphs of one listing share. In Word, each of its lines may be one."""
    return id(paragraph) if "\n" in paragraph.text else paragraph.place


def _in_latex(
    paragraphs: list[Paragraph], vocabulary: Vocabulary, in_cell: bool
) -> Iterator[Paragraph | TypedLines]:
    """Search each paragraph alone, since in LaTeX the rows of a table are lines of one."""
    for paragraph in paragraphs:
        if "\n" in paragraph.text:
            yield from _in_running_text([paragraph], vocabulary, in_cell)
        else:
            yield paragraph


def _in_running_text(
    paragraphs: list[Paragraph], vocabulary: Vocabulary, in_cell: bool
) -> Iterator[Paragraph | TypedLines]:
    """Yield the typed tables, and what is left of each paragraph between them."""
    lines = [
        _Line(line, origin)
        for origin, paragraph in enumerate(paragraphs)
        for line in _cut_into_lines(paragraph)
    ]
    may_be_row = _possible_rows([line.paragraph for line in lines], in_cell)
    prose: list[_Line] = []
    for may_be_rows, indices in groupby(range(len(lines)), key=lambda i: may_be_row[i]):
        successive = [lines[i] for i in indices]
        if may_be_rows:
            candidate = TypedLines([line.paragraph for line in successive], vocabulary)
            if candidate.has_table():
                yield from _rejoined(prose)
                yield candidate
                prose = []
                continue
        prose += successive
    yield from _rejoined(prose)


def _cut_into_lines(paragraph: Paragraph) -> list[Paragraph]:
    """Cut a paragraph at its line breaks. Pasted LaTeX, such as that for MathJax, stays whole."""
    if not paragraph.in_tex and has_pasted_latex(paragraph.text):
        return [paragraph]
    return [
        paragraph._replace(runs=runs, place=paragraph.place.below(offset))
        for offset, runs in enumerate(split_runs(paragraph.runs, "\n"))
    ]


def _rejoined(lines: list[_Line]) -> Iterator[Paragraph]:
    """Put the lines that came from one paragraph together again."""
    for _, group in groupby(lines, key=lambda line: line.origin):
        first, *others = (line.paragraph for line in group)
        runs = list(first.runs)
        for other in others:
            runs += [Run("\n"), *other.runs]
        yield first._replace(runs=runs)


def _possible_rows(lines: list[Paragraph], in_cell: bool) -> list[bool]:
    """Tell for each line whether it may belong to a table."""
    texts = [_printed(line) for line in lines]
    verdicts = []
    open_environments = 0  # These are of pasted LaTeX, all of whose lines belong to its table.
    for line, text in zip(lines, texts, strict=True):
        sides = _TABLE_ENVIRONMENT.findall(text)
        if not line.in_tex and (sides or open_environments or has_pasted_latex(text)):
            verdicts.append(True)
        else:
            verdicts.append(_may_be_row(text, in_cell) and not is_caption(line))
        open_environments = max(open_environments + sides.count("begin") - sides.count("end"), 0)

    # A blank line between two rows does not end their table, if the second starts with a digit.
    for i in range(1, len(lines) - 1):
        if not texts[i].strip() and re.match(r"\s*[0-9]", texts[i + 1]):
            verdicts[i] = verdicts[i - 1] and verdicts[i + 1]
    return verdicts


def _printed(line: Paragraph) -> str:
    return "".join(run.text for run in line.runs if not run.hidden)


def _may_be_row(text: str, in_cell: bool) -> bool:
    """Tell whether a line has several fields, and is no sentence and no numbered equation."""
    line = text.strip()
    if not line or _EQUATION_NUMBER.search(text):
        return False
    words = len(_WORD.findall(line))
    if "\t" in line or (text.startswith("\t") and not words):
        return words <= _MOST_WORDS_PER_TAB * line.count("\t") + _MOST_WORDS_PER_GAP
    if in_cell:  # Within a cell only tabs make a table, since its lines are short anyway.
        return False
    if line.endswith((".", ":")) and words > 1:
        return False
    gaps = len(_GAP.findall(line))
    if gaps and words <= _MOST_WORDS_PER_GAP * gaps:
        return True
    is_terse = bool(re.search(r"[\s,;]", line)) and len(_LONG_WORD.findall(line)) <= 1
    return is_terse or bool(_RULE.fullmatch(line))
