"""The runs of text in an element. A formula in MathML or LaTeX becomes one run, such as "-9/7"."""

import re

from ...model.cells import THIN, fraction, script
from ...model.runs import Run, doubt_of, text_of
from ...model.tex import tex_text
from .dom import Element

_UNPRINTED = frozenset(
    "style template annotation annotation-xml noembed noframes datalist mphantom".split()
)
# KaTeX draws each formula a second time from spans. The other classes are those of LaTeXML.
_UNPRINTED_CLASSES = frozenset(("katex-html", "ltx_note", "ltx_phantom", "ltx_tag_equation"))
_COMPOSED = frozenset(
    "br img script"
    " math mfrac msub msup msubsup msqrt mroot mfenced mspace mtable mrow mstyle".split()
)
_SCRIPT_SIGNS = {"msub": "_", "msup": "^", "msubsup": "_^"}
_NO_THICKNESS = re.compile(r"0+(\.0*)?[a-z]*")


def is_unprinted(element: Element) -> bool:
    """Tell whether an element is no part of the text, as a link to a footnote is not."""
    if element.tag == "script":
        is_formula_for_mathjax = element.attributes.get("type", "").startswith("math/tex")
        return not is_formula_for_mathjax
    if element.tag == "sup":
        return [child.tag for child in element.children] == ["a"]
    return element.tag in _UNPRINTED or not _UNPRINTED_CLASSES.isdisjoint(element.classes)


def is_composed(element: Element) -> bool:
    """Tell whether an element may print more, or something else, than the text in it."""
    return element.tag in _COMPOSED


def own_text(element: Element) -> str:
    """Return the text that stands directly in an element, and not in those inside it."""
    return "".join(item for item in element.content if isinstance(item, str))


def runs_of(element: Element) -> list[Run]:
    """Return all the text in an element."""
    if is_unprinted(element):
        return []
    if element.tag == "script":
        return [element.look.run(_from_tex(own_text(element)))]
    parts = _parts_of(element)
    runs = [run for part in parts for run in part]
    text = _composed_text(element, [text_of(part) for part in parts])
    if text is None:
        return runs
    whole = element.look.run(text)
    return [whole._replace(doubt=doubt_of(runs)) if runs else whole]


def _parts_of(element: Element) -> list[list[Run]]:
    """Return the runs of each text and each element in it. In MathML, white space is no part."""
    is_mathml = element.tag.startswith("m") and element.tag not in ("mtext", "mark", "main")
    parts = []
    for item in element.content:
        if isinstance(item, Element):
            parts.append(runs_of(item))
        elif not is_mathml or item.strip(" \t\n"):
            parts.append([element.run(item)])
    return parts


def _composed_text(element: Element, parts: list[str]) -> str | None:
    """Return what an element makes of the texts of its parts, or None if it only joins them."""
    text = "".join(parts)
    match element.tag:
        case "math" if element.attributes.get("alttext") and not re.search("[0-9]", text):
            return _from_tex(element.attributes["alttext"])
        case "mfrac" if len(parts) == 2:
            is_binomial = _NO_THICKNESS.fullmatch(element.attributes.get("linethickness", ""))
            return f"C({parts[0]},{parts[1]})" if is_binomial else fraction(*parts)
        case "msub" | "msup" | "msubsup":
            base = "".join(parts[:1])
            return base + "".join(map(script, _SCRIPT_SIGNS[element.tag], parts[1:]))
        case "msqrt" | "mroot":
            return f"√({text})"
        case "mfenced":
            return f"({','.join(parts)})"
        case "mtr":
            return f" {text} "
        case "img":
            return element.attributes.get("alt", "")
    return {"br": "\n", "mspace": THIN}.get(element.tag)


def _from_tex(source: str) -> str:
    """Return what LaTeX prints. An alignment stays as it is, to be read as a pasted table."""
    return source if "&" in source else tex_text(source)
