"""The tables in text of no known format, such as notes or the output of a program."""

import re

from ..model.cells import Cell, Table, Vocabulary
from ..sources.kinds import read_as
from ..sources.source import Source
from .typed.delimited import is_tabular
from .typed.printouts import as_plain_table

_MARKUP = {
    "html": r"(?is)<table\b.*</table>",
    "latex": r"(?s)\\begin ?\{\w*(?:tab|array|tblr|matrix).*\\end ?\{[\w*]+\}",
}
_LISTED_VALUE = re.compile(r"(?m)^[^\n]{0,25}[=:\t,;] *[-−]?[0-9][0-9./]* *$")
_MAX_PROSE = 200_000  # characters
_ESCAPE = re.compile(r"\x1b\[[0-9;?]*[A-Za-z]")


def printed_tables(source: Source, text: str, vocabulary: Vocabulary) -> list[Table]:
    """The tables in what a program printed: plain ones, and the source of HTML or LaTeX."""
    text, tables = _ESCAPE.sub("", text).replace("\0", " "), []
    for reader, pattern in _MARKUP.items():
        opening = re.search(pattern.partition(".*")[0], text)
        if opening and (found := re.compile(pattern).match(text, opening.start())):
            tables += read_as(reader, source.with_text(text), vocabulary)
            text = text.replace(found[0], "\n" * found[0].count("\n"))
    text = as_plain_table(text)
    if "\n" in text.strip() and not is_prose(text, vocabulary):
        tables += read_as("delimited", source.with_text(text), vocabulary)
    return tables


def is_prose(text: str, vocabulary: Vocabulary) -> bool:
    """Whether a text, such as a licence or notes, has no rows of numbers and no listed values."""
    if len(text) > _MAX_PROSE or _LISTED_VALUE.search(text):
        return False
    lines = text.split("\n")
    pages = (lines[start : start + 40] for start in range(0, len(lines), 20))
    return not any(is_tabular(page, vocabulary) for page in pages)


def relocated(table: Table, file: str, place: str) -> Table:
    """The table at that place, with each cell at its row and column. A span stays one cell."""
    moved: dict[int, Cell] = {}
    for i, row in enumerate(table.rows, start=1):
        for j, cell in enumerate(row, start=1):
            location = f"{place}, row {i}, column {j}"
            moved.setdefault(id(cell), cell._replace(location=location, file=file, line=None))
    rows = [[moved[id(cell)] for cell in row] for row in table.rows]
    return table._replace(rows=rows, location=place)
