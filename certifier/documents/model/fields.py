"""Tests on plain text: whether a field is a number, and whether lines look like a table.

A field is the text between two separators of a line, such as the "-9/7" of "4,-9/7".
"""

import re
from collections.abc import Sequence
from functools import lru_cache

from .cells import Vocabulary
from .limits import CACHED_TEXTS, LONGEST_LINE, LONGEST_PHRASE, SAMPLE
from .spelling import has_digit, is_blank, plain
from .tex import embedded_text

BARS = "|│┃║┆"

_NUMBER = re.compile(
    r"""[-+(]* \W? [0-9]+
        (?: (?: [.,] | //? ) [0-9]+   # the rest of 1.29, of 9/7, or of Julia's 9//7
          | \ [0-9]+ / [0-9]+         # the rest of 1 2/7
          | \ [0-9]{3} \b             # the rest of 1 000
        )*+
        \.? (?: e [-+]? [0-9]+ )?
      | \( \W* [0-9] .* \)            # a tuple, such as (0, 1/2)""",
    re.IGNORECASE | re.VERBOSE,
)
_RULE = re.compile(
    r"""(?= .* (?: [-=_─-╿]{2} | [+|]- ) ) [-=_+:|\s─-╿]*+  # +----+----+
      | \{\| .* | \| [}+] .*                                # the frame of a table in a wiki
      | \[cols= .*                                          # the options of one in AsciiDoc""",
    re.VERBOSE,
)
_COLUMN_TYPES = re.compile(  # i64 | f64 | <dbl>
    r"""\W*+ (?: (?: (?: [iuf] | u?int | float ) (?: 8 | 16 | 32 | 64 )
                   | double | varchar | str(?:ing)? | dbl | cha?r | int | num ) \W*+ ){2,}""",
    re.IGNORECASE | re.VERBOSE,
)
_STRETCH_OF_RULE = re.compile(r"[-=─═━]{2,}|\+-")  # the part of a rule that spans one column
_MATH_ROLE = re.compile(
    r""":math: ` ([^`]+) `                        # :math:`x` in reStructuredText
      | (?: latexmath | stem ) : \[ ([^\]]+) \]   # stem:[x] in AsciiDoc""",
    re.VERBOSE,
)
_DRESSED_FIELD = re.compile(  # align=right| **-9/7**
    r"""\s* (?: (?: align | style | class ) = [^|]* \|  # what wikis write before a cell
              | <style= [^>]* > | [_<>=] \. \s )? \s*
        (?P<quote> \*{1,3} | '{3} | [`"] | )            # emphasis or quotation marks
        (?P<text> .*? ) (?P=quote)""",
    re.VERBOSE | re.DOTALL,
)
_CONDITIONAL = re.compile(r"(?<=[A-Za-z])\([A-Za-z][^()|\n]*\|[^()|\n]+\)")  # C(v|u) is one cell.
_MARKDOWN_ESCAPE = re.compile(r"\\([-+*_#<>\[\]])")


@lru_cache(maxsize=CACHED_TEXTS)
def field_text(field: str) -> str:
    r"""Return a field without the markup of Markdown, wikis and the like.

    >>> field_text("**-9/7**"), field_text(r"$\mathbf{2}$")
    ('-9/7', '2')
    """
    text = field
    if len(field) < LONGEST_PHRASE:
        dressed = _DRESSED_FIELD.fullmatch(field.strip())
        if dressed and dressed["text"]:
            text = dressed["text"].strip()
    if text.strip() == "..":  # This is an empty cell in reStructuredText.
        return ""
    text = _MATH_ROLE.sub(r"$\1\2$", text)
    if "$" not in text:
        text = _MARKDOWN_ESCAPE.sub(r"\1", text)
    return embedded_text(text)


@lru_cache(maxsize=CACHED_TEXTS)
def is_number(field: str) -> bool:
    """Tell whether a field looks like a number, or like a tuple of numbers."""
    return len(field) < LONGEST_LINE and bool(_NUMBER.fullmatch(plain(field_text(field))))


@lru_cache(maxsize=CACHED_TEXTS)
def makes_sense(field: str, vocabulary: Vocabulary) -> bool:
    """Tell whether a field could be a cell of one of the caller's tables.

    It could if it is a number, a blank or a label. A line that is cut in the wrong places gives
    fields that are none of these, such as "4 -9/7".
    """
    text = plain(field_text(field[:LONGEST_PHRASE]))
    return is_number(field) or is_blank(text) or vocabulary.is_label(text)


def is_rule(line: str) -> bool:
    """Tell whether a line only draws a rule, or lists the types of a data frame's columns."""
    return bool(_RULE.fullmatch(line) or _COLUMN_TYPES.fullmatch(line))


def has_bars(line: str) -> bool:
    """Tell whether a line has vertical bars, or the "!!" that wikis put between headings."""
    line = _CONDITIONAL.sub("", line)
    return any(bar in line for bar in BARS) or " !! " in line


def looks_like_table(lines: Sequence[str], vocabulary: Vocabulary) -> bool:
    """Tell whether the lines of a paragraph are text in rows and columns.

    They are if two are rows of numbers, if one such row has a header, or if numbers stand in a grid
    that is drawn with characters.
    """
    lines = [line[:LONGEST_LINE] for line in lines[:SAMPLE]]
    rows = [i for i, line in enumerate(lines) if _is_row_of_numbers(line)]
    if len(rows) > 1:
        return True
    if rows and any(_is_header(line, vocabulary) for line in lines[: rows[0]]):
        return True
    return has_digit("".join(lines)) and _has_drawn_columns(lines)


def _is_row_of_numbers(line: str) -> bool:
    """Tell whether the line has several numbers, and no more other words than numbers."""
    words = _words(line)
    numbers = sum(map(is_number, words))
    return numbers > 1 and numbers >= len(words) - numbers


def _is_header(line: str, vocabulary: Vocabulary) -> bool:
    """Tell whether the line has several words, of which most are labels."""
    words = _words(line)
    labels = sum(vocabulary.is_label(field_text(word)) for word in words)
    return len(words) > 1 and labels > len(words) - labels


def _has_drawn_columns(lines: list[str]) -> bool:
    """Tell whether a rule is broken into columns, or bars run down the lines."""
    if any(is_rule(line) and len(_STRETCH_OF_RULE.findall(line)) > 1 for line in lines):
        return True
    if sum(map(has_bars, lines)) <= 1 or "$" in lines[0]:  # In a formula, |x| is no cell.
        return False
    return all(has_bars(line) or is_rule(line) for line in lines[1:])


def _words(line: str) -> list[str]:
    return re.findall(rf"[^\s,;{BARS}]+", line)
