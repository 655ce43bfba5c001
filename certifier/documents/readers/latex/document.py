"""A walk through a paper's tokens that collects its blocks."""

import re
from typing import NamedTuple

from ...model.blocks import Block, Grid, Group, Paragraph, Place, Role, Unread
from ...model.cells import Vocabulary
from ...model.runs import Run
from ...model.tex import tex_text
from ...sources.source import Source
from .. import read_embedded
from .alignments import FLOAT, mark_alignments
from .expansion import Expander
from .prose import paragraphs_of
from .tabular import CAPTION, Tabular, keyed_caption, title
from .tokens import Token, Tokens, source_of

_HEADINGS = (
    *(r"\chapter", r"\section", r"\subsection", r"\subsubsection", r"\paragraph"),
    *(r"\frametitle", r"\framesubtitle"),
)
_SLIDE = _HEADINGS.index(r"\frametitle")
_TITLED = re.compile(r"frame|(alert|example)?block")  # a slide, and a box on it
_SUBFLOATS = (r"\subfloat", r"\subtable")
_HEADS = (r"\tablehead", r"\tablefirsthead")  # they give the header of the table after them
_DRAWING = re.compile("picture|axis")


class _Scope(NamedTuple):
    """An open environment, and its blocks so far."""

    name: str
    blocks: list[Block]


class Document:
    """`blocks` has them all."""

    def __init__(self, source: Source, vocabulary: Vocabulary) -> None:
        self.blocks: list[Block] = []
        self._source, self._vocabulary = source, vocabulary
        expander = Expander(source)
        expanded = list(expander)
        self._files = {token.text: token for token in expanded if token.role == "file"}
        self._definitions = expander.definitions
        self._tokens = Tokens(mark_alignments(expanded, self._files.__contains__))
        self._scopes = [_Scope("", self.blocks)]
        self._prose: list[Token] = []  # of the current paragraph
        self._subcaption = ""  # for the next table
        self._head: Tabular | None = None
        self._loaded: dict[
            str, list[Block]
        ] = {}  # data files, by the name that they are kept under
        for token in self._tokens:
            if token.role or token.text[:1] == "\\" or token.text in self._loaded:
                self._take(token)
            elif token.text.count("\n") > 1:
                self._add()
            else:
                self._prose.append(token)
        self._add()
        self.blocks += expander.unread

    def _take(self, token: Token) -> None:
        """Act on a command, or on a token with a role."""
        text, place = token.text, token.place
        if token.role == "aligns":
            self._alignment(token)
        elif token.role == "pulls":
            self._pull(token)
        elif token.role == "verbatim":
            quotes_tex = r"\begin{" in token.raw  # so it shows how a table is made, and prints none
            self._add(Paragraph([Run(token.raw)], place, Role.PROSE if quotes_tex else Role.CODE))
        elif text in _HEADINGS:
            self._add(_heading(title(token, self._tokens), place, _HEADINGS.index(text)))
        elif text in _HEADS and self._tokens.next_is("{"):
            head = Tabular(next(x for x in self._tokens if x.step), self._tokens, self._definitions)
            self._head = head if text == _HEADS[1] or not self._head else self._head
        elif text in _SUBFLOATS:
            self._subcaption = tex_text(source_of(self._tokens.optional()))
        elif text[:1] == "\\" and CAPTION.fullmatch(text):
            self._add(_caption(title(token, self._tokens), place))
        elif name := token.environment("begin"):
            self._open_scope(name, place)
        elif token.environment("end") is not None:
            self._close_scope(token)
        elif self._loaded.get(text) and self._in(
            r"table\*?"
        ):  # the data moves to where it is shown
            self._add(self._loaded[text].pop())
        elif token.role != "file":
            self._prose.append(token)

    def _in(self, pattern: str | re.Pattern[str]) -> bool:
        return any(re.search(pattern, scope.name) for scope in self._scopes[-9:])

    def _add(self, *blocks: Block) -> None:
        """End the paragraph, and add these after it."""
        prose = paragraphs_of(self._prose, in_drawing=self._in(_DRAWING)) if self._prose else ()
        self._scopes[-1].blocks.extend((*prose, *blocks))
        self._prose = []

    def _open_scope(self, name: str, place: Place) -> None:
        self._add()
        if name == "document":  # a preamble prints no prose
            self.blocks[:] = [block for block in self.blocks if not isinstance(block, Paragraph)]
        self._scopes.append(_Scope(name, []))
        if self._tokens.peek(1) and self._tokens.peek(1)[0].text.startswith("<"):
            self._tokens.accept(self._tokens.peek(1)[0].text)  # the overlays of a slide
        if FLOAT.fullmatch(name) or _TITLED.fullmatch(name):
            self._tokens.optional()
        if _TITLED.fullmatch(name) and self._tokens.next_is("{"):
            self._add(_titled(self._tokens, place, _SLIDE if name == "frame" else len(_HEADINGS)))

    def _close_scope(self, end: Token) -> None:
        """An environment is a group if it floats or draws, or has a title or a captioned table."""
        self._add()
        if len(self._scopes) == 1:
            return
        name, blocks = self._scopes.pop()
        roles = {block.role for block in blocks if isinstance(block, Paragraph)}
        has_table = Role.CODE in roles or any(isinstance(x, Grid | Group) for x in blocks)
        is_captioned = Role.CAPTION in roles and has_table and name != "document"
        if FLOAT.fullmatch(name) or _TITLED.fullmatch(name) or "picture" in name or is_captioned:
            is_table = "table" in name or (is_captioned and "figure" not in name)
            self._add(Group(blocks, end.place, is_table))
        else:
            self._add(*blocks)

    def _alignment(self, opening: Token) -> None:
        name, place = opening.environment("begin") or "", opening.place
        tabular = Tabular(opening, self._tokens, self._definitions)
        rows = tabular.rows
        if self._head and name:
            rows, self._head = self._head.rows + rows, None
        caption = tabular.caption or ("" if name else keyed_caption(self._prose))
        cut = f"its {name or 'alignment'} does not end, so the file may be cut short"
        in_formula = not (tabular.in_text or re.search("(?i)tab|tblr", name))
        block: Block = Grid(rows, place, in_formula, fault=None if tabular.closed else cut)
        if caption:
            block = Group([block, _caption(caption, place)], place, is_table=True)
        self._tokens.push(tabular.inner)
        self._add_table(block)

    def _add_table(self, block: Block) -> None:
        if self._subcaption:
            block = Group([_caption(self._subcaption, block.place), block], block.place)
        self._subcaption = ""
        self._add(block)

    def _pull(self, token: Token) -> None:
        """A file that a command reads. Which of its columns are printed is not known."""
        if self._in(_DRAWING):
            self._add(Unread(token.place, f"it plots {token.text}", is_harmless=True))
            return
        if own := self._files.get(token.text):
            blocks: list[Block] = [Paragraph([Run(own.raw)], own.place, Role.DATA)]
        else:
            blocks = [read_embedded(self._source, token.text, token.place, self._vocabulary)]
        if not self._in(r"table\*?"):  # \DTLloaddb{name}{file}, \pgfplotstableread{file}\name
            before = [x.text for x in self._prose[-4:-1] if x.text.isalnum()]
            after = [x.text for x in self._tokens.peek(3) if x.text.startswith("\\")]
            self._loaded |= dict.fromkeys((before or after)[:1], blocks)
        self._add_table(Group(blocks, token.place))


def _caption(text: str, place: Place) -> Paragraph:
    return Paragraph([Run(text)], place, Role.CAPTION)


def _heading(text: str, place: Place, level: int) -> Paragraph:
    return Paragraph([Run(text)], place, Role.HEADING, level)


def _titled(tokens: Tokens, place: Place, level: int) -> Paragraph:
    """The title of a slide. A group with a table in it is its content instead, and is put back."""
    group = [next(x for x in tokens if x.step), *tokens.rest_of_group()]
    if any(token.role for token in group):
        tokens.push(group)
        group = []
    return _heading(tex_text(source_of(group)), place, level)
