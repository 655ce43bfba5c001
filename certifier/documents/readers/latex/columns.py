r"""What the specification of an alignment's columns adds to its cells.

In `l >{$-$}r r@{.}l`, each cell of the second column gets a minus sign. The last two columns set
one number between them, so that `1 & 29` there prints 1.29.
"""

import re
from collections import defaultdict
from collections.abc import Mapping

from ...model.tex import tex_text
from .tokens import Token, Tokens, source_of

# So many parts of a specification are read. That ends a column type that is defined by itself.
_MOST_PARTS = 5000
_DISCARDS_CELL = re.compile(r"\\setbox|\\begin\{lrbox\}|\\collectcell ?\\@gobble")


class Columns:
    """The code that stands before the cells of each column. Columns are counted from 0."""

    def __init__(self) -> None:
        self.code: dict[int, str] = defaultdict(str)
        # A column that continues the number in the column to its left has the sign between them.
        self.joints: dict[int, str] = {}
        self._prefixes: dict[int, str] = defaultdict(str)

    def read_specification(self, tokens: Tokens, own_types: Mapping[str, list[Token]]) -> None:
        """Read a specification such as `l*{3}{>{$-$}r}`, with the author's own column types."""
        column = 0
        for _ in range(_MOST_PARTS):
            letter = tokens.argument_text()
            if not letter:
                break
            if letter == "*":
                _repeat(tokens)
            elif letter in ("@", "!", ">"):
                self._add_code(column, source_of(tokens.argument()))
            elif letter == "<":
                tokens.argument()
            elif letter in own_types:
                tokens.push(own_types[letter])
            elif letter.isalpha() and len(letter) == 1:
                column += 1
                tokens.optional()  # These are its own arguments, as in p{3cm}.
                while tokens.accept("{"):
                    tokens.until("}")

    def read_template(self, cells: list[list[Token]]) -> None:
        r"""Read the first row of an `\halign`, in which `#` stands for the content of a cell."""
        for column, cell in enumerate(cells):
            self._add_code(column, source_of(cell).partition("#")[0])

    def _add_code(self, column: int, code: str) -> None:
        self.code[column] += code
        printed = tex_text(code)
        if printed in (".", ",", "/"):
            self.joints[column] = printed
        elif re.fullmatch(r"[-−–0-9.]+", printed):
            self._prefixes[column] += printed

    def printed(self, column: int, text: str) -> str:
        """Return what a cell with this text shows in the column. Only a number gets a prefix."""
        if _DISCARDS_CELL.search(self.code[column]):
            return ""
        is_number = bool(re.match(r"(?s).?[0-9]", text))  # A sign or a point may come first.
        return self._prefixes[column] + text if is_number else text


def _repeat(tokens: Tokens) -> None:
    """Write out `*{3}{r}` as `rrr`. A repeat within a repeat could grow huge, and is dropped."""
    count = tokens.argument_text()
    repeated = tokens.argument()
    if re.fullmatch("[0-9]{1,2}", count) and all(token.text != "*" for token in repeated):
        tokens.push(repeated * int(count))
