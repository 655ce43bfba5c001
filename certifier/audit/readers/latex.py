"""LaTeX: the tabulars of a whole paper, each with the caption of its float."""

import re
from collections import deque

from ...kernel.errors import InputError
from ..grid import Budget, Cell, Table, at_line, spread
from .tex_source import FLOATS, TABULARS, Expander, Token, Tokens, source_of
from .tex_text import tex_text

MAX_NESTING = 30  # braces and environments inside a table
_RULES = {  # what stands between rows, with the number of its required arguments
    **dict.fromkeys(
        (
            r"\hline \toprule \midrule \bottomrule \addlinespace \hdashline \endhead \endfirsthead"
            r" \endfoot \endlastfoot \morecmidrules \pagebreak \newpage \nopagebreak"
        ).split(),
        0,
    ),
    **dict.fromkeys(
        (r"\cline \hhline \noalign \rowcolor \arrayrulecolor \Xhline \label").split(), 1
    ),
    r"\specialrule": 3,
}
_HEADINGS = (r"\section", r"\subsection", r"\subsubsection", r"\chapter", r"\paragraph")
_WITH_WIDTH = ("tabular*", "tabularx", "tabulary", "xltabular")
_CAPTIONS = (r"\caption", r"\subcaption", r"\captionof", r"\tbl")


def read(text: str, name: str) -> list[Table]:
    """The tables, and an unreadable entry for each file that \\input could not get."""
    expander = Expander(text, name)
    tables = _Document(Tokens(list(expander))).tables
    return tables + [Table([], f"{t.file}:{t.line}", fault=reason) for t, reason in expander.unread]


def _environment(token: Token, side: str) -> str | None:
    return token.text[len(side) + 2 : -1] if token.text.startswith(f"\\{side}{{") else None


class _Document:
    def __init__(self, tokens: Tokens) -> None:
        self.tables: list[Table] = []
        self._tokens, self._budget = tokens, Budget()
        self._heading = ""
        self._floats: list[list[int | str]] = [[]]  # in each open float: table numbers and captions
        before: deque[Token] = deque(maxlen=120)
        for token in tokens:
            opened = _environment(token, "begin")
            if token.text in _HEADINGS:
                self._heading = self._title()
                before.clear()
            elif token.text in _CAPTIONS:
                if token.text == r"\captionof":
                    tokens.argument()
                self._floats[-1].append(self._title())
            elif opened in FLOATS:
                self._floats.append([])
            elif _environment(token, "end") in FLOATS and len(self._floats) > 1:
                self._close_float()
                before.clear()
            elif opened in TABULARS:
                self._tabular(token, str(opened), list(before))
                before.clear()
            else:
                before.append(token)
        while self._floats:
            self._close_float()

    def _title(self, tokens: Tokens | None = None) -> str:
        tokens = tokens or self._tokens
        tokens.accept("*")
        tokens.optional()
        return tex_text(source_of(tokens.argument()))

    def _close_float(self) -> None:
        """Captions stand above their tables if the float starts with one, and below otherwise."""
        items = self._floats.pop()
        if self._floats and not any(isinstance(item, str) for item in items):
            self._floats[-1] += items if len(self._floats) > 1 else []
            return
        caption, above = "", bool(items) and isinstance(items[0], str)
        for item in items if above else reversed(items):
            if isinstance(item, str):
                caption = item
            elif (table := self.tables[item]).caption:
                self.tables[item] = table._replace(context=(caption, *table.context))
            else:
                self.tables[item] = table._replace(caption=caption)
            if isinstance(item, int) and len(self._floats) > 1:
                self._floats[-1].append(item)

    def _tabular(self, opening: Token, kind: str, before: list[Token]) -> None:
        tokens = self._tokens
        if kind in _WITH_WIDTH:
            tokens.argument()
        tokens.optional()
        joints = _joints(tokens.argument())
        rows, closed = self._split(opening)
        place = f"{opening.file}:{opening.line}"
        captions: list[str] = []
        inner: list[Token] = []
        cells = [[self._cell(content, captions, inner) for content in row] for row in rows]
        grid = [_rejoined(row, joints) for row in spread(cells, self._budget)]
        tokens.push(inner)
        in_formula = kind == "array" and re.search(
            r"\\left\s*\\?[{(\[.]\s*$", source_of(before[-6:])
        )
        if in_formula or inner:
            return
        paragraph = re.split(r"\n\s*\n", source_of(before).strip())[-2:]
        prose = re.sub(
            r"\\(begin|end)\{\w*\}|[{}]",
            " ",
            paragraph[-1] if len(paragraph[-1]) > 25 else " ".join(paragraph),
        )
        context = (*filter(None, (tex_text(prose), self._heading)),)
        fault = None if closed else f"its {kind} does not end, so the file may be cut short"
        self._floats[-1].append(len(self.tables))
        self.tables.append(Table(grid, place, "".join(captions[:1]), context, fault))

    def _split(self, opening: Token) -> tuple[list[list[list[Token]]], bool]:
        """Rows of cells of tokens, and whether the table ends. A cell starts with a marker."""
        rows, level = [[[opening._replace(text="")]]], 0
        for token in self._tokens:
            text = token.text
            level += (text == "{" or text.startswith(r"\begin{")) - (
                text == "}" or text.startswith(r"\end{")
            )
            if level > MAX_NESTING:
                raise InputError(
                    f"line {token.line}: a table is above the limit of {MAX_NESTING} levels"
                )
            if level < 0:
                return rows, _environment(token, "end") == _environment(opening, "begin")
            if level == 0 and text in ("&", r"\\", r"\tabularnewline", r"\cr"):
                if text != "&":
                    self._tokens.accept("*")
                    _skip_length(self._tokens)
                    rows.append([])
                rows[-1].append([token._replace(text="")])
            else:
                rows[-1][-1].append(token)
        return rows, False

    def _cell(
        self, content: list[Token], captions: list[str], inner: list[Token]
    ) -> tuple[Cell, int, int]:
        """The cell and the columns that it spans. Captions and whole tables in it are set aside."""
        tokens, kept, columns = Tokens(content[1:]), list[Token](), 1
        for token in tokens:
            if token.text in _RULES:
                tokens.optional()
                for _ in range(_RULES[token.text]):
                    tokens.argument()
            elif token.text == r"\cmidrule":
                tokens.until("{")
                tokens.until("}")
            elif token.text == r"\caption":
                captions.append(self._title(tokens))
            elif token.text == r"\multicolumn":
                count = source_of(tokens.argument()).strip()
                columns = int(count) if re.fullmatch("[1-9][0-9]{0,3}", count) else 1
                tokens.argument()
            elif token.text == r"\multirow":
                for _ in range(2):
                    tokens.optional()
                    tokens.argument()
                tokens.optional()
            elif _environment(token, "begin") in TABULARS:
                if any(other.text == "&" for other in content):
                    inner += [token, *tokens]
                tokens.optional()
                tokens.argument()
            elif _environment(token, "end") not in TABULARS:
                kept.append(token)
        first = next((token for token in kept if not token.text.isspace()), content[0])
        return at_line(tex_text(source_of(kept)), first.file, first.line), columns, 1


def _skip_length(tokens: Tokens) -> None:
    """The [4pt] after a row's end. Other brackets belong to the next row."""
    if tokens.accept("["):
        inside = tokens.until("]")
        if "," in source_of(inside) and not re.search("[a-z]", source_of(inside)):
            tokens.push([inside[0]._replace(text="["), *inside, inside[0]._replace(text="]")])


def _joints(specification: list[Token]) -> dict[int, str]:
    """The columns that continue their left neighbour's number after a mark, as in r@{.}l."""
    tokens, joints, column = Tokens(specification), {}, 0
    while column < 1000 and (letter := source_of(tokens.argument()).strip()):
        if letter == "*":
            count, repeated = source_of(tokens.argument()).strip(), tokens.argument()
            if re.fullmatch("[0-9]{1,2}", count) and all(token.text != "*" for token in repeated):
                tokens.push(repeated * int(count))
        elif letter in ("@", "!", ">", "<"):
            if (mark := tex_text(source_of(tokens.argument()))) in (".", ",", "/"):
                joints[column] = mark
        elif letter.isalpha() and len(letter) == 1:
            column += 1
            tokens.optional()
            while tokens.accept("{"):
                tokens.until("}")
    return joints


def _rejoined(row: list[Cell], joints: dict[int, str]) -> list[Cell]:
    cells: list[Cell] = []
    for j, cell in enumerate(row):
        if j not in joints or not cells:
            cells.append(cell)
        elif cell is not row[j - 1] and cell.text:
            cells[-1] = cells[-1]._replace(text=cells[-1].text + joints[j] + cell.text)
    return cells
