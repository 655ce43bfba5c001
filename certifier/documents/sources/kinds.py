"""The format of a file. Its content decides, and its ending only chooses between kinds of text."""

import os
import re
from typing import NamedTuple

from ...files import decode_text
from ...kernel.errors import InputError
from .archives import Package
from .source import HEAD, Source, parsing

# This is the advice for the formats that are not read.
_DOCUMENT = "save it as .docx, .odt or PDF"
_SHEET = "save it as .xlsx, .ods or CSV"
_PDF = "export it as PDF, and audit that"
_DATA = "export its tables as CSV"
_UNPACK = "unpack it, and audit the folder"
_SOURCE = "audit the file that it was made from"


class Foreign(NamedTuple):
    """A format that is not read, and what to do about it."""

    name: str
    advice: str
    is_picture: bool = False

    @property
    def is_data(self) -> bool:
        """Whether programs keep their data in it. No reader of a paper sees such a file."""
        return self.advice == _DATA

    @property
    def refusal(self) -> str:
        return f"it is {self.name}, which is not read; {self.advice}"


# A kind is a format that is not read, or a string. The string is one of `archives.ARCHIVES`, or the
# name of the module in `readers` that reads the file, such as "latex" or "sheets.ods".
Kind = str | Foreign


def _picture(name: str) -> Foreign:
    return Foreign(f"{name} image", _SOURCE, is_picture=True)


JSON = Foreign("JSON but no Jupyter notebook", _DATA)
XML = Foreign("XML of an unknown kind", _DATA)
TYPST = Foreign("Typst source", "compile it, and audit the PDF")
TEX_ENDINGS = (".tex", ".ltx", ".latex")
OLE = b"\xd0\xcf\x11\xe0"  # It starts every file of Microsoft Office 97 to 2003.
_XML = rb"(?:\xef\xbb\xbf)?\s*+(?:<[?!][^<>]*+>\s*+)*+"  # what may stand before the root

# Each pattern matches the start of a file of that kind.
_SIGNATURES: dict[bytes, Kind] = {
    rb"\x1f\x8b": "gzip",
    rb"BZh[1-9]1AY&SY": "bz2",
    rb"\xfd7zXZ\0": "lzma",
    rb".{257}ustar[\0 ]": "tar",
    rb"7z\xbc\xaf\x27\x1c": Foreign("a 7z archive", _UNPACK),
    rb"Rar!\x1a\x07": Foreign("a RAR archive", _UNPACK),
    rb"\x28\xb5\x2f\xfd": Foreign("a Zstandard archive", _UNPACK),
    rb"\x1f\x9d": Foreign("a Unix .Z archive", _UNPACK),
    rb"\x89PNG": _picture("a PNG"),
    rb"\xff\xd8\xff": _picture("a JPEG"),
    rb"GIF8[79]a": _picture("a GIF"),
    rb"II\*\0|MM\0\*": _picture("a TIFF"),
    rb"BM.{4}\0{4}": _picture("a BMP"),
    rb"RIFF.{4}WEBP": _picture("a WebP"),
    rb".{4}ftyp(?:hei[cx]|mif1|avif)": _picture("a HEIF or AVIF"),
    rb"\x01\0\0\0.{36} EMF|\xd7\xcd\xc6\x9a": _picture("a Windows metafile"),
    rb"%!PS[^\r\n]*EPSF|\xc5\xd0\xd3\xc6": _picture("an Encapsulated PostScript (EPS)"),
    _XML + rb"<svg\b": _picture("an SVG"),
    rb"%!PS|%![\r\n]+(?:%%|/)": Foreign("a PostScript file", "convert it with ps2pdf"),
    rb"\xf7[\x02\x05\x07]\x01\x83": Foreign("a DVI file", _SOURCE),
    rb"AT&TFORM": Foreign("a DjVu file", _SOURCE),
    rb"\{\\rtf": Foreign("a Rich Text (RTF) document", _DOCUMENT),
    rb"#LyX ": Foreign("a LyX document", "export it as LaTeX"),
    rb"PAR1[\x15\0]": Foreign("a Parquet file", _DATA),
    rb"ARROW1\0|FEA1\0": Foreign("an Arrow (Feather) file", _DATA),
    rb"SQLite format 3\0": Foreign("an SQLite database", _DATA),
    rb"MATLAB \d\.\d MAT": Foreign("a MATLAB data file", _DATA),
    rb"\x89HDF": Foreign("an HDF5 file", _DATA),
    rb"\x93NUMPY": Foreign("a NumPy array", _DATA),
    rb"\x80[\x02-\x05]": Foreign("a Python pickle", _DATA),
    rb"RD[XA][23]\n|X\n\0\0\0[\x02\x03]": Foreign("an R data file", _DATA),
    rb"<stata_dta>": Foreign("a Stata data file", _DATA),
    rb"\(\* Content-type: application/(?:vnd\.wolfram\.)?mathematica": Foreign(
        "a Mathematica notebook", _PDF
    ),
    _XML + rb"<(?:\w+:)?Workbook\b": Foreign("an Excel 2003 XML workbook", _SHEET),
    _XML + rb"<(?:pkg:package|w:wordDocument)\b": Foreign("a Word XML document", _DOCUMENT),
}
# A "flat" OpenDocument file is not zipped. Its root element gives its media type.
_FLAT_ODF = re.compile(_XML + rb"<office:document\b[^>]*?office:mimetype=.([\w/.-]+)")
_ODF = "application/vnd.oasis.opendocument."
_BY_MEDIA_TYPE: dict[str, Kind] = {  # by the start of the type
    _ODF + "text": "word.odt",
    _ODF + "spreadsheet": "sheets.ods",
    _ODF + "presentation": Foreign("an OpenDocument presentation (.odp)", _PDF),
    _ODF + "graphics": Foreign("an OpenDocument drawing (.odg)", _PDF),
    _ODF: Foreign("an OpenDocument file that is no text or spreadsheet", _PDF),
    "application/vnd.sun.xml": Foreign("an OpenOffice 1 file", "save it as .odt or .ods"),
    "application/epub": Foreign("an EPUB book", "unzip it, and audit the folder"),
}
_BY_PART: dict[str, Kind] = {  # by a pattern for the name of a file in a zip
    r"xl/workbook\.bin": "sheets.xlsb",
    r"(xl/)?workbook\d*\.xml": "sheets.xlsx",
    r"word/document\d*\.xml": "word.docx",
    r"ppt/presentation\.xml": Foreign("a PowerPoint presentation (.pptx)", _PDF),
    r"Index/Document\.iwa|Index\.zip": Foreign("an Apple Pages, Numbers or Keynote file", _PDF),
    r"FixedDoc\w*\.fdseq": Foreign("an XPS document", _PDF),
}
_BY_STREAM = {  # by the name of a stream in a file that starts with OLE
    "EncryptedPackage": Foreign("an encrypted Office file", "save it without a password"),
    "WordDocument": Foreign("a Word 97-2003 document (.doc)", _DOCUMENT),
    "PowerPoint Document": Foreign("a PowerPoint 97-2003 presentation (.ppt)", _PDF),
}
_BY_ENDING: dict[Kind, tuple[str, ...]] = {
    "latex": TEX_ENDINGS,
    "markdown": (".md", ".markdown", ".qmd", ".rmd"),
    "html": (".html", ".htm", ".xhtml"),
    "text": (".csv", ".tsv", ".tab"),
    "notebook": (".ipynb",),
    TYPST: (".typ",),
}
_BY_CONTENT = (  # The first pattern that is found anywhere in a text decides.
    # The document class comes first, after nothing but comments.
    ("latex", r"\A(?:\s++|%[^\n]*+)*+\\document(?:class|style)\b"),
    # A line such as |---|--:| is the rule under a header. A bare |- belongs to a wiki.
    ("markdown", r"^(?=[^\n|]*+\|)(?=[^\n-]*+-)(?!\|-$)[ :|-]++$"),
    ("html", r"<(?i:table|html|!doctype html)\b"),
    ("latex", r"\\begin ?\{(?:document|table|tabular|longtable|array)|\\halign\b"),
)
_NEVER_TEXT = ".pdf .xlsx .xlsm .xlsb .ods .docx .odt .zip .7z .rar".split()
_ZIP_STARTS = (b"PK\x03\x04", b"PK\x05\x06")  # The second is that of an empty zip.
_PDF_HEAD = 1024  # Viewers look for the signature of a PDF in this many bytes.
_JSON_OBJECT = re.compile(  # {"cells": or [{"d":
    rb"""[\0\s\xef\xbb\xbf\xfe\xff\[]*+  # byte-order marks, the zeros of UTF-16, and brackets
         \{ [\0\s]*+ ["]""",
    re.VERBOSE,
)
_NOTEBOOK_KEY = re.compile(r'(?<!\\)"(nbformat|cell_type)"\s*:')


def ending_of(name: str) -> str:
    """Return the ending of a file's name in lower case, without that of a compression.

    >>> ending_of("Values.CSV.gz")
    '.csv'
    """
    return os.path.splitext(re.sub(r"\.(gz|bz2|xz)$", "", name.lower()))[1]


def kind_of(source: Source) -> Kind:
    """Return the kind of a file. An InputError says that it is damaged, or is no text."""
    ending = ending_of(source.name)
    if kind := _kind_by_start(source.data, ending):
        return kind
    if ending == ".tar":  # The oldest form of tar has no signature.
        return "tar"
    if ending in _NEVER_TEXT:
        raise InputError(f"it is damaged: it does not start like a {ending} file")
    for kind, endings in _BY_ENDING.items():
        if ending in endings:
            return kind
    return _kind_of_text(source)


def other_ole_kind(data: bytes) -> Foreign | None:
    """Return the format of a file that starts like an .xls workbook, if it is another one."""
    for stream, kind in _BY_STREAM.items():
        if f"{stream}\0".encode("utf-16-le") in data:
            return kind
    return None


def _kind_by_start(data: bytes, ending: str) -> Kind | None:
    head = data[:HEAD]
    if head.startswith(_ZIP_STARTS):
        return _kind_of_zip(data, ending)
    if head.startswith(OLE):
        return "sheets.xls"
    if flat := _FLAT_ODF.match(head):
        return _kind_by_media_type(flat[1].decode()) or XML
    for signature, kind in _SIGNATURES.items():
        if re.match(signature, head, re.DOTALL):
            return kind
    if b"%PDF-" in head[:_PDF_HEAD] and ending not in TEX_ENDINGS:  # In LaTeX it is a comment.
        return "pdf"
    return None


def _kind_by_media_type(media_type: str) -> Kind | None:
    for start, kind in _BY_MEDIA_TYPE.items():
        if media_type.startswith(start):
            return kind
    return None


def _kind_of_zip(data: bytes, ending: str) -> Kind:
    """Tell an office file, which is a zip with certain parts, from an ordinary archive."""
    promised = ending[1:] if ending in _NEVER_TEXT else "zip"
    with parsing(f"{promised} file"):
        package = Package(data)
        media_type = package.read("mimetype").decode("latin-1") if package.has("mimetype") else ""
    if kind := _kind_by_media_type(media_type) or _kind_by_main_part(package):
        return kind
    if promised not in ("zip", "pdf"):
        raise InputError(f"it is damaged: it lacks the main part of a {ending} file")
    return "zip"


def _kind_by_main_part(package: Package) -> Kind | None:
    for part, kind in _BY_PART.items():
        if kind == "sheets.xlsx" and not package.has("[Content_Types].xml"):
            continue  # A stray workbook.xml makes no workbook of an archive.
        if any(re.fullmatch(part, name) for name in package.namelist()):
            return kind
    return None


def _kind_of_text(source: Source) -> Kind:
    if _JSON_OBJECT.match(source.data):
        return "notebook" if _NOTEBOOK_KEY.search(decode_text(source.data)) else JSON
    text = source.text()
    for reader, pattern in _BY_CONTENT:
        if re.search(pattern, text, re.MULTILINE):
            return reader
    return XML if text.startswith("<?xml") else "text"
