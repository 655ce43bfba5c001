"""HTML as a browser shows it, with the MathML of arXiv's pages."""

import re
from collections.abc import Iterator

from ....kernel.errors import InputError
from ...model.cells import Budget, Cell, Table, Vocabulary, at_line, only_lays_out, spread
from ...sources.source import Source
from ...tables.leftovers import unmarked_tables
from ...tables.typed.delimited import is_tabular, read_lines
from ...tables.typed.fields import is_number
from .. import latex
from .captions import Captions
from .dom import Element, parse, with_lines
from .text import BLOCKS, fault_of, own_lines, text_of

_HEADINGS = ("title", "h1", "h2", "h3", "h4", "h5", "h6")
_RAW = ("title", "textarea", "xmp", "plaintext", "noscript", "iframe")  # tags in them are text
_SECTIONS = {"thead": -1, "tfoot": 1}
_ALIGNMENT = re.compile(r"\\(begin ?\{|[a-z]*(matrix|align)).*&", re.DOTALL)


def read(source: Source, vocabulary: Vocabulary) -> list[Table]:
    """Every table, whether it is marked up as one, typed as text, or written in LaTeX."""
    return read_marked(with_lines(source.text(), 1), source, vocabulary)


def read_marked(text: str, source: Source, vocabulary: Vocabulary) -> list[Table]:
    """HTML that `with_lines` has given the lines of its source."""
    finder, tables, captions = _Finder(source, vocabulary), [], Captions(vocabulary)
    headings: dict[str, str] = {}
    pieces: list[Cell] = []  # the blocks of text outside all tables
    for element in parse(text, source).walk():
        if element.tag in _HEADINGS:
            outer = _HEADINGS[: _HEADINGS.index(element.tag)]
            headings = {tag: headings[tag] for tag in outer if tag in headings}
            headings[element.tag] = text_of(element)[:400]
        if found := finder.tables_at(element):
            caption, before, after = captions.around(element)
            context = (*filter(None, (before, *reversed(headings.values()), after)),)
            for table in found:
                captioned = table._replace(in_formula=table.in_formula and not caption)
                tables.append(captioned.under(caption)._replace(context=table.context + context))
        elif finder.is_piece(element):
            pieces.append(at_line(text_of(element), source.name, element.line))
    return [*tables, *unmarked_tables(pieces, Budget())]


class _Finder:
    def __init__(self, source: Source, vocabulary: Vocabulary) -> None:
        self._source, self._vocabulary, self._budget = source, vocabulary, Budget()
        self._within: set[Element] = set()  # the elements that are parts of a table
        self._read: set[Element] = set()  # those whose text is in a cell

    def tables_at(self, element: Element) -> list[Table]:
        """The element as a table, or the tables that it holds as text."""
        tables = self._marked_up(element) or self._typed(element) or self._loose(element)
        if element.look.gone:
            return [table._replace(unread="it is hidden") for table in tables]
        return tables or self._missing(element)

    def is_piece(self, element: Element) -> bool:
        """Whether it is a visible block in no table, with no other block in it."""
        if element.tag not in BLOCKS or element.look.gone or element in self._read:
            return False
        if any(x is not element and x.tag in BLOCKS for x in element.walk()):
            return False
        return element not in self._within and self._read.isdisjoint(element.ancestors())

    def _marked_up(self, element: Element) -> list[Table]:
        if not element.is_a("table"):
            return []
        rows = spread(self._rows(element), self._budget)
        in_formula = element.tag == "mtable" or "ltx_eqn_table" in element.classes
        table = Table(rows, self._place(element), in_formula=in_formula)
        return [] if only_lays_out(rows) else [table]

    def _rows(self, table: Element) -> Iterator[list[tuple[Cell, int, int]]]:
        rows = list(_parts(table, "row", table))
        for row in sorted(rows, key=lambda row: _SECTIONS.get((row.parent or row).tag, 0)):
            cells = list(_parts(row, "cell", table))
            self._within.update((row, *cells, *filter(None, [row.parent])))
            yield [(self._cell(cell), _span(cell, "col"), _span(cell, "row")) for cell in cells]

    def _cell(self, element: Element) -> Cell:
        self._read.add(element)
        return at_line(text_of(element), self._source.name, element.line, fault_of(element))

    def _place(self, element: Element) -> str:
        return f"{self._source.name}:{element.line}"

    def _typed(self, element: Element) -> list[Table]:
        """LaTeX for MathJax, preformatted text, and lines that <br> ends."""
        if element.tag == "math" and not element.children:
            text = element.attributes.get("alttext", "")
        elif element.tag in BLOCKS or element.tag in _RAW:
            text = own_lines(element)
        else:
            return []
        if element.tag in _RAW and re.search(r"(?i)<t[dh]\b", text):
            cells = [
                at_line(x, self._source.name, element.line) for x in re.split("<[^<>]*>", text)
            ]
            return [Table([cells], self._place(element), unread=f"it stands in a <{element.tag}>")]
        if _ALIGNMENT.search(text):
            self._budget.spend(len(text) // 8)
            return latex.read_part(text, self._source, element.line, self._vocabulary)
        if element.tag != "pre":
            text = text.replace("\n", "") if "\v" in text and element.tag not in _RAW else ""
        text = text.replace("\v", "\n").replace("\xa0", " ")
        paragraphs = (part.split("\n") for part in re.split(r"\n\s*\n", text))
        if not any(
            is_tabular(lines, self._vocabulary) for lines in (text.split("\n"), *paragraphs)
        ):
            return self._listed(text, element)
        self._budget.spend(len(text) // 8)
        return read_lines(text, self._source.name, element.line, self._vocabulary)

    def _listed(self, text: str, element: Element) -> list[Table]:
        """A table that is typed with one cell to a line, as a list or a directive."""
        lines = [re.sub(r"^[\s*|+]*(- +)*", "", line) for line in text.split("\n")[:2000]]
        if sum(map(is_number, lines)) < max(4, len(lines) / 2):
            return []
        rows = [[at_line(x, self._source.name, element.line + i)] for i, x in enumerate(lines)]
        return [Table(rows, self._place(element), unread="its cells are not in rows and columns")]

    def _loose(self, element: Element) -> list[Table]:
        """Numbers in boxes of their own, which a style sheet may set in rows and columns."""
        boxes = element.children
        if len(boxes) < 2 or element in self._within or element.tag[:1] == "m":
            return []
        if any(isinstance(item, str) and item.strip() for item in element.content):
            return []
        rows = [[x for x in box.children or [box] if len(x.content) == 1] for box in boxes]
        texts = [[own_lines(x)[:100].strip() for x in row] for row in rows]
        numbers = sum(is_number(text) for row in texts for text in row)
        if numbers < 3 or 2 * numbers < sum(map(len, texts)) or any(x.is_a("row") for x in boxes):
            return []
        self._within.update(boxes)
        cells = [[self._cell(x) for x in row] for row in rows]
        self._budget.spend(sum(map(len, cells)))
        return [Table(cells, self._place(element), unread="it is not marked up as a table")]

    def _missing(self, element: Element) -> list[Table]:
        """Another file that is shown in this one, or a caption at a picture."""
        if element.tag in ("iframe", "object", "embed"):
            return self._embedded(element)
        captions = [child for child in element.children if child.tag == "figcaption"]
        if not captions or any(x.is_a("table") or x.tag == "pre" for x in element.walk()):
            return []
        caption = " ".join(map(text_of, captions))
        is_table = re.match(r"(?i)\s*tab", caption) or "ltx_table" in element.classes
        return [Table([], self._place(element), caption)] if is_table else []

    def _embedded(self, element: Element) -> list[Table]:
        """A file beside this one is read, but not what it shows in turn. Nothing is fetched."""
        from ...collection import read_source

        address = element.attributes.get("src") or element.attributes.get("data", "")
        own = element.attributes.get("srcdoc")
        if not own and (not re.fullmatch(r"[\w./ -]+", address) or address.endswith(".svg")):
            return [Table([], self._place(element), unread="it shows another page or a picture")]
        try:
            self._budget.spend(500)
            if not (file := self._source.with_text(own) if own else self._source.beside(address)):
                raise InputError("there is no such file")
            return read_source(file._replace(fetch=lambda _: None), self._vocabulary)
        except InputError as error:
            return [Table([], self._place(element), fault=f"cannot read {address}: {error}")]


def _parts(parent: Element, part: str, table: Element) -> Iterator[Element]:
    for child in parent.children:
        if child.look.gone and not table.look.gone:
            continue
        if child.is_a(part):
            yield child
        elif not child.is_a("table"):
            yield from _parts(child, part, table)


def _span(cell: Element, kind: str) -> int:
    given = cell.attributes.get(f"{kind}span") or cell.attributes.get(f"{kind}umnspan", "")
    match = re.search(rf"(?:^|ltx_{kind}span_)([0-9]{{1,4}})", " ".join([given, *cell.classes]))
    return max(int(match[1]), 1) if match else 1
