"""The rows of `make bench` for dense, ill-conditioned LPs, beside QSopt_ex.

Usage: python -m tests.bench.dense [delsarte:N,D | moments:STEPS,DEGREE]...

One family is Delsarte's bound on the size of a binary code of length n and distance d. The other
is a moment problem on the points i/steps. Each solver runs once on each model, as a whole process
that writes its answer.
"""

import shutil
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from tests.bench.models import LIMIT, ours, theirs, total
from tests.bench.timing import report
from tests.lp.codes import delsarte
from tests.lp.moments import moment_problem


class Family(NamedTuple):
    title: str
    model: Callable[[int, int], str]  # the text of the LP file
    sizes: list[tuple[int, int]]
    target: float  # the share of esolver's CPU time that `solve` should stay within


CODES = [
    *[(100, 6), (100, 20), (104, 12), (108, 30), (110, 10), (112, 24)],
    *[(116, 4), (120, 8), (120, 40), (125, 15), (128, 16), (130, 12)],
]
MOMENTS = [(200, 20), (500, 30), (500, 40), (300, 50), (1000, 40)]
FAMILIES = {
    "delsarte": Family("Delsarte's bound", delsarte, CODES, target=0.5),
    "moments": Family("the moment problem", moment_problem, MOMENTS, target=1),
}


def dense():
    for family in FAMILIES.values():
        pairs = [compare(family, size) for size in family.sizes]
        report(f"{family.title}, all sizes", total([run for run, _ in pairs]))
        if shutil.which("esolver"):
            report("  esolver", total([other for _, other in pairs]))


def compare(family, size):
    """Report on one model, and return our run and esolver's, which is None if it is missing."""
    work = f"{family.title} for {size}"
    with tempfile.TemporaryDirectory() as scratch:
        out = Path(scratch)
        file = out / "model.lp"
        file.write_text(family.model(*size))
        run = ours(file, out)
        other = theirs(file, out) if shutil.which("esolver") else None
    if other is None:
        report(work, run if run.answer else "no answer")
        return run, None
    right = run.answer is not None and other.answer in (None, run.answer)
    fast = run.cpu <= family.target * other.cpu
    report(work, run if right else "no answer, or another", right and fast)
    report("  esolver", other if other.answer else f"no answer in {LIMIT} s")
    return run, other


if __name__ == "__main__":
    for argument in sys.argv[1:]:
        name, numbers = argument.split(":")
        compare(FAMILIES[name], tuple(map(int, numbers.split(","))))
    if not sys.argv[1:]:
        dense()
