"""The second stage: one reader for each format turns a file into blocks.

A `Source` comes in, and the blocks of `model.blocks` go out, in reading order. For the HTML

    <h1>Results</h1> <table><tr><td>4<td>-9/7</table>

those are a `Paragraph` with the role HEADING, and a `Grid` with one row of two boxes. The same
table in LaTeX or in Word gives the same blocks, so later stages know nothing of formats.

A reader is a module with a function `read(source, vocabulary)`, and with a `NAME` for messages. It
is imported only when it is needed. It leaves out the text that is surely hidden. Where markup that
it does not follow may hide or change some text, it gives that run a doubt.
"""

import importlib
from dataclasses import replace

from ...kernel.errors import InputError
from ..model import limits
from ..model.blocks import Block, Group, Place, Unread
from ..model.cells import Vocabulary
from ..sources.archives import ARCHIVES, unpacked_size
from ..sources.kinds import Foreign, Kind, kind_of
from ..sources.source import Source, fetch_nothing, parsing


def read_as(kind: Kind, source: Source, vocabulary: Vocabulary) -> list[Block]:
    """Return the blocks of a file that is no archive. Whatever goes wrong is an InputError."""
    if isinstance(kind, Foreign):
        raise InputError(kind.refusal)
    reader = importlib.import_module(f".{kind}", __package__)
    with parsing(getattr(reader, "NAME", f"{kind} file")):
        return list(reader.read(source, vocabulary))


def read_embedded(
    outer: Source, path: str, place: Place, vocabulary: Vocabulary, data: bytes | None = None
) -> Block:
    """Return the content of a file that a document shows at this place, as one block.

    Without `data`, the file lies beside the document. It cannot reach further files in turn.
    """
    try:
        outer.budgets.embedded_files.spend()
        limits.LAYERS.check(outer.layer + 1)
        file = outer.beside(path) if data is None else replace(outer, name=path, data=data, line=1)
        if file is None:
            raise InputError("there is no such file")
        file = replace(file, fetch=fetch_nothing, layer=outer.layer + 1)
        kind = kind_of(file)
        if kind in ARCHIVES:
            raise InputError("it is an archive")
        outer.budgets.embedded_bytes.spend(unpacked_size(file.data))
        return Group(read_as(kind, file, vocabulary), place)
    except InputError as error:
        return Unread(place, f"cannot read {path}, which may hold tables: {error}")
