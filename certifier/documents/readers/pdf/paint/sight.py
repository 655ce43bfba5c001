"""What a person sees of a drawing.

One rule decides: a thing is seen at a point if the page would have another colour there without it.
"""

from collections.abc import Iterator
from itertools import dropwhile, pairwise, product
from math import hypot

from pdfminer.utils import Point

from ....model import limits
from ....model.colours import BLACK, WHITE, Colour
from ....model.runs import SMALLEST
from .drawing import Drawing, Letter, Paint, Pen
from .shapes import rectangle

THIN = 2.0  # points; a filled shape that is no thicker is a rule
_UNSEEN, _CLEAR = 0.03, 0.12  # contrasts, of 1 for black on white
_SPECK = 0.8  # points; no smaller text is meant to be read
_SPOTS = ((0.5, 0.27), (0.2, 0.27), (0.8, 0.27), (0.5, 0.12), (0.5, 0.5))  # of a width and an em
_TILE = 24  # points
_DEEPEST = 200  # coats of paint on a tile through which the ground is worked out
Tile = tuple[int, int]


def seen(drawing: Drawing) -> Drawing:
    """The drawing without what is hidden. A letter that may or may not be seen gets a fault."""
    canvas = _Canvas(drawing)
    letters: list[Letter] = []
    cut: list[Letter] = []
    for letter in drawing.letters:
        if judged := canvas.judge(letter):
            letters.append(judged)
        elif not _unclipped(letter.pen, *_spot(letter, *_SPOTS[0])):
            cut.append(letter)
    beside = {letter.order + step: letter for letter in cut for step in (-1, 1)}
    for i, letter in enumerate(letters) if beside else ():
        other = beside.get(letter.order)
        if other and hypot(other.x - letter.x, other.y - letter.y) < 1.3 * hypot(*letter.up):
            letters[i] = _faulted(letter, "a part of it is cut off")
    paints = [paint for paint in drawing.paints if canvas.shows(paint)]
    return drawing._replace(letters=letters, paints=paints)


class _Canvas:
    """The coats of paint on those tiles of a page that are near some text."""

    def __init__(self, drawing: Drawing) -> None:
        self._paper = drawing.paper
        lettered = {_tile(letter.x, letter.y) for letter in drawing.letters}
        self._near = {(i + p, j + q) for i, j in lettered for p in (-1, 0, 1) for q in (-1, 0, 1)}
        self._tiles: dict[Tile, list[Paint]] = {}
        self._budget = limits.Budget(limits.PAGE_PAINT)
        first = drawing.letters[0].order if drawing.letters else 0
        for paint in dropwhile(lambda x: x.order < first and x.pen.colour == WHITE, drawing.paints):
            for coat in self._coats(paint):
                for tile in self._tiles_under(*coat.shape.bounds):
                    self._tiles.setdefault(tile, []).append(coat)

    def _tiles_under(self, x0: float, y0: float, x1: float, y1: float) -> list[Tile]:
        (left, low), (right, high) = _tile(x0, y0), _tile(x1, y1)
        count = (right - left + 1) * (high - low + 1)
        self._budget.spend(min(count, len(self._near)))
        if count > len(self._near):
            return [(i, j) for i, j in self._near if left <= i <= right and low <= j <= high]
        tiles = product(range(left, right + 1), range(low, high + 1))
        return [tile for tile in tiles if tile in self._near]

    def _coats(self, paint: Paint) -> Iterator[Paint]:
        """The areas that it may hide or be the ground of. A thin dark line does neither."""
        shape, half = paint.shape, paint.width / 2
        thickness = paint.width if paint.kind == "stroke" else min(shape.width, shape.height)
        if thickness <= THIN and min(paint.pen.colour or BLACK) < 1 - _CLEAR:
            return
        if paint.kind != "stroke":
            yield paint
            return
        for (x, y), (u, v) in (side for outline in shape.outlines for side in pairwise(outline)):
            reach = min(x, u) - half, min(y, v) - half, max(x, u) + half, max(y, v) + half
            if (length := hypot(u - x, v - y)) and self._tiles_under(*reach):
                along = (u - x, v - y, (y - v) / length, (u - x) / length, x, y)
                yield paint._replace(shape=rectangle(0, -half, 1, half, along))

    def judge(self, letter: Letter) -> Letter | None:
        """The letter as it is seen, or None if it is not."""
        size = min(hypot(*letter.up), 4 * hypot(*letter.along))
        (x0, y0, x1, y1), pen, x, y = self._paper.bounds, letter.pen, letter.x, letter.y
        beyond = max(x0 - x, x - x1, y0 - y, y - y1)
        if size >= SMALLEST and beyond < -size and self._is_plain(letter):
            return letter
        is_parked = beyond > y1 - y0  # as on slides; it did not just overflow
        if size < _SPECK or pen.opacity < _UNSEEN or is_parked:
            return None
        spots = [_spot(letter, *spot) for spot in _SPOTS]
        contrasts = [self._contrast(letter.order, pen, *spot) for spot in spots]
        known = [contrast for contrast in contrasts if contrast is not None]
        if len(known) == len(contrasts) and max(known) < _UNSEEN:
            return None
        if min(known, default=1) < _CLEAR:
            return _faulted(letter, "a part of it is faint, covered or cut off")
        if not (x0 <= spots[0][0] <= x1 and y0 <= spots[0][1] <= y1):
            return _faulted(letter, "a part of it lies outside the page")
        if pen.colour is None:
            return _faulted(letter, "a part of it has a colour or a layer that may not show")
        if size < SMALLEST:
            return _faulted(letter, "a part of it is too small to be read")
        return letter if len(known) == len(contrasts) else letter._replace(on_picture=True)

    def _is_plain(self, letter: Letter) -> bool:
        """A short cut for most letters: black, with no paint about, and not clipped."""
        pen, corners = letter.pen, ((letter.x, letter.y), _spot(letter, 1, 0.5))
        return (pen.colour, pen.opacity) == (BLACK, 1) and all(
            _tile(x, y) not in self._tiles and _unclipped(pen, x, y) for x, y in corners
        )

    def shows(self, paint: Paint) -> bool:
        """Whether some of it can be seen. Shapes that are not straight are taken to be."""
        x0, y0, x1, y1 = paint.shape.bounds
        for left, low, right, high in (clip.bounds for clip in paint.pen.clips):
            if left > x1 + 1 or right < x0 - 1 or low > y1 + 1 or high < y0 - 1:
                return False
        if min(x1 - x0, y1 - y0) > THIN:
            return True
        pen = paint.pen._replace(clips=())
        spots = ((x0 + t * (x1 - x0), y0 + t * (y1 - y0)) for t in (0.5, 0.1, 0.9))
        contrasts = (self._contrast(paint.order, pen, *spot, of_rule=True) for spot in spots)
        return any(contrast is None or contrast >= _UNSEEN for contrast in contrasts)

    def _contrast(
        self, order: int, pen: Pen, x: float, y: float, *, of_rule: bool = False
    ) -> float | None:
        """How much the pen changes the point. None if that depends on a picture beneath."""
        if not _unclipped(pen, x, y):
            return 0
        coats = self._tiles.get(_tile(x, y), ())
        if len(coats) > _DEEPEST:
            return _UNSEEN
        ground: Colour | None = WHITE
        through = pen.opacity
        for coat in coats:
            if coat.order == order or not (coat.shape.holds(x, y) and _unclipped(coat.pen, x, y)):
                continue
            if coat.order < order:
                ground = _mixed(ground, coat.pen)
            elif coat.pen.colour is None:  # it may be transparent
                through = min(through, 2 * _UNSEEN)
            elif not of_rule or coat.pen.colour == ground:
                through *= 1 - coat.pen.opacity
        if ground is None or pen.colour is None:
            return through if through < _CLEAR else None
        return through * max(abs(p - q) for p, q in zip(ground, pen.colour, strict=True))


def _tile(x: float, y: float) -> Tile:
    return int(x // _TILE), int(y // _TILE)


def _mixed(ground: Colour | None, pen: Pen) -> Colour | None:
    if pen.colour is None or pen.opacity == 1:
        return pen.colour
    if ground is None:
        return None
    red, green, blue = (p + pen.opacity * (q - p) for p, q in zip(ground, pen.colour, strict=True))
    return red, green, blue


def _unclipped(pen: Pen, x: float, y: float) -> bool:
    return not pen.clips or all(clip.holds(x, y) for clip in pen.clips)


def _spot(letter: Letter, across: float, high: float) -> Point:
    (a, b), (c, d) = letter.along, letter.up
    across, high = across * letter.sign.width, -high if letter.sign.hanging else high
    return letter.x + across * a + high * c, letter.y + across * b + high * d


def _faulted(letter: Letter, fault: str) -> Letter:
    return letter._replace(sign=letter.sign._replace(fault=letter.sign.fault or fault))
