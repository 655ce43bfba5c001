"""Runs of text, and the one rule for whether a person sees them."""

import re
from collections.abc import Iterable
from itertools import groupby
from typing import NamedTuple

from .cells import fraction, script
from .colours import WHITE, Colour, blends_in

UNSEEN = "some of its text cannot be seen: it is tiny, or has the colour of its background"
STRUCK = "it is struck out"
SMALLEST = 2.5  # points
_POINTS = {"pt": 1, "pc": 12, "in": 72, "cm": 72 / 2.54, "mm": 72 / 25.4, "px": 0.75}


class Run(NamedTuple):
    """A piece of text in one style. It is seen, unless it is hidden or unsure.

    `hidden` text is surely not meant to be read, and is left out. So is `struck` text, if something
    stands in its place. A run with a `doubt` is unsure, for that reason: something that the reader
    does not understand may add to it, hide it or change it. Its cell is then unreadable.
    """

    text: str
    doubt: str | None = None
    hidden: bool = False
    struck: bool = False
    script: str = ""  # ^ or _


class Look(NamedTuple):
    """How text is set. `ink` is None if it adapts itself, and `ground` if it is no one colour."""

    ink: Colour | None = None
    ground: Colour | None = WHITE
    points: float | None = None
    script: str = ""
    struck: bool = False
    hidden: bool = False
    doubt: str | None = None

    @property
    def is_unseen(self) -> bool:
        """Whether text in this look is too faint or too small to read."""
        is_faint = self.ink and self.ground and blends_in(self.ink, self.ground)
        return bool(is_faint) or (self.points is not None and self.points < SMALLEST)

    def run(self, text: str) -> Run:
        """The text in this look. Unseen text is unsure, as a shape may lie behind it.

        >>> Look(ink=WHITE).run("-").doubt == UNSEEN, Look(ink=WHITE).run(" ").doubt
        (True, None)
        """
        doubt = (UNSEEN if self.is_unseen else self.doubt) if text.strip() else None
        return Run(text, doubt, self.hidden, self.struck, self.script)


def doubt_of(runs: Iterable[Run]) -> str | None:
    """Why the runs may not say what a person reads in them."""
    printed = [run for run in runs if not run.hidden and (run.doubt or run.text.strip())]
    if printed and all(run.struck for run in printed):
        return STRUCK
    return next((run.doubt for run in printed if run.doubt and not run.struck), None)


def split(runs: Iterable[Run], mark: str) -> list[list[Run]]:
    """The runs, cut wherever that mark is printed, such as a tab or the end of a line."""
    parts: list[list[Run]] = [[]]
    for run in runs:
        first, *rest = [run.text] if run.hidden else run.text.split(mark)
        parts[-1].append(run._replace(text=first) if rest else run)
        parts += [[run._replace(text=text)] for text in rest]
    return parts


def text_of(runs: Iterable[Run]) -> str:
    """What is read of the runs, as plain text. A raised number over a lowered one is a fraction.

    >>> text_of([Run("-", hidden=True), Run("10"), Run("1", script="^"), Run("2", script="^")])
    '10^{12}'
    """
    read = [run for run in runs if run.text and not (run.hidden or run.struck)]
    if not any(run.script for run in read):
        return "".join([run.text for run in read])
    groups = groupby(read, key=lambda run: run.script if run.text.strip() else "")
    pieces = [(mark, "".join(run.text for run in group)) for mark, group in groups]
    text, i = [], 0
    while i < len(pieces):
        marks, parts = zip(*pieces[i : i + 3], strict=True)
        if marks == ("^", "", "_") and parts[1].strip() in ("/", "⁄", "∕"):
            text.append(fraction(parts[0], parts[2]))
            i += 3
        else:
            text.append(script(marks[0], parts[0]) if marks[0] else parts[0])
            i += 1
    return "".join(text)


def points(length: str | None) -> float | None:
    """A length such as 0.5cm in points."""
    found = re.fullmatch(rf"([0-9]*\.?[0-9]+)({'|'.join(_POINTS)})", length or "")
    return float(found[1]) * _POINTS[found[2]] if found else None
