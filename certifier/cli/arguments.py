"""The commands and their flags."""

import argparse
import math
import re
from collections.abc import Sequence
from typing import NoReturn

from .. import __version__
from ..kernel.certificate import FAMILIES, MAX_D, QUASI_COPULA
from ..kernel.errors import InputError, quote

_EPILOG = """\
A RANGE is 7, 2..15, 2-15 or 2,5,7..9.
Exit codes: 0 all verified, 1 something is false or missing, 2 nothing could be decided."""
_MAX_JOBS = 1024


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message} (see {self.prog} --help)")


def parse_arguments(argv: Sequence[str]) -> argparse.Namespace:
    """The command's name is in `command`. Wrong usage raises InputError."""
    words = list(argv)
    if "--formula" in words[:-1]:  # argparse would take a formula that starts with - for a flag
        at = words.index("--formula")
        words[at : at + 2] = [f"--formula={words[at + 1]}"]
    parser = _Parser(
        prog="certifier",
        description="Exact proofs of the extreme volumes of k-increasing quasi-copulas.",
        epilog=_EPILOG,
    )
    parser.add_argument("--version", action="version", version=f"certifier {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, add, summary in (
        ("prove", _prove, "prove MNV(d,k) and MPV(d,k), and write certificates"),
        ("check", _check, "check certificates"),
        ("audit", _audit, "compare published tables, or a formula, with proofs"),
        ("table", _table, "print a table of proved values"),
        ("explain", _explain, "turn a certificate into a proof to check by hand"),
        ("plot", _plot, "draw proved values, or the mass of a certificate"),
        ("solve", _solve, "certify an LP from an MPS or LP file"),
        ("export", _export, "write a certificate's model or proof for other programs"),
    ):
        add(
            commands.add_parser(
                name, help=summary, description=summary, epilog=_EPILOG, allow_abbrev=False
            )
        )
    return parser.parse_args(words)


def _prove(parser: argparse.ArgumentParser) -> None:
    _add_ranges(parser, required=True)
    _add_quantity(parser, "default: both")
    parser.add_argument(
        "--class",
        dest="family",
        choices=FAMILIES,
        default=QUASI_COPULA,
        help="default: %(default)s",
    )
    parser.add_argument(
        "--method", choices=("lp", "formula"), default="lp", help="default: lp, through cvxopt"
    )
    parser.add_argument("--out", metavar="DIR", type=_path, help="write one certificate a claim")
    parser.add_argument("--resume", action="store_true", help="keep the files that still verify")
    where = parser.add_mutually_exclusive_group()
    _add_jobs(where)
    where.add_argument("--scheduler", metavar="ADDRESS", help="run on this Dask cluster")
    _add_json(parser)


def _check(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("paths", metavar="PATH", nargs="+", help="files, and folders of *.json")
    parser.add_argument(
        "--cover", metavar="RANGE", type=parse_range, help="require every claim for these d"
    )
    parser.add_argument(
        "--model", metavar="FILE", type=_path, help="require certificates about this MPS or LP file"
    )
    parser.add_argument("--quiet", action="store_true", help="print only faults and the totals")
    _add_jobs(parser)
    _add_json(parser)
    _add_junit(parser)


def _audit(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "files",
        metavar="FILE",
        nargs="*",
        help="LaTeX, PDF, CSV, TSV, text, Markdown, HTML or xlsx; - is standard input",
    )
    parser.add_argument("--formula", metavar="EXPR", help="test a formula in d and k instead")
    parser.add_argument("--d", metavar="RANGE", type=parse_range, help="for --formula")
    parser.add_argument(
        "--k",
        metavar="K",
        type=parse_range,
        help="for tables that give none; a RANGE for --formula",
    )
    _add_quantity(parser, "for --formula, and for tables that do not name one", "msv")
    parser.add_argument(
        "--table", metavar="TEXT", help="only tables whose caption has TEXT, or whose place ends so"
    )
    parser.add_argument("--rows", choices=("d", "k"), help="what an unlabelled grid's rows are")
    parser.add_argument("--decimal", choices=("point", "comma"), help="settles a number like 1,286")
    _add_json(parser)
    _add_junit(parser)
    parser.add_argument("--html", metavar="FILE", type=_path, help="write a page of marked tables")
    parser.add_argument(
        "--certificates", metavar="DIR", type=_path, help="save the proofs behind the verdicts"
    )


def _table(parser: argparse.ArgumentParser) -> None:
    _add_ranges(parser, required=True)
    _add_quantity(parser, "msv is the pair (-MNV, MPV)", "msv", required=True)
    parser.add_argument("--format", choices=("text", "csv", "markdown", "latex"), default="text")


def _explain(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("certificate", metavar="CERTIFICATE")
    parser.add_argument("--format", choices=("text", "latex"), default="text")
    parser.add_argument("--full", action="store_true", help="never abridge")
    parser.add_argument(
        "--fragment", action="store_true", help="LaTeX without a preamble, for \\input"
    )


def _plot(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "what",
        metavar="growth|map|CERTIFICATE",
        nargs="?",
        default="growth",
        help="values against d (the default), the (d,k) map, or a certificate's signed mass",
    )
    _add_ranges(parser, required=False)
    _add_quantity(parser, "default: both")
    parser.add_argument("--out", metavar="FILE", required=True, help="a .png, .svg or .pdf file")


def _solve(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("model", metavar="MODEL", help="an MPS or CPLEX LP file, gzipped or not")
    parser.add_argument("--out", metavar="CERTIFICATE", type=_path, help="write the certificate")
    parser.add_argument("--time-limit", metavar="SECONDS", type=_seconds, help="default: none")
    _add_json(parser)


def _export(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("certificate", metavar="CERTIFICATE")
    parser.add_argument("--format", choices=("vipr", "mps", "lp"), required=True)
    parser.add_argument(
        "--formulation",
        choices=("symmetric", "general", "reduced"),
        help="for a volume certificate; default: symmetric",
    )
    parser.add_argument("--out", metavar="FILE", type=_path, required=True)


def _add_ranges(parser: argparse.ArgumentParser, *, required: bool) -> None:
    hint = "dimensions" if required else "dimensions; default: 2..30"
    parser.add_argument("--d", metavar="RANGE", type=parse_range, required=required, help=hint)
    parser.add_argument("--k", metavar="RANGE", type=parse_range, help="orders")


def _add_quantity(
    parser: argparse.ArgumentParser, hint: str, *more: str, required: bool = False
) -> None:
    choices = ("mnv", "mpv", *more)
    parser.add_argument("--quantity", type=str.lower, choices=choices, required=required, help=hint)


def _add_jobs(parser: argparse._ActionsContainer) -> None:
    parser.add_argument("--jobs", metavar="N", type=_jobs, help="default: all cores for large work")


def _add_json(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print JSON instead of text")


def _add_junit(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--junit", metavar="FILE", type=_path, help="write JUnit XML")


def parse_range(text: str) -> list[int]:
    """The integers of a range. A span is cut just above the largest d, which keeps it short.

    >>> parse_range("2,5,7..9")
    [2, 5, 7, 8, 9]
    """
    numbers: set[int] = set()
    for part in text.split(","):
        match = re.fullmatch(r"\s*([0-9]{1,18})\s*(?:(?:\.\.|-)\s*([0-9]{1,18})\s*)?", part)
        if match is None or int(match[2] or match[1]) < int(match[1]):
            raise argparse.ArgumentTypeError(
                f"{quote(text)} is not a range like 7, 2..15 or 2,5..9"
            )
        first, last = int(match[1]), int(match[2] or match[1])
        numbers |= {*range(first, min(last, MAX_D) + 1), last}
    return sorted(numbers)


def _jobs(text: str) -> int:
    if not re.fullmatch("[0-9]{1,4}", text) or not 1 <= int(text) <= _MAX_JOBS:
        raise argparse.ArgumentTypeError(f"{quote(text)} is not a count from 1 to {_MAX_JOBS}")
    return int(text)


def _seconds(text: str) -> float:
    try:
        if 0 < float(text) < math.inf:
            return float(text)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"{quote(text)} is not a positive number of seconds")


def _path(text: str) -> str:
    if not text:
        raise argparse.ArgumentTypeError("the path is empty")
    return text
