"""certifier table"""

from argparse import ArgumentParser, Namespace

from ..batch.proving import prove_batch
from ..report.progress import Progress
from ..report.table import render_table
from ..volumes.prove import Request, prove_problem
from . import flags
from .outcome import HOLDS, as_usage, warn
from .prove import print_results

EXAMPLE = "certifier table --d 2..6 --format latex"


def add_arguments(parser: ArgumentParser) -> None:
    flags.add_ranges(parser, required=True)
    flags.add_quantity(parser, "default: both; msv is the pair (-MNV, MPV)", "msv")
    flags.add_class(parser)
    style = parser.add_mutually_exclusive_group()
    style.add_argument("--format", choices=("text", "csv", "markdown", "latex"))
    flags.add_json(style)


def run(arguments: Namespace) -> int:
    if arguments.json:
        _print_json(_request(arguments, arguments.quantity))
    else:
        _print_tables(arguments)
    return HOLDS


def _request(arguments: Namespace, quantity: str | None) -> Request:
    """The claims behind a table. That of MSV needs both quantities."""
    with as_usage():
        wanted = None if quantity == "msv" else quantity
        return Request(arguments.d, arguments.k, wanted, arguments.family)


def _print_json(request: Request) -> None:
    with Progress(len(request), "claims", "proving") as progress:
        results = prove_batch(request, "formula", out=None, resume=False, workers=None, warn=warn)
        print_results(progress.over(results), len(request), as_json=True)


def _print_tables(arguments: Namespace) -> None:
    quantities = [arguments.quantity] if arguments.quantity else ["mnv", "mpv"]
    requests = {quantity: _request(arguments, quantity) for quantity in quantities}
    tables = []
    with Progress(sum(map(len, requests.values())), "claims", "proving") as progress:
        for quantity, request in requests.items():
            proofs = map(prove_problem, progress.over(request))
            tables.append(render_table(proofs, quantity.upper(), arguments.format or "text"))
    print("\n".join(tables), end="")
