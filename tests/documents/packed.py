"""Archives and office files, built in memory."""

import gzip
import io
import json
import tarfile
import zipfile

_OFFICE = "http://schemas.openxmlformats.org"
_WORD = (
    f'xmlns:w="{_OFFICE}/wordprocessingml/2006/main" xmlns:m="{_OFFICE}/officeDocument/2006/math"'
    f' xmlns:mc="{_OFFICE}/markup-compatibility/2006" xmlns:r="r" xmlns:o="o"'
)
_ODF = " ".join(
    f'xmlns:{prefix}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
    for prefix, name in (
        *((name, name) for name in ("office", "table", "text", "style")),
        ("draw", "drawing"),
        ("fo", "xsl-fo-compatible"),
    )
)


def as_bytes(content):
    return content if isinstance(content, bytes) else content.encode()


def zipped(files):
    with zipfile.ZipFile(data := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return data.getvalue()


def tarred(files, links=()):
    with tarfile.open(fileobj=(data := io.BytesIO()), mode="w") as archive:
        for name, content in files.items():
            entry = tarfile.TarInfo(name)
            entry.size = len(as_bytes(content))
            archive.addfile(entry, io.BytesIO(as_bytes(content)))
        for name, target in dict(links).items():
            entry = tarfile.TarInfo(name)
            entry.type, entry.linkname = tarfile.SYMTYPE, target
            archive.addfile(entry)
    return data.getvalue()


def gzipped(content):
    return gzip.compress(as_bytes(content), 1)


def docx(body, styles="", parts=()):
    """`parts` maps the name of each further part to its kind and its content."""
    parts = {"styles.xml": ("styles", f"<w:styles {_WORD}>{styles}</w:styles>"), **dict(parts)}
    links = "".join(f'<L Id="{x}" Type="a/{kind}" Target="{x}"/>' for x, (kind, _) in parts.items())
    return zipped(
        {
            "word/document.xml": word_part("document", f"<w:body>{body}</w:body>"),
            "word/_rels/document.xml.rels": f"<Relationships>{links}</Relationships>",
            **{f"word/{name}": content for name, (_, content) in parts.items()},
        }
    )


def word_part(root, content):
    return f"<w:{root} {_WORD}>{content}</w:{root}>"


def odf(kind, body, styles=""):
    """An OpenDocument "text" or "spreadsheet"."""
    content = (
        f"<office:document-content {_ODF}><office:automatic-styles>{styles}"
        f"</office:automatic-styles><office:body><office:{kind}>{body}</office:{kind}>"
        "</office:body></office:document-content>"
    )
    media_type = f"application/vnd.oasis.opendocument.{kind}"
    return zipped({"mimetype": media_type, "content.xml": content})


def notebook(*cells):
    """A text is a Markdown cell, and a list holds the outputs of a code cell."""
    cells = [
        {"cell_type": "markdown", "source": cell.splitlines(keepends=True)}
        if isinstance(cell, str)
        else {"cell_type": "code", "source": "", "execution_count": 7, "outputs": cell}
        for cell in cells
    ]
    return json.dumps({"cells": cells, "metadata": {}, "nbformat": 4})


def judged(outcome):
    """How many entries were confirmed, and each other verdict with its place in the argument."""
    results = outcome.json["results"]
    others = [r for r in results if r["verdict"] != "confirmed"]
    places = [(r["verdict"], r["location"].partition("/t.")[2]) for r in others]
    return len(results) - len(others), places


def named(names):
    """The ids of a test's cases, from a list with commas."""
    return names.split(", ")
