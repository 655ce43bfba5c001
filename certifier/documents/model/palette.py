"""The colours of LaTeX, as far as they decide whether text can be seen."""

import re
from typing import NamedTuple

from .colours import BLACK, WHITE, Colour, blends_in, mixed

_ARGUMENTS = r"\s* (?: \[ (?P<model> \w* ) \] )? \s* \{ (?P<value> [^{}]* ) \}"  # [rgb]{1,1,1}
_INK = re.compile(
    rf"""\\ (?: text | math )? color {_ARGUMENTS}  # \textcolor{{white}}
       | \b fg \s* = \s* (?P<option> [\w!]+ )      # fg=white, in the package tabularray""",
    re.VERBOSE,
)
_GROUND = re.compile(
    rf"""\\ (?: (?: cell | row | column ) color | colorbox ) {_ARGUMENTS}  # \rowcolor{{black}}
       | \b bg \s* = \s* (?P<option> [\w!]+ )                              # bg=black""",
    re.VERBOSE,
)
_SHRUNK = re.compile(r"\\scalebox\s*\{\s*0*(\.0[0-9]*)?\s*\}")  # to less than a tenth
_FULL_SCALE = {"RGB": 255, "Gray": 15}  # The other models of xcolor count from 0 to 1.

# This stands for a colour such as "teal", of which we know only that it is neither white nor black.
_SOME_COLOUR: Colour = (0.5, 0.3, 0.4)


class _Paint(NamedTuple):
    """A colour, and the author's words for it."""

    colour: Colour
    name: str

    def is_lost_on(self, ground: "_Paint") -> bool:
        if self.name == ground.name:
            return True
        are_known = _SOME_COLOUR not in (self.colour, ground.colour)
        return are_known and blends_in(self.colour, ground.colour)


class Palette:
    r"""White, black and the colours that the author defines.

    >>> palette = Palette()
    >>> palette.define("snow", "gray", "0.99")
    >>> palette.hides(r"\textcolor{snow}{-}1"), palette.hides(r"\color{snow}1", r"\rowcolor{black}")
    (True, False)
    """

    def __init__(self) -> None:
        self._named: dict[str, Colour] = {"white": WHITE, "White": WHITE, "black": BLACK}

    def define(self, name: str, model: str, value: str) -> None:
        r"""Follow \definecolor, or \colorlet if the model is empty."""
        self._named[name] = self._colour(model, value)

    def hides(self, source: str, around: str = "") -> bool:
        """Tell whether some of the LaTeX of a cell is invisible.

        `around` is the code of its table, row and column, which may set its ink or its ground.
        """
        if not re.search("color|fg|scalebox", source + around):
            return False
        if _SHRUNK.search(source):
            return True
        inks = self._paints(_INK, source) or self._paints(_INK, around)[-1:]
        grounds = self._paints(_GROUND, around + source)
        ground = grounds[-1] if grounds else _Paint(WHITE, "white")
        return any(ink.is_lost_on(ground) for ink in inks)

    def _paints(self, command: re.Pattern[str], source: str) -> list[_Paint]:
        paints = []
        for match in command.finditer(source):
            value = (match["value"] or match["option"] or "").strip()
            paints.append(_Paint(self._colour(match["model"] or "", value), value))
        return paints

    def _colour(self, model: str, value: str) -> Colour:
        try:
            if model in ("", "named"):
                return self._mixture(value)
            return _from_numbers(model, value)
        except ValueError:
            return _SOME_COLOUR

    def _mixture(self, expression: str) -> Colour:
        """Evaluate a name, or "red!20!black" with its 20% of red. In "red!20" the rest is white."""
        first, *rest = expression.split("!")
        percentages = rest[0::2]
        names = [*rest[1::2], "white"]
        colour = self._named.get(first.strip(), _SOME_COLOUR)
        for percentage, name in zip(percentages, names, strict=False):
            other = self._named.get(name.strip(), _SOME_COLOUR)
            colour = mixed(colour, other, float(percentage) / 100)
        return colour


def _from_numbers(model: str, value: str) -> Colour:
    """Evaluate a colour such as [rgb]{1,0,0}, [gray]{0.5} or [HTML]{FF0000}."""
    if model == "HTML":
        numbers = [byte / 255 for byte in bytes.fromhex(value)]
    else:
        scale = _FULL_SCALE.get(model, 1)
        numbers = [float(word) / scale for word in value.replace(",", " ").split()]
    if model.startswith("cmy"):
        black = sum(numbers[3:])
        numbers = [1 - ink - black for ink in numbers[:3]]
    if len(numbers) == 1:
        return numbers[0], numbers[0], numbers[0]
    red, green, blue = numbers
    return red, green, blue
