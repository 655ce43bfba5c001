"""Auditing tables again under other options, within a budget, and comparing the outcomes."""

from collections import Counter
from collections.abc import Callable

from ...documents import Table
from ..judging.verdicts import Verdict
from ..options import Options
from ..results import Audited

# All trials together audit at most this many cells, which takes a few seconds. Beyond that, no
# remedy is offered.
_BUDGET_IN_CELLS = 60_000

# A trial has a cost of its own, so even the smallest table counts as this many cells.
_LEAST_CELLS_PER_TRIAL = 20

# A long text takes longer to read, and counts as one more cell for each so many characters.
_CHARACTERS_PER_CELL = 10

# A rightly read table may still have misprints: one among this many entries, or a single one in a
# table that has at least the second number of entries.
_ENTRIES_PER_MISPRINT = 20
_LEAST_ENTRIES_WITH_A_MISPRINT = 3

AuditAgain = Callable[[Table, Options], list[Verdict]]


class Trials:
    """Gives the verdicts on a table under other options, and remembers them."""

    def __init__(self, given: Options, audit_again: AuditAgain) -> None:
        self._given = given
        self._audit_again = audit_again
        self._outcomes: dict[tuple[int, Options], list[Verdict]] = {}
        self._cells_spent = 0

    @property
    def is_exhausted(self) -> bool:
        """Whether the budget is spent. From then on, a new trial returns no verdicts."""
        return self._cells_spent > _BUDGET_IN_CELLS

    def can_afford(self, table: Table) -> bool:
        """Whether it is worth starting the trials for this table."""
        return not self.is_exhausted and _size_in_cells(table) <= _BUDGET_IN_CELLS

    def verdicts(self, audited: Audited, options: Options) -> list[Verdict]:
        """The verdicts that this table would get under these options."""
        if options == self._given:
            return audited.verdicts
        trial = id(audited), options
        if trial not in self._outcomes:
            self._outcomes[trial] = self._run(audited.table, options)
        return self._outcomes[trial]

    def _run(self, table: Table, options: Options) -> list[Verdict]:
        if not options.reason_to_skip(table):
            self._cells_spent += max(_size_in_cells(table), _LEAST_CELLS_PER_TRIAL)
        return [] if self.is_exhausted else self._audit_again(table, options)


def _size_in_cells(table: Table) -> int:
    return sum(1 + len(cell.text) // _CHARACTERS_PER_CELL for row in table.rows for cell in row)


def unreadable_among(verdicts: list[Verdict]) -> list[Verdict]:
    """The verdicts that are neither confirmed nor refuted."""
    return [verdict for verdict in verdicts if verdict.verdict == "unreadable"]


def gained(before: list[Verdict], after: list[Verdict]) -> list[Verdict]:
    """The confirmations and refutations that are new `after` a change of options."""
    return list((_decided(after) - _decided(before)).elements())


def is_harmless(before: list[Verdict], after: list[Verdict]) -> bool:
    """Whether every confirmation and refutation stays, and few of the new values are wrong."""
    lost = _decided(before) - _decided(after)
    new = gained(before, after)
    wrong = sum(not verdict.value_is_right for verdict in new)
    return not lost and wrong <= _most_misprints_among(len(new))


def _decided(verdicts: list[Verdict]) -> Counter[Verdict]:
    return Counter(verdict for verdict in verdicts if verdict.verdict != "unreadable")


def _most_misprints_among(entries: int) -> int:
    if entries < _LEAST_ENTRIES_WITH_A_MISPRINT:
        return 0
    return max(entries // _ENTRIES_PER_MISPRINT, 1)
