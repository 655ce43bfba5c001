"""Parting the rows of a text into tables, each with its titles and the prose before it.

We ran the solver twice.     a remark, which becomes the context of the table after it

Table 1: MNV                 a title, which stays among the rows of its table
d,value
4,-9/7

5,-32/13                     more rows of the same table

d,MPV                        a header after some data, which starts the next table
4,2
"""

from collections.abc import Iterator
from itertools import groupby

from ...model.cells import Row, Table, Vocabulary
from ...model.fields import is_number
from ...model.limits import SAMPLE
from ...model.wording import table_label
from ..captions import cut_at_captions_below
from ..text import has_cells, line_of

# A table's context has this many lines of remarks, which is about a paragraph, and as many titles
# of earlier tables.
_CONTEXT_LINES = 5


def split_into_tables(rows: list[Row], vocabulary: Vocabulary) -> Iterator[Table]:
    """Yield the tables in rows of cells. An empty row stands for a gap between two paragraphs."""
    earlier_titles: list[str] = []
    for part, caption in cut_at_captions_below(rows):
        tables = _Splitter(earlier_titles, vocabulary).split(part)
        if tables:
            tables[-1] = tables[-1].under(caption)
        yield from tables


class _Splitter:
    """Collects paragraphs into tables. It adds their titles to `earlier_titles`."""

    def __init__(self, earlier_titles: list[str], vocabulary: Vocabulary) -> None:
        self._earlier_titles = earlier_titles
        self._vocabulary = vocabulary
        self._tables: list[Table] = []
        self._prose: list[Row] = []  # These lines stand since the last paragraph with cells.
        self._has_data = False  # The last table has more than a header.

    def split(self, rows: list[Row]) -> list[Table]:
        for is_filled, group in groupby(rows, key=bool):
            if is_filled:
                self._add_paragraph(list(group))
        if self._tables:
            self._tables[-1].rows.extend(self._prose)
        elif self._prose:
            self._tables.append(Table(self._prose, self._prose[0][0].location))
        return self._tables

    def _add_paragraph(self, paragraph: list[Row]) -> None:
        if not any(map(has_cells, paragraph)):
            self._prose += paragraph
            return
        if self._starts_table(paragraph):
            self._start_table(paragraph)
        else:
            self._tables[-1].rows.extend([*self._prose, [], *paragraph])
        self._has_data = self._has_data or any(map(self._is_data, paragraph))
        top = self._prose + paragraph[: _CONTEXT_LINES + 1]
        self._earlier_titles += [line_of(row) for row in top if not has_cells(row)]
        self._prose = []

    def _starts_table(self, paragraph: list[Row]) -> bool:
        """Tell whether a paragraph is the first, or has a caption or a header after some data."""
        if not self._tables:
            return True
        if not self._has_data:
            return False
        if any(table_label(line_of(row)) for row in (*self._prose, paragraph[0])):
            return True
        return self._is_header(next(filter(has_cells, paragraph)))

    def _start_table(self, paragraph: list[Row]) -> None:
        remarks = [line_of(row) for row in self._prose if self._is_remark(row)]
        self._prose = [row for row in self._prose if not self._is_remark(row)]
        context = (
            *reversed(remarks[-_CONTEXT_LINES:]),
            *reversed(self._earlier_titles[-_CONTEXT_LINES:]),
        )
        rows = self._prose + paragraph
        self._tables.append(Table(rows, rows[0][0].location, context=context))
        self._has_data = False

    def _is_header(self, row: Row) -> bool:
        texts = [cell.text for cell in row[:SAMPLE]]
        if any(map(self._vocabulary.names_axis, texts)):
            return True
        return not any(map(is_number, texts)) and not self._vocabulary.is_key(texts[0])

    def _is_data(self, row: Row) -> bool:
        return any(is_number(cell.text) for cell in row[:SAMPLE]) and not self._is_header(row)

    def _is_remark(self, row: Row) -> bool:
        """Tell whether a line before a table is a sentence about something else, and no title."""
        line = line_of(row)
        return line.endswith(".") and not (table_label(line) or self._vocabulary.is_subject(line))
