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
    """The tuple behind an AuditResult. Programs unpack it, so it never gets another field."""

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

    def _repr_html_(self) -> str:
        from ..report.display_audit import result_html

        return result_html(self)


class AuditReport:
    """The outcome of an audit.

    `results`, `summary`, `skipped`, `notes`, `passed` and `json()` are public. The other attributes
    serve the reports.
    """

    def __init__(self, parts: list[Audited], expect: int | None = None) -> None:
        self.parts = parts
        self.verdicts = [verdict for part in parts for verdict in part.verdicts]
        self.faults = self._having("refuted") + self._having("unreadable")
        self.summary = {kind: len(self._having(kind)) for kind in VERDICTS}
        self.skipped: list[tuple[str, str]] = []
        self.notes: list[tuple[str, str]] = []
        for part in parts:
            location = part.table.location
            self.skipped += [(location, reason) for reason in dict.fromkeys(part.skipped)]
            self.notes += [(location, note) for note in part.notes]
        judged = self.summary["confirmed"] + self.summary["refuted"]
        self.miscount: str | None = None
        if expect is not None and expect != judged:
            self.miscount = f"expected {expect} entries, but judged {judged}"

    def _having(self, kind: str) -> list[Verdict]:
        return [verdict for verdict in self.verdicts if verdict.verdict == kind]

    def __repr__(self) -> str:
        counts = ", ".join(f"{count} {kind}" for kind, count in self.summary.items())
        return f"<audit: {counts}; {self.miscount}>" if self.miscount else f"<audit: {counts}>"

    def _repr_html_(self) -> str:
        from ..report.display_audit import audit_html

        return audit_html(self)

    def __bool__(self) -> bool:
        return self.passed

    @property
    def passed(self) -> bool:
        """Whether something was confirmed, and nothing is refuted, unreadable or missing."""
        return bool(self.verdicts) and not self.faults and not self.miscount

    @cached_property
    def results(self) -> list[AuditResult]:
        """The result for each entry, in the order of the files."""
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
    fields = result._asdict()
    if verdict.certified is not None:
        fields["certified"] = str(verdict.certified)
    if verdict.verdict == "unreadable":
        fields["remedy"] = result.remedy
    return fields
