"""Word documents. pandoc reads their equations.

It would also read the rest, but it takes hidden and white text for ordinary, turns tabs into
spaces, and may give a caption to another table.
"""

import copy
import posixpath
import re
from collections.abc import Iterator
from functools import cache
from typing import Any

from lxml import etree

from ...model.blocks import Block, Box, Grid, Group, Place, Unread
from ...model.cells import Vocabulary
from ...model.colours import BLACK, WHITE, Colour, from_hex
from ...model.runs import UNSEEN, Look
from ...sources.source import Source
from .. import read_embedded
from ..office.package import attributes, check_text, local, open_package, parse, related
from ..paragraphs import OpenParagraph
from . import equations
from .styles import closed

NAME = "docx document"
Properties = dict[str, dict[str, str]]  # the attributes of each child of an element such as rPr

_GONE = ("del", "moveFrom", "Fallback", "sdtPr", "sdtEndPr", "pPr", "rPr", "tcPr", "trPr")
_MARKS = {"tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_DRAWINGS = ("drawing", "pict", "object")
_COMPUTED = ("ruby", "pgNum", "contentPart", "dayShort", "dayLong", "monthShort", "yearShort")
_FIELD_MARKS = {"begin": "{", "separate": "|", "end": "}"}
_UNSAVED_FIELD = re.compile(  # { EQ \f(1,2) }. An entry of an index, XE or TC, prints nothing
    r"\{ *(?:EQ\b|(?! |XE\b|T[AC]\b|ADDIN\b|SEQ\b)[^{|}]*\})", re.IGNORECASE
)
_SCRIPTS = {"superscript": "^", "subscript": "_"}
_SYMBOLS = {0x2D: "−", 0xA3: "≤", 0xA4: "⁄", 0xB3: "≥", 0xB4: "×", 0xBB: "≈", 0xBC: "…", 0xBE: "—"}
_HIGHLIGHTS = {"white": WHITE, "black": BLACK}
_USUAL = {"type": "paragraph", "default": "1"}.items()
_BESIDE = ("footnotes", "endnotes", "header", "footer")


def read(source: Source, vocabulary: Vocabulary) -> list[Block]:
    """The text, and then its notes, headers and footers."""
    text, *beside = _Document(source, vocabulary).parts()
    return [*text, *(Group(blocks, Place(source.name), apart=True) for blocks in beside)]


class _Document:
    def __init__(self, source: Source, vocabulary: Vocabulary) -> None:
        self._source, self._vocabulary, self._place = source, vocabulary, Place(source.name)
        self._package = open_package(source.data)
        self._equations = equations.Equations(source, vocabulary)
        self._main = next(
            x for x in self._package.namelist() if re.fullmatch(r"word/document\d*\.xml", x)
        )
        self._links = related(self._package, self._main)
        styles = [self._root(path) for kind, path in self._links.values() if kind == "styles"]
        self._styles = {attributes(x).get("styleId"): x for root in styles for x in root}
        usual = (name for name, x in self._styles.items() if attributes(x).items() >= _USUAL)
        self._usual = next(usual, None) or ""
        self._defaults = _properties(styles[0].find(".//{*}rPrDefault/*") if styles else None)
        self._inherited = cache(self._inherit)
        self._mathml: dict[bytes, Any] = {}

    def parts(self) -> Iterator[list[Block]]:
        beside = sorted({path for kind, path in self._links.values() if kind in _BESIDE})
        roots = {path: self._root(path) for path in (self._main, *beside)}
        check_text(roots.values())
        maths = (x for root in roots.values() for x in root.iter("{*}oMath"))
        typed = list(dict.fromkeys(map(self._accepted, maths)))
        self._mathml = dict(zip(typed, equations.from_word(typed), strict=True))
        page = from_hex(attributes(roots[self._main].find("{*}background")).get("color"))
        for path, root in roots.items():
            self._links = related(self._package, path)
            yield list(self._blocks(root, page or WHITE))

    def _root(self, path: str) -> Any:
        return parse(self._package.read(path))

    def _blocks(self, parent: Any, paper: Colour | None) -> Iterator[Block]:
        line = OpenParagraph()
        for element in _inside(parent, "p", "tbl", "altChunk", "oMathPara"):
            name = local(element)
            if name == "tbl":
                yield self._table(element, paper)
            elif name == "altChunk":
                yield self._embedded(element)
            else:
                own = _properties(element.find("{*}pPr"))
                style = _value(own, "pStyle") or self._usual
                given = self._inherited(style, "pPr") | own
                font = self._defaults | self._inherited(style, "rPr")
                self._inline(element, line, font, _shade(given, paper))
                mark = _properties(element.find("{*}pPr/{*}rPr"))
                if "del" in mark and element.getnext() is not None:
                    continue  # its end was deleted, so it runs on in the next paragraph
                level = int(_value(given, "outlineLvl") or 9)
                number = attributes(element.find("{*}pPr/{*}numPr/{*}numId")).get("val")
                listed = "numPr" in given and number != "0"
                heading = level + 1 if level < 9 else None
                yield from closed(line, self._place, self._names(style), heading, is_listed=listed)
        yield from line.close(self._place)

    def _inline(
        self, parent: Any, line: OpenParagraph, font: Properties, paper: Colour | None
    ) -> None:
        if _has_unsaved_field(parent):
            line.doubt("it has a field, such as EQ, whose text the file does not hold")
        for element in _inside(parent, "r", "oMath"):
            if local(element) == "oMath":
                self._equation(element, line, font, paper)
            elif not (look := _look(given := self._font(element, font), paper)).hidden:
                if (
                    "textFill" in given
                    and next(element.iter("{*}noFill", "{*}alpha"), None) is not None
                ):
                    look = look._replace(doubt="some of its text may be transparent")
                for part in _inside(element, "t", "sym", *_DRAWINGS, *_MARKS, *_COMPUTED):
                    if local(part) in _DRAWINGS:
                        self._drawing(part, line, paper)
                    elif local(part) in _COMPUTED:
                        line.doubt(f"it has markup that is not read: {local(part)}")
                    else:
                        line.runs.append(look.run(_characters(part, given)))

    def _font(self, run: Any, font: Properties) -> Properties:
        own: Properties = {}
        for element in run.iterfind("{*}rPr"):
            own |= _properties(element)
        return font | self._inherited(_value(own, "rStyle"), "rPr") | own

    def _equation(
        self, math: Any, line: OpenParagraph, font: Properties, paper: Colour | None
    ) -> None:
        if _is_hidden(font):
            return
        for run in _inside(math, "r"):
            given = self._font(run, font)
            if _look(given, paper).is_unseen and "".join(run.itertext()).strip():
                line.doubt(UNSEEN)
        self._equations.add(line, self._mathml[self._accepted(math)], None)

    def _accepted(self, math: Any) -> bytes:
        """An equation without its hidden or deleted parts, and without marks of revision."""
        math = copy.deepcopy(math)
        for run in list(math.iter("{*}r")):
            look = _look(self._font(run, {}), None)
            if look.hidden or look.struck:
                run.getparent().remove(run)
        for deleted in math.findall(".//{*}ctrlPr/{*}del"):  # a whole fraction or the like
            deleted.getparent().getparent().getparent().tag = deleted.tag
        etree.strip_elements(math, "{*}del", "{*}moveFrom", "{*}ctrlPr")
        etree.strip_tags(math, "{*}ins", "{*}moveTo")
        etree.cleanup_namespaces(math)
        return bytes(etree.tostring(math, with_tail=False))

    def _drawing(self, drawing: Any, line: OpenParagraph, paper: Colour | None) -> None:
        boxes = list(_inside(drawing, "txbxContent"))
        for box in boxes:
            line.anchored += self._blocks(box, _box_fill(box, paper))
        embedded = drawing.find(".//{*}OLEObject")
        program = attributes(embedded).get("ProgID", "")
        if program.startswith(("Equation", "MathType")):
            self._equations.add(line, None, paper)
        elif re.match(r"Excel\.Sheet|Word\.Doc|(LibreOffice|opendocument)\.Calc", program):
            line.anchored.append(self._embedded(embedded))
        elif not boxes:
            line.has_picture = True

    def _embedded(self, element: Any) -> Block:
        _, path = self._links.get(attributes(element).get("id", ""), ("", ""))
        if path not in self._package.NameToInfo:
            return Unread(self._place, "a linked file may hold tables, and is not in the document")
        name, data = f"{self._source.name}/{posixpath.basename(path)}", self._package.read(path)
        return read_embedded(self._source, name, self._place, self._vocabulary, data)

    def _table(self, table: Any, paper: Colour | None) -> Grid:
        own = _properties(table.find("{*}tblPr"))
        style = _value(own, "tblStyle")
        paper = _shade(
            self._inherited(style, "tblPr") | self._inherited(style, "tcPr") | own, paper
        )
        kept = [row for row in _inside(table, "tr") if not _is_gone(row.find("{*}trPr"))]
        rows: list[list[Box]] = []
        hanging: dict[int, tuple[list[Box], int]] = {}  # by column: where the cell above is kept
        for i, row in enumerate(kept):
            boxes: list[Box] = []
            column = int(_value(_properties(row.find("{*}trPr")), "gridBefore") or 0)
            for cell in _inside(row, "tc"):
                given = _properties(cell.find("{*}tcPr"))
                width = max(int(_value(given, "gridSpan") or 1), 1)
                self._source.budgets.cells.spend()
                if _continues(given, "vMerge") and column in hanging:
                    above, index = hanging[column]
                    above[index] = above[index]._replace(height=above[index].height + 1)
                elif _continues(given, "hMerge") and boxes:
                    boxes[-1] = boxes[-1]._replace(width=boxes[-1].width + width)
                elif "cellDel" not in given:
                    edges = {
                        "firstCol": not column,
                        "lastRow": i == len(kept) - 1,
                        "firstRow": not i,
                    }
                    fill = paper
                    for edge in filter(edges.get, edges):
                        fill = _shade(self._inherited(style, f"tcPr {edge}"), fill)
                    hanging[column] = boxes, len(boxes)
                    content = list(self._blocks(cell, _shade(given, fill)))
                    boxes.append(Box(content, self._place, column, width))
                column += width
            rows.append(boxes)
        return Grid(rows, self._place)

    def _ancestry(self, name: str | None) -> Iterator[Any]:
        for _ in range(30):
            if name is None or (style := self._styles.get(name)) is None:
                return
            yield style
            name = attributes(style.find("{*}basedOn")).get("val")

    def _inherit(self, name: str | None, path: str) -> Properties:
        """The properties of one kind that a style has, itself or from those that it builds on.

        A table style has special ones for its edges, such as "tcPr firstRow".
        """
        found: Properties = {}
        for style in self._ancestry(name):
            kind, _, edge = path.partition(" ")
            special = (x for x in style if attributes(x).get("type") == edge)
            holder = next(special, None) if edge else style
            found = _properties(None if holder is None else holder.find("{*}" + kind)) | found
        return found

    def _names(self, name: str) -> str:
        names = (attributes(x.find("{*}name")).get("val", "") for x in self._ancestry(name))
        return ",".join([name, *names])


def _inside(parent: Any, *names: str) -> Iterator[Any]:
    """The elements of these names, through content controls, links, insertions and the like."""
    for child in parent:
        if local(child) in names:
            yield child
        elif local(child) not in _GONE:
            yield from _inside(child, *names)


def _properties(element: Any) -> Properties:
    return {local(child): attributes(child) for child in (() if element is None else element)}


def _value(given: Properties, name: str) -> str | None:
    return given.get(name, {}).get("val")


def _is_on(given: Properties, name: str) -> bool:
    return name in given and _value(given, name) not in ("0", "false", "off")


def _is_hidden(given: Properties) -> bool:
    return _is_on(given, "vanish") or _is_on(given, "hidden")


def _is_gone(element: Any) -> bool:
    given = _properties(element)
    return "del" in given or _is_hidden(given)


def _continues(given: Properties, merge: str) -> bool:
    return merge in given and _value(given, merge) != "restart"


def _look(given: Properties, paper: Colour | None) -> Look:
    size = _value(given, "sz") or ""
    return Look(
        ink=from_hex(_value(given, "color")),
        ground=_shade(given, paper),
        points=int(size) / 2 if size.isdigit() else None,
        script=_SCRIPTS.get(_value(given, "vertAlign") or "", ""),
        struck=_is_on(given, "strike") or _is_on(given, "dstrike"),
        hidden=_is_hidden(given),
    )


def _has_unsaved_field(paragraph: Any) -> bool:
    """Whether Word computes some of its text anew each time. Most fields save what they show."""
    if paragraph.find(".//{*}instrText") is None and paragraph.find(".//{*}fldSimple") is None:
        return False
    codes = ""  # each field as {code}, or as {code|} if its result follows
    for part in _inside(paragraph, "fldSimple", "fldChar", "instrText"):
        given = attributes(part)
        if local(part) == "fldSimple":
            codes += "{" + given.get("instr", "") + ("|}" if "".join(part.itertext()) else "}")
        else:
            codes += _FIELD_MARKS.get(given.get("fldCharType", ""), part.text or "")
    return bool(_UNSAVED_FIELD.search(codes))


def _characters(part: Any, given: Properties) -> str:
    """The text of a part of a run. The font Symbol has an encoding of its own."""
    if local(part) in _MARKS:
        return _MARKS[local(part)]
    own = attributes(part)
    text = chr(int(own["char"], 16)) if local(part) == "sym" else part.text or ""
    font = own.get("font") or given.get("rFonts", {}).get("ascii")
    if font != "Symbol":
        return "\ufffd" if "dings" in (font or "") and text.strip() else text.replace("\n", " ")
    codes = (ord(x) - 0xF000 if "\uf020" <= x <= "\uf0ff" else ord(x) for x in text)
    return "".join(_SYMBOLS.get(x) or (chr(x) if x < 0x40 or x > 0xFF else "\ufffd") for x in codes)


def _shade(given: Properties, paper: Colour | None) -> Colour | None:
    """The background inside an element with these properties."""
    if (marker := _value(given, "highlight")) not in (None, "none"):
        return _HIGHLIGHTS.get(marker or "")
    shading = given.get("shd", {})
    if re.fullmatch("pct[3-9][0-9]", shading.get("val", "")):
        return None
    if shading.get("val") == "solid":
        return from_hex(shading.get("color")) or BLACK
    return from_hex(shading.get("fill")) or paper


def _box_fill(box: Any, paper: Colour | None) -> Colour | None:
    shape = box.getparent().getparent()
    fill = attributes(shape.find("{*}spPr/{*}solidFill/*")).get("val") or shape.get("fillcolor")
    if fill in ("lt1", "bg1", "white"):
        return WHITE
    return from_hex(fill) if fill else paper
