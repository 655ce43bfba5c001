"""LaTeX: a whole paper, with the files that it includes.

tokens -> expansion -> alignments -> document, which hands each alignment to tabular.
"""

from ...model.blocks import Block
from ...model.cells import Vocabulary
from ...sources.source import Source
from .document import Document

NAME = "LaTeX file"


def read(source: Source, vocabulary: Vocabulary) -> list[Block]:
    return Document(source, vocabulary).blocks
