"""Lines that may be typed as a table: whether they are, and which tables they hold."""

import re
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from ...model.blocks import Block, Paragraph, Role
from ...model.cells import Vocabulary
from ...model.fields import looks_like_table
from ...model.limits import Budget
from ...model.runs import doubt_of
from ...readers import read_as
from ...sources.source import Source
from ..found import Found
from .printouts import as_plain_table
from .styles import read_plain_text
from .tabbed import is_tabbed, tabbed_table

# A listing of more characters is taken for data, since searching it for rows would be slow.
_LONGEST_SEARCHED = 200_000
# A table may stand anywhere in a listing, so that is searched in windows of this many lines. They
# are short enough that the numbers of two unrelated lines seldom meet in one.
_WINDOW = 40
# A line of a log that lists a value has at most this many characters.
_LONGEST_LOG_LINE = 300

_LISTED_VALUE = re.compile(  # MNV(3,1) = -4/5, or d=3: V = 1, steps = 9 (0.1 s)
    r"""(?P<keys> [^0-9]* [0-9] .* )    # There is some key,
        [=:\t,;] \ * [-−]? [0-9][0-9./]*  # and a value ends the line,
        \ * s? (?: \ ? \( .* \) )?        # but for a unit or a remark.""",
    re.VERBOSE,
)
_TERMINAL_ESCAPE = re.compile(r"\x1b\[[0-9;?]*[A-Za-z]")


class _Language(NamedTuple):
    """A language in which the source of a table may be pasted into a text."""

    reader: str
    start: re.Pattern[str]  # It matches where a table may start.
    through_end: re.Pattern[str]  # It matches all from there to the end of the last table.

    def find(self, text: str) -> str | None:
        """Return the part of the text that holds tables in this language, if there is one."""
        start = self.start.search(text)
        whole = self.through_end.match(text, start.start()) if start else None
        return whole[0] if whole else None


_HTML = _Language("html", re.compile(r"(?i)<table\b"), re.compile(r"(?is).*</table>"))
_LATEX = _Language(
    "latex",
    re.compile(r"\\begin ?\{|\\[a-z]*(?:matrix|align)"),
    re.compile(r"(?s)(?=.*&).*(?:\\end ?\{[\w*]+\}|\})"),  # It must have an ampersand.
)


def has_pasted_latex(text: str) -> bool:
    """Tell whether a text holds the source of a table in LaTeX."""
    return _LATEX.find(text) is not None


class TypedLines:
    """Successive paragraphs of one role, which may hold typed tables."""

    def __init__(self, paragraphs: list[Paragraph], vocabulary: Vocabulary) -> None:
        first = paragraphs[0]
        self.place = first.place
        self._role = first.role
        self._in_tex = first.in_tex
        self._paragraphs = paragraphs
        self._vocabulary = vocabulary
        self._whole_text = "\n".join(paragraph.text for paragraph in paragraphs)
        self._plain_text = self._whole_text  # This is what is left without any pasted source.
        self._pasted: list[_Language] = []
        if self._role is not Role.DATA and not self._in_tex:
            self._set_pasted_source_aside()

    def _set_pasted_source_aside(self) -> None:
        text = _TERMINAL_ESCAPE.sub("", self._whole_text).replace("\0", " ").replace("\xa0", " ")
        for language in (_HTML, _LATEX):
            if source := language.find(text):
                self._pasted.append(language)
                text = text.replace(source, "\n" * source.count("\n"))
        # Rewriting a printout moves its lines, which matters unless the file has none.
        self._plain_text = as_plain_table(text) if self.place.line is None else text

    def has_table(self) -> bool:
        """Tell whether the lines hold a table of any kind."""
        return bool(self._pasted) or self._is_tabbed or self._has_plain_rows

    def pasted_blocks(self, source: Source) -> list[Block]:
        """Return the blocks of the HTML or LaTeX that is pasted into the lines."""
        part = source.part(self._whole_text, self.place)
        blocks = []
        for language in self._pasted:
            blocks += read_as(language.reader, part, self._vocabulary)
        return blocks

    def tables(self, cells: Budget) -> list[Found]:
        """Return the tables that are typed with tabs or as plain text."""
        if self._is_tabbed:
            table = tabbed_table(self._paragraphs)
            cells.spend(sum(map(len, table.rows)))
            return [Found(table, self.place)]
        if not self._has_plain_rows:
            return []
        # Plain text has lost its runs, so a doubt about one of them is a doubt about all cells.
        doubt = doubt_of(run for paragraph in self._paragraphs for run in paragraph.runs)
        return [
            # Rows of numbers in the prose of LaTeX may as well be a formula.
            Found(table._replace(skip_reason=doubt, in_formula=self._in_tex), self.place)
            for table in read_plain_text(self._plain_text, self.place, self._vocabulary, cells)
        ]

    @cached_property
    def _is_tabbed(self) -> bool:
        is_running_text = self._role is Role.TEXT and not self._pasted and not self._in_tex
        return is_running_text and is_tabbed(self._whole_text)

    @cached_property
    def _has_plain_rows(self) -> bool:
        """Whether some lines are rows of numbers, or list values of the caller's subject."""
        text = self._plain_text
        if self._role is Role.DATA or len(text) > _LONGEST_SEARCHED:
            return True
        if "\n" not in text.strip():
            return False
        if not self._in_tex and any(map(self._lists_value, text.split("\n"))):
            return True
        return any(looks_like_table(lines, self._vocabulary) for lines in _excerpts(text))

    def _lists_value(self, line: str) -> bool:
        listed = _LISTED_VALUE.fullmatch(line) if len(line) <= _LONGEST_LOG_LINE else None
        if not listed:
            return False
        first_key = re.split("[,;:]", listed["keys"])[0]
        return self._vocabulary.is_subject(listed["keys"]) or self._vocabulary.is_key(first_key)


def _excerpts(text: str) -> Iterator[list[str]]:
    """Yield windows of lines that overlap by half, and then each paragraph."""
    lines = text.split("\n")
    for start in range(0, len(lines), _WINDOW // 2):
        yield lines[start : start + _WINDOW]
    for paragraph in re.split(r"\n\s*\n", text):
        yield paragraph.split("\n")
