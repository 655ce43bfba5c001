"""The check of a certificate for an explicit LP. docs/format.md states the conditions."""

from collections.abc import Iterator, Mapping

from flint import fmpq

from .certificate import Bounds, LinearProgram, LPCertificate, Vector
from .errors import InvalidCertificateError, quote
from .rational import common_denominator

_ZERO = fmpq(0)


def check_lp(certificate: LPCertificate) -> None:
    """Return if the certificate proves the status of its model, and raise otherwise."""
    model, status, value, x, y, ray = certificate
    _check_vector(x, model.variables, "primal", "variable")
    _check_vector(y, model.rows, "dual", "row")
    _check_vector(ray, model.variables, "ray", "variable")
    common_denominator(_numbers(model), "the model")
    sign = 1 if model.sense == "min" else -1
    if status == "optimal":
        _check_optimal(model, sign, value, x, y)
    elif status == "infeasible":
        _check_infeasible(model, y)
    else:
        _check_unbounded(model, sign, x, ray)


def reduced_costs(model: LinearProgram, objective: Vector, y: Vector) -> dict[str, fmpq]:
    """objective - y A: with these on the variables, the multipliers sum to the objective."""
    reduced = dict(objective)
    for row, weight in y.items():
        for name, coefficient in model.rows[row].terms.items():
            reduced[name] = reduced.get(name, _ZERO) - weight * coefficient
    return reduced


def _check_optimal(
    model: LinearProgram, sign: int, value: fmpq | None, x: Vector, y: Vector
) -> None:
    levels = _feasible_levels(model, x)
    reached = model.constant + _dot(model.objective, x)
    if reached != value:
        raise InvalidCertificateError(
            f"wrong value: the point has the objective {reached}, but the claim is {value}"
        )
    for label, multiplier, bound in _bounds_used(model, model.objective, sign, y):
        if levels[label] != bound:
            raise InvalidCertificateError(
                f"complementary slackness fails: {_name(label)} has the multiplier {multiplier},"
                f" but is {levels[label]} and not at its bound {bound}"
            )


def _check_infeasible(model: LinearProgram, y: Vector) -> None:
    for _, (lower, upper), _ in _forms(model):
        if lower is not None and upper is not None and lower > upper:
            return
    total = sum((weight * bound for _, weight, bound in _bounds_used(model, {}, 1, y)), _ZERO)
    if total <= 0:
        raise InvalidCertificateError(
            f"no contradiction: the weighted bounds sum to 0 >= {total}, which is true"
        )


def _check_unbounded(model: LinearProgram, sign: int, x: Vector, ray: Vector) -> None:
    _feasible_levels(model, x)
    for label, (lower, upper), terms in _forms(model):
        rate = _dot(terms, ray)
        if (rate < 0 and lower is not None) or (rate > 0 and upper is not None):
            raise InvalidCertificateError(
                f"not a ray: {_name(label)} changes by {rate} along it, towards a bound"
            )
    gain = _dot(model.objective, ray)
    if sign * gain >= 0:
        raise InvalidCertificateError(f"the ray does not improve: the objective changes by {gain}")


def _forms(model: LinearProgram) -> Iterator[tuple[tuple[str, str], Bounds, Vector]]:
    """Everything that has bounds, as (label, bounds, linear form)."""
    for name, bounds in model.variables.items():
        yield ("variable", name), bounds, {name: fmpq(1)}
    for name, row in model.rows.items():
        yield ("row", name), row.bounds, row.terms


def _feasible_levels(model: LinearProgram, x: Vector) -> dict[tuple[str, str], fmpq]:
    """The value of each variable and row at x. Raises if one is out of bounds."""
    levels = {}
    for label, (lower, upper), terms in _forms(model):
        level = levels[label] = _dot(terms, x)
        if lower is not None and level < lower:
            raise InvalidCertificateError(f"primal infeasible: {_name(label)} is {level} < {lower}")
        if upper is not None and level > upper:
            raise InvalidCertificateError(f"primal infeasible: {_name(label)} is {level} > {upper}")
    return levels


def _bounds_used(
    model: LinearProgram, objective: Vector, sign: int, y: Vector
) -> Iterator[tuple[tuple[str, str], fmpq, fmpq]]:
    """Each nonzero multiplier with the bound that its sign selects. Raises if there is none."""
    multipliers = {"row": y, "variable": reduced_costs(model, objective, y)}
    for label, bounds, _ in _forms(model):
        kind, name = label
        multiplier = multipliers[kind].get(name, _ZERO)
        if multiplier != 0:
            side = "lower" if sign * multiplier > 0 else "upper"
            bound = getattr(bounds, side)
            if bound is None:
                raise InvalidCertificateError(
                    f"dual infeasible: {_name(label)} has the multiplier {multiplier},"
                    f" but no {side} bound"
                )
            yield label, multiplier, bound


def _check_vector(vector: Vector, names: Mapping[str, object], where: str, kind: str) -> None:
    for name in vector:
        if name not in names:
            raise InvalidCertificateError(f"{where}: {quote(name)} is not a {kind} of the model")
    common_denominator(vector.values(), f"the {where}")


def _numbers(model: LinearProgram) -> Iterator[fmpq]:
    yield from model.objective.values()
    for _, bounds, terms in _forms(model):
        yield from terms.values()
        yield from (bound for bound in bounds if bound is not None)


def _dot(terms: Vector, x: Vector) -> fmpq:
    return sum((c * x[name] for name, c in terms.items() if name in x), _ZERO)


def _name(label: tuple[str, str]) -> str:
    return f"{label[0]} {quote(label[1])}"
