"""From a file to tables of located cells. It knows nothing of volumes.

sources (bytes and names) -> readers (blocks) -> tables. All three speak in the terms of model.
"""

import os

from .collection import read_folder, read_source
from .model.cells import MIXED, NESTED, OVERLINE, THIN, Cell, Table, Vocabulary, shown
from .model.limits import CELLS
from .model.spelling import DATE_FAULT, is_blank, plain
from .sources.source import Source, load

__all__ = [
    "CELLS",
    "DATE_FAULT",
    "MIXED",
    "NESTED",
    "OVERLINE",
    "THIN",
    "Cell",
    "Table",
    "Vocabulary",
    "is_blank",
    "plain",
    "read_source",
    "read_tables",
    "shown",
]


def read_tables(path: str, name: str, vocabulary: Vocabulary) -> list[Table]:
    """The tables of a file, an archive or a folder, which is called `name` in their locations."""
    if path != "-" and os.path.isdir(path):
        return read_folder(path, name, vocabulary)
    return read_source(Source(name, load(path)), vocabulary)
