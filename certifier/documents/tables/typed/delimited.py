"""Text: CSV, TSV, and tables that are drawn or lined up. Each paragraph may have its own style."""

import csv
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import groupby, islice

from ....kernel.errors import InputError
from ...model import limits
from ...model.blocks import Place
from ...model.cells import Table, Vocabulary
from ...model.fields import (
    SAMPLE,
    Line,
    Record,
    field_text,
    has_bars,
    is_number,
    is_rule,
    makes_sense,
)
from ...model.limits import Budget
from ...model.spelling import plain
from .aligned import spaced
from .barred import barred
from .paragraphs import tables_in
from .printouts import untruncated

_BARRED, _SPACED = "|", " "
_STYLES = ("\t", ";", ",", _BARRED, _SPACED)
_STYLING = re.compile(r"\x1b\[(?![0-9;]*\b8[;m])[0-9;]*m")  # of a terminal; 8 would hide the text
_ARRAY_ROW = re.compile(r"(?m)^ *\[[-+\[\]0-9.e ]+\]$")  # as NumPy prints it
_MAX_QUOTED = 4  # lines that a quoted field may span
_MAX_STYLED = 500  # paragraphs; later ones keep the style before them


def read_lines(text: str, place: Place, vocabulary: Vocabulary, budget: Budget) -> list[Table]:
    """The tables of a text that starts at this place."""
    text = re.sub(r"(?m)^ *(```|~~~)\w*$", "", text)  # a table that was pasted with its code fence
    text = _ARRAY_ROW.sub(lambda row: re.sub(r"[\[\]]", " ", row[0]), _STYLING.sub("", text))
    text = untruncated(text)
    declared = re.match(r'"?sep=(.)"?\n', text, re.IGNORECASE)
    text = text[declared.end() - 1 :] if declared else text
    lines = [Line(*pair) for pair in enumerate(text.split("\n"), start=place.line or 1)]
    limits.CELLS.check(sum(bool(line.text.strip()) for line in lines))  # before the slow part
    stretches = [(declared[1], lines)] if declared else list(_stretches(lines, vocabulary))
    rows = []
    for style, stretch in stretches:
        for line, fields, fault in _records(stretch, style, vocabulary):
            if _is_comment(fields, vocabulary):  # which is a title
                fields = [style.join(filter(None, fields))]
            here = Place(place.file, line)
            cells = [here.cell(field_text(field), fault) for field in fields]
            if any(cell.text.strip() for cell in cells):
                budget.spend(len(cells))
                rows.append(cells)
            elif rows and rows[-1]:
                rows.append([])
    semicolons = any(style == ";" for style, _ in stretches)
    return [table._replace(semicolons=semicolons) for table in tables_in(rows, vocabulary)]


def _is_comment(fields: list[str], vocabulary: Vocabulary) -> bool:
    if not fields or not re.match(r"# *[^\W\d]{2}", fields[0]):
        return False
    return not any(map(vocabulary.names_axis, [fields[0][1:], *fields]))


def _stretches(lines: list[Line], vocabulary: Vocabulary) -> Iterator[tuple[str, list[Line]]]:
    """The lines, cut where a paragraph makes more sense in another style than in the one before."""
    style, stretch = _best_style(lines, None, vocabulary), list[Line]()
    for i, (_, group) in enumerate(groupby(lines, key=lambda line: not line.text.strip())):
        paragraph = list(group)
        if len(paragraph) > 1 and i < 2 * _MAX_STYLED and len(paragraph) < len(lines) - 2:
            own = _best_style(paragraph, style, vocabulary)
            if own != style:
                yield style, stretch
                style, stretch = own, []
        stretch += paragraph
    yield style, stretch


def _best_style(lines: list[Line], before: str | None, vocabulary: Vocabulary) -> str:
    filled = islice((line for line in lines if line.text.strip()), SAMPLE)
    sample = [Line(number, text[:5000]) for number, text in filled]
    text = "".join(line.text for line in sample)
    styles = [x for x in _STYLES if x in text or (x == _BARRED and has_bars(text))]
    scores = {style: _score(sample, style, vocabulary) for style in [*styles, before or ","]}
    best = max(scores, key=scores.__getitem__)
    return before if before and (scores[best] <= scores[before] or scores[best][1] <= 0) else best


def _score(sample: list[Line], style: str, vocabulary: Vocabulary) -> tuple[bool, int]:
    """How well a style cuts the lines: the greater, the better.

    First comes whether a separator sets off a heading such as the d of "d;MNV". Then comes by how
    many the fields that make sense outnumber the others.
    """
    fields: list[str] = []
    with suppress(InputError):
        for record in _records(sample, style, vocabulary):
            fields += [x for x in record.fields[:50] if len(record.fields) > 1 and x.strip()]
    texts = (plain(field_text(field[:200])) for field in fields)
    heads = style != _SPACED and any(map(vocabulary.names_axis, texts))
    return heads, sum(1 if makes_sense(field, vocabulary) else -1 for field in fields)


def _records(lines: list[Line], style: str, vocabulary: Vocabulary) -> Iterator[Record]:
    if style in (_BARRED, _SPACED):
        yield from (barred if style == _BARRED else spaced)(lines, vocabulary)
        return
    csv.field_size_limit(max(csv.field_size_limit(), sum(len(line.text) for line in lines) + 9))
    done = 0
    while done < len(lines):
        window = [f"{line.text}\n" for line in lines[done : done + _MAX_QUOTED + 1]]
        reader = csv.reader(window, delimiter=style, skipinitialspace=True)
        try:
            fields, taken = next(reader), reader.line_num
        except csv.Error as error:
            raise InputError(f"line {lines[done].number}: {error}") from None
        if taken > _MAX_QUOTED:
            fields, taken = window[0].split(style), 1  # in prose it is only a stray mark
            if any(map(is_number, fields)):
                raise InputError(f"line {lines[done].number}: a quotation mark is not closed")
        if not is_rule("".join(fields)):
            yield Record(lines[done].number, fields)
        done += taken
