"""What is seen on a page, as glyphs, rules and other marks. y grows downwards."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple, TypeVar

from pdfminer.utils import Point

from ..paint.drawing import Drawing, Letter, Paint
from ..paint.sight import THIN

T = TypeVar("T")
AXIS = 0.25  # the height of fraction bars and minus signs above the baseline, in ems


class Rect(NamedTuple):
    """A rectangle. A rule is a box without height or without width."""

    x0: float
    x1: float
    top: float
    bottom: float

    @property
    def middle(self) -> float:
        return (self.x0 + self.x1) / 2

    @property
    def centre(self) -> Point:
        return self.middle, (self.top + self.bottom) / 2

    @property
    def width(self) -> float:
        return self.x1 - self.x0

    @property
    def height(self) -> float:
        return self.bottom - self.top

    def overlap(self, other: "Rect") -> float:
        """The width that both cover; if negative, the gap between them."""
        return min(self.x1, other.x1) - max(self.x0, other.x0)

    def distance(self, other: "Rect") -> float:
        """The vertical gap; negative if they share some height."""
        return max(self.top, other.top) - min(self.bottom, other.bottom)

    def meets(self, other: "Rect") -> bool:
        """Lines of text may overlap a little, and so may a rule and the line beside it."""
        leeway = min(self.height / 3, other.height / 3, 4)
        return self.overlap(other) > 0 and self.distance(other) < -leeway

    def holds(self, x: float, y: float) -> bool:
        return self.x0 <= x <= self.x1 and self.top <= y <= self.bottom


def around(boxes: "list[Rect]") -> Rect:
    """The least box that holds them all."""
    x0, x1, top, bottom = zip(*boxes, strict=True)
    return Rect(min(x0), max(x1), min(top), max(bottom))


class Glyph(NamedTuple):
    """A character, or a `compound` such as a fraction. A `hanging` one is an enlarged delimiter."""

    x0: float
    x1: float
    axis: float
    size: float
    text: str
    fault: str | None = None
    compound: bool = False
    hanging: float = 0
    order: int = 0  # in which the page draws it
    pale: bool = False  # it is light and stands on a picture, against which it may not show
    precedes: str = ""  # as for a letter

    @property
    def baseline(self) -> float:
        return self.axis + AXIS * self.size


def left_to_right(glyphs: Iterable[Glyph]) -> list[Glyph]:
    """The glyphs by their left edges."""
    return sorted(glyphs, key=lambda glyph: (glyph.x0, glyph.x1))


def split(items: Sequence[T], is_break: Callable[[T, T], object]) -> list[list[T]]:
    """The items in groups, parted between those neighbours for which the test holds.

    >>> split([1, 2, 5], lambda left, right: right > left + 1)
    [[1, 2], [5]]
    """
    groups = [[item] for item in items[:1]]
    for left, right in pairwise(items):
        if is_break(left, right):
            groups.append([])
        groups[-1].append(right)
    return groups


class Sheet:
    """A page, turned so that one direction of its text reads left to right."""

    def __init__(self, turn: int, *, spaced: bool) -> None:
        self.turn = turn  # in quarters, anticlockwise
        self.spaced = spaced  # the spaces between words were drawn as glyphs
        self.glyphs: list[Glyph] = []
        self.horizontals: list[Rect] = []
        self.verticals: list[Rect] = []
        self.diagonals: list[Rect] = []  # falling to the right, as in a corner k\d
        self.marks: list[Rect] = []  # curves, pictures and text in other directions
        self.fences: list[Rect] = []  # brackets around several lines


def sheets(drawing: Drawing) -> Iterator[Sheet]:
    """One sheet for each direction in which the page has enough text for a row."""
    by_turn = defaultdict(list)
    for letter in drawing.letters:
        by_turn[_turn(letter.along, letter.up)].append(letter)
    for turn in range(4):
        if len(by_turn[turn]) < 2:
            continue
        sheet = Sheet(turn, spaced=drawing.spaced)
        sheet.glyphs = [_glyph(letter, turn) for letter in by_turn[turn]]
        others = (x for other, letters in by_turn.items() if other != turn for x in letters)
        watermark = 2 * sheet.glyphs[len(sheet.glyphs) // 2].size
        sheet.marks = [_outline(x, turn) for x in others if math.hypot(*x.up) < watermark]
        for paint in drawing.paints:
            _draw(sheet, paint, turn)
        yield sheet


@lru_cache(maxsize=256)
def _turn(along: Point, up: Point) -> int:
    """Quarter turns anticlockwise, or -1 for text that is askew or mirrored."""
    (a, b), (c, d) = along, up
    quarters = math.atan2(b, a) / (math.pi / 2)
    return round(quarters) % 4 if abs(quarters - round(quarters)) < 0.02 and a * d > b * c else -1


def _point(x: float, y: float, turn: int) -> Point:
    return ((x, -y), (y, x), (-x, y), (-y, -x))[turn]


def _box(points: list[Point]) -> Rect:
    xs, ys = zip(*points, strict=True)
    return Rect(min(xs), max(xs), min(ys), max(ys))


def _outline(letter: Letter, turn: int) -> Rect:
    (a, b), (c, d) = letter.along, letter.up
    corners = [(s, t) for s in (0, letter.sign.width) for t in (0, 0.7)]
    return _box(
        [_point(letter.x + s * a + t * c, letter.y + s * b + t * d, turn) for s, t in corners]
    )


def _glyph(letter: Letter, turn: int) -> Glyph:
    text, width, fault, hanging = letter.sign
    x, baseline = _point(letter.x, letter.y, turn)
    size = abs(letter.up[1 - turn % 2])
    pale = letter.on_picture and sum(letter.pen.colour or ()) > 2
    right, axis = x + width * abs(letter.along[turn % 2]), baseline - AXIS * size
    return Glyph(
        x, right, axis, size, text, fault, False, hanging, letter.order, pale, letter.precedes
    )


def _draw(sheet: Sheet, paint: Paint, turn: int) -> None:
    for outline in paint.shape.outlines:
        points = [_point(x, y, turn) for x, y in outline]
        box, sides = _box(points), list(pairwise(points))
        if min(box.width, box.height) <= THIN:
            _add_rule(sheet, box)
        elif paint.kind in ("picture", "note"):
            sheet.marks.append(box)
        elif all(min(abs(p[0] - q[0]), abs(p[1] - q[1])) < 0.1 for p, q in sides):
            for side in sides if paint.kind == "stroke" else ():  # a filled one is shading
                _add_rule(sheet, _box(list(side)))
        elif len(points) == 2 and min(points)[1] < max(points)[1]:
            sheet.diagonals.append(box)
        else:
            sheet.marks.append(box)


def _add_rule(sheet: Sheet, box: Rect) -> None:
    x, y = box.centre
    if box.width >= box.height:
        sheet.horizontals += [Rect(box.x0, box.x1, y, y)] if box.x1 > box.x0 else []
    else:
        sheet.verticals.append(Rect(x, x, box.top, box.bottom))
