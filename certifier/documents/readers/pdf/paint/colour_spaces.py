"""The colour on the screen that some numbers stand for."""

from collections.abc import Sequence
from typing import Any

from pdfminer.pdftypes import resolve1

from ....model.colours import Colour
from .objects import entries_of, name_of

# In these, the count of the numbers tells their meaning: grey, RGB or CMYK.
_PLAIN_SPACES = ("DeviceGray", "DeviceRGB", "DeviceCMYK", "CalGray", "CalRGB", "ICCBased")
_INTERPOLATION = 2  # the type of a PDF function that blends two colours


def colour_of(space: Any, numbers: Sequence[float]) -> Colour | None:
    """Return red, green and blue for the numbers of a colour space, or None if they are unknown.

    >>> colour_of("DeviceCMYK", [0, 1, 1, 0]), colour_of("Pattern", [])
    ((1, 0, 0), None)
    """
    family, *parameters = space if isinstance(space, list) else [space]
    if not isinstance(family, str):
        family = name_of(family)
    if family in _PLAIN_SPACES:
        return _plain_colour(numbers)
    if family == "Separation" and len(numbers) == 1:
        return _spot_colour(parameters, tint=numbers[0])
    return None


def _plain_colour(numbers: Sequence[float]) -> Colour | None:
    match numbers:
        case [grey]:
            return grey, grey, grey
        case [red, green, blue]:
            return red, green, blue
        case [cyan, magenta, yellow, black]:
            return max(0, 1 - cyan - black), max(0, 1 - magenta - black), max(0, 1 - yellow - black)
    return None


def _spot_colour(parameters: list[Any], tint: float) -> Colour | None:
    """Return the colour of a printer's ink, at a tint from 0 for none to 1 for full strength.

    The parameters are the name of the ink, another colour space, and a function into that space.
    """
    match parameters:
        case [ink, *_] if name_of(ink) in ("Black", "All"):
            return _plain_colour([1 - tint])
        case [ink, other_space, function] if name_of(ink) != "None":
            return colour_of(resolve1(other_space), _evaluate(entries_of(function), tint))
    return None


def _evaluate(function: dict[str, Any], tint: float) -> list[float]:
    """Return the values of a function that blends two colours, and nothing for any other kind."""
    if function.get("FunctionType") != _INTERPOLATION:
        return []
    share = tint ** function.get("N", 1)
    ends = zip(function.get("C0", ()), function.get("C1", ()), strict=False)
    return [start + share * (end - start) for start, end in ends]
