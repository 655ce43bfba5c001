"""LaTeX: everything in rows and columns in a whole paper, each with its caption.

tokens -> expansion -> alignments -> document, which reads each tabular.
"""

from ...model.cells import Table, Vocabulary
from ...sources.source import Source


def read(source: Source, vocabulary: Vocabulary) -> list[Table]:
    """The tables, and an unreadable entry for each file that \\input could not get."""
    return read_part(source.text(), source, 1, vocabulary)


def read_part(text: str, source: Source, line: int, vocabulary: Vocabulary) -> list[Table]:
    """LaTeX that starts at this line of a file."""
    from .document import Document  # the text readers need only latex.text

    return Document(text, source, line, vocabulary).tables
