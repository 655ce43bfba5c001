"""The signed mass that a bound certificate's witness spreads over the cells of the unit square."""

from collections.abc import Iterable
from itertools import pairwise
from typing import Any

from flint import fmpq
from matplotlib.colors import LinearSegmentedColormap, Normalize
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from ..bounds.witness import Witness
from ..kernel.errors import InputError
from ..kernel.proof import BoundProof
from ..kernel.question import Term, spell_sum
from .colours import NEGATIVE, POSITIVE
from .decimals import rounded

_COLOURS = LinearSegmentedColormap.from_list("mass", [NEGATIVE, "white", POSITIVE])
_PALER = 1.6  # the scale runs this far beyond the largest mass, so that black text stays legible
_CHARACTER, _LINE = 0.022, 0.05  # the room that small text takes, in units of the square
_SHORT = 9  # characters of a fraction that is not shown as a decimal
_TYPESET = str.maketrans("x-*", "×−·")
_LONG_TARGET = 40  # characters


def witness_figure(proof: BoundProof, end: str | None) -> Figure:
    """A panel for each witness. The target is drawn in solid black, and the conditions dashed."""
    if proof.d != 2:
        raise InputError(
            f"plot draws the witness of a question for d = 2, and this has d = {proof.d}"
        )
    question, values = proof.certificate.question, proof.certificate.ends
    ends: list[str | None] = [*values] if values and end is None else [end]
    witnesses = [Witness(proof, name) for name in ends]
    us, vs = (witnesses[0].marks[c] for c in witnesses[0].class_of)
    masses = [
        [[witness.volume((u, v)) for u in pairwise(us)] for v in pairwise(vs)]
        for witness in witnesses
    ]
    reach = _PALER * float(max(abs(mass) for rows in masses for row in rows for mass in row))
    figure = Figure(figsize=(3.3 * len(ends) + 0.7, 3.4), layout="constrained")
    panels = figure.subplots(1, len(ends), squeeze=False)[0]
    for axes, name, rows in zip(panels, ends, masses, strict=True):
        mesh = _draw_cells(axes, us, vs, rows, Normalize(-reach, reach))
        _outline(axes, [term for c in question.given for term in c.terms], "--", "white")
        _outline(axes, question.target, "-", "black")
        if name:
            target = spell_sum(question.target).translate(_TYPESET).replace("^2", "²")
            subject = target if len(target) <= _LONG_TARGET else "target"
            axes.set_title(f"{name} end: {subject} = {_short(values[name])}", fontsize=10)
    figure.colorbar(mesh, ax=list(panels), label="mass of a cell", shrink=0.8)
    return figure


def _draw_cells(
    axes: Any, us: list[fmpq], vs: list[fmpq], masses: list[list[fmpq]], scale: Normalize
) -> Any:
    """Colour each cell, and write its mass in it where that is not 0 and has room."""
    x, y = [float(u) for u in us], [float(v) for v in vs]
    shades = [[float(mass) for mass in row] for row in masses]
    mesh = axes.pcolormesh(x, y, shades, cmap=_COLOURS, norm=scale, edgecolors="0.7", linewidth=0.3)
    for (bottom, top), row in zip(pairwise(y), masses, strict=True):
        for (left, right), mass in zip(pairwise(x), row, strict=True):
            if mass and top - bottom > _LINE and right - left > _CHARACTER * len(_short(mass)):
                centre = (left + right) / 2, (bottom + top) / 2
                axes.text(*centre, _short(mass), ha="center", va="center", fontsize=8)
    axes.set_xticks(*_ticks(us, horizontal=True), fontsize=8)
    axes.set_yticks(*_ticks(vs, horizontal=False), fontsize=8)
    axes.set(aspect="equal", xlabel="$u_1$", ylabel="$u_2$")
    axes.spines[:].set_visible(True)
    return mesh


def _outline(axes: Any, terms: Iterable[Term], line: str, dot: str) -> None:
    """A box as its edge, and a value of Q as a dot at its point."""
    for _, box in terms:
        (left, right), (bottom, top) = (map(float, side) for side in box)
        if left == bottom == 0:
            axes.plot(right, top, "o", color="black", markerfacecolor=dot, ms=4, clip_on=False)
        else:
            size = right - left, top - bottom
            axes.add_patch(Rectangle((left, bottom), *size, fill=False, linestyle=line))


def _ticks(marks: list[fmpq], *, horizontal: bool) -> tuple[list[float], list[str]]:
    """The marks whose labels have room, from the top down."""
    kept = [marks[-1]]
    for mark in reversed(marks[:-1]):
        width = _CHARACTER * (len(_short(mark)) + len(_short(kept[-1])) + 1) / 2
        if float(kept[-1] - mark) > (width if horizontal else _LINE):
            kept.append(mark)
    return [float(mark) for mark in kept], [_short(mark) for mark in kept]


def _short(x: fmpq) -> str:
    text, is_exact = (str(x), True) if len(str(x)) <= _SHORT else rounded(x, 3)
    return ("" if is_exact else "≈") + text.replace("-", "−")
