"""`make bench`: whole processes, side by side in one run. Usage: run.py [FOLDER_OF_MPS_FILES]

Each time is the best of three runs, or of one where that takes over five seconds. The rows that
are compared with a floor take turns with it, on one core, and are the best of more runs.
"""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from tests.bench.bounds import bounds
from tests.bench.dense import dense
from tests.bench.models import models
from tests.bench.overhead import overhead
from tests.bench.timing import CERTIFIER, ROOT, measure, once, report, run


def prove(d, k, out):
    cost = run(f"prove --quantity mnv --d {d} --k {k} --out", out)
    return cost, out / f"mnv-d{d}-k{k}.json"


def volumes(out):
    report("prove d = 2..15", cost := run("prove --d 2..15"), cost.seconds < 1)
    worst = max(prove(1000, k, out)[0] for k in (1, 2, 250, 500, 999, 1000))
    report("prove at d = 1,000, the slowest of six k", worst, worst.seconds < 1)
    ours, file = prove(100, 10, out)
    report("prove MNV(100,10)", ours)
    if shutil.which("esolver"):
        run("export --format lp --out", out / "symmetric.lp", file)
        theirs = measure("esolver", "-L", out / "symmetric.lp")
        ratio = theirs.seconds / ours.seconds
        report("  esolver on its symmetric LP", f"{theirs}; {ratio:.0f} times", ratio >= 25)
    for k in (1, 2, 5000, 9999):
        cost, _ = prove(10_000, k, out)
        report(f"prove (10000,{k})", cost, cost.seconds < 10 and cost.megabytes < 1000)
    for d in (5000, 20_000):
        cost, file = prove(d, 100, out)
        size = file.stat().st_size / 2**20
        report(f"prove ({d},100)", f"{cost}; {size:.0f} MB written")
        report("  check it", run("check", file))


def batches(out):
    one, two = (run(f"prove --d 2..100 --jobs {n} --out", out / f"all{n}") for n in (1, 2))
    ratio = one.seconds / two.seconds
    report("all 10,098 claims for d <= 100, one core", one)
    report("  two cores", f"{two}; {ratio:.2f} times as fast", two.seconds < 15 and ratio >= 1.6)


def audits(out):
    table = subprocess.check_output(
        [*CERTIFIER, *"table --d 2..15 --quantity mnv --format latex".split()]
    )
    report("audit the paper's 238 figures (CSV)", run("audit", ROOT / "tests/data/published.csv"))
    for copies in (10, 100):
        (out / "tables.tex").write_bytes(table * copies)
        report(f"audit {119 * copies:,} LaTeX cells", run("audit", out / "tables.tex"))
    if shutil.which("pdflatex"):
        from tests.documents.papers import PROSE, Paper

        paper = Paper(10)
        paper.source = paper.source.replace(
            r"\end{document}", rf"{PROSE * 25}\newpage " * 24 + r"\end{document}"
        )
        cost = run("audit", paper.typeset(out / "paper"), codes=(1,))
        report("audit a PDF of 25 pages", cost, cost.seconds < 3)


if __name__ == "__main__":
    once(sys.executable, "-m", "compileall", ROOT / "certifier")  # as pip does with a wheel
    os.environ.pop("PYTHONUNBUFFERED", None)
    for tool in ("esolver", "pdflatex"):
        if not shutil.which(tool):
            print(f"{tool} is not installed, so its rows are left out.")
    with tempfile.TemporaryDirectory() as scratch:
        for part in (overhead, volumes, batches, audits):
            part(Path(scratch))
    bounds()
    dense()
    for folder in sys.argv[1:]:
        models(folder)
    if not sys.argv[1:]:
        print("For the rows of `solve` on Netlib, run: make bench NETLIB=folder/of/mps/files")
