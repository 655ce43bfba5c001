"""Setting a short mathematical text as plain text or as LaTeX.

A block's text has its mathematics between dollars, in the few LaTeX commands of `_PLAIN`.
"""

import re
import textwrap
from collections.abc import Iterable
from itertools import groupby
from typing import Literal, NamedTuple

from flint import fmpq, fmpz

Block = tuple[Literal["heading", "text", "item"], str]

_LONG = 24  # digits
_PLAIN = {r"\ge": ">=", r"\le": "<=", r"\cdot": "*", r"\dots": "...", r"\mathrm": "", r"\mbox": ""}


class Notation(NamedTuple):
    """LaTeX needs no package, so a `fragment` can go into any document."""

    latex: bool
    fragment: bool = False

    def number(self, x: fmpq, *, short: bool) -> str:
        """With `short`, a long integer shows only its ends and its length."""
        sign, above, below = "-" if x < 0 else "", _digits(abs(x.p), short), _digits(x.q, short)
        if x.q == 1:
            return sign + above
        return rf"{sign}\frac{{{above}}}{{{below}}}" if self.latex else f"{sign}{above}/{below}"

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


def _digits(n: fmpz, short: bool) -> str:
    text = str(n)
    if short and len(text) > _LONG:
        return rf"{text[:6]}\dots{{}}{text[-4:]}\mbox{{[{len(text)} digits]}}"
    return text


def _plain(kind: str, texts: list[str]) -> str:
    def unmarked(text: str) -> str:
        text = re.sub(r"_\{(\w+\+\w+)\}", r"_(\1)", text)
        return re.sub(r"\\[a-z]+|[${}]", lambda mark: _PLAIN.get(mark[0], ""), text)

    indent = "    " if kind == "item" else ""
    wrapper = textwrap.TextWrapper(
        88, indent, indent * 2, break_long_words=False, break_on_hyphens=False
    )
    return ("\n" if kind == "item" else "\n\n").join(wrapper.fill(unmarked(t)) for t in texts)


def _latex(kind: str, texts: list[str]) -> str:
    texts = [re.sub(r"\$[^$]*\$", _breakable, text).replace("é", r"\'e") for text in texts]
    if kind == "heading":
        return "\n".join(rf"\subsection*{{{text}}}" for text in texts)
    if kind == "text":
        return "\n\n".join(texts)
    items = (rf"\item[] {text}" for text in texts)
    return "\n".join([r"\begin{itemize}\raggedright", *items, r"\end{itemize}"])


def _breakable(math: re.Match[str]) -> str:
    return math[0].replace(", ", r",\allowbreak ")
