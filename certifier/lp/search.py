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
from .hints.precise import precise_hint, starting_bits
from .hints.scaling import Arrays, float_arrays

_MAX_TABLEAU = 10_000_000  # rows times variables
_SMALL_TABLEAU = 2_000_000
_DENSE_TABLEAU = 250_000
_TALL = 30  # rows for each variable
_MOST_BITS = 4096  # of the numbers in a dense tableau
_DENSE_BUDGET = 3  # exact pivots after each hint for a dense model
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
    budget = 4 + form.n // 16  # pivots that cost about as much as a tableau
    tried = []
    for hint in _starts(form, lp, clock):
        if isinstance(reached := simplex.run(hint, 0), Answer):
            return reached
        tried.append((0 if hint.suspects else flaws(reached), hint))
        if tried[-1][0] <= budget:
            break
    hint = min(tried, key=lambda entry: entry[0])[1]
    while not isinstance(reached := simplex.run(hint, budget), Answer):
        reached.prepare_for_edges()
        hint, budget = _from_tableau(reached, clock), budget + budget // 2
    return reached


def _suits_long_numbers(form: Form) -> bool:
    """Not if the model is tall, where the many pivots are better left to HiGHS."""
    compact = form.n * form.m <= _DENSE_TABLEAU and form.m <= _TALL * form.n
    return compact and is_dense(form, range(form.n))


def _search_dense(form: Form, simplex: Simplex, lp: Arrays, clock: Clock) -> Answer | None:
    """Where the hint from floats is wrong, the next ones come from ever longer numbers."""
    bits = starting_bits(form)
    if bits > _MOST_BITS:
        return None
    hint = highs_hint(lp, clock)
    while not isinstance(reached := simplex.run(hint, _DENSE_BUDGET), Answer):
        if bits > _MOST_BITS:
            return None
        hint, bits = precise_hint(form, reached.hint(), bits, clock), 2 * bits
    return reached


def _starts(form: Form, lp: Arrays, clock: Clock) -> Iterator[Hint]:
    """Two hints, the likelier first. On a tall model with wild numbers HiGHS can flail for long."""
    tall = lp.wild and form.m > 2 * form.n and form.n * form.m <= _SMALL_TABLEAU
    if not tall:
        yield highs_hint(lp, clock)
    yield _from_tableau(Vertex(form, _staircase(form), clock, lift=False), clock)
    if tall:
        yield highs_hint(lp, clock)


def _staircase(form: Form) -> Hint:
    """A triangular basis in which each variable gives way to a row that ends in it.

    That row is the one with the most terms that can cancel, which is where floats go wrong. In
    this basis it is a variable. On the paper's symmetric LP these are the reduced LP's delta_i.
    """
    signs, last = [[0, 0] for _ in range(form.m)], {}
    for j, column in enumerate(form.columns[: form.n]):
        for i, entry in column.items():
            signs[i][entry > _ZERO] += 1
            last[i] = j
    chosen = {last[i]: form.n + i for i in sorted(last, key=lambda i: (sorted(signs[i]), i))}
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
