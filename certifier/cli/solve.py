"""certifier solve"""

import json
from argparse import Namespace

from ..files import write_atomically
from ..lp.clock import Clock
from ..lp.read import read_program
from ..lp.solve import solve_program
from ..report.progress import heartbeat
from ..store import lp_claim
from .outcome import HOLDS, keep_input, warn


def run(arguments: Namespace) -> int:
    keep_input([arguments.model], arguments.out)
    clock = Clock(arguments.time_limit)
    with heartbeat(lambda: clock.stage):
        proof = solve_program(read_program(arguments.model, warn), clock)
    if arguments.out:
        write_atomically(arguments.out, proof.data)
    print(json.dumps(lp_claim(proof.certificate)) if arguments.json else proof)
    return HOLDS
