"""What a caption, a title or a heading says about the quantity, d and k."""

import re
from typing import NamedTuple

from ..documents.model.cells import THIN
from ..documents.model.spelling import plain

INDEX = r"[0-9]{1,9}"
QUANTITY = r"(?<![a-z])m[nps]vs?(?![a-z])"
LEAST = r"\b(?:min|minim(?:al|um|a)|smallest|least|lowest)\b"
GREATEST = r"\b(?:max|maxim(?:al|um|a)|largest|greatest|highest)\b"
OTHER_SUBJECT = re.compile(
    r"\b(times?(?! ?\[)|runtimes?|timings?|seconds|ms|iterations|memory|errors?|ratios?|quotients?"
    r"|logarithms?|log|number of|ind(ex|ices)|arv|average|differences?|gaps?|growth rates?"
    rf"|coefficients|multipliers|lengths?|bounds? (on|for) (the )?(?={LEAST}|{GREATEST}|m[np]v))\b"
)
_OTHER_OBJECT = re.compile(r"semi-* ?copula|\b(balls?|spheres?|simplex|polytopes?)\b")
_VOLUME = re.compile(rf"volume|\bmass\b|\bvol\b|\bv_|\bv ?\(|{QUANTITY}")
_POINTER = r"\b(compare|cf\b|see\b|unlike\b)[^;)]*"
_REFERRAL = r"(^|;)[^;]*\b(is|are)\b[^;]*\btables?\b.*"
_ASIDE = re.compile(rf"{_POINTER}|\b(not\b|non-|versus\b)[^;)]*|{_REFERRAL}")
_CLAUSE_ASIDE = re.compile(rf"(^|[;(]) ?{_POINTER}|{_REFERRAL}")
_DENIED = re.compile(r"\b(not (necessarily |for )?|non-)[\w-]+( ?= ?\d+)?")
_TABLE_BELOW = re.compile(r"(?i)\b(see )?the (table below|(following|next) table)\b")
_MAX_SENTENCE = 600  # characters searched for asides, which takes more than linear time
_ORDERS = {"two": "2", "three": "3", "four": "4", "five": "5"}


class Said(NamedTuple):
    """`quantity` is MNV, MPV, -MNV, MSV (the pair -MNV, MPV), PAIR (MNV, MPV), or ? for several.

    It is `guessed` if only a word such as "minimal" points to it.
    """

    d: int | None
    k: int | None
    quantity: str | None
    guessed: bool


def folded(text: str) -> str:
    """Plain text in lower case, without accents over symbols. maxVol and max_vol become words."""
    text = re.sub("[\u0300-\u036f\u20d7]", "", plain(text)).replace(THIN, " ")
    text = re.sub(r"(?<=[a-z]{3})(?=[A-Z])|(?<=[A-Za-z]{3})_(?=[A-Za-z]\w)", " ", text)
    return text.lower()


def read_prose(text: str) -> Said:
    """What the text fixes. A remark about something else, such as "not for k = 2", is left out.

    >>> read_prose("Minimal volumes for k = 3; compare the supermodular case")
    Said(d=None, k=3, quantity='MNV', guessed=True)
    """
    text = folded(text)
    own = without_asides(text)
    ks = _ks(own)
    ds = _settings(own, "[dn]") + re.findall(rf"m[nps]v ?\( ?({INDEX}) ?[,)]", own)
    d, k = (int(found[0]) if len(set(found)) == 1 and found[0] else None for found in (ds, ks))
    return Said(d, k, *_quantity(text))


def without_asides(text: str) -> str:
    """Folded text without what it denies or refers elsewhere."""
    return _ASIDE.sub(" ", text[:_MAX_SENTENCE])


def as_lead(sentence: str) -> str:
    """A sentence that stands before a table, for which "the table below" is no other table."""
    return _TABLE_BELOW.sub("here", sentence)


def may_set_k(text: str, *, subject_known: bool) -> bool:
    """Whether it has a k other than 1 that may be the table's, even if `read_prose` leaves it out.

    Once the table's subject is known, a clause of its own that points elsewhere does not count.

    >>> texts = "MNV versus d for k = 2", "MNV; compare k = 2", "MNV, not for k = 2"
    >>> [may_set_k(text, subject_known=True) for text in texts]
    [True, False, False]
    """
    text = folded(text)
    if subject_known:
        text = _CLAUSE_ASIDE.sub(" ", text[:_MAX_SENTENCE]) + text[_MAX_SENTENCE:]
    return any(k != "1" for k in _ks(_DENIED.sub(" ", text)))


def _ks(text: str) -> list[str]:
    """Every value that folded text gives to k, as in `_settings`."""
    ks = _settings(text, "k") + re.findall(rf"m[nps]v ?\([\w ]+, ?({INDEX}) ?\)", text)
    ks += re.findall(rf"(?:_\{{[dn], ?|m[nps]v_|increasing of order )({INDEX})", text)
    orders = re.findall(r"\b(\w+)-+(?:dimensionally.)?increasing", text)
    ks += [
        _ORDERS.get(word, word) for word in orders if word in _ORDERS or re.fullmatch(INDEX, word)
    ]
    return ks or (["2"] if re.search("(super|ultra)-?modular", text) else [])


def _settings(text: str, letter: str) -> list[str]:
    """The values in "k = 2" or "k2". A list or a range gives an empty one, which fixes nothing."""
    pattern = rf"\b{letter}(?: ?= ?)?({INDEX})( ?(?:, ?[\d.…⋯]|\.\.|…|-|to\b|and \d|or \d))?"
    return ["" if more else value for value, more in re.findall(pattern, text)]


def _quantity(text: str) -> tuple[str | None, bool]:
    names = {name[:3].upper() for name in re.findall(QUANTITY, text)}
    negated = re.search(
        r"(^|[ (=])- ?mnv|(\||abs ?\() ?mnv|(absolute values?|magnitudes?) of", text
    )
    if "MSV" in names:
        return "MSV", False
    if re.search(r"\(-? ?mnv(\([^()]*\))?, ?mpv", text):
        return "MSV" if negated else "PAIR", False
    found = names or _described(text)
    if found == {"MNV"} and negated:
        return "-MNV", not names
    return "?" if len(found) > 1 else min(found, default=None), not names


def _described(text: str) -> set[str]:
    """The "maximal negative volume" is MNV, so a sign outranks "maximal" and "minimal"."""
    ends = {name for words, name in ((LEAST, "MNV"), (GREATEST, "MPV")) if re.search(words, text)}
    if "signed volume" in text and ends == {"MPV"}:
        return {"MSV"}
    signs = re.findall(r"(?<!is )\b(neg|pos)(?:ative|itive)\b|^v\^([-+])", text)
    named = {"MNV" if "".join(sign) in ("neg", "-") else "MPV" for sign in signs}
    return ends if len(ends) > 1 else named or ends


def mentions_volumes(text: str) -> bool:
    """Whether the text speaks of volumes."""
    return bool(_VOLUME.search(folded(text)))


def is_other_topic(text: str) -> bool:
    """Whether its subject is something else, as in "Running times for MNV"."""
    text = folded(text)
    other, volume = OTHER_SUBJECT.search(text), _VOLUME.search(text)
    comes_first = other and (
        not volume
        or (other.start() < volume.start() and ":" not in text[other.end() : volume.start()])
    )
    return bool(
        comes_first or (_OTHER_OBJECT.search(text) and not re.search("quasi|m[nps]v", text))
    )


def is_generic(caption: str) -> bool:
    """Whether a caption has no subject of its own, like "Table 2: Exact values"."""
    filler = (
        r"\b(tables?|tab|the|of|for|in|and|our|exact|explicit|computed|numerical|extreme|extremal"
        r"|values?|results?|dimensions?|continued|cont|small|quasi|copulas?|up|to|\w|[ivx]+|k\d+"
        r"|sheet\d*|increasing|supermodular|optimal|case|variate|with|linear|programs?|lp)\b|[\W\d_]"
    )
    return not re.sub(rf"{LEAST}|{GREATEST}|{filler}", "", folded(caption))


def has_odd_arguments(text: str) -> bool:
    """Whether a quantity is taken at something other than d, k or numbers, as in MNV(d,d-1)."""
    given = re.findall(rf"{QUANTITY} ?\(([^()]*,[^()]*)\)", folded(text))
    usual = rf" ?([dn·⋅.]|{INDEX}) ?, ?([a-ceg-mo-z·⋅.]|{INDEX}) ?"
    return any(re.search(r"\b[dn]\b|\d[dn]", x) and not re.fullmatch(usual, x) for x in given)


def unknown_around_name(sentence: str) -> tuple[bool, bool]:
    """Whether something before the quantity's name, and after it, may change what is listed.

    >>> unknown_around_name("Size of the LP for MNV"), unknown_around_name("MNV in percent")
    ((True, False), (False, True))
    """
    before, _, after = re.sub(QUANTITY, "\0", folded(sentence), count=1).partition("\0")
    words = re.sub(r"volumes?|negative|positive|signed|.*values? of( the)? $", "", before)
    scaled = has_odd_arguments(sentence) or re.search("[·×*/+0-9k] ?$", before)
    return bool(scaled) or not is_generic(words), not is_generic(after)


def varies_k(text: str) -> bool:
    """Whether the text treats k as a variable, so that k = 1 cannot be assumed."""
    return bool(re.search(r"\bk\b|increasing", without_asides(folded(text))))
