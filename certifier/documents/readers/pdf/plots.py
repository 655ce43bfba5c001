"""Plots, whose symbols and ticks are neither text nor rules."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import groupby

from pdfminer.utils import Point, get_bound

from .drawing import Drawing, Paint, Pen
from .ink import Rect, Sheet, around
from .phrases import Phrase, step_of
from .shapes import rectangle

_SYMBOL = 20  # points, at most
_CLOUD = 50  # symbols, at least
_RASTER = 3000  # small shapes; no table has as many, even if it is ruled cell by cell
_TICK = 8  # points of length, at most
_AXIS = 3  # ticks with numbers, at least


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
    """The numbers along axes, and the areas that two such axes span, with room for their titles."""
    across, upward = _axes(phrases, sheet)
    areas = []
    for side in (around([phrase.box for phrase in axis]) for axis in upward):
        feet = [around([phrase.box for phrase in axis]) for axis in across]
        feet = [x for x in feet if x.top > side.top and x.x1 > side.x1]
        if feet:
            foot = min(feet, key=lambda x: abs(x.x0 - side.x1) + abs(x.top - side.bottom))
            (x0, x1, top, bottom), room = around([side, foot]), 2 * foot.height
            if side.distance(foot) < side.height and -side.overlap(foot) < foot.width:
                areas.append(Rect(x0 - room, x1 + room, top - room, bottom + room))
    return {phrase for axis in across + upward for phrase in axis}, areas


def _axes(phrases: list[Phrase], sheet: Sheet) -> tuple[list[list[Phrase]], list[list[Phrase]]]:
    """A tick or a grid line points at the middle of each number. A table's rules pass between."""
    lines: dict[tuple[bool, int], dict[Phrase, float]] = defaultdict(dict)
    for phrase in (phrase for phrase in phrases if phrase.is_figure):
        box, em = phrase.box, phrase.size
        above = Rect(box.middle - em / 2, box.middle + em / 2, box.top - 1.5 * em, box.top)
        beside = Rect(box.x1, box.x1 + 1.5 * em, box.top + em / 4, box.bottom - em / 4)
        for line in (x for x in sheet.verticals if above.holds(x.x0, x.bottom)):
            lines[True, round(line.bottom)][phrase] = line.height
        for line in (x for x in sheet.horizontals if beside.holds(x.x0, x.top)):
            lines[False, round(line.x0)][phrase] = line.width
    across, upward = list[list[Phrase]](), list[list[Phrase]]()
    for (is_across, _), lengths in lines.items():
        axis = list(lengths)
        is_scale = step_of(axis) > 0 if is_across else step_of(axis) < 0  # keys grow downwards
        if len(axis) >= _AXIS and (is_scale or max(lengths.values()) < _TICK):
            (across if is_across else upward).append(axis)
    return across, upward
