r"""Keys that span several rows, as LaTeX's \multirow and the merged cells of a word processor do.

            MNV   -9/7            k = 1   MNV   -9/7
    k = 1                 -->     k = 1   MPV   2
            MPV   2

Such a key is drawn together with one of its rows, usually the first, but is shown at another
height. So it is first put back into the line of that row, and the columns and rows are found as in
any table. Then it is repeated in the other rows around which it is centred.
"""

from collections import Counter
from itertools import pairwise

from ..text.geometry import Rect, split
from ..text.phrases import Phrase

# A key between two rows takes no room of its own. A subheading there makes the step between them
# twice the usual one, and this limit is halfway.
_LONGEST_STEP_AROUND_KEY = 1.5
_MOST_OFF_CENTRE = 0.5  # ems by which a row may lie beyond the extent that a key's height implies


def with_keys_in_their_rows(lines: list[list[Phrase]]) -> tuple[list[list[Phrase]], set[Phrase]]:
    """Return the lines with each spanning key in that of its own row, and the set of those keys."""
    line_of = {phrase: number for number, line in enumerate(lines) for phrase in line}
    drawn = sorted(line_of, key=lambda phrase: phrase.order)
    row_line_of: dict[Phrase, int] = {}
    for row in split(drawn, _turns_back):
        row_line_of |= _displaced_keys(row, line_of)
    heights = [line[-1].midline for line in lines if not set(line) <= row_line_of.keys()]
    keys = {key for key in row_line_of if _takes_no_room(key, heights)}
    if not keys:
        return lines, keys

    new_lines: list[list[Phrase]] = [[] for _ in lines]
    for phrase in sorted(drawn, key=lambda phrase: phrase.box.left):
        new_lines[row_line_of[phrase] if phrase in keys else line_of[phrase]].append(phrase)
    return [line for line in new_lines if line], keys


def _turns_back(phrase: Phrase, following: Phrase) -> bool:
    return following.box.right <= phrase.box.left


def _displaced_keys(row: list[Phrase], line_of: dict[Phrase, int]) -> dict[Phrase, int]:
    """Return the first cells of a row that are not in its line, each with the number of that line.

    `row` is what was drawn from left to right. Its line is the one with most of its phrases.
    """
    has_cell_of_several_lines = any(a.box.x_overlap(b.box) > 0 for a, b in pairwise(row))
    if has_cell_of_several_lines:
        return {}
    # Of two lines with as many phrases, the one that comes first here is that of the last cell.
    ((own_line, _),) = Counter(line_of[phrase] for phrase in reversed(row)).most_common(1)
    if line_of[row[-1]] != own_line:  # It is the last cell that is displaced, and no key.
        return {}
    return {phrase: own_line for phrase in row if line_of[phrase] != own_line}


def _takes_no_room(key: Phrase, heights: list[float]) -> bool:
    """Tell whether the key is beside a line, or between two that are as close as usual."""
    if any(key.box.top < height < key.box.bottom for height in heights):
        return True
    steps = list(pairwise(heights))
    usual_step = min((lower - upper for upper, lower in steps), default=0)
    return any(
        upper < key.midline < lower and lower - upper < _LONGEST_STEP_AROUND_KEY * usual_step
        for upper, lower in steps
    )


def repeat_spanning_keys(
    rows: list[dict[int, list[Phrase]]], keys: set[Phrase], horizontal_rules: list[Rect]
) -> None:
    """Put each key into the blank cells of its column that it spans. Rows are given by column."""
    heights = [row[max(row)][0].midline for row in rows]
    places = [
        (number, column)
        for number, row in enumerate(rows)
        for column, cell in row.items()
        if cell[0] in keys
    ]
    for number, column in places:
        cell = rows[number][column]
        key = cell[0]
        is_shown_lower = key.midline > heights[number]
        others = range(number + 1, len(rows)) if is_shown_lower else reversed(range(number))
        for other in others:
            is_blank = column not in rows[other]
            if not is_blank or not _spans(key, heights[number], heights[other], horizontal_rules):
                break
            rows[other][column] = cell


def _spans(key: Phrase, own_height: float, other_height: float, rules: list[Rect]) -> bool:
    """Tell whether the cell of a key reaches from the height of its own row to that of another.

    The key is in the middle of its cell, and no rule passes through that.
    """
    reach = 2 * abs(key.midline - own_height) + _MOST_OFF_CENTRE * key.size
    top, bottom = sorted((own_height, other_height))
    is_ruled_off = any(top < rule.top < bottom and rule.x_overlap(key.box) > 0 for rule in rules)
    return bottom - top <= reach and not is_ruled_off
