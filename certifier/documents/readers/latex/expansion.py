"""A LaTeX document as one stream of tokens, with its files included and its macros expanded."""

from collections.abc import Iterator
from typing import NamedTuple

from ...model.blocks import Unread
from ...model.palette import Palette
from ...sources.source import Source
from .conditionals import Conditionals
from .inputs import Inputs
from .macros import Macros
from .tokens import Special, Token, Tokens, tokenize

_END = r"\end{document}"
# An \end{document} in an argument may never be carried out. So many groups around it are looked
# at. One further out is more likely a brace that the author has left open.
_GROUPS_AROUND_END = 3


class Definitions(NamedTuple):
    """What the author defines for use in tables, other than macros."""

    palette: Palette
    column_types: dict[str, list[Token]]


class Expander:
    """Yields the tokens that are printed, or that lay out what is printed.

    Once all are taken, `definitions`, `written_files` and `unread` are complete.
    """

    def __init__(self, source: Source) -> None:
        self.definitions = Definitions(Palette(), {})
        self.unread: list[Unread] = []
        self._tokens = Tokens(tokenize(source.text(), source.name, 0, source.line))
        self._macros = Macros(self._tokens)
        self._conditionals = Conditionals(self._tokens, self.unread)
        self._inputs = Inputs(source, self._tokens, self.unread)
        self.written_files = self._inputs.written_files
        self._in_preamble = False
        self._in_rows = False  # An & has come since the last \begin or \end.
        self._previous = ""  # This is the text of the last token that is no white space.

    def __iter__(self) -> Iterator[Token]:
        for token in self._tokens:
            self._track_groups(token)
            if token.special is Special.WRITTEN_FILE:
                self.written_files[token.text] = token
            if token.special or not token.is_command:
                self._in_rows = self._in_rows or token.text == "&"
                yield token
            elif self._should_expand(token.text):
                self._macros.expand(token)
            elif token.text == _END:
                if not token.input_depth and not self._macros.is_in_argument(_GROUPS_AROUND_END):
                    return
                self._in_rows = False
            elif self._carry_out(token):
                self._previous = ""  # It has taken its arguments, so a brace after it is none.
            else:
                self._track_position(token)
                yield token

    def _track_groups(self, token: Token) -> None:
        """Tell the macros where groups open and close. A brace after a command is an argument."""
        nesting = token.nesting
        if nesting and token.text not in self._macros and token.text != _END:
            if nesting > 0:
                follows_command = self._previous.startswith(("\\", "}", "]"))
                self._macros.open_group(is_argument=token.text == "{" and follows_command)
            else:
                self._macros.close_group()
        if token.text.strip():
            self._previous = token.text

    def _track_position(self, command: Token) -> None:
        if command.text == r"\documentclass":
            self._in_preamble = not command.input_depth
        elif command.text == r"\begin{document}":
            self._in_preamble = False
        if command.nesting:
            self._in_rows = False

    def _should_expand(self, command: str) -> bool:
        """Tell whether a command is a macro that is to be expanded here.

        Only all of TeX could tell when a recursive macro stops, so in prose it is left alone. Among
        rows it may make more rows. There it is expanded, and runs into a limit if it does not stop.
        """
        if command not in self._macros:
            return False
        return self._in_rows or not self._macros.is_recursive(command)

    def _carry_out(self, command: Token) -> bool:
        """Carry out a definition, a conditional or an input. Tell whether the command is one."""
        return (
            self._macros.follow(command.text)
            or self._define_for_tables(command.text)
            or self._conditionals.follow(command.text)
            or self._inputs.follow(command, in_preamble=self._in_preamble)
        )

    def _define_for_tables(self, command: str) -> bool:
        """Take the definition of a colour or a column type. Tell whether the command starts one."""
        if command in (r"\definecolor", r"\colorlet"):
            name = self._tokens.argument_text()
            model = self._tokens.argument_text() if command == r"\definecolor" else ""
            self.definitions.palette.define(name, model, self._tokens.argument_text())
            return True
        if command == r"\newcolumntype":
            letter = self._tokens.argument_text()
            column_type = self._macros.take_new_command()
            if column_type.body and not column_type.arity:
                self.definitions.column_types[letter] = column_type.body
            return True
        return False
