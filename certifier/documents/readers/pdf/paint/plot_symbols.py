"""The symbols of a scatter plot, which are neither text nor rules, and may number millions.

They are dealt with twice. Before the commands of a page are parsed, `thin_out_dense_plots` drops
most symbols of a very dense plot, to save time. After the page is drawn, `merge_plot_symbols` puts
one picture in the place of each cloud of symbols, so that none is taken for a rule or a word.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import count, groupby

from pdfminer.utils import Point, get_bound

from .drawing import Drawing, DrawnGlyph, Graphic, GraphicKind, Pen
from .shapes import rectangle

# No table has this many rules and fills with no text between them.
_FEWEST_SYMBOLS_TO_THIN = 5000
# One symbol in this many is kept, which still shows where the plot lies.
_SAMPLING_STEP = 20
# The last bytes before a text are all kept, since they may draw its rules or its background.
_BYTES_KEPT_BEFORE_TEXT = 10_000

_LARGEST_SYMBOL = 20  # points; the rules of a table are longer, unless it is ruled cell by cell
_FEWEST_IN_CLOUD = 50  # Fewer symbols cost little time, and may be the dots of a formula.
# The rules of a table fill most crossings of their rows and columns. A cloud has more than this
# many crossings for each of its symbols.
_CROSSINGS_PER_SYMBOL = 8
_MOST_SHAPES_OF_TABLE = 3000  # More small shapes are a heat map, even if they fill a grid.

# Both in bytes. A symbol takes ten at least, so a shorter stretch has too few to be worth a search.
_SHORTEST_STRETCH = 10 * _FEWEST_SYMBOLS_TO_THIN
_LONGEST_OPERANDS = 200  # Six coordinates take less, and the limit keeps the search linear.

# Text needs "BT" or "(", and an inline picture needs "BI".
_LONG_STRETCH_WITHOUT_TEXT = re.compile(rb"(?<![^T(I])[^T(I]{%d,}+" % _SHORTEST_STRETCH)
_SYMBOL = re.compile(
    rb"""
      (?<=\n) (?: [-.0-9\s]{0,%d}+ (?: re | [mlcvyh] ) \s )++      # 0 0 m 4 0 l S
        (?: \s*+ [fSsBb] \*? \s | (?P<unpainted>) )                # It may be a clip instead.
    | \b q \s [^qQDM]*+ Q \s                                       # q 1 0 0 1 5 5 cm ... Q
    | (?P<form> /\w++ \s Do ) (?= [^/]{1,%d} (?P=form) )           # /M0 Do, if it comes again
    """
    % (_LONGEST_OPERANDS, _LONGEST_OPERANDS),
    re.VERBOSE,
)


def thin_out_dense_plots(content: bytes) -> bytes:
    """Return the content of a page with only a sample of the symbols of each very dense plot."""
    return _LONG_STRETCH_WITHOUT_TEXT.sub(lambda stretch: _thin_out(stretch[0]), content)


def _thin_out(stretch: bytes) -> bytes:
    counter = count()

    def keep_or_drop(symbol: re.Match[bytes]) -> bytes:
        is_in_sample = next(counter) % _SAMPLING_STEP == 0
        is_unpainted = symbol["unpainted"] is not None
        return symbol[0] if is_in_sample or is_unpainted else b""

    sample, symbol_count = _SYMBOL.subn(keep_or_drop, stretch[:-_BYTES_KEPT_BEFORE_TEXT])
    if symbol_count > _FEWEST_SYMBOLS_TO_THIN:
        return sample + stretch[-_BYTES_KEPT_BEFORE_TEXT:]
    return stretch


def merge_plot_symbols(drawing: Drawing) -> Drawing:
    """Return the drawing with a picture for each cloud of small shapes or of one repeated glyph."""
    glyphs: list[DrawnGlyph] = []
    graphics: list[Graphic] = []
    for _, group in groupby(drawing.glyphs, key=lambda glyph: glyph.character):
        copies = list(group)
        if len(copies) >= _FEWEST_IN_CLOUD:  # This spares ordinary text the test below.
            places = [(glyph.x, glyph.y) for glyph in copies]
            if _is_cloud(places):
                graphics.append(_picture_over(places, copies[0].order))
                continue
        glyphs += copies
    for series in _series_of(drawing.graphics):
        places = [graphic.shape.bounds[:2] for graphic in series]
        if _is_small(series[0]) and _is_cloud(places):
            graphics.append(_picture_over(places, series[0].order))
        else:
            graphics += series
    graphics.sort(key=lambda graphic: graphic.order)
    return drawing._replace(glyphs=glyphs, graphics=graphics)


def _series_of(graphics: list[Graphic]) -> Iterator[list[Graphic]]:
    """Yield graphics that are all small or all large, and have no glyph drawn between them."""

    def size_and_glyphs_before(numbered: tuple[int, Graphic]) -> tuple[bool, int]:
        graphics_before, graphic = numbered
        return _is_small(graphic), graphic.order - graphics_before

    for _, series in groupby(enumerate(graphics), key=size_and_glyphs_before):
        yield [graphic for _, graphic in series]


def _is_small(graphic: Graphic) -> bool:
    return graphic.shape.width < _LARGEST_SYMBOL and graphic.shape.height < _LARGEST_SYMBOL


def _is_cloud(places: Sequence[Point]) -> bool:
    if len(places) < _FEWEST_IN_CLOUD:
        return False
    columns = {round(x) for x, _ in places}
    rows = {round(y) for _, y in places}
    is_scattered = len(columns) * len(rows) > _CROSSINGS_PER_SYMBOL * len(set(places))
    return is_scattered or len(places) > _MOST_SHAPES_OF_TABLE


def _picture_over(places: Sequence[Point], order: int) -> Graphic:
    return Graphic(order, Pen(), GraphicKind.PICTURE, rectangle(*get_bound(places)))
