"""certifier solve"""

import json
import shlex
import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace

from flint import fmpq

from ..files import write_atomically
from ..kernel.errors import InputError, quote
from ..lp.clock import Clock
from ..lp.formats.read import read_program
from ..lp.formats.solution import read_solution
from ..lp.numbers import parse_number
from ..lp.rounding import Rounding
from ..lp.solution_audit import audit_solution
from ..lp.solve import solve_program
from ..report.progress import heartbeat
from ..report.solutions import answer_line, audit_json, audit_lines, rounding_note
from ..store import lp_claim
from . import flags
from .outcome import FALSE, HOLDS, keep_input, warn

EXAMPLE = "certifier solve model.mps --out proof.json"
_TOLERANCE = "1e-6"


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("model", metavar="MODEL", help="an MPS or CPLEX LP file, gzipped or not")
    parser.add_argument(
        "--out", metavar="CERTIFICATE", type=flags.path, help="write the certificate"
    )
    flags.add_floats(parser)
    parser.add_argument(
        "--solution",
        metavar="FILE",
        type=flags.path,
        help="audit the point in a solution file of HiGHS, Gurobi, SCIP or CBC",
    )
    parser.add_argument(
        "--tolerance",
        metavar="NUMBER",
        type=_tolerance,
        help=f"for its violations and relative gap; default: {_TOLERANCE}, beyond the rounding of"
        " the file's format; 0 demands exactness",
    )
    parser.add_argument("--time-limit", metavar="SECONDS", type=flags.seconds, help="default: none")
    flags.add_json(parser)


def run(arguments: Namespace) -> int:
    solution, tolerance = arguments.solution, arguments.tolerance
    if tolerance is not None and not solution:
        raise InputError("--tolerance is for --solution; the certified answer is always exact")
    keep_input([arguments.model, *([solution] if solution else [])], arguments.out)
    clock = Clock(arguments.time_limit)
    roundings: list[Rounding] = []
    with heartbeat(lambda: clock.stage):
        program = read_program(arguments.model, warn, arguments.floats)
        point = read_solution(solution, program, warn) if solution else None
        proof = solve_program(program, clock, roundings.append)
    if arguments.out:
        write_atomically(arguments.out, proof.data)
    terminal, audit = sys.stdout.isatty(), None
    if point is not None and tolerance is None:
        audit = audit_solution(proof, point, parse_number(_TOLERANCE), point.precision)
    elif point is not None:
        audit = audit_solution(proof, point, tolerance)
    if arguments.json:
        extra = {"solution": audit_json(audit)} if audit else {}
        print(json.dumps({**lp_claim(proof.certificate), **extra}))
    else:
        print(answer_line(proof, terminal=terminal))
        if audit:
            print(*audit_lines(audit, proof.status), sep="\n")
        elif terminal and proof.status != "optimal":
            first = "" if arguments.out else "add --out proof.json, and then "
            path = shlex.quote(arguments.out or "proof.json")
            warn(f"to see why, {first}run: certifier explain {path}")
    for rounding in roundings:
        warn(rounding_note(rounding, None if arguments.floats else "add --floats simple"))
    return FALSE if audit and not audit.holds else HOLDS


def _tolerance(text: str) -> fmpq:
    try:
        if (tolerance := parse_number(text)) >= 0:
            return tolerance
    except InputError:
        pass
    raise ArgumentTypeError(f"{quote(text)} is not a number that is 0 or more, like 1e-9")
