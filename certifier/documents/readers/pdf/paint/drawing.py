"""Running a page's commands, to list what it draws and in which order. y grows upwards."""

from collections import Counter
from collections.abc import Iterable, Sequence
from contextlib import suppress
from copy import copy
from dataclasses import dataclass
from typing import Any, NamedTuple

from pdfminer.pdftypes import dict_value, list_value, resolve1, resolve_all, stream_value
from pdfminer.utils import Matrix, Point, mult_matrix, translate_matrix

from .....kernel.errors import InputError
from ....model import limits
from ....model.colours import BLACK, Colour
from .content import Command, DamageError, commands_of, content_of
from .fonts import Fonts, Sign, Typeface
from .resources import Layers, colour_of, entries_of, name_of
from .shapes import Shape, rectangle

_SAME: Matrix = (1, 0, 0, 1, 0, 0)
_TURNS = {90: (0, -1, 1, 0, 0, 0), 180: (-1, 0, 0, -1, 0, 0), 270: (0, 1, -1, 0, 0, 0)}
_HARMLESS_NOTES = ("Link", "Popup", "Text", "Highlight", "Underline", "Squiggly")
_DEVICE_SPACES = {"g": "DeviceGray", "rg": "DeviceRGB", "k": "DeviceCMYK"}
_TEXT_SETTINGS = {
    "Tc": "letter_gap",
    "Tw": "word_gap",
    "Tz": "stretch",
    "TL": "leading",
    "Ts": "rise",
    "Tr": "mode",
}
_INTRICATE = 50_000  # bytes; a longer path is taken as a picture on its bounds
_SYMBOL_REPEATS = 100  # a form that a page draws more often is the symbol of a plot


class Pen(NamedTuple):
    """How a thing is drawn. It shows only inside all of its `clips`.

    It has no `colour` if that is a picture, a pattern or unknown, or if it may not show at all.
    """

    colour: Colour | None = None
    opacity: float = 1
    clips: tuple[Shape, ...] = ()


class Letter(NamedTuple):
    """A glyph at (x, y). `along` and `up` are the vectors of one em.

    What `precedes` it may be only drawn "space", or only a "jump" to a place given anew.
    """

    order: int
    pen: Pen
    sign: Sign
    x: float
    y: float
    along: Point
    up: Point
    precedes: str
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
    spaced: bool  # the spaces between words are drawn as glyphs


@dataclass
class _Ink:
    space: Any = "DeviceGray"
    colour: Colour | None = BLACK
    opacity: float = 1


@dataclass
class _State:
    """PDF's graphics state. It is `unsure` under a mask, or after a command that is not valid."""

    matrix: Matrix
    fill: _Ink
    stroke: _Ink
    clips: tuple[Shape, ...] = ()
    line_width: float = 1
    group_opacity: float = 1
    blended: bool = False
    unsure: bool = False
    face: Typeface | None = None
    size: float = 0
    letter_gap: float = 0
    word_gap: float = 0
    stretch: float = 100
    leading: float = 0
    rise: float = 0
    mode: float = 0


def draw(page: Any, fonts: Fonts, layers: Layers) -> Drawing:
    """The drawing of one of pdfminer's pages."""
    turn = _TURNS.get(page.rotate, _SAME)
    paper = rectangle(*page.cropbox, turn)  # type: ignore[call-arg]
    artist = _Artist(paper, turn, fonts, layers)
    contents = resolve1(page.attrs.get("Contents", []))
    streams = contents if isinstance(contents, list) else [contents]
    artist.run(b"\n".join(map(content_of, streams)), page.resources)
    for note in map(entries_of, list_value(page.annots or [])):
        is_shown = "Rect" in note and not note.get("F", 0) & 2
        if is_shown and name_of(note.get("Subtype")) not in _HARMLESS_NOTES:
            artist.add("note", _rectangle(note["Rect"], turn), Pen())
    return Drawing(paper, artist.letters, artist.paints, fonts.draws_spaces)


def _rectangle(corners: Any, matrix: Matrix) -> Shape:
    x0, y0, x1, y1 = resolve_all(corners)
    return rectangle(x0, y0, x1, y1, matrix)


class _Artist:
    """Carries out commands, and collects the letters and the paints."""

    def __init__(self, paper: Shape, matrix: Matrix, fonts: Fonts, layers: Layers) -> None:
        self.letters: list[Letter] = []
        self.paints: list[Paint] = []
        self._paper, self._fonts, self._layers = paper, fonts, layers
        self._budget, self._uses = limits.Budget(limits.PAGE_CONTENT), Counter[int]()
        self._resources: dict[str, Any] = {}
        self._state, self._saved = _State(matrix, _Ink(), _Ink()), list[_State]()
        self._shown: list[bool | None] = []  # by its layer, for each open piece of marked content
        self._path, self._clip_rule = b"", ""
        self._line, self._advance = _SAME, 0.0
        self._passed: set[str] = set()  # since the last letter

    def run(self, data: bytes, resources: Any) -> None:
        self._budget.spend(len(data))
        self._resources = entries_of(resources)
        for command in commands_of(data):
            try:
                self._obey(command)
            except InputError:
                raise
            except ValueError:  # it has the wrong operands, and viewers differ in what they do
                self._state.unsure = True

    def add(self, kind: str, shape: Shape, pen: Pen, width: float = 0) -> None:
        if pen.opacity > 0:
            self.paints.append(Paint(len(self.letters) + len(self.paints), pen, kind, shape, width))

    def _obey(self, command: Command) -> None:
        (operator, numbers, names, shown), state = command, self._state
        match operator:
            case "path" if isinstance(shown[0], bytes):
                self._path += b" " + shown[0]
            case "S" | "s" | "f" | "F" | "f*" | "B" | "B*" | "b" | "b*" | "n":
                with suppress(ValueError):  # it has no points
                    self._paint(operator)
                self._path, self._clip_rule = b"", ""
            case "Tj" | "TJ":
                self._show(shown if operator == "TJ" else shown[-1:])
            case "Td" | "TD":
                x, y = numbers
                state.leading = -y if operator == "TD" else state.leading
                self._line, self._advance = translate_matrix(self._line, (x, y)), 0
                self._passed.add("step")
            case "BT" | "Tm":
                self._line, self._advance = _matrix(numbers if operator == "Tm" else _SAME), 0
                self._passed.add("jump")
            case "Tf":
                (name,), (state.size,) = names, numbers
                state.face = self._fonts.typeface(self._resource("Font", name))
            case "cm":
                state.matrix = mult_matrix(_matrix(numbers), state.matrix)
            case "q":
                self._saved.append(copy(state))
            case "Q" if self._saved:
                self._state = self._saved.pop()
            case "Do":
                self._draw_object(self._resource("XObject", "".join(names)))
            case "g" | "rg" | "k" | "cs" | "sc" | "scn":
                state.fill = self._recoloured(state.fill, command)
            case "G" | "RG" | "K" | "CS" | "SC" | "SCN":
                state.stroke = self._recoloured(state.stroke, command)
            case "T*" | "'" | '"':
                if operator == '"':
                    state.word_gap, state.letter_gap = numbers
                self._obey(Command("Td", (0, -state.leading)))
                self._show(shown[-1:])
            case "w" if numbers:
                state.line_width = numbers[-1]
            case "W" | "W*":
                self._clip_rule = operator
            case "gs":
                self._set(entries_of(self._resource("ExtGState", "".join(names))))
            case "BI":
                self.add("picture", rectangle(0, 0, 1, 1, state.matrix), self._picture_pen())
            case "sh":
                area = min((self._paper, *state.clips), key=lambda x: x.width * x.height)
                self.add("fill", area, self._picture_pen())
            case "BMC" | "BDC":
                is_layer = names[:1] == ("OC",)
                shows = not is_layer or self._layers.shows(self._resource("Properties", names[-1]))
                self._shown.append(shows)
            case "EMC":
                del self._shown[-1:]
            case _ if operator in _TEXT_SETTINGS:
                *_, value = numbers
                setattr(state, _TEXT_SETTINGS[operator], value)

    def _resource(self, kind: str, name: str) -> Any:
        return dict_value(self._resources.get(kind) or {}).get(name)

    def _recoloured(self, ink: _Ink, command: Command) -> _Ink:
        operator, numbers = command.operator.lower(), command.numbers
        space = _DEVICE_SPACES.get(operator, ink.space)
        if operator == "cs":
            name = "".join(command.names)
            space = resolve1(self._resource("ColorSpace", name)) or name
            numbers = (1,) if "Separation" in str(space) else (0,)  # each starts at its darkest
        return _Ink(space, colour_of(space, numbers), ink.opacity)

    def _set(self, given: dict[str, Any]) -> None:
        state = self._state
        fill, stroke = state.fill, state.stroke
        state.fill = _Ink(fill.space, fill.colour, given.get("ca", fill.opacity))
        state.stroke = _Ink(stroke.space, stroke.colour, given.get("CA", stroke.opacity))
        if "BM" in given:
            state.blended = not any(mode in str(given["BM"]) for mode in ("Normal", "Compatible"))
        if "SMask" in given:
            state.unsure = isinstance(given["SMask"], dict)

    def _pen(self, ink: _Ink) -> Pen:
        state = self._state
        opacity = ink.opacity * state.group_opacity * (0.5 if state.blended else 1)
        colour = None if state.unsure or None in self._shown else ink.colour
        return Pen(colour, 0 if False in self._shown else opacity, state.clips)

    def _picture_pen(self) -> Pen:
        return self._pen(_Ink(None, None, self._state.fill.opacity))

    def _paint(self, operator: str) -> None:
        state = self._state
        path = self._path + b" h" if operator[0] in "sb" else self._path
        shape = Shape(path, state.matrix, even_odd="*" in operator + self._clip_rule)
        if len(path) > _INTRICATE and not self._clip_rule:
            self.add("fill", rectangle(*shape.bounds), self._picture_pen())
            return
        if operator[0] in "fFBb":
            self.add("fill", shape, self._pen(state.fill))
        if operator[0] in "SsBb":
            a, b, c, d, _, _ = state.matrix
            width = state.line_width * abs(a * d - b * c) ** 0.5
            self.add("stroke", shape, self._pen(state.stroke), width)
        if self._clip_rule:
            state.clips += (shape,)

    def _draw_object(self, reference: Any) -> None:
        """A picture, or a form: commands of their own, which leave the state as they found it."""
        item = stream_value(reference or {})
        if not item.attrs:
            raise DamageError("a picture or a figure is missing")
        outer = self._state, self._saved, self._resources, self._shown
        state = self._state = copy(self._state)
        self._saved = []
        self._shown = [*self._shown, "OC" not in item or self._layers.shows(item["OC"])]
        if "Matrix" in item:
            state.matrix = mult_matrix(resolve_all(item["Matrix"]), state.matrix)
        area = _rectangle(item.get("BBox", (0, 0, 1, 1)), state.matrix)
        self._uses[id(item)] += 1
        if "BBox" not in item or self._uses[id(item)] > _SYMBOL_REPEATS:
            self.add("picture", area, self._picture_pen())
        else:
            state.clips += (area,)
            if "Group" in item:
                state.group_opacity *= state.fill.opacity
                self._set({"ca": 1, "CA": 1})
            self.run(content_of(item), item.get("Resources") or self._resources)
        self._state, self._saved, self._resources, self._shown = outer

    def _show(self, items: Iterable[bytes | float]) -> None:
        state, letters = self._state, self.letters
        face, size, stretch = state.face, state.size, state.stretch / 100
        if face is None:
            raise DamageError("it has text without a font")
        a, b, c, d, e, f = mult_matrix(self._line, state.matrix)
        along = (a * size * stretch, b * size * stretch)
        up = (c * size * face.em, d * size * face.em)
        if face.is_drawn and a * d < b * c:  # such a font may have its own y upside down
            up = (-up[0], -up[1])
        pen = self._pen(state.stroke if state.mode % 4 == 1 else state.fill)
        if state.mode % 4 == 3:  # mode 7 is a clip, through which anything may be painted
            pen = pen._replace(colour=None, opacity=float(state.mode == 7))
        word_gap = 0 if face.font.is_multibyte() else state.word_gap
        x, e, f = self._advance, e + c * state.rise, f + d * state.rise
        for item in items:
            if not isinstance(item, bytes):
                x -= item * size * stretch / 1000
                continue
            for code in face.font.decode(item):
                sign = face[code]
                if sign.text.isspace():
                    self._passed.add("space")
                    self._fonts.draws_spaces = True
                elif sign.text:
                    order, place = len(letters) + len(self.paints), (e + a * x, f + b * x)
                    precedes = _what_precedes(self._passed) if self._passed else ""
                    letters.append(Letter(order, pen, sign, *place, along, up, precedes))
                    self._passed.clear()
                x += (sign.width * size + state.letter_gap + word_gap * (code == 32)) * stretch
        self._advance = x


def _what_precedes(passed: set[str]) -> str:
    if "space" in passed:
        return "space" if len(passed) == 1 else ""
    return "jump" if "jump" in passed else ""


def _matrix(numbers: Sequence[float]) -> Matrix:
    a, b, c, d, e, f = numbers
    return a, b, c, d, e, f
