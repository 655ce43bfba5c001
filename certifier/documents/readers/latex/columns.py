"""What the specification of an alignment's columns adds to its cells."""

import re
from collections import defaultdict
from collections.abc import Mapping

from ...model.tex import tex_text
from .tokens import Token, Tokens, source_of

_MAX_STEPS = 5000
_SWALLOWS = re.compile(r"\\setbox|\\begin\{lrbox\}|\\collectcell ?\\@gobble")


class Columns:
    """By column: `joints` tie it to its left, as in r@{.}l; `before` is the code that starts it."""

    def __init__(self) -> None:
        self.joints: dict[int, str] = {}
        self.before: dict[int, str] = defaultdict(str)
        self._prefixes: dict[int, str] = defaultdict(str)

    def read(self, tokens: Tokens, own_types: Mapping[str, list[Token]]) -> None:
        """A specification such as l*{3}{>{$-$}r}."""
        column = 0
        for _ in range(_MAX_STEPS):
            if not (letter := source_of(tokens.argument()).strip()):
                break
            if letter == "*":
                count, repeated = source_of(tokens.argument()).strip(), tokens.argument()
                if re.fullmatch("[0-9]{1,2}", count) and all(t.text != "*" for t in repeated):
                    tokens.push(repeated * int(count))
            elif letter in ("@", "!", ">", "<"):
                code = source_of(tokens.argument())
                if letter != "<":
                    self._add(column, code)
            elif letter in own_types:
                tokens.push(own_types[letter])
            elif letter.isalpha() and len(letter) == 1:
                column += 1
                tokens.optional()
                while tokens.accept("{"):
                    tokens.until("}")

    def read_template(self, cells: list[list[Token]]) -> None:
        """The first row of an \\halign, in which # stands for a cell."""
        for column, cell in enumerate(cells):
            self._add(column, source_of(cell).partition("#")[0])

    def _add(self, column: int, code: str) -> None:
        self.before[column] += code
        printed = tex_text(code)
        if printed in (".", ",", "/"):
            self.joints[column] = printed
        elif re.fullmatch(r"[-−–0-9.]+", printed):
            self._prefixes[column] += printed

    def printed(self, column: int, text: str) -> str:
        """What a cell with this text shows in the column."""
        if _SWALLOWS.search(self.before[column]):
            return ""
        return self._prefixes[column] + text if re.search("[0-9]", text[:2]) else text
