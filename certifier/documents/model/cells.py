"""Tables of located cells, as the audit gets them.

A cell's text is plain, whatever the format was. A fraction is `-1/3`, and scripts are `q_i` and
`10^3`. A fraction that was set as one symbol, stacked or like ½, starts with the invisible
character MIXED. That tells the mixed number `-1<MIXED>2/7` from `-12/7`.
"""

import re
from collections.abc import Callable
from typing import NamedTuple

MIXED = "\u2064"  # This is Unicode's invisible plus.
NESTED = "[table]"  # It stands in a cell for a table, which is read on its own.
OVERLINE = "\u0305"  # It follows each digit of a decimal's period.
THIN = "\u2009"  # A thin space groups digits.

_NEEDS_NO_BRACKETS = re.compile(rf"[-−–]? ?[0-9][0-9,. {THIN}]*|\w")  # a number, or one letter


class Cell(NamedTuple):
    """The text of a cell, and where it stands. A cell that spans others is repeated in each."""

    text: str
    location: str  # It is for people, as in "paper.tex:12" or "book.ods:Sheet!B4".
    file: str | None = None
    line: int | None = None
    fault: str | None = None  # It says why the text may not be what a person reads.


Row = list[Cell]


class Table(NamedTuple):
    """Rows of cells, with the words around them that may say what they show.

    A table without rows stands for something else that the user must hear of: a part of the file
    that could not be read, a part that was skipped, or a caption at which no table was found.
    """

    rows: list[Row]
    location: str
    caption: str = ""
    # The text around the table, the nearest first: the paragraph before it, then the headings.
    context: tuple[str, ...] = ()
    # Why this part of the file could not be read.
    fault: str | None = None
    # Whether semicolons part its cells, so that a comma may be a decimal point.
    semicolons: bool = False
    # Why it is not read as a table. Its rows then hold its pieces as well as they can be told
    # apart, so that the caller can still see what it is about.
    skip_reason: str | None = None
    # Whether it is an alignment in mathematics, such as a matrix.
    in_formula: bool = False
    # Whether the caption stands at a neighbouring table, and may be meant for that one alone.
    borrowed: bool = False
    # The heading or short line right above a table that has no caption. It is in the context too.
    title: str = ""

    def under(self, caption: str) -> "Table":
        """Return the table with a more general caption after its own, parted by a form feed."""
        captions = [text for text in (self.caption, caption) if text]
        return self._replace(caption="\f".join(captions))


class Vocabulary(NamedTuple):
    """The caller's tests for the words of its own tables. They help to find a table's shape.

    The examples are those of the audit.
    """

    is_label: Callable[[str], bool]  # The text means something in a header: "MNV", "d", "k = 2".
    names_axis: Callable[[str], bool]  # It heads the keys of the rows or the columns: "d".
    is_key: Callable[[str], bool]  # It names an axis, or gives one a value: "d", "k = 2".
    is_subject: Callable[[str], bool]  # It speaks of the caller's subject: "Minimal volumes".


def fraction(numerator: str, denominator: str) -> str:
    """Return the text of a fraction that was set as one symbol.

    >>> fraction("-1", "2d").lstrip(MIXED)
    '-1/(2d)'
    """
    return f"{MIXED}{_operand(numerator)}/{_operand(denominator)}"


def _operand(text: str) -> str:
    text = text.strip(" " + THIN + MIXED)
    return text if _NEEDS_NO_BRACKETS.fullmatch(text) else f"({text})"


def script(sign: str, text: str) -> str:
    """Return the text of a subscript or a superscript, whose sign is `_` or `^`.

    >>> script("_", "i"), script("^", "-3")
    ('_i', '^{-3}')
    """
    text = text.strip()
    if not text:
        return ""
    if len(text) == 1:
        return sign + text
    return sign + "{" + text + "}"


def shown(text: str) -> str:
    """Return a cell's text as people should read it.

    >>> shown("-1" + fraction("2", "7"))
    '-1 2/7'
    """
    spaced = re.sub(rf"(?<=[0-9]){MIXED}", " ", text)
    return " ".join(spaced.replace(MIXED, "").split())
