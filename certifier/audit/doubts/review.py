"""Deciding whether the failures in a group of claims are the author's, or may be ours."""

from collections import defaultdict
from typing import NamedTuple

from ..judging.verdicts import Verdict
from ..layout.assumptions import Assumption
from ..reading.claims import Claim
from ..reading.record import ClaimGroup
from ..shares import is_half_or_more, is_most
from ..words.numbers import number_in
from .other_readings import better_reading

# One failure is a misprint. From this many on, other readings are tried.
_FAILURES_TO_TRY_OTHER_READINGS = 2

# If no other reading fits, it takes this many failures to conclude that a table lists something
# else, since two may still be misprints.
_FAILURES_TO_DOUBT_SUBJECT = 3


class _Judged(NamedTuple):
    claim: Claim
    verdict: Verdict


class _Doubt(NamedTuple):
    """The claims whose reading is in doubt, and the clause that says why."""

    doubted: list[_Judged]
    finding: str


def reviewed(group: ClaimGroup, verdicts: list[Verdict], separator: str | None) -> list[Verdict]:
    """The verdicts that stand. Those that share a doubt are replaced by one unreadable result.

    None stand if most claims fail, and nothing shows that the group lists our volumes at all.
    """
    if all(verdict.verdict == "confirmed" for verdict in verdicts):
        return verdicts
    failures = sum(not verdict.value_is_right for verdict in verdicts)
    if not group.has_evidence and is_most(failures, len(verdicts)):
        return []
    pairs = zip(group.claims, verdicts, strict=True)
    judged = [_Judged(claim, verdict) for claim, verdict in pairs if not claim.fault]
    doubts = []
    if doubt := _doubt_by_other_reading(judged, separator) or _doubt_of_subject(judged, group):
        doubts.append(doubt)
    withdrawn = _verdicts_in(doubts)
    remaining = [item for item in judged if id(item.verdict) not in withdrawn]
    doubts += _doubts_of_assumed_quantities(remaining, separator)
    withdrawn = _verdicts_in(doubts)
    standing = [verdict for verdict in verdicts if id(verdict) not in withdrawn]
    return [_as_verdict(doubt, group) for doubt in doubts] + standing


def _verdicts_in(doubts: list[_Doubt]) -> set[int]:
    """The ids of the verdicts that these doubts withdraw. Two verdicts may well be equal."""
    return {id(verdict) for doubt in doubts for _, verdict in doubt.doubted}


def _doubt_by_other_reading(judged: list[_Judged], separator: str | None) -> _Doubt | None:
    """The doubt if another reading fits the whole group, or else some of its series."""
    if words := _better_reading_of(judged, separator):
        return _Doubt(judged, f"but fit with {words}")
    doubted = []
    readings = []
    for series in _by_series(judged):
        if words := _better_reading_of(series, separator):
            doubted += series
            readings.append(words)
    return _Doubt(doubted, f"but fit with {readings[0]}") if doubted else None


def _better_reading_of(judged: list[_Judged], separator: str | None) -> str | None:
    if not _half_fail(judged, at_least=_FAILURES_TO_TRY_OTHER_READINGS):
        return None
    return better_reading([claim for claim, _ in judged], separator)


def _doubt_of_subject(judged: list[_Judged], group: ClaimGroup) -> _Doubt | None:
    """The doubt if no reading fits, and the group may not list our volumes at all."""
    if _mostly_do_not_exist(judged) or (group.is_tentative and _fail_beyond_misprints(judged)):
        return _Doubt(judged, "so it may list something else")
    return None


def _doubts_of_assumed_quantities(judged: list[_Judged], separator: str | None) -> list[_Doubt]:
    """A doubt for each quantity that was only assumed, and that none of several entries bears out.

    "Maximal volumes" may be those of balls. But one right value shows that they are ours, and then
    the other entries are refuted.
    """
    assuming = defaultdict(list)
    for item in judged:
        is_assumed = item.claim.assumptions & {Assumption.QUANTITY, Assumption.SCALE}
        was_compared = item.verdict.certified is not None  # An unreadable cell shows nothing.
        if is_assumed and was_compared:
            assuming[item.claim.quantity].append(item)
    return [
        _Doubt(items, f"and none shows that it lists {quantity} itself")
        for quantity, items in assuming.items()
        if _fail_beyond_misprints(items) and not _bear_out_quantity(items, separator)
    ]


def _bear_out_quantity(judged: list[_Judged], separator: str | None) -> bool:
    """Whether some value is right, and not by chance as a 0 is, which stays 0 in any scale."""
    right = (
        number_in(claim.text, separator) for claim, verdict in judged if verdict.value_is_right
    )
    return any(number and not number.fits_by_chance for number in right)


def _mostly_do_not_exist(judged: list[_Judged]) -> bool:
    """Whether most numbers stand where k > d, so that the axes cannot be our d and k."""
    misplaced = sum((claim.k or 0) > (claim.d or 0) for claim, _ in judged)
    return misplaced >= _FAILURES_TO_DOUBT_SUBJECT and is_most(misplaced, len(judged))


def _fail_beyond_misprints(judged: list[_Judged]) -> bool:
    """Whether half of the claims fail, and these are either many or else all of several."""
    return len(judged) > 1 and _half_fail(judged, min(len(judged), _FAILURES_TO_DOUBT_SUBJECT))


def _half_fail(judged: list[_Judged], at_least: int) -> bool:
    """Whether half of the claims fail, and at least so many, and the author would be accused.

    Half is enough, because a wrong reading often agrees with the right one on a few small values.
    """
    failures = [verdict for _, verdict in judged if not verdict.value_is_right]
    is_accused = any(verdict.verdict == "refuted" for verdict in failures)
    return is_accused and len(failures) >= at_least and is_half_or_more(len(failures), len(judged))


def _by_series(judged: list[_Judged]) -> list[list[_Judged]]:
    """The claims under each heading, such as those of one column."""
    series = defaultdict(list)
    for item in judged:
        series[item.claim.series].append(item)
    return list(series.values())


def _as_verdict(doubt: _Doubt, group: ClaimGroup) -> Verdict:
    first = doubt.doubted[0]
    reason = (
        f"half or more of {len(doubt.doubted)} entries fail as they were read, starting with"
        f" {first.verdict.subject}, {doubt.finding}"
    )
    return Verdict("unreadable", first.claim.cell, reason=reason, advice=group.advice)
