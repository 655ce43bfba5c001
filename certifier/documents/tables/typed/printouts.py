"""Python's ways of printing rows, rewritten as plain tables."""

import re
from itertools import groupby

from ...model.cells import Table

_FRAME_SIZE = re.compile(r"(?m)^\[\d+ rows x \d+ columns\]$")
_DOTS = re.compile(r"(?<!\S)\.{2,3}(?!\S)")
_SERIES = re.compile(r"(?s)(\D[^\n]*)\n(.*)\nName: ([^\n]*?),(?: Length: \d+,)? dtype: \w+\s*")
_FRACTION = re.compile(r"Fraction\((-?\d+), (\d+)\)")
_SETTING = re.compile(r"\b([^\W\d]\w{0,20}) ?[=:] *([-+]?[0-9][-+\w./]*(?<!\.))")


def as_plain_table(text: str) -> str:
    """The text without what pandas and `repr` put around a table, and with a header if it has one.

    >>> as_plain_table("d=3: V = Fraction(1, 2)\\nd=4: V = 2")
    '\\nd\\tV\\n3\\t1/2\\n4\\t2\\n'
    """
    text = _FRACTION.sub(lambda x: x[1] if x[2] == "1" else f"{x[1]}/{x[2]}", text)
    series = _SERIES.fullmatch(text) if "\nName: " in text[-200:] else None
    if series or _FRAME_SIZE.search(text):
        text = _without_dots(series[2] if series else text)
        lines = [line for line in text.split("\n") if not line.isspace()]
        if series:
            head = series[1].rstrip() + "  "
            lines.insert(0, head + series[3].rjust(len(lines[0] if lines else "") - len(head)))
        return "\n".join(lines)
    if re.match(r"(array\(|Matrix\()?\[\s*[\[(]", text):
        return re.sub(r"(array|Matrix)?[\[\]()']|,(?= |\n)", " ", text)
    return "\n".join(
        "\n".join(_tabulated(names, list(lines)))
        for names, lines in groupby(text.split("\n"), key=_names)
    )


def untruncated(text: str) -> str:
    """The text without the marks of a data frame that is shown in part. Its lines stay in place."""
    return _without_dots(text) if _FRAME_SIZE.search(text) else text


def _without_dots(text: str) -> str:
    return _FRAME_SIZE.sub("", _DOTS.sub(lambda dots: " " * len(dots[0]), text))


def _names(line: str) -> list[str]:
    """The names in a line that is nothing but settings, such as "d = 3, k = 1"."""
    is_bare = len(line) < 300 and not re.search(r"\w", _SETTING.sub("", line))
    return [name for name, _ in _SETTING.findall(line)] if is_bare else []


def _tabulated(names: list[str], lines: list[str]) -> list[str]:
    if len(names) < 2:
        return lines
    rows = ([value for _, value in _SETTING.findall(line)] for line in lines)
    return ["", *map("\t".join, (names, *rows)), ""]


def unless_statistics(table: Table) -> Table:
    """pandas' describe() has the headers of a frame, but none of its entries."""
    firsts = {row[0].text.strip() for row in table.rows[:20] if row}
    is_summary = firsts >= {"count", "mean", "std", "50%"} or firsts >= {"count", "unique", "freq"}
    return table._replace(rows=[], unread="it sums up a data frame") if is_summary else table
