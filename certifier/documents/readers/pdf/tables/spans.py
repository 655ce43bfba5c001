"""In which columns each phrase of a line stands. A group heading spans several."""

from collections.abc import Iterator

from ....model.cells import Vocabulary
from ..text.geometry import Rect
from ..text.phrases import Phrase
from .columns import Layout, columns_at

# The phrases of a line or of a row, by the position of their column. A cell that spans several
# columns is the very same list in each of them.
PhrasesByColumn = dict[int, list[Phrase]]

# Both in ems.
_FARTHEST_RULE_UNDER_HEADING = 1.3  # from its midline; a lower rule is under the next line
_MOST_OFF_CENTRE = 0.5  # for a heading over its columns, whose entries need not fill them


def place_in_columns(layout: Layout, vocabulary: Vocabulary) -> list[PhrasesByColumn]:
    """Return the phrases of each line of the region by their columns."""
    placed_lines = []
    for position, line in enumerate(layout.group_lines + layout.main_lines):
        placed: PhrasesByColumn = {}
        for phrase in line:
            spanned = []
            if position < len(layout.group_lines):
                spanned = _columns_under(phrase, line, set(placed), layout, vocabulary)
            _put(phrase, spanned or _own_columns(phrase, layout.columns), placed)
        placed_lines.append(placed)
    return placed_lines


def _own_columns(phrase: Phrase, columns: list[Rect]) -> list[int]:
    """Return the columns that the phrase reaches into, or else the nearest one."""
    if reached := columns_at(phrase, columns):
        return reached
    gaps = [column.x_gap(phrase.box) for column in columns]
    return [gaps.index(min(gaps))]


def _put(phrase: Phrase, positions: list[int], placed: PhrasesByColumn) -> None:
    """Put the phrase into those columns. If one of them has a cell already, it joins that cell."""
    cell = next((placed[j] for j in positions if j in placed), [])
    cell.append(phrase)
    for j in positions:
        placed[j] = cell


def _columns_under(
    heading: Phrase, line: list[Phrase], taken: set[int], layout: Layout, vocabulary: Vocabulary
) -> list[int]:
    """Return the columns of values that a group heading spans, or none if that cannot be told."""
    may_be_title = len(line) == 1 and not vocabulary.names_axis(heading.text)
    if not may_be_title and _is_over_keys(heading.box, layout, vocabulary):
        return []
    free = {
        j: column
        for j, column in enumerate(layout.columns)
        if j not in taken and not _is_over_keys(column, layout, vocabulary)
    }
    for left, right in _possible_extents(heading, list(free.values()), layout):
        headings_within = [phrase for phrase in line if left < phrase.box.centre_x < right]
        if headings_within == [heading]:
            return [j for j, column in free.items() if left < column.centre_x < right]
    return []


def _possible_extents(
    heading: Phrase, columns: list[Rect], layout: Layout
) -> Iterator[tuple[float, float]]:
    """Yield where the heading's cell may start and end, the best evidence first.

    That is a rule under it, then the rules on its two sides, and then any series of columns on
    which it is centred.
    """
    centre, em = heading.box.centre_x, heading.size
    for rule in layout.horizontal_rules:
        if 0 < rule.top - heading.midline < _FARTHEST_RULE_UNDER_HEADING * em:
            yield rule.left, rule.right
    if between_rules := _extent_between_rules(heading, layout):
        yield between_rules
    for first in columns:
        for last in reversed(columns):
            if abs((first.left + last.right) / 2 - centre) < _MOST_OFF_CENTRE * em:
                yield first.left, last.right


def _extent_between_rules(heading: Phrase, layout: Layout) -> tuple[float, float] | None:
    xs = [rule.left for rule in layout.vertical_rules if rule.top < heading.midline < rule.bottom]
    if not xs:
        return None
    centre = heading.box.centre_x
    left = max((x for x in xs if x < centre), default=layout.box.left)
    right = min((x for x in xs if x > centre), default=layout.box.right)
    return left, right


def _is_over_keys(box: Rect, layout: Layout, vocabulary: Vocabulary) -> bool:
    """Tell whether the box reaches into the first column, or into one that is headed d or k."""
    if box.x_overlap(layout.columns[0]) > 0:
        return True
    headings = [phrase for phrase in layout.main_lines[0] if box.x_overlap(phrase.box) > 0]
    return any(vocabulary.names_axis(heading.text) for heading in headings)
