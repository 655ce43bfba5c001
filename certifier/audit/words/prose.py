"""What a caption, a title or a heading says about the quantity, d and k."""

import re
from functools import lru_cache
from typing import NamedTuple

from ...documents import THIN, plain

INDEX = r"[0-9]{1,9}"
QUANTITY = r"(?<![a-z])m[nps]vs?(?![a-z])"
LEAST = r"\b(?:v_?)?(?:min(?:vol)?|minim(?:al|um|a|i[sz]\w+)|smallest|least|lowest|inf(?:imum)?)\b"
GREATEST = (
    r"\b(?:v_?)?(?:max(?:vol)?|maxim(?:al|um|a|i[sz]\w+)|largest|greatest|highest|sup(?:remum)?)\b"
)
_OF_AN_EXTREME = rf" (on|for) (the )?(?={LEAST}|{GREATEST}|m[np]v)"
SHARP = r"\b(sharp|tight|best(.possible)?|optimal|exact|extrem\w+)\b"
_SHARP_BOUND = re.compile(  # "sharp lower bounds" and "lower extreme values" are minima
    rf"({SHARP}|greatest|least) (?P<side>lower|upper) bounds?+(?!{_OF_AN_EXTREME})"
    rf"|\b(?P<end>lower|upper)(?= extrem)|{SHARP} bounds? from (?P<from>below|above)"
)
OTHER_SUBJECT = re.compile(
    r"\b(times?(?! ?\[)|runtimes?|timings?|seconds|ms|iterations|memory|errors?|ratios?|quotients?"
    r"|logarithms?|log|number of|ind(ex|ices)|arv|average|differences?|gaps?|growth rates?"
    rf"|coefficients|multipliers|lengths?|bounds?{_OF_AN_EXTREME})\b"
)
_EFFORT = re.compile(  # words that suggest, but do not prove, that a solver's work is listed
    r"\b(pivots?|sizes?|costs?|effort|performance|statistics|benchmarks?|cpu|elapsed|wall|how long"
    r"|speed\w*|durations?|(milli)?sec(ond)?s?|constraints|variables|rows|nonzeros|lp dimensions)\b"
    r"|[(\[]s[)\]]"
)
_OUR_FIELD = re.compile(rf"{QUANTITY}|quasi-* ?copula|modular\b|-increasing|v_\W?q|\bq-+volume")
_EXTREME_INDEX = re.compile(rf"({LEAST}|{GREATEST}) (dimension|order)")
_AND_VALUES = re.compile(rf"\band (the )?(\w+ )?(values|optima|volumes|{QUANTITY})")
_LATER_REMARK = re.compile(r"[;(][^;()]*\b(see|cf|compare|unlike|tables?|sections?)\b[^;]*")
_OTHER_OBJECT = re.compile(
    r"semi-* ?copula|\b(balls?|spheres?|simplex(?! (method|algo|result))|polytopes?)\b"
)
_VOLUME = re.compile(rf"volume|\bmass(es)?\b|\b(min|max)?vol\b|\bv_|\bv ?\(|{QUANTITY}")
_POINTER = r"\b(compare|cf\b|see\b|unlike\b)[^;)]*"
_REFERRAL = r"(^|;)[^;]*\b(is|are)\b[^;]*\btables?\b.*"
_ASIDE = re.compile(rf"{_POINTER}|\b(not\b|non-|versus\b)[^;)]*|{_REFERRAL}")
_CLAUSE_ASIDE = re.compile(rf"(^|[;(]) ?{_POINTER}|{_REFERRAL}")
_DENIED = re.compile(r"\b(not (necessarily |for )?|non-)[\w-]+( ?= ?\d+)?")
_TABLE_BELOW = re.compile(r"(?i)\b(see )?the (table below|(following|next) table)\b")
_FILLER = re.compile(
    rf"{LEAST}|{GREATEST}|\b(tables?|tab|the|of|for|in|and|our|exact|explicit|computed|numerical"
    r"|extreme|extremal|values?|results?|dimensions?|continued|cont|small|quasi|copulas?|up|to|\w"
    r"|[ivx]+|k\d+|sheet\d*|increasing|supermodular|optimal|case|variate|with|linear|programs?|lp"
    r"|problems?|objective|solutions?|volumes?|box(es)?|most|negative|positive|signed)\b|[\W\d_]"
)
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


@lru_cache(maxsize=4096)
def folded(text: str) -> str:
    """Plain text in lower case, without accents, and with one word for each extreme.

    >>> folded("maxVol"), folded("min_vol"), folded("Sharp lower bounds")
    ('max vol', 'min vol', 'min')
    """
    text = re.sub("[\u0300-\u036f\u20d7]", "", plain(text)).replace(THIN, " ")
    text = re.sub(r"(?<=[a-z]{3})(?=[A-Z])|(?<=[A-Za-z]{3})_(?=[A-Za-z]\w)", " ", text)
    return _SHARP_BOUND.sub(_as_extreme, text.lower())


def _as_extreme(bound: re.Match[str]) -> str:
    return "min" if {"lower", "below"} & set(bound.groupdict().values()) else "max"


def read_prose(text: str) -> Said:
    """What the text fixes. A remark about something else, such as "not for k = 2", is left out.

    >>> read_prose("Minimal volumes for k = 3; compare the supermodular case")
    Said(d=None, k=3, quantity='MNV', guessed=True)
    """
    text = folded(text).replace("at least", "")
    own = without_asides(text)
    ks = _ks(own)
    ds = _settings(own, "[dn]") + re.findall(rf"m[nps]v ?\( ?({INDEX}) ?[,)]", own)
    d, k = (int(found[0]) if len(set(found)) == 1 and found[0] else None for found in (ds, ks))
    quantity, guessed = _quantity(text)
    if quantity == "?":  # as in "Maximal volumes (the minimal ones are in Table 1)"
        quantity, guessed = _quantity(_LATER_REMARK.sub("", text[:_MAX_SENTENCE]))
    return Said(d, k, quantity, guessed)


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
    orders = re.findall(r"\b(\w+)-+(?:dimensionally.)?incr(?:easing|\b)", text)
    ks += [
        _ORDERS.get(word, word) for word in orders if word in _ORDERS or re.fullmatch(INDEX, word)
    ]
    return ks or (["2"] if re.search("(super|ultra)-?modular", text) else [])


def _settings(text: str, letter: str) -> list[str]:
    """The values in "k = 2" or "k2". A list or a range gives an empty one, which fixes nothing."""
    goes_on = r"(?:, ?|and |or )\d++(?! ?[≤<])|, ?[.…⋯]|\.\.|…|-|to\b"  # but "k = 2, 3 ≤ d" ends
    pattern = rf"\b{letter}(?: ?= ?)?({INDEX})( ?(?:{goes_on}))?"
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
    text = _EXTREME_INDEX.sub("", text)
    ends = {name for words, name in ((LEAST, "MNV"), (GREATEST, "MPV")) if re.search(words, text)}
    if "signed volume" in text and ends == {"MPV"}:
        return {"MSV"}
    signs = re.findall(
        r"(?<!is )(?<!non-)\b(neg|pos)(?:ative|itive|(?=\.? ?vol))\b|^v\^([-+])", text
    )
    named = {"MNV" if "".join(sign) in ("neg", "-") else "MPV" for sign in signs}
    return ends if len(ends) > 1 else named or ends


def mentions_volumes(text: str) -> bool:
    """Whether the text speaks of volumes."""
    return bool(_VOLUME.search(folded(text)))


def names_volume(text: str) -> bool:
    """Whether it has the name MNV, MPV or MSV."""
    return bool(re.search(QUANTITY, folded(text)))


def is_about_our_volumes(text: str) -> bool:
    """Whether it speaks of extreme volumes, and of no others than those of quasi-copulas.

    >>> texts = "Minimal volumes", "Extreme Q-volumes", "Q-volumes", "Minimal volumes of knots"
    >>> [is_about_our_volumes(text) for text in texts]
    [True, True, False, False]
    """
    if not mentions_volumes(text) or is_other_topic(text):
        return False
    is_extreme = read_prose(text).quantity or "extrem" in folded(text)
    return bool(is_extreme and (_OUR_FIELD.search(folded(text)) or is_generic(text)))


def is_other_topic(text: str) -> bool:
    """Whether its subject is something else, as in "Running times for MNV"."""
    text = folded(text)
    if _OTHER_OBJECT.search(text) and not re.search("quasi|m[nps]v", text):
        return True
    return _is_led_by(OTHER_SUBJECT, text) and not _AND_VALUES.search(text)


def may_be_other_topic(text: str) -> bool:
    """The same for weaker words too, as in "Size of the LP for MNV"."""
    return is_other_topic(text) or any(
        _is_led_by(x, folded(text)) for x in (OTHER_SUBJECT, _EFFORT)
    )


def _is_led_by(words: re.Pattern[str], text: str) -> bool:
    """Whether one of the words comes before any mention of volumes, with no colon between."""
    other, volume = words.search(text), _VOLUME.search(text)
    if not other or not volume:
        return bool(other)
    return other.start() < volume.start() and ":" not in text[other.end() : volume.start()]


def is_generic(caption: str) -> bool:
    """Whether a caption has no subject of its own, like "Table 2: Exact values"."""
    return not _FILLER.sub("", folded(caption))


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
    words = re.sub(r".*values? of( the)? $", "", before)
    scaled = has_odd_arguments(sentence) or re.search("[·×*/+0-9k] ?$", before)
    return bool(scaled) or not is_generic(words), not is_generic(after)


def varies_k(text: str) -> bool:
    """Whether the text treats k as a variable, so that k = 1 cannot be assumed."""
    return bool(re.search(r"\bk\b|increasing", without_asides(folded(text))))
