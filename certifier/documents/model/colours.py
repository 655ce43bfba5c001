"""Colours, and whether one stands out from another."""

import re
from collections.abc import Sequence

Colour = tuple[float, float, float]  # red, green and blue, each from 0 to 1
BLACK: Colour = (0, 0, 0)
WHITE: Colour = (1, 1, 1)

# Ink is overlooked if its red, green and blue are each nearer than this to those of its ground.
# The light grey that people use for unimportant entries differs from white by more.
_LEAST_CONTRAST = 0.1


def blends_in(ink: Colour, ground: Colour) -> bool:
    """Tell whether text in this ink cannot be made out on this ground.

    >>> blends_in((0.98, 0.98, 1), WHITE), blends_in(WHITE, (0, 0, 0.5))
    (True, False)
    """
    return all(abs(x - y) < _LEAST_CONTRAST for x, y in zip(ink, ground, strict=True))


def from_hex(code: str | None) -> Colour | None:
    """Return the colour of a code such as #ff0000, or FFFF0000 with its opacity first."""
    match = re.match(r"#?(?:[0-9a-f]{2})?([0-9a-f]{6})\b", code or "", re.IGNORECASE)
    return from_bytes(bytes.fromhex(match[1])) if match else None


def from_bytes(channels: Sequence[int] | None) -> Colour | None:
    """Return the colour whose red, green and blue are given from 0 to 255."""
    if not channels:
        return None
    return channels[0] / 255, channels[1] / 255, channels[2] / 255


def mixed(first: Colour, second: Colour, share: float) -> Colour:
    """Return the colour that has this share of the first, and the rest of the second."""
    red, green, blue = (share * x + (1 - share) * y for x, y in zip(first, second, strict=True))
    return red, green, blue
