"""HTML as a browser shows it, with the MathML of arXiv's pages."""

import re
from collections.abc import Iterator

from ...model.blocks import Block, Box, Grid, Group, Paragraph, Place, Role, Unread
from ...model.cells import Vocabulary
from ...model.runs import Run
from ...sources.source import Source
from .. import read_embedded
from ..paragraphs import OpenParagraph
from .dom import Element, parse, with_lines
from .inline import is_unprinted, runs_of, source_of

NAME = "HTML page"
_HEADINGS = ("title", "h1", "h2", "h3", "h4", "h5", "h6")
_ROLES = {  # of the elements that are set apart from the text around them
    **dict.fromkeys(
        "p div td th tr section article blockquote body ul ol dl center details summary header"
        " footer main aside nav form hr".split(),
        Role.TEXT,
    ),
    **dict.fromkeys(_HEADINGS, Role.HEADING),
    **dict.fromkeys(("caption", "figcaption"), Role.CAPTION),
    **dict.fromkeys(("li", "dd", "dt", "text"), Role.ITEM),  # text is that of SVG
    "pre": Role.CODE,
}
_RAW = ("title", "textarea", "xmp", "plaintext", "noscript", "iframe")  # tags in them are text
_PICTURES = ("img", "svg", "canvas", "input")  # what they show is not in their text
_SECTIONS = {"thead": -1, "tfoot": 1}


def read(source: Source, vocabulary: Vocabulary) -> list[Block]:
    return read_marked(with_lines(source.text(), source.line), source, vocabulary)


def read_marked(text: str, source: Source, vocabulary: Vocabulary) -> list[Block]:
    """HTML that `with_lines` has given the lines of its source."""
    return _Page(source, vocabulary).blocks(parse(text, source))


class _Page:
    def __init__(self, source: Source, vocabulary: Vocabulary) -> None:
        self._source, self._vocabulary = source, vocabulary

    def blocks(self, parent: Element, outer: Role = Role.TEXT) -> list[Block]:
        """The content of an element. A paragraph in a caption or a heading is a part of that."""
        role = _ROLES.get(parent.tag, Role.TEXT) if outer is Role.TEXT else outer
        level = _HEADINGS.index(parent.tag) if parent.tag in _HEADINGS else 0
        blocks: list[Block] = []
        paragraph, start = OpenParagraph(), parent
        for piece in self._pieces(parent, paragraph, role):
            if role in (Role.CAPTION, Role.HEADING, Role.CODE) and piece.tag in _ROLES:
                paragraph.runs += [*runs_of(piece), Run("\n")]
                continue
            blocks += paragraph.close(self._place(start), role, level)
            blocks += self._apart(piece, role)
            start = piece.last()
        return blocks + paragraph.close(self._place(start), role, level)

    def _pieces(self, parent: Element, paragraph: OpenParagraph, role: Role) -> Iterator[Element]:
        """Add the running text to the paragraph, and yield the elements that interrupt it."""
        is_boxed = role is Role.TEXT and parent.holds_only_boxes()
        for item in parent.content:
            if isinstance(item, str):
                starts_line = not paragraph.runs or paragraph.runs[-1].text.endswith("\n")
                paragraph.runs.append(parent.run(item, starts_line=starts_line))
            elif is_unprinted(item):
                continue
            elif _is_apart(item) or is_boxed:
                yield item
            elif item.tag in _PICTURES and not item.attributes.get("alt", "").strip():
                paragraph.has_picture = paragraph.has_picture or not item.look.hidden
                yield from self._pieces(item, paragraph, role)
            elif item.is_composed and not item.holds_table:
                paragraph.runs += runs_of(item)
            else:
                yield from self._pieces(item, paragraph, role)

    def _apart(self, element: Element, role: Role) -> list[Block]:
        place = self._place(element)
        if element.tag in _RAW and re.search(r"(?i)<t[dh]\b", text := source_of(element)):
            raw = Paragraph([Run(f"{text}</table>")], place, Role.CODE)
            return [Group([raw], place, skip_reason=f"it stands in a <{element.tag}>")]
        if element.tag in ("iframe", "object", "embed"):
            return [self._embedded(element)]
        if element.tag == "title":
            return [Paragraph([Run(source_of(element))], place, Role.HEADING)]
        if element.look.hidden and any(x.is_a("table") or x.tag == "pre" for x in element.walk()):
            for inner in element.walk():  # as a leftover it is noticed, if it is shown after all
                inner.look = inner.look._replace(hidden=False)
            return [
                Group(self._apart(element, role), place, apart=True, skip_reason="it is hidden")
            ]
        if element.is_a("table"):
            return [self._table(element)]
        if element.tag == "figure":
            return [Group(self.blocks(element), place, is_table="ltx_table" in element.classes)]
        return self.blocks(element, Role.ITEM if role is Role.ITEM else Role.TEXT)

    def _table(self, table: Element) -> Block:
        rows = sorted(_parts(table, "row"), key=lambda x: _SECTIONS.get((x.parent or x).tag, 0))
        boxes = [[self._box(cell) for cell in _parts(row, "cell")] for row in rows]
        in_formula = table.tag == "mtable" or "ltx_eqn_table" in table.classes
        grid = Grid(boxes, self._place(table), in_formula)
        own = [x for child in table.children if child.tag == "caption" for x in self.blocks(child)]
        return Group([*own, grid], grid.place, is_table=True) if own else grid

    def _box(self, cell: Element) -> Box:
        width, height = _span(cell, "col"), _span(cell, "row")
        return Box(self.blocks(cell), self._place(cell), None, width, height)

    def _embedded(self, element: Element) -> Block:
        """A file beside this one is read. Nothing is fetched."""
        place, page = self._place(element), element.attributes.get("srcdoc")
        address = element.attributes.get("src") or element.attributes.get("data", "")
        if page:
            return Paragraph([Run(page)], place, Role.CODE)
        if not re.fullmatch(r"[\w./ -]+", address) or address.endswith(".svg"):
            return Unread(place, "it shows another page or a picture", is_harmless=True)
        return read_embedded(self._source, address, place, self._vocabulary)

    def _place(self, element: Element) -> Place:
        return Place(self._source.name, element.line)


def _is_apart(element: Element) -> bool:
    """Whether the element interrupts a paragraph. A formula of one column does not."""
    if element.tag == "mtable":
        return element.holds_table
    tags = (*_RAW, "figure", "object", "embed")
    return element.tag in _ROLES or element.tag in tags or element.is_a("table")


def _parts(parent: Element, part: str) -> Iterator[Element]:
    """The rows of a table, or the cells of a row, that take up room."""
    for child in parent.children:
        if child.display == "none":
            continue
        if child.is_a(part):
            yield child
        elif not child.is_a("table"):
            yield from _parts(child, part)


def _span(cell: Element, kind: str) -> int:
    given = cell.attributes.get(f"{kind}span") or cell.attributes.get(f"{kind}umnspan", "")
    match = re.search(rf"(?:^|ltx_{kind}span_)([0-9]{{1,4}})", " ".join([given, *cell.classes]))
    return max(int(match[1]), 1) if match else 1
