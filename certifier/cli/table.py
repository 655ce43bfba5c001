"""certifier table"""

from argparse import Namespace

from ..report.progress import Progress
from ..report.table import render_table
from ..volumes.prove import Request, prove_problem
from .outcome import HOLDS


def run(arguments: Namespace) -> int:
    quantity = arguments.quantity.upper()
    request = Request(arguments.d, arguments.k, None if quantity == "MSV" else quantity)
    with Progress(len(request), "claims") as progress:
        table = render_table(map(prove_problem, progress.over(request)), quantity, arguments.format)
    print(table, end="")
    return HOLDS
