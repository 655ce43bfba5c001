r"""Running text, cut into the lines, items and boxes that TeX sets apart.

An author may set a table without any alignment, as in `4 \quad $-\frac{9}{7}$ \\`. So a line of
numbers is converted to what it prints, here "4   -9/7". Other lines stay LaTeX, since converting
them is slow and few of them are ever needed.
"""

import re
from collections.abc import Iterator
from itertools import groupby

from ...model.blocks import Paragraph, Role
from ...model.limits import LONGEST_LINE
from ...model.runs import Run
from ...model.spelling import has_digit
from ...model.tex import tex_text
from .tokens import Token, source_of

_WIDE_GAP = "   "
_SETS_APART = re.compile(r"\\(item|node|put|tabto|(?!mbox)[a-z]*box)")
_LINE_END = re.compile(r"\\(?:\\|newline\b|par\b)[ \t]*\n?")
_SPACING = re.compile(r"\\(?:q?quad|hfill?|hspace\*? ?\{[^{}]*\}|tab\b|&)|~{2,}")
_PLACING = re.compile(  # These place some text, and their numbers are not printed.
    r"""(?<!\\) \[ [^\[\]]* \]                                  # [t]
      | \bat \s* \( [^()]* \) | ^ \s* \( [^()]* \) (?= \s* \{ )  # at (2,-1)
      | (?: \bto \s* )? [0-9.]++ \s*                            # to 2cm, or .2\textwidth
        (?: cm | mm | in | pt | em | ex | \\[a-z]*width ) \b
      | \{ [a-z ]{3,} = [^{}]* \}                               # {width=2cm}
      | \\ (?: label | includegraphics ) \s* (?: \[ [^\]]* \] )? \{ [^{}]* \}
      | \\ (?! [a-z]*frac | over\b | times\b ) [A-Za-z]++        # any command but those of numbers
    """,
    re.VERBOSE,
)
# The rows of a table may follow on the same line: \pgfplotstabletypeset[...]{d MNV
_BEFORE_OPEN_ARGUMENT = re.compile(r".*[\]}a-z] ?\{(?![^{]*\})")
_WORD = re.compile(r"(?<![\\\w])[^\W\d]{2}")


def paragraphs_of(tokens: list[Token], *, in_drawing: bool) -> Iterator[Paragraph]:
    """Yield one paragraph of the source, cut where an item or a box starts.

    Those pieces have the role ITEM, and so has all the text of a drawing.
    """
    role = Role.ITEM if in_drawing else Role.TEXT
    for is_cut, group in groupby(tokens, key=lambda token: bool(_SETS_APART.fullmatch(token.text))):
        if is_cut:
            role = Role.ITEM
            continue
        piece = list(group)
        source = source_of(piece).replace("\t", _WIDE_GAP)
        if role is Role.ITEM:
            source = source.replace("\n", " ")
        lines = _LINE_END.sub("\n", source).split("\n")
        text = "\n".join(map(_printed_if_numbers, lines))
        if text.strip():
            yield Paragraph([Run(text)], piece[0].place, role, in_tex=True)


def _printed_if_numbers(line: str) -> str:
    """Return what a line of numbers prints. A line with a word or a formula stays LaTeX."""
    line = _SPACING.sub(_WIDE_GAP, line)
    bare = _PLACING.sub(" ", line[:LONGEST_LINE])
    if not re.search(r"\w", bare):
        return ""
    if _WORD.search(bare):
        return _BEFORE_OPEN_ARGUMENT.sub("", line) if "pgfplotstable" in line else line
    is_formula = bool(re.search(r"[_^+]", bare))
    if is_formula or not has_digit(bare):
        return line
    indent = " " * (len(line) - len(line.lstrip(" ")))
    printed = tex_text(_balanced(bare))
    return indent + re.sub(r"[\[\]]|;\s*$", " ", printed)  # A semicolon ends a command of TikZ.


def _balanced(text: str) -> str:
    """Give a piece of a paragraph the braces that it lost when it was cut out.

    >>> _balanced("1} {2")
    '{1} {2}'
    """
    depth = lowest = 0
    for brace in re.findall("[{}]", text):
        depth += 1 if brace == "{" else -1
        lowest = min(lowest, depth)
    return "{" * -lowest + text + "}" * (depth - lowest)
