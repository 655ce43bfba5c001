"""Plain text, such as CSV. It has no markup, so all of it is left to the rules for typed tables."""

from ..model.blocks import Block, Paragraph, Role
from ..model.cells import Vocabulary
from ..model.runs import Run
from ..sources.source import Source


def read(source: Source, vocabulary: Vocabulary) -> list[Block]:
    """Return the whole file as one paragraph of data."""
    return [Paragraph([Run(source.text())], source.place, Role.DATA)]
