"""The tree that a browser builds from HTML, with the look of each element."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from selectolax.lexbor import LexborHTMLParser, LexborNode

from ....kernel.errors import InputError
from ...model.cells import Budget
from ...sources.source import Source
from .style import Look, Styles

LINE = "data-source-line"
MAX_DEPTH = 200
MAX_TAGS = 1_000_000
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
    r"\n|<(?:table|t[dh]|pre|p|li|d[dt]|div|span|figure|math|mtable|mtd|script|iframe|object|embed)"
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
    position: int = 0  # among its parent's content

    @property
    def children(self) -> "list[Element]":
        return [item for item in self.content if isinstance(item, Element)]

    @property
    def classes(self) -> list[str]:
        return self.attributes.get("class", "").split()

    def is_a(self, part: str) -> bool:
        """Whether it is a "table", a "row" or a "cell"."""
        marks = _ROLES[part]
        if self.tag in marks or self.look.display in marks:
            return True
        own = [name for name in self.classes if name.startswith("ltx_")]
        return not marks.isdisjoint([*own, f"{self.attributes.get('role')}-role"])

    def walk(self) -> "Iterator[Element]":
        """Itself and all that is in it, in the order of the document."""
        stack = [self]
        while stack:
            yield (element := stack.pop())
            stack += element.children[::-1]

    def ancestors(self) -> "Iterator[Element]":
        element = self
        while element.parent:
            yield (element := element.parent)

    def siblings(self, step: int) -> "Iterator[Element | str]":
        """What is printed after it (step 1) or before it (step -1), the nearest first."""
        content = self.parent.content if self.parent else []
        for i in range(self.position + step, len(content) if step > 0 else -1, step):
            item = content[i]
            if item.strip() if isinstance(item, str) else item.content and not item.look.gone:
                yield item


def with_lines(text: str, line: int) -> str:
    """HTML that starts at this line, with the line in each tag whose place may be reported."""

    def mark(match: re.Match[str]) -> str:
        nonlocal line
        line += match[0] == "\n"
        return "\n" if match[0] == "\n" else f'{match[0]} {LINE}="{line}"'

    return _LOCATED.sub(mark, text)


def parse(text: str, source: Source) -> Element:
    """The root of marked HTML. `source` gives the style sheets that it links to."""
    Budget().spend(len(re.findall(r"(?i)<t[dh]\b", text)))  # before the slow part
    if text.count("<") > MAX_TAGS:
        raise InputError(f"the HTML is above the limit of {MAX_TAGS:,} tags")
    depth = 0  # the parser's time grows as the square of it, but starts afresh in each cell
    for tag in _NESTING.finditer(text):
        depth = 0 if tag["cell"] else max(depth + (-1 if tag["end"] else 1), 0)
        if depth > 10 * MAX_DEPTH:
            raise _too_deep()
    document = LexborHTMLParser(text)
    root = Element("", {}, Look(), 1, None)
    if document.root is not None:
        _Builder(Styles(document, source, text.count("<"))).add(document.root, root, 0)
    return root


def _too_deep() -> InputError:
    return InputError(f"the HTML is nested above the limit of {MAX_DEPTH} levels")


class _Builder:
    def __init__(self, styles: Styles) -> None:
        self._styles, self._line = styles, 1

    def add(self, node: LexborNode, parent: Element, depth: int) -> None:
        if depth > MAX_DEPTH:
            raise _too_deep()
        attributes = {name: value or "" for name, value in node.attributes.items()}
        if re.fullmatch("[0-9]{1,9}", line := attributes.get(LINE, "")):
            self._line = int(line)
        tag = (node.tag or "").lower().removeprefix("m:").removeprefix("mml:")
        look, before, after = self._styles.look(node, tag, attributes, parent.look)
        element = Element(tag, attributes, look, self._line, parent, [before] * bool(before))
        element.position = len(parent.content)
        parent.content.append(element)
        for child in node.iter(include_text=True):
            if child.is_text_node:
                element.content.append(child.text_content or "")
            elif child.is_element_node:
                self.add(child, element, depth + 1)
        element.content += [after] * bool(after)
