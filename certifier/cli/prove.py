"""certifier prove"""

import json
from argparse import ArgumentParser, Namespace
from collections.abc import Iterable
from contextlib import AbstractContextManager

from ..batch.pools import dask_workers, local_workers
from ..batch.proving import Proved, prove_batch, proving_seconds
from ..batch.stream import Workers
from ..kernel.certificate import Problem
from ..report.progress import Progress, say
from ..report.text import number
from ..volumes.prove import Request
from . import flags
from .outcome import HOLDS, UsageError, as_usage, warn

EXAMPLE = "certifier prove --d 2..15 --out certificates"


def add_arguments(parser: ArgumentParser) -> None:
    flags.add_ranges(parser, required=True)
    flags.add_quantity(parser, "default: both")
    flags.add_class(parser)
    parser.add_argument(
        "--method", choices=("lp", "formula"), default="lp", help="default: lp, through cvxopt"
    )
    parser.add_argument(
        "--out", metavar="DIR", type=flags.path, help="write one certificate a claim"
    )
    parser.add_argument("--resume", action="store_true", help="keep the files that still verify")
    where = parser.add_mutually_exclusive_group()
    flags.add_jobs(where)
    where.add_argument("--scheduler", metavar="ADDRESS", help="run on this Dask cluster")
    flags.add_json(parser)


def run(arguments: Namespace) -> int:
    if arguments.resume and arguments.out is None:
        raise UsageError("--resume has nothing to continue without an output folder: add --out")
    with as_usage():
        request = Request(arguments.d, arguments.k, arguments.quantity, arguments.family)
    pool: AbstractContextManager[Workers | None]
    if arguments.scheduler is not None:
        pool = dask_workers(arguments.scheduler)
    else:
        pool = local_workers(arguments.jobs, map(proving_seconds, request))
    with pool as workers, Progress(len(request), "claims", "proving") as progress:
        batch = prove_batch(
            request, arguments.method, arguments.out, arguments.resume, workers, warn
        )
        kept = print_results(progress.over(batch), len(request), as_json=arguments.json)
    if arguments.resume:
        warn(f"kept {kept} certificates that still verify, and wrote {len(request) - kept}")
    return HOLDS


def print_results(results: Iterable[Proved], total: int, *, as_json: bool) -> int:
    """Print each result as it comes, and count the kept ones. A failed run leaves the JSON open."""
    kept = 0
    for count, result in enumerate(results, start=1):
        kept += result.kept
        problem, value = Problem(*result[:4]), number(result.value)
        if as_json:
            entry = {"quantity": problem.quantity, "d": problem.d, "k": problem.k, "value": value}
            if count == 1:
                say('{"results": [')
            say(f"  {json.dumps(entry)}{',' if count < total else ''}")
        else:
            say(f"{problem} = {value}")
    if as_json:
        say("]}")
    return kept
