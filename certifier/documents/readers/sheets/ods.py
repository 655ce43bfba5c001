"""OpenDocument spreadsheets. They save each number both as it is and as it is shown."""

import datetime
import re
from bisect import bisect_right
from collections.abc import Iterator
from itertools import accumulate, product
from typing import Any

from ...model.blocks import Block
from ...model.cells import Vocabulary
from ...model.runs import UNSEEN, Look, points
from ...sources.source import Source
from ..office.odf import Document, count, lines
from ..office.package import attributes
from .number_format import Shown
from .sheet import CONDITIONAL, Address, Area, Sheet, Style

NAME = "ods spreadsheet"
_CONTENT = {"value", "date-value", "time-value", "string-value", "formula"}


def read(source: Source, vocabulary: Vocabulary) -> Iterator[Block]:
    document = Document(source.data)
    for element in document.body.iterchildren("{*}table"):
        given = attributes(element)
        sheet = Sheet(source, given.get("name", "Sheet"))
        _Filler(document, sheet, source).fill(element)
        look = document.restyled(Look(), "table", given.get("style-name"))
        yield from sheet.blocks(visible=not look.hidden)


class _Filler:
    def __init__(self, document: Document, sheet: Sheet, source: Source) -> None:
        self._document, self._sheet, self._budgets = document, sheet, source.budgets

    def fill(self, table: Any) -> None:
        sheet = self._sheet
        columns = list(self._lines(table, "column", "column-width", sheet.hidden_columns))
        starts = [span.start for _, span in columns]
        for row, down in self._lines(table, "row", "row-height", sheet.hidden_rows):
            cells = list(row.iterchildren("{*}table-cell", "{*}covered-table-cell"))
            givens = [attributes(cell) for cell in cells]
            widths = [count(given, "number-columns-repeated") for given in givens]
            for cell, given, width, end in zip(
                cells, givens, widths, accumulate(widths), strict=True
            ):
                rows, across = (count(given, f"number-{x}-spanned") for x in ("rows", "columns"))
                if rows * across > 1:
                    top, left = down.start, end - width
                    sheet.merged.append(Area(top, left, top + rows - 1, left + across - 1))
                if self._has_equation(cell):
                    sheet.flag(
                        (down.start, end - width), "an equation lies over it; type its value"
                    )
                if not ("".join(cell.itertext()).strip() or given.keys() & _CONTENT):
                    continue
                self._budgets.cells.spend(
                    len(down) * width // 4
                )  # also for cells that turn out blank
                for place in product(down, range(end - width, end)):
                    column = columns[bisect_right(starts, place[1]) - 1][0] if columns else None
                    default = (attributes(x).get("default-cell-style-name") for x in (row, column))
                    self._put(
                        place, cell, given.get("style-name") or next(filter(None, default), None)
                    )
        shapes = table.iter("{*}text-box", "{*}custom-shape", "{*}rect")
        sheet.drawn_text = ["".join(p.itertext()) for x in shapes for p in x.iterfind("{*}p")]

    def _has_equation(self, cell: Any) -> bool:
        """An equation is a drawing here, which may lie anywhere, whatever cell it is tied to."""
        for drawn in cell.iterfind("{*}frame/{*}object"):
            content = self._document.part(attributes(drawn).get("href", "") + "/content.xml") or b""
            self._budgets.embedded_bytes.spend(len(content))
            if re.search(rb"<(\w+:)?math\b", content) or drawn.find("{*}math") is not None:
                return True
        return False

    def _lines(self, table: Any, kind: str, size: str, hidden: list[range]) -> Iterator[Any]:
        """Each row or column with the numbers that it stands for. Hidden ones are noted."""
        start = 0
        for line, repeats, folded in lines(table, kind):
            style = self._document.properties(f"table-{kind}", attributes(line).get("style-name"))
            span, extent = range(start, start + repeats), points(style.get(size))
            if folded or (extent is not None and extent < 2):
                hidden.append(span)
            yield line, span
            start += repeats

    def _put(self, place: Address, cell: Any, style: str | None) -> None:
        document, given = self._document, attributes(cell)
        look = document.restyled(Look(), "table-cell", style)
        paragraphs = cell.findall("{*}p")
        pieces = [piece for paragraph in paragraphs for piece in self._pieces(paragraph, look)]
        text, shown = "".join(piece for piece, _ in pieces).strip(), None
        is_error = any(value == "error" for value in cell.values())
        value: object = pieces
        if "value" in given and not is_error and given.get("value-type") != "string":
            value = float(given["value"])
            digits = paragraphs and not re.fullmatch("#+", text)  # a column that is too narrow
            shown = Shown(text, is_saved=True, alters=_differs(text, given)) if digits else None
        elif "date-value" in given or "time-value" in given:
            day = given.get("date-value", "")[:10]
            value = datetime.date.fromisoformat(day) if day else datetime.time()
        elif not text and "string-value" in given:
            value, shown = given["string-value"], Shown("" if paragraphs else "@")
        elif not paragraphs and "formula" in given and "value-type" not in given:
            value = "=" + given["formula"].partition("=")[2]
        self._sheet.put(place, value, Style(look, look.ground), shown)
        if any(own.is_unseen and piece.strip() for piece, own in pieces):
            self._sheet.flag(place, UNSEEN)
        elif text and any(variant.is_unseen for variant in self._variants(look, style, text)):
            self._sheet.flag(place, CONDITIONAL)

    def _pieces(self, paragraph: Any, look: Look) -> list[tuple[str, Look]]:
        pieces = self._document.pieces(paragraph, look)
        return [*((text, own) for text, own in pieces if isinstance(text, str)), (" ", Look())]

    def _variants(self, look: Look, style: str | None, text: str) -> Iterator[Look]:
        """The looks that a conditional format or a number format may give to a cell."""
        document = self._document
        number = document.properties("table-cell", style).get("data-style-name")
        yield document.restyled(look, "data", number)
        for family, name in (("table-cell", style), ("data", number)):
            for rule in document.variants(family, name)[:20]:
                for_zero = re.fullmatch(r"[\w-]+\(\)=0", rule.get("condition", ""))
                if not (for_zero and re.search("[1-9]", text)):
                    yield document.restyled(look, family, rule.get("apply-style-name"))


def _differs(text: str, given: dict[str, str]) -> bool:
    """Whether a plain decimal is shown that is not the stored number, rounded."""
    found = re.fullmatch(r"[-−]?([0-9]{1,15}(?:\.[0-9]{1,2}|\.[0-9]{4,20})?)", text)
    return bool(found and abs(float(found[1]) - abs(float(given["value"]))) > 0.51)
