"""Check certificates, as specified in docs/format.md, in exact arithmetic.

There is one part for each format: volumes, bounds and LPs. None of them uses another.
It needs Python 3.8 or later. Exit codes: 0 all valid, 1 one is invalid, 2 anything else.
"""

from __future__ import annotations

import json
import os
import re
import sys
from collections import Counter
from collections.abc import Iterable, Iterator
from decimal import Decimal  # Only converts digits, exactly: int and str stop at 4,300 of them.
from fractions import Fraction
from itertools import accumulate, chain, product
from itertools import combinations_with_replacement as multisets
from math import comb, gcd, prod
from typing import Any, Dict, List, Tuple

MAX_BYTES, MAX_VALUES, MAX_D, TOO_LONG = 512 * 2**20, 5_000_000, 20_000, 10**30_000
MAX_BOUND_D, MAX_BOXES, MAX_SIDES, TOO_LONG_FOR_BOUNDS = 1_000, 500_000, 10_000_000, 10**2_000
RATIONAL = r"(0|-?[1-9][0-9]{0,29999})(?:/([1-9][0-9]{0,29999}))?"
FILE_NAME = r"(mnv|mpv)-d0*([0-9]+)-k0*([0-9]+)(?:-(quasi-copula|ultramodular|aggregation))?\.json"


class Invalid(Exception):
    """The file is well formed and a check fails."""


class Unreadable(Exception):
    """The file is not well formed, or is above a limit."""


def show(n: int | Fraction, m: int = 1) -> str:
    n, m = Fraction(n, m).as_integer_ratio()
    return str(Decimal(n)) if m == 1 else f"{Decimal(n)}/{Decimal(m)}"


def need(condition: object, reason: str, otherwise: type[Exception] = Unreadable) -> None:
    if not condition:
        raise otherwise(reason)


def unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    need(len(dict(pairs)) == len(pairs), "an object has a repeated key")
    return dict(pairs)


def fields(obj: Any, *keys: str) -> list[Any]:
    need(type(obj) is dict and set(obj) == set(keys), f"expected exactly the keys {keys}")
    return [obj[key] for key in keys]


def rational(text: Any) -> Fraction:
    if type(text) is str and (match := re.fullmatch(RATIONAL, text)):
        n, m = int(Decimal(match[1])), int(Decimal(match[2] or "1"))
        if gcd(n, m) == 1:
            return Fraction(n, m)
    raise Unreadable(f"{text!a:.80} is not a rational in lowest terms within 30,000 digits")


def listed(obj: Any) -> list[Any]:
    need(type(obj) is list, f"{obj!a:.80} is not a list")
    return list(obj)


def entries(obj: Any) -> list[tuple[str, Any]]:
    need(type(obj) is dict, f"{obj!a:.80} is not an object")
    return list(obj.items())


def vector(obj: Any) -> dict[str, Fraction]:
    return {name: rational(text) for name, text in entries(obj)}


def common_denominator(numbers: Iterable[Fraction], m: int = 1) -> int:
    for number in numbers:
        m *= number.denominator // gcd(m, number.denominator)
        need(m < TOO_LONG, "a common denominator has more than 30,000 digits")
    return m


# Volume certificates

Form = Dict[str, int]  # An affine form, as its coefficients of "1", "a", "b", "q0", "q1", ...


def difference(j: int, l: int) -> Form:
    """The sum of (-1)^i C(j,i) q_(l-i) over 0 <= i <= j. With j = l = d this is V."""
    coefficients = accumulate(range(j), lambda c, i: -c * (j - i) // (i + 1), initial=1)
    return {f"q{l - i}": c for i, c in enumerate(coefficients)}


def rows(d: int, k: int, x: Form, dual: dict[str, Fraction]) -> Iterator[tuple[str, int, Form]]:
    """Every row: its name, g at x, and g (left empty for an increasing row outside the dual)."""
    forms = {"a_min": {"a": 1}, "a_le_b": {"b": 1, "a": -1}, "b_max": {"1": 1, "b": -1}}
    for i in range(d + 1):
        forms[f"nonneg[{i}]"] = {f"q{i}": 1}
        forms[f"lower[{i}]"] = {f"q{i}": 1, "a": -(d - i), "b": -i, "1": d - 1}
        forms[f"upper[{i}]"] = {"a" if i < d else "b": 1, f"q{i}": -1}
    for i in range(1, d + 1):
        forms[f"lipschitz[{i}]"] = {"b": 1, "a": -1, f"q{i}": -1, f"q{i - 1}": 1}
    for row, g in forms.items():
        yield row, sum(c * x[v] for v, c in g.items()), g
    table = {l: x[f"q{l}"] for l in range(d + 1)}
    for j in range(1, k + 1):
        table = {l: table[l] - table[l - 1] for l in range(j, d + 1)}
        for l, slack in table.items():
            yield (row := f"increasing[{j},{l}]"), slack, difference(j, l) if row in dual else {}


def verify_volume(top: Any, name: str) -> str:
    _, _, claim, primal, dual = fields(top, "format", "version", "claim", "primal", "dual")
    quantity, d, k, cls, value = fields(claim, "quantity", "d", "k", "class", "value")
    a, b, q = fields(primal, "a", "b", "q")
    need(quantity in ("MNV", "MPV"), "quantity must be MNV or MPV")
    need(type(d) is int and 2 <= d <= MAX_D, "d must be an integer from 2 to 20,000")
    need(type(k) is int and 1 <= k <= d, "k must be an integer from 1 to d")
    need(cls == "quasi-copula" or (k >= 2 and cls in ("ultramodular", "aggregation")), "bad class")
    value, a, b, q = rational(value), rational(a), rational(b), [rational(t) for t in listed(q)]
    dual = vector(dual)
    m, n = common_denominator([a, b, *q]), common_denominator(dual.values())

    # The six checks, in order. x is m times the point, and total is n times the sum of y*g.
    need(len(q) == d + 1, f"primal feasibility: q has {len(q)} entries, not {d + 1}", Invalid)
    x = {"1": m, "a": int(m * a), "b": int(m * b)}
    x.update({f"q{i}": int(m * t) for i, t in enumerate(q)})
    total, slacks, objective = dict.fromkeys(x, 0), {}, difference(d, d)
    for row, slack, g in rows(d, k, x, dual):
        if slack < 0:
            raise Invalid(f"primal feasibility: {row} is {show(slack, m)} < 0")
        if row in dual:
            slacks[row], weight = slack, int(n * dual[row])
            total.update({v: total[v] + weight * c for v, c in g.items()})
    volume = Fraction(sum(c * x[v] for v, c in objective.items()), m)
    need(volume == value, f"primal feasibility: V is {show(volume)}, not {show(value)}", Invalid)
    for row, y in dual.items():
        need(row in slacks, f"dual feasibility: {row!a:.80} is not a row", Invalid)
        need(y >= 0, f"dual feasibility: {row} has y = {show(y)} < 0", Invalid)
    for v in x:
        left = {"MPV": 1, "MNV": -1}[quantity] * (value if v == "1" else -objective.get(v, 0))
        if n * left != total[v]:
            sides = f"{show(left)} in sigma*(value - V), {show(total[v], n)} in the sum of y*g"
            raise Invalid(f"dual feasibility: the coefficient of {v} is {sides}")
    for row, y in dual.items():
        if y * slacks[row] != 0:
            raise Invalid(f"complementary slackness: {row} has y*g = {show(y * slacks[row], m)}")

    need(a < b, f"extension: a = {show(a)} is not below b = {show(b)}", Invalid)
    need(b == 1 or k == 1, f"extension: b = {show(b)} is not 1, and k > 1", Invalid)
    for i in range(d):
        if cls == "ultramodular" and q[i] > a * q[i + 1]:
            raise Invalid(f"class: q{i} = {show(q[i])} > a*q{i + 1} = {show(a * q[i + 1])}")
    for row, y in dual.items():
        allowed = row in ("b_max", f"upper[{d}]") or row.startswith(("nonneg[", "increasing["))
        need(cls != "aggregation" or y == 0 or allowed, f"class: {row} has y = {show(y)}", Invalid)
    stated = re.fullmatch(FILE_NAME, name.lower())
    if stated and stated.groups("quasi-copula") != (quantity.lower(), str(d), str(k), cls):
        raise Invalid(f"file name: the file holds {quantity}, d = {d}, k = {k}, {cls}")
    return f"{quantity}(d={d}, k={k}, {cls}) = {show(value)}"


# Bound certificates

Sum = List[Tuple[Fraction, List[Tuple[Fraction, Fraction]]]]  # (coefficient, the box's sides)
Box = Tuple[Tuple[int, int, int], ...]  # Sorted sides: (class of the axis, low mark, high mark).
Terms = List[Tuple[Fraction, Box]]
Row = Tuple[Fraction, Terms]  # g is the constant plus the sum of coefficient * V(box).
BOX_ROW = r"(increasing|lipschitz|lower|upper)\[([0-9:,]*)\]"
MARK = "(0|[1-9][0-9]{0,5})"


def read_sum(obj: Any, d: int) -> Sum:
    result = []
    for term in listed(obj):
        coefficient, box = fields(term, "coefficient", "box")
        sides = [[rational(end) for end in listed(side)] for side in listed(box)]
        need(len(sides) == d and all(len(side) == 2 for side in sides), "a box needs d pairs")
        need(
            all(0 <= low <= high <= 1 for low, high in sides), "a side needs 0 <= low <= high <= 1"
        )
        result.append((rational(coefficient), [(low, high) for low, high in sides]))
    need(result, "a sum has no term")
    return result


def show_sum(terms: Sum) -> str:
    boxes = ["x".join(f"[{show(low)},{show(high)}]" for low, high in box) for _, box in terms]
    return " + ".join(f"{show(terms[i][0])}*V({box})" for i, box in enumerate(boxes))


def short_denominator(numbers: list[Fraction]) -> int:
    m = common_denominator(numbers)
    longest = max([m] + [abs(number.numerator) for number in numbers])
    need(longest < TOO_LONG_FOR_BOUNDS, "a number or a common denominator is above 2,000 digits")
    return m


def raised(box: Box) -> list[tuple[int, int, int]]:
    return [side for side in box if side[1] > 0]


def corner_count(terms: Iterable[tuple[Fraction, Box]]) -> int:
    return sum(prod(n + 1 for n in Counter(raised(box)).values()) for _, box in terms)


def corners(box: Box) -> Iterator[tuple[int, Box]]:
    """V(box) as a sum of coefficient * Q(point). A point is the box from the origin to it."""
    choices = [[(1, [side for side in box if side[1] == 0])]]
    for (c, low, high), n in Counter(raised(box)).items():
        ends = [[(c, 0, low)] * i + [(c, 0, high)] * (n - i) for i in range(n + 1)]
        choices.append([((-1) ** i * comb(n, i), sides) for i, sides in enumerate(ends)])
    for choice in product(*choices):
        yield prod(n for n, _ in choice), tuple(sorted(chain(*(sides for _, sides in choice))))


class Grid:
    """The marks on each class of axes, and the question's target and conditions on them."""

    def __init__(
        self, d: int, k: int, target: Sum, given: list[tuple[Sum, str, Fraction]], version: int
    ) -> None:
        terms = target + [term for left, _, _ in given for term in left]
        numbers = [x for c, box in terms for x in (c, *chain(*box))] + [x for _, _, x in given]
        self.d, self.k, self.unit = d, k, short_denominator(numbers)
        axes = [tuple(box[l] for _, box in terms) for l in range(d)]
        classes = {sides: c for c, sides in enumerate(dict.fromkeys(axes))}
        self.classes = [classes[sides] for sides in axes]
        self.marks = [sorted({Fraction(0), *chain(*sides)}) for sides in classes]
        for marks in self.marks:
            if marks[-1] == 0 or (version == 1 and marks[-1] < 1):
                marks.append(Fraction(1))
        self.index = [{x: i for i, x in enumerate(marks)} for marks in self.marks]
        self.room = min(MAX_BOXES, MAX_SIDES // d)
        count = [1]  # Of the faces of cells, by their number of raised sides.
        for c, n in Counter(self.classes).items():
            m = len(self.marks[c]) - 1
            own = [comb(max(m + j - 2, 0), j) * comb(m + n - j - 1, n - j) for j in range(n + 1)]
            count, before = [0] * (k + 1), count
            for (i, x), (j, y) in product(enumerate(before), enumerate(own)):
                if i + j <= k:
                    count[i + j] += x * y
            need(sum(count) <= self.room, f"the grid has more than {self.room:,} boxes")
        self.target = self.terms(target, 1)
        self.given: dict[str, Row] = {}
        self.equations = set()
        for i, (left, relation, value) in enumerate(given, start=1):
            sign = -1 if relation == "<=" else 1
            self.given[f"given[{i}]"] = -sign * value, self.terms(left, sign)
            self.equations |= {f"given[{i}]"} if relation == "=" else set()
        count = [corner_count(self.target)] + [corner_count(g[1]) for g in self.given.values()]
        need(sum(count) <= self.room, f"the question has more than {self.room:,} corners")

    def terms(self, terms: Sum, sign: int) -> Terms:
        result = []
        for coefficient, sides in terms:
            index = [self.index[c] for c in self.classes]
            box = [(self.classes[l], index[l][x], index[l][y]) for l, (x, y) in enumerate(sides)]
            if all(low < high for low, high in sides):
                result.append((sign * coefficient, tuple(sorted(box))))
        return result

    def faces(self) -> Iterator[Box]:
        """The points in a witness's order, then the faces with 1, 2, ..., k raised sides."""
        splits: list[list[int]] = [[]]  # How many sides of each class are raised.
        sizes = Counter(self.classes)
        for c, n in sizes.items():
            most = n if len(self.marks[c]) > 2 else 0
            splits = [[*s, j] for s in splits for j in range(min(most, self.k - sum(s)) + 1)]
        for split in sorted(splits, key=sum):
            choices = []
            for c, j in enumerate(split):
                m = len(self.marks[c]) - 1
                choices.append(multisets([(c, 0, i) for i in range(1, m + 1)], sizes[c] - j))
                choices.append(multisets([(c, i, i + 1) for i in range(1, m)], j))
            yield from (tuple(chain(*choice)) for choice in product(*choices))

    def row(self, name: str) -> Row:
        if name in self.given:
            return self.given[name]
        no_row = f"dual feasibility: {name!a:.80} is not a row"
        match = re.fullmatch(BOX_ROW, name)
        kind, sides = (match[1], match[2].split(",")) if match else ("", [])
        spelled = all(re.fullmatch(f"{MARK}:{MARK}", side) for side in sides)
        need(spelled and len(sides) == self.d, no_row, Invalid)
        pairs = [side.split(":") for side in sides]
        box = tuple(sorted((self.classes[l], int(i), int(j)) for l, (i, j) in enumerate(pairs)))
        need(all(i < j < len(self.marks[c]) for c, i, j in box), no_row, Invalid)
        allowed = {"increasing": range(self.k + 1), "lipschitz": [1], "lower": [0], "upper": [0]}
        need(len(raised(box)) in allowed[kind], no_row, Invalid)
        top = [self.marks[c][j] for c, _, j in box]
        if kind == "increasing":
            return Fraction(0), [(Fraction(1), box)]
        if kind == "lower":
            return self.d - 1 - sum(top, Fraction(0)), [(Fraction(1), box)]
        if kind == "upper":
            return min(top), [(Fraction(-1), box)]
        ((c, i, j),) = raised(box)
        return self.marks[c][j] - self.marks[c][i], [(Fraction(-1), box)]


def level(row: Row, one: int, q: dict[Box, int]) -> Fraction:
    """g at the witness whose values are q / one."""
    volumes = (c * sum(n * q[point] for n, point in corners(box)) for c, box in row[1])
    return row[0] + sum(volumes, Fraction(0)) / one


def check_witness(grid: Grid, primal: list[Fraction]) -> tuple[int, dict[Box, int]]:
    """A common denominator, and each point's value and each face's volume times it."""
    one = short_denominator(primal + list(chain(*grid.marks)))
    marks = [[int(one * x) for x in axis] for axis in grid.marks]
    values = [int(one * x) for x in reversed(primal)]
    volumes: dict[Box, int] = {}
    for box in grid.faces():
        if not (steps := raised(box)):
            need(values, "primal feasibility: the witness has too few values", Invalid)
            top = [marks[c][j] for c, _, j in box]
            volume, least, most = values.pop(), max(sum(top) - (grid.d - 1) * one, 0), min(top)
        else:
            (c, i, j), at = steps[0], box.index(steps[0])
            above, below = (sorted([*box[:at], (c, 0, x), *box[at + 1 :]]) for x in (j, i))
            volume, least = volumes[tuple(above)] - volumes[tuple(below)], 0
            most = marks[c][j] - marks[c][i] if len(steps) == 1 else volume
        if not least <= volume <= most:
            where = f"the box of (class, low mark, high mark) {box!a:.200}"
            raise Invalid(f"primal feasibility: {where} has the volume {show(volume, one)}")
        volumes[box] = volume
    need(not values, "primal feasibility: the witness has too many values", Invalid)
    for name, row in grid.given.items():
        g = level(row, one, volumes)
        if g < 0 or (g > 0 and name in grid.equations):
            raise Invalid(f"primal feasibility: {name} is missed by {show(abs(g))}")
    return one, volumes


def weighted_constant(grid: Grid, dual: dict[str, Fraction], terms: Terms) -> Fraction:
    """The constant of the sum of y*g, whose other coefficients must be those of the terms."""
    scale = short_denominator(list(dual.values())) * grid.unit
    rows = {name: grid.row(name) for name in dual}
    count = sum(corner_count(row[1]) for name, row in rows.items() if name not in grid.given)
    need(count <= grid.room, f"the weighted rows have more than {grid.room:,} corners")
    weighted = [(-c, box) for c, box in terms]
    for name, y in dual.items():
        need(y >= 0 or name in grid.equations, f"dual feasibility: {name} has y < 0", Invalid)
        weighted += [(y * c, box) for c, box in rows[name][1]]
    excess: Counter[Box] = Counter()
    for c, box in weighted:
        weight = int(scale * c)
        for n, point in corners(box):
            excess[point] += weight * n
    for point, n in excess.items():
        if n != 0:
            raise Invalid(f"dual feasibility: the point {point!a:.200} is off by {show(n, scale)}")
    return sum((y * rows[name][0] for name, y in dual.items()), Fraction(0))


def verify_bound(top: Any) -> str:
    status = dict(entries(top.get("claim"))).get("status")
    need(status in ("bounded", "feasible", "infeasible"), "bad status")
    ends = ["lower", "upper"] if status == "bounded" else []
    parts = ends or ["primal" if status == "feasible" else "dual"]
    _, _, claim, *_ = fields(top, "format", "version", "claim", *parts)
    d, k, target, conditions, *_ = fields(claim, "d", "k", "target", "given", "status", *ends)
    need(type(d) is int and 2 <= d <= MAX_BOUND_D, "d must be an integer from 2 to 1,000")
    need(type(k) is int and 1 <= k <= d, "k must be an integer from 1 to d")
    need(status == "infeasible" or (target is None) == (status == "feasible"), "bad status")
    target, given = [] if target is None else read_sum(target, d), []
    for condition in listed(conditions):
        left, relation, value = fields(condition, "terms", "relation", "value")
        need(relation in ("=", "<=", ">="), "a relation must be =, <= or >=")
        given.append((read_sum(left, d), relation, rational(value)))
    proofs = []
    for end in ends:
        primal, dual = fields(top[end], "primal", "dual")
        proofs.append(
            (end, rational(claim[end]), list(map(rational, listed(primal))), vector(dual))
        )
    primal, dual = list(map(rational, listed(top.get("primal", [])))), vector(top.get("dual", {}))

    grid, answer = Grid(d, k, target, given, top["version"]), str(status)
    if status == "feasible":
        check_witness(grid, primal)
    if status == "infeasible":
        constant = weighted_constant(grid, dual, [])
        need(constant < 0, f"contradiction: the sum of y*g is {show(constant)} >= 0", Invalid)
    for end, value, primal, dual in proofs:
        sign, (one, q) = 1 if end == "lower" else -1, check_witness(grid, primal)
        reached = level((Fraction(0), grid.target), one, q)
        need(reached == value, f"primal feasibility: the {end} end is {show(reached)}", Invalid)
        constant = weighted_constant(grid, dual, [(sign * c, box) for c, box in grid.target])
        proved = -sign * constant
        need(proved == value, f"dual feasibility: the {end} bound is {show(proved)}", Invalid)
        for name, y in dual.items():
            g = level(grid.row(name), one, q)
            need(y * g == 0, f"complementary slackness: {name} has g = {show(g)}", Invalid)
    if proofs:
        answer = f"{show(proofs[0][1])} <= {show_sum(target)} <= {show(proofs[1][1])}"
    stated = "".join(f"; given {show_sum(left)} {is_} {show(x)}" for left, is_, x in given)
    return f"d={d}, k={k}: {answer}{stated}"


# LP certificates

Ratio = Tuple[int, int]  # A numerator and a positive denominator. Reducing them would be slow.
Vector = Dict[str, Fraction]
EVIDENCE = {"optimal": ["primal", "dual"], "infeasible": ["dual"], "unbounded": ["primal", "ray"]}


def scaled(values: Vector, names: dict[str, Any], what: str) -> tuple[int, dict[str, int]]:
    """A common denominator, and the values that are not 0 times it."""
    for name in values:
        need(name in names, f"{what}: {name!a:.80} is not in the model", Invalid)
    m = common_denominator(values.values())
    return m, {name: x.numerator * (m // x.denominator) for name, x in values.items() if x}


def dot(terms: Vector, values: tuple[int, dict[str, int]]) -> Ratio:
    """The value of a linear form."""
    one, x = values
    by_denominator: Counter[int] = Counter()
    for name, c in terms.items():
        by_denominator[c.denominator] += c.numerator * x.get(name, 0)
    n, m = total([(n, m) for m, n in by_denominator.items() if n])
    return n, m * one


def excess(x: Ratio, bound: Fraction) -> int:
    """An integer with the sign of x - bound."""
    return x[0] * bound.denominator - bound.numerator * x[1]


def total(ratios: list[Ratio]) -> Ratio:
    """The sum, by halves, so that most steps have short denominators."""
    if len(ratios) < 2:
        return ratios[0] if ratios else (0, 1)
    (a, b), (c, d) = total(ratios[::2]), total(ratios[1::2])
    return (a + c, b) if b == d else (a * d + c * b, b * d)


def verify_lp(top: Any) -> str:
    status = dict(entries(top.get("claim"))).get("status")
    need(status in list(EVIDENCE), "bad status")
    status = str(status)
    _, _, claim, model, *_ = fields(top, "format", "version", "claim", "model", *EVIDENCE[status])
    _, *stated = fields(claim, "status", *(["value"] if status == "optimal" else []))
    keys = "sense", "constant", "objective", "variables", "rows"
    sense, constant, cost, variables, rows = fields(model, *keys)
    need(sense in ("min", "max"), "sense must be min or max")
    stated, constant, cost = list(map(rational, stated)), rational(constant), vector(cost)
    forms = []  # Each variable and each row: its kind, its name, its terms and its two bounds.
    for name, spec in entries(variables):
        forms.append(("variable", name, {name: Fraction(1)}, fields(spec, "lower", "upper")))
    for name, spec in entries(rows):
        terms, *sides = fields(spec, "terms", "lower", "upper")
        forms.append(("row", name, vector(terms), sides))
    for *_, sides in forms:
        sides[:] = [None if bound is None else rational(bound) for bound in sides]
    linear = [cost] + [terms for _, _, terms, _ in forms]
    need(all(name in variables for terms in linear for name in terms), "an undeclared variable")
    primal, dual, ray = (vector(top.get(key, {})) for key in ("primal", "dual", "ray"))
    x, y = scaled(primal, variables, "primal"), scaled(dual, rows, "dual")
    r = scaled(ray, variables, "ray")
    columns: dict[str, Vector] = {name: {} for name in variables}
    for kind, name, terms, _ in forms:
        for variable, c in terms.items() if kind == "row" and name in y[1] else ():
            columns[variable][name] = c
    for terms in (*linear, *columns.values()):
        common_denominator(terms.values())

    crossed = any(None not in sides and sides[0] > sides[1] for *_, sides in forms)
    if status == "infeasible" and crossed:
        return status
    s = -1 if sense == "max" and status != "infeasible" else 1
    products = []  # Each multiplier times the bound that it selects, times y's denominator.
    for kind, name, terms, (lower, upper) in forms:
        label, at = f"{kind} {name!a:.80}", dot(terms, x)
        if status != "infeasible":
            too_low = lower is not None and excess(at, lower) < 0
            if too_low or (upper is not None and excess(at, upper) > 0):
                raise Invalid(f"primal feasibility: {label} is {show(*at)}, out of bounds")
        if status == "unbounded":
            rate = dot(terms, r)[0]
            stops = (rate < 0 and lower is not None) or (rate > 0 and upper is not None)
            need(not stops, f"ray: {label} moves towards a bound", Invalid)
            continue
        m = y[1].get(name, 0), 1
        if kind == "variable":
            c = cost.get(name, Fraction(0)) if status == "optimal" else Fraction(0)
            n, below = dot(columns[name], (1, y[1]))
            m = c.numerator * y[0] * below - n * c.denominator, below * c.denominator
        if m[0] != 0:
            bound = lower if s * m[0] > 0 else upper
            need(bound is not None, f"dual feasibility: {label} lacks the selected bound", Invalid)
            loose = status == "optimal" and excess(at, bound) != 0
            need(not loose, f"complementary slackness: {label} is not at its bound", Invalid)
            if status == "infeasible":
                products.append((m[0] * bound.numerator, m[1] * bound.denominator))
    if status == "infeasible":
        need(total(products)[0] > 0, "contradiction: the weighted bounds give none", Invalid)
    if status == "unbounded":
        need(s * dot(cost, r)[0] < 0, "ray: the objective does not improve", Invalid)
    for value in stated:
        reached = constant + Fraction(*dot(cost, x))
        need(reached == value, f"primal feasibility: the objective is {show(reached)}", Invalid)
        return f"optimal, value {show(value)}"
    return status


# Files


def verify(data: bytes, name: str = "") -> str:
    """Return the claim that the file called `name` proves, or raise Invalid or Unreadable."""
    need(len(data) <= MAX_BYTES, "larger than 512 MiB")
    need(sum(data.count(c) for c in b",[{") <= MAX_VALUES, "more than 5,000,000 JSON values")
    try:  # Each value's type is tested later, which also excludes floats and extra nesting.
        top = json.loads(data.decode(json.detect_encoding(data)), object_pairs_hook=unique)
    except (ValueError, RecursionError) as error:
        raise Unreadable(f"bad JSON: {str(error)!a}") from None
    kind = top.get("format") if type(top) is dict else None
    need(kind in ("certifier/volume", "certifier/bound", "certifier/lp"), "wrong format")
    versions = (1, 2) if kind == "certifier/bound" else (1,)
    need(type(top.get("version")) is int and top["version"] in versions, "unknown version")
    if kind == "certifier/volume":
        return verify_volume(top, name)
    claim = verify_bound(top) if kind == "certifier/bound" else verify_lp(top)
    need(not re.fullmatch(FILE_NAME, name.lower()), "file name: it claims a volume", Invalid)
    return claim


def main(argv: list[str]) -> int:
    paths: list[str] = []
    count = {"valid": 0, "invalid": 0, "unreadable": 0}
    for arg in argv:
        errors: list[OSError] = []
        tree = os.walk(arg, onerror=errors.append) if os.path.isdir(arg) else ()
        found = [os.path.join(up, f) for up, _, fs in tree for f in fs if f[-5:].lower() == ".json"]
        paths += sorted(found + [e.filename for e in errors]) or [arg]
    for path in paths:  # A folder is in paths only if it yields no file or cannot be listed.
        try:
            need(not os.path.isdir(path), "a folder that cannot be listed or has no *.json")
            need(os.path.isfile(path), "missing, inaccessible or not a regular file")
            with open(path, "rb") as file:
                verdict, text = "valid", verify(file.read(MAX_BYTES + 1), os.path.basename(path))
        except Exception as error:
            verdict = "invalid" if isinstance(error, Invalid) else "unreadable"
            text = str(error) if isinstance(error, (Invalid, Unreadable)) else ascii(error)
        count[verdict] += 1
        print(f"{verdict} {path!a}: {text}")
    print(", ".join(f"{n} {v}" for v, n in count.items()) if paths else "usage: verify.py PATH...")
    return 1 if count["invalid"] else 2 if count["unreadable"] or not count["valid"] else 0


if __name__ == "__main__":
    try:
        code = main(sys.argv[1:])
        sys.stdout.flush()
    except BaseException as failure:  # Python's own exit code would be 1, which means invalid.
        try:
            os.write(2, f"verify.py failed, so nothing is decided: {failure!a}\n".encode())
        finally:
            os._exit(2)
    sys.exit(code)
