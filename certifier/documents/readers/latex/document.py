"""A walk through a paper that collects its tables, their captions and the prose before them."""

import re
from typing import NamedTuple

from ....kernel.errors import InputError
from ...model.cells import Budget, Table, Vocabulary, only_lays_out
from ...model.tex import tex_text
from ...sources.source import Source
from ...tables.leftovers import unmarked_tables
from ...tables.typed.delimited import is_heading, is_row, is_tabular, read_lines
from .alignments import FLOAT, mark_alignments
from .expansion import Definitions, Expander
from .pieces import pieces_of
from .tabular import CAPTION, Tabular, keyed_caption, title
from .tokens import Token, Tokens, source_of

_HEADINGS = (r"\chapter", r"\section", r"\subsection", r"\subsubsection", r"\paragraph")
_SUBFLOATS = (r"\subfloat", r"\subtable")
_HEADS = (r"\tablehead", r"\tablefirsthead")  # they give the header of the table after them
_LEAD = 120  # tokens of prose that may introduce a table
_SPACING = re.compile(r"\\(?:q?quad|hfill?|hspace\*? ?\{[^{}]*\}|tab\b|&)|~{2,}")
_ROW_END = re.compile(r"\\(?:\\|newline\b|par\b)[ \t]*(\n?)")


class _Scope(NamedTuple):
    """An open environment. Its `items` are captions, and the positions of tables."""

    name: str
    items: list[int | str]


class Document:
    """`tables` has them all."""

    def __init__(self, text: str, source: Source, line: int, vocabulary: Vocabulary) -> None:
        self.tables: list[Table] = []
        self._source, self._vocabulary, self._budget = source, vocabulary, Budget()
        expander = Expander(text, source, line)
        expanded = list(expander)
        self._files = {token.text: token for token in expanded if token.role == "file"}
        self._definitions = expander.definitions
        self._tokens = Tokens(mark_alignments(expanded, self._files.__contains__))
        self._headings: list[str] = []  # by level
        self._scopes = [_Scope("", [])]
        self._prose: list[Token] = []  # since the last table, caption or heading
        self._paragraph = 0  # where the last one starts in it
        self._waiting: list[str] = []  # captions for the next table
        self._head: Tabular | None = None
        self._handles: dict[str, range] = {}  # the names under which pulled tables are kept
        self._unmarked: list[Table] = []
        for token in self._tokens:
            self._take(token)
        self._cut_prose()
        self.tables += self._unmarked
        self.tables += [Table([], token.place, fault=reason) for token, reason in expander.unread]

    def _take(self, token: Token) -> None:
        text = token.text
        if token.role == "aligns":
            self._alignment(token)
        elif token.role == "pulls":
            self._pull(token)
        elif token.role == "verbatim":
            self._typed(token.raw, token)
        elif text in _HEADINGS:
            level = _HEADINGS.index(text)
            self._headings = [*(self._headings + [""] * level)[:level], title(token, self._tokens)]
            self._cut_prose()
        elif text in _HEADS and self._tokens.next_is("{"):
            head = Tabular(next(x for x in self._tokens if x.step), self._tokens, *self._tools)
            self._head = head if text == _HEADS[1] or not self._head else self._head
        elif text in _SUBFLOATS:
            self._waiting.append(tex_text(source_of(self._tokens.optional())))
        elif text[:1] == "\\" and CAPTION.fullmatch(text):
            self._caption(title(token, self._tokens))
        elif name := token.environment("begin"):
            self._end_paragraph()
            self._scopes.append(_Scope(name, []))
            if name == "document":
                self._cut_prose()
        elif token.environment("end") is not None:
            self._end_paragraph()
            self._close_scope(token)
        elif token.role != "file":
            if text in self._handles and self._in(r"table\*?"):
                self._scopes[-1].items.extend(self._handles[text])
            self._prose.append(token)
            if text.count("\n") > 1:
                self._end_paragraph()

    @property
    def _tools(self) -> tuple[Definitions, Budget]:
        return self._definitions, self._budget

    def _in(self, pattern: str) -> bool:
        return any(re.search(pattern, scope.name) for scope in self._scopes[-9:])

    def _cut_prose(self) -> None:
        self._end_paragraph()
        self._unmarked += unmarked_tables(pieces_of(self._prose), self._budget)
        self._prose, self._paragraph = [], 0

    def _has_prose(self) -> bool:
        return any(re.match(r"[^\W\d]{3}", token.text) for token in self._prose[-_LEAD:])

    def _caption(self, text: str) -> None:
        """Outside all floats it belongs to the table that it touches."""
        scope = self._scopes[-1]
        if scope.name not in ("", "document"):
            scope.items.append(text)
        elif scope.items and not self._has_prose() and not self.tables[-1].caption and self._below:
            self.tables[-1] = self.tables[-1].under(text)
        else:
            self._waiting.append(text)
        self._cut_prose()

    @property
    def _below(self) -> bool:
        return all(token.role != "aligns" for token in self._tokens.peek(_LEAD))

    def _close_scope(self, end: Token) -> None:
        """Captions stand above their tables if the scope starts with one, and below otherwise."""
        if len(self._scopes) == 1 or (end.text == r"\end{}" and not self._scopes[-1].name):
            return
        name, items = self._scopes.pop()
        positions = [item for item in items if isinstance(item, int)]
        if not positions:
            if FLOAT.fullmatch(name) and "table" in name and items:
                self.tables.append(Table([], end.place, str(items[0])))
            elif name in ("center", "minipage", "threeparttable"):
                for text in items:
                    self._caption(str(text))
            return
        caption = ""
        for item in items if isinstance(items[0], str) else reversed(items):
            if isinstance(item, str):
                caption = item
            elif caption:
                table = self.tables[item].under(caption)
                in_formula = table.in_formula and "figure" in name
                self.tables[item] = table._replace(in_formula=in_formula)
        self._scopes[-1].items.extend(positions)

    def _alignment(self, opening: Token) -> None:
        name, lead = opening.environment("begin") or "", self._prose[self._paragraph :][-_LEAD:]
        tabular = Tabular(opening, self._tokens, *self._tools)
        self._tokens.push(tabular.inner)
        if only_lays_out(tabular.rows):
            return
        rows = tabular.rows
        if self._head and name:
            rows, self._head = self._head.rows + rows, None
        caption = tabular.caption or ("" if name else keyed_caption(lead))
        cut = f"its {name or 'alignment'} does not end, so the file may be cut short"
        in_formula = not (caption or tabular.in_text or re.search("(?i)tab|tblr", name))
        table = Table(rows, opening.place, caption, fault=None if tabular.closed else cut)
        self._add([table._replace(in_formula=in_formula)])

    def _pull(self, token: Token) -> None:
        """A file that a command reads. Which of its columns are printed is not known."""
        from ... import read_source

        if self._in("picture|axis"):
            self.tables.append(Table([], token.place, unread=f"it plots {token.text}"))
            return
        try:
            if own := self._files.get(token.text):
                tables = read_lines(own.raw, own.file, own.line, self._vocabulary)
            elif file := self._source.beside(token.text):
                self._budget.spend(len(file.data) // 50 + 100)
                tables = read_source(file, self._vocabulary)
            else:
                raise InputError("there is no such file")
        except InputError as error:
            fault = f"cannot read {token.text}, from which it takes a table: {error}"
            tables = [Table([], token.place, fault=fault)]
        positions = range(len(self.tables), len(self.tables) + len(tables))
        if not self._in(r"table\*?"):  # \DTLloaddb{name}{file}, \pgfplotstableread{file}\name
            before = [x.text for x in self._prose[-4:-1] if x.text.isalnum()]
            after = [x.text for x in self._tokens.peek(3) if x.text.startswith("\\")]
            self._handles |= dict.fromkeys((before or after)[:1], positions)
        self._add(tables)

    def _typed(self, text: str, start: Token) -> None:
        """Verbatim text, if some of it is in rows and columns."""
        paragraphs = (part.split("\n") for part in re.split(r"\n\s*\n", text))
        if any(is_tabular(lines, self._vocabulary) for lines in paragraphs):
            self._add(read_lines(text, start.file, start.line, self._vocabulary))

    def _end_paragraph(self) -> None:
        """Rows of numbers with no & between them: a command's data, or text set out by spaces."""
        tokens, self._paragraph = self._prose[self._paragraph :], len(self._prose)
        if sum(token.text[-1:].isdigit() for token in tokens) < 2 or self._in("picture|axis"):
            return
        source = "".join(token.text for token in tokens)
        lines = _ROW_END.sub("\n", _SPACING.sub("   ", source)).split("\n")
        rows = [i for i, line in enumerate(lines) if is_row(line.strip("{} "))]
        if not rows:
            return
        first = rows[0] - (
            rows[0] > 0 and is_heading(lines[rows[0] - 1].rpartition("{")[2], self._vocabulary)
        )
        lines = lines[first : rows[-1] + 1]
        lines[0] = re.sub(r".*[\]}a-z]\{(?![^{]*\})", "", lines[0])
        lines[-1] = re.sub(r"^([^{]*)\}.*", r"\1", lines[-1])
        if len(lines) > 1:
            start = tokens[0]
            tables = read_lines("\n".join(lines), start.file, start.line + first, self._vocabulary)
            self._prose = [token for token in self._prose if token.line < start.line + first]
            self._paragraph = len(self._prose)
            self._add([table._replace(in_formula=True) for table in tables])

    def _add(self, tables: list[Table]) -> None:
        *earlier, last = re.split(r"\n\s*\n", source_of(self._prose[-_LEAD:]).strip())[-2:]
        prose = last if len(last) > 25 else " ".join([*earlier, last])
        prose = tex_text(re.sub(r"\\[\[\]]|[{}]", " ", prose))
        context = (*filter(None, (prose, *reversed(self._headings))),)
        caption = "" if self._has_prose() and not self._in("table") else "\f".join(self._waiting)
        self._cut_prose()
        self._waiting = []
        for table in tables:
            self._scopes[-1].items.append(len(self.tables))
            self.tables.append(table.under(caption)._replace(context=context))
