"""Headings that name another function than Q, or may do so.

Where the numbers cannot be values of Q, there is an objection. Where they may well be, there is a
doubt, and the table is read with a warning. All headings here are spelled by `headings.spelled`.
"""

import re
from collections.abc import Collection

BAR_ABOVE, BAR_BELOW = "\u0305", "\u0332"  # Each follows its letter.

MASSES = (
    "heads masses of cells or the like, not values of Q; give Q, which sums the masses below a"
    ' point, or use --given "V([0,1/2]^2) = 2/5"'
)
_SURVIVAL = (
    "heads a survival function, not values of Q; give Q, or write each value as the volume of"
    ' the box above its point, as in --given "V([1/2,1]^2) = 2/5"'
)
_BARRED = (
    "may be a survival function or an upper bound; head upper bounds 'upper', and write a value"
    ' of a survival function as in --given "V([1/2,1]^2) = 2/5"'
)
_CONDITIONAL = "heads a conditional distribution or a derivative, not values of Q; give Q itself"
_FORMULA = (
    "heads a formula, not the values of Q at the point of each row; give those under the heading"
    ' Q, or write each row as a condition, as in --given "1 - Q(1/2,1/2) = 3/5"'
)

_CALL = re.compile(r"(?<![^\W\d])(?:[CQFHP]|Pr|Prob)(?:_\{[^{}]*\}|_\w+|n)? ?[(\[]([^()]*)[)\]]")
_OBJECTIONS = {  # The first pattern that is found in a heading decides.
    r"(?i)survival(?![ ._]?copula)|exceedance": _SURVIVAL,
    r"\b[PpFS]\w* ?[(\[{][^>≥]*[A-Z][\w{}]{0,9} ?[>≥]": _SURVIVAL,  # P(U > u, V > v)
    r"\w ?[(\[][^,;|]+\|": _CONDITIONAL,  # C(v|u), but not C(u,v|θ)
    r"(?:∂|\bd)(?:\^\S+)? ?[CQ]\b.*/|∂_\S+ ?[CQ]": _CONDITIONAL,  # dC/du
    r"^P\w* ?[(\[][A-Z][\w{}]* ?=": MASSES,  # P(U = u, V = v)
}
_SYMBOL = r"(?:[0-9.]+|(?:[a-z]{1,2}|[CQMWΠ]|min|max|\\?Pi)(?![^\W\d_]))"  # 100, uv or Π
_ARITHMETIC = re.compile(
    rf"""\b[CQ] \s? [-+*/×·] \s? \(? {_SYMBOL}               # C - uv
       | (?<![^\W\d]) {_SYMBOL} \)? \s? [-+*/×·] \s? [CQ]\b  # 1 - C
       | \b(?:log|ln) \s? \(? [CQ]\b""",
    re.VERBOSE,
)
_NAME_WITH_HYPHEN = re.compile(r"[CQ]-(?:n|lo|lb|hi|up|ub|[0-9]+)|k-[CQ]")
_COMPUTED_ARGUMENT = re.compile(r"[\w. ]+[-+*^] ?\w[^=]*")  # 1-u, but not θ=-1

_DOUBTS = {
    r"[cfh](?:_\S+?|n)? ?\(.+[,;].+\)": "a density",
    r"S(?:_\S+?|n)?(?: ?\(.+[,;].+\))?|(?i:survival.?copula)": "a survival function or copula",
    r"V(?:_[CQ])?": "volumes",
    r"C(?:[\u0302\u0303]|\^?\{?[*∗]\}?)(?: ?\(.*\))?": "a survival copula or a dual",
}
_SECOND_CHOICE = re.compile(r"[cfhS](?:_\S+?|n)? ?\(.+[,;].+\)")
_NAMED_COPULA = re.compile(
    r"""(?: [WMΠ] | \\?Pi ) (?: \s? \(.*\) )? $
      | u \s? [*·]? \s? v $ | (?:min|max) \s? \( u\b .* , .* \) $
      | (?i: .* (?<![a-z]) (?: clayton | gumbel | frank | joe | gauss | gaussian | student | amh
                             | fgm | plackett | galambos | independence ) (?![a-z]) )""",
    re.VERBOSE,
)


def objection(heading: str, neighbours: Collection[str] = ()) -> str | None:
    """Say why the numbers under a heading are no values of Q, as a clause that follows it.

    The neighbours are the other headings: C(1-u,v) gives Q if columns are headed 1-u and v.

    >>> objection("C(v|u)")
    'heads a conditional distribution or a derivative, not values of Q; give Q itself'
    """
    for pattern, reason in _OBJECTIONS.items():
        if re.search(pattern, heading):
            return reason
    if _is_formula(heading) or _has_computed_argument(heading, neighbours):
        return _FORMULA
    return _BARRED if has_bar(heading, BAR_ABOVE) else None


def _is_formula(heading: str) -> bool:
    """Whether the heading computes with the function, as 1-C(u,v) does and C(u,v) = uv does not."""
    sides = [side.strip() for side in _CALL.sub("C", heading).split("=")]
    if "C" in sides or _NAME_WITH_HYPHEN.fullmatch(heading):
        return False
    return any(map(_ARITHMETIC.search, sides))


def _has_computed_argument(heading: str, neighbours: Collection[str]) -> bool:
    call = _CALL.match(heading)
    arguments = re.split("[,;]", call[1].replace(" ", "")) if call else []
    columns = {name.replace(" ", "") for name in neighbours}
    computed = set(filter(_COMPUTED_ARGUMENT.fullmatch, arguments))
    return len(arguments) > 1 and not computed <= columns


def has_bar(heading: str, bar: str) -> bool:
    """Whether the heading is a distribution function of several variables with this bar."""
    return re.fullmatch(rf"[CQFH]{bar}[^(]*(?:\(.*[,;].*\))?", heading) is not None


def is_about_survival(heading: str) -> bool:
    """Whether the heading is a survival function, of one variable or of several."""
    return BAR_ABOVE in heading or heading.startswith("S(") or objection(heading) == _SURVIVAL


def is_second_choice(heading: str) -> bool:
    """Whether the heading is a function such as c(u,v), which is Q only if no other column is."""
    return _SECOND_CHOICE.fullmatch(heading) is not None


def doubt(heading: str) -> str | None:
    """Say what else a heading that is taken for Q often names.

    >>> doubt("c(u,v)"), doubt("C(u,v)")
    ('a density', None)
    """
    return next((x for pattern, x in _DOUBTS.items() if re.fullmatch(pattern, heading)), None)


def names_copula(heading: str) -> bool:
    """Whether the heading is a particular copula, such as W, min(u,v) or Clayton."""
    return _NAMED_COPULA.match(heading) is not None
