"""What a printed cell claims."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ..documents.model.cells import Cell
from ..documents.model.spelling import plain
from ..kernel.errors import quote
from .blocks import Line
from .labels import Label
from .layout import Entry, merged
from .numbers import numbers_in, split_tuple

_PARTS = {  # what a cell of each kind holds: (quantity, the sign with which it is printed)
    "MNV": [("MNV", 1)],
    "MPV": [("MPV", 1)],
    "-MNV": [("MNV", -1)],
    "MSV": [("MNV", -1), ("MPV", 1)],
    "PAIR": [("MNV", 1), ("MPV", 1)],
}
_STATEMENT = re.compile(  # MNV(4,3) = -1/3, and
    r"""(M[NP]V) \s* \( \s* ([0-9]{1,9}) \s* , \s* ([0-9]{1,9}) \s* \)
        \s*+ ([=≈]?+) :? \s*+ (.{1,2000}?) (?: [\s,;.] | and )*+""",
    re.VERBOSE,
)
_SETTING = re.compile(r"([A-Za-z]\w*) ?[=:] ?(-?[0-9][-+\w./]*)[\s,;:]*")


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
        own = [x for x in beside if merged(x.label, label)[:3] == label[:3]]
        witness = tuple((str(x.label.role), x.cell) for x in own)
        yield claim._replace(quantity=parts[0][0], sign=parts[0][1], witness=witness, fault=fault)
    elif fault or beside or len(halves := split_tuple(text)) != 2:
        unpaired = "one witness stands beside a pair" if beside else f"{quote(text)} is not a pair"
        yield claim._replace(fault=fault or unpaired)
    else:
        for (quantity, sign), half in zip(parts, halves, strict=True):
            yield claim._replace(text=half, quantity=quantity, sign=sign)


def _settings(text: str) -> dict[str, str]:
    """The values in a line of nothing but settings, such as d=4 k=2 MNV=-1."""
    pairs = _SETTING.findall(text) if len(text) < 1000 else []
    whole = len(dict(pairs)) == len(pairs) > 1 and not _SETTING.sub("", text).strip()
    return dict(pairs) if whole else {}


def statements(row: Line, *, bare: bool = False) -> list[Claim]:
    """The claims of a row that needs no header, such as MNV(4,3) = -1/3. `bare` needs no sign =."""
    if not any("V" in cell.text for cell in row[:9]) or any(cell.fault for cell in row):
        return []
    claims = []
    text = " ".join(plain(cell.text) for cell in dict.fromkeys(row)).strip()
    if settings := _settings(text):
        d, k = (
            int(settings[x]) if re.fullmatch("[0-9]{1,9}", settings.get(x, "")) else None
            for x in "dk"
        )
        fault = None if k else "its line gives no k"
        named = (name for name in ("MNV", "MPV") if name in settings and d)
        return [Claim(row[0], settings[name], name, d, k, fault=fault) for name in named]
    for piece in filter(None, re.split("(?=M[NP]V)", text)):
        match = _STATEMENT.fullmatch(piece)
        if not match or not (bare or match[4]) or not numbers_in(match[5]):
            return []
        cell = next((cell for cell in row if match[5] in plain(cell.text)), row[0])
        claims.append(Claim(cell, match[5], match[1], int(match[2]), int(match[3])))
    return claims
