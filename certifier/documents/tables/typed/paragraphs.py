"""Parting the rows of a text into tables, each with its titles and the prose before it."""

from collections.abc import Iterator
from itertools import groupby

from ...model.cells import Row, Table, Vocabulary
from ...model.fields import is_cut, is_number, line_of
from ...model.wording import table_label
from ..captions import cut_below_captions

_CONTEXT = 5  # lines


def tables_in(rows: list[Row], vocabulary: Vocabulary) -> Iterator[Table]:
    """The tables in rows of cells. An empty row stands for a gap."""
    earlier: list[str] = []  # the titles of the tables so far
    for part, caption in cut_below_captions(rows):
        tables = _parted(part, earlier, vocabulary)
        yield from tables[:-1]
        yield from (table.under(caption) for table in tables[-1:])


def _parted(rows: list[Row], earlier: list[str], vocabulary: Vocabulary) -> list[Table]:
    """A paragraph with a header or a caption of its own starts a table."""
    tables: list[Table] = []
    prose: list[Row] = []  # since the last table
    has_data = False
    for paragraph in (list(group) for filled, group in groupby(rows, key=bool) if filled):
        first = next((row for row in paragraph if is_cut(row)), None)
        if first is None:
            prose += paragraph
            continue
        captioned = any(table_label(line_of(row)) for row in (*prose, paragraph[0]))
        if not tables or (has_data and (captioned or _is_header(first, vocabulary))):
            lead = [line_of(row) for row in prose if _is_aside(row, vocabulary)]
            prose = [row for row in prose if not _is_aside(row, vocabulary)]
            context = (*reversed(lead[-_CONTEXT:]), *reversed(earlier[-_CONTEXT:]))
            tables.append(Table([], (prose or paragraph)[0][0].location, context=context))
            has_data = False
        has_data = has_data or any(_is_data(row, vocabulary) for row in paragraph)
        tables[-1].rows.extend([*prose, [], *paragraph] if tables[-1].rows else prose + paragraph)
        earlier += [line_of(row) for row in prose + paragraph[: _CONTEXT + 1] if not is_cut(row)]
        prose = []
    if prose and not tables:
        return [Table(prose, prose[0][0].location)]
    for table in tables[-1:]:
        table.rows.extend(prose)
    return tables


def _is_header(row: Row, vocabulary: Vocabulary) -> bool:
    texts = [cell.text for cell in row[:20]]
    if any(map(vocabulary.names_axis, texts)):
        return True
    return not any(map(is_number, texts)) and not vocabulary.is_key(texts[0])


def _is_data(row: Row, vocabulary: Vocabulary) -> bool:
    return any(is_number(cell.text) for cell in row[:20]) and not _is_header(row, vocabulary)


def _is_aside(row: Row, vocabulary: Vocabulary) -> bool:
    """Whether a line before a table is running text, and so no title of it."""
    line = line_of(row)
    return line.endswith(".") and not (table_label(line) or vocabulary.is_subject(line))
