"""The text that a person sees in an element, with its MathML."""

import re

from ...model.cells import MIXED, NESTED, THIN, fraction, script
from ...model.tex import embedded_text, tex_text
from .dom import Element

BLOCKS = frozenset(
    "p div br td th tr li pre table figure section article blockquote body ul ol center dd dt"
    " h1 h2 h3 h4 h5 h6 figcaption caption details summary dl".split()
)
_UNPRINTED = frozenset(("mphantom", "del", "s", "strike"))
_UNPRINTED_CLASSES = frozenset(("katex-html", "ltx_note", "ltx_phantom", "ltx_tag_equation"))
_SCRIPTS = {"msub": "_", "msup": "^", "msubsup": "_^"}


def text_of(element: Element) -> str:
    """Within an element that is itself hidden, everything counts."""
    text = re.sub(
        r"\^(\{[^{}]*\}|.) ?[⁄/∕] ?_(\{[^{}]*\}|.)",
        lambda match: fraction(match[1].strip("{}"), match[2].strip("{}")),
        _flatten(element, element),
    )
    return embedded_text(text.replace(MIXED * 2, MIXED)).strip()


def fault_of(cell: Element) -> str | None:
    """Why the cell's text may not be what a person reads there."""
    for element in cell.walk():
        words = any(isinstance(item, str) and item.strip() for item in element.content)
        if words and element.look.is_faint and not element.look.gone:
            return "some of its text has the colour of its background"
        if element.tag in ("img", "svg", "canvas") and not text_of(cell):
            return "it holds a picture"
    return None


def own_lines(block: Element) -> str:
    """The text of a block with its line breaks, without the blocks and formulas in it."""
    pieces = []
    for item in block.content:
        if isinstance(item, str):
            pieces.append(item)
        elif item.tag == "br":
            pieces.append("\v")
        elif item.tag not in BLOCKS and item.tag != "math":
            pieces.append(own_lines(item) if not item.look.gone or is_tex(item) else "")
    return "".join(pieces)


def is_tex(element: Element) -> bool:
    """Whether it is a formula for MathJax."""
    return element.tag == "script" and element.attributes.get("type", "").startswith("math/tex")


def _flatten(element: Element, top: Element) -> str:
    tag, look = element.tag, element.look
    if is_tex(element):
        return tex_text(own_lines(element))
    hidden = look.gone and (not top.look.gone or tag.startswith("annotation"))
    if hidden or tag in _UNPRINTED or _UNPRINTED_CLASSES.intersection(element.classes):
        return ""
    if tag == "sup" and [child.tag for child in element.children] == ["a"]:
        return ""  # the mark of a footnote
    if tag == "img":
        return element.attributes.get("alt", "")
    if tag == "mspace":
        return THIN
    if element is not top and tag in ("table", "mtable") and _has_columns(element):
        return NESTED
    spaced = tag[:1] != "m" or tag in ("mtext", "mark", "main")
    parts = [
        _flatten(item, top) if isinstance(item, Element) else "" if look.blank else item
        for item in element.content
        if spaced or isinstance(item, Element) or item.strip(" \t\n")
    ]
    return _composed(element, parts)


def _composed(element: Element, parts: list[str]) -> str:
    tag, text = element.tag, "".join(parts)
    if tag == "math" and element.attributes.get("alttext") and not re.search("[0-9]", text):
        return tex_text(element.attributes["alttext"]) if NESTED not in text else text
    if tag == "mfrac" and len(parts) == 2:
        barless = re.fullmatch(r"0+(\.0*)?[a-z]*", element.attributes.get("linethickness", ""))
        return f"C({parts[0]},{parts[1]})" if barless else fraction(*parts)
    if marks := _SCRIPTS.get(tag):
        return "".join(parts[:1]) + "".join(map(script, marks, parts[1:]))
    if tag in ("sub", "sup"):
        return script("_" if tag == "sub" else "^", text)
    if tag in ("msqrt", "mroot"):
        return f"√({text})"
    if tag == "mfenced":
        return f"({','.join(parts)})"
    return f" {text} " if tag in BLOCKS or tag == "mtr" else text


def _has_columns(table: Element) -> bool:
    return any(len(row.children) > 1 for row in table.walk() if row.tag in ("tr", "mtr"))
