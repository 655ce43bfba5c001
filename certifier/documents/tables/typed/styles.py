"""From plain text to tables, by finding the style in which each paragraph is typed.

A style is named by its separator: a tab, a semicolon, a comma, a bar or a space. Each one that
occurs in the text is tried, and the one whose fields make most sense is kept. So "4;-1,29" is cut
at its semicolon, which gives two numbers, and not at its comma, which gives "4;-1".
"""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from ....kernel.errors import InputError
from ...model import limits
from ...model.blocks import Place
from ...model.cells import Row, Table, Vocabulary
from ...model.fields import field_text, has_bars, makes_sense
from ...model.limits import LONGEST_LINE, LONGEST_PHRASE, SAMPLE, Budget
from ...model.spelling import plain
from .aligned import cut_at_spaces
from .barred import cut_at_bars
from .delimited import cut_at_delimiter
from .printouts import without_decorations
from .records import Line, Record, paragraphs_and_gaps
from .splitting import split_into_tables

_BARS = "|"
_SPACES = " "
_STYLES = ("\t", ";", ",", _BARS, _SPACES)  # Of two that are equally good, the earlier is taken.

_DECLARED_SEPARATOR = re.compile(r'"?sep=(.)"?(?=\n)', re.IGNORECASE)  # the first line, for Excel
_SPREADSHEET_ERROR = re.compile(r"#[A-Z][A-Z/0]*[!?]")  # #DIV/0! starts a row, and no comment.
_COMMENT = re.compile(r"# *[^\W\d]{2}")  # "# Computed on Monday"

# Trying the styles is slow. After this many paragraphs, the others keep the style before them.
_MOST_STYLED_PARAGRAPHS = 500


class _Section(NamedTuple):
    """Successive lines in one style."""

    style: str
    lines: list[Line]


class _Score(NamedTuple):
    """How well a style cuts some lines. Scores compare as tuples, and the greater is the better."""

    finds_axis: bool  # The separator sets off a heading, such as the "d" of "d;MNV".
    balance: int  # The fields that make sense outnumber the others by this many.


def read_plain_text(text: str, place: Place, vocabulary: Vocabulary, cells: Budget) -> list[Table]:
    """Return the tables of a text that starts at this place."""
    text = without_decorations(text)
    declared = _DECLARED_SEPARATOR.match(text)
    if declared:
        text = text[declared.end() :]
    lines = [Line(*numbered) for numbered in enumerate(text.split("\n"), start=place.line or 1)]
    limits.CELLS.check(sum(not line.is_blank for line in lines))  # Refuse before the slow part.
    sections = [_Section(declared[1], lines)] if declared else _sections(lines, vocabulary)

    rows: list[Row] = []
    for section in sections:
        for row in _rows(section, place.file, vocabulary):
            cells.spend(len(row))
            if row or (rows and rows[-1]):  # One empty row stands for a gap of any height.
                rows.append(row)
    semicolons = any(section.style == ";" for section in sections)
    return [table._replace(semicolons=semicolons) for table in split_into_tables(rows, vocabulary)]


def _rows(section: _Section, file: str, vocabulary: Vocabulary) -> Iterator[Row]:
    """Yield the rows of a section. A row without any text has no cells."""
    for record in _cut(section.lines, section.style, vocabulary):
        fields = record.fields
        if _is_comment(fields, vocabulary):  # It may be a title, so it is put together again.
            fields = [section.style.join(field for field in fields if field)]
        place = Place(file, record.line)
        row = [place.cell(field_text(field), record.fault) for field in fields]
        yield row if any(cell.text.strip() for cell in row) else []


def _is_comment(fields: list[str], vocabulary: Vocabulary) -> bool:
    """Tell a comment from a header that starts with "#", as those of NumPy and gnuplot do."""
    if not fields or not _COMMENT.match(fields[0]) or _SPREADSHEET_ERROR.fullmatch(fields[0]):
        return False
    return not any(map(vocabulary.names_axis, [fields[0].removeprefix("#"), *fields]))


def _sections(lines: list[Line], vocabulary: Vocabulary) -> list[_Section]:
    """Cut the lines wherever a paragraph makes more sense in another style than the one before."""
    sections = [_Section(_best_style(lines, None, vocabulary), [])]
    filled_lines = sum(not line.is_blank for line in lines)
    styled = 0
    for paragraph in paragraphs_and_gaps(lines):
        may_differ = 1 < len(paragraph) < filled_lines
        if may_differ and not paragraph[0].is_blank and styled < _MOST_STYLED_PARAGRAPHS:
            styled += 1
            style = _best_style(paragraph, sections[-1].style, vocabulary)
            if style != sections[-1].style:
                sections.append(_Section(style, []))
        sections[-1].lines.extend(paragraph)
    return sections


def _best_style(lines: list[Line], current: str | None, vocabulary: Vocabulary) -> str:
    """Return the style that suits the lines. The `current` one stays, unless another is better."""
    filled = islice((line for line in lines if not line.is_blank), SAMPLE)
    sample = [Line(line.number, line.text[:LONGEST_LINE]) for line in filled]
    text = "".join(line.text for line in sample)
    styles = [style for style in _STYLES if _occurs(style, text)]
    styles.append(current or ",")
    scores = {style: _score(sample, style, vocabulary) for style in dict.fromkeys(styles)}
    best = max(scores, key=lambda style: scores[style])
    if current and (scores[best] <= scores[current] or scores[best].balance <= 0):
        return current
    return best


def _occurs(style: str, text: str) -> bool:
    return has_bars(text) if style == _BARS else style in text


def _score(sample: list[Line], style: str, vocabulary: Vocabulary) -> _Score:
    fields: list[str] = []
    with suppress(InputError):  # A style that fails is judged by the lines before the failure.
        for record in _cut(sample, style, vocabulary):
            if len(record.fields) > 1:
                fields += [field for field in record.fields[:SAMPLE] if field.strip()]
    texts = (plain(field_text(field[:LONGEST_PHRASE])) for field in fields)
    # Spaces set off every word, so they would find a "d" in any sentence.
    finds_axis = style != _SPACES and any(map(vocabulary.names_axis, texts))
    sensible = sum(makes_sense(field, vocabulary) for field in fields)
    senseless = len(fields) - sensible
    return _Score(finds_axis, sensible - senseless)


def _cut(lines: list[Line], style: str, vocabulary: Vocabulary) -> Iterable[Record]:
    if style == _BARS:
        return cut_at_bars(lines, vocabulary)
    if style == _SPACES:
        return cut_at_spaces(lines, vocabulary)
    return cut_at_delimiter(lines, style)
