"""Tables that no markup betrays: lines, items or boxes of numbers, one after another."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby

from ..model.assignments import numeric_assignments
from ..model.blocks import Paragraph, Place, Role
from ..model.cells import Table, Vocabulary
from ..model.fields import field_text, is_number, makes_sense
from ..model.spelling import plain
from .found import Found, Item

_LEAST = 3  # lines with numbers; fewer are an equation, or the end of a sentence
_LONGEST = 2000  # characters of such a line
_UNREAD = "its numbers stand in lines or boxes, but form no sure table"
_BULLET = re.compile(r"^[\s*•|+]*(- +(?=\D|$)|(?<=\* )- +)*")
_KEY = re.compile(r"^[^\W\d]=")  # the start of d=5


def leftovers_in(items: Iterable[Item], vocabulary: Vocabulary) -> Iterator[Found]:
    """Each stretch of lines that hold nothing but numbers, their names, or a heading for them."""
    lines = (line for item in items for line in _lines(item, vocabulary))
    for has_fields, group in groupby(lines, key=lambda line: line is not None):
        stretch = [line for line in group if line] if has_fields else []
        numbered = [fields for _, fields in stretch if re.search("[0-9]", fields[0][-9:])]
        if len(numbered) >= _LEAST and any(field[1:] for fields in numbered for field in fields):
            rows = [[place.cell(field) for field in fields] for place, fields in stretch]
            start = stretch[0][0]
            yield Found(Table(rows, str(start), skip_reason=_UNREAD), start, "typed table")


def _lines(item: Item, vocabulary: Vocabulary) -> Iterator[tuple[Place, list[str]] | None]:
    """The fields of each line, or None for what ends a stretch.

    The labels of a drawing may name a quantity beside its ticks, so they are no headings.
    """
    if not isinstance(item, Paragraph) or item.role in (Role.HEADING, Role.PROSE):
        yield None
        return
    for i, line in enumerate(item.text.split("\n")):
        if text := _BULLET.sub("", line[:_LONGEST]).strip():
            fields = _numbers(text if item.in_tex else field_text(text))
            fields = fields or _statement(text, vocabulary)
            may_head = item.role is not Role.LABEL and len(text) < 20 and not item.in_tex
            if not fields and may_head and makes_sense(text, vocabulary):
                fields = [field_text(text)]
            yield (item.place.below(i), fields) if fields else None


def _statement(text: str, vocabulary: Vocabulary) -> list[str]:
    """The line, if it only gives a value of the subject with both its keys: MNV(4,3) = -1/3."""
    if "=" not in text or len(text) > 200 or not vocabulary.is_subject(text):
        return []
    text = plain(field_text(text))
    assignments = numeric_assignments(text)
    names = [each.name for each in assignments if each.sign == "="]
    is_bare = re.findall(r"[^\W\d]+", text) == [re.sub(r"[\W\d]", "", name) for name in names]
    return [text] if is_bare and len(re.findall(r"[0-9][0-9./]*", text)) > 2 else []


def _numbers(text: str) -> list[str]:
    """Its numbers, if it has nothing else.

    >>> _numbers("d = 5: -3/2, -0,25.")
    ['d=5', '-3/2', '-0,25.']
    """
    if re.search(r"[^\W\d]{2}", text):
        return []
    text = re.sub(r" ?(=) ?|(-) ", r"\1\2", plain(text))
    fields = [field for field in re.split(r"[ ;:|]|,(?![0-9])", text) if field]
    return fields if all(is_number(_KEY.sub("", field)) for field in fields) else []
