"""Rows and columns that may hold something derived from the volumes, and not the volumes.

Their headings alone can mislead in both directions. "MNV²" may be a square or have a footnote, and
"MPV (no errors)" is no column of errors. So their numbers are tried on the closed forms too.
"""

from collections import defaultdict

from ...documents import plain
from ..layout.cells import has_numbers
from ..layout.defaults import Defaults
from ..layout.entries import Entry, IgnoredLine, Layout
from ..shares import is_half_or_more
from ..words.derived import is_plainly_derived
from ..words.descriptions import read_description
from ..words.footnotes import bare_heading
from ..words.labels import Label
from ..words.numbers import number_in
from ..words.printed import PrintedNumber
from ..words.quantities import names_quantity
from .claims import expected_value
from .record import Reading, evidence_in


def without_powers(layout: Layout, defaults: Defaults) -> Layout:
    """The layout without the lines headed like "MNV²" whose numbers show that they are powers."""
    with_exponent = defaultdict(list)
    for entry in layout.labelled_values:
        if entry.label.exponent is not None:
            with_exponent[entry.series, entry.label.exponent].append(entry)
    powers: set[int] = set()  # the ids of their entries
    shape = layout.shape
    for (_, exponent), entries in with_exponent.items():
        as_powers = _fitting_numbers(entries, defaults.label, exponent)
        if len(as_powers) > len(_fitting_numbers(entries, defaults.label)):
            powers.update(map(id, entries))
            note = f"ignored the values that are raised to the power {exponent}"
            shape = shape.assuming(note=note)
    remaining = [entry for entry in layout.entries if id(entry) not in powers]
    return layout._replace(shape=shape, entries=remaining)


def check_ignored_line(
    line: IgnoredLine, entries: list[Entry], defaults: Defaults, reading: Reading
) -> None:
    """Refuse a row or a column that was ignored, if there is evidence that it lists volumes."""
    printed = [entry for entry in entries if entry.is_printed]
    if not printed:
        return
    is_named = _may_list_what_it_names(line.heading, printed, defaults)
    beside_d = [[entry.cell._replace(text=f"d = {entry.label.d}"), entry.cell] for entry in printed]
    if evidence := evidence_in(beside_d, is_named=is_named):
        fault = f"{line} {evidence}, but its heading is not understood"
        advice = "Head it MNV or MPV, or pass --skip with its heading to leave it out"
        reading.refuse(printed[0].cell, fault, (advice,))


def _may_list_what_it_names(heading: str, entries: list[Entry], defaults: Defaults) -> bool:
    """Whether the heading names MNV or MPV, and the line is not plainly derived from it."""
    if not names_quantity(heading) or not has_numbers(entry.cell for entry in entries):
        return False
    if not is_plainly_derived(heading):
        return True
    named = Label(**read_description(bare_heading(heading))._asdict())
    fitting = _fitting_numbers(entries, named.completed_by(defaults.label).completed_by(Label(k=1)))
    is_chance = all(number.fits_by_chance for number in fitting)
    return is_half_or_more(len(fitting), len(entries)) and not is_chance


def _fitting_numbers(
    entries: list[Entry], default: Label, exponent: int = 1
) -> list[PrintedNumber]:
    """The numbers of the entries that are this power of the true value for their label."""
    fitting = []
    for entry in entries:
        number = number_in(plain(entry.cell.text))
        expected = expected_value(entry.label.completed_by(default))
        if number and expected is not None and number.matches(expected**exponent):
            fitting.append(number)
    return fitting
