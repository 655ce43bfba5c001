"""The words of one target or condition, and messages that point at a place in it."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple, NoReturn

from ...formulas.scanner import Word, scan
from ...kernel.errors import InputError, quote
from . import escapes

Warn = Callable[[str], object]

END = ""
_LINE_END = r"\r\n|[\n\r\v\f\x85\u2028\u2029]"
_SPELLINGS = {
    _LINE_END: "\n",
    r"\$\s*\$|\\\)\s*\\\(": "\n",  # one piece of mathematics ends, and the next begins
    r"\\(nonumber|notag)(?![A-Za-z])": " ",
    r"\^\s*(\\prime\b|\{\s*\\prime\s*\})": "'",
    r"ℓ": r" \\ell ",
    r"∗": "*",  # as PDFs have it. The scanner makes this character of ^*, which marks a letter.
    r"\\pm(?![A-Za-z])|\+/-": "±",
    r"~=": "!=",  # a tilde is otherwise LaTeX's space
}
_SYNONYMS = {"**": "^", "==": "=", r"\{": "{", r"\}": "}"}
_LINE_BREAKS = ("\\\\", "&", r"\begincases", r"\endcases")  # LaTeX's, between rows or columns
_SHOWN_CHARACTERS = 24
_FOR_ALL = re.compile(r"\\forall|∀|\bfor[ ~]*(?:all|every|each|any)\b", re.IGNORECASE)
ONE_NUMBER = (
    "a letter stands for one number, so a condition holds at one point and not for all values;"
    " write it out for each point at which it shall hold"
)


class Place(NamedTuple):
    """A character of a text. `what` names the text, as in "the target"."""

    what: str
    text: str
    start: int

    def __str__(self) -> str:
        """
        >>> print(Place("the condition", "a <= b\\nb < c", 9))
        the condition 'b < c', line 2, character 3, at '< c'
        """
        *earlier, before = re.split(_LINE_END, self.text[: self.start])
        rest, *later = re.split(_LINE_END, self.text[self.start :])
        line = f", line {len(earlier) + 1}" if earlier or later else ""
        indent = len(before) - len(before.lstrip())
        character = f"character {len(before) - indent + 1}, at {quote(rest[:_SHOWN_CHARACTERS])}"
        shown = quote((before + rest).strip())
        return f"{self.what} {shown}{line}, {character if rest.strip() else 'at its end'}"

    def error(self, problem: str) -> InputError:
        return InputError(f"{self}: {problem}")


class Cursor:
    """Steps through the words of a text."""

    def __init__(self, text: str, what: str, warn: Warn) -> None:
        if not isinstance(text, str):
            raise InputError(
                f'{what} must be a string with terms like "Q(1/2,1)", not {quote(text)}'
            )
        self.text = text.rstrip()
        self._what = what
        self._warn = warn
        self.last = Word(END, "", 0)  # the word that was taken last
        self._left = [Word(END, " ", len(self.text)), *reversed(_words(self.text))]
        self._advice = ""  # It is added to any error.
        self._check_backslashes(text)
        if quantifier := _FOR_ALL.search(self.text):
            self.fail(ONE_NUMBER, quantifier.start())
        if self.text.count("$") % 2:
            self.fail('this "$" has no partner', self.text.rindex("$"))

    def _check_backslashes(self, text: str) -> None:
        """Refuse or doubt a LaTeX command that Python has turned into a control character."""
        if lost := escapes.lost_command(text):
            command, start = lost
            self.fail(f"{command} has lost its backslash; {escapes.ADVICE}", start)
        if doubtful := escapes.doubtful_line_break(text):
            command, start = doubtful
            self._advice = f"; if you wrote {command} {escapes.ADVICE}"
            self.warn(f"this is read as a line break and {text[start]}{self._advice}", start)

    def ahead(self) -> Iterator[Word]:
        """The next word and all that follow it, without taking them."""
        return reversed(self._left)

    @property
    def next(self) -> Word:
        return self._left[-1]

    @property
    def at_line_start(self) -> bool:
        return starts_line(self.next)

    def pop(self) -> Word:
        """Take the next word. The end stays where it is."""
        self.last = self.next if self.next.text == END else self._left.pop()
        return self.last

    def take(self, *texts: str) -> bool:
        """Take the next word if it is one of these."""
        if self.next.text not in texts:
            return False
        self.pop()
        return True

    def expect(self, text: str, expected: str = "") -> None:
        if not self.take(text):
            self.fail(f"expected {expected}" if expected else f'expected "{text}"')

    def split_next(self) -> None:
        r"""Make two words of the next one's first character and its rest, as in \frac12."""
        text, space, start = self._left.pop()
        if text[1:]:
            self._left.append(Word(text[1:], "", start + 1))
        self._left.append(Word(text[:1], space, start))

    def place(self, start: int | None = None) -> Place:
        """The place with this index, or that of the next word."""
        return Place(self._what, self.text, self.next.start if start is None else start)

    def fail(self, problem: str, start: int | None = None) -> NoReturn:
        raise self.place(start).error(problem + self._advice)

    def warn(self, doubt: str, start: int) -> None:
        self._warn(f"warning: {self.place(start)}: {doubt}")


def starts_line(word: Word) -> bool:
    r"""Whether a line break stands before the word, or a wide space such as \quad."""
    return "\n" in word.space


def is_numeral(word: Word) -> bool:
    return re.match(r"\.?[0-9]", word.text) is not None


def _words(text: str) -> list[Word]:
    r"""The words that mean something. Line breaks become space, and \text{and} becomes `and`."""
    words = []
    space = ""
    in_text = False
    for word in scan(text, _SPELLINGS, exponents=True):
        space += word.space
        if word.text in _LINE_BREAKS:
            space += "\n"
        elif word.text == ("}" if in_text else r"\text{"):
            in_text = not in_text
        else:
            words.append(Word(_SYNONYMS.get(word.text, word.text), space, word.start))
            space = ""
    return words
