"""The two ends of a range over one or two letters, with the part on which each form counts."""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

from flint import fmpq, fmpq_mat
from matplotlib.colors import LinearSegmentedColormap, Normalize
from matplotlib.figure import Figure
from matplotlib.patches import Polygon
from matplotlib.ticker import MaxNLocator

from ..kernel.answer import shown_cases
from ..kernel.errors import InputError
from ..kernel.letters import Form, Point, RegionCase, difference, value_of
from ..kernel.polyhedron import Budget, all_of_space
from ..kernel.proof import RegionProof
from .colours import NEGATIVE, POSITIVE, ZERO
from .formula_text import FormulaText
from .notation import Notation

_COLOURS = LinearSegmentedColormap.from_list("value", [NEGATIVE, "white", POSITIVE])
_LEVELS = MaxNLocator(20, steps=[1, 2, 5, 10])  # of shading
_LINE_COLOURS = {"lower": NEGATIVE, "upper": POSITIVE}
_PALER = 1.6  # the scale runs this far beyond the largest value, so that black text stays legible
_CHARACTER = 0.022  # the room that a character of a label takes, as a share of the panel's width
_HEIGHT, _KEY_LINE = 3.7, 0.22  # inches for a map, and for each line of the key below it
_LONG_TARGET = 60  # characters


class _Part(NamedTuple):
    """Where one form is the end: the corners in the drawn letters, and the form's values there."""

    label: str
    corners: list[tuple[float, ...]]
    values: list[float]

    @property
    def centre(self) -> list[float]:
        return [sum(xs) / len(xs) for xs in zip(*self.corners, strict=True)]


def region_figure(proof: RegionProof, end: str | None) -> Figure:
    """Curves for one letter, and a map of each end for two. Without a target, the feasible set."""
    question, cases = proof.certificate.question, shown_cases(proof.certificate)
    text = FormulaText(question, Notation(latex=True))
    drawn = _free_letters(proof, cases)
    if end and not question.target:
        raise InputError("the question has no target, so it has no end")
    names = [end] if end else ["lower", "upper"] if question.target else ["feasible"]
    parts = {
        name: [part for case in cases for part in _parts(case, name, drawn, text)] for name in names
    }
    target = _math(text.sum(text.target())) if len(proof.target or "") <= _LONG_TARGET else "target"
    labels = [_math(text.letters[i]) for i in drawn]
    if len(drawn) == 2:
        return _maps(parts, labels, target if question.target else None)
    return _curves(parts, labels[0], target if question.target else None)


def _free_letters(proof: RegionProof, cases: list[RegionCase]) -> list[int]:
    """The first letters that vary independently. The conditions fix the others in terms of them."""
    if not cases:
        raise InputError("the conditions cannot be met, so there is nothing to draw")
    origin, *others = (at for case in cases for at, _ in case.witnesses)
    moves = [list(difference(at, origin)) for at in (origin, *others)]
    echelon, rank = fmpq_mat(moves).rref()
    free = [next(i for i, c in enumerate(row) if c) for row in echelon.tolist()[:rank]]
    if not free:
        raise InputError("the conditions fix every letter, so there is nothing to draw")
    if len(free) > 2:
        names = ", ".join(proof.letters[i] for i in free)
        raise InputError(
            f"plot draws over one or two letters, and here {names} all vary: put numbers for the"
            " others, and run certifier bound again"
        )
    return free


def _parts(case: RegionCase, name: str, drawn: list[int], text: FormulaText) -> Iterator[_Part]:
    """For each form of this end, the part of the case on which it is the end."""
    applies = all_of_space(len(text.letters), Budget()).cut_by_all(x for x, _ in case.where)
    if name == "feasible":
        yield _part("", applies.vertices(), None, drawn)
        return
    forms = [form for form, _ in getattr(case, name)]
    for form in forms:
        gaps = (difference(form, x) if name == "lower" else difference(x, form) for x in forms)
        if vertices := applies.cut_by_all(gaps).vertices():
            yield _part(_math(text.form(form)), vertices, form, drawn)


def _part(label: str, vertices: list[Point], form: Form | None, drawn: list[int]) -> _Part:
    """The part, with its corners in the order in which they go round."""
    corners = [tuple(float(vertex[i]) for i in drawn) for vertex in vertices]
    values = [float(value_of(form, vertex) if form else fmpq(0)) for vertex in vertices]
    centre = _Part(label, corners, values).centre

    def angle(i: int) -> float:
        return math.atan2(corners[i][-1] - centre[-1], corners[i][0] - centre[0])

    order = sorted(range(len(corners)), key=angle)
    return _Part(label, [corners[i] for i in order], [values[i] for i in order])


def _curves(parts: dict[str, list[_Part]], letter: str, target: str | None) -> Figure:
    """Each end as a broken line, with a dot at each break and the form beside each stretch."""
    figure = Figure(figsize=(5.2, 3.6 if target else 1.2), layout="constrained")
    axes = figure.subplots()
    for name, stretches in parts.items():
        colour, lift = _LINE_COLOURS.get(name, POSITIVE), 9 if name == "upper" else -9
        for i, (label, corners, values) in enumerate(stretches):
            xs = [x for (x,) in corners]
            axes.plot(xs, values, "o-", color=colour, ms=3, label=None if i else f"{name} end")
            middle = sum(xs) / len(xs), sum(values) / len(values)
            rises = (values[-1] - values[0]) * (xs[-1] - xs[0]) > 0
            side = "right" if rises == (name == "upper") else "left"
            note = axes.annotate(label, middle, (0, lift), textcoords="offset points", color=colour)
            note.set(fontsize=9, ha=side, va="center")
    axes.set(xlabel=letter)
    axes.margins(0.08, 0.12)
    if target:
        axes.set(ylabel=target)
        axes.legend(frameon=False)
    else:
        axes.set(yticks=[], title="where the conditions can be met")
        axes.spines["left"].set_visible(False)
    return figure


def _maps(parts: dict[str, list[_Part]], letters: list[str], target: str | None) -> Figure:
    """A panel for each end, shaded by its value."""
    figure = Figure(figsize=(3.6 * len(parts) + 0.8, _HEIGHT), layout="constrained")
    panels = figure.subplots(1, len(parts), squeeze=False)[0]
    values = [value for listed in parts.values() for part in listed for value in part.values]
    reach = max(map(abs, values)) or 1
    levels = _LEVELS.tick_values(min(*values, 0), max(*values, reach / 10))
    scale, shading = Normalize(-_PALER * reach, _PALER * reach), None
    for axes, (name, listed) in zip(panels, parts.items(), strict=True):
        for part in listed:
            axes.add_patch(Polygon(part.corners, fill=not target, fc=ZERO, ec="black", zorder=2))
            if target and len(part.corners) > 2:
                fan = [(0, i, i + 1) for i in range(1, len(part.corners) - 1)]
                xs, ys = zip(*part.corners, strict=True)
                shading = axes.tricontourf(
                    xs, ys, fan, part.values, levels=levels, cmap=_COLOURS, norm=scale
                )
        axes.autoscale_view()
        title = f"{name} end of {target}" if target else "where the conditions can be met"
        key = _label_parts(axes, listed)
        axes.set(xlabel="\n".join([letters[0], *key]), ylabel=letters[1])
        axes.set_title(title, fontsize=10)
        figure.set_figheight(max(figure.get_figheight(), _HEIGHT + _KEY_LINE * len(key)))
    if shading:
        figure.colorbar(shading, ax=list(panels), shrink=0.7, ticks=MaxNLocator(6))
    return figure


def _label_parts(axes: Any, parts: list[_Part]) -> list[str]:
    """Write each form in its part. Where it has no room, write a number and return its key."""
    key: list[str] = []
    (left, right), (bottom, top) = axes.get_xlim(), axes.get_ylim()
    for part in parts:
        room = math.sqrt(_area(part.corners) / ((right - left) * (top - bottom)))
        label = part.label
        if _CHARACTER * len(label.replace("\\frac", "").replace("{", "").replace("}", "")) > room:
            key.append(f"({len(key) + 1}) {label}")
            label = f"({len(key)})"
        axes.text(*part.centre, label, ha="center", va="center", fontsize=8, zorder=3)
    return key


def _area(corners: list[tuple[float, ...]]) -> float:
    edges = zip(corners, [*corners[1:], corners[0]], strict=True)
    return abs(sum(x * next_y - y * next_x for (x, y), (next_x, next_y) in edges)) / 2


def _math(latex: str) -> str:
    """Matplotlib reads a part of LaTeX."""
    return "$" + latex.replace("\\allowbreak ", "") + "$"
