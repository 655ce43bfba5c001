"""The bound, region and LP certificates of `make limits`. Each goes to both checkers."""

import json
from fractions import Fraction
from itertools import combinations_with_replacement, islice, product

from tests.soundness import costly_regions

TINY = Fraction(1, 10**1990)
HUGE_DENOMINATOR = "1/1" + "0" * 29_999
FREE = {"lower": None, "upper": None}


def bound(k, boxes, version=1, **evidence):
    """The claim that each box can, or cannot, have a volume of at least -9."""
    terms = [{"coefficient": "1", "box": [list(map(str, side)) for side in box]} for box in boxes]
    given = [{"terms": [term], "relation": ">=", "value": "-9"} for term in terms]
    status = "feasible" if "primal" in evidence else "infeasible"
    claim = {"d": len(boxes[0]), "k": k, "target": None, "given": given, "status": status}
    return json.dumps({"format": "certifier/bound", "version": version, "claim": claim} | evidence)


def uneven(d):
    return [(Fraction(1, l + 3), Fraction(l + 1, l + 2)) for l in range(d)]


def comonotone(box):
    """The witness min for a box whose sides all differ."""
    return [str(min(u)) for u in product(*([*side, 1] for side in box))]


def long_witness():
    box = [(TINY, Fraction(1, 2)), *uneven(8)[1:]]
    return bound(8, [box], primal=comonotone(box))


def high_dimension(d, k, marks):
    primal = [str(u[0]) for u in combinations_with_replacement(sorted({*marks, 1}), d)]
    return bound(k, [[marks] * d], primal=primal)


def wide_rows(count):
    """Rows with 256 corners each, and multipliers whose common denominator is long."""
    boxes = islice(product(["1:2", "2:3", "1:3"], repeat=8), count)
    dual = {f"increasing[{','.join(box)}]": "1" for box in boxes}
    return bound(8, [uneven(8)], dual=dual | {"given[1]": str(TINY)})


def short_grid(box, k):
    """Version 2, with the witness min, for a box whose sides all differ."""
    return bound(k, [box], 2, primal=[str(min(u)) for u in product(*box)])


def short_cube(d, k):
    return bound(k, [[(Fraction(1, 2), Fraction(9, 10))] * d], 2, primal=["1/2"] * d + ["9/10"])


def short_square(m):
    """A grid with m marks on each of two axes."""
    axes = [[Fraction(i + 1, m + shift) for i in range(m)] for shift in (1, 2)]
    boxes = [[(0, u), (0, v)] for u, v in zip(*axes, strict=True)]
    return bound(2, boxes, 2, primal=[str(min(u)) for u in product(*axes)])


def every_needed_face(d):
    """For k = d, each needed face has a multiplier, and their common denominator is long."""
    dual = {"given[1]": str(TINY)}
    for last in range(d):
        for sides in product(*[["0:1", "1:2"]] * last, ["1:2"], *[["0:1", "0:2"]] * (d - last - 1)):
            dual[f"increasing[{','.join(sides)}]"] = "1"
    return bound(d, [uneven(d)], 2, dual=dual)


def short_wide_rows(count):
    """Rows with 512 corners each, none of which is a face."""
    boxes = [uneven(9), [(0, Fraction(99, 100))] * 9]
    raised = islice(product(["1:3", "1:2", "2:3"], repeat=8), count)
    dual = {f"increasing[1:3,{','.join(sides)}]": "1" for sides in raised}
    return bound(9, boxes, 2, dual=dual | {"given[1]": str(TINY)})


def infeasible_lp(variables, rows, dual):
    rows = {name: {"terms": terms, "lower": "0", "upper": None} for name, terms in rows.items()}
    model = {"sense": "min", "constant": "0", "objective": {}, "variables": variables, "rows": rows}
    head = {"format": "certifier/lp", "version": 1, "claim": {"status": "infeasible"}}
    return json.dumps(head | {"model": model, "dual": dual})


def coprime(count, first=0):
    """Fractions by name, whose denominators have few factors in common."""
    return {f"x{j}": f"1/{10**9 + first + j}" for j in range(count)}


def coprime_bounds():
    variables = {name: {"lower": None, "upper": x} for name, x in coprime(20_000).items()}
    rows = {"sum": dict.fromkeys(variables, "1"), "empty": {}}
    return infeasible_lp(variables, rows, {"sum": "1", "empty": HUGE_DENOMINATOR})


def coprime_row():
    terms = coprime(20_000)
    return infeasible_lp(dict.fromkeys(terms, FREE), {"sum": terms}, {"sum": "1"})


def coprime_column():
    rows = {name: {"x": x} for name, x in coprime(20_000).items()}
    return infeasible_lp({"x": FREE}, rows, dict.fromkeys(rows, "1"))


def coprime_matrix():
    rows = {f"r{i}": coprime(250, 250 * i) for i in range(250)}
    variables = dict.fromkeys(coprime(250), FREE | {"upper": "1"})
    dual = dict.fromkeys(rows, "1") | {"empty": HUGE_DENOMINATOR}
    return infeasible_lp(variables, rows | {"empty": {}}, dual)


CERTIFICATES = [
    ("a grid of 3^1000 points", lambda: bound(1000, [uneven(1000)], dual={}), 2),
    ("a grid just too large", lambda: bound(3, [uneven(9)], dual={}), 2),
    ("the largest grid", lambda: bound(2, [uneven(9)], primal=comonotone(uneven(9))), 0),
    ("a grid of long numbers", long_witness, 0),
    ("a grid for d = 149", lambda: high_dimension(149, 2, (Fraction(1, 2), Fraction(2, 3))), 0),
    ("a grid for d = 1,000", lambda: high_dimension(1000, 8, (Fraction(1, 2), 1)), 0),
    ("a grid's widest rows", lambda: wide_rows(1950), 1),
    ("too many of a grid's rows", lambda: wide_rows(6561), 2),
    (
        "many boxes on one grid",
        lambda: bound(1, [uneven(8)] * 1950, primal=comonotone(uneven(8))),
        0,
    ),
    ("the largest short grid", lambda: short_grid(uneven(15), 15), 0),
    ("a short grid just too large", lambda: bound(16, [uneven(16)], 2, dual={}), 2),
    ("a short grid of long numbers", lambda: short_grid([*uneven(14), (TINY, 1)], 15), 0),
    ("a short grid for d = 2", lambda: short_square(408), 0),
    ("a short grid with one more mark", lambda: short_square(409), 2),
    ("a short grid for d = k = 270", lambda: short_cube(270, 270), 0),
    ("a short grid for d = k = 271", lambda: short_cube(271, 271), 2),
    ("a short grid for d = 1,000", lambda: short_cube(1000, 9), 0),
    ("a short grid for k = 10", lambda: short_cube(1000, 10), 2),
    ("a short grid's every face", lambda: every_needed_face(15), 1),
    ("a short grid's widest rows", lambda: short_wide_rows(976), 1),
    ("too many of a short grid's rows", lambda: short_wide_rows(977), 2),
    (
        "a short grid's many boxes",
        lambda: bound(1, [uneven(15)] * 15, 2, dual={"given[1]": "1"}),
        1,
    ),
    ("too many boxes on a short grid", lambda: bound(1, [uneven(15)] * 16, 2, dual={}), 2),
    *(
        (what, lambda make=make: json.dumps(make()), code)
        for what, make, code in costly_regions.CERTIFICATES
    ),
    ("an LP's coprime bounds", coprime_bounds, 1),
    ("an LP's coprime row", coprime_row, 2),
    ("an LP's coprime column", coprime_column, 2),
    ("an LP's coprime matrix", coprime_matrix, 1),
]
CASES = [
    (f"{what}: {checker}", checker, content, code)
    for what, content, code in CERTIFICATES
    for checker in ("check", "verify.py")
]
