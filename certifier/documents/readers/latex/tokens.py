"""LaTeX source as located tokens, and TeX's ways of taking arguments.

Unlike in TeX, a token of text is a whole word, and `\\begin{name}` is one token.
"""

import re
from collections.abc import Iterator
from enum import Enum, auto
from typing import NamedTuple

from ...model import limits
from ...model.blocks import Place
from .steps import Steps

_TOKEN = re.compile(
    rf"""
      (?P<unprinted>
          % [^\n]*+ (?: \n [ \t]*+ (?!\n) )?       # a comment, with the end of its line
        | \\verb \*? (?P<delimiter> [^\sA-Za-z*] )  # \verb|&|, which only quotes some code
          [^\n]{{0,{limits.LONGEST_PHRASE}}}? (?P=delimiter) )
    | \\begin\{{                                    # an environment whose content is no LaTeX
          (?P<name> (?: [BL]?[Vv]erbatim | lstlisting | minted | comment | filecontents ) \*? ) \}}
          (?P<arguments> (?: \[ [^\]\n]*+ \] | \{{ [^}}\n]*+ \}} )*+ )
          (?P<raw> .*? ) (?: \\end\{{ (?P=name) \}} | \Z )
    | \\ (?: begin | end ) \ ? \{{ [\w*@-]* \}}     # the start or the end of any other
    | \\ [A-Za-z@]++ | \\ .                         # a command
    | \# [1-9]                                      # a parameter of a macro
    | \s++
    | [^\\%\#\s{{}}\[\]&*=]++                       # a word
    | .                                             # a brace, a bracket, or one of & * =
    """,
    re.DOTALL | re.VERBOSE,
)


class Special(Enum):
    """What a token stands for, if that is more than its text."""

    VERBATIM = auto()  # It is a whole listing, whose text is in `raw`.
    WRITTEN_FILE = auto()  # It names a file that the paper writes, whose text is in `raw`.
    ALIGNMENT = auto()  # It opens a group or an environment that has rows and columns.
    DATA_FILE = auto()  # It names a file that a command reads and prints.


class Token(NamedTuple):
    """A piece of source. One that a macro produced stands where that macro was called."""

    text: str
    file: str
    line: int
    macro_depth: int = 0  # So many macros, one within another, have produced it.
    input_depth: int = 0  # So many \input commands lie between it and the main file.
    special: Special | None = None
    raw: str = ""
    steps: Steps | None = None  # The <2-> of \only<2-> is taken from the source, and kept here.

    @property
    def place(self) -> Place:
        return Place(self.file, self.line)

    @property
    def is_command(self) -> bool:
        return self.text[:1] == "\\"

    @property
    def ends_paragraph(self) -> bool:
        """Whether it is white space with a blank line in it."""
        return self.text.count("\n") > 1

    @property
    def nesting(self) -> int:
        """It is 1 if the token opens a group or an environment, -1 if it closes one, or else 0."""
        text = self.text
        if text[:1] not in "{}\\":
            return 0
        if text == "{" or text.startswith(r"\begin{"):
            return 1
        if text == "}" or text.startswith(r"\end{"):
            return -1
        return 0

    @property
    def begins(self) -> str | None:
        """The name of the environment that it begins, if any."""
        return self._name_after(r"\begin{")

    @property
    def ends(self) -> str | None:
        """The name of the environment that it ends, if any."""
        return self._name_after(r"\end{")

    def _name_after(self, start: str) -> str | None:
        if self.text.startswith(start) and self.text.endswith("}"):
            return self.text[len(start) : -1]
        return None

    def saying(self, text: str) -> "Token":
        """Return an ordinary token with this text, at the same place."""
        return Token(text, self.file, self.line, self.macro_depth, self.input_depth)


def tokenize(text: str, file: str, input_depth: int, line: int = 1) -> list[Token]:
    """Return the tokens of a text that starts at this line, without its comments."""
    limits.CELLS.check(text.count("&"))  # Refuse before the slow part.
    tokens = []
    open_braces = open_environments = 0
    for match in _TOKEN.finditer(text):
        word = match[0]
        if word[0] not in "\\{}%":  # Most tokens are words or spaces.
            tokens.append(Token(word, file, line, 0, input_depth))
        elif match["name"]:
            tokens += _unparsed(match, Token("", file, line, 0, input_depth))
        elif match["unprinted"] is None:
            is_in_group = open_braces or open_environments  # What stands there may be conditional.
            if word == r"\endinput" and text[match.start() - 1] == "\n" and not is_in_group:
                break
            token = Token(word.replace(" {", "{"), file, line, 0, input_depth)
            tokens.append(token)
            if token.is_command:
                open_environments += token.nesting
            else:
                open_braces += token.nesting
            limits.GROUPS.check(max(open_braces, open_environments), f"line {line}")
        line += word.count("\n")
    return tokens


def _unparsed(environment: re.Match[str], start: Token) -> list[Token]:
    """Return the one token for an environment whose content is no LaTeX, or none for a comment."""
    if environment["name"] == "comment":
        return []
    if environment["name"].startswith("filecontents"):
        argument = re.search(r"\{(.*)\}", environment["arguments"])
        name = argument[1].strip() if argument else ""
        return [start._replace(text=name, special=Special.WRITTEN_FILE, raw=environment["raw"])]
    return [start._replace(special=Special.VERBATIM, raw=environment["raw"])]


class Tokens:
    """The tokens that are still to be read. Reading takes them away, and `push` puts some back."""

    def __init__(self, tokens: list[Token]) -> None:
        self._stack = tokens[::-1]

    def __iter__(self) -> Iterator[Token]:
        while self._stack:
            yield self._stack.pop()

    def push(self, tokens: list[Token]) -> None:
        """Put these tokens in front, so that they are read next."""
        self._stack += tokens[::-1]

    def peek(self, count: int) -> list[Token]:
        """Return the next tokens, and leave them where they are."""
        return self._stack[: -count - 1 : -1]

    def peek_text(self) -> str:
        """Return the text of the very next token, or "" at the end."""
        return self._stack[-1].text if self._stack else ""

    def next_is(self, *texts: str) -> bool:
        """Tell whether one of these comes next, perhaps after white space."""
        index = self._next_printed()
        return index >= 0 and self._stack[index].text in texts

    def accept(self, text: str) -> bool:
        """Take the next token after any white space, if it is this one. Tell whether it is."""
        if not self.next_is(text):
            return False
        del self._stack[self._next_printed() :]
        return True

    def _next_printed(self) -> int:
        index = len(self._stack) - 1
        while index >= 0 and self._stack[index].text.isspace():
            index -= 1
        return index

    def take_brace(self) -> Token | None:
        """Take all up to and including the next opening brace, and return that brace."""
        return next((token for token in self if token.text == "{"), None)

    def rest_of_group(self) -> list[Token]:
        """Take the tokens of the group or environment that was just opened, with its end."""
        taken = []
        depth = 1
        for token in self:
            taken.append(token)
            depth += token.nesting
            if depth == 0:
                break
        return taken

    def until(self, closing: str) -> list[Token]:
        """Take all up to the next `closing` outside braces, and return what is before it."""
        taken = []
        depth = 0
        for token in self:
            if token.text == closing and depth <= 0:
                break
            if token.text == "{":
                depth += 1
            elif token.text == "}":
                depth -= 1
            taken.append(token)
        return taken

    def optional(self) -> list[Token] | None:
        """Take an argument in brackets, if one comes next."""
        return self.until("]") if self.accept("[") else None

    def argument(self) -> list[Token]:
        """Take an argument: the content of a group, a command, or one character of a word."""
        if self.accept("{"):
            return self.until("}")
        for token in self:
            if token.text.isspace():
                continue
            if len(token.text) > 1 and token.text[0] not in "\\#":
                self.push([token._replace(text=token.text[1:])])
                return [token._replace(text=token.text[0])]
            return [token]
        return []

    def argument_text(self) -> str:
        """Take an argument, and return its source without the white space around it."""
        return source_of(self.argument()).strip()


def source_of(tokens: list[Token] | None) -> str:
    """Return the tokens as LaTeX again. A space follows each command that is made of letters."""
    texts = (token.text for token in tokens or ())
    return "".join(
        text + " " if text[:1] == "\\" and text[1:].isalpha() else text for text in texts
    )
