"""How far a table reaches above and below the lines that are known to be its own.

A table grows by one line at a time. The line at its edge and the next line beyond are compared:
is that a further row, or a header, or is it prose, a caption or too far away?
"""

from enum import Enum, auto
from itertools import pairwise

from ..text.geometry import UNNOTICEABLE, Rect, around
from ..text.lines import Lines, TextLine

# Distances in ems. A step goes from one midline to the next, and a gap is the white between.
LONGEST_STEP_BETWEEN_ROWS = 5  # Rows of displayed fractions, generously spaced, take about 3.
_SEARCH_DISTANCE = 9  # beyond the edge; it has room for a subheading and the row after it
_WIDEST_OFFSET_IN_LONE_COLUMN = 8  # Its heading may be flush left, and its numbers flush right.
_WIDEST_UNEVEN_GAP = 2.4  # An empty line leaves 1.4, and the space around a float is more.
_WIDEST_GAP_TO_HEADER = 3.5  # A header may be set further off, by rules or an empty row.
_WIDEST_GAP_IN_CELL = 1  # between two lines of one cell
_WIDEST_GAP_IN_TEXT = 0.5  # between two lines that are set as one text, such as a caption
CLEAR_DIFFERENCE = 0.2  # between two gaps; less is the usual play of the spacing

# Multiples of the table's usual step, which is the longest between its last few lines.
_LINES_FOR_USUAL_STEP = 4
_LONGEST_EVEN_STEP = 1.2
_LONGEST_STEP_OVER_RULE = 1.5  # A rule between two rows adds a little room. More ends the table.
_FEWEST_ROWS_FOR_USUAL_STEP = 3  # With fewer rows, the rule may be that under the header.
_MOST_LINES_OF_SUBHEADING = 3


class Direction(Enum):
    """The way in which a table grows."""

    DOWN = auto()
    UP = auto()


def grown(box: Rect, lines: Lines, obstacles: list[Rect]) -> Rect:
    """Return the box with all the lines that adjoin it. Each may widen it to reach further ones."""
    previous = None
    while box != previous:
        previous = box
        for direction in Direction:
            while extension := next_extension(box, lines, direction):
                larger = around([box, extension])
                if any(larger.meets(obstacle) for obstacle in obstacles):
                    break
                box = larger
    return box


def next_extension(box: Rect, lines: Lines, direction: Direction) -> Rect | None:
    """Return the box of the lines with which the table goes on, or None if it ends here."""
    own = lines.within(box)
    if direction is Direction.UP:
        own.reverse()
    beyond = _lines_beyond(box, own, lines, direction) if own else []
    if not beyond:
        return None
    line, *further = beyond
    candidate = _Candidate(line, box, own, direction)
    if candidate.is_wrapped_line() or candidate.heads_lone_column():
        return line.box
    if line.is_prose or candidate.is_too_far() or candidate.ends_caption(further):
        return None
    if candidate.is_row() or candidate.is_header():
        return line.box
    for after in further[:_MOST_LINES_OF_SUBHEADING]:
        if after.is_body_row or after.is_prose or after.mentions_key:
            return around([line.box, after.box]) if candidate.is_subheading(after) else None
    return None


def _lines_beyond(
    box: Rect, own: list[TextLine], lines: Lines, direction: Direction
) -> list[TextLine]:
    """Return the lines under or over the box, the nearest first."""
    em = own[-1].size
    if all(line.is_one_phrase for line in own):
        box = box.widened(_WIDEST_OFFSET_IN_LONE_COLUMN * em)
    distance = _SEARCH_DISTANCE * em
    if direction is Direction.DOWN:
        return lines.within(box._replace(top=box.bottom, bottom=box.bottom + distance))
    return lines.within(box._replace(top=box.top - distance, bottom=box.top))[::-1]


class _Candidate:
    """The next `line` beyond a table. The table's `own` lines are in order towards that line."""

    def __init__(
        self, line: TextLine, box: Rect, own: list[TextLine], direction: Direction
    ) -> None:
        self._line = line
        self._box = box
        self._own = own
        self._is_below = direction is Direction.DOWN
        self._edge = own[-1]
        self._em = self._edge.size
        self._gap = line.box.y_gap(box) / self._em
        self._step = self._step_between(line, self._edge)
        last_steps = (self._step_between(*pair) for pair in pairwise(own[-_LINES_FOR_USUAL_STEP:]))
        self._usual_step = max(last_steps, default=0)

    def _step_between(self, one: TextLine, other: TextLine) -> float:
        return abs(one.midline - other.midline) / self._em

    def _gap_to(self, other: TextLine) -> float:
        return self._line.box.y_gap(other.box) / self._em

    def _is_evenly_spaced(self) -> bool:
        if not self._usual_step:
            return self._step < LONGEST_STEP_BETWEEN_ROWS
        return self._step < _LONGEST_EVEN_STEP * self._usual_step

    def is_wrapped_line(self) -> bool:
        """Tell whether it is a further line of some cells, since it was drawn amid the table."""
        orders = [phrase.order for line in self._own for phrase in line.phrases]
        is_drawn_amid = min(orders) < self._line.order < max(orders)
        is_close = self._gap < _WIDEST_GAP_IN_CELL
        return is_drawn_amid and is_close and any(line.is_body_row for line in self._own)

    def heads_lone_column(self) -> bool:
        """Tell whether it is a key such as "k = 4" over one column, whose first cells may be blank.

        That is how the last column of a spreadsheet looks if it did not fit on the page before.
        """
        line = self._line
        if self._is_below or not all(own.is_lone_number for own in self._own):
            return False
        return line.is_one_phrase and line.mentions_key and not line.is_prose

    def is_too_far(self) -> bool:
        ends_with_rule = self._is_below and self._box.bottom > self._edge.box.bottom + UNNOTICEABLE
        has_body = sum(line.is_body_row for line in self._own) >= _FEWEST_ROWS_FOR_USUAL_STEP
        if ends_with_rule and has_body and self._step > _LONGEST_STEP_OVER_RULE * self._usual_step:
            return True
        widest_gap = _WIDEST_GAP_TO_HEADER if self._line.has_known_heading else _WIDEST_UNEVEN_GAP
        return self._gap >= widest_gap and not self._is_evenly_spaced()

    def ends_caption(self, further: list[TextLine]) -> bool:
        """Tell whether it is the short last line of a text above, being clearly nearer to that."""
        if self._is_below or not self._line.is_one_phrase or not further:
            return False
        above = further[0]
        widest_gap = min(self._gap - CLEAR_DIFFERENCE, _WIDEST_GAP_IN_TEXT)
        return above.is_prose and self._gap_to(above) < widest_gap

    def is_row(self) -> bool:
        """Tell whether it is a row of the body, even one with a single number or with words."""
        line, edge = self._line, self._edge
        if line.is_body_row:
            return True
        if not line.numeric_count or not self._is_evenly_spaced():
            return False
        if line.is_lone_number and self._step < _WIDEST_UNEVEN_GAP:
            return True
        return self._is_below and edge.is_body_row and _are_aligned(edge, line)

    def is_header(self) -> bool:
        line = self._line
        if line.is_header_row:
            return True
        if line.is_title:
            return False
        if self._is_below:  # It may be a further row of the header, or head a further block.
            return line.has_known_heading and not line.is_one_phrase
        if line.has_known_heading:
            return True
        is_row_of_words = not line.is_one_phrase and not line.numeric_count
        return is_row_of_words and not any(own.is_header_row for own in self._own)

    def is_subheading(self, after: TextLine) -> bool:
        """Tell whether it stands between two rows of one body, which are the edge and `after`."""
        if not (after.is_body_row and self._edge.is_body_row):
            return False
        if max(self._gap, self._gap_to(after)) >= _WIDEST_UNEVEN_GAP:
            return False
        lower_row = after if self._is_below else self._edge
        if lower_row.names_axis:  # A new table starts there.
            return False
        # Right under a header, it may be the first line of a row whose cells have several.
        starts_row = self._is_below and self._gap_to(after) < _WIDEST_GAP_IN_TEXT
        return (starts_row and self._edge.is_header_row) or _are_aligned(self._edge, after)


def _are_aligned(one: TextLine, other: TextLine) -> bool:
    """Tell whether each phrase of one line stands over or under that of the other."""
    if len(one.phrases) != len(other.phrases):
        return False
    pairs = zip(one.phrases, other.phrases, strict=True)
    return all(phrase.box.x_overlap(other_phrase.box) > 0 for phrase, other_phrase in pairs)
