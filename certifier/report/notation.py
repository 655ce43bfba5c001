"""Setting a short mathematical text as plain text or as LaTeX.

A block's text has its mathematics between dollars, in the few LaTeX commands of `_PLAIN`.
Users' text stands in it as hexadecimal digits, so that none of it is ever taken for markup.
"""

import re
import textwrap
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from itertools import groupby, product
from typing import Literal, NamedTuple

from flint import fmpq, fmpz

from .text import printable

Block = tuple[Literal["heading", "text", "item", "matrix"], str]

_LONG = 24  # digits
_WIDE = 60  # digits that fit a line of LaTeX
_MATRIX_WIDTH = 72  # characters of a line that the columns of a matrix may fill
_MATRIX_HEIGHT = 30  # rows that fit a page
_SHORT_FORMULA = 70  # characters of LaTeX, which surely fit a line
_VERBATIM = re.compile(r"\\verbatim<([0-9a-f]*)>")
_ACCENTS = dict(zip("\u0300\u0301\u0302\u0303\u0308\u030c", "`'^~\"v", strict=True))
_PLAIN = {r"\ge": ">=", r"\le": "<=", r"\cdot": "*", r"\dots": "...", r"\mathrm": "", r"\mbox": ""}
_PLAIN |= {r"\times": "x"}


class Notation(NamedTuple):
    """LaTeX needs no package, so a `fragment` can go into any document."""

    latex: bool
    fragment: bool = False

    def number(self, x: fmpq, *, short: bool) -> str:
        """With `short`, a long integer shows only its ends and its length."""
        sign, above, below = "-" if x < 0 else "", _digits(abs(x.p), short), _digits(x.q, short)
        if self.latex and not short and max(len(above), len(below)) > _WIDE:
            return re.sub("[0-9]{10}", r"\g<0>\\allowbreak ", str(x))
        if x.q == 1:
            return sign + above
        return rf"{sign}\frac{{{above}}}{{{below}}}" if self.latex else f"{sign}{above}/{below}"

    def verbatim(self, text: str) -> str:
        """Text that is shown as it is."""
        return f"\\verbatim<{printable(text).encode().hex()}>"

    def name(self, name: str) -> str:
        """A user's name for a row or variable, in quotes if it could pass for arithmetic."""
        plain = re.fullmatch(r"[^\W\d][\w.]*(\[[^\s\[\]]*\]|\([^\s()]*\))*", name)
        return self.verbatim(name if plain else f'"{name}"')

    def render(self, blocks: Iterable[Block]) -> str:
        groups = [
            (kind, [text for _, text in run]) for kind, run in groupby(blocks, lambda b: b[0])
        ]
        if not self.latex:
            return "\n\n".join(_plain(kind, texts) for kind, texts in groups) + "\n"
        body = "\n\n".join(_latex(kind, texts) for kind, texts in groups)
        if self.fragment:
            return body + "\n"
        return f"\\documentclass{{article}}\n\\begin{{document}}\n\n{body}\n\n\\end{{document}}\n"


def signed_sum(terms: Iterable[tuple[str, fmpq]], number: Callable[[fmpq], str]) -> str:
    """A sum of (symbol, coefficient), where the constant's symbol is empty."""
    words = []
    for symbol, c in terms:
        size = "" if abs(c) == 1 and symbol else number(abs(c))
        words += ["-" if c < 0 else "+", f"{size} {symbol}".strip()]
    text = " ".join(words) or "0"
    return "-" + text[2:] if text.startswith("-") else text.removeprefix("+ ")


def matrix_blocks(rows: list[list[str]]) -> Iterator[Block]:
    """A matrix of mathematics with labels in its first row and column, in parts that fit a page."""
    label_width, *widths = (max(map(_width, column)) + 2 for column in zip(*rows, strict=True))
    parts, room = list[list[int]](), 0
    for column, width in enumerate(widths, start=1):
        if width > room:
            parts.append([0])
            room = _MATRIX_WIDTH - label_width
        parts[-1].append(column)
        room -= width
    header, *body = rows
    for columns, start in product(parts, range(0, len(body), _MATRIX_HEIGHT)):
        part = [header, *body[start : start + _MATRIX_HEIGHT]]
        yield "matrix", "\n".join(" & ".join(row[j] for j in columns) for row in part)


def _width(cell: str) -> int:
    """About how many characters wide the cell is set. A fraction is as wide as its longer part."""
    return len(
        _unmarked(re.sub(r"\\frac\{(\d+)\}\{(\d+)\}", lambda m: max(m.groups(), key=len), cell))
    )


def _digits(n: fmpz, short: bool) -> str:
    text = str(n)
    if short and len(text) > _LONG:
        return rf"{text[:6]}\dots{{}}{text[-4:]}\mbox{{[{len(text)} digits]}}"
    return text


def _unmarked(text: str) -> str:
    text = re.sub(r"_\{(\w+\+\w+)\}", r"_(\1)", text)
    text = re.sub(r"\\(?!verbatim)[a-z]+|[${}]", lambda mark: _PLAIN.get(mark[0], ""), text)
    return _VERBATIM.sub(lambda found: bytes.fromhex(found[1]).decode(), text)


def _plain_matrix(text: str) -> str:
    rows = [[_unmarked(cell) for cell in line.split(" & ")] for line in text.split("\n")]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = []
    for row in rows:
        label, *cells = (cell.rjust(width) for cell, width in zip(row, widths, strict=True))
        lines.append(f"    {label} | {'  '.join(cells)}")
    rule = f"    {'-' * widths[0]}-+-".ljust(len(lines[0]), "-")
    return "\n".join([lines[0], rule, *lines[1:]])


def _latex_matrix(text: str) -> str:
    header, *rows = text.split("\n")
    opening = (
        rf"\[\renewcommand{{\arraystretch}}{{1.5}}\begin{{array}}{{c|{'c' * header.count('&')}}}"
    )
    body = " \\\\\n".join(rows)
    return "\n".join([opening, rf"{header} \\ \hline", body, r"\end{array}\]"])


def _plain(kind: str, texts: list[str]) -> str:
    if kind == "matrix":
        return "\n\n".join(map(_plain_matrix, texts))
    indent = "    " if kind == "item" else ""
    wrapper = textwrap.TextWrapper(
        88, indent, indent * 2, break_long_words=False, break_on_hyphens=False
    )
    return ("\n" if kind == "item" else "\n\n").join(wrapper.fill(_unmarked(t)) for t in texts)


def _latex(kind: str, texts: list[str]) -> str:
    if kind == "matrix":
        return "\n".join(map(_latex_matrix, texts))
    texts = [re.sub(r"\$[^$]*\$", _breakable, text).replace("é", r"\'e") for text in texts]
    texts = [_in_lines(_VERBATIM.sub(_typewriter, _spaced(text))) for text in texts]
    if kind == "heading":
        return "\n".join(rf"\subsection*{{{text}}}" for text in texts)
    if kind == "text":
        return "\n\n".join(texts)
    items = (rf"\item[] {text}" for text in texts)
    return "\n".join([r"\begin{itemize}\raggedright", *items, r"\end{itemize}"])


def _spaced(text: str) -> str:
    """A thin space between a coefficient and a name."""
    return re.sub(r"(?<=[0-9}]) (?=\\verbatim)", r"\\,", text)


def _typewriter(found: re.Match[str]) -> str:
    """Only what every LaTeX can set. Any other character is shown by its code point."""

    def character(c: str) -> str:
        letter, *marks = list(unicodedata.normalize("NFD", c))
        if c.isascii():
            return c if c.isalnum() else "\\ " if c == " " else rf"\symbol{{{ord(c)}}}"
        if letter.isascii() and len(marks) == 1 and marks[0] in _ACCENTS:
            return rf"\{_ACCENTS[marks[0]]}{{{letter}}}"
        return f"<U+{ord(c):04X}>"

    return rf"\texttt{{{''.join(map(character, bytes.fromhex(found[1]).decode()))}}}"


def _in_lines(text: str) -> str:
    """TeX cannot read a line of any length."""
    return re.sub(r"(.{2000,}?[^\\]) ", "\\1\n", text) if len(text) > 10_000 else text


def _breakable(math: re.Match[str]) -> str:
    """A long formula may break after a comma, but not inside a short point or side."""
    formula = math[0]
    if len(formula) <= _SHORT_FORMULA:
        return formula
    return formula.replace(", ", r",\allowbreak ")
