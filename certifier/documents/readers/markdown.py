"""Markdown, by way of the HTML that it stands for.

Each tag of that HTML carries the line of the Markdown from which it came. Three things differ from
an ordinary conversion:

- Mathematics is kept from Markdown's rules, under which `$a*b*c$` would have an emphasis.
- A table that is lined up with spaces, or typed in LaTeX, becomes preformatted text. Markdown would
  run its lines together.
- A row of a pipe table keeps the cells beyond those of the header, which the parser would drop.
"""

import re
from collections.abc import Iterator
from html import escape
from itertools import groupby

from markdown_it import MarkdownIt
from markdown_it.rules_block.table import escapedSplit
from markdown_it.token import Token

from ..model import limits
from ..model.blocks import Block
from ..model.cells import Vocabulary
from ..model.fields import looks_like_table
from ..sources.source import Source
from . import html
from .html.dom import LINE, with_lines

NAME = "Markdown file"

_MATH = re.compile(r"\$[^$\n]+\$|\\\([^\n]*?\\\)")  # $x$ or \(x\)
_MARKUP_IN_MATH = re.compile(r"[\\*_<>\[\]`~]")
_MARKUP_IN_CELL = re.compile(r"[\\*_<&\[`~]")
_QUOTING = re.compile(r"^( {0,3}>)+")
# In prose, these tags would swallow all that follows. GitHub shows them as text, and so do we.
_SWALLOWING_TAG = re.compile(
    r"<(?=/?(?:title|textarea|xmp|plaintext|noembed|noframes|iframe|template|select)\b)",
    re.IGNORECASE,
)
_UNCLOSED_TAG = re.compile(  # The <table> of "use a <table> here" is only mentioned.
    r"<(?=(script|style|table|svg|math|noscript)\b(?!.*</\1))", re.IGNORECASE | re.DOTALL
)
_INCLUDED_FILE = re.compile(
    r"""(?: :file: | \{ \w* include \}     # MyST: {include} values.csv
          | \{ [{%] [^{}\n]*?              # Quarto and Jekyll: {{< include values.md >}}
          | --8<-- )                       # MkDocs: --8<-- "values.md"
        (?<! [\s("'] ) [\s("']++
        ( [\w./-]+ \. (?:csv|tsv|txt|dat|md|qmd|html|tex|xlsx) ) \b""",
    re.VERBOSE,
)
_TEX_BEGIN = re.compile(r"\\begin\{([\w*]+)\}")
_FULL_WIDTH_RULE = re.compile(r" *-{5,} *")  # It opens and closes a multiline table of pandoc.

# The end of a typed table is sought within this many lines, so that many unclosed ones stay quick.
_LONGEST_TYPED_TABLE = 2000
_MOST_BARS_PER_CELL = 2  # A row of one cell has two bars, and longer rows have fewer for each.


def read(source: Source, vocabulary: Vocabulary) -> list[Block]:
    """Return the blocks. Tables may be Markdown's, pandoc's, HTML, LaTeX or text in code blocks."""
    text = source.text()
    limits.CELLS.check(text.count("|") // _MOST_BARS_PER_CELL)  # Refuse before the slow part.
    return html.read_with_lines(_Converter(text, vocabulary).to_html(), source, vocabulary)


class _Converter:
    """Converts one text. Lines are counted from 0 here, and from 1 in the HTML."""

    def __init__(self, text: str, vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        self._parser = MarkdownIt("commonmark").enable(["table", "strikethrough"])
        self._typed = text.split("\n")  # These are the lines as the author has typed them,
        self._lines = [_MATH.sub(_escaped_math, line) for line in self._typed]  # and as parsed.

    def to_html(self) -> str:
        for table in list(self._typed_tables()):
            self._lines[table.start : table.stop] = [""] * len(table)
            self._lines[table.start] = self._preformatted(table)
        pieces = []
        in_pipe_table = False
        for token in self._parse():
            if not in_pipe_table:
                pieces.append(self._html_of(token))
            if token.type in ("table_open", "table_close"):
                in_pipe_table = token.type == "table_open"
        return "".join(pieces)

    def _parse(self) -> list[Token]:
        return self._parser.parse("\n".join(self._lines))

    def _html_of(self, token: Token) -> str:
        lines = range(*token.map) if token.map else range(0)
        if token.type == "table_open":
            return self._pipe_table(lines)
        if token.type == "html_block":
            return with_lines(_SWALLOWING_TAG.sub("&lt;", token.content), lines.start + 1)
        if token.type in ("fence", "code_block"):
            return self._preformatted(lines)
        if token.map:
            token.attrSet(LINE, lines.start + 1)
        return _with_stray_tags_escaped(
            self._parser.renderer.render([token], self._parser.options, {})
        )

    def _pipe_table(self, lines: range) -> str:
        header, _rule, *body = lines
        rows = "".join(self._pipe_row(index) for index in (header, *body))
        return f"<table {LINE}={header + 1}>{rows}</table>"

    def _pipe_row(self, index: int) -> str:
        cells = escapedSplit(self._lines[index].lstrip("> \t").rstrip())
        if cells[0] == "":  # The bars at the two ends are borders.
            del cells[0]
        if cells and cells[-1] == "":
            del cells[-1]
        tags = []
        for cell in cells:
            if _MARKUP_IN_CELL.search(cell):  # Most cells have none, and converting is slow.
                cell = _with_stray_tags_escaped(self._parser.renderInline(cell.strip()))
            tags.append(f"<td {LINE}={index + 1}>{cell}</td>")
        return f"<tr>{''.join(tags)}</tr>"

    def _preformatted(self, lines: range) -> str:
        """Return lines as they were typed, and the files that they include, as one line of HTML."""
        typed = self._typed[lines.start : lines.stop]
        located = f"{LINE}={lines.start + 1}"
        text = "&#10;".join(escape(_QUOTING.sub("", line) or " ") for line in typed)
        files = _INCLUDED_FILE.findall("\n".join(typed))
        embeds = "".join(f'<embed {located} src="{escape(name)}">' for name in files)
        return f"<pre {located}>{text}</pre>{embeds}"

    def _typed_tables(self) -> Iterator[range]:
        """Yield the lines of each table that Markdown would take for prose."""
        reached = 0
        for paragraph in self._paragraphs():
            if paragraph.start >= reached and (end := self._end_of_typed_table(paragraph)):
                yield range(paragraph.start, end)
                reached = end

    def _paragraphs(self) -> Iterator[range]:
        """Yield the lines of each paragraph outside pipe tables, raw HTML and fenced code."""
        taken: set[int] = set()
        for token in self._parse():
            if token.map and token.type in ("table_open", "html_block", "fence"):
                taken.update(range(*token.map))
        is_free = [bool(line.strip()) and i not in taken for i, line in enumerate(self._typed)]
        start = 0
        for are_free, group in groupby(is_free):
            end = start + len(list(group))
            if are_free:
                yield range(start, end)
            start = end

    def _end_of_typed_table(self, paragraph: range) -> int | None:
        """Return where the table that starts with this paragraph ends, if one starts with it."""
        lines = self._typed[paragraph.start : paragraph.stop]
        text = "\n".join(lines)
        if begin := _TEX_BEGIN.search(text):
            end = re.compile(rf".*\\end\{{{re.escape(begin[1])}\}}.*")
            return self._through_line(end, paragraph.start, paragraph.stop)
        if _FULL_WIDTH_RULE.fullmatch(lines[0]) and any("-- " in line for line in lines[1:]):
            # The rows of a multiline table have blank lines between them.
            return self._through_line(_FULL_WIDTH_RULE, paragraph.start + 1, paragraph.stop)
        if looks_like_table(lines, self._vocabulary) or _INCLUDED_FILE.search(text):
            return paragraph.stop
        return None

    def _through_line(self, closing: re.Pattern[str], start: int, least_end: int) -> int:
        """Return the end of the first closing line from `start` on, but at least `least_end`."""
        for index in range(start, min(least_end + _LONGEST_TYPED_TABLE, len(self._typed))):
            if closing.fullmatch(self._typed[index]):
                return max(index + 1, least_end)
        return least_end


def _escaped_math(math: re.Match[str]) -> str:
    """Write the signs that mean something to Markdown as character references."""
    return _MARKUP_IN_MATH.sub(lambda sign: f"&#{ord(sign[0])};", math[0])


def _with_stray_tags_escaped(prose: str) -> str:
    """Keep a tag that is only mentioned in the HTML of some prose from opening anything."""
    return _UNCLOSED_TAG.sub("&lt;", _SWALLOWING_TAG.sub("&lt;", prose))
