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
from ..model import limits
from ..model.blocks import Block, Grid, Group, Paragraph, Place, Role, Unread
from ..model.cells import Vocabulary
from ..model.runs import Run
from ..sources.source import Source
from . import read_as

NAME = "Jupyter notebook"
_FORMS = {"text/html": "html", "text/markdown": "markdown", "text/latex": "latex"}  # best first
_POLARS = "<small>shape: ("
_POLARS_EXTRAS = re.compile(
    r"<tr>(?:<td>[^<]*+</td>)++</tr>(?=</thead>)|&quot;|(?<=<td>)null|<small>.*?</small>"
)
_INTERACTIVE = re.compile(r"dataresource|datagrid|\"type\": ?\"table\"|itables", re.IGNORECASE)


def read(source: Source, vocabulary: Vocabulary) -> Iterator[Block]:
    notebook = json.loads(decode_text(source.data))
    if "cells" not in notebook:
        raise InputError("it is no Jupyter notebook of format 4; open and save it in Jupyter")
    parts = [x for n, cell in enumerate(notebook["cells"], 1) for x in _parts(n, cell)]
    limits.NOTEBOOK_PARTS.check(len(parts))
    limits.TEXT.check(sum(len(text) for _, forms in parts for text in forms.values()))
    for name, forms in parts:
        place = Place(source.name, part=name)
        try:
            for block in _best(source, forms, place, vocabulary):
                is_outside = isinstance(block, Group) and block.place.file != source.name
                yield block if is_outside else block._replace(place=place)
        except InputError as error:
            yield Unread(place, str(error))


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


def _best(
    source: Source, forms: dict[str, str], place: Place, vocabulary: Vocabulary
) -> list[Block]:
    """The first form that has more than prose. Failing that, lines of plain text may be a table."""
    prose: list[Block] = []
    for form, reader in _FORMS.items():
        blocks = read_as(reader, source.part(forms[form]), vocabulary) if form in forms else []
        if any(map(_may_be_table, blocks)):
            return blocks
        prose = prose or blocks
    text = forms.get("text/plain", "").replace("\r\n", "\n")
    text = "\n".join(line.rstrip("\r").rpartition("\r")[2] for line in text.split("\n"))
    if "\n" in text.strip():
        return [Paragraph([Run(text)], place, Role.CODE)]
    if "live" in forms:
        raise InputError("it is an interactive table, which is not read; print it as well")
    is_object = bool(re.fullmatch(r"\s*\[?<(?!table).*>\]?\s*", text))  # <Figure size 640x480>
    return prose or ([] if is_object else [Paragraph([Run(text)], place, Role.CODE)])


def _may_be_table(block: Block) -> bool:
    if isinstance(block, Paragraph):
        return block.role is Role.CODE or "&" in block.text
    return isinstance(block, Grid | Group | Unread)
