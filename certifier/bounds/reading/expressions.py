"""Reading a sum such as `V([a,b]x[0,1/2]^2) - 2*Q(1-u,1,1) + 1/3`, by recursive descent.

summands = [sign] product {sign product}
product  = power {("*" | "/" | nothing) power}
power    = atom ["^" exponent]
atom     = number | letter | fraction | bracket | Q(sum, ...) | V(side x ...)
"""

import re
from typing import NamedTuple

from flint import fmpq

from ...documents import MIXED
from ...formulas.scanner import Word
from ...kernel.errors import InputError
from ...kernel.question import MAX_BOUND_D
from ...kernel.rational import MAX_DIGITS
from ...lp.numbers import parse_number
from .cursor import Cursor, is_numeral
from .names import LETTER_AS_COEFFICIENT, PRODUCT_OF_LETTERS, TERM_NAMES, is_name, read_letter
from .scope import Scope
from .sums import Side, Sum, letter, number, total, volume

USE_A_POINT = "part numbers with commas, and write decimals with a point, as in Q(0.5,0.5)"
_MAX_LEVELS = 50  # of brackets, which keeps well within Python's limit on recursion
_MAX_BITS = 4 * MAX_DIGITS  # a decimal digit has less than 4 bits
_TOO_LONG = f"this gives a number above the limit of {MAX_DIGITS:,} digits"
_WITHOUT_BARS_IN_CONDITION = "write -c <= ... <= c for |...| <= c"
_WITHOUT_BARS_IN_TARGET = (
    "drop the bars and read both ends of the range: the end further from 0 gives the maximum"
)
_CLOSING = {"(": ")", "[": "]", "{": "}"}
_FRACTIONS = (r"\frac", MIXED)
_BROKEN_NUMBER = re.compile(
    r"""(?: [01] | \. | [0-9.]+[eE][-+]?[0-9]+ ) [A-Za-z]  # 1d-3, 1e-3x
        | [0-9]*\.[0-9]+ [eE] (?![_0-9'])                # 2.5e
        | [0-9.]+ \s+ [eE][-+][0-9]                       # 25 e-2""",
    re.VERBOSE,
)
_DECIMAL_WITH_COMMA = re.compile(r"0,[0-9]+|1,0+")


class Summand(NamedTuple):
    """A product with its sign, and the first word of the two."""

    first: Word
    value: Sum


class Expressions:
    """Reads the sums of one text. With `by_lines`, a line break ends a product."""

    def __init__(self, cursor: Cursor, scope: Scope, by_lines: bool) -> None:
        self._cursor = cursor
        self._scope = scope
        self._by_lines = by_lines
        self._level = 0  # how many brackets are open

    def sum(self) -> Sum:
        return total([summand.value for summand in self.summands()])

    def summands(self) -> list[Summand]:
        cursor = self._cursor
        found: list[Summand] = []
        while not found or cursor.next.text in ("+", "-"):
            first = cursor.next
            cursor.take("+", "-")
            product = self._product()
            found.append(Summand(first, product.times(-1) if first.text == "-" else product))
        return found

    def _inner_sum(self) -> Sum:
        if self._level == _MAX_LEVELS:
            self._cursor.fail(f"the brackets are above the limit of {_MAX_LEVELS} levels")
        self._level += 1
        inside = self.sum()
        self._level -= 1
        return inside

    def _product(self) -> Sum:
        cursor = self._cursor
        start = cursor.next.start
        product = self._power()
        after_division = False
        while True:
            before, sign = cursor.last, cursor.next
            if cursor.take("/"):
                product = self._quotient(product, self._power(), sign.start)
            elif cursor.take("*"):
                if re.fullmatch("[0-9]·[0-9]", cursor.text[sign.start - 1 : sign.start + 2]):
                    cursor.fail('a raised dot may be a decimal point; write "." or "*"', sign.start)
                product = self._multiplied(product, self._power(), start)
            elif self._factor_is_next(product):
                factor = self._power()
                product = self._multiplied(product, factor, start)
                self._check_missing_sign(before, sign, factor, after_division)
            else:
                return product
            after_division = sign.text == "/"

    def _factor_is_next(self, product: Sum) -> bool:
        """Whether a factor follows without a sign, as in 2a, 3(1 - u) or 1/2 Q(u,v)."""
        word = self._cursor.next
        if self._cursor.at_line_start and self._by_lines and not self._level:
            return False
        if word.text in ("and", "in") or (product.terms and word.text in TERM_NAMES):
            return False
        if word.text == "[" and self._level:  # it may close a side, as in [a,b[
            return False
        return is_name(word) or word.text in (*_CLOSING, *_FRACTIONS)

    def _check_missing_sign(
        self, before: Word, first: Word, factor: Sum, after_division: bool
    ) -> None:
        """Refuse a product without a sign that may mean something else.

        The factor begins with the word `first`, which follows the word `before`.
        """
        fail = self._cursor.fail
        if factor.is_number:  # 2½ and 0.3(3) are no products
            fail('a sign such as "*" or "+" is missing between two numbers', first.start)
        if factor.terms or not is_name(first) or first.text in _FRACTIONS:
            return
        (name,) = factor.letters
        if re.fullmatch("[xX][0-9]+", name) or (name in ("x", "X") and first.space):
            fail(f'x may be a letter or a product sign here; write "*{name}" or "*"', first.start)
        if after_division and not first.space:
            fail(f"1/2{name} is ambiguous: write {name}/2 or 1/2*{name}", first.start)
        if _BROKEN_NUMBER.match(self._cursor.text, before.start):
            fail(f'this is no number; if {name} is a letter, write "*{name}"', before.start)

    def _multiplied(self, left: Sum, right: Sum, start: int) -> Sum:
        if left.is_number:
            return self._scaled(right, left.constant, start)
        if right.is_number:
            return self._scaled(left, right.constant, start)
        if left.terms and right.terms:
            self._cursor.fail("a product of terms is not linear; only sums of them are read", start)
        problem = LETTER_AS_COEFFICIENT if left.terms or right.terms else PRODUCT_OF_LETTERS
        raise self._cursor.place(start).error(problem)

    def _quotient(self, dividend: Sum, divisor: Sum, start: int) -> Sum:
        if not divisor.is_number:
            what = "a term" if divisor.terms else "a letter"
            self._cursor.fail(f"dividing by {what} is not linear; divide by a number", start)
        if divisor.constant == 0:
            self._cursor.fail("this divides by zero", start)
        return self._scaled(dividend, 1 / divisor.constant, start)

    def _scaled(self, value: Sum, factor: fmpq, start: int) -> Sum:
        scaled = value.times(factor)
        if any(x.height_bits() > _MAX_BITS for x in scaled.coefficients()):
            self._cursor.fail(_TOO_LONG, start)
        return scaled

    def _power(self) -> Sum:
        cursor = self._cursor
        start = cursor.next.start
        base = self._atom()
        if not cursor.take("^"):
            return base
        exponent = self._exponent("an integer")
        if base.terms:
            cursor.fail("a power of a term is not linear; a cube is written V([0,1/2]^3)", start)
        if base.letters:
            cursor.fail(f"a power is a product, and {PRODUCT_OF_LETTERS}", start)
        if base.constant.height_bits() * abs(exponent) > _MAX_BITS:
            cursor.fail(_TOO_LONG, start)
        power = number(base.constant ** abs(exponent))
        return power if exponent >= 0 else self._quotient(number(1), power, start)

    def _exponent(self, expected: str) -> int:
        cursor = self._cursor
        first = cursor.next
        sign = -1 if cursor.take("-") else 1
        is_grouped = cursor.next.text in ("(", "{")
        exponent = self._atom() if is_grouped or cursor.next.text.isdigit() else None
        if is_name(cursor.next) if exponent is None else exponent.letters:
            cursor.fail(
                "a letter cannot be an exponent; put a number there, and ask once for each value",
                first.start,
            )
        if exponent is None or exponent.terms or exponent.constant.q != 1:
            cursor.fail(f"expected a power that is {expected}", first.start)
        return sign * int(exponent.constant.p)

    def _atom(self) -> Sum:
        cursor = self._cursor
        word = cursor.next
        if is_numeral(word):
            return self._number()
        if cursor.take(MIXED):  # as in ½
            above = self._number()
            cursor.expect("/")
            return self._quotient(above, self._number(), word.start)
        if cursor.take(r"\frac"):
            return self._quotient(self._argument(), self._argument(), word.start)
        if cursor.take(*_CLOSING):
            inside = self._inner_sum()
            cursor.expect(_CLOSING[word.text])
            return inside
        if word.text in TERM_NAMES:
            return self._term()
        if is_name(word):
            return self._letter()
        if word.text == "|":
            advice = _WITHOUT_BARS_IN_CONDITION if self._by_lines else _WITHOUT_BARS_IN_TARGET
            cursor.fail(f"an absolute value is not linear; {advice}")
        expected = "a number or a letter" if self._level else "Q(...) or V(...)"
        raise cursor.place().error(f"expected {expected}")

    def _number(self) -> Sum:
        cursor = self._cursor
        word = cursor.pop()
        if word.text.isdigit() and not cursor.next.space:
            cursor.take(".")  # as in "1."
        if re.search("e[-+]", word.text):
            self._scope.exponents.append(cursor.place(word.start))
        try:
            return number(parse_number(word.text))
        except InputError as error:
            cursor.fail(str(error), word.start)

    def _letter(self, with_index: bool = True) -> Sum:
        start = self._cursor.next.start
        name = read_letter(self._cursor, with_index)
        self._scope.add_letter(name, self._cursor, start)
        return letter(name)

    def _argument(self) -> Sum:
        r"""An argument of \frac as TeX takes it: braces, or one character."""
        cursor = self._cursor
        if cursor.next.text.isalnum():
            cursor.split_next()
        if cursor.next.text == "{" or cursor.next.text.isdigit():
            return self._atom()
        if not is_name(cursor.next) or cursor.next.text in _FRACTIONS:
            cursor.fail(r"expected an argument in braces, as in \frac{1}{2}")
        return self._letter(with_index=False)

    def _term(self) -> Sum:
        cursor = self._cursor
        name = cursor.pop()
        if name.text != "V":
            self._scope.add_function(name.text, cursor, name.start)
            if cursor.next.text == "_":
                cursor.fail(
                    "a question is about one unknown function, not several or a family;"
                    f" drop the subscript and write {name.text}(...)"
                )
        elif cursor.take("_"):
            self._function_of_volume()
        cursor.expect("(")
        box = self._box(name.start) if name.text == "V" else self._point(name.start)
        self._scope.add_term(len(box), cursor, name.start)
        return volume(box)

    def _function_of_volume(self) -> None:
        """Take the subscript of V_Q or V_{C}."""
        cursor = self._cursor
        in_braces = cursor.take("{")
        if not cursor.take("Q", "C"):
            cursor.fail("expected Q or C, as in V_Q(...)")
        self._scope.add_function(cursor.last.text, cursor, cursor.last.start)
        if in_braces:
            cursor.expect("}")

    def _point(self, start: int) -> list[Side]:
        """The box from the origin to the coordinates ahead."""
        cursor = self._cursor
        first = cursor.next.start
        box: list[Side] = []
        while not box or cursor.take(","):
            box.append((number(0), self._coordinate()))
            self._check_dimension(len(box), start)
        cursor.expect(")", '"," or ")"')
        if _may_have_decimal_commas(cursor.text[first : cursor.last.start]):
            cursor.warn(f"this is read as {len(box)} coordinates; {USE_A_POINT}", start)
        return box

    def _box(self, start: int) -> list[Side]:
        cursor = self._cursor
        box: list[Side] = []
        while not box or cursor.take("x", "X", "*"):
            side, count = self._side(), self.repeats()
            self._check_dimension(len(box) + count, start)
            box += [side] * count
        cursor.expect(")", '"x", "^" or ")"')
        return box

    def _side(self) -> Side:
        """A side such as [a,b], (a,b] or ]a,b]. Q is continuous, so the ends carry no mass."""
        cursor = self._cursor
        start = cursor.next.start
        if not cursor.take("[", "(", "]"):
            cursor.fail("expected a side such as [1/4,3/4]")
        low = self._coordinate()
        cursor.expect(",")
        high = self._coordinate()
        if not cursor.take("]", ")", "["):
            cursor.fail('expected "]"')
        length = high.minus(low)
        if length.constant < 0 and not any(length.letters.values()):
            ends = f": {low.constant} > {high.constant}" if length.is_number else ""
            cursor.fail(f"the ends are reversed{ends}", start)
        return low, high

    def repeats(self) -> int:
        """How often the power of a side, if it has one, repeats it."""
        if not self._cursor.take("^"):
            return 1
        start = self._cursor.next.start
        count = self._exponent("a positive integer")
        if count < 1:
            self._cursor.fail("expected a power that is a positive integer", start)
        return count

    def _coordinate(self) -> Sum:
        cursor = self._cursor
        start = cursor.next.start
        x = self._inner_sum()
        if x.terms:
            cursor.fail("a coordinate cannot hold a term; give the term's value a letter", start)
        if cursor.next.text == ";":
            cursor.fail(USE_A_POINT)
        if x.is_number and not 0 <= x.constant <= 1:
            advice = f"; {USE_A_POINT}" if cursor.text.endswith("0,", 0, start) else ""
            cursor.fail(f"a coordinate must lie between 0 and 1{advice}", start)
        return x

    def _check_dimension(self, d: int, start: int) -> None:
        if d > MAX_BOUND_D:
            self._cursor.fail(f"the dimension is above the limit of {MAX_BOUND_D:,}", start)


def _may_have_decimal_commas(coordinates: str) -> bool:
    """Whether the commas with a space after them would part coordinates with decimal commas.

    >>> [_may_have_decimal_commas(x) for x in ("0,1, 0,1", "0,1,0,1", "0, 1, 1", "1,1, 1/2")]
    [True, False, False, False]
    """
    parts = [part.strip() for part in re.split(r",\s|\s,", coordinates)]
    with_comma = [part for part in parts if "," in part]
    return len(parts) > 1 and any(map(_DECIMAL_WITH_COMMA.fullmatch, with_comma))
