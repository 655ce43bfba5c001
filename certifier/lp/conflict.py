"""Cutting a proof of infeasibility down to an irreducible set of rows and bounds.

Let nonzero weights cancel the linear forms of n conditions and leave a contradiction. If those
forms have rank n - 1, then any n - 1 of them are independent, so any n - 1 of the conditions can
be met with equality: the set is irreducible. The vertices of the polyhedron of all such weights
have that rank (Gleeson and Ryan, 1990), so one more LP finds such a set.
"""

import heapq
from collections import defaultdict
from collections.abc import Sequence
from functools import reduce
from itertools import pairwise
from typing import NamedTuple

from flint import fmpq, fmpz

from ..kernel.certificate import Bounds, LinearProgram, LPCertificate, Row, Vector
from ..kernel.errors import CertifierError
from ..kernel.proof import LPProof
from ..kernel.rational import as_integers
from ..store import certify_lp
from .clock import Clock, TimeLimitError
from .conditions import Condition, conditions, weighted_conditions
from .solve import solve_program

_ZERO, _ONE = fmpq(0), fmpq(1)
_PRIMES = (2**61 - 1, 2**89 - 1)  # the second is for a model in which the first hides a pivot

Weighted = list[tuple[Condition, fmpq]]


class Conflict(NamedTuple):
    """Conditions with weights that sum to 0 >= a positive number.

    `proof` is the kernel's, for a model of these conditions alone. `irreducible` is false only
    if the time ran out.
    """

    members: Weighted
    proof: LPProof
    irreducible: bool


def find_conflict(proof: LPProof, clock: Clock) -> Conflict:
    """An irreducible part of the conditions that a proof of infeasibility uses."""
    model = proof.certificate.model
    members = _crossed(model) or weighted_conditions(proof.certificate)
    irreducible = True
    try:
        if not _is_irreducible(members, clock):
            members = _at_a_vertex(members, clock)
            if not _is_irreducible(members, clock):
                raise CertifierError("the reduced conflict failed its check of irreducibility")
    except TimeLimitError:
        irreducible = False
    members = _simplest(members)
    return Conflict(members, _certify(members), irreducible)


def _crossed(model: LinearProgram) -> Weighted:
    """A lower bound and the upper bound below it, if there are such."""
    for lower, upper in pairwise(conditions(model)):
        if (lower.kind, lower.name) == (upper.kind, upper.name) and lower.bound > upper.bound:
            return [(lower, _ONE), (upper, -_ONE)]
    return []


def _at_a_vertex(members: Weighted, clock: Clock) -> Weighted:
    """The weights of least sum on these conditions, among those that give 0 >= 1."""
    sums: dict[str, dict[str, fmpq]] = defaultdict(dict)
    sides = {}
    for i, (condition, _) in enumerate(members):
        sides[str(i)] = condition.sign * condition.bound
        for name, coefficient in condition.terms.items():
            sums[f"x {name}"][str(i)] = condition.sign * coefficient
    rows = {name: Row(terms, Bounds(_ZERO, _ZERO)) for name, terms in sums.items()}
    rows["sides"] = Row(sides, Bounds(_ONE, _ONE))
    variables = dict.fromkeys(sides, Bounds(_ZERO, None))
    program = LinearProgram("min", _ZERO, dict.fromkeys(sides, _ONE), variables, rows)
    weights = solve_program(program, clock).certificate.primal
    return [(c, c.sign * weights[str(i)]) for i, (c, _) in enumerate(members) if str(i) in weights]


def _is_irreducible(members: Weighted, clock: Clock) -> bool:
    """The weights show that the rank is below n, and a rank modulo a prime is never too high."""
    clock.stage = f"checking that {len(members)} conditions are irreducible"
    forms = [condition.terms for condition, _ in members]
    return any(_rank(forms, prime, clock) == len(forms) - 1 for prime in _PRIMES)


def _rank(forms: Sequence[Vector], prime: int, clock: Clock) -> int:
    """The rank modulo a prime, by sparse elimination with the shortest row first."""
    matrix = _ModularMatrix(forms, prime)
    queue = sorted((len(row), i) for i, row in matrix.rows.items())
    rank = 0
    while queue:
        clock.tick()
        length, i = heapq.heappop(queue)
        if length and length == len(matrix.rows.get(i, ())):  # else it is 0, or has changed since
            rank += 1
            for j in matrix.eliminate(i):
                heapq.heappush(queue, (len(matrix.rows[j]), j))
    return rank


class _ModularMatrix:
    """Linear forms, multiplied up to integers and taken modulo a prime."""

    def __init__(self, forms: Sequence[Vector], prime: int) -> None:
        self._prime = prime
        self.rows: dict[int, dict[str, int]] = {}
        self._holders: dict[str, set[int]] = defaultdict(set)  # the rows that have each variable
        for i, form in enumerate(forms):
            _, integers = as_integers(list(form.values()), "a row")
            residues = {name: int(c % prime) for name, c in zip(form, integers, strict=True)}
            self.rows[i] = {name: residue for name, residue in residues.items() if residue}
            for name in self.rows[i]:
                self._holders[name].add(i)

    def eliminate(self, i: int) -> list[int]:
        """Take out a row, use it to clear its rarest variable from the others, and list those."""
        row, holders, prime = self.rows.pop(i), self._holders, self._prime
        for name in row:
            holders[name].remove(i)
        pivot = min(row, key=lambda name: len(holders[name]))
        inverse = pow(row[pivot], -1, prime)
        changed = list(holders[pivot])
        for j in changed:
            other = self.rows[j]
            multiple = other[pivot] * inverse % prime
            for name, entry in row.items():
                if result := (other.get(name, 0) - multiple * entry) % prime:
                    other[name] = result
                    holders[name].add(j)
                else:
                    del other[name]
                    holders[name].remove(j)
        return changed


def _simplest(members: Weighted) -> Weighted:
    """Coprime integers for weights, unless it takes fewer digits to make the first one 1."""
    weights = [weight for _, weight in members]
    _, integers = as_integers(weights, "the weights")
    divisor = reduce(fmpz.gcd, integers, fmpz(0))
    choices = [fmpq(n, divisor) for n in integers], [w / abs(weights[0]) for w in weights]
    best = min(
        choices, key=lambda numbers: sum(w.p.bit_length() + w.q.bit_length() for w in numbers)
    )
    return [(condition, weight) for (condition, _), weight in zip(members, best, strict=True)]


def _certify(members: Weighted) -> LPProof:
    free = Bounds(None, None)
    variables = {name: free for condition, _ in members for name in condition.terms}
    rows: dict[str, Row] = {}
    dual: dict[str, fmpq] = {}
    for condition, weight in members:
        name, side = condition.name, {condition.side: condition.bound}
        if condition.kind == "variable":
            variables[name] = variables[name]._replace(**side)
        else:
            bounds = rows[name].bounds if name in rows else free
            rows[name], dual[name] = Row(condition.terms, bounds._replace(**side)), weight
    program = LinearProgram("min", _ZERO, {}, variables, rows)
    return certify_lp(LPCertificate(program, "infeasible", None, {}, dual, {}))
