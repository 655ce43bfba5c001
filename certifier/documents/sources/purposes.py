"""What a file in a folder or an archive is for: it may be a document, a figure or a by-product."""

import posixpath
import re
from collections.abc import Collection
from enum import IntEnum

from .kinds import ending_of

_OTHER_ENDINGS_BY_PURPOSE = {
    "pictures": "png jpg jpeg gif tif tiff bmp webp ico svg eps epsi mps emf wmf pgf fig ipe",
    "labels of pictures": "pdf_tex pdf_t pstex_t eps_tex",
    "styles": "sty cls clo cfg def dtx ins fd ldf ist bbx cbx lbx css scss csl",
    "fonts": "ttf otf woff woff2 pfb",
    "bibliographies": "bib bst bbl blg bcf ris cff",
    "indexes": "toc lof lot idx ind ilg glo gls nls",
    "other build products": "aux fls fdb_latexmk synctex nav snm vrb brf spl thm bak",
    "programs": "py pyc sage r jl m c cc cpp h hpp o so java js rs lua pl sh bat mk v lean",
    "settings": "toml lock",
}
_NO_DOCUMENT_ENDINGS = {
    f".{ending}" for endings in _OTHER_ENDINGS_BY_PURPOSE.values() for ending in endings.split()
}
# Programs keep their data in binary files with these endings, which are often huge.
_DATA_ENDINGS = (
    ".parquet .feather .arrow .pickle .pkl .joblib .npy .npz .pt .pth .h5 .hdf5 .nc .jld .jld2"
    " .rds .rda .rdata .dta .sav .sas7bdat .sqlite .sqlite3 .sobj .mx .mat"
).split()
_TOOL_PATH = re.compile(  # .git/config or figures/plot-eps-converted-to.pdf
    r"""(?: ^ | / )
        (?: \.[^/]* | __macosx | thumbs\.db                     # hidden, or made by the system
          | __pycache__ | node_modules | site-packages          # packages and their caches
          | ~\$[^/]* | [^/]*~                                   # locks and backups of editors
          | _minted[^/]* | [^/]*\.run\.xml | missfont\.log      # made by LaTeX
          | [^/]*-eps-converted-to\.pdf
          | makefile | latexmkrc | 00readme\.(?:json|xxx|yaml)  # instructions for building
        ) (?: / | $ )""",
    re.IGNORECASE | re.VERBOSE,
)
_TOOL_OUTPUT = re.compile(
    rb""""format":\ ?"certifier/             # a certificate
       | ^ \{ \s* "summary":\ \{             # our report as JSON
       | <testsuite\ [^>]* name="certifier   # our report as JUnit
       | <title>Audit\ of\ M                 # our report as HTML
       | ^ This\ is\ \w*-?TeX\w*,\ Version   # a log of TeX""",
    re.VERBOSE,
)
# Each of those says what it is within this many bytes. A document may quote it further down.
_TOOL_OUTPUT_HEAD = 500

_TYPESET_ENDINGS = (".pdf", ".dvi", ".xdv", ".ps", ".log", ".out")
_BUILD_FOLDER = re.compile(r"(?i)(^|/)_?(build|out|output)$")
_FIGURE_FOLDER = re.compile(r"(?i)(^|/)(fig|im(g|age)|plot|pic|graphic)\w*/")
_MADE_BY_PLOTTER = re.compile(rb"/(?:Creator|Producer) ?\((?:Matplotlib|gnuplot|MATLAB|R[ )])")
_INCLUDED_GRAPHIC = re.compile(  # \includegraphics[width=5cm]{plot}
    rb"\\includegraphics \*? \s*+ (?: \[ [^\[\]]*+ \] \s*+ )? \{ ([^{}]++) \}", re.VERBOSE
)
_DOCUMENT_CLASS = re.compile(  # \documentclass[12pt]{article}, unless it is commented out
    rb"""^ (?> [^%\n]*? \\document (?: class | style ) \b )
        (?: (?! \\document ) [^{] )*+ \{ (\w*)""",
    re.MULTILINE | re.VERBOSE,
)


class Rank(IntEnum):
    """The order in which files are read. One that may include others comes before them."""

    MAIN_TEX = 0
    STANDALONE_TEX = 1  # It can be typeset alone, but may also be a part of another.
    PART_OF_TEX = 2
    OTHER = 3


def belongs_to_tool(path: str) -> bool:
    """Tell whether a file or a folder belongs to a tool, as .git and __MACOSX do."""
    return bool(_TOOL_PATH.search(path))


def has_no_document_ending(path: str) -> bool:
    """Tell whether the ending is that of a picture, a style, a build product or the like."""
    return ending_of(path) in _NO_DOCUMENT_ENDINGS


def is_no_document(path: str) -> bool:
    """Tell whether the path alone shows that a file is no document."""
    return belongs_to_tool(path) or has_no_document_ending(path)


def has_data_ending(path: str) -> bool:
    """Tell whether the ending is that of a program's binary data, as ".parquet" is."""
    return ending_of(path) in _DATA_ENDINGS


def is_tool_output(data: bytes) -> bool:
    """Tell whether a file is a certificate or a report of this program, or a log of TeX."""
    return bool(_TOOL_OUTPUT.search(data[:_TOOL_OUTPUT_HEAD]))


def tex_rank(data: bytes) -> Rank:
    """Tell from its document class whether a LaTeX file is a main file."""
    match = _DOCUMENT_CLASS.search(data)
    if not match:
        return Rank.PART_OF_TEX
    return Rank.STANDALONE_TEX if match[1] in (b"subfiles", b"standalone") else Rank.MAIN_TEX


def built_from(path: str, main_files: Collection[str]) -> str | None:
    """Return the main file of which this file is the typeset form or the log, if there is one.

    >>> built_from("build/paper.pdf", ["notes.tex", "paper.tex"])
    'paper.tex'
    """
    if ending_of(path) not in _TYPESET_ENDINGS:
        return None
    folder = posixpath.dirname(path)
    for main in main_files:
        is_near = posixpath.dirname(main) == folder or _BUILD_FOLDER.search(folder)
        if is_near and _stem(main) == _stem(path):
            return main
    return None


def included_graphics(data: bytes) -> set[str]:
    """Return the names of the pictures that a LaTeX file shows, without folders and endings."""
    names = _INCLUDED_GRAPHIC.findall(data)
    return {_stem(name.decode(errors="replace").strip()) for name in names}


def is_figure(path: str, data: bytes, included: Collection[str]) -> bool:
    """Tell whether a PDF is shown as a picture, lies among pictures, or was drawn by a plotter."""
    if _stem(path) in included:
        return True
    return bool(_FIGURE_FOLDER.search(path) or _MADE_BY_PLOTTER.search(data))


def _stem(path: str) -> str:
    return posixpath.splitext(posixpath.basename(path))[0]
