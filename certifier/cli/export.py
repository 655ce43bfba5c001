"""certifier export"""

from argparse import ArgumentParser, Namespace

from ..bounds.restate import restate_bound
from ..bounds.witness import chosen_end
from ..files import write_atomically
from ..kernel.errors import InputError
from ..kernel.proof import BoundProof, LPProof, Proof, RegionProof, VolumeProof
from ..lp.formats.vipr import write_vipr
from ..lp.formats.write import write_model
from ..report.progress import heartbeat
from ..store import verified
from ..volumes.formulations import restate
from . import flags
from .outcome import HOLDS, UsageError, keep_input, warn

EXAMPLE = "certifier export proof.json --out proof.vipr"
_FORMATS = {".vipr": "vipr", ".mps": "mps", ".lp": "lp"}


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("certificate", metavar="CERTIFICATE")
    parser.add_argument(
        "--out", metavar="FILE", type=flags.path, required=True, help="a .vipr, .mps or .lp file"
    )
    flags.add_format(parser, *_FORMATS.values())
    parser.add_argument(
        "--formulation",
        choices=("symmetric", "general", "reduced"),
        help="for a volume certificate; default: symmetric",
    )
    flags.add_end(parser, "lower")


def run(arguments: Namespace) -> int:
    keep_input([arguments.certificate], arguments.out)
    file_format = arguments.format or flags.format_of(arguments.out, _FORMATS)
    with heartbeat(lambda: "checking and exporting"):
        proof = _as_lp(verified(arguments.certificate), arguments.formulation, arguments.end)
        if file_format == "vipr":
            text = write_vipr(proof)
        else:
            text = write_model(proof.certificate.model, file_format, warn)
    write_atomically(arguments.out, text.encode())
    return HOLDS


def _as_lp(proof: Proof, formulation: str | None, end: str | None) -> LPProof:
    if isinstance(proof, RegionProof):
        raise InputError(
            "a question with letters has no one LP: put numbers in their place, run certifier bound"
            " with --out, and export that certificate"
        )
    if formulation and not isinstance(proof, VolumeProof):
        raise UsageError("--formulation is for volume certificates; this one holds its own model")
    if isinstance(proof, BoundProof):
        if proof.status == "bounded" and end is None:
            end = "lower"
            warn("this is the LP of the lower end; --end upper gives the other")
        return restate_bound(proof, chosen_end(proof, end))
    if end:
        raise UsageError("--end is for the certificate of a range, from certifier bound")
    return restate(proof, formulation or "symmetric") if isinstance(proof, VolumeProof) else proof
