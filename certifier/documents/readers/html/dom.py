"""The tree that a browser builds from HTML, with the look of each element."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from selectolax.lexbor import LexborHTMLParser, LexborNode

from ...model import limits
from ...model.colours import BLACK
from ...model.runs import Look, Run
from ...sources.source import Source
from .style import Styles

LINE = "data-source-line"
_SCRIPTS = {"sub": "_", "sup": "^"}
_MATH = frozenset("mfrac msub msup msubsup msqrt mroot mfenced mspace mtable mrow mstyle".split())
_ROLES = {  # what marks a part of a table: tags, classes of LaTeXML, ARIA roles and CSS displays
    "table": {"table", "mtable", "ltx_tabular", "grid-role", "table-role", "inline-table"},
    "row": {"tr", "mtr", "mlabeledtr", "ltx_tr", "row-role", "table-row"},
    "cell": {"td", "th", "mtd", "ltx_td", "table-cell"}
    | {f"{role}-role" for role in ("cell", "gridcell", "columnheader", "rowheader")},
}
_NESTING = re.compile(  # the tags that need an end of their own, and cells
    r"""< (?P<end>/)? (?: (?P<cell>t[dh]\b)
        | (?! (?:p|br|hr|tr|li|d[td]|img|col|input|meta|link|option|wbr)\b )
        [a-z] (?! [^<>]{0,2000} /> ) )""",
    re.IGNORECASE | re.VERBOSE,
)
_LOCATED = re.compile(
    r"\n|<(?:table|t[dh]|pre|p|h[1-6]|li|d[dt]|div|span|figure|math|mtable|mtd|script|iframe|object|embed)"
    r"(?=[\s/>])",
    re.IGNORECASE,
)


@dataclass(eq=False, slots=True)
class Element:
    """`line` is where it, or else the last located element before it, stands in the file."""

    tag: str
    attributes: dict[str, str]
    look: Look
    line: int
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

    def is_a(self, part: str) -> bool:
        """Whether it is a "table", a "row" or a "cell"."""
        marks = _ROLES[part]
        if self.tag in marks or self.display in marks:
            return True
        own = [name for name in self.classes if name.startswith("ltx_")]
        return not marks.isdisjoint([*own, f"{self.attributes.get('role')}-role"])

    def walk(self) -> "Iterator[Element]":
        """Itself and all that is in it, in the order of the document."""
        stack = [self]
        while stack:
            yield (element := stack.pop())
            stack += element.children[::-1]

    def last(self) -> "Element":
        """The last element in it, or itself."""
        inner = next((item for item in reversed(self.content) if isinstance(item, Element)), None)
        return inner.last() if inner else self

    def run(self, text: str, *, starts_line: bool = False) -> Run:
        """A piece of its own text. Outside <pre>, the ends of lines in the source are spaces."""
        if not self.is_preformatted:
            text = re.sub(r"(?<! ) *+[\n\t][ \n\t]*+", " ", text)
            text = text.lstrip(" ") if starts_line else text
        return self.look.run(text)

    @property
    def is_composed(self) -> bool:
        """Whether it prints more, or something else, than the text in it."""
        return self.tag in ("br", "img", "script", "math") or self.tag in _MATH

    @property
    def holds_table(self) -> bool:
        """Whether it is a formula with rows and columns."""
        return any(len(row.children) > 1 for row in self.walk() if row.tag == "mtr")

    def holds_only_boxes(self) -> bool:
        """Whether it is a <div> of nothing but elements, which a style may set in columns."""
        has_text = any(isinstance(item, str) and item.strip() for item in self.content)
        return self.tag == "div" and not self.in_cell and not has_text and len(self.children) > 1


def with_lines(text: str, line: int) -> str:
    """HTML that starts at this line, with the line in each tag whose place may be reported."""

    def mark(match: re.Match[str]) -> str:
        nonlocal line
        line += match[0] == "\n"
        return "\n" if match[0] == "\n" else f'{match[0]} {LINE}="{line}"'

    return _LOCATED.sub(mark, text)


def parse(text: str, source: Source) -> Element:
    """The root of marked HTML. `source` gives the style sheets that it links to."""
    source.budgets.cells.spend(len(re.findall(r"(?i)<t[dh]\b", text)))  # before the slow part
    limits.ELEMENTS.check(2 * text.count("<"))  # a tag here costs as much as two in XML
    depth = 0  # the parser's time grows as the square of it, but starts afresh in each cell
    for tag in _NESTING.finditer(text):
        depth = 0 if tag["cell"] else max(depth + (-1 if tag["end"] else 1), 0)
        limits.NESTING.check(depth // 10)  # this count is rough
    document = LexborHTMLParser(text)
    root = Element("", {}, Look(BLACK), source.line, None)
    if document.root is not None:
        _Builder(Styles(document, source, text.count("<"))).add(document.root, root, 0)
    return root


class _Builder:
    def __init__(self, styles: Styles) -> None:
        self._styles, self._line = styles, 1

    def add(self, node: LexborNode, parent: Element, depth: int) -> None:
        limits.NESTING.check(depth)
        attributes = {name: value or "" for name, value in node.attributes.items()}
        if re.fullmatch("[0-9]{1,9}", line := attributes.get(LINE, "")):
            self._line = int(line)
        tag = (node.tag or "").lower().removeprefix("m:").removeprefix("mml:")
        look, display, before, after = self._styles.of(node, tag, attributes, parent.look)
        look = look._replace(script=_SCRIPTS[tag]) if tag in _SCRIPTS else look
        if tag in ("tr", "pre"):  # what may hide whole rows cannot change one of their numbers
            look = look._replace(doubt=None)
        element = Element(
            tag, attributes, look, self._line, parent, [before] * bool(before), display
        )
        element.is_preformatted = parent.is_preformatted or tag == "pre"
        element.in_cell = parent.in_cell or element.is_a("cell")
        parent.content.append(element)
        for child in node.iter(include_text=True):
            if child.is_text_node:
                element.content.append(child.text_content or "")
            elif child.is_element_node:
                self.add(child, element, depth + 1)
        element.content += [after] * bool(after)
        if look.points == 0 != parent.look.points and not (element.children or look.doubt):
            element.look = look._replace(hidden=True)  # nothing in it can set the size anew
