"""A LaTeX document as one stream of located tokens, with \\input read and macros expanded."""

import os
import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from ....kernel.errors import InputError
from ...model import limits
from ...model.blocks import Unread
from ...model.palette import Palette
from ...sources.purposes import has_no_document_ending
from ...sources.source import Source
from .alignments import FLOAT, is_tabular
from .conditionals import Conditionals
from .tokens import Token, Tokens, source_of, tokenize

_DEFINING = re.compile(
    r"\\((re)?newcommand|providecommand|DeclareRobustCommand|DeclareMathOperator|[gex]?def|let"
    r"|(New|Renew|Provide|Declare)DocumentCommand)"
)
_NEW_ENVIRONMENT = re.compile(r"\\((re)?newenvironment|(New|Renew|Declare)DocumentEnvironment)")
_READING = (r"\input", r"\include", r"\subfile", r"\import", r"\subimport", r"\@@input")
_MAY_READ = re.compile(
    r"\\(?!\w*(graphics|only|verbatim|listing|minted))\w*(input|include)\w*", re.IGNORECASE
)
_OURS = (r"\caption", r"\\", r"\hline", r"\multicolumn", r"\section", r"\arraystretch", r"\frac")


class Definitions(NamedTuple):
    """What the author defines for later use in tables, other than macros."""

    palette: Palette
    column_types: dict[str, list[Token]]


class _Macro(NamedTuple):
    arity: int
    default: list[Token] | None
    body: list[Token]


class Expander:
    """Expands the author's macros. One that calls itself needs all of TeX, and is left in prose."""

    def __init__(self, source: Source) -> None:
        self.unread: list[Unread] = []  # such as an \input that failed
        self.definitions = Definitions(Palette(), {})
        self._source = source
        self._tokens = Tokens(tokenize(source.text(), source.name, 0, source.line))
        self._macros: dict[str, _Macro] = {}
        self._saved: list[tuple[bool, dict[str, _Macro]]] = []  # for each open group
        self._loops: dict[str, bool] = {}
        self._conditionals = Conditionals(self._tokens, self.unread)
        self._written: dict[str, Token] = {}  # by filecontents
        self._produced = self._inputs = self._size = 0
        self._in_preamble = False

    def __iter__(self) -> Iterator[Token]:
        in_rows, last = False, ""
        for token in self._tokens:
            text = token.text
            if token.role == "file":
                self._written[text] = token
            if token.step and text not in self._macros and text != r"\end{document}":
                self._scope(token, last)
            last = text if text.strip() else last
            if text[:1] != "\\" or token.role:
                in_rows = in_rows or text == "&"
                yield token
            elif (macro := self._macros.get(text)) and (in_rows or not self._is_endless(text)):
                self._expand(token, macro)
            elif text == r"\end{document}" and not token.inputs and self._is_certain():
                return
            elif not (
                self._defines(token) or self._conditionals.follows(text) or self._reads(token)
            ):
                if text in (r"\documentclass", r"\begin{document}"):
                    self._in_preamble = text == r"\documentclass" and not token.inputs
                in_rows = in_rows and not token.step
                if text != r"\end{document}":
                    yield token
            else:
                last = ""

    def _is_certain(self) -> bool:
        """Whether what stands here is carried out, which in an argument it may not be."""
        return not any(in_argument for in_argument, _ in self._saved[-3:])

    def _scope(self, token: Token, before: str) -> None:
        """A group undoes its redefinitions. In an argument they may last, so the macro is lost."""
        if token.step > 0:
            self._saved.append((token.text == "{" and before[:1] in ("\\", "}", "]"), {}))
        elif self._saved:
            in_argument, saved = self._saved.pop()
            for name, macro in saved.items():
                self._macros[name] = macro
                if in_argument:
                    del self._macros[name]
                self._loops.clear()

    def _is_endless(self, name: str) -> bool:
        if name not in self._loops:
            reached, waiting = set[str](), [name]
            while waiting:
                body = self._macros[waiting.pop()].body
                self._produced += len(body) // 10
                calls = {token.text for token in body if token.text in self._macros} - reached
                reached |= calls
                waiting += calls
            self._loops[name] = name in reached
        return self._loops[name]

    def _defines(self, token: Token) -> bool:
        text, tokens = token.text, self._tokens
        if _DEFINING.fullmatch(text):
            self._define(text)
        elif text == r"\global" and tokens.next_is(r"\def", r"\edef", r"\let"):
            self._define(source_of(tokens.argument()).strip().replace("edef", "def"), lasting=True)
        elif _NEW_ENVIRONMENT.fullmatch(text):
            self._define_environment(text)
        elif text in (r"\definecolor", r"\colorlet"):
            count = 3 if text == r"\definecolor" else 2
            name, *model, given = (source_of(tokens.argument()).strip() for _ in range(count))
            self.definitions.palette.define(name, "".join(model), given)
        elif text == r"\newcolumntype":
            letter, (arity, _) = source_of(tokens.argument()).strip(), self._signature()
            if (body := tokens.argument()) and not arity:
                self.definitions.column_types[letter] = body
        elif text == r"\newif":
            self._conditionals.declare(source_of(tokens.argument()).strip())
        else:
            return False
        return True

    def _reads(self, token: Token) -> bool:
        if token.text in _READING:
            self._input(token, self._file_name(token.text), optional=self._in_preamble)
        elif _MAY_READ.fullmatch(token.text) and self._tokens.next_is("{", "["):
            self._tokens.optional()
            argument = self._tokens.argument()
            if not self._input(token, source_of(argument).strip(), optional=True, ending=".tex"):
                braces = [token._replace(text=text) for text in "{}"]
                self._tokens.push([braces[0], *argument, braces[1]])
                return False
        elif token.text == r"\usepackage":  # the author's own, if it is here
            self._tokens.optional()
            for name in source_of(self._tokens.argument()).split(","):
                self._input(token, f"{name.strip()}.sty", optional=True)
        else:
            return False
        return True

    def _define(self, command: str, *, lasting: bool = False) -> None:
        tokens = self._tokens
        tokens.accept("*")
        name, default = source_of(tokens.argument()).strip(), None
        if name in self._macros and self._saved and not (lasting or command[1] in "gx"):
            self._saved[-1][1].setdefault(name, self._macros[name])
        if command == r"\let":
            tokens.accept("=")
            body = tokens.argument()
            if known := self._macros.get(source_of(body).strip()):
                self._store(name, *known)
            else:  # an alias of a built-in, which must survive a later change to that name
                self._store(name, 0, None, [_frozen(token) for token in body])
            return
        if command.endswith("def"):
            parameters = source_of(tokens.until("{")).replace(" ", "")
            body = tokens.until("}")
            if re.fullmatch("(#[1-9])*", parameters):
                self._store(name, len(parameters) // 2, None, body)
            return
        if "Document" in command:
            kinds, body = source_of(tokens.argument()).replace(" ", ""), tokens.argument()
            if set(kinds) <= {"m"}:
                self._store(name, len(kinds), None, body)
            return
        arity, default = self._signature()
        body = tokens.argument()
        if command != r"\providecommand" or name not in self._macros:
            self._store(name, arity, default, body)

    def _define_environment(self, command: str) -> None:
        """Only one that opens another is expanded. Any other is known by its shape anyway."""
        name = source_of(self._tokens.argument()).strip()
        if "Document" in command:
            kinds = source_of(self._tokens.argument()).replace(" ", "")
            arity, default = len(kinds) if set(kinds) <= {"m"} else -1, None
        else:
            arity, default = self._signature()
        opening, closing = self._tokens.argument(), self._tokens.argument()
        standard = command == r"\renewenvironment" and (is_tabular(name) or FLOAT.fullmatch(name))
        if arity >= 0 and not standard and any(token.environment("begin") for token in opening):
            self._store(rf"\begin{{{name}}}", arity, default, opening)
            self._store(rf"\end{{{name}}}", 0, None, closing)

    def _signature(self) -> tuple[int, list[Token] | None]:
        count = source_of(self._tokens.optional()).strip()
        return int(count) if re.fullmatch("[0-9]", count) else 0, self._tokens.optional()

    def _store(self, name: str, arity: int, default: list[Token] | None, body: list[Token]) -> None:
        if name.startswith("\\") and name not in _OURS:
            self._macros[name] = _Macro(arity, default, body)
            self._loops.clear()

    def _expand(self, call: Token, macro: _Macro) -> None:
        arguments = []
        if macro.default is not None:
            given = self._tokens.optional()
            arguments.append(macro.default if given is None else given)
        arguments += [self._tokens.argument() for _ in range(macro.arity - len(arguments))]
        by_name = {f"#{i}": argument for i, argument in enumerate(arguments, start=1)}
        self._produced += sum(len(by_name.get(token.text, "1")) for token in macro.body)
        limits.MACRO_LEVELS.check(call.depth + 1, f"line {call.line}: {call.text}")
        limits.MACRO_TOKENS.check(self._produced, f"line {call.line}: {call.text}")
        result = []
        for token in macro.body:
            own = Token(token.text, call.file, call.line, call.depth + 1, call.inputs)
            result += by_name.get(token.text, [own])
        self._tokens.push(result)

    def _file_name(self, command: str) -> str:
        tokens = self._tokens
        tokens.accept("*")
        folder = source_of(tokens.argument()).strip() if "import" in command else ""
        words = (
            tokens.until("}") if tokens.accept("{") else [*tokens.argument(), *islice(tokens, 1)]
        )
        return os.path.join(folder, source_of(words).strip().strip('"'))

    def _input(self, call: Token, wanted: str, *, optional: bool, ending: str = "") -> bool:
        """Whether the file was found, with this ending, and is read next."""
        self._inputs += 1
        limits.INPUT_LEVELS.check(call.inputs + 1, str(call.place))
        limits.EMBEDDED_FILES.check(self._inputs, str(call.place))
        limits.TEXT.check(self._size, f"{call.place}: what \\input reads")
        if own := self._written.get(wanted) or self._written.get(f"{wanted}.tex"):
            self._size += len(own.raw)
            self._tokens.push(tokenize(own.raw, own.file, call.inputs + 1, own.line))
            return True
        starts = (self._source, replace(self._source, name=call.file))
        names = [name for name in (f"{wanted}.tex", wanted) if name.endswith(ending)]
        files = (start.beside(name) for start in starts for name in names)
        try:
            if (file := next(filter(None, files), None)) is None:
                raise InputError("there is no such file")
            text = file.text()
        except InputError as error:
            if not optional:  # a preamble reads TeX's own files, and prints no table
                is_product = has_no_document_ending(wanted)  # such as an index
                danger = "" if is_product else ", which may hold tables"
                reason = f"cannot read \\input{{{wanted}}}{danger}: {error}"
                self.unread.append(Unread(call.place, reason, is_harmless=is_product))
            return False
        self._size += len(text)
        self._tokens.push(tokenize(text, file.name, call.inputs + 1))
        return True


def _frozen(token: Token) -> Token:
    """A command that keeps its built-in meaning, whatever its name is given later."""
    return token._replace(text=token.text + " ") if token.text[1:].isalpha() else token
