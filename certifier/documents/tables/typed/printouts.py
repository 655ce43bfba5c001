"""What terminals, Python, NumPy and pandas print around a table, and how it is taken away."""

import re

from ...model.cells import Table
from ...model.limits import SAMPLE

_CODE_FENCE = re.compile(r"^ *(```|~~~)\w*$", re.MULTILINE)
_TERMINAL_STYLE = re.compile(r"\x1b\[(?![0-9;]*\b8[;m])[0-9;]*m")  # Style 8 hides text, and stays.
_ARRAY_ROW = re.compile(r"^ *\[[-+\[\]0-9.e ]+\]$", re.MULTILINE)  # [[ 4. -1.29]
_FRAME_SIZE = re.compile(r"^\[\d+ rows x \d+ columns\]$", re.MULTILINE)
_ELLIPSIS = re.compile(r"(?<!\S)\.{2,3}(?!\S)")  # It stands for rows that pandas leaves out.
_SERIES = re.compile(
    r"""(?P<index> \D [^\n]* ) \n                                              # d
        (?P<rows> .* ) \n                                                      # 4   -9/7
        Name:\ (?P<name> [^\n]*? ) , (?: \ Length:\ \d+, )? \ dtype:\ \w+ \s*  # Name: MNV, ...
    """,
    re.DOTALL | re.VERBOSE,
)
_FRACTION = re.compile(r"Fraction\((?P<numerator>-?\d+), (?P<denominator>\d+)\)")
_NESTED_LIST = re.compile(r"(array\(|Matrix\()?\[\s*[\[(]")  # the start of [(3, 1), (4, 2)]
_LIST_PUNCTUATION = re.compile(r"(array|Matrix)?[\[\]()']|,(?= |\n)")
_STATISTICS = ({"count", "mean", "std", "50%"}, {"count", "unique", "freq"})


def without_decorations(text: str) -> str:
    """Return a text without code fences, colours, NumPy's brackets and pandas' dots.

    Its lines stay where they are, and so do its columns.
    """
    text = _CODE_FENCE.sub("", text)
    text = _TERMINAL_STYLE.sub("", text)
    text = _ARRAY_ROW.sub(lambda row: re.sub(r"[\[\]]", " ", row[0]), text)
    return _without_ellipses(text) if _FRAME_SIZE.search(text) else text


def as_plain_table(text: str) -> str:
    r"""Rewrite the printout of a list, a series or a data frame as a table. Its lines may move.

    >>> as_plain_table("[(3, Fraction(1, 2)),\n (4, 2)]").split()
    ['3', '1/2', '4', '2']
    """
    text = _FRACTION.sub(_as_quotient, text)
    last_line = text.rstrip().rpartition("\n")[2]
    if last_line.startswith("Name: ") and (series := _SERIES.fullmatch(text)):
        return _series_as_table(series)
    if _FRAME_SIZE.search(text):
        return "\n".join(_lines_without_ellipses(text))
    if _NESTED_LIST.match(text):
        return _LIST_PUNCTUATION.sub(" ", text)
    return text


def skip_if_statistics(table: Table) -> Table:
    """Skip what pandas' describe() prints. It has the headers of a frame, but not its entries."""
    keys = {row[0].text.strip() for row in table.rows[:SAMPLE] if row}
    if any(keys >= statistics for statistics in _STATISTICS):
        return table._replace(rows=[], skip_reason="it sums up a data frame")
    return table


def _as_quotient(fraction: re.Match[str]) -> str:
    if fraction["denominator"] == "1":
        return fraction["numerator"]
    return f"{fraction['numerator']}/{fraction['denominator']}"


def _series_as_table(series: re.Match[str]) -> str:
    """Move the name of a series from its last line to the head of its column."""
    rows = _lines_without_ellipses(series["rows"])
    width = len(rows[0]) if rows else 0
    index = series["index"].rstrip() + "  "
    header = index + series["name"].rjust(width - len(index))
    return "\n".join([header, *rows])


def _without_ellipses(text: str) -> str:
    blanked = _ELLIPSIS.sub(lambda dots: " " * len(dots[0]), text)
    return _FRAME_SIZE.sub("", blanked)


def _lines_without_ellipses(text: str) -> list[str]:
    return [line for line in _without_ellipses(text).split("\n") if not line.isspace()]
