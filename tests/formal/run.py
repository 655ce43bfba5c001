"""`make formal`: build a bundle as a referee would, and test what its proofs rest on."""

import contextlib
import io
import shutil
import sys
import tempfile
import time
from pathlib import Path

import certifier
from certifier.bundle import volume_claims
from certifier.cli import main as command
from certifier.kernel.parse import parse_volume
from tests.formal.audit import COMPILER, Failure, audit, coq, escapes, run
from tests.kernel.mutations import mutations, with_point
from tests.support import ROOT, committed, encode, published, second_checker, shift

OTHER_CLASSES = [(2, 2), (4, 3), (7, 2), (8, 3), (9, 9), (15, 4)]
LARGE = [("MNV", 100, 50), ("MPV", 60, 1)]
PLANTED = """\
Axiom assumed : False.
Lemma unfinished : False. Admitted.
Unset Guard Checking.
Fixpoint endless (n : nat) : False := endless n.
Unset Universe Checking.
Definition circular := let T := Type in T : T.
"""


def require(condition, message):
    if not condition:
        raise Failure(message)


def computes(expression, result):
    """A command that fails unless the expression evaluates to the result."""
    return f"Check @eq_refl _ {result} <: {expression} = {result}."


def build(folder):
    """Bundle the committed certificates and some others, and run the referee's `make`."""
    proofs = [certifier.prove(*claim) for claim in LARGE] + [
        certifier.prove(quantity, d, k, family=family)
        for family in ("ultramodular", "aggregation")
        for quantity in ("MNV", "MPV")
        for d, k in OTHER_CLASSES
    ]
    more = folder.parent.parent / "more"
    for number, proof in enumerate(proofs):
        certifier.save(proof, more / f"{number}.json")
    with contextlib.redirect_stdout(io.StringIO()) as output:
        code = command(["bundle", f"{ROOT}/certificates", str(more), "--out", str(folder.parent)])
    require(code == 0, output.getvalue())
    text = (folder / "Claims.v").read_text()
    for (quantity, d, k), value in published().items():
        real = str(value).replace("/", " / ")
        line = f"Theorem {quantity.lower()}_d{d}_k{k} : is_{quantity} {d} {k} ({real}).\n"
        require(line in text, f"Claims.v lacks {line}")
    count = text.count("\nTheorem ")
    require(count == len(published()) + len(proofs), f"Claims.v has {count} theorems")
    listed = {path.name for path in folder.rglob("*.v")}
    left_out = {path.name for path in (ROOT / "certificates" / "coq").rglob("*.v")} - listed
    require(not left_out, f"_CoqProject does not list {left_out}")
    warnings = run(folder, "make").stderr.count("Warning:")
    return f"Coq proves the library and {count} certificates, with {warnings} warnings"


def tables(folder):
    """Evaluate.v proves that its functions are the closed forms of Theorems.v."""
    lines = [Path(__file__).with_name("Evaluate.v").read_text()]
    for (quantity, d, k), value in published().items():
        forms = [f"first_order {d}"] if k == 1 else [f"by_gamma {d} {k}", f"by_binomials {d} {k}"]
        for form in forms:
            fraction = f"({value.numerator} # {value.denominator})%Q"
            lines.append(computes(f"Qred ({quantity.lower()}_{form})", fraction))
    coq(folder, "Evaluate", "\n".join(lines))
    return f"the closed forms evaluate to the {len(published())} published values"


def examples(folder):
    """Examples.v draws known results from the theorems on extremal boxes and on grids."""
    text = Path(__file__).with_name("Examples.v").read_text()
    coq(folder, "Examples", text)
    return f"Theorems E and F give the known answer in {text.count('Example ')} examples"


def single_faults():
    """Forgeries that random changes seldom make: each fails one check only."""
    yield with_point(committed("MNV", 3, 3), 1, 1, [1] * 4)  # a = b
    yield with_point(committed("MNV", 3, 3), 0, "1/2", [0] * 4)  # b < 1
    concave = with_point(committed("MNV", 3, 3), "1/2", 1, ["1/4", "1/4", "1/2", 1])
    concave["claim"]["class"] = "ultramodular"
    yield concave
    negative = committed("MNV", 4, 3)
    shift(negative["dual"], "-1/9", plus=["nonneg[1]"], minus=["nonneg[0]", "increasing[1,1]"])
    yield negative
    misprint = committed("MNV", 4, 3)
    misprint["primal"]["a"] = "2/3"
    yield misprint


def is_valid(document):
    """The verdict of the kernel and of verify.py."""
    verdicts = set()
    for check in (certifier.check, second_checker.verify):
        try:
            verdicts.add(bool(check(encode(document))))
        except (certifier.InvalidCertificateError, second_checker.Invalid):
            verdicts.add(False)
    require(len(verdicts) == 1, f"the kernel and verify.py disagree on {document}")
    return verdicts.pop()


def forgeries(folder):
    """Coq must give the verdict of the other two checkers, whichever it is."""
    cases = [(parse_volume(case), is_valid(case)) for case in (*mutations(), *single_faults())]
    lines = [
        computes(f"check {volume_claims.term(certificate)}", str(valid).lower())
        for certificate, valid in cases
    ]
    honest = parse_volume(committed("MNV", 4, 3))
    wrong = honest._replace(value=honest.value * 2)
    for stated, given in ((wrong, wrong), (wrong, honest)):
        lines.append(f"Goal {volume_claims.statement(stated)}.")
        lines.append(f"Fail by_certificate {volume_claims.term(given)}. Abort.")
    coq(folder, "Forgeries", volume_claims.IMPORTS + "\n".join(lines))
    forged = sum(not valid for _, valid in cases)
    return f"Coq rejects {forged} forged certificates, and accepts {len(cases) - forged} sound ones"


def assumptions(folder):
    """The audit must first find the faults that were planted for it."""
    planted = folder.parent.parent / "planted"
    planted.mkdir()
    coq(planted, "Planted", PLANTED)
    found = audit(planted)[1]
    expected = {f"Planted.{name}" for name in ("assumed", "unfinished", "endless", "circular")}
    require(found == expected, f"of the planted faults, the audit found {found}")
    count, assumed = audit(folder)
    faults = [*sorted(assumed), *escapes(folder)]
    require(not faults, f"assumed without proof: {', '.join(faults)}")
    return f"all {count} constants rest on the two axioms of Coq's reals at most"


def main():
    if not shutil.which(COMPILER[0]):
        print("make formal needs Coq 8.16 or later: no coqc or rocq was found.", file=sys.stderr)
        return 2
    print(run(ROOT, *COMPILER, "--version").stdout.splitlines()[0], flush=True)
    with tempfile.TemporaryDirectory() as scratch:
        for step in (build, tables, examples, forgeries, assumptions):
            start = time.monotonic()
            try:
                result = step(Path(scratch, "bundle", "coq"))
            except Failure as failure:
                print(f"FAILED {step.__name__}: {failure}", file=sys.stderr)
                return 1
            print(f"ok {result} ({time.monotonic() - start:.0f} s)", flush=True)
    return 0


if __name__ == "__main__":
    sys.exit(main())
