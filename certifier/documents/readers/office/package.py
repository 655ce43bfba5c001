"""The zipped XML that Office and OpenDocument files are made of."""

import posixpath
from collections import Counter
from collections.abc import Iterable
from typing import Any

from lxml import etree

from ....kernel.errors import InputError
from ...model import limits
from ...sources.archives import Package


def open_package(data: bytes) -> Package:
    """The parts of a document, if they are within the limit."""
    package = Package(data)
    limits.BYTES.check(package.size)
    return package


def check_size(data: bytes) -> bytes:
    """The XML, unless it would take too long to go through."""
    limits.ELEMENTS.check(data.count(b"<") - data.count(b"</"))
    return data


def parse(data: bytes) -> Any:
    """The root of an XML part. No entity is expanded, and nothing is fetched."""
    parser = etree.XMLParser(resolve_entities=False, remove_comments=True, remove_pis=True)
    root = etree.fromstring(check_size(data), parser)
    if next(root.iter(etree.Entity), None) is not None:
        raise InputError("its XML has entities of its own, which no office program writes")
    return root


def check_text(roots: Iterable[Any]) -> None:
    """Refuse a text that would take too long to go through. Each cell has a paragraph."""
    parts = ("{*}p", "{*}h", "{*}r", "{*}span", "{*}frame")
    found = Counter(local(element) for root in roots for element in root.iter(parts))
    limits.PARAGRAPHS.check(found["p"] + found["h"])
    limits.RUNS.check(found["r"] + found["span"] + found["frame"])


def local(element: Any) -> str:
    """An element's name without its namespace, which differs between versions of a format."""
    return str(element.tag).rpartition("}")[2]


def attributes(element: Any) -> dict[str, str]:
    """An element's attributes by their local names. None has none."""
    return {} if element is None else {k.rpartition("}")[2]: v for k, v in element.items()}


def related(package: Package, part: str) -> dict[str, tuple[str, str]]:
    """The type and the path of each part that an Office part refers to, by its id."""
    folder, name = posixpath.split(part)
    listing = posixpath.join(folder, "_rels", f"{name}.rels")
    return {
        link.get("Id"): (
            link.get("Type").rpartition("/")[2],
            posixpath.normpath(posixpath.join("/", folder, link.get("Target"))).lstrip("/"),
        )
        for link in (parse(package.read(listing)) if listing in package.NameToInfo else ())
    }
