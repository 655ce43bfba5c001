"""The fonts, fills and number formats of an .xlsx workbook, from openpyxl's objects for them."""

import colorsys
from functools import cache
from typing import Any

from openpyxl.styles.colors import COLOR_INDEX
from openpyxl.styles.numbers import BUILTIN_FORMATS, BUILTIN_FORMATS_MAX_SIZE

from ...model.colours import BLACK, WHITE, Colour, from_hex
from ...model.runs import Look
from ..office.package import attributes, parse
from .number_format import display
from .sheet import RichText, Style

_THEME = "lt1 dk1 lt2 dk2 accent1 accent2 accent3 accent4 accent5 accent6 hlink folHlink".split()
_SCRIPTS = {"superscript": "^", "subscript": "_"}
# An indexed colour is one of the palette, or after those the system's foreground or background.
_SYSTEM_FOREGROUND = 64
_SYSTEM_BACKGROUND = 65
_NO_COLOUR = "00000000"


class Styles:
    """The styles of one workbook."""

    def __init__(self, book: Any) -> None:
        self._book = book
        self._theme = _theme_colours(book.loaded_theme)
        self.of_cell = cache(self._of_cell)

    def _of_cell(self, index: int | None) -> Style:
        """Return the style that cells know by this index."""
        book = self._book
        ids = book._cell_styles[index or 0]
        if ids.numFmtId >= BUILTIN_FORMATS_MAX_SIZE:
            code = book._number_formats[ids.numFmtId - BUILTIN_FORMATS_MAX_SIZE]
        else:
            code = BUILTIN_FORMATS.get(ids.numFmtId)
        font = self._font(book._fonts[ids.fontId])
        return Style(font, self._ground(ids.fillId), code or "General")

    def rich_text(self, pieces: list[Any], cell_font: Look) -> RichText:
        """Return the pieces of a text with their fonts. One without a colour has the cell's."""
        text: RichText = []
        for piece in pieces:
            if isinstance(piece, str):
                text.append((piece, cell_font))
            elif piece.font.color:
                text.append((piece.text, self._font(piece.font)))
            else:
                text.append((piece.text, self._font(piece.font)._replace(ink=cell_font.ink)))
        return text

    def hidden_by(self, rule: Any, styles: list[Style]) -> list[Style]:
        """Return those styles whose text cannot be seen when a conditional format applies."""
        change = self._book._differential_styles[rule.dxfId]
        if change.numFmt and not display(1, change.numFmt.formatCode).pattern:
            return styles
        ink = self._colour(change.font.color) if change.font else None
        fill = getattr(change.fill, "bgColor", None)
        ground = self._colour(fill) if fill is not None and fill.value != _NO_COLOUR else None
        return [
            style
            for style in styles
            if Look(ink or style.font.ink, ground or style.ground).is_unseen
        ]

    def _font(self, font: Any) -> Look:
        ink = self._colour(font.color) or BLACK
        script = _SCRIPTS.get(font.vertAlign, "")
        return Look(ink, None, font.sz or None, script, bool(font.strike))

    def _ground(self, fill_index: int) -> Colour | None:
        fill = self._book._fills[fill_index]
        pattern = getattr(fill, "patternType", "gradient")
        if fill_index == 0 or not pattern:  # Excel ignores what the first fill says.
            return WHITE
        return self._colour(fill.fgColor) if pattern == "solid" else None

    def _colour(self, given: Any) -> Colour | None:
        if not given or given.type == "auto":
            return None
        if given.type == "theme":
            base = self._theme.get(given.theme)
        elif given.type == "indexed":
            base = self._indexed_colour(given.indexed)
        else:
            base = from_hex(given.rgb)
        return _tinted(base, given.tint) if base and given.tint else base

    def _indexed_colour(self, index: int) -> Colour | None:
        palette = self._book._colors or COLOR_INDEX
        if index < min(len(palette), _SYSTEM_FOREGROUND):
            return from_hex(palette[index])
        return WHITE if index == _SYSTEM_BACKGROUND else None


def _theme_colours(theme: bytes | None) -> dict[int, Colour]:
    """Return the colours of a theme by their indices. The first two are usually white and black."""
    colours = {0: WHITE, 1: BLACK}
    scheme = parse(theme).find(".//{*}clrScheme") if theme else None
    if scheme is None:
        return colours
    for index, name in enumerate(_THEME):
        given = attributes(scheme.find(f"{{*}}{name}/*"))
        if colour := from_hex(given.get("lastClr") or given.get("val")):
            colours[index] = colour
    return colours


def _tinted(base: Colour, tint: float) -> Colour:
    """Return the colour moved towards white by a positive tint, or towards black by a negative."""
    hue, lightness, saturation = colorsys.rgb_to_hls(*base)
    return colorsys.hls_to_rgb(hue, lightness * (1 - abs(tint)) + max(tint, 0), saturation)
