"""The text of the glyphs in one line, with its spaces, subscripts and superscripts."""

import re
from enum import Enum
from itertools import groupby, pairwise
from typing import NamedTuple

from ....model.cells import THIN, fraction, script
from .glyphs import SCRIPT_SIZE, Glyph, main_glyph

# All in ems.
_LARGEST_OFFSET_OF_MIDLINE = 0.125  # The fonts of one formula differ a little in height.
_LEAST_RISE = 0.12  # of the baseline of a superscript; TeX raises it by 0.29 or more
_LEAST_DROP = 0.08  # of the baseline of a subscript; TeX lowers it by 0.15 or more
_NARROWEST_SPACE = 0.2  # Justified prose shrinks its spaces to 0.22.
_NARROWEST_THIN_SPACE = 0.135  # TeX's thin space, which groups digits, has 0.167.
_GAP_BEFORE_SCRIPT = 0.1  # A script keeps clear of a slanted letter, and this is no space.

_SMALL = "\0"  # is put, for a moment, before each small glyph that stands on the baseline
_SLANTED_FRACTION = re.compile(
    r"""\^ (?P<numerator> \{[^{}]*\} | . )                    # ^{32}   a raised numerator,
        \s? [/⁄] \s?                                          # /
        (?P<denominator> (?:\0.)+ | _\{[^{}]*\} | _. )        # 13      and a small denominator
    """,
    re.VERBOSE,
)
_SMALL_DIGIT = re.compile(_SMALL + "[0-9]")


class Spelling(NamedTuple):
    """A text, and why it may be wrong."""

    text: str
    fault: str | None


class _Position(Enum):
    """How a glyph stands to its line."""

    NORMAL = "normal"
    SMALL = "small"  # neither raised nor lowered
    SUBSCRIPT = "_"
    SUPERSCRIPT = "^"


_SCRIPTS = (_Position.SUBSCRIPT, _Position.SUPERSCRIPT)
_Placed = tuple[Glyph, _Position]


def spell(glyphs: list[Glyph]) -> Spelling:
    """Return the text of glyphs that are given from left to right.

    >>> spell([Glyph(0, 5, 100, 10, "q"), Glyph(5, 8, 102.5, 7, "i"), Glyph(11, 18, 100, 10, "=")])
    Spelling(text='q_i =', fault=None)
    """
    main = main_glyph(glyphs)
    placed = [(glyph, _position_of(glyph, main)) for glyph in glyphs]
    text = _SLANTED_FRACTION.sub(_as_fraction, _text_of(placed, em=main.size))
    return Spelling(text.replace(_SMALL, ""), _fault_of(placed, text))


def _position_of(glyph: Glyph, main: Glyph) -> _Position:
    em = main.size
    is_level = abs(glyph.midline - main.midline) < _LARGEST_OFFSET_OF_MIDLINE * em
    if is_level and (glyph.is_compound or glyph.size > SCRIPT_SIZE * em):
        return _Position.NORMAL
    rise = (main.baseline - glyph.baseline) / em
    if rise > _LEAST_RISE:
        return _Position.SUPERSCRIPT
    if rise < -_LEAST_DROP:
        return _Position.SUBSCRIPT
    return _Position.SMALL


def _text_of(placed: list[_Placed], em: float) -> str:
    text = ""
    end = placed[0][0].left  # how far to the right the text so far reaches
    for are_scripts, group in groupby(placed, key=lambda pair: pair[1] in _SCRIPTS):
        if are_scripts:
            for position, glyphs in _subscript_and_superscript(list(group)):
                text += _space_for((glyphs[0].left - end) / em - _GAP_BEFORE_SCRIPT)
                text += script(position.value, spell(glyphs).text)
                end = max(end, glyphs[-1].right)
            continue
        for glyph, position in group:
            text += _space_for((glyph.left - end) / em)
            if position is _Position.SMALL and not glyph.text.isalpha():  # unlike small capitals
                text += _SMALL
            text += glyph.text
            end = max(end, glyph.right)
    return text


def _subscript_and_superscript(placed: list[_Placed]) -> list[tuple[_Position, list[Glyph]]]:
    """Part two scripts that stand one over the other, whose glyphs alternate from left to right."""
    scripts = []
    for wanted in _SCRIPTS:
        if glyphs := [glyph for glyph, position in placed if position is wanted]:
            scripts.append((wanted, glyphs))
    return scripts


def _space_for(gap_in_ems: float) -> str:
    if gap_in_ems > _NARROWEST_SPACE:
        return " "
    return THIN if gap_in_ems > _NARROWEST_THIN_SPACE else ""


def _as_fraction(slanted: re.Match[str]) -> str:
    numerator = slanted["numerator"].strip("{}")
    denominator = slanted["denominator"].replace(_SMALL, "").strip("_{}")
    return fraction(numerator, denominator)


def _fault_of(placed: list[_Placed], text: str) -> str | None:
    """Return the first fault of a glyph, or else what is wrong with how they stand together."""
    digits = []
    for glyph, position in placed:
        if glyph.fault:
            return glyph.fault
        if position is _Position.NORMAL and glyph.text.isdigit():
            digits.append(glyph)
    if _SMALL_DIGIT.search(text):
        return "its digits differ in size, and form no fraction"
    if any(following.left < digit.centre_x for digit, following in pairwise(digits)):
        return "its digits overlap"
    if len({glyph.is_light_on_picture for glyph, _ in placed}) > 1:
        return "it is partly light and partly dark on a picture, where some may not show"
    return None
