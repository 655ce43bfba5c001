"""From the paragraphs and grids of a word processor to tables, with captions and places."""

import posixpath
import re
from collections.abc import Iterator, Sequence

from ...kernel.errors import InputError
from ..model.cells import NESTED, Budget, Cell, Table, Vocabulary, only_lays_out
from ..model.tex import embedded_text
from ..readers.word.blocks import Block, Box, Grid, Inset, Paragraph
from ..sources.archives import ARCHIVES, Allowance, unpacked_size
from ..sources.kinds import kind_of, read_as
from ..sources.source import MAX_BYTES, Source
from . import captions
from . import stretches as typed
from .parts import printed_tables, relocated

MAX_EMBEDDED = 50
_UNSURE = "its lines have different numbers of tabs, so its columns are unclear"


class Flow:
    """Numbers the tables of a document as a person would count them."""

    def __init__(self, source: Source, vocabulary: Vocabulary) -> None:
        self._source, self._vocabulary, self._budget = source, vocabulary, Budget()
        self._counts: dict[str, int] = {}
        self._headings: dict[int, str] = {}
        self._embedded, self._allowance = 0, Allowance(MAX_BYTES)
        self.tables: list[Table] = []

    def add(self, blocks: Sequence[Block]) -> None:
        """Read the text, or a part that stands apart from it, such as the footnotes."""
        self._headings = {}
        self._read(blocks, None)

    def embedded(self, path: str, data: bytes | None) -> Inset:
        """The tables of a file inside the document, such as a pasted workbook."""
        name = f"{self._source.name}/{posixpath.basename(path)}"
        self._embedded += 1
        try:
            if data is None:
                raise InputError("it is linked, and is not in the document")
            if self._embedded > MAX_EMBEDDED or self._source.root == self._source.name:
                raise InputError(f"it is above the limits of {MAX_EMBEDDED} files and one level")
            source = Source(name, data, lambda _: None, name)
            if (kind := kind_of(source)) in ARCHIVES:
                raise InputError("it is an archive")
            self._allowance.spend(unpacked_size(data))
            tables = read_as(kind, source, self._vocabulary)
        except InputError as error:
            tables = [Table([], name, fault=f"an embedded file may hold tables: {error}")]
        self._budget.spend(sum(len(row) for table in tables for row in table.rows))
        return Inset(tables, "")

    def _read(self, blocks: Sequence[Block], outer: Table | None) -> list[Paragraph]:
        """Add the tables, and return the paragraphs that are neither tables nor their captions."""
        parts = typed.stretches(blocks, in_cell=outer is not None)
        found = [block for part in parts for block in self._typed(part)]
        found = captions.with_whole_captions([x for x in found if not typed.is_blank(x)])
        pairs, rest, lead = captions.paired(found), [], ""
        taken = set(pairs.values())
        for i, block in enumerate(found):
            title = found[pairs[i]] if i in pairs else None
            caption = _plain(title.text) if isinstance(title, Paragraph) else ""
            headings = [self._headings[level] for level in sorted(self._headings, reverse=True)]
            context = (lead[-400:], *(outer.context if outer else headings))
            around = Table([], "", caption, (*filter(None, context),))
            if isinstance(block, Paragraph):
                if captions.LABEL.match(caption):  # the caption of a table, at a picture
                    self.tables.append(around._replace(location=self._place("picture", caption)))
                if i not in taken:
                    rest.append(block)
                    lead = self._after(block)
                continue
            around, lead = around.under(outer.caption if outer else ""), ""
            if isinstance(block, Grid):
                self._grid(block, around._replace(location=self._place("table", caption)))
            else:
                self._inset(block, around, caption)
        return rest

    def _after(self, paragraph: Paragraph) -> str:
        """Note a heading, and return what a table after this paragraph has before it."""
        if paragraph.level is None:
            return _plain(paragraph.text)
        outer = {level: text for level, text in self._headings.items() if level < paragraph.level}
        self._headings = outer | {paragraph.level: _plain(paragraph.text)}
        return ""

    def _place(self, kind: str, caption: str) -> str:
        number = self._counts[kind] = self._counts.get(kind, 0) + 1
        label = captions.LABEL.match(caption)
        same = not label or (kind, label[1]) == ("table", str(number))
        own = "" if same or not label else f" ({label[0].strip()})"
        return f"{self._source.name}: {kind} {number}{own}"

    def _typed(self, part: Block | list[Paragraph]) -> Iterator[Block]:
        """A stretch of lines as the tables that it holds, or else as it is."""
        if not isinstance(part, list):
            yield part
            return
        name, rows = self._source.name, [line for line in part if line.text.strip()]
        text = "\n".join(line.text for line in part)
        if 2 * sum("\t" in row.text for row in rows) > len(rows) and "\\begin" not in text:
            fields, sure = typed.tabbed_fields([row.text for row in rows])
            grid = [
                [Cell(embedded_text(x), name, name, None, row.fault) for x in own]
                for row, own in zip(rows, fields, strict=True)
            ]
            tables = [Table(grid, name, unread=None if sure else _UNSURE)]
        else:
            self._budget.spend(40 + len(text) // 50)
            tables = printed_tables(self._source, text, self._vocabulary)
            if fault := next((line.fault for line in part if line.fault), None):
                tables = [table._replace(unread=fault) for table in tables]
        self._budget.spend(sum(len(row) for table in tables for row in table.rows))
        yield from [Inset(tables, "typed table")] if tables else part

    def _inset(self, inset: Inset, around: Table, caption: str) -> None:
        self._budget.spend(sum(len(row) for table in inset.tables for row in table.rows) // 2)
        for table in inset.tables:
            if inset.kind:
                table = relocated(table, self._source.name, self._place(inset.kind, caption))
            context = (*table.context, *around.context)
            self.tables.append(table.under(around.caption)._replace(context=context))

    def _grid(self, grid: Grid, table: Table) -> None:
        start, name = len(self.tables), self._source.name
        rows: list[dict[int, Cell]] = [{} for _ in grid.rows]
        for i, boxes in enumerate(grid.rows):
            for box in boxes:
                place = f"{table.location}, row {i + 1}, column {box.column + 1}"
                text, fault = self._content(box, table)
                cell, covered = Cell(text, place, name, None, fault), rows[i : i + box.height]
                self._budget.spend(box.width * len(covered))
                for row in covered:
                    row.update(dict.fromkeys(range(box.column, box.column + box.width), cell))
        self._budget.spend(sum(max(row, default=0) + 1 - len(row) for row in rows))
        blank = Cell("", table.location, name)
        cells = [[row.get(j, blank) for j in range(max(row) + 1)] for row in rows if row]
        if any(x.text or x.fault for row in cells for x in row) and not only_lays_out(cells):
            self.tables.insert(start, table._replace(rows=cells))

    def _content(self, box: Box, table: Table) -> tuple[str, str | None]:
        """A cell's text and fault. A table inside it is read on its own."""
        blocks = [part for block in box.blocks for part in _unstacked(block)]
        lines = [block for block in blocks if isinstance(block, Paragraph)]
        before = len(self.tables)
        if len(lines) < len(blocks) or any("\t" in line.text for line in lines):
            lines = self._read(blocks, table)
        text = _plain(" ".join(line.text for line in lines))
        text = f"{text} {NESTED}".strip() if len(self.tables) > before else text
        fault = next((line.fault for line in lines if line.fault), None)
        if any(x.is_listed and not re.match(r"\s*[^\W\d]", x.text) for x in lines):
            fault = fault or "it has a bullet or an automatic number, which is not read"
        if any(line.has_picture for line in lines) and not re.search(r"[^\W\d]", text):
            fault = fault or "it holds a picture"
        return text, fault


def _unstacked(block: Block) -> Iterator[Block]:
    """A table of one or two cells only sets the lines of the cell that holds it."""
    boxes = [box for row in block.rows for box in row] if isinstance(block, Grid) else []
    if 0 < len(boxes) <= 2:
        yield from (part for box in boxes for inner in box.blocks for part in _unstacked(inner))
    else:
        yield block


def _plain(text: str) -> str:
    return embedded_text(re.sub("[\t\n]", " ", text)).strip()
