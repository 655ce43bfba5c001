"""JUnit XML, which CI services display."""

from collections.abc import Sequence
from typing import NamedTuple
from xml.etree import ElementTree

from .text import printable

_ELEMENTS = {
    "invalid": "failure",
    "missing": "failure",
    "refuted": "failure",
    "unreadable": "error",
    "skipped": "skipped",
}


class Case(NamedTuple):
    """One verdict."""

    group: str
    name: str
    verdict: str
    message: str | None


def junit(suite_name: str, cases: Sequence[Case]) -> bytes:
    """One suite. A false claim is a failure, and an unreadable one an error."""
    kinds = [_ELEMENTS.get(case.verdict) for case in cases]
    counts = {
        "tests": str(len(cases)),
        "failures": str(kinds.count("failure")),
        "errors": str(kinds.count("error")),
        "skipped": str(kinds.count("skipped")),
    }
    root = ElementTree.Element("testsuites", counts)
    suite = ElementTree.SubElement(root, "testsuite", counts, name=suite_name)
    for case, kind in zip(cases, kinds, strict=True):
        names = {"classname": printable(case.group), "name": printable(case.name)}
        element = ElementTree.SubElement(suite, "testcase", names)
        if kind:
            message = printable(case.message or case.verdict)
            ElementTree.SubElement(element, kind, message=message).text = message
    ElementTree.indent(root)
    xml: bytes = ElementTree.tostring(root, encoding="utf-8", xml_declaration=True)
    return xml + b"\n"
