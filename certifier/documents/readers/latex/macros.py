r"""The author's macros: how they are defined, how long they last, and what a call produces.

A definition that is not understood, such as `\def\a#1/#2.{...}`, is left out. Its macro then stays
in the text, and makes a cell that uses it unreadable.
"""

import re
from dataclasses import dataclass, field
from functools import cached_property

from ...model import limits
from .environments import is_float, is_tabular
from .tokens import Token, Tokens, source_of

_DEF = re.compile(r"\\[gex]?def")
_NEW_COMMAND = re.compile(r"\\((re)?newcommand|providecommand|Declare(RobustCommand|MathOperator))")
_DOCUMENT_COMMAND = re.compile(r"\\(New|Renew|Provide|Declare)DocumentCommand")
_NEW_ENVIRONMENT = re.compile(r"\\((re)?newenvironment|(New|Renew|Declare)DocumentEnvironment)")
# These keep their usual meaning. An author who redefines them changes only how they look.
_FIXED = (r"\caption", r"\\", r"\hline", r"\multicolumn", r"\section", r"\arraystretch", r"\frac")


@dataclass(frozen=True)
class _Macro:
    body: list[Token]
    arity: int = 0
    default: list[Token] | None = None  # If it is given, the first argument is optional.

    @cached_property
    def commands(self) -> set[str]:
        return {token.text for token in self.body if token.is_command}


@dataclass
class _Group:
    """An open group or environment, with the meanings that macros had before it redefined them."""

    is_argument: bool
    replaced: dict[str, _Macro] = field(default_factory=dict)


class Macros:
    """The macros that are defined so far. Definitions and arguments are taken from `tokens`."""

    def __init__(self, tokens: Tokens) -> None:
        self._tokens = tokens
        self._by_name: dict[str, _Macro] = {}
        self._groups: list[_Group] = []
        self._is_recursive: dict[str, bool] = {}  # It is emptied whenever a macro changes.
        self._work = 0  # So many tokens were produced or searched.

    def __contains__(self, name: str) -> bool:
        return name in self._by_name

    # Groups

    def open_group(self, *, is_argument: bool) -> None:
        self._groups.append(_Group(is_argument))

    def close_group(self) -> None:
        r"""Undo the redefinitions in the group that ends.

        Those in an argument may last or not, as in `\ifthenelse{...}{\def\a{1}}{}`. The meaning of
        such a macro is unknown from there on.
        """
        if not self._groups:
            return
        group = self._groups.pop()
        for name, earlier in group.replaced.items():
            if group.is_argument:
                self._by_name.pop(name, None)
            else:
                self._by_name[name] = earlier
            self._is_recursive.clear()

    def is_in_argument(self, depth: int) -> bool:
        """Tell whether one of that many innermost groups is the argument of a command."""
        return any(group.is_argument for group in self._groups[-depth:])

    # Calls

    def is_recursive(self, name: str) -> bool:
        """Tell whether a macro calls itself, directly or through others."""
        if name not in self._is_recursive:
            reached: set[str] = set()
            waiting = [name]
            while waiting:
                commands = self._by_name[waiting.pop()].commands
                self._work += len(commands)
                called = {command for command in commands if command in self._by_name} - reached
                reached |= called
                waiting += called
            self._is_recursive[name] = name in reached
        return self._is_recursive[name]

    def expand(self, call: Token) -> None:
        """Take the arguments of a call, and put what it produces in front of the tokens."""
        macro = self._by_name[call.text]
        arguments = self._take_arguments(macro)
        for token in macro.body:
            self._work += len(arguments[token.text]) if token.text in arguments else 1
        subject = f"line {call.line}: {call.text}"
        limits.MACRO_LEVELS.check(call.macro_depth + 1, subject)
        limits.MACRO_TOKENS.check(self._work, subject)

        produced = []
        for token in macro.body:
            if token.text in arguments:
                produced += arguments[token.text]
            else:
                depth = call.macro_depth + 1
                produced.append(Token(token.text, call.file, call.line, depth, call.input_depth))
        self._tokens.push(produced)

    def _take_arguments(self, macro: _Macro) -> dict[str, list[Token]]:
        """Return the arguments by the names of their parameters, from "#1" on."""
        arguments = []
        if macro.default is not None:
            given = self._tokens.optional()
            arguments.append(macro.default if given is None else given)
        while len(arguments) < macro.arity:
            arguments.append(self._tokens.argument())
        return {f"#{number}": argument for number, argument in enumerate(arguments, start=1)}

    # Definitions

    def follow(self, command: str) -> bool:
        """Take the definition that this command starts. Tell whether it starts one."""
        is_global = command in (r"\gdef", r"\xdef")
        if command == r"\global" and self._tokens.next_is(r"\def", r"\edef", r"\let"):
            command = self._tokens.argument_text()
            is_global = True

        if command == r"\let":
            self._store(self._take_name(is_global), self._take_alias())
        elif _DEF.fullmatch(command):
            self._store(self._take_name(is_global), self._take_def())
        elif _DOCUMENT_COMMAND.fullmatch(command):
            self._store(self._take_name(is_global), self._take_document_command())
        elif _NEW_COMMAND.fullmatch(command):
            name = self._take_name(is_global)
            macro = self.take_new_command()
            if command != r"\providecommand" or name not in self:
                self._store(name, macro)
        elif _NEW_ENVIRONMENT.fullmatch(command):
            self._define_environment(command)
        else:
            return False
        return True

    def _take_name(self, is_global: bool) -> str:
        """Take the name of a macro that is being defined, and note its meaning so far."""
        self._tokens.accept("*")
        name = self._tokens.argument_text()
        if name in self and self._groups and not is_global:
            self._groups[-1].replaced.setdefault(name, self._by_name[name])
        return name

    def _take_alias(self) -> _Macro:
        r"""Take the `=\b` of `\let\a=\b`."""
        self._tokens.accept("=")
        meaning = self._tokens.argument()
        known = self._by_name.get(source_of(meaning).strip())
        return known or _Macro([_as_built_in(token) for token in meaning])

    def _take_def(self) -> _Macro | None:
        r"""Take the `#1#2{body}` of a `\def`. Parameters with delimiters are not understood."""
        parameters = source_of(self._tokens.until("{")).replace(" ", "")
        body = self._tokens.until("}")
        return (
            _Macro(body, parameters.count("#")) if re.fullmatch("(#[1-9])*", parameters) else None
        )

    def _take_document_command(self) -> _Macro | None:
        r"""Take the `{mm}{body}` of a `\NewDocumentCommand`. Only the kind "m" is understood."""
        kinds = self._tokens.argument_text().replace(" ", "")
        body = self._tokens.argument()
        return _Macro(body, len(kinds)) if set(kinds) <= {"m"} else None

    def take_new_command(self) -> _Macro:
        r"""Take the `[2][default]{body}` of a `\newcommand`."""
        count = source_of(self._tokens.optional()).strip()
        arity = int(count) if re.fullmatch("[0-9]", count) else 0
        default = self._tokens.optional()
        return _Macro(self._tokens.argument(), arity, default)

    def _define_environment(self, command: str) -> None:
        """Define the two macros of an environment, if it opens another one.

        Any other environment is left as it is, since a table is recognised by its shape anyway.
        """
        name = self._tokens.argument_text()
        opening = (
            self._take_document_command() if "Document" in command else self.take_new_command()
        )
        closing = _Macro(self._tokens.argument())
        if command == r"\renewenvironment" and (is_tabular(name) or is_float(name)):
            return
        if opening and any(token.begins for token in opening.body):
            self._store(rf"\begin{{{name}}}", opening)
            self._store(rf"\end{{{name}}}", closing)

    def _store(self, name: str, macro: _Macro | None) -> None:
        if macro and name.startswith("\\") and name not in _FIXED:
            self._by_name[name] = macro
            self._is_recursive.clear()


def _as_built_in(token: Token) -> Token:
    r"""Return a command that keeps its built-in meaning, whatever its name is given later.

    Authors write `\let\old\textbf` and then define `\textbf` by way of `\old`. A space after the
    name keeps it from being found among the macros.
    """
    return token._replace(text=token.text + " ") if token.text[1:].isalpha() else token
