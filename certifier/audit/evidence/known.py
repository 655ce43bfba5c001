"""The true values, from the closed forms."""

from functools import lru_cache

from flint import fmpq

from ...kernel.certificate import Problem
from ...volumes.by_formula import certificate_by_formula
from ..layout.claims import Claim
from ..words.numbers import Printed, numbers_in

MAX_D = 300  # beyond it, trying many readings would take too long


@lru_cache(maxsize=50_000)
def known_value(quantity: str, d: int, k: int) -> fmpq:
    """What the closed forms give."""
    return certificate_by_formula(Problem(quantity, d, k)).value


def fitting(claim: Claim, mark: str | None) -> Printed | None:
    """The claim's number, if it is right."""
    quantity, d, k = claim.quantity, claim.d, claim.k
    if not (quantity and d and k and 1 <= k <= d and 2 <= d <= MAX_D):
        return None
    numbers = numbers_in(claim.text, mark)
    right = numbers and numbers[0].matches(claim.sign * known_value(quantity, d, k))
    return numbers[0] if right else None
