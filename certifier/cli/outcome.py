"""What the commands share: exit codes, warnings, and care for the user's files."""

import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from ..kernel.errors import InputError
from ..report.progress import say
from ..report.text import printable

HOLDS, FALSE, UNDECIDED = 0, 1, 2


class UsageError(InputError):
    """The words of the command are at fault, and not a file. The message points to the help."""


@contextmanager
def as_usage() -> Iterator[None]:
    """Blame the words of the command for any InputError."""
    try:
        yield
    except InputError as error:
        raise UsageError(str(error)) from None


def exit_code(*, true: int, false: int, unreadable: int) -> int:
    """Success needs something verified and nothing else."""
    if false:
        return FALSE
    return HOLDS if true and not unreadable else UNDECIDED


def warn(message: str) -> None:
    """One line on standard error."""
    say(f"certifier: {printable(message)}", to_stderr=True)


def keep_input(inputs: Iterable[str], *outputs: str | None) -> None:
    """Refuse to write over a file that is being read."""
    existing = {os.path.realpath(out): out for out in outputs if out and os.path.isfile(out)}
    for path in inputs if existing else ():
        if clash := existing.get(os.path.realpath(path)):
            raise InputError(f"{clash} is an input, and writing to it would destroy it")


def keep_apart(first: str | None, second: str | None) -> None:
    """Refuse to write two outputs to one file, where the second would replace the first."""
    if not first or not second or os.path.realpath(first) != os.path.realpath(second):
        return
    is_stream = os.path.exists(first) and not os.path.isfile(first)
    if not is_stream:
        raise UsageError(f"{first} is named for two outputs; give each its own file")
