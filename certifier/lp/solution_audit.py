"""Measuring another solver's point against a certified answer, exactly."""

from typing import NamedTuple

from flint import fmpq

from ..kernel.certificate import LinearProgram, Vector
from ..kernel.proof import LPProof
from .conditions import Condition, Point, conditions
from .formats.solution import Cutoff, Precision

_ZERO, _ONE = fmpq(0), fmpq(1)


class SolutionAudit(NamedTuple):
    """How far a point is from feasible and from optimal. With no optimum there is no gap."""

    tolerance: fmpq
    precision: Precision | None  # what its rounding can do is allowed on top of the tolerance
    violation: fmpq  # the greatest miss of a row or bound, among the `violated` if there are any
    worst: Condition | None  # where that is
    size: fmpq  # the sum of the absolute values of its terms
    violated: int  # the count of rows and bounds that are missed by more than is allowed
    objective: fmpq
    gap: fmpq | None  # how much worse than the optimum; negative if it is better
    relative_gap: fmpq | None  # |gap| / max(1, |optimum|)
    near_optimum: bool  # whether there is a gap, and it is allowed
    hangs_on_cutoff: bool = False  # whether it fails, but what its format loses could mend it

    @property
    def holds(self) -> bool:
        return self.near_optimum and not self.violated

    @property
    def verdict(self) -> str:
        if self.holds:
            return "confirmed"
        return "undecided" if self.hangs_on_cutoff else "refuted"


def audit_solution(
    proof: LPProof, values: Vector, tolerance: fmpq, precision: Precision | None = None
) -> SolutionAudit:
    """Measure a point, in which a variable that has no value is 0.

    What a format loses of tiny values cannot confirm a point, since a large coefficient would then
    excuse any error. But neither is a point refuted by a miss that such a loss explains.
    """
    if precision is None:
        return _measure(proof, values, tolerance, None, {})
    errors = {name: _half_place(x, precision.digits) for name, x in values.items() if x}
    audit = _measure(proof, values, tolerance, precision, errors)
    if audit.holds or audit.gap is None or precision.cutoff is None:
        return audit
    widened = _with_cutoff(errors, precision.cutoff, values, proof.certificate.model)
    lenient = _measure(proof, values, tolerance, precision, widened)
    return audit._replace(hangs_on_cutoff=True) if lenient.holds else lenient


def _with_cutoff(errors: Vector, cutoff: Cutoff, values: Vector, model: LinearProgram) -> Vector:
    """The errors, raised to the cutoff's size for each variable that it may have touched."""
    touched = [name for name in model.variables if cutoff.of_every_value or name not in values]
    return {**errors, **{name: max(errors.get(name, _ZERO), cutoff.size) for name in touched}}


def _measure(
    proof: LPProof, values: Vector, tolerance: fmpq, precision: Precision | None, errors: Vector
) -> SolutionAudit:
    """The audit of a point whose values may each be off by their `errors`."""
    model, optimum, point = proof.certificate.model, proof.certificate.value, Point(values)
    too_far, violation, worst, violated = False, _ZERO, None, 0
    for condition in conditions(model):
        missed = condition.sign * (condition.bound - point.level(condition.terms))
        is_violated = missed > tolerance and missed > tolerance + _size(condition.terms, errors)
        violated += is_violated
        if (is_violated, missed) > (too_far, violation):
            too_far, violation, worst = is_violated, missed, condition
    objective = model.constant + point.level(model.objective)
    gap, relative_gap, near_optimum = None, None, False
    if optimum is not None:
        gap = objective - optimum if model.sense == "min" else optimum - objective
        scale = max(_ONE, abs(optimum))
        relative_gap = abs(gap) / scale
        near_optimum = abs(gap) <= tolerance * scale + _size(model.objective, errors)
    return SolutionAudit(
        tolerance=tolerance,
        precision=precision,
        violation=violation,
        worst=worst,
        size=_size(worst.terms if worst else {}, values),
        violated=violated,
        objective=objective,
        gap=gap,
        relative_gap=relative_gap,
        near_optimum=near_optimum,
    )


def _size(terms: Vector, values: Vector) -> fmpq:
    return sum((abs(c * values[name]) for name, c in terms.items() if name in values), _ZERO)


def _half_place(value: fmpq, digits: int) -> fmpq:
    """The most that was lost when a number was rounded to this value, with so many digits.

    >>> _half_place(fmpq(500), 8), _half_place(fmpq(-1, 20), 2)
    (1/200000, 1/2000)
    """
    exponent = len(str(abs(value.p))) - len(str(value.q))
    if abs(value) < fmpq(10) ** exponent:
        exponent -= 1
    return fmpq(10) ** (exponent + 1 - digits) / 2
