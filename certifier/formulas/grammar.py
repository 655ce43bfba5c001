"""From tokens to a tree, by recursive descent from the loosest bond to the tightest."""

from collections.abc import Sequence

from ..kernel.errors import InputError, quote
from .ranges import bind, membership, printed_range
from .scopes import check_end_of_scope
from .tokens import (
    END,
    FUNCTIONS,
    MARKS,
    NEW_ROW,
    OPERATORS,
    RELATIONS,
    Token,
    Tokens,
    begins_range,
    comes_first,
    split,
    unknown,
    unpunctuated,
)
from .tree import ONE, TRUE, ZERO, Definition, Node, binary, call, malformed
from .where import Head, Vocabulary, label, taken, upper_index

_TWO = Node("number", "2")


def read_expression(tokens: Tokens, names: Vocabulary) -> Node:
    reader = _Reader(tokens, names)
    return reader.finish(reader.expression())


def read_definition(head: Head, tokens: Tokens, names: Vocabulary) -> Definition:
    places = (x for x in (head.lower, head.upper, head.arguments) if x)
    indices = tuple(index.bare() for x in places for index in _Reader(x, names).items())
    if len(indices) != sum(head.shape):
        raise malformed(f"the indices of {head.name} are not a list such as i, j")
    value, guard = _Reader(tokens, names).guarded()
    return Definition(indices, value, guard if guard is TRUE else _all_of([guard]))


class _Reader:
    """Reads the tokens of one bracket."""

    def __init__(self, tokens: Tokens, names: Vocabulary) -> None:
        self._left = [END, END, *reversed(tokens)]
        self._names = names
        self._open_bars = 0

    @property
    def _next(self) -> Token:
        return self._left[-1]

    def _accept(self, *signs: str) -> str:
        return self._left.pop().text if self._next.is_sign(*signs) else ""

    def _expect(self, sign: str) -> None:
        if not self._accept(sign):
            raise self._stuck(quote(sign))

    def _stuck(self, wanted: str) -> InputError:
        place = "at the end" if self._next is END else f"before {quote(self._next.text)}"
        return malformed(f"{wanted} is missing {place}")

    def _inside(self, tokens: Tokens) -> "_Reader":
        return _Reader(tokens, self._names)

    def finish(self, node: Node) -> Node:
        if self._next.is_sign("where"):
            raise InputError("`where` is for the whole formula, and cannot stand in a bracket")
        if self._next.is_sign(".", "&", NEW_ROW):
            raise unknown(self._next.text)
        if self._next is not END:
            raise malformed(f"{quote(self._next.text)} is out of place")
        return node

    def items(self) -> tuple[Node, ...]:
        """All that is left, as a list with commas."""
        if begins_range(reversed(self._left)):
            return (self.finish(self._range()),)
        items: list[Node] = []
        while self._next is not END and (not items or self._accept(",")):
            if self._next is not END:
                items.append(self._item())
        self.finish(TRUE)
        return tuple(items)

    def guarded(self) -> tuple[Node, Node]:
        """All that is left, as a value and its condition: a row of cases, or a definition."""
        value = self.expression()
        rest = tuple(x for x in self._left[:1:-1] if not x.is_sign("&"))
        stretches = [x for x in map(unpunctuated, split(rest, "if", "for")) if x]
        if [[x.text for x in stretch] for stretch in stretches] in ([], [["else"]]):
            return value, TRUE
        return value, self._guard(stretches)

    def _guard(self, stretches: list[Tokens]) -> Node:
        """The condition that the stretches after each `if` or `for` make together."""
        words = stretches[0]
        for stretch in stretches[1:]:
            if not words[-1].is_sign("and", "or", "not"):
                words += (Token("sign", ","),)
            words += stretch
        conditions = self._inside(words).items()
        if len(conditions) == 1:
            return conditions[0]
        if any(x.is_sign("or") for x in words):
            raise InputError("a comma beside `or` is ambiguous: use `and` and brackets")
        return _all_of(conditions)

    def _item(self) -> Node:
        term = self.expression()
        if self._accept(r"\choose"):
            return call("binomial", term, self.expression())
        if not self._accept("for"):
            return term
        index = self._arithmetic().bare()
        self._expect("in")
        over, conditions = membership(self._range()), []
        while self._accept("if"):
            conditions.append(self._logic())
        # sum(k for k in 1..d) is plain enough, unless a part could mean either k.
        if index.kind == "name" and index.text in ("d", "k") and self._names.shapes:
            raise taken(index.text)
        return bind(index, over, term, conditions)

    def expression(self) -> Node:
        value = self._logic()
        if not (
            self._next.is_sign("if") and comes_first("else", ("for", "&"), reversed(self._left))
        ):
            return value
        self._expect("if")
        condition = self._logic()
        self._expect("else")
        return Node("cases", "", (condition, value, TRUE, self.expression()))

    def _logic(self, word: str = "or") -> Node:
        operands: list[Node] = []
        while not operands or self._accept(word):
            operands.append(self._logic("and") if word == "or" else self._relation())
        return operands[0] if len(operands) == 1 else Node("logic", word, tuple(operands))

    def _relation(self) -> Node:
        if self._accept("not"):
            return Node("logic", "not", (self._relation(),))
        x = self._arithmetic()
        if self._accept("is") or self._next.is_sign("even", "odd"):
            return self._parity(x)
        if self._accept(r"\equiv"):
            return self._congruence(x)
        if self._accept("in"):
            return Node("in", "", (x, membership(self._range())))
        return self._chain(x)

    def _parity(self, x: Node) -> Node:
        parity = self._accept("even", "odd")
        if not parity:
            raise self._stuck("even or odd")
        remainder = ONE if parity == "odd" else ZERO
        return Node("compare", "=", (binary("%", x, _TWO), remainder))

    def _congruence(self, x: Node) -> Node:
        difference = binary("-", x, self._arithmetic())
        self._expect(r"\pmod")
        return Node("compare", "=", (binary("%", difference, self._argument()), ZERO))

    def _chain(self, x: Node) -> Node:
        """The comparisons that begin with x, as in 2 <= k < d. Without any, it is x itself."""
        relations: list[str] = []
        operands = [x]
        while relation := self._accept(*RELATIONS):
            if relation == "=" and not relations and begins_range(reversed(self._left)):
                return Node("in", "", (x, self._range()))
            relations.append(relation)
            operands.append(self._arithmetic())
        return Node("compare", " ".join(relations), tuple(operands)) if relations else x

    def _range(self) -> Node:
        """k..d, or k, ..., d, or 1, 2, ..., d. Without dots, it is one expression."""
        listed = [self._arithmetic()]
        if not begins_range(reversed(self._left)):
            return listed[0]
        while self._accept(",") and not self._next.is_sign(".."):
            listed.append(self._arithmetic())
        self._expect("..")
        self._accept(",")
        return Node("span", "", (*listed, self._arithmetic()))

    def _arithmetic(self) -> Node:
        total = term = self._product()
        added = True
        while sign := self._accept("+", "-"):
            if not self._operator_is_next():
                check_end_of_scope(term, added, sign)
            term, added = self._product(), sign == "+"
            total = binary(sign, total, term)
        return total

    def _product(self) -> Node:
        product, last = self._signed(), ""
        while True:
            sign = self._accept("*", "/", "//", "%")
            if not sign and not self._factor_is_next():
                return product
            if not sign and self._next.kind == "number":
                raise InputError(f"an operator is missing before {self._next.text}")
            if not sign and last == "/":
                raise InputError("a product after / is ambiguous: write 1/(2d) or (1/2)d, not 1/2d")
            product, last = binary(sign or "*", product, self._signed()), sign

    def _factor_is_next(self) -> bool:
        if self._next.is_sign("|"):
            return not self._open_bars
        return self._next.kind not in ("sign", "end") or self._next.is_sign(r"\frac", r"\binom")

    def _operator_is_next(self) -> bool:
        return self._next.text in OPERATORS and self._left[-2].is_sign("_")

    def _signed(self) -> Node:
        if sign := self._accept("+", "-"):
            return Node("sign", sign, (self._signed(),))
        if self._operator_is_next():
            return self._operator()
        base = self._atom()
        while self._accept("!"):
            base = call("factorial", base)
        return self._power(base) if self._accept("^") else base

    def _power(self, base: Node) -> Node:
        """What follows the sign ^ after a base: an exponent, or {+} for the positive part."""
        if [x.text for x in self._next.inside] == ["+"]:
            self._left.pop()
            return call("max", base, ZERO)
        if self._accept("+") and not (self._factor_is_next() or self._next.is_sign("|")):
            raise InputError("^+ is ambiguous: write the positive part of x as x^{+}")
        return binary("^", base, self._signed())

    def _operator(self) -> Node:
        """A sum, product, min or max with its range as a subscript."""
        function = self._left.pop().text
        self._expect("_")
        lower = self._script()
        while len(lower) == 1 and lower[0].is_bracket("{"):
            lower = lower[0].inside
        limits = [x for row in split(lower, NEW_ROW) for x in self._inside(row).items()]
        upper = self._upper_limit(function) if self._accept("^") else None
        index, over = printed_range(function, limits[0] if limits else TRUE, upper)
        if index.kind == "name" and index.text in ("d", "k"):
            raise taken("n" if any(x.text == "n" for x in lower[:1]) else index.text)
        return Node(
            "operator", function, (bind(index, over, self._product(), [_all_of(limits[1:])]),)
        )

    def _upper_limit(self, function: str) -> Node:
        is_bare = self._next.kind != "bracket"
        upper = read_expression(self._script(), self._names)
        if is_bare and self._next.is_sign("+", "-", "/", "*", "!") and not self._next.space:
            raise InputError(f"the upper limit of {function} is ambiguous: put it in braces")
        return upper

    def _script(self) -> Tokens:
        """What follows _ or ^: a bracket, or else one number or name."""
        token = self._next
        if token.kind in ("sign", "end") or token.text == "rows":
            raise self._stuck("an index")
        self._left.pop()
        if token.kind == "bracket":
            return token.inside
        glued = self._next.kind in ("word", "number") and not self._next.space
        if glued or (token.kind == "word" and self._names.is_product(token.text)):
            text = token.text + self._next.text * glued
            raise InputError(f"the end of the index in {quote(text)} is ambiguous: use braces")
        return (token,)

    def _argument(self) -> Node:
        """An argument as TeX takes it: braces, or one character."""
        token = self._next
        if token.is_bracket("{"):
            return self._atom()
        if token.kind not in ("word", "number", "symbol") or token.text[0] == ".":
            raise self._stuck("an argument in braces")
        self._left.pop()
        if token.kind != "symbol" and len(token.text) > 1:
            self._left.append(Token(token.kind, token.text[1:], ""))
            token = token._replace(text=token.text[0])
        return read_expression((token,), self._names)

    def _atom(self) -> Node:
        if self._accept("otherwise"):
            return TRUE
        if self._accept(r"\frac"):
            return Node("fraction", "/", (self._argument(), self._argument()))
        if self._accept(r"\binom"):
            return call("binomial", self._argument(), self._argument())
        if self._accept("|"):
            self._open_bars += 1
            inside = self.expression()
            self._expect("|")
            self._open_bars -= 1
            return call("abs", inside)
        if self._next.kind in ("sign", "end"):
            raise self._stuck("a number")
        token = self._left.pop()
        if token.kind == "number":
            return Node("number", token.text)
        if token.is_bracket("rows"):
            return self._rows(token.inside)
        if token.kind == "bracket":
            return Node("list", token.text, self._inside(token.inside).items())
        return self._word(token)

    def _rows(self, tokens: Tokens) -> Node:
        rows = [row for row in map(unpunctuated, split(tokens, NEW_ROW)) if row]
        pairs = [self._inside(row).guarded() for row in rows]
        for row, (_, condition) in zip(rows[:-1], pairs, strict=False):
            if condition is TRUE and not row[-1].is_sign("otherwise", "else"):
                raise malformed("only the last row of cases may go without a condition")
        return _cases([x for pair in pairs for x in pair])

    def _word(self, token: Token) -> Node:
        name = self._whole_name(token.text)
        has_subscript = self._next.is_sign("_")
        key = f"{name}_" if has_subscript else name
        if key in self._names.shapes:
            return self._part(name, key)
        if name.lower() in FUNCTIONS and not has_subscript:
            return self._call(FUNCTIONS[name.lower()])
        if token.kind == "word" and len(name.rstrip(MARKS)) > 1:
            return self._first_of_letters(name)
        if has_subscript:
            raise InputError(f"{name} has a subscript, but no `where` defines it with one")
        return Node("name", "d" if name == "n" else name)

    def _whole_name(self, name: str) -> str:
        """The name with the digits or the label ahead, if `where` defines it so: h1, c_max."""
        shapes = self._names.shapes
        if self._next.kind == "number" and not self._next.space:
            numbered = name + self._next.text
            if numbered in shapes or f"{numbered}_" in shapes:
                name += self._left.pop().text
        word = label(self._left[-2]) if self._next.is_sign("_") else ""
        if word and f"{name}_{word}" in shapes:
            del self._left[-2:]
            return f"{name}_{word}"
        return name

    def _first_of_letters(self, word: str) -> Node:
        """The first factor of a product such as dk. The others are put back as tokens."""
        if not self._names.is_product(word):
            raise unknown(word)
        self._left += [Token("word", letter, "") for letter in reversed(word)]
        return self._atom()

    def _part(self, name: str, key: str) -> Node:
        shape = _, upper, arguments = self._names.shapes[key]
        places: list[Tokens] = [self._script() if self._accept("_") else (), (), ()]
        if upper and self._accept("^") and upper_index(self._next):
            places[1] = upper_index(self._left.pop())
        if arguments and self._next.is_bracket("("):
            places[2] = self._left.pop().inside
        indices = [self._inside(x).items() for x in places]
        if tuple(map(len, indices)) != shape:
            raise InputError(f"{name} is used with other indices than it is defined with")
        return Node("part", key, tuple(x for place in indices for x in place))

    def _call(self, function: str) -> Node:
        if not self._next.is_bracket("(", "[", "{"):
            raise self._stuck(f"the bracket of {function}")
        arguments = self._inside(self._left.pop().inside).items()
        if function != "cases":
            return call(function, *arguments)
        bare = map(Node.bare, arguments)
        return _cases([y for x in bare for y in (x.operands if x.kind == "list" else [x])])


def _all_of(conditions: Sequence[Node]) -> Node:
    if not all(x.bare().is_condition for x in conditions):
        raise malformed("a number is out of place among conditions. For k = 1, 2 write k in {1, 2}")
    return Node("logic", "and", tuple(conditions))


def _cases(items: list[Node]) -> Node:
    """Values with their conditions, each pair in either order, and then perhaps a default."""
    ordered: list[Node] = []
    for first, second in zip(items[::2], [*items[1::2], TRUE], strict=False):
        ordered += (first, second) if first.bare().is_condition else (second, first)
    return Node("cases", "", tuple(ordered))
