"""Which rules of CSS hold for each element, and what its style therefore is.

A rule under a condition, such as `@media (max-width: 600px)`, may or may not hold for a reader. It
is not applied. But if it would change what is seen of an element, that element gets a doubt.
"""

import re
from collections import defaultdict
from typing import NamedTuple

import tinycss2
from selectolax.lexbor import LexborHTMLParser, LexborNode, SelectolaxError

from ...model import limits
from ...model.limits import Budget
from ...model.runs import Look
from ...sources.source import Source
from .looks import DOUBT, restyled
from .stylesheets import Declarations, Rule, Value, declarations_in, is_variable, rules_of

_PROPERTY_OF_ATTRIBUTE = {
    **dict.fromkeys(("color", "mathcolor"), "color"),
    **dict.fromkeys(("bgcolor", "mathbackground"), "background"),
}
_NOT_DISPLAYED = {"display": Value("none")}
_STYLE_OF_TAG = {
    **{tag: {"text-decoration": Value("line-through")} for tag in ("del", "s", "strike")},
    "bdo": {"unicode-bidi": Value("bidi-override")},
    "head": _NOT_DISPLAYED,
}
# These libraries draw a formula from spans, and hide its MathML. That is the same formula, and is
# what is read.
_HIDDEN_MATHML = re.compile("katex-mathml|mwe-math-mathml|mjx-assistive-mml|MJX_Assistive")
_VARIABLE = re.compile(r"var\(\s*(?P<name>--[\w-]+)\s*,?(?P<fallback>.*)\)")
_MAY_PRINT_NUMBER = re.compile(
    r"""[-−–0-9]                      # a sign or a digit
      | (?<! attr ) \( \w             # a function, such as counter(row)
      | attr \( (?! href | title )    # an attribute that may hold anything""",
    re.VERBOSE,
)
_INVISIBLE = "\u2060"  # It prints nothing, but lets an element without text carry a doubt.

# A variable may stand for another. A longer chain than this is taken to go round in a circle.
_LONGEST_VARIABLE_CHAIN = 4


class Style(NamedTuple):
    """An element's look, its display, and the text that its style prints before and after it."""

    look: Look
    display: str = ""
    before: str = ""
    after: str = ""


# A rule is for an element, known by its id, and for its side "before" or "after", or "" for itself.
_Target = tuple[int, str]


class Cascade:
    """The rules of a page, matched to its elements."""

    def __init__(self, document: LexborHTMLParser, source: Source, tags: int) -> None:
        rules = list(rules_of(document, source))
        limits.STYLE_TRIALS.check(len(rules) * tags)
        self._variables = _variables_in(rules)
        self._sure: dict[_Target, Declarations] = defaultdict(dict)
        self._conditional: dict[_Target, list[Declarations]] = defaultdict(list)
        matches = Budget(limits.STYLE_MATCHES)
        for rule in sorted(rules, key=lambda rule: rule.specificity):
            targets = _targets(rule, document)
            matches.spend(len(targets))
            for target in targets:
                if rule.is_conditional:
                    self._conditional[target].append(rule.declarations)
                else:
                    _override(self._sure[target], rule.declarations)

    def style_of(
        self, node: LexborNode, tag: str, attributes: dict[str, str], outer: Look
    ) -> Style:
        """Return the style of an element that lies in one with the `outer` look."""
        if _HIDDEN_MATHML.search(f"{tag} {attributes.get('class', '')}"):
            return Style(outer)
        own = _implied_by_markup(tag, attributes) | self._sure.get((node.mem_id, ""), {})
        if "style" in attributes:
            _override(own, declarations_in(attributes["style"]))
        look = self._look(own, outer)
        display = own["display"].text if "display" in own else ""

        conditional = self._conditional.get((node.mem_id, ""), [])
        other_looks = [self._look(own | declarations, outer) for declarations in conditional]
        # The colour of a whole cell cannot make another number of it. That of a part can.
        if tag not in ("td", "th") and _may_be_unseen(look, own, other_looks):
            look = look._replace(doubt=DOUBT)
        if any(other.doubt or _presence(other) != _presence(look) for other in other_looks):
            look = look._replace(hidden=outer.hidden, doubt=DOUBT)
            display = ""

        before = self._generated_text((node.mem_id, "before"))
        after = self._generated_text((node.mem_id, "after"))
        if before is None or after is None:
            return Style(look._replace(doubt=DOUBT), display, before=_INVISIBLE)
        return Style(look, display, before, after)

    def _look(self, declarations: Declarations, outer: Look) -> Look:
        if not declarations:
            return outer
        return restyled(outer, {name: self._resolved(x.text) for name, x in declarations.items()})

    def _generated_text(self, target: _Target) -> str | None:
        """Return the text that a rule prints before or after an element, or None if unsure."""
        for declarations in self._conditional.get(target, []):
            if "content" in declarations and _MAY_PRINT_NUMBER.search(declarations["content"].text):
                return None
        content = self._sure.get(target, {}).get("content")
        if content is None:
            return ""
        parts = tinycss2.parse_component_value_list(self._resolved(content.text))
        if any(part.type in ("function", "url") for part in parts):
            return None
        return "".join(part.value for part in parts if part.type == "string")

    def _resolved(self, value: str) -> str:
        """Return the value that a variable stands for, or the value itself if it is none."""
        for _ in range(_LONGEST_VARIABLE_CHAIN):
            variable = _VARIABLE.match(value)
            if not variable:
                break
            value = self._variables.get(variable["name"], variable["fallback"].strip() or "unknown")
        return value


def _variables_in(rules: list[Rule]) -> dict[str, str]:
    """Return the variables. Each is taken to hold for the whole page, whatever its selector."""
    variables = {}
    for rule in rules:
        for name, value in rule.declarations.items():
            if is_variable(name) and not rule.is_conditional:
                variables[name] = value.text
    return variables


def _targets(rule: Rule, document: LexborHTMLParser) -> list[_Target]:
    subject, *side = re.split(r"::?(before|after)$", rule.selector)
    try:
        nodes = document.css(subject or "*")
    except SelectolaxError:  # A browser too skips a selector that it does not know.
        return []
    return [(node.mem_id, "".join(side)) for node in nodes]


def _override(declarations: Declarations, newer: Declarations) -> None:
    """Let newer declarations replace the others. Only an important one replaces an important."""
    for name, value in newer.items():
        if value.is_important or name not in declarations or not declarations[name].is_important:
            declarations[name] = value


def _implied_by_markup(tag: str, attributes: dict[str, str]) -> Declarations:
    """Return what a tag such as <del>, or an attribute such as "bgcolor", stands for."""
    implied = {}
    for attribute, name in _PROPERTY_OF_ATTRIBUTE.items():
        if attribute in attributes:
            implied[name] = Value(attributes[attribute])
    return implied | (_NOT_DISPLAYED if "hidden" in attributes else _STYLE_OF_TAG.get(tag, {}))


def _may_be_unseen(look: Look, own: Declarations, other_looks: list[Look]) -> bool:
    """Tell whether an element has a colour that is not known, or is unseen under some condition."""
    has_unknown_colour = look.ink is None and "color" in own and own["color"].text != "inherit"
    return has_unknown_colour or any(other.is_unseen for other in other_looks)


def _presence(look: Look) -> tuple[bool, bool, bool]:
    return look.hidden, look.struck, look.points == 0
