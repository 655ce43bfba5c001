"""Where the columns of a region are.

                k = 1         k = 2          a line of group headings
          d   MNV   MPV     MNV   MPV        the main lines: the lowest of the header,
          4  -9/7    2      -1     1         and those of the body

The main lines with the most phrases set the columns, and the other phrases widen them or add more.
"""

from itertools import groupby, pairwise, takewhile
from typing import NamedTuple

from ....model.cells import Vocabulary
from ..text.geometry import UNNOTICEABLE, Rect, around
from ..text.phrases import Phrase, box_of, join_neighbours
from ..text.upright import UprightPage
from .regions import MOST_HEADER_ROWS, Region
from .spanning_keys import with_keys_in_their_rows

# In ems. A remark in a narrow column may be justified, with spaces up to this wide.
_WIDEST_SPACE_IN_REMARK = 3
# In ems. A spreadsheet leaves less between a number and the text in the next cell.
_TIGHT_GAP = 0.5


class Layout(NamedTuple):
    """A region with its lines, its columns from left to right, and the rules that cross it."""

    box: Rect
    group_lines: list[list[Phrase]]
    main_lines: list[list[Phrase]]
    columns: list[Rect]
    horizontal_rules: list[Rect]
    vertical_rules: list[Rect]
    spanning_keys: set[Phrase]


def find_layout(region: Region, page: UprightPage, vocabulary: Vocabulary) -> Layout:
    box = region.box
    horizontal_rules = [
        rule
        for rule in page.horizontal_rules
        if rule.x_overlap(box) > 0 and rule.y_gap(box) < UNNOTICEABLE
    ]
    vertical_rules = [
        rule
        for rule in page.vertical_rules
        if rule.x_gap(box) < UNNOTICEABLE and rule.y_gap(box) < 0
    ]
    lines, spanning_keys = with_keys_in_their_rows(region.lines)
    lines = [_with_remarks_joined(line, vocabulary) for line in lines]
    lines = _with_key_headings_lowered(lines, vocabulary)
    first_main = next((i for i, line in enumerate(lines) if _is_main(line, vocabulary)), 0)
    group_lines, main_lines = lines[:first_main], lines[first_main:]
    columns = _with_halves_joined(_columns_of(group_lines, main_lines), main_lines, vertical_rules)
    return Layout(
        box, group_lines, main_lines, columns, horizontal_rules, vertical_rules, spanning_keys
    )


def columns_at(phrase: Phrase, columns: list[Rect]) -> list[int]:
    """Return the positions of the columns that the phrase reaches into."""
    return [j for j, column in enumerate(columns) if column.x_overlap(phrase.box) > 0]


def _with_remarks_joined(line: list[Phrase], vocabulary: Vocabulary) -> list[Phrase]:
    """Join the words of a remark in a row of the body, whose spaces may be as wide as any gap."""

    def are_one_remark(left: Phrase, right: Phrase) -> bool:
        is_close = right.box.left - left.box.right < _WIDEST_SPACE_IN_REMARK * right.size
        if not (is_close and left.word_count and right.text[0].isalpha()):
            return False
        return not vocabulary.is_label(left.text) and not vocabulary.is_key(right.text)

    return join_neighbours(line, are_one_remark) if line[0].is_numeric else line


def _with_key_headings_lowered(
    lines: list[list[Phrase]], vocabulary: Vocabulary
) -> list[list[Phrase]]:
    """Move the headings of the keys to the lowest line of the header, wherever in it they stand.

    They span the next line if it is blank under them, has more headings than their own line, and
    has room for them, as the rows of the body show:

        d     Order k                     Order k
            1    2    3     -->     d   1    2    3
    """
    for number, (line, below) in enumerate(pairwise(lines[:MOST_HEADER_ROWS])):
        key_headings = list(takewhile(lambda phrase: vocabulary.names_axis(phrase.text), line))
        over_blanks = [x for x in key_headings if x.box.right < below[0].box.left]
        if not over_blanks:
            continue
        others = line[len(over_blanks) :]
        lowest = over_blanks + below
        column_count = max(map(len, lines[number + 2 :]), default=0)
        if len(below) <= max(len(others), 1) or len(lowest) > column_count:
            break
        header = [others, lowest] if others else [lowest]
        return lines[:number] + header + lines[number + 2 :]
    return lines


def _is_main(line: list[Phrase], vocabulary: Vocabulary) -> bool:
    """Tell whether the line has a number, or has the heading of the keys among others."""
    if any(phrase.is_number for phrase in line):
        return True
    return len(line) > 1 and any(vocabulary.names_axis(phrase.text) for phrase in line)


def _columns_of(group_lines: list[list[Phrase]], main_lines: list[list[Phrase]]) -> list[Rect]:
    lines = group_lines + main_lines
    if all(len(line) == 1 for line in lines) and lines[-1][0].is_numeric:
        return [box_of(line[0] for line in lines)]
    fullest_first = sorted(main_lines, key=len, reverse=True)
    columns = _columns_of_fullest(fullest_first)
    for line in fullest_first:
        for phrase in line:
            _make_room(columns, phrase, may_span=len(line) == 1 and not phrase.is_number)
    for line in group_lines:
        for phrase in line:
            _make_room(columns, phrase, may_span=True)
    return sorted(columns)


def _columns_of_fullest(fullest_first: list[list[Phrase]]) -> list[Rect]:
    """Take the nth phrases of all the fullest lines for one column, if the columns stay apart."""
    fullest = [line for line in fullest_first if len(line) == len(fullest_first[0])]
    columns = [box_of(phrases) for phrases in zip(*fullest, strict=True)]
    are_apart = all(left.right <= right.left for left, right in pairwise(columns))
    return columns if are_apart else []


def _make_room(columns: list[Rect], phrase: Phrase, *, may_span: bool) -> None:
    """Widen the one column that the phrase reaches into, or add a column if it reaches none.

    A title or a group heading `may_span` columns, and then says nothing of where they are. But one
    word to the left of all columns heads a column of its own.
    """
    reached = columns_at(phrase, columns)
    if may_span and columns:
        is_leftmost_word = phrase.word_count <= 1 and phrase.box.left <= min(columns).left
        if reached or not is_leftmost_word:
            return
    match reached:
        case []:
            columns.append(phrase.box)
        case [only]:
            columns[only] = around([columns[only], phrase.box])


def _with_halves_joined(
    columns: list[Rect], main_lines: list[list[Phrase]], vertical_rules: list[Rect]
) -> list[Rect]:
    """Join two neighbours that are the halves of one column.

    A spreadsheet sets text flush left and numbers flush right, so one column may look like two:

        | MNV       |
        | -1/3      |
        |       -37 |
    """
    # Each of these lists has an entry for each gap between two columns.
    may_close = [
        _may_be_halves(left, right, main_lines, vertical_rules) for left, right in pairwise(columns)
    ]
    widths = [right.left - left.right for left, right in pairwise(columns)]
    # Where a half could join either neighbour, the one that it almost touches is another cell's.
    for gap, width in enumerate(widths):
        has_rival = sum(may_close[max(gap - 1, 0) : gap + 2]) > 1
        if has_rival and width < _TIGHT_GAP * main_lines[0][0].size:
            may_close[gap] = False

    joined = columns[:1]
    for column, is_closed in zip(columns[1:], _paired_off(may_close), strict=True):
        if is_closed:
            joined[-1] = around([joined[-1], column])
        else:
            joined.append(column)
    return joined


def _may_be_halves(
    left: Rect, right: Rect, main_lines: list[list[Phrase]], vertical_rules: list[Rect]
) -> bool:
    """Tell whether no rule parts the two, no line uses both, and the first line uses one."""
    if any(left.right <= rule.left <= right.left for rule in vertical_rules):
        return False
    using_left, using_right = _lines_using(left, main_lines), _lines_using(right, main_lines)
    if not using_left or not using_right:
        return False
    return using_left.isdisjoint(using_right) and 0 in using_left | using_right


def _lines_using(column: Rect, lines: list[list[Phrase]]) -> set[int]:
    return {
        position
        for position, line in enumerate(lines)
        if any(column.x_overlap(phrase.box) > 0 for phrase in line)
    }


def _paired_off(may_close: list[bool]) -> list[bool]:
    """Choose the gaps to close. In a row of halves, each must find a partner, or else none does.

    >>> _paired_off([True, True, True]), _paired_off([True, True])
    ([True, False, True], [False, False])
    """
    closed: list[bool] = []
    for are_possible, gaps in groupby(may_close):
        gap_count = len(list(gaps))
        all_find_partners = are_possible and gap_count % 2 == 1
        closed += [all_find_partners and gap % 2 == 0 for gap in range(gap_count)]
    return closed
