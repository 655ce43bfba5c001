"""The list of commands. Each has a module with `add_arguments`, `run` and an `EXAMPLE`."""

import argparse
import importlib
import re
from collections.abc import Sequence
from typing import NoReturn

from .. import __version__
from .outcome import UNDECIDED, UsageError

_COMMANDS = {
    "prove": "prove MNV(d,k) and MPV(d,k), and write certificates",
    "check": "check certificates",
    "bound": "prove the exact range of any box or value, under any given values",
    "audit": "compare published tables, or a formula, with proofs",
    "table": "print a table of proved values",
    "explain": "turn a certificate into a proof to check by hand",
    "plot": "draw proved values, or the mass of a certificate",
    "bundle": "write certificates and their checkers as a supplement for referees",
    "solve": "certify an LP from an MPS or LP file",
    "export": "write a certificate's model or proof for other programs",
}
_WITHOUT_FILES = ("prove", "table")
_NEGATIVE_SUM = re.compile(r"-[^-].*[(\[]")
_EPILOG = """\
A RANGE is 7, 2..15, 2-15 or 2,5,7..9.
Exit codes: 0 all verified, 1 something is false or missing, 2 undecided."""


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise UsageError(message)

    def print_help(self, file: object = None) -> None:
        print(self.format_help(), end="")  # argparse would hide a failure to write


def parse_arguments(argv: Sequence[str]) -> argparse.Namespace:
    """`run` is the command's function. Wrong usage raises UsageError."""
    words = list(argv)
    if "--formula" in words[:-1]:  # argparse would take a formula that starts with - for a flag
        at = words.index("--formula")
        words[at : at + 2] = [f"--formula={words[at + 1]}"]
    if words[:1] == ["bound"]:  # and the same goes for a sum
        words = [f" {word}" if _NEGATIVE_SUM.match(word) else word for word in words]
    parser = _Parser(
        prog="certifier",
        description="Exact proofs of the extreme volumes of k-increasing quasi-copulas.",
        epilog=f"{_EPILOG}\n\nexample:\n  certifier prove --d 4 --k 3",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=f"certifier {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, summary in _COMMANDS.items():
        command = commands.add_parser(
            name,
            help=summary,
            description=summary,
            formatter_class=argparse.RawDescriptionHelpFormatter,
            allow_abbrev=False,
        )
        if name in words[:2]:
            module = importlib.import_module(f".{name}", __package__)
            module.add_arguments(command)
            command.set_defaults(run=module.run)
            command.epilog = f"{_EPILOG}\n\nexample:\n  {module.EXAMPLE}"
    if not words:
        parser.print_help()
        return argparse.Namespace(run=lambda _: UNDECIDED)  # nothing was verified
    try:
        return parser.parse_args(words)
    except UsageError as error:
        raise UsageError(f"{error}{_about_a_stray_file(words)}") from None


def help_for(argv: Sequence[str]) -> str:
    """The command line that shows the help for these words.

    >>> help_for(["prove", "--e", "4"]), help_for(["proof"])
    ('certifier prove --help', 'certifier --help')
    """
    command = next((word for word in argv if not word.startswith("-")), None)
    return f"certifier {command} --help" if command in _COMMANDS else "certifier --help"


def _about_a_stray_file(words: list[str]) -> str:
    """Who takes a file that stands in place of a command, or after one that reads no files."""
    from ..file_kinds import kind_of

    word = words[1] if words[0] in _WITHOUT_FILES and words[1:] else words[0]
    kind = None if word in _COMMANDS else kind_of(word)
    if kind is None:
        return ""
    return f"; {word} seems to hold {kind.one}, which {kind.taker}"
