"""Whether text stands out from its background."""

Colour = tuple[float, float, float]  # red, green and blue, each from 0 to 1
BLACK: Colour = (0, 0, 0)
WHITE: Colour = (1, 1, 1)
_LEAST_CONTRAST = 0.1


def blends_in(ink: Colour, ground: Colour) -> bool:
    """
    >>> blends_in((0.98, 0.98, 1), WHITE), blends_in(WHITE, (0, 0, 0.5))
    (True, False)
    """
    return all(abs(x - y) < _LEAST_CONTRAST for x, y in zip(ink, ground, strict=True))
