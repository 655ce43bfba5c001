r"""The plain text of a piece of LaTeX, such as "-9/7" for `$\mathbf{-\frac{9}{7}}$`.

A macro that is not understood stays in the text, so that its cell is never taken for a number.
The tables below give the arguments of each macro in the notation of the parser pylatexenc: "{" is
an argument, "[" an optional one, and "*" an optional star.
"""

import re
from collections.abc import Sequence
from functools import cache, lru_cache
from typing import Any

from .cells import OVERLINE, THIN, fraction, script
from .limits import CACHED_TEXTS
from .palette import Palette

_FRACTIONS = ("frac", "tfrac", "dfrac", "cfrac", "nicefrac", "sfrac", "textfrac")
_OVERLINES = ("overline", "bar")
# A bar over or under the name of a distribution function names another function, so it is kept.
_BARS = {**dict.fromkeys(_OVERLINES, OVERLINE), "underline": "\u0332"}
_FUNCTION_NAME = re.compile(r"\s*[CQFGH](?=\s*$|[_^(])")
# These split the corner of a table between two headings. Each is given with its diagonal.
_CORNERS = {"diagbox": "\\", "backslashbox": "\\", "slashbox": "/"}
_KEEP_LAST = {  # These only dress their last argument.
    **dict.fromkeys(
        (
            "textbf textit textrm textsf texttt textsc textsl textup textnormal emph text mbox"
            " hbox fbox boxed mathrm mathbf mathit mathsf mathtt mathcal mathbb mathscr mathnormal"
            " boldsymbol bm pmb ensuremath underline vec mathop mathbin mathord mathrel hl llap"
            " rlap clap mathllap alert structure"
        ).split(),
        "{",
    ),
    **dict.fromkeys(
        ("makecell thead colhead shortstack smash num tablenum numprint").split(), "[{"
    ),
    **dict.fromkeys(("textcolor", "colorbox", "mathcolor", "rotatebox", "scalebox"), "[{{"),
    "operatorname": "*{",
    "makebox": "[[{",
    "Block": "[{{",
    "parbox": "[{{",
    "raisebox": "{[[{",
}
_DROP = {  # These print nothing that belongs to a cell's text.
    **dict.fromkeys(
        (
            "big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl Biggr bigm left right middle"
            " displaystyle textstyle scriptstyle scriptscriptstyle bf it rm sf tt sc em cal"
            " bfseries itshape rmfamily sffamily normalfont boldmath tiny scriptsize footnotesize"
            " small normalsize large Large centering raggedleft raggedright arraybackslash strut"
            " mathstrut relax protect hfill hfil null limits nolimits xspace noindent allowbreak"
            " nonumber notag pause hiderowcolors showrowcolors + vrule qedhere ! / -"
        ).split(),
        "",
    ),
    **dict.fromkeys(("phantom hphantom vphantom label tnote ref eqref cref").split(), "{"),
    **dict.fromkeys(("color", "cellcolor", "footnote"), "[{"),
    **dict.fromkeys(("cite", "citep", "citet"), "[[{"),
    **dict.fromkeys(("hspace", "vspace"), "*{"),
    "footnotemark": "[",
    "tmark": "[",
    "bigstrut": "[",
    "rule": "[{{",
}
_SYMBOLS = {
    **dict.fromkeys((",", "thinspace"), THIN),
    **dict.fromkeys((" ", "\n", ";", ":", "quad", "qquad", "\\", "newline", "enspace", "par"), " "),
    **dict.fromkeys(("backslash", "textbackslash", "setminus", "diagdown"), "\\"),
    **dict.fromkeys(("lvert", "rvert", "vert", "mid"), "|"),
    "ddag": "‡",
    "S": "§",
    "P": "¶",
    "slash": "/",
    "textminus": "-",
}
# These show the name of a file, or start some text, and read no file.
_NAMING = frozenset("url href path nolinkurl lstinline detokenize file code item".split())
_SIMPLE_NUMBER = re.compile(  # Most cells are like $-\frac{9}{7}$, and need no parser.
    r"""\s*+ \$? \s*+ (?P<sign> -? ) \s*+
        (?: (?P<integer> [0-9]* )
          | \\[td]?frac \{ (?P<numerator> [0-9]+ ) \} \{ (?P<denominator> [0-9]+ ) \} )
        \s*+ \$? \s*+""",
    re.VERBOSE,
)
_SUPERSCRIPT_AT_END = re.compile(
    r"""(?: \^ ([^\s^{}$]{1,9}) \^          # ^a^ in pandoc's Markdown and in AsciiDoc
          | \\? \s? :sup: ` ([^`]{1,9}) `   # :sup:`a` in reStructuredText
        ) \s* $""",
    re.VERBOSE,
)
_SIGN_OF_TEX = re.compile(
    r"""\\ (?: [A-Za-z]*frac | over | big | times | num | math | text | backslash | left )
      | \$ .* \$ | \\\(""",
    re.VERBOSE,
)
_MATH_DELIMITER = re.compile(r"(?<!\\)\$|\\[()]")

# The parser takes about a second for this many characters. Longer source is left as it is.
_LONGEST_SOURCE = 100_000


def only_prints(command: str) -> bool:
    """Tell whether a command shows its argument or drops it, and so reads no file of that name."""
    name = command.lstrip("\\")
    return name in _KEEP_LAST or name in _DROP or name in _NAMING


def embedded_text(text: str) -> str:
    """Return the text of a cell that may hold LaTeX, as cells of CSV, HTML and Markdown often do.

    LaTeX that hides a part of itself is left as it is, so that it is not taken for a number.
    """
    text = _SUPERSCRIPT_AT_END.sub(r"^{\1\2}", text)  # A footnote mark is written as in LaTeX.
    if not _SIGN_OF_TEX.search(text):
        return text
    text = re.sub(r"\$`(.*?)`\$", r"$\1$", text)  # GitHub writes $`x`$ for $x$.
    if Palette().hides(text):
        return text
    return tex_text(text.replace("%", r"\%"))


@lru_cache(maxsize=CACHED_TEXTS)
def tex_text(source: str) -> str:
    r"""Return the text that the LaTeX prints, or the source itself if it cannot be parsed.

    >>> tex_text(r"$\mathbf{-\tfrac12}\times10^{3}$").replace("\u2064", "")
    '-1/2×10^3'
    """
    if simple := _SIMPLE_NUMBER.fullmatch(source):
        if simple["numerator"]:
            return simple["sign"] + fraction(simple["numerator"], simple["denominator"])
        return simple["sign"] + simple["integer"]
    if len(source) > _LONGEST_SOURCE:
        return source.strip()

    from pylatexenc.latexwalker import LatexWalker, LatexWalkerError

    try:
        bare = _MATH_DELIMITER.sub("", source)
        walker = LatexWalker(bare, latex_context=_context(), tolerant_parsing=False)
        text = _render(walker.get_latex_nodes()[0])
    except (LatexWalkerError, RecursionError):
        return source.strip()
    return text.replace("---", "—").replace("--", "–").strip()


@cache
def _context() -> Any:
    """Return what the parser must know: the arguments of the macros above."""
    from pylatexenc.macrospec import (
        LatexContextDb,
        MacroStandardArgsParser,
        SpecialsSpec,
        std_macro,
    )

    signatures = dict.fromkeys((*_FRACTIONS, *_CORNERS), "[{{") | _KEEP_LAST | _DROP
    signatures |= dict.fromkeys(("textsuperscript", "textsubscript", *_OVERLINES), "{")
    context = LatexContextDb()
    context.add_context_category(
        "tables",
        macros=[std_macro(name, signature) for name, signature in signatures.items()],
        specials=[SpecialsSpec(sign, MacroStandardArgsParser("{")) for sign in "^_"],
    )
    return context


def _render(nodes: Sequence[Any]) -> str:
    r"""Return the text of the nodes of one group. An \over makes a fraction of the whole group."""
    for i, node in enumerate(nodes):
        if getattr(node, "macroname", None) == "over":
            return fraction(_render(nodes[:i]), _render(nodes[i + 1 :]))
    return "".join(_render_node(node) for node in nodes if node is not None)


def _render_node(node: Any) -> str:
    """Return the text of characters, a group, a comment or a macro."""
    if hasattr(node, "chars"):
        return str(node.chars).replace("~", " ")
    if hasattr(node, "nodelist"):
        return _render(node.nodelist)
    if hasattr(node, "comment"):
        return ""
    name = getattr(node, "macroname", None) or getattr(node, "specials_chars", "")
    if name in _DROP:
        return ""
    if name in _SYMBOLS:
        return _SYMBOLS[name]
    arguments = node.nodeargd.argnlist if node.nodeargd else []
    if not arguments:
        return _symbol(name) + getattr(node, "macro_post_space", "")
    return _render_macro(name, [_render([argument]) for argument in arguments])


def _render_macro(name: str, arguments: list[str]) -> str:
    """Return the text of a macro from those of its arguments. An absent option is empty."""
    if name in _FRACTIONS:
        _option, numerator, denominator = arguments
        return fraction(numerator, denominator)
    if name in _CORNERS:
        _option, left, right = arguments
        return left + _CORNERS[name] + right
    if name in _BARS and (function := _FUNCTION_NAME.match(arguments[0])):
        return function[0] + _BARS[name] + arguments[0][function.end() :]
    if name in _OVERLINES:
        return re.sub("([0-9])", rf"\1{OVERLINE}", arguments[0])
    if name in _KEEP_LAST:
        return arguments[-1]
    sign = "^" if name in ("^", "textsuperscript") else "_"
    return script(sign, arguments[0])


@lru_cache(maxsize=CACHED_TEXTS)
def _symbol(name: str) -> str:
    """Return the character that the macro stands for, or else the macro itself."""
    from pylatexenc.latex2text import get_default_latex_context_db

    known = getattr(get_default_latex_context_db().get_macro_spec(name), "simplify_repl", None)
    return known if isinstance(known, str) and len(known.strip()) == 1 else f"\\{name}"
