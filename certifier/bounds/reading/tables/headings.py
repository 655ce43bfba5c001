"""What the heading of a column means. A heading that is not listed here is unknown."""

import re
from collections.abc import Sequence
from enum import Enum, auto
from functools import lru_cache

from ....documents import plain


class Role(Enum):
    COORDINATE = auto()  # a letter, perhaps with a number: u, x2, u_{10}
    VALUE = auto()
    LOWER = auto()
    UPPER = auto()
    OTHER_FUNCTION = auto()  # a mass or a density, which must not pass for a value of Q
    REMARK = auto()  # a standard error, a note or the number of the row
    UNKNOWN = auto()


_WORDS = {  # a heading has the first role of which it holds a word
    Role.REMARK: """se sd sem std stderr stdev stddev error err deviation variance bias rmse mse
        residual note notes comment comments remark remarks source label name id index idx no nr
        pvalue row rownames obs unnamed""",
    Role.OTHER_FUNCTION: """mass masses density densities pdf pmf dcopula volume volumes vol
        weight weights count counts freq frequency frequencies survival cell masse dichte""",
    Role.LOWER: "lower low lo lb lwr lcl min minimum inf least from untere",
    Role.UPPER: "upper up high hi ub upr ucl max maximum sup most to obere",
    Role.VALUE: """value values val copula quasicopula cdf ecdf pcopula empirical estimate est
        cumulative wert valeur valor valore""",
}
_FILLERS = "bound bounds limit end at of the for ci conf quasi joint function schranke grenze"
_SPELLINGS = {  # which part a heading into the words above
    r">=|≥": " lower ",
    r"<=|≤": " upper ",
    r"(?<=[a-z])(?=[A-Z]|bound|limit)": " ",  # lowerBound, lowerbound
    r"^([QC])(?=(?i:min|max|lo|hi|up))": r"\1 ",  # Qmin
    r"(?i)\bs\.([ed])\b": r"s\1",  # s.e.
    r"(?i)\bp[-. _]value": "pvalue",
}
_FUNCTION_NAME = re.compile(r"[qc](?:n|hat|emp)?|[fh]n?|p")
_VALUE_NAME = re.compile(r"[QC] ?[._]? ?(?:n|N|hat|emp|θ|theta)?|[FH][._]?n|[qc]_?(?:n|hat)")
_COORDINATE_NAME = re.compile(r"([^\W\d_]|dim|coord|axis|var|col)[_. ]?([0-9]{0,9})", re.IGNORECASE)
_DECORATION = re.compile(r"\\(?:wide)?(?:hat|tilde)|[{}$\u0302\u0303]")
_WITH_ARGUMENTS = re.compile(r"(.+?) ?[(\[](.*)[)\]]")
_ALPHABETS = ("uvw", "xyz", "st", "pq", "abcdef", "αβγδ")  # letters that name axes in this order


@lru_cache(maxsize=4096)
def role(heading: str) -> Role:
    """
    >>> [role(heading).name for heading in ("u_2", "Ĉ_n(u,v)", "Q.min", "Std. Error", "rain")]
    ['COORDINATE', 'VALUE', 'LOWER', 'REMARK', 'UNKNOWN']
    """
    name, inside = _name_and_arguments(heading)
    if _VALUE_NAME.fullmatch(name):
        is_bound = role(inside) in (Role.LOWER, Role.UPPER)  # Q (lower)
        return role(inside) if is_bound else Role.VALUE
    if _COORDINATE_NAME.fullmatch(name):
        return Role.VALUE if len(arguments(heading)) > 1 else Role.COORDINATE  # F(x,y)
    return _role_of_words(name)


def _role_of_words(name: str) -> Role:
    for pattern, replacement in _SPELLINGS.items():
        name = re.sub(pattern, replacement, name)
    words = set(re.findall(r"[^\W\d_]+", name.lower()))
    for meaning, listed in _WORDS.items():
        if words.isdisjoint(listed.split()):
            continue
        if meaning is Role.OTHER_FUNCTION and not words.isdisjoint(("cumulative", "cum")):
            return Role.VALUE
        others = words.difference(listed.split(), _FILLERS.split(), _WORDS[Role.VALUE].split())
        is_about_q = all(word == "n" or _FUNCTION_NAME.fullmatch(word) for word in others)
        if is_about_q or meaning in (Role.REMARK, Role.OTHER_FUNCTION):  # not "max wind"
            return meaning
    return Role.UNKNOWN


def arguments(heading: str) -> list[str]:
    """The arguments in a heading such as Q(v,u)."""
    return re.findall(r"[^,; ]+", _name_and_arguments(heading)[1])


def _name_and_arguments(heading: str) -> tuple[str, str]:
    text = _DECORATION.sub("", plain(heading).replace("Ĉ", "C")).strip()
    match = _WITH_ARGUMENTS.fullmatch(text)
    return (match[1], match[2]) if match else (text, "")


def axis(heading: str) -> tuple[str, int] | None:
    """The family of names that a coordinate's heading belongs to, and its place there.

    >>> axis("v"), axis("X_3"), axis("rain")
    (('uvw', 2), ('x', 3), None)
    """
    match = _COORDINATE_NAME.fullmatch(_name_and_arguments(heading)[0].lower())
    if match is None:
        return None
    stem, index = match.groups()
    if index:
        return stem, int(index)
    return next(((row, row.index(stem) + 1) for row in _ALPHABETS if stem in row), None)


def family(heading: str) -> str | None:
    found = axis(heading)
    return found[0] if found else None


def in_order_of_axes(headings: Sequence[str]) -> list[int]:
    """The positions of the headings, sorted within each family. Any other keeps its place.

    >>> in_order_of_axes(["v", "rain", "u"])
    [2, 1, 0]
    """
    members: dict[str, list[tuple[int, int]]] = {}
    for position, heading in enumerate(headings):
        if found := axis(heading):
            members.setdefault(found[0], []).append((found[1], position))
    order = list(range(len(headings)))
    for group in members.values():
        for (_, place), (_, position) in zip(group, sorted(group), strict=True):
            order[place] = position
    return order
