"""Runs of text, and the one rule for whether a person sees them.

A run is a piece of text in one style. A reader works out the `Look` of each piece from the styles
of its format, and `Look.run` decides for all formats what that look means.
"""

import re
from collections.abc import Iterable
from itertools import groupby
from typing import NamedTuple

from .cells import fraction, script
from .colours import WHITE, Colour, blends_in

UNSEEN = "some of its text cannot be seen: it is tiny, or has the colour of its background"
STRUCK = "it is struck out"

# Text of fewer points than this is a speck. The smallest scripts in a shrunk table have about 4.
SMALLEST = 2.5

_POINTS_PER_UNIT = {"pt": 1, "pc": 12, "in": 72, "cm": 72 / 2.54, "mm": 72 / 25.4, "px": 0.75}
_SLASHES = ("/", "⁄", "∕")


class Run(NamedTuple):
    """A piece of text in one style."""

    text: str
    # Why something that the reader does not follow may add to the text, hide it or change it. A
    # cell with such a run is unreadable.
    doubt: str | None = None
    # Hidden text is surely not meant to be read, and is left out.
    hidden: bool = False
    # Text that is struck out is left out too, if something stands in its place.
    struck: bool = False
    # It is "^" for a superscript, and "_" for a subscript.
    script: str = ""


class Look(NamedTuple):
    """How text is set. The last four fields are those of `Run`."""

    ink: Colour | None = None  # It is None if it adapts itself to the ground, or is not known.
    ground: Colour | None = WHITE  # It is None if the background is not of one known colour.
    points: float | None = None  # It is None for some ordinary size.
    script: str = ""
    struck: bool = False
    hidden: bool = False
    doubt: str | None = None

    @property
    def is_unseen(self) -> bool:
        """Whether text in this look is too small or too faint to read."""
        if self.points is not None and self.points < SMALLEST:
            return True
        if self.ink is None or self.ground is None:
            return False
        return blends_in(self.ink, self.ground)

    def run(self, text: str) -> Run:
        """Return the text in this look.

        White text on a white page is not left out, because a dark shape may lie behind it. It gets
        a doubt instead.

        >>> Look(ink=WHITE).run("-").doubt == UNSEEN, Look(ink=WHITE).run(" ").doubt
        (True, None)
        """
        doubt = None
        if text.strip():
            doubt = UNSEEN if self.is_unseen else self.doubt
        return Run(text, doubt, self.hidden, self.struck, self.script)


def doubt_of(runs: Iterable[Run]) -> str | None:
    """Return the reason why the text of the runs may not be what a person reads, if any."""
    printed = [run for run in runs if not run.hidden and (run.doubt or run.text.strip())]
    standing = [run for run in printed if not run.struck]
    if printed and not standing:
        return STRUCK
    return next((run.doubt for run in standing if run.doubt), None)


def split_runs(runs: Iterable[Run], separator: str) -> list[list[Run]]:
    """Cut the runs wherever the separator is printed, such as a tab or the end of a line."""
    parts: list[list[Run]] = [[]]
    for run in runs:
        if run.hidden or separator not in run.text:
            parts[-1].append(run)
            continue
        first, *others = run.text.split(separator)
        parts[-1].append(run._replace(text=first))
        parts += [[run._replace(text=text)] for text in others]
    return parts


def text_of(runs: Iterable[Run]) -> str:
    """Return what a person reads in the runs, as plain text.

    >>> text_of([Run("-", hidden=True), Run("10"), Run("1", script="^"), Run("2", script="^")])
    '10^{12}'
    """
    read = [run for run in runs if run.text and not (run.hidden or run.struck)]
    if any(run.script for run in read):
        return _text_with_scripts(read)
    return "".join([run.text for run in read])


def _text_with_scripts(runs: list[Run]) -> str:
    """Write out the scripts. A raised number, a slash and a lowered number are a fraction."""
    signs = []
    texts = []
    for sign, group in groupby(runs, key=lambda run: run.script if run.text.strip() else ""):
        signs.append(sign)
        texts.append("".join(run.text for run in group))

    written = []
    i = 0
    while i < len(texts):
        if signs[i : i + 3] == ["^", "", "_"] and texts[i + 1].strip() in _SLASHES:
            written.append(fraction(texts[i], texts[i + 2]))
            i += 3
        else:
            written.append(script(signs[i], texts[i]) if signs[i] else texts[i])
            i += 1
    return "".join(written)


def points(length: str | None) -> float | None:
    """Return a length in points, or None if it has no known unit.

    >>> points("0.5in"), points("2em")
    (36.0, None)
    """
    match = re.fullmatch(r"([0-9]*\.?[0-9]+)([a-z]+)", length or "")
    if not match or match[2] not in _POINTS_PER_UNIT:
        return None
    return float(match[1]) * _POINTS_PER_UNIT[match[2]]
