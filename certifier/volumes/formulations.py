"""The paper's chain of LPs, and a volume proof restated for each of them."""

from collections import Counter
from itertools import chain

from ..bounds.restate import restate_bound
from ..kernel.certificate import SIGMA, LinearProgram, LPCertificate, Problem, VolumeCertificate
from ..kernel.errors import CertifierError, InputError, InvalidCertificateError, quote
from ..kernel.proof import BoundProof, LPProof, Proof, RegionProof, VolumeProof
from ..lp.formats.portable import STYLES, portable
from ..lp.model import difference
from ..lp.solve import solve_program
from ..store import certify_lp
from .general import general_program
from .reduced import dual_program, reduced_program
from .symmetric import symmetric_program

_PROGRAMS = {
    "general": lambda problem: general_program(problem)[0],
    "symmetric": symmetric_program,
    "reduced": reduced_program,
    "dual": dual_program,
}


def paper_program(problem: Problem, formulation: str) -> LinearProgram:
    """The LP of this name."""
    if formulation not in _PROGRAMS:
        raise InputError(
            f"the formulation must be one of {', '.join(_PROGRAMS)}, not {quote(formulation)}"
        )
    return _PROGRAMS[formulation](problem)


def restate(proof: VolumeProof, formulation: str) -> LPProof:
    """A proof of the same value for an explicit LP, which the kernel has checked as such."""
    certificate = proof.certificate
    if formulation == "general":
        return certify_lp(_on_all_vertices(certificate))
    program = paper_program(certificate.problem, formulation)
    if formulation == "symmetric":
        point = dict(
            zip(program.variables, (certificate.a, certificate.b, *certificate.q), strict=True)
        )
        sign = -SIGMA[certificate.problem.quantity]
        dual = {row: sign * y for row, y in certificate.dual.items()}
        return certify_lp(LPCertificate(program, "optimal", certificate.value, point, dual, {}))
    solved = solve_program(program)
    if solved.certificate.value != certificate.value:
        raise CertifierError(f"the {formulation} LP is {solved}, but {proof}")
    return solved


def _on_all_vertices(certificate: VolumeCertificate) -> LPCertificate:
    """Repeat the point over the vertices, and spread each multiplier evenly over its orbit."""
    problem, value, a, b, q, multipliers = certificate
    program, orbits = general_program(problem)
    corners = {"a": a, "b": b}
    point = {x: q[x.count("1")] if x[0] == "q" else corners[x[0]] for x in program.variables}
    sizes, sign = Counter(orbits.values()), -SIGMA[problem.quantity]
    dual = {
        row: sign * multipliers[orbit] / sizes[orbit]
        for row, orbit in orbits.items()
        if orbit in multipliers
    }
    return LPCertificate(program, "optimal", value, point, dual, {})


def require_model(model: LinearProgram, proof: Proof) -> None:
    """Raise unless the proof is about this model, as it stands or as `export` writes it."""
    if isinstance(proof, LPProof):
        own = [proof.certificate.model]
    elif isinstance(proof, BoundProof):
        own = [restate_bound(proof, name).certificate.model for name in proof.certificate.evidence]
    elif isinstance(proof, RegionProof):
        raise InvalidCertificateError("it is about a question with letters, and no one model")
    else:
        own = [symmetric_program(proof.certificate.problem)]
    written = (portable(program, style) for program in own for style in STYLES)
    if all(difference(program, model) for program in chain(own, written)):
        part = difference(own[0], model)
        raise InvalidCertificateError(f"it is about another model: they differ in {part}")
