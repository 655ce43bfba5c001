"""Running a page's commands, to list what it draws and in which order. y grows upwards.

pdfminer parses them. It keeps no account of clips, opacity or layers, so that is added here.
"""

from itertools import pairwise
from typing import Any, NamedTuple

from pdfminer.pdfdevice import PDFDevice
from pdfminer.pdfinterp import PDFPageInterpreter
from pdfminer.pdftypes import dict_value, list_value, resolve1, stream_value
from pdfminer.psparser import literal_name
from pdfminer.utils import Matrix, Point, apply_matrix_pt, mult_matrix

from .fonts import Fonts, Sign

MAX_OBJECTS = 100_000  # on one page
Colour = tuple[float, ...] | None  # red, green and blue, or None for a picture or a pattern
_PLAIN_SPACES = ("DeviceGray", "DeviceRGB", "DeviceCMYK", "CalGray", "CalRGB", "ICCBased")
_HARMLESS_NOTES = ("Link", "Popup", "Text", "Highlight", "Underline", "Squiggly")


class CrowdedError(Exception):
    """The page draws too much."""


class Shape(NamedTuple):
    """Outlines, and the box around them."""

    x0: float
    y0: float
    x1: float
    y1: float
    outlines: list[list[Point]]
    even_odd: bool = False

    def holds(self, x: float, y: float) -> bool:
        if not (self.x0 <= x <= self.x1 and self.y0 <= y <= self.y1):
            return False
        winding = sum(
            1 if v > q else -1
            for outline in self.outlines
            for (p, q), (u, v) in pairwise(outline + outline[:1])
            if (q > y) != (v > y) and x < p + (y - q) * (u - p) / (v - q)
        )
        return bool(winding % 2 if self.even_odd else winding)


def shape_of(outlines: list[list[Point]], *, even_odd: bool = False) -> Shape:
    """The shape that the outlines enclose."""
    xs, ys = zip(*(point for outline in outlines for point in outline), strict=True)
    return Shape(min(xs), min(ys), max(xs), max(ys), outlines, even_odd)


class Pen(NamedTuple):
    """How a thing is drawn. It shows only inside all of its `clips`."""

    colour: Colour
    opacity: float
    clips: tuple[Shape, ...]


class Letter(NamedTuple):
    """A glyph at (x, y). `along` and `up` are the vectors of one em.

    It is `fresh` if it starts a piece of text that was placed anew, and follows no space.
    """

    order: int
    pen: Pen
    sign: Sign
    x: float
    y: float
    along: Point
    up: Point
    fresh: bool
    on_picture: bool = False


class Paint(NamedTuple):
    """`kind` is "fill", "stroke", "picture" or "note". A stroke has a `width`."""

    order: int
    pen: Pen
    kind: str
    shape: Shape
    width: float = 0


class Drawing(NamedTuple):
    """All that a page draws, whether it can be seen or not."""

    paper: Shape
    letters: list[Letter]
    paints: list[Paint]
    spaced: bool = False  # the spaces between words are drawn as glyphs


class _State(NamedTuple):
    """The part of the graphics state that pdfminer leaves out."""

    clips: tuple[Shape, ...] = ()
    fill: float = 1  # opacities
    stroke: float = 1
    group: float = 1
    blended: bool = False
    masked: bool = False


def draw(page: Any, fonts: Fonts) -> Drawing:
    """The drawing of one of pdfminer's pages."""
    artist = _Artist(fonts, PDFDevice(fonts))
    layers = dict_value(dict_value(page.doc.catalog.get("OCProperties", {})).get("D", {}))
    artist.layers_off = {layer.objid for layer in list_value(layers.get("OFF", []))}
    artist.process_page(page)
    return artist.drawing._replace(spaced=fonts.draws_spaces)


class _Artist(PDFPageInterpreter):
    """A method `do_X` carries out the operator X."""

    def __init__(self, fonts: Any, device: PDFDevice) -> None:
        super().__init__(fonts, device)
        self.layers_off: set[int] = set()
        self._fonts: Fonts = fonts
        self._state = _State()
        self._saved: list[_State] = []
        self._hidden = [False]  # for each open piece of marked content
        self._clipping: bool | None = None  # whether by the even-odd rule, once W is given
        self._parent: _Artist | None = None
        self._page: Any = None
        self._fresh = self._after_space = False
        self.drawing: Drawing

    def process_page(self, page: Any) -> None:
        self._page = page
        super().process_page(page)
        self.ctm, self._state, self._hidden = self._upright, _State(), [False]
        for note in map(resolve1, list_value(page.annots or [])):
            shown = isinstance(note, dict) and "Rect" in note and not resolve1(note.get("F", 0)) & 2
            if shown and literal_name(resolve1(note.get("Subtype"))) not in _HARMLESS_NOTES:
                self._add("note", self._rectangle(note["Rect"]), self._pen(None, 1))

    def dup(self) -> "_Artist":
        child = _Artist(self._fonts, self.device)
        child._parent, child.drawing, child.layers_off = self, self.drawing, self.layers_off
        child._state, child._hidden = self._state, self._hidden[-1:]
        return child

    def init_state(self, ctm: Matrix) -> None:
        super().init_state(ctm)
        if self._parent:
            _, self.textstate, self.graphicstate = self._parent.get_current_state()
        else:
            self._upright = ctm
            self.drawing = Drawing(self._rectangle(self._page.cropbox), [], [])

    def _resource(self, kind: str, name: Any) -> Any:
        return dict_value(dict_value(self.resources or {}).get(kind, {})).get(literal_name(name))

    def _rectangle(self, corners: Any, matrix: Matrix | None = None) -> Shape:
        x0, y0, x1, y1 = map(resolve1, list_value(corners))
        points = ((x0, y0), (x1, y0), (x1, y1), (x0, y1))
        return shape_of([[apply_matrix_pt(matrix or self.ctm, point) for point in points]])

    def _pen(self, colour: Colour, opacity: float) -> Pen:
        state = self._state
        opacity *= 0 if self._hidden[-1] else state.group * (0.5 if state.blended else 1)
        return Pen(None if state.masked else colour, opacity, state.clips)

    def _filling(self) -> Pen:
        return self._pen(_rgb(self.graphicstate.ncs, self.graphicstate.ncolor), self._state.fill)

    def _stroking(self) -> Pen:
        return self._pen(_rgb(self.graphicstate.scs, self.graphicstate.scolor), self._state.stroke)

    def _count(self) -> int:
        count = len(self.drawing.letters) + len(self.drawing.paints)
        if count > MAX_OBJECTS:
            raise CrowdedError(f"it is above the limit of {MAX_OBJECTS:,} objects on a page")
        return count

    def _add(self, kind: str, shape: Shape, pen: Pen, width: float = 0) -> None:
        if pen.opacity > 0:
            self.drawing.paints.append(Paint(self._count(), pen, kind, shape, width))

    def do_q(self) -> None:
        super().do_q()
        self._saved.append(self._state)

    def do_Q(self) -> None:
        super().do_Q()
        self._state = self._saved.pop() if self._saved else self._state

    def do_gs(self, name: Any) -> None:
        given = {k: resolve1(v) for k, v in dict_value(self._resource("ExtGState", name)).items()}
        state = self._state
        blended = "BM" in given and not any(x in str(given["BM"]) for x in ("Normal", "Compatible"))
        self._state = state._replace(
            fill=given.get("ca", state.fill),
            stroke=given.get("CA", state.stroke),
            blended=blended if "BM" in given else state.blended,
            masked=isinstance(given["SMask"], dict) if "SMask" in given else state.masked,
        )

    def _is_off(self, layer: Any) -> bool:
        members = dict_value(layer or {}).get("OCGs", layer)
        members = resolve1(members) if isinstance(resolve1(members), list) else [members]
        return bool(members) and all(getattr(x, "objid", 0) in self.layers_off for x in members)

    def do_BMC(self, tag: Any) -> None:
        self._hidden.append(self._hidden[-1])

    def do_BDC(self, tag: Any, props: Any) -> None:
        off = literal_name(tag) == "OC" and self._is_off(self._resource("Properties", props))
        self._hidden.append(self._hidden[-1] or off)

    def do_EMC(self) -> None:
        del self._hidden[max(1, len(self._hidden) - 1) :]

    def do_W(self) -> None:
        self._clipping = False

    def do_W_a(self) -> None:
        self._clipping = True

    def _end_path(self, *, fill: bool = False, stroke: bool = False, odd: bool = False) -> None:
        if outlines := _outlines(self.curpath, self.ctm):
            shape = shape_of(outlines, even_odd=odd)
            if fill:
                self._add("fill", shape, self._filling())
            if stroke:
                self._add("stroke", shape, self._stroking(), self.graphicstate.linewidth)
            if self._clipping is not None:
                clip = shape._replace(even_odd=self._clipping)
                self._state = self._state._replace(clips=(*self._state.clips, clip))
        self.curpath, self._clipping = [], None

    def do_n(self) -> None:
        self._end_path()

    def do_S(self) -> None:
        self._end_path(stroke=True)

    def do_f(self) -> None:
        self._end_path(fill=True)

    do_F = do_f

    def do_f_a(self) -> None:
        self._end_path(fill=True, odd=True)

    def do_B(self) -> None:
        self._end_path(fill=True, stroke=True)

    def do_B_a(self) -> None:
        self._end_path(fill=True, stroke=True, odd=True)

    def do_sh(self, name: object) -> None:
        shapes = (self.drawing.paper, *self._state.clips)
        least = min(shapes, key=lambda shape: (shape.x1 - shape.x0) * (shape.y1 - shape.y0))
        self._add("fill", least, self._pen(None, self._state.fill))

    def do_EI(self, obj: Any) -> None:
        self._add("picture", self._rectangle((0, 0, 1, 1)), self._pen(None, self._state.fill))

    def do_Do(self, xobjid_arg: Any) -> None:
        item = stream_value(self.xobjmap[literal_name(xobjid_arg)])
        if self._is_off(item.get("OC")):
            return
        if "BBox" not in item:
            self.do_EI(item)
            return
        state, matrix = self._state, resolve1(item.get("Matrix", (1, 0, 0, 1, 0, 0)))
        clip = self._rectangle(item["BBox"], mult_matrix(matrix, self.ctm))
        self._state = state._replace(clips=(*state.clips, clip))
        if "Group" in item:
            self._state = self._state._replace(fill=1, stroke=1, group=state.group * state.fill)
        super().do_Do(xobjid_arg)
        self._state = state

    def do_BT(self) -> None:
        super().do_BT()
        self._fresh = True

    def do_Tm(self, a: Any, b: Any, c: Any, d: Any, e: Any, f: Any) -> None:
        super().do_Tm(a, b, c, d, e, f)
        self._fresh = True

    def do__w(self, aw: Any, ac: Any, s: Any) -> None:
        self.do_T_a()
        super().do__w(aw, ac, s)

    def do_TJ(self, seq: Any) -> None:
        text, letters = self.textstate, self.drawing.letters
        font: Any = text.font
        face, size, stretch = self._fonts.typefaces[font], text.fontsize, text.scaling / 100
        a, b, c, d, e, f = mult_matrix(text.matrix, self.ctm)
        along = (a * size * stretch, b * size * stretch)
        up = (c * size * face.em, d * size * face.em)
        if face.is_drawn and a * d < b * c:  # such a font may have its own y upside down
            up = (-up[0], -up[1])
        pen = self._stroking() if text.render % 4 == 1 else self._filling()
        if text.render % 4 == 3:  # mode 7 is a clip, through which anything may be painted
            pen = pen._replace(colour=None, opacity=float(text.render == 7))
        between_words = 0 if font.is_multibyte() else text.wordspace
        (x, y), order = text.linematrix, self._count()
        e, f = e + c * (y + text.rise), f + d * (y + text.rise)
        for item in seq:
            if not isinstance(item, bytes):
                x -= item * size * stretch / 1000
                continue
            for code in font.decode(item):
                sign = face[code]
                if sign.text.isspace():
                    self._after_space = self._fonts.draws_spaces = True
                elif sign.text:
                    fresh = self._fresh and not self._after_space
                    letters.append(Letter(order, pen, sign, e + a * x, f + b * x, along, up, fresh))
                    order += 1
                    self._fresh = self._after_space = False
                x += (sign.width * size + text.charspace + between_words * (code == 32)) * stretch
        text.linematrix = (x, y)
        self._count()


def _rgb(space: Any, colour: Any) -> Colour:
    if space.name not in _PLAIN_SPACES or isinstance(colour, str):
        return None
    if not isinstance(colour, tuple):
        return (colour,) * 3
    return tuple(1 - min(1, x + colour[3]) for x in colour[:3]) if len(colour) == 4 else colour


def _outlines(path: list[Any], matrix: Matrix) -> list[list[Point]]:
    """The polygons of a path. A curve is stood in for by its control points."""
    outlines: list[list[Point]] = []
    for operator, *numbers in path:
        points = [apply_matrix_pt(matrix, p) for p in zip(numbers[::2], numbers[1::2], strict=True)]
        if operator == "m" or not outlines:
            outlines.append([])
        outlines[-1] += points or outlines[-1][:1]
    return [outline for outline in outlines if len(outline) > 1]
