"""From a file to tables of located cells. It knows nothing of volumes.

sources (bytes and names) -> readers (blocks) -> tables. All three speak in the terms of model.
"""

import os

from .collection import read_folder, read_source
from .model.cells import Table, Vocabulary
from .sources.source import Source, load

__all__ = ["read_source", "read_tables"]


def read_tables(path: str, name: str, vocabulary: Vocabulary) -> list[Table]:
    """The tables of a file, an archive or a folder, which is called `name` in their locations."""
    if path != "-" and os.path.isdir(path):
        return read_folder(path, name, vocabulary)
    return read_source(Source(name, load(path)), vocabulary)
