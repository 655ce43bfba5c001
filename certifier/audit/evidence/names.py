"""Whether rows that were not read have the name MNV or MPV in a place where it heads numbers.

The name alone is no evidence, since a paper on the subject has it in every other sentence.
"""

import re
from collections import Counter

from ...documents import NESTED, Cell, Row, Table, plain
from ..layout.blocks import Block
from ..layout.cells import cells_of, has_negatives_or_fractions, has_numbers, label_of
from ..layout.topic import Topic
from ..words.derived import is_plainly_derived
from ..words.numbers import number_in
from ..words.quantities import names_quantity
from ..words.subjects import is_about_something_else, mentions_other_measure

# After "MNV(d,k) =", this many numbers make a list of values. Fewer are parts of a formula.
_NUMBERS_IN_A_LIST = 4

# The name must stand within this many characters of the "=" or ":" that introduces a table.
_LONGEST_INTRODUCTION = 80

# In lines that look like prose, the name must stand within this many of the first.
_LINES_SEARCHED_FOR_NAME = 9

# A line holds data if this many of its cells have digits: d, k and a value. A sentence that was
# cut at its commas rarely does.
_CELLS_WITH_DIGITS_IN_DATA = 3

# This many lines that differ only in their numbers were written by a program. Two may be prose.
_LINES_ALIKE_IN_DATA = 3

_NUMBER = re.compile("-?[0-9][0-9./]*")
_INDEX_IN_TEMPLATE = re.compile(r"\b[dkn] ?[=:] ?0|\(0, ?0\)")  # where every number is written 0
_PART_OF_EQUATION = re.compile(r"[=≤≥<>](?! ?[0-9])|\) ?=")  # unlike the "k = 2" of a heading


def is_block_named(block: Block, topic: Topic) -> bool:
    """Whether the name heads the block's numbers, or stands near negatives or fractions."""
    body = cells_of(block.body)
    headings = [cell.text for cell in _possible_headings(block)]
    is_headed = any(names_quantity(text) and not is_plainly_derived(text) for text in headings)
    if (is_headed or topic.is_named_in_caption) and not topic.may_be_something_else:
        return has_numbers(body)
    texts = [topic.sentences.main, *headings, *(cell.text for cell in body)]
    is_mentioned = topic.is_named_in_caption or any(map(names_quantity, texts))
    return is_mentioned and has_negatives_or_fractions(body)


def _possible_headings(block: Block) -> list[Cell]:
    """The header, the first row and the first column."""
    if block.is_log:  # The "MNV" of "MNV d=3 time=0.1" only says what was run.
        return [cell for cell in cells_of(block.header) if not label_of(cell).axes]
    return cells_of(block.header or block.body[:1]) + [row[0] for row in block.rows]


def is_fragment_named(rows: list[Row], table: Table) -> bool:
    """Whether the name heads the numbers of a formula, or of text that is no sure grid."""
    numbers = count_numbers(rows)
    if numbers >= _NUMBERS_IN_A_LIST and is_introduced_by_name(table):
        return True
    is_captioned = names_quantity(table.caption) and not is_about_something_else(table.caption)
    is_headed = any(map(_is_heading_with_name, _cells_outside_equations(rows)))
    return numbers > 0 and (is_captioned or is_headed)


def are_lines_named(rows: list[Row], table: Table) -> bool:
    """Whether rows that all look like prose have the name, and are lines of data after all."""
    if _repeat_a_template_with_name(rows):
        return True
    with_data = [row for row in rows if _count_cells_with_digits(row) >= _CELLS_WITH_DIGITS_IN_DATA]
    texts = [table.caption, *(cell.text for cell in cells_of(rows[:_LINES_SEARCHED_FOR_NAME]))]
    return len(with_data) > 1 and any(map(names_quantity, texts))


def _count_cells_with_digits(row: Row) -> int:
    return sum(bool(re.search("[0-9]", cell.text)) for cell in row)


def _repeat_a_template_with_name(rows: list[Row]) -> bool:
    """Whether several rows are like "the MNV for d = 4 is -9/7", with other numbers in each."""
    templates = Counter(_NUMBER.sub("0", row[0].text) for row in rows)
    for template, count in templates.items():
        if count < _LINES_ALIKE_IN_DATA or not names_quantity(template):
            continue
        has_several_numbers = template.count("0") > 1
        has_value = "0" in _INDEX_IN_TEMPLATE.sub("", template)
        if has_several_numbers and has_value and not mentions_other_measure(template):
            return True
    return False


def is_introduced_by_name(table: Table) -> bool:
    """Whether the text just before the table ends like "MNV(d,k) =" or "the values of MNV:"."""
    if not table.context:
        return False
    ending = table.context[0][-_LONGEST_INTRODUCTION:].rstrip(" ([{")
    return ending.endswith(("=", ":")) and names_quantity(ending)


def count_numbers(rows: list[Row]) -> int:
    """How many cells outside equations are numbers, or may hold some as a nested table does."""
    nested_tables = sum(row[0].text == NESTED for row in rows[1:])
    return sum(map(may_be_number, _cells_outside_equations(rows))) + nested_tables


def may_be_number(cell: Cell) -> bool:
    """Whether the cell is a number, or is unreadable."""
    return bool(cell.fault or number_in(plain(cell.text)))


def is_equation(row: Row) -> bool:
    """Whether the row is a line of an aligned equation or inequality."""
    return any(plain(cell.text).startswith(tuple("=≠≈≤≥<>")) for cell in row)


def _cells_outside_equations(rows: list[Row]) -> list[Cell]:
    return cells_of(row for row in rows if not is_equation(row))


def _is_heading_with_name(cell: Cell) -> bool:
    """Whether the cell is the name and little else."""
    if not names_quantity(cell.text) or _PART_OF_EQUATION.search(plain(cell.text)):
        return False
    return label_of(cell).quantity is not None
