"""What the user says about the tables."""

from collections.abc import Iterable
from numbers import Integral
from typing import NamedTuple

from ..documents import Table
from ..kernel.errors import InputError, quote
from .words.prose import folded


class Options(NamedTuple):
    """They settle what a table leaves open. With `table` they outrank its caption."""

    quantity: str | None = None
    k: int | None = None
    rows: str | None = None
    table: str | None = None
    skip: tuple[str, ...] = ()
    decimal: str | None = None

    def words_beyond(self, given: "Options") -> tuple[str, ...]:
        """The words that turn the command line of `given` into that of these options."""
        words = []
        for name in ("table", "quantity", "k", "rows", "decimal"):
            if (value := getattr(self, name)) != getattr(given, name):
                words += [f"--{name}", value if name == "table" else str(value).lower()]
        return tuple(words)

    def leaves_out(self, table: Table) -> str | None:
        """Why the table is not looked at. `table` does not hide a part that could not be read."""
        if any(_matches(table, text) for text in self.skip):
            return "--skip leaves it out"
        if self.table and not _matches(table, self.table) and not table.fault:
            return "--table does not choose it"
        return None


def checked_options(
    quantity: str | None,
    k: int | None,
    rows: str | None,
    table: str | None,
    skip: str | Iterable[str],
    decimal: str | None,
) -> Options:
    """The options from a user's arguments."""
    quantity = quantity.upper() if isinstance(quantity, str) else quantity
    for name, given, choices in (
        ("quantity", quantity, ("MNV", "MPV", "MSV")),
        ("rows", rows, ("d", "k")),
        ("decimal", decimal, ("point", "comma")),
    ):
        if given not in (None, *choices):
            raise InputError(f"{name} must be {' or '.join(choices)}, not {quote(given)}")
    skip = tuple(skip) if isinstance(skip, Iterable) and not isinstance(skip, str) else (skip,)
    for text in (*skip, table or "all"):
        if not isinstance(text, str) or not text.strip():
            raise InputError(
                f"a table is named by a part of its caption or place, not {quote(text)}"
            )
    return Options(quantity, checked_count("k", k, 1), rows, table, skip, decimal)


def checked_count(name: str, count: int | None, least: int) -> int | None:
    """A user's optional whole number."""
    if count is None:
        return None
    if not isinstance(count, Integral) or isinstance(count, bool) or int(count) < least:
        raise InputError(f"{name} must be one whole number, at least {least}, not {quote(count)}")
    return int(count)


def _matches(table: Table, text: str) -> bool:
    return table.location.endswith(text) or folded(text) in folded(table.caption)
