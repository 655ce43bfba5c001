"""Joining the parts of a document into tables.

A part may go on from an earlier table in three ways:

- It has further rows and no header. They are added to that table.
- It has further columns, which did not fit on the page. They are added too.
- It repeats the header. It stays a table of its own, but takes the caption of the earlier one.

A part that looks like further rows, but whose keys do not count on, is made unreadable: nobody can
tell what its numbers claim. Captions that stand apart from their tables are matched up here too.

The *keys* are the whole numbers in the first column, such as the values of d. They *count on* if
they continue those of the earlier table, as 6, 7 do after 3, 4, 5. A *key header* has a heading
such as "d" or "k = 2". The *subject* is what the caller's `Vocabulary` looks for, which in an audit
is volumes. A *lone* caption has no table at it, and a lone header has no rows under it.
"""

from collections import Counter
from dataclasses import dataclass, replace

from ....model.cells import Row, Vocabulary
from ..text.phrases import common_step
from .continuation import (
    adjoins_across_break,
    fitted_to_columns,
    further_columns,
    has_similar_columns,
    keys_count_on,
    keys_of,
)
from .parts import NO_SURE_TABLE, Surroundings, TablePart
from .regions import MOST_HEADER_ROWS

_TABLES_LOOKED_BACK = 4  # Up to three other tables may stand between two parts of a table.
# If a page ends between a table and its caption, a running head and foot may stand between them.
_MOST_LINES_TO_CAPTION = 3
# A list of tables repeats a caption with other line breaks and a page number, so only this many
# characters at its start are compared.
_COMPARED_CHARACTERS = 30
# The numbers along the axis of a plot go in equal steps. It takes three to show that.
_FEWEST_NUMBERS_IN_SCALE = 3

_DOUBTFUL_SEQUEL = (
    "it may continue the table before, but has no header, and its keys do not count on"
)


@dataclass(eq=False)
class JoinedTable:
    """A table from its `first` part to its `last`.

    Each of its rows is the same list as in the part, so a cell added to one is added to both.
    """

    first: TablePart
    last: TablePart
    rows: list[Row]
    location: str
    # A dropped table is left out of the result. A lone header is dropped until rows follow it, and
    # a lone caption once its table is found.
    is_dropped: bool = False

    @property
    def surroundings(self) -> Surroundings:
        return self.first.surroundings


class Joiner:
    """Give it the parts of a file in their order with `add`, and then call `finish`."""

    def __init__(self, file_name: str, vocabulary: Vocabulary) -> None:
        self._file_name = file_name
        self._vocabulary = vocabulary
        self._tables: list[JoinedTable] = []
        self._open_tables: list[JoinedTable] = []  # those that may still go on, the latest first
        self._tables_on_page = Counter[int]()

    def add(self, part: TablePart) -> None:
        """Add the part to an earlier table, or start a table with it."""
        if part.is_lone_caption and self._give_to_table_on_page_before(part):
            return
        candidates = self._tables_it_may_continue(part)
        for table in candidates:
            if self._try_to_extend(table, part):
                return
        if part.has_key_header:
            self._find_caption_for(part, candidates)
        elif candidates and self._is_doubtful_sequel(candidates[0], part):
            part.fault, part.skip_reason = _DOUBTFUL_SEQUEL, None
        self._start_table(part)

    def finish(self) -> list[JoinedTable]:
        """Return the tables, and the captions for which no table was found."""
        tables = [table for table in self._tables if not table.is_dropped]
        for lone_caption in (table for table in tables if not table.rows):
            _give_to_turned_table(lone_caption, tables)
        return _without_repeated_captions([table for table in tables if not table.is_dropped])

    # Starting a table

    def _start_table(self, part: TablePart) -> None:
        location = self._location(part.page_number, part.table_number)
        if part.block_number:
            location += f", block {part.block_number}"
        part.rows = _located(part.rows, location)
        table = JoinedTable(part, part, list(part.rows), location)
        self._tables.append(table)
        if part.region and part.skip_reason == NO_SURE_TABLE:
            table.is_dropped = not part.region.has_aligned_numbers
        if part.rows and not table.is_dropped:
            self._tables_on_page[part.page_number] += 1
        is_likely_table = part.has_key_header or not part.skip_reason
        if part.region and not part.in_formula and is_likely_table:
            self._open_tables.insert(0, table)

    def _location(self, page_number: int, table_number: str) -> str:
        name = table_number or f"{self._tables_on_page[page_number] + 1} of the page"
        return f"{self._file_name}: page {page_number}, table {name}"

    # Which tables a part may continue

    def _tables_it_may_continue(self, part: TablePart) -> list[JoinedTable]:
        """Return the latest tables of this page and the last, unless a caption rules them out."""
        if not part.region or part.in_formula:
            return []
        self._open_tables = [
            table for table in self._open_tables if table.last.page_number >= part.page_number - 1
        ]
        fitting = [table for table in self._open_tables if _may_share_caption(table, part)]
        return fitting[:_TABLES_LOOKED_BACK]

    def _directly_follows(self, table: JoinedTable, part: TablePart) -> bool:
        return table is self._open_tables[0] and adjoins_across_break(table.last, part)

    def _key_header_of(self, rows: list[Row]) -> list[str]:
        """Return the texts of the first row with a heading such as "d" or "k = 2", if any."""
        for row in rows[:MOST_HEADER_ROWS]:
            texts = [cell.text for cell in row]
            if any(map(self._vocabulary.is_key, texts)):
                return texts
        return []

    # Further rows and further columns

    def _try_to_extend(self, table: JoinedTable, part: TablePart) -> bool:
        """Add the part to the table if it has further rows or columns, and tell whether it had."""
        location = self._location(part.page_number, table.first.table_number)
        part = replace(part, rows=_located(part.rows, location))
        new_columns = further_columns(table.last, part, self._vocabulary)
        may_be_rows = self._may_be_further_rows(table, part, may_be_columns=bool(new_columns))
        if may_be_rows and (fitted := fitted_to_columns(table.last, part)):
            table.rows.extend(fitted.rows)
            table.last = fitted
        elif new_columns:
            _add_columns(table, part, new_columns)
        else:
            return False
        table.surroundings.captions = table.surroundings.captions or part.surroundings.captions
        table.first.skip_reason = None
        table.is_dropped = False
        self._open_tables.remove(table)
        self._open_tables.insert(0, table)
        return True

    def _may_be_further_rows(
        self, table: JoinedTable, part: TablePart, *, may_be_columns: bool
    ) -> bool:
        """Tell whether the part may hold further rows of the table.

        It does not if it has a heading such as "d". Otherwise its keys decide. If they leave it
        open, as 20 does after 2, 5, 10, it must have no header and directly follow a page or
        column break.
        """
        if any(map(self._vocabulary.names_axis, _texts_at_top(part.rows))):
            return False
        counts_on = keys_count_on(table.rows, part.rows)
        if counts_on is not None:
            return counts_on
        has_header = _starts_with_words(part) or self._key_header_of(part.rows)
        return not has_header and not may_be_columns and self._directly_follows(table, part)

    def _is_doubtful_sequel(self, table: JoinedTable, part: TablePart) -> bool:
        """Tell whether a part that could not be joined to the table still looks like more of it.

        It does if it has keys but no header or caption, comes right after the table and has
        similar columns. This matters only if the table is about the subject.
        """
        if _starts_with_words(part) or part.surroundings.captions:
            return False
        is_right_below = 0 <= part.first_line - table.last.last_line <= 1
        if not is_right_below and not adjoins_across_break(table.last, part):
            return False
        if not self._key_header_of(table.rows) or not has_similar_columns(table.last, part):
            return False
        return _has_keyed_rows(part) and self._is_about_subject(table)

    def _is_about_subject(self, table: JoinedTable) -> bool:
        around = table.surroundings
        nearest = [around.text_before] if around.text_before else around.headings[-1:]
        texts = (*around.captions, *nearest, *_texts_at_top(table.rows))
        return any(map(self._vocabulary.is_subject, texts))

    # A part with a header of its own

    def _find_caption_for(self, part: TablePart, candidates: list[JoinedTable]) -> None:
        """Give the part the caption of the table that it continues, or one that was left behind."""
        own = part.surroundings
        texts = (*own.headings, own.text_before, own.text_below)
        names_subject = any(map(self._vocabulary.is_subject, texts))
        has_own_title = names_subject or bool(own.captions)
        for table in candidates:
            has_same_number = _have_same_number(table, part)
            if has_same_number and table.last.page_number == part.page_number:
                return  # They are two blocks under one caption.
            if has_same_number or self._repeats_header(table, part, has_own_title=has_own_title):
                _inherit_surroundings(table, part, names_subject=names_subject)
                return
        self._take_caption_left_behind(part)

    def _repeats_header(self, table: JoinedTable, part: TablePart, *, has_own_title: bool) -> bool:
        """Tell whether the part goes on under the same header, or with more columns of a grid.

        An example of the second is the header "k, 6, 7" after "k, 3, 4, 5".
        """
        old_header, header = self._key_header_of(table.rows), self._key_header_of(part.rows)
        follows = self._directly_follows(table, part)
        if header == old_header:
            counts_on = keys_count_on(table.rows, part.rows)
            if counts_on:
                return follows or not has_own_title
            may_go_on = counts_on is None
        else:
            has_same_corner = header[:1] == old_header[:1]
            may_go_on = has_same_corner and any(text.isdigit() for text in header)
        return may_go_on and follows and not has_own_title

    # Captions that a page break parts from their tables

    def _take_caption_left_behind(self, part: TablePart) -> None:
        """Give a part without a caption the lone caption that ends the page or column before."""
        for earlier in reversed(self._tables[-_TABLES_LOOKED_BACK:]):
            if part.surroundings.captions:
                return
            is_near = 0 < part.first_line - earlier.last.last_line <= _MOST_LINES_TO_CAPTION
            if is_near and earlier.first.is_lone_caption and not earlier.is_dropped:
                part.surroundings = earlier.surroundings
                part.table_number = earlier.first.table_number
                earlier.is_dropped = True

    def _give_to_table_on_page_before(self, caption: TablePart) -> bool:
        """Give a lone caption that opens a page to the table that ends the page before, if any."""
        if not self._open_tables:
            return False
        table = self._open_tables[0]
        is_on_later_page = caption.page_number > table.last.page_number
        is_near = caption.first_line - table.last.last_line <= _MOST_LINES_TO_CAPTION
        if not is_on_later_page or not is_near or table.surroundings.captions:
            return False
        table.surroundings.captions = caption.surroundings.captions
        return True


def _have_same_number(table: JoinedTable, part: TablePart) -> bool:
    return bool(part.table_number) and part.table_number == table.first.table_number


def _may_share_caption(table: JoinedTable, part: TablePart) -> bool:
    """Tell whether the part has no caption, or one that may be that of the table too."""
    if not part.surroundings.captions or _have_same_number(table, part):
        return True
    return part.has_caption_below and not table.surroundings.captions


def _inherit_surroundings(table: JoinedTable, part: TablePart, *, names_subject: bool) -> None:
    """Give a part the caption or the text of the table that it continues, after any of its own."""
    old, own = table.surroundings, part.surroundings
    part.table_number = part.table_number or table.first.table_number
    if own.captions:
        old.captions = old.captions or own.captions  # One under the last part is that of all.
        own.captions = tuple(dict.fromkeys(own.captions + old.captions))
    elif names_subject or (own.headings and not own.text_before):
        # Its own text may be a title, which counts first, or only a running head.
        own.headings = (*old.headings, old.text_before, *old.captions, *own.headings)
    else:
        part.surroundings = old


def _add_columns(table: JoinedTable, part: TablePart, new_columns: list[Row]) -> None:
    """Append the new cells to each row.

    The headings of further columns may come in one part, and their cells in the next. The first
    part then appends blank cells, which the second replaces.
    """
    last = table.last
    count = len(new_columns[0])
    have_headings = part.page_number == last.page_number and last.unfilled_columns == count
    for row, cells in zip(last.rows, new_columns, strict=True):
        if not have_headings:
            row.extend(cells)
        elif any(cell.text or cell.fault for cell in cells):
            row[-count:] = cells
    table.last = replace(
        last,
        page_number=part.page_number,
        last_line=part.last_line,
        unfilled_columns=count if len(part.rows) == 1 else 0,
    )


def _texts_at_top(rows: list[Row]) -> list[str]:
    return [cell.text for row in rows[:MOST_HEADER_ROWS] for cell in row]


def _starts_with_words(part: TablePart) -> bool:
    """Tell whether it starts with a header, even one whose words are not known."""
    return len({cell.text for cell in part.rows[0] if cell.text[:1].isalpha()}) > 1


def _has_keyed_rows(part: TablePart) -> bool:
    """Tell whether each row with several numbers starts with a key. A plot's scale does not."""
    phrases = part.region.phrases if part.region else []
    if len(phrases) >= _FEWEST_NUMBERS_IN_SCALE and common_step(phrases):
        return False
    rows_of_numbers = []
    for row in part.rows:
        filled = [cell for cell in row if cell.text]
        if sum(cell.text[-1].isdigit() for cell in filled) > 1:
            rows_of_numbers.append(filled)
    return bool(rows_of_numbers) and len(keys_of(rows_of_numbers)) == len(rows_of_numbers)


def _located(rows: list[Row], location: str) -> list[Row]:
    """Return the rows with the location of their table put before that of each cell."""
    return [
        [cell._replace(location=f"{location}, {cell.location}") for cell in row] for row in rows
    ]


def _give_to_turned_table(lone_caption: JoinedTable, tables: list[JoinedTable]) -> None:
    """Give an upright caption to a sideways table, if no other table of the page lacks one."""
    caption_part = lone_caption.first
    on_page = [table for table in tables if table.first.page_number == caption_part.page_number]
    match [x for x in on_page if not x.surroundings.captions and not x.first.skip_reason]:
        case [table] if table.first.quarter_turns != caption_part.quarter_turns:
            table.surroundings.captions = lone_caption.surroundings.captions
            lone_caption.is_dropped = caption_part.is_lone_caption


def _without_repeated_captions(tables: list[JoinedTable]) -> list[JoinedTable]:
    """Leave out each lone caption that repeats the caption of a table, as a list of tables does."""
    beginnings = tuple(
        table.surroundings.captions[-1][:_COMPARED_CHARACTERS]
        for table in tables
        if table.rows and table.surroundings.captions
    )

    def is_repetition(table: JoinedTable) -> bool:
        return table.first.is_lone_caption and table.surroundings.captions[0].startswith(beginnings)

    return [table for table in tables if not is_repetition(table)]
