"""The rows of `bound` in `make bench`. Alone: python -m tests.bench.bounds [WORDS OF A ROW]

Each figure is a whole process that proves and checks both ends. The baseline is a process in which
HiGHS's simplex finds both ends in floats, on the plain grid LP: every k-face of every cell, and no
symmetry. It is stopped after ten times our CPU time. Ratios compare CPU times.
"""

import math
import os
import resource
import subprocess
import sys
import time
from fractions import Fraction
from itertools import combinations, product
from typing import NamedTuple

from tests.bench.timing import CERTIFIER, ROOT, report

PATIENCE = 10  # times our own CPU time


class Row(NamedTuple):
    box: list[tuple[Fraction, Fraction]]
    k: int | None
    points: tuple[tuple[Fraction, ...], ...] = ()  # at each, Q is the product of the coordinates
    seconds: float | None = None  # the most that it may take; without, half the baseline's time


def uneven(d):
    return [(Fraction(8 + l, 20), Fraction(30 + l, 40)) for l in range(d)]


def twentieths(*rows):
    return tuple(tuple(Fraction(n, 20) for n in row) for row in rows)


ROWS = {
    "uneven box, d = 6, k = 3": Row(uneven(6), 3),
    "uneven box, d = 7, k = 2": Row(uneven(7), 2),
    "uneven box, d = 8, k = 2": Row(uneven(8), 2, seconds=60),
    "box under 5 points, d = 4, k = 2": Row(
        list(twentieths((7, 13), (6, 16), (9, 15), (8, 18))),
        2,
        twentieths(
            (8, 13, 12, 6), (15, 18, 6, 12), (18, 9, 17, 14), (10, 12, 7, 19), (6, 7, 19, 9)
        ),
    ),
    "[1/2,9/10]^30, k = 5": Row([(Fraction(1, 2), Fraction(9, 10))] * 30, 5, seconds=5),
    "[2/5,4/5]^3, every k": Row([(Fraction(2, 5), Fraction(4, 5))] * 3, None, seconds=0.5),
}


def words_of(row):
    words = ["bound", f"V({'x'.join(f'[{low},{high}]' for low, high in row.box)})"]
    for point in row.points:
        words += ["--given", f"Q({','.join(map(str, point))}) = {math.prod(point)}"]
    return words + (["--k", str(row.k)] if row.k else [])


def baseline(row):
    """Print both ends in floats."""
    import highspy

    d = len(row.box)
    marks = [sorted({0, 1, *row.box[l], *(u[l] for u in row.points)}) for l in range(d)]
    index = {u: j for j, u in enumerate(product(*(range(1, len(axis)) for axis in marks)))}

    def volume(sides):
        corners = product(*([(high, 1), (low, -1)] if low else [(high, 1)] for low, high in sides))
        return {index[tuple(i for i, _ in c)]: math.prod(s for _, s in c) for c in corners}

    rows = [
        (volume([(i - 1 if l in free else 0, i) for l, i in enumerate(u)]), 0, math.inf)
        for u in index
        for free in combinations(range(d), row.k)
    ]
    margins = [[x if j == l else 1 for j in range(d)] for l in range(d) for x in marks[l][1:]]
    for u in (*margins, *row.points):
        value = float(math.prod(u))
        rows.append(
            (volume([(0, m.index(x)) for m, x in zip(marks, u, strict=True)]), value, value)
        )
    target = volume([tuple(map(m.index, side)) for m, side in zip(marks, row.box, strict=True)])
    for sign in (1, -1):
        highs = highspy.Highs()
        for option, value in {"output_flag": False, "threads": 1, "solver": "simplex"}.items():
            highs.setOptionValue(option, value)
        highs.addVars(len(index), [0] * len(index), [1] * len(index))
        highs.changeColsCost(len(target), list(target), [sign * c for c in target.values()])
        for terms, lower, upper in rows:
            highs.addRow(lower, upper, len(terms), list(terms), list(terms.values()))
        highs.run()
        print(sign * highs.getObjectiveValue())


def timed(command, cpu_limit=None):
    """(wall seconds, CPU seconds, megabytes, output). The output is None if it was stopped."""

    def cap():
        if cpu_limit:
            resource.setrlimit(resource.RLIMIT_CPU, (cpu_limit, cpu_limit))

    start = time.perf_counter()
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
    with subprocess.Popen(command, cwd=ROOT, text=True, preexec_fn=cap, **pipes) as process:
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    if status and not (cpu_limit and os.WIFSIGNALED(status)):
        sys.exit(f"failed: {command}")
    megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    cpu = usage.ru_utime + usage.ru_stime
    return time.perf_counter() - start, cpu, megabytes, None if status else output


def bounds(*words):
    for name, row in ROWS.items():
        if not all(word in name for word in words):
            continue
        wall, cpu, megabytes, answer = timed([*CERTIFIER, *words_of(row)])
        cost = f"{wall:.2f} s, {cpu:.2f} s of CPU, {megabytes:.0f} MB"
        if row.seconds:
            report(f"bound: {name}", cost, cpu <= row.seconds and megabytes <= 2000)
            continue
        report(f"bound: {name}", cost)
        command = [sys.executable, "-m", __spec__.name, "--baseline", name]
        _, theirs, _, floats = timed(command, math.ceil(PATIENCE * cpu))
        if floats:
            lower, _, upper = answer.partition(": ")[2].split(" <= ")
            for exact, rounded in zip((lower, upper), floats.split(), strict=True):
                if abs(Fraction(exact) - Fraction(rounded)) > 1e-6:
                    sys.exit(f"HiGHS finds {rounded}, and not {exact}")
        result = f"{'' if floats else 'over '}{theirs:.1f} s of CPU; {theirs / cpu:.1f} times"
        report("  HiGHS's simplex on the plain grid LP", result, theirs >= 2 * cpu)


if __name__ == "__main__":
    if sys.argv[1:2] == ["--baseline"]:
        baseline(ROWS[sys.argv[2]])
    else:
        bounds(*sys.argv[1:])
