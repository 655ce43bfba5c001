"""The caption of a table in HTML, and the prose on either side of it."""

import re

from ...model.cells import Vocabulary
from .dom import Element
from .text import text_of

_PANDOC = re.compile(r"\s*(table)?:", re.IGNORECASE)  # it belongs to the table above, if any
_NUMBERED = re.compile(r"\s*(table\b|[^\W\d]{3,12}\.? ?[0-9]+(\.[0-9]+)* ?[:.] )", re.IGNORECASE)
_PHRASE = re.compile(r"[^.:]{1,200}\.?")  # perhaps a caption that has lost its number
_LEAD = 400  # characters


class Captions:
    """Ask it about the tables in their order."""

    def __init__(self, vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        self._claimed: set[Element] = set()  # captions below their tables

    def around(self, table: Element) -> tuple[str, str, str]:
        """The caption, the paragraph before the table, and a phrase after it that may name it."""
        figures = [x for x in table.ancestors() if x.tag == "figure"]
        owners = [table] * (table.tag != "figure") + figures
        if own := [caption for owner in owners if (caption := _own_caption(owner, table))]:
            in_cell = table.tag == "mtable" and any(
                x.is_a("cell") and "ltx_eqn_cell" not in x.classes for x in table.ancestors()
            )
            return "" if in_cell else "\f".join(own), "", ""
        while table.parent and table.parent.tag != "body" and not _has_neighbour(table):
            table = table.parent
        before, after = _paragraph(table, -1), _paragraph(table, 1)
        lead, following = (x if isinstance(x, str) else text_of(x) for x in (before, after))
        if _is_caption(lead) and before not in self._claimed:
            return lead, "", ""
        if before in self._claimed and not _PANDOC.match(lead):
            lead = ""
        if isinstance(after, Element) and _is_caption(following) and self._looks_up(after, lead):
            self._claimed.add(after)
            return following, "" if before in self._claimed else lead[-_LEAD:], ""
        named = self._vocabulary.is_subject(f"{lead[-_LEAD:]} {text_of(table)[:_LEAD]}")
        if isinstance(after, Element) and not named and self._may_name(after):
            below = _next_table(after)
            if not below or self._may_name(_paragraph(below, 1)):
                self._claimed.add(after)
                return "", lead[-_LEAD:], following
        return "", lead[-_LEAD:], ""

    def _may_name(self, paragraph: Element | str) -> bool:
        text = "" if isinstance(paragraph, str) else text_of(paragraph)
        return bool(_PHRASE.fullmatch(text)) and self._vocabulary.is_subject(text)

    def _looks_up(self, caption: Element, lead: str) -> bool:
        """Whether a caption belongs to the table above it rather than to one below."""
        below = _next_table(caption)
        if not below or self._claimed or (_PANDOC.match(text_of(caption)) and not lead):
            return True
        beyond = _paragraph(below, 1)
        while isinstance(beyond, Element) and _is_caption(text_of(beyond)):
            if not (below := _next_table(beyond)):
                return True  # the last of a run of tables has a caption below it
            beyond = _paragraph(below, 1)
        return False


def _own_caption(owner: Element, table: Element) -> str:
    """Several captions in one figure go to its tables in turn. If they cannot, they must agree."""
    found = (text_of(x) for x in owner.children if x.tag in ("caption", "figcaption"))
    captions = list(dict.fromkeys(found))
    if len(captions) > 1:
        tables = [x for x in owner.walk() if x.is_a("table")]
        if len(tables) == len(captions) and table in tables:
            return captions[tables.index(table)]
        return ", or ".join(caption.replace(". ", ", ").rstrip(".") for caption in captions)
    return "".join(captions)


def _is_caption(text: str) -> bool:
    return bool(_PANDOC.match(text) or _NUMBERED.match(text))


def _next_table(paragraph: Element) -> Element | None:
    item = next(paragraph.siblings(1), "")
    if isinstance(item, str):
        return None
    first = (x for x in item.walk() if not x.look.gone and x.tag not in ("div", "center"))
    return item if (x := next(first, None)) and (x.is_a("table") or x.tag == "pre") else None


def _has_neighbour(element: Element) -> bool:
    """Whether more than a bracket or an equation's number is printed beside it."""
    beside = (item for step in (-1, 1) for item in element.siblings(step))
    return any(
        isinstance(x, str) or not (x.tag == "mo" or "ltx_eqn_eqno" in x.classes) for x in beside
    )


def _paragraph(table: Element, step: int) -> Element | str:
    """The prose that adjoins the table on one side, or an empty string."""
    item = next(table.siblings(step), "")
    if isinstance(item, str):
        return item.strip()
    nearest = item.children[min(step, 0)] if item.tag == "div" and item.children else item
    return nearest if nearest.tag in ("p", "summary") else ""
