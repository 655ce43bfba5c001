"""Cutting infeasible conditions down to an irreducible set of them."""

from typing import NamedTuple

from ..kernel.proof import BoundProof
from ..lp.clock import Clock, TimeLimitError
from .prove import prove_question


class BoundConflict(NamedTuple):
    """`proof` is about the conflicting conditions alone, and `numbers` are their places among all.

    If `irreducible`, the kernel has checked a witness for the others without each one. It is false
    only if the time ran out.
    """

    numbers: list[int]
    proof: BoundProof
    irreducible: bool


def find_bound_conflict(proof: BoundProof, clock: Clock) -> BoundConflict:
    """Leave out each condition in turn, and keep it out if the rest is still infeasible."""
    question = proof.certificate.question
    numbers = list(range(1, len(question.given) + 1))
    needed: set[int] = set()

    def answer(kept: list[int]) -> BoundProof:
        given = tuple(question.given[i - 1] for i in kept)
        return prove_question(question._replace(target=(), given=given), clock)

    try:
        while True:
            dual = proof.certificate.evidence["infeasible"].dual
            used = [i for place, i in enumerate(numbers, start=1) if dual.get(f"given[{place}]")]
            if used != numbers or proof.certificate.question.target:
                proof, numbers = answer(used), used
                continue
            doubtful = [i for i in numbers if i not in needed]
            if not doubtful:
                return BoundConflict(numbers, proof, irreducible=True)
            others = [i for i in numbers if i != doubtful[-1]]
            if (without := answer(others)).status == "infeasible":
                proof, numbers = without, others
            else:
                needed.add(doubtful[-1])
    except TimeLimitError:
        return BoundConflict(numbers, proof, irreducible=False)
