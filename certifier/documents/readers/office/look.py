"""Whether text can be seen, from its colour, its size and what lies behind it."""

import re
from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import NamedTuple

from ...model.cells import fraction, script
from ...model.colours import Colour, blends_in

UNSEEN = "it has text that cannot be seen: white, in the colour of its background, or tiny"
_SMALLEST = 2.5  # points


class Run(NamedTuple):
    """A piece of text in one style. `ink` is None if it adapts itself to the background."""

    text: str
    ink: Colour | None = None
    points: float | None = None
    script: str = ""  # ^ or _
    struck: bool = False

    def is_unseen(self, paper: Colour | None) -> bool:
        """Whether it prints something that cannot be seen. `paper` is None if it is a picture."""
        alike = self.ink and paper and blends_in(self.ink, paper)
        tiny = self.points is not None and self.points < _SMALLEST
        return bool((alike or tiny) and self.text.strip())


def colour(code: str | None) -> Colour | None:
    """The colour of a code such as #ff0000, or FFFF0000 with its opacity first."""
    found = re.match(r"#?(?:[0-9a-f]{2})?([0-9a-f]{6})\b", code or "", re.IGNORECASE)
    return from_bytes(bytes.fromhex(found[1])) if found else None


def from_bytes(parts: Sequence[int] | None) -> Colour | None:
    """The colour of red, green and blue from 0 to 255."""
    return (parts[0] / 255, parts[1] / 255, parts[2] / 255) if parts else None


def text_of(runs: Iterable[Run]) -> str:
    """The runs as plain text. A raised number over a lowered one is a fraction.

    >>> text_of([Run("10"), Run("1", script="^"), Run("2", script="^")])
    '10^{12}'
    """
    pieces = [
        (mark, "".join(run.text for run in group))
        for mark, group in groupby(runs, key=lambda run: run.script * bool(run.text.strip()))
    ]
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
