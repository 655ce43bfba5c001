"""Before an author is accused: was it our reading that failed?"""

from collections import defaultdict

from ..judging.verdicts import Verdict
from ..layout.claims import Claim
from ..reading.table import Part
from .other_readings import rivals

Judged = list[tuple[Claim, Verdict]]


def reconsidered(part: Part, verdicts: list[Verdict], mark: str | None) -> list[Verdict]:
    """The verdicts, with one that is unreadable for all those of a reading that is in doubt.

    That is the whole block's, or else that of some of its series. There are none if the block
    mostly fails, and there is no evidence that it lists volumes at all.
    """
    if all(verdict.verdict == "confirmed" for verdict in verdicts):
        return verdicts
    if not part.has_evidence and 2 * sum(x.value_is_right for x in verdicts) < len(verdicts):
        return []
    judged = [pair for pair in zip(part.claims, verdicts, strict=True) if not pair[0].fault]
    series = defaultdict(list)
    for pair in judged:
        series[pair[0].series].append(pair)
    groups = [judged] if _rival(judged, mark) else list(series.values())
    doubts = [(group, words) for group in groups if (words := _rival(group, mark))]
    if doubts:
        doubted = [pair for group, _ in doubts for pair in group]
        finding = f"but fit with {doubts[0][1]}"
    elif _is_foreign(judged, tentative=part.tentative):
        doubted, finding = judged, "so it may list something else"
    else:
        return verdicts
    first, void = doubted[0][0], {id(verdict) for _, verdict in doubted}
    reason = (
        f"half or more of {len(doubted)} entries fail as they were read, starting with"
        f" {doubted[0][1].subject}, {finding}"
    )
    doubt = Verdict("unreadable", None, None, None, "", None, reason, first.cell, advice=part.words)
    return [doubt, *(verdict for verdict in verdicts if id(verdict) not in void)]


def _rival(judged: Judged, mark: str | None) -> str | None:
    if not _mostly_wrong(judged, least=2):
        return None
    return next(rivals([claim for claim, _ in judged], mark), None)


def _is_foreign(judged: Judged, *, tentative: bool) -> bool:
    """Whether most entries stand where k > d, or fail under a reading that has little ground."""
    beyond = sum((claim.k or 0) > (claim.d or 0) for claim, _ in judged)
    if beyond > 2 and 2 * beyond > len(judged):
        return True
    return tentative and _mostly_wrong(judged, least=2 if len(judged) == 2 else 3)


def _mostly_wrong(judged: Judged, *, least: int) -> bool:
    """Half is enough, because two readings often agree on a few small values."""
    wrong = [verdict for _, verdict in judged if not verdict.value_is_right]
    accused = any(verdict.verdict == "refuted" for verdict in wrong)
    return accused and len(wrong) >= least and 2 * len(wrong) >= len(judged)
