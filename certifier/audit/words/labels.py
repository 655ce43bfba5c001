"""What a header cell says."""

import re
from functools import lru_cache
from typing import NamedTuple

from ...documents import Vocabulary
from .prose import (
    GREATEST,
    INDEX,
    LEAST,
    OTHER_SUBJECT,
    QUANTITY,
    SHARP,
    folded,
    has_odd_arguments,
    may_be_other_topic,
    mentions_volumes,
    read_prose,
)

_AXIS = (  # such as "d", "Dimension (n)" or "order k"
    r"(?:(?:dimensions?|dim\.?|(?:incr\w*\.? )?order|degree)[ :_]*)?"
    r"\(?(?:k-+increasing|[dnk]|dimensions?|dim|order)\)?\.?(?: \(\w+\))?"
)
_CLASS_WORD = re.compile(  # those of "Supermodular quasi-copulas (k = 2)"
    r"general|all|any|plain|arbitrary|unrestricted|(super|ultra)-?mod(ular)?|quasi-* ?copulas?"
    rf"|\w+-+(incr(easing)?|monotone)|case|k ?= ?{INDEX}|[ ().,:]"
)
_NO_INDEX = re.compile(r"-[0-9.e+-]+|[0-9.]+e-[0-9]+|[0-9]*\.0*[1-9][0-9]*")
_RUN_TOGETHER = re.compile(r" (-[0-9][0-9.,/]*|[0-9]+/[0-9]+)$")  # a heading and a value
_NOT_THE_VALUE = re.compile(
    r"conjectur|bound|estimate|numerator|denominator|\b(iter|pivot|step|status|count|cpu|secs?\b)"
)
_VALUE = re.compile(
    r"((exact|optimal|extreme|extremal|approx\.?|approximate|decimal|rounded|numerical) ?)*"
    r"(values?|(q-+)?volumes?|vol\.?|results?|optimum|fraction|rational|float|numeric|≈"
    r"|v([_(^].*)?|(volume|value) of .*)?"
)
_NUMBERED = re.compile(rf"[('\" ]*-?{QUANTITY}[ ,.:'\"(-]+({INDEX})['\" )]*")  # ('MNV', 2)
_VERTICES = re.compile(r"\(?q\)?(\^?\*)?( ?=.*)?|\(q_.*\).*|q_\{?i\}?|vertex values( q.*)?")


class Label(NamedTuple):
    """What one header cell says about the cells that it heads. All parts are optional.

    The first four are those of `prose.Said`. `role` is "value", "a", "b", "box", "q" or "q_3".
    `axes` says that the cell names the d, k or quantity of other cells.
    """

    d: int | None = None
    k: int | None = None
    quantity: str | None = None
    guessed: bool = False
    role: str | None = None
    axes: tuple[str, ...] = ()
    number: int | None = None  # a bare integer, which is a d or a k
    slash: str = ""  # between the axes of a corner such as k\d
    suffix: int | None = None  # an integer after the quantity: the d or k that its row lacks

    @property
    def is_indexed(self) -> bool:
        """Whether it holds a d, a k or a bare integer."""
        return self.fixes_d_or_k or self.number is not None

    @property
    def fixes_d_or_k(self) -> bool:
        return self.d is not None or self.k is not None

    @property
    def subject(self) -> tuple[str | None, int | None, int | None]:
        return self.quantity, self.d, self.k


NO_LABEL = Label()


@lru_cache(maxsize=4096)
def read_label(text: str) -> Label | None:
    """The meaning of a header cell, or None if it has none that we know.

    >>> read_label("MNV(d,2)").subject, read_label("k \\\\ d").axes
    (('MNV', None, 2), ('k', 'd'))
    """
    if _NO_INDEX.fullmatch(text):  # most cells of a large table are, so this saves time
        return None
    text = folded(text).strip(" :").removeprefix("# ")
    text = re.sub(r"^\('([^']*)', ''\)$|^\('', '([^']*)'\)$", r"\1\2", text)  # pandas: ('d', '')
    if not text or len(text) > 200 or not is_whole(text):
        return None
    if match := re.fullmatch(rf"({INDEX})(?:\.|[.,]0+|\^?[*∗†‡])?", text):
        return Label(number=int(match[1]))
    if re.fullmatch(r"[0-9]\.[0-9]+e\+0[0-4]", text) and float(text).is_integer():
        return Label(number=int(float(text)))  # as NumPy saves it
    if not re.search(r"[^\W\d]|≈", text) or has_odd_arguments(text) or _RUN_TOGETHER.search(text):
        return None
    said = Label(*read_prose(text))
    return _axis_label(text, said) or _fixed_label(text, said) or _column_label(text, said)


def is_whole(text: str) -> bool:
    """Whether it closes its brackets, unlike a heading that was cut in two."""
    return text.count("(") == text.count(")")


def _names_axis(text: str) -> bool:
    return bool((read_label(text) or NO_LABEL).axes)


def _is_key(text: str) -> bool:
    label = read_label(text) or NO_LABEL
    return bool(label.axes or label.d or label.k)


VOCABULARY = Vocabulary(
    is_label=lambda text: read_label(text) is not None,
    names_axis=_names_axis,
    is_key=_is_key,
    is_subject=mentions_volumes,
)


def _axis_label(text: str, said: Label) -> Label | None:
    bare = re.sub(rf"-?{QUANTITY}( ?\([dn], ?\w+\))?[:,]?|[↓→=]", " ", text).strip()
    if match := re.fullmatch(rf"({_AXIS}) ?(\\+|/|\||,| ) *({_AXIS})", bare):
        axes = (_axis(match[1]), _axis(match[3]))
        if axes[0] != axes[1] and match[2] == ",":
            return Label(axes=(",".join(axes),))
        if axes[0] != axes[1]:
            return said._replace(axes=axes, slash=match[2][0])
    if re.fullmatch(_AXIS, bare) and (bare == text.strip("↓→= ") or f" {bare}" in text):
        return said._replace(axes=(_axis(bare),))
    return Label(axes=("quantity",)) if text in ("quantity", "type", "kind", "class") else None


def _axis(text: str) -> str:
    return "k" if text.lstrip("(").startswith(("k", "order", "incr", "degree k")) else "d"


def _fixed_label(text: str, said: Label) -> Label | None:
    """d = 5, or d = 5, k = 2, or a class of functions."""
    setting = rf"({_AXIS}) ?=? ?({INDEX})"
    if re.fullmatch(rf"({setting}[,; ]*){{1,2}}( ?\([^\d]*\))?", text):
        fixed = {_axis(name): int(value) for name, value in re.findall(setting, text)}
        return Label(fixed.get("d"), fixed.get("k"))
    is_plain = (
        re.search("quasi|general|unrestricted", text) and "incr" not in text and "=" not in text
    )
    if (said.k or is_plain) and not _CLASS_WORD.sub("", text):
        return Label(k=said.k or 1)
    return None


def is_derived(text: str) -> bool:
    """Whether a heading is about something that is computed from a value, or that bounds it."""
    text = folded(text)
    computed = re.search(QUANTITY, text) and re.search(r"[/+]|\^[^*∗]|[*×·] ?\d|\d ?[*×·]", text)
    return bool(computed or OTHER_SUBJECT.search(text) or _NOT_THE_VALUE.search(text))


def _column_label(text: str, said: Label) -> Label | None:
    if match := re.fullmatch(r"([ab])(\^?\{?[*∗]\}?)?", text):
        return Label(role=match[1])
    if re.fullmatch(r"box|(box )?(b ?= ?)?\[a, ?[b1]\](\^[dn])?", text):
        return Label(role="box")
    if match := re.fullmatch(r"q_?\{?([0-9]{1,5})\}?", text):
        return Label(role=f"q_{int(match[1])}")
    if _VERTICES.fullmatch(text):
        return Label(role="q")
    if is_derived(text):
        return None
    if match := _NUMBERED.fullmatch(text):
        return said._replace(role="value", suffix=int(match[1]))
    worded = re.sub(rf"{LEAST}|{GREATEST}|most|negative|positive|signed|[. ]", "", text)
    if said.quantity and (not said.guessed or mentions_volumes(text) or _VALUE.fullmatch(worded)):
        return said._replace(role="value")
    return Label(role="value") if _VALUE.fullmatch(text) else None


def loose_heading(text: str, caption: str) -> str | None:
    """What an unknown heading would mean in a table that has no other heading of values.

    >>> [loose_heading(x, "Sharp bounds") for x in ("LP minimum", "Upper bound", "k.2", "Pivots")]
    ['min', 'max', 'k = 2', None]
    """
    text = folded(text)
    if order := re.fullmatch(rf"k[._]\{{?({INDEX})\}}?", text):  # R writes k=2 as k.2
        return f"k = {order[1]}"
    bound = re.fullmatch(r"(lower|upper)?( ?bounds?)?", text)
    if bound and (re.search(SHARP, folded(caption)) or read_prose(caption).quantity):
        return {"lower": "min", "upper": "max"}.get(bound[1], "value")
    if bound or is_derived(text) or may_be_other_topic(text) or re.search("[0-9]", text):
        return None
    if has_odd_arguments(text) or not is_whole(text):
        return None
    return {"MNV": "min", "MPV": "max", None: "value"}.get(read_prose(text).quantity)
