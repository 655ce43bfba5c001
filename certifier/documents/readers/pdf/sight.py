"""What a person sees of a drawing.

One rule decides: a thing is seen at a point if the page would have another colour there without it.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from math import hypot

from pdfminer.utils import Point

from .drawing import Colour, CrowdedError, Drawing, Letter, Paint, Pen, Shape, shape_of

THIN = 2.0  # points; a filled shape that is no thicker is a rule
_UNSEEN, _CLEAR = 0.03, 0.12  # contrasts, of 1 for black on white
_SPECK, _LEGIBLE = 0.8, 2.5  # font sizes
_SPOTS = ((0.5, 0.27), (0.2, 0.27), (0.8, 0.27), (0.5, 0.12), (0.5, 0.5))  # of a width and an em
_WHITE = (1.0, 1.0, 1.0)
_BLACK = Pen((0, 0, 0), 1, ())
_TILE = 24  # points
_MAX_TILES = 2_000_000  # painted on one page, which has some 900
_MAX_LAYERS = 200  # of paint on one tile; a dense plot has more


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
    """The coats of paint on a page, by where they lie."""

    def __init__(self, drawing: Drawing) -> None:
        self._paper = drawing.paper
        self._tiles: dict[tuple[int, int], list[Paint]] = defaultdict(list)
        painted = 0
        for coat in (coat for paint in drawing.paints for coat in _coats(paint)):
            tiles = self._tiles_of(*coat.shape[:4])
            painted += len(tiles)
            if painted > _MAX_TILES:
                raise CrowdedError("it is painted over too many times")
            for tile in tiles:
                self._tiles[tile].append(coat)

    def _tiles_of(self, x0: float, y0: float, x1: float, y1: float) -> list[tuple[int, int]]:
        def span(low: float, high: float, start: float, end: float) -> range:
            low, high = max(low, start, -5000), min(high, end, 5000)
            return range(int(low // _TILE), int(high // _TILE) + 1)

        paper = self._paper
        rows = span(y0, y1, paper.y0, paper.y1)
        return [(i, j) for i in span(x0, x1, paper.x0, paper.x1) for j in rows]

    def judge(self, letter: Letter) -> Letter | None:
        """The letter as it is seen, or None if it is not."""
        size = min(hypot(*letter.up), 4 * hypot(*letter.along))
        pen, paper = letter.pen, self._paper
        if size >= _LEGIBLE and self._is_plain(letter, size):
            return letter
        if size < _SPECK or pen.opacity < _UNSEEN:
            return None
        beyond = max(
            paper.x0 - letter.x, letter.x - paper.x1, paper.y0 - letter.y, letter.y - paper.y1
        )
        if (
            beyond > paper.y1 - paper.y0
        ):  # it is hidden there, as on slides, and did not just overflow
            return None
        spots = [_spot(letter, *spot) for spot in _SPOTS]
        contrasts = [self._contrast(letter.order, pen, *spot) for spot in spots]
        known = [contrast for contrast in contrasts if contrast is not None]
        if len(known) == len(contrasts) and max(known) < _UNSEEN:
            return None
        if min(known, default=1) < _CLEAR:
            return _faulted(letter, "a part of it is faint, covered or cut off")
        if not (paper.x0 <= spots[0][0] <= paper.x1 and paper.y0 <= spots[0][1] <= paper.y1):
            return _faulted(letter, "a part of it lies outside the page")
        if size < _LEGIBLE:
            return _faulted(letter, "a part of it is too small to be read")
        return letter if len(known) == len(contrasts) else letter._replace(on_picture=True)

    def _is_plain(self, letter: Letter, size: float) -> bool:
        """A short cut for most letters: black, well within the page, and with no paint about."""
        (x0, y0, x1, y1), x, y = self._paper[:4], letter.x, letter.y
        inside = x0 + size < x < x1 - size and y0 + size < y < y1 - size
        return letter.pen == _BLACK and inside and not self._tiles

    def shows(self, paint: Paint) -> bool:
        """Whether some of it can be seen. Shapes that are not straight are taken to be."""
        x0, y0, x1, y1 = paint.shape[:4]
        clips = paint.pen.clips
        if any(c.x0 > x1 + 1 or c.x1 < x0 - 1 or c.y0 > y1 + 1 or c.y1 < y0 - 1 for c in clips):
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
        coats = self._tiles.get((int(x // _TILE), int(y // _TILE)), ())
        if len(coats) > _MAX_LAYERS:
            return _UNSEEN
        ground: Colour = _WHITE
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


def _coats(paint: Paint) -> Iterator[Paint]:
    """The areas that it may hide or be the ground of. A thin dark line does neither."""
    x0, y0, x1, y1 = paint.shape[:4]
    thickness = paint.width if paint.kind == "stroke" else min(x1 - x0, y1 - y0)
    if thickness <= THIN and min(paint.pen.colour or (0,)) < 1 - _CLEAR:
        return
    if paint.kind != "stroke":
        yield paint
        return
    for start, end in (side for outline in paint.shape.outlines for side in pairwise(outline)):
        if start != end:
            yield paint._replace(shape=_band(start, end, paint.width))


def _band(start: Point, end: Point, width: float) -> Shape:
    (x, y), (u, v) = start, end
    scale = width / 2 / hypot(u - x, v - y)
    p, q = (y - v) * scale, (u - x) * scale
    return shape_of([[(x + p, y + q), (u + p, v + q), (u - p, v - q), (x - p, y - q)]])


def _mixed(ground: Colour, pen: Pen) -> Colour:
    if pen.colour is None or pen.opacity == 1:
        return pen.colour
    return ground and tuple(
        p + pen.opacity * (q - p) for p, q in zip(ground, pen.colour, strict=True)
    )


def _unclipped(pen: Pen, x: float, y: float) -> bool:
    return not pen.clips or all(clip.holds(x, y) for clip in pen.clips)


def _spot(letter: Letter, across: float, high: float) -> Point:
    (a, b), (c, d) = letter.along, letter.up
    across, high = across * letter.sign.width, -high if letter.sign.hanging else high
    return letter.x + across * a + high * c, letter.y + across * b + high * d


def _faulted(letter: Letter, fault: str) -> Letter:
    return letter._replace(sign=letter.sign._replace(fault=letter.sign.fault or fault))
