"""From text, Unicode or LaTeX to a flat list of words, each with its place in the text.

The scanner refuses nothing and knows no grammar. It serves formulas and the questions of `bound`.
"""

import re
import unicodedata
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from ..documents import MIXED, plain

_GREEK_NAMES = """alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron
    pi rho sigma tau upsilon phi chi psi omega""".split()
_GREEK = dict(zip("αβγδεζηθικλμνξοπρστυφχψω", _GREEK_NAMES, strict=True))
_GREEK |= {letter.upper(): name.title() for letter, name in _GREEK.items()}
SYMBOLS = {
    **_GREEK,
    **{x: name for name in _GREEK.values() for x in (name, rf"\{name}", rf"\var{name}")},
    r"\ell": "l",
}
_ROWS = r"(?:array|aligned|matrix)"
_DISPLAY = r"(?:equation|eqnarray|align|aligned|split|gather|multline|displaymath)\*?"
_SPELLINGS = {  # in this order. A line break stands for any wide space.
    r"\\\\(\s*\[[-0-9. ]+[a-z]{2}\])?": r" \\\\ ",
    r"(?<!\\)\\[,;:! ()]|[$~]": " ",
    r"\\q?quad(?![A-Za-z])|\\[][]": "\n",
    r"\\(left|right|[bB]igg?[lr]?|displaystyle|textstyle|(no)?limits|substack)(?![A-Za-z])": " ",
    rf"\\\{{\s*\\begin\{{{_ROWS}\}}(?:\s*\{{[lcr@{{}} ]+?\}}(?![lcr@}}]))?": r" \\begin{cases}",
    rf"\\end\{{{_ROWS}\}}\s*\.": r"\\end{cases}",
    r"\\(begin|end)\{d?cases\*?\}": r" \\\1cases ",
    rf"\\(begin|end)\{{{_DISPLAY}\}}|\\label\{{[^{{}}]*\}}": "\n",
    r"\\(text(rm|it|normal)?|math(rm|it)|mbox|operatorname\*?)\s*\{": r" \\text{",
    r"\\[lc]?dots[cb]?(?![A-Za-z])|⋯": " .. ",
    r"\\[td]?(frac|binom)": r" \\\1 ",
    r"\\lfloor|⌊": " floor(",
    r"\\lceil|⌈": " ceiling(",
    r"\\r(floor|ceil)|[⌋⌉]": ")",
    r"\\[lr]?vert\b": "|",
    r"\\cdot|\\times|[·×]": "*",
    r"\\le(qq?|qslant)?(?![A-Za-z])|[≤⩽≦]": "<=",
    r"\\ge(qq?|qslant)?(?![A-Za-z])|[≥⩾≧]": ">=",
    r"\\neq?(?![A-Za-z])|≠": "!=",
    r"\\in(?![A-Za-z])|∈": " in ",
    r"\\coloneqq|≔": "=",
    r"\\(land|wedge)\b|∧": " and ",
    r"\\(lor|vee)\b|∨": " or ",
    r"≡": r" \\equiv ",
    r"\(\s*(?:\\b?mod|mod) ([^(),]*)\)": r" \\pmod{\1}",
    r"\\b?mod(?![A-Za-z])|\bmod\b(?!\()": "%",
    r"\\sqrt\s*\[": r" \\root ",
    r"\\(min|max|sqrt|sum|prod)": r" \1",
    r"[∑Σ]": " sum",
    r"[∏Π]": " prod",
    r"′": "'",
    r"\^\s*(\*|\\(ast|star)\b|\{(\*|\\ast|\\star)\})": "∗",
}
_RAISED = "[⁻⁺⁽⁾⁰¹²³⁴-⁹ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻ]+"
_LOWERED = "[₋₊₍₎₀-₉ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ]+"
_SPECIAL_CHARACTERS = rf"""(?x)
    [⁻⁰¹²³⁴-⁹]+ [⁄∕/] [₀-₉]+     # a fraction such as ¹⁄₂
    | {_RAISED} | {_LOWERED}     # a whole script, such as ᵈ⁻¹
    | . [\u0300-\u036f]+         # a character with accents
    | [^\x00-\x7f]"""
_WORD = r"""(?x) (\s*) (
    \.\.\.? | NUMBER                       # 1..5 is a range, and .5 a number
    | \\text\{ | \\[\\{}]
    | (?: \\?[A-Za-z]+ | [Α-ω] ) ['∗]*     # half, \gamma, h'
    | \*\* | // | << | [<>=!:]= | \S
)"""
_DECIMAL = r"[0-9]*\.[0-9]+ | [0-9]+"
_WITH_EXPONENT = rf"(?: [0-9]+\.?[0-9]* | \.[0-9]+ ) [eE][-+]?[0-9]+ | {_DECIMAL}"


class Word(NamedTuple):
    """A number, a run of letters, a LaTeX command or a sign, in its one spelling."""

    text: str
    space: str  # what stands before it
    start: int  # the index, in the text as it was typed, of what it was made from


class _Respelled(NamedTuple):
    """A text, and for each of its characters the index in the typed text that it comes from."""

    text: str
    places: Sequence[int]

    def replace(self, pattern: str, new: str | Callable[[str], str]) -> "_Respelled":
        pieces: list[str] = []
        places: list[int] = []
        done = 0
        for match in re.finditer(pattern, self.text):
            piece = match.expand(new) if isinstance(new, str) else new(match[0])
            pieces += self.text[done : match.start()], piece
            places += self.places[done : match.start()]
            places += [self.places[match.start()]] * len(piece)
            done = match.end()
        if not pieces:
            return self
        return _Respelled("".join(pieces) + self.text[done:], [*places, *self.places[done:]])


def scan(text: str, first: Mapping[str, str] | None = None, exponents: bool = False) -> list[Word]:
    r"""Return the words of a text.

    `first` maps the caller's own patterns to their replacements, which are made before all others.
    With `exponents`, 1e-3 is one number. A fraction such as ½ becomes the words MIXED, 1, / and 2.

    >>> [(word.text, word.start) for word in scan(r"a² \leq \tfrac12")]
    [('a', 0), ('^', 1), ('{', 1), ('2', 1), ('}', 1), ('<=', 3), ('\\frac', 8), ('12', 14)]
    """
    source = _Respelled(text, range(len(text)))
    for pattern, replacement in (first or {}).items():
        source = source.replace(pattern, replacement)
    source = source.replace(_SPECIAL_CHARACTERS, _plain_characters)
    for pattern, replacement in _SPELLINGS.items():
        source = source.replace(pattern, replacement)
    word = _WORD.replace("NUMBER", _WITH_EXPONENT if exponents else _DECIMAL)
    matches = re.finditer(word, source.text.rstrip())
    return [Word(match[2], match[1], source.places[match.start(2)]) for match in matches]


def in_plain_characters(text: str) -> str:
    """Return the text as `scan` respells it first, for a caller that needs no places."""
    return re.sub(_SPECIAL_CHARACTERS, lambda match: _plain_characters(match[0]), text)


def _plain_characters(characters: str) -> str:
    """Return the plain spelling of characters from the middle of a text. A script stays one.

    >>> _plain_characters("−"), _plain_characters("ᵈ⁻¹")
    ('-', '^{d-1}')
    """
    for sign, script in (("^", _RAISED), ("_", _LOWERED)):
        if re.fullmatch(script, characters):
            return f"{sign}{{{plain(unicodedata.normalize('NFKC', characters))}}}"
    spelled = plain(f"({characters})")[1:-1]  # the brackets keep a space from being stripped
    if spelled.startswith(MIXED):
        return spelled + " "  # or the 3 of ½3 would join the denominator
    return spelled
