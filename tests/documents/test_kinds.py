"""A format that is not read is named by its content, whatever the file is called."""

import re

import pytest

from tests.documents.packed import zipped
from tests.documents.pages import document, lines, values

ODF = "application/vnd.oasis.opendocument."


def ole(stream):
    return b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1".ljust(512) + f"{stream}\0".encode("utf-16-le")


FOREIGN = {
    "(.doc)": ole("WordDocument"),
    "(.ppt)": ole("PowerPoint Document"),
    "encrypted Office": ole("EncryptedPackage"),
    "encrypted OpenDocument": zipped(
        {"mimetype": ODF + "text", "META-INF/manifest.xml": "<encryption-data/>"}
    ),
    "(.pptx)": zipped({"[Content_Types].xml": "", "ppt/presentation.xml": ""}),
    "(.odp)": zipped({"mimetype": ODF + "presentation"}),
    "EPUB": zipped({"mimetype": "application/epub+zip"}),
    "Apple": zipped({"Index/Document.iwa": ""}),
    "RTF": rb"{\rtf1\ansi d\tab MPV\par 3\tab 1}",
    "PNG": b"\x89PNG\r\n\x1a\n",
    "JPEG": b"\xff\xd8\xff\xe0",
    "SVG": b'<?xml version="1.0"?>\n<!-- drawn -->\n<svg xmlns="">',
    "7z": b"7z\xbc\xaf\x27\x1c%PDF-",
    "RAR": b"Rar!\x1a\x07\x01\0",
    "a PostScript": b"%!PS-Adobe-2.0\n",
    "Parquet": b"PAR1\x15\x04",
    "Excel 2003 XML": b'<?xml version="1.0"?><Workbook><Table>',
}


@pytest.mark.parametrize("name", ["t.xlsx", "t.tex", "upload"])
@pytest.mark.parametrize("kind", FOREIGN)
def test_a_foreign_format_is_named(audit, kind, name):
    outcome = audit(FOREIGN[kind], name=name)
    assert (outcome.code, kind in outcome.json["results"][0]["reason"]) == (2, True)


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("t.xls", "d\tMPV\n3\t1\n"),
        ("t.xls", "<table><tr><td>d<td>MPV<tr><td>3<td>1</table>"),
        ("t.tex", "%!TEX program = pdflatex\n" + r"\begin{tabular}{cc}d&MPV\\3&1\end{tabular}"),
    ],
)
def test_text_that_looks_like_something_else_is_read(audit, name, content):
    assert audit(content, name=name).code == 0


@pytest.mark.parametrize(
    ("name", "content"),
    [("t.typ", "#table([d], [MPV], [3], [1])"), ("t.pptx", FOREIGN["(.pptx)"])],
    ids=["Typst", "PowerPoint"],
)
def test_what_is_not_read_is_audited_through_its_pdf(audit, name, content):
    (result,) = audit(content, name=name).json["results"]
    assert re.search("PDF, and audit that|audit the PDF", result["reason"])
    both = zipped(
        {name: content, "t.pdf": document(lines(100, 700, [["d", "MNV"], *values([3, 4])]))}
    )
    assert audit(both, name="t.zip").json["summary"] == {
        "confirmed": 2,
        "refuted": 0,
        "unreadable": 0,
    }
