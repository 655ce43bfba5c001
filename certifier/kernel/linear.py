"""The check of a certificate for an explicit LP. docs/format.md states the conditions.

The long numbers are integers: the point, the multipliers and the ray are each multiplied by their
common denominator, and so is whatever they are compared with. Only the model's own denominators
are left in the sums, and the limits on those of a row and of a column bound the cost of each.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from flint import fmpq, fmpz

from .certificate import Bounds, LinearProgram, LPCertificate, Vector
from .errors import InvalidCertificateError, quote
from .rational import as_integers, common_denominator

_ZERO = fmpq(0)


class _Scaled(NamedTuple):
    """The vector integers / one."""

    one: fmpz
    integers: Vector


def check_lp(certificate: LPCertificate) -> None:
    """Return if the certificate proves the status of its model, and raise otherwise."""
    model = certificate.model
    x = _scaled(certificate.primal, model.variables, "primal", "variable")
    y = _scaled(certificate.dual, model.rows, "dual", "row")
    ray = _scaled(certificate.ray, model.variables, "ray", "variable")
    limit_rows(model)
    _limit_columns(model, y)
    sign = 1 if model.sense == "min" else -1
    if certificate.status == "optimal":
        _check_optimal(model, sign, certificate.value, x, y)
    elif certificate.status == "infeasible":
        _check_infeasible(model, y)
    else:
        _check_unbounded(model, sign, x, ray)


def limit_rows(model: LinearProgram) -> None:
    """Raise if the coefficients of the objective or of a row have too long a common denominator."""
    common_denominator(model.objective.values(), "the objective")
    for name, row in model.rows.items():
        common_denominator(row.terms.values(), f"row {quote(name)}")


def reduced_costs(model: LinearProgram, objective: Vector, y: Vector) -> dict[str, fmpq]:
    """objective - y A: with these on the variables, the multipliers sum to the objective."""
    reduced = dict(objective)
    for row, weight in y.items():
        for name, coefficient in model.rows[row].terms.items():
            reduced[name] = reduced.get(name, _ZERO) - weight * coefficient
    return reduced


def _check_optimal(
    model: LinearProgram, sign: int, value: fmpq | None, x: _Scaled, y: _Scaled
) -> None:
    levels = _feasible_levels(model, x)
    reached = model.constant + _dot(model.objective, x.integers) / x.one
    if reached != value:
        raise InvalidCertificateError(
            f"wrong value: the point has the objective {reached}, but the claim is {value}"
        )
    for label, multiplier, bound in _bounds_used(model, model.objective, sign, y):
        if levels[label] != bound * x.one:
            raise InvalidCertificateError(
                f"complementary slackness fails: {_name(label)} has the multiplier"
                f" {multiplier / y.one}, but is {levels[label] / x.one}"
                f" and not at its bound {bound}"
            )


def _check_infeasible(model: LinearProgram, y: _Scaled) -> None:
    for _, (lower, upper), _ in _forms(model):
        if lower is not None and upper is not None and lower > upper:
            return
    total = _sum_in_pairs([weight * bound for _, weight, bound in _bounds_used(model, {}, 1, y)])
    if total <= 0:
        raise InvalidCertificateError(
            f"no contradiction: the weighted bounds sum to 0 >= {total / y.one}, which is true"
        )


def _check_unbounded(model: LinearProgram, sign: int, x: _Scaled, ray: _Scaled) -> None:
    _feasible_levels(model, x)
    for label, (lower, upper), terms in _forms(model):
        rate = _dot(terms, ray.integers)
        if (rate < 0 and lower is not None) or (rate > 0 and upper is not None):
            raise InvalidCertificateError(
                f"not a ray: {_name(label)} changes by {rate / ray.one} along it, towards a bound"
            )
    gain = _dot(model.objective, ray.integers) / ray.one
    if sign * gain >= 0:
        raise InvalidCertificateError(f"the ray does not improve: the objective changes by {gain}")


def _forms(model: LinearProgram) -> Iterator[tuple[tuple[str, str], Bounds, Vector]]:
    """Everything that has bounds, as (label, bounds, linear form)."""
    for name, bounds in model.variables.items():
        yield ("variable", name), bounds, {name: fmpq(1)}
    for name, row in model.rows.items():
        yield ("row", name), row.bounds, row.terms


def _feasible_levels(model: LinearProgram, x: _Scaled) -> dict[tuple[str, str], fmpq]:
    """The value of each variable and row at x, times x.one. Raises if one is out of bounds."""
    levels = {}
    for label, (lower, upper), terms in _forms(model):
        level = levels[label] = _dot(terms, x.integers)
        if lower is not None and level < lower * x.one:
            raise InvalidCertificateError(
                f"primal infeasible: {_name(label)} is {level / x.one} < {lower}"
            )
        if upper is not None and level > upper * x.one:
            raise InvalidCertificateError(
                f"primal infeasible: {_name(label)} is {level / x.one} > {upper}"
            )
    return levels


def _bounds_used(
    model: LinearProgram, objective: Vector, sign: int, y: _Scaled
) -> Iterator[tuple[tuple[str, str], fmpq, fmpq]]:
    """Each nonzero multiplier, times y.one, with the bound that its sign selects.

    Raises if there is no such bound.
    """
    costs = {name: cost * y.one for name, cost in objective.items()}
    multipliers = {"row": y.integers, "variable": reduced_costs(model, costs, y.integers)}
    for label, bounds, _ in _forms(model):
        kind, name = label
        multiplier = multipliers[kind].get(name, _ZERO)
        if multiplier != 0:
            side = "lower" if sign * multiplier > 0 else "upper"
            bound = getattr(bounds, side)
            if bound is None:
                raise InvalidCertificateError(
                    f"dual infeasible: {_name(label)} has the multiplier {multiplier / y.one},"
                    f" but no {side} bound"
                )
            yield label, multiplier, bound


def _scaled(vector: Vector, names: Mapping[str, object], where: str, kind: str) -> _Scaled:
    """The vector on its common denominator. Raises if it has a name that the model lacks."""
    for name in vector:
        if name not in names:
            raise InvalidCertificateError(f"{where}: {quote(name)} is not a {kind} of the model")
    one, integers = as_integers(list(vector.values()), f"the {where}")
    return _Scaled(one, dict(zip(vector, map(fmpq, integers), strict=True)))


def _limit_columns(model: LinearProgram, y: _Scaled) -> None:
    """Raise if the coefficients that add up to a reduced cost have too long a denominator."""
    columns = defaultdict(list)
    for row, weight in y.integers.items():
        if weight != 0:
            for name, coefficient in model.rows[row].terms.items():
                columns[name].append(coefficient)
    for name, column in columns.items():
        common_denominator(column, f"variable {quote(name)} in the rows with a multiplier")


def _sum_in_pairs(numbers: list[fmpq]) -> fmpq:
    """The sum, by halves. It may gather every denominator of the model, but only in few steps."""
    half = len(numbers) // 2
    if half == 0:
        return sum(numbers, _ZERO)
    return _sum_in_pairs(numbers[:half]) + _sum_in_pairs(numbers[half:])


def _dot(terms: Vector, x: Vector) -> fmpq:
    return sum((c * x[name] for name, c in terms.items() if name in x), _ZERO)


def _name(label: tuple[str, str]) -> str:
    return f"{label[0]} {quote(label[1])}"
