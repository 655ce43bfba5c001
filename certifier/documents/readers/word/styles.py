"""What the style of a paragraph says of it, in any word processor."""

import re

from ...model.blocks import Block, Place, Role
from ...model.runs import Run, text_of
from ..paragraphs import OpenParagraph

_ROLES = {  # by how the name of a style starts; the first that fits counts
    ("imagecaption", "figure", "illustration"): Role.TEXT,
    ("caption", "tablecaption"): Role.CAPTION,
    ("sourcecode", "preformatted", "htmlpreformatted", "plaintext"): Role.CODE,
    ("toc", "tableoffigures", "contents"): Role.PROSE,
}


def closed(
    paragraph: OpenParagraph, place: Place, styles: str, level: int | None, *, is_listed: bool
) -> list[Block]:
    """`styles` holds the names of the paragraph's style and of those that it builds on."""
    names = styles.lower().replace("_20_", "").replace(" ", "").split(",")
    if is_listed and not re.match(r"\s*[^\W\d]", text_of(paragraph.runs)):
        paragraph.doubt("it has a bullet or an automatic number, which is not read")
    if level is not None or "title" in names:
        return paragraph.close(place, Role.HEADING, level or 0)
    roles = (role for starts, role in _ROLES.items() if any(x.startswith(starts) for x in names))
    paragraph.runs = paragraph.runs or [Run("")]  # an empty one may part two typed tables
    return paragraph.close(place, next(roles, Role.TEXT))
