"""The way to an answer for a model of any size: hints from HiGHS alternate with exact pivots."""

from collections.abc import Iterator

from flint import fmpq

from ..kernel.certificate import Bounds
from .clock import Clock
from .exact.dense import is_dense
from .exact.factor import dot
from .exact.simplex import Answer, Simplex, flaws
from .exact.vertex import Vertex
from .form import Form, Hint, Sparse
from .hints.highs import highs_hint
from .hints.precise import precise_hint, precisions
from .hints.scaling import Arrays, float_arrays

# The size of a model is its number of cells, which is rows times variables.
_MAX_TABLEAU = 10_000_000  # cells; a larger exact tableau takes too much time and memory
_SMALL_TABLEAU = 2_000_000  # cells; up to here a tableau is cheap enough to come before HiGHS
_DENSE_TABLEAU = 250_000  # cells; each pivot on long numbers touches them all
_TALL = 2  # rows for each variable, beyond which HiGHS can flail for long on wild numbers
_VERY_TALL = 30  # rows for each variable, beyond which the many pivots are better left to HiGHS
_DENSE_BUDGET = 3  # exact pivots after each hint for a dense model, where each one is dear
_LEAST_BUDGET = 4  # exact pivots, which are enough after a hint that is nearly right
_EDGES_PER_PIVOT = 16  # columns of a tableau that cost about as much as one exact pivot
_ZERO = fmpq(0)


def search(form: Form, simplex: Simplex, clock: Clock) -> Answer:
    """The answer. The pivots get more room after each hint, so no run of bad hints is endless."""
    lp = float_arrays(form.columns[: form.n], form.cost[: form.n], form.bounds, magnify=False)
    if form.n * form.m > _MAX_TABLEAU:
        return simplex.finish(highs_hint(lp, clock))
    if _suits_long_numbers(form):
        answer = _search_dense(form, simplex, lp, clock)
        if answer is not None:
            return answer
    budget = _LEAST_BUDGET + form.n // _EDGES_PER_PIVOT
    hint = _best_start(form, simplex, lp, budget, clock)
    if isinstance(hint, Answer):
        return hint
    while not isinstance(reached := simplex.run(hint, budget), Answer):
        reached.prepare_for_edges()
        hint = _from_tableau(reached, clock)
        budget += budget // 2
    return reached


def _suits_long_numbers(form: Form) -> bool:
    compact = form.n * form.m <= _DENSE_TABLEAU and form.m <= _VERY_TALL * form.n
    return compact and is_dense(form, range(form.n))


def _search_dense(form: Form, simplex: Simplex, lp: Arrays, clock: Clock) -> Answer | None:
    """Where the hint from floats is wrong, the next ones come from ever longer numbers."""
    tries = precisions(form)
    if not tries:
        return None
    reached = simplex.run(highs_hint(lp, clock), _DENSE_BUDGET)
    for bits in tries:
        if isinstance(reached, Answer):
            break
        reached = simplex.run(precise_hint(form, reached.hint(), bits, clock), _DENSE_BUDGET)
    return reached if isinstance(reached, Answer) else None


def _best_start(
    form: Form, simplex: Simplex, lp: Arrays, budget: int, clock: Clock
) -> Answer | Hint:
    """The answer if a first hint is right, or else the hint with the fewest flaws.

    A hint whose flaws the budget of pivots can mend is taken at once.
    """
    tried = []
    for hint in _starts(form, lp, clock):
        reached = simplex.run(hint, 0)
        if isinstance(reached, Answer):
            return reached
        count = 0 if hint.suspects else flaws(reached)
        if count <= budget:
            return hint
        tried.append((count, hint))
    return min(tried, key=lambda entry: entry[0])[1]


def _starts(form: Form, lp: Arrays, clock: Clock) -> Iterator[Hint]:
    """The hints from the model itself and from its staircase, the likelier one first."""
    is_tall = form.m > _TALL * form.n
    staircase_first = lp.wild and is_tall and form.n * form.m <= _SMALL_TABLEAU
    if not staircase_first:
        yield highs_hint(lp, clock)
    yield _from_tableau(Vertex(form, _staircase(form), clock, lift=False), clock)
    if staircase_first:
        yield highs_hint(lp, clock)


def _staircase(form: Form) -> Hint:
    """A triangular basis in which each variable gives way to a row that ends in it.

    That row is the one with the most terms that can cancel, which is where floats go wrong. In
    this basis it is a variable. On the paper's symmetric LP these are the reduced LP's delta_i.
    """
    signs = [[0, 0] for _ in range(form.m)]  # how many negative and positive terms each row has
    last = {}  # the variable that each row ends in
    for j, column in enumerate(form.columns[: form.n]):
        for i, entry in column.items():
            signs[i][entry > _ZERO] += 1
            last[i] = j
    by_cancellation = sorted(last, key=lambda i: (sorted(signs[i]), i))
    chosen = {last[i]: form.n + i for i in by_cancellation}  # a later row replaces an earlier one
    rows = set(range(form.n, form.n + form.m)) - set(chosen.values())
    return Hint([sorted([*chosen, *rows])])


def _from_tableau(vertex: Vertex, clock: Clock) -> Hint:
    """HiGHS's basis for the LP restated in the moves that lead away from this vertex.

    The cancellation that misled floats happens here in exact arithmetic, and what is still wrong
    with the vertex is magnified.
    """
    clock.stage = "exact tableau"
    form, basic = vertex.form, sorted(vertex.basis)
    moves = [j for j in range(form.n + form.m) if j not in vertex.basis]
    variables, row = moves + basic, {j: i for i, j in enumerate(basic)}
    y = vertex.multipliers(dict(enumerate(form.cost)))
    cost = [form.cost[j] - dot(form.columns[j], y) for j in moves]
    bounds = [_shifted(form.bounds[j], vertex.x.get(j, _ZERO)) for j in variables]

    def columns() -> Iterator[Sparse]:
        for j in moves:
            clock.tick()
            yield {row[i]: rate for i, rate in vertex.edge(j, 1).items() if i != j}

    hint = highs_hint(float_arrays(columns(), cost, bounds, magnify=True), clock)
    if not hint.tiers:
        return vertex.hint()
    return Hint(
        [sorted(variables[j] for j in tier) for tier in hint.tiers],
        [variables[j] for j in hint.at_upper],
        [variables[j] for j in hint.suspects],
    )


def _shifted(bounds: Bounds, origin: fmpq) -> Bounds:
    return Bounds(*(None if bound is None else bound - origin for bound in bounds))
