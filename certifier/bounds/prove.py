"""From a question in numbers to its proof."""

from ..kernel.grid import grid_of
from ..kernel.proof import BoundProof
from ..kernel.question import BoundCertificate, Evidence, Question
from ..lp.clock import Clock
from ..lp.exact.factor import dot
from ..store import certify_bound
from .program import GridProgram
from .search import least
from .unknowns import unknowns_for


def prove_question(question: Question, clock: Clock) -> BoundProof:
    """The verified answer."""
    certificate = _answer(question, GridProgram(unknowns_for(grid_of(question)), clock), clock)
    clock.stage = "checking the certificate"
    clock.tick()
    return certify_bound(certificate)


def _answer(question: Question, program: GridProgram, clock: Clock) -> BoundCertificate:
    ends, evidence = {}, {}
    for end, sign in (("lower", 1), ("upper", -1)):
        status, x, y, _ = least(program, sign, clock)
        if status == "infeasible":
            contradiction = Evidence((), program.named_multipliers({}, y))
            return BoundCertificate(question, status, {}, {status: contradiction})
        witness = tuple(program.unknowns.values(x))
        if not question.target:
            return BoundCertificate(question, "feasible", {}, {"feasible": Evidence(witness, {})})
        cost = {j: sign * c for j, c in program.target.items()}
        ends[end] = dot(program.target, x)
        dual = program.short_proof(sign, ends[end]) or program.named_multipliers(cost, y)
        evidence[end] = Evidence(witness, dual)
    return BoundCertificate(question, "bounded", ends, evidence)
