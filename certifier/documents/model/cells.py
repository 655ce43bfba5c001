"""Tables of located cells, as the audit gets them.

A cell's text is plain: a fraction is `-1/3`, scripts are `q_i` and `10^3`, and a fraction that
was set as one symbol, stacked or like ½, follows an integer after MIXED, as in `-1<MIXED>2/7`.
"""

import re
from collections.abc import Callable
from typing import NamedTuple

MIXED = "\u2064"  # Unicode's invisible plus
NESTED = "[table]"  # stands in a cell for a table, which is read on its own
OVERLINE = "\u0305"  # follows each digit of a decimal's period
THIN = "\u2009"  # a thin space, which groups digits


class Cell(NamedTuple):
    """`fault` says why the reader cannot vouch for the text. A spanning cell is repeated."""

    text: str
    location: str
    file: str | None = None
    line: int | None = None
    fault: str | None = None


Row = list[Cell]


class Table(NamedTuple):
    """`context` is the text around it that may say what it shows, the nearest first.

    A table with a `fault` stands for a part of the file that could not be read, and one without
    rows for a caption at which no table was found. With a `skip_reason` it is text in rows
    and columns that is no sure grid, for that reason. Its rows hold its pieces as well as they
    can be told apart. `in_formula` marks an alignment in mathematics, such as a matrix. A
    `borrowed` caption stands at a neighbouring table, and may be meant for that one alone. A table
    without a caption has a `title` if it stands right under a heading, a slide's title or a short
    line such as "Running times". The title is in its context too.
    """

    rows: list[Row]
    location: str
    caption: str = ""
    context: tuple[str, ...] = ()
    fault: str | None = None
    semicolons: bool = False
    skip_reason: str | None = None
    in_formula: bool = False
    borrowed: bool = False
    title: str = ""

    def under(self, caption: str) -> "Table":
        """The table with a more general caption after its own. A form feed parts the two."""
        return self._replace(caption="\f".join(filter(None, (self.caption, caption))))


class Vocabulary(NamedTuple):
    """What the caller knows of its own tables. It helps a reader to find their shape."""

    is_label: Callable[[str], bool]  # the text means something in a header
    names_axis: Callable[[str], bool]  # it heads the keys of the rows or of the columns
    is_key: Callable[[str], bool]  # it names an axis, or gives one a value
    is_subject: Callable[[str], bool]  # a caption with this text is about the caller's subject


def fraction(numerator: str, denominator: str) -> str:
    """The text of a fraction that was set as one symbol.

    >>> fraction("-1", "2d").lstrip(MIXED)
    '-1/(2d)'
    """
    parts = (part.strip(" " + THIN + MIXED) for part in (numerator, denominator))
    simple = rf"[-−–]? ?[0-9][0-9,. {THIN}]*|\w"
    return MIXED + "/".join(part if re.fullmatch(simple, part) else f"({part})" for part in parts)


def script(mark: str, text: str) -> str:
    """The text of a subscript (`_`) or superscript (`^`)."""
    text = text.strip()
    return f"{mark}{text}" if len(text) == 1 else f"{mark}{{{text}}}" if text else ""


def shown(text: str) -> str:
    """A cell's text for people to read."""
    return " ".join(re.sub(rf"(?<=[0-9]){MIXED}", " ", text).replace(MIXED, "").split())
