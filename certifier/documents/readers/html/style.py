"""As much of CSS as decides whether text can be seen."""

import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from typing import Any, NamedTuple

import tinycss2
from selectolax.lexbor import LexborHTMLParser, LexborNode, SelectolaxError
from tinycss2.color4 import parse_color

from ....kernel.errors import InputError
from ...model.colours import BLACK, WHITE, Colour, blends_in
from ...sources.source import Source

MAX_TRIALS = 100_000_000
MAX_MATCHES = 2_000_000
_PROPERTIES = frozenset(
    "display visibility opacity color background background-color font-size content clip clip-path"
    " position left top text-indent overflow width height max-width max-height transform"
    " text-decoration text-decoration-line".split()
)
_NEVER_SHOWN = frozenset(
    "head title script style template annotation annotation-xml noembed noframes datalist".split()
)
_ATTRIBUTES = {
    **dict.fromkeys(("color", "mathcolor"), "color"),
    **dict.fromkeys(("bgcolor", "mathbackground"), "background"),
}
_TINY = re.compile(r"0+(\.0*)?[a-z%]*|0?\.[0-9]+(px|pt)|1p[xt]|0?\.0[0-9]*r?em")
_FAR = re.compile(r"-[0-9]{3,}\w*")
# Formulas are drawn from spans, and their MathML is hidden. It is the same formula.
_ASSISTIVE = re.compile("katex-mathml|mwe-math-mathml|mjx-assistive-mml|MJX_Assistive")
Declarations = dict[str, str]


class Look(NamedTuple):
    """An element that is `gone` takes no place, and one that is `blank` keeps its place."""

    display: str = ""
    gone: bool = False
    blank: bool = False
    ink: Colour | None = BLACK  # None where it is not known
    ground: Colour | None = WHITE

    @property
    def is_faint(self) -> bool:
        return bool(self.ink and self.ground and blends_in(self.ink, self.ground))


class Styles:
    """The rules of a document's own and linked style sheets, matched to its elements."""

    def __init__(self, document: LexborHTMLParser, source: Source, tags: int) -> None:
        self._matched: dict[tuple[int, str], Declarations] = defaultdict(dict)
        rules = [rule for text in _sheets(document, source) for rule in _rules(text)]
        if len(rules) * tags > MAX_TRIALS:
            raise InputError(
                f"its style rules times its tags are above the limit of {MAX_TRIALS:,}"
            )
        self._variables = {k: v for _, rule in rules for k, v in rule.items() if k[:2] == "--"}
        matches = 0
        for selector, declarations in sorted(rules, key=lambda rule: _specificity(rule[0])):
            subject, *part = re.split(r"::?(before|after)$", selector)
            with suppress(SelectolaxError):  # a browser too skips a selector that it does not know
                nodes = document.css(subject or "*")
                if (matches := matches + len(nodes)) > MAX_MATCHES:
                    raise InputError(
                        f"its style rules match above the limit of {MAX_MATCHES:,} times"
                    )
                for node in nodes:
                    _cascade(self._matched[node.mem_id, "".join(part)], declarations)

    def look(
        self, node: LexborNode, tag: str, attributes: dict[str, str], outer: Look
    ) -> tuple[Look, str, str]:
        """The element's look, and the text that its style prints before and after it."""
        own = {name: attributes[key] for key, name in _ATTRIBUTES.items() if key in attributes}
        if "hidden" in attributes or tag in _NEVER_SHOWN:
            own["display"] = "none"
        own |= self._matched.get((node.mem_id, ""), {})
        if "style" in attributes:
            _cascade(own, _declarations(attributes["style"]))
        if _ASSISTIVE.search(f"{tag} {attributes.get('class', '')}"):
            own = {}
        before, after = (self._generated(node, part) for part in ("before", "after"))
        return _look({k: self._resolved(v) for k, v in own.items()}, outer), before, after

    def _resolved(self, value: str) -> str:
        """The value with its variables, which are taken to hold for the whole document."""
        for _ in range(4):
            if used := re.match(r"var\(\s*(--[\w-]+)\s*,?(.*)\)", value):
                value = self._variables.get(used[1], used[2].strip())
        return value.rstrip("!")

    def _generated(self, node: LexborNode, part: str) -> str:
        content = self._matched.get((node.mem_id, part), {}).get("content")
        values = tinycss2.parse_component_value_list(content) if content else []
        return "".join(value.value for value in values if value.type == "string")


def _look(own: Declarations, outer: Look) -> Look:
    if not own:
        return outer._replace(display="") if outer.display else outer
    get = own.get
    sizes = [get(name, "x") for name in ("width", "height", "max-width", "max-height")]
    unseen = (
        _TINY.fullmatch(get("font-size", "x"))
        or re.fullmatch(r"0+%?|0*\.0[0-9]*", get("opacity", "1"))
        or any(_FAR.fullmatch(get(name, "")) for name in ("left", "top", "text-indent"))
        or (get("overflow") == "hidden" and any(map(_TINY.fullmatch, sizes)))
        or re.match(r"rect\([01](px)?[ ,]+[01]|inset\((50|100)%", get("clip-path", get("clip", "")))
        or re.search(r"scale[xy]?\(0\)", get("transform", ""))
        or "line-through" in get("text-decoration", get("text-decoration-line", ""))
    )
    blank = get("visibility", "hidden" if outer.blank else "") in ("hidden", "collapse")
    ground = _colour(
        get("background-color", get("background", "inherit")), outer.ground, outer.ground
    )
    ink = _colour(get("color", "inherit"), outer.ink, ground)
    gone = outer.gone or get("display") == "none"
    return Look(get("display", ""), gone, blank or bool(unseen), ink, ground)


def _colour(text: str, inherited: Colour | None, below: Colour | None) -> Colour | None:
    """The colour as it shows over the one below."""
    if text in ("inherit", "none", "initial", "unset", "currentcolor"):
        return inherited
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


def _sheets(document: LexborHTMLParser, source: Source) -> Iterator[str]:
    """Only sheets that lie beside the file are read. Nothing is fetched."""
    for node in document.css("style, link[rel=stylesheet]"):
        address = node.attributes.get("href") or ""
        if node.attributes.get("media") == "print":
            continue
        if node.tag == "style":
            yield node.text()
        elif re.fullmatch(r"\w[\w./-]*\.css", address) and (file := source.beside(address)):
            yield file.text()


def _rules(sheet: str | list[Any], depth: int = 0) -> Iterator[tuple[str, Declarations]]:
    for rule in tinycss2.parse_stylesheet(sheet, skip_comments=True, skip_whitespace=True):
        if rule.type == "error" or rule.content is None:
            continue
        prelude = tinycss2.serialize(rule.prelude).strip()
        if rule.type == "qualified-rule" and (declarations := _declarations(rule.content)):
            for selector in re.split(r",(?![^(]*\))", prelude):
                yield selector.strip(), declarations
        elif rule.type == "at-rule" and prelude in ("screen", "all") and depth < 5:
            yield from _rules(rule.content, depth + 1)


def _declarations(block: str | list[Any]) -> Declarations:
    return {
        item.lower_name: tinycss2.serialize(item.value).strip().lower() + "!" * item.important
        for item in tinycss2.parse_blocks_contents(block)
        if item.type == "declaration" and (item.lower_name in _PROPERTIES or item.name[:2] == "--")
    }


def _specificity(selector: str) -> tuple[int, ...]:
    parts = ("#", r"[.\[]|:(?!:)", r"(?:^|[\s>+~])\w")
    return tuple(len(re.findall(part, selector)) for part in parts)
