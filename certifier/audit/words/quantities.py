"""Which quantity a text speaks of.

Throughout the audit, a `quantity` that a text gives is one of these strings:

- "MNV" or "MPV";
- "-MNV", for MNV printed without its sign;
- "MSV", for the pair (-MNV, MPV), and "PAIR", for the pair (MNV, MPV);
- BOTH_EXTREMES, if the text speaks of both and it is unclear which one is listed.
"""

import re

from .terms import GREATEST, INDEX, LEAST, QUANTITY_NAME, normalised

BOTH_EXTREMES = "?"

_WITHOUT_SIGN = re.compile(
    r"""(?: ^ | [ (=] ) - [ ]? mnv                  # -MNV
      | (?: \| | abs [ ]? \( ) [ ]? mnv             # |MNV| or abs(MNV)
      | (?: absolute[ ]values? | magnitudes? ) [ ]of
    """,
    re.VERBOSE,
)
_PAIR = re.compile(r"\(-? ?mnv(\([^()]*\))?, ?mpv")  # (MNV, MPV) or (-MNV(d,k), MPV(d,k))
_EXTREME_OF_AN_INDEX = re.compile(rf"({LEAST}|{GREATEST}) (dimension|order)")  # smallest dimension
_SIGN = re.compile(
    r"""(?<! is[ ] ) (?<! non- )                            # not "is negative" or "non-negative"
        \b (neg|pos) (?: ative | itive | (?= \.? [ ]? vol ) ) \b   # negative, or neg. vol.
      | ^ v\^ ([-+])                                        # V^-
    """,
    re.VERBOSE,
)
_ARGUMENTS = re.compile(rf"{QUANTITY_NAME} ?\(([^()]*,[^()]*)\)")  # the "d,k" of MNV(d,k)
_USUAL_ARGUMENTS = re.compile(
    rf"""[ ]? (?: [dn·⋅.] | {INDEX} ) [ ]? ,      # d, n, a dot or a number
         [ ]? (?: [a-ceg-mo-z·⋅.] | {INDEX} ) [ ]?  # any letter but d, f and n, a dot or a number
    """,
    re.VERBOSE,
)
_DIMENSION_IN_ARGUMENTS = re.compile(r"\b[dn]\b|\d[dn]")  # d or 2d


def names_quantity(text: str) -> bool:
    """Whether the text has one of the names MNV, MPV and MSV."""
    return bool(re.search(QUANTITY_NAME, normalised(text)))


def quantity_in(text: str) -> tuple[str | None, bool]:
    """The quantity in a normalised text, and whether the text calls it by its name.

    >>> quantity_in("values of |mnv|"), quantity_in("largest volumes"), quantity_in("times")
    (('-MNV', True), ('MPV', False), (None, False))
    """
    names = {name.upper().removesuffix("S") for name in re.findall(QUANTITY_NAME, text)}
    is_named = bool(names)
    is_without_sign = bool(_WITHOUT_SIGN.search(text))
    if "MSV" in names:
        return "MSV", True
    if _PAIR.search(text):
        return ("MSV" if is_without_sign else "PAIR"), True
    quantities = names or _implied_quantities(text)
    if not quantities:
        return None, False
    if len(quantities) > 1:
        return BOTH_EXTREMES, is_named
    if quantities == {"MNV"} and is_without_sign:
        return "-MNV", is_named
    return quantities.pop(), is_named


def _implied_quantities(text: str) -> set[str]:
    """The quantities that words such as "minimal" and "positive" point to.

    A sign outranks a single extreme, because the "maximal negative volume" is MNV.
    """
    text = _EXTREME_OF_AN_INDEX.sub("", text)
    by_extreme = set()
    if re.search(LEAST, text):
        by_extreme.add("MNV")
    if re.search(GREATEST, text):
        by_extreme.add("MPV")
    if len(by_extreme) > 1:
        return by_extreme
    if by_extreme == {"MPV"} and "signed volume" in text:
        return {"MSV"}
    signs = [word or symbol for word, symbol in _SIGN.findall(text)]
    by_sign = {"MNV" if sign in ("neg", "-") else "MPV" for sign in signs}
    return by_sign or by_extreme


def has_odd_arguments(text: str) -> bool:
    """Whether a quantity is taken at an expression in d, so that a row's d and k do not place it.

    >>> has_odd_arguments("MNV(d,d-1)"), has_odd_arguments("MNV(d,2)")
    (True, False)
    """
    return any(
        _DIMENSION_IN_ARGUMENTS.search(arguments) and not _USUAL_ARGUMENTS.fullmatch(arguments)
        for arguments in _ARGUMENTS.findall(normalised(text))
    )
