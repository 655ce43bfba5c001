"""certifier explain"""

from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterable
from functools import partial
from typing import TypeVar

from ..bounds.conflict import BoundConflict, find_bound_conflict
from ..files import write_atomically
from ..kernel.proof import BoundProof, LPProof, Proof, RegionProof, VolumeProof
from ..lp.clock import Clock
from ..lp.conflict import Conflict, find_conflict
from ..report.explain import Explanation
from ..report.explain_bound import BoundExplanation
from ..report.explain_lp import LPExplanation
from ..report.explain_region import RegionExplanation
from ..report.notation import Block, Notation
from ..report.progress import heartbeat
from ..store import check_name, verified
from ..volumes.prove import problem_of, prove_problem
from . import flags
from .outcome import HOLDS, UsageError, as_usage, keep_apart, keep_input, warn

Answer = TypeVar("Answer", BoundProof, LPProof)
Found = TypeVar("Found", BoundConflict, Conflict)

EXAMPLE = "certifier explain --d 4 --k 3 --quantity mnv --out proof.tex"
_FORMATS = {".tex": "latex", ".txt": "text"}


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "certificate", metavar="CERTIFICATE", nargs="?", help="a certificate of any format"
    )
    parser.add_argument("--d", metavar="D", type=int, help="without a file: the dimension")
    parser.add_argument("--k", metavar="K", type=int, help="without a file: the order")
    flags.add_quantity(parser, "without a file: the extreme to prove")
    parser.add_argument(
        "--out", metavar="FILE", type=flags.path, help="a .tex or .txt file; default: print it"
    )
    flags.add_format(parser, "text", "latex")
    parser.add_argument("--full", action="store_true", help="never abridge")
    parser.add_argument(
        "--fragment", action="store_true", help="LaTeX without a preamble, for \\input"
    )
    parser.add_argument(
        "--conflict",
        metavar="FILE",
        type=flags.path,
        help="for an infeasible LP or question: write the certificate of the conflict alone",
    )
    parser.add_argument(
        "--time-limit",
        metavar="SECONDS",
        type=flags.seconds,
        default=60,
        help="for making a conflict irreducible; default: 60",
    )


def run(arguments: Namespace) -> int:
    notation = Notation(_format(arguments) == "latex", arguments.fragment)
    keep_apart(arguments.out, arguments.conflict)
    with heartbeat(lambda: "checking" if arguments.certificate else "proving"):
        proof = _proof(arguments)
    explanation = _explanation(proof, notation, arguments)
    with heartbeat(lambda: "writing the proof out"):
        text = notation.render(explanation())
    if arguments.out:
        write_atomically(arguments.out, text.encode())
    else:
        print(text, end="")
    return HOLDS


def _explanation(
    proof: Proof, notation: Notation, arguments: Namespace
) -> Callable[[], Iterable[Block]]:
    """What gives the paragraphs of the proof. A conflict is searched for first, if there is one."""
    is_infeasible = isinstance(proof, BoundProof | LPProof) and proof.status == "infeasible"
    if arguments.conflict and not is_infeasible:
        raise UsageError(
            "--conflict needs the certificate of an infeasible LP or question, without letters"
        )
    if isinstance(proof, VolumeProof):
        return Explanation(proof, notation, full=arguments.full).blocks
    if isinstance(proof, RegionProof):
        return RegionExplanation(proof, notation, full=arguments.full).blocks
    if isinstance(proof, BoundProof):
        conditions = _conflict(find_bound_conflict, proof, arguments)
        return BoundExplanation(proof, conditions, notation, full=arguments.full).blocks
    conflict = _conflict(find_conflict, proof, arguments)
    return partial(LPExplanation(notation, full=arguments.full).blocks, proof, conflict)


def _format(arguments: Namespace) -> str:
    if arguments.format:
        return str(arguments.format)
    if arguments.fragment:
        return "latex"
    return flags.format_of(arguments.out, _FORMATS) if arguments.out else "text"


def _proof(arguments: Namespace) -> Proof:
    claim = (arguments.quantity, arguments.d, arguments.k)
    if arguments.certificate is not None and claim == (None, None, None):
        keep_input([arguments.certificate], arguments.out, arguments.conflict)
        return verified(arguments.certificate)
    if arguments.certificate is not None or None in claim:
        raise UsageError("explain takes either a certificate, or all of --d, --k and --quantity")
    with as_usage():
        problem = problem_of(*claim)
    return prove_problem(problem, "lp")


def _conflict(
    find: Callable[[Answer, Clock], Found], proof: Answer, arguments: Namespace
) -> Found | None:
    if proof.status != "infeasible":
        return None
    clock = Clock(arguments.time_limit)
    with heartbeat(lambda: clock.stage):
        conflict = find(proof, clock)
    if not conflict.irreducible:
        warn("warning: the conflict is not known to be irreducible; raise --time-limit")
    if arguments.conflict:
        check_name(arguments.conflict, conflict.proof)
        write_atomically(arguments.conflict, conflict.proof.data)
    return conflict
