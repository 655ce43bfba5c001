"""What the user says about the tables, with flags or with the arguments of `audit_tables`."""

from collections.abc import Iterable
from numbers import Integral
from typing import NamedTuple

from ..documents import Table
from ..kernel.errors import InputError, quote
from .words.terms import normalised


class Options(NamedTuple):
    """Each field is the flag of that name. They settle what a table leaves open.

    If `table` chooses some tables, the other fields outrank what those say in their captions.
    """

    quantity: str | None = None
    k: int | None = None
    rows: str | None = None
    table: str | None = None
    skip: tuple[str, ...] = ()
    decimal: str | None = None

    def flags_beyond(self, given: "Options") -> tuple[str, ...]:
        """What must be added to the command line of the `given` options to get these.

        >>> Options(quantity="MNV", k=2).flags_beyond(Options(k=2))
        ('--quantity', 'mnv')
        """
        flags = []
        for name in ("table", "quantity", "k", "rows", "decimal"):
            value = getattr(self, name)
            if value != getattr(given, name):
                flags += [f"--{name}", value if name == "table" else str(value).lower()]
        return tuple(flags)

    def reason_to_skip(self, table: Table) -> str | None:
        """Why the user does not want this table read, or None.

        A part of a file that could not be read may be the very table that --table asks for, so only
        --skip leaves that out.
        """
        if any(_describes(text, table) for text in self.skip):
            return "--skip leaves it out"
        if self.table and not _describes(self.table, table) and not table.fault:
            return "--table does not choose it"
        return None

    def skips_line(self, name: str) -> bool:
        """Whether --skip leaves out the row or column of this name."""
        return any(normalised(text) in normalised(name) for text in self.skip)


def _describes(text: str, table: Table) -> bool:
    return table.location.endswith(text) or normalised(text) in normalised(table.caption)


def checked_options(
    quantity: str | None,
    k: int | None,
    rows: str | None,
    table: str | None,
    skip: str | Iterable[str],
    decimal: str | None,
) -> Options:
    """The options for a user's arguments. An InputError names one that is not allowed."""
    if isinstance(quantity, str):
        quantity = quantity.upper()
    _check_choice("quantity", quantity, ("MNV", "MPV", "MSV"))
    _check_choice("rows", rows, ("d", "k"))
    _check_choice("decimal", decimal, ("point", "comma"))
    if isinstance(skip, str) or not isinstance(skip, Iterable):
        skip = [skip]
    skip = tuple(skip)
    for text in skip:
        _check_name_of_table(text)
    if table:
        _check_name_of_table(table)
    return Options(quantity, checked_count("k", k, 1), rows, table, skip, decimal)


def checked_count(name: str, count: int | None, least: int) -> int | None:
    """A user's optional whole number. An InputError says so if it is none, or is too small."""
    if count is None:
        return None
    if not isinstance(count, Integral) or isinstance(count, bool) or int(count) < least:
        raise InputError(f"{name} must be one whole number, at least {least}, not {quote(count)}")
    return int(count)


def _check_choice(name: str, given: str | None, choices: tuple[str, ...]) -> None:
    if given is not None and given not in choices:
        raise InputError(f"{name} must be {' or '.join(choices)}, not {quote(given)}")


def _check_name_of_table(text: object) -> None:
    if not isinstance(text, str) or not text.strip():
        raise InputError(f"a table is named by a part of its caption or place, not {quote(text)}")
