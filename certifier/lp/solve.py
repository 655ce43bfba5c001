"""From a model to a certificate: float hint, exact simplex, kernel."""

from collections.abc import Iterable

from ..kernel.certificate import LinearProgram, LPCertificate, Vector
from ..kernel.proof import LPProof
from ..store import certify_lp
from .clock import Clock
from .factor import dot
from .floats import float_hint
from .form import Sparse, form_of
from .simplex import simplex


def solve_program(program: LinearProgram, clock: Clock | None = None) -> LPProof:
    """The verified status of an explicit LP."""
    return certify_lp(exact_solution(program, clock))


def exact_solution(program: LinearProgram, clock: Clock | None = None) -> LPCertificate:
    """An exact answer that the kernel has not seen yet."""
    form, clock = form_of(program), clock or Clock()
    clock.stage = "float solve"
    clock.tick()
    status, x, y, ray, _ = simplex(form, float_hint(form, clock), clock)
    value = None
    if status == "optimal":
        sign = 1 if program.sense == "min" else -1
        value = program.constant + sign * dot(x, dict(enumerate(form.cost)))
        y = {i: sign * multiplier for i, multiplier in y.items()}
    variables, rows = program.variables, program.rows
    return LPCertificate(
        program, status, value, _named(x, variables), _named(y, rows), _named(ray, variables)
    )


def _named(vector: Sparse, names: Iterable[str]) -> Vector:
    return {name: vector[j] for j, name in enumerate(names) if vector.get(j)}
