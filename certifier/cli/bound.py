"""certifier bound"""

import json
from argparse import ArgumentParser, Namespace
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import islice
from typing import Any

from ..asking import Asked
from ..bounds.reading import read_values
from ..file_kinds import DOCUMENT, TABLE, FileKind, explained
from ..files import write_atomically
from ..kernel.answer import answer_lines, shown_cases, spell_case
from ..kernel.errors import CertifierError, InputError, InvalidCertificateError
from ..kernel.letters import LetterQuestion
from ..kernel.proof import BoundProof, RegionProof
from ..kernel.question import MAX_BOUND_D, Condition
from ..lp.clock import Clock, TimeLimitError
from ..report.decimals import in_decimals
from ..report.progress import heartbeat
from ..store import bound_answer, check_name
from . import flags
from .outcome import FALSE, HOLDS, UsageError, keep_input, warn

EXAMPLE = 'certifier bound "Q(1/4,3/4)" --k 2 --given "Q(1/2,1/2) = 2/5" --out range.json'
_SHORT_FRACTION = 5  # digits in all, as in 68/195; the size of a longer one is hard to see
_FEW_CONDITIONS = 3  # among which a conflict needs no looking for
_DECIMALS = 8  # significant digits


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "target",
        metavar="TARGET",
        nargs="?",
        help='a sum such as "V([1/4,3/4]x[0,1/2]^2) - 2*Q(1/3,1,1)", or with letters,'
        ' such as "V([a,b]^3)", for a formula;'
        " without one, the question is whether the conditions can be met",
    )
    parser.add_argument(
        "--k",
        metavar="RANGE",
        type=flags.parse_range,
        help="orders; default: all, from 1 to d",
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
    clock, results = Clock(arguments.time_limit), list[dict[str, Any]]()
    orders = arguments.k  # without --k, the orders are known only once the question is read
    try:
        asked = _read(arguments, clock)
        orders = [question.k for question in asked.questions]
        for question in asked.questions:
            results.append(_answer(asked, question, arguments, clock))
    except CertifierError as error:
        if results or isinstance(error, TimeLimitError):
            _report_unfinished(results, orders, as_json=arguments.json)
        raise
    if arguments.json:
        print(json.dumps({"results": results}))
    return FALSE if any(result["status"] == "infeasible" for result in results) else HOLDS


def _read(arguments: Namespace, clock: Clock) -> Asked:
    values: list[Condition] = []
    with heartbeat(lambda: clock.stage):
        for path in arguments.values:
            with _naming_its_command(path, DOCUMENT, TABLE):
                values += read_values(path, warn, clock)
        clock.stage = "reading the question"
        with _naming_its_command(arguments.target or ""):
            asked = Asked(arguments.target, arguments.given, arguments.k, values, warn, clock)
    if arguments.out and (count := len(asked.questions)) > 1:
        raise UsageError(f"--out needs one k, and there are {count}: add --k, such as --k 2")
    return asked


@contextmanager
def _naming_its_command(word: str, *wanted: FileKind) -> Iterator[None]:
    """If the word cannot be read, and is a file of another kind, say which command takes that."""
    try:
        yield
    except InputError as error:
        reason = explained(str(error), word, *wanted)
        is_replaced = not reason.startswith(str(error))
        raise InputError(f"{word}: {reason}" if is_replaced else reason) from None


def _answer(
    asked: Asked, question: LetterQuestion, arguments: Namespace, clock: Clock
) -> dict[str, Any]:
    """Prove one order, write and print it as the flags say, and return its part of the JSON."""
    with heartbeat(lambda: f"k = {question.k}, {clock.stage}"):
        proof = asked.prove(question, clock)
    if arguments.out:
        _write(arguments.out, proof)
    if not arguments.json:
        _print(proof)
    if isinstance(proof, BoundProof):
        return {"k": proof.k, **bound_answer(proof.certificate)}
    cases = [spell_case(case, proof.letters) for case in shown_cases(proof.certificate)]
    return {"k": proof.k, "status": proof.status} | ({"cases": cases} if cases else {})


def _print(proof: BoundProof | RegionProof) -> None:
    """Scripts read each line of standard output, so decimals go to standard error."""
    if isinstance(proof, RegionProof):
        print(*answer_lines(proof.certificate), sep="\n", flush=True)
        return
    print(proof.certificate.answer, flush=True)
    if proof.status == "infeasible" and len(proof.certificate.question.given) > _FEW_CONDITIONS:
        warn(
            f"k = {proof.k}: to see which conditions conflict, add --k {proof.k} --out none.json,"
            " and then run: certifier explain none.json"
        )
    ends = proof.certificate.ends.values()
    if any(sum(map(str.isdigit, str(end))) > _SHORT_FRACTION for end in ends):
        lower, upper = (in_decimals(end, _DECIMALS) for end in ends)
        warn(f"k = {proof.k}: in decimals, from {lower} to {upper}")


def _report_unfinished(
    results: list[dict[str, Any]], orders: Iterable[int] | None, *, as_json: bool
) -> None:
    """Keep the orders that were proved, and name the others."""
    missing = None if orders is None else list(islice(orders, len(results), MAX_BOUND_D))
    if as_json:
        print(json.dumps({"results": results, "missing": missing}))
    if results and missing:
        warn(f"no answer for k = {', '.join(map(str, missing))}")


def _write(path: str, proof: BoundProof | RegionProof) -> None:
    try:
        check_name(path, proof)
    except InvalidCertificateError as error:  # whose exit code would mean "infeasible"
        raise InputError(f"choose another --out: {error}") from None
    write_atomically(path, proof.data)
