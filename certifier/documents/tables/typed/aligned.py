"""Plain text whose columns are set off by spaces, as pandas, R, tabulate and pandoc write it.

A space may part two columns, or two words of one cell, and a cell may be blank:

     d  min volume   MPV
     3                 1
     4        -9/7     2

So counting words would put the 1 under "min". Instead, the text is first divided into tables, and
each table is cut into fields in several ways, in this order:

1. at the pieces of its rule, which is a line such as "--  ------" under the header;
2. at the right ends of its headings, if the numbers are flush right with them;
3. at the gaps that run down through all its rows;
4. by counting: the n-th phrase or word of each line goes into the n-th column.

A phrase is a run of words with single spaces between them. The first cut without a flaw is kept, or
else the one with the fewest. A flaw is a sign of a wrong cut, such as a field "4 -9/7" that is
neither a number nor a label, or a column without a heading.

The result has a record, which is a list of fields, for each line. A line that does not fit the
columns is kept with a fault: a message which says that its fields may be in the wrong columns.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from ...model import limits
from ...model.cells import Vocabulary
from ...model.fields import is_number
from ...model.limits import SAMPLE
from . import columns
from .columns import PHRASE, WORD, Column
from .line_kinds import FEWEST_FLUSH_COLUMNS, LineKind, Surroundings, kind_of_line
from .records import Line, Record, count_flaws, width_of, with_wrapped_cells_joined

_MISALIGNED = "its row has blanks, and is not lined up with the others"
# The limit on cells can be tested exactly only after cutting, which is slow. So a text is refused
# at once if it has more words than this many times that limit.
_MOST_WORDS_PER_CELL = 4


@dataclass
class _AlignedTable:
    """Successive lines that share their columns, each with its kind."""

    lines: list[tuple[Line, LineKind]] = field(default_factory=list)
    has_data: bool = False
    key_end: int = 0  # The position at which the key, or first word, of the last data row ends.

    def add(self, line: Line, kind: LineKind) -> None:
        self.lines.append((line, kind))
        if kind is LineKind.DATA and (key := WORD.search(line.text)):
            self.has_data = True
            self.key_end = key.end()

    @property
    def last_kind(self) -> LineKind:
        return self.lines[-1][1] if self.lines else LineKind.BLANK

    def of_kind(self, *kinds: LineKind) -> list[Line]:
        return [line for line, kind in self.lines if kind in kinds]

    def ends_before(self, line: Line, kind: LineKind) -> bool:
        """Tell whether a line starts the next table. A table without data never ends."""
        if not self.has_data:
            return False
        if kind is LineKind.RULE:
            return self.last_kind in (LineKind.BLANK, LineKind.PROSE)
        if kind is LineKind.DATA:
            # Numbers under a title are the next table's header, such as "2  3  4" for the values
            # of d, if they start to the right of this table's keys.
            return self.last_kind is LineKind.PROSE and columns.indent_of(line.text) > self.key_end
        return kind is LineKind.HEADER


def cut_at_spaces(lines: list[Line], vocabulary: Vocabulary) -> list[Record]:
    """Return the records of the lines, with an empty one before each table to set it apart.

    The vocabulary tells which words the caller expects in a header, such as "d" or "MNV".
    """
    limits.CELLS.check(sum(len(line.text.split()) for line in lines) // _MOST_WORDS_PER_CELL)
    # pandas ends the header with a backslash when a wide table goes on further down.
    lines = [Line(line.number, line.text.expandtabs().removesuffix(" \\")) for line in lines]
    records: list[Record] = []
    for table in _tables(lines, vocabulary):
        own = _Cutter(table, vocabulary).best_cut()
        own += [Record(line.number, [line.text]) for line in table.of_kind(LineKind.PROSE)]
        own += [Record(line.number, []) for line in table.of_kind(LineKind.BLANK)]
        own.sort(key=lambda record: record.line)
        first_line, _ = table.lines[0]
        records += [Record(first_line.number, []), *with_wrapped_cells_joined(own)]
    return records


def _tables(lines: list[Line], vocabulary: Vocabulary) -> Iterator[_AlignedTable]:
    """Divide the lines into tables."""
    table = _AlignedTable()
    for i, line in enumerate(lines):
        below = lines[i + 1].text if i + 1 < len(lines) else ""
        around = Surroundings(table.last_kind, below, table.has_data)
        kind = kind_of_line(line.text, around, vocabulary)
        if table.ends_before(line, kind):
            yield table
            table = _AlignedTable()
        table.add(line, kind)
    if table.lines:
        yield table


class _Cutter:
    """The ways to cut the header and the data of one table into fields."""

    def __init__(self, table: _AlignedTable, vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        self._rules = table.of_kind(LineKind.RULE)
        self._header = table.of_kind(LineKind.HEADER)
        self._data = table.of_kind(LineKind.DATA)
        self._rows = table.of_kind(LineKind.HEADER, LineKind.DATA)
        # The main line of the header is the one with the most words, and the lowest of those.
        # In the other lines of the header, one heading may span several columns.
        self._main_header = max(reversed(self._header), key=_count_words, default=Line(0, ""))
        self._other_headers = set(self._header) - {self._main_header}

    def best_cut(self) -> list[Record]:
        """Return the first cut that has no flaw, or else the first of those with the fewest."""
        tried = []
        for cut in self._cuts():
            flaws = count_flaws(cut, self._vocabulary) + _count_misfits(cut)
            if not flaws:
                return cut
            tried.append((flaws, cut))
        _, best = min(tried, key=lambda flaws_and_cut: flaws_and_cut[0])
        return best

    def _cuts(self) -> Iterator[list[Record]]:
        """Yield the cuts, the most trusted first."""
        header = self._main_header.text
        data = [line.text for line in self._data]

        ruled = max((columns.under_rule(rule.text) for rule in self._rules), key=len, default=[])
        if len(ruled) > 1:
            yield self._by_position(self._rows, ruled)

        flush = columns.flush_right(header, data)
        if len(flush) >= FEWEST_FLUSH_COLUMNS:
            yield self._by_position(self._rows, flush)
            if self._is_surely_flush(flush):
                return

        if any("  " in line.text for line in self._rows):
            yield self._by_position(self._rows, columns.covered_by_text(header, data, PHRASE))
            yield self._by_position(self._rows, columns.covered_by_text(header, data, WORD))

        yield self._by_count(PHRASE)
        yield self._by_count(WORD)

    def _is_surely_flush(self, flush: list[Column]) -> bool:
        """Tell whether the cut at the headings' right ends is so sure that no other need be tried.

        It is if the header has one line and the data have no flaw. An unknown heading counts as a
        flaw, but no other cut would mend it. A heading of several labels, such as "MNV MPV", does
        leave doubt: it may be two headings, of which the first stands over a blank column.
        """
        if len(self._header) != 1:
            return False
        for column in flush:
            words = WORD.findall(self._main_header.text[column.start : column.end])
            if len(words) > 1 and all(map(self._vocabulary.is_label, words)):
                return False
        return not count_flaws(self._by_position(self._data, flush), self._vocabulary)

    def _by_position(self, lines: list[Line], layout: list[Column]) -> list[Record]:
        return [self._line_by_position(line, layout) for line in lines]

    def _line_by_position(self, line: Line, layout: list[Column]) -> Record:
        """Put each word into the column that it touches. A line that does not fit gets a fault."""
        fields = [""] * len(layout)
        for phrase in PHRASE.finditer(line.text):
            placed = columns.words_by_column(phrase, layout)
            if line in self._other_headers and not self._are_separate_headings(placed):
                placed = _as_spanning_heading(phrase, layout)
            if not placed or any(fields[index] for index in placed):
                return Record(line.number, WORD.findall(line.text), _MISALIGNED)
            for index, text in placed.items():
                fields[index] = text
        return Record(line.number, fields)

    def _are_separate_headings(self, placed: dict[int, str]) -> bool:
        """Tell "MNV MPV", which heads two columns, from "min volume", which spans two."""
        if not placed:
            return False
        words = placed.values()
        if all(
            self._vocabulary.is_key(word) or word.isupper() or is_number(word) for word in words
        ):
            return True
        return not self._vocabulary.is_label(" ".join(words))

    def _by_count(self, field: re.Pattern[str]) -> list[Record]:
        """Take the fields of each line in turn, wherever they stand.

        A line with fewer fields than the last full one gets a fault, since it is unknown which of
        its cells are blank. That spares a line with one field, and one that starts a header with
        the name of an axis, such as "d".
        """
        records = []
        expected = 0
        for line in self._rows:
            fields = field.findall(line.text)
            is_short = 1 < len(fields) < expected and not self._vocabulary.names_axis(fields[0])
            records.append(Record(line.number, fields, _MISALIGNED if is_short else None))
            if len(fields) > 1 and not is_short:
                expected = len(fields)
        return records


def _count_words(line: Line) -> int:
    return len(WORD.findall(line.text))


def _as_spanning_heading(phrase: re.Match[str], layout: list[Column]) -> dict[int, str]:
    """Give a heading to each column that it touches, or to the two between which it is centred."""
    reach = columns.touched(layout, phrase)
    if not reach:
        reach = range(max(reach.start - 1, 0), min(reach.start + 1, len(layout)))
    return dict.fromkeys(reach, phrase[0])


def _count_misfits(records: list[Record]) -> int:
    """Count the columns that have no heading, and the rows of several words that stayed uncut.

    The first column needs no heading, as it may hold the numbers of the rows.
    """
    header = records[:1]
    # The second line is a part of the header too, unless it is the last or starts with a number.
    if len(records) > 2 and not is_number("".join(records[1].fields[:1])):
        header = records[:2]
    headed = {index for record in header for index, text in enumerate(record.fields) if text}
    unheaded = set(range(1, width_of(records))) - headed
    uncut = [row for row in records[:SAMPLE] if len(row.fields) == 1 and " " in row.fields[0]]
    return len(unheaded) + len(uncut)
