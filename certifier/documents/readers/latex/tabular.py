r"""One alignment of LaTeX, from its tokens to rows of boxes.

\begin{tabular}[t]{l r@{.}l}   The arguments give the columns, and perhaps a caption.
d & \multicolumn{2}{c}{MNV} \\  The rest is cut at each \\ and &, and each cell is read.
4 & -1 & 29 \\                  Columns that set one number are joined: "4" and "-1.29".
\end{tabular}
"""

import re
from dataclasses import dataclass
from typing import NamedTuple

from ...model import limits
from ...model.blocks import Box, Paragraph, Place, Role
from ...model.runs import UNSEEN, Run, text_of
from ...model.tex import tex_text
from .alignments import MISSING_END
from .cells import TexCell, read_cell
from .columns import Columns
from .environments import is_tabular
from .expansion import Definitions
from .titles import caption_among_options
from .tokens import Special, Token, Tokens, source_of

_ROW_ENDS = frozenset(r"\\ \tabularnewline \cr \crcr \NN \ML \LL \kill".split())
_LONGTABLE_PART_END = re.compile(r"\\end(first|last)?(head|foot)")
_HEADER_COMMANDS = (r"\tablehead", r"\tablefirsthead")
_ROW_COLOUR = re.compile(r"\\(?:rowcolor|SetRow)\b[^}]*\}")
_INNER_ARGUMENTS = re.compile(r"\{.*\}|\[.*\]", re.DOTALL)
# Column types such as l, c, r and X are consonants. A width or a caption has a vowel or a command.
_COLUMN_LETTERS = re.compile(r"[^\\$0-9aeiou][^\\$aeiou]*")
_WORD = re.compile(r"(?<![\\\w:])[^\W\d]{3}")  # It is no command, and no label such as tab:mnv.


class Tabular(NamedTuple):
    """An alignment that was read."""

    rows: list[list[Box]]
    caption: str  # Some kinds have their caption as an argument, or among their rows.
    is_complete: bool  # Its end was found.
    is_in_text: bool  # Some cell starts a formula, so the alignment itself is in none.
    nested: list[Token]  # These are the tables in its cells, which are still to be read.


class _CellSource(NamedTuple):
    """The tokens of a cell, and the place of the & or the end of a row that stands before them."""

    tokens: list[Token]
    place: Place


@dataclass
class _Arguments:
    """What the arguments of an alignment say."""

    columns: Columns
    options: str = ""  # These are the keys and values of the package tabularray.
    caption: str = ""


def take_tabular(opening: Token, tokens: Tokens, definitions: Definitions) -> Tabular:
    """Take the rest of the alignment that this token opens."""
    arguments = _Arguments(Columns())
    if opening.begins:
        _take_arguments(opening.begins, tokens, arguments, definitions)
    sources, is_complete = _take_rows(opening, tokens)
    if any(token.text == "#" for source in sources[0] for token in source.tokens):
        arguments.columns.read_template([source.tokens for source in sources.pop(0)])

    rows: list[list[TexCell]] = []
    captions = [arguments.caption]
    nested: list[Token] = []
    for row_source in sources:
        row = _read_row(row_source, arguments, definitions)
        for cell in row:
            captions.append(cell.caption)
            nested += cell.nested
        _fill_cells_above(row, rows)
        rows.append(row)
    return Tabular(
        rows=[_boxes(row, arguments.columns.joints) for row in rows],
        caption=next(filter(None, captions), ""),
        is_complete=is_complete,
        is_in_text=any(_starts_formula(source) for row in sources for source in row),
        nested=nested,
    )


def _starts_formula(source: _CellSource) -> bool:
    first = next((token.text for token in source.tokens if token.text.strip()), "")
    return first.startswith("$")


# The arguments


def _take_arguments(name: str, tokens: Tokens, found: _Arguments, definitions: Definitions) -> None:
    """Take the arguments of an environment, whichever package it is from.

    They may be a width, options and a caption, in any order, and they end with the specification of
    the columns. Each is recognised by its shape.
    """
    has_width = tokens.accept("to") or tokens.accept("spread")  # \begin{tabu} to 5cm {ll}
    if has_width and (brace := tokens.take_brace()):
        tokens.push([brace])
    # After a name such as "align", a brace or a bracket on the next line belongs to the first cell.
    surely_has_arguments = is_tabular(name) or bool(re.search("(?i)tab|array", name))
    while tokens.peek_text() in ("[", "{") or (surely_has_arguments and tokens.next_is("[", "{")):
        if (options := tokens.optional()) is not None:
            found.caption = found.caption or caption_among_options(options)
        elif _read_argument(tokens.argument(), name, found, definitions):
            break
    while tokens.peek_text() == "[":  # The package nicematrix has options after the columns.
        options = tokens.optional() or []
        found.caption = found.caption or caption_among_options(options)


def _read_argument(
    argument: list[Token], name: str, found: _Arguments, definitions: Definitions
) -> bool:
    """Note what an argument in braces says, and tell whether it specifies the columns."""
    source = source_of(argument)
    outline = _INNER_ARGUMENTS.sub("", source).strip()
    if "=" in outline:  # {colspec={ll}, caption={Volumes}}
        found.options = source
        found.caption = found.caption or caption_among_options(argument)
        return True
    if _COLUMN_LETTERS.fullmatch(outline):
        found.columns.read_specification(Tokens(argument), definitions.column_types)
        return True
    if _WORD.search(source) and not is_tabular(name):  # The author's environment takes a caption.
        found.caption = found.caption or tex_text(source)
    return False


# Cutting the rest into rows and cells


def _take_rows(opening: Token, tokens: Tokens) -> tuple[list[list[_CellSource]], bool]:
    """Take the tokens up to the alignment's end. Return its rows, and whether it has an end."""
    rows = [[_CellSource([], opening.place)]]
    depth = 0  # An & or a \\ in a group within a cell belongs to that group.
    for token in tokens:
        if depth == 0 and _unwrap_rows(token, tokens, rows[-1]):
            continue
        depth += token.nesting
        if depth < 0:
            return rows, token.text != MISSING_END
        if depth > 0:
            limits.GROUPS_IN_TABLE.check(depth, f"line {token.line}")
            rows[-1][-1].tokens.append(token)
        elif token.text == "&":
            rows[-1].append(_CellSource([], token.place))
        elif _ends_row(token, rows[-1][-1]):
            if token.text == r"\kill":  # That row only sets the widths, and is not printed.
                rows.pop()
            _skip_row_spacing(tokens)
            rows.append([_CellSource([], token.place)])
        else:
            rows[-1][-1].tokens.append(token)
    return rows, False


def _unwrap_rows(token: Token, tokens: Tokens, row: list[_CellSource]) -> bool:
    r"""If the token starts a wrapper around some rows, put those back without it, and return True.

    Such are `\tablehead{...}`, and the environment "block" of the package blkarray.
    """
    if token.text in _HEADER_COMMANDS:
        tokens.push([*tokens.argument(), token.saying(r"\cr")])
        return True
    is_block = token.special is Special.ALIGNMENT and (token.begins or "").startswith("block")
    if is_block and len(row) == 1 and not source_of(row[0].tokens).strip():
        block = Tokens(tokens.rest_of_group()[:-1])
        block.argument()  # This is the specification of its columns.
        tokens.push(list(block))
        return True
    return False


def _ends_row(token: Token, cell: _CellSource) -> bool:
    r"""Tell whether a token ends a row. An `\endhead` does if some text stands before it."""
    if token.text in _ROW_ENDS:
        return True
    if not _LONGTABLE_PART_END.fullmatch(token.text):
        return False
    return bool(re.search(r"(?<!\\)\b\w", source_of(cell.tokens)))


def _skip_row_spacing(tokens: Tokens) -> None:
    """Drop the `*[4pt]` after a row's end. An interval such as [0, 1] belongs to the next row."""
    tokens.accept("*")
    inside = tokens.optional()
    source = source_of(inside)
    if inside and "," in source and not re.search("[a-z]", source):
        tokens.push([inside[0].saying("["), *inside, inside[0].saying("]")])


# From the sources of cells to boxes


def _read_row(
    sources: list[_CellSource], arguments: _Arguments, definitions: Definitions
) -> list[TexCell]:
    """Read the cells of a row, with what their columns add to them and what colours hide."""
    row_colour = "".join(_ROW_COLOUR.findall(source_of(sources[0].tokens)))
    cells = []
    column = 0
    for source in sources:
        cell = read_cell(source.tokens, source.place)
        around = arguments.options + row_colour
        if cell.multicolumn is None:  # A \multicolumn replaces the code of its column.
            around += arguments.columns.code[column]
            cell.text = arguments.columns.printed(column, cell.text)
        if cell.text and definitions.palette.hides(source_of(source.tokens), around):
            cell.doubt = UNSEEN
        cells.append(cell)
        column += cell.width
    return cells


def _fill_cells_above(row: list[TexCell], earlier_rows: list[list[TexCell]]) -> None:
    """Repeat each cell that spans upwards in the blank cells above it."""
    for index, cell in enumerate(row):
        if not cell.rows_above:
            continue
        for upper in earlier_rows[-cell.rows_above :]:
            if index < len(upper) and not upper[index].text:
                upper[index] = cell


def _boxes(row: list[TexCell], joints: dict[int, str]) -> list[Box]:
    """Return the boxes of a row. Two columns with a joint, as in `r@{.}l`, count as one."""
    runs_by_box: list[list[Run]] = []
    boxes: list[Box] = []
    column = 0
    for cell in row:
        runs = [Run(cell.struck, struck=True), Run(cell.text, cell.doubt)]
        further_columns = range(column + 1, column + cell.width)
        further_width = sum(1 for further in further_columns if further not in joints)
        if column in joints and boxes:
            joint = Run(joints[column] if text_of(runs) else "")
            runs = [*runs_by_box.pop(), joint, *runs]
            left = boxes.pop()
            place, width = left.place, left.width + further_width
        else:
            place, width = cell.place, 1 + further_width
        runs_by_box.append(runs)
        boxes.append(Box([Paragraph(runs, place, Role.PROSE)], place, width=width))
        column += cell.width
    return boxes
