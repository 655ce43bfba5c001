"""The rows of `bound` in `make bench`. Alone: python -m tests.bench.bounds [WORDS OF A ROW]

Each figure is the CPU time of a whole process that proves and checks both ends. The baseline of a
box whose sides all differ is HiGHS in floats on the same short grid, through SciPy with its default
options. Of that process only the two solves are timed, and not the imports or building the LP.
"""

import os
import random
import subprocess
import sys
import time
from fractions import Fraction
from itertools import combinations, product
from typing import NamedTuple

from tests.bench.timing import CERTIFIER, ROOT, report

TIMES_FLOATS = 3  # the most that a row with a baseline may take


class Row(NamedTuple):
    """A question, and the most seconds that it may take. A `box` gets a baseline instead."""

    target: str
    k: int
    seconds: float | None = None
    given: tuple[str, ...] = ()
    box: tuple[tuple[Fraction, Fraction], ...] = ()


def uneven(d, k):
    box = tuple((Fraction(8 + l, 20), Fraction(30 + l, 40)) for l in range(d))
    return Row(f"V({'x'.join(f'[{low},{high}]' for low, high in box)})", k, box=box)


def events(n):
    """All n events occur, given each pair's probability under a mixture of the product and min."""
    p = [Fraction(n, 100) for n in random.Random(0).sample(range(30, 90), n)]

    def joint(chosen):
        return f"Q({','.join(str(p[i]) if i in chosen else '1' for i in range(n))})"

    given = [
        f"{joint((i, j))} = {(3 * p[i] * p[j] + min(p[i], p[j])) / 4}"
        for i, j in combinations(range(n), 2)
    ]
    return Row(joint(range(n)), n, 60, tuple(given))


def points(n):
    """A box under values of a Farlie-Gumbel-Morgenstern copula, with no coordinate repeated."""
    rng = random.Random(1)
    us, vs = ([Fraction(x, 1000) for x in rng.sample(range(1, 1000), n)] for _ in range(2))
    given = [
        f"Q({u},{v}) = {u * v * (1 + (1 - u) * (1 - v) / 2)}" for u, v in zip(us, vs, strict=True)
    ]
    return Row("V([1/3,2/3]x[1/7,5/7])", 2, 30, tuple(given))


ROWS = {
    "uneven box, d = 9, k = 3": uneven(9, 3),
    "uneven box, d = 10, k = 2": uneven(10, 2),
    "cube, d = 3, k = 2": Row("V([2/5,4/5]^3)", 2, 0.5),
    **{
        f"cube, d = 200, k = {k}": Row("V([1/2,9/10]^200)", k, 10)
        for k in (1, 2, 13, 50, 100, 150, 199, 200)
    },
    "two cubes, d = 16, k = 5": Row("V([1/2,9/10]^8x[2/5,19/20]^8)", 5, 10),
    "14 events in pairs, k = 14": events(14),
    "200 points, d = 2, k = 2": points(200),
    "formula: Nelsen's four cases": Row("Q(u,v)", 2, 3, ("Q(a,b) = t",)),
    "formula: any box, d = 3, k = 1": Row("V([a,b]x[c,d]x[e,f])", 1, 20),
    "formula: any box, d = 4, k = 1": Row("V([a,b]x[c,d]x[e,f]x[g,h])", 1),
    "formula: any cube, d = 60, k = 9": Row("V([a,b]^60)", 9, 30),
}


def baseline(row):
    """Print the CPU time of finding both ends in floats, and the ends."""
    import numpy as np
    from scipy.optimize import linprog
    from scipy.sparse import coo_matrix

    d, vertices = len(row.box), list(product((0, 1), repeat=len(row.box)))
    index = {vertex: j for j, vertex in enumerate(vertices)}

    def volume(top, free):
        """The face below a vertex. Where a free axis is at its lower end, the side starts at 0."""
        choices = [(1, 0) if l in free and top[l] else (top[l],) for l in range(d)]
        return {index[x]: (-1) ** (sum(top) - sum(x)) for x in product(*choices)}

    faces = {
        (top, tuple(l for l in free if top[l]))
        for top in vertices
        for free in combinations(range(d), row.k)
    }
    rows = [({j: -c for j, c in volume(*face).items()}, 0) for face in sorted(faces)]
    rows += [(volume(vertices[-1], [l]), high - low) for l, (low, high) in enumerate(row.box)]
    entries = [(c, i, j) for i, (terms, _) in enumerate(rows) for j, c in terms.items()]
    values, *places = zip(*entries, strict=True)
    matrix, limits = coo_matrix((values, places)), [float(limit) for _, limit in rows]
    corners = [[float(side[i]) for side, i in zip(row.box, x, strict=True)] for x in vertices]
    bounds = [(max(sum(u) - d + 1, 0), min(u)) for u in corners]
    cost = np.array([(-1) ** (d - sum(x)) for x in vertices])
    start = time.process_time()
    ends = [sign * linprog(sign * cost, matrix, limits, bounds=bounds).fun for sign in (1, -1)]
    print(time.process_time() - start, *ends)


def timed(command):
    """(CPU seconds, megabytes, output)."""
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
    with subprocess.Popen(command, cwd=ROOT, text=True, **pipes) as process:
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"failed: {command[:4]}")
    megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    return usage.ru_utime + usage.ru_stime, megabytes, output


def compare_with_floats(name, cpu, answer):
    *_, output = timed([sys.executable, "-m", __spec__.name, "--baseline", name])
    theirs, *ends = map(float, output.split())
    lower, _, upper = answer.partition(": ")[2].split(" <= ")
    for exact, rounded in zip((lower, upper), ends, strict=True):
        if abs(Fraction(exact) - Fraction(rounded)) > 1e-6:
            sys.exit(f"HiGHS finds {rounded}, and not {exact}")
    result = f"{theirs:.1f} s of CPU; ours takes {cpu / theirs:.1f} times that"
    report("  HiGHS in floats on the same grid", result, cpu <= TIMES_FLOATS * theirs)


def bounds(*words):
    for name, row in ROWS.items():
        if all(word in name for word in words):
            given = [word for condition in row.given for word in ("--given", condition)]
            cpu, megabytes, answer = timed(
                [*CERTIFIER, "bound", row.target, f"--k={row.k}", *given]
            )
            is_met = cpu <= row.seconds if row.seconds else None
            report(f"bound: {name}", f"{cpu:.2f} s of CPU, {megabytes:.0f} MB", is_met)
            if row.box:
                compare_with_floats(name, cpu, answer)


if __name__ == "__main__":
    if sys.argv[1:2] == ["--baseline"]:
        baseline(ROWS[sys.argv[2]])
    else:
        bounds(*sys.argv[1:])
