"""Cutting a formula into its expression and the definitions after `where`."""

from typing import NamedTuple

from ..kernel.errors import InputError
from .tokens import END, FUNCTIONS, MARKS, NEW_ROW, Token, Tokens, begins_range, split, unpunctuated
from .tree import malformed

_LONGEST_HEAD = 8  # tokens, as in x, 1, _, i, ^, (j), (m) and =
_LONGEST_INDEX = 2  # letters; x_ij has indices, but the subscript of r_max is a word


class Head(NamedTuple):
    """What stands before the = of a definition: a name, and its indices as in x_i^{(j)}(m)."""

    name: str
    lower: Tokens
    upper: Tokens
    arguments: Tokens

    @property
    def key(self) -> str:
        """The name, with _ added if it has a subscript, since x and x_i are different parts."""
        return f"{self.name}_" if self.lower else self.name

    @property
    def shape(self) -> tuple[int, ...]:
        """How many indices it has in each of the three places."""
        places = (self.lower, self.upper, self.arguments)
        return tuple(len(split(x, ",")) if x else 0 for x in places)


class Vocabulary(NamedTuple):
    """The shapes of the parts by their keys, and the letters that may be written side by side."""

    shapes: dict[str, tuple[int, ...]]
    letters: frozenset[str]

    def is_product(self, word: str) -> bool:
        """Whether a word is a product of letters, as dk is, and hk if h is a part.

        The letter n may stand only beside d and k. Otherwise words such as ln would be products.
        """
        return len(word) > 1 and ({*word} <= {*"dnk"} or {*word} <= self.letters - {"n"})


def cut(tokens: Tokens) -> tuple[Tokens, list[tuple[Head, Tokens]]]:
    """The expression, and the head and right side of each definition."""
    expression, *clauses = split(_unaligned(tokens), "where")
    if expression and expression[0].text in ("MNV", "MPV"):
        head, length = _head(expression)
        expression = expression[length:] if head else expression
    return unpunctuated(expression), [x for clause in clauses for x in _definitions(clause)]


def vocabulary(tokens: Tokens, heads: list[Head]) -> Vocabulary:
    """The names that a formula may use. A part whose name could be misread is refused."""
    shapes: dict[str, tuple[int, ...]] = {}
    known = Vocabulary(shapes, frozenset({"d", "k"} | _letters(tokens)))
    for head in heads:
        if head.key in ("d", "k", "n"):
            raise taken(head.key)
        if head.name.lower() in FUNCTIONS and len(head.name) > 1:
            raise InputError(f"{head.name} is a function, and cannot name a part")
        if head.name not in _symbols(tokens) and known.is_product(head.name):
            raise InputError(f"the name {head.name} is ambiguous: it is also a product of letters")
        if shapes.setdefault(head.key, head.shape) != head.shape:
            raise InputError(f"{head.name} is defined twice, with different indices")
    return known


def taken(name: str) -> InputError:
    """The refusal to give d, k or n a second meaning."""
    meaning = "another name for d" if name == "n" else "a variable of the formula"
    return InputError(f"{name} is {meaning}, and cannot be defined or be an index")


def label(script: Token) -> str:
    """The word in r_max or r_{odd}: a subscript that belongs to the name, and is no index."""
    (token, *more) = script.inside or (script,)
    is_word = token.kind == "word" or token.is_sign("even", "odd")
    return (
        token.text
        if is_word and not more and len(token.text.rstrip(MARKS)) > _LONGEST_INDEX
        else ""
    )


def upper_index(token: Token) -> Tokens:
    """The j of {(j)} or of (j), or nothing."""
    if token.is_bracket("{") and len(token.inside) == 1:
        (token,) = token.inside
    return token.inside if token.is_bracket("(") else ()


def _unaligned(tokens: Tokens) -> Tokens:
    """The marks that lay out a display count as line breaks."""
    return tuple(
        token._replace(space="\n") if before.is_sign(NEW_ROW) else token
        for before, token in zip((END, *tokens), tokens, strict=False)
        if not token.is_sign("&", NEW_ROW)
    )


def _definitions(tokens: Tokens) -> list[tuple[Head, Tokens]]:
    """The head and the right side of each definition in a clause such as h = d - k, x_i = 2i."""
    tokens = unpunctuated(tokens)
    head, at = _head(tokens)
    if not head:
        raise malformed("`where` must be followed by definitions such as h = d - k, x_i = 2i")
    found: list[tuple[Head, list[Token]]] = [(head, [])]
    in_condition = False
    while at < len(tokens):
        token, right_side = tokens[at], found[-1][1]
        head, length = _next_head(tokens, at, in_condition=in_condition)
        if head:
            if tokens[at - 1].is_sign("and"):
                right_side.pop()
            found.append((head, []))
            in_condition = False
            at += length
        else:
            right_side.append(token)
            in_condition = token.is_sign("if", "for") or (in_condition and token.text != "else")
            at += 1
    return [(head, unpunctuated(tuple(right))) for head, right in found]


def _next_head(tokens: Tokens, at: int, *, in_condition: bool) -> tuple[Head | None, int]:
    """The head of a further definition that begins here, and its length, if there is one.

    It may begin after a comma, a full stop, a line break or `and`. In a condition such as
    `if d = 2 and k = 1`, an `and` needs a comma before it. The i = 1 of i = 1, ..., d is no head.
    """
    before = tokens[at - 1]
    after_and = before.is_sign("and") and (not in_condition or tokens[at - 2].is_sign(","))
    on_new_line = "\n" in tokens[at].space and before.kind != "sign"
    if before.is_sign(",", ".") or after_and or on_new_line:
        head, length = _head(tokens[at:])
        if head and not begins_range(tokens[at + length :]):
            return head, length
    return None, 0


def _head(tokens: Tokens) -> tuple[Head | None, int]:
    """The head that these tokens begin with, and its length with the =."""
    tokens = tokens[:_LONGEST_HEAD] + (END,) * _LONGEST_HEAD
    name, at = tokens[0].text, 1
    lower: Tokens = ()
    upper: Tokens = ()
    arguments: Tokens = ()
    if tokens[at].kind == "number" and not tokens[at].space:  # as in x1
        name += tokens[at].text
        at += 1
    if tokens[at].is_sign("_"):
        script = tokens[at + 1]
        if word := label(script):
            name += f"_{word}"
        else:
            lower = script.inside or (script,)
        at += 2
    if tokens[at].is_sign("^") and (upper := upper_index(tokens[at + 1])):
        at += 2
    if tokens[at].is_bracket("("):
        arguments = tokens[at].inside
        at += 1
    if tokens[0].kind in ("word", "symbol") and tokens[at].is_sign("="):
        return Head(name, lower, upper, arguments), at + 1
    return None, 0


def _letters(tokens: Tokens) -> set[str]:
    own = {x.text for x in tokens if x.kind in ("word", "symbol") and len(x.text) == 1}
    return own.union(*(_letters(token.inside) for token in tokens if token.inside))


def _symbols(tokens: Tokens) -> set[str]:
    return {token.text for token in tokens if token.kind == "symbol"}
