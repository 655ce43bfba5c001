"""What paragraphs say."""

import re
from collections.abc import Sequence

from ..model.blocks import Paragraph, Role
from ..model.tex import embedded_text, tex_text

_TEX_GROUPING = re.compile(r"\\[\[\]]|(?<!\\)[{}]")
_TEX_UNPRINTED = re.compile(r"\\(?:label|(?:eq|c|auto)?ref|cite[pt]?|[hv]space\*?) ?\{[^{}]*\}")


def words_of(paragraphs: Sequence[Paragraph], *, last: int | None = None) -> str:
    """Their text in one line, with any LaTeX in it converted. `last` keeps only its end."""
    text = re.sub("[\t\n]", " ", " ".join(paragraph.text for paragraph in paragraphs)).strip()
    if last and len(text) > last:
        text = text[-last:].partition(" ")[2]
    if any(paragraph.in_tex for paragraph in paragraphs):  # its groups may have been cut
        return tex_text(_TEX_GROUPING.sub(" ", _TEX_UNPRINTED.sub("", text)))
    if all(paragraph.role is Role.PROSE for paragraph in paragraphs):
        return text
    return embedded_text(text).strip()
