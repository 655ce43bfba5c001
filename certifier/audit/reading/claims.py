"""What the printed cells of a block claim."""

from collections import defaultdict
from typing import NamedTuple

from flint import fmpq

from ...documents import Cell, plain
from ...kernel.errors import quote
from ..evidence.known import LARGEST_D, true_value
from ..layout.assumptions import Assumption
from ..layout.defaults import Defaults
from ..layout.entries import Entry, Layout
from ..words.labels import Label
from ..words.numbers import number_in, says_no_value, split_tuple
from ..words.printed import PrintedNumber

# What a cell holds under each kind of heading: a quantity and the sign with which it is printed.
_SINGLE_VALUES = {"MNV": ("MNV", 1), "MPV": ("MPV", 1), "-MNV": ("MNV", -1)}
_PAIRS = {"MSV": [("MNV", -1), ("MPV", 1)], "PAIR": [("MNV", 1), ("MPV", 1)]}


class Claim(NamedTuple):
    """The claim that `text`, which stands in `cell`, is sign * quantity(d,k).

    A claim with a `fault` cannot be judged, and is reported as unreadable for that reason.
    """

    cell: Cell
    text: str = ""
    quantity: str | None = None  # "MNV" or "MPV"
    d: int | None = None
    k: int | None = None
    sign: int = 1
    witness: tuple[tuple[str, Cell], ...] = ()  # the role and the cell of each a, b and q beside it
    fault: str | None = None
    advice: tuple[str, ...] = ()  # sentences that follow the fault
    # The rest serves to try other readings, if this one fails. See `Entry` for the last two.
    assumptions: frozenset[Assumption] = frozenset()
    series: int = 0
    ignored_integers: tuple[int | None, ...] = ()


def fitting_number(claim: Claim, separator: str | None) -> PrintedNumber | None:
    """The claim's number if the closed forms bear it out. This is a quick trial, and no proof."""
    number = number_in(claim.text, separator)
    value = _closed_form(claim.quantity, claim.d, claim.k)
    if number and value is not None and number.matches(claim.sign * value):
        return number
    return None


def expected_value(label: Label) -> fmpq | None:
    """What the closed forms give for a cell with this label, if it holds a single value."""
    if label.quantity not in _SINGLE_VALUES:
        return None
    quantity, sign = _SINGLE_VALUES[label.quantity]
    value = _closed_form(quantity, label.d, label.k)
    return None if value is None else sign * value


def _closed_form(quantity: str | None, d: int | None, k: int | None) -> fmpq | None:
    """The true value, if there is one and it is quick to compute."""
    if quantity is None or d is None or k is None:
        return None
    if 1 <= k <= d and 1 < d <= LARGEST_D:
        return true_value(quantity, d, k)
    return None


def claims_in(layout: Layout, defaults: Defaults) -> list[Claim]:
    """The claims of all printed values, and a fault for each witness that has no value."""
    witnesses = defaultdict(list)
    for entry in layout.entries:
        if entry.is_printed and not entry.is_value:
            witnesses[entry.record].append(entry)

    claims = []
    without_value = set(witnesses)
    for entry in layout.values:
        label = entry.label.completed_by(defaults.label)
        if _has_k_above_d(label) and _says_no_value(entry.cell):
            continue  # It is right to print n/a there.
        assumptions = layout.shape.assumptions | _assumptions_for(entry.label, defaults)
        claims += _claims_of(entry, label, witnesses.get(entry.record, []), assumptions)
        without_value.discard(entry.record)
    for record in sorted(without_value):
        cell = witnesses[record][0].cell
        claims.append(Claim(cell, fault="a box or q is printed without its volume"))
    return claims


def blank_places(layout: Layout, defaults: Defaults) -> list[str]:
    """The places (d,k) at which a value exists, but the block prints none."""
    places = []
    for entry in layout.entries:
        if entry.is_value and not entry.is_printed:
            label = entry.label.completed_by(defaults.label)
            if label.d and label.k and not _has_k_above_d(label):
                places.append(f"({label.d},{label.k})")
    return places


def _has_k_above_d(label: Label) -> bool:
    return bool(label.d and label.k and label.k > label.d)


def _says_no_value(cell: Cell) -> bool:
    return not cell.fault and says_no_value(plain(cell.text))


def _assumptions_for(own: Label, defaults: Defaults) -> set[Assumption]:
    """What is assumed for an entry whose headings give it the label `own`."""
    assumptions = set(defaults.assumptions)
    if own.d is not None:
        assumptions.discard(Assumption.D)
    if own.k is not None:
        assumptions.discard(Assumption.K)
    if own.exponent is not None:
        assumptions.add(Assumption.SCALE)
    if own.quantity is not None:
        assumptions.discard(Assumption.QUANTITY)
        if not own.is_named:  # as under the heading "minimum"
            assumptions.add(Assumption.QUANTITY)
    return assumptions


def _claims_of(
    entry: Entry, label: Label, beside: list[Entry], assumptions: frozenset[Assumption]
) -> list[Claim]:
    """The claim of one entry, or the two of a pair. `beside` are the witnesses in its record."""
    claim = Claim(
        cell=entry.cell,
        text=plain(entry.cell.text),
        d=label.d,
        k=label.k,
        fault=entry.cell.fault or entry.fault,
        assumptions=assumptions,
        series=entry.series,
        ignored_integers=entry.ignored_integers,
    )
    if label.quantity in _SINGLE_VALUES:
        quantity, sign = _SINGLE_VALUES[label.quantity]
        return [claim._replace(quantity=quantity, sign=sign, witness=_own_witness(label, beside))]
    if claim.fault:
        return [claim]
    if label.quantity not in _PAIRS:
        return [claim._replace(fault="its header names two quantities")]
    if beside:
        return [claim._replace(fault="one witness stands beside a pair")]
    return _claims_of_pair(claim, _PAIRS[label.quantity])


def _own_witness(label: Label, beside: list[Entry]) -> tuple[tuple[str, Cell], ...]:
    """The parts of a witness whose headings do not give them to another value of the record."""
    own = [entry for entry in beside if entry.label.completed_by(label).problem == label.problem]
    return tuple((str(entry.label.role), entry.cell) for entry in own)


def _claims_of_pair(claim: Claim, contents: list[tuple[str, int]]) -> list[Claim]:
    halves = split_tuple(claim.text)
    if len(halves) != len(contents):
        return [claim._replace(fault=f"{quote(claim.text)} is not a pair")]
    return [
        claim._replace(text=half, quantity=quantity, sign=sign)
        for half, (quantity, sign) in zip(halves, contents, strict=True)
    ]
