"""Lines that may be typed as a table: whether they are, and which tables they hold."""

import re
from collections.abc import Iterator

from ...model.blocks import Block, Paragraph, Role
from ...model.cells import Table, Vocabulary
from ...model.fields import is_tabular
from ...model.limits import Budget
from ...model.runs import doubt_of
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
_LISTED_VALUE = re.compile(r"(?m)^([^\n]{0,25})[=:\t,;] *[-−]?[0-9][0-9./]* *$")  # MNV(3,1) = -4/5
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

    def __init__(self, paragraphs: list[Paragraph]) -> None:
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

    def is_table(self, vocabulary: Vocabulary) -> bool:
        """Whether it holds one."""
        return bool(self._readers) or self._is_tabbed() or self._has_rows(vocabulary)

    def markup(self, source: Source, vocabulary: Vocabulary) -> list[Block]:
        """The blocks of the HTML or LaTeX in it."""
        part = source.part(self._whole, self.place)
        return [block for reader in self._readers for block in read_as(reader, part, vocabulary)]

    def tables(self, vocabulary: Vocabulary, budget: Budget) -> list[Found]:
        """The tables in plain text. Those in LaTeX's prose may as well be formulas."""
        if self._is_tabbed():
            table = self._tabbed_table()
            budget.spend(sum(map(len, table.rows)))
            return [Found(table, self.place)]
        if not self._has_rows(vocabulary):
            return []
        doubt = doubt_of(run for paragraph in self._paragraphs for run in paragraph.runs)
        tables = read_lines(self._text, self.place, vocabulary, budget)
        return [
            Found(x._replace(unread=doubt, in_formula=self._in_tex), self.place) for x in tables
        ]

    def _has_rows(self, vocabulary: Vocabulary) -> bool:
        """Whether some lines are rows of numbers, or list values of the subject."""
        text = self._text
        if self._role is Role.DATA or len(text) > _MAX_PROSE:
            return True
        if "\n" not in text.strip():
            return False
        if not self._in_tex and any(map(vocabulary.is_subject, _LISTED_VALUE.findall(text))):
            return True
        lines = text.split("\n")
        pages = (lines[start : start + 40] for start in range(0, len(lines), 20))
        paragraphs = (part.split("\n") for part in re.split(r"\n\s*\n", text))
        return any(is_tabular(some, vocabulary) for some in (*pages, *paragraphs))

    def _is_tabbed(self) -> bool:
        """Whether it is set with the tab stops of a word processor."""
        lines = list(self._filled())
        is_typed = (
            self._role is Role.TEXT and not (self._readers or self._in_tex) and len(lines) > 1
        )
        mostly = 2 * sum("\t" in line.text for line in lines) > len(lines)
        return is_typed and mostly and bool(_TAB_AT_NUMBER.search(self._whole))

    def _filled(self) -> Iterator[Paragraph]:
        return (paragraph for paragraph in self._paragraphs if paragraph.text.strip())

    def _tabbed_table(self) -> Table:
        lines = list(self._filled())
        fields, sure = tabbed_fields([line.text for line in lines])
        rows = [
            [line.place.cell(embedded_text(field), doubt_of(line.runs)) for field in own]
            for line, own in zip(lines, fields, strict=True)
        ]
        return Table(rows, str(self.place), unread=None if sure else _UNSURE)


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
