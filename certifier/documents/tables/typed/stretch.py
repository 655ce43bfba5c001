"""Lines that may be typed as a table: whether they are, and which tables they hold."""

import re
from functools import cached_property

from ...model.blocks import Block, Paragraph, Role
from ...model.cells import Cell, Table, Vocabulary
from ...model.fields import is_tabular
from ...model.limits import Budget
from ...model.runs import doubt_of, split, text_of
from ...model.tex import embedded_text
from ...readers import read_as
from ...sources.source import Source
from ..found import Found
from .delimited import read_lines
from .printouts import as_plain_table

_MARKUP = {  # by reader: how a table in its source starts, and all from there to the last one's end
    "html": (re.compile(r"(?i)<table\b"), re.compile(r"(?is).*</table>")),
    "latex": (
        re.compile(r"\\begin ?\{|\\[a-z]*(?:matrix|align)"),
        re.compile(r"(?s)(?=.*&).*(?:\\end ?\{[\w*]+\}|\})"),
    ),
}
# A line that ends in a value, after some key: MNV(3,1) = -4/5, or d=3: V = 1, steps = 9 (0.1 s)
_LISTED_VALUE = re.compile(
    r"(?m)^(?=.{0,300}$)([^0-9\n]*[0-9].*)[=:\t,;] *[-−]?[0-9][0-9./]* *s?(?: ?\(.*\))?$"
)
_TAB_AT_NUMBER = re.compile(r"[0-9] *\t|\t\W{0,9}[0-9]")
_ESCAPE = re.compile(r"\x1b\[[0-9;?]*[A-Za-z]")  # of a terminal
_MAX_PROSE = 200_000  # characters; a longer listing is taken for data
_UNSURE = "its lines have different numbers of tabs, so its columns are unclear"


def has_markup(text: str) -> bool:
    """Whether the text holds the source of a table in LaTeX."""
    return _source_in(text, "latex") is not None


def _source_in(text: str, reader: str) -> re.Match[str] | None:
    opening, whole = _MARKUP[reader]
    start = opening.search(text)
    return whole.match(text, start.start()) if start else None


class Stretch:
    """Successive paragraphs of one role."""

    def __init__(self, paragraphs: list[Paragraph], vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        self.place, self._role = paragraphs[0].place, paragraphs[0].role
        self._paragraphs, self._in_tex = paragraphs, paragraphs[0].in_tex
        self._whole = self._text = "\n".join(paragraph.text for paragraph in paragraphs)
        self._readers: list[str] = []  # of the markup in it, which is taken out of the text
        if self._role is Role.DATA or self._in_tex:
            return
        self._text = _ESCAPE.sub("", self._text).replace("\0", " ").replace("\xa0", " ")
        for reader in _MARKUP:
            if found := _source_in(self._text, reader):
                self._readers.append(reader)
                self._text = self._text.replace(found[0], "\n" * found[0].count("\n"))
        if self.place.line is None:  # this moves its lines
            self._text = as_plain_table(self._text)

    def is_table(self) -> bool:
        """Whether it holds one."""
        return bool(self._readers) or self._is_tabbed or self._has_rows

    def markup(self, source: Source) -> list[Block]:
        """The blocks of the HTML or LaTeX in it."""
        part = source.part(self._whole, self.place)
        return [
            block for reader in self._readers for block in read_as(reader, part, self._vocabulary)
        ]

    def tables(self, budget: Budget) -> list[Found]:
        """The tables in plain text. Those in LaTeX's prose may as well be formulas."""
        if self._is_tabbed:
            table = self._tabbed_table()
            budget.spend(sum(map(len, table.rows)))
            return [Found(table, self.place)]
        if not self._has_rows:
            return []
        doubt = doubt_of(run for paragraph in self._paragraphs for run in paragraph.runs)
        tables = read_lines(self._text, self.place, self._vocabulary, budget)
        return [
            Found(x._replace(skip_reason=doubt, in_formula=self._in_tex), self.place)
            for x in tables
        ]

    @cached_property
    def _has_rows(self) -> bool:
        """Whether some lines are rows of numbers, or list values of the subject."""
        text, vocabulary = self._text, self._vocabulary
        if self._role is Role.DATA or len(text) > _MAX_PROSE:
            return True
        if "\n" not in text.strip():
            return False
        for keys in () if self._in_tex else _LISTED_VALUE.findall(text):
            if vocabulary.is_subject(keys) or vocabulary.is_key(re.split("[,;:]", keys)[0]):
                return True
        lines = text.split("\n")
        pages = (lines[start : start + 40] for start in range(0, len(lines), 20))
        paragraphs = (part.split("\n") for part in re.split(r"\n\s*\n", text))
        return any(is_tabular(some, vocabulary) for some in (*pages, *paragraphs))

    @cached_property
    def _is_tabbed(self) -> bool:
        """Whether it is set with the tab stops of a word processor."""
        lines = [line for line in self._whole.split("\n") if line.strip()]
        is_typed = self._role is Role.TEXT and not (self._readers or self._in_tex)
        mostly = 2 * sum("\t" in line for line in lines) > len(lines) > 1
        return is_typed and mostly and bool(_TAB_AT_NUMBER.search(self._whole))

    def _tabbed_table(self) -> Table:
        """Two tabs in a row may leave a cell empty, or may only reach the next column."""
        rows = [_tabbed_cells(line) for line in self._paragraphs if line.text.strip()]
        filled = [list(filter(_is_filled, row)) for row in rows]
        if len({len(own) for own, row in zip(filled, rows, strict=True) if row[1:]}) == 1:
            return Table(filled, str(self.place))
        indent = min(row.index(own[0]) for own, row in zip(filled, rows, strict=True) if own)
        rows, widest = [row[indent:] for row in rows], max(map(len, rows)) - indent
        is_sure = any(len(row) == widest and all(map(_is_filled, row[1:])) for row in rows)
        return Table(rows, str(self.place), skip_reason=None if is_sure else _UNSURE)


def _tabbed_cells(line: Paragraph) -> list[Cell]:
    fields = split(line.runs, "\t")
    cells = [line.place.cell(embedded_text(text_of(x).strip()), doubt_of(x)) for x in fields]
    while cells and not _is_filled(cells[-1]):
        cells.pop()
    return cells


def _is_filled(cell: Cell) -> bool:
    return bool(cell.text or cell.fault)
