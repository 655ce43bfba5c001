"""From what a user asks to a question, and from a question to its proof."""

from collections.abc import Iterable

from flint import fmpq

from ..kernel.errors import InputError
from ..kernel.grid import grid_of
from ..kernel.proof import BoundProof
from ..kernel.question import BoundCertificate, Condition, Evidence, Question
from ..lp.clock import Clock
from ..lp.exact.factor import dot
from ..store import certify_bound
from .program import GridProgram
from .reading import Warn, numeric_question, read_question, with_orders
from .search import least
from .unknowns import unknowns_for

_ZERO = fmpq(0)


def questions(
    target: str | None,
    given: Iterable[str],
    orders: Iterable[int] | None,
    values: Iterable[Condition] = (),
    warn: Warn = lambda warning: None,
) -> list[Question]:
    """A question for each k, by default for every k. Raises at once if any is above a limit."""
    asked = read_question(target, given, values, warn).question
    if asked.letters:
        raise InputError(f"letters such as {asked.letters[0]} cannot be solved for; put numbers")
    found = [numeric_question(question) for question in with_orders(asked, orders)]
    _require_room(max(found, key=lambda question: question.k))
    return found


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
        dual = program.one_row(sign, ends[end]) or program.named_multipliers(cost, y)
        evidence[end] = Evidence(witness, dual)
    return BoundCertificate(question, "bounded", ends, evidence)


def _require_room(question: Question) -> None:
    """Raise if the question is above a limit, and name the greatest k that is not."""
    try:
        grid_of(question)
    except InputError as error:
        fits, too_large = 0, question.k
        while too_large - fits > 1:
            k = (fits + too_large) // 2
            try:
                grid_of(question._replace(k=k))
                fits = k
            except InputError:
                too_large = k
        raise InputError(f"{error}; k <= {fits} fits" if fits else str(error)) from None
