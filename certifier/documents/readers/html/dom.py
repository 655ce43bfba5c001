"""The tree that a browser builds from HTML, with the look and the line of each element.

The parser keeps no lines. So before it runs, `with_lines` writes each tag's line into an attribute.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import Enum

from selectolax.lexbor import LexborHTMLParser, LexborNode

from ...model import limits
from ...model.colours import BLACK
from ...model.runs import Look, Run
from ...sources.source import Source
from .cascade import Cascade

LINE = "data-source-line"

_LOCATED_TAG_OR_LINE_END = re.compile(
    r"""\n
      | < (?: table | t[dh] | pre | p | h[1-6] | li | d[dt] | div | span | figure
            | math | mtable | mtd | script | iframe | object | embed ) (?= [\s/>] )""",
    re.IGNORECASE | re.VERBOSE,
)
_NESTING_TAG = re.compile(
    r"""< (?P<end> / )?
        (?: (?P<cell> t[dh] \b )
          | (?! (?: p | br | hr | tr | li | d[td] | img | col       # These need no end,
                  | input | meta | link | option | wbr ) \b )
            [a-z] (?! [^<>]*+ (?<= / ) > ) )                        # nor does <path/>.""",
    re.IGNORECASE | re.VERBOSE,
)
_LINE_BREAK = re.compile(r"(?<! ) *+[\n\t][ \n\t]*+")  # with the spaces around it
_SCRIPTS = {"sub": "_", "sup": "^"}

# Counting tags overrates the depth, since browsers close many that the author has left open. The
# count may therefore be this many times the limit.
_SLACK_IN_DEPTH = 10
_ELEMENTS_PER_TAG = 2  # A tag of HTML takes as much time as this many elements of an office file.


class TablePart(Enum):
    """A part of a table. Its value has the tags, classes and displays of CSS that make one."""

    TABLE = frozenset(("table", "mtable", "ltx_tabular", "inline-table"))
    ROW = frozenset(("tr", "mtr", "mlabeledtr", "ltx_tr", "table-row"))
    CELL = frozenset(("td", "th", "mtd", "ltx_td", "table-cell"))


_ARIA_ROLES = {
    **dict.fromkeys(("table", "grid"), TablePart.TABLE),
    "row": TablePart.ROW,
    **dict.fromkeys(("cell", "gridcell", "columnheader", "rowheader"), TablePart.CELL),
}


@dataclass(eq=False, slots=True)
class Element:
    """An element, with what its styles make of it."""

    tag: str
    attributes: dict[str, str]
    look: Look
    line: int  # It is the element's own line, or else that of the last one before it that has one.
    parent: "Element | None"
    content: "list[Element | str]" = field(default_factory=list)
    display: str = ""
    is_preformatted: bool = False
    in_cell: bool = False

    @property
    def children(self) -> "list[Element]":
        return [item for item in self.content if isinstance(item, Element)]

    @property
    def classes(self) -> list[str]:
        return self.attributes.get("class", "").split()

    def is_a(self, part: TablePart) -> bool:
        """Tell whether it is this part of a table. Of classes, only those of LaTeXML count."""
        names = part.value
        if self.tag in names or self.display in names:
            return True
        if _ARIA_ROLES.get(self.attributes.get("role", "")) is part:
            return True
        return any(name.startswith("ltx_") and name in names for name in self.classes)

    def walk(self) -> "Iterator[Element]":
        """Yield the element and all that are in it, in the order of the document."""
        waiting = [self]
        while waiting:
            element = waiting.pop()
            yield element
            waiting += reversed(element.children)

    def last(self) -> "Element":
        """Return the last element in it, or the element itself if it holds none."""
        for item in reversed(self.content):
            if isinstance(item, Element):
                return item.last()
        return self

    def run(self, text: str, *, starts_line: bool = False) -> Run:
        """Return a piece of its own text. Outside <pre>, a line break in the source is a space."""
        if not self.is_preformatted:
            text = _LINE_BREAK.sub(" ", text)
            if starts_line:
                text = text.lstrip(" ")
        return self.look.run(text)


def with_lines(html: str, line: int) -> str:
    r"""Return HTML that starts at this line, with the line in each tag that may be reported.

    >>> with_lines("<b>\n<td>", 7)
    '<b>\n<td data-source-line="8">'
    """

    def with_line(match: re.Match[str]) -> str:
        nonlocal line
        if match[0] == "\n":
            line += 1
            return "\n"
        return f'{match[0]} {LINE}="{line}"'

    return _LOCATED_TAG_OR_LINE_END.sub(with_line, html)


def parse(html: str, source: Source) -> Element:
    """Return the root of HTML that has its lines. `source` leads to the style sheets beside it."""
    _check_limits(html, source)
    document = LexborHTMLParser(html)
    root = Element("", {}, Look(BLACK), source.line, None)
    if document.root is not None:
        _Builder(Cascade(document, source, tags=html.count("<"))).add(document.root, root, depth=0)
    return root


def _check_limits(html: str, source: Source) -> None:
    """Refuse a page before it is parsed. That takes a time that grows as the depth squared."""
    source.budgets.cells.spend(len(re.findall(r"(?i)<t[dh]\b", html)))
    limits.ELEMENTS.check(_ELEMENTS_PER_TAG * html.count("<"))
    depth = 0
    for tag in _NESTING_TAG.finditer(html):
        if tag["cell"]:  # The parser starts afresh in each cell.
            depth = 0
        elif tag["end"]:
            depth = max(depth - 1, 0)
        else:
            depth += 1
            limits.NESTING.check(depth // _SLACK_IN_DEPTH)


class _Builder:
    """Makes our elements of the parser's nodes."""

    def __init__(self, cascade: Cascade) -> None:
        self._cascade = cascade
        self._line = 1

    def add(self, node: LexborNode, parent: Element, depth: int) -> None:
        """Add the node, with all that is in it, to the content of the parent."""
        limits.NESTING.check(depth)
        attributes = {name: value or "" for name, value in node.attributes.items()}
        if re.fullmatch("[0-9]{1,9}", attributes.get(LINE, "")):
            self._line = int(attributes[LINE])
        tag = (node.tag or "").lower().removeprefix("m:").removeprefix("mml:")
        style = self._cascade.style_of(node, tag, attributes, parent.look)
        element = Element(tag, attributes, _adapted(style.look, tag), self._line, parent)
        element.display = style.display
        element.is_preformatted = parent.is_preformatted or tag == "pre"
        element.in_cell = parent.in_cell or element.is_a(TablePart.CELL)
        parent.content.append(element)

        if style.before:
            element.content.append(style.before)
        for child in node.iter(include_text=True):
            if child.is_text_node:
                element.content.append(child.text_content or "")
            elif child.is_element_node:
                self.add(child, element, depth + 1)
        if style.after:
            element.content.append(style.after)
        if _is_surely_of_no_size(element, parent):
            element.look = element.look._replace(hidden=True)


def _adapted(look: Look, tag: str) -> Look:
    """Return the look of an element, with what its tag adds to its style."""
    if tag in _SCRIPTS:
        return look._replace(script=_SCRIPTS[tag])
    if tag in ("tr", "pre"):  # What may hide whole rows cannot change one of their numbers.
        return look._replace(doubt=None)
    return look


def _is_surely_of_no_size(element: Element, parent: Element) -> bool:
    """Tell whether an element sets its font's size to 0, and holds none that could set it anew."""
    sets_no_size = element.look.points == 0 and parent.look.points != 0
    return sets_no_size and not element.children and not element.look.doubt
