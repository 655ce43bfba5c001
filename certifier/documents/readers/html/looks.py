"""What the properties of CSS do to the look of text.

Only what decides whether text can be seen is followed. A property that may hide or change it in
some other way gives it a doubt.
"""

import re
from typing import Any

from tinycss2.color4 import parse_color

from ...model.colours import WHITE, Colour, mixed
from ...model.runs import Look, points

DOUBT = "a style rule that is not followed may hide or change some of its text"

_OFFSETS = ("left", "top", "text-indent")
_SIZES = ("width", "height", "max-width", "max-height")
_HIDING = {  # For each property, these are the values that surely hide an element.
    "display": "none",
    "visibility": "hidden|collapse",
    "opacity": r"0+%?|0*\.0[0-9]*",  # below a tenth
    **dict.fromkeys(_OFFSETS, r"-(?:999|[0-9]{4,})\w*"),  # far off the screen, as -9999px is
    **dict.fromkeys(
        ("clip", "clip-path"),
        r"(?:rect\([01](?:px)?[ ,]+[01]|inset\((?:50|100)%).*",  # rect(0 0 0 0) or inset(50%)
    ),
    "transform": r".*scale[xy]?\(0\).*",
}
_DOUBTFUL = {  # These are the values that may hide or change its text.
    **dict.fromkeys(_OFFSETS, r"-[0-9]{2,}\w*"),  # perhaps out of its box, as -20px may be
    **dict.fromkeys(("clip", "clip-path", "filter", "mask", "zoom"), "(?!none|auto|normal|1$).*"),
    **dict.fromkeys(("-webkit-text-fill-color", "-webkit-text-security"), "(?!none|current).*"),
    **dict.fromkeys(_SIZES, r"[01](?:px)?"),
    "content-visibility": "hidden",
    "unicode-bidi": ".*override",
}
PROPERTIES = {  # All others are ignored.
    *_HIDING,
    *_DOUBTFUL,
    *("overflow", "content", "color", "background", "background-color", "font", "font-size"),
    *("text-decoration", "text-decoration-line"),
}

_USUAL_POINTS = 12  # This is the size of a browser's text, which is 16 pixels.
_FONT_SIZE = re.compile(  # the "0.9em" of "bold 0.9em/1.2 serif"
    r"""(?<! [\w./-] ) (?P<number> [0-9]* \.? [0-9]+ )
        (?P<unit> r?em | % | p[xt] | (?<= \b0 ) (?! [\w.] ) )  # Only 0 needs no unit.""",
    re.VERBOSE,
)
_INHERITING = ("inherit", "none", "initial", "unset", "currentcolor")
_BLACKS = ("windowtext", "canvastext", "auto")


def restyled(outer: Look, given: dict[str, str]) -> Look:
    """Return the look inside an element with these properties.

    >>> restyled(Look(), {"color": "white"}).is_unseen, restyled(Look(), {"opacity": "0"}).hidden
    (True, True)
    """
    if given.get("overflow") != "hidden":  # Then the size of its box hides nothing.
        given = {name: value for name, value in given.items() if name not in _SIZES}
    background = given.get("background-color", given.get("background", "inherit"))
    ground = _colour(background, inherited=outer.ground, below=outer.ground)
    decoration = given.get("text-decoration", given.get("text-decoration-line", ""))
    # "visible" undoes a "visibility: hidden" further out, but none of the other ways to hide.
    may_reappear = outer.hidden and given.get("visibility") == "visible"
    return outer._replace(
        ink=_colour(given.get("color", "inherit"), inherited=outer.ink, below=ground),
        ground=ground,
        points=_font_size(given.get("font-size", given.get("font", "")), outer.points),
        struck=outer.struck or "line-through" in decoration,
        hidden=(outer.hidden and not may_reappear) or _has_any(given, _HIDING),
        doubt=DOUBT if may_reappear or _has_any(given, _DOUBTFUL) else outer.doubt,
    )


def _has_any(given: dict[str, str], patterns: dict[str, str]) -> bool:
    return any(re.fullmatch(patterns[name], given[name]) for name in given.keys() & patterns.keys())


def _font_size(value: str, outer: float | None) -> float | None:
    """Return the size in points, or None for some ordinary size."""
    size = _FONT_SIZE.search(value)
    if not size:
        return outer if value in ("", "inherit", "smaller", "larger") else None
    number = float(size["number"])
    em = _USUAL_POINTS if outer is None else outer
    if size["unit"] == "em":
        return number * em
    if size["unit"] == "%":
        return number * em / 100
    if size["unit"] == "rem":
        return number * _USUAL_POINTS
    return points(size[0]) or 0


def _colour(text: str, *, inherited: Colour | None, below: Colour | None) -> Colour | None:
    """Return a colour as it shows over the one below it, or None if it is not known."""
    if text in _INHERITING:
        return inherited
    if text in _BLACKS:
        text = "black"
    elif re.fullmatch("[0-9a-fA-F]{6}", text):  # Old attributes may leave out the "#".
        text = f"#{text}"
    colour: Any = parse_color(text)
    if colour is None or isinstance(colour, str) or colour.space not in ("srgb", "hsl", "hwb"):
        return None
    red, green, blue, opacity = (channel or 0 for channel in colour.to("srgb"))
    return mixed((red, green, blue), below or WHITE, opacity)
