"""What the heading of a column means. A heading that is not listed here is unknown."""

import re
from collections.abc import Collection, Sequence
from enum import Enum, auto
from functools import lru_cache

from ....documents import plain
from . import functions
from .functions import BAR_ABOVE, BAR_BELOW


class Role(Enum):
    COORDINATE = auto()  # a letter, perhaps with a number: u, x2, u_{10}
    VALUE = auto()
    LOWER = auto()
    UPPER = auto()
    SECOND_CHOICE = auto()  # c(u,v) or Clayton, which give the values if no other column does
    OTHER_FUNCTION = auto()  # a mass or 1-C(u,v), which must not pass for a value of Q
    PARAMETER = auto()  # theta, which says what copula a row is about
    REMARK = auto()  # a standard error, a note or the number of the row
    UNKNOWN = auto()


_WORDS = {  # a heading has the first role of which it holds a word
    Role.REMARK: """se sd sem std stderr stdev stddev error err deviation variance bias rmse mse
        residual note notes comment comments remark remarks source label name id index idx no nr
        pvalue row rownames obs unnamed""",
    Role.OTHER_FUNCTION: """mass masses density densities pdf pmf dcopula volume volumes vol
        weight weights count counts freq frequency frequencies cell masse dichte""",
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
_PARAMETER_NAME = re.compile(r"\\?(?:[θρτ]|theta|rho|tau|par|param|parameter)", re.IGNORECASE)
_ACCENTS = {  # Each accent becomes a character that follows its letter.
    r"\$": "",
    "Ĉ": "C\u0302",
    "\u0304": BAR_ABOVE,
    "\u0331": BAR_BELOW,
    r"\\(?:wide)?hat ?\{?([CQFGH])\}?": "\\1\u0302",
    r"\\(?:wide)?tilde ?\{?([CQFGH])\}?": "\\1\u0303",
    r"\\(?:underline|underbar|ubar) ?\{?([CQFGH])\}?": rf"\1{BAR_BELOW}",
    r"(?:\\overline|\\widebar|\\bar|^bar) ?\{?([CQFGH])\}?": rf"\1{BAR_ABOVE}",
    r"^([CQFGH])[-._ ]?[Bb]ar(?![a-z])": rf"\1{BAR_ABOVE}",
}
_DECORATION = re.compile(r"\\(?:wide)?(?:hat|tilde)|[{}\u0302\u0303]")
_WITH_ARGUMENTS = re.compile(r"(.+?) ?[(\[](.*)[)\]]")
_LONGEST_HEADING = 200  # More characters are prose, on which the patterns would be slow.
_ALPHABETS = ("uvw", "xyz", "st", "pq", "abcdef", "αβγδ")  # letters that name axes in this order


@lru_cache(maxsize=4096)
def role(heading: str) -> Role:
    """
    >>> [role(heading).name for heading in ("u_2", "Ĉ_n(u,v)", "Q.min", "Std. Error", "rain")]
    ['COORDINATE', 'VALUE', 'LOWER', 'REMARK', 'UNKNOWN']
    """
    if functions.objection(spelled(heading)):
        return Role.OTHER_FUNCTION
    if functions.has_bar(spelled(heading), BAR_BELOW):
        return Role.LOWER
    if functions.is_second_choice(spelled(heading)):
        return Role.SECOND_CHOICE
    return _role_of_name(heading)


def _role_of_name(heading: str) -> Role:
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


def roles(headings: Collection[str]) -> dict[str, Role]:
    """The role of each heading of one table, where some depend on their neighbours.

    >>> roles(["u", "v", "W", "C"])["W"].name, roles(["U", "V", "W", "C"])["W"].name
    ('SECOND_CHOICE', 'COORDINATE')
    """
    if all(functions.is_about_survival(spelled(heading)) for heading in headings):
        # A joint survival function is a copula of its margins: P(X>x), P(Y>y), P(X>x,Y>y).
        return dict.fromkeys(headings, Role.UNKNOWN)
    found = {heading: role(heading) for heading in headings}
    has_lower_bounds = Role.LOWER in found.values()
    for heading in headings:
        text = spelled(heading)
        if has_lower_bounds and functions.has_bar(text, BAR_ABOVE):
            found[heading] = Role.UPPER
        elif functions.objection(text) and not functions.objection(text, headings):
            found[heading] = Role.VALUE  # Its arguments are the headings of the coordinates.
    return found | _roles_of_capitals(set(headings)) | _roles_beside_axes(headings)


def _roles_of_capitals(headings: set[str]) -> dict[str, Role]:
    found = {}
    if headings >= {"A", "B", "C"}:
        found["C"] = Role.COORDINATE
    if headings >= {"v", "V"}:
        found["V"] = Role.OTHER_FUNCTION  # a volume
    if headings >= {"L", "U"} and "V" not in headings:
        found |= {"L": Role.LOWER, "U": Role.UPPER}
    return found


def _is_axis(heading: str) -> bool:
    return role(heading) is Role.COORDINATE and axis(heading) is not None


def _roles_beside_axes(headings: Collection[str]) -> dict[str, Role]:
    """Find the copulas and parameters. Beside other axes than u and v, they may be variables."""
    axes = [heading for heading in headings if _is_axis(heading) and heading[0] in "uvUV"]
    if len(axes) < 2:
        return {}
    found = {}
    # In `u, v, w, tau`, only tau is left to hold the values.
    has_other_value = sum(not _is_axis(heading) for heading in headings) > 1
    for heading in headings:
        is_settled = role(heading) in (Role.OTHER_FUNCTION, Role.REMARK)
        if not is_settled and functions.names_copula(spelled(heading)):
            found[heading] = Role.SECOND_CHOICE
        elif has_other_value and _PARAMETER_NAME.fullmatch(heading):
            found[heading] = Role.PARAMETER
    if axes[0].isupper() and "M" not in headings:  # Then W is the axis after U and V.
        found.pop("W", None)
    return found


@lru_cache(maxsize=4096)
def spelled(heading: str) -> str:
    r"""The heading with one spelling for each accent.

    >>> spelled(r"\bar{C}") == spelled("Cbar") == "C" + BAR_ABOVE
    True
    """
    text = plain(heading)[:_LONGEST_HEADING]
    for pattern, replacement in _ACCENTS.items():
        text = re.sub(pattern, replacement, text)
    return text.strip()


def arguments(heading: str) -> list[str]:
    """The arguments in a heading such as Q(v,u)."""
    return re.findall(r"[^,; ]+", _name_and_arguments(heading)[1])


def _name_and_arguments(heading: str) -> tuple[str, str]:
    text = _DECORATION.sub("", spelled(heading)).strip()
    match = _WITH_ARGUMENTS.fullmatch(text)
    return (match[1], match[2]) if match else (text, "")


def axis(heading: str) -> tuple[str, int] | None:
    """The series of names that a heading belongs to, such as u, v, w, and its place there.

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


def series(heading: str) -> str | None:
    """The series of names of axes that a heading belongs to, if any."""
    found = axis(heading)
    return found[0] if found else None


def in_order_of_axes(headings: Sequence[str]) -> list[int]:
    """The positions of the headings, sorted within each series. Any other keeps its place.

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
