"""The exact minimum of the target on a grid's LP, or the proof that it has no point."""

from flint import fmpq

from ..kernel.certificate import Bounds
from ..lp.clock import Clock
from ..lp.exact.simplex import Answer
from .program import GridProgram
from .tall import LooksInfeasibleError, TallProgram
from .unknowns import Values

_ZERO, _ONE = fmpq(0), fmpq(1)
_FEW = 300  # variables, up to which adding rows in rounds is quicker than the interior-point method


def least(program: GridProgram, sign: int, clock: Clock) -> Answer:
    """The minimum of sign * target, or multipliers that prove infeasibility."""
    if not program.target:
        return _any_point(program, clock)
    cost = {j: sign * c for j, c in program.target.items()}
    tall, lazy_first = TallProgram(program.bounds, program.rows, cost, clock), _lazy_first(program)
    try:
        return tall.minimum(lazy_first=lazy_first, trust_floats=True)
    except LooksInfeasibleError:
        answer = _any_point(program, clock)
    return answer if answer.status == "infeasible" else tall.minimum(lazy_first=lazy_first)


def _any_point(program: GridProgram, clock: Clock) -> Answer:
    """A feasible point, or multipliers that show that there is none.

    Two more variables for each condition move it up and down, and their sum is minimised.
    """
    n, rows = len(program.bounds), list(program.rows)
    moves = range(n, n + 2 * len(program.grid.given))
    for i, up in enumerate(moves[::2]):
        rows[i] = rows[i]._replace(terms=rows[i].terms | {up: _ONE, up + 1: -_ONE})
    bounds = program.bounds + [Bounds(_ZERO, None)] * len(moves)
    tall = TallProgram(bounds, rows, dict.fromkeys(moves, _ONE), clock)
    answer = tall.minimum(lazy_first=_lazy_first(program))
    return answer._replace(status="infeasible") if any(map(answer.x.get, moves)) else answer


def _lazy_first(program: GridProgram) -> bool:
    """Without rows the LP must still have a minimum, so each unknown needs both limits."""
    if not isinstance(program.unknowns, Values):
        return False
    return program.grid.k == 1 or len(program.bounds) <= _FEW
