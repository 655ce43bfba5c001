"""The words of a CPLEX LP file. Whether one is a keyword is left to the reader."""

import re
from collections import deque
from collections.abc import Iterator
from typing import NamedTuple

from ...kernel.errors import InputError, quote
from .draft import not_linear

# "\* between marks *\", or "\ to the end of the line".
_COMMENT = re.compile(r"\\\*[^\\]*\*\\|\\[^\n]*")
_INDEX = r"\[(?:[^\[\]]|\[[^\[\]]*+\])*+\]"  # [New-York,1], which may hold anything
_ROWS = r"subject\s+to|such\s+that|st\.?|s\.t\.?"
# A word that opens a line, and may open a section: "Subject To", "bounds" or "End".
_KEYWORD = re.compile(
    rf"""\s*+(?:(?P<min>min(?:imi[sz]e|imum)?)|(?P<max>max(?:imi[sz]e|imum)?)
    |(?P<rows>{_ROWS})|(?P<bounds>bounds?)|(?P<end>end)
    |(?P<integer>gen(?:erals?)?|int(?:egers?)?|bin(?:ary|aries)?|semi(?:s|-continuous)?|sos))
    (?![^\s:])""",
    re.IGNORECASE | re.VERBOSE,
)
# Such a word of the rows, which ends its line or is followed by a word: "st", but not "st + x".
_ROWS_LINE = re.compile(
    rf"^[^\S\n]*+(?:subject to:|{_ROWS})(?=[^\S\n]*+\n\s*+\S|[^\S\n]++\w)",
    re.IGNORECASE | re.MULTILINE,
)
# A word that opens a line and stands before a colon, however it is spelled: "2nd-shift:".
_LABEL = re.compile(rf"\s*+((?![-+])(?:[^\s:<>=\[]|{_INDEX})++)(?=\s*+:)")
# "2.5e-3", "<=", "-", ":" or "ship[New-York,1]"
_TOKEN = re.compile(
    rf"""(?P<number>[0-9]++/[0-9]++ | (?:[0-9]++\.?[0-9]*+|\.[0-9]++)(?:[eE][-+]?[0-9]+)?)
    |(?P<relation><=?|>=?|=[<>=]?)
    |(?P<sign>[-+])
    |(?P<colon>:)
    |(?P<name>[^\s\[\]+\-*^<>=:.] (?:[^\s\[\]+\-*^<>=:]|{_INDEX})*+)
    |(?P<other>\S)""",
    re.VERBOSE,
)


class Token(NamedTuple):
    """A "name" has a `section` if it opens a line and is spelled like that section's keyword.

    A keyword that no name can be, like "Subject To", has the kind "keyword".
    """

    kind: str
    text: str
    line: int
    section: str | None = None
    attached: bool = False  # no space parts it from the token before


class Tokens:
    """A stream of tokens with look-ahead. `line` is where the reading stands.

    `rows_line` is the last line before any relation that can open the rows, or 0.
    """

    def __init__(self, text: str) -> None:
        bare = _COMMENT.sub(lambda comment: " " + "\n" * comment[0].count("\n"), text)
        head = re.split("[<>=]", bare, maxsplit=1)[0]
        starts = [found.start() for found in _ROWS_LINE.finditer(head)]
        self.rows_line = bare.count("\n", 0, starts[-1]) + 1 if starts else 0
        self.line = 1
        self._source = _tokens(bare)
        self._ahead: deque[Token] = deque()

    def peek(self, distance: int = 0) -> Token:
        while len(self._ahead) <= distance:
            self._ahead.append(next(self._source))
        return self._ahead[distance]

    def take(self) -> Token:
        self.line = self.peek().line
        return self._ahead.popleft()

    def accept(self, *kinds: str) -> Token | None:
        return self.take() if self.peek().kind in kinds else None

    def expect(self, wanted: str, *kinds: str) -> Token:
        if self.peek().kind not in kinds:
            raise self.unexpected(wanted)
        return self.take()

    def unexpected(self, wanted: str) -> InputError:
        token, following = self.take(), self.peek()
        if token.text in ("[", "^"):
            return not_linear(f"{token.text} belongs to a quadratic term")
        found, hint = token.text, ""
        if token.kind in ("number", "other") and following.kind == "name" and following.attached:
            found += following.text
            hint = "; if that is a name, the LP format forbids it, so write the model as MPS"
        return InputError(
            f"expected {wanted}, but found {quote(found) if found else 'the end'}{hint}"
        )


def _tokens(text: str) -> Iterator[Token]:
    number = 1
    for number, line in enumerate(text.rstrip().split("\n"), start=1):
        end = 0
        if keyword := _KEYWORD.match(line):
            word, end = keyword[0].strip(), keyword.end()
            kind = "keyword" if re.search(r"[\s-]", word) else "name"
            yield Token(kind, word, number, keyword.lastgroup)
        elif ":" in line and (label := _LABEL.match(line)):
            end = label.end()
            yield Token("name", label[1], number)
        for match in _TOKEN.finditer(line, end):
            yield Token(str(match.lastgroup), match[0], number, None, 0 < end == match.start())
            end = match.end()
    while True:
        yield Token("eof", "", number)
