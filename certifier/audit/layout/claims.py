"""What a printed cell claims."""

from collections.abc import Iterator
from typing import NamedTuple

from ...documents import Cell, plain
from ...kernel.errors import quote
from ..words.labels import Label
from ..words.numbers import split_tuple
from .entries import Entry, merged

_PARTS = {  # what a cell of each kind holds: (quantity, the sign with which it is printed)
    "MNV": [("MNV", 1)],
    "MPV": [("MPV", 1)],
    "-MNV": [("MNV", -1)],
    "MSV": [("MNV", -1), ("MPV", 1)],
    "PAIR": [("MNV", 1), ("MPV", 1)],
}


class Claim(NamedTuple):
    """`text` in `cell` is printed as sign * quantity(d,k). With a `fault` it cannot be judged.

    `inferred` holds what the table does not state plainly, of "quantity", "sign", "d" and "k";
    "axes" if those two may be exchanged, and "rows" if its rows may be merely numbered.
    """

    cell: Cell
    text: str = ""
    quantity: str | None = None
    d: int | None = None
    k: int | None = None
    sign: int = 1
    witness: tuple[tuple[str, Cell], ...] = ()  # (role, cell) for the a, b and q beside it
    fault: str | None = None
    inferred: frozenset[str] = frozenset()
    series: int = 0  # the claims of one series stand under one heading
    spare: tuple[int | None, ...] = ()  # the integers beside it that were ignored
    advice: tuple[str, ...] = ()  # sentences that follow the fault


def claims_of(
    entry: Entry, label: Label, beside: list[Entry], inferred: frozenset[str]
) -> Iterator[Claim]:
    """The claim of a cell with this label, or the two of a pair. `beside` may be its witness."""
    text, fault = plain(entry.cell.text), entry.cell.fault or entry.fault
    claim = Claim(entry.cell, text, None, label.d, label.k)
    claim = claim._replace(inferred=inferred, series=entry.series, spare=entry.spare)
    parts = _PARTS.get(label.quantity or "", [])
    if not parts:
        yield claim._replace(fault=fault or "its header names two quantities")
    elif len(parts) == 1:
        own = [x for x in beside if merged(x.label, label).subject == label.subject]
        witness = tuple((str(x.label.role), x.cell) for x in own)
        yield claim._replace(quantity=parts[0][0], sign=parts[0][1], witness=witness, fault=fault)
    elif fault or beside or len(halves := split_tuple(text)) != 2:
        unpaired = "one witness stands beside a pair" if beside else f"{quote(text)} is not a pair"
        yield claim._replace(fault=fault or unpaired)
    else:
        for (quantity, sign), half in zip(parts, halves, strict=True):
            yield claim._replace(text=half, quantity=quantity, sign=sign)
