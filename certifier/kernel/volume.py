"""The check of a volume certificate. docs/mathematics.md proves that it suffices.

The LP is rebuilt from d and k. All arithmetic is on integers: the point is multiplied by its
common denominator `one`, and the multipliers by theirs, `scale`. A linear form in q is kept
as a polynomial with z^i for q_i, so increasing[j,l] is z^(l-j) (z-1)^j and V is (z-1)^d.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import accumulate

from flint import fmpq, fmpz, fmpz_poly

from .certificate import SIGMA, Problem, VolumeCertificate
from .errors import InvalidCertificateError, quote
from .rational import as_integers

_ZERO = fmpz(0)
_Z_MINUS_1 = fmpz_poly([-1, 1])
_INCREASING = re.compile(r"increasing\[([1-9][0-9]{0,4}),([1-9][0-9]{0,4})\]")


def check_volume(certificate: VolumeCertificate) -> None:
    """Return if the certificate proves its claim, and raise otherwise."""
    problem, d = certificate.problem, certificate.problem.d
    one, (a, b, *q) = as_integers([certificate.a, certificate.b, *certificate.q], "the point")
    scale, scaled = as_integers(list(certificate.dual.values()), "the multipliers")
    if len(q) != d + 1:
        raise InvalidCertificateError(f"q needs d + 1 = {d + 1} values, not {len(q)}")
    slack = primal_slacks(problem.k, one, a, b, q)
    volume = fmpq(volume_at(q), one)
    if volume != certificate.value:
        raise InvalidCertificateError(
            f"wrong value: the point has volume {volume}, but the claim is {certificate.value}"
        )
    _check_multipliers(problem, certificate.dual, slack, one, q)
    weights = dict(zip(certificate.dual, scaled, strict=True))
    _check_identity(problem, certificate.value, scale, weights)
    _check_extension(problem, certificate.a, certificate.b)
    if problem.family == "ultramodular":
        _check_convex(one, a, q)
    if problem.family == "aggregation":
        _check_aggregation_rows(d, certificate.dual)


def volume_at(q: list[fmpz]) -> fmpz:
    """V = sum of (-1)^(d-i) C(d,i) q_i."""
    signed_binomials = (_Z_MINUS_1 ** (len(q) - 1)).coeffs()
    return sum((c * x for c, x in zip(signed_binomials, q, strict=True)), _ZERO)


def primal_slacks(k: int, one: fmpz, a: fmpz, b: fmpz, q: list[fmpz]) -> dict[str, fmpz]:
    """The value g of each row of `_rows` at the point. Raises if one is negative."""
    slack = {}
    for name, statement, i, left, right in _rows(k, one, a, b, q):
        if left > right:
            raise InvalidCertificateError(
                f"primal infeasible: {name} needs {statement.format(i=i, before=i - 1)},"
                f" but {fmpq(left, one)} > {fmpq(right, one)}"
            )
        slack[name] = right - left
    return slack


def _rows(
    k: int, one: fmpz, a: fmpz, b: fmpz, q: list[fmpz]
) -> Iterator[tuple[str, str, int, fmpz, fmpz]]:
    """Each row as (name, statement, index, left, right), which holds if left <= right.

    Of the increasing rows only the chain increasing[min(l,k), l] is listed. Any other,
    increasing[j,l], is a sum of the chain's rows j..l with positive weights (Lemma 4).
    """
    d, width = len(q) - 1, b - a
    yield "a_min", "0 <= a", 0, _ZERO, a
    yield "a_le_b", "a <= b", 0, a, b
    yield "b_max", "b <= 1", 0, b, one
    corner = d * a - (d - 1) * one
    for i in range(d + 1):
        yield f"nonneg[{i}]", "0 <= q_{i}", i, _ZERO, q[i]
        yield f"lower[{i}]", "(d-{i})a + {i}b - d + 1 <= q_{i}", i, corner + i * width, q[i]
    for i in range(d):
        yield f"upper[{i}]", "q_{i} <= a", i, q[i], a
    yield f"upper[{d}]", "q_{i} <= b", d, q[d], b
    for i in range(1, d + 1):
        yield f"lipschitz[{i}]", "q_{i} - q_{before} <= b - a", i, q[i] - q[i - 1], width
    chain = _first_differences(q[:k])[1:] + _differences(q, k)
    for l, difference in enumerate(chain, start=1):
        yield _link(k, l), "0 <= the difference that ends at q_{i}", l, _ZERO, difference


def _link(k: int, l: int) -> str:
    return f"increasing[{min(k, l)},{l}]"


def _differences(q: list[fmpz], j: int) -> list[fmpz]:
    """The differences of order j, which are increasing[j,l] for l = j, j+1, ...

    >>> _differences([0, 1, 4, 9], 2)
    [2, 2]
    """
    product = fmpz_poly(q) * (-_Z_MINUS_1) ** j
    return [product[l] for l in range(j, len(q))]


def _first_differences(q: list[fmpz]) -> list[fmpz]:
    """The first difference of each order: q_0, increasing[1,1], increasing[2,2], ...

    >>> _first_differences([0, 1, 4, 9])
    [0, 1, 2, 0]
    """
    if len(q) == 1 or not any(q):
        return q
    half = len(q) // 2
    return _first_differences(q[:half]) + _first_differences(_differences(q, half))


def _check_multipliers(
    problem: Problem, dual: Mapping[str, fmpq], slack: dict[str, fmpz], one: fmpz, q: list[fmpz]
) -> None:
    """Each y names a row of this LP, y >= 0, and y g = 0 at the point."""
    d, k = problem.d, problem.k
    # loose[l] counts the rows among the chain's first l that have g > 0.
    loose = list(accumulate((slack[_link(k, l)] != 0 for l in range(1, d + 1)), initial=0))
    for name, y in dual.items():
        if name in slack:
            g = slack[name]
        else:
            match = _INCREASING.fullmatch(name)
            j, l = map(int, match.groups()) if match else (0, 0)
            if not (1 <= j <= k and j <= l <= d):
                raise InvalidCertificateError(
                    f"dual infeasible: {quote(name)} is not a row of the LP for d = {d}, k = {k}"
                )
            tight = y == 0 or loose[l] == loose[j - 1]
            g = _ZERO if tight else _differences(q[l - j : l + 1], j)[0]
        if y < 0:
            raise InvalidCertificateError(f"dual infeasible: {name} has the multiplier {y} < 0")
        if y != 0 and g != 0:
            raise InvalidCertificateError(
                f"complementary slackness fails: {name} has the multiplier {y}"
                f" and the slack {fmpq(g, one)}"
            )


def _check_identity(problem: Problem, value: fmpq, scale: fmpz, weights: dict[str, fmpz]) -> None:
    """sigma (value - V) = sum of y g, coefficient by coefficient. The names are valid rows."""
    d, sigma = problem.d, SIGMA[problem.quantity]
    constant, on_a, on_b, on_q = _weighted_sum(d, weights)
    volume = (_Z_MINUS_1**d).coeffs()
    terms: list[tuple[str, fmpz, fmpz | fmpq]]
    terms = [("1", constant, sigma * value * scale), ("a", on_a, _ZERO), ("b", on_b, _ZERO)]
    terms += [(f"q_{i}", on_q[i], -sigma * scale * c) for i, c in enumerate(volume)]
    for variable, found, needed in terms:
        if found != needed:
            raise InvalidCertificateError(
                f"dual infeasible: the weighted rows give {variable} the coefficient"
                f" {fmpq(found, scale)}, but the bound needs {needed / fmpq(scale)}"
            )


def _weighted_sum(d: int, weights: dict[str, fmpz]) -> tuple[fmpz, fmpz, fmpz, fmpz_poly]:
    """The sum of y g: its constant and its coefficients of a, of b and of the q_i."""
    constant = a = b = _ZERO
    q = [_ZERO] * (d + 1)
    diagonal = [_ZERO] * (d + 1)
    orders: dict[int, dict[int, fmpz]] = defaultdict(dict)
    for name, y in weights.items():
        kind, _, indices = name.rstrip("]").partition("[")
        match kind, [int(index) for index in indices.split(",") if index]:
            case "increasing", [j, l] if j == l:
                diagonal[j] = y
            case "increasing", [j, l]:
                orders[j][l - j] = y
            case "nonneg", [i]:
                q[i] += y
            case "lower", [i]:
                q[i] += y
                constant, a, b = constant + (d - 1) * y, a - (d - i) * y, b - i * y
            case "upper", [i]:
                q[i] -= y
                a, b = (a + y, b) if i < d else (a, b + y)
            case "lipschitz", [i]:
                q[i] -= y
                q[i - 1] += y
                a, b = a - y, b + y
            case "a_min", []:
                a += y
            case "a_le_b", []:
                a, b = a - y, b + y
            case "b_max", []:
                constant, b = constant + y, b - y
    on_q = fmpz_poly(q) + fmpz_poly(diagonal)(_Z_MINUS_1)
    if orders:
        on_q += _combine(sorted(orders.items())) * _Z_MINUS_1 ** min(orders)
    return constant, a, b, on_q


def _combine(orders: list[tuple[int, dict[int, fmpz]]]) -> fmpz_poly:
    """The sum of y z^m (z-1)^(j - first j) over (j, {m: y}), by halves to keep it fast."""
    first, terms = orders[0]
    if len(orders) == 1:
        return fmpz_poly([terms.get(m, _ZERO) for m in range(max(terms) + 1)])
    half = len(orders) // 2
    step = _Z_MINUS_1 ** (orders[half][0] - first)
    return _combine(orders[:half]) + _combine(orders[half:]) * step


def _check_extension(problem: Problem, a: fmpq, b: fmpq) -> None:
    """The point is the vertex data of a quasi-copula (Lemmas 2 and 3)."""
    if a == b:
        raise InvalidCertificateError(f"no witness: the box needs a < b, but a = b = {a}")
    if b != 1 and problem.k != 1:
        raise InvalidCertificateError(f"no witness: k = {problem.k} needs b = 1, but b = {b}")


def _check_convex(one: fmpz, a: fmpz, q: list[fmpz]) -> None:
    """The witness is convex in each coordinate (Lemma 5)."""
    for i in range(len(q) - 1):
        if q[i] * one > a * q[i + 1]:
            raise InvalidCertificateError(
                f"not ultramodular: convexity needs q_{i} <= a q_{i + 1},"
                f" but {fmpq(q[i], one)} > {fmpq(a * q[i + 1], one * one)}"
            )


def _check_aggregation_rows(d: int, dual: Mapping[str, fmpq]) -> None:
    """The bound uses only rows that hold for aggregation functions (Lemma 6)."""
    for name, y in dual.items():
        if y != 0 and not name.startswith(("b_max", f"upper[{d}]", "nonneg", "increasing")):
            raise InvalidCertificateError(
                f"no bound for aggregation functions: {name} need not hold for them,"
                f" but has the multiplier {y}"
            )
