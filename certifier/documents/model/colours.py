"""Colours, and whether one stands out from another."""

import re
from collections.abc import Sequence

Colour = tuple[float, float, float]  # red, green and blue, each from 0 to 1
BLACK: Colour = (0, 0, 0)
WHITE: Colour = (1, 1, 1)
_LEAST_CONTRAST = 0.1


def blends_in(ink: Colour, ground: Colour) -> bool:
    """
    >>> blends_in((0.98, 0.98, 1), WHITE), blends_in(WHITE, (0, 0, 0.5))
    (True, False)
    """
    return all(abs(x - y) < _LEAST_CONTRAST for x, y in zip(ink, ground, strict=True))


def colour(code: str | None) -> Colour | None:
    """The colour of a code such as #ff0000, or FFFF0000 with its opacity first."""
    found = re.match(r"#?(?:[0-9a-f]{2})?([0-9a-f]{6})\b", code or "", re.IGNORECASE)
    return from_bytes(bytes.fromhex(found[1])) if found else None


def from_bytes(parts: Sequence[int] | None) -> Colour | None:
    """The colour of red, green and blue from 0 to 255."""
    return (parts[0] / 255, parts[1] / 255, parts[2] / 255) if parts else None
