"""Jupyter notebooks: their Markdown, and the best form of each output. Nothing is run."""

import ast
import json
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import groupby
from typing import Any

from ...files import decode_text
from ...kernel.errors import InputError
from ..model.cells import Budget, Table, Vocabulary
from ..model.tex import embedded_text
from ..sources.kinds import read_as
from ..sources.source import MAX_TEXT_BYTES, Source, parsing
from ..tables.parts import printed_tables, relocated

MAX_PARTS = 3000
_FORMS = {"text/html": "html", "text/markdown": "markdown", "text/latex": "latex"}  # best first
_HEADING = re.compile(r"(#{1,6}) +(.*)|<h([1-6])[^>]*>(.*?)</h[1-6]>")
_UNDERLINED = re.compile(r"(?m)^([^\W\d][^\n|]*)\n(=|-)\2+$")
_OF_TABLE = re.compile(r"(?i)^\W*table\b|^:|[|&]|---|<t[dr]\b")  # its rows or its caption
_NO_PROSE = re.compile(r"(?s)^```.*?(?:^```|\Z)|<!--.*?(?:-->|\Z)", re.MULTILINE)
_POLARS = "<small>shape: ("
_POLARS_EXTRAS = re.compile(r"<tr>(?:<td>[^<]*+</td>)++</tr>(?=</thead>)|&quot;|(?<=<td>)null")
_INTERACTIVE = re.compile(r"dataresource|datagrid|\"type\": ?\"table\"|itables", re.IGNORECASE)


def read(source: Source, vocabulary: Vocabulary) -> list[Table]:
    """The tables of each cell, under the headings and the paragraph before them."""
    with parsing("Jupyter notebook"):
        notebook = json.loads(decode_text(source.data))
        if "cells" not in notebook:
            raise InputError("it is no Jupyter notebook of format 4; open and save it in Jupyter")
        parts = [x for n, cell in enumerate(notebook["cells"], 1) for x in _parts(n, cell)]
    size = sum(len(text) for _, forms in parts for text in forms.values())
    if len(parts) > MAX_PARTS or size > MAX_TEXT_BYTES:
        raise InputError(
            f"it is above the limits of {MAX_PARTS:,} cells and outputs,"
            f" and {MAX_TEXT_BYTES // 2**20} MiB of text"
        )
    tables, budget, prose = [], Budget(), _Prose()
    for place, forms in parts:
        found = list(_best(source, forms, vocabulary))
        budget.spend(sum(len(row) for table in found for row in table.rows))
        for n, table in enumerate(found, start=1):
            own = f"{source.name}: {place}" + (f", table {n}" if len(found) > 1 else "")
            is_next = n == 1 and not table.context
            context = (*table.context, *prose.context(forms, is_next=is_next))
            tables.append(relocated(table, source.name, own)._replace(context=context))
        prose.follow(forms, had_tables=any(len(x.rows) > 1 < len(x.rows[-1]) for x in found))
    return tables


def _parts(number: int, cell: Any) -> Iterator[tuple[str, dict[str, str]]]:
    """The place of a cell or of each of its outputs, with its text in each form."""
    if cell["cell_type"] != "code":
        form = "text/markdown" if cell["cell_type"] == "markdown" else "text/plain"
        yield f"cell {number}", {form: "".join(cell["source"])}
        return
    count = cell.get("execution_count")
    place = f"cell {number}" + (f" (In [{count}])" if isinstance(count, int) else "")
    shown: list[dict[str, str]] = []
    for stream, outputs in groupby(cell.get("outputs", ()), key=lambda output: output.get("name")):
        if stream:  # Jupyter cuts what is printed wherever it was flushed
            shown.append({"text/plain": "".join("".join(x["text"]) for x in outputs)})
        else:
            shown += [_forms(output["data"]) for output in outputs if "data" in output]
    for n, forms in enumerate(shown, start=1):
        yield f"{place}, output" + (f" {n}" if len(shown) > 1 else ""), forms


def _forms(data: dict[str, Any]) -> dict[str, str]:
    forms = {form: "".join(data[form]) for form in (*_FORMS, "text/plain") if form in data}
    if re.fullmatch(r"(['\"]).*\1", text := forms.get("text/plain", "")):  # a string, not printed
        with suppress(ValueError, SyntaxError, RecursionError, TypeError):
            forms["text/plain"] = str(ast.literal_eval(text[:100_000]))
    if _POLARS in forms.get("text/html", ""):  # it adds a row of types, and quotes its texts
        forms["text/html"] = _POLARS_EXTRAS.sub("", forms["text/html"])
    live = json.dumps({form: x for form, x in data.items() if form.startswith("application/")})
    return forms | ({"live": ""} if _INTERACTIVE.search(live) else {})


def _best(source: Source, forms: dict[str, str], vocabulary: Vocabulary) -> list[Table]:
    """The tables of the first form that has any."""
    try:
        for form, reader in _FORMS.items():
            text = forms.get(form, "")
            if text and (tables := read_as(reader, source.with_text(text), vocabulary)):
                return tables
        text = forms.get("text/plain", "").replace("\r\n", "\n")
        text = "\n".join(line.rstrip("\r").rpartition("\r")[2] for line in text.split("\n"))
        if "live" in forms and "\n" not in text:
            raise InputError("it is an interactive table, which is not read; print it as well")
        return printed_tables(source, text, vocabulary)
    except InputError as error:
        return [Table([], source.name, fault=str(error))]


class _Prose:
    """The headings so far, and the last paragraph if no table has come since."""

    def __init__(self) -> None:
        self._headings: dict[int, str] = {}
        self._lead = ""

    def context(self, forms: dict[str, str], *, is_next: bool) -> list[str]:
        """A part that has headings of its own leaves only the higher ones in force."""
        own = min((level for level, _ in _blocks(forms) if level), default=7)
        headings = [text for level, text in reversed(self._headings.items()) if level < own]
        return [*filter(None, [self._lead if is_next and own == 7 else ""]), *headings]

    def follow(self, forms: dict[str, str], *, had_tables: bool) -> None:
        if had_tables:
            self._lead = ""
        for level, text in _blocks(forms):
            if level:
                self._headings = {n: x for n, x in self._headings.items() if n < level}
                self._headings[level] = text
            self._lead = "" if level or (had_tables and _OF_TABLE.search(text)) else text[-400:]


def _blocks(forms: dict[str, str]) -> Iterator[tuple[int, str]]:
    """The headings with their levels, and the paragraphs with level 0."""
    text = forms.get("text/markdown") or forms.get("text/html", "")
    if not forms.keys() - {"text/plain"}:  # a line that was printed as a title
        text = forms.get("text/plain", "").strip()
        text = text if "\n" not in text and not text.startswith("<") else ""
    elif "<table" in text and "text/markdown" not in forms:
        return
    text = _NO_PROSE.sub("\n\n|\n\n", text[-20_000:])
    text = _UNDERLINED.sub(lambda found: f"{'#' if found[2] == '=' else '##'} {found[1]}", text)
    for block in re.split(r"\n\s*\n|(?m:^(#+ .*)$)", text):
        heading = _HEADING.match(block := (block or "").strip())
        level = 0 if not heading else len(heading[1]) if heading[1] else int(heading[3])
        words = (heading[2] or heading[4] or "") if heading else block
        if words := re.sub(r"</?(?!t[dr]\b)\w+[^<>]*>|\*\*|`", "", words).strip():
            yield level, embedded_text(words)
