"""The conditionals of TeX, as far as they can be decided without running it."""

import re

from ...model.blocks import Unread
from .tokens import Tokens

_CONDITIONAL = re.compile(r"\\if(?!f$|thenelse|\w*(toggle|bool|empty|equal|def$|undef))[\w@]*")


class Conditionals:
    """It takes the branches that are not printed off the tokens, and adds faults to `unread`."""

    def __init__(self, tokens: Tokens, unread: list[Unread]) -> None:
        self._tokens, self._unread = tokens, unread
        self._switches = {r"\iffalse": False, r"\iftrue": True}
        self._open_ifs: list[bool] = []  # for each, whether we know which branch is taken

    def declare(self, switch: str) -> None:
        """As \\newif does."""
        self._switches[switch] = False

    def follows(self, text: str) -> bool:
        """Whether it acted on \\iffalse or an author's switch. Of others, both branches count."""
        setting = re.fullmatch(r"\\(\w+)(true|false)", text)
        if setting and (switch := rf"\if{setting[1]}") in self._switches:
            self._switches[switch] = setting[2] == "true"
            if not all(self._open_ifs):  # it was set under a condition that we cannot decide
                del self._switches[switch]
        elif text in self._switches:
            if self._switches[text] or self._skip_branch() == r"\else":
                self._open_ifs.append(True)
        elif text in (r"\else", r"\fi") and self._open_ifs:
            known = self._open_ifs[-1]
            if text == r"\fi" or (known and self._skip_branch()):
                self._open_ifs.pop()
            return known
        else:
            self._open_ifs += [False] * self._is_conditional(text)
            return False
        return True

    def _is_conditional(self, text: str) -> bool:
        return text in self._switches or bool(_CONDITIONAL.fullmatch(text))

    def _skip_branch(self) -> str:
        """The \\else or \\fi that ends it."""
        level, skipped = 0, []
        for token in self._tokens:
            if token.text in (r"\fi", r"\else") and level == 0:
                return token.text
            level += self._is_conditional(token.text) - (token.text == r"\fi")
            skipped.append(token)
        if skipped:
            reason = "a conditional does not end, so the rest is not read"
            self._unread.append(Unread(skipped[0].place, reason))
        return ""
