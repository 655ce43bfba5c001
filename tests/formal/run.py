"""`make formal`: build a bundle as a referee would, and test what its proofs rest on.

Each kind of claim has a module. Its `samples()` go into the one bundle, and each of its `STEPS` is
then given the bundle's coq/ folder. The steps run side by side.
"""

import contextlib
import io
import os
import shutil
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import certifier
from certifier.cli import main as command
from tests.formal import programs, questions, volumes
from tests.formal.audit import COMPILER, Failure, audit, coq, escapes, require, run
from tests.support import ROOT

KINDS = (volumes, questions, programs)
JOBS = min(os.cpu_count() or 1, 4)  # each Coq takes about half a gigabyte
PLANTED = """\
Axiom assumed : False.
Lemma unfinished : False. Admitted.
Unset Guard Checking.
Fixpoint endless (n : nat) : False := endless n.
Unset Universe Checking.
Definition circular := let T := Type in T : T.
"""


def build(folder):
    """Bundle the samples of every kind, and run the referee's `make`."""
    inputs = folder.parent.parent / "samples"
    samples = {name: proof for kind in KINDS for name, proof in kind.samples().items()}
    for name, proof in samples.items():
        certifier.save(proof, inputs / name)
    with contextlib.redirect_stdout(io.StringIO()) as output:
        code = command(["bundle", str(inputs), "--out", str(folder.parent)])
    require(code == 0, output.getvalue())
    count = (folder / "Claims.v").read_text(encoding="utf-8").count("\nTheorem ")
    require(count == len(samples), f"Claims.v has {count} theorems, and not {len(samples)}")
    listed = {path.name for path in folder.rglob("*.v")}
    left_out = {path.name for path in (ROOT / "certificates" / "coq").rglob("*.v")} - listed
    require(not left_out, f"_CoqProject does not list {left_out}")
    warnings = run(folder, "make", f"-j{JOBS}", "everything").stderr.count("Warning:")
    return f"Coq proves the library and {count} certificates, with {warnings} warnings"


def planted_faults(folder):
    """The audit must find the faults that were planted for it."""
    planted = folder.parent.parent / "planted"
    planted.mkdir()
    coq(planted, "Planted", PLANTED)
    found = audit(planted)[1]
    expected = {f"Planted.{name}" for name in ("assumed", "unfinished", "endless", "circular")}
    require(found == expected, f"of the planted faults, the audit found {found}")
    return f"the audit finds the {len(found)} planted faults"


def assumptions(folder):
    count, assumed = audit(folder)
    faults = [*sorted(assumed), *escapes(folder)]
    require(not faults, f"assumed without proof: {', '.join(faults)}")
    return f"all {count} constants rest on the two axioms of Coq's reals at most"


def holds(step, folder):
    """Run one step, and say how it went."""
    start = time.monotonic()
    try:
        result = step(folder)
    except Failure as failure:
        print(f"FAILED {step.__name__}: {failure}", file=sys.stderr)
        return False
    print(f"ok {result} ({time.monotonic() - start:.0f} s)", flush=True)
    return True


def main():
    if not shutil.which(COMPILER[0]):
        print("make formal needs Coq 8.16 or later: no coqc or rocq was found.", file=sys.stderr)
        return 2
    print(run(ROOT, *COMPILER, "--version").stdout.splitlines()[0], flush=True)
    steps = [*(step for kind in KINDS for step in kind.STEPS), planted_faults]
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(JOBS) as pool:
        folder = Path(scratch, "bundle", "coq")
        if not holds(build, folder):
            return 1
        results = list(pool.map(lambda step: holds(step, folder), steps))
        # The audit comes last, as it also covers the files that the other steps compiled.
        return 0 if all(results) and holds(assumptions, folder) else 1


if __name__ == "__main__":
    sys.exit(main())
