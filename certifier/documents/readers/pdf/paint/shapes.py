"""The shapes that a page fills, strokes or clips to. y grows upwards."""

import re
from functools import cached_property
from itertools import pairwise

from pdfminer.utils import Matrix, Point, apply_matrix_rect

_SAME: Matrix = (1, 0, 0, 1, 0, 0)
_SEGMENT = re.compile(rb"([^a-z]*)([a-z]+)")


class Shape:
    """A path in PDF's notation, and the box around it. Curves are taken as their control points.

    >>> triangle = Shape(b"0 0 m 4 0 l 0 4 l")
    >>> triangle.bounds, triangle.holds(1, 1), triangle.holds(3, 3)
    ((0.0, 0.0, 4.0, 4.0), True, False)
    """

    def __init__(self, path: bytes, matrix: Matrix = _SAME, *, even_odd: bool = False) -> None:
        self._path, self._matrix, self._even_odd = path, matrix, even_odd
        if b"re" in path or matrix[1] * matrix[0]:
            xs, ys = zip(*(point for outline in self.outlines for point in outline), strict=True)
            self.bounds = min(xs), min(ys), max(xs), max(ys)
        else:  # the outlines of a plot's many symbols are never needed
            numbers = list(map(float, path.translate(None, b"mlcvyh").split()))
            us, vs = numbers[::2], numbers[1::2]
            self.bounds = apply_matrix_rect(matrix, (min(us), min(vs), max(us), max(vs)))
        self.width = self.bounds[2] - self.bounds[0]
        self.height = self.bounds[3] - self.bounds[1]

    @cached_property
    def outlines(self) -> list[list[Point]]:
        a, b, c, d, e, f = self._matrix
        outlines: list[list[Point]] = []
        for operands, operator in _SEGMENT.findall(self._path):
            numbers = list(map(float, operands.split()))
            if operator == b"re" and len(numbers) == 4:
                x, y, width, height = numbers
                numbers = [x, y, x + width, y, x + width, y + height, x, y + height, x, y]
            if operator in (b"m", b"re") or not outlines:
                outlines.append([])
            pairs = zip(numbers[::2], numbers[1::2], strict=False)
            points = [(a * x + c * y + e, b * x + d * y + f) for x, y in pairs]
            outlines[-1] += points or outlines[-1][:1]
        return [outline for outline in outlines if len(outline) > 1]

    def holds(self, x: float, y: float) -> bool:
        x0, y0, x1, y1 = self.bounds
        if not (x0 <= x <= x1 and y0 <= y <= y1):
            return False
        winding = sum(
            1 if v > q else -1
            for outline in self.outlines
            for (p, q), (u, v) in pairwise(outline + outline[:1])
            if (q > y) != (v > y) and x < p + (y - q) * (u - p) / (v - q)
        )
        return bool(winding % 2 if self._even_odd else winding)


def rectangle(x0: float, y0: float, x1: float, y1: float, matrix: Matrix = _SAME) -> Shape:
    """The rectangle with these corners, moved by the matrix."""
    return Shape(b"%f %f m %f %f l %f %f l %f %f l h" % (x0, y0, x1, y0, x1, y1, x0, y1), matrix)
