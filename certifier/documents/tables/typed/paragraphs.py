"""Parting the rows of a text file into tables, each with its titles and the prose before it."""

import re
from itertools import groupby

from ...model.cells import Cell, Table, Vocabulary
from .fields import is_number

Row = list[Cell]
_BELOW = re.compile(r"\s*(?:table|#\+caption)?:\s(.*)", re.IGNORECASE)  # pandoc's captions
_NUMBERED = re.compile(r"tab\w*\.? ?[0-9]", re.IGNORECASE)
_CONTEXT = 6  # lines


def tables_in(rows: list[Row], vocabulary: Vocabulary) -> list[Table]:
    """A paragraph with a header of its own starts a table. An empty row stands for a gap."""
    tables: list[Table] = []
    prose: list[Row] = []  # since the last table
    earlier: list[str] = []
    has_data = False
    for paragraph in (list(group) for filled, group in groupby(rows, key=bool) if filled):
        below = _BELOW.fullmatch(_line(paragraph[-1]))
        if below and tables and not prose and len(paragraph) == 1:
            tables[-1] = tables[-1].under(below[1])
            continue
        first = next((row for row in paragraph if _is_cut(row)), None)
        if first is None:
            prose += paragraph
            continue
        numbered = any(_NUMBERED.match(_line(row)) for row in (*prose, paragraph[0]))
        if not tables or (has_data and (numbered or _is_header(first, vocabulary))):
            lead = [_line(row) for row in prose if _is_aside(row, vocabulary)]
            prose = [row for row in prose if not _is_aside(row, vocabulary)]
            context = (*lead[:-_CONTEXT:-1], *earlier[:-_CONTEXT:-1])
            tables.append(Table([], (prose or paragraph)[0][0].location, context=context))
            has_data = False
        has_data = has_data or any(_is_data(row, vocabulary) for row in paragraph)
        tables[-1].rows.extend([*prose, [], *paragraph] if tables[-1].rows else prose + paragraph)
        if below:
            tables[-1] = tables[-1].under(below[1])
        earlier += [_line(row) for row in prose + paragraph[:_CONTEXT] if not _is_cut(row)]
        prose = []
    if prose and not tables:
        return [Table(prose, prose[0][0].location)]
    for table in tables[-1:]:
        table.rows.extend(prose)
    return tables


def _line(row: Row) -> str:
    return " ".join(cell.text.strip() for cell in row).strip()


def _is_cut(row: Row) -> bool:
    """Whether it has cells, rather than being a line of text."""
    texts = [cell.text.strip() for cell in row if cell.text.strip()]
    return any(map(is_number, texts[:2])) or (len(texts) > 1 and texts[0].count(" ") < 2)


def _is_header(row: Row, vocabulary: Vocabulary) -> bool:
    texts = [cell.text for cell in row[:20]]
    if any(map(vocabulary.names_axis, texts)):
        return True
    return not any(map(is_number, texts)) and not vocabulary.is_key(texts[0])


def _is_data(row: Row, vocabulary: Vocabulary) -> bool:
    return any(is_number(cell.text) for cell in row[:20]) and not _is_header(row, vocabulary)


def _is_aside(row: Row, vocabulary: Vocabulary) -> bool:
    """Whether a line before a table is running text, and so no title of it."""
    line = _line(row)
    return line.endswith(".") and not (
        line.lower().startswith("tab") or vocabulary.is_subject(line)
    )
