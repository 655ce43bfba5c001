"""The definition of a k-increasing quasi-copula on a whole grid, without symmetry or shortcuts.

It uses nothing from the package. A question is the claim of a certificate. A form has its
coefficients under the points, which are tuples of Fractions, and its constant under 1.
"""

import math
import random
from collections import Counter
from fractions import Fraction
from itertools import combinations, pairwise, product


def boxes(claim):
    sums = [claim["target"] or [], *(condition["terms"] for condition in claim["given"])]
    return [sides(term) for terms in sums for term in terms]


def sides(term):
    return [tuple(map(Fraction, side)) for side in term["box"]]


def marks(claim):
    ends = [{x for box in boxes(claim) for x in box[l]} for l in range(claim["d"])]
    return [sorted({Fraction(0), Fraction(1), *axis}) for axis in ends]


def volume(box):
    """A side is a pair of ends, or one coordinate that stays fixed."""
    form = Counter()
    choices = [[(s[1], 1), (s[0], -1)] if isinstance(s, tuple) else [(s, 1)] for s in box]
    for corner in product(*choices):
        form[tuple(x for x, _ in corner)] += math.prod(sign for _, sign in corner)
    return form


def combined(*parts):
    """The sum of weight * form."""
    total = Counter()
    for weight, form in parts:
        for key, c in form.items():
            total[key] += weight * c
    return total


def sum_of(terms):
    return combined(*((Fraction(term["coefficient"]), volume(sides(term))) for term in terms))


def at(form, q):
    return sum(c * (1 if key == 1 else q[key]) for key, c in form.items())


def rows(claim):
    """Every (form, relation to 0) of the definition, and then of the conditions."""
    d, axes = claim["d"], marks(claim)
    for u in product(*axes):
        if 0 in u or sum(x < 1 for x in u) <= 1:
            yield {u: 1, 1: -min(u)}, "="
    for order in sorted({1, claim["k"]}):
        for free in combinations(range(d), order):
            for box in product(*(pairwise(axes[l]) if l in free else axes[l] for l in range(d))):
                yield volume(box), ">="
                if order == 1:
                    low, high = box[free[0]]
                    yield combined((1, volume(box)), (low - high, {1: 1})), "<="
    for condition in claim["given"]:
        constant = -Fraction(condition["value"]), {1: 1}
        yield combined((1, sum_of(condition["terms"])), constant), condition["relation"]


def holds(level, relation):
    return {"=": level == 0, "<=": level <= 0, ">=": level >= 0}[relation]


def classes(claim):
    """The lists of interchangeable axes."""
    found = {}
    for l in range(claim["d"]):
        found.setdefault(tuple(box[l] for box in boxes(claim)), []).append(l)
    return list(found.values())


def symmetric_key(u, groups):
    return tuple(x for axes in groups for x in sorted(u[l] for l in axes))


def unfolded(claim, primal):
    """A witness's value at each point of the whole grid, or None if its length is wrong."""
    groups, points = classes(claim), list(product(*marks(claim)))
    keys = sorted({symmetric_key(u, groups) for u in points if 0 not in u})
    if len(keys) != len(primal):
        return None
    values = dict(zip(keys, map(Fraction, primal), strict=True))
    return {u: 0 if 0 in u else values[symmetric_key(u, groups)] for u in points}


def is_witness(claim, primal):
    q = unfolded(claim, primal)
    return bool(q) and all(holds(at(form, q), relation) for form, relation in rows(claim))


def random_question(seed):
    """(target, conditions, k) as text. Axes are often alike, and conditions sometimes conflict."""
    rng = random.Random(seed)
    d = rng.choice([2, 2, 3, 3, 4] if seed % 4 == 0 else [2, 3])
    kinds = [rng.randrange(d) for _ in range(d)]
    inner = {2: 4, 3: 2, 4: 1}[d]
    ends = [[0, 1, *(Fraction(n, 12) for n in rng.sample(range(1, 12), inner))] for _ in range(d)]

    def term():
        """Its text, and its value for the product copula."""
        is_point = rng.random() < 0.5
        chosen = [
            (0, rng.choice(axis[1:])) if is_point else sorted(rng.sample(axis, 2)) for axis in ends
        ]
        box = [chosen[kind] for kind in kinds]
        c = rng.choice([1, 1, 2, Fraction(1, 3)])
        text = f"{c}*V({'x'.join(f'[{low},{high}]' for low, high in box)})"
        return text, c * math.prod(high - low for low, high in box)

    def total():
        (first, x), (second, y) = term(), term()
        return (first, x) if rng.random() < 0.6 else (f"{first} - {second}", x - y)

    given = []
    for _ in range(rng.choice([0, 1, 2, 3])):
        text, value = total()
        value += rng.choice([0, 0, 1, -1, 2]) * Fraction(1, 16)
        given.append(f"{text} {rng.choice(['=', '<=', '>='])} {value}")
    return None if given and rng.random() < 0.2 else total()[0], given, rng.randint(1, d)
