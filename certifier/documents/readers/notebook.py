"""Jupyter notebooks: their Markdown cells and their saved outputs. Nothing is run.

An output is saved in several forms at once. A data frame, say, is there both as HTML and as plain
text. Only the best form that may hold a table is read, so that no table counts twice.
"""

import ast
import json
import re
from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import Any, NamedTuple

from ...files import decode_text
from ...kernel.errors import InputError
from ..model import limits
from ..model.blocks import Block, Grid, Group, Paragraph, Place, Role, Unread
from ..model.cells import Vocabulary
from ..model.runs import Run
from ..sources.source import Source
from . import read_as

NAME = "Jupyter notebook"

_PLAIN = "text/plain"
# These are the other forms that are read, each with its reader, the best first.
_READERS = {"text/html": "html", "text/markdown": "markdown", "text/latex": "latex"}

_POLARS = "<small>shape: ("  # The library Polars starts the HTML of a frame with this.
_POLARS_EXTRAS = re.compile(
    r"""<tr> (?: <td> [^<]*+ </td> )++ </tr> (?= </thead> )  # the types of the columns
      | &quot;                                               # the quotation marks around a text
      | (?<= <td> ) null                                     # an empty cell
      | <small> .*? </small>                                 # the shape of the frame""",
    re.VERBOSE,
)
_INTERACTIVE_TABLE = re.compile(
    r"dataresource|datagrid|\"type\": ?\"table\"|itables", re.IGNORECASE
)
_STRING_LITERAL = re.compile(r"(['\"]).*\1")
_OBJECT = re.compile(r"\s*\[?<(?!table).*>\]?\s*")  # <Figure size 640x480>
# Python's parser needs much memory, so a string literal of more characters is left as it is.
_LONGEST_LITERAL = 100_000


class _Part(NamedTuple):
    """A Markdown cell, or one output of a code cell."""

    name: str  # This is how a location calls it, as in "cell 3 (In [7]), output 2".
    forms: dict[str, str]  # It has the text of each form, by its media type.
    is_interactive_table: bool = False


def read(source: Source, vocabulary: Vocabulary) -> Iterator[Block]:
    """Yield the blocks of each part. One that cannot be read is reported, and leaves the others."""
    notebook = json.loads(decode_text(source.data))
    if "cells" not in notebook:
        raise InputError("it is no Jupyter notebook of format 4; open and save it in Jupyter")
    parts: list[_Part] = []
    for number, cell in enumerate(notebook["cells"], start=1):
        parts += _parts_of_cell(f"cell {number}", cell)
    limits.NOTEBOOK_PARTS.check(len(parts))
    limits.TEXT.check(sum(len(text) for part in parts for text in part.forms.values()))

    for part in parts:
        place = Place(source.name, part=part.name)
        try:
            for block in _blocks(part, place, source, vocabulary):
                is_other_file = isinstance(block, Group) and block.place.file != source.name
                yield block if is_other_file else block._replace(place=place)
        except InputError as error:
            yield Unread(place, str(error))


def _parts_of_cell(name: str, cell: Any) -> list[_Part]:
    if cell["cell_type"] != "code":
        form = "text/markdown" if cell["cell_type"] == "markdown" else _PLAIN
        return [_Part(name, {form: "".join(cell["source"])})]
    if isinstance(count := cell.get("execution_count"), int):
        name += f" (In [{count}])"
    parts = list(_outputs(f"{name}, output", cell.get("outputs", [])))
    if len(parts) == 1:
        return parts
    return [part._replace(name=f"{part.name} {n}") for n, part in enumerate(parts, start=1)]


def _outputs(name: str, outputs: list[Any]) -> Iterator[_Part]:
    """Yield the outputs of a cell."""
    for are_printed, group in groupby(outputs, key=lambda output: bool(output.get("name"))):
        if are_printed:
            yield from _printed(name, group)
        else:
            yield from (_displayed(name, output["data"]) for output in group if "data" in output)


def _printed(name: str, outputs: Iterable[Any]) -> list[_Part]:
    """Return one part for each stream, such as stdout, from successive outputs that were printed.

    Jupyter cuts a stream wherever it was flushed, and a progress bar on another may come between.
    """
    streams: dict[str, list[str]] = {}
    for output in outputs:
        streams.setdefault(output["name"], []).append("".join(output["text"]))
    return [_Part(name, {_PLAIN: "".join(pieces)}) for pieces in streams.values()]


def _displayed(name: str, data: dict[str, Any]) -> _Part:
    """Return an output that was displayed, and not printed."""
    forms = {form: "".join(data[form]) for form in (*_READERS, _PLAIN) if form in data}
    if _PLAIN in forms:
        forms[_PLAIN] = _unquoted(forms[_PLAIN])
    if _POLARS in forms.get("text/html", ""):
        forms["text/html"] = _POLARS_EXTRAS.sub("", forms["text/html"])
    for_programs = {form: value for form, value in data.items() if form.startswith("application/")}
    return _Part(name, forms, bool(_INTERACTIVE_TABLE.search(json.dumps(for_programs))))


def _unquoted(text: str) -> str:
    r"""Return the content of a string that was displayed as a literal, such as 'd MNV\n4 -9/7'."""
    if len(text) > _LONGEST_LITERAL or not _STRING_LITERAL.fullmatch(text):
        return text
    try:
        return str(ast.literal_eval(text))
    except (ValueError, SyntaxError, RecursionError, TypeError):
        return text


def _blocks(part: _Part, place: Place, source: Source, vocabulary: Vocabulary) -> list[Block]:
    """Return the blocks of the best form that may hold a table, or else of the best with prose."""
    prose: list[Block] = []
    for form, reader in _READERS.items():
        if form in part.forms:
            blocks = read_as(reader, source.part(part.forms[form]), vocabulary)
            if any(map(_may_be_table, blocks)):
                return blocks
            prose = prose or blocks

    text = _as_on_terminal(part.forms.get(_PLAIN, ""))
    printed: list[Block] = [Paragraph([Run(text)], place, Role.CODE)]
    if "\n" in text.strip():
        return printed
    if part.is_interactive_table:
        raise InputError("it is an interactive table, which is not read; print it as well")
    return prose if prose or _OBJECT.fullmatch(text) else printed


def _as_on_terminal(text: str) -> str:
    """Keep what is last written on each line. A progress bar goes back to the line's start."""
    return "\n".join(line.rstrip("\r").rpartition("\r")[2] for line in text.split("\n"))


def _may_be_table(block: Block) -> bool:
    if isinstance(block, Paragraph):
        return block.role is Role.CODE or "&" in block.text
    return isinstance(block, Grid | Group | Unread)
