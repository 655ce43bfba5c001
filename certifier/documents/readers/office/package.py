"""The zipped XML that Office and OpenDocument files are made of.

Elements and attributes are known by their names without a namespace, since namespaces differ
between the versions of a format. In a path for lxml, "{*}" stands for any namespace.
"""

import posixpath
from collections import Counter
from collections.abc import Iterable
from typing import Any, NamedTuple

from lxml import etree

from ....kernel.errors import InputError
from ...model import limits
from ...sources.archives import Package

Element = Any  # lxml has no type annotations.

# A style builds on at most this many others. A longer chain is taken to go round in a circle.
LONGEST_STYLE_CHAIN = 30


class Relationship(NamedTuple):
    """A link from one part of an Office file to another."""

    kind: str  # It is the last word of its type, such as "styles" or "footnotes".
    path: str


def open_package(data: bytes) -> Package:
    """Return the parts of a document, if they are within the limit."""
    package = Package(data)
    limits.BYTES.check(package.size)
    return package


def check_element_count(xml: bytes) -> None:
    """Refuse XML that would take too long to go through."""
    limits.ELEMENTS.check(xml.count(b"<") - xml.count(b"</"))


def parse(xml: bytes) -> Element:
    """Return the root of an XML part. No entity is expanded, and nothing is fetched."""
    check_element_count(xml)
    parser = etree.XMLParser(resolve_entities=False, remove_comments=True, remove_pis=True)
    root = etree.fromstring(xml, parser)
    if next(root.iter(etree.Entity), None) is not None:
        raise InputError("its XML has entities of its own, which no office program writes")
    return root


def check_text_length(roots: Iterable[Element]) -> None:
    """Refuse the text of a word processor if it has too many paragraphs or runs."""
    tags = ("{*}p", "{*}h", "{*}r", "{*}span", "{*}frame")
    counts = Counter(name_of(element) for root in roots for element in root.iter(tags))
    limits.PARAGRAPHS.check(counts["p"] + counts["h"])
    limits.RUNS.check(counts["r"] + counts["span"] + counts["frame"])


def name_of(element: Element) -> str:
    """Return the name of an element without its namespace."""
    return str(element.tag).rpartition("}")[2]


def attributes(element: Element | None) -> dict[str, str]:
    """Return the attributes of an element by their names without namespaces. None has none."""
    if element is None:
        return {}
    return {name.rpartition("}")[2]: value for name, value in element.items()}


def text_in(element: Element) -> str:
    """Return all the text within an element, whatever its markup says."""
    return "".join(element.itertext())


def relationships(package: Package, part: str) -> dict[str, Relationship]:
    """Return the links from a part of an Office file, by their ids."""
    folder, name = posixpath.split(part)
    listing = posixpath.join(folder, "_rels", f"{name}.rels")
    if not package.has(listing):
        return {}
    links = {}
    for link in parse(package.read(listing)):
        kind = link.get("Type").rpartition("/")[2]
        path = posixpath.normpath(posixpath.join("/", folder, link.get("Target"))).lstrip("/")
        links[link.get("Id")] = Relationship(kind, path)
    return links
