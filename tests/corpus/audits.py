"""The audit of one document through the public API, and records of such audits to compare."""

import json
import time
from collections import Counter
from pathlib import Path
from typing import NamedTuple

import certifier

VERDICTS = ("confirmed", "refuted", "unreadable")


class Audit(NamedTuple):
    """`results` is empty if there is nothing to verify. `seconds` are CPU time."""

    path: Path
    results: list
    crash: str | None
    seconds: float

    def having(self, verdict):
        return [result for result in self.results if result.verdict == verdict]


def audit_of(path):
    start = time.process_time()
    try:
        results = certifier.audit_tables(path).results
    except Exception as error:
        return Audit(path, [], repr(error), time.process_time() - start)
    results = [x for x in results if not (x.reason or "").startswith("nothing to audit")]
    crash = next((x.reason for x in results if "internal error" in (x.reason or "")), None)
    return Audit(path, results, crash, time.process_time() - start)


def record_of(audits, folder):
    """The verdicts by document, without the messages and locations, whose wording may change."""
    return {
        audit.path.relative_to(folder).as_posix(): {
            "crashed": bool(audit.crash),
            "counts": {verdict: len(audit.having(verdict)) for verdict in VERDICTS},
            "results": [[x.quantity, x.d, x.k, x.verdict] for x in audit.results],
        }
        for audit in audits
    }


def save(record, path):
    lines = (f"{json.dumps(name)}: {json.dumps(entry)}" for name, entry in record.items())
    path.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")


def changes(before, after):
    """A line for each document whose verdicts differ in two records, in more than their order."""
    lines = []
    for name in sorted(before.keys() | after.keys()):
        old, new = before.get(name), after.get(name)
        lost, gained = _verdicts(old) - _verdicts(new), _verdicts(new) - _verdicts(old)
        if lost or gained or _state(old) != _state(new):
            details = _some("lost", lost) + _some("gained", gained)
            lines.append(f"changed    {name}: {_state(old)} -> {_state(new)}{details}")
    return lines


def _verdicts(entry):
    return Counter(map(tuple, entry["results"] if entry else []))


def _state(entry):
    if not entry:
        return "absent"
    if entry["crashed"]:
        return "crashed"
    counts = [f"{count} {verdict}" for verdict, count in entry["counts"].items() if count]
    return ", ".join(counts) or "nothing to verify"


def _some(word, verdicts):
    claims = [f"{q}({d},{k}) {verdict}" for q, d, k, verdict in verdicts if q and d]
    more = ", ..." if len(claims) > 3 else ""
    return f"; {word} {', '.join(claims[:3])}{more}" if claims else ""
