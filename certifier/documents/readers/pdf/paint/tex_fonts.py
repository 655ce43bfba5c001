"""TeX's fonts for mathematics, whose glyphs often have no Unicode value and are known by code."""

import re
from typing import NamedTuple

BRACKET_PIECE = "\u239c"  # stands for each of the pieces from which a very tall bracket is built
_UNICODE_BRACKET_PIECE = re.compile("[\u239b-\u23ad\uf8eb-\uf8fe]")
_UNICODE_VECTOR_ARROW = "\u20d7"

# An extension font holds large delimiters and operators. Examples are CMEX10 and txex.
_EXTENSION_FONT = re.compile(r"CMEX|Extension|[tp]xex|MTEX|EUEX", re.IGNORECASE)
_SYMBOL_FONT = re.compile("CMB?SY|MathSymbols")  # CMSY10
_MATH_ITALIC_FONT = re.compile("MI|MathItalic")  # CMMI10


class TexGlyph(NamedTuple):
    r"""A glyph of those fonts. A large symbol hangs down from its baseline by `depth` ems.

    Its text is None if it is unknown, and "" for the arrow that \vec puts over a letter.
    """

    text: str | None
    depth: float = 0


# These are the codes and measures of TeX's font cmex10, which the other extension fonts follow.
_DEPTHS_OF_DELIMITERS = (1.2, 1.8, 2.4, 3.0)  # \big, \Big, \bigg and \Bigg
DEPTH_WITHIN_LINE = _DEPTHS_OF_DELIMITERS[0]  # The smallest fit into a line of running text.
_CODES_OF_DELIMITERS = {
    "(": (0, 16, 18, 32),
    ")": (1, 17, 19, 33),
    "[": (2, 104, 20, 34),
    "]": (3, 105, 21, 35),
    "⌊": (4, 106, 22, 36),
    "⌋": (5, 107, 23, 37),
    "⌈": (6, 108, 24, 38),
    "⌉": (7, 109, 25, 39),
    "{": (8, 110, 26, 40),
    "}": (9, 111, 27, 41),
    "⟨": (10, 68, 28, 42),
    "⟩": (11, 69, 29, 43),
    "/": (14, 46, 30, 44),
    "\\": (15, 47, 31, 45),
    "√": (112, 113, 114, 115),
}
# Each operator is there twice: in the size for running text, and in that for displays.
_OPERATORS = dict(enumerate("⨆⨆∮∮⨀⨀⨁⨁⨂⨂" + "∑∏∫⋃⋂⨄⋀⋁" * 2 + "∐∐", start=70))
_WIDE_ACCENTS = dict(enumerate("ˆˆˆ˜˜˜", start=98))
_EXTENSION_GLYPHS = {
    **{
        code: TexGlyph(text, depth)
        for text, codes in _CODES_OF_DELIMITERS.items()
        for code, depth in zip(codes, _DEPTHS_OF_DELIMITERS, strict=True)
    },
    **{code: TexGlyph(text, DEPTH_WITHIN_LINE) for code, text in _OPERATORS.items()},
    **{code: TexGlyph(text) for code, text in _WIDE_ACCENTS.items()},
    **dict.fromkeys(range(48, 68), TexGlyph(BRACKET_PIECE, 0.9)),
    12: TexGlyph("|", 0.6),
    13: TexGlyph("‖", 0.6),
}
_SYMBOL_GLYPHS = {
    55: TexGlyph("|"),  # the tail of \mapsto
    112: TexGlyph("√", 1.0),
}
_CODE_OF_VECTOR_ARROW = 126  # in a math italic font


def tex_glyph(font_name: str, code: int, mapped_text: str) -> TexGlyph | None:
    """Return what TeX keeps at this code, or None if the text that the file maps it to will do.

    >>> tex_glyph("CMEX10", 80, "P"), tex_glyph("CMR10", 80, "P")
    (TexGlyph(text='∑', depth=1.2), None)
    """
    if _EXTENSION_FONT.search(font_name):
        return _extension_glyph(code, mapped_text)
    if _UNICODE_BRACKET_PIECE.fullmatch(mapped_text):
        return TexGlyph(BRACKET_PIECE)
    has_code_of_arrow = code == _CODE_OF_VECTOR_ARROW and _MATH_ITALIC_FONT.search(font_name)
    if has_code_of_arrow or mapped_text == _UNICODE_VECTOR_ARROW:
        return TexGlyph("")
    # Other programs may give its glyphs new codes, so any other text is believed. But the font has
    # no digits, and "7" is only what most fonts keep at code 55.
    if _SYMBOL_FONT.search(font_name) and mapped_text in ("", "7", "√"):
        return _SYMBOL_GLYPHS.get(code)
    return None


def _extension_glyph(code: int, mapped_text: str) -> TexGlyph:
    """Believe the mapped text only if it is a delimiter. Most files map these codes to letters."""
    glyph = _EXTENSION_GLYPHS.get(code, TexGlyph(None, DEPTH_WITHIN_LINE))
    if _UNICODE_BRACKET_PIECE.fullmatch(mapped_text):
        return glyph._replace(text=BRACKET_PIECE)
    if mapped_text.startswith(tuple("()[]{}/|")):
        return glyph._replace(text=mapped_text[0])
    return glyph
