"""The walk through a paper's tokens that collects its blocks.

Ordinary tokens gather as prose, until a blank line or some other block ends their paragraph. Each
open environment has a list of blocks. When it ends, those become a group if it is a float, a slide
or a drawing. Otherwise they join the blocks of the environment around it.
"""

import re
from collections.abc import Mapping
from typing import NamedTuple

from ...model.blocks import Block, Grid, Group, Paragraph, Place, Role, Unread
from ...model.cells import Vocabulary
from ...model.runs import Run
from ...model.tex import tex_text
from ...sources.source import Source
from .. import read_embedded
from .environments import is_float
from .expansion import Definitions
from .prose import paragraphs_of
from .tabular import Tabular, take_tabular
from .titles import CAPTION_COMMAND, caption_among_options, take_title
from .tokens import Special, Token, Tokens, source_of

_HEADINGS = (  # from the highest level
    *(r"\chapter", r"\section", r"\subsection", r"\subsubsection", r"\paragraph"),
    *(r"\frametitle", r"\framesubtitle"),
)
_TITLE_LEVELS = {  # These environments of Beamer take a title as their argument.
    "frame": _HEADINGS.index(r"\frametitle"),
    **dict.fromkeys(("block", "alertblock", "exampleblock"), len(_HEADINGS)),
}
_SUBFLOATS = (r"\subfloat", r"\subtable")

# A command may load a file under a name, to print it later. That name stands within this many
# tokens of the file's: \DTLloaddb{name}{file}, or \pgfplotstableread{file}{\name}.
_NAME_DISTANCE = 3


class _Environment(NamedTuple):
    """An open environment, and its blocks so far."""

    name: str
    blocks: list[Block]
    in_drawing: bool = False  # It is a picture or a plot, or lies within one.
    in_table: bool = False  # It is the float of a table, or lies within one.

    def inner(self, name: str) -> "_Environment":
        """Return a new environment within this one."""
        in_drawing = self.in_drawing or "picture" in name or "axis" in name
        return _Environment(name, [], in_drawing, self.in_table or "table" in name)


class Collector:
    """Collects the blocks of one paper."""

    def __init__(
        self,
        source: Source,
        vocabulary: Vocabulary,
        definitions: Definitions,
        written_files: Mapping[str, Token],
    ) -> None:
        self._source = source
        self._vocabulary = vocabulary
        self._definitions = definitions
        self._written_files = written_files
        self._tokens = Tokens([])
        self._open = [_Environment("", [])]  # The first stands for the whole file.
        self._prose: list[Token] = []
        self._next_subcaption = ""  # \subfloat[...] gives it to the next table.
        self._next_header: Tabular | None = None  # \tablehead{...} gives it to the next table.
        self._loaded: dict[str, list[Block]] = {}  # These are data files, by the author's names.

    def blocks(self, tokens: list[Token]) -> list[Block]:
        """Return the blocks of tokens whose alignments are marked."""
        self._tokens.push(tokens)
        for token in self._tokens:
            if token.special:
                self._take_special(token)
            elif token.is_command:
                self._take_command(token)
            elif token.ends_paragraph:
                self._end_paragraph()
            else:
                self._take_text(token)
        self._end_paragraph()
        return self._open[0].blocks

    def _take_special(self, token: Token) -> None:
        if token.special is Special.ALIGNMENT:
            self._take_alignment(token)
        elif token.special is Special.DATA_FILE:
            self._take_data_file(token)
        elif token.special is Special.VERBATIM:
            shows_source = r"\begin{" in token.raw  # It tells how a table is made, and prints none.
            self._add(_paragraph(token.raw, token.place, Role.PROSE if shows_source else Role.CODE))

    def _take_command(self, command: Token) -> None:
        name = command.text
        if name in _HEADINGS:
            title = take_title(command, self._tokens)
            self._add(_paragraph(title, command.place, Role.HEADING, _HEADINGS.index(name)))
        elif CAPTION_COMMAND.fullmatch(name):
            self._add(_paragraph(take_title(command, self._tokens), command.place, Role.CAPTION))
        elif name in _SUBFLOATS:
            self._next_subcaption = tex_text(source_of(self._tokens.optional()))
        elif name in (r"\tablehead", r"\tablefirsthead") and self._tokens.next_is("{"):
            self._take_header(command)
        elif command.begins:
            self._begin(command.begins, command.place)
        elif command.ends is not None:
            self._end(command.place)
        else:
            self._take_text(command)

    def _take_text(self, token: Token) -> None:
        """Add a token to the prose. In a float, the name of loaded data brings that data here."""
        loaded = self._loaded.get(token.text)
        if loaded and self._open[-1].in_table:
            self._add(loaded.pop())
        else:
            self._prose.append(token)

    def _end_paragraph(self) -> None:
        if self._prose:
            environment = self._open[-1]
            environment.blocks.extend(paragraphs_of(self._prose, in_drawing=environment.in_drawing))
            self._prose = []

    def _add(self, *blocks: Block) -> None:
        self._end_paragraph()
        self._open[-1].blocks.extend(blocks)

    # Environments

    def _begin(self, name: str, place: Place) -> None:
        self._end_paragraph()
        if name == "document":  # A preamble prints no prose.
            preamble = self._open[0].blocks
            preamble[:] = [block for block in preamble if not isinstance(block, Paragraph)]
        self._open.append(self._open[-1].inner(name))
        if self._tokens.peek_text().startswith("<"):  # It says on which slides it is shown.
            self._tokens.accept(self._tokens.peek_text())
        if is_float(name) or name in _TITLE_LEVELS:
            self._tokens.optional()
        if name in _TITLE_LEVELS and self._tokens.next_is("{"):
            self._add(
                _paragraph(self._take_slide_title(), place, Role.HEADING, _TITLE_LEVELS[name])
            )

    def _take_slide_title(self) -> str:
        """Take the group that starts a slide. One with a table is no title, and is put back."""
        brace = self._tokens.take_brace()
        group = [brace, *self._tokens.rest_of_group()] if brace else []
        if any(token.special for token in group):
            self._tokens.push(group)
            return ""
        return tex_text(source_of(group))

    def _end(self, place: Place) -> None:
        self._end_paragraph()
        if len(self._open) == 1:
            return
        environment = self._open.pop()
        name, blocks = environment.name, environment.blocks
        is_captioned = name != "document" and _has_table_and_caption(blocks)
        if is_captioned or is_float(name) or name in _TITLE_LEVELS or "picture" in name:
            is_table = "table" in name or (is_captioned and "figure" not in name)
            self._add(Group(blocks, place, is_table))
        else:
            self._add(*blocks)

    # Tables

    def _take_header(self, command: Token) -> None:
        """Take the header of a supertabular. That of the first page wins over the others."""
        brace = self._tokens.take_brace() or command
        header = take_tabular(brace, self._tokens, self._definitions)
        if command.text == r"\tablefirsthead" or not self._next_header:
            self._next_header = header

    def _take_alignment(self, opening: Token) -> None:
        name = opening.begins or ""
        tabular = take_tabular(opening, self._tokens, self._definitions)
        self._tokens.push(tabular.nested)
        rows, caption = tabular.rows, tabular.caption
        if name and self._next_header:
            rows = self._next_header.rows + rows
            self._next_header = None
        if not name and not caption:  # The rows may be an argument: \ctable[caption=...]{ll}{}{...}
            caption = caption_among_options(self._prose)

        in_formula = not tabular.is_in_text and not re.search("(?i)tab|tblr", name)
        grid = Grid(rows, opening.place, in_formula)
        if not tabular.is_complete:
            fault = f"its {name or 'alignment'} does not end, so the file may be cut short"
            grid = grid._replace(fault=fault)
        if caption:
            blocks: list[Block] = [grid, _paragraph(caption, grid.place, Role.CAPTION)]
            self._add_table(Group(blocks, grid.place, is_table=True))
        else:
            self._add_table(grid)

    def _add_table(self, table: Block) -> None:
        if self._next_subcaption:
            subcaption = _paragraph(self._next_subcaption, table.place, Role.CAPTION)
            table = Group([subcaption, table], table.place)
            self._next_subcaption = ""
        self._add(table)

    def _take_data_file(self, file: Token) -> None:
        """Read a file that a command names. Which of its columns are printed is not known."""
        if self._open[-1].in_drawing:
            self._add(Unread(file.place, f"it plots {file.text}", is_harmless=True))
            return
        blocks: list[Block]
        if written := self._written_files.get(file.text):
            blocks = [_paragraph(written.raw, written.place, Role.DATA)]
        else:
            blocks = [read_embedded(self._source, file.text, file.place, self._vocabulary)]
        # The group shares its list with `_loaded`, so it is empty if the data moves to a float.
        if not self._open[-1].in_table and (name := self._name_of_loaded_data()):
            self._loaded[name] = blocks
        self._add_table(Group(blocks, file.place))

    def _name_of_loaded_data(self) -> str | None:
        """Return the word before the data file just taken, or else the command after it."""
        before = self._prose[:-1][-_NAME_DISTANCE:]  # The last token is the file's opening brace.
        names = [token.text for token in before if token.text.isalnum()]
        names += [token.text for token in self._tokens.peek(_NAME_DISTANCE) if token.is_command]
        return names[0] if names else None


def _paragraph(text: str, place: Place, role: Role, level: int = 0) -> Paragraph:
    return Paragraph([Run(text)], place, role, level)


def _has_table_and_caption(blocks: list[Block]) -> bool:
    roles = {block.role for block in blocks if isinstance(block, Paragraph)}
    has_table = Role.CODE in roles or any(isinstance(block, Grid | Group) for block in blocks)
    return has_table and Role.CAPTION in roles
