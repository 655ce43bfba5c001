"""How a wrong value may have come about. A hint helps the author, and changes no verdict."""

from collections.abc import Callable, Iterator
from contextlib import suppress

from flint import fmpq

from ...kernel.certificate import Problem
from ...kernel.errors import InputError
from ...volumes.prove import problem_of
from ..words.printed import SPREADSHEET_DIGITS, PrintedNumber


def likely_cause(
    wrong: PrintedNumber, problem: Problem, right: fmpq, value_of: Callable[[Problem], fmpq]
) -> str | None:
    """The usual slip that leads from the right value of a problem to this number, if one does."""
    if wrong.matches(-right):
        return "only its sign differs"
    if wrong.unit is not None and wrong.shares_digits_with(right, SPREADSHEET_DIGITS):
        digits = f"{SPREADSHEET_DIGITS} digits"
        return f"it is right to {digits}, and its last ones may come from a float"
    if wrong.is_truncation_of(right):
        return "it is truncated, not rounded"
    is_integer = wrong.unit is None and wrong.value.q == 1
    if is_integer and abs(right - wrong.value) <= fmpq(1, 2):  # It is the value, rounded.
        return "an integer must be exact"
    for neighbour in _neighbours(problem):
        if wrong.matches(value_of(neighbour)):
            return f"it is the value of {neighbour}"
    return None


def _neighbours(problem: Problem) -> Iterator[Problem]:
    """The problems of the four adjacent cells, and that of the other quantity, where they exist."""
    quantity, d, k = problem.quantity, problem.d, problem.k
    other_quantity = "MPV" if quantity == "MNV" else "MNV"
    for candidate in (
        (quantity, d - 1, k),
        (quantity, d + 1, k),
        (quantity, d, k - 1),
        (quantity, d, k + 1),
        (other_quantity, d, k),
    ):
        with suppress(InputError):
            yield problem_of(*candidate)
