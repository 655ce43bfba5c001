"""Reading conditions, of which one text may hold several.

A chain such as `0 <= Q(u,v) <= t` gives one comparison for each relation. Chains are parted by a
comma, a semicolon, `and` or a line break. A chain goes on over a line break where it must: inside
brackets, after an operator, and before an operator that cannot begin a condition.
"""

import re
from itertools import pairwise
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
    first = _Side(expressions.summands(), cursor.next.start)
    if cursor.take("in"):
        return [_interval(cursor, expressions, first)]
    chains = [_Chain([first], [])]
    while cursor.next.text in (*RELATIONS, "<", ">"):
        if cursor.next.text not in RELATIONS:
            cursor.fail(f"a strict inequality has no attained bound; write {cursor.next.text}=")
        chains[-1].relations.append(cursor.pop())
        side = _Side(expressions.summands(), cursor.next.start)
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
    return chains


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


def _interval(cursor: Cursor, expressions: Expressions, member: _Side) -> _Chain:
    """Read the interval of `u in [a,b]`, which is the chain a <= u <= b."""
    at_most = cursor.last._replace(text="<=")
    closed = "a closed interval such as [0,1/2], since a strict inequality has no attained bound"
    cursor.expect("[", closed)
    low = _Side(expressions.summands(), cursor.next.start)
    cursor.expect(",")
    high = _Side(expressions.summands(), cursor.next.start)
    cursor.expect("]", closed)
    return _Chain([low, member, high], [at_most, at_most])


def _check_list_of_letters(cursor: Cursor, before: _Chain, after: _Chain) -> None:
    """Doubt the comma of `1/2 <= u, v <= 1`, which may put both letters between both ends."""
    low, first = (side.value for side in before.sides[-2:])
    second, high = (side.value for side in after.sides[:2])
    relations = [word.text for word in before.relations + after.relations]
    are_letters = all(x.letters and not x.terms for x in (first, second))
    if not are_letters or relations not in (["<=", "<="], [">=", ">="]):
        return
    start = after.sides[0].start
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


def _warn_of_other_readings(cursor: Cursor, chain: _Chain) -> None:
    """Show how a chain was read, if it may be two conditions that ran together."""
    start = chain.sides[0].start
    if _LIST_NUMBER.match(cursor.text, start):
        cursor.warn("this number is read as a coefficient, and not as that of a list item", start)
    relations = [word.text for word in chain.relations]
    inner = chain.sides[1:-1]
    if "<=" in relations and ">=" in relations:
        doubt = "this chain changes direction"
    elif any(starts_line(side.summands[0].first) for side in inner):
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


def _has_loose_number(cursor: Cursor, side: _Side) -> bool:
    return _NUMBER_THEN_TERM.match(cursor.text, side.start) is not None


def _comparisons(cursor: Cursor, chain: _Chain) -> list[Comparison]:
    """One comparison for each relation, with all terms on its left."""
    sums = [side.value for side in chain.sides]
    pairs = list(pairwise(sums))
    if not sums[-1].terms and all(word.text == "=" for word in chain.relations):
        pairs = [(left, sums[-1]) for left in sums[:-1]]  # A = B = 0 says A = 0 and B = 0
    found = []
    for (left, right), word in zip(pairs, chain.relations, strict=True):
        if left.is_number and right.is_number:
            cursor.fail("neither side has a term Q(...) or V(...), or a letter", word.start)
        relation = word.text
        if right.terms and not left.terms:
            left, relation, right = right, _REVERSED[relation], left
        value = right.minus(left)._replace(terms=())
        found.append(Comparison(left.minus(right), relation, value))
    return found
