"""How a run of Word's text looks, from its own properties and from the styles over it.

The properties of a run come from four levels, each of which overrides those before it: the defaults
of the document, the style of the paragraph, the run's character style, and the run itself.
"""

import re
from collections.abc import Iterator
from functools import cache

from ...model.colours import BLACK, WHITE, Colour, from_hex
from ...model.runs import Look
from ..office.package import LONGEST_STYLE_CHAIN, Element, attributes
from .wordml import Properties, is_hidden, is_on, properties, properties_in, value

_SCRIPTS = {"superscript": "^", "subscript": "_"}
_HIGHLIGHTS = {"white": WHITE, "black": BLACK}  # On any other, both black and white can be read.
_DENSE_PATTERN = re.compile("pct[3-9][0-9]")  # With 30% of dots or more, the fill is mixed.


class StyleSheet:
    """The styles of a document, by their ids."""

    def __init__(self, root: Element | None) -> None:
        styles = [] if root is None else list(root)
        self._styles = {attributes(style).get("styleId"): style for style in styles}
        self.defaults = properties(root, "docDefaults/rPrDefault/rPr")
        self.inherited = cache(self._inherited)
        self.default_style = cache(self._default_style)

    def _default_style(self, kind: str) -> str:
        """Return the id of the style that a "paragraph", say, has if it names none."""
        for name, style in self._styles.items():
            given = attributes(style)
            if given.get("type") == kind and given.get("default") == "1":
                return name or ""
        return ""

    def names(self, style: str) -> list[str]:
        """Return the id of a style, its name, and the names of the styles that it builds on."""
        names = [attributes(each.find("{*}name")).get("val", "") for each in self._chain(style)]
        return [style, *names]

    def _inherited(self, style: str | None, kind: str, part: str | None = None) -> Properties:
        """Return the properties of a kind such as "rPr" that a style has, or has inherited.

        A table style has further properties for each `part` of a table, such as "firstRow".
        """
        found: Properties = {}
        for holder in self._chain(style):
            if part:
                holder = next((x for x in holder if attributes(x).get("type") == part), None)
            found = properties(holder, kind) | found
        return found

    def _chain(self, name: str | None) -> Iterator[Element]:
        """Yield a style, then the style that it builds on, and so on."""
        for _ in range(LONGEST_STYLE_CHAIN):
            style = self._styles.get(name)
            if name is None or style is None:
                return
            yield style
            name = attributes(style.find("{*}basedOn")).get("val")

    def font_levels(self, run: Element | None, paragraph_style: str | None) -> list[Properties]:
        """Return the four levels of a run's properties, from the document's defaults to its own."""
        own: Properties = {}
        for holder in () if run is None else run.iterfind("{*}rPr"):  # In an equation it has two.
            own |= properties_in(holder)
        of_paragraph = self.inherited(paragraph_style, "rPr")
        of_characters = self.inherited(value(own, "rStyle"), "rPr")
        return [self.defaults, of_paragraph, of_characters, own]


def merged(levels: list[Properties]) -> Properties:
    """Return the properties that result if each level overrides those before it."""
    result: Properties = {}
    for level in levels:
        result |= level
    return result


def look_of(font: Properties, ground: Colour | None) -> Look:
    """Return the look of text with these properties, on this ground."""
    half_points = value(font, "sz") or ""
    return Look(
        ink=from_hex(value(font, "color")),
        ground=shaded(font, ground),
        points=int(half_points) / 2 if half_points.isdigit() else None,
        script=_SCRIPTS.get(value(font, "vertAlign") or "", ""),
        struck=is_on(font, "strike") or is_on(font, "dstrike"),
        hidden=is_hidden(font),
    )


def shaded(given: Properties, ground: Colour | None) -> Colour | None:
    """Return the background inside a run, a paragraph or a cell that has these properties."""
    highlight = value(given, "highlight") or "none"
    if highlight != "none":
        return _HIGHLIGHTS.get(highlight)
    shading = given.get("shd", {})
    pattern = shading.get("val", "")
    if _DENSE_PATTERN.fullmatch(pattern):
        return None
    if pattern == "solid":  # The colour of the pattern then covers the fill.
        return from_hex(shading.get("color")) or BLACK
    return from_hex(shading.get("fill")) or ground


def ground_of_text_box(content: Element, outer: Colour | None) -> Colour | None:
    """Return the fill of the shape around the content of a text box."""
    shape = content.getparent().getparent()
    fill = attributes(shape.find("{*}spPr/{*}solidFill/*")).get("val") or shape.get("fillcolor")
    if fill in ("lt1", "bg1", "white"):  # The first two name the light colour of the theme.
        return WHITE
    return from_hex(fill) if fill else outer


class TableStyle:
    """What the style and the properties of one table give to its cells."""

    def __init__(self, styles: StyleSheet, table: Element, ground: Colour | None) -> None:
        own = properties(table, "tblPr")
        self._styles = styles
        self._name = value(own, "tblStyle")
        levels = [styles.inherited(self._name, "tblPr"), styles.inherited(self._name, "tcPr"), own]
        self._ground = shaded(merged(levels), ground)

    def ground_of_cell(self, cell: Properties, edges: dict[str, bool]) -> Colour | None:
        """Return the background of a cell. `edges` tells at which edges of the table it lies."""
        ground = self._ground
        for edge in ("firstCol", "lastRow", "firstRow"):
            if edges[edge]:
                ground = shaded(self._styles.inherited(self._name, "tcPr", edge), ground)
        return shaded(cell, ground)
