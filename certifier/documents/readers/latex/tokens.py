"""LaTeX source as located tokens, and TeX's ways of taking arguments."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from ...model import limits
from ...model.blocks import Place

_TOKEN = re.compile(
    r"""(?P<skip> % [^\n]*+ (?: \n [ \t]*+ (?!\n) )?
                | \\verb \*? (?P<mark>[^\sA-Za-z*]) [^\n]{0,300}? (?P=mark) )
      | \\begin\{ (?P<name> (?:[BL]?[Vv]erbatim|lstlisting|minted|comment|filecontents) \*? ) \}
          (?P<arguments> (?: \[ [^\]\n]*+ \] | \{ [^}\n]*+ \} )*+ )
          (?P<raw> .*? ) (?: \\end\{ (?P=name) \} | \Z )
      | \\(?:begin|end) \ ? \{ [\w*@-]* \}
      | \\[A-Za-z@]++ | \\. | \#[1-9] | \s++ | [^\\%\#\s{}\[\]&*=]++ | .""",
    re.DOTALL | re.VERBOSE,
)


class Token(NamedTuple):
    """`depth` counts the macros that produced it, and `inputs` the \\input files around it.

    `role` is "verbatim" or "file" where `raw` holds such text, "aligns" for the opening of an
    alignment, and "pulls" for the name of a file that a command reads.
    """

    text: str
    file: str
    line: int
    depth: int = 0
    inputs: int = 0
    role: str = ""
    raw: str = ""

    @property
    def place(self) -> Place:
        return Place(self.file, self.line)

    @property
    def step(self) -> int:
        """1 if it opens a group or an environment, and -1 if it closes one."""
        if self.text[:1] not in "{}\\":
            return 0
        opens = self.text == "{" or self.text.startswith(r"\begin{")
        return opens - (self.text == "}" or self.text.startswith(r"\end{"))

    def environment(self, side: str) -> str | None:
        """The name of the environment that it begins or ends."""
        is_named = self.text[-1:] == "}" and self.text.startswith(f"\\{side}{{")
        return self.text[len(side) + 2 : -1] if is_named else None


def tokenize(text: str, name: str, inputs: int, line: int = 1) -> list[Token]:
    """The tokens of a text that starts at this line, without its comments."""
    limits.CELLS.check(text.count("&"))  # refuse before the slow part
    tokens, levels = [], Counter[bool]()
    for match in _TOKEN.finditer(text):
        word = match[0]
        if word == r"\endinput" and text[match.start() - 1] == "\n" and not any(levels.values()):
            break
        if match["name"]:
            tokens += _raw(match, Token("", name, line, 0, inputs, "verbatim", match["raw"]))
        elif match["skip"] is None:
            spelled = word.replace(" {", "{") if word.startswith((r"\begin", r"\end")) else word
            tokens.append(token := Token(spelled, name, line, 0, inputs))
            if word[0] in "{}\\":
                levels[len(word) == 1] += token.step
                limits.GROUPS.check(levels[len(word) == 1], f"line {line}")
        line += word.count("\n")
    return tokens


def _raw(match: re.Match[str], token: Token) -> list[Token]:
    if match["name"].startswith("filecontents"):
        named = re.search(r"\{(.*)\}", match["arguments"])
        return [token._replace(text=named[1].strip() if named else "", role="file")]
    return [] if match["name"] == "comment" else [token]


class Tokens:
    """A stack of tokens, with TeX's ways of taking arguments off it."""

    def __init__(self, tokens: list[Token]) -> None:
        self._stack = tokens[::-1]

    def __iter__(self) -> Iterator[Token]:
        while self._stack:
            yield self._stack.pop()

    def push(self, tokens: list[Token]) -> None:
        self._stack += tokens[::-1]

    def peek(self, count: int) -> list[Token]:
        """The next tokens, which stay where they are."""
        return self._stack[: -count - 1 : -1]

    def next_is(self, *texts: str, adjacent: bool = False) -> bool:
        """Whether one of these comes next, after spaces unless it must be `adjacent`."""
        following = (x.text for x in self.peek(1 if adjacent else 9) if not x.text.isspace())
        return next(following, None) in texts

    def rest_of_group(self) -> list[Token]:
        """The tokens of the group or environment that was just opened, with its end."""
        taken, level = [], 1
        for token in self:
            taken.append(token)
            if not (level := level + token.step):
                break
        return taken

    def accept(self, text: str) -> bool:
        """Take the next token that is no space, if it is this one."""
        spaces = 0
        while spaces < len(self._stack) and self._stack[-1 - spaces].text.isspace():
            spaces += 1
        found = spaces < len(self._stack) and self._stack[-1 - spaces].text == text
        if found:
            del self._stack[-1 - spaces :]
        return found

    def until(self, closing: str) -> list[Token]:
        """The tokens before the next `closing` that is outside all braces."""
        taken, level = [], 0
        for token in self:
            if token.text == closing and level <= 0:
                break
            level += (token.text == "{") - (token.text == "}")
            taken.append(token)
        return taken

    def optional(self) -> list[Token] | None:
        """An argument in brackets."""
        return self.until("]") if self.accept("[") else None

    def argument(self) -> list[Token]:
        """A group, a macro or one character."""
        if self.accept("{"):
            return self.until("}")
        for token in self:
            if not token.text.isspace():
                if len(token.text) > 1 and token.text[0] not in "\\#":
                    self.push([token._replace(text=token.text[1:])])
                    token = token._replace(text=token.text[0])
                return [token]
        return []


def source_of(tokens: list[Token] | None) -> str:
    """The tokens as LaTeX again."""
    texts = (token.text for token in tokens or ())
    return "".join(x + " " if x[:1] == "\\" and x[1:].isalpha() else x for x in texts)
