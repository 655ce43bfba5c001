"""certifier export"""

from argparse import Namespace

from ..files import write_atomically
from ..kernel.errors import InputError
from ..kernel.proof import VolumeProof
from ..lp.vipr import write_vipr
from ..lp.write import write_model
from ..store import verified
from ..volumes.formulations import restate
from .outcome import HOLDS, keep_input


def run(arguments: Namespace) -> int:
    keep_input([arguments.certificate], arguments.out)
    proof = verified(arguments.certificate)
    if isinstance(proof, VolumeProof):
        proof = restate(proof, arguments.formulation or "symmetric")
    elif arguments.formulation:
        raise InputError("--formulation is for volume certificates; this one holds its own model")
    if arguments.format == "vipr":
        text = write_vipr(proof)
    else:
        text = write_model(proof.certificate.model, arguments.format)
    write_atomically(arguments.out, text.encode())
    return HOLDS
