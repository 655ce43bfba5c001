"""Whether a grid is a table of volumes, as far as its words and its shape tell."""

from ..documents.model.cells import Table
from ..documents.model.spelling import plain
from ..kernel.errors import InputError
from . import evidence
from .blocks import Block, Line, is_empty, is_numeric, label_of
from .layout import Entry, Layout
from .numbers import numbers_in
from .prose import is_other_topic, mentions_volumes
from .topic import Topic

_NO_VOLUMES = "nothing says that it lists MNV or MPV"
NO_AXES = "it has no d or k in its headers"


def is_lost(table: Table) -> bool:
    """Whether it is a caption about volumes, at which no table was found."""
    caption = table.caption
    return not table.rows and mentions_volumes(caption) and not is_other_topic(caption)


def is_relation(row: Line) -> bool:
    """Whether the row is an equation or an inequality."""
    return any(plain(cell.text).startswith(tuple("=≠≈≤≥<>")) for cell in row)


def is_tabulated(rows: list[Line], table: Table) -> bool:
    """Whether an alignment in mathematics is a table: numbers, under more than a lone letter."""
    cells = [cell for row in rows for cell in row if not is_empty(cell)]
    numbers = sum(bool(cell.fault or numbers_in(plain(cell.text))) for cell in cells)
    if not numbers or 5 * numbers < len(cells) or all(map(is_relation, rows[:2])):
        return False
    top = [label_of(cell) for row in rows[:3] if not is_numeric(row[0]) for cell in row]
    side = [label_of(row[0]) for row in rows]
    axes = {axis for label in top for axis in label.axes}
    axes |= {name for name in "dk" for label in top + side if getattr(label, name)}
    named = evidence.is_introduced(table) or any(label.role == "value" for label in top + side)
    return len(axes) + named > 1


def off_topic(block: Block, topic: Topic, layout: Layout) -> str | None:
    """Why the block is skipped, as far as its words and its header tell."""
    if topic.is_other:
        return "its caption is about something else"
    if not (layout.names_axes or layout.has_numbered_header):
        numbers = any(sum(map(is_numeric, row)) > 1 for row in block.body)
        if (
            numbers
            and topic.says_volume
            and not block.header
            and all(map(is_numeric, block.body[0]))
        ):
            raise InputError("it names a volume, but no row or column is headed d")
        return NO_AXES
    if not topic.is_open or not (layout.names_axes or topic.says_volume or topic.named_nearby):
        return _NO_VOLUMES
    return None


def without_values(entries: list[Entry], topic: Topic, layout: Layout) -> str | None:
    """Why the block is skipped, once its cells have their labels."""
    values = [entry for entry in entries if entry.is_value and entry.is_printed]
    sound = [entry for entry in values if not entry.fault]
    headed = any(layout.is_grid or entry.label.role for entry in sound)
    if not headed and not (topic.says_volume and len(sound) < len(values)):
        if layout.ignored and topic.chosen:
            raise InputError("no column is headed MNV, MPV, volume or value")
        return "no column is headed MNV, MPV, volume or value"
    if not (topic.near_volume or layout.is_grid or any(x.label.quantity for x in sound)):
        return _NO_VOLUMES
    return None
