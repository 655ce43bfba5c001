"""What a header, a caption or a title says."""

import re
from functools import lru_cache
from typing import NamedTuple

from .grid import THIN
from .numbers import plain

_AXIS = (
    r"(?:(?:dimensions?|dim\.?|order)[ :]*)?\(?(?:[dnk]|dimensions?|dim|order)\)?\.?(?: \(\w+\))?"
)
_INDEX = r"[0-9]{1,9}"
_QUANTITY = re.compile(r"(?<![a-z])m[nps]vs?(?![a-z])")
_VOLUME = re.compile(r"volume|\bmass\b|\bvol\b|\bv_|\bv ?\(|(?<![a-z])m[nps]v")
_LEAST = r"\b(min|minim(al|um|a)|smallest|least|lowest)\b"
_GREATEST = r"\b(max|maxim(al|um|a)|largest|greatest|highest)\b"
_OTHER_TOPIC = re.compile(
    r"\b((run(ning)? ?|cpu |computation |solution )?times?(?! ?\[)|runtimes?|timings?|seconds|ms"
    r"|iterations|memory|errors?|ratios?|quotients?|logarithms?|log|number of|ind(ex|ices)|arv"
    r"|average|differences?|gaps?|growth rates?|coefficients|multipliers)\b"
)
_VALUE = re.compile(
    r"((exact|optimal|extreme|extremal|approx\.?|approximate|decimal|rounded|numerical) ?)*"
    r"(values?|volumes?|vol\.?|results?|optimum|fraction|≈|v([_(^].*)?|(volume|value) of .*)?"
)
_VERTICES = re.compile(r"\(?q\)?(\^?\*)?( ?=.*)?|\(q_.*\).*|q_\{?i\}?|vertex values( q.*)?")


class Label(NamedTuple):
    """What one header cell says about the cells that it heads. All parts are optional.

    `quantity` is MNV, MPV, -MNV, MSV (the pair -MNV, MPV), PAIR (MNV, MPV), or ? if several are
    named. It is `guessed` if only a word such as "minimal" points to it. `role` is "value", "a",
    "b", "box", "q" or "q_3". `axes` says that the cell names the d, k or quantity of others.
    """

    d: int | None = None
    k: int | None = None
    quantity: str | None = None
    guessed: bool = False
    role: str | None = None
    axes: tuple[str, ...] = ()
    number: int | None = None  # a bare integer, which is a d or a k
    slash: str = ""  # between the axes of a corner such as k\d

    @property
    def is_indexed(self) -> bool:
        """Whether it holds a d, a k or a bare integer."""
        return (self.d, self.k, self.number) != (None, None, None)


NO_LABEL = Label()


def folded(text: str) -> str:
    """Plain text in lower case, with no accents over symbols and one kind of hyphen."""
    return re.sub("[\u0300-\u036f\u20d7]", "", plain(text)).replace(THIN, " ").lower()


@lru_cache(maxsize=4096)
def read_label(text: str) -> Label | None:
    """The meaning of a header cell, or None if it has none that we know.

    >>> read_label("MNV(d,2)")[:3], read_label("k \\\\ d").axes
    ((None, 2, 'MNV'), ('k', 'd'))
    """
    text = folded(text).strip(" :")
    if not text or len(text) > 200 or text.count("(") != text.count(")"):
        return None
    if match := re.fullmatch(rf"({_INDEX})(?:[.,]0+)?", text):
        return Label(number=int(match[1]))
    said = read_prose(text)
    return _axis_label(text, said) or _fixed_label(text) or _column_label(text, said)


def _axis_label(text: str, said: Label) -> Label | None:
    bare = re.sub(rf"-?{_QUANTITY.pattern}( ?\([dn], ?\w+\))?[:,]?|[↓→=]", " ", text).strip()
    if match := re.fullmatch(rf"({_AXIS}) ?(\\+|/|\||,| ) *({_AXIS})", bare):
        axes = (_axis(match[1]), _axis(match[3]))
        if axes[0] != axes[1] and match[2] == ",":
            return Label(axes=(",".join(axes),))
        if axes[0] != axes[1]:
            return said._replace(axes=axes, slash=match[2][0])
    if re.fullmatch(_AXIS, bare) and (bare == text.strip("↓→= ") or f" {bare}" in text):
        return said._replace(axes=(_axis(bare),))
    return Label(axes=("quantity",)) if text in ("quantity", "type", "kind") else None


def _axis(text: str) -> str:
    return "k" if text.lstrip("(").startswith(("k", "order")) else "d"


def _fixed_label(text: str) -> Label | None:
    """d = 5, or d = 5, k = 2."""
    setting = rf"({_AXIS}) ?[= ] ?({_INDEX})"
    if re.fullmatch(rf"({setting}[,; ]*){{1,2}}( ?\([^\d]*\))?", text):
        fixed = {_axis(name): int(value) for name, value in re.findall(setting, text)}
        return Label(fixed.get("d"), fixed.get("k"))
    return None


def _column_label(text: str, said: Label) -> Label | None:
    if match := re.fullmatch(r"([ab])(\^?\{?[*∗]\}?)?", text):
        return Label(role=match[1])
    if re.fullmatch(r"box|(box )?(b ?= ?)?\[a, ?[b1]\](\^[dn])?", text):
        return Label(role="box")
    if match := re.fullmatch(r"q_?\{?([0-9]{1,5})\}?", text):
        return Label(role=f"q_{int(match[1])}")
    if _VERTICES.fullmatch(text):
        return Label(role="q")
    derived = _QUANTITY.search(text) and re.search(r"[/+]|\^[^*∗]|[*×·] ?\d|\d ?[*×·]", text)
    if derived or _OTHER_TOPIC.search(text) or re.search("conjectur|bound|estimate", text):
        return None
    worded = re.sub(rf"{_LEAST}|{_GREATEST}|negative|positive|signed|[. ]", "", text)
    if said.quantity and (not said.guessed or _VOLUME.search(text) or _VALUE.fullmatch(worded)):
        return said._replace(role="value")
    return Label(role="value") if _VALUE.fullmatch(text) else None


def read_prose(text: str) -> Label:
    """The quantity, d and k that a caption or a title fixes."""
    text = folded(text)
    quantity, guessed = _quantity(text)
    ks = _settings(text, "k") + re.findall(rf"m[nps]v ?\([\w ]+, ?({_INDEX}) ?\)", text)
    ks += re.findall(rf"\b({_INDEX})-+(?:dimensionally.)?increasing", text)
    ks += ["2"] if "supermodular" in text and not ks else []
    ds = _settings(text, "[dn]") + re.findall(rf"m[nps]v ?\( ?({_INDEX}) ?[,)]", text)
    d, k = (int(found[0]) if len(set(found)) == 1 and found[0] else None for found in (ds, ks))
    return Label(d, k, quantity, guessed)


def _settings(text: str, letter: str) -> list[str]:
    """The values in "k = 2". A list or a range gives an empty one, which fixes nothing."""
    pattern = rf"\b{letter} ?= ?({_INDEX})( ?(?:, ?[\d.…⋯]|\.\.|…|-|to\b|and \d|or \d))?"
    return ["" if more else value for value, more in re.findall(pattern, text)]


def _quantity(text: str) -> tuple[str | None, bool]:
    names = {name[:3].upper() for name in _QUANTITY.findall(text)}
    negated = re.search(
        r"(^|[ (=])- ?mnv|\| ?mnv|(absolute values?|magnitudes?) of (the )?mnv", text
    )
    if "MSV" in names:
        return "MSV", False
    if re.search(r"\(-? ?mnv(\([^()]*\))?, ?mpv", text):
        return "MSV" if negated else "PAIR", False
    if names:
        return "?" if len(names) > 1 else "-MNV" if names == {"MNV"} and negated else min(
            names
        ), False
    if "signed volume" in text and re.search(_GREATEST, text) and not re.search(_LEAST, text):
        return "MSV", True
    signs = {
        name
        for word, name in (("negative", "MNV"), ("positive", "MPV"))
        if re.search(rf"\b{word}\b", text)
    }
    ends = {name for words, name in ((_LEAST, "MNV"), (_GREATEST, "MPV")) if re.search(words, text)}
    found = ends if len(ends) > 1 else signs or ends
    return (None if not found else "?" if len(found) > 1 else min(found)), True


def mentions_volumes(text: str) -> bool:
    """Whether the text speaks of volumes."""
    return bool(_VOLUME.search(folded(text)))


def is_other_topic(text: str) -> bool:
    """Whether its subject is something else, as in "Running times for MNV"."""
    text = folded(text)
    other, volume = _OTHER_TOPIC.search(text), _VOLUME.search(text)
    return bool(other and (not volume or other.start() < volume.start()))


def is_generic(caption: str) -> bool:
    """Whether a caption has no subject of its own, like "Table 2: Exact values"."""
    filler = (
        r"\b(tables?|tab|the|of|for|in|and|our|exact|explicit|computed|numerical|extreme|extremal"
        r"|values?|results?|dimensions?|continued|cont|small|quasi|copulas?|up|to|\w|[ivx]+"
        r"|sheet\d*|increasing|supermodular|optimal|case|variate|with)\b|[\W\d_]"
    )
    return not re.sub(rf"{_LEAST}|{_GREATEST}|{filler}", "", folded(caption))


def varies_k(text: str) -> bool:
    """Whether the text treats k as a variable, so that k = 1 cannot be assumed."""
    return bool(re.search(r"\bk\b|increasing", folded(text)))
