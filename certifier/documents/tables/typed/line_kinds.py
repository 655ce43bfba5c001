"""What each line is, in text whose columns are set off by spaces.

    Results for k = 2      PROSE
                           BLANK
     d    min volume       HEADER
    --    ----------       RULE
     4            -1       DATA

Spaces part the words of a sentence too, so the columns cannot be found until prose is set aside.
"""

import re
from enum import Enum, auto
from typing import NamedTuple

from ...model.assignments import numeric_assignments
from ...model.cells import Vocabulary
from ...model.fields import field_text, is_number, is_rule, makes_sense
from ...model.spelling import plain
from ...model.wording import table_label
from .columns import WORD, flush_right, indent_of

# Two columns may line up by chance, but this many that are flush right show a table.
FEWEST_FLUSH_COLUMNS = 3
# The line of a log gives d, k and a value. A header such as "d = 4   k = 2" has fewer names.
_FEWEST_LOG_FIELDS = 3
# The heading of the keys, such as "d", is among the first words of a header. Without wide gaps it
# must be among the very first, because a sentence may mention d too.
_AXIS_AMONG_FIRST = 2
_AXIS_AMONG_FIRST_WITH_GAPS = 9
# A header may have unknown words too. So an axis such as "d" outweighs this many more of them.
_BONUS_FOR_AXIS = 2
# The rest of a wrapped cell is indented by more than this, which a paragraph or a list is not.
_DEEPEST_PROSE_INDENT = 4

_WIDE_GAP = re.compile(r"[^\s.:?!]\s\s+\S")  # Two spaces after a sentence are no gap.


class LineKind(Enum):
    BLANK = auto()
    RULE = auto()
    PROSE = auto()  # It may be a title, a sentence or the line of a log.
    HEADER = auto()
    DATA = auto()


class Surroundings(NamedTuple):
    """What is known of the lines around a line."""

    kind_above: LineKind
    text_below: str
    has_data_above: bool  # Some earlier line of the same table is data.


class _Evidence(NamedTuple):
    """What the words of a line show."""

    words: list[str]
    numbers: int
    unknown: int  # So many of the words are no numbers, no labels and no blanks.
    has_wide_gap: bool
    names_axis: bool

    @property
    def starts_with_number(self) -> bool:
        return is_number(self.words[0])


def kind_of_line(text: str, around: Surroundings, vocabulary: Vocabulary) -> LineKind:
    """Return the kind of a line. The first rule that fits decides."""
    if not text.strip():
        return LineKind.BLANK
    if is_rule(text):
        return LineKind.RULE
    line = _evidence(text, vocabulary)
    if _is_log_line(text) or (table_label(text) and not line.has_wide_gap):
        return LineKind.PROSE
    if _heads_flush_columns(text, line, around):
        return LineKind.HEADER
    if _is_sentence(line):
        return LineKind.PROSE
    if _is_header_with_axis(line, around):
        return LineKind.HEADER
    if _is_row_of_numbers(line):
        return LineKind.DATA
    if line.has_wide_gap:
        return LineKind.DATA if around.kind_above is LineKind.DATA else LineKind.HEADER
    return _kind_of_few_words(text, line, around, vocabulary)


def _evidence(text: str, vocabulary: Vocabulary) -> _Evidence:
    words = WORD.findall(text)
    has_wide_gap = bool(_WIDE_GAP.search(text))
    first = words[: _AXIS_AMONG_FIRST_WITH_GAPS if has_wide_gap else _AXIS_AMONG_FIRST]
    return _Evidence(
        words=words,
        numbers=sum(map(is_number, words)),
        unknown=sum(not makes_sense(word, vocabulary) for word in words),
        has_wide_gap=has_wide_gap,
        names_axis=any(vocabulary.names_axis(field_text(word)) for word in first),
    )


def _is_log_line(text: str) -> bool:
    """Tell whether a line gives values to several different names: "d = 4  k = 2  MNV = -1"."""
    if "=" not in text:
        return False
    assignments = numeric_assignments(plain(text))
    names = [each.name.split()[-1] for each in assignments if each.sign == "="]
    return len(names) >= _FEWEST_LOG_FIELDS and len(set(names)) == len(names)


def _heads_flush_columns(text: str, line: _Evidence, around: Surroundings) -> bool:
    """Tell whether the numbers below end where the line's words do, however unknown those are."""
    if not line.names_axis or line.starts_with_number:
        return False
    return len(flush_right(text, [around.text_below])) >= FEWEST_FLUSH_COLUMNS


def _is_sentence(line: _Evidence) -> bool:
    """Tell whether the unknown words of a line without gaps clearly outnumber the others."""
    known = len(line.words) - line.unknown
    if line.names_axis:
        known += _BONUS_FOR_AXIS
    return not line.has_wide_gap and line.unknown > known + 1


def _is_header_with_axis(line: _Evidence, around: Surroundings) -> bool:
    """Tell whether a line names an axis. Among data, "4 d" may be a row that says four days."""
    may_be_row = around.has_data_above and line.starts_with_number and not line.has_wide_gap
    return line.names_axis and not may_be_row


def _is_row_of_numbers(line: _Evidence) -> bool:
    if not line.numbers:
        return False
    is_mostly_numbers = line.numbers > len(line.words) - line.numbers
    return line.has_wide_gap or line.starts_with_number or not line.unknown or is_mostly_numbers


def _kind_of_few_words(
    text: str, line: _Evidence, around: Surroundings, vocabulary: Vocabulary
) -> LineKind:
    """Decide by its neighbours on a line such as "min volume", whose own words do not tell."""
    below = around.text_below
    if indent_of(text) > len(below.rstrip()) > 0:
        return LineKind.HEADER  # It stands over a column that the next line leaves blank.
    if around.kind_above is LineKind.DATA and indent_of(text) > _DEEPEST_PROSE_INDENT:
        return LineKind.DATA  # It is the rest of a wrapped cell.
    if is_rule(below) and len(below.split()) > 1:
        return LineKind.HEADER  # A rule with a piece for each column underlines it.
    if _has_number_under_each_word(line, below) and not _is_title(text, line, vocabulary):
        return LineKind.HEADER
    return LineKind.PROSE


def _has_number_under_each_word(line: _Evidence, below: str) -> bool:
    words_below = WORD.findall(below)
    return len(words_below) == len(line.words) > 1 and all(map(is_number, words_below))


def _is_title(text: str, line: _Evidence, vocabulary: Vocabulary) -> bool:
    """Tell whether the words name the subject together, as "Minimal volume" does."""
    return vocabulary.is_subject(text) and (line.unknown > 0 or vocabulary.is_label(text))
