"""The part of `make formal` about LP certificates."""

import random
from fractions import Fraction
from pathlib import Path

import certifier
from certifier.bundle import lp_claims
from certifier.kernel.parse import parse_certificate
from tests.formal.audit import coq, is_valid, require
from tests.kernel.both import changed
from tests.kernel.lp_mutations import STATUSES, mutations
from tests.kernel.test_linear import FORGED, SOUND
from tests.lp.random_models import AWKWARD_NAMES, model_with_names, random_model
from tests.support import DATA, encode

RANDOM_MODELS = 40


def samples():
    """Every status, under awkward names of rows, variables and files."""
    proofs = {
        f"{name}.json": certifier.check(DATA / "frozen" / f"{name}.json") for name in STATUSES
    }
    proofs["1 (*é*).json"] = certifier.solve(model_with_names(AWKWARD_NAMES))
    proofs["a-b.json"], proofs["a_b.json"] = proofs["optimal.json"], proofs["unbounded.json"]
    for seed in range(RANDOM_MODELS):
        proofs[f"random{seed}.json"] = certifier.solve(random_model(random.Random(seed)))
    return proofs


def examples(folder):
    """Programs.v draws plain facts on real numbers from three theorems of the bundle."""
    text = Path(__file__).with_name("Programs.v").read_text()
    coq(folder, "Programs", text)
    return f"the theorems on LPs mean what they should in {text.count('Example ')} examples"


def has_known_names(certificate):
    """Coq gets a vector as a list, so an entry under an unknown name cannot even be written."""
    model = certificate.model
    variables = {*certificate.primal, *certificate.ray}
    return variables <= set(model.variables) and set(certificate.dual) <= set(model.rows)


def false_values():
    """An optimum that is off by less than any float could show, in both directions."""
    for error in (Fraction(1, 10**40), Fraction(-1, 10**40)):
        yield changed("optimal", {"claim.value": str(Fraction(35, 3) + error)})


def forgeries(folder):
    """Coq must give the verdict of the other two checkers, whichever it is."""
    documents = [changed(status, changes) for status, changes, *_ in (*FORGED, *SOUND)]
    documents += [*false_values(), *(case for status in STATUSES for case in mutations(status))]
    lines, verdicts = [lp_claims.IMPORTS], []
    for document in documents:
        certificate = parse_certificate(encode(document))
        if has_known_names(certificate):
            verdicts.append(is_valid(document))
            lines += [
                f"Goal {lp_claims.statement(certificate)}.",
                f"{lp_claims.reduction(certificate)}. vm_compute.",
                f"match goal with |- {str(verdicts[-1]).lower()} = true => idtac end. Abort.",
            ]
    coq(folder, "ForgedPrograms", "\n".join(lines))
    sound, forged = verdicts.count(True), verdicts.count(False)
    require(sound and forged, "the changed LP certificates all have one verdict")
    return f"Coq rejects {forged} forged LP certificates, and accepts {sound} sound ones"


STEPS = (forgeries, examples)
