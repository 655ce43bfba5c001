"""What OpenDocument's texts and spreadsheets share: the package, styles and runs of text."""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from ....kernel.errors import InputError
from ...model.colours import Colour, from_hex
from ...model.limits import LONGEST_PHRASE
from ...model.runs import Look, points
from ...sources.archives import Package, clean_path
from .package import LONGEST_STYLE_CHAIN, Element, attributes, name_of, open_package, parse

_SPACES = {"tab": "\t", "line-break": "\n", "s": " "}
_UNPRINTED = ("annotation", "note", "title", "desc", "ruby-text", "number", "script")
_DRAWING = "{urn:oasis:names:tc:opendocument:xmlns:drawing:1.0}"


class Document:
    """The body of a zipped or a flat file, and its styles.

    A style is known by its family, such as "text" or "table-cell", and its name. The family of a
    number format is called "data" here.
    """

    def __init__(self, data: bytes) -> None:
        self._package: Package | None = open_package(data) if data.startswith(b"PK") else None
        if b"encryption-data" in (self.part("META-INF/manifest.xml") or b""):
            raise InputError("it is an encrypted OpenDocument file; save it without a password")
        content = parse(self._package.read("content.xml") if self._package else data)
        shared_styles = self.part("styles.xml")
        self.roots = [parse(shared_styles), content] if shared_styles else [content]
        self.body = content.find("{*}body/*")
        self._styles = {}
        for root in self.roots:
            for group in root.iterchildren("{*}styles", "{*}automatic-styles"):
                for style in group:
                    given = attributes(style)
                    self._styles[given.get("family", "data"), given.get("name")] = style
        self.properties = cache(self._properties)

    def part(self, path: str) -> bytes | None:
        """Return a file of the package, if it has that."""
        path = clean_path(path)
        return self._package.read(path) if self._package and self._package.has(path) else None

    def conditions(self, family: str, name: str | None) -> list[dict[str, str]]:
        """Return the conditions under which a style gives way to another, with that one's name."""
        style = self._styles.get((family, name))
        return [] if style is None else [attributes(rule) for rule in style.iterfind("{*}map")]

    def restyled(self, outer: Look, family: str, name: str | None) -> Look:
        """Return the look inside an element that has this style."""
        given = self.properties(family, name)
        if not given:
            return outer
        look = outer._replace(
            ink=_ink(given, outer.ink),
            ground=_ground(given, outer.ground),
            points=points(given.get("font-size")) or outer.points,
            hidden=outer.hidden or given.get("display") in ("none", "false"),
        )
        if position := given.get("text-position"):
            look = look._replace(script=_script(position))
        if line_through := given.get("text-line-through-style"):
            look = look._replace(struck=line_through != "none")
        if given.get("display") == "condition":
            look = look._replace(doubt="some of its text is shown only under a condition")
        return look

    def pieces(self, element: Element, look: Look) -> Iterator[tuple[str | Element, Look]]:
        """Yield the texts and the drawings of a paragraph that are not hidden, with their looks."""
        if look.hidden:
            return
        yield _collapsed(element.text), look
        for child in element:
            name = name_of(child)
            given = attributes(child)
            if child.tag.startswith(_DRAWING):
                yield child, look
            elif name in _SPACES:
                yield _SPACES[name] * min(int(given.get("c", 1)), LONGEST_PHRASE), look
            elif name not in _UNPRINTED and given.get("is-hidden") != "true":
                yield from self.pieces(child, self.restyled(look, "text", given.get("style-name")))
            yield _collapsed(child.tail), look

    def _properties(self, family: str, name: str | None) -> dict[str, str]:
        """Return the properties that a style has, itself or from those that it builds on."""
        found: dict[str, str] = {}
        for _ in range(LONGEST_STYLE_CHAIN):
            style = self._styles.get((family, name))
            if name is None or style is None:
                break
            holders = [child for child in style if name_of(child).endswith("-properties")]
            for holder in (style, *holders):
                own = attributes(holder)
                if "color" in own:  # A colour ends the automatic one of the style's parent.
                    own.setdefault("use-window-font-color", "false")
                found = own | found
            name = attributes(style).get("parent-style-name")
        return found


def _ink(given: dict[str, str], outer: Colour | None) -> Colour | None:
    if given.get("use-window-font-color") == "true":
        return None
    return from_hex(given["color"]) if "color" in given else outer


def _ground(given: dict[str, str], outer: Colour | None) -> Colour | None:
    """Return the background. A shape has a fill, and anything else a background colour."""
    if given.get("fill") in ("gradient", "bitmap"):
        return None
    fill = given.get("fill-color") if given.get("fill") == "solid" else None
    return from_hex(fill or given.get("background-color")) or outer


def _script(position: str) -> str:
    """Return the sign of the script at a position such as "super 58%", "-33%" or "0% 100%"."""
    if position.startswith(("sub", "-")):
        return "_"
    return "" if position.startswith("0") else "^"


def _collapsed(text: str | None) -> str:
    return re.sub(r"[ \t\n\r]+", " ", text or "")


class RowOrColumn(NamedTuple):
    """An element that stands for some equal rows, or some equal columns, of a table."""

    element: Element
    repeats: int
    hidden: bool


def rows_or_columns(parent: Element, kind: str, *, hidden: bool = False) -> Iterator[RowOrColumn]:
    """Yield a table's elements of the kind "row" or "column", also from within groups of them."""
    for child in parent:
        name = name_of(child)
        given = attributes(child)
        if name == f"table-{kind}":
            is_hidden = hidden or given.get("visibility", "visible") != "visible"
            yield RowOrColumn(child, count(given, f"number-{kind}s-repeated"), is_hidden)
        elif name in (f"table-header-{kind}s", f"table-{kind}s", f"table-{kind}-group"):
            is_hidden = hidden or given.get("display") == "false"
            yield from rows_or_columns(child, kind, hidden=is_hidden)


def cells_in(row: Element) -> Iterator[Element]:
    """Yield the cells of a row, including those that a merged cell covers."""
    yield from row.iterchildren("{*}table-cell", "{*}covered-table-cell")


def count(given: dict[str, str], name: str) -> int:
    """Return an attribute that says how often something is repeated, or how far it spans."""
    return max(int(given.get(name, 1)), 1)
