"""One spelling for text that people write in many ways."""

import re
import unicodedata
from functools import lru_cache

from .cells import MIXED, THIN

_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
_LOOK_ALIKES = str.maketrans(
    dict.fromkeys("−–—‒‐‑﹣－", "-")
    | dict.fromkeys("⁄∕／", "/")
    | dict.fromkeys("\u202f\u200a\u2006\u2005", THIN)
    | dict.fromkeys("\u200b\u200e\u200f\u2060\u2061\u2062\u2063\ufeff\xad", "")
    | dict.fromkeys("\xa0\t\n\u2002\u2003\u2007", " ")
    | dict.fromkeys("⋅∙", "·")
    | {"∖": "\\", "＼": "\\", "’": "'", "∣": "|"}
)
_GAP_MARK = re.compile(rf"-{{0,3}}|[…⋯⋮⋱]|[.·][ {THIN}]?[.·][ {THIN}]?[.·]")
DATE_FAULT = "is a date: a spreadsheet may have turned a fraction into one. Enter it as text"


@lru_cache(maxsize=4096)
def plain(text: str) -> str:
    """The text with one spelling for each dash, slash, space and script.

    >>> plain("−1½").replace(MIXED, "+"), plain('="10⁻³"')
    ('-1+1/2', '10^{-3}')
    """
    if not text.isascii():
        text = re.sub(
            "([⁻⁰¹²³⁴-⁹]++)[⁄∕/]([₀-₉]+)|[⁻⁺⁰¹²³⁴-⁹]++|[₀-₉]+|[¼-¾⅐-⅞]", _unscripted, text
        )
        text = unicodedata.normalize("NFKC", text.translate(_LOOK_ALIKES).replace(THIN, "\0"))
        text = text.replace("\0", THIN)
    text = re.sub(r"\s{2,}|[\t\n]", " ", text).strip()
    return re.sub(r"^=\"(.*)\"$|^['=](?=[-+(]?\.?[0-9])", lambda m: m[1] or "", text)


def _unscripted(match: re.Match[str]) -> str:
    text = match[0].translate(_SUPERSCRIPTS).translate(_SUBSCRIPTS)
    if match[1] or text == match[0]:
        return MIXED + unicodedata.normalize("NFKD", text)
    return f"{'_' if match[0][0] in '₀₁₂₃₄₅₆₇₈₉' else '^'}{{{text}}}"


def is_blank(text: str) -> bool:
    """Whether a plain text claims nothing: it is empty, a dash or dots."""
    return bool(_GAP_MARK.fullmatch(text))
