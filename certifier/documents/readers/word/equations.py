"""The equations of word processors. They are read as MathML, by way of the reader of HTML.

OpenDocument holds MathML already. Word has a language of its own, which pandoc converts.
"""

import copy
import io
import re
import subprocess
import zipfile
from importlib.util import find_spec
from pathlib import Path

from lxml import etree

from ....kernel.errors import InputError
from ...model import limits
from ...model.blocks import Block, Grid, Group, Paragraph, Place
from ...model.cells import Vocabulary
from ...model.colours import Colour
from ...model.runs import Run
from ...model.spelling import plain
from ...sources.source import Source
from .. import read_as
from ..office.package import Element, name_of, parse, text_in
from ..paragraphs import OpenParagraph

_PANDOC_FLAGS = "+RTS -M1g -RTS --sandbox --from docx --to html --mathml --wrap none".split()
_PANDOC_SECONDS = 60  # It needs a few seconds for as many equations as a document may have.
_NO_PANDOC = "it has Word equations, which need pandoc: run pip install pypandoc_binary"
_WORD_NAMESPACE = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
_LINK_TO_DOCUMENT = (
    '<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">'
    '<Relationship Id="a" Target="word/document.xml" Type="http://schemas.openxmlformats.org/'
    'officeDocument/2006/relationships/officeDocument"/></Relationships>'
)


class Equations:
    """Reads the equations of one document. One that occurs again is read only once."""

    def __init__(self, source: Source, vocabulary: Vocabulary) -> None:
        self._source = source
        self._vocabulary = vocabulary
        self._blocks_by_html: dict[str, list[Block]] = {}

    def add(self, paragraph: OpenParagraph, math: Element | None, ground: Colour | None) -> None:
        """Put MathML into a paragraph. None stands for an equation that could not be converted."""
        if math is None:
            add_unreadable(paragraph)
            return
        blocks = self._blocks(math, ground)
        if any(isinstance(block, Grid) for block in blocks):  # It has a matrix.
            paragraph.anchored.append(Group(blocks, Place(self._source.name)))
            return
        for block in blocks:
            if isinstance(block, Paragraph):
                paragraph.runs += block.runs

    def _blocks(self, math: Element, ground: Colour | None) -> list[Block]:
        # A picture as the background tells the reader of HTML that the colour is not known.
        background = "rgb({:.0%},{:.0%},{:.0%})".format(*ground) if ground else "url()"
        html = f'<span style="background:{background}">{_as_html(math)}</span>'
        if html not in self._blocks_by_html:
            limits.EQUATIONS.check(len(self._blocks_by_html))
            self._blocks_by_html[html] = read_as("html", self._source.part(html), self._vocabulary)
        return self._blocks_by_html[html]


def add_unreadable(paragraph: OpenParagraph) -> None:
    """Put an equation that cannot be read into a paragraph, as one of MathType is."""
    doubt = "it has an equation that cannot be read; set it anew as a native equation"
    paragraph.runs.append(Run("[equation]", doubt))


def _as_html(math: Element) -> str:
    """Return MathML without namespaces, and without the source that LibreOffice keeps beside it."""
    math = copy.deepcopy(math)
    etree.strip_elements(math, "{*}annotation", "{*}annotation-xml")
    for element in math.iter():
        element.tag = name_of(element)
    for element in math.iter():
        if _is_fraction_after_integer(element):
            element.tag = "mfrac"
            del element[1]
    etree.cleanup_namespaces(math)
    html: str = etree.tostring(math, encoding="unicode", method="html", with_tail=False)
    return re.sub(r">\s*\n\s*<", "><", html)


def _is_fraction_after_integer(element: Element) -> bool:
    """Tell whether an element is the 2/7 of 1 2/7, which LibreOffice saves as 2, / and 7."""
    before = element.getprevious()
    if before is None or not text_in(before).strip()[-1:].isdigit():
        return False
    return len(element) == 3 and text_in(element[1]).strip() == "/"


def from_word(equations: list[bytes]) -> list[Element | None]:
    """Return the MathML of each of Word's equations, or None where pandoc has lost a part of it."""
    limits.EQUATIONS.check(len(equations))
    if not equations:
        return []
    html = _run_pandoc(_document_of(equations))
    converted: list[Element | None] = [None] * len(equations)
    for paragraph in parse(b"<body>%s</body>" % html).iter("p"):
        index = int((paragraph.text or "").strip("@ "))
        math = paragraph.find(".//{*}math")
        if math is None:
            continue
        etree.strip_elements(math, "{*}annotation")
        typed = "".join(part.text or "" for part in parse(equations[index]).iter("{*}t"))
        if _digits_and_signs(typed) == _digits_and_signs(text_in(math)):
            converted[index] = math
    return converted


def _document_of(equations: list[bytes]) -> bytes:
    """Return a Word file with a paragraph for each equation. Each starts with its index: "@0@"."""
    paragraphs = b"".join(
        b"<w:p><w:r><w:t>@%d@</w:t></w:r>%s</w:p>" % (index, equation)
        for index, equation in enumerate(equations)
    )
    math_namespace = etree.QName(parse(equations[0])).namespace or ""
    start = f'<w:document xmlns:w="{_WORD_NAMESPACE}" xmlns:m="{math_namespace}"><w:body>'
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as package:
        package.writestr("_rels/.rels", _LINK_TO_DOCUMENT)
        package.writestr(
            "word/document.xml", start.encode() + paragraphs + b"</w:body></w:document>"
        )
    return file.getvalue()


def _run_pandoc(document: bytes) -> bytes:
    """Return the HTML for a Word file, from the pandoc that comes with the package pypandoc."""
    spec = find_spec("pypandoc")
    programs = list(Path(spec.origin).parent.glob("files/pandoc*")) if spec and spec.origin else []
    if not programs:
        raise InputError(_NO_PANDOC)
    try:
        done = subprocess.run(
            [programs[0], *_PANDOC_FLAGS],
            input=document,
            capture_output=True,
            timeout=_PANDOC_SECONDS,
            check=True,
        )
    except (OSError, subprocess.SubprocessError):
        reason = f"pandoc could not read its equations within {_PANDOC_SECONDS} s"
        raise InputError(reason) from None
    return done.stdout


def _digits_and_signs(text: str) -> list[str]:
    return sorted(re.findall("[-0-9]", plain(text)))
