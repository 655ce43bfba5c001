r"""The conditionals of TeX, as far as they can be decided without running it.

`\iffalse`, `\iftrue` and the switches that the author makes with `\newif` are decided, and the
branch that is not printed is dropped. Of any other conditional, both branches are read.
"""

import re

from ...model.blocks import Unread
from .tokens import Tokens

_CONDITIONAL = re.compile(  # \ifx or \ifnum, which a \fi ends
    r"""\\if (?! f$                # \iff is an arrow,
               | thenelse          # and these take their branches as arguments.
               | \w* (toggle | bool | empty | equal | def$ | undef) )
        [\w@]*""",
    re.VERBOSE,
)
_SETTING = re.compile(r"\\(?P<name>\w+)(?P<value>true|false)")  # \drafttrue sets \ifdraft.


class Conditionals:
    """Takes the branches that are not printed off `tokens`, and notes failures in `unread`."""

    def __init__(self, tokens: Tokens, unread: list[Unread]) -> None:
        self._tokens = tokens
        self._unread = unread
        self._switches = {r"\iffalse": False, r"\iftrue": True}
        self._is_decided: list[bool] = []  # There is one for each open conditional.

    def follow(self, command: str) -> bool:
        """Carry out a command of a conditional that is decided. Tell whether it is one."""
        if command == r"\newif":
            self._switches[self._tokens.argument_text()] = False
            return True
        setting = _SETTING.fullmatch(command)
        if setting and (switch := rf"\if{setting['name']}") in self._switches:
            self._set(switch, setting["value"] == "true")
            return True
        if command in self._switches:
            if self._switches[command] or self._skip_branch() == r"\else":
                self._is_decided.append(True)
            return True
        if command in (r"\else", r"\fi") and self._is_decided:
            return self._end_branch(command)
        if _CONDITIONAL.fullmatch(command):
            self._is_decided.append(False)
        return False

    def _set(self, switch: str, value: bool) -> None:
        if all(self._is_decided):
            self._switches[switch] = value
        else:  # It is set under a condition that is not decided, so its value is unknown.
            del self._switches[switch]

    def _end_branch(self, command: str) -> bool:
        r"""Act on the `\else` or `\fi` after a branch that was read. Tell if it was decided."""
        is_decided = self._is_decided[-1]
        if command == r"\else" and is_decided:
            self._skip_branch()
        if command == r"\fi" or is_decided:
            self._is_decided.pop()
        return is_decided

    def _skip_branch(self) -> str | None:
        r"""Drop the tokens of a branch, and return the `\else` or `\fi` that ends it."""
        start = self._tokens.peek(1)
        depth = 0
        for token in self._tokens:
            if token.text in (r"\fi", r"\else") and depth == 0:
                return token.text
            if token.text == r"\fi":
                depth -= 1
            elif token.text in self._switches or _CONDITIONAL.fullmatch(token.text):
                depth += 1
        if start:
            reason = "a conditional does not end, so the rest is not read"
            self._unread.append(Unread(start[0].place, reason))
        return None
