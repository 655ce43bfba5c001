"""Whether cells are a table of volumes, as far as their words and their shape tell."""

import re
from collections import Counter

from ...documents import NESTED, Cell, Table, plain
from ..layout.blocks import Block, Row, is_empty, is_numeric, label_of, look_like_volumes
from ..layout.entries import Entry, Layout
from ..layout.topic import Topic
from ..words.labels import is_derived
from ..words.numbers import numbers_in
from ..words.prose import OTHER_SUBJECT, is_other_topic, names_volume
from .values import evidence_in, has_numbers, mostly_fit

_NO_VOLUMES = "nothing says that it lists MNV or MPV"
_INDEX = re.compile(r"\b[dkn] ?[=:] ?0|\(0, ?0\)")  # in a line whose numbers are all spelled 0
_NO_VALUES = "no column is headed MNV, MPV, volume or value"


def off_topic(block: Block, topic: Topic, layout: Layout) -> str | None:
    """Why the block is left, as far as its words and its header tell."""
    if topic.is_other:
        return "its caption is about something else"
    if not (layout.names_axes or layout.has_numbered_header):
        return "it has no d or k in its headers"
    rows = block.header + block.body
    is_open = topic.is_open or (topic.has_quantity and evidence_in(rows, named=False))
    if not is_open or not (layout.names_axes or topic.says_volume or topic.named_nearby):
        return _NO_VOLUMES
    return None


def without_values(entries: list[Entry], topic: Topic, layout: Layout) -> str | None:
    """Why the block is left, once its cells have their labels."""
    values = [entry for entry in entries if entry.is_value and entry.is_printed]
    is_faulty = topic.says_volume and any(entry.fault for entry in values)
    if not has_headed_values(entries, layout) and not is_faulty:
        return _NO_VALUES
    if not (topic.near_volume or layout.is_grid or topic.has_quantity):
        return _NO_VOLUMES
    return None


def has_headed_values(entries: list[Entry], layout: Layout) -> bool:
    sound = (x for x in entries if x.is_value and x.is_printed and not x.fault)
    return any(layout.is_grid or entry.label.role for entry in sound)


def resemble_volumes(entries: list[Entry], topic: Topic) -> bool:
    """Whether the values are negative although called volumes, or mostly fit their d."""
    values = [(x.cell, x.label.d) for x in entries if x.is_value and x.is_printed]
    negative = any(is_numeric(cell) and plain(cell.text)[0] == "-" for cell, _ in values)
    is_likely = topic.near_volume or any(entry.label.k for entry in entries)
    return (negative and topic.says_volume) or (is_likely and mostly_fit(values))


def is_tabulated(rows: list[Row], table: Table) -> bool:
    """Whether an alignment in mathematics is a table: numbers, under more than a lone letter."""
    cells = [cell for row in rows for cell in row if not is_empty(cell)]
    numbers = sum(map(_is_number, cells))
    if not numbers or 5 * numbers < len(cells) or all(map(_is_relation, rows[:2])):
        return False
    top = [label_of(cell) for row in rows[:3] if not is_numeric(row[0]) for cell in row]
    side = [label_of(row[0]) for row in rows]
    axes = {axis for label in top for axis in label.axes}
    axes |= {name for name in "dk" for label in top + side if getattr(label, name)}
    named = _is_introduced(table) or any(label.role == "value" for label in top + side)
    return len(axes) + named > 1


def block_is_named(block: Block, topic: Topic) -> bool:
    """A name like MNV counts beside any numbers if it heads them, and else beside likely ones."""
    rows = block.header + block.body
    body = [cell for row in block.body for cell in row]
    headings = [x.text for row in (*block.header, rows[0]) for x in row] + [x[0].text for x in rows]
    if block.is_log:  # the first name in "MNV d=3 time=0.1" only says what was run
        headings = [x.text for row in block.header for x in row if not label_of(x).axes]
    headed = any(names_volume(text) and not is_derived(text) for text in headings)
    if (headed or topic.named_in_caption) and not topic.may_be_other:
        return has_numbers(body)
    texts = [topic.caption, *headings, *(cell.text for cell in body)]
    return (topic.named_in_caption or any(map(names_volume, texts))) and look_like_volumes(body)


def leftover_is_named(rows: list[Row], table: Table) -> bool:
    """A leftover or a formula may well speak of MNV. Only a heading or a caption counts."""
    numbers = count_numbers(rows)
    captioned = names_volume(table.caption) and not is_other_topic(table.caption)
    headed = any(_heads_volumes(cell) for row in rows if not _is_relation(row) for cell in row)
    return (numbers > 0 and (captioned or headed)) or (numbers > 3 and _is_introduced(table))


def lines_are_named(rows: list[Row], table: Table) -> bool:
    """Whether rows that all look like titles name MNV, and are records after all.

    Then several of them have cells of digits, or they read alike but for their numbers.
    """
    texts = [table.caption, *(cell.text for row in rows[:9] for cell in row)]
    crowded = sum(sum(bool(re.search("[0-9]", x.text)) for x in row) > 2 for row in rows)
    shapes = Counter(re.sub("-?[0-9][0-9./]*", "0", row[0].text) for row in rows)
    repeated = (x for x, n in shapes.items() if n > 2 and x.count("0") > 1 and names_volume(x))
    alike = any("0" in _INDEX.sub("", x) and not OTHER_SUBJECT.search(x) for x in repeated)
    return alike or (crowded > 1 and any(map(names_volume, texts)))


def count_numbers(rows: list[Row]) -> int:
    """How many cells outside equations are numbers, or may hold some."""
    cells = (cell for row in rows if not _is_relation(row) for cell in row)
    return sum(map(_is_number, cells)) + sum(row[0].text == NESTED for row in rows[1:])


def _is_number(cell: Cell) -> bool:
    return bool(cell.fault or numbers_in(plain(cell.text)))


def _is_relation(row: Row) -> bool:
    """Whether the row is an equation or an inequality."""
    return any(plain(cell.text).startswith(tuple("=≠≈≤≥<>")) for cell in row)


def _heads_volumes(cell: Cell) -> bool:
    """Whether the cell is a name like MNV and little else, rather than a part of an equation."""
    if not names_volume(cell.text) or re.search(r"[=≤≥<>](?! ?[0-9])|\) ?=", plain(cell.text)):
        return False
    return label_of(cell).quantity is not None


def _is_introduced(table: Table) -> bool:
    """Whether the text just before it ends like "MNV(d,k) =" or "the values of MNV:"."""
    lead = "".join(table.context[:1])[-80:].rstrip(" ([{")
    return lead.endswith(("=", ":")) and names_volume(lead)
