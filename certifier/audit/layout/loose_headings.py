"""A second try for a block in which no heading is plainly that of a value.

A column "LP minimum" beside a column "MNV" is ignored. But where there is no better heading, it is
read as if it were headed "min", and a note tells the user so.
"""

import re

from ...documents import Cell, Row
from ..words.derived import may_be_derived
from ..words.descriptions import read_description
from ..words.footnotes import bare_heading
from ..words.labels import NO_LABEL
from ..words.quantities import has_odd_arguments
from ..words.subjects import may_be_about_something_else
from ..words.terms import INDEX, SHARP, has_balanced_brackets, normalised
from .blocks import Block
from .cells import columns_of, is_empty, is_numeric, label_of, non_empty

_K_FROM_R = re.compile(rf"k[._]\{{?({INDEX})\}}?")  # R writes the heading k=2 as k.2
_BOUND = re.compile(r"(?P<side>lower|upper)?( ?bounds?)?")
_ANY_VALUE = "value"  # the plain heading that does not say which extreme it lists


def with_plain_headings(block: Block, caption: str, *, names_quantity: bool) -> Block | None:
    """The block with plain headings in place of its loose ones, or None if it has none.

    A heading that does not say which extreme it lists, like "Objective", counts only if it is the
    only candidate, and the caption `names_quantity`.
    """
    if not block.header:
        return None
    candidates = {}
    for cell in _unknown_headings_of_numbers(block):
        if heading := plain_heading(cell.text, caption):
            candidates[cell] = heading
    chosen = {cell: heading for cell, heading in candidates.items() if heading != _ANY_VALUE}
    if not chosen and len(candidates) == 1 and names_quantity:
        chosen = candidates
    if not chosen:
        return None
    header = [*block.header[:-1], _reworded(block.header[-1], chosen)]
    return block._replace(header=header, body=[_reworded(row, chosen) for row in block.body])


def plain_heading(heading: str, caption: str) -> str | None:
    """The plain heading that a loose one stands for, or None if it is about something else.

    >>> headings = "LP minimum", "Upper bound", "k.2", "Objective", "Pivots"
    >>> [plain_heading(heading, "Sharp bounds") for heading in headings]
    ['min', 'max', 'k = 2', 'value', None]
    """
    text = normalised(bare_heading(heading))
    if match := _K_FROM_R.fullmatch(text):
        return f"k = {match[1]}"
    if match := _BOUND.fullmatch(text):
        is_sharp = re.search(SHARP, normalised(caption)) or read_description(caption).quantity
        if not is_sharp:
            return None
        return {"lower": "min", "upper": "max", None: _ANY_VALUE}[match["side"]]
    if may_be_derived(text) or may_be_about_something_else(text) or has_odd_arguments(text):
        return None
    if re.search("[0-9]", text) or not has_balanced_brackets(text):
        return None
    return {"MNV": "min", "MPV": "max", None: _ANY_VALUE}.get(read_description(text).quantity)


def _unknown_headings_of_numbers(block: Block) -> list[Cell]:
    """The readable headings that are not understood, and that head a line with numbers."""
    return [
        heading
        for heading, *cells in _headed_lines(block)
        if label_of(heading) == NO_LABEL and not heading.fault and not is_empty(heading)
        if any(map(is_numeric, cells))
    ]


def _headed_lines(block: Block) -> list[list[Cell]]:
    """The columns, or the rows if the header is like "d | 3 | 4". Each starts with its heading."""
    header = block.header[-1]
    corner = next((j for j, cell in enumerate(header) if label_of(cell).axes), 0)
    if all(label_of(cell).has_index for cell in non_empty(header[corner + 1 :])):
        return [row[corner:] for row in block.body if row[corner:]]
    return columns_of([header, *block.body])


def _reworded(row: Row, texts: dict[Cell, str]) -> Row:
    return [cell._replace(text=texts[cell]) if cell in texts else cell for cell in row]
