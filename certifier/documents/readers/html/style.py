"""As much of CSS as decides whether text can be seen. What may change it otherwise is a doubt."""

import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from typing import Any, NamedTuple

import tinycss2
from selectolax.lexbor import LexborHTMLParser, LexborNode, SelectolaxError
from tinycss2.color4 import parse_color

from ...model import limits
from ...model.colours import WHITE, Colour
from ...model.limits import Budget
from ...model.runs import Look, points
from ...sources.source import Source

_HIDING = {  # by property: the values that hide an element
    "display": "none",
    "visibility": "hidden|collapse",
    "opacity": r"0+%?|0*\.0[0-9]*",
    **dict.fromkeys(("left", "top", "text-indent"), r"-(?:999|[0-9]{4,})\w*"),
    **dict.fromkeys(("clip", "clip-path"), r"(?:rect\([01](?:px)?[ ,]+[01]|inset\((?:50|100)%).*"),
    "transform": r".*scale[xy]?\(0\).*",
}
_DOUBTFUL = {  # by property: the values that may hide or change text, in ways that are not followed
    **dict.fromkeys(("left", "top", "text-indent"), r"-[0-9]{2,}\w*"),
    **dict.fromkeys(("clip", "clip-path", "filter", "mask", "zoom"), "(?!none|auto|normal|1$).*"),
    **dict.fromkeys(("-webkit-text-fill-color", "-webkit-text-security"), "(?!none|current).*"),
    **dict.fromkeys(("width", "height", "max-width", "max-height"), r"[01](?:px)?"),
    "content-visibility": "hidden",
    "unicode-bidi": ".*override",
}
_PROPERTIES = {*_HIDING, *_DOUBTFUL}.union(
    "overflow content color background background-color font font-size text-decoration"
    " text-decoration-line".split()
)
_ATTRIBUTES = {
    **dict.fromkeys(("color", "mathcolor"), "color"),
    **dict.fromkeys(("bgcolor", "mathbackground"), "background"),
}
_TAGS = {
    **{tag: {"text-decoration": "line-through"} for tag in ("del", "s", "strike")},
    "bdo": {"unicode-bidi": "bidi-override"},
    "head": {"display": "none"},
}
# Formulas are drawn from spans, and their MathML is hidden. It is the same formula.
_ASSISTIVE = re.compile("katex-mathml|mwe-math-mathml|mjx-assistive-mml|MJX_Assistive")
_DOUBT = "a style rule that is not followed may hide or change some of its text"
_SOMETHING = "\u2060"  # prints nothing, but lets an element without text carry a doubt
Declarations = dict[str, str]


class Style(NamedTuple):
    """An element's look, its display, and the text that its style prints before and after it."""

    look: Look
    display: str = ""
    before: str = ""
    after: str = ""


class _Rule(NamedTuple):
    selector: str
    declarations: Declarations
    is_conditional: bool  # it stands under @media or the like


class Styles:
    """The rules of a document's own and linked style sheets, matched to its elements."""

    def __init__(self, document: LexborHTMLParser, source: Source, tags: int) -> None:
        # By element, and by "before", "after" or "" for the element itself
        self._sure: dict[tuple[int, str], Declarations] = defaultdict(dict)
        self._conditional: dict[tuple[int, str], list[Declarations]] = defaultdict(list)
        rules = [rule for sheet in _sheets(document, source) for rule in _rules(*sheet)]
        limits.STYLE_TRIALS.check(len(rules) * tags)
        sure = (rule.declarations for rule in rules if not rule.is_conditional)
        self._variables = {k: v for given in sure for k, v in given.items() if k[:2] == "--"}
        matches = Budget(limits.STYLE_MATCHES)
        for rule in sorted(rules, key=lambda rule: _specificity(rule.selector)):
            subject, *part = re.split(r"::?(before|after)$", rule.selector)
            with suppress(SelectolaxError):  # a browser too skips a selector that it does not know
                nodes = document.css(subject or "*")
                matches.spend(len(nodes))
                for key in ((node.mem_id, "".join(part)) for node in nodes):
                    if rule.is_conditional:
                        self._conditional[key].append(rule.declarations)
                    else:
                        _cascade(self._sure[key], rule.declarations)

    def of(self, node: LexborNode, tag: str, attributes: dict[str, str], outer: Look) -> Style:
        """The style of an element inside one with that look."""
        own = {name: attributes[key] for key, name in _ATTRIBUTES.items() if key in attributes}
        own |= {"display": "none"} if "hidden" in attributes else _TAGS.get(tag, {})
        own |= self._sure.get((node.mem_id, ""), {})
        if "style" in attributes:
            _cascade(own, _declarations(attributes["style"]))
        if _ASSISTIVE.search(f"{tag} {attributes.get('class', '')}"):
            return Style(outer)
        look = self._look(own, outer)
        rules = self._conditional.get((node.mem_id, ""), ())
        others = [self._look(own | rule, outer) for rule in rules]
        # The colour of a whole cell cannot make another number of it. That of a part can.
        is_unknown = look.ink is None and own.get("color", "inherit") != "inherit"
        if tag not in ("td", "th") and (is_unknown or any(x.is_unseen for x in others)):
            look = look._replace(doubt=_DOUBT)
        if any(_presence(x) != _presence(look) or x.doubt for x in others):
            look = look._replace(hidden=outer.hidden, doubt=_DOUBT)
            own.pop("display", None)
        before, after = (self._generated(node, part) for part in ("before", "after"))
        if before is None or after is None:
            look, before, after = look._replace(doubt=_DOUBT), _SOMETHING, ""
        return Style(look, own.get("display", "").rstrip("!"), before, after)

    def _generated(self, node: LexborNode, part: str) -> str | None:
        """The text that a rule prints before or after the element, or None if that is not sure."""
        rules = self._conditional.get((node.mem_id, part), ())
        if any(
            re.search(r"[-−–0-9]|(?<!attr)\(\w|attr\((?!href|title)", rule.get("content", ""))
            for rule in rules
        ):
            return None
        content = self._resolved(self._sure.get((node.mem_id, part), {}).get("content", ""))
        values = tinycss2.parse_component_value_list(content) if content else []
        if any(value.type in ("function", "url") for value in values):
            return None
        return "".join(value.value for value in values if value.type == "string")

    def _resolved(self, value: str) -> str:
        """The value with its variables, which are taken to hold for the whole document."""
        for _ in range(4):
            if used := re.match(r"var\(\s*(--[\w-]+)\s*,?(.*)\)", value):
                value = self._variables.get(used[1], used[2].strip() or "unknown")
        return value.rstrip("!")

    def _look(self, given: Declarations, outer: Look) -> Look:
        if not given:
            return outer
        own = {name: self._resolved(value) for name, value in given.items() if name[:2] != "--"}
        if own.get("overflow") != "hidden":  # then the size of its box hides nothing
            own = {name: x for name, x in own.items() if not name.endswith(("width", "height"))}
        fill = own.get("background-color", own.get("background", "inherit"))
        ground = _colour(fill, outer.ground, outer.ground)
        ink = _colour(own.get("color", "inherit"), outer.ink, ground)
        decoration = own.get("text-decoration", own.get("text-decoration-line", ""))
        is_shown = own.get("visibility") == "visible" and outer.hidden  # perhaps after all
        return outer._replace(
            ink=ink,
            ground=ground,
            points=_font_size(own.get("font-size", own.get("font", "")), outer.points),
            struck=outer.struck or "line-through" in decoration,
            hidden=(outer.hidden and not is_shown) or _any_matches(_HIDING, own),
            doubt=_DOUBT if is_shown or _any_matches(_DOUBTFUL, own) else outer.doubt,
        )


def _presence(look: Look) -> tuple[bool, ...]:
    return look.hidden, look.struck, look.points == 0


def _any_matches(patterns: dict[str, str], own: Declarations) -> bool:
    return any(re.fullmatch(patterns[name], own[name]) for name in own.keys() & patterns.keys())


def _font_size(value: str, outer: float | None) -> float | None:
    """In points. None is some ordinary size."""
    found = re.search(r"(?<![\w./-])([0-9]*\.?[0-9]+)(r?em|%|p[xt]|(?<=\b0)(?![\w.]))", value)
    if not found:
        return outer if value in ("", "inherit", "smaller", "larger") else None
    factor = {"em": outer if outer is not None else 12, "rem": 12, "": 0}
    return points(found[0]) or float(found[1]) * factor.get(found[2], factor["em"] / 100)


def _colour(text: str, inherited: Colour | None, below: Colour | None) -> Colour | None:
    """The colour as it shows over the one below, or None if it is not known."""
    if text in ("inherit", "none", "initial", "unset", "currentcolor"):
        return inherited
    text = {"windowtext": "black", "canvastext": "black", "auto": "black"}.get(text, text)
    colour: Any = parse_color(f"#{text}" if re.fullmatch("[0-9a-fA-F]{6}", text) else text)
    if colour is None or isinstance(colour, str) or colour.space not in ("srgb", "hsl", "hwb"):
        return None
    *channels, alpha = (x or 0 for x in colour.to("srgb"))
    pairs = zip(channels, below or WHITE, strict=True)
    red, green, blue = (alpha * own + (1 - alpha) * other for own, other in pairs)
    return red, green, blue


def _cascade(into: Declarations, new: Declarations) -> None:
    """A closing ! marks a value as important."""
    for name, value in new.items():
        if value.endswith("!") or not into.get(name, "").endswith("!"):
            into[name] = value


def _sheets(document: LexborHTMLParser, source: Source) -> Iterator[tuple[str, bool]]:
    """Each sheet that is in the file or beside it, and whether it holds only for some media."""
    for node in document.css("style, link[rel=stylesheet]"):
        address = node.attributes.get("href") or ""
        is_conditional = (node.attributes.get("media") or "all") not in ("screen", "all")
        if node.tag == "style":
            yield node.text(), is_conditional
        elif re.fullmatch(r"\w[\w./-]*\.css", address) and (file := source.beside(address)):
            yield file.text(), is_conditional


def _rules(sheet: str | list[Any], is_conditional: bool) -> Iterator[_Rule]:
    for rule in tinycss2.parse_stylesheet(sheet, skip_comments=True, skip_whitespace=True):
        if rule.type == "error" or rule.content is None:
            continue
        prelude = tinycss2.serialize(rule.prelude).strip()
        if rule.type == "at-rule":
            yield from _rules(rule.content, is_conditional or prelude not in ("screen", "all"))
        elif declarations := _declarations(rule.content):
            for selector in re.split(r",(?![^(]*\))", prelude):
                yield _Rule(selector.strip(), declarations, is_conditional)


def _declarations(block: str | list[Any]) -> Declarations:
    return {
        item.lower_name: tinycss2.serialize(item.value).strip().lower() + "!" * item.important
        for item in tinycss2.parse_blocks_contents(block)
        if item.type == "declaration" and (item.lower_name in _PROPERTIES or item.name[:2] == "--")
    }


def _specificity(selector: str) -> tuple[int, ...]:
    parts = ("#", r"[.\[]|:(?!:)", r"(?:^|[\s>+~])\w")
    return tuple(len(re.findall(part, selector)) for part in parts)
