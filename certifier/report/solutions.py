"""The answer of `solve`, and its audit of another solver's point."""

from flint import fmpq

from ..kernel.errors import quote
from ..kernel.proof import LPProof
from ..lp.rounding import Rounding
from ..lp.solution_audit import SolutionAudit
from .decimals import decimal_note, in_decimals, rounded

_DIGITS = 3  # of a violation or a gap
_DOUBLE_DIGITS = 17  # the most that a double needs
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


def simplifying_note(option: str) -> str:
    """That the option which reads decimals as simple fractions has made the model infeasible."""
    return (
        f"the model is feasible as written; {option} made it infeasible, by changing some of its"
        " numbers to simple fractions. Leave that out, or write the fractions that you mean"
    )


def audit_lines(audit: SolutionAudit, status: str) -> list[str]:
    """The worst violation, the gap and the verdict."""
    lines = [f"worst violation: {_worst_violation(audit)}"]
    if audit.violated and not audit.precision and audit.violation <= _ROUNDING * audit.size:
        share = _short(audit.violation / audit.size)
        lines.append(f"  that is {share} of the size of its terms; is the file rounded?")
    lines.append(f"objective of the point: {in_decimals(audit.objective)}")
    if audit.gap is not None and audit.relative_gap is not None:
        lines.append(f"gap to the optimum: {_gap(audit.gap, audit.relative_gap)}")
    return [*lines, _verdict(audit, status)]


def _worst_violation(audit: SolutionAudit) -> str:
    worst = audit.worst
    if worst is None:
        return "none"
    where = "below its lower" if worst.side == "lower" else "above its upper"
    return (
        f"{_short(audit.violation)}, {worst.kind} {quote(worst.name)} is {where} bound"
        f" {in_decimals(worst.bound)}"
    )


def _gap(gap: fmpq, relative_gap: fmpq) -> str:
    if not gap:
        return "none"
    return f"{_short(abs(gap))} {'worse' if gap > 0 else 'better'}, relative {_short(relative_gap)}"


def _verdict(audit: SolutionAudit, status: str) -> str:
    within, precision = f"the tolerance {in_decimals(audit.tolerance)}", audit.precision
    if precision:
        within += f", allowing for the {precision.digits} digits that {precision.format} prints"
    if audit.holds:
        if audit.violation or audit.gap:
            return f"confirmed: the point is feasible and optimal within {within}"
        return "confirmed: the point is exactly feasible and optimal"
    if audit.hangs_on_cutoff and precision and precision.cutoff:
        return (
            f"undecided: as printed, {_faults(audit, status)}. But {precision.format} drops"
            f" amounts below {_short(precision.cutoff.size)}, which could explain that;"
            f" {precision.cutoff.remedy}"
        )
    if status == "infeasible" and not audit.violated:
        return (
            f"the point is feasible within {within}, but the model as written is exactly"
            " infeasible, so no point is optimal"
        )
    return f"refuted at {within}: {_faults(audit, status)}"


def _faults(audit: SolutionAudit, status: str) -> str:
    faults = []
    if audit.violated:
        faults.append(f"it misses {audit.violated:,} of the rows and bounds")
    if audit.gap is None:
        faults.append(f"the model is {status}, so no point is optimal")
    elif not audit.near_optimum:
        faults.append("its objective is not the optimum")
    return ", and ".join(faults)


def audit_json(audit: SolutionAudit) -> dict[str, object]:
    """Every number is exact."""
    worst = audit.worst
    numbers = ("tolerance", "violation", "objective", "gap", "relative_gap")
    return {
        "verdict": audit.verdict,
        **{key: None if (x := getattr(audit, key)) is None else str(x) for key in numbers},
        "worst": worst and {"kind": worst.kind, "name": worst.name, "side": worst.side},
        "violated": audit.violated,
        "digits": audit.precision and audit.precision.digits,
    }


def _short(x: fmpq) -> str:
    return in_decimals(x, _DIGITS)
