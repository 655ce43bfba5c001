"""certifier plot"""

import importlib.util
import os
from argparse import ArgumentParser, Namespace

from ..files import write_atomically
from ..kernel.errors import InputError
from ..kernel.proof import BoundProof, LPProof, RegionProof
from ..report.progress import Progress, heartbeat
from ..store import verified
from ..volumes.prove import Request, prove_problem
from . import flags
from .outcome import HOLDS, UsageError, as_usage, keep_input

EXAMPLE = "certifier plot growth --d 2..30 --out growth.pdf"
_FORMATS = {".png": "png", ".svg": "svg", ".pdf": "pdf"}
_DEFAULT_D, _DEFAULT_CURVES = range(2, 31), range(1, 7)


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "what",
        metavar="growth|map|CERTIFICATE",
        nargs="?",
        default="growth",
        help="values against d (the default), the (d,k) map, or a certificate's mass or formula",
    )
    flags.add_ranges(parser, required=False)
    flags.add_quantity(parser, "default: both")
    flags.add_end(parser, "both")
    parser.add_argument("--out", metavar="FILE", required=True, help="a .png, .svg or .pdf file")


def run(arguments: Namespace) -> int:
    what, file_format = arguments.what, flags.format_of(arguments.out, _FORMATS, has_flag=False)
    if importlib.util.find_spec("matplotlib") is None:
        raise InputError("plot needs matplotlib: run pip install matplotlib")
    from ..report.plots import draw

    if what in ("growth", "map"):
        _refuse_end(arguments)
        k = arguments.k or (_DEFAULT_CURVES if what == "growth" else None)
        with as_usage():
            request = Request(arguments.d or _DEFAULT_D, k, arguments.quantity)
        with Progress(len(request), "claims", "proving and drawing") as progress:
            picture = draw(what, map(prove_problem, progress.over(request)), file_format)
    elif arguments.d or arguments.k or arguments.quantity:
        raise UsageError("--d, --k and --quantity are for growth and map, not for a certificate")
    else:
        keep_input([what], arguments.out)
        with heartbeat(lambda: "checking and drawing"):
            picture = _picture_of(what, arguments, file_format)
    write_atomically(arguments.out, picture)
    return HOLDS


def _picture_of(path: str, arguments: Namespace, file_format: str) -> bytes:
    from ..report.plots import draw, draw_answer

    if path != "-" and not os.path.lexists(path):
        raise UsageError(f"{path}: cannot read it: it is not a file, nor the word growth or map")
    proof = verified(path)
    if isinstance(proof, BoundProof | RegionProof):
        return draw_answer(proof, arguments.end, file_format)
    _refuse_end(arguments)
    if isinstance(proof, LPProof):
        raise InputError(
            f"{path}: the certificate of an LP has no picture; `certifier explain` takes it"
        )
    return draw("mass", [proof], file_format)


def _refuse_end(arguments: Namespace) -> None:
    if arguments.end:
        raise UsageError("--end is for the certificate of a range, from certifier bound")
