"""From a model to a certificate: float hint, exact simplex, kernel."""

from collections.abc import Callable, Iterable

from ..kernel.certificate import LinearProgram, LPCertificate, Vector
from ..kernel.errors import InputError
from ..kernel.proof import LPProof
from ..store import certify_lp
from .clock import Clock, TimeLimitError
from .exact.factor import dot
from .exact.simplex import Answer, Simplex
from .form import Form, Hint, Sparse, form_of
from .hints.floats import float_hint
from .limits import require_within_limits
from .model import difference
from .rounding import Rounding, rounding_in

_TINY = 400  # rows times variables, up to which exact pivots are quicker than starting HiGHS
_UNAIDED = 40  # pivots that a tiny model gets before HiGHS is asked after all


def solve_program(
    program: LinearProgram,
    clock: Clock | None = None,
    on_rounding: Callable[[Rounding], object] | None = None,
) -> LPProof:
    """The verified status of an explicit LP.

    `on_rounding` is called if it is infeasible by less than the rounding of its numbers.
    """
    require_within_limits(program)
    form, clock = form_of(program), clock or Clock()
    simplex = Simplex(form, clock, lift=True)
    answer = simplex.run(Hint(), _UNAIDED) if form.n * form.m <= _TINY else None
    if not isinstance(answer, Answer):
        clock.stage = "float solve"
        clock.tick()
        from .search import search  # with HiGHS and NumPy

        answer = search(form, simplex, clock)
    clock.stage = "checking the certificate"
    certificate = _certificate(program, form, answer)
    proof = certify_lp(certificate)
    if on_rounding and proof.status == "infeasible" and (rounding := rounding_in(certificate)):
        on_rounding(rounding)
    return proof


def is_broken_by_simplifying(
    proof: LPProof, as_written: LinearProgram | None, clock: Clock
) -> bool:
    """Whether the model is infeasible with simple fractions, but proved feasible as written."""
    if as_written is None or proof.status != "infeasible":
        return False
    if difference(as_written, proof.certificate.model) is None:
        return False
    try:
        any_point = solve_program(as_written._replace(objective={}), clock)
    except (TimeLimitError, InputError):  # the answer that was asked for stands all the same
        return False
    return any_point.status != "infeasible"


def exact_solution(program: LinearProgram, clock: Clock | None = None) -> LPCertificate:
    """An exact answer that the kernel has not seen yet. It needs neither HiGHS nor NumPy."""
    form, clock = form_of(program), clock or Clock()
    return _certificate(program, form, Simplex(form, clock).finish(float_hint(form, clock)))


def _certificate(program: LinearProgram, form: Form, answer: Answer) -> LPCertificate:
    status, x, y, ray = answer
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
