"""The rules of a page, which may be drawn in pieces, and the grids that they form."""

from bisect import bisect_left
from itertools import pairwise
from operator import attrgetter

from .geometry import ROUNDING_ERROR, Rect, around
from .upright import UprightPage

# All in points.
DOUBLE_RULE_GAP = 5.0  # at most, between the lines of a double rule or the dashes of a dashed one
_TOUCHING = 0.7  # Rules that meet may miss each other by their thickness.
_CELL_SPACING = 2.0  # at most, between the borders of two cells, as a browser draws them


def join_rules(page: UprightPage) -> None:
    """Make one rule of the pieces that were drawn for each cell, each row or each dash."""
    page.horizontal_rules = _joined(page.horizontal_rules, _CELL_SPACING)
    # A double horizontal rule interrupts the vertical ones, so these are joined over a wider gap.
    lying = [rule.transposed() for rule in page.vertical_rules]
    page.vertical_rules = [rule.transposed() for rule in _joined(lying, DOUBLE_RULE_GAP)]


def _joined(horizontal_rules: list[Rect], widest_gap: float) -> list[Rect]:
    joined: list[Rect] = []
    for rule in _in_reading_order(horizontal_rules):
        is_dash = rule.width < DOUBLE_RULE_GAP
        gap = DOUBLE_RULE_GAP if is_dash else widest_gap
        if joined and _are_level(rule, joined[-1]) and joined[-1].x_gap(rule) < gap:
            joined[-1] = joined[-1]._replace(right=max(rule.right, joined[-1].right))
        else:
            joined.append(rule)
    return joined


def _in_reading_order(horizontal_rules: list[Rect]) -> list[Rect]:
    return sorted(horizontal_rules, key=lambda rule: (round(rule.top, 1), rule.left))


def _are_level(one: Rect, other: Rect) -> bool:
    return abs(one.top - other.top) < ROUNDING_ERROR


def pieces_of_longer_rules(horizontal_rules: list[Rect]) -> set[Rect]:
    """Return the rules that meet another end to end, as those that are drawn cell by cell do."""
    pieces: set[Rect] = set()
    for one, following in pairwise(_in_reading_order(horizontal_rules)):
        if _are_level(one, following) and abs(following.left - one.right) < _TOUCHING:
            pieces.update((one, following))
    return pieces


def is_cell_border(rule: Rect, sorted_vertical_rules: list[Rect]) -> bool:
    """Tell whether a horizontal rule has a vertical one at each end, which no fraction bar has."""

    def touches_vertical_rule_at(x: float) -> bool:
        start = bisect_left(sorted_vertical_rules, x - _TOUCHING, key=attrgetter("left"))
        end = bisect_left(sorted_vertical_rules, x + _TOUCHING, key=attrgetter("left"))
        return any(other.y_gap(rule) < _TOUCHING for other in sorted_vertical_rules[start:end])

    return touches_vertical_rule_at(rule.left) and touches_vertical_rule_at(rule.right)


def find_grids(page: UprightPage) -> tuple[list[Rect], list[Rect]]:
    """Return the box of each set of rules that cross, and the horizontal rules that cross none."""
    group_of = {rule: [rule] for rule in page.horizontal_rules}  # The rules of a grid share a list.
    from_top = sorted(group_of, key=attrgetter("top"))
    for vertical in page.vertical_rules:
        start = bisect_left(from_top, vertical.top - DOUBLE_RULE_GAP, key=attrgetter("top"))
        end = bisect_left(from_top, vertical.bottom + DOUBLE_RULE_GAP, key=attrgetter("top"))
        group = [vertical]
        for horizontal in from_top[start:end]:
            if group_of[horizontal] is not group and horizontal.x_gap(vertical) < _TOUCHING:
                group = _merge(group, group_of[horizontal], group_of)
    groups = {id(group): group for group in group_of.values()}.values()
    grids = [around(group) for group in groups if len(group) > 1]
    lone_rules = [group[0] for group in groups if len(group) == 1]
    return grids, lone_rules


def _merge(one: list[Rect], other: list[Rect], group_of: dict[Rect, list[Rect]]) -> list[Rect]:
    """Move the rules of the smaller group into the larger, and return that."""
    larger, smaller = (one, other) if len(one) >= len(other) else (other, one)
    larger += smaller
    for rule in smaller:
        group_of[rule] = larger
    return larger
