"""The text of paragraphs, and of a row of cells, as one line."""

import re
from collections.abc import Sequence

from ..model.blocks import Paragraph, Role
from ..model.cells import Row
from ..model.fields import is_number
from ..model.tex import embedded_text, tex_text

_TEX_GROUPING = re.compile(r"\\[\[\]]|(?<!\\)[{}]")  # braces, and the \[ and \] around a formula
_TEX_UNPRINTED = re.compile(  # \label{tab:a}, whose argument must go before its braces do
    r"\\ (?: label | (?:eq|c|auto)?ref | cite[pt]? | [hv]space\*? ) \ ? \{ [^{}]* \}", re.VERBOSE
)

# A row's first cell is a name such as "minimal volume". With more words, it starts a sentence.
_MOST_WORDS_IN_FIRST_CELL = 2
# A row has a number among this many first cells: its key, or the value after its name.
_LEADING_CELLS = 2


def words_of(paragraphs: Sequence[Paragraph], *, last: int | None = None) -> str:
    """Return the text of the paragraphs as one line, with any LaTeX in it converted.

    With `last`, only the whole words among that many final characters are kept.
    """
    text = " ".join(paragraph.text for paragraph in paragraphs)
    text = re.sub("[\t\n]", " ", text).strip()
    if last and len(text) > last:
        text = text[-last:].partition(" ")[2]
    if any(paragraph.in_tex for paragraph in paragraphs):
        # A paragraph may start or end inside a group, so its braces need not match.
        return tex_text(_TEX_GROUPING.sub(" ", _TEX_UNPRINTED.sub("", text)))
    if all(paragraph.role is Role.PROSE for paragraph in paragraphs):
        return text
    return embedded_text(text).strip()


def line_of(row: Row) -> str:
    """Return the text of a row that is a line of prose. A cell that spans others counts once."""
    texts = [cell.text.strip() for cell in row]
    return " ".join(dict.fromkeys(text for text in texts if text))


def has_cells(row: Row) -> bool:
    """Tell a row of a table from a line of prose, which the commas in it may have cut up too.

    The row "d,MNV" has cells. The row "As we saw above, the volume is negative" has none.
    """
    texts = [cell.text.strip() for cell in dict.fromkeys(row) if cell.text.strip()]
    if any(map(is_number, texts[:_LEADING_CELLS])):
        return True
    return len(texts) > 1 and len(texts[0].split(" ")) <= _MOST_WORDS_IN_FIRST_CELL
