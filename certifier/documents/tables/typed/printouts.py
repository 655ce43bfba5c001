"""Python's ways of printing rows, rewritten as plain tables."""

import re

from ...model.cells import Table

_FRAME_SIZE = re.compile(r"(?m)^\[\d+ rows x \d+ columns\]$")
_DOTS = re.compile(r"(?<!\S)\.{2,3}(?!\S)")
_SERIES = re.compile(r"(?s)(\D[^\n]*)\n(.*)\nName: ([^\n]*?),(?: Length: \d+,)? dtype: \w+\s*")
_FRACTION = re.compile(r"Fraction\((-?\d+), (\d+)\)")


def as_plain_table(text: str) -> str:
    """The text without what pandas and `repr` put around a table.

    >>> as_plain_table("[(3, Fraction(1, 2)),\\n (4, 2)]").split()
    ['3', '1/2', '4', '2']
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
    return text


def untruncated(text: str) -> str:
    """The text without the marks of a data frame that is shown in part. Its lines stay in place."""
    return _without_dots(text) if _FRAME_SIZE.search(text) else text


def _without_dots(text: str) -> str:
    return _FRAME_SIZE.sub("", _DOTS.sub(lambda dots: " " * len(dots[0]), text))


def unless_statistics(table: Table) -> Table:
    """pandas' describe() has the headers of a frame, but none of its entries."""
    firsts = {row[0].text.strip() for row in table.rows[:20] if row}
    is_summary = firsts >= {"count", "mean", "std", "50%"} or firsts >= {"count", "unique", "freq"}
    return table._replace(rows=[], skip_reason="it sums up a data frame") if is_summary else table
