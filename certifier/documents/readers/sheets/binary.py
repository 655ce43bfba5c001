"""What Excel's two binary formats, .xls and .xlsb, share: their units and their codes."""

from ...model.colours import BLACK, WHITE, Colour
from ...model.runs import Look

TWIPS_PER_POINT = 20  # Heights are counted in twips.
UNITS_PER_CHARACTER = 256  # Widths are counted in these parts of a character.

_SCRIPTS = {1: "^", 2: "_"}
_NO_FILL = 0
_SOLID_FILL = 1


def font_look(ink: Colour | None, twips: int, script_code: int, *, struck: bool) -> Look:
    """Return the look of a font. One without a colour is black."""
    script = _SCRIPTS.get(script_code, "")
    return Look(ink or BLACK, None, twips / TWIPS_PER_POINT, script, struck)


def ground_of_fill(pattern_code: int, colour: Colour | None) -> Colour | None:
    """Return the colour that a fill gives to its cell, or None if it is a pattern of two."""
    if pattern_code == _NO_FILL:
        return WHITE
    return colour if pattern_code == _SOLID_FILL else None
