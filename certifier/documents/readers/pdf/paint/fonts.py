"""What the glyphs of a font stand for."""

import re
from collections.abc import Iterator
from io import BytesIO
from statistics import median
from typing import Any, NamedTuple

from pdfminer.encodingdb import EncodingDB, name2unicode
from pdfminer.pdffont import PDFType3Font, PDFUnicodeNotDefined, Type1FontHeaderParser
from pdfminer.pdfinterp import PDFResourceManager
from pdfminer.pdftypes import dict_value, list_value, resolve1

from ....model.spelling import plain
from .content import DamageError, content_of
from .resources import name_of

UNKNOWN = "\ufffd"
PIECE = "\u239c"  # stands for every piece from which a tall bracket is built
_PIECES = re.compile("[\u239b-\u23ad\uf8eb-\uf8fe]")
_LARGE_SYMBOLS = re.compile(r"CMEX|Extension|[tp]xex|MTEX|EUEX", re.IGNORECASE)
_DELIMITERS = {  # TeX's codes in such a font, which has no Unicode for them, from \big to \Bigg
    "(": (0, 16, 18, 32),
    ")": (1, 17, 19, 33),
    "[": (2, 104, 20, 34),
    "]": (3, 105, 21, 35),
    "{": (8, 110, 26, 40),
    "}": (9, 111, 27, 41),
    "/": (14, 46, 30, 44),
    "\\": (15, 47, 31, 45),
}
_HANGING = {  # by code: the text, and the height in ems
    **{c: (x, 1.2 + 0.6 * i) for x, codes in _DELIMITERS.items() for i, c in enumerate(codes)},
    **dict.fromkeys(range(48, 68), (PIECE, 0.9)),
    12: ("|", 0.6),
}
_OPERATORS = {  # by TeX's code in such a font, in the size for text and in that for displays
    **dict(enumerate("∑∏∫⋃⋂⨄⋀⋁", start=80)),
    **dict(enumerate("∑∏∫⋃⋂⨄⋀⋁", start=88)),
}
_INK_BOX = re.compile(rb"\s*(?:\S+\s+){2}" + rb"(-?[0-9.]+)\s+" * 4 + rb"d1")
_VECTOR_ARROW = 126  # in TeX's math italic


class Sign(NamedTuple):
    """A glyph of a font. An enlarged symbol is `hanging` from its baseline, by that many ems."""

    text: str
    width: float  # in ems
    fault: str | None
    hanging: float


class Typeface(dict[int, Sign]):
    """The signs of a font by their codes. `em` is its true size when it is set at size 1."""

    def __init__(self, font: Any, spec: Any) -> None:
        self.font, self._spec, self._named = font, spec, _named(spec)
        self._name = str(font.fontname).rpartition("+")[2]
        self._hanging = bool(_LARGE_SYMBOLS.search(self._name))
        self.is_drawn = isinstance(font, PDFType3Font)
        self._dashes = _dashes(spec, abs(font.vscale)) if self.is_drawn else set()
        self.em = 1.0
        if self.is_drawn:  # its units may be pixels
            usual = median([w * abs(font.hscale) for w in font.widths.values() if w] or [0.5])
            self.em = 1.0 if 0.2 < usual < 1.2 else 2 * usual

    def __missing__(self, code: int) -> Sign:
        text, fault = self._identify(code)
        height = _HANGING.get(code, ("", 1.2))[1] if self._hanging else 0
        sign = self[code] = Sign(text, self.font.char_width(code), fault, height)
        return sign

    def _identify(self, code: int) -> tuple[str, str | None]:
        try:
            text = self.font.to_unichr(code).replace("\xad", "-")
        except PDFUnicodeNotDefined:
            text = ""
        glyph = f"it has a glyph of the font {self._name}"
        if _PIECES.fullmatch(text):
            return PIECE, None
        if self._hanging and text[:1] in ("(", ")", "[", "]", "{", "}", "/", "|"):
            return text[0], None
        if self._hanging and code in _HANGING:
            return _HANGING[code][0], None
        if self._hanging and code in _OPERATORS:
            return _OPERATORS[code], None
        if code in self._dashes:
            return "−", None
        if text == "\u20d7" or (code == _VECTOR_ARROW and re.search("MI|MathItalic", self._name)):
            return "", None
        if self._hanging or not text or not (plain(text).isprintable() or text.isspace()):
            return UNKNOWN, f"{glyph} with no known meaning"
        named = self._named.get(code, text)
        if _disagree(plain(named), plain(text)):
            return UNKNOWN, f"{glyph} that is named {named!r}, but is mapped to {text!r}"
        return text, None


def _disagree(named: str, mapped: str) -> bool:
    """Fonts name their rarer symbols loosely, so one of the two must be a part of ordinary text."""
    return named != mapped and any(
        re.fullmatch(r"[-+/.,=()0-9A-Za-z]?", x) for x in (named, mapped)
    )


def _named(spec: Any) -> dict[int, str]:
    """The character that the name of each glyph stands for, where the font has names."""
    if "ToUnicode" not in spec:
        return {}
    encoding, named = resolve1(spec.get("Encoding")), {}
    program = dict_value(spec.get("FontDescriptor", {})).get("FontFile")
    base = encoding.get("BaseEncoding") if isinstance(encoding, dict) else encoding
    if base is None and program:
        header = content_of(program)[: resolve1(resolve1(program)["Length1"])]
        named = Type1FontHeaderParser(BytesIO(header)).get_encoding()
    elif name_of(spec.get("Subtype")) == "Type1":
        named = dict(EncodingDB.encodings.get(name_of(base), {}))
    for code, name in _differences(spec):
        try:
            named[code] = name2unicode(name)
        except (KeyError, ValueError):
            named.pop(code, None)
    return named


def _differences(spec: Any) -> Iterator[tuple[int, str]]:
    """The codes to which the font gives names of its own."""
    encoding, code = resolve1(spec.get("Encoding")), 0
    for entry in list_value(encoding.get("Differences", [])) if isinstance(encoding, dict) else ():
        if isinstance(entry, int):
            code = entry
        else:
            yield code, entry.name
            code += 1


def _dashes(spec: Any, unit: float) -> set[int]:
    """A bitmap font may name its glyphs by number, and keep a dash at any code. Its ink tells."""
    found, drawings = set(), dict_value(spec.get("CharProcs", {}))
    for code, name in _differences(spec):
        if box := name in drawings and _INK_BOX.match(content_of(drawings[name])):
            x0, y0, x1, y1 = (float(number) * unit for number in box.groups())
            if x1 - x0 > 0.2 and 0.15 < y0 < y1 < min(y0 + 0.12, 0.42):
                found.add(code)
    return found


class Fonts:
    """The typefaces of a document, which are loaded when they are first used."""

    def __init__(self) -> None:
        self.draws_spaces = False  # TeX leaves gaps between words, where others draw a glyph
        self._loaded: dict[int, Typeface] = {}

    def typeface(self, reference: Any) -> Typeface:
        spec = dict_value(reference or {})
        if not spec:
            raise DamageError("a font is missing")
        if id(spec) not in self._loaded:
            if "ToUnicode" in spec and not name_of(spec["ToUnicode"]):
                content_of(spec["ToUnicode"])  # raises if it is corrupt
            self._loaded[id(spec)] = Typeface(PDFResourceManager().get_font(None, spec), spec)
        return self._loaded[id(spec)]
