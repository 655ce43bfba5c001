"""The symmetric LP with every row written out, which the kernel itself never needs."""

from collections.abc import Iterator

from flint import fmpq

from ..kernel.certificate import Bounds, LinearProgram, Problem, Row
from ..kernel.errors import InputError
from .binomials import signed_binomials
from .reduced import SENSE

MAX_COEFFICIENTS = 2_000_000
FREE = Bounds(None, None)


def at_least(terms: dict[str, int], side: int = 0) -> Row:
    """The row: sum of terms >= side."""
    return Row({name: fmpq(c) for name, c in terms.items() if c}, Bounds(fmpq(side), None))


def split_name(name: str) -> tuple[str, list[int]]:
    """
    >>> split_name("increasing[2,5]")
    ('increasing', [2, 5])
    """
    kind, _, indices = name.rstrip("]").partition("[")
    return kind, [int(index) for index in indices.split(",") if index]


def symmetric_row(d: int, name: str) -> Row:
    """The row with this name, as in the table of docs/format.md."""
    match split_name(name):
        case "a_min", []:
            return at_least({"a": 1})
        case "a_le_b", []:
            return at_least({"b": 1, "a": -1})
        case "b_max", []:
            return at_least({"b": -1}, -1)
        case "nonneg", [i]:
            return at_least({f"q_{i}": 1})
        case "lower", [i]:
            return at_least({f"q_{i}": 1, "a": i - d, "b": -i}, 1 - d)
        case "upper", [i]:
            return at_least({"a" if i < d else "b": 1, f"q_{i}": -1})
        case "lipschitz", [i]:
            return at_least({"b": 1, "a": -1, f"q_{i}": -1, f"q_{i - 1}": 1})
        case "increasing", [j, l]:
            signs = reversed(signed_binomials(j))
            return at_least({f"q_{l - i}": int(c) for i, c in enumerate(signs)})
    raise InputError(f"{name} is not a row of the symmetric LP")


def row_names(d: int, k: int) -> Iterator[str]:
    """The names of all rows."""
    yield from ("a_min", "a_le_b", "b_max")
    yield from (f"{kind}[{i}]" for kind in ("nonneg", "lower", "upper") for i in range(d + 1))
    yield from (f"lipschitz[{i}]" for i in range(1, d + 1))
    yield from (f"increasing[{j},{l}]" for j in range(1, k + 1) for l in range(j, d + 1))


def volume_terms(d: int) -> dict[str, fmpq]:
    """The coefficients of V."""
    return {f"q_{i}": fmpq(c) for i, c in enumerate(signed_binomials(d))}


def symmetric_program(problem: Problem) -> LinearProgram:
    """The LP in a, b, q_0..q_d. The variables are free, because their bounds are rows."""
    d, k = problem.d, problem.k
    if sum((j + 1) * (d - j + 1) for j in range(1, k + 1)) > MAX_COEFFICIENTS:
        raise InputError(
            f"the symmetric LP for d = {d}, k = {k} is above the limit of"
            f" {MAX_COEFFICIENTS:,} coefficients; the reduced one is much smaller"
        )
    objective = volume_terms(d)
    rows = {name: symmetric_row(d, name) for name in row_names(d, k)}
    variables = dict.fromkeys(["a", "b", *objective], FREE)
    return LinearProgram(SENSE[problem.quantity], fmpq(0), objective, variables, rows)
