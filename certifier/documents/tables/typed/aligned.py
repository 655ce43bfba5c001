"""Plain text whose columns are set off by spaces, as pandas, tabulate and pandoc write."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from itertools import pairwise
from math import inf
from typing import NamedTuple

from ...model import limits
from ...model.assignments import numeric_assignments
from ...model.cells import Vocabulary
from ...model.fields import (
    Line,
    Record,
    field_text,
    flaws_of,
    is_number,
    is_rule,
    makes_sense,
    unwrapped,
)
from ...model.spelling import plain
from ...model.wording import table_label

_WORD = re.compile(  # spaces do not end a word in (0, 1), "a b", $a b$, k = 2 or k \ d
    r"""(?: \( (?:[^()\s]|\ (?!\ )){0,2000}+ \) | "[^"]{0,200}+"
          | \$ [^$]{0,200}+ \$ | ` [^`]{0,200}+ ` | (?<=\w) \ [=\\∖] \ (?=\w) | \S )++""",
    re.VERBOSE | re.ASCII,
)
_PHRASE = re.compile(r"\S+(?: \S+)*", re.ASCII)  # a thin space is part of a word
_MISALIGNED = "its row has blanks, and is not lined up with the others"


class _Span(NamedTuple):
    start: int
    end: int


def spaced(lines: list[Line], vocabulary: Vocabulary) -> list[Record]:
    """Fields between spaces. A line of prose is one field."""
    records: list[Record] = []
    limits.CELLS.check(sum(len(line.text.split()) for line in lines) // 4)  # before the slow part
    lines = [Line(number, text.expandtabs().removesuffix(" \\")) for number, text in lines]
    for group in _groups(lines, vocabulary):
        rows = [line for line, kind in group if kind in ("header", "data")]
        best, least = list[Record](), inf
        for reading in map(list, _readings(group, rows, vocabulary)):
            if (flaws := flaws_of(reading, vocabulary) + _misfits(reading)) < least:
                best, least = reading, flaws
            if not flaws:
                break
        others = [
            Record(line.number, [line.text] if kind == "title" else [])
            for line, kind in group
            if kind in ("title", "gap")
        ]
        records += [Record(group[0][0].number, []), *unwrapped(sorted(best + others, key=_line))]
    return records


def _line(record: Record) -> int:
    return record.line


Group = list[tuple[Line, str]]  # each line with its kind: gap, rule, title, header or data


def _groups(lines: list[Line], vocabulary: Vocabulary) -> Iterator[Group]:
    """The stretches that share their columns."""
    group: Group = []
    has_data, indent = False, 0
    for line, following in zip(lines, [*lines[1:], Line(0, "")], strict=False):
        before = group[-1][1] if group else "gap"
        kind = _kind(line.text, following.text, before, has_data, vocabulary)
        start = len(line.text) - len(line.text.lstrip())
        parted = before in ("gap", "title")
        indented = before == "title" and kind == "data" and start > indent
        if has_data and (kind == "header" or (parted and kind == "rule") or indented):
            yield group
            group, has_data = [], False
        if kind == "data" and (first := _WORD.search(line.text)):
            has_data, indent = True, first.end()
        group.append((line, kind))
    if group:
        yield group


def _kind(text: str, following: str, before: str, has_data: bool, vocabulary: Vocabulary) -> str:
    if not text.strip() or is_rule(text):
        return "rule" if text.strip() else "gap"
    words = _WORD.findall(text)
    numbers = sum(map(is_number, words))
    unknown = sum(not makes_sense(word, vocabulary) for word in words)
    spread = bool(re.search(r"[^\s.:?!]\s\s+\S", text))
    if _is_log_line(text) or (table_label(text) and not spread):
        return "title"
    heads = any(vocabulary.names_axis(field_text(word)) for word in words[: 9 if spread else 2])
    if heads and not is_number(words[0]) and len(_flush_right(text, [following])) > 2:
        return "header"
    if not spread and 2 * unknown > len(words) + 1 + 2 * heads:
        return "title"
    if heads and (spread or not has_data or not is_number(words[0])):
        return "header"
    if numbers and (spread or is_number(words[0]) or not unknown or 2 * numbers > len(words)):
        return "data"
    if spread:
        return "data" if before == "data" else "header"
    if len(text) - len(text.lstrip()) > len(following.rstrip()) > 0:
        return "header"  # it stands over a column that the next line leaves blank
    if before == "data" and len(text) - len(text.lstrip()) > 4:
        return "data"  # the rest of a wrapped cell
    below = _WORD.findall(following)
    like_row = len(below) == len(words) > 1 and all(map(is_number, below))
    ruled = is_rule(following) and len(following.split()) > 1
    own = not vocabulary.is_subject(text) or not (unknown or vocabulary.is_label(text))
    return "header" if ruled or (like_row and own) else "title"


def _is_log_line(text: str) -> bool:
    """Whether it gives values to three different names, as "d = 4  k = 2  MNV = -1" does."""
    if "=" not in text:
        return False
    assignments = numeric_assignments(plain(text))
    names = [each.name.split()[-1] for each in assignments if each.sign == "="]
    return len(set(names)) == len(names) > 2


def _readings(group: Group, rows: list[Line], vocabulary: Vocabulary) -> Iterator[Iterator[Record]]:
    """The ways to cut the rows into fields, the most trusted first."""
    rules = [re.finditer(r"[^\s+]+", line.text) for line, kind in group if kind == "rule"]
    ruled = max(([_Span(*match.span()) for match in rule] for rule in rules), key=len, default=[])
    data = [line for line, kind in group if kind == "data"]
    header = [line for line, kind in group if kind == "header"]
    if len(ruled) > 1:
        yield _by_position(rows, ruled, header, vocabulary)
    top = _fullest(header).text
    if len(flush := _flush_right(top, [line.text for line in data])) > 2:
        yield _by_position(rows, flush, header, vocabulary)
        headings = (_WORD.findall(top[start:end]) for start, end in flush)
        may_be_two = any(x[1:] and all(map(vocabulary.is_label, x)) for x in headings)
        body = list(_by_position(data, flush, [], vocabulary))
        if len(header) == 1 and not may_be_two and not flaws_of(body, vocabulary):
            return  # a heading that is not understood is no reason to cut it otherwise
    if any("  " in line.text for line in rows):
        for field in (_PHRASE, _WORD):
            yield _by_position(rows, _columns(data, header, field), header, vocabulary)
    for field in (_PHRASE, _WORD):
        yield _by_count(rows, field, vocabulary)


def _flush_right(header: str, rows: list[str]) -> list[_Span]:
    """The columns, if each number under the header ends where a heading does, as in R and pandas.

    What stands to the left of the header, such as the numbers of the rows, is one more column.
    """
    headings, indent = {x.end() for x in _WORD.finditer(header)}, len(header) - len(header.lstrip())
    words = [word for row in rows for word in _WORD.finditer(row)]
    left = [word.end() for word in words if word.end() <= indent]
    ends = {x.end() for x in words if x.end() in headings or (x.end() > indent and is_number(x[0]))}
    if len(ends) < 2 or not ends <= headings or max(headings) not in ends:
        return []
    return [_Span(*edges) for edges in pairwise(sorted({0, max(left, default=0), *ends}))]


def _by_count(rows: list[Line], field: re.Pattern[str], vocabulary: Vocabulary) -> Iterator[Record]:
    full = 0
    for number, text in rows:
        words = field.findall(text)
        short = 1 < len(words) < full and not vocabulary.names_axis(words[0])
        full = full if short else max(len(words), full * (len(words) < 2))
        yield Record(number, words, _MISALIGNED if short else None)


def _columns(data: list[Line], header: list[Line], field: re.Pattern[str]) -> list[_Span]:
    """The stretches that the data covers, and those of headings with no data below them."""
    columns: list[_Span] = []
    for start, end in sorted({m.span() for line in data for m in field.finditer(line.text)}):
        if columns and start <= columns[-1].end:
            columns[-1] = _Span(columns[-1].start, max(end, columns[-1].end))
        else:
            columns.append(_Span(start, end))
    for match in _PHRASE.finditer(_fullest(header).text):
        hit = _touched(columns, *match.span())
        if len(hit) < 2:
            edges = [*match.span(), *(edge for j in hit for edge in columns[j])]
            columns[hit.start : hit.stop] = [_Span(min(edges), max(edges))]
    return columns


def _fullest(header: list[Line]) -> Line:
    return max(header[::-1], key=lambda x: len(_WORD.findall(x.text)), default=Line(0, ""))


def _touched(columns: list[_Span], start: int, end: int) -> range:
    first = bisect_right(columns, start, key=lambda column: column.end)
    return range(first, bisect_left(columns, end, key=lambda column: column.start))


def _by_position(
    rows: list[Line], columns: list[_Span], header: list[Line], vocabulary: Vocabulary
) -> Iterator[Record]:
    """Each word goes to the column that it touches. A heading above others may span several."""
    upper = set(header) - {_fullest(header)}
    for line in rows:
        fields, fault = [""] * len(columns), None
        for phrase in _PHRASE.finditer(line.text):
            reach, words = _touched(columns, *phrase.span()), _placed(phrase, columns)
            if line in upper and len(reach) != 1 and not _are_labels(words, vocabulary):
                around = range(max(reach.start - 1, 0), min(reach.start + 1, len(columns)))
                words = dict.fromkeys(reach or around, phrase[0])
            if not words or any(fields[j] for j in words):
                fault = _MISALIGNED
            for j, word in words.items():
                fields[j] = word
        yield Record(line.number, _WORD.findall(line.text) if fault else fields, fault)


def _placed(phrase: re.Match[str], columns: list[_Span]) -> dict[int, str]:
    """The words of a phrase by column, or none if one of them lies across two."""
    reach = _touched(columns, *phrase.span())
    if len(reach) < 2:
        return dict.fromkeys(reach, phrase[0])
    placed, j = dict[int, str](), reach.start
    for word in _WORD.finditer(phrase.string, *phrase.span()):
        if len(hit := _touched(columns, *word.span())) > 1:
            return {}
        j = hit.start if hit else j
        placed[j] = f"{placed.get(j, '')} {word[0]}".lstrip()
    return placed


def _are_labels(words: dict[int, str], vocabulary: Vocabulary) -> bool:
    whole = " ".join(words.values())
    distinct = all(vocabulary.is_key(x) or x.isupper() or is_number(x) for x in words.values())
    return bool(words) and (distinct or not vocabulary.is_label(whole))


def _misfits(records: list[Record]) -> int:
    """The columns after the first that have no heading, and the rows that were not cut at all."""
    width = max((len(record.fields) for record in records), default=0)
    heads = [record.fields for record in records[:2]][: max(len(records) - 1, 1)]
    headed = {j for fields in heads[:1] for j, field in enumerate(fields) if field}
    headed |= {j for f in heads if not is_number("".join(f[:1])) for j, x in enumerate(f) if x}
    uncut = sum(len(record.fields) == 1 and " " in record.fields[0] for record in records[:100])
    return len({*range(1, width)} - headed) + uncut
