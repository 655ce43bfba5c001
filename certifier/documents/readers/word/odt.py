"""OpenDocument texts. pandoc is of no use here: it drops their formulas and nested tables."""

import copy
import posixpath
from collections.abc import Iterator
from typing import Any

from lxml import etree

from ...model.blocks import Block, Box, Grid, Group, Place
from ...model.cells import Vocabulary
from ...model.runs import Look
from ...sources.source import Source
from .. import read_embedded
from ..office.odf import Document, count, lines
from ..office.package import attributes, check_text, local, parse
from ..paragraphs import OpenParagraph
from .equations import Equations
from .styles import closed

NAME = "odt document"
_UNPRINTED = ("tracked-changes", "forms", "annotation", "title", "desc")
_INDEXES = ("table-of-content", "table-index", "illustration-index")
_PARAGRAPHS = ("p", "h")


def read(source: Source, vocabulary: Vocabulary) -> Iterator[Block]:
    """The text, and then its notes, headers and footers."""
    document = Document(source.data)
    check_text(document.roots)
    text = _Text(document, source, vocabulary)
    yield from text.blocks(document.body, Look())
    pages = (page for root in document.roots for page in root.iterfind("{*}master-styles"))
    for part in (*document.body.iter("{*}note-body"), *pages):
        yield Group(list(text.blocks(part, Look())), Place(source.name), apart=True)


class _Text:
    def __init__(self, document: Document, source: Source, vocabulary: Vocabulary) -> None:
        self._document, self._source, self._vocabulary = document, source, vocabulary
        self._equations, self._place = Equations(source, vocabulary), Place(source.name)

    def blocks(self, parent: Any, look: Look, *, is_listed: bool = False) -> Iterator[Block]:
        for element in parent:
            name, given = local(element), attributes(element)
            hidden = given.get("display") == "none" or given.get("is-hidden") == "true"
            if name in _UNPRINTED + _INDEXES or hidden:
                continue
            if name in _PARAGRAPHS:
                yield from self._paragraph(element, look, is_listed)
            elif name == "table":
                yield from self._table(element, look)
            elif name == "frame":
                self._drawing(element, line := OpenParagraph(), look)
                yield from line.close(self._place)
            else:
                yield from self.blocks(element, look, is_listed=is_listed or name == "list")

    def _inner(self, element: Any, look: Look, family: str) -> Look:
        return self._document.restyled(look, family, attributes(element).get("style-name"))

    def _paragraph(self, element: Any, look: Look, is_listed: bool) -> list[Block]:
        given, line = attributes(element), OpenParagraph()
        if any(
            attributes(x).get("is-hidden") == "true" for x in element.iter("{*}hidden-paragraph")
        ):
            return []
        for piece, own in self._document.pieces(element, self._inner(element, look, "paragraph")):
            if isinstance(piece, str):
                line.runs.append(own.run(piece))
            else:
                self._drawing(piece, line, own)
        style = given.get("style-name", "")
        parent = self._document.properties("paragraph", style).get("parent-style-name")
        is_numbered = element.find(".//{*}sequence") is not None
        names = f"{style},{parent},{'caption' * is_numbered}"
        level = count(given, "outline-level") if local(element) == "h" else None
        return closed(line, self._place, names, level, is_listed=is_listed)

    def _drawing(self, drawing: Any, line: OpenParagraph, look: Look) -> None:
        look = self._inner(drawing, Look(ground=look.ground), "graphic")
        embedded = next(drawing.iterchildren("{*}object", "{*}object-ole"), None)
        if embedded is not None:
            self._object(embedded, line, look)
        elif drawing.find("{*}image") is not None and drawing.find("{*}table") is None:
            line.has_picture = True
        elif local(drawing) in ("a", "g"):  # a link around a drawing, or a group of them
            for part in drawing:
                self._drawing(part, line, look)
        else:
            line.anchored += self.blocks(drawing, look)

    def _object(self, element: Any, line: OpenParagraph, look: Look) -> None:
        """A formula, a chart or another document, in a folder of the package or in place."""
        path = attributes(element).get("href", "object").removeprefix("./").rstrip("/")
        if local(element) == "object-ole":
            data = self._document.part(path) or b""
            if b"Equation" in data or b"MathType" in data:
                self._equations.add(line, None, look.ground)
            else:
                line.anchored.append(self._embedded(path, data))
            return
        content = self._document.part(f"{path}/content.xml")
        self._source.budgets.embedded_bytes.spend(len(content or b""))
        root = parse(content) if content else next(iter(element), None)
        body = None if root is None else root.find("{*}body/*")
        if body is None:
            math = None if root is None else next(root.iter("{*}math"), None)
            self._equations.add(line, math, look.ground)
        elif local(body) in ("spreadsheet", "text"):
            line.anchored.append(self._embedded(path, _flat(root, local(body))))
        else:
            line.has_picture = True

    def _embedded(self, path: str, data: bytes) -> Block:
        name = f"{self._source.name}/{posixpath.basename(path)}"
        return read_embedded(self._source, name, self._place, self._vocabulary, data)

    def _table(self, table: Any, look: Look) -> Iterator[Grid]:
        look, rows = self._inner(table, look, "table"), []
        for row, repeats, hidden in () if look.hidden else lines(table, "row"):
            boxes, column = [], 0
            for cell in row.iterchildren("{*}table-cell", "{*}covered-table-cell"):
                given = attributes(cell)
                copies = count(given, "number-columns-repeated")
                self._source.budgets.cells.spend(copies * repeats)
                if local(cell) == "table-cell":
                    own = self._inner(cell, self._inner(row, look, "table-row"), "table-cell")
                    width, height = (
                        count(given, f"number-{x}-spanned") for x in ("columns", "rows")
                    )
                    content = list(self.blocks(cell, own))
                    boxes += [
                        Box(content, self._place, column + j, width, height) for j in range(copies)
                    ]
                column += copies
            self._source.budgets.cells.spend(repeats)
            rows += [[] if hidden else boxes] * repeats
        yield Grid(rows, self._place)


def _flat(root: Any, kind: str) -> bytes:
    """The content of an embedded document as a file of its own."""
    office = etree.QName(root).namespace
    flat = etree.Element(f"{{{office}}}document", nsmap={"office": office})
    flat.set(f"{{{office}}}mimetype", f"application/vnd.oasis.opendocument.{kind}")
    flat.extend(map(copy.deepcopy, root))
    return bytes(etree.tostring(flat))
