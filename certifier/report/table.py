"""Tables of verified values, with a row for each k and a column for each d."""

import csv
import io
from collections.abc import Callable, Iterable, Iterator
from functools import partial

from flint import fmpq

from ..kernel.certificate import QUASI_COPULA
from ..kernel.proof import VolumeProof
from ..store import volume_proof
from .notation import Notation
from .text import number

Values = dict[tuple[int, int], list[fmpq]]  # by (d, k): one value, or the two of an MSV pair
_LATEX_WIDTH = 62  # in digits, which fits the text width of the article class


def render_table(proofs: Iterable[VolumeProof], quantity: str, style: str) -> str:
    """The table of MNV, MPV or MSV. For MSV, each pair's MNV must come before its MPV."""
    values: Values = {}
    suffix = ""  # It names the class as a claim does.
    for proof in map(volume_proof, proofs):
        if proof.family != QUASI_COPULA:
            suffix = f" [{proof.family}]"
        sign = -1 if (quantity, proof.quantity) == ("MSV", "MNV") else 1
        values.setdefault((proof.d, proof.k), []).append(sign * proof.certificate.value)
    return {"text": _text, "csv": _csv, "markdown": _markdown, "latex": _latex}[style](
        values, quantity, suffix
    )


def _grid(values: Values, corner: str, show: Callable[[fmpq], str], blank: str) -> list[list[str]]:
    def cell(d: int, k: int) -> str:
        parts = [show(value) for value in values.get((d, k), [])]
        return f"({', '.join(parts)})" if len(parts) > 1 else "".join(parts) or blank

    ds, ks = (sorted(set(axis)) for axis in zip(*values, strict=True))
    return [[corner, *map(str, ds)]] + [[str(k), *(cell(d, k) for d in ds)] for k in ks]


def _title(quantity: str) -> str:
    return "MSV(d,k) = (-MNV(d,k), MPV(d,k))" if quantity == "MSV" else f"{quantity}(d,k)"


def _aligned(grid: list[list[str]]) -> list[list[str]]:
    widths = [max(map(len, column)) for column in zip(*grid, strict=True)]
    return [[cell.rjust(width) for cell, width in zip(row, widths, strict=True)] for row in grid]


def _text(values: Values, quantity: str, suffix: str) -> str:
    rows = _aligned(_grid(values, "k\\d", number, "-"))
    return "\n".join([_title(quantity) + suffix, *("  ".join(row) for row in rows)]) + "\n"


def _csv(values: Values, quantity: str, suffix: str) -> str:
    """The corner names the quantity. Only another class needs a line of title too."""
    title = [[quantity + suffix]] if suffix else []
    grid = _grid(values, f"{quantity} k\\d", number, "")
    out = io.StringIO()
    csv.writer(out, lineterminator="\n").writerows(title + grid)
    return out.getvalue()


def _markdown(values: Values, quantity: str, suffix: str) -> str:
    header, *body = _aligned(_grid(values, "k \\ d", number, ""))
    rule = ["-" * max(len(cell) - 1, 2) + ":" for cell in header]
    lines = [f"| {' | '.join(row)} |" for row in (header, rule, *body)]
    return "\n".join([f"Table: {_title(quantity)}{suffix}", "", *lines]) + "\n"


def _latex(values: Values, quantity: str, suffix: str) -> str:
    title = _title(quantity)
    for name in ("MSV", "MNV", "MPV"):
        title = title.replace(name, rf"\mathrm{{{name}}}")
    blocks = []
    for part in _side_by_side(values):
        grid = _grid(part, r"k\backslash d", partial(Notation(latex=True).number, short=False), "")
        header, *body = (" & ".join(c and f"${c}$" for c in row) + r" \\" for row in grid)
        opening = rf"\begin{{tabular}}{{r|*{{{len(grid[0]) - 1}}}{{r}}}}"
        blocks.append("\n".join([opening, header + r" \hline", *body, r"\end{tabular}"]))
    tables = (
        "\\begin{table}[ht]\n\\centering\n\\renewcommand{\\arraystretch}{1.3}\n"
        f"\\caption{{Certified values of ${title}${suffix}{', continued' if i else ''}.}}\n"
        f"{block}\n\\end{{table}}\n"
        for i, block in enumerate(blocks)
    )
    return "\n".join(tables)


def _side_by_side(values: Values) -> Iterator[Values]:
    """Split the columns into groups that fit across a page."""
    columns: dict[int, Values] = {}
    for (d, k), cell in sorted(values.items()):
        columns.setdefault(d, {})[d, k] = cell
    group: Values = {}
    used = 0.0
    for column in columns.values():
        width = 2.4 + max(
            sum(len(str(x.p)) + len(cell) - 0.5 for x in cell) for cell in column.values()
        )
        if group and used + width > _LATEX_WIDTH:
            yield group
            group, used = {}, 0
        group |= column
        used += width
    yield group
