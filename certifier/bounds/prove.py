"""From what a user asks to a question, and from a question to its proof."""

from collections.abc import Iterable

from flint import fmpq

from ..kernel.bound import Grid
from ..kernel.errors import InputError, quote
from ..kernel.proof import BoundProof
from ..kernel.question import BoundCertificate, Condition, Evidence, Question
from ..lp.clock import Clock
from ..lp.exact.factor import dot
from ..store import certify_bound
from .program import GridProgram
from .search import minimizer
from .syntax import Reader

_ZERO = fmpq(0)


def questions(
    target: str | None,
    given: Iterable[str],
    orders: Iterable[int] | None,
    values: Iterable[Condition] = (),
) -> list[Question]:
    """A question for each k, by default for every k. Raises at once if any is above a limit."""
    reader = Reader()
    terms = () if target is None else reader.target(target)
    conditions = [c for text in given for c in reader.conditions(text, "the condition")]
    for condition in values:
        columns = len(condition.terms[0].box)
        if reader.d not in (None, columns):
            raise InputError(
                f"the table of values has {columns} coordinates in a row, but d = {reader.d}"
            )
        reader.d = columns
        conditions.append(condition)
    if (d := reader.d) is None:
        raise InputError("nothing was asked: give a target, or at least one condition")
    found = []
    for k in range(1, d + 1) if orders is None else orders:
        if type(k) is not int or not 1 <= k <= d:
            raise InputError(
                f"k must be an integer from 1 to d, and the terms have d = {d}, but k = {quote(k)}"
            )
        found.append(Question(d, k, terms, tuple(conditions)))
    _require_room(max(found, key=lambda question: question.k))
    return found


def prove_question(question: Question, clock: Clock) -> BoundProof:
    """The verified answer."""
    certificate = _answer(question, GridProgram(Grid(question), clock), clock)
    clock.stage = "checking the certificate"
    clock.tick()
    return certify_bound(certificate)


def _answer(question: Question, program: GridProgram, clock: Clock) -> BoundCertificate:
    least, ends, evidence = minimizer(program, clock), {}, {}
    for end, sign in (("lower", 1), ("upper", -1)):
        status, x, y, _ = least(sign)
        if status == "infeasible":
            contradiction = Evidence((), program.named_multipliers({}, y))
            return BoundCertificate(question, status, {}, {status: contradiction})
        witness = tuple(x.get(j, _ZERO) for j in range(len(program.points)))
        if not question.target:
            return BoundCertificate(question, "feasible", {}, {"feasible": Evidence(witness, {})})
        cost = {j: sign * c for j, c in program.target.items()}
        ends[end] = dot(program.target, x)
        evidence[end] = Evidence(witness, program.named_multipliers(cost, y))
    return BoundCertificate(question, "bounded", ends, evidence)


def _require_room(question: Question) -> None:
    """Raise if the question is above a limit, and name the greatest k that is not."""
    try:
        Grid(question)
    except InputError as error:
        fits, too_large = 0, question.k
        while too_large - fits > 1:
            k = (fits + too_large) // 2
            try:
                Grid(question._replace(k=k))
                fits = k
            except InputError:
                too_large = k
        raise InputError(f"{error}; k <= {fits} fits" if fits else str(error)) from None
