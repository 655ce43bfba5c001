"""Plots, whose symbols and ticks are neither text nor rules."""

from collections.abc import Callable, Sequence
from itertools import groupby
from typing import NamedTuple

from pdfminer.utils import Point, get_bound

from ..paint.drawing import Drawing, Paint, Pen
from ..paint.shapes import rectangle
from .ink import Rect, Sheet, around
from .phrases import Phrase, step_of

_SYMBOL = 20  # points, at most
_CLOUD = 50  # symbols, at least
_RASTER = 3000  # small shapes; no table has as many, even if it is ruled cell by cell
_TICK = 8  # points of length, at most
_TITLE = 1.3  # lines below the numbers of an axis, into which its title reaches
_SCALE = 3  # numbers at grid lines, at least


class _Tick(NamedTuple):
    place: int  # of the end that faces its number; the nearest is the least
    length: float


def without_clouds(drawing: Drawing) -> Drawing:
    """The drawing with one picture for each cloud of small shapes, or of one repeated glyph."""
    letters, paints, clouds = [], [], []
    for _, repeated in groupby(drawing.letters, key=lambda letter: letter.sign):
        same = list(repeated)
        if len(same) >= _CLOUD and _are_scattered(places := [(x.x, x.y) for x in same]):
            clouds.append(_picture(same[0].order, places))
        else:
            letters += same
    for (is_small, _), drawn in groupby(enumerate(drawing.paints), key=_stretch):
        stretch = [paint for _, paint in drawn]
        if is_small and _are_scattered(places := [x.shape.bounds[:2] for x in stretch]):
            clouds.append(_picture(stretch[0].order, places))
        else:
            paints += stretch
    return drawing._replace(letters=letters, paints=sorted(paints + clouds, key=lambda x: x.order))


def _stretch(numbered: tuple[int, Paint]) -> tuple[bool, int]:
    """Whether the paint is small, and how many letters were drawn before it."""
    number, paint = numbered
    return paint.shape.width < _SYMBOL and paint.shape.height < _SYMBOL, paint.order - number


def _are_scattered(places: Sequence[Point]) -> bool:
    """Whether they are many, and leave most crossings of their rows and columns empty."""
    columns, rows = ({round(place[i]) for place in places} for i in (0, 1))
    is_sparse = len(columns) * len(rows) > 8 * len(set(places))
    return len(places) > _RASTER or (len(places) >= _CLOUD and is_sparse)


def _picture(order: int, places: Sequence[Point]) -> Paint:
    return Paint(order, Pen(), "picture", rectangle(*get_bound(places)))


def plots_of(phrases: list[Phrase], sheet: Sheet) -> tuple[set[Phrase], list[Rect]]:
    """The numbers along axes, and the areas that two such axes span.

    A tick or a grid line points at the middle of each number. A table's rules pass between.
    """
    figures = sorted((x for x in phrases if x.is_figure), key=lambda x: x.order)
    across = _axes(figures, lambda figure: _tick_above(figure, sheet), direction=1)
    upward = _axes(figures, lambda figure: _tick_beside(figure, sheet), direction=-1)
    areas = []
    for side in (around([figure.box for figure in axis]) for axis in upward):
        feet = (around([figure.box for figure in axis]) for axis in across)
        near = [
            x for x in feet if x.distance(side) < side.height and 0 < x.x1 - side.x1 < 2 * x.width
        ]
        if near:
            foot = min(near, key=lambda x: abs(x.top - side.bottom))
            areas.append(around([side, foot._replace(bottom=foot.bottom + _TITLE * foot.height)]))
    return {figure for axis in across + upward for figure in axis}, areas


def _axes(
    figures: list[Phrase], tick_of: Callable[[Phrase], _Tick | None], direction: int
) -> list[list[Phrase]]:
    """Numbers that were drawn in a row, at short ticks or else in equal steps in that direction."""
    axes = []
    ticks = {figure: tick for figure in figures if (tick := tick_of(figure))}
    for place, labels in groupby(figures, key=lambda x: ticks[x].place if x in ticks else None):
        axis = sorted(labels, key=lambda x: x.box.x0 if direction > 0 else x.axis)
        if place is not None and len(axis) > 1:
            are_short = all(ticks[figure].length < _TICK for figure in axis)
            is_scale = len(axis) >= _SCALE and direction * step_of(axis) > 0
            axes += [axis] if are_short or is_scale else []
    return axes


def _tick_above(figure: Phrase, sheet: Sheet) -> _Tick | None:
    box, em = figure.box, figure.size
    above = Rect(box.middle - em / 2, box.middle + em / 2, box.top - 1.5 * em, box.top)
    lines = (x for x in sheet.verticals if above.holds(x.x0, x.bottom))
    return min((_Tick(-round(line.bottom), line.height) for line in lines), default=None)


def _tick_beside(figure: Phrase, sheet: Sheet) -> _Tick | None:
    box, em = figure.box, figure.size
    beside = Rect(box.x1, box.x1 + 2.2 * em, box.top + em / 4, box.bottom - em / 4)
    lines = (x for x in sheet.horizontals if beside.holds(x.x0, x.top))
    return min((_Tick(round(line.x0), line.width) for line in lines), default=None)
