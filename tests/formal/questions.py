"""The part of `make formal` about bound and region certificates."""

import copy
import random
from fractions import Fraction
from pathlib import Path

import certifier
from certifier.bundle import question_claims
from certifier.bundle.question_cases import settled
from certifier.kernel.parse import parse_certificate
from tests.bundle.awkward_questions import AWKWARD
from tests.formal.audit import computes, coq, is_valid, require
from tests.kernel import test_bound, test_region
from tests.kernel.both import changed
from tests.support import DATA, encode

BOUNDS = sorted(path.stem for path in (DATA / "frozen").glob("bound*.json"))
REGIONS = sorted(path.stem for path in (DATA / "frozen").glob("region-*.json"))
CHANGES_OF_A_SAMPLE = 4
NOT_FOR_COQ = {
    "a case repeated",  # The format forbids it, but the claim stays true.
    # A case whose order has no grid cannot even be written.
    "an order that cannot occur",
    "an order without classes",
    "a case for an empty domain",
}


def samples():
    """The frozen certificates of each version and status, and questions with something unusual."""
    proofs = {
        f"{name}.json": certifier.check(DATA / "frozen" / f"{name}.json")
        for name in (*BOUNDS, *REGIONS)
    }
    proofs["cube30.json"] = certifier.bound("V([1/2,9/10]^30)", k=5)
    proofs["cube7.json"] = certifier.bound("V([a,b]^7)", k=2)
    proofs["box4.json"] = certifier.bound("V([1/4,3/4]x[1/3,1]x[1/2,9/10]x[2/5,4/5])", k=2)
    return proofs | {f"{name}.json": prove() for name, prove in AWKWARD.items()}


def examples(folder):
    """Ranges.v draws plain facts on quasi-copulas from theorems of the bundle."""
    text = Path(__file__).with_name("Ranges.v").read_text()
    coq(folder, "Ranges", text)
    return f"the theorems on ranges mean what they should in {text.count('Example ')} examples"


def places_of_numbers(part, path=()):
    """The path to each rational below this part of a document."""
    if isinstance(part, str):
        yield path
    elif isinstance(part, dict | list):
        for key, below in part.items() if isinstance(part, dict) else enumerate(part):
            yield from places_of_numbers(below, (*path, key))


def with_one_number_changed(name):
    """Copies in which an end, a form, a multiplier or a witness is a little off."""
    document, chance = changed(name, {}), random.Random(name)
    answer = {"lower", "upper", "where", "primal", "dual", "witnesses"}
    places = [path for path in places_of_numbers(document) if answer & set(path)]
    for *parents, last in chance.sample(places, min(CHANGES_OF_A_SAMPLE, len(places))):
        place = forged = copy.deepcopy(document)
        for key in parents:
            place = place[key]
        place[last] = str(Fraction(place[last]) + Fraction(chance.choice([-1, 1]), 1000))
        yield forged


def changed_documents():
    """The forgeries and the sound variants that the other checkers get, and random ones."""
    for module in (test_bound, test_region):
        for title, (name, changes, *_) in (module.FORGED | module.SOUND).items():
            if title not in NOT_FOR_COQ:
                yield module.sample(name, changes)
    for name in (*BOUNDS, *REGIONS):
        yield from with_one_number_changed(name)


def checking(claim):
    """The Coq term that runs the checker."""
    return f"check_cases {len(claim.question.letters)}\n{question_claims.data(claim)}"


def rows_of_a_higher_order():
    """A proof for k = 3 that claims k = 2. No name of a row can say that, but Coq's data can."""
    for name in ("bound-infeasible", "region-compatible"):
        claim = settled(parse_certificate(encode(changed(name, {}))))
        require(claim.question.k == 3, f"{name} is not about k = 3")
        yield claim._replace(question=claim.question._replace(k=2))


def forgeries(folder):
    """Coq must give the verdict of the other two checkers, whichever it is."""
    cases = [(checking(claim), False) for claim in rows_of_a_higher_order()]
    for document in changed_documents():
        try:
            term = checking(settled(parse_certificate(encode(document))))
        except certifier.InvalidCertificateError:  # it names no row, so it cannot even be written
            continue
        cases.append((term, is_valid(document)))
    lines = [computes(f"({term})", str(valid).lower()) for term, valid in cases]
    coq(
        folder, "ForgedQuestions", "\n".join([question_claims.IMPORTS, *lines, *false_statements()])
    )
    sound = sum(valid for _, valid in cases)
    forged = len(cases) - sound
    return f"Coq rejects {forged} forged bounds and regions, and accepts {sound} sound ones"


def false_statements():
    """A right certificate proves no statement but its own."""
    for name, right, wrong in [
        ("bound-range", "(3 / 20)", "(3 / 19)"),
        ("bound-range", "= 2 / 5", "<= 2 / 5"),
        ("bound-infeasible", "is_feasible 3 3", "is_feasible 3 2"),
        ("region-cube", "Free a b", "Free b a"),
        ("region-nelsen", "Q [u; v]", "Q [v; u]"),
    ]:
        claim = settled(parse_certificate(encode(changed(name, {}))))
        statement = question_claims.statement(claim)
        require(right in statement, f"the statement of {name} lacks {right}")
        tactics = question_claims.proof(claim).replace(". ", "; ")
        yield f"Goal {statement}. solve [{tactics}]. Abort."
        yield f"Goal {statement.replace(right, wrong)}. Fail solve [{tactics}]. Abort."


STEPS = (forgeries, examples)
