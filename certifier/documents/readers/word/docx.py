"""Word documents. `wordml` explains the names of their elements.

pandoc reads only their equations. It could read the rest too, but it takes hidden and white text
for ordinary, turns tabs into spaces, and may give a caption to another table.
"""

import copy
import posixpath
import re
from collections.abc import Iterator

from lxml import etree

from ...model.blocks import Block, Box, Grid, Group, Place, Unread
from ...model.cells import Vocabulary
from ...model.colours import WHITE, from_hex
from ...sources.source import Source
from .. import read_embedded
from ..office.package import (
    Element,
    attributes,
    check_text_length,
    name_of,
    open_package,
    parse,
    relationships,
    text_in,
)
from ..paragraphs import OpenParagraph
from . import equations
from .formatting import (
    Backdrop,
    StyleSheet,
    TableStyle,
    ground_of_text_box,
    look_of,
    look_of_run,
    merged,
)
from .roles import close_styled
from .wordml import (
    SPECIAL_CHARACTERS,
    Properties,
    characters,
    has_unsaved_field,
    inside,
    is_hidden,
    is_on,
    properties,
    value,
)

NAME = "docx document"

_MAIN_PART = re.compile(r"word/document\d*\.xml")
_SIDE_PARTS = ("footnotes", "endnotes", "header", "footer")
_DRAWINGS = ("drawing", "pict", "object")
_COMPUTED = ("ruby", "pgNum", "contentPart", "dayShort", "dayLong", "monthShort", "yearShort")
_EMBEDDED_DOCUMENT = re.compile(r"Excel\.Sheet|Word\.Doc|(LibreOffice|opendocument)\.Calc")
_BODY_TEXT_LEVEL = 9  # Word gives this outline level to a paragraph that is no heading.


def read(source: Source, vocabulary: Vocabulary) -> list[Block]:
    """Return the blocks of the text, and then those of its notes, headers and footers."""
    text, *side_parts = _Document(source, vocabulary).parts()
    return [*text, *(Group(blocks, Place(source.name), apart=True) for blocks in side_parts)]


class _Document:
    """The walk through one document. Each method is given the backdrop that its text stands on."""

    def __init__(self, source: Source, vocabulary: Vocabulary) -> None:
        self._source = source
        self._vocabulary = vocabulary
        self._place = Place(source.name)
        self._package = open_package(source.data)
        self._main_part = next(filter(_MAIN_PART.fullmatch, self._package.namelist()))
        self._links = relationships(self._package, self._main_part)  # These are the current part's.
        sheets = [self._parse(link.path) for link in self._links.values() if link.kind == "styles"]
        self._styles = StyleSheet(sheets[0] if sheets else None)
        self._equations = equations.Equations(source, vocabulary)
        self._mathml: dict[bytes, Element | None] = {}  # It has each equation by Word's XML for it.

    def parts(self) -> Iterator[list[Block]]:
        """Yield the blocks of the main part, and then those of each other part with text."""
        side_parts = {link.path for link in self._links.values() if link.kind in _SIDE_PARTS}
        roots = {path: self._parse(path) for path in (self._main_part, *sorted(side_parts))}
        check_text_length(roots.values())
        self._convert_equations(list(roots.values()))
        background = attributes(roots[self._main_part].find("{*}background"))
        page = from_hex(background.get("color")) or WHITE
        for path, root in roots.items():
            self._links = relationships(self._package, path)
            yield list(self._blocks(root, Backdrop(page)))

    def _parse(self, path: str) -> Element:
        return parse(self._package.read(path))

    # Paragraphs

    def _blocks(self, parent: Element, backdrop: Backdrop) -> Iterator[Block]:
        """Yield the blocks in the body, a cell, a note or a text box."""
        paragraph = OpenParagraph()
        for element in inside(parent, "p", "tbl", "altChunk", "oMathPara"):
            if name_of(element) == "tbl":
                yield self._table(element, backdrop)
            elif name_of(element) == "altChunk":
                yield self._embedded(element)
            else:
                yield from self._paragraph(element, paragraph, backdrop)
        yield from paragraph.close(self._place)

    def _paragraph(
        self, element: Element, paragraph: OpenParagraph, backdrop: Backdrop
    ) -> list[Block]:
        """Add the element's text to the paragraph. Return its blocks, unless it goes on."""
        own = properties(element, "pPr")
        style = value(own, "pStyle") or self._styles.default_style("paragraph")
        given = self._styles.inherited(style, "pPr") | own
        backdrop = backdrop.shaded(given)

        if has_unsaved_field(element):
            paragraph.add_doubt("it has a field, such as EQ, whose text the file does not hold")
        for part in inside(element, "r", "oMath"):
            if name_of(part) == "r":
                self._run(part, paragraph, style, backdrop)
            else:
                self._equation(part, paragraph, style, backdrop)

        is_end_deleted = "del" in properties(element, "pPr/rPr")
        if is_end_deleted and element.getnext() is not None:
            return []
        level = int(value(given, "outlineLvl") or _BODY_TEXT_LEVEL)
        is_list_switched_off = value(properties(element, "pPr/numPr"), "numId") == "0"
        return close_styled(
            paragraph,
            self._place,
            self._styles.names(style),
            heading_level=level + 1 if level < _BODY_TEXT_LEVEL else None,  # A title has level 0.
            is_in_list="numPr" in given and not is_list_switched_off,
        )

    def _run(self, run: Element, paragraph: OpenParagraph, style: str, backdrop: Backdrop) -> None:
        look = look_of_run(self._styles, run, style, backdrop)
        if look.hidden:
            return
        font = merged(self._styles.font_levels(run, style))
        for part in inside(run, "t", "sym", *SPECIAL_CHARACTERS, *_DRAWINGS, *_COMPUTED):
            name = name_of(part)
            if name in _DRAWINGS:
                self._drawing(part, paragraph, backdrop)
            elif name in _COMPUTED:
                paragraph.add_doubt(f"it has markup that is not read: {name}")
            else:
                paragraph.runs.append(look.run(characters(part, font)))

    # Equations

    def _convert_equations(self, roots: list[Element]) -> None:
        """Convert all the different equations at once, because starting pandoc is slow."""
        found = (self._as_shown(math) for root in roots for math in root.iter("{*}oMath"))
        different = list(dict.fromkeys(found))
        self._mathml = dict(zip(different, equations.from_word(different), strict=True))

    def _as_shown(self, math: Element) -> bytes:
        """Return an equation without its hidden or deleted parts, and without revision marks."""
        math = copy.deepcopy(math)
        for run in list(math.iter("{*}r")):
            _defaults, *levels = self._styles.font_levels(run, None)
            look = look_of(merged(levels), None)
            if look.hidden or look.struck:
                run.getparent().remove(run)
        # A deleted fraction or the like is marked deep inside: <f><fPr><ctrlPr><del/>.
        for deletion in math.findall(".//{*}ctrlPr/{*}del"):
            construct = deletion.getparent().getparent().getparent()
            construct.tag = deletion.tag
        etree.strip_elements(math, "{*}del", "{*}moveFrom", "{*}ctrlPr")
        etree.strip_tags(math, "{*}ins", "{*}moveTo")
        etree.cleanup_namespaces(math)
        return bytes(etree.tostring(math, with_tail=False))

    def _equation(
        self, math: Element, paragraph: OpenParagraph, style: str, backdrop: Backdrop
    ) -> None:
        is_any_shown = False
        for run in inside(math, "r"):
            look = look_of_run(self._styles, run, style, backdrop)
            if not look.hidden:
                is_any_shown = True
                if doubt := look.run(text_in(run)).doubt:
                    paragraph.add_doubt(doubt)
        if is_any_shown or not is_hidden(merged(self._styles.font_levels(None, style))):
            self._equations.add(paragraph, self._mathml[self._as_shown(math)], None)

    # Drawings and embedded files

    def _drawing(self, drawing: Element, paragraph: OpenParagraph, backdrop: Backdrop) -> None:
        """Add a text box, an old kind of equation, an embedded document or a picture."""
        text_boxes = list(inside(drawing, "txbxContent"))
        for text_box in text_boxes:
            ground = ground_of_text_box(text_box, backdrop.ground)
            paragraph.anchored += self._blocks(text_box, Backdrop(ground))
        embedded = drawing.find(".//{*}OLEObject")
        program = attributes(embedded).get("ProgID", "")
        if program.startswith(("Equation", "MathType")):
            equations.add_unreadable(paragraph)
        elif _EMBEDDED_DOCUMENT.match(program):
            paragraph.anchored.append(self._embedded(embedded))
        elif not text_boxes:
            paragraph.has_picture = True

    def _embedded(self, element: Element) -> Block:
        link = self._links.get(attributes(element).get("id", ""))
        if link is None or not self._package.has(link.path):
            return Unread(self._place, "a linked file may hold tables, and is not in the document")
        name = f"{self._source.name}/{posixpath.basename(link.path)}"
        data = self._package.read(link.path)
        return read_embedded(self._source, name, self._place, self._vocabulary, data)

    # Tables

    def _table(self, table: Element, backdrop: Backdrop) -> Grid:
        style = TableStyle(self._styles, table, backdrop.ground)
        rows = [row for row in inside(table, "tr") if not _is_row_gone(row)]
        grid = _GridBuilder()
        for i, row in enumerate(rows):
            row_properties = properties(row, "trPr")
            grid.start_row(int(value(row_properties, "gridBefore") or 0))
            cells = list(inside(row, "tc"))
            for cell in cells:
                self._source.budgets.cells.spend()
                given = properties(cell, "tcPr")
                width = max(int(value(given, "gridSpan") or 1), 1)
                if not grid.merge(given, width) and "cellDel" not in given:
                    edges = {
                        "firstCol": grid.column == 0,
                        "lastCol": cell is cells[-1],
                        "firstRow": i == 0 or is_on(row_properties, "tblHeader"),
                        "lastRow": i == len(rows) - 1,
                    }
                    own = style.backdrop_at(frozenset(edge for edge in edges if edges[edge]))
                    content = self._blocks(cell, own.shaded(given))
                    grid.add(Box(list(content), self._place, grid.column, width))
                grid.column += width
        return Grid(grid.rows, self._place)


class _GridBuilder:
    """Collects boxes. Word writes a merged cell as several, of which the later ones continue it."""

    def __init__(self) -> None:
        self.rows: list[list[Box]] = []
        self.column = 0
        # For each column, this has the row that holds its latest box, and the box's index there.
        self._latest: dict[int, tuple[list[Box], int]] = {}

    def start_row(self, first_column: int) -> None:
        self.rows.append([])
        self.column = first_column

    def add(self, box: Box) -> None:
        row = self.rows[-1]
        self._latest[self.column] = row, len(row)
        row.append(box)

    def merge(self, cell: Properties, width: int) -> bool:
        """If a cell continues the box above or to its left, extend that box and return True."""
        if _continues(cell, "vMerge") and self.column in self._latest:
            row, index = self._latest[self.column]
            row[index] = row[index]._replace(height=row[index].height + 1)
            return True
        row = self.rows[-1]
        if _continues(cell, "hMerge") and row:
            row[-1] = row[-1]._replace(width=row[-1].width + width)
            return True
        return False


def _continues(cell: Properties, merge: str) -> bool:
    return merge in cell and value(cell, merge) != "restart"


def _is_row_gone(row: Element) -> bool:
    given = properties(row, "trPr")
    return "del" in given or is_hidden(given)
