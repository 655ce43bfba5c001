"""The indexed form of an LP that the solvers work on."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from flint import fmpq

from ..kernel.certificate import Bounds, LinearProgram

Sparse = dict[int, fmpq]


class Form(NamedTuple):
    """Minimise cost . x subject to sum of x_j columns[j] = 0 and the bounds.

    Variables 0..n-1 are the model's. Variable n + i is the value of row i, with the column -e_i.
    """

    n: int
    m: int
    columns: list[Sparse]
    bounds: list[Bounds]
    cost: list[fmpq]


class Hint(NamedTuple):
    """A guess at an optimal basis. It need not be feasible, independent or complete."""

    tiers: Sequence[Sequence[int]] = ()  # candidates for the basis, the most wanted first
    at_upper: Collection[int] = ()  # variables that rest at their upper bound if not in it
    suspects: Collection[int] = ()  # in it, cannot meet a bound; outside it, can move for ever


def form_of(program: LinearProgram) -> Form:
    """Index the model, and turn a maximum into a minimum."""
    by_name: dict[str, Sparse] = {name: {} for name in program.variables}
    for i, row in enumerate(program.rows.values()):
        for name, coefficient in row.terms.items():
            if coefficient:
                by_name[name][i] = coefficient
    n, m, zero, minus_one = len(by_name), len(program.rows), fmpq(0), fmpq(-1)
    cost = [program.objective.get(name, zero) for name in by_name] + [zero] * m
    return Form(
        n,
        m,
        [*by_name.values(), *({i: minus_one} for i in range(m))],
        [*program.variables.values(), *(row.bounds for row in program.rows.values())],
        cost if program.sense == "min" else [-c for c in cost],
    )


def unequal_room(j: int) -> int:
    """How far to widen the bounds of variable j against ties, in some tiny unit.

    The amounts lie within a factor of 2, and since 1021 is a prime, 1021 in a row all differ.

    >>> [unequal_room(j) for j in range(4)]
    [1024, 1413, 1802, 1170]
    """
    return 1024 + j * 389 % 1021
