"""certifier audit"""

import json
import os
from argparse import ArgumentParser, Namespace

from .. import __version__
from ..api import audit_formula, audit_tables
from ..audit.results import AuditReport
from ..files import write_atomically
from ..report.audits import cases, lines
from ..report.findings import cells_at_fault, describe
from ..report.github import annotate
from ..report.junit import junit
from ..report.page import html_page
from ..report.progress import Progress
from ..report.text import wants_colour
from . import flags
from .outcome import UsageError, exit_code, keep_input, warn

EXAMPLE = "certifier audit paper.pdf --expect 238"


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "files",
        metavar="FILE",
        nargs="*",
        help="a document, a spreadsheet, a notebook, an archive or a folder; - is standard input",
    )
    parser.add_argument("--formula", metavar="EXPR", help="test a formula in d and k instead")
    parser.add_argument("--d", metavar="RANGE", type=flags.parse_range, help="for --formula")
    parser.add_argument(
        "--k",
        metavar="K",
        type=flags.parse_range,
        help="for tables that give none; a RANGE for --formula",
    )
    flags.add_quantity(parser, "for --formula, and for tables that do not name one", "msv")
    parser.add_argument(
        "--table", metavar="TEXT", help="only tables whose caption has TEXT, or whose place ends so"
    )
    parser.add_argument(
        "--skip",
        metavar="TEXT",
        action="append",
        default=[],
        help="leave out such tables, and unknown columns with TEXT in their heading; repeatable",
    )
    parser.add_argument("--expect", metavar="N", type=int, help="fail unless N entries are judged")
    parser.add_argument("--rows", choices=("d", "k"), help="what an unlabelled grid's rows are")
    parser.add_argument("--decimal", choices=("point", "comma"), help="settles a number like 1,286")
    parser.add_argument(
        "--verbose", action="store_true", help="list every fault, and all that was skipped"
    )
    flags.add_json(parser)
    flags.add_junit(parser)
    parser.add_argument(
        "--html", metavar="FILE", type=flags.path, help="write a page of marked tables"
    )
    parser.add_argument(
        "--certificates", metavar="DIR", type=flags.path, help="save the proofs behind the verdicts"
    )


def run(arguments: Namespace) -> int:
    formula = arguments.formula is not None
    if formula == bool(arguments.files):
        raise UsageError("give either files or --formula")
    keep_input(arguments.files, arguments.junit, arguments.html)
    with Progress(0, "entries", "auditing") as progress:
        report = (_formula if formula else _files)(arguments, progress)
    _print(arguments, report)
    _annotate(report)
    _write_reports(arguments, report)
    confirmed, refuted, unreadable = report.summary.values()
    return exit_code(true=confirmed, false=refuted + bool(report.miscount), unreadable=unreadable)


def _files(arguments: Namespace, progress: Progress) -> AuditReport:
    if arguments.d is not None:
        raise UsageError("--d is for --formula; a table gives its own d")
    k, *more = arguments.k or [None]
    if more or k == 0:
        raise UsageError("for tables, --k is one number, at least 1")
    shared = ("quantity", "table", "skip", "rows", "decimal", "expect", "certificates")
    options = {name: getattr(arguments, name) for name in shared}
    return audit_tables(arguments.files, k=k, progress=progress.move_to, **options)


def _formula(arguments: Namespace, progress: Progress) -> AuditReport:
    if arguments.quantity not in ("mnv", "mpv") or arguments.d is None:
        raise UsageError("--formula needs --d, and --quantity mnv or mpv")
    shared = ("quantity", "d", "k", "expect", "certificates")
    options = {name: getattr(arguments, name) for name in shared}
    return audit_formula(arguments.formula, progress=progress.move_to, **options)


def _print(arguments: Namespace, report: AuditReport) -> None:
    if arguments.json:
        print(json.dumps(report.json(), indent=2))
        if report.miscount:
            warn(report.miscount)
    else:
        formula = arguments.formula is not None
        text = lines(report, formula=formula, colour=wants_colour(), verbose=arguments.verbose)
        print("\n".join(text))


def _annotate(report: AuditReport) -> None:
    for fault in report.faults:
        cell = cells_at_fault(fault)[0]
        annotate(cell.file, cell.line, f"{fault.verdict}: {describe(fault)}")
    if report.miscount:
        annotate(None, None, report.miscount)


def _write_reports(arguments: Namespace, report: AuditReport) -> None:
    if arguments.junit:
        write_atomically(arguments.junit, junit("certifier audit", cases(report)))
    if arguments.html:
        page = html_page(report, _subject(arguments), f"certifier {__version__}")
        write_atomically(arguments.html, page)


def _subject(arguments: Namespace) -> str:
    """What was audited, for the heading of the page."""
    if arguments.formula is not None:
        return f"the formula {arguments.formula} for {arguments.quantity.upper()}"
    if len(arguments.files) > 1:
        return f"{len(arguments.files)} files"
    (path,) = arguments.files
    return "standard input" if path == "-" else os.path.basename(os.path.abspath(path))
