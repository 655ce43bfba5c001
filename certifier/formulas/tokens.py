"""From the words of a formula to its tokens, which have a kind and are nested by their brackets."""

from collections.abc import Iterable
from typing import NamedTuple

from ..documents import MIXED, plain
from ..kernel.errors import InputError, quote
from .scanner import SYMBOLS, in_plain_characters, scan
from .tree import malformed

MAX_LEVELS = 200
OPERATORS = ("sum", "prod", "min", "max")
FUNCTIONS = {
    **dict.fromkeys(("binomial", "binom", "choose", "comb", "c"), "binomial"),
    **dict.fromkeys(("ceiling", "ceil"), "ceiling"),
    **dict.fromkeys(("cases", "piecewise"), "cases"),
    **{name: name for name in (*OPERATORS, *"floor abs factorial sqrt mod range".split())},
}
RELATIONS = ("<", "<=", ">", ">=", "=", "!=")
MARKS = "'∗"  # may end a name
NEW_ROW = "\\\\"
_SIGNS = {
    *RELATIONS,
    *r"+ - * / // % ^ _ ! | , . .. & \\ \frac \binom \choose \equiv \pmod".split(),
    *"if else and or not for in is even odd where otherwise".split(),
}
_SYNONYMS = {"**": "^", "==": "=", ":=": "=", ";": ",", "<<": "..", "...": ".."}
_SYNONYMS |= {"when": "if", "with": "where", "true": "otherwise"}
_OPENING = {"(": "(", "[": "[", "{": "{", r"\{": "{", r"\begincases": "rows", r"\text{": "text"}
_CLOSING = (")", "]", "}", r"\}", r"\endcases")


class Token(NamedTuple):
    """A number, a word of Latin letters, a symbol such as gamma, a sign, or a bracket."""

    kind: str
    text: str
    space: str = " "  # what stands before it
    inside: tuple["Token", ...] = ()

    def is_sign(self, *signs: str) -> bool:
        return self.kind == "sign" and self.text in signs

    def is_bracket(self, *shapes: str) -> bool:
        return self.kind == "bracket" and self.text in shapes


Tokens = tuple[Token, ...]
END = Token("end", "")


def tokenize(text: str) -> Tokens:
    r"""The tokens of the outermost level.

    >>> [token.text for token in tokenize(r"2γ_i ≤ \left(d + 1\right)")]
    ['2', 'gamma', '_', 'i', '<=', '(']
    """
    one_line = text.strip().replace("\n", " \\quad ")
    source = plain(in_plain_characters(one_line)).replace(MIXED, " ")
    levels: list[tuple[Token, list[Token]]] = [(END, [])]
    for word, space, _ in scan(source):
        if word in _OPENING:
            levels.append((Token("bracket", _OPENING[word], space), []))
            if len(levels) > MAX_LEVELS + 1:
                raise malformed(f"its brackets are above the limit of {MAX_LEVELS} levels")
        elif word in _CLOSING:
            bracket, inside = levels.pop()
            if not levels or (bracket.text == "rows") != (word == r"\endcases"):
                raise malformed("a bracket or an environment is closed that is not open")
            if bracket.text == "text":
                levels[-1][1].extend(x._replace(space=bracket.space) for x in inside[:1])
                levels[-1][1].extend(inside[1:])
            else:
                levels[-1][1].append(bracket._replace(inside=_subscripts_first(inside)))
        else:
            levels[-1][1].append(Token(*_classify(word), space))
    if len(levels) > 1:
        raise malformed("a bracket or an environment is not closed")
    return _subscripts_first(levels[0][1])


def _classify(word: str) -> tuple[str, str]:
    stem = word.rstrip(MARKS)
    sign = word.lower() if word.lower() in ("otherwise", "true") else word
    sign = _SYNONYMS.get(sign, sign)
    if sign in _SIGNS:
        return "sign", sign
    if stem in SYMBOLS:
        return "symbol", SYMBOLS[stem] + word[len(stem) :]
    if stem.isascii() and stem.isalpha():
        return "word", word
    if word.isascii() and word[-1].isdigit():
        return "number", word
    if word == r"\root":
        raise InputError("the formula has a root with an index, and only square roots are known")
    raise unknown(word)


def _subscripts_first(tokens: list[Token]) -> Tokens:
    """Write x^{2}_i as x_i^{2}. In 2^x_i, the subscript is that of x."""
    for i in range(1, len(tokens) - 3):
        base, up, upper, down, lower = tokens[i - 1 : i + 4]
        takes_no_index = upper.kind in ("bracket", "number") or base.text in OPERATORS
        if up.is_sign("^") and down.is_sign("_") and takes_no_index:
            tokens[i : i + 4] = down, lower, up, upper
    return tuple(tokens)


def split(tokens: Tokens, *signs: str) -> list[Tokens]:
    """The stretches between these signs."""
    cuts = [-1, *(i for i, token in enumerate(tokens) if token.is_sign(*signs)), len(tokens)]
    return [tokens[cuts[i] + 1 : cuts[i + 1]] for i in range(len(cuts) - 1)]


def comes_first(sign: str, others: tuple[str, ...], tokens: Iterable[Token]) -> bool:
    return next((x.text for x in tokens if x.is_sign(sign, *others)), "") == sign


def begins_range(tokens: Iterable[Token]) -> bool:
    """Whether the commas ahead are those of 1, 2, ..., d, and part nothing else."""
    return comes_first("..", (*RELATIONS, "in", "if", "else", "for", "and", "or"), tokens)


def unpunctuated(tokens: Tokens) -> Tokens:
    """Without the commas and the full stop of the sentence around them."""
    while tokens and tokens[-1].is_sign(",", "."):
        tokens = tokens[:-1]
    while tokens and tokens[0].is_sign(","):
        tokens = tokens[1:]
    return tokens


def unknown(word: str) -> InputError:
    return InputError(
        f"the formula has {quote(word)}, which is no known function, variable or sign"
    )
