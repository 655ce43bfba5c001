"""The verdict on one claim."""

from typing import NamedTuple

from flint import fmpq

from ...documents import Cell


class Verdict(NamedTuple):
    """What became of one printed value of (quantity, d, k). What is not known is None."""

    verdict: str  # "confirmed", "refuted" or "unreadable"
    cell: Cell
    quantity: str | None = None
    d: int | None = None
    k: int | None = None
    printed: str = ""
    certified: fmpq | None = None
    reason: str | None = None
    rounded: bool = False  # It is confirmed as a rounded decimal.
    value_is_right: bool = False  # Its witness may still be wrong.
    advice: tuple[str, ...] = ()  # sentences that follow the reason
    remedy: tuple[str, ...] = ()  # the flags that settle an unreadable result
    failed_witness: tuple[tuple[str, Cell], ...] = ()  # the role and cell of each part to blame

    @property
    def explanation(self) -> str | None:
        """The reason, followed by the advice."""
        if not self.reason:
            return None
        return ". ".join([self.reason, *self.advice])

    @property
    def subject(self) -> str:
        """What the claim is about, as far as that is known: "MNV(4,3)", "MNV(4,?)" or "MNV"."""
        quantity = self.quantity or ""
        if self.d is None and self.k is None:
            return quantity
        d, k = ("?" if index is None else index for index in (self.d, self.k))
        return f"{quantity}({d},{k})"
