"""Markdown, by way of the HTML that it stands for."""

import re
from collections.abc import Iterator
from html import escape
from itertools import groupby

from markdown_it import MarkdownIt
from markdown_it.rules_block.table import escapedSplit

from ..model import limits
from ..model.blocks import Block
from ..model.cells import Vocabulary
from ..model.fields import looks_like_table
from ..sources.source import Source
from . import html
from .html.dom import LINE, with_lines

NAME = "Markdown file"
_MATH = re.compile(r"\$[^$\n]+\$|\\\([^\n]*?\\\)")
# In prose these would swallow all that follows them. GitHub shows them as text, and so do we.
_SWALLOWING = re.compile(
    r"<(?=/?(?:title|textarea|xmp|plaintext|noembed|noframes|iframe|template|select)\b)",
    re.IGNORECASE,
)
_PULLED = re.compile(  # by a directive of MyST, Quarto, MkDocs and the like
    r"""(?: :file: | \{ \w* include \} | \{ [{%] [^}\n]{0,80}? | --8<-- ) [\s("']+
        ( [\w./-]+ \. (?:csv|tsv|txt|dat|md|qmd|html|tex|xlsx) ) \b""",
    re.VERBOSE,
)
_LONG_RULE = re.compile(r" *-{5,} *")


def read(source: Source, vocabulary: Vocabulary) -> list[Block]:
    """Pipe tables, pandoc's other tables, and tables in raw HTML, in LaTeX and in code blocks."""
    text = source.text()
    limits.CELLS.check(
        text.count("|") // 2
    )  # before the slow parse; a row has a bar or two to spare
    parser = MarkdownIt("commonmark").enable(["table", "strikethrough"])
    typed = text.split("\n")
    lines = [_MATH.sub(_literal, line) for line in typed]
    for start, end in _drawn(parser, lines, typed, vocabulary):
        lines[start:end] = [_verbatim(typed, start, end), *[""] * (end - start - 1)]
    pieces, in_table = [], False
    for token in parser.parse("\n".join(lines)):
        start, end = token.map or (0, 0)
        if token.type == "table_open":
            pieces.append(_table(parser, lines, start, end))
        elif token.type == "html_block":
            pieces.append(with_lines(_SWALLOWING.sub("&lt;", token.content), start + 1))
        elif token.type in ("fence", "code_block"):
            pieces.append(_verbatim(typed, start, end))
        elif not in_table:
            if token.map:
                token.attrSet(LINE, start + 1)
            pieces.append(_tamed(parser.renderer.render([token], parser.options, {})))
        if token.type in ("table_open", "table_close"):
            in_table = token.type == "table_open"
    return html.read_marked("".join(pieces), source, vocabulary)


def _drawn(
    parser: MarkdownIt, lines: list[str], typed: list[str], vocabulary: Vocabulary
) -> Iterator[tuple[int, int]]:
    """The ranges of lines that are tables in plain text or LaTeX, which Markdown would reflow."""
    taken = set[int]()
    for token in parser.parse("\n".join(lines)):
        if token.map and token.type in ("table_open", "html_block", "fence"):
            taken.update(range(*token.map))
    free = [bool(line.strip()) and i not in taken for i, line in enumerate(typed)]
    done = 0
    for is_free, group in groupby(range(len(typed)), key=free.__getitem__):
        start, *rest = group
        end, paragraph = start + len(rest) + 1, typed[start : start + len(rest) + 1]
        if not is_free or start < done:
            continue
        if opened := re.search(r"\\begin\{([\w*]+)\}", "\n".join(paragraph)):
            done = _through(
                typed, start, end, re.compile(rf".*\\end\{{{re.escape(opened[1])}\}}.*")
            )
        elif _LONG_RULE.fullmatch(paragraph[0]) and any("-- " in line for line in paragraph[1:]):
            done = _through(typed, start + 1, end, _LONG_RULE)  # its rows have gaps between them
        elif looks_like_table(paragraph, vocabulary) or _PULLED.search("\n".join(paragraph)):
            done = end
        else:
            continue
        yield start, done


def _through(typed: list[str], start: int, end: int, closing: re.Pattern[str]) -> int:
    """Where a range ends that goes on to its closing line."""
    later = range(start, min(end + 2000, len(typed)))
    return max(end, next((i + 1 for i in later if closing.fullmatch(typed[i])), end))


def _verbatim(typed: list[str], start: int, end: int) -> str:
    """The lines as they were typed, in one line of HTML."""
    lines = (re.sub(r"^( {0,3}>)+", "", line) for line in typed[start:end])
    pulled = _PULLED.findall("\n".join(typed[start:end]))
    frames = "".join(f'<embed {LINE}={start + 1} src="{escape(name)}">' for name in pulled)
    text = "&#10;".join(escape(line or " ") for line in lines)
    return f"<pre {LINE}={start + 1}>{text}</pre>{frames}"


def _tamed(inline: str) -> str:
    """The HTML of prose, in which a tag that is only mentioned opens nothing."""
    unclosed = r"<(?=(script|style|table|svg|math|noscript)\b(?!.*</\1))"
    return re.sub(unclosed, "&lt;", _SWALLOWING.sub("&lt;", inline), flags=re.I | re.S)


def _literal(math: re.Match[str]) -> str:
    """Mathematics as character references, so that Markdown leaves its \\, and * alone."""
    return re.sub(r"[\\*_<>\[\]`~]", lambda symbol: f"&#{ord(symbol[0])};", math[0])


def _table(parser: MarkdownIt, lines: list[str], start: int, end: int) -> str:
    """The rows are split here, because the parser silently drops cells beyond the header's."""
    rows = []
    for i in (start, *range(start + 2, end)):
        cells = escapedSplit(lines[i].lstrip("> \t").rstrip())
        cells = cells[cells[0] == "" : len(cells) - (cells[-1] == "")]
        inner = (
            _tamed(parser.renderInline(cell.strip())) if re.search(r"[\\*_<&\[`~]", cell) else cell
            for cell in cells
        )
        rows.append("".join(f"<td {LINE}={i + 1}>{cell}</td>" for cell in inner))
    return f"<table {LINE}={start + 1}><tr>{'</tr><tr>'.join(rows)}</tr></table>"
