"""A library that finds the tables in a document. It knows nothing of volumes.

A file, an archive or a folder comes in. Out go its tables, each with its caption and with the place
of every cell. For example, the file `paper.md` with the lines

    Table 1: Volumes

    | d | MNV |
    |---|-----|
    | 4 | -1  |

gives one `Table` with the caption "Table 1: Volumes" and two rows. Its last `Cell` has the text
"-1" and the location "paper.md:5". What cannot be read goes out as a `Table` too, with the reason.

The work has three stages, which all use the types in `model`:

1. `sources` gets the bytes of a file, and tells its format.
2. `readers` turns each format into the same few blocks, such as paragraphs and grids.
3. `tables` finds the tables among those blocks, and gives them their captions.

`collection` runs the stages on each file of a folder or an archive. The names below are the whole
interface: the rest of the package imports nothing from the modules inside.
"""

import os

from .collection import read_folder, read_source
from .model.assignments import Assignment, leading_assignments, numeric_assignments
from .model.cells import MIXED, NESTED, OVERLINE, THIN, Cell, Row, Table, Vocabulary, shown
from .model.limits import CELLS
from .model.spelling import DATE_FAULT, is_blank, plain
from .model.wording import table_label, without_table_label
from .sources.source import Source, load

__all__ = [
    "CELLS",
    "DATE_FAULT",
    "MIXED",
    "NESTED",
    "OVERLINE",
    "THIN",
    "Assignment",
    "Cell",
    "Row",
    "Source",
    "Table",
    "Vocabulary",
    "is_blank",
    "leading_assignments",
    "load",
    "numeric_assignments",
    "plain",
    "read_source",
    "read_tables",
    "shown",
    "table_label",
    "without_table_label",
]


def read_tables(path: str, name: str, vocabulary: Vocabulary) -> list[Table]:
    """Return the tables of a file, an archive or a folder. Their locations call it `name`."""
    if path != "-" and os.path.isdir(path):
        return read_folder(path, name, vocabulary)
    return read_source(Source(name, load(path)), vocabulary)
