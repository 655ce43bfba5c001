"""The rows of `make bench` for dense, ill-conditioned LPs, beside QSopt_ex.

Usage: python -m tests.bench.dense [N,D]...

The models are Delsarte's bounds on the size of a binary code of length n and distance d. Each
solver runs once on each, as a whole process that writes its answer.
"""

import shutil
import sys
import tempfile
from pathlib import Path

from tests.bench.models import LIMIT, ours, theirs, total
from tests.bench.timing import report
from tests.lp.codes import delsarte

CODES = [
    *[(100, 6), (100, 20), (104, 12), (108, 30), (110, 10), (112, 24)],
    *[(116, 4), (120, 8), (120, 40), (125, 15), (128, 16), (130, 12)],
]


def dense(codes=CODES):
    mine, peer = [], []
    with tempfile.TemporaryDirectory() as scratch:
        out = Path(scratch)
        for n, d in codes:
            file = out / "delsarte.lp"
            file.write_text(delsarte(n, d))
            run, work = ours(file, out), f"Delsarte's bound for n = {n}, d = {d}"
            mine.append(run)
            if not shutil.which("esolver"):
                report(work, run if run.answer else "no answer")
                continue
            peer.append(other := theirs(file, out))
            right = run.answer is not None and other.answer in (None, run.answer)
            report(
                work, run if right else "no answer, or another", right and run.cpu <= other.cpu / 2
            )
            report("  esolver", other if other.answer else f"no answer in {LIMIT} s")
    report("Delsarte's bounds in all", total(mine))
    if peer:
        report("  esolver", total(peer))


if __name__ == "__main__":
    dense([tuple(map(int, pair.split(","))) for pair in sys.argv[1:]] or CODES)
