"""What a file is for, in a folder or an archive: a document, a figure, or a part of the works."""

import posixpath
import re
from collections.abc import Collection

from .kinds import ending_of

_ENDINGS = {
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
NO_DOCUMENT = {f".{ending}" for endings in _ENDINGS.values() for ending in endings.split()}
_MACHINERY = re.compile(
    r"""(?ix) (^|/) (
        \.[^/]* | __macosx | __pycache__ | node_modules | site-packages | _minted[^/]*
        | ~\$[^/]* | [^/]*~ | [^/]*\.run\.xml | [^/]*-eps-converted-to\.pdf
        | makefile | latexmkrc | thumbs\.db | missfont\.log | 00readme\.(json|xxx|yaml)
    ) (/|$)"""
)
_OUTPUT = re.compile(
    rb'"format": ?"certifier/|^\{\s*"summary": \{|<testsuite [^>]*name="certifier|<title>Audit of M'
    rb"|^This is \w*-?TeX\w*, Version"
)
_TYPESET = (".pdf", ".dvi", ".xdv", ".ps", ".log", ".out")
_BUILD_FOLDER = re.compile(r"(?i)(^|/)_?(build|out|output)$")
_FIGURE_FOLDER = re.compile(r"(?i)(^|/)(fig|im(g|age)|plot|pic|graphic)\w*/")
_INCLUDED = re.compile(rb"\\includegraphics\*?\s*+(?:\[[^\]]{0,300}+\]\s*+)?\{([^{}]{1,300})\}")
_CLASS = re.compile(rb"(?m)^[^%\n]{0,200}?\\document(?:class|style)\b[^{]{0,999}+\{(\w*)")


def is_machinery(path: str) -> bool:
    """Whether a file or folder belongs to a tool, as .git and __MACOSX do."""
    return bool(_MACHINERY.search(path))


def is_no_document(path: str) -> bool:
    """Whether its name shows a picture, a style, a bibliography, a build product or a program."""
    return is_machinery(path) or ending_of(path) in NO_DOCUMENT


def is_output(data: bytes) -> bool:
    """Whether it is a certificate or a report that this program wrote, or a log of TeX."""
    return bool(_OUTPUT.search(data[:500]))


def tex_rank(data: bytes) -> int:
    """0 for a main file, 1 for one that may also be a part of another, and 2 for a part."""
    found = _CLASS.search(data)
    return 2 if not found else int(found[1] in (b"subfiles", b"standalone"))


def built_from(path: str, main_files: Collection[str]) -> str | None:
    """The main file of which this is the typeset form or the log, if it is."""
    if ending_of(path) not in _TYPESET:
        return None
    folder = posixpath.dirname(path)
    near = (m for m in main_files if posixpath.dirname(m) == folder or _BUILD_FOLDER.search(folder))
    return next((main for main in near if stem(main) == stem(path)), None)


def included_graphics(data: bytes) -> set[str]:
    """The stems of the pictures that a piece of LaTeX shows."""
    return {stem(name.decode(errors="replace").strip()) for name in _INCLUDED.findall(data)}


def is_figure(path: str, data: bytes, included: Collection[str]) -> bool:
    """Whether a PDF is shown as a picture, lies among pictures, or was drawn by a plotter."""
    drawn = re.search(rb"/(?:Creator|Producer) ?\((?:Matplotlib|gnuplot|MATLAB|R[ )])", data)
    return stem(path) in included or bool(_FIGURE_FOLDER.search(path) or drawn)


def stem(path: str) -> str:
    """A file's name without its folder and its ending."""
    return posixpath.splitext(posixpath.basename(path))[0]
