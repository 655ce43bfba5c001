"""The region certificates of `make limits`, at and above each limit. Each goes to both checkers.

Some are valid. Others lack a case or a witness, and are rejected only after the costly work.
"""

import random
from fractions import Fraction
from itertools import combinations, cycle, islice, product

from tests.kernel.regions import (
    HALF,
    ONE,
    at_least_0,
    form,
    never_negative,
    point,
    polytope,
    unit_cube,
    without_target,
)

LETTERS = list("abcdefghijkl")


def dense_forms(count, digits, seed=0):
    """Forms in all twelve letters that are positive near 0, with numbers of so many digits."""
    rng, size = random.Random(seed), 10**digits // 100
    return [form(size, **{x: rng.randrange(-size, size) for x in LETTERS}) for _ in range(count)]


def cube_with_witnesses(size):
    corners = [(at, ["1"]) for at in product((0, 1), repeat=size)]
    return polytope(LETTERS[:size], unit_cube(LETTERS[:size]), corners)


def cyclic(count):
    """The dual of a cyclic polytope, which has the most vertices that so many forms can have."""
    rows = [{x: t ** (i + 1) for i, x in enumerate(LETTERS)} for t in range(1, count + 1)]
    return polytope(LETTERS, [form(1, **row) for row in rows])


def redundant_dense_forms(count):
    """Few rays with about 900 digits, on which many forms with 80 digits are evaluated."""
    sides = dense_forms(16, 80)
    weights = random.Random(1)
    sums = []
    for _ in range(count):
        chosen = [(weights.randint(1, 6), side) for side in sides]
        keys = ["1", *LETTERS]
        sums.append({key: str(sum(w * int(side[key]) for w, side in chosen)) for key in keys})
    return without_target(LETTERS, list(map(at_least_0, sides + sums)))


def long_remainders(count, digits):
    """The remainder of each form is long, and is tested on a piece with many long vertices."""
    given = list(map(at_least_0, dense_forms(16, 40)))
    dual = {"given[1]": str(Fraction(10**digits - 1, 10**digits + 1))}
    return without_target(LETTERS, given, [[ONE]], [given[0]["value"]] * count, [dual] * count)


def many_forms(count):
    forms = unit_cube("a") + [form(n, a=1) for n in range(1, count - 1)]
    return without_target("a", list(map(at_least_0, forms)))


def many_ends(count, d):
    """Each of d classes has so many ends, whose differences are constant."""
    boxes = [
        point(*(form(Fraction((n + l) % (count - 1) + 1, count)) for l in range(d)))
        for n in range(count - 1)
    ]
    return without_target(LETTERS, [never_negative(*boxes)], d=d)


def many_pieces(first, second):
    """Two letters each pass some numbers, which makes first * second pieces."""
    axes = [
        [form(**{x: 1}), *(form(Fraction(n, count)) for n in range(1, count))]
        for x, count in (("a", first), ("b", second))
    ]
    boxes = zip(*(islice(cycle(axis), max(first, second)) for axis in axes), strict=True)
    return without_target("ab", [never_negative(*(point(*box) for box in boxes))])


def often_tested_pieces():
    """Each of 90 pieces is tested for thousands of pairs of ends, which keep their order."""
    boxes = [
        point(form(Fraction(n, 90)) if n else form(a=1), form(a=Fraction(1, n + 1)))
        for n in range(90)
    ]
    return without_target(LETTERS, [never_negative(*boxes)])


def many_sides(count):
    """Every side has long numbers for each letter, and so has each vertex of the domain."""
    *forms, end = dense_forms(15, 79)
    box = [({}, end)] * 2
    return without_target(LETTERS, [*map(at_least_0, forms), never_negative(*[box] * count)])


def many_values(count):
    """The order of a case is a long list of the form 0."""
    return without_target(LETTERS, [], [[{}] * (count // 2)])


def witnesses_on_a_grid(count, d, k):
    """The same witness, min, again and again on the grid of a box whose d sides all differ."""
    box = [(Fraction(1, l + 3), Fraction(l + 1, l + 2)) for l in range(d)]
    given = [never_negative([(form(low), form(high)) for low, high in box])]
    given += map(at_least_0, unit_cube("a"))
    order = [[form(low), form(high)] for low, high in box]
    primal = [str(min(u)) for u in product(*box)]
    witnesses = [((n % 2,), primal) for n in range(count)]
    return without_target("a", given, order, unit_cube("a"), witnesses=witnesses, d=d, k=k)


def long_witnesses(count, digits):
    """Each witness has long letters, at which 1,000 conditions with 80 digits are evaluated."""
    rng, below = random.Random(2), 10**digits - 1
    given = [
        {"terms": [{"coefficient": "1", "box": [[{}, ONE]] * 2}], "relation": "<=", "value": value}
        for value in dense_forms(1000, 80)
    ]
    places = [[Fraction(rng.randrange(below // 99), below) for _ in LETTERS] for _ in range(count)]
    return without_target(LETTERS, given, [[ONE]], witnesses=[(at, ["1"]) for at in places])


def tiny_witnesses(count):
    return polytope("a", unit_cube("a"), [((n % 2,), ["1"]) for n in range(count)])


def named_rows(count):
    """Each of so many forms has multipliers for 1,056 rows, which cancel in pairs."""
    d, terms = 12, [point(*[HALF] * 12), point(*[ONE] * 12)]
    dual = {}
    for axis in range(d):
        box = ",".join("0:1" if l == axis else "0:2" for l in range(d))
        dual |= {f"upper[{box};{axis + 1}]": "1", f"lower[{box}]": "1"}
    for axes in islice(combinations(range(d), 6), 516):
        box = ",".join("0:1" if l in axes else "0:2" for l in range(d))
        dual |= {f"upper[{box};1]": "1/3", f"lower[{box}]": "1/3"}
    where = [form(9999)] * count
    return without_target(
        LETTERS, [never_negative(*terms)], [[HALF, ONE]], where, [dual] * count, d=d
    )


CERTIFICATES = [
    ("a region of 12 letters", lambda: cube_with_witnesses(12), 0),
    ("a region of 13 letters", lambda: polytope([*LETTERS, "m"], []), 2),
    ("a region with 100 ends", lambda: many_ends(100, 2), 1),
    ("a region with 101 ends", lambda: many_ends(101, 2), 2),
    ("a region with many pairs of ends", lambda: many_ends(100, 80), 2),
    ("a region with too many pairs", lambda: many_ends(100, 99), 2),
    ("a region of many pieces", lambda: many_pieces(22, 22), 1),
    ("a region of too many pieces", lambda: many_pieces(22, 23), 2),
    ("a region's pieces, often tested", often_tested_pieces, 2),
    ("a region with many sides", lambda: many_sides(12_400), 1),
    ("a region with too many sides", lambda: many_sides(12_500), 2),
    ("a region with many values", lambda: many_values(999_900), 1),
    ("a region with too many values", lambda: many_values(1_000_000), 2),
    ("a region of 2,000 forms", lambda: many_forms(2000), 1),
    ("a region of 2,001 forms", lambda: many_forms(2001), 2),
    ("a region with many vertices", lambda: cyclic(18), 1),
    ("a region with too many vertices", lambda: cyclic(60), 2),
    ("a region with long vertices", lambda: polytope(LETTERS, dense_forms(18, 80)), 1),
    ("a region with too many long ones", lambda: polytope(LETTERS, dense_forms(60, 80)), 2),
    ("a region with longer forms", lambda: polytope(LETTERS, dense_forms(22, 83)), 2),
    ("a region with idle long forms", lambda: redundant_dense_forms(1980), 1),
    ("a region with long remainders", lambda: long_remainders(1900, 39), 1),
    ("a region with longer remainders", lambda: long_remainders(1900, 1990), 2),
    ("a region's largest grids", lambda: witnesses_on_a_grid(10, 14, 14), 0),
    ("a region's grids, once more", lambda: witnesses_on_a_grid(11, 14, 14), 2),
    ("a region's long witnesses", lambda: long_witnesses(330, 300), 1),
    ("a region's longer witnesses", lambda: long_witnesses(330, 301), 2),
    ("a region's many witnesses", lambda: tiny_witnesses(105_000), 0),
    ("a region's too many witnesses", lambda: tiny_witnesses(106_000), 2),
    ("a region's many rows", lambda: named_rows(72), 1),
]
