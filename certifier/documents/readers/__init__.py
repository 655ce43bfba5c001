"""One reader for each format: `read(source, vocabulary)` gives its blocks.

A reader is imported only when it is needed. One that embeds another format calls it from here.
"""

import importlib
from dataclasses import replace

from ...kernel.errors import InputError
from ..model import limits
from ..model.blocks import Block, Group, Place, Unread
from ..model.cells import Vocabulary
from ..sources.archives import ARCHIVES, unpacked_size
from ..sources.kinds import Foreign, kind_of
from ..sources.source import Source, parsing


def read_as(kind: str | Foreign, source: Source, vocabulary: Vocabulary) -> list[Block]:
    """The blocks of a file that is no archive. Whatever goes wrong is an InputError."""
    if isinstance(kind, Foreign):
        raise InputError(kind.refusal)
    reader = importlib.import_module(f".{kind}", __package__)
    with parsing(getattr(reader, "NAME", f"{kind} file")):
        return list(reader.read(source, vocabulary))


def read_embedded(
    outer: Source, path: str, place: Place, vocabulary: Vocabulary, data: bytes | None = None
) -> Block:
    """A file that a document shows at that place. Without `data` it lies beside the document.

    It cannot pull in further files in turn.
    """
    try:
        outer.budgets.embedded_files.spend()
        limits.LAYERS.check(outer.layer + 1)
        file = outer.beside(path) if data is None else replace(outer, name=path, data=data, line=1)
        if file is None:
            raise InputError("there is no such file")
        file = replace(file, fetch=lambda _: None, layer=outer.layer + 1)
        if (kind := kind_of(file)) in ARCHIVES:
            raise InputError("it is an archive")
        outer.budgets.embedded_bytes.spend(unpacked_size(file.data))
        return Group(read_as(kind, file, vocabulary), place)
    except InputError as error:
        return Unread(place, f"cannot read {path}, which may hold tables: {error}")
