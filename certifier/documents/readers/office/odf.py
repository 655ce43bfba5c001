"""What OpenDocument's texts and spreadsheets share: the package, styles and runs of text."""

import re
from collections.abc import Iterator
from functools import cache
from typing import Any

from ....kernel.errors import InputError
from ...model.colours import from_hex
from ...model.runs import Look, points
from ...sources.archives import Package, clean_path
from .package import attributes, local, open_package, parse

_SPACES = {"tab": "\t", "line-break": "\n", "s": " "}
_UNPRINTED = ("annotation", "note", "title", "desc", "ruby-text", "number", "script")
_DRAWING = "{urn:oasis:names:tc:opendocument:xmlns:drawing:1.0}"


class Document:
    """The body of a zipped or flat file, and its styles."""

    def __init__(self, data: bytes) -> None:
        self._package: Package | None = open_package(data) if data.startswith(b"PK") else None
        if b"encryption-data" in (self.part("META-INF/manifest.xml") or b""):
            raise InputError("it is an encrypted OpenDocument file; save it without a password")
        content = parse(self._package.read("content.xml") if self._package else data)
        shared = self.part("styles.xml")
        self.roots = [*([parse(shared)] if shared else []), content]
        self.body = content.find("{*}body/*")
        self._styles = {
            (attributes(style).get("family", "data"), attributes(style).get("name")): style
            for root in self.roots
            for group in root.iterchildren("{*}styles", "{*}automatic-styles")
            for style in group
        }
        self.properties = cache(self._properties)

    def part(self, path: str) -> bytes | None:
        """A file of the package, if it has that."""
        package, path = self._package, clean_path(path)
        return package.read(path) if package and path in package.NameToInfo else None

    def variants(self, family: str, name: str | None) -> list[dict[str, str]]:
        """The conditions under which a style gives way to another, each with that one's name."""
        style = self._styles.get((family, name))
        return [] if style is None else [attributes(rule) for rule in style.iterfind("{*}map")]

    def restyled(self, look: Look, family: str, name: str | None) -> Look:
        """The look inside an element that has this style."""
        given = self.properties(family, name)
        if not given:
            return look
        if "color" in given or given.get("use-window-font-color") == "true":
            adapts = given.get("use-window-font-color") == "true"
            look = look._replace(ink=None if adapts else from_hex(given["color"]))
        if position := given.get("text-position"):
            mark = "_" if re.match("sub|-", position) else "" if position[0] == "0" else "^"
            look = look._replace(script=mark)
        if struck := given.get("text-line-through-style"):
            look = look._replace(struck=struck != "none")
        if given.get("display") == "condition":
            look = look._replace(doubt="some of its text is shown only under a condition")
        fill = given.get("fill-color") if given.get("fill") == "solid" else None
        ground = from_hex(fill or given.get("background-color")) or look.ground
        return look._replace(
            ground=None if given.get("fill") in ("gradient", "bitmap") else ground,
            points=points(given.get("font-size")) or look.points,
            hidden=look.hidden or given.get("display") in ("none", "false"),
        )

    def pieces(self, element: Any, look: Look) -> Iterator[tuple[Any, Look]]:
        """The texts and the drawings of a paragraph that are not hidden, each with its look."""
        if look.hidden:
            return
        yield _collapsed(element.text), look
        for child in element:
            name, given = local(child), attributes(child)
            if child.tag.startswith(_DRAWING):
                yield child, look
            elif name in _SPACES:
                yield _SPACES[name] * min(int(given.get("c", 1)), 200), look
            elif not (name in _UNPRINTED or given.get("is-hidden") == "true"):
                yield from self.pieces(child, self.restyled(look, "text", given.get("style-name")))
            yield _collapsed(child.tail), look

    def _properties(self, family: str, name: str | None) -> dict[str, str]:
        """Those of a style and of the styles that it builds on."""
        found: dict[str, str] = {}
        for _ in range(30):
            if name is None or (style := self._styles.get((family, name))) is None:
                break
            for given in (style, *(x for x in style if local(x).endswith("-properties"))):
                own = attributes(given)
                if "color" in own:
                    own.setdefault("use-window-font-color", "false")
                found = own | found
            name = attributes(style).get("parent-style-name")
        return found


def lines(parent: Any, kind: str, hidden: bool = False) -> Iterator[tuple[Any, int, bool]]:
    """A table's rows or columns, each with how often it is repeated and whether it is hidden."""
    for child in parent:
        name, given = local(child), attributes(child)
        if name == f"table-{kind}":
            folded = hidden or given.get("visibility", "visible") != "visible"
            yield child, count(given, f"number-{kind}s-repeated"), folded
        elif name in (f"table-header-{kind}s", f"table-{kind}s", f"table-{kind}-group"):
            yield from lines(child, kind, hidden or given.get("display") == "false")


def count(given: dict[str, str], name: str) -> int:
    """How often a cell is repeated, or how far it spans."""
    return max(int(given.get(name, 1)), 1)


def _collapsed(text: str | None) -> str:
    return re.sub(r"[ \t\n\r]+", " ", text or "")
