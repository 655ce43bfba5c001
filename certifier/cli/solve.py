"""certifier solve"""

import json
import shlex
import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace

from flint import fmpq

from ..files import write_atomically
from ..kernel.errors import InputError, quote
from ..kernel.proof import LPProof
from ..lp.clock import Clock
from ..lp.formats.read import read_with_original
from ..lp.formats.solution import Solution, read_solution
from ..lp.numbers import parse_number
from ..lp.rounding import Rounding
from ..lp.solution_audit import SolutionAudit, audit_solution
from ..lp.solve import is_broken_by_simplifying, solve_program
from ..report.progress import heartbeat
from ..report.solutions import answer_line, audit_json, audit_lines, rounding_note, simplifying_note
from ..store import lp_claim
from . import flags
from .outcome import FALSE, HOLDS, UNDECIDED, UsageError, keep_input, warn

EXAMPLE = "certifier solve model.mps --out proof.json"
_TOLERANCE = "1e-6"  # the loosest that the common solvers use by default
_EXIT_CODES = {"confirmed": HOLDS, "refuted": FALSE, "undecided": UNDECIDED}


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
        raise UsageError("--tolerance is for --solution; the certified answer is always exact")
    keep_input([arguments.model, *([solution] if solution else [])], arguments.out)
    clock = Clock(arguments.time_limit)
    roundings: list[Rounding] = []
    with heartbeat(lambda: clock.stage):
        program, as_written = read_with_original(arguments.model, warn, arguments.floats)
        point = read_solution(solution, program, warn) if solution else None
        proof = solve_program(program, clock, roundings.append)
        is_broken = is_broken_by_simplifying(proof, as_written, clock)
    if arguments.out:
        write_atomically(arguments.out, proof.data)
    audit = None if point is None else _audit(proof, point, tolerance)
    if arguments.json:
        extra = {"solution": audit_json(audit)} if audit else {}
        print(json.dumps({**lp_claim(proof.certificate), **extra}))
    else:
        _print_answer(proof, audit, arguments.out)
    if is_broken:
        warn(simplifying_note("--floats simple"))
    elif roundings:
        warn(rounding_note(roundings[0], None if arguments.floats else "add --floats simple"))
    return _EXIT_CODES[audit.verdict] if audit else HOLDS


def _audit(proof: LPProof, point: Solution, tolerance: fmpq | None) -> SolutionAudit:
    """A tolerance that the user gives is all that is allowed, with nothing for rounding."""
    if tolerance is None:
        return audit_solution(proof, point, parse_number(_TOLERANCE), point.precision)
    return audit_solution(proof, point, tolerance)


def _print_answer(proof: LPProof, audit: SolutionAudit | None, out: str | None) -> None:
    terminal = sys.stdout.isatty()
    print(answer_line(proof, terminal=terminal))
    if audit:
        print(*audit_lines(audit, proof.status), sep="\n")
    elif terminal and proof.status != "optimal":
        first = "" if out else "add --out proof.json, and then "
        path = shlex.quote(out or "proof.json")
        warn(f"to see why, {first}run: certifier explain {path}")


def _tolerance(text: str) -> fmpq:
    try:
        if (tolerance := parse_number(text)) >= 0:
            return tolerance
    except InputError:
        pass
    raise ArgumentTypeError(f"{quote(text)} is not a number that is 0 or more, like 1e-9")
