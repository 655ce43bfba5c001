"""Which words are letters, and the name that each has in a certificate and in Python.

A letter is one Latin or Greek letter, perhaps with a subscript and primes. Any longer word is
refused, so that a slip does not turn into a letter.
"""

import re

from ...formulas.scanner import SYMBOLS, Word
from ...kernel.errors import InputError, quote
from ...kernel.letters import LETTER
from .cursor import END, Cursor, is_numeral

TERM_NAMES = ("Q", "C", "V")
PRODUCT_OF_LETTERS = (
    "a product of letters is not linear; put a number for one of them,"
    " or a new letter for the whole product"
)
LETTER_AS_COEFFICIENT = (
    "a letter cannot be the coefficient of a term; put a number there, and ask once for each value"
)
_MARKS = {"'": "_prime", "∗": "_star"}
_STEMS = {**SYMBOLS, r"\ell": "ell", "ell": "ell", "lamda": "lambda"}
_ZERO_LIKE = "looks like the digit 0; write 0, or choose another letter"
_BOUND = "is the usual name of a copula or a bound; write its value, or choose another letter"
_NO_LETTERS = {
    **dict.fromkeys(("O", "o", "omicron", "Omicron"), _ZERO_LIKE),
    **dict.fromkeys(("M", "W", "Pi"), _BOUND),
    "I": "looks like the digit 1; write 1, or choose another letter",
    "pi": "is not rational; write a fraction near it, or choose another letter",
}


def letter_name(typed: str) -> str:
    r"""Return the name of a letter, however it is typed.

    >>> [letter_name(typed) for typed in ("θ", r"\lambda", "u₁", "u1", "a'")]
    ['theta', 'lamda', 'u_1', 'u1', 'a_prime']
    """
    cursor = Cursor(typed, "the letter", lambda warning: None)
    if not is_name(cursor.next):
        raise InputError(f"{quote(typed)} is no letter such as a, u_1 or θ")
    name = read_letter(cursor)
    cursor.expect(END, "the end of the letter")
    return name


def is_name(word: Word) -> bool:
    """Whether the word is made of letters or is a LaTeX command, known or not."""
    return word.text.removeprefix("\\")[:1].isalpha()


def read_letter(cursor: Cursor, with_index: bool = True) -> str:
    """Take a letter with its subscript and its marks, and return its name."""
    word = cursor.pop()
    typed = word.text.rstrip("".join(_MARKS))
    marks = word.text[len(typed) :]
    name = _stem(cursor, typed, word.start)
    if with_index:
        name += _index(cursor)
    while cursor.take(*_MARKS):
        marks += cursor.last.text
    name += marks.translate(str.maketrans(_MARKS))
    if cursor.next.text == "(" and not cursor.at_line_start:
        if name.startswith("delta"):
            cursor.fail("for the diagonal section δ(t), write Q(t,t)", word.start)
        cursor.fail(
            f"{name}(...) is no known function: the terms are Q(...), C(...) and V(...)."
            f" If {name} is a letter, it can be multiplied only by a number, as in 2*{name}",
            word.start,
        )
    if not re.fullmatch(LETTER, name):
        cursor.fail("the name of this letter is too long; choose a shorter subscript", word.start)
    return name


def _stem(cursor: Cursor, typed: str, start: int) -> str:
    is_latin = len(typed) == 1 and typed.isascii()
    if not is_latin and typed not in _STEMS:
        cursor.fail(_why_no_letter(typed, is_called=cursor.next.text in ("(", "{")), start)
    stem = _STEMS.get(typed, typed)
    if stem in TERM_NAMES:
        cursor.fail(f"expected {stem}(...); {stem} itself cannot be a letter", start)
    if stem in _NO_LETTERS:
        cursor.fail(f"{stem} {_NO_LETTERS[stem]}", start)
    return "lamda" if stem == "lambda" else stem  # SymPy's spelling, as lambda is Python's word


def _why_no_letter(word: str, is_called: bool) -> str:
    if word == "sqrt":
        return "roots are not read, since every number must be rational; write a fraction"
    if is_called and len(word) == 2 and word[1] in TERM_NAMES:
        return LETTER_AS_COEFFICIENT
    if is_called:
        return f"{word} is no known function: the terms are Q(...), C(...) and V(...)"
    if word.startswith("\\"):
        return f"the command {word} has no meaning in a question"
    problem = f"{quote(word)} is no letter such as a, u_1 or θ"
    return f"{problem}, and {PRODUCT_OF_LETTERS}" if len(word) in (2, 3) else problem


def _index(cursor: Cursor) -> str:
    """Take what follows the stem in u1, u_1, t_max or t_{1,2}, and return it as part of a name."""
    index = _index_part(cursor) if is_numeral(cursor.next) and not cursor.next.space else ""
    while cursor.take("_"):
        in_braces = cursor.take("{")
        index += "_" + _index_part(cursor)
        while in_braces and not cursor.take("}"):
            index += "_" * cursor.take(",") + _index_part(cursor)
    return index


def _index_part(cursor: Cursor) -> str:
    text = SYMBOLS.get(cursor.next.text, cursor.next.text)
    if not re.fullmatch("[A-Za-z]+['∗]*|[0-9]+", text):
        cursor.fail("expected a subscript of digits or letters, as in u_1")
    cursor.pop()
    return text.translate(str.maketrans(_MARKS))
