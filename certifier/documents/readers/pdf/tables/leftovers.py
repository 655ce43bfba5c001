"""Aligned numbers that are in no table, so that none goes unmentioned."""

import re
from collections.abc import Iterator

from ....model.assignments import numeric_assignments
from ....model.cells import MIXED, Cell, Vocabulary
from ....model.spelling import plain
from ..paint.fonts import UNKNOWN
from ..text.phrases import text_of
from ..text.strips import Strip

_LAST_NUMBER = re.compile(rf"(?:^|[ ,;:|=≈])(-? ?{MIXED}?[0-9][0-9./{MIXED}]*)[ ,;|]*$")
_RELATION = re.compile("[=≈≤≥<>]")
_BULLETS = ("•", "◦", "▶", UNKNOWN)
_WORDS = 3  # in a line of a list, at most


def lists_of(strips: list[Strip]) -> Iterator[list[Strip]]:
    """Short lines, one under another, that hold numbers. The line above them comes first."""
    groups: list[list[Strip]] = []
    for strip in strips:
        words = sum(phrase.words for phrase in strip.phrases)
        if words > _WORDS + len(_settings(strip)) and not _values(strip):
            continue
        listed = _number(strip)
        above = next((group for group in groups[::-1][:8] if _is_under(strip, group[-1])), None)
        if above and listed:
            above.append(strip)
        else:
            groups.append([strip])
    for group in groups:
        numbers = {number for strip in group if (number := _number(strip))}
        are_mere = all(len(x.phrases) == 1 and x.phrases[0].text.isdigit() for x in group)
        has_long = any(len(number.strip("-. ")) > 1 for number in numbers)
        if len(numbers) > 1 and has_long and not are_mere:
            yield group


def _is_under(strip: Strip, above: Strip) -> bool:
    return strip.box.overlap(above.box) > 0 and 0.5 < (strip.axis - above.axis) / strip.size < 3


def _values(strip: Strip) -> list[str]:
    """The entries that are numbers, but could not be those of lines, items or equations."""
    texts = (plain(phrase.text) for phrase in strip.phrases if phrase.is_figure)
    return [text for text in texts if text.startswith("-") or "/" in text]


def _settings(strip: Strip) -> list[str]:
    """The numbers in the line of a log, such as "d=7, k=3, time=0.1s", if it has several."""
    line = plain(" ".join(phrase.text for phrase in strip.phrases))
    numbers = [assignment.value for assignment in numeric_assignments(line)]
    return numbers if len(numbers) > 1 else []


def _number(strip: Strip) -> str | None:
    """Those numbers, or such an entry, or else the number at the line's end."""
    if settings := _settings(strip):
        return " ".join(settings)
    match = _LAST_NUMBER.search(plain(strip.phrases[-1].text)[-200:])
    return next(iter(_values(strip)), match[1] if match else None)


def is_equations(strips: list[Strip]) -> bool:
    """Whether each line that holds a number states a relation."""
    return all(_RELATION.search(text_of(strip.phrases)) for strip in strips if _number(strip))


def entries_of(strips: list[Strip], vocabulary: Vocabulary) -> list[list[Cell]] | None:
    """Lines with separators are a grid if a header vouches for the number of their entries."""
    for separator in (r"\s?[;|]\s?", r",\s?", "[ \t]"):
        cells = _split(strips, separator)
        even = len({len(row) for row in cells}) == 1 < len(cells[0])
        heads = [cell.text for cell in cells[0]]
        if even and any(map(vocabulary.names_axis, heads)) and "=" not in heads:
            return cells
    return None


def pieces_of(strips: list[Strip]) -> list[list[Cell]]:
    """The lines, cut at their spaces. Equations are cut only at wide gaps."""
    return _split(strips, "\t" if is_equations(strips) else r"(?<![-−])[ \t]")


def _split(strips: list[Strip], separator: str) -> list[list[Cell]]:
    cells = []
    for i, strip in enumerate(strips, start=1):
        bullet = len(strip.phrases) > 1 and strip.phrases[0].text in _BULLETS
        phrases = strip.phrases[bullet:]
        fault = next((phrase.spelled[1] for phrase in phrases if phrase.spelled[1]), None)
        line = "\t".join(phrase.text for phrase in phrases).strip("| \t")
        texts = enumerate(re.split(rf"{separator}(?![^()]*\))", line), start=1)
        cells.append([Cell(x, f"row {i}, column {j}", fault=fault) for j, x in texts])
    return cells
