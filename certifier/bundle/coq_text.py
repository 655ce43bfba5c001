"""Numbers, lists and names, written as Coq reads them."""

import re
import textwrap
import unicodedata
from collections.abc import Iterable

from flint import fmpq

_COLUMNS = 100


def rational(x: fmpq) -> str:
    """A number of Coq's type Q, with which the checkers compute.

    >>> rational(fmpq(-1, 3))
    '-1#3'
    """
    return str(x).replace("/", "#")


def real(x: fmpq) -> str:
    """A real number, as a statement shows it.

    >>> real(fmpq(-1, 3))
    '-1 / 3'
    """
    return str(x).replace("/", " / ")


def identifier(text: str) -> str:
    """The text in the letters that every version of Coq allows in a name.

    >>> identifier("lp_crème-2.v")
    'lp_creme_2_v'
    """
    decomposed = unicodedata.normalize("NFKD", text)
    without_accents = "".join(c for c in decomposed if not unicodedata.combining(c))
    return re.sub(r"[^A-Za-z0-9_]+", "_", without_accents)


def listing(items: Iterable[str]) -> str:
    """A Coq list on indented lines. The items must hold no text of a user's: see `wrap`."""
    return wrap(f"[{'; '.join(items)}]", "    ")


def wrap(text: str, indent: str) -> str:
    """Lines of at most 100 columns where possible. A ~ is a space that does not break."""
    wrapper = textwrap.TextWrapper(
        _COLUMNS, indent, indent, break_long_words=False, break_on_hyphens=False
    )
    return wrapper.fill(text).replace("~", " ")
