"""OpenDocument texts. pandoc is of no use here: it drops their formulas and nested tables."""

import copy
from collections.abc import Iterator
from typing import Any

from lxml import etree

from ...model.cells import Budget, Table, Vocabulary
from ...sources.source import Source, parsing
from ...tables.flow import Flow
from ..office.odf import Document, Look, count, lines
from ..office.package import attributes, check_text, local, parse
from .blocks import Block, Box, Grid, Line
from .equations import Equations

_UNPRINTED = ("tracked-changes", "forms", "annotation", "title", "desc")
_INDEXES = ("table-of-content", "table-index", "illustration-index")
_PARAGRAPHS = ("p", "h")


def read(source: Source, vocabulary: Vocabulary) -> list[Table]:
    """The tables of the text, and then those of its notes, headers and footers."""
    with parsing("odt document"):
        document, flow = Document(source.data), Flow(source, vocabulary)
        check_text(document.roots)
        text = _Text(document, Equations(source, vocabulary), flow)
        notes = document.body.iter("{*}note-body")
        pages = (page for root in document.roots for page in root.iterfind("{*}master-styles"))
        for part in (document.body, *notes, *pages):
            flow.add(list(text.blocks(part, Look())))
        return flow.tables


class _Text:
    def __init__(self, document: Document, equations: Equations, flow: Flow) -> None:
        self._document, self._equations, self._flow = document, equations, flow
        self._budget = Budget()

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
                self._drawing(element, line := Line(), look)
                yield from line.blocks("", None, is_listed=False)
            else:
                yield from self.blocks(element, look, is_listed=is_listed or name == "list")

    def _inner(self, element: Any, look: Look, family: str) -> Look:
        return self._document.restyled(look, family, attributes(element).get("style-name"))

    def _paragraph(self, element: Any, look: Look, is_listed: bool) -> list[Block]:
        given, line = attributes(element), Line()
        if any(
            attributes(x).get("is-hidden") == "true" for x in element.iter("{*}hidden-paragraph")
        ):
            return []
        for piece, own in self._document.pieces(element, self._inner(element, look, "paragraph")):
            if isinstance(piece, str):
                line.add(own.font._replace(text=piece), own.paper)
            else:
                self._drawing(piece, line, own)
        style = given.get("style-name", "")
        parent = self._document.properties("paragraph", style).get("parent-style-name")
        is_numbered = element.find(".//{*}sequence") is not None
        names = f"{style},{parent},{'caption' * is_numbered}"
        level = count(given, "outline-level") if local(element) == "h" else None
        return line.blocks(names, level, is_listed=is_listed)

    def _drawing(self, drawing: Any, line: Line, look: Look) -> None:
        look = self._inner(drawing, Look(paper=look.paper), "graphic")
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

    def _object(self, element: Any, line: Line, look: Look) -> None:
        """A formula, a chart or another document, in a folder of the package or in place."""
        path = attributes(element).get("href", "object").removeprefix("./").rstrip("/")
        if local(element) == "object-ole":
            data = self._document.part(path) or b""
            if b"Equation" in data or b"MathType" in data:
                self._equations.add(line, None, look.paper)
            else:
                line.anchored.append(self._flow.embedded(path, data or None))
            return
        content = self._document.part(f"{path}/content.xml")
        self._budget.spend(len(content or b"") // 500)
        root = parse(content) if content else next(iter(element), None)
        body = None if root is None else root.find("{*}body/*")
        if body is None:
            math = None if root is None else next(root.iter("{*}math"), None)
            self._equations.add(line, math, look.paper)
        elif local(body) in ("spreadsheet", "text"):
            line.anchored.append(self._flow.embedded(path, _flat(root, local(body))))
        else:
            line.has_picture = True

    def _table(self, table: Any, look: Look) -> Iterator[Grid]:
        look, rows = self._inner(table, look, "table"), []
        for row, repeats, hidden in () if look.hidden else lines(table, "row"):
            boxes, column = [], 0
            for cell in row.iterchildren("{*}table-cell", "{*}covered-table-cell"):
                given = attributes(cell)
                copies = count(given, "number-columns-repeated")
                self._budget.spend(copies * repeats)
                if local(cell) == "table-cell":
                    own = self._inner(cell, self._inner(row, look, "table-row"), "table-cell")
                    width, height = (
                        count(given, f"number-{x}-spanned") for x in ("columns", "rows")
                    )
                    content = list(self.blocks(cell, own))
                    boxes += [Box(content, column + j, width, height) for j in range(copies)]
                column += copies
            self._budget.spend(repeats)
            rows += [[] if hidden else boxes] * repeats
        yield Grid(rows)


def _flat(root: Any, kind: str) -> bytes:
    """The content of an embedded document as a file of its own."""
    office = etree.QName(root).namespace
    flat = etree.Element(f"{{{office}}}document", nsmap={"office": office})
    flat.set(f"{{{office}}}mimetype", f"application/vnd.oasis.opendocument.{kind}")
    flat.extend(map(copy.deepcopy, root))
    return bytes(etree.tostring(flat))
