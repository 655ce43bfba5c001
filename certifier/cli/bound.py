"""certifier bound"""

import json
from argparse import ArgumentParser, Namespace

from ..bounds.prove import prove_question, questions
from ..bounds.reading import read_values
from ..files import write_atomically
from ..kernel.errors import InputError, InvalidCertificateError
from ..kernel.proof import BoundProof
from ..kernel.question import Question
from ..lp.clock import Clock
from ..report.progress import heartbeat
from ..store import bound_answer, check_name
from . import flags
from .outcome import FALSE, HOLDS, keep_input, warn

EXAMPLE = 'certifier bound "Q(1/4,3/4)" --k 2 --given "Q(1/2,1/2) = 2/5" --out range.json'


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "target",
        metavar="TARGET",
        nargs="?",
        help='a sum such as "V([1/4,3/4]x[0,1/2]^2) - 2*Q(1/3,1,1)";'
        " without one, the question is whether the conditions can be met",
    )
    parser.add_argument(
        "--k", metavar="RANGE", type=flags.parse_range, help="orders; default: 1 to d, the copulas"
    )
    parser.add_argument(
        "--given",
        metavar="CONDITION",
        action="append",
        default=[],
        help="sums and numbers with =, <= or >= between them; may be repeated",
    )
    parser.add_argument(
        "--values",
        metavar="FILE",
        type=flags.path,
        action="append",
        default=[],
        help="a table with d coordinates and the value of Q in each row",
    )
    parser.add_argument(
        "--out", metavar="FILE", type=flags.path, help="write the certificate; needs one k"
    )
    parser.add_argument("--time-limit", metavar="SECONDS", type=flags.seconds, help="default: none")
    flags.add_json(parser)


def run(arguments: Namespace) -> int:
    keep_input(arguments.values, arguments.out)
    clock, values = Clock(arguments.time_limit), []
    for path in arguments.values:
        values += read_values(path, warn, clock)
    asked = questions(arguments.target, arguments.given, arguments.k, values, warn)
    if arguments.out and len(asked) > 1:
        raise InputError(f"--out needs one k, and there are {len(asked)}: add --k, such as --k 2")
    results = []
    for question in asked:
        proof = _prove(question, clock)
        if arguments.out:
            _write(arguments.out, proof)
        results.append({"k": proof.k, **bound_answer(proof.certificate)})
        if not arguments.json:
            print(proof.certificate.answer, flush=True)
    if arguments.json:
        print(json.dumps({"results": results}))
    return FALSE if any(result["status"] == "infeasible" for result in results) else HOLDS


def _prove(question: Question, clock: Clock) -> BoundProof:
    with heartbeat(lambda: f"k = {question.k}, {clock.stage}"):
        return prove_question(question, clock)


def _write(path: str, proof: BoundProof) -> None:
    try:
        check_name(path, proof)
    except InvalidCertificateError as error:  # whose exit code would mean "infeasible"
        raise InputError(f"choose another --out: {error}") from None
    write_atomically(path, proof.data)
