"""Coq's time for theorems on bounds and regions, beside the estimate that limits them.

Run it as `python -m tests.bench.coq`, or with words after that to choose the questions by name.
"""

import math
import random
import resource
import sys
import tempfile
from fractions import Fraction
from itertools import combinations
from pathlib import Path

import certifier
from certifier.bundle import question_claims, question_cost
from certifier.bundle.question_cases import settled
from certifier.bundle.sources import checkers
from tests.formal.audit import coq, run

STEPS_A_SECOND = 10**7


def general_box(d, unit=None):
    """A box whose sides all differ. Its ends are multiples of 1/unit."""
    unit = unit or 3 * d + 1
    ends = [
        ((d + i) * unit // (3 * d + 1), (2 * d + i + 1) * unit // (3 * d + 1)) for i in range(d)
    ]
    return f"V({'x'.join(f'[{low}/{unit},{high}/{unit}]' for low, high in ends)})"


def product_at(points):
    return [f"Q({','.join(map(str, point))}) = {math.prod(point)}" for point in points]


def scattered(count, d):
    chance = random.Random(1)
    axes = [[Fraction(n, 1000) for n in chance.sample(range(1, 1000), count)] for _ in range(d)]
    return product_at(zip(*axes, strict=True))


def matrix(n):
    marks = [Fraction(i, n + 1) for i in range(1, n + 1)]
    return product_at((u, v) for u in marks for v in marks)


def pairs_of_events(n):
    pairs = combinations(range(n), 2)
    return product_at([Fraction(1, 2) if l in pair else 1 for l in range(n)] for pair in pairs)


QUESTIONS = {
    "box, d = 4": (general_box(4), 2, []),
    "box, d = 8": (general_box(8), 3, []),
    "box, d = 10": (general_box(10), 2, []),
    "box, d = 7, 100 digits": (general_box(7, 10**100 + 7), 2, []),
    "cube, d = 30": ("V([1/2,9/10]^30)", 5, []),
    "cube, d = 100": ("V([1/2,99/100]^100)", 50, []),
    "cube, d = 200": ("V([1/2,999/1000]^200)", 10, []),
    "one point, d = 200": (f"Q({','.join(f'{9000 + 4 * l}/10000' for l in range(200))})", 2, []),
    "40 points": ("Q(1/3,2/3)", 2, scattered(40, 2)),
    "75 points": ("Q(1/3,2/3)", 2, scattered(75, 2)),
    "matrix of 42 by 42": ("Q(1/3,2/3)", 2, matrix(42)),
    "9 events": (f"Q({','.join(['1/2'] * 9)})", 9, pairs_of_events(9)),
    "formula, cube, d = 7": ("V([a,b]^7)", 2, []),
    "formula, cube, d = 60": ("V([a,b]^60)", 9, []),
    "formula, box, d = 3": ("V([a,b]x[c,d]x[e,f])", 1, []),
    "formula, Nelsen": ("Q(u,v)", 2, ["Q(a,b) = t"]),
    "formula, two values given": ("Q(u,v)", 2, ["Q(a,b) = t", "Q(c,d) = s"]),
}


def timed(action):
    """The CPU time of the programs that the action runs."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    action()
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def measure(folder, target, k, given):
    certificate = certifier.bound(target, k=k, given=given).certificate
    theorem = question_claims.theorem("measured", certificate)
    if theorem is None:
        return "above the limits"
    steps = question_cost.estimate(settled(certificate), question_claims.MAX_STEPS)
    steps += question_claims.STEPS_PER_BYTE * len(theorem.text)
    seconds = timed(lambda: coq(folder, "Measured", theorem.imports + theorem.text))
    return f"{seconds:.1f} s, estimated {steps / STEPS_A_SECOND:.1f} s, {len(theorem.text):,} bytes"


def main(words):
    with tempfile.TemporaryDirectory() as scratch:
        for name, data in checkers().items():
            Path(scratch, name).parent.mkdir(parents=True, exist_ok=True)
            Path(scratch, name).write_bytes(data)
        folder = Path(scratch, "coq")
        print(f"the theory: {timed(lambda: run(folder, 'make', 'bounds/Answers.v')):.1f} s")
        for name, (target, k, given) in QUESTIONS.items():
            if not words or any(word in name for word in words):
                print(f"{name}, k = {k}: {measure(folder, target, k, given)}", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
