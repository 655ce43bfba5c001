"""The hint for `prove`: scale the LP, solve it with cvxopt, and read the support off the answer."""

import math
import threading
from collections.abc import Collection
from functools import cache
from typing import Any, NamedTuple

from flint import fmpq

from ..clock import Clock
from ..form import Form, Hint

_ON_BOUND = 1e-9  # a relative distance from a bound that GLPK's rounding explains
_NO_MULTIPLIER = 1e-13  # a basic variable's is 0 but for rounding, and true ones can be tiny
_NEGLIGIBLE = 1e-30  # entries this far below their column's largest are left out of the hint
_LARGEST_EXPONENT = 200  # of a bound, so that products of a few numbers do not overflow
_FITS_A_DOUBLE = 1000  # bits of a numerator or denominator; a double reaches 2^1023
_LEADING_BITS = 64  # of a longer one, which are more than a double keeps
# GLPK can stall, and the exact simplex can do without a hint. These limits are far above its needs.
_ITERATIONS, _ITERATIONS_PER_BOUND = 1000, 20
_MILLISECONDS, _MILLISECONDS_PER_ENTRY = 5000, 2
_GLPK = threading.Lock()  # GLPK keeps global state

Interval = tuple[float, float]


class FloatLP(NamedTuple):
    """Minimise cost . x, with `bounds` on the variables and then on the rows."""

    cost: list[float]
    rows: list[list[tuple[int, float]]]
    bounds: list[Interval]


def float_hint(form: Form, clock: Clock) -> Hint:
    """The variables that are off their bounds, then those whose bounds carry no multiplier."""
    lp = _scaled(form)
    answer = solve_floats(lp, clock) or []
    inside: list[int] = []
    degenerate: list[int] = []
    at_upper = []
    for j, ((lower, upper), (value, multiplier)) in enumerate(zip(lp.bounds, answer, strict=False)):
        if upper - value < value - lower:
            at_upper.append(j)
        if abs(multiplier) <= _NO_MULTIPLIER:
            distance = min(abs(value - lower), abs(value - upper))
            if distance == math.inf:  # a free variable rests at 0
                distance = abs(value)
            (inside if distance > _ON_BOUND * (1 + abs(value)) else degenerate).append(j)
    return Hint([inside, degenerate], at_upper)


@cache
def cvxopt_with_glpk() -> Any:
    """The module, or None. A cvxopt that was built from source usually lacks GLPK."""
    try:
        import cvxopt.glpk
    except ImportError:
        return None
    return cvxopt


def solve_floats(lp: FloatLP, clock: Clock) -> list[tuple[float, float]] | None:
    """(value, multiplier) for each variable and row, or None if cvxopt finds no optimum."""
    cvxopt, n = cvxopt_with_glpk(), len(lp.cost)
    forms = [[(j, 1.0)] for j in range(n)] + lp.rows
    sides, h = _finite_sides(lp.bounds)
    entries = [(sign * c, r, j) for r, (i, sign) in enumerate(sides) for j, c in forms[i]]
    if cvxopt is None or not entries:
        return None
    g = cvxopt.spmatrix(*zip(*entries, strict=True), size=(len(sides), n))
    milliseconds = _MILLISECONDS + _MILLISECONDS_PER_ENTRY * len(entries)
    options = {
        "msg_lev": "GLP_MSG_OFF",
        "presolve": "GLP_ON",
        "it_lim": _ITERATIONS + _ITERATIONS_PER_BOUND * len(sides),
        "tm_lim": int(min(1000 * clock.remaining(), milliseconds)) + 1,
    }
    try:
        with _GLPK:
            status, x, z = cvxopt.glpk.lp(
                cvxopt.matrix(lp.cost), g, cvxopt.matrix(h), options=options
            )
    except (ArithmeticError, ValueError):
        return None
    if status != "optimal":
        return None
    x, multipliers = list(x), [0.0] * len(forms)
    for (i, _), weight in zip(sides, z, strict=True):
        multipliers[i] += weight
    values = x + [sum([c * x[j] for j, c in row]) for row in lp.rows]
    return list(zip(values, multipliers, strict=True))


def _finite_sides(bounds: list[Interval]) -> tuple[list[tuple[int, float]], list[float]]:
    """Each finite bound as a row of cvxopt's G x <= h: its (index, sign), and its entry of h."""
    sides, h = [], []
    for i, (lower, upper) in enumerate(bounds):
        if lower != -math.inf:
            sides.append((i, -1.0))
            h.append(-lower)
        if upper != math.inf:
            sides.append((i, 1.0))
            h.append(upper)
    return sides, h


def _scaled(form: Form) -> FloatLP:
    """Divide each column by its largest entry, then the cost by its largest entry.

    The divisors are rounded to powers of two, which keeps the scaling exact. Without it the
    paper's coefficients, whose largest in column i is gamma_i, overflow a double near d = 1000.
    """
    rows: list[list[tuple[int, float]]] = [[] for _ in range(form.m)]
    exponents = [0] * len(form.columns)
    for j, column in enumerate(form.columns[: form.n]):
        entries, exponent = _to_floats(column.values())
        largest = math.frexp(max(map(abs, entries)))[1] if entries else 0
        exponents[j] = exponent + largest
        for i, entry in zip(column, entries, strict=True):
            if abs(scaled := math.ldexp(entry, -largest)) > _NEGLIGIBLE:
                rows[i].append((j, scaled))
    cost = [split(form.cost[j], -exponents[j]) for j in range(form.n)]
    largest = max([e for mantissa, e in cost if mantissa], default=0)
    bounds = [
        (
            -math.inf if lower is None else _to_float(lower, exponent),
            math.inf if upper is None else _to_float(upper, exponent),
        )
        for (lower, upper), exponent in zip(form.bounds, exponents, strict=True)
    ]
    return FloatLP([math.ldexp(mantissa, e - largest) for mantissa, e in cost], rows, bounds)


def _to_floats(numbers: Collection[fmpq]) -> tuple[list[float], int]:
    """The numbers over 2^exponent, and an exponent with which none of them overflows."""
    try:
        return list(map(float, numbers)), 0
    except OverflowError:
        exponent = max(x.p.bit_length() - x.q.bit_length() for x in numbers)
        return [_to_float(x, -exponent) for x in numbers], exponent


def _to_float(number: fmpq, exponent: int = 0) -> float:
    """number * 2^exponent, kept well below overflow."""
    if not number:
        return 0.0
    mantissa, e = split(number, exponent)
    return math.ldexp(mantissa, min(e, _LARGEST_EXPONENT))


def split(number: fmpq, exponent: int = 0) -> tuple[float, int]:
    """(mantissa, e) with number * 2^exponent = mantissa * 2^e, for a number of any size."""
    if number.height_bits() > _FITS_A_DOUBLE:
        p, q = number.p, number.q
        above = max(p.bit_length() - _LEADING_BITS, 0)
        below = max(q.bit_length() - _LEADING_BITS, 0)
        mantissa, e = math.frexp(int(p >> above) / int(q >> below))
        return mantissa, e + exponent + above - below
    mantissa, e = math.frexp(float(number))
    return mantissa, e + exponent
