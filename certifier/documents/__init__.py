"""From a file to grids of located cells. It knows nothing of volumes.

Each format has a reader, `read(source, vocabulary)`, which is imported only when needed.
"""

import os

from ..files import read_bytes
from .collection import read_folder, read_source
from .model.cells import Table, Vocabulary
from .sources.source import MAX_BYTES, Source

__all__ = ["read_source", "read_tables"]


def read_tables(path: str, name: str, vocabulary: Vocabulary) -> list[Table]:
    """The tables of a file, an archive or a folder, which is called `name` in their locations."""
    if path != "-" and os.path.isdir(path):
        return read_folder(path, name, vocabulary)
    return read_source(Source(name, read_bytes(path, MAX_BYTES)), vocabulary)
