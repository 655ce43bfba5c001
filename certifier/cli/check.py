"""certifier check"""

import json
import os
from argparse import ArgumentParser, Namespace
from collections.abc import Iterable
from functools import partial

from ..batch.checking import Condition, check_batch, checking_seconds
from ..batch.pools import local_workers
from ..files import write_atomically
from ..kernel.certificate import LinearProgram, Problem
from ..kernel.errors import CertifierError, InvalidCertificateError
from ..kernel.proof import Proof
from ..report.checks import CheckReport, verdict_line
from ..report.github import annotate
from ..report.progress import Progress, say
from ..store import find_certificates
from . import flags
from .outcome import UsageError, as_usage, exit_code, keep_input, warn

EXAMPLE = "certifier check certificates --cover 2..15"


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("paths", metavar="PATH", nargs="+", help="files, and folders of *.json")
    parser.add_argument(
        "--cover", metavar="RANGE", type=flags.parse_range, help="require every claim for these d"
    )
    parser.add_argument(
        "--model",
        metavar="FILE",
        type=flags.path,
        help="require certificates about this MPS or LP file",
    )
    flags.add_floats(parser)
    parser.add_argument("--quiet", action="store_true", help="print only faults and the totals")
    flags.add_jobs(parser)
    flags.add_json(parser)
    flags.add_junit(parser)


def run(arguments: Namespace) -> int:
    if arguments.floats and arguments.model is None:
        raise UsageError("--floats is for --model; the numbers of a certificate are always exact")
    cover = None if arguments.cover is None else _claims(arguments.cover)
    condition = None if arguments.model is None else _about(arguments.model, arguments.floats)
    files, results = list(find_certificates(arguments.paths)), []
    models = [arguments.model] if arguments.model else []
    keep_input([*models, *(path for path, _ in files)], arguments.junit)
    jobs = 1 if "-" in arguments.paths else arguments.jobs  # workers have no standard input
    with (
        local_workers(jobs, map(checking_seconds, files)) as workers,
        Progress(len(files), "files", "checking") as progress,
    ):
        for result in progress.over(check_batch(files, workers, condition)):
            results.append(result)
            if result.verdict == "valid" and not (arguments.json or arguments.quiet):
                say(verdict_line(result))
    report = CheckReport(results, cover)
    print(
        json.dumps(report.json(), indent=2) if arguments.json else "\n".join(report.closing_lines())
    )
    for file, message in report.annotations():
        annotate(file, None, message)
    if arguments.junit:
        from ..report.junit import junit

        write_atomically(arguments.junit, junit("certifier check", report.cases()))
    valid, invalid, unreadable = report.summary.values()
    return exit_code(true=valid, false=invalid + len(report.missing), unreadable=unreadable)


def _claims(d: list[int]) -> Iterable[Problem]:
    from ..volumes.prove import Request

    with as_usage():
        return Request(d)


def _about(model_file: str, floats: str | None) -> Condition:
    from ..lp.formats.read import read_program

    model = read_program(model_file, warn, floats)
    can_reread = floats is None and os.path.isfile(model_file)
    return partial(_require_model, model, model_file if can_reread else None)


def _require_model(model: LinearProgram, model_file: str | None, proof: Proof) -> None:
    """Raise unless the proof is about the model. The error says if --floats would make it so."""
    from ..lp.formats.read import read_program
    from ..volumes.formulations import require_model

    try:
        require_model(model, proof)
    except InvalidCertificateError as error:
        if model_file is None:
            raise
        try:
            require_model(read_program(model_file, lambda _: None, "simple"), proof)
        except CertifierError:
            raise error from None
        raise InvalidCertificateError(f"{error}; with --floats simple they agree") from None
