"""What Excel's number formats show of a value."""

import operator
import re
from functools import lru_cache
from typing import NamedTuple

from ...model.colours import BLACK, WHITE, Colour

_TOKEN = re.compile(r'"[^"]*"|\[[^\]]*\]|[\\_*].|General|E[-+]|.', re.IGNORECASE | re.DOTALL)
_CONDITION = re.compile(r"\[(<>|[<>]=?|=) *(-?[0-9]*\.?[0-9]+)\]")
_COMPARISONS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "<>": operator.ne,
}
_INKS = {"[white]": WHITE, "[color2]": WHITE, "[black]": BLACK, "[color1]": BLACK}


class Shown(NamedTuple):
    """`pattern` has a 0 for each digit that is always shown, and an @ for a text.

    It `alters` a number if it scales it or adds digits of its own. One that `is_saved` is the
    text that the file gives for the cell, with its true digits.
    """

    pattern: str
    ink: Colour | None = None
    is_date: bool = False
    alters: bool = False
    is_saved: bool = False


def show(value: float | str, code: str) -> Shown:
    """How the value looks under a format.

    >>> [show(-2, code).pattern for code in ("General", "#,##0.00;[Red]0.0", ";;;", '"k="0')]
    ['-0', '0.0', '', '-k=0']
    """
    sections = _sections(code[:255] or "General")
    if isinstance(value, str):
        return _shown(sections[-1]) if len(sections) > 3 or "@" in sections[-1] else Shown("@")
    sections = tuple(section for section in sections[:3] if "@" not in section) or (("0",),)
    usual = [(">=" if len(sections) == 2 else ">", "0"), ("<", "0")][: len(sections) - 1]
    own_sign = False  # a section for negative numbers alone brings its own sign, or shows none
    for section, default in zip(sections, [*usual, None], strict=True):
        own = next(filter(None, map(_CONDITION.fullmatch, section)), None)
        if (test := own.groups() if own else default) is None:
            break
        holds, bound = _COMPARISONS[test[0]](value, float(test[1])), float(test[1])
        own_sign = bound <= 0 and test[0] in (("<", "<=") if holds else (">", ">="))
        if holds:
            break
    shown = _shown(section)
    if value == 0 and {"0", "/", "general"}.isdisjoint(token.lower() for token in section):
        shown = _shown(tuple(token for token in section if token not in "#?."))
    if value < 0 and not own_sign and "0" in shown.pattern:
        return shown._replace(pattern="-" + shown.pattern)
    return shown


@lru_cache(maxsize=256)
def _sections(code: str) -> tuple[tuple[str, ...], ...]:
    sections: list[list[str]] = [[]]
    for token in _TOKEN.findall(code):
        if token == ";":
            sections.append([])
        else:
            sections[-1].append(token)
    return tuple(map(tuple, sections))


@lru_cache(maxsize=256)
def _shown(section: tuple[str, ...]) -> Shown:
    pattern, ink, literal, bare = "", None, "", ""
    for token in section:
        if token[0] == "[" and len(token) > 1:
            ink = _INKS.get(token.lower().replace(" ", ""), ink)
        elif token[0] in '"\\' and len(token) > 1:
            text = token[1:].removesuffix('"')
            pattern, literal = pattern + text, literal + text
        elif token[0] not in "_*":
            digit = token.lower() == "general" or token in "#?"
            optional = token == "," or (token in "#?" and re.search(r"\.0*$", pattern))
            pattern += "" if optional else "0" if digit else token
            bare += "0" if digit else token
    is_date = bool(re.search("[dmyhs]", bare, re.IGNORECASE))
    scaled = re.search(r"0,+(?![0,])|(?<![/0-9])0*[1-9]", bare)
    alters = "0" in bare and bool(scaled or re.search("[0-9]", literal))
    return Shown(pattern, ink, is_date, alters or ("0" not in bare and "0" in pattern))
