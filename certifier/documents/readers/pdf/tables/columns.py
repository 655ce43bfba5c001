"""The columns of a frame, and the columns in which each of its phrases stands."""

from itertools import groupby, pairwise

from ....model.cells import Vocabulary
from ..text.ink import Rect, Sheet, around
from ..text.phrases import Phrase, joined
from .frames import Frame

Row = dict[int, list[Phrase]]  # by column. A spanning cell is the same list in each of its columns
_WIDEST_SPACE = 3  # ems, in a justified remark


class Columns:
    """`boxes` are the columns, from left to right. `rules` are those that cross the frame."""

    def __init__(self, sheet: Sheet, frame: Frame, vocabulary: Vocabulary) -> None:
        box, self._vocabulary = frame.box, vocabulary
        self.rules = [x for x in sheet.horizontals if x.overlap(box) > 0 and x.distance(box) < 1]
        self._walls = [x for x in sheet.verticals if x.overlap(box) > -1 and x.distance(box) < 0]
        self._frame = box
        self._lines = [joined(x, self._is_remark) if x[0].is_figure else x for x in frame.lines]
        self._top = next((i for i, line in enumerate(self._lines) if self._is_full(line)), 0)
        self.boxes = self._merged(self._found())

    def lines(self) -> list[Row]:
        """The phrases of each line, by their columns."""
        return [self._placed(line, is_upper=i < self._top) for i, line in enumerate(self._lines)]

    def _is_remark(self, left: Phrase, right: Phrase) -> bool:
        """A remark beside the numbers of a row may be justified, with spaces as wide as any gap."""
        is_close = right.box.x0 - left.box.x1 < _WIDEST_SPACE * right.size
        is_heading = self._vocabulary.is_label(left.text) or self._vocabulary.is_key(right.text)
        return is_close and left.words > 0 and right.text[0].isalpha() and not is_heading

    def _is_full(self, line: list[Phrase]) -> bool:
        """Whether it is a row of the body or the lowest of the header, and no group heading."""
        names_axis = len(line) > 1 and any(self._vocabulary.names_axis(x.text) for x in line)
        return names_axis or any(phrase.is_number for phrase in line)

    def _found(self) -> list[Rect]:
        """The fullest lines set the columns. A phrase across several of them is a spanning cell."""
        if all(len(line) == 1 for line in self._lines) and self._lines[-1][0].is_figure:
            return [around([line[0].box for line in self._lines])]
        body = sorted(self._lines[self._top :], key=len, reverse=True)
        fullest = ([phrase.box for phrase in line] for line in body if len(line) == len(body[0]))
        columns = [around(list(boxes)) for boxes in zip(*fullest, strict=True)]
        if any(left.x1 > right.x0 for left, right in pairwise(columns)):
            columns = []
        for line in body + self._lines[: self._top]:
            for phrase in line:
                met = _met(columns, phrase)
                spanning = not phrase.is_number and (len(line) == 1 or line not in body)
                inner = phrase.words > 1 or phrase.box.x0 > min(columns, default=phrase.box).x0
                if not met and not (spanning and columns and inner):
                    columns.append(phrase.box)
                elif len(met) == 1 and not spanning:
                    columns[met[0]] = around([columns[met[0]], phrase.box])
        return sorted(columns)

    def _merged(self, columns: list[Rect]) -> list[Rect]:
        """Entries of one column may be aligned in different ways, and then never share a line.

        A part that could belong to either neighbour is left alone, unless all such parts pair off
        or it all but touches one: a spreadsheet sets numbers flush right and text flush left.
        """
        fit = [self._may_be_one(left, right) for left, right in pairwise(columns)]
        for j, (left, right) in enumerate(pairwise(columns)):
            is_tight = right.x0 - left.x1 < self._lines[self._top][0].size / 2
            fit[j] &= not (is_tight and sum(fit[max(j - 1, 0) : j + 2]) > 1)
        joins: list[bool] = []
        for fits, chain in groupby(fit):
            gaps = len(list(chain))
            joins += [fits and gaps % 2 == 1 and j % 2 == 0 for j in range(gaps)]
        merged = columns[:1]
        for column, is_joined in zip(columns[1:], joins, strict=True):
            merged.append(around([merged.pop(), column]) if is_joined else column)
        return merged

    def _may_be_one(self, left: Rect, right: Rect) -> bool:
        """Whether no wall parts the two, no line uses both, and the header uses one."""
        lines = list(enumerate(self._lines[self._top :]))
        one, other = (
            {i for i, line in lines if any(column.overlap(x.box) > 0 for x in line)}
            for column in (left, right)
        )
        is_walled = any(left.x1 <= wall.x0 <= right.x0 for wall in self._walls)
        return bool(one and other) and not one & other and 0 in one | other and not is_walled

    def _placed(self, line: list[Phrase], *, is_upper: bool) -> Row:
        row: Row = {}
        for phrase in line:
            gaps = [-column.overlap(phrase.box) for column in self.boxes]
            met = self._span(phrase, line, row) if is_upper else []
            met = met or _met(self.boxes, phrase) or [gaps.index(min(gaps))]
            shared = next((row[j] for j in met if j in row), [])
            shared.append(phrase)
            row |= dict.fromkeys(met, shared)
        return row

    def _span(self, phrase: Phrase, line: list[Phrase], taken: Row) -> list[int]:
        """The columns under an upper header: by its own rule, by walls, or else by its centring."""
        if self._is_key(phrase.box) and len(line) > 1:
            return []
        middle, em = phrase.box.middle, phrase.size
        free = {j: x for j, x in enumerate(self.boxes) if j not in taken and not self._is_key(x)}
        extents = [(x.x0, x.x1) for x in self.rules if 0 < x.top - phrase.axis < 1.3 * em]
        if walls := [wall.x0 for wall in self._walls if wall.top < phrase.axis < wall.bottom]:
            left = max((x for x in walls if x < middle), default=self._frame.x0)
            extents.append((left, min((x for x in walls if x > middle), default=self._frame.x1)))
        pairs = ((x.x0, y.x1) for x in free.values() for y in reversed(free.values()))
        extents += [(left, right) for left, right in pairs if abs(left + right - 2 * middle) < em]
        for left, right in extents:
            if [x for x in line if left < x.box.middle < right] == [phrase]:
                return [j for j, column in free.items() if left < column.middle < right]
        return []

    def _is_key(self, box: Rect) -> bool:
        """Whether it is in the first column, or in one that is headed d or k."""
        heads = [phrase for phrase in self._lines[self._top] if box.overlap(phrase.box) > 0]
        is_named = any(self._vocabulary.names_axis(phrase.text) for phrase in heads)
        return is_named or box.overlap(self.boxes[0]) > 0


def _met(columns: list[Rect], phrase: Phrase) -> list[int]:
    return [j for j, column in enumerate(columns) if column.overlap(phrase.box) > 0]
