"""Carrying out the commands of a page, to list all that it draws, whether that is seen or not.

The operators and the graphics state are those of the PDF standard, ISO 32000, chapters 8 and 9.
`_HANDLERS`, at the end, lists the operators that are followed. The others neither move nor hide.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from copy import copy
from dataclasses import dataclass, field
from math import sqrt
from typing import Any, NamedTuple

from pdfminer.pdftypes import dict_value, list_value, resolve1, resolve_all, stream_value
from pdfminer.utils import Matrix, Point, mult_matrix, translate_matrix

from .....kernel.errors import InputError
from ....model import limits
from ....model.colours import BLACK, Colour
from .colour_spaces import colour_of
from .commands import Command, commands_of
from .drawing import Drawing, DrawnGlyph, Graphic, GraphicKind, Pen
from .fonts import Font, Fonts
from .layers import Layers
from .objects import DamageError, data_of, entries_of, name_of
from .plot_symbols import thin_out_dense_plots
from .shapes import IDENTITY, Shape, rectangle

# A path of more bytes is a map or a curve of data, and no rule. It is taken as a picture, since
# following its outline would be slow.
_LONGEST_PATH = 50_000
# A form that a page draws more often is the symbol of a plot. Further copies count as pictures.
_MOST_USES_OF_FORM = 100
# Blend modes are not worked out. Their usual use is a highlighter, through which text still shows.
_OPACITY_OF_BLENDED = 0.5

_PAGE_ROTATIONS: dict[int, Matrix] = {
    90: (0, -1, 1, 0, 0, 0),
    180: (-1, 0, 0, -1, 0, 0),
    270: (0, 1, -1, 0, 0, 0),
}
_ANNOTATIONS_THAT_HIDE_NOTHING = ("Link", "Popup", "Text", "Highlight", "Underline", "Squiggly")
_ANNOTATION_IS_HIDDEN = 0b10  # a bit of its flags
_DEVICE_SPACES = {"g": "DeviceGray", "rg": "DeviceRGB", "k": "DeviceCMYK"}
_FILLING = ("f", "F", "f*", "B", "B*", "b", "b*")
_STROKING = ("S", "s", "B", "B*", "b", "b*")
_CLOSING = ("s", "b", "b*")
_TEXT_SETTINGS = {
    "Tc": "character_spacing",
    "Tw": "word_spacing",
    "Tz": "percent_of_width",
    "TL": "leading",
    "Ts": "rise",
    "Tr": "rendering_mode",
}
_OUTLINED_TEXT_MODES = (1, 5)
_INVISIBLE_TEXT_MODE = 3
_CLIPPING_TEXT_MODE = 7


class _Ink(NamedTuple):
    """The colour for filling, or that for stroking, with the space in which it was given."""

    space: Any = "DeviceGray"
    colour: Colour | None = BLACK
    opacity: float = 1


@dataclass
class _State:
    """The graphics state, which "q" saves and "Q" restores."""

    matrix: Matrix
    fill: _Ink = field(default_factory=_Ink)
    stroke: _Ink = field(default_factory=_Ink)
    clips: tuple[Shape, ...] = ()
    line_width: float = 1
    group_opacity: float = 1
    is_blended: bool = False
    is_unsure: bool = False  # A mask or an invalid command may hide what is drawn.
    font: Font | None = None
    font_size: float = 0
    character_spacing: float = 0
    word_spacing: float = 0
    percent_of_width: float = 100
    leading: float = 0
    rise: float = 0
    rendering_mode: float = 0


def draw(page: Any, fonts: Fonts, layers: Layers) -> Drawing:
    """Return all that one of pdfminer's pages draws."""
    rotation = _PAGE_ROTATIONS.get(page.rotate, IDENTITY)
    paper = _rectangle_of(page.cropbox, rotation)
    contents = resolve1(page.attrs.get("Contents", []))
    streams = contents if isinstance(contents, list) else [contents]
    interpreter = _Interpreter(paper, rotation, fonts, layers)
    interpreter.run(b"\n".join(map(data_of, streams)), page.resources)
    for annotation in map(entries_of, list_value(page.annots or [])):
        if _may_hide_text(annotation):
            area = _rectangle_of(annotation["Rect"], rotation)
            interpreter.add_graphic(GraphicKind.ANNOTATION, area, Pen())
    return Drawing(paper, interpreter.glyphs, interpreter.graphics, fonts.have_drawn_space)


def _may_hide_text(annotation: dict[str, Any]) -> bool:
    if "Rect" not in annotation or annotation.get("F", 0) & _ANNOTATION_IS_HIDDEN:
        return False
    return name_of(annotation.get("Subtype")) not in _ANNOTATIONS_THAT_HIDE_NOTHING


def _rectangle_of(corners: Any, matrix: Matrix) -> Shape:
    x0, y0, x1, y1 = resolve_all(corners)
    return rectangle(x0, y0, x1, y1, matrix)


def _matrix_of(numbers: Sequence[float]) -> Matrix:
    a, b, c, d, e, f = numbers
    return a, b, c, d, e, f


class _Interpreter:
    """Carries out commands, and collects the `glyphs` and the `graphics` that they draw.

    Its public methods that take a command are the handlers. One that gets the wrong operands
    raises a ValueError, usually by unpacking them.
    """

    def __init__(self, paper: Shape, matrix: Matrix, fonts: Fonts, layers: Layers) -> None:
        self.glyphs: list[DrawnGlyph] = []
        self.graphics: list[Graphic] = []
        self._paper = paper
        self._fonts = fonts
        self._layers = layers
        self._budget = limits.Budget(limits.PAGE_CONTENT)
        self._uses_of_forms = Counter[int]()
        self._resources: dict[str, Any] = {}
        self._state = _State(matrix)
        self._saved_states: list[_State] = []
        # For each open section of content: whether its layer is shown, or None if that is unknown.
        self._sections_shown: list[bool | None] = []
        # The path that is being built, and "W" or "W*" if it is to become a clip.
        self._path = b""
        self._clip_operator = ""
        # Where the current line of text starts, and how far along it the next glyph goes.
        self._line_matrix = IDENTITY
        self._advance = 0.0
        # What has happened since the last glyph: any of "space", "new line" and "jump".
        self._since_last_glyph: set[str] = set()

    def run(self, content: bytes, resources: Any) -> None:
        """Carry out the commands of a page or a form, whose names refer to the resources."""
        self._budget.spend(len(content))
        self._resources = entries_of(resources)
        for command in commands_of(thin_out_dense_plots(content)):
            try:
                if handler := _HANDLERS.get(command.operator):
                    handler(self, command)
            except InputError:
                raise
            except ValueError:  # Viewers differ in what they do with wrong operands.
                self._state.is_unsure = True

    def add_graphic(self, kind: GraphicKind, shape: Shape, pen: Pen, line_width: float = 0) -> None:
        if pen.opacity > 0:
            self.graphics.append(Graphic(self._next_order(), pen, kind, shape, line_width))

    def _next_order(self) -> int:
        return len(self.glyphs) + len(self.graphics)

    def _resource(self, category: str, name: str) -> Any:
        return dict_value(self._resources.get(category) or {}).get(name)

    def _pen(self, ink: _Ink) -> Pen:
        """Return the pen that draws with the ink in the current state, on the current layers."""
        state = self._state
        opacity = ink.opacity * state.group_opacity
        if state.is_blended:
            opacity *= _OPACITY_OF_BLENDED
        if False in self._sections_shown:
            opacity = 0
        may_not_show = state.is_unsure or None in self._sections_shown
        return Pen(None if may_not_show else ink.colour, opacity, state.clips)

    def _picture_pen(self) -> Pen:
        return self._pen(self._state.fill._replace(colour=None))

    # The graphics state

    def save_state(self, _: Command) -> None:
        self._saved_states.append(copy(self._state))

    def restore_state(self, _: Command) -> None:
        if self._saved_states:
            self._state = self._saved_states.pop()

    def transform(self, command: Command) -> None:
        self._state.matrix = mult_matrix(_matrix_of(command.numbers), self._state.matrix)

    def set_line_width(self, command: Command) -> None:
        if command.numbers:
            self._state.line_width = command.numbers[-1]

    def set_fill_colour(self, command: Command) -> None:
        self._state.fill = self._recoloured(self._state.fill, command)

    def set_stroke_colour(self, command: Command) -> None:
        self._state.stroke = self._recoloured(self._state.stroke, command)

    def _recoloured(self, ink: _Ink, command: Command) -> _Ink:
        operator = command.operator.lower()
        if operator != "cs":
            space = _DEVICE_SPACES.get(operator, ink.space)
            return _Ink(space, colour_of(space, command.numbers), ink.opacity)
        # This chooses a new colour space, which starts at its darkest colour.
        name = "".join(command.names)
        space = resolve1(self._resource("ColorSpace", name)) or name
        darkest = 1 if "Separation" in str(space) else 0
        return _Ink(space, colour_of(space, [darkest]), ink.opacity)

    def set_transparency(self, command: Command) -> None:
        state = self._state
        settings = entries_of(self._resource("ExtGState", "".join(command.names)))
        state.fill = state.fill._replace(opacity=settings.get("ca", state.fill.opacity))
        state.stroke = state.stroke._replace(opacity=settings.get("CA", state.stroke.opacity))
        if "BM" in settings:
            blend_mode = str(settings["BM"])
            state.is_blended = "Normal" not in blend_mode and "Compatible" not in blend_mode
        if "SMask" in settings:
            state.is_unsure = isinstance(settings["SMask"], dict)

    def begin_section(self, command: Command) -> None:
        is_shown: bool | None = True
        if command.names[:1] == ("OC",):
            is_shown = self._layers.shows(self._resource("Properties", command.names[-1]))
        self._sections_shown.append(is_shown)

    def end_section(self, _: Command) -> None:
        if self._sections_shown:
            self._sections_shown.pop()

    # Paths

    def extend_path(self, command: Command) -> None:
        self._path += b" " + command.path

    def clip_to_path(self, command: Command) -> None:
        self._clip_operator = command.operator

    def end_path(self, command: Command) -> None:
        with suppress(ValueError):  # A path without points draws nothing.
            self._paint_path(command.operator)
        self._path = b""
        self._clip_operator = ""

    def _paint_path(self, operator: str) -> None:
        state = self._state
        path = self._path + b" h" if operator in _CLOSING else self._path
        shape = Shape(path, state.matrix, even_odd="*" in operator + self._clip_operator)
        if len(path) > _LONGEST_PATH and not self._clip_operator:
            self.add_graphic(GraphicKind.FILL, rectangle(*shape.bounds), self._picture_pen())
            return
        if operator in _FILLING:
            self.add_graphic(GraphicKind.FILL, shape, self._pen(state.fill))
        if operator in _STROKING:
            a, b, c, d, _, _ = state.matrix
            line_width = state.line_width * sqrt(abs(a * d - b * c))
            self.add_graphic(GraphicKind.STROKE, shape, self._pen(state.stroke), line_width)
        if self._clip_operator:
            state.clips += (shape,)

    # Pictures and forms

    def draw_inline_picture(self, _: Command) -> None:
        area = rectangle(0, 0, 1, 1, self._state.matrix)
        self.add_graphic(GraphicKind.PICTURE, area, self._picture_pen())

    def draw_gradient(self, _: Command) -> None:
        """A gradient fills all that the clips leave open."""
        limits_of_area = (self._paper, *self._state.clips)
        smallest = min(limits_of_area, key=lambda shape: shape.width * shape.height)
        self.add_graphic(GraphicKind.FILL, smallest, self._picture_pen())

    def draw_object(self, command: Command) -> None:
        """Draw a picture, or a form: a list of commands that leaves the state as it found it."""
        stream = stream_value(self._resource("XObject", "".join(command.names)) or {})
        if not stream.attrs:
            raise DamageError("a picture or a figure is missing")
        outer = self._state, self._saved_states, self._resources, self._sections_shown
        self._state = copy(self._state)
        self._saved_states = []
        is_shown = self._layers.shows(stream["OC"]) if "OC" in stream else True
        self._sections_shown = [*self._sections_shown, is_shown]
        self._draw_picture_or_form(stream)
        self._state, self._saved_states, self._resources, self._sections_shown = outer

    def _draw_picture_or_form(self, stream: Any) -> None:
        state = self._state
        if "Matrix" in stream:
            state.matrix = mult_matrix(resolve_all(stream["Matrix"]), state.matrix)
        area = _rectangle_of(stream.get("BBox", (0, 0, 1, 1)), state.matrix)
        self._uses_of_forms[id(stream)] += 1
        is_form = "BBox" in stream
        if not is_form or self._uses_of_forms[id(stream)] > _MOST_USES_OF_FORM:
            self.add_graphic(GraphicKind.PICTURE, area, self._picture_pen())
            return
        state.clips += (area,)
        if "Group" in stream:  # The opacity applies to the form as a whole.
            state.group_opacity *= state.fill.opacity
            state.fill = state.fill._replace(opacity=1)
            state.stroke = state.stroke._replace(opacity=1)
        self.run(data_of(stream), stream.get("Resources") or self._resources)

    # Text

    def set_font(self, command: Command) -> None:
        (name,) = command.names
        (self._state.font_size,) = command.numbers
        self._state.font = self._fonts.load(self._resource("Font", name))

    def set_text_setting(self, command: Command) -> None:
        *_, value = command.numbers
        setattr(self._state, _TEXT_SETTINGS[command.operator], value)

    def place_text(self, command: Command) -> None:
        self._line_matrix = _matrix_of(command.numbers) if command.operator == "Tm" else IDENTITY
        self._advance = 0
        self._since_last_glyph.add("jump")

    def move_text(self, command: Command) -> None:
        x, y = command.numbers
        if command.operator == "TD":
            self._state.leading = -y
        self._start_line(x, y)

    def _start_line(self, x: float, y: float) -> None:
        self._line_matrix = translate_matrix(self._line_matrix, (x, y))
        self._advance = 0
        self._since_last_glyph.add("new line")

    def show_text(self, command: Command) -> None:
        self._show(command.text if command.operator == "TJ" else command.text[-1:])

    def show_text_in_next_line(self, command: Command) -> None:
        if command.operator == '"':
            self._state.word_spacing, self._state.character_spacing = command.numbers
        self._start_line(0, -self._state.leading)
        self._show(command.text[-1:])

    def _show(self, text: Iterable[bytes | float]) -> None:
        """Draw strings. A number between two moves the next left, by thousandths of an em."""
        state, font = self._state, self._state.font
        if font is None:
            raise DamageError("it has text without a font")
        matrix = mult_matrix(self._line_matrix, state.matrix)
        a, b, c, d, e, f = matrix
        start_x, start_y = e + c * state.rise, f + d * state.rise
        along, up = self._em_vectors(font, matrix)
        pen = self._text_pen()
        stretch = state.percent_of_width / 100
        for item in text:
            if not isinstance(item, bytes):
                self._advance -= item * state.font_size * stretch / 1000
                continue
            for code in font.codes_in(item):
                character = font[code]
                if character.text.isspace():
                    self._since_last_glyph.add("space")
                    self._fonts.have_drawn_space = True
                elif character.text:
                    x, y = start_x + a * self._advance, start_y + b * self._advance
                    self._add_glyph(DrawnGlyph(self._next_order(), pen, character, x, y, along, up))
                width = character.width * state.font_size + state.character_spacing
                if code == font.code_of_space:
                    width += state.word_spacing
                self._advance += width * stretch

    def _add_glyph(self, glyph: DrawnGlyph) -> None:
        events = self._since_last_glyph
        if events:
            if events == {"space"}:
                glyph = glyph._replace(after_space=True)
            elif "jump" in events and "space" not in events:
                glyph = glyph._replace(after_jump=True)
            events.clear()
        self.glyphs.append(glyph)

    def _em_vectors(self, font: Font, matrix: Matrix) -> tuple[Point, Point]:
        """Return the vectors of one em on the page, along the baseline and upwards."""
        a, b, c, d, _, _ = matrix
        size, stretch = self._state.font_size, self._state.percent_of_width / 100
        along = (a * size * stretch, b * size * stretch)
        up = (c * size * font.em, d * size * font.em)
        is_mirrored = a * d < b * c
        if font.is_type3 and is_mirrored:  # Such a font may be upside down, which this undoes.
            up = (-up[0], -up[1])
        return along, up

    def _text_pen(self) -> Pen:
        state = self._state
        if state.rendering_mode == _INVISIBLE_TEXT_MODE:
            return Pen(None, 0, state.clips)
        if state.rendering_mode == _CLIPPING_TEXT_MODE:  # Anything may be painted through it.
            return Pen(None, 1, state.clips)
        is_outlined = state.rendering_mode in _OUTLINED_TEXT_MODES
        return self._pen(state.stroke if is_outlined else state.fill)


_HANDLERS: dict[str, Callable[[_Interpreter, Command], None]] = {
    "q": _Interpreter.save_state,
    "Q": _Interpreter.restore_state,
    "cm": _Interpreter.transform,
    "w": _Interpreter.set_line_width,
    **dict.fromkeys(("g", "rg", "k", "cs", "sc", "scn"), _Interpreter.set_fill_colour),
    **dict.fromkeys(("G", "RG", "K", "CS", "SC", "SCN"), _Interpreter.set_stroke_colour),
    "gs": _Interpreter.set_transparency,
    **dict.fromkeys(("BMC", "BDC"), _Interpreter.begin_section),
    "EMC": _Interpreter.end_section,
    "path": _Interpreter.extend_path,
    **dict.fromkeys(("W", "W*"), _Interpreter.clip_to_path),
    **dict.fromkeys((*_FILLING, *_STROKING, "n"), _Interpreter.end_path),
    "BI": _Interpreter.draw_inline_picture,
    "sh": _Interpreter.draw_gradient,
    "Do": _Interpreter.draw_object,
    "Tf": _Interpreter.set_font,
    **dict.fromkeys(_TEXT_SETTINGS, _Interpreter.set_text_setting),
    **dict.fromkeys(("BT", "Tm"), _Interpreter.place_text),
    **dict.fromkeys(("Td", "TD"), _Interpreter.move_text),
    **dict.fromkeys(("Tj", "TJ"), _Interpreter.show_text),
    **dict.fromkeys(("T*", "'", '"'), _Interpreter.show_text_in_next_line),
}
