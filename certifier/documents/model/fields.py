"""Lines of plain text, their fields, and how much sense a way of cutting them makes."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from .cells import Cell, Vocabulary
from .spelling import is_blank, plain
from .tex import embedded_text

BARS = "|│┃║┆"
SAMPLE = 60  # lines on which a way of cutting is tried
_NUMBER = re.compile(
    r"""[-+(]* \W? [0-9]+ (?: (?:[.,]|//?) [0-9]+ | \ [0-9]+/[0-9]+ | \ [0-9]{3}\b )*  # -1 2/7
        \.? (?: e[-+]?[0-9]+ )?
      | \( \W* [0-9] .* \)                                                        # (0, 1/2)""",
    re.IGNORECASE | re.VERBOSE,
)
_RULE = re.compile(r"(?=.*(?:[-=_─-╿]{2}|[+|]-))[-=_+:|\s─-╿]*+|\{\|.*|\|[}+].*|\[cols=.*")
_TYPES = re.compile(  # i64 | f64 | <dbl>
    r"\W*+(?:(?:(?:[iuf]|u?int|float)(?:8|16|32|64)|double|varchar|str(?:ing)?|dbl|cha?r|int|num)"
    r"\W*+){2,}",
    re.IGNORECASE,
)
_MATH_ROLE = re.compile(r":math:`([^`]+)`|(?:latexmath|stem):\[([^\]]+)\]")  # reST, AsciiDoc
_MARKUP = re.compile(  # emphasis, quotes, and what wikis write before a cell
    r"""\s* (?: (?:align|style|class)=[^|]*\| | <style=[^>]*> | [_<>=]\.\s )? \s*
        (?P<mark> \*{1,3} | '{3} | [`"] | ) (?P<text> .*? ) (?P=mark)""",
    re.VERBOSE | re.DOTALL,
)


class Record(NamedTuple):
    """A line as fields. One without fields is a gap."""

    line: int
    fields: list[str]
    fault: str | None = None


class Line(NamedTuple):
    number: int
    text: str


@lru_cache(maxsize=4096)
def field_text(field: str) -> str:
    """A field without its markup."""
    match = _MARKUP.fullmatch(field.strip()) if len(field) < 200 else None
    text = match["text"].strip() if match and match["text"] else field
    text = "" if text.strip() == ".." else text  # an empty cell in reStructuredText
    text = _MATH_ROLE.sub(lambda role: f"${role[1] or role[2]}$", text)
    return embedded_text(text if "$" in text else re.sub(r"\\([-+*_#<>\[\]])", r"\1", text))


@lru_cache(maxsize=4096)
def is_number(field: str) -> bool:
    """Whether it looks like a number or a tuple of them."""
    return len(field) < 5000 and bool(_NUMBER.fullmatch(plain(field_text(field))))


def is_rule(text: str) -> bool:
    """Whether the line only draws a rule, or lists the types of a data frame's columns."""
    return bool(_RULE.fullmatch(text) or _TYPES.fullmatch(text))


def has_bars(text: str) -> bool:
    return any(bar in text for bar in BARS) or " !! " in text


@lru_cache(maxsize=4096)
def makes_sense(field: str, vocabulary: Vocabulary) -> bool:
    """Whether it is a number, a label or a blank."""
    text = plain(field_text(field[:200]))
    return is_number(field) or is_blank(text) or vocabulary.is_label(text)


def flaws_of(records: list[Record], vocabulary: Vocabulary) -> int:
    """How much of a reading makes no sense."""
    sample = [record for record in records if record.fields][:100]
    cut = [record for record in sample if len(record.fields) > 1] or sample
    crowded = sum(
        len(x.split()) for r in cut for x in r.fields[:100] if not makes_sense(x, vocabulary)
    )
    return crowded + 3 * sum(bool(record.fault) for record in sample)


def unwrapped(records: list[Record]) -> list[Record]:
    """A line of words alone, with its first cell blank, carries on the cells above it."""
    result: list[Record] = []
    for record in records:
        above, fields = result[-1].fields if result else [], record.fields
        runs_on = len(fields) == len(above) > 1 and not fields[0].strip() and not record.fault
        if runs_on and is_number(above[0]) and not re.search("[0-9]", "".join(fields)):
            joined = [f"{a.strip()} {b.strip()}" for a, b in zip(above, fields, strict=True)]
            result[-1] = result[-1]._replace(fields=joined)
        else:
            result.append(record)
    return result


def is_tabular(lines: Sequence[str], vocabulary: Vocabulary) -> bool:
    """Whether a paragraph of some document is text in rows and columns."""
    lines = [line[:2000] for line in lines[:SAMPLE]]
    rows = [i for i, line in enumerate(lines) if _is_row(line)]
    drawn = any(is_rule(x) and len(re.findall(r"[-=─═━]{2,}|\+-", x)) > 1 for x in lines)
    if sum(map(has_bars, lines)) > 1 and not any("$" in line for line in lines[:1]):
        drawn = drawn or all(has_bars(line) or is_rule(line) for line in lines[1:])
    headed = rows and any(_is_heading(line, vocabulary) for line in lines[: rows[0]])
    return bool(len(rows) > 1 or headed or (drawn and re.search("[0-9]", "".join(lines))))


def _is_row(line: str) -> bool:
    """Whether the line has two numbers or more, and few words."""
    pieces = _pieces(line)
    return 2 * (numbers := sum(map(is_number, pieces))) >= len(pieces) and numbers > 1


def _is_heading(line: str, vocabulary: Vocabulary) -> bool:
    """Whether most of the line's words are labels."""
    pieces = [field_text(piece) for piece in _pieces(line)]
    return 2 * sum(map(vocabulary.is_label, pieces)) > len(pieces) > 1


def _pieces(line: str) -> list[str]:
    return re.findall(rf"[^\s,;{BARS}]+", line[:2000])


def line_of(row: list[Cell]) -> str:
    """The text of a row that is one line of prose. A cell that spans others counts once."""
    return " ".join(dict.fromkeys(cell.text.strip() for cell in row if cell.text.strip()))


def is_cut(row: list[Cell]) -> bool:
    """Whether the row has cells, rather than being a line of prose that a comma may have cut."""
    texts = [cell.text.strip() for cell in dict.fromkeys(row) if cell.text.strip()]
    return any(map(is_number, texts[:2])) or (len(texts) > 1 and texts[0].count(" ") < 2)
