"""The walk through the elements of a page that collects its blocks."""

import re
from collections.abc import Iterator

from ...model.blocks import Block, Box, Grid, Group, Paragraph, Place, Role, Unread
from ...model.cells import Vocabulary
from ...model.runs import Run
from ...sources.source import Source
from .. import read_embedded
from ..paragraphs import OpenParagraph
from .dom import Element, TablePart
from .inline import is_composed, is_unprinted, own_text, runs_of

_HEADINGS = ("title", "h1", "h2", "h3", "h4", "h5", "h6")  # from the highest level
_ROLES = {  # These elements are set apart from the text around them.
    **dict.fromkeys(
        "p div td th tr section article blockquote body ul ol dl center details summary header"
        " footer main aside nav form hr".split(),
        Role.TEXT,
    ),
    **dict.fromkeys(_HEADINGS, Role.HEADING),
    **dict.fromkeys(("caption", "figcaption"), Role.CAPTION),
    **dict.fromkeys(("li", "dd", "dt", "text"), Role.ITEM),  # The last is a label in SVG.
    "pre": Role.CODE,
}
_UNBROKEN_ROLES = (Role.CAPTION, Role.HEADING, Role.CODE)  # A paragraph in one is only a line.
_RAW = ("title", "textarea", "xmp", "plaintext", "noscript", "iframe")  # Tags in these are text.
_EMBEDDING = ("iframe", "object", "embed")
_PICTURES = ("img", "svg", "canvas", "input")  # What these show is not in their text.
_LOCAL_PATH = re.compile(r"[\w./ -]+")


class Page:
    """Collects the blocks of one page."""

    def __init__(self, source: Source, vocabulary: Vocabulary) -> None:
        self._source = source
        self._vocabulary = vocabulary

    def blocks(self, parent: Element, outer_role: Role = Role.TEXT) -> list[Block]:
        """Return the content of an element: paragraphs, and the blocks that interrupt them."""
        role = _ROLES.get(parent.tag, Role.TEXT) if outer_role is Role.TEXT else outer_role
        level = _HEADINGS.index(parent.tag) if parent.tag in _HEADINGS else 0
        blocks: list[Block] = []
        paragraph = OpenParagraph()
        start = parent  # The paragraph is located at the last element before it.
        for element in self._add_running_text(parent, paragraph, role):
            if role in _UNBROKEN_ROLES and element.tag in _ROLES:
                paragraph.runs += [*runs_of(element), Run("\n")]
                continue
            blocks += paragraph.close(self._place(start), role, level)
            blocks += self._blocks_apart(element, role)
            start = element.last()
        return blocks + paragraph.close(self._place(start), role, level)

    def _add_running_text(
        self, parent: Element, paragraph: OpenParagraph, role: Role
    ) -> Iterator[Element]:
        """Add an element's text to the paragraph. Stop to yield each element that interrupts it."""
        are_all_apart = role is Role.TEXT and _may_be_set_in_columns(parent)
        for item in parent.content:
            if isinstance(item, str):
                starts_line = not paragraph.runs or paragraph.runs[-1].text.endswith("\n")
                paragraph.runs.append(parent.run(item, starts_line=starts_line))
            elif is_unprinted(item):
                continue
            elif are_all_apart or _interrupts_paragraph(item):
                yield item
            elif _is_picture(item):
                paragraph.has_picture |= not item.look.hidden
                yield from self._add_running_text(item, paragraph, role)
            elif is_composed(item) and not _has_matrix(item):
                paragraph.runs += runs_of(item)
            else:
                yield from self._add_running_text(item, paragraph, role)

    def _blocks_apart(self, element: Element, role: Role) -> list[Block]:
        """Return the blocks of an element that interrupts a paragraph of this role."""
        place = self._place(element)
        if element.tag in _RAW and re.search(r"(?i)<t[dh]\b", own_text(element)):
            source = Paragraph([Run(f"{own_text(element)}</table>")], place, Role.CODE)
            return [Group([source], place, skip_reason=f"it stands in a <{element.tag}>")]
        if element.tag in _EMBEDDING:
            return [self._embedded(element)]
        if element.tag == "title":
            return [Paragraph([Run(own_text(element))], place, Role.HEADING)]
        if element.look.hidden and _may_hold_table(element):
            return [self._hidden_tables(element, role)]
        if element.is_a(TablePart.TABLE):
            return [self._table(element)]
        if element.tag == "figure":
            return [Group(self.blocks(element), place, is_table="ltx_table" in element.classes)]
        return self.blocks(element, Role.ITEM if role is Role.ITEM else Role.TEXT)

    def _hidden_tables(self, element: Element, role: Role) -> Group:
        """List the tables in a hidden element as skipped, since a script may show them."""
        for inner in element.walk():
            inner.look = inner.look._replace(hidden=False)
        blocks = self._blocks_apart(element, role)
        return Group(blocks, self._place(element), apart=True, skip_reason="it is hidden")

    def _table(self, table: Element) -> Block:
        rows = []
        for row in sorted(_parts(table, TablePart.ROW), key=_order_of_section):
            rows.append([self._box(cell) for cell in _parts(row, TablePart.CELL)])
        in_formula = table.tag == "mtable" or "ltx_eqn_table" in table.classes
        grid = Grid(rows, self._place(table), in_formula)
        captions: list[Block] = []
        for child in table.children:
            if child.tag == "caption":
                captions += self.blocks(child)
        return Group([*captions, grid], grid.place, is_table=True) if captions else grid

    def _box(self, cell: Element) -> Box:
        width = _span(cell, "colspan", "columnspan")  # The second name is that of MathML.
        height = _span(cell, "rowspan")
        return Box(self.blocks(cell), self._place(cell), width=width, height=height)

    def _embedded(self, element: Element) -> Block:
        """Read what a frame shows, if that is a file beside this one. Nothing is fetched."""
        place = self._place(element)
        if page := element.attributes.get("srcdoc"):
            return Paragraph([Run(page)], place, Role.CODE)
        address = element.attributes.get("src") or element.attributes.get("data", "")
        if not _LOCAL_PATH.fullmatch(address) or address.endswith(".svg"):
            return Unread(place, "it shows another page or a picture", is_harmless=True)
        return read_embedded(self._source, address, place, self._vocabulary)

    def _place(self, element: Element) -> Place:
        return Place(self._source.name, element.line)


def _interrupts_paragraph(element: Element) -> bool:
    if element.tag == "mtable":  # With one column, it only breaks a formula into lines.
        return _has_matrix(element)
    if element.tag in _ROLES or element.tag in (*_RAW, *_EMBEDDING, "figure"):
        return True
    return element.is_a(TablePart.TABLE)


def _may_be_set_in_columns(element: Element) -> bool:
    """Tell whether it is a <div> of nothing but elements, which a style may arrange in a grid."""
    if element.tag != "div" or element.in_cell:
        return False
    return not own_text(element).strip() and len(element.children) > 1


def _is_picture(element: Element) -> bool:
    """Tell whether it is a picture that has no text to stand for it."""
    return element.tag in _PICTURES and not element.attributes.get("alt", "").strip()


def _has_matrix(formula: Element) -> bool:
    return any(len(row.children) > 1 for row in formula.walk() if row.tag == "mtr")


def _may_hold_table(element: Element) -> bool:
    return any(inner.is_a(TablePart.TABLE) or inner.tag == "pre" for inner in element.walk())


def _parts(parent: Element, part: TablePart) -> Iterator[Element]:
    """Yield the rows of a table, or the cells of a row, that take up room."""
    for child in parent.children:
        if child.display == "none":
            continue
        if child.is_a(part):
            yield child
        elif not child.is_a(TablePart.TABLE):
            yield from _parts(child, part)


def _order_of_section(row: Element) -> int:
    """Sort the head of a table first and its foot last, wherever they stand in the source."""
    section = row.parent.tag if row.parent else ""
    return {"thead": -1, "tfoot": 1}.get(section, 0)


def _span(cell: Element, name: str, other_name: str = "") -> int:
    """Return how far a cell spans, from an attribute or from a class such as "ltx_colspan_2"."""
    given = cell.attributes.get(name) or cell.attributes.get(other_name, "")
    match = re.match("([0-9]{1,4})", given)
    match = match or re.search(rf"ltx_{name}_([0-9]{{1,4}})", " ".join(cell.classes))
    return max(int(match[1]), 1) if match else 1
