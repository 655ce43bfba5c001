"""Flags that settle an unreadable result. Each is tried on the whole audit before it is offered.

Trying flags is fitting, so it only ever yields advice. The user says what a table lists.
"""

from collections import Counter
from collections.abc import Callable, Iterator
from typing import Any

from ...documents import Table
from ..judging.verdicts import Verdict
from ..options import Options
from ..results import Audited

_MAX_WORK = 60_000  # cells that are audited again in all; beyond it no remedy is offered
_LEAST_WORK = 20  # that a trial counts as
_CHOICES: dict[str, tuple[Any, ...]] = {  # the first of each is unlikely to be what was assumed
    "quantity": ("MSV", "MNV", "MPV"),
    "k": tuple(range(12, 0, -1)),
    "rows": ("d", "k"),
    "decimal": ("point", "comma"),
}


class Adviser:
    """`audit` gives the verdicts on a table under other options."""

    def __init__(
        self,
        parts: list[Audited],
        options: Options,
        audit: Callable[[Table, Options], list[Verdict]],
    ) -> None:
        self._parts, self._options, self._audit = parts, options, audit
        self._tried: dict[tuple[int, Options], list[Verdict]] = {}
        self._work = 0

    def advised(self, part: Audited) -> Audited:
        """The table's verdicts, with a remedy and advice on those that are unreadable."""
        is_due = part.table.rows and _unreadable(part.verdicts)
        if not is_due or max(self._work, _size(part.table)) > _MAX_WORK:
            return part
        place = self._place_of(part)
        starts = [self._options]
        starts += [self._options._replace(table=place)] if place and not self._options.table else []
        trials = {x: None for start in starts for x in self._trials(part, start)}
        ranked = sorted(trials, key=lambda options: self._rank(part, options))
        verdicts = [
            self._advised(verdict, part, ranked, place)
            if verdict.verdict == "unreadable"
            else verdict
            for verdict in part.verdicts
        ]
        return part._replace(verdicts=verdicts)

    def _advised(
        self, verdict: Verdict, part: Audited, trials: list[Options], place: str | None
    ) -> Verdict:
        settling = [x for x in trials if _settles(verdict, part.verdicts, self._under(part, x))]
        best = [x for x in settling if self._rank(part, x)[0] == self._rank(part, settling[0])[0]]
        remedy = next((x for x in best if self._spares_others(part, x)), None)
        advice = []
        if chosen := remedy or next((x for x in best if x.table), None):
            words = chosen.words_beyond(self._options)
            fit = _described(_gained(part.verdicts, self._under(part, chosen)))
            alone = "" if remedy else " to audit it alone"
            advice.append(f"Its values fit {fit}. If that is meant, pass {_typed(words)}{alone}")
            verdict = verdict._replace(remedy=words if remedy else ())
        is_whole = verdict.d is None and len(part.verdicts) == 1
        if place and is_whole and any(_judged(other.verdicts) for other in self._parts):
            advice.append(f"If it lists something else, pass {_typed(('--skip', place))}")
        return verdict._replace(advice=(*verdict.advice, *advice))

    def _place_of(self, part: Audited) -> str | None:
        """The shortest text with which --table and --skip mean this table and no other."""
        location = part.table.location
        for text in (location.rpartition("/")[2], location):
            skip = Options(skip=(text,))
            meant = [x for x in self._parts if x.table.rows and skip.leaves_out(x.table)]
            if len(meant) == 1 and not text.startswith("-"):
                return text
        return None

    def _trials(self, part: Audited, options: Options) -> Iterator[Options]:
        """These options, and those with more flags, as long as they do no harm and help is due."""
        verdicts = self._under(part, options)
        if self._work > _MAX_WORK or not _is_harmless(part.verdicts, verdicts):
            return
        yield options
        for name, choices in _CHOICES.items():
            if getattr(options, name) is None and _unreadable(verdicts):
                more = [options._replace(**{name: choice}) for choice in choices]
                if any(self._under(part, x) != verdicts for x in more[:2]):
                    yield from (trial for x in more for trial in self._trials(part, x))

    def _rank(self, part: Audited, options: Options) -> tuple[int, int, int]:
        """The most confirmed entries come first, then the fewest words, then the least k."""
        confirmed = sum(verdict.verdict == "confirmed" for verdict in self._under(part, options))
        return -confirmed, len(options.words_beyond(self._options)), options.k or 0

    def _spares_others(self, part: Audited, options: Options) -> bool:
        """Whether no other table loses a verdict, is accused, or becomes unreadable."""
        for other in (x for x in self._parts if x is not part):
            verdicts = self._under(other, options)
            if self._work > _MAX_WORK or not _is_harmless(other.verdicts, verdicts):
                return False
            if len(verdicts) < len(other.verdicts):
                return False
            if len(_unreadable(verdicts)) > len(_unreadable(other.verdicts)):
                return False
        return True

    def _under(self, part: Audited, options: Options) -> list[Verdict]:
        if options == self._options:
            return part.verdicts
        if (id(part), options) not in self._tried:
            cells = max(_size(part.table), _LEAST_WORK)
            self._work += 0 if options.leaves_out(part.table) else cells
            affordable = self._work <= _MAX_WORK
            self._tried[id(part), options] = self._audit(part.table, options) if affordable else []
        return self._tried[id(part), options]


def _unreadable(verdicts: list[Verdict]) -> list[Verdict]:
    return [verdict for verdict in verdicts if verdict.verdict == "unreadable"]


def _judged(verdicts: list[Verdict]) -> Counter[Verdict]:
    return Counter(verdict for verdict in verdicts if verdict.verdict != "unreadable")


def _gained(before: list[Verdict], after: list[Verdict]) -> list[Verdict]:
    return list((_judged(after) - _judged(before)).elements())


def _is_harmless(before: list[Verdict], after: list[Verdict]) -> bool:
    """Whether every verdict stays, and the new ones refute no more than a stray misprint."""
    gained = _gained(before, after)
    wrong = sum(not verdict.value_is_right for verdict in gained)
    misprints = max(len(gained) // 20, 1) if len(gained) > 2 else 0
    return wrong <= misprints and not _judged(before) - _judged(after)


def _settles(verdict: Verdict, before: list[Verdict], after: list[Verdict]) -> bool:
    """Whether entries are judged in its place, and nothing but single cells is newly unreadable."""
    left = _unreadable(after)
    if any(x.cell == verdict.cell or (x.d is None and x not in before) for x in left):
        return False
    return bool(_gained(before, after))


def _described(verdicts: list[Verdict]) -> str:
    """Such as "MNV with k = 2"."""
    quantities = " and ".join(sorted({str(verdict.quantity) for verdict in verdicts}))
    orders = {verdict.k for verdict in verdicts}
    return f"{quantities} with k = {orders.pop()}" if len(orders) == 1 else quantities


def _typed(words: tuple[str, ...]) -> str:
    """The words as a shell wants them."""
    quoted = ("'" + word.replace("'", "'\\''") + "'" for word in words)
    return " ".join(x if x.lstrip("-").isalnum() else y for x, y in zip(words, quoted, strict=True))


def _size(table: Table) -> int:
    """The work of auditing it, in cells. A long cell counts as one for each ten characters."""
    return sum(1 + len(cell.text) // 10 for row in table.rows for cell in row)
