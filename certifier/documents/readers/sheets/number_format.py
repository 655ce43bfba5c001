"""What one of Excel's number formats shows of a value.

A format has up to four sections with semicolons between them: for positive numbers, negative ones,
zero and text. So `0.0;[Red]0.0` shows -2 as a red 2.0, without its sign. A section may also have a
condition of its own, such as `[<10]`.
"""

import operator
import re
from functools import lru_cache
from typing import NamedTuple

from ...model.colours import BLACK, WHITE, Colour
from ...model.limits import CACHED_TEXTS
from ...model.spelling import has_digit

_LONGEST_FORMAT = 255  # Excel allows no more characters.
_NUMBER_SECTIONS = 3
_TOKEN = re.compile(
    r"""" [^"]* "       # text in quotation marks
      | \[ [^\]]* \]    # a colour or a condition
      | [\\_*] .        # an escaped character, a space as wide as one, or one that fills the cell
      | General | E[-+] | .""",
    re.IGNORECASE | re.DOTALL | re.VERBOSE,
)
_CONDITION = re.compile(r"\[(?P<relation><>|[<>]=?|=) *(?P<bound>-?[0-9]*\.?[0-9]+)\]")
_SCALING = re.compile(
    r"""0 ,+ (?! [0,] )          # A comma after the last digit divides by a thousand.
      | (?<! [/0-9] ) 0* [1-9]   # A digit other than 0 is printed, unless it is a denominator.""",
    re.VERBOSE,
)
_RELATIONS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "<>": operator.ne,
}
_INKS = {"[white]": WHITE, "[color2]": WHITE, "[black]": BLACK, "[color1]": BLACK}

_Section = tuple[str, ...]  # These are its tokens.


class Display(NamedTuple):
    """How a value is displayed."""

    # What is printed, with a 0 for each digit that is always shown, and an @ for a text.
    pattern: str
    ink: Colour | None = None
    is_date: bool = False
    # Whether it shows another number, because it scales this one or adds digits of its own.
    alters: bool = False
    # Whether the pattern is the text that the file has saved for the cell, with its true digits.
    is_saved: bool = False


class _Condition(NamedTuple):
    relation: str
    bound: float

    def holds(self, value: float) -> bool:
        return bool(_RELATIONS[self.relation](value, self.bound))

    def leaves_only_negatives(self, *, if_it_holds: bool) -> bool:
        relations = ("<", "<=") if if_it_holds else (">", ">=")
        return self.bound <= 0 and self.relation in relations


# These are by the number of sections. The last section has none, and takes the rest.
_USUAL_CONDITIONS: dict[int, list[_Condition | None]] = {
    1: [None],
    2: [_Condition(">=", 0), None],
    3: [_Condition(">", 0), _Condition("<", 0), None],
}


def display(value: float | str, code: str) -> Display:
    """Return how a value looks under a format.

    >>> [display(-2, code).pattern for code in ("General", "#,##0.00;[Red]0.0", ";;;", '"k="0')]
    ['-0', '0.0', '', '-k=0']
    """
    sections = _sections(code[:_LONGEST_FORMAT] or "General")
    if isinstance(value, str):
        has_text_section = len(sections) > _NUMBER_SECTIONS or "@" in sections[-1]
        return _display_of(sections[-1]) if has_text_section else Display("@")

    for_numbers = [section for section in sections[:_NUMBER_SECTIONS] if "@" not in section]
    section, is_for_negatives = _section_for(value, for_numbers or [("0",)])
    if value == 0:
        section = _for_zero(section)
    shown = _display_of(section)
    # A section that is only for negative numbers brings its own sign, or shows none.
    if value < 0 and not is_for_negatives and "0" in shown.pattern:
        return shown._replace(pattern="-" + shown.pattern)
    return shown


@lru_cache(maxsize=CACHED_TEXTS)
def _sections(code: str) -> tuple[_Section, ...]:
    sections: list[list[str]] = [[]]
    for token in _TOKEN.findall(code):
        if token == ";":
            sections.append([])
        else:
            sections[-1].append(token)
    return tuple(map(tuple, sections))


def _section_for(value: float, sections: list[_Section]) -> tuple[_Section, bool]:
    """Return the section that shows a number, and whether only negative numbers reach it."""
    is_for_negatives = False
    for section, usual in zip(sections, _USUAL_CONDITIONS[len(sections)], strict=True):
        condition = _own_condition(section) or usual
        if condition is None:
            break
        holds = condition.holds(value)
        is_for_negatives = condition.leaves_only_negatives(if_it_holds=holds)
        if holds:
            break
    return section, is_for_negatives


def _own_condition(section: _Section) -> _Condition | None:
    for token in section:
        if match := _CONDITION.fullmatch(token):
            return _Condition(match["relation"], float(match["bound"]))
    return None


def _for_zero(section: _Section) -> _Section:
    """Drop the optional digits, if the section has no others. Under "#.#", zero shows no digit."""
    if any(token.lower() in ("0", "/", "general") for token in section):
        return section
    return tuple(token for token in section if token not in ("#", "?", "."))


@lru_cache(maxsize=CACHED_TEXTS)
def _display_of(section: _Section) -> Display:
    pattern = ""
    literal = ""  # This is the text that the section prints as it stands.
    codes = ""  # These are its other characters, with a 0 for any kind of digit.
    ink = None
    for token in section:
        has_argument = len(token) > 1
        if token[0] == "[" and has_argument:
            ink = _INKS.get(token.lower().replace(" ", ""), ink)
        elif token[0] in '"\\' and has_argument:
            text = token[1:].removesuffix('"')
            pattern += text
            literal += text
        elif token[0] not in "_*":
            code = "0" if token.lower() in ("general", "#", "?") else token
            codes += code
            if not _is_optional(token, pattern):
                pattern += code
    is_date = bool(re.search("[dmyhs]", codes, re.IGNORECASE))
    return Display(pattern, ink, is_date, alters=_alters(codes, literal))


def _is_optional(token: str, before: str) -> bool:
    """Tell whether a token is a separator of thousands, or a decimal place that may be left out."""
    return token == "," or (token in ("#", "?") and bool(re.search(r"\.0*$", before)))


def _alters(codes: str, literal: str) -> bool:
    if "0" in codes:
        return bool(_SCALING.search(codes)) or has_digit(literal)
    return "0" in literal  # The number itself is not shown, but something that looks like one.
