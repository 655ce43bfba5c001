"""One spelling for text that people write in many ways."""

import re
import unicodedata
from functools import lru_cache

from .cells import MIXED, THIN
from .limits import CACHED_TEXTS

DATE_FAULT = "is a date: a spreadsheet may have turned a fraction into one. Enter it as text"

_TO_BASELINE = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺₀₁₂₃₄₅₆₇₈₉", "0123456789-+0123456789")
_LOOK_ALIKES = str.maketrans(
    dict.fromkeys("−–—‒‐‑﹣－", "-")
    | dict.fromkeys("⁄∕／", "/")
    | dict.fromkeys("\u202f\u200a\u2006\u2005", THIN)
    | dict.fromkeys("\u200b\u200e\u200f\u2060\u2061\u2062\u2063\ufeff\xad", "")  # invisible
    | dict.fromkeys("\xa0\t\n\u2002\u2003\u2007", " ")
    | dict.fromkeys("⋅∙", "·")
    | {letter: "^" + letter for letter in "ᵃᵇᶜᵈᵉᶠᵍʰ"}  # The normal form would only lower them.
    | {"∖": "\\", "＼": "\\", "’": "'", "∣": "|"}
)
_SMALL_DIGITS = re.compile(
    r"""(?P<fraction> [⁻⁰¹²³⁴-⁹]++ [⁄∕/] [₀-₉]+ | [¼-¾⅐-⅞] )  # ²⁄₇ or ½
      | (?P<raised> [⁻⁺⁰¹²³⁴-⁹]++ )
      | (?P<lowered> [₀-₉]+ )""",
    re.VERBOSE,
)
_SPREADSHEET_QUOTING = re.compile(  # It keeps a spreadsheet from turning -1/3 into a date.
    r"""^ = " (?P<quoted> .* ) " $         # ="-1/3"
      | ^ ['=] (?= [-+(]? \.? [0-9] )      # '-1/3 or =-1/3""",
    re.VERBOSE,
)
_BLANK = re.compile(rf"-{{0,3}}|[…⋯⋮⋱]|[.·][ {THIN}]?[.·][ {THIN}]?[.·]")  # nothing, -- or ...


@lru_cache(maxsize=CACHED_TEXTS)
def plain(text: str) -> str:
    """Return the text with one spelling for each dash, slash, space and script.

    >>> plain("−1½").replace(MIXED, "+"), plain('="10⁻³"')
    ('-1+1/2', '10^{-3}')
    """
    if not text.isascii():
        text = _SMALL_DIGITS.sub(_in_ordinary_digits, text)
        text = text.translate(_LOOK_ALIKES)
        # Unicode's normal form would make an ordinary space of a thin one, so that is set aside.
        text = unicodedata.normalize("NFKC", text.replace(THIN, "\0")).replace("\0", THIN)
    text = re.sub(r"\s{2,}|[\t\n]", " ", text).strip()
    return _SPREADSHEET_QUOTING.sub(r"\g<quoted>", text)


def _in_ordinary_digits(match: re.Match[str]) -> str:
    digits = match[0].translate(_TO_BASELINE)
    if match["fraction"]:
        return MIXED + unicodedata.normalize("NFKD", digits)
    sign = "^" if match["raised"] else "_"
    return sign + "{" + digits + "}"


def is_blank(text: str) -> bool:
    """Tell whether a plain text claims nothing: it is empty, a dash or dots."""
    return bool(_BLANK.fullmatch(text))


def has_letter(text: str) -> bool:
    """Tell whether the text has a letter of any alphabet. An underscore counts as one."""
    return bool(re.search(r"[^\W\d]", text))


def has_digit(text: str) -> bool:
    """Tell whether the text has one of the digits 0 to 9."""
    return bool(re.search("[0-9]", text))
