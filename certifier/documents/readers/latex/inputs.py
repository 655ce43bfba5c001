r"""The files that `\input` and its like put into the source."""

import os
import re
from dataclasses import replace
from itertools import islice

from ....kernel.errors import InputError
from ...model import limits
from ...model.blocks import Unread
from ...sources.purposes import has_no_document_ending
from ...sources.source import Source
from .tokens import Token, Tokens, source_of, tokenize

_INPUTS = (r"\input", r"\include", r"\subfile", r"\import", r"\subimport", r"\@@input")
_POSSIBLE_INPUT = re.compile(  # \ExpandableInput, but not \includegraphics or \lstinputlisting
    r"\\ (?! \w* (graphics|only|verbatim|listing|minted) ) \w* (input|include) \w*",
    re.IGNORECASE | re.VERBOSE,
)


class Inputs:
    """Puts each included file in front of `tokens`, and notes failures in `unread`."""

    def __init__(self, source: Source, tokens: Tokens, unread: list[Unread]) -> None:
        self.written_files: dict[str, Token] = {}  # The environment filecontents writes these.
        self._source = source
        self._tokens = tokens
        self._unread = unread
        self._count = 0
        self._size = 0

    def follow(self, command: Token, *, in_preamble: bool) -> bool:
        """Carry out a command if it includes a file, and tell whether it does."""
        if command.text in _INPUTS:
            name = self._take_file_name(command.text)
            failure = self._include(command, name)
            if failure and not in_preamble:  # A preamble reads TeX's own files, and prints nothing.
                self._unread.append(_missing(command, name, failure))
            return True
        if command.text == r"\usepackage":  # A package that lies beside the paper is the author's.
            self._tokens.optional()
            for name in self._tokens.argument_text().split(","):
                self._include(command, f"{name.strip()}.sty")
            return True
        if _POSSIBLE_INPUT.fullmatch(command.text) and self._tokens.next_is("{", "["):
            return self._try_input(command)
        return False

    def _try_input(self, command: Token) -> bool:
        """Take an unknown command for an input if its argument names a LaTeX file that is there."""
        self._tokens.optional()
        argument = self._tokens.argument()
        failure = self._include(command, source_of(argument).strip(), ending=".tex")
        if failure:
            self._tokens.push([command.saying("{"), *argument, command.saying("}")])
        return not failure

    def _take_file_name(self, command: str) -> str:
        r"""Take the name from `\input{name}`, `\input name` or `\import{folder}{name}`."""
        tokens = self._tokens
        tokens.accept("*")
        folder = tokens.argument_text() if "import" in command else ""
        has_braces = tokens.next_is("{")
        name = tokens.argument()
        if not has_braces:  # Then the argument is only the first letter of the word.
            name += islice(tokens, 1)
        return os.path.join(folder, source_of(name).strip().strip('"'))

    def _include(self, command: Token, name: str, ending: str = "") -> str | None:
        """Let the file be read next, or return the reason why it cannot be."""
        depth = command.input_depth + 1
        self._count += 1
        limits.INPUT_LEVELS.check(depth, str(command.place))
        limits.EMBEDDED_FILES.check(self._count, str(command.place))
        limits.TEXT.check(self._size, f"{command.place}: what \\input reads")

        if written := self.written_files.get(name) or self.written_files.get(f"{name}.tex"):
            text, file, line = written.raw, written.file, written.line
        else:
            try:
                found = self._find(name, ending, command.file)
                text, file, line = found.text(), found.name, 1
            except InputError as error:
                return str(error)
        self._size += len(text)
        self._tokens.push(tokenize(text, file, depth, line))
        return None

    def _find(self, name: str, ending: str, including_file: str) -> Source:
        """Look beside the main file, and then beside the file that includes this one."""
        for start in (self._source, replace(self._source, name=including_file)):
            for path in (f"{name}.tex", name):
                if path.endswith(ending) and (found := start.beside(path)):
                    return found
        raise InputError("there is no such file")


def _missing(command: Token, name: str, failure: str) -> Unread:
    if has_no_document_ending(name):  # It is an index, say, which TeX has yet to write.
        return Unread(command.place, f"cannot read \\input{{{name}}}: {failure}", is_harmless=True)
    return Unread(command.place, f"cannot read \\input{{{name}}}, which may hold tables: {failure}")
