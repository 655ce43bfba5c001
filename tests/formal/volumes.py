"""The part of `make formal` about extreme volumes, and the theorems for all d."""

from pathlib import Path

import certifier
from certifier.bundle import volume_claims
from certifier.kernel.parse import parse_volume
from tests.formal.audit import computes, coq, is_valid, require
from tests.kernel.mutations import mutations, with_point
from tests.support import ROOT, committed, published, shift

OTHER_CLASSES = [(2, 2), (4, 3), (7, 2), (8, 3), (9, 9), (15, 4)]
LARGE = [("MNV", 100, 50), ("MPV", 60, 1)]


def samples():
    """The committed certificates, two large ones, and some of each other class."""
    paths = (ROOT / "certificates").glob("*.json")
    more = [certifier.prove(*claim) for claim in LARGE] + [
        certifier.prove(quantity, d, k, family=family)
        for family in ("ultramodular", "aggregation")
        for quantity in ("MNV", "MPV")
        for d, k in OTHER_CLASSES
    ]
    proofs = {path.name: certifier.check(path) for path in paths}
    return proofs | {f"volume{number}.json": proof for number, proof in enumerate(more)}


def statements(folder):
    text = (folder / "Claims.v").read_text(encoding="utf-8")
    for (quantity, d, k), value in published().items():
        real = str(value).replace("/", " / ")
        line = f"Theorem {quantity.lower()}_d{d}_k{k} : is_{quantity} {d} {k} ({real}).\n"
        require(line in text, f"Claims.v lacks {line}")
    return f"Claims.v states the {len(published())} published values"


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
    return f"Theorems E, F and G give the known answer in {text.count('Example ')} examples"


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
    sound = len(cases) - forged
    return f"Coq rejects {forged} forged volume certificates, and accepts {sound} sound ones"


STEPS = (tables, examples, forgeries, statements)
