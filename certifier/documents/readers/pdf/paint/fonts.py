"""Which character each glyph of a font stands for.

A string in a PDF holds codes. The font may give each code a name, such as "minus", which chooses
the shape that is drawn. It may also map the code to Unicode, for searching and copying. A person
sees the shape, so a glyph whose Unicode value disagrees with its name is not trusted.
"""

import re
from collections.abc import Iterable, Iterator
from io import BytesIO
from statistics import median
from typing import Any, NamedTuple

from pdfminer.encodingdb import EncodingDB, name2unicode
from pdfminer.pdffont import PDFType3Font, PDFUnicodeNotDefined, Type1FontHeaderParser
from pdfminer.pdfinterp import PDFResourceManager
from pdfminer.pdftypes import dict_value, list_value, resolve1

from ....model.spelling import plain
from .objects import DamageError, data_of, name_of
from .tex_fonts import tex_glyph

UNKNOWN = "\ufffd"  # the text of a glyph that has no known meaning
_SOFT_HYPHEN = "\xad"
_ORDINARY_CHARACTER_OR_NONE = re.compile(r"[-+/.,=()0-9A-Za-z]?")

# A Type 3 font draws its glyphs with commands, as TeX's bitmap fonts do. Its units may be pixels
# rather than ems. They are taken for ems if the median width of a glyph is in this range.
_PLAUSIBLE_WIDTHS = (0.2, 1.2)
_USUAL_WIDTH = 0.5  # ems, as for a digit
# Such a font may name its glyphs by number, and keep a dash at any code. The box around the ink
# tells a dash from a dot, an underscore, an overline and an equals sign. Its measures are in ems.
_SHORTEST_DASH = 0.2
_THICKEST_DASH = 0.12
_HEIGHTS_OF_DASH = (0.15, 0.42)
_INK_BOX = re.compile(
    rb"""\s* \S+ \s+ \S+ \s+                             # 50 0
         (-?[0-9.]+) \s+ (-?[0-9.]+) \s+                 # 5 24    left and bottom
         (-?[0-9.]+) \s+ (-?[0-9.]+) \s+ d1              # 45 27 d1    right and top
    """,
    re.VERBOSE,
)


class Character(NamedTuple):
    """What a code of a font stands for. A `fault` says why its text cannot be trusted."""

    text: str
    width: float  # in ems
    fault: str | None = None
    depth: float = 0  # the ems by which it hangs from its baseline, if it is a large symbol of TeX


class Font(dict[int, Character]):
    """The characters of a font by their codes. Each is worked out when it is first asked for."""

    def __init__(self, dictionary: dict[str, Any]) -> None:
        self._dictionary = dictionary  # It is kept alive, as `Fonts` knows the font by its id.
        self._font: Any = PDFResourceManager().get_font(None, dictionary)
        self._name = str(self._font.fontname).rpartition("+")[2]  # ABCDEF+CMR10 is a part of CMR10.
        # Without a map to Unicode, pdfminer goes by the names, and nothing can disagree with them.
        self._texts_by_name = _texts_by_name(dictionary) if "ToUnicode" in dictionary else {}
        self.code_of_space = None if self._font.is_multibyte() else ord(" ")
        self.is_type3 = isinstance(self._font, PDFType3Font)
        self.em = 1.0  # its true size when it is set at size 1
        self._codes_of_dashes: set[int] = set()
        if self.is_type3:
            self._codes_of_dashes = _codes_of_dashes(dictionary, unit=abs(self._font.vscale))
            self.em = _em_of_type3(self._font)

    def codes_in(self, string: bytes) -> Iterable[int]:
        codes: Iterable[int] = self._font.decode(string)
        return codes

    def __missing__(self, code: int) -> Character:
        self[code] = self._identify(code)
        return self[code]

    def _identify(self, code: int) -> Character:
        text, width = self._mapped_text(code), self._font.char_width(code)
        of_this_font = f"it has a glyph of the font {self._name}"
        unknown = Character(UNKNOWN, width, f"{of_this_font} with no known meaning")
        if of_tex := tex_glyph(self._name, code, text):
            character = unknown if of_tex.text is None else Character(of_tex.text, width)
            return character._replace(depth=of_tex.depth)
        if code in self._codes_of_dashes:
            return Character("−", width)
        if not text or not (plain(text).isprintable() or text.isspace()):
            return unknown
        named = self._texts_by_name.get(code, text)
        if _disagree(plain(named), plain(text)):
            fault = f"{of_this_font} that is named {named!r}, but is mapped to {text!r}"
            return Character(UNKNOWN, width, fault)
        return Character(text, width)

    def _mapped_text(self, code: int) -> str:
        try:
            return str(self._font.to_unichr(code)).replace(_SOFT_HYPHEN, "-")
        except PDFUnicodeNotDefined:
            return ""


class Fonts:
    """The fonts of a document, each of which is loaded when it is first used."""

    def __init__(self) -> None:
        self.have_drawn_space = False  # on any page so far
        self._loaded: dict[int, Font] = {}

    def load(self, reference: Any) -> Font:
        dictionary = dict_value(reference or {})
        if not dictionary:
            raise DamageError("a font is missing")
        if id(dictionary) not in self._loaded:
            if "ToUnicode" in dictionary and not name_of(dictionary["ToUnicode"]):
                data_of(dictionary["ToUnicode"])  # This raises if the map is corrupt.
            self._loaded[id(dictionary)] = Font(dictionary)
        return self._loaded[id(dictionary)]


def _disagree(named: str, mapped: str) -> bool:
    """Tell whether the two differ in a way that matters. Fonts name their rare symbols loosely.

    >>> _disagree("9", "8"), _disagree("-", ""), _disagree("∆", "Δ")
    (True, True, False)
    """
    if named == mapped:
        return False
    return any(_ORDINARY_CHARACTER_OR_NONE.fullmatch(text) for text in (named, mapped))


def _texts_by_name(dictionary: dict[str, Any]) -> dict[int, str]:
    """Return, for each code that has a known name, the text that this name stands for."""
    texts = _base_encoding(dictionary)
    for code, name in _own_names(dictionary):
        try:
            texts[code] = name2unicode(name)
        except (KeyError, ValueError):
            texts.pop(code, None)
    return texts


def _base_encoding(dictionary: dict[str, Any]) -> dict[int, str]:
    """Return the standard encoding that the font names, or else the one in its embedded file."""
    encoding = resolve1(dictionary.get("Encoding"))
    base = encoding.get("BaseEncoding") if isinstance(encoding, dict) else encoding
    font_file = dict_value(dictionary.get("FontDescriptor", {})).get("FontFile")
    if base is None and font_file:
        data = data_of(font_file)
        header_length = resolve1(resolve1(font_file)["Length1"])
        return Type1FontHeaderParser(BytesIO(data[:header_length])).get_encoding()
    if name_of(dictionary.get("Subtype")) == "Type1":
        return dict(EncodingDB.encodings.get(name_of(base), {}))
    return {}


def _own_names(dictionary: dict[str, Any]) -> Iterator[tuple[int, str]]:
    """Yield the codes that the font names itself. [45 /minus /period] names 45 and 46."""
    encoding = resolve1(dictionary.get("Encoding"))
    if not isinstance(encoding, dict):
        return
    code = 0
    for entry in list_value(encoding.get("Differences", [])):
        if isinstance(entry, int):
            code = entry
        else:
            yield code, entry.name
            code += 1


def _em_of_type3(font: Any) -> float:
    widths: list[float] = [width * abs(font.hscale) for width in font.widths.values() if width]
    least, most = _PLAUSIBLE_WIDTHS
    if not widths or least < median(widths) < most:
        return 1.0
    return median(widths) / _USUAL_WIDTH


def _codes_of_dashes(dictionary: dict[str, Any], unit: float) -> set[int]:
    """Return the codes of a Type 3 font whose ink has the shape of a dash."""
    procedures = dict_value(dictionary.get("CharProcs", {}))
    lowest, highest = _HEIGHTS_OF_DASH
    codes = set()
    for code, name in _own_names(dictionary):
        ink_box = _INK_BOX.match(data_of(procedures[name])) if name in procedures else None
        if not ink_box:
            continue
        left, bottom, right, top = (float(number) * unit for number in ink_box.groups())
        is_flat = right - left > _SHORTEST_DASH and top < bottom + _THICKEST_DASH
        if is_flat and lowest < bottom < top < highest:
            codes.add(code)
    return codes
