r"""Finding the alignments by their shape: any group or environment that has an `&` of its own.

So `tabular`, `pmatrix`, `\halign{...}` and an environment of an unknown package are found alike.
The token that opens each is marked as an ALIGNMENT. The name of a data file in the argument of a
command, as in `\csvautotabular{values.csv}`, is marked as a DATA_FILE.

The result is balanced. An end without a beginning is dropped, and a group that is left open gets
the nameless end MISSING_END.
"""

import re
from collections.abc import Container
from dataclasses import dataclass

from ...model.tex import only_prints
from .environments import holds_prose, is_tabular
from .tokens import Special, Token

MISSING_END = r"\end{}"

DATA_FILE_NAME = re.compile(
    r"[\w./+-]+\.(csv|tsv|tab|dat|data|txt|out|xlsx?|ods|md)", re.IGNORECASE
)
_TAB_STOPS = (r"\>", r"\=")  # They part the columns of the environment tabbing.
# An end is matched with one of this many innermost groups. A few may have been left open, but
# searching them all for each stray end would take quadratic time.
_GROUPS_SEARCHED = 9


@dataclass
class _OpenGroup:
    """A group or an environment, and what is known of it so far. Positions are in the result."""

    name: str | None  # It is None for a group in braces.
    start: int
    paragraph_start: int
    separators: tuple[str, ...] = ()  # These stand for & in it.
    has_cells: bool = False
    last_command: str = ""

    @property
    def holds_prose(self) -> bool:
        """Whether an & makes an alignment of one paragraph only, as in a file of bare rows."""
        return self.name is not None and holds_prose(self.name)


def mark_alignments(tokens: list[Token], written_files: Container[str]) -> list[Token]:
    """Return the tokens, balanced, with the alignments and the data files marked."""
    marker = _Marker(written_files)
    for i, token in enumerate(tokens):
        if i > 1 and tokens[i - 1].text == "=" and tokens[i - 2].text == "replacement":
            marker.add_separator(token)  # TikZ has the option "ampersand replacement=\&".
        else:
            marker.add(token, following=tokens[i + 1].text if i + 1 < len(tokens) else "")
    return marker.finish()


class _Marker:
    def __init__(self, written_files: Container[str]) -> None:
        self._written_files = written_files
        self._result: list[Token] = []
        self._open = [_OpenGroup("document", start=-1, paragraph_start=0)]  # the whole file

    def add_separator(self, token: Token) -> None:
        """Add a token that is declared to stand for & in the rest of the current group."""
        self._open[-1].separators = ()
        self.add(token, following="")
        self._open[-1].separators = (token.text,)

    def add(self, token: Token, following: str) -> None:
        group = self._open[-1]
        if token.text in group.separators:
            token = token._replace(text="&")
        nesting = token.nesting
        if group.has_cells and group.holds_prose and (nesting < 0 or token.ends_paragraph):
            self._wrap_paragraph(group)

        if nesting < 0:
            self._add_end(token)
            return
        if nesting > 0:
            self._open_group(token.begins)
        elif token.text == "&" or (token.text == r"\cr" and group.name is None):
            group.has_cells = True
        elif token.ends_paragraph:
            group.paragraph_start = len(self._result) + 1
        elif token.is_command:
            group.last_command = token.text
        elif following == "}" and self._names_data_file(token):
            token = token._replace(special=Special.DATA_FILE)
        self._result.append(token)

    def finish(self) -> list[Token]:
        """Close the groups that are still open at the end of the file, and return the result."""
        for group in reversed(self._open):
            self._close(group, end=None, is_table=is_tabular(group.name or ""))
        return self._result

    def _open_group(self, name: str | None) -> None:
        separators: tuple[str, ...] = ()
        if name == "tabbing":
            separators = _TAB_STOPS
        elif not name:
            separators = self._open[-1].separators
        start = len(self._result)
        self._open.append(_OpenGroup(name, start, start + 1, separators))

    def _add_end(self, end: Token) -> None:
        """Close the group that this token ends, and before it those that were left open in it."""
        names = [group.name for group in self._open[-_GROUPS_SEARCHED:] if group.start >= 0]
        if end.ends not in names:
            return
        while self._open[-1].name != end.ends:
            self._close(self._open.pop(), end=None, is_table=False)
        self._close(self._open.pop(), end, is_table=is_tabular(end.ends or ""))

    def _close(self, group: _OpenGroup, end: Token | None, *, is_table: bool) -> None:
        """End a group. If it `is_table`, it is an alignment even without an &."""
        if group.holds_prose:
            if group.has_cells:
                self._wrap_paragraph(group)
        elif group.has_cells or is_table:
            opening = self._result[group.start]
            self._result[group.start] = opening._replace(special=Special.ALIGNMENT)
        if group.start >= 0:
            self._result.append(end or self._result[-1].saying(MISSING_END))

    def _wrap_paragraph(self, group: _OpenGroup) -> None:
        """Put the group's current paragraph in braces, as an alignment of its own."""
        start = group.paragraph_start
        while not self._result[start].text.strip():
            start += 1
        opening = self._result[start].saying("{")._replace(special=Special.ALIGNMENT)
        self._result.insert(start, opening)
        self._result.append(self._result[-1].saying("}"))
        group.has_cells = False

    def _names_data_file(self, word: Token) -> bool:
        """Tell whether a word that ends some braces is a file that their command reads."""
        group = self._open[-1]
        is_whole_argument = group.name is None and group.start == len(self._result) - 1
        if not is_whole_argument or word.special:
            return False
        command = self._open[-2].last_command
        if not command or only_prints(command):
            return False
        return bool(DATA_FILE_NAME.fullmatch(word.text)) or word.text in self._written_files
