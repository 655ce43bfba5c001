"""One LaTeX alignment: its arguments, its rows and its cells."""

import re
from typing import NamedTuple

from ...model import limits
from ...model.blocks import Box, Paragraph, Place, Role
from ...model.cells import NESTED
from ...model.runs import UNSEEN, Run, text_of
from ...model.tex import tex_text
from .alignments import is_tabular
from .columns import Columns
from .expansion import Definitions
from .tokens import Token, Tokens, source_of

CAPTION = re.compile(r"\\((table|top|bottom|sub|bi)?caption(of|above|below|box)?|tbl)")
_ROW_ENDS = frozenset(r"\\ \tabularnewline \cr \crcr \NN \ML \LL \kill".split())
_RULE = re.compile(  # what stands between rows and prints no text, with its arguments
    r"""\\ (?: (?!under|over|new)[A-Za-z]+(?:rule|line)[A-Z]? | [bm]r | FL | (?:start|end)data
             | end(?:first|last)?(?:head|foot) | \w*(?:pagebreak|newpage|linespace|cmidrules)
             | noalign | (?:row|arrayrule)colors? | label | Set(?:Cell|Row|Hline) | omit )""",
    re.VERBOSE,
)
_ARGUMENTS = {r"\specialrule": 3, r"\rowcolors": 3}
_ONE_ARGUMENT = re.compile(r"\\(X?c(dash)?line|hhline|Xhline|noalign|\w+color|label|Set\w+)")
_BOX = re.compile(r"\\(begin|end)\{(minipage|varwidth|center)\}")
_STRIKES = (r"\sout", r"\xout", r"\st", r"\cancel", r"\bcancel", r"\xcancel", r"\deleted")
_PART_END = re.compile(r"\\end(first|last)?(head|foot)")  # of a longtable; it also ends a row
_HEAD = re.compile(r"\\table(first)?head")
Row = list[list[Token]]  # each cell starts with an empty token, which has its line


class _Cell(NamedTuple):
    text: str
    place: Place
    struck: str  # what is struck out in it
    span: int | None  # the count of its \multicolumn
    above: int  # the rows above it that a \multirow spans
    doubt: str | None = None


def title(command: Token, tokens: Tokens) -> str:
    """The text that follows a \\caption or a \\section."""
    tokens.accept("*")
    if command.text == r"\captionof":
        tokens.argument()
    tokens.optional()
    return tex_text(source_of(tokens.argument()))


def keyed_caption(given: list[Token]) -> str:
    """The text of caption={...} among options."""
    tokens = Tokens(given)
    for token in tokens:
        if re.search(r"\bcaption$", token.text) and token.text[0] != "\\" and tokens.accept("="):
            if tokens.accept("{"):
                return tex_text(source_of(tokens.until("}")))
            return tex_text(source_of(tokens.until("]")).partition(",")[0])
    return ""


class Tabular:
    """Takes the alignment off the tokens. `inner` has what its cells hold of other tables."""

    def __init__(self, opening: Token, tokens: Tokens, definitions: Definitions) -> None:
        self.caption = ""  # some have their own
        self.closed = False
        self.inner: list[Token] = []
        self._definitions, self._columns, self._options = definitions, Columns(), ""
        if name := opening.environment("begin"):
            self._read_arguments(name, tokens)
        rows = self._split(opening, tokens)
        if any(token.text == "#" for cell in rows[0] for token in cell):
            self._columns.read_template(rows.pop(0))
        self.in_text = any(source_of(cell).lstrip()[:1] == "$" for row in rows[:9] for cell in row)
        self._cells: list[list[_Cell]] = []
        for row in rows:
            self._cells.append(self._row(row))
        self.rows = [self._boxes(row) for row in self._cells]

    def _read_arguments(self, name: str, tokens: Tokens) -> None:
        """Whatever the environment, they end with the specification of the columns."""
        if tokens.accept("to") or tokens.accept("spread"):
            tokens.push([opening] if (opening := _skip_to_brace(tokens)) else [])
        expected = is_tabular(name) or bool(re.search("(?i)tab|array", name))
        specified = False
        while tokens.next_is("[", "{", adjacent=specified or not expected):
            if (option := tokens.optional()) is not None:
                self.caption = self.caption or keyed_caption(option)
                continue
            if specified:
                break
            argument = tokens.argument()
            outline = re.sub(r"\{.*\}|\[.*\]", "", source := source_of(argument), flags=re.DOTALL)
            if "=" in outline:
                specified, self._options = True, source
                self.caption = self.caption or keyed_caption(argument)
            elif re.fullmatch(r"[^\\$0-9aeiou][^\\$aeiou]*", outline.strip()):
                specified = True
                self._columns.read(Tokens(argument), self._definitions.column_types)
            elif re.search(r"(?<![\\\w:])[^\W\d]{3}", source) and not is_tabular(name):
                self.caption = self.caption or tex_text(source)

    def _split(self, opening: Token, tokens: Tokens) -> list[Row]:
        rows, level = [[[opening._replace(text="")]]], 0
        for token in tokens:
            text = token.text
            if level == 0 and _HEAD.fullmatch(text):
                tokens.push([*tokens.argument(), token._replace(text=r"\cr")])
                continue
            if level == 0 and token.role == "aligns" and _holds_rows_of(token, rows):
                block = Tokens(tokens.rest_of_group()[:-1])
                block.argument()
                tokens.push(list(block))
                continue
            level += token.step
            limits.GROUPS_IN_TABLE.check(level, f"line {token.line}")
            if level < 0:
                self.closed = text != r"\end{}"
                break
            ends_part = _PART_END.fullmatch(text) and re.search(
                r"(?<!\\)\b\w", source_of(rows[-1][-1])
            )
            if level == 0 and (text == "&" or text in _ROW_ENDS or ends_part):
                if text == r"\kill":
                    rows.pop()
                if text != "&":
                    tokens.accept("*")
                    _skip_length(tokens)
                    rows.append([])
                rows[-1].append([token._replace(text="")])
            else:
                rows[-1][-1].append(token)
        return rows

    def _row(self, row: Row) -> list[_Cell]:
        cells, column = list[_Cell](), 0
        of_row = "".join(re.findall(r"\\(?:rowcolor|SetRow)\b[^}]*\}", source_of(row[0])))
        for content in row:
            cell = self._cell(content)
            around = self._options + of_row
            if not cell.span:
                around += self._columns.before[column]
                cell = cell._replace(text=self._columns.printed(column, cell.text))
            if cell.text and self._definitions.palette.hides(source_of(content), around):
                cell = cell._replace(doubt=UNSEEN)
            for upper in self._cells[-cell.above :] if cell.above else ():
                if len(cells) < len(upper) and not upper[len(cells)].text:
                    upper[len(cells)] = cell
            cells.append(cell)
            column += cell.span or 1
        return cells

    def _cell(self, content: list[Token]) -> _Cell:
        tokens, kept, span, above = Tokens(content[1:]), list[Token](), None, 0
        struck = ""
        for token in tokens:
            text = token.text
            if token.role:
                kept += self._nested(token, tokens)
            elif text[:1] != "\\":
                kept.append(token)
            elif text in _STRIKES:
                struck += source_of(tokens.argument())
            elif _RULE.fullmatch(text):
                _skip_rule(text, tokens)
            elif CAPTION.fullmatch(text):
                self.caption = next(filter(None, (self.caption, title(token, tokens))), "")
            elif text in (r"\multicolumn", r"\multispan"):
                count = source_of(tokens.argument()).strip()
                span = int(count) if re.fullmatch("[1-9][0-9]{0,3}", count) else 1
                if text == r"\multicolumn":
                    tokens.argument()
            elif text == r"\multirow":
                (_, rows), _ = ((tokens.optional(), tokens.argument()) for _ in range(2))
                tokens.optional()
                rises = re.fullmatch("-([0-9]{1,3})", source_of(rows).strip())
                above = int(rises[1]) - 1 if rises else 0
            elif box := _BOX.fullmatch(text):
                while box[1] == "begin" and tokens.optional() is not None:
                    pass
                if box[1] == "begin" and box[2] != "center":
                    tokens.argument()
            elif text in (r"\CodeBefore", r"\CodeAfter"):
                tokens.until(r"\Body")
            else:
                kept.append(token)
        first = next((token for token in kept if not token.text.isspace()), content[0])
        return _Cell(tex_text(source_of(kept)), first.place, struck, span, above)

    def _nested(self, token: Token, tokens: Tokens) -> list[Token]:
        """What stands for it in the cell. A table of one column is only a cell of several lines."""
        whole = [token, *tokens.rest_of_group()] if token.step > 0 else [token]
        if token.role == "aligns" and all(other.text != "&" for other in whole):
            lines = Tokens(whole[1:-1])
            lines.optional()
            lines.argument()
            tokens.push(list(lines))
            return []
        self.inner += whole
        return [token._replace(text=NESTED)]

    def _boxes(self, row: list[_Cell]) -> list[Box]:
        """The cells, with those joined that only set one number in two columns, as r@{.}l does."""
        joints, column = self._columns.joints, 0
        joined: list[tuple[_Cell, list[Run], int]] = []  # each with its runs and its width
        for cell in row:
            runs = [Run(cell.struck, struck=True), Run(cell.text, cell.doubt)]
            width = sum(j not in joints for j in range(column + 1, column + (cell.span or 1)))
            if column in joints and joined:
                first, before, own = joined.pop()
                joint = Run(joints[column] if text_of(runs) else "")
                joined.append((first, [*before, joint, *runs], own + width))
            else:
                joined.append((cell, runs, 1 + width))
            column += cell.span or 1
        return [
            Box([Paragraph(runs, cell.place, Role.PROSE)], cell.place, width=width)
            for cell, runs, width in joined
        ]


def _holds_rows_of(opening: Token, rows: list[Row]) -> bool:
    """Whether it is a block of further rows, as in blkarray, rather than a table in a cell."""
    starts_row = len(rows[-1]) == 1 and not source_of(rows[-1][0]).strip()
    return starts_row and (opening.environment("begin") or "").startswith("block")


def _skip_to_brace(tokens: Tokens) -> Token | None:
    return next((token for token in tokens if token.text == "{"), None)


def _skip_rule(name: str, tokens: Tokens) -> None:
    tokens.optional()
    if name.endswith("cmidrule"):  # (lr) may stand before its argument
        _skip_to_brace(tokens)
        tokens.until("}")
        return
    for _ in range(_ARGUMENTS.get(name, bool(_ONE_ARGUMENT.fullmatch(name)))):
        tokens.argument()


def _skip_length(tokens: Tokens) -> None:
    """The [4pt] after a row's end. An interval in brackets belongs to the next row."""
    if tokens.accept("["):
        inside = tokens.until("]")
        if "," in source_of(inside) and not re.search("[a-z]", source_of(inside)):
            tokens.push([inside[0]._replace(text="["), *inside, inside[0]._replace(text="]")])
