"""Numbers, lists and names, written as Coq reads them."""

import re
import textwrap
import unicodedata
from collections.abc import Iterable

from flint import fmpq

_COLUMNS = 100
# Unicode's categories of controls, format marks, surrogates, private characters, breaks and spaces.
_INVISIBLE = {"Cc", "Cf", "Cs", "Co", "Zl", "Zp", "Zs"}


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


def string(text: str) -> str:
    r"""A Coq string that shows the text on one line. Different texts give different strings.

    Coq doubles a quotation mark, and has no other escape. A character that cannot be seen is shown
    by its code, and so is a backslash that would look like the start of such a code.

    >>> print(string('5" (*é*)'), string("two\nlines"), string(r"a\b\u{A}"))
    "5"" (*é*)" "two\u{A}lines" "a\b\u{5C}u{A}"
    """
    unambiguous = text.replace("\\u{", "\\u{5C}u{")
    visible = "".join(c if _is_visible(c) else f"\\u{{{ord(c):X}}}" for c in unambiguous)
    return '"' + visible.replace('"', '""') + '"'


def _is_visible(character: str) -> bool:
    return character == " " or unicodedata.category(character) not in _INVISIBLE


def packed(words: Iterable[str], indent: str, later_indent: str) -> str:
    """The words on lines of at most 100 columns where possible. No word is changed or broken."""
    first, *others = words
    lines = [indent + first]
    for word in others:
        if len(lines[-1]) + 1 + len(word) > _COLUMNS:
            lines.append(later_indent + word)
        else:
            lines[-1] += f" {word}"
    return "\n".join(lines)


def listing(items: Iterable[str]) -> str:
    """A Coq list on indented lines. The items must hold no text of a user's: see `wrap`."""
    return wrap(f"[{'; '.join(items)}]", "    ")


def wrap(text: str, indent: str) -> str:
    """Lines of at most 100 columns where possible. A ~ is a space that does not break."""
    wrapper = textwrap.TextWrapper(
        _COLUMNS, indent, indent, break_long_words=False, break_on_hyphens=False
    )
    return wrapper.fill(text).replace("~", " ")
