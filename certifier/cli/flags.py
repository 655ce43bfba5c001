"""The flags and value types that several commands share."""

import argparse
import math
import os
import re
from collections.abc import Mapping

from .. import ranges
from ..kernel.certificate import FAMILIES, QUASI_COPULA
from ..kernel.errors import InputError, quote
from .outcome import UsageError

_MAX_JOBS = 1024


def add_ranges(parser: argparse.ArgumentParser, *, required: bool) -> None:
    hint = "dimensions" if required else "dimensions; default: 2..30"
    parser.add_argument("--d", metavar="RANGE", type=parse_range, required=required, help=hint)
    parser.add_argument("--k", metavar="RANGE", type=parse_range, help="orders")


def add_quantity(
    parser: argparse.ArgumentParser, hint: str, *more: str, required: bool = False
) -> None:
    choices = ("mnv", "mpv", *more)
    parser.add_argument("--quantity", type=str.lower, choices=choices, required=required, help=hint)


def add_class(parser: argparse.ArgumentParser) -> None:
    hint = "of functions; default: %(default)s"
    parser.add_argument("--class", dest="family", choices=FAMILIES, default=QUASI_COPULA, help=hint)


def add_end(parser: argparse.ArgumentParser, default: str) -> None:
    hint = f"for the certificate of a range; default: {default}"
    parser.add_argument("--end", choices=("lower", "upper"), help=hint)


def add_floats(parser: argparse.ArgumentParser) -> None:
    hint = "read a long decimal of the model, like 0.333333333333, as a fraction, like 1/3"
    parser.add_argument("--floats", choices=("simple",), help=hint)


def add_format(parser: argparse.ArgumentParser, *formats: str) -> None:
    parser.add_argument("--format", choices=formats, help="default: by the ending of --out")


def add_jobs(parser: argparse._ActionsContainer) -> None:
    parser.add_argument("--jobs", metavar="N", type=_jobs, help="default: all cores for large work")


def add_json(parser: argparse._ActionsContainer) -> None:
    parser.add_argument("--json", action="store_true", help="print JSON instead of text")


def add_junit(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--junit", metavar="FILE", type=path, help="write JUnit XML")


def format_of(out: str, formats: Mapping[str, str], *, has_flag: bool = True) -> str:
    """The format that the ending of --out stands for. `has_flag` says that --format exists.

    >>> format_of("Proof.TEX", {".tex": "latex", ".txt": "text"})
    'latex'
    """
    ending = os.path.splitext(out)[1].lower()
    if ending in formats:
        return formats[ending]
    *others, last = formats
    otherwise = ", unless --format is given" if has_flag else ""
    raise UsageError(f"--out must end in {', '.join(others)} or {last}{otherwise}")


def parse_range(text: str) -> list[int]:
    try:
        return ranges.parse_range(text)
    except InputError as error:
        raise argparse.ArgumentTypeError(str(error)) from None


def _jobs(text: str) -> int:
    if not re.fullmatch("[0-9]{1,4}", text) or not 1 <= int(text) <= _MAX_JOBS:
        raise argparse.ArgumentTypeError(f"{quote(text)} is not a count from 1 to {_MAX_JOBS}")
    return int(text)


def seconds(text: str) -> float:
    try:
        if 0 < float(text) < math.inf:
            return float(text)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"{quote(text)} is not a positive number of seconds")


def path(text: str) -> str:
    if not text:
        raise argparse.ArgumentTypeError("the path is empty")
    return text
