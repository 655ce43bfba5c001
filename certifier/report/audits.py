"""The outcome of an audit, as text, JSON and JUnit cases."""

from collections.abc import Iterator
from typing import Any

from ..audit.document import Audited
from ..audit.verdicts import Verdict
from .junit import Case
from .text import printable, tally

_MAX_LISTED = 50
_VERDICTS = ("confirmed", "refuted", "unreadable")


class AuditReport:
    """The verdicts on all tables. For a formula, only the first fault is listed in the text."""

    def __init__(self, parts: list[Audited], *, formula: bool = False) -> None:
        self.parts, self._formula = parts, formula
        self.verdicts = [verdict for part in parts for verdict in part.verdicts]
        self.faults = [v for kind in _VERDICTS[1:] for v in self.verdicts if v.verdict == kind]
        self.summary = {kind: sum(v.verdict == kind for v in self.verdicts) for kind in _VERDICTS}
        self.skipped = [(p.table.location, why) for p in parts for why in dict.fromkeys(p.skipped)]
        self.notes = [(part.table.location, note) for part in parts for note in part.notes]

    def lines(self) -> Iterator[str]:
        """Faults, then skipped tables, then assumptions, then the totals."""
        listed = self.faults[: 1 if self._formula else _MAX_LISTED]
        for fault in listed:
            first = self._formula and fault.verdict == "refuted"
            place = "first counterexample" if first else fault.cell.location
            yield printable(f"{fault.verdict:<11} {place}: {describe(fault)}")
        if len(listed) < len(self.faults):
            yield f"... and {len(self.faults) - len(listed)} more; --json and --html list them all"
        for label, entries in (("skipped", self.skipped), ("note", self.notes)):
            places: dict[str, list[str]] = {}
            for location, text in entries:
                places.setdefault(text, []).append(location)
            for text, locations in places.items():
                yield printable(f"{label:<11} {', '.join(locations)}: {text}")
        yield self.totals()

    def totals(self) -> str:
        rounded = sum(verdict.rounded for verdict in self.verdicts)
        extras = [f"{rounded} of the confirmed are rounded"] if rounded else []
        extras += [f"{len(self.skipped)} skipped"] if self.skipped else []
        return "; ".join([tally(self.summary), *extras])

    def json(self) -> dict[str, Any]:
        results = [
            {
                "quantity": v.quantity,
                "d": v.d,
                "k": v.k,
                "printed": v.printed,
                "certified": None if v.certified is None else str(v.certified),
                "verdict": v.verdict,
                "rounded": v.rounded,
                "reason": v.reason,
                "location": v.cell.location,
            }
            for v in self.verdicts
        ]
        return {
            "summary": self.summary,
            "results": results,
            "skipped": [{"location": place, "reason": why} for place, why in self.skipped],
            "notes": [{"location": place, "note": note} for place, note in self.notes],
        }

    def cases(self) -> list[Case]:
        judged = [
            Case(
                part.table.location,
                f"{v.subject} at {v.cell.location}".strip(),
                v.verdict,
                describe(v),
            )
            for part in self.parts
            for v in part.verdicts
        ]
        return judged + [Case(place, "table", "skipped", why) for place, why in self.skipped]


def describe(verdict: Verdict) -> str:
    """What is printed, what is proved, and why that is the verdict."""
    facts = (
        [f"printed {verdict.printed}"]
        if verdict.printed and verdict.verdict != "unreadable"
        else []
    )
    facts += [] if verdict.certified is None else [f"certified {verdict.certified}"]
    opening = f"{verdict.subject} {', '.join(facts)}".strip()
    return ": ".join(filter(None, (opening, verdict.reason)))
