"""Running text, cut into the lines, items and boxes that TeX sets apart."""

import re
from collections.abc import Iterator
from itertools import groupby

from ...model.blocks import Paragraph, Role
from ...model.runs import Run
from ...model.tex import tex_text
from .tokens import Token, source_of

_BOX = re.compile(r"\\(item|node|put|tabto|(?!mbox)[a-z]*box)")
_LINE_END = re.compile(r"\\(?:\\|newline\b|par\b)[ \t]*\n?")
_SPACING = re.compile(r"\\(?:q?quad|hfill?|hspace\*? ?\{[^{}]*\}|tab\b|&)|~{2,}")
_PLACING = re.compile(  # [t]  at (2,-1)  to 2cm  {.2\textwidth}  {width=2cm}  \label{x}  \noindent
    r"""(?<!\\) \[ [^\[\]]* \] | \bat \s* \( [^()]* \) | ^ \s* \( [^()]* \) (?= \s* \{ )
      | (?: \bto \s* )? [0-9.]++ \s* (?: cm|mm|in|pt|em|ex | \\[a-z]*width ) \b
      | \{ [a-z ]{3,} = [^{}]* \}
      | \\ (?: label | includegraphics ) \s* (?: \[ [^\]]* \] )? \{ [^{}]* \}
      | \\ (?! [a-z]*frac | over\b | times\b ) [A-Za-z]++""",
    re.VERBOSE,
)
_ARGUMENT_OPENS = re.compile(r".*[\]}a-z] ?\{(?![^{]*\})")  # \pgfplotstabletypeset[...]{
_WORD = re.compile(r"(?<![\\\w])[^\W\d]{2}")


def paragraphs_of(tokens: list[Token], *, in_drawing: bool) -> Iterator[Paragraph]:
    """One paragraph of the source. Its items and boxes are set apart, as all of a drawing is."""
    role = Role.ITEM if in_drawing else Role.TEXT
    for is_box, group in groupby(tokens, key=lambda token: bool(_BOX.fullmatch(token.text))):
        if is_box:
            role = Role.ITEM
            continue
        piece = list(group)
        source = source_of(piece).replace("\t", "   ")
        source = source.replace("\n", " ") if role is Role.ITEM else source
        lines = [_printed(line) for line in _LINE_END.sub("\n", source).split("\n")]
        if any(line.strip() for line in lines):
            yield Paragraph([Run("\n".join(lines))], piece[0].place, role, in_tex=True)


def _printed(line: str) -> str:
    """What a line of numbers prints. One with a word in it is left as LaTeX, which is quicker."""
    line = _SPACING.sub("   ", line)
    bare = _PLACING.sub(" ", line[:2000])
    if not re.search(r"\w", bare):
        return ""
    if _WORD.search(bare):
        return _ARGUMENT_OPENS.sub("", line) if "pgfplotstable" in line else line
    if re.search(r"[_^+]", bare) or not re.search("[0-9]", bare):
        return line  # a formula
    indent = " " * (len(line) - len(line.lstrip(" ")))
    return indent + re.sub(r"[\[\]]|;\s*$", " ", tex_text(_balanced(bare)))


def _balanced(text: str) -> str:
    """The text with the braces that the cuts took from it."""
    level = lowest = 0
    for brace in re.findall("[{}]", text):
        level += 1 if brace == "{" else -1
        lowest = min(lowest, level)
    return "{" * -lowest + text + "}" * (level - lowest)
