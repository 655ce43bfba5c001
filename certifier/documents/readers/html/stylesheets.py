"""The rules in the style sheets of a page, as far as they set properties that matter here."""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

import tinycss2
from selectolax.lexbor import LexborHTMLParser

from ...sources.source import Source
from .looks import PROPERTIES

_SCREEN = ("screen", "all")
_LOCAL_SHEET = re.compile(r"\w[\w./-]*\.css")
_COMMA_OUTSIDE_BRACKETS = re.compile(r",(?![^(]*\))")


class Value(NamedTuple):
    """The value of a property, in lower case."""

    text: str
    is_important: bool = False


Declarations = dict[str, Value]  # These are by the name of a property, or of a variable.


class Rule(NamedTuple):
    """A selector, and what it declares for the elements that it matches."""

    selector: str
    declarations: Declarations
    is_conditional: bool  # It stands under @media or the like, and may or may not hold.

    @property
    def specificity(self) -> tuple[int, int, int]:
        """The numbers of ids, classes and tags in the selector. The greater wins over the less."""
        ids = self.selector.count("#")
        classes = len(re.findall(r"[.\[]|:(?!:)", self.selector))
        tags = len(re.findall(r"(?:^|[\s>+~])\w", self.selector))
        return ids, classes, tags


def rules_of(document: LexborHTMLParser, source: Source) -> Iterator[Rule]:
    """Yield the rules of the sheets that are in the page or lie beside it."""
    for node in document.css("style, link[rel=stylesheet]"):
        is_conditional = (node.attributes.get("media") or "all") not in _SCREEN
        address = node.attributes.get("href") or ""
        if node.tag == "style":
            yield from _rules_in(node.text(), is_conditional)
        elif _LOCAL_SHEET.fullmatch(address) and (file := source.beside(address)):
            yield from _rules_in(file.text(), is_conditional)


def _rules_in(sheet: str | list[Any], is_conditional: bool) -> Iterator[Rule]:
    for rule in tinycss2.parse_stylesheet(sheet, skip_comments=True, skip_whitespace=True):
        if rule.type == "error" or rule.content is None:
            continue
        before_brace = tinycss2.serialize(rule.prelude).strip()
        if rule.type == "at-rule":
            yield from _rules_in(rule.content, is_conditional or before_brace not in _SCREEN)
        elif declarations := declarations_in(rule.content):
            for selector in _COMMA_OUTSIDE_BRACKETS.split(before_brace):
                yield Rule(selector.strip(), declarations, is_conditional)


def declarations_in(block: str | list[Any]) -> Declarations:
    """Return the declarations that matter in the body of a rule, or in an attribute "style".

    >>> declarations_in("margin: 0; color: RED !important")
    {'color': Value(text='red', is_important=True)}
    """
    found = {}
    for item in tinycss2.parse_blocks_contents(block):
        if item.type == "declaration" and (item.lower_name in PROPERTIES or is_variable(item.name)):
            text = tinycss2.serialize(item.value).strip().lower()
            found[item.lower_name] = Value(text, item.important)
    return found


def is_variable(name: str) -> bool:
    return name.startswith("--")
