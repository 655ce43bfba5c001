"""Aligned numbers that are in no table, so that none goes unmentioned."""

import re
from collections.abc import Iterator
from itertools import pairwise

from ...model.cells import MIXED, Cell, Vocabulary
from ...model.spelling import plain
from .fonts import UNKNOWN
from .frames import Frame
from .rows import Row
from .runs import Run, lines_of, text_of

_LAST_NUMBER = re.compile(rf"(?:^|[ ,;:|=≈])(-? ?{MIXED}?[0-9][0-9./{MIXED}]*)[ ,;|]*$")
_RELATION = re.compile("[=≈≤≥<>]")
_BULLETS = ("•", "◦", "▶", UNKNOWN)
_WORDS = 3  # in a line of a list, at most


def has_aligned_numbers(frame: Frame) -> bool:
    """Whether numbers stand in a row or a column, other than to count ticks or lines."""
    figures = [run for run in frame.runs if run.is_figure]
    if frame.rows > 1:
        return len(figures) > 2 or (len(figures) == 2 and len(lines_of(figures)) == 1)
    return len(figures) > 2 and not _counts(figures)


def _counts(figures: list[Run]) -> bool:
    try:
        values = [float(plain(run.text)) for run in figures]
    except ValueError:
        return all(re.fullmatch(r"10\^.*|\(.*\)|\[.*\]|[0-9]+[.:]", run.text) for run in figures)
    return len({round(after - before, 6) for before, after in pairwise(values)}) == 1


def lists_of(rows: list[Row]) -> Iterator[list[Row]]:
    """Short lines, one under another, that hold numbers. The line above them comes first."""
    groups: list[list[Row]] = []
    for row in rows:
        if sum(run.words for run in row.runs) > _WORDS and not _values(row):
            continue
        listed = _number(row)
        above = next((group for group in groups[::-1][:8] if _is_under(row, group[-1])), None)
        if above and listed:
            above.append(row)
        else:
            groups.append([row])
    for group in groups:
        numbers = {number for row in group if (number := _number(row))}
        mere = all(len(row.runs) == 1 and row.runs[0].text.isdigit() for row in group)
        if (
            len(numbers) > 1
            and any(len(number.strip("-. ")) > 1 for number in numbers)
            and not mere
        ):
            yield group


def _is_under(row: Row, above: Row) -> bool:
    return row.box.overlap(above.box) > 0 and 0.5 < (row.axis - above.axis) / row.size < 3


def _values(row: Row) -> list[str]:
    """The entries that are numbers, but could not be those of lines, items or equations."""
    texts = (plain(run.text) for run in row.runs if run.is_figure)
    return [text for text in texts if text.startswith("-") or "/" in text]


def _number(row: Row) -> str | None:
    """Such an entry, or else the number at the line's end."""
    match = _LAST_NUMBER.search(plain(row.runs[-1].text)[-200:])
    return next(iter(_values(row)), match[1] if match else None)


def is_equations(rows: list[Row]) -> bool:
    """Whether each line that holds a number states a relation."""
    return all(_RELATION.search(text_of(row.runs)) for row in rows if _number(row))


def entries_of(rows: list[Row], vocabulary: Vocabulary) -> list[list[Cell]] | None:
    """Lines with separators are a grid if a header vouches for the number of their entries."""
    for separator in (r"\s?[;|]\s?", r",\s?", "[ \t]"):
        cells = _split(rows, separator)
        even = len({len(row) for row in cells}) == 1 < len(cells[0])
        if even and any(vocabulary.names_axis(cell.text) for cell in cells[0]):
            return cells
    return None


def pieces_of(rows: list[Row]) -> list[list[Cell]]:
    """The lines, cut at their spaces. Equations are cut only at wide gaps."""
    return _split(rows, "\t" if is_equations(rows) else r"(?<![-−])[ \t]")


def _split(rows: list[Row], separator: str) -> list[list[Cell]]:
    cells = []
    for i, row in enumerate(rows, start=1):
        bullet = len(row.runs) > 1 and row.runs[0].text in _BULLETS
        runs = row.runs[bullet:]
        fault = next((run.spelled[1] for run in runs if run.spelled[1]), None)
        texts = re.split(rf"{separator}(?![^()]*\))", "\t".join(x.text for x in runs).strip("| \t"))
        cells.append(
            [Cell(x, f"row {i}, column {j + 1}", fault=fault) for j, x in enumerate(texts)]
        )
    return cells
