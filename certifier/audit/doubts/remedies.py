"""Finding the flags that settle an unreadable result, such as `--quantity mnv --k 2`.

Such flags are a remedy. They are offered only after a trial on all tables has shown that they get
entries judged in the place of that result, and do no harm. To try flags until the values fit proves
nothing about what the author meant, so a remedy is only ever advice.
"""

from collections.abc import Iterator
from typing import Any

from ..judging.verdicts import Verdict
from ..options import Options
from ..results import Audited
from .trials import AuditAgain, Trials, gained, is_harmless, unreadable_among

# Each k is a whole trial, and tables that leave their k unsaid have a small one.
_LARGEST_K_OFFERED = 12

# The values to try for each flag. If the first two change nothing, the table does not depend on the
# flag, and the others are not tried. So the usual values, which may be the assumed ones, come last.
_CHOICES: dict[str, tuple[Any, ...]] = {
    "quantity": ("MSV", "MNV", "MPV"),
    "k": tuple(range(_LARGEST_K_OFFERED, 0, -1)),
    "rows": ("d", "k"),
    "decimal": ("point", "comma"),
}


def with_remedies(tables: list[Audited], given: Options, audit_again: AuditAgain) -> list[Audited]:
    """The same tables, with a remedy or other advice on their unreadable results."""
    trials = Trials(given, audit_again)
    advised = []
    for audited in tables:
        needs_advice = audited.table.rows and unreadable_among(audited.verdicts)
        if needs_advice and trials.can_afford(audited.table):
            adviser = _Adviser(audited, tables, given, trials)
            audited = audited._replace(verdicts=list(map(adviser.advised, audited.verdicts)))
        advised.append(audited)
    return advised


class _Adviser:
    """Gives advice on the unreadable results of one table."""

    def __init__(
        self, audited: Audited, tables: list[Audited], given: Options, trials: Trials
    ) -> None:
        self._audited = audited
        self._tables = tables  # all of the audit, with this one
        self._given = given
        self._trials = trials
        self._name = self._unique_name()
        self._candidates = self._ranked_candidates()

    def advised(self, verdict: Verdict) -> Verdict:
        """The verdict, with its remedy and with advice, if it is unreadable."""
        if verdict.verdict != "unreadable":
            return verdict
        best = self._best_candidates_for(verdict)
        advice = list(verdict.advice)
        if remedy := next(filter(self._spares_other_tables, best), None):
            advice.append(self._suggestion(remedy))
            verdict = verdict._replace(remedy=remedy.flags_beyond(self._given))
        elif alone := next((options for options in best if options.table), None):
            advice.append(f"{self._suggestion(alone)} to audit it alone")
        if self._name and self._could_be_skipped(verdict):
            advice.append(f"If it lists something else, pass {_for_shell(('--skip', self._name))}")
        return verdict._replace(advice=tuple(advice))

    def _verdicts_under(self, options: Options) -> list[Verdict]:
        return self._trials.verdicts(self._audited, options)

    def _unique_name(self) -> str | None:
        """The shortest text with which --table and --skip mean this table and no other."""
        location = self._audited.table.location
        without_folder = location.rpartition("/")[2]
        tables = [audited.table for audited in self._tables if audited.table.rows]
        for name in (without_folder, location):
            meant = [table for table in tables if Options(skip=(name,)).reason_to_skip(table)]
            looks_like_flag = name.startswith("-")
            if len(meant) == 1 and not looks_like_flag:
                return name
        return None

    def _ranked_candidates(self) -> list[Options]:
        """All options that do this table no harm, with or without --table, the best first."""
        candidates = list(self._harmless_extensions(self._given))
        if self._name and not self._given.table:
            candidates += self._harmless_extensions(self._given._replace(table=self._name))
        return sorted(dict.fromkeys(candidates), key=self._rank)

    def _harmless_extensions(self, options: Options) -> Iterator[Options]:
        """These options, and those with more flags, for as long as something is unreadable.

        The search turns back at options that are harmful to this table.
        """
        verdicts = self._verdicts_under(options)
        if self._trials.is_exhausted or not is_harmless(self._audited.verdicts, verdicts):
            return
        yield options
        if not unreadable_among(verdicts):
            return
        for flag, values in _CHOICES.items():
            if getattr(options, flag) is not None:
                continue
            extensions = [options._replace(**{flag: value}) for value in values]
            first, second, *_ = extensions
            if self._verdicts_under(first) == verdicts and self._verdicts_under(second) == verdicts:
                continue
            for extension in extensions:
                yield from self._harmless_extensions(extension)

    def _rank(self, options: Options) -> tuple[int, int, int]:
        """The most confirmed entries come first, then the fewest flags, then the least k."""
        return -self._confirmed(options), len(options.flags_beyond(self._given)), options.k or 0

    def _confirmed(self, options: Options) -> int:
        return sum(verdict.verdict == "confirmed" for verdict in self._verdicts_under(options))

    def _best_candidates_for(self, verdict: Verdict) -> list[Options]:
        """Of the options that settle this result, those that confirm the most entries."""
        settling = [options for options in self._candidates if self._settles(verdict, options)]
        most = max(map(self._confirmed, settling), default=0)
        return [options for options in settling if self._confirmed(options) == most]

    def _settles(self, verdict: Verdict, options: Options) -> bool:
        """Whether entries are judged in its place, and no other block is newly unreadable."""
        before, after = self._audited.verdicts, self._verdicts_under(options)
        for remaining in unreadable_among(after):
            is_newly_refused_block = remaining.d is None and remaining not in before
            if remaining.cell == verdict.cell or is_newly_refused_block:
                return False
        return bool(gained(before, after))

    def _spares_other_tables(self, options: Options) -> bool:
        """Whether no other table would lose a verdict, be accused, or become unreadable."""
        for other in self._tables:
            if other is self._audited:
                continue
            before, after = other.verdicts, self._trials.verdicts(other, options)
            if self._trials.is_exhausted or not is_harmless(before, after):
                return False
            if len(after) < len(before):
                return False
            if len(unreadable_among(after)) > len(unreadable_among(before)):
                return False
        return True

    def _suggestion(self, options: Options) -> str:
        fitting = gained(self._audited.verdicts, self._verdicts_under(options))
        flags = _for_shell(options.flags_beyond(self._given))
        return f"Its values fit {_described(fitting)}. If that is meant, pass {flags}"

    def _could_be_skipped(self, verdict: Verdict) -> bool:
        """Whether the result stands for the whole table, and the audit has judged other entries."""
        is_whole_table = verdict.d is None and len(self._audited.verdicts) == 1
        others = (other for audited in self._tables for other in audited.verdicts)
        return is_whole_table and any(other.verdict != "unreadable" for other in others)


def _described(verdicts: list[Verdict]) -> str:
    """What these verdicts are about, such as "MNV with k = 2" or "MNV and MPV"."""
    quantities = " and ".join(sorted({str(verdict.quantity) for verdict in verdicts}))
    values_of_k = {verdict.k for verdict in verdicts}
    return f"{quantities} with k = {values_of_k.pop()}" if len(values_of_k) == 1 else quantities


def _for_shell(flags: tuple[str, ...]) -> str:
    """The flags as they must be typed.

    >>> print(_for_shell(("--table", "t.md:7", "--k", "2")))
    --table 't.md:7' --k 2
    """
    return " ".join(map(_quoted_for_shell, flags))


def _quoted_for_shell(word: str) -> str:
    if word.lstrip("-").isalnum():
        return word
    escaped = word.replace("'", "'\\''")
    return f"'{escaped}'"
