"""OpenDocument texts. pandoc is of no use here: it drops their formulas and nested tables."""

import copy
import posixpath
from collections.abc import Iterator

from lxml import etree

from ...model.blocks import Block, Box, Grid, Group, Place
from ...model.cells import Vocabulary
from ...model.runs import Look
from ...sources.source import Source
from .. import read_embedded
from ..office.odf import Document, cells_in, count, rows_or_columns
from ..office.package import Element, attributes, check_text_length, name_of, parse
from ..paragraphs import OpenParagraph
from .equations import Equations, add_unreadable
from .roles import close_styled

NAME = "odt document"
_UNPRINTED = ("tracked-changes", "forms", "annotation", "title", "desc")
_INDEXES = ("table-of-content", "table-index", "illustration-index")  # They repeat the captions.


def read(source: Source, vocabulary: Vocabulary) -> Iterator[Block]:
    """Yield the blocks of the text, and then those of its notes, headers and footers."""
    document = Document(source.data)
    check_text_length(document.roots)
    text = _Text(document, source, vocabulary)
    yield from text.blocks(document.body, Look())
    notes = document.body.iter("{*}note-body")
    page_styles = [
        styles for root in document.roots for styles in root.iterfind("{*}master-styles")
    ]
    for part in (*notes, *page_styles):
        yield Group(list(text.blocks(part, Look())), Place(source.name), apart=True)


class _Text:
    """The walk through one document. Each method is given the look of the element around it."""

    def __init__(self, document: Document, source: Source, vocabulary: Vocabulary) -> None:
        self._document = document
        self._source = source
        self._vocabulary = vocabulary
        self._equations = Equations(source, vocabulary)
        self._place = Place(source.name)

    def blocks(self, parent: Element, look: Look, *, is_in_list: bool = False) -> Iterator[Block]:
        """Yield the blocks in the body, a section, a list, a cell or a text box."""
        for element in parent:
            name = name_of(element)
            if name in _UNPRINTED or name in _INDEXES or _is_hidden(element):
                continue
            if name in ("p", "h"):
                yield from self._paragraph(element, look, is_in_list)
            elif name == "table":
                yield self._table(element, look)
            elif name == "frame":
                paragraph = OpenParagraph()
                self._drawing(element, paragraph, look)
                yield from paragraph.close(self._place)
            else:
                yield from self.blocks(element, look, is_in_list=is_in_list or name == "list")

    def _look_in(self, element: Element, outer: Look, family: str) -> Look:
        return self._document.restyled(outer, family, attributes(element).get("style-name"))

    def _paragraph(self, element: Element, outer: Look, is_in_list: bool) -> list[Block]:
        if any(map(_is_hidden, element.iter("{*}hidden-paragraph"))):
            return []
        paragraph = OpenParagraph()
        own_look = self._look_in(element, outer, "paragraph")
        for piece, look in self._document.pieces(element, own_look):
            if isinstance(piece, str):
                paragraph.runs.append(look.run(piece))
            else:
                self._drawing(piece, paragraph, look)

        given = attributes(element)
        style = given.get("style-name", "")
        styles = [style, self._document.properties("paragraph", style).get("parent-style-name", "")]
        if element.find(".//{*}sequence") is not None:  # Only a caption has a running number.
            styles.append("caption")
        level = count(given, "outline-level") if name_of(element) == "h" else None
        return close_styled(
            paragraph, self._place, styles, heading_level=level, is_in_list=is_in_list
        )

    def _drawing(self, drawing: Element, paragraph: OpenParagraph, outer: Look) -> None:
        """Add an embedded object, a picture or a text box to the paragraph."""
        look = self._look_in(drawing, Look(ground=outer.ground), "graphic")
        embedded = next(drawing.iterchildren("{*}object", "{*}object-ole"), None)
        if embedded is not None and name_of(embedded) == "object-ole":
            self._foreign_object(embedded, paragraph)
        elif embedded is not None:
            self._object(embedded, paragraph, look)
        elif drawing.find("{*}image") is not None and drawing.find("{*}table") is None:
            paragraph.has_picture = True
        elif name_of(drawing) in ("a", "g"):  # It is a link around a drawing, or a group of them.
            for part in drawing:
                self._drawing(part, paragraph, look)
        else:
            paragraph.anchored += self.blocks(drawing, look)

    def _foreign_object(self, element: Element, paragraph: OpenParagraph) -> None:
        """Add an object of another program, such as a workbook of Excel."""
        path = _path_of(element)
        data = self._document.part(path) or b""
        if b"Equation" in data or b"MathType" in data:
            add_unreadable(paragraph)
        else:
            paragraph.anchored.append(self._embedded(path, data))

    def _object(self, element: Element, paragraph: OpenParagraph, look: Look) -> None:
        """Add a formula, a chart or another document. It lies in the package, or in the element."""
        path = _path_of(element)
        content = self._document.part(f"{path}/content.xml") or b""
        self._source.budgets.embedded_bytes.spend(len(content))
        root = parse(content) if content else next(iter(element), None)
        if root is None:
            add_unreadable(paragraph)
            return
        body = root.find("{*}body/*")
        if body is None:
            self._equations.add(paragraph, next(root.iter("{*}math"), None), look.ground)
        elif name_of(body) in ("spreadsheet", "text"):
            paragraph.anchored.append(self._embedded(path, _as_flat_file(root, name_of(body))))
        else:
            paragraph.has_picture = True

    def _embedded(self, path: str, data: bytes) -> Block:
        name = f"{self._source.name}/{posixpath.basename(path)}"
        return read_embedded(self._source, name, self._place, self._vocabulary, data)

    def _table(self, table: Element, outer: Look) -> Grid:
        look = self._look_in(table, outer, "table")
        rows: list[list[Box]] = []
        if not look.hidden:
            for row in rows_or_columns(table, "row"):
                boxes = self._boxes(row.element, row.repeats, look)
                self._source.budgets.cells.spend(row.repeats)
                rows += [[] if row.hidden else boxes] * row.repeats
        return Grid(rows, self._place)

    def _boxes(self, row: Element, row_repeats: int, outer: Look) -> list[Box]:
        row_look = self._look_in(row, outer, "table-row")
        boxes = []
        column = 0
        for cell in cells_in(row):
            given = attributes(cell)
            repeats = count(given, "number-columns-repeated")
            self._source.budgets.cells.spend(repeats * row_repeats)
            if name_of(cell) == "table-cell":
                content = list(self.blocks(cell, self._look_in(cell, row_look, "table-cell")))
                width = count(given, "number-columns-spanned")
                height = count(given, "number-rows-spanned")
                for start in range(column, column + repeats):
                    boxes.append(Box(content, self._place, start, width, height))
            column += repeats
        return boxes


def _is_hidden(element: Element) -> bool:
    given = attributes(element)
    return given.get("display") == "none" or given.get("is-hidden") == "true"


def _path_of(embedded: Element) -> str:
    return attributes(embedded).get("href", "object").removeprefix("./").rstrip("/")


def _as_flat_file(root: Element, kind: str) -> bytes:
    """Return the content of an embedded "text" or "spreadsheet" as a file of its own."""
    office = etree.QName(root).namespace
    flat = etree.Element(f"{{{office}}}document", nsmap={"office": office})
    flat.set(f"{{{office}}}mimetype", f"application/vnd.oasis.opendocument.{kind}")
    flat.extend(map(copy.deepcopy, root))
    return bytes(etree.tostring(flat))
