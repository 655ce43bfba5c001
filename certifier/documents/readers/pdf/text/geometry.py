"""Rectangles on a page, in points. x grows to the right, and y grows downwards."""

from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple, TypeVar

from pdfminer.utils import Point

T = TypeVar("T")

# In points. Files round their numbers, so two that differ by less were meant to be equal.
ROUNDING_ERROR = 0.1
# In points. Two edges that differ by less look flush, and two sizes of type look the same.
UNNOTICEABLE = 1.0

# Lines of text that are set tightly overlap a little, and so do a line and the rule beside it. This
# does not count as meeting, up to this share of the lower box's height, and at most these points.
_HARMLESS_SHARE_OF_HEIGHT = 1 / 3
_HARMLESS_OVERLAP = 4


class Rect(NamedTuple):
    """A rectangle. A horizontal rule is one without height, and a vertical rule one without width.

    >>> word, below = Rect(0, 30, 0, 10), Rect(20, 60, 14, 24)
    >>> word.x_overlap(below), word.y_gap(below), word.meets(below)
    (10, 4, False)
    """

    left: float
    right: float
    top: float
    bottom: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    @property
    def centre_x(self) -> float:
        return (self.left + self.right) / 2

    @property
    def centre_y(self) -> float:
        return (self.top + self.bottom) / 2

    def x_overlap(self, other: "Rect") -> float:
        """Return the width that both cover. It is negative if there is a gap between them."""
        return min(self.right, other.right) - max(self.left, other.left)

    def x_gap(self, other: "Rect") -> float:
        """Return the horizontal gap between the two. It is negative if they share some width."""
        return max(self.left, other.left) - min(self.right, other.right)

    def y_gap(self, other: "Rect") -> float:
        """Return the vertical gap between the two. It is negative if they share some height."""
        return max(self.top, other.top) - min(self.bottom, other.bottom)

    def meets(self, other: "Rect") -> bool:
        """Tell whether the two overlap by more than neighbouring lines of text may."""
        lower_height = min(self.height, other.height)
        harmless = min(lower_height * _HARMLESS_SHARE_OF_HEIGHT, _HARMLESS_OVERLAP)
        return self.x_overlap(other) > 0 and self.y_gap(other) < -harmless

    def contains(self, x: float, y: float) -> bool:
        return self.left <= x <= self.right and self.top <= y <= self.bottom

    def encloses(self, other: "Rect") -> bool:
        return self.contains(other.left, other.top) and self.contains(other.right, other.bottom)

    def widened(self, margin: float) -> "Rect":
        """Return the rectangle with the margin added on its left and on its right."""
        return Rect(self.left - margin, self.right + margin, self.top, self.bottom)

    def transposed(self) -> "Rect":
        """Return the rectangle with x and y exchanged, which makes a vertical rule horizontal."""
        return Rect(self.top, self.bottom, self.left, self.right)


def around(boxes: Iterable[Rect]) -> Rect:
    """Return the least rectangle that encloses all the boxes."""
    lefts, rights, tops, bottoms = zip(*boxes, strict=True)
    return Rect(min(lefts), max(rights), min(tops), max(bottoms))


def around_points(points: Iterable[Point]) -> Rect:
    """Return the least rectangle that contains all the points."""
    xs, ys = zip(*points, strict=True)
    return Rect(min(xs), max(xs), min(ys), max(ys))


def split(items: Sequence[T], is_break: Callable[[T, T], bool]) -> list[list[T]]:
    """Cut the items into groups, between each two neighbours for which the test holds.

    >>> split([1, 2, 5], lambda left, right: right > left + 1)
    [[1, 2], [5]]
    """
    if not items:
        return []
    groups = [[items[0]]]
    for left, right in pairwise(items):
        if is_break(left, right):
            groups.append([])
        groups[-1].append(right)
    return groups
