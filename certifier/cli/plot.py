"""certifier plot"""

import importlib.util
from argparse import ArgumentParser, Namespace

from ..files import write_atomically
from ..kernel.errors import InputError
from ..kernel.proof import BoundProof, RegionProof
from ..report.progress import Progress
from ..store import verified, volume_proof
from ..volumes.prove import Request, prove_problem
from . import flags
from .outcome import HOLDS, keep_input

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
    from ..report.plots import draw, draw_answer

    if what in ("growth", "map"):
        _refuse_end(arguments)
        k = arguments.k or (_DEFAULT_CURVES if what == "growth" else None)
        request = Request(arguments.d or _DEFAULT_D, k, arguments.quantity)
        with Progress(len(request), "claims") as progress:
            picture = draw(what, map(prove_problem, progress.over(request)), file_format)
    elif arguments.d or arguments.k or arguments.quantity:
        raise InputError("--d, --k and --quantity are for growth and map, not for a certificate")
    else:
        keep_input([what], arguments.out)
        if isinstance(proof := verified(what), BoundProof | RegionProof):
            picture = draw_answer(proof, arguments.end, file_format)
        else:
            _refuse_end(arguments)
            picture = draw("mass", [volume_proof(proof)], file_format)
    write_atomically(arguments.out, picture)
    return HOLDS


def _refuse_end(arguments: Namespace) -> None:
    if arguments.end:
        raise InputError("--end is for the certificate of a range, from certifier bound")
