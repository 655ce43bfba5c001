"""The colours of LaTeX, as far as they decide whether text can be seen."""

import re
from contextlib import suppress

from .colours import BLACK, WHITE, Colour, blends_in

_GIVEN = r"\s*(?:\[(\w*)\])?\s*\{([^{}]{0,100})\}"  # [rgb]{1,1,1}
_INK = re.compile(rf"\\(?:text|math)?color{_GIVEN}|\bfg\s*=()\s*([\w!]+)")
_GROUND = re.compile(rf"\\(?:(?:cell|row|column)color|colorbox){_GIVEN}|\bbg\s*=()\s*([\w!]+)")
_SHRUNK = re.compile(r"\\scalebox\s*\{\s*0*(\.0[0-9]*)?\s*\}")
_SOME_COLOUR: Colour = (0.5, 0.3, 0.4)  # stands for a name that is neither white nor black


class Palette:
    """The author's own colours, beside white and black."""

    def __init__(self) -> None:
        self._named: dict[str, Colour] = {"white": WHITE, "White": WHITE, "black": BLACK}

    def define(self, name: str, model: str, given: str) -> None:
        self._named[name] = self._colour(model, given)

    def hides(self, source: str, around: str = "") -> bool:
        """Whether some of the source is invisible. `around` may set its colour or its ground."""
        if not re.search("color|fg|scalebox", source + around):
            return False
        inks = self._found(_INK, source) or self._found(_INK, around)[-1:]
        ground, name = [(WHITE, "white"), *self._found(_GROUND, around + source)][-1]
        return bool(_SHRUNK.search(source)) or any(
            own == name or (_SOME_COLOUR not in (ink, ground) and blends_in(ink, ground))
            for ink, own in inks
        )

    def _found(self, pattern: re.Pattern[str], source: str) -> list[tuple[Colour, str]]:
        given = [(m[1] or "", (m[2] or m[4] or "").strip()) for m in pattern.finditer(source)]
        return [(self._colour(model, text), text) for model, text in given]

    def _colour(self, model: str, given: str) -> Colour:
        with suppress(ValueError):
            if model in ("", "named"):
                return self._mixed(given.split("!"))
            if model == "HTML":
                numbers = [x / 255 for x in bytes.fromhex(given)]
            else:
                scale = {"RGB": 255, "Gray": 15}.get(model, 1)
                numbers = [float(x) / scale for x in given.replace(",", " ").split()]
            if model.startswith("cmy"):
                numbers = [1 - x - sum(numbers[3:]) for x in numbers[:3]]
            red, green, blue = numbers * 3 if len(numbers) == 1 else numbers
            return red, green, blue
        return _SOME_COLOUR

    def _mixed(self, parts: list[str]) -> Colour:
        """black!5 is 5% of black and the rest white."""
        colour = self._named.get(parts[0].strip(), _SOME_COLOUR)
        for percent, name in zip(parts[1::2], [*parts[2::2], "white"], strict=False):
            share, other = float(percent) / 100, self._named.get(name.strip(), _SOME_COLOUR)
            red, green, blue = (
                share * x + (1 - share) * y for x, y in zip(colour, other, strict=True)
            )
            colour = red, green, blue
        return colour
