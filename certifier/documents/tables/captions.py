"""Which paragraph is the caption of which table. A word processor does not say."""

import re
from collections.abc import Sequence

from ..readers.word.blocks import Block, Grid, Inset, Paragraph

# "Table 2", "Tab. A.1", "Tabelle IV"
LABEL = re.compile(r"\s*(?i:ta[bv]\w*\.?)\s*([A-Z]?\.?[0-9]+(?:[.-][0-9]+)*|[IVX]+\b)")
_TYPED = re.compile(rf"(?:{LABEL.pattern}|\s*(?i:table)(?=\s*[:.]))\s*(?:$|[:.|–—(-]|[A-Z])")
_FIGURE = re.compile(r"\s*(fig|abb|illus|slika|listing|algor)", re.IGNORECASE)


def is_caption(block: Block) -> bool:
    """Whether it is styled or worded as the caption of a table. "Table 1 shows" is prose."""
    if not isinstance(block, Paragraph) or block.role == "contents" or not block.text.strip():
        return False
    styled = block.role == "caption" and not _FIGURE.match(block.text)
    return styled or bool(_TYPED.match(block.text))


def with_whole_captions(blocks: Sequence[Block]) -> list[Block]:
    """Join a bare "Table 1" to the title that stands between it and its table."""
    joined: list[Block] = []
    for block in blocks:
        match joined[-2:]:
            case [Paragraph() as label, Paragraph() as title] if _is_table(block):
                if (bare := LABEL.fullmatch(label.text.rstrip(" .:"))) and not is_caption(title):
                    joined[-2:] = [label._replace(text=f"{bare[0]}. {title.text}")]
        joined.append(block)
    return joined


def paired(blocks: Sequence[Block]) -> dict[int, int]:
    """The place of each table's caption, by the place of the table.

    In an unbroken chain of captions and tables, the ends show whether captions stand above or
    below. Where they do not, the other chains decide.
    """
    kinds = "".join("T" if _is_table(x) else "C" if is_caption(x) else " " for x in blocks)
    chains = list(re.finditer("C?(?:TC)+T?|CT", kinds))
    ends = [chain[0][0] + chain[0][-1] for chain in chains]
    usually_below = ends.count("TC") > ends.count("CT")
    pairs = {}
    for chain, end in zip(chains, ends, strict=True):
        below = end == "TC" or (end != "CT" and usually_below)
        for found in re.finditer("TC" if below else "CT", chain[0]):
            first = chain.start() + found.start()
            pairs[first + (not below)] = first + below
    return pairs


def _is_table(block: Block) -> bool:
    return isinstance(block, Grid | Inset) or (block.has_picture and not block.text.strip())
