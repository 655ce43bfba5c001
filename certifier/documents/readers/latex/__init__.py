r"""LaTeX: a whole paper, with the files that it includes. TeX itself is not run.

The source comes in, and blocks go out. Take

    \newcommand{\m}{-}
    \begin{table} \caption{MNV} \begin{tabular}{cc} 4 & \m 1 \end{tabular} \end{table}

1. `tokens` cuts the source into commands, braces and text, each with its file and line.
2. `expansion` carries out what changes the source, so `\m` becomes `-`. It uses `macros`,
   `conditionals` and `inputs`.
3. `overlays` keeps what the slides of a talk show at the last of their `steps`.
4. `alignments` marks each group that has an `&` of its own, here the tabular.
5. `document` collects the blocks: here a group with the caption "MNV" and a grid of "4" and "-1".
   It hands running text to `prose`, and each alignment to `tabular`, which uses `columns`, `cells`
   and `titles`. The names of `environments` help it, and `alignments` too.
"""

from ...model.blocks import Block
from ...model.cells import Vocabulary
from ...sources.source import Source
from .alignments import mark_alignments
from .document import Collector
from .expansion import Expander
from .overlays import in_final_state

NAME = "LaTeX file"


def read(source: Source, vocabulary: Vocabulary) -> list[Block]:
    """Return the blocks of the paper, and then the parts of it that could not be read."""
    expander = Expander(source)
    printed = in_final_state(list(expander))
    tokens = mark_alignments(printed, expander.written_files)
    collector = Collector(source, vocabulary, expander.definitions, expander.written_files)
    return [*collector.blocks(tokens), *expander.unread]
