"""The answer of `solve`, and its audit of another solver's point."""

from flint import fmpq

from ..kernel.errors import quote
from ..kernel.proof import LPProof
from ..lp.rounding import Rounding
from ..lp.solution_audit import SolutionAudit
from .decimals import decimal_note, in_decimals, rounded

_DIGITS = 3  # of a violation or a gap
_DOUBLE_DIGITS = 17
_ROUNDING = fmpq(5, 10**6)  # the most that six digits, the fewest that a solver prints, can lose


def answer_line(proof: LPProof, *, terminal: bool) -> str:
    """The claim. A terminal gets a decimal too."""
    value = proof.certificate.value
    return f"{proof}{decimal_note(value) if terminal and value is not None else ''}"


def rounding_note(rounding: Rounding, how_to_simplify: str | None) -> str:
    """Why an infeasible model may be a feasible one that was rounded, and what to do."""
    place = f"{rounding.condition.kind} {quote(rounding.condition.name)}"
    advice = "Write the numbers as exact fractions, or give the rows some room"
    if how_to_simplify:
        advice = (
            f"If they stand for fractions like 1/3, {how_to_simplify}; if not, give the rows"
            " some room"
        )
    return (
        f"the model as written is infeasible by {_short(rounding.gap)}, which is within the"
        f" rounding of the numbers involved ({_short(rounding.error)}), such as"
        f" {rounded(rounding.number, _DOUBLE_DIGITS)[0]} in {place}. {advice}, or drop an"
        " equation that the others should imply"
    )


def audit_lines(audit: SolutionAudit, status: str) -> list[str]:
    """The worst violation, the gap and the verdict."""
    violation = "none"
    if worst := audit.worst:
        where = "below its lower" if worst.side == "lower" else "above its upper"
        violation = (
            f"{_short(audit.violation)}, {worst.kind} {quote(worst.name)} is {where} bound"
            f" {in_decimals(worst.bound)}"
        )
    lines = [
        f"worst violation: {violation}",
        f"objective of the point: {in_decimals(audit.objective)}",
    ]
    within = f"the tolerance {in_decimals(audit.tolerance)}"
    if precision := audit.precision:
        within += f", allowing for the {precision.digits} digits that {precision.format} prints"
    if status == "infeasible" and not audit.violated:
        return [
            *lines,
            f"the point is feasible within {within}, but the model as written is exactly"
            " infeasible, so no point is optimal",
        ]
    faults = []
    if audit.violated:
        if not precision and audit.violation <= _ROUNDING * audit.size:
            share = _short(audit.violation / audit.size)
            lines.insert(1, f"  that is {share} of the size of its terms; is the file rounded?")
        faults.append(f"it misses {audit.violated:,} of the rows and bounds")
    if audit.gap is None or audit.relative_gap is None:
        faults.append(f"the model is {status}, so no point is optimal")
    else:
        side = "worse" if audit.gap > 0 else "better"
        gap = f"{_short(abs(audit.gap))} {side}, relative {_short(audit.relative_gap)}"
        lines.append(f"gap to the optimum: {gap if audit.gap else 'none'}")
        if not audit.near_optimum:
            faults.append("its objective is not the optimum")
    if not audit.holds:
        return [*lines, f"refuted at {within}: {', and '.join(faults)}"]
    if audit.violation or audit.gap:
        return [*lines, f"confirmed: the point is feasible and optimal within {within}"]
    return [*lines, "confirmed: the point is exactly feasible and optimal"]


def audit_json(audit: SolutionAudit) -> dict[str, object]:
    """Every number is exact."""
    worst = audit.worst
    numbers = ("tolerance", "violation", "objective", "gap", "relative_gap")
    return {
        "verdict": "confirmed" if audit.holds else "refuted",
        **{key: None if (x := getattr(audit, key)) is None else str(x) for key in numbers},
        "worst": worst and {"kind": worst.kind, "name": worst.name, "side": worst.side},
        "violated": audit.violated,
        "digits": audit.precision and audit.precision.digits,
    }


def _short(x: fmpq) -> str:
    return in_decimals(x, _DIGITS)
