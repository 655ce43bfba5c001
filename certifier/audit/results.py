"""The outcome of an audit, as the API returns it."""

from __future__ import annotations

from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

if TYPE_CHECKING:
    from ..documents import Table
    from .judging.verdicts import Verdict

VERDICTS = ("confirmed", "refuted", "unreadable")


class Audited(NamedTuple):
    """One table with its verdicts, its notes, and the reasons for which parts were skipped."""

    table: Table
    verdicts: list[Verdict]
    notes: list[str]
    skipped: list[str]


class _Fields(NamedTuple):
    quantity: str | None
    d: int | None
    k: int | None
    printed: str
    certified: Fraction | None
    verdict: str
    rounded: bool
    reason: str | None
    location: str


class AuditResult(_Fields):
    """The verdict on one printed (quantity, d, k). What is not known is None.

    `remedy` has the command-line words that settle an unreadable result. It is an attribute beside
    the tuple's nine fields, so it takes no part in unpacking, equality or `_asdict()`.
    """

    remedy: list[str] | None = None


class AuditReport:
    """`results`, `summary`, `skipped`, `notes`, `passed` and `json()` are public."""

    def __init__(self, parts: list[Audited], expect: int | None = None) -> None:
        self.parts = parts
        self.verdicts = [verdict for part in parts for verdict in part.verdicts]
        self.faults = [v for kind in VERDICTS[1:] for v in self.verdicts if v.verdict == kind]
        self.summary = {kind: sum(v.verdict == kind for v in self.verdicts) for kind in VERDICTS}
        self.skipped = [(p.table.location, why) for p in parts for why in dict.fromkeys(p.skipped)]
        self.notes = [(part.table.location, note) for part in parts for note in part.notes]
        judged = self.summary["confirmed"] + self.summary["refuted"]
        self.miscount = (
            None if expect in (None, judged) else f"expected {expect} entries, but judged {judged}"
        )

    def __repr__(self) -> str:
        return f"<audit: {', '.join(f'{n} {kind}' for kind, n in self.summary.items())}>"

    def __bool__(self) -> bool:
        return self.passed

    @property
    def passed(self) -> bool:
        """Whether something was confirmed, and nothing is refuted, unreadable or missing."""
        return bool(self.verdicts) and not self.faults and not self.miscount

    @cached_property
    def results(self) -> list[AuditResult]:
        """One for each entry, in the order of the files."""
        return [_result(verdict) for verdict in self.verdicts]

    def json(self) -> dict[str, Any]:
        """What `certifier audit --json` prints."""
        return {
            "summary": self.summary,
            "results": [_as_json(verdict) for verdict in self.verdicts],
            "skipped": [{"location": place, "reason": why} for place, why in self.skipped],
            "notes": [{"location": place, "note": note} for place, note in self.notes],
        }


def _result(verdict: Verdict) -> AuditResult:
    value = verdict.certified
    result = AuditResult(
        quantity=verdict.quantity,
        d=verdict.d,
        k=verdict.k,
        printed=verdict.printed,
        certified=None if value is None else Fraction(int(value.p), int(value.q)),
        verdict=verdict.verdict,
        rounded=verdict.rounded,
        reason=verdict.explanation,
        location=verdict.cell.location,
    )
    result.remedy = list(verdict.remedy) or None
    return result


def _as_json(verdict: Verdict) -> dict[str, Any]:
    result = _result(verdict)
    certified = None if verdict.certified is None else str(verdict.certified)
    remedy = {"remedy": result.remedy} if verdict.verdict == "unreadable" else {}
    return result._asdict() | {"certified": certified} | remedy
