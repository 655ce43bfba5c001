"""Reading a target, such as `V([1/4,3/4]x[0,1/2]^2) - 2*Q(1/3,1,1)`, and conditions."""

import re
from itertools import pairwise
from typing import NamedTuple, NoReturn

from flint import fmpq

from ..kernel.errors import InputError, quote
from ..kernel.question import MAX_BOUND_D, Box, Condition, Term
from ..lp.numbers import parse_number

_ZERO, _ONE = fmpq(0), fmpq(1)
_TOKEN = re.compile(
    r"""(?: [0-9]+\.?[0-9]* | \.[0-9]+ ) (?: [eE][-+]?[0-9]+ )?  # 2, 0.25, 1e-3
        | [⁰¹²³⁴-⁹]+                                             # a power, as in [0,1]³
        | [<>=]= | \*\* | \S""",
    re.VERBOSE,
)
_SPELLINGS = {"−": "-", "–": "-", "≤": "<=", "≥": ">=", "==": "=", "×": "x", "·": "*", "**": "^"}
_RAISED_DIGITS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")
_END = ""


class _Token(NamedTuple):
    text: str
    start: int


class _Sum(NamedTuple):
    terms: list[Term]
    constant: fmpq


class Reader:
    """Reads the parts of one question. The first box sets `d` for all that follow."""

    def __init__(self) -> None:
        self.d: int | None = None
        self._text = self._what = ""
        self._tokens: list[_Token] = []  # those that are left, the next one last

    def target(self, text: str) -> tuple[Term, ...]:
        """
        >>> Reader().target("2 Q(0.5, 1)")
        (Term(coefficient=2, box=((0, 1/2), (0, 1))),)
        """
        self._open(text, "the target")
        terms, constant = self._sum()
        if self._next in ("=", "<=", ">=", "<", ">"):
            self._fail("a target has no relation; a condition belongs after --given")
        self._expect(_END, "+, - or the end")
        if not terms:
            self._fail("a target needs a term Q(...) or V(...)", 0)
        if constant:  # which is that multiple of Q(1,...,1)
            terms.append(Term(constant, ((_ZERO, _ONE),) * len(terms[0].box)))
        return tuple(terms)

    def conditions(self, text: str, what: str) -> list[Condition]:
        """One condition for each relation in the text, with all terms on its left.

        >>> [str(c) for c in Reader().conditions("1/4 <= Q(1/2,1) = Q(1,1/3) + 1/6", "")]
        ['Q(1/2,1) >= 1/4', 'Q(1/2,1) - Q(1,1/3) = 1/6']
        """
        self._open(text, what)
        sums, relations = [self._sum()], list[_Token]()
        while not relations or self._next != _END:
            if self._next in ("<", ">"):
                self._fail(f"a strict inequality has no attained bound; write {self._next}=")
            if self._next not in ("=", "<=", ">="):
                self._fail("expected +, -, =, <= or >=")
            relations.append(self._tokens.pop())
            sums.append(self._sum())
        found, pairs = [], list(pairwise(sums))
        if not sums[-1].terms and all(relation == "=" for relation, _ in relations):
            pairs = [(left, sums[-1]) for left in sums[:-1]]  # A = B = 0 says A = 0 and B = 0
        for (left, right), (relation, start) in zip(pairs, relations, strict=True):
            if not left.terms:
                left, right = right, left
                relation = {"<=": ">=", ">=": "<="}.get(relation, relation)
            if not left.terms:
                self._fail("neither side has a term Q(...) or V(...)", start)
            terms = (*left.terms, *(Term(-c, box) for c, box in right.terms))
            found.append(Condition(terms, relation, right.constant - left.constant))
        return found

    def _sum(self) -> _Sum:
        terms, constant = [], _ZERO
        sign = self._sign() or 1
        while sign:
            coefficient = _ONE if self._next in ("Q", "V") else self._number("Q(...) or V(...)")
            if self._take("*") or self._next in ("Q", "V"):
                box = self._volume()
                terms.append(Term(sign * coefficient / self._divisor(), box))
            else:
                constant += sign * coefficient
            sign = self._sign()
        return _Sum(terms, constant)

    def _volume(self) -> Box:
        start, is_point = self._place, self._next == "Q"
        if not (self._take("Q") or self._take("V")):
            self._fail("expected Q(...) or V(...)")
        self._expect("(", '"("')
        sides: list[tuple[fmpq, fmpq]] = []
        while not sides or self._take(*([","] if is_point else ["x", "*"])):
            sides += [(_ZERO, self._coordinate())] if is_point else self._sides()
            if len(sides) > MAX_BOUND_D:
                self._fail(f"the dimension is above the limit of {MAX_BOUND_D:,}", start)
        self._expect(")", '"," or ")"' if is_point else '"x", "^" or ")"')
        if len(sides) < 2:
            self._fail("a term needs at least 2 dimensions", start)
        if self.d not in (None, len(sides)):
            self._fail(f"this term has {len(sides)} dimensions, but the first has {self.d}", start)
        self.d = len(sides)
        return tuple(sides)

    def _sides(self) -> list[tuple[fmpq, fmpq]]:
        """A side such as [1/2,1], as often as its power says."""
        start = self._place
        self._expect("[", "a side such as [1/4,3/4]")
        low = self._coordinate()
        self._expect(",", '","')
        high = self._coordinate()
        self._expect("]", '"]"')
        if low > high:
            self._fail(f"the ends are reversed: {low} > {high}", start)
        if not (self._take("^") or (self._next.isdigit() and not self._next.isascii())):
            return [(low, high)]
        power = self._next.translate(_RAISED_DIGITS)
        if not re.fullmatch("0*[1-9][0-9]*", power):
            self._fail("expected a power that is a positive integer")
        self._tokens.pop()
        return [(low, high)] * min(int(power.lstrip("0")[:9]), MAX_BOUND_D + 1)

    def _coordinate(self) -> fmpq:
        start = self._place
        x = (self._sign() or 1) * self._number("a number")
        if not 0 <= x <= 1:
            self._fail("a coordinate must lie between 0 and 1", start)
        return x

    def _number(self, expected: str) -> fmpq:
        return self._decimal(expected) / self._divisor()

    def _divisor(self) -> fmpq:
        start = self._place
        divisor = self._decimal("a number") if self._take("/") else _ONE
        if divisor == 0:
            self._fail("this divides by zero", start)
        return divisor

    def _decimal(self, expected: str) -> fmpq:
        if not re.match(r"\.?[0-9]", self._next):
            self._fail(f"expected {expected}")
        text, start = self._tokens.pop()
        try:
            return parse_number(text)
        except InputError as error:
            self._fail(str(error), start)

    def _sign(self) -> int:
        """1 or -1, or 0 if no sign follows."""
        return 1 if self._take("+") else -1 if self._take("-") else 0

    def _open(self, text: str, what: str) -> None:
        if not isinstance(text, str):
            raise InputError(
                f'{what} must be a string with terms like "Q(1/2,1)", not {quote(text)}'
            )
        self._text, self._what = text.strip(), what
        tokens = [
            _Token(_SPELLINGS.get(m[0], m[0]), m.start()) for m in _TOKEN.finditer(self._text)
        ]
        self._tokens = [_Token(_END, len(self._text)), *reversed(tokens)]
        if ";" in self._text:
            problem = "part numbers with commas, and write decimals with a point, as in Q(0.5,0.5)"
            self._fail(problem, self._text.index(";"))

    @property
    def _next(self) -> str:
        return self._tokens[-1].text

    @property
    def _place(self) -> int:
        return self._tokens[-1].start

    def _take(self, *texts: str) -> bool:
        if self._next not in texts:
            return False
        self._tokens.pop()
        return True

    def _expect(self, text: str, expected: str) -> None:
        if not self._take(text):
            self._fail(f"expected {expected}")

    def _fail(self, problem: str, start: int | None = None) -> NoReturn:
        start = self._place if start is None else start
        rest = self._text[start:]
        place = f"character {start + 1}, at {quote(rest[:24])}" if rest else "at its end"
        raise InputError(f"{self._what} {quote(self._text)}, {place}: {problem}")
