"""TeX's fonts for mathematics, whose glyphs often have no Unicode value and are known by code."""

import re
from typing import NamedTuple

BRACKET_PIECE = "\u239c"  # stands for each of the pieces from which a very tall bracket is built
_UNICODE_BRACKET_PIECE = re.compile("[\u239b-\u23ad\uf8eb-\uf8fe]")

# An extension font holds large delimiters and operators. Examples are CMEX10 and txex.
_EXTENSION_FONT = re.compile(r"CMEX|Extension|[tp]xex|MTEX|EUEX", re.IGNORECASE)
_MATH_ITALIC_FONT = re.compile("MI|MathItalic")  # CMMI10
_CODE_OF_VECTOR_ARROW = 126  # in a math italic font
_UNICODE_VECTOR_ARROW = "\u20d7"


class LargeSymbol(NamedTuple):
    """A glyph of an extension font. It hangs down from its baseline by `depth` ems."""

    text: str
    depth: float


# These are the measures of TeX's font cmex10, which the other extension fonts follow.
_DEPTHS_OF_DELIMITERS = (1.2, 1.8, 2.4, 3.0)  # \big, \Big, \bigg and \Bigg
_CODES_OF_DELIMITERS = {
    "(": (0, 16, 18, 32),
    ")": (1, 17, 19, 33),
    "[": (2, 104, 20, 34),
    "]": (3, 105, 21, 35),
    "{": (8, 110, 26, 40),
    "}": (9, 111, 27, 41),
    "/": (14, 46, 30, 44),
    "\\": (15, 47, 31, 45),
}
_LARGE_SYMBOLS = {
    **{
        code: LargeSymbol(text, depth)
        for text, codes in _CODES_OF_DELIMITERS.items()
        for code, depth in zip(codes, _DEPTHS_OF_DELIMITERS, strict=True)
    },
    **dict.fromkeys(range(48, 68), LargeSymbol(BRACKET_PIECE, 0.9)),
    12: LargeSymbol("|", 0.6),
}
_OPERATORS = {  # in the size for running text, and in that for displays
    **dict(enumerate("∑∏∫⋃⋂⨄⋀⋁", start=80)),
    **dict(enumerate("∑∏∫⋃⋂⨄⋀⋁", start=88)),
}


def is_extension_font(name: str) -> bool:
    return bool(_EXTENSION_FONT.search(name))


def is_bracket_piece(text: str) -> bool:
    return bool(_UNICODE_BRACKET_PIECE.fullmatch(text))


def is_vector_arrow(font_name: str, code: int, text: str) -> bool:
    r"""Tell whether a glyph is the arrow that \vec puts over a letter."""
    if code == _CODE_OF_VECTOR_ARROW and _MATH_ITALIC_FONT.search(font_name):
        return True
    return text == _UNICODE_VECTOR_ARROW


def large_symbol(code: int, mapped_text: str) -> LargeSymbol:
    """Return the glyph of an extension font that has this code. Its text is "" if it is unknown.

    The text to which the file maps the code is believed only if it is a delimiter, since most
    files map these codes to the letters that other fonts keep there.

    >>> large_symbol(18, "")
    LargeSymbol(text='(', depth=2.4)
    """
    symbol = _LARGE_SYMBOLS.get(
        code, LargeSymbol(_OPERATORS.get(code, ""), _DEPTHS_OF_DELIMITERS[0])
    )
    if is_bracket_piece(mapped_text):
        return symbol._replace(text=BRACKET_PIECE)
    if mapped_text.startswith(tuple("()[]{}/|")):
        return symbol._replace(text=mapped_text[0])
    return symbol
