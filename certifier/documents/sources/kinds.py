"""What a file is. Its content decides, and only between kinds of text does its ending."""

import os
import re
from typing import NamedTuple

from ...files import decode_text
from ...kernel.errors import InputError
from .archives import Package
from .source import Source, parsing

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
    def refusal(self) -> str:
        return f"it is {self.name}, which is not read; {self.advice}"


def _picture(name: str) -> Foreign:
    return Foreign(f"{name} image", _SOURCE, is_picture=True)


JSON = Foreign("JSON but no Jupyter notebook", _DATA)
XML = Foreign("XML of an unknown kind", _DATA)
TYPST = Foreign("Typst source", "compile it, and audit the PDF")
OLE = b"\xd0\xcf\x11\xe0"
_XML = rb"(?:\xef\xbb\xbf)?\s*+(?:<[?!][^<>]*+>\s*+)*+"  # what may stand before the root

# How each kind starts. A string is the module that reads it, or a kind of archive.
_SIGNATURES: dict[bytes, str | Foreign] = {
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
    rb"\x80[\x04\x05]\x95|\x80[\x02\x03][c}\]]": Foreign("a Python pickle", _DATA),
    rb"RD[XA][23]\n|X\n\0\0\0[\x02\x03]": Foreign("an R data file", _DATA),
    rb"<stata_dta>": Foreign("a Stata data file", _DATA),
    rb"\(\* Content-type: application/(?:vnd\.wolfram\.)?mathematica": Foreign(
        "a Mathematica notebook", _PDF
    ),
    _XML + rb"<(?:\w+:)?Workbook\b": Foreign("an Excel 2003 XML workbook", _SHEET),
    _XML + rb"<(?:pkg:package|w:wordDocument)\b": Foreign("a Word XML document", _DOCUMENT),
}
_FLAT_ODF = re.compile(_XML + rb"<office:document\b[^>]*?office:mimetype=.([\w/.-]+)")
_ODF = "application/vnd.oasis.opendocument."
_BY_MEDIA_TYPE: dict[str, str | Foreign] = {  # by the start of the type
    _ODF + "text": "word.odt",
    _ODF + "spreadsheet": "sheets.ods",
    _ODF + "presentation": Foreign("an OpenDocument presentation (.odp)", _PDF),
    _ODF + "graphics": Foreign("an OpenDocument drawing (.odg)", _PDF),
    _ODF: Foreign("an OpenDocument file that is no text or spreadsheet", _PDF),
    "application/vnd.sun.xml": Foreign("an OpenOffice 1 file", "save it as .odt or .ods"),
    "application/epub": Foreign("an EPUB book", "unzip it, and audit the folder"),
}
_BY_PART: dict[str, str | Foreign] = {
    r"xl/workbook\.bin": "sheets.xlsb",
    r"(xl/)?workbook\d*\.xml": "sheets.xlsx",
    r"word/document\d*\.xml": "word.docx",
    r"ppt/presentation\.xml": Foreign("a PowerPoint presentation (.pptx)", _PDF),
    r"Index/Document\.iwa|Index\.zip": Foreign("an Apple Pages, Numbers or Keynote file", _PDF),
    r"FixedDoc\w*\.fdseq": Foreign("an XPS document", _PDF),
}
_BY_STREAM = {
    "EncryptedPackage": Foreign("an encrypted Office file", "save it without a password"),
    "WordDocument": Foreign("a Word 97-2003 document (.doc)", _DOCUMENT),
    "PowerPoint Document": Foreign("a PowerPoint 97-2003 presentation (.ppt)", _PDF),
}
_BY_ENDING: dict[str | Foreign, tuple[str, ...]] = {
    "latex": (".tex", ".ltx", ".latex"),
    "markdown": (".md", ".markdown", ".qmd", ".rmd"),
    "html": (".html", ".htm", ".xhtml"),
    "text": (".csv", ".tsv", ".tab"),
    "notebook": (".ipynb",),
    TYPST: (".typ",),
}
_BY_CONTENT = (
    ("latex", r"\A(?:\s++|%[^\n]*+)*+\\document(?:class|style)\b"),
    ("markdown", r"^(?=[^\n|]*+\|)(?=[^\n-]*+-)(?!\|-$)[ :|-]++$"),
    ("html", r"<(?i:table|html|!doctype html)\b"),
    ("latex", r"\\begin ?\{(?:document|table|tabular|longtable|array)|\\halign\b"),
)
_NEVER_TEXT = ".pdf .xlsx .xlsm .xlsb .ods .docx .odt .zip .7z .rar".split()


def ending_of(name: str) -> str:
    """The ending in lower case, without that of a compression."""
    return os.path.splitext(re.sub(r"\.(gz|bz2|xz)$", "", name.lower()))[1]


def kind_of(source: Source) -> str | Foreign:
    """The module that reads the file, a kind of archive, or a format that is not read."""
    data, ending = source.data, ending_of(source.name)
    head = data[:8192]
    if head.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return _zipped_kind(data, ending)
    if head.startswith(OLE):
        return "sheets.xls"
    if flat := _FLAT_ODF.match(head):
        return _typed_kind(flat[1].decode()) or XML
    for signature, kind in _SIGNATURES.items():
        if re.match(signature, head, re.DOTALL):
            return kind
    if b"%PDF-" in head[:1024] and ending not in _BY_ENDING["latex"]:
        return "pdf"
    if ending == ".tar":  # the oldest tar has no signature
        return "tar"
    if ending in _NEVER_TEXT:
        raise InputError(f"it is damaged: it does not start like a {ending} file")
    named = (reader for reader, endings in _BY_ENDING.items() if ending in endings)
    return next(named, None) or _text_kind(source)


def other_ole_kind(data: bytes) -> Foreign | None:
    """What a file in the container of .xls is, by its streams, if it is no workbook."""
    streams = _BY_STREAM.items()
    return next((kind for name, kind in streams if f"{name}\0".encode("utf-16-le") in data), None)


def _typed_kind(media_type: str) -> str | Foreign | None:
    return next((k for start, k in _BY_MEDIA_TYPE.items() if media_type.startswith(start)), None)


def _zipped_kind(data: bytes, ending: str) -> str | Foreign:
    with parsing(f"{ending[1:] if ending in _NEVER_TEXT else 'zip'} file"):
        package = Package(data)
        names = package.namelist()
        if "mimetype" in names and (kind := _typed_kind(package.read("mimetype").decode("l1"))):
            return kind
    for part, kind in _BY_PART.items():
        if any(re.fullmatch(part, name) for name in names) and _is_whole(kind, names):
            return kind
    if ending in _NEVER_TEXT and ending not in (".zip", ".pdf"):
        raise InputError(f"it is damaged: it lacks the main part of a {ending} file")
    return "zip"


def _is_whole(kind: str | Foreign, names: list[str]) -> bool:
    """A stray workbook.xml makes no workbook of an archive."""
    return kind != "sheets.xlsx" or "[Content_Types].xml" in names


def _text_kind(source: Source) -> str | Foreign:
    if re.match(rb'[\0\s\xef\xbb\xbf\xfe\xff\[]*+\{[\0\s]*+"', source.data):
        is_notebook = re.search(r'(?<!\\)"(nbformat|cell_type)"\s*:', decode_text(source.data))
        return "notebook" if is_notebook else JSON
    text = source.text()
    seen = (reader for reader, pattern in _BY_CONTENT if re.search(pattern, text, re.MULTILINE))
    return next(seen, None) or (XML if text.startswith("<?xml") else "text")
