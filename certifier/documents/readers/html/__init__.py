"""HTML as a browser shows it, with the MathML of arXiv's pages. No script is run.

A page comes in, and blocks go out. Take

    <style> .old { display: none } </style>
    <table> <tr> <td> 4 <td> <span class="old">-8/7</span> -9/7 </table>

1. `stylesheets` reads the rules of CSS, and `cascade` finds those that hold for each element.
2. `looks` tells what they do to its text: here the span is hidden.
3. `dom` builds the tree of elements, each with its look and its line.
4. `page` collects the blocks: here a grid of "4" and "-9/7". It uses `inline` for formulas.
"""

from ...model.blocks import Block
from ...model.cells import Vocabulary
from ...sources.source import Source
from .dom import parse, with_lines
from .page import Page

NAME = "HTML page"


def read(source: Source, vocabulary: Vocabulary) -> list[Block]:
    """Return the blocks of a page."""
    return read_with_lines(with_lines(source.text(), source.line), source, vocabulary)


def read_with_lines(html: str, source: Source, vocabulary: Vocabulary) -> list[Block]:
    """Return the blocks of HTML whose tags carry the lines of its source already."""
    return Page(source, vocabulary).blocks(parse(html, source))
