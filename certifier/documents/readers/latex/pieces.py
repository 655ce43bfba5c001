"""Running text, cut into the lines, items and boxes that TeX sets apart."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby

from ...model.cells import Cell, at_line
from ...model.tex import tex_text
from .tokens import Token, source_of

_PARTING = re.compile(r"\\(\\|par|newline|item|node|put|tabto|[a-z]*box)|\s*\n\s*\n\s*")
_PLACING = re.compile(  # [t]  at (2,-1)  to 2cm  {.2\textwidth}  \noindent
    r"""(?<!\\) \[ [^\[\]=]* \] | (?: \bat \s* )? (?<!\\) \( [^()]* \)
      | (?: \bto \s* )? [0-9.]++ \s* (?: cm|mm|in|pt|em|ex | \\[a-z]*width ) \b
      | \\ (?! [a-z]*frac | over\b | times\b ) [A-Za-z]++""",
    re.VERBOSE,
)
_WORD = re.compile(r"[^\W\d]{2}")


def pieces_of(tokens: Iterable[Token]) -> Iterator[Cell]:
    """What each piece prints. One with a word in it is left as it was typed, which is quicker."""
    for parts, group in groupby(tokens, key=lambda token: bool(_PARTING.fullmatch(token.text))):
        if not parts:
            piece = list(group)
            text = _PLACING.sub(" ", source_of(piece)[:2000])
            if not _WORD.search(re.sub(r"\\[a-z]+", "", text)):
                text = tex_text(_balanced(text))
            yield at_line(re.sub(r"[\[\];]", " ", text), piece[0].file, piece[0].line)


def _balanced(text: str) -> str:
    """The text with the braces that the cuts took from it."""
    level = lowest = 0
    for brace in re.findall("[{}]", text):
        level += 1 if brace == "{" else -1
        lowest = min(lowest, level)
    return "{" * -lowest + text + "}" * (level - lowest)
