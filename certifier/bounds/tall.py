"""Solving an LP that has many more rows than variables, exactly.

A guess in floats names the rows that bind, which are no more than the variables. The exact simplex
solves the LP of those rows alone, and any other row that its point violates is added.
"""

from collections.abc import Sequence

from flint import fmpq

from ..kernel.certificate import Bounds
from ..lp.clock import Clock
from ..lp.exact.factor import dot
from ..lp.exact.simplex import Answer, Simplex
from ..lp.form import Form, Hint, Sparse
from .program import Constraint

_ZERO, _ONE = fmpq(0), fmpq(1)
_TINY = 1500  # rows times variables, up to which exact pivots are quicker than starting HiGHS
_PIVOTS = 20  # that may go into mending a guess, in each round
_ROUNDS = 4


class LooksInfeasibleError(Exception):
    """Floats find no point, and leave no basis from which to prove that."""


class TallProgram:
    """One LP. In an answer, `x` is by variable and `y` by the index in `rows`."""

    def __init__(
        self, bounds: list[Bounds], rows: list[Constraint], cost: Sparse, clock: Clock
    ) -> None:
        self._bounds, self._rows, self._cost, self._clock = bounds, rows, cost, clock
        self._n = len(bounds)

    def minimum(self, *, lazy_first: bool, trust_floats: bool = False) -> Answer:
        """With `trust_floats`, an LP that looks infeasible is not solved."""
        form = self.form()
        if form.n * form.m <= _TINY:
            return Simplex(form, self._clock).finish(Hint())
        from ..lp.search import search  # with HiGHS and NumPy
        from .floats import guesses

        self._clock.stage = "float solve"
        is_tall = form.m > form.n  # otherwise the general search is the better one
        for hint in guesses(form, self._clock, lazy_first=lazy_first) if is_tall else ():
            if hint is None and trust_floats:
                raise LooksInfeasibleError
            if hint and (answer := self._from_guess(hint)):
                return answer
        return search(form, Simplex(form, self._clock, lift=True), self._clock)

    def form(self) -> Form:
        """The whole LP, as the simplex method takes it."""
        return self._form(range(len(self._rows)))

    def _from_guess(self, guess: Hint) -> Answer | None:
        """The answer, if a few pivots lead to it from this basis of the whole LP."""
        n, basic = self._n, set(guess.tiers[0])
        held = [i for i in range(len(self._rows)) if n + i not in basic]
        for _ in range(_ROUNDS):
            variables = [*range(n), *(n + i for i in held)]
            hint = Hint(
                [[j for j, whole in enumerate(variables) if whole in basic]],
                [j for j, whole in enumerate(variables) if whole in guess.at_upper],
            )
            answer = Simplex(self._form(held), self._clock, lift=True).run(hint, _PIVOTS)
            if not isinstance(answer, Answer) or answer.status == "unbounded":
                return None
            violated = self._violated(answer.x) if answer.status == "optimal" else []
            if not violated:
                return answer._replace(y={held[i]: y for i, y in answer.y.items() if y})
            held += violated
        return None

    def _form(self, held: Sequence[int]) -> Form:
        """The LP of these rows alone."""
        columns: list[Sparse] = [{} for _ in self._bounds]
        for i, row in enumerate(held):
            for j, c in self._rows[row].terms.items():
                columns[j][i] = c
        minus_one, n, m = -_ONE, self._n, len(held)
        return Form(
            n,
            m,
            columns + [{i: minus_one} for i in range(m)],
            self._bounds + [self._rows[i].bounds for i in held],
            [self._cost.get(j, _ZERO) for j in range(n)] + [_ZERO] * m,
        )

    def _violated(self, x: Sparse) -> list[int]:
        violated = []
        for i, (terms, (lower, upper)) in enumerate(self._rows):
            level = dot(terms, x)
            if (lower is not None and level < lower) or (upper is not None and level > upper):
                violated.append(i)
        return violated
