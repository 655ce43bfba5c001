r"""Numbers in successive lines, items or boxes, which no markup and no header makes a table.

    \item d = 3: -4/5
    \item d = 4: -9/7
    \item d = 5: -32/13

They are listed as skipped, with their fields, so that they do not go unmentioned.
"""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ..model.assignments import numeric_assignments
from ..model.blocks import Paragraph, Place, Role
from ..model.cells import Table, Vocabulary
from ..model.fields import field_text, is_number, makes_sense
from ..model.limits import LONGEST_LINE, LONGEST_PHRASE
from ..model.spelling import has_digit, plain
from .found import Found, Item

_FEWEST_LINES = 3  # Fewer lines with numbers are an equation, or the end of a sentence.
_LONGEST_HEADING = 19  # A heading among them is as short as "minimal volume".
_NUMBERS_IN_STATEMENT = 3  # These are two keys and a value, as in MNV(4,3) = -1/3.
_SKIP_REASON = "its numbers stand in lines or boxes, but form no sure table"

_BULLETS = re.compile(
    r"""^ [\s*•|+]*
        (?: -\ + (?= \D | $ )   # A dash before a digit is a minus sign,
          | (?<= \*\  ) -\ +    # except in the "* - 3" of a list table in reStructuredText.
        )*""",
    re.VERBOSE,
)
_SEPARATOR = re.compile(r"[ ;:|]|,(?![0-9])")  # The comma of -0,25 separates nothing.
_KEY_NAME = re.compile(r"^[^\W\d]=")  # the start of d=5


class _Line(NamedTuple):
    """A line's fields. One without fields is prose, and ends a series of lines."""

    place: Place
    fields: list[str]


def loose_numbers_in(items: Iterable[Item], vocabulary: Vocabulary) -> Iterator[Found]:
    """Yield a skipped table for each series of lines that hold only numbers and their names."""
    for lines in _series(items, vocabulary):
        with_numbers = [line for line in lines if has_digit(line.fields[0])]
        if len(with_numbers) >= _FEWEST_LINES and not _are_single_digits(with_numbers):
            rows = [[line.place.cell(field) for field in line.fields] for line in lines]
            start = lines[0].place
            yield Found(Table(rows, str(start), skip_reason=_SKIP_REASON), start, "typed table")


def _are_single_digits(lines: list[_Line]) -> bool:
    """Tell whether the lines only count something, as the labels of a drawing often do."""
    return all(len(field) <= 1 for line in lines for field in line.fields)


def _series(items: Iterable[Item], vocabulary: Vocabulary) -> Iterator[list[_Line]]:
    """Yield the lines with fields, cut wherever anything else stands between them."""
    series: list[_Line] = []
    for item in items:
        if not isinstance(item, Paragraph) or item.role in (Role.HEADING, Role.PROSE):
            yield series
            series = []
            continue
        for line in _lines(item, vocabulary):
            if line.fields:
                series.append(line)
            else:
                yield series
                series = []
    yield series


def _lines(paragraph: Paragraph, vocabulary: Vocabulary) -> Iterator[_Line]:
    """Yield the lines of a paragraph that are not blank."""
    for offset, line in enumerate(paragraph.text.split("\n")):
        if text := _BULLETS.sub("", line[:LONGEST_LINE]).strip():
            yield _Line(paragraph.place.below(offset), _fields(text, paragraph, vocabulary))


def _fields(text: str, paragraph: Paragraph, vocabulary: Vocabulary) -> list[str]:
    """Return the fields of a line of numbers, a statement or a heading, and none for prose."""
    if numbers := _numbers(text if paragraph.in_tex else field_text(text)):
        return numbers
    if statement := _bare_statement(text, vocabulary):
        return [statement]
    # The labels of a drawing may name a quantity beside its ticks, so they are no headings.
    may_be_heading = paragraph.role is not Role.ITEM and not paragraph.in_tex
    if may_be_heading and len(text) <= _LONGEST_HEADING and makes_sense(text, vocabulary):
        return [field_text(text)]
    return []


def _numbers(text: str) -> list[str]:
    """Return the numbers of a line, each with its one-letter name, if it has nothing else.

    >>> _numbers("d = 5: -3/2, -0,25.")
    ['d=5', '-3/2', '-0,25.']
    """
    if re.search(r"[^\W\d]{2}", text):
        return []
    text = re.sub(" ?= ?", "=", plain(text)).replace("- ", "-")
    fields = [field for field in _SEPARATOR.split(text) if field]
    return fields if all(is_number(_KEY_NAME.sub("", field)) for field in fields) else []


def _bare_statement(text: str, vocabulary: Vocabulary) -> str:
    """Return the line if it only gives a value of the subject, as "MNV(4,3) = -1/3" does."""
    if "=" not in text or len(text) > LONGEST_PHRASE or not vocabulary.is_subject(text):
        return ""
    text = plain(field_text(text))
    assigned = [each.name for each in numeric_assignments(text) if each.sign == "="]
    names = [re.sub(r"[\W\d]", "", name) for name in assigned]
    has_other_words = re.findall(r"[^\W\d]+", text) != names
    numbers = re.findall(r"[0-9][0-9./]*", text)
    return text if not has_other_words and len(numbers) >= _NUMBERS_IN_STATEMENT else ""
