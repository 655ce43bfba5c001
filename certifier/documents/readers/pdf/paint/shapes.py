"""The shapes that a page fills, strokes or clips to."""

import re
from functools import cached_property
from itertools import pairwise

from pdfminer.utils import Matrix, Point, apply_matrix_rect

IDENTITY: Matrix = (1, 0, 0, 1, 0, 0)
Bounds = tuple[float, float, float, float]  # left, bottom, right and top
_SEGMENT = re.compile(rb"(?P<numbers>[^a-z]*)(?P<operator>[a-z]+)")  # 4 0 l


class Shape:
    """A path in PDF's notation, moved by a matrix. A curve is taken as its control polygon.

    In a path, "m" moves to a point, "l" draws a line, "c", "v" and "y" draw curves, "h" goes back
    to the start, and "re" is a whole rectangle. `even_odd` chooses between PDF's two rules for what
    is inside a path that crosses itself.

    >>> triangle = Shape(b"0 0 m 4 0 l 0 4 l")
    >>> triangle.bounds, triangle.contains(1, 1), triangle.contains(3, 3)
    ((0.0, 0.0, 4.0, 4.0), True, False)
    """

    def __init__(self, path: bytes, matrix: Matrix = IDENTITY, *, even_odd: bool = False) -> None:
        self._path = path
        self._matrix = matrix
        self._even_odd = even_odd
        self.bounds = self._find_bounds()
        left, bottom, right, top = self.bounds
        self.width = right - left
        self.height = top - bottom

    def _find_bounds(self) -> Bounds:
        """Raise a ValueError if the path has no points."""
        is_askew = self._matrix[0] * self._matrix[1] != 0
        if is_askew or b"re" in self._path:
            xs, ys = zip(*(point for outline in self.outlines for point in outline), strict=True)
            return min(xs), min(ys), max(xs), max(ys)
        # All numbers are coordinates. This saves making outlines for the many symbols of a plot.
        numbers = list(map(float, self._path.translate(None, b"mlcvyh").split()))
        own_xs, own_ys = numbers[::2], numbers[1::2]
        return apply_matrix_rect(self._matrix, (min(own_xs), min(own_ys), max(own_xs), max(own_ys)))

    @cached_property
    def outlines(self) -> list[list[Point]]:
        """The corners of each connected piece of the path, on the page."""
        a, b, c, d, e, f = self._matrix
        outlines: list[list[Point]] = []
        for numbers, operator in _SEGMENT.findall(self._path):
            if operator in (b"m", b"re") or not outlines:
                outlines.append([])
            outline = outlines[-1]
            if points := _points_of(numbers, operator):
                outline += [(a * x + c * y + e, b * x + d * y + f) for x, y in points]
            elif outline:
                outline.append(outline[0])
        return [outline for outline in outlines if len(outline) > 1]

    def contains(self, x: float, y: float) -> bool:
        """Tell whether the point is inside, by how the sides cross a ray from it to the right."""
        left, bottom, right, top = self.bounds
        if not (left <= x <= right and bottom <= y <= top):
            return False
        winding_number = 0
        for outline in self.outlines:
            for (x0, y0), (x1, y1) in pairwise([*outline, outline[0]]):
                passes_height = (y0 > y) != (y1 > y)
                if passes_height and x < x0 + (y - y0) * (x1 - x0) / (y1 - y0):
                    winding_number += 1 if y1 > y0 else -1
        return winding_number % 2 == 1 if self._even_odd else winding_number != 0


def _points_of(operands: bytes, operator: bytes) -> list[Point]:
    numbers = list(map(float, operands.split()))
    match operator, numbers:
        case b"re", [x, y, width, height]:
            return [(x, y), (x + width, y), (x + width, y + height), (x, y + height), (x, y)]
    return list(zip(numbers[::2], numbers[1::2], strict=False))


def rectangle(x0: float, y0: float, x1: float, y1: float, matrix: Matrix = IDENTITY) -> Shape:
    """Return the rectangle with the opposite corners (x0, y0) and (x1, y1), moved by the matrix."""
    return Shape(b"%f %f m %f %f l %f %f l %f %f l h" % (x0, y0, x1, y0, x1, y1, x0, y1), matrix)
