"""What the style of a paragraph says of it, in any word processor."""

import re
from collections.abc import Iterable

from ...model.blocks import Block, Place, Role
from ...model.runs import Run, text_of
from ..paragraphs import OpenParagraph

_ROLES = {  # These are by how the name of a style starts, and the first that fits counts.
    ("imagecaption", "figure", "illustration"): Role.TEXT,
    ("caption", "tablecaption"): Role.CAPTION,
    ("sourcecode", "preformatted", "htmlpreformatted", "plaintext"): Role.CODE,
    ("toc", "tableoffigures", "contents"): Role.PROSE,
}


def close_styled(
    paragraph: OpenParagraph,
    place: Place,
    styles: Iterable[str],
    *,
    heading_level: int | None,
    is_in_list: bool,
) -> list[Block]:
    """Return the blocks of a paragraph. `styles` names its style and those that this builds on."""
    # OpenDocument writes a space in a name as _20_, and Word lists a style's aliases with commas.
    names = ",".join(styles).lower().replace("_20_", "").replace(" ", "").split(",")
    starts_with_letter = bool(re.match(r"\s*[^\W\d]", text_of(paragraph.runs)))
    if is_in_list and not starts_with_letter:  # Its bullet may be a dash, and look like a minus.
        paragraph.add_doubt("it has a bullet or an automatic number, which is not read")
    if heading_level is not None or "title" in names:
        return paragraph.close(place, Role.HEADING, heading_level or 0)
    if not paragraph.runs:  # An empty paragraph is kept, because it may part two typed tables.
        paragraph.runs.append(Run(""))
    return paragraph.close(place, _role(names))


def _role(names: list[str]) -> Role:
    for starts, role in _ROLES.items():
        if any(name.startswith(starts) for name in names):
            return role
    return Role.TEXT
