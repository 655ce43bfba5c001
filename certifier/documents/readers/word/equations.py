"""The equations of word processors. OpenDocument has MathML, and pandoc makes that of Word's."""

import copy
import io
import re
import subprocess
import zipfile
from importlib.util import find_spec
from pathlib import Path
from typing import Any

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
from ..office.package import local, parse
from ..paragraphs import OpenParagraph

_SECONDS = 60
_NO_PANDOC = (
    "it has Word equations, which need pandoc; install certifier's extra docx,"
    ' as in pip install ".[docx]"'
)
_WORD = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
_LINKS = (
    '<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">'
    '<Relationship Id="a" Target="word/document.xml" Type="http://schemas.openxmlformats.org/'
    'officeDocument/2006/relationships/officeDocument"/></Relationships>'
)


class Equations:
    """Reads MathML, by way of the HTML reader."""

    def __init__(self, source: Source, vocabulary: Vocabulary) -> None:
        self._source, self._vocabulary = source, vocabulary
        self._read: dict[str, list[Block]] = {}

    def add(self, paragraph: OpenParagraph, math: Any, ground: Colour | None) -> None:
        """Put an equation into a paragraph. None stands for one that could not be converted."""
        if math is None:
            doubt = "it has an equation that cannot be read; set it anew as a native equation"
            paragraph.runs.append(Run("[equation]", doubt))
            return
        fill = "rgb({:.0%},{:.0%},{:.0%})".format(*ground) if ground else "url()"
        markup = f'<span style="background:{fill}">{_as_html(math)}</span>'
        if markup not in self._read:
            limits.EQUATIONS.check(len(self._read))
            self._read[markup] = read_as("html", self._source.part(markup), self._vocabulary)
        blocks = self._read[markup]
        if any(isinstance(block, Grid) for block in blocks):
            paragraph.anchored.append(Group(blocks, Place(self._source.name)))
        else:
            paragraph.runs += [run for x in blocks if isinstance(x, Paragraph) for run in x.runs]


def from_word(equations: list[bytes]) -> list[Any]:
    """The MathML of each of Word's equations, or None where pandoc lost a part of it."""
    limits.EQUATIONS.check(len(equations))
    if not equations:
        return []
    marked = (b"<w:p><w:r><w:t>@%d@</w:t></w:r>%s</w:p>" % pair for pair in enumerate(equations))
    body = b'<w:document xmlns:w="%s" xmlns:m="%s"><w:body>%s</w:body></w:document>'
    math = etree.QName(parse(equations[0])).namespace or ""
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as package:
        package.writestr("_rels/.rels", _LINKS)
        package.writestr(
            "word/document.xml", body % (_WORD.encode(), math.encode(), b"".join(marked))
        )
    found: list[Any] = [None] * len(equations)
    for paragraph in parse(b"<body>%s</body>" % _pandoc(packed.getvalue())).iter("p"):
        index = int((paragraph.text or "").strip("@ "))
        converted = paragraph.find(".//{*}math")
        if converted is not None:
            etree.strip_elements(converted, "{*}annotation")
            typed = "".join(x.text or "" for x in parse(equations[index]).iter("{*}t"))
            found[index] = converted if _signs(typed) == _signs(_text(converted)) else None
    return found


def _pandoc(document: bytes) -> bytes:
    spec = find_spec("pypandoc")
    programs = Path(spec.origin).parent.glob("files/pandoc*") if spec and spec.origin else ()
    if (program := next(iter(programs), None)) is None:
        raise InputError(_NO_PANDOC)
    flags = "+RTS -M1g -RTS --sandbox --from docx --to html --mathml --wrap none".split()
    try:
        done = subprocess.run(
            [program, *flags], input=document, capture_output=True, timeout=_SECONDS, check=True
        )
    except (OSError, subprocess.SubprocessError):
        raise InputError(f"pandoc could not read its equations within {_SECONDS} s") from None
    return done.stdout


def _text(element: Any) -> str:
    return "".join(element.itertext())


def _signs(text: str) -> list[str]:
    return sorted(re.findall("[-0-9]", plain(text)))


def _as_html(math: Any) -> str:
    """MathML without namespaces, and without the source that LibreOffice keeps beside it."""
    math = copy.deepcopy(math)
    etree.strip_elements(math, "{*}annotation", "{*}annotation-xml")
    for element in math.iter():
        element.tag = local(element)
    for element in math.iter():
        # LibreOffice saves 1 2/7, set with a slash, as a number and then a group.
        before = element.getprevious()
        follows_number = before is not None and _text(before).strip()[-1:].isdigit()
        if follows_number and len(element) == 3 and _text(element[1]).strip() == "/":
            element.tag = "mfrac"
            del element[1]
    etree.cleanup_namespaces(math)
    markup: str = etree.tostring(math, encoding="unicode", method="html", with_tail=False)
    return re.sub(r">\s*\n\s*<", "><", markup)
