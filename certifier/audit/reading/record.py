"""The record of what was found in one table, which grows while the table is read."""

from typing import NamedTuple

from ...documents import Cell, Row, Table
from ..evidence.values import true_values_in
from .claims import Claim


class ClaimGroup(NamedTuple):
    """Claims that were read in the same way, such as those of one block, and are doubted together.

    The group `is_tentative` if even its subject or its d was assumed. It `has_evidence` if its
    words or its values show that it lists our volumes. `advice` quotes its caption and its header.
    """

    claims: list[Claim]
    is_tentative: bool = False
    has_evidence: bool = True
    advice: tuple[str, ...] = ()


class Reading:
    """A table's claims, notes on what was assumed or ignored, and why parts were skipped."""

    def __init__(self, table: Table) -> None:
        self.table = table
        self.groups: list[ClaimGroup] = []
        self.skipped: list[str] = []
        self._notes: dict[str, None] = {}  # a set that keeps its order

    @property
    def claims(self) -> list[Claim]:
        """The claims of all groups."""
        return [claim for group in self.groups for claim in group.claims]

    @property
    def notes(self) -> list[str]:
        """Each note once, even if several blocks gave it."""
        return list(self._notes)

    def note(self, *notes: str) -> None:
        """Tell the user what was assumed or ignored."""
        self._notes.update(dict.fromkeys(notes))

    def refuse(self, cell: Cell, fault: str, advice: tuple[str, ...] = ()) -> None:
        """Have something reported as unreadable, at this cell."""
        self.groups.append(ClaimGroup([Claim(cell, fault=fault, advice=advice)]))

    def refuse_if_evidence(
        self, rows: list[Row], reason: str, *, is_named: bool, advice: tuple[str, ...] = ()
    ) -> bool:
        """Refuse rows that were not read, if they may list volumes. Return whether they may.

        `reason` is why they were not read. They are named if MNV or MPV heads their numbers.
        """
        evidence = evidence_in(rows, is_named=is_named) if rows else None
        if evidence:
            self.refuse(rows[0][0], f"it {evidence}, but was not read: {reason}", advice)
        return evidence is not None


def evidence_in(rows: list[Row], *, is_named: bool) -> str | None:
    """Words that say what shows that these rows may list volumes, or None if nothing does."""
    return "names MNV or MPV" if is_named else true_values_in(rows)
