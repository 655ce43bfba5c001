"""The runs of text in an element, with its MathML."""

import re

from ...model.cells import THIN, fraction, script
from ...model.runs import Run, doubt_of, text_of
from ...model.tex import tex_text
from .dom import Element

_UNPRINTED = frozenset(
    "style template annotation annotation-xml noembed noframes datalist mphantom".split()
)
_UNPRINTED_CLASSES = frozenset(("katex-html", "ltx_note", "ltx_phantom", "ltx_tag_equation"))
_SCRIPTS = {"msub": "_", "msup": "^", "msubsup": "_^"}


def is_unprinted(element: Element) -> bool:
    """Whether it is no part of the text, as a script or the mark of a footnote is not."""
    if element.tag == "script":
        return not element.attributes.get("type", "").startswith("math/tex")  # for MathJax
    if element.tag == "sup":
        return [child.tag for child in element.children] == ["a"]
    return element.tag in _UNPRINTED or not _UNPRINTED_CLASSES.isdisjoint(element.classes)


def source_of(element: Element) -> str:
    """The text of an element that has no elements in it."""
    return "".join(item for item in element.content if isinstance(item, str))


def runs_of(element: Element) -> list[Run]:
    """All its text. A formula becomes one run."""
    if is_unprinted(element):
        return []
    if element.tag == "script":
        return [element.look.run(_from_tex(source_of(element)))]
    in_math = element.tag[:1] == "m" and element.tag not in ("mtext", "mark", "main")
    parts = [
        runs_of(item) if isinstance(item, Element) else [element.run(item)]
        for item in element.content
        if not in_math or isinstance(item, Element) or item.strip(" \t\n")
    ]
    runs = [run for part in parts for run in part]
    text = _composed(element, [text_of(part) for part in parts])
    if text is None:
        return runs
    own = element.look.run(text)
    return [own._replace(doubt=doubt_of(runs) if runs else own.doubt)]


def _composed(element: Element, parts: list[str]) -> str | None:
    """What the element makes of the texts of its parts, if it does more than string them up."""
    tag, text = element.tag, "".join(parts)
    if tag == "math" and element.attributes.get("alttext") and not re.search("[0-9]", text):
        return _from_tex(element.attributes["alttext"])
    if tag == "mfrac" and len(parts) == 2:
        barless = re.fullmatch(r"0+(\.0*)?[a-z]*", element.attributes.get("linethickness", ""))
        return f"C({parts[0]},{parts[1]})" if barless else fraction(*parts)
    if marks := _SCRIPTS.get(tag):
        return "".join(parts[:1]) + "".join(map(script, marks, parts[1:]))
    if tag in ("msqrt", "mroot"):
        return f"√({text})"
    if tag == "mfenced":
        return f"({','.join(parts)})"
    if tag == "mtr":
        return f" {text} "
    return {"br": "\n", "mspace": THIN, "img": element.attributes.get("alt", "")}.get(tag)


def _from_tex(source: str) -> str:
    """An alignment stays as it is, to be read as a table."""
    return source if "&" in source else tex_text(source)
