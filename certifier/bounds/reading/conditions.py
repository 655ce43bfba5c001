"""Reading conditions, of which one text may hold several.

A chain such as `0 <= Q(u,v) <= t` gives one comparison for each relation. Chains are parted by a
comma, a semicolon, `and` or a line break. A chain goes on over a line break where it must: inside
brackets, after an operator, and before an operator that cannot begin a condition.
"""

import re
from itertools import islice, pairwise, product
from typing import NamedTuple

from ...formulas.scanner import Word
from ...kernel.question import RELATIONS
from .cursor import END, Cursor, is_numeral, starts_line
from .expressions import Expressions, Summand
from .scope import Scope
from .sums import Sum, total

_SEPARATORS = (",", ";", "and")
_REVERSED = {"<=": ">=", ">=": "<=", "=": "="}
_NUMBER_THEN_TERM = re.compile(r"[-+]?[0-9./]+ +[QCV][(_]")  # 1/4 Q(
_LIST_NUMBER = re.compile(r"[0-9]+\. ")


class Comparison(NamedTuple):
    """The terms of `left` are =, <= or >= `right`, which has no terms."""

    left: Sum
    relation: str
    right: Sum


class _Side(NamedTuple):
    """What stands between two relations of a chain, from the index `start` to `end` of the text."""

    summands: list[Summand]
    end: int
    listed_before: tuple[Sum, ...] = ()  # In `u, v <= 1/2`, the side v also stands for u.

    @property
    def start(self) -> int:
        return self.summands[0].first.start

    @property
    def value(self) -> Sum:
        return total([summand.value for summand in self.summands])


class _Chain(NamedTuple):
    """Sides, with a relation between each two."""

    sides: list[_Side]
    relations: list[Word]


def read_conditions(cursor: Cursor, scope: Scope) -> list[Comparison]:
    """Return the comparisons of a whole text."""
    expressions = Expressions(cursor, scope, by_lines=True)
    chains = _read_chains(cursor, expressions)
    while _take_separator(cursor):
        after_comma = cursor.last.text == "," and not cursor.at_line_start
        following = _read_chains(cursor, expressions)
        if after_comma:
            _check_list_of_letters(cursor, chains[-1], following[0])
        chains += following
    for chain in chains:
        _warn_of_other_readings(cursor, chain)
    return [comparison for chain in chains for comparison in _comparisons(cursor, chain)]


def _take_separator(cursor: Cursor) -> bool:
    """Take what follows a chain, and return whether another chain comes."""
    cursor.take(".")
    _refuse_decimal_comma(cursor)
    is_parted = cursor.at_line_start
    while cursor.take(*_SEPARATORS):
        is_parted = True
    if cursor.next.text != END and not is_parted:
        cursor.fail("expected +, -, =, <= or >=")
    return cursor.next.text != END


def _refuse_decimal_comma(cursor: Cursor) -> None:
    comma = cursor.next.start
    if is_numeral(cursor.last) and re.match(",[0-9]", cursor.text[comma : comma + 2]):
        cursor.fail("write decimals with a point, as in 0.5, and a space after any other comma")


def _read_chains(cursor: Cursor, expressions: Expressions) -> list[_Chain]:
    """Read as far as the relations go. That is one chain, unless a line begins with a minus."""
    members = _members(cursor, expressions)
    if cursor.take("in"):
        return _memberships(cursor, expressions, members)
    first = members[-1]._replace(listed_before=tuple(side.value for side in members[:-1]))
    chains = [_Chain([first], [])]
    while cursor.next.text in (*RELATIONS, "<", ">"):
        if cursor.next.text not in RELATIONS:
            cursor.fail(f"a strict inequality has no attained bound; write {cursor.next.text}=")
        chains[-1].relations.append(cursor.pop())
        side = _read_side(cursor, expressions)
        if cut := _start_of_next_condition(cursor, side):
            rest = _Side(side.summands[cut:], side.end)
            chains[-1].sides.append(_Side(side.summands[:cut], rest.start))
            chains.append(_Chain([rest], []))
        else:
            chains[-1].sides.append(side)
    if not chains[0].relations:
        _refuse_decimal_comma(cursor)
        line_end = first.start + len(cursor.text[first.start : first.end].rstrip())
        cursor.fail("expected +, -, =, <= or >=", line_end if cursor.at_line_start else None)
    if cursor.next.text == "±":
        chains[-1] = _with_margin(cursor, expressions, chains[-1])
    return chains


def _read_side(cursor: Cursor, expressions: Expressions) -> _Side:
    return _Side(expressions.summands(), cursor.next.start)


def _members(cursor: Cursor, expressions: Expressions) -> list[_Side]:
    """Read what a condition begins with: one sum, or several letters as in `u, v` or `(u,v)`."""
    is_tuple = _tuple_is_next(cursor)
    if is_tuple:
        cursor.expect("(")
    members = [_read_side(cursor, expressions)]
    while members[0].value.is_letter and cursor.take(","):
        members.append(_read_side(cursor, expressions))
        if not members[-1].value.is_letter:
            cursor.fail("expected a letter, or a relation before the comma", members[-1].start)
    if is_tuple:
        cursor.expect(")")
        if cursor.next.text != "in":
            cursor.fail("expected a box for this point, as in (u,v) in [0,1/2]^2")
    return members


def _tuple_is_next(cursor: Cursor) -> bool:
    """Whether a bracket opens, and a comma comes before any other bracket."""
    if cursor.next.text != "(":
        return False
    later = (word.text for word in islice(cursor.ahead(), 1, None))
    return next(text for text in later if text in (",", "(", ")", END)) == ","


def _with_margin(cursor: Cursor, expressions: Expressions, chain: _Chain) -> _Chain:
    """Read the end of `Q(u,v) = 1/4 ± 1/100`, which is a chain between two bounds."""
    sign = cursor.pop()
    margin = expressions.summands()
    is_equation = [word.text for word in chain.relations] == ["="]
    size = margin[0].value
    if not is_equation or len(margin) > 1 or not size.is_number or size.constant < 0:
        cursor.fail("± is read only before a last number, as in Q(u,v) = 0.25 ± 0.01", sign.start)
    member, middle = chain.sides
    low = middle._replace(summands=[*middle.summands, Summand(sign, size.times(-1))])
    high = middle._replace(summands=[*middle.summands, Summand(sign, size)])
    return _between(low, member, high, sign)


def _between(low: _Side, member: _Side, high: _Side, relation: Word) -> _Chain:
    """The chain low <= member <= high, whose relations have the place of the given word."""
    return _Chain([low, member, high], [relation._replace(text="<=")] * 2)


def _start_of_next_condition(cursor: Cursor, side: _Side) -> int | None:
    """The number of the summand with which a new condition begins, in a side after a relation.

    A line that begins with a sign and holds no relation can only go on with the line before. If it
    holds one, both lines are complete. Then a minus begins a condition, but a plus hardly would.
    """
    signs = [i for i, summand in enumerate(side.summands) if i and starts_line(summand.first)]
    if not signs or cursor.next.text not in RELATIONS:
        return None
    sign = side.summands[signs[0]].first
    if len(signs) > 1 or sign.text == "+" or cursor.at_line_start:
        cursor.fail(
            "this line may begin a condition or go on with the one before; end the line before"
            f' with ";" to part them, or move the "{sign.text}" there to join them',
            sign.start,
        )
    cursor.warn(
        'this line is read as a new condition; to go on with the line before, move the "-" there',
        sign.start,
    )
    return signs[0]


def _memberships(cursor: Cursor, expressions: Expressions, members: list[_Side]) -> list[_Chain]:
    """Read what follows `in`: one interval for all members, or a box with a side for each."""
    relation = cursor.last
    intervals: list[tuple[_Side, _Side]] = []
    while not intervals or cursor.take("x", "X", "*"):
        interval = _interval(cursor, expressions)
        intervals += [interval] * min(expressions.repeats(), len(members) + 1)
    if len(intervals) == 1:
        intervals *= len(members)
    if len(intervals) != len(members):
        cursor.fail("this box needs one side for each letter before it", relation.start)
    return [
        _between(low, member, high, relation)
        for member, (low, high) in zip(members, intervals, strict=True)
    ]


def _interval(cursor: Cursor, expressions: Expressions) -> tuple[_Side, _Side]:
    if cursor.next.text == "{":
        cursor.fail(
            "a choice among separate values is not linear; ask once for each value,"
            " or give a closed interval such as [0,1/2]"
        )
    closed = "a closed interval such as [0,1/2], since a strict inequality has no attained bound"
    cursor.expect("[", closed)
    low = _read_side(cursor, expressions)
    cursor.expect(",")
    high = _read_side(cursor, expressions)
    cursor.expect("]", closed)
    return low, high


def _check_list_of_letters(cursor: Cursor, before: _Chain, after: _Chain) -> None:
    """Doubt the comma of `1/2 <= u, v <= 1`, which may put both letters between both ends."""
    low, first = (side.value for side in before.sides[-2:])
    second, high = (side.value for side in after.sides[:2])
    relations = [word.text for word in before.relations + after.relations]
    are_letters = all(x.letters and not x.terms for x in (first, second))
    if not are_letters or relations not in (["<=", "<="], [">=", ">="]):
        return
    start = after.sides[0].start
    if _belong_together(low, first) and _belong_together(second, high):
        return
    if not (low.is_number and high.is_number):
        cursor.warn('the comma is read as "and", so a new condition begins here', start)
    elif {low.constant, high.constant} == {0, 1}:  # 0 <= u, v <= 1 leaves no doubt
        after.sides.insert(0, before.sides[0])
        after.relations.insert(0, before.relations[0])
        before.sides.append(after.sides[-1])
        before.relations.append(after.relations[-1])
    else:
        cursor.fail(
            'both letters may lie between both ends; give each its own chain, or write "and"', start
        )


def _belong_together(first: Sum, second: Sum) -> bool:
    """Whether two letters are named as the ends of one interval, as u_1 and u_2 or a and b are."""
    if not (first.is_letter and second.is_letter):
        return False
    one, other = (re.split("[_0-9]", name)[0] for name in (*first.letters, *second.letters))
    are_neighbours = len(one) == len(other) == 1 and abs(ord(one) - ord(other)) == 1
    return one == other or are_neighbours


def _warn_of_other_readings(cursor: Cursor, chain: _Chain) -> None:
    """Show how a chain was read, if it may be two conditions that ran together."""
    start = chain.sides[0].start
    if _LIST_NUMBER.match(cursor.text, start):
        cursor.warn("this number is read as a coefficient, and not as that of a list item", start)
    relations = [word.text for word in chain.relations]
    inner = chain.sides[1:-1]
    if "<=" in relations and ">=" in relations:
        doubt = "this chain changes direction"
    elif any(_begins_later_line(side, start) for side in inner):
        doubt = "this chain goes on in the next line"
    elif set(relations) == {"="} and any(_has_loose_number(cursor, side) for side in inner):
        doubt = "a number in this chain multiplies the term after it"
    else:
        return
    sides = [" ".join(cursor.text[side.start : side.end].split()) for side in chain.sides]
    links = [
        f"{left} {relation} {right}"
        for (left, right), relation in zip(pairwise(sides), relations, strict=True)
    ]
    cursor.warn(f"{doubt}; it is read as {' and '.join(links)}", start)


def _begins_later_line(side: _Side, chain_start: int) -> bool:
    return side.start > chain_start and starts_line(side.summands[0].first)


def _has_loose_number(cursor: Cursor, side: _Side) -> bool:
    return _NUMBER_THEN_TERM.match(cursor.text, side.start) is not None


def _comparisons(cursor: Cursor, chain: _Chain) -> list[Comparison]:
    """One comparison for each relation, with all terms on its left."""
    last = chain.sides[-1]
    pairs = list(pairwise(chain.sides))
    if not last.value.terms and all(word.text == "=" for word in chain.relations):
        pairs = [(left, last) for left in chain.sides[:-1]]  # A = B = 0 says A = 0 and B = 0
    found = []
    for pair, word in zip(pairs, chain.relations, strict=True):
        for left, right in product(*((*side.listed_before, side.value) for side in pair)):
            found.append(_comparison(cursor, left, word, right))
    return found


def _comparison(cursor: Cursor, left: Sum, word: Word, right: Sum) -> Comparison:
    if left.is_number and right.is_number:
        cursor.fail("neither side has a term Q(...) or V(...), or a letter", word.start)
    relation = word.text
    if right.terms and not left.terms:
        left, relation, right = right, _REVERSED[relation], left
    return Comparison(left.minus(right), relation, right.minus(left)._replace(terms=()))
