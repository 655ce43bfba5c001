"""How a run of Word's text looks, from its own properties and from the styles over it.

The properties of a run come from four levels, each of which overrides those before it: the defaults
of the document, the style of the paragraph, the run's character style, and the run itself.

Word has more rules than that. The style of a table has fonts and fills for its bands and edges, and
two styles that both hide text cancel. Those rules are not followed. Instead `look_of_run` tries
whether any of them could change what is seen, and if so gives the run a doubt.
"""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from ...model.colours import BLACK, WHITE, Colour, from_hex
from ...model.runs import Look
from ..office.package import LONGEST_STYLE_CHAIN, Element, attributes
from .wordml import Properties, is_hidden, is_on, properties, properties_in, value

_SCRIPTS = {"superscript": "^", "subscript": "_"}
_HIGHLIGHTS = {"white": WHITE, "black": BLACK}  # On any other, both black and white can be read.
_DENSE_PATTERN = re.compile("pct[3-9][0-9]")  # With 30% of dots or more, the fill is mixed.

_UNFOLLOWED = "a style of Word that is not followed may hide some of its text"
_TOGGLES = ("vanish", "strike")
_LIGHT_OF_THEME = ("background1", "light1")
_LEAST_WIDTH = 25  # At fewer percent of their width, a minus is a speck and digits run together.

# These are the parts of a table that its style may set apart. Each overrides those before it.
_BANDS = ("band1Vert", "band2Vert", "band1Horz", "band2Horz")
_EDGES = ("firstCol", "lastCol", "lastRow", "firstRow")
_CORNERS = {
    "nwCell": {"firstRow", "firstCol"},
    "neCell": {"firstRow", "lastCol"},
    "swCell": {"lastRow", "firstCol"},
    "seCell": {"lastRow", "lastCol"},
}
_FOLLOWED_EDGES = ("firstCol", "lastRow", "firstRow")
_OPTIONS = {  # A table switches each part on or off by an option, or in older files by a bit.
    "firstRow": ("firstRow", 0x20),
    "lastRow": ("lastRow", 0x40),
    "firstCol": ("firstColumn", 0x80),
    "lastCol": ("lastColumn", 0x100),
    **dict.fromkeys(("band1Horz", "band2Horz"), ("noHBand", 0x200)),
    **dict.fromkeys(("band1Vert", "band2Vert"), ("noVBand", 0x400)),
}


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
        if paragraph_style and paragraph_style not in self._styles:
            paragraph_style = self.default_style("paragraph")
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


class Backdrop(NamedTuple):
    """What text stands on."""

    # The colour behind it, or None if that is not one known colour.
    ground: Colour | None
    # In a table, each font and ground that the table's style may give it instead.
    alternatives: tuple[tuple[Properties, Colour | None], ...] = ()

    def shaded(self, given: Properties) -> "Backdrop":
        """Return the backdrop inside a paragraph or a cell that has these properties."""
        alternatives = tuple((font, shaded(given, ground)) for font, ground in self.alternatives)
        return Backdrop(shaded(given, self.ground), alternatives)


class TableStyle:
    """What the style and the properties of one table give to its cells.

    Only its fills at three edges are followed. Its fonts and its other fills become alternatives.
    """

    def __init__(self, styles: StyleSheet, table: Element, ground: Colour | None) -> None:
        own = properties(table, "tblPr")
        self._styles = styles
        self._name = value(own, "tblStyle") or styles.default_style("table")
        self._options = own.get("tblLook", {})
        levels = [styles.inherited(self._name, "tblPr"), styles.inherited(self._name, "tcPr"), own]
        self._ground = shaded(merged(levels), ground)
        self.backdrop_at = cache(self._backdrop_at)

    def _backdrop_at(self, edges: frozenset[str]) -> Backdrop:
        """Return the backdrop of a cell at these edges of the table, such as "firstRow"."""
        ground = self._ground_under([edge for edge in _FOLLOWED_EDGES if edge in edges])
        parts = [edge for edge in _EDGES if edge in edges and self._is_switched_on(edge)]
        parts += [corner for corner, sides in _CORNERS.items() if sides <= set(parts)]
        alternatives = []
        for band in ([], *([band] for band in _BANDS if self._is_switched_on(band))):
            alternative = self._font_under(band + parts), self._ground_under(band + parts)
            if alternative != ({}, ground) and alternative not in alternatives:
                alternatives.append(alternative)
        return Backdrop(ground, tuple(alternatives))

    def _ground_under(self, parts: list[str]) -> Colour | None:
        ground = self._ground
        for part in parts:
            ground = shaded(self._styles.inherited(self._name, "tcPr", part), ground)
        return ground

    def _font_under(self, parts: list[str]) -> Properties:
        return merged([self._styles.inherited(self._name, "rPr", part) for part in (None, *parts)])

    def _is_switched_on(self, part: str) -> bool:
        """Tell whether the table uses its style's properties for a part, or may do so."""
        option, bit = _OPTIONS[part]
        if option in self._options:
            is_set = self._options[option] not in ("0", "false", "off")
        elif re.fullmatch("[0-9A-Fa-f]+", self._options.get("val", "")):
            is_set = bool(int(self._options["val"], 16) & bit)
        else:
            return True
        return not is_set if option.startswith("no") else is_set


def look_of_run(styles: StyleSheet, run: Element, style: str, backdrop: Backdrop) -> Look:
    """Return the look of a run in a paragraph of this style.

    If something that is not followed could change whether the run is seen, it is kept with a doubt.
    """
    levels = styles.font_levels(run, style)
    look = look_of(merged(levels), backdrop.ground)
    defaults, *nearer = levels
    usual_characters = styles.inherited(styles.default_style("character"), "rPr")
    for table_font, ground in (({}, backdrop.ground), *backdrop.alternatives):
        all_levels = [defaults, usual_characters, table_font, *nearer]
        font = merged(all_levels)
        other = look_of(font, ground)
        is_unsure = _toggles_meet(all_levels) or _has_hiding_effect(font, other.ground)
        if is_unsure or _visibility(other) != _visibility(look):
            return look._replace(hidden=False, struck=False, doubt=_UNFOLLOWED)
    return look


def _visibility(look: Look) -> tuple[bool, bool, bool]:
    return look.hidden, look.struck, look.is_unseen and not look.hidden


def _toggles_meet(levels: list[Properties]) -> bool:
    """Tell whether one style hides or strikes a run, and a nearer style speaks of that too.

    In Word two such styles cancel, and in other programs the nearer wins. Only the run's own
    properties settle it.
    """
    *of_styles, own = levels
    for name in _TOGGLES:
        settings = [is_on(level, name) for level in of_styles if name in level]
        if name not in own and any(settings[:-1]):
            return True
    return False


def _has_hiding_effect(font: Properties, ground: Colour | None) -> bool:
    """Tell whether shown text may be transparent, squeezed, or in the theme's background colour."""
    if is_hidden(font):
        return False
    if "transparent" in font.get("textFill", {}):
        return True
    width = (value(font, "w") or "").removesuffix("%")
    if width.isdigit() and int(width) < _LEAST_WIDTH:
        return True
    colour = font.get("color", {})
    is_plain_light = colour.get("themeColor") in _LIGHT_OF_THEME and "themeShade" not in colour
    is_saved_as_white = from_hex(colour.get("val")) == WHITE
    return is_plain_light and not is_saved_as_white and Look(WHITE, ground).is_unseen
