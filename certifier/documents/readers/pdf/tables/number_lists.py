"""Lists of numbers that are in no region, so that no aligned numbers go unmentioned.

Their lines are single phrases or have few numbers, as in the log of a program or in typed CSV:

    d=4, k=1, MNV=-9/7          five: -32/13          d,MNV
    d=5, k=1, MNV=-32/13        six: -75/16           4,-9/7
"""

import re

from ....model.assignments import numeric_assignments
from ....model.cells import MIXED, Cell, Row, Vocabulary
from ....model.spelling import plain
from ..paint.fonts import UNKNOWN
from ..text.lines import TextLine
from ..text.phrases import first_fault, text_of

_MOST_WORDS_IN_ITEM = 3  # A line with more words before its number is a sentence.
# In ems. The next item is further down than a script, and no further than after an empty line.
_STEPS_BETWEEN_ITEMS = (0.5, 3)
_LISTS_LOOKED_BACK = 8  # No page has more lists side by side, so older ones have ended.

_NUMBER_AT_END = re.compile(
    rf"""(?: ^ | [ ,;:|=≈] )                                        # five:
         (?P<number> -? [ ]? {MIXED}? [0-9] [0-9./{MIXED}]* )       # -32/13
         [ ,;|]* $
    """,
    re.VERBOSE,
)
_RELATION = re.compile("[=≈≤≥<>]")
_BULLETS = ("•", "◦", "▶", UNKNOWN)

# What may part the entries of a line, in which a tab stands for the gap between two phrases.
_SEPARATORS_OF_TYPED_TABLE = (r"\s?[;|]\s?", r",\s?", "[ \t]")
_SPACE_NOT_AFTER_MINUS = r"(?<![-−])[ \t]"
_NOT_WITHIN_PARENTHESES = r"(?![^()]*\))"


def find_number_lists(lines: list[TextLine]) -> list[list[TextLine]]:
    """Return the series of short lines with numbers. Each may start with a line without any."""
    series: list[list[TextLine]] = []
    for line in filter(_may_be_item, lines):
        recent = reversed(series[-_LISTS_LOOKED_BACK:])
        above = next((items for items in recent if _is_next_under(line, items[-1])), None)
        if above and _number_in(line):
            above.append(line)
        else:
            series.append([line])
    return list(filter(_lists_values, series))


def _may_be_item(line: TextLine) -> bool:
    word_count = sum(phrase.word_count for phrase in line.phrases)
    is_short = word_count <= _MOST_WORDS_IN_ITEM + len(_assigned_numbers(line))
    return is_short or bool(_negatives_and_fractions(line))


def _is_next_under(line: TextLine, above: TextLine) -> bool:
    shortest, longest = _STEPS_BETWEEN_ITEMS
    step = (line.midline - above.midline) / line.size
    return shortest < step < longest and line.box.x_overlap(above.box) > 0


def _lists_values(lines: list[TextLine]) -> bool:
    """Tell whether the lines have different numbers, and not just digits or numbers of lines."""
    numbers = {number for number in map(_number_in, lines) if number}
    if len(numbers) <= 1:
        return False
    are_single_digits = all(len(number.strip("-. ")) <= 1 for number in numbers)
    only_count = all(line.is_one_phrase and line.phrases[0].text.isdigit() for line in lines)
    return not are_single_digits and not only_count


def _number_in(line: TextLine) -> str | None:
    """Return the number that the line lists, or its several assigned numbers, or None."""
    if assigned := _assigned_numbers(line):
        return " ".join(assigned)
    if values := _negatives_and_fractions(line):
        return values[0]
    at_end = _NUMBER_AT_END.search(plain(line.phrases[-1].text))
    return at_end["number"] if at_end else None


def _negatives_and_fractions(line: TextLine) -> list[str]:
    """Return the phrases that are numbers, but cannot be those of lines, items or equations."""
    texts = (plain(phrase.text) for phrase in line.phrases if phrase.is_numeric)
    return [text for text in texts if text.startswith("-") or "/" in text]


def _assigned_numbers(line: TextLine) -> list[str]:
    """Return the numbers in the line of a log, such as "d=7, k=3", if it has more than one."""
    assignments = numeric_assignments(plain(" ".join(phrase.text for phrase in line.phrases)))
    # An interval or a vector, as in "B = [0, 1]", belongs to a formula rather than to a log.
    numbers = [x.value for x in assignments if not x.value.startswith(("(", "["))]
    return numbers if len(numbers) > 1 else []


def are_equations(lines: list[TextLine]) -> bool:
    """Tell whether each line with a number states a relation."""
    return all(_RELATION.search(text_of(line.phrases)) for line in lines if _number_in(line))


def as_typed_table(lines: list[TextLine], vocabulary: Vocabulary) -> list[Row] | None:
    """Return the lines as a table, if one separator cuts them alike under a header like "d,k"."""
    for separator in _SEPARATORS_OF_TYPED_TABLE:
        rows = _cut(lines, separator)
        headings = [cell.text for cell in rows[0]]
        is_rectangle = len(headings) > 1 and all(len(row) == len(headings) for row in rows)
        if is_rectangle and any(map(vocabulary.names_axis, headings)) and "=" not in headings:
            return rows
    return None


def as_pieces(lines: list[TextLine]) -> list[Row]:
    """Return the lines, cut at their spaces. Equations are cut only between their phrases."""
    return _cut(lines, "\t" if are_equations(lines) else _SPACE_NOT_AFTER_MINUS)


def _cut(lines: list[TextLine], separator: str) -> list[Row]:
    rows = []
    for row_number, line in enumerate(lines, start=1):
        has_bullet = not line.is_one_phrase and line.phrases[0].text in _BULLETS
        phrases = line.phrases[1:] if has_bullet else line.phrases
        fault = first_fault(phrases)
        text = "\t".join(phrase.text for phrase in phrases).strip("| \t")
        entries = enumerate(re.split(separator + _NOT_WITHIN_PARENTHESES, text), start=1)
        rows.append([Cell(x, f"row {row_number}, column {j}", fault=fault) for j, x in entries])
    return rows
