"""Taking Word's XML apart.

Word's names are short. A `p` is a paragraph, an `r` a run, and a `t` its text. A `tbl` is a table,
a `tr` its row, and a `tc` a cell. Each may have properties, in a child whose name ends in `Pr`:

    <w:r> <w:rPr> <w:color w:val="FF0000"/> <w:strike/> </w:rPr> <w:t>-8/7</w:t> </w:r>
"""

import re
from collections.abc import Iterator

from ..office.package import Element, attributes, name_of, text_in

# The run above has the properties {"color": {"val": "FF0000"}, "strike": {}}.
Properties = dict[str, dict[str, str]]

SPECIAL_CHARACTERS = {"tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}

# These hold what was deleted or moved away, a second form of a drawing, or only properties.
_NO_CONTENT = ("del", "moveFrom", "Fallback", "sdtPr", "sdtEndPr", "pPr", "rPr", "tcPr", "trPr")

_FIELD_SIGNS = {"begin": "{", "separate": "|", "end": "}"}
_UNSAVED_FIELD = re.compile(  # A field is spelled {code}, or {code|} if its text is saved.
    r"""\{ \ *
        (?: EQ \b                                            # EQ \f(1,2) draws a formula.
          | (?! \  | XE \b | T[AC] \b | ADDIN \b | SEQ \b )  # These print no value,
            [^{|}]* \} )                                     # but any other may.""",
    re.IGNORECASE | re.VERBOSE,
)

_UNKNOWN = "\ufffd"
# The font Symbol has an encoding of its own. It agrees with ASCII only before the "@".
_SYMBOLS = {0x2D: "−", 0xA3: "≤", 0xA4: "⁄", 0xB3: "≥", 0xB4: "×", 0xBB: "≈", 0xBC: "…", 0xBE: "—"}
_SYMBOL_OFFSET = 0xF000  # Word may move the codes of that font into Unicode's private area.


def inside(parent: Element, *names: str) -> Iterator[Element]:
    """Yield the elements of these names, also from within links, insertions and the like."""
    for child in parent:
        name = name_of(child)
        if name in names:
            yield child
        elif name not in _NO_CONTENT:
            yield from inside(child, *names)


def properties(parent: Element | None, path: str) -> Properties:
    """Return the properties in the element at a path such as "pPr/rPr", or none if it is absent."""
    holder = None if parent is None else parent.find("{*}" + path.replace("/", "/{*}"))
    return properties_in(holder)


def properties_in(holder: Element | None) -> Properties:
    """Return the properties in an element such as `rPr`."""
    if holder is None:
        return {}
    found = {}
    for child in holder:
        name = name_of(child)
        found[name] = attributes(child)
        if name == "textFill" and next(child.iter("{*}noFill", "{*}alpha"), None) is not None:
            found[name]["transparent"] = "1"  # Only elements further inside it tell that.
    return found


def value(given: Properties, name: str) -> str | None:
    """Return the value of a property, if it has one."""
    return given.get(name, {}).get("val")


def is_on(given: Properties, name: str) -> bool:
    """Tell whether a property is there, and is not switched off."""
    return name in given and value(given, name) not in ("0", "false", "off")


def is_hidden(given: Properties) -> bool:
    """Tell whether the properties hide a run or a row."""
    return is_on(given, "vanish") or is_on(given, "hidden")


def has_unsaved_field(paragraph: Element) -> bool:
    """Tell whether Word computes some of the text anew each time. Most fields save their text."""
    if next(paragraph.iter("{*}instrText", "{*}fldSimple"), None) is None:
        return False
    spelled = []
    for part in inside(paragraph, "fldSimple", "fldChar", "instrText"):
        given = attributes(part)
        if name_of(part) == "fldSimple":
            spelled += ["{", given.get("instr", ""), "|}" if text_in(part) else "}"]
        else:
            spelled.append(_FIELD_SIGNS.get(given.get("fldCharType", ""), part.text or ""))
    return bool(_UNSAVED_FIELD.search("".join(spelled)))


def characters(part: Element, font: Properties) -> str:
    """Return the text of a part of a run: a `t`, a symbol, or one of the SPECIAL_CHARACTERS."""
    name = name_of(part)
    if name in SPECIAL_CHARACTERS:
        return SPECIAL_CHARACTERS[name]
    own = attributes(part)
    text = chr(int(own["char"], 16)) if name == "sym" else part.text or ""
    family = own.get("font") or font.get("rFonts", {}).get("ascii", "")
    if family == "Symbol":
        return "".join(map(_from_symbol_font, text))
    if "dings" in family and text.strip():  # Wingdings and Webdings show pictures for digits.
        return _UNKNOWN
    return text.replace("\n", " ")


def _from_symbol_font(character: str) -> str:
    code = ord(character)
    if "\uf020" <= character <= "\uf0ff":
        code -= _SYMBOL_OFFSET
    if code in _SYMBOLS:
        return _SYMBOLS[code]
    return _UNKNOWN if "@" <= chr(code) <= "\xff" else chr(code)
