r"""One cell of an alignment: what it prints, once the commands that lay it out are taken away.

The source `\hline \multicolumn{2}{c}{$-9/7$}` gives the text "-9/7" and a span of two columns.
"""

import re
from dataclasses import dataclass, field

from ...model.blocks import Place
from ...model.cells import NESTED
from ...model.tex import tex_text
from .titles import CAPTION_COMMAND, take_title
from .tokens import Special, Token, Tokens, source_of

_BETWEEN_ROWS = re.compile(  # These stand between rows, and print no text.
    r"""\\ (?: (?! under | over | new ) [A-Za-z]+ (?: rule | line ) [A-Z]?  # \hline, \toprule
             | [bm]r | FL                                  # the rules of some journals and packages
             | (?: start | end ) data                      # the body of a deluxetable
             | end (?: first | last )? (?: head | foot )   # the parts of a longtable
             | \w* (?: pagebreak | newpage | linespace | cmidrules )
             | (?: row | arrayrule ) colors? | Set (?: Cell | Row | Hline )
             | noalign | label | omit )""",
    re.VERBOSE,
)
_WITH_ONE_ARGUMENT = re.compile(r"\\(X?c(dash)?line|hhline|Xhline|noalign|\w+color|label|Set\w+)")
_WITH_THREE_ARGUMENTS = (r"\specialrule", r"\rowcolors")
_STRIKES = (r"\sout", r"\xout", r"\st", r"\cancel", r"\bcancel", r"\xcancel", r"\deleted")
_WRAPPERS = ("minipage", "varwidth", "center")  # They only give a cell its width or its alignment.


@dataclass
class TexCell:
    """What the source of a cell says."""

    place: Place
    text: str = ""
    struck: str = ""  # This is the source of what is struck out in it.
    multicolumn: int | None = None  # So many columns are spanned by its \multicolumn.
    rows_above: int = 0  # So many rows above it are spanned by its \multirow{-3}.
    caption: str = ""  # A longtable has its caption among its rows.
    nested: list[Token] = field(default_factory=list)  # These are the tables inside it.
    doubt: str | None = None

    @property
    def width(self) -> int:
        return self.multicolumn or 1


def read_cell(content: list[Token], place: Place) -> TexCell:
    """Return the cell with this source. It stands at its first text, or else at `place`."""
    cell = TexCell(place)
    tokens = Tokens(content)
    printed: list[Token] = []
    for token in tokens:
        if token.special:
            printed += _take_nested(token, tokens, cell)
        elif not token.is_command or not _take_layout(token, tokens, cell):
            printed.append(token)
    cell.text = tex_text(source_of(printed))
    cell.place = next((token.place for token in printed if not token.text.isspace()), place)
    return cell


def _take_layout(command: Token, tokens: Tokens, cell: TexCell) -> bool:
    """Take the arguments of a command that lays out the cell, and tell whether it is one."""
    name = command.text
    if name in _STRIKES:
        cell.struck += source_of(tokens.argument())
    elif _BETWEEN_ROWS.fullmatch(name):
        _skip_rule(name, tokens)
    elif CAPTION_COMMAND.fullmatch(name):
        caption = take_title(command, tokens)
        cell.caption = cell.caption or caption
    elif name in (r"\multicolumn", r"\multispan"):
        cell.multicolumn = _take_multicolumn(name, tokens)
    elif name == r"\multirow":
        cell.rows_above = _take_multirow(tokens)
    elif command.begins in _WRAPPERS:
        _skip_wrapper_arguments(command, tokens)
    elif name in (r"\CodeBefore", r"\CodeAfter"):  # The package nicematrix draws with these.
        tokens.until(r"\Body")
    else:
        return command.ends in _WRAPPERS
    return True


def _skip_rule(name: str, tokens: Tokens) -> None:
    tokens.optional()
    if name.endswith("cmidrule"):  # An option such as (lr) may stand before its argument.
        tokens.take_brace()
        tokens.until("}")
    elif name in _WITH_THREE_ARGUMENTS:
        for _ in range(3):
            tokens.argument()
    elif _WITH_ONE_ARGUMENT.fullmatch(name):
        tokens.argument()


def _take_multicolumn(name: str, tokens: Tokens) -> int:
    r"""Take the `{2}{c}` of `\multicolumn{2}{c}{text}`, and return the count."""
    count = tokens.argument_text()
    if name == r"\multicolumn":
        tokens.argument()
    return int(count) if re.fullmatch("[1-9][0-9]{0,3}", count) else 1


def _take_multirow(tokens: Tokens) -> int:
    r"""Take all of `\multirow[t]{-3}[2]{*}[1pt]{text}` but the text. Return the rows above it.

    A negative count spans upwards. One that spans downwards leaves blank cells under it, which the
    caller of this library understands anyway.
    """
    tokens.optional()
    count = tokens.argument_text()
    tokens.optional()
    tokens.argument()
    tokens.optional()
    upwards = re.fullmatch("-([1-9][0-9]{0,2})", count)
    return int(upwards[1]) - 1 if upwards else 0


def _skip_wrapper_arguments(opening: Token, tokens: Tokens) -> None:
    while tokens.optional() is not None:
        pass
    if opening.begins != "center":
        tokens.argument()  # This is the width.


def _take_nested(token: Token, tokens: Tokens, cell: TexCell) -> list[Token]:
    """Set a table or a listing in the cell aside, and return what stands for it in the text.

    A table of one column only breaks the cell into lines, so its content is put back instead.
    """
    whole = [token, *tokens.rest_of_group()] if token.nesting > 0 else [token]
    if token.special is Special.ALIGNMENT and all(inner.text != "&" for inner in whole):
        lines = Tokens(whole[1:-1])
        lines.optional()
        lines.argument()  # This is the specification of its column.
        tokens.push(list(lines))
        return []
    cell.nested += whole
    return [token.saying(NESTED)]
