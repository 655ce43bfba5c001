"""certifier explain"""

from argparse import Namespace

from ..report.explain import Explanation
from ..report.notation import Notation
from ..store import verified, volume_proof
from .outcome import HOLDS


def run(arguments: Namespace) -> int:
    notation = Notation(arguments.format == "latex", arguments.fragment)
    proof = volume_proof(verified(arguments.certificate))
    print(notation.render(Explanation(proof, notation, full=arguments.full).blocks()), end="")
    return HOLDS
