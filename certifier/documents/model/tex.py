"""The plain text of a piece of LaTeX. A macro that is not understood stays visible."""

import re
from collections.abc import Sequence
from functools import cache, lru_cache
from typing import Any

from .cells import OVERLINE, THIN, fraction, script
from .palette import Palette

_FRACTIONS = ("frac", "tfrac", "dfrac", "cfrac", "nicefrac", "sfrac", "textfrac")
_OVERLINES = ("overline", "bar")
_CORNERS = ("diagbox", "backslashbox", "slashbox")
_KEEP_LAST = {  # macros that only dress their last argument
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
_DROP = {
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
    "slash": "/",
    "textminus": "-",
}
_NAMING = frozenset("url href path nolinkurl lstinline detokenize file code item".split())
_SIMPLE = re.compile(r"\s*\$?\s*(-?)\s*(?:([0-9]*)|\\[td]?frac\{([0-9]+)\}\{([0-9]+)\})\s*\$?\s*")
_MAX_LENGTH = 100_000


def only_prints(command: str) -> bool:
    """Whether the command shows its argument or drops it, and so reads no file of that name."""
    name = command.lstrip("\\")
    return name in _KEEP_LAST or name in _DROP or name in _NAMING


def embedded_text(text: str) -> str:
    """The text of a cell that may hold LaTeX, as cells of CSV, HTML and Markdown often do."""
    if re.search(
        r"\\([A-Za-z]*frac|over|big|times|num|math|text|backslash|left)|\$.*\$|\\\(", text
    ):
        text = re.sub(r"\$`(.*?)`\$", r"$\1$", text)  # GitHub's way
        return text if Palette().hides(text) else tex_text(text.replace("%", r"\%"))
    return text


@lru_cache(maxsize=4096)
def tex_text(source: str) -> str:
    r"""
    >>> tex_text(r"$\mathbf{-\tfrac12}\times10^{3}$").replace("\u2064", "")
    '-1/2×10^3'
    """
    if simple := _SIMPLE.fullmatch(source):
        return simple[1] + (fraction(simple[3], simple[4]) if simple[3] else simple[2])
    from pylatexenc.latexwalker import LatexWalker, LatexWalkerError

    try:
        if len(source) <= _MAX_LENGTH:
            spaced = re.sub(r"(?<!\\)\$|\\[()]", "", source)
            walker = LatexWalker(spaced, latex_context=_context(), tolerant_parsing=False)
            return (
                _render(walker.get_latex_nodes()[0]).replace("---", "—").replace("--", "–").strip()
            )
    except (LatexWalkerError, RecursionError):
        pass
    return source.strip()


@cache
def _context() -> Any:
    from pylatexenc.macrospec import (
        LatexContextDb,
        MacroStandardArgsParser,
        SpecialsSpec,
        std_macro,
    )

    signatures = dict.fromkeys(_FRACTIONS + _CORNERS, "[{{") | _KEEP_LAST | _DROP
    signatures |= dict.fromkeys(("textsuperscript", "textsubscript", *_OVERLINES), "{")
    context = LatexContextDb()
    context.add_context_category(
        "tables",
        macros=[std_macro(name, signature) for name, signature in signatures.items()],
        specials=[SpecialsSpec(mark, MacroStandardArgsParser("{")) for mark in "^_"],
    )
    return context


def _render(nodes: Sequence[Any]) -> str:
    for i, node in enumerate(nodes):
        if getattr(node, "macroname", None) == "over":
            return fraction(_render(nodes[:i]), _render(nodes[i + 1 :]))
    return "".join(_node(node) for node in nodes if node is not None)


def _node(node: Any) -> str:
    if hasattr(node, "chars"):
        return str(node.chars).replace("~", " ")
    if hasattr(node, "nodelist"):
        return _render(node.nodelist)
    if hasattr(node, "comment"):
        return ""
    given = node.nodeargd.argnlist if node.nodeargd else []
    arguments = [_render([argument]) for argument in given]
    name = getattr(node, "macroname", None) or getattr(node, "specials_chars", "")
    if name in _DROP:
        return ""
    if name in _SYMBOLS or not arguments:
        return _SYMBOLS.get(name) or _symbol(name) + getattr(node, "macro_post_space", "")
    if name in _FRACTIONS:
        return fraction(*arguments[1:])
    if name in _CORNERS:
        return f"{arguments[1]}{'/' if name == 'slashbox' else chr(92)}{arguments[2]}"
    if name in _OVERLINES:
        return re.sub("([0-9])", rf"\1{OVERLINE}", arguments[0])
    if name in _KEEP_LAST:
        return arguments[-1]
    return script("^" if name in ("^", "textsuperscript") else "_", arguments[0])


@lru_cache(maxsize=1024)
def _symbol(name: str) -> str:
    """The character that the macro stands for, or else the macro itself."""
    from pylatexenc.latex2text import get_default_latex_context_db

    known = getattr(get_default_latex_context_db().get_macro_spec(name), "simplify_repl", None)
    return known if isinstance(known, str) and len(known.strip()) == 1 else f"\\{name}"
