"""Showing text and numbers safely."""

from collections.abc import Mapping
from fractions import Fraction

from flint import fmpq

from ..lp.numbers import exact


def printable(text: str) -> str:
    r"""Text with its control characters spelled out, so that it stays one harmless line.

    >>> print(printable("a\x1b[2J\nb"))
    a\x1b[2J\nb
    """
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def number(value: Fraction | fmpq) -> str:
    """A rational of any length. Python's own conversion stops at 4,300 digits."""
    return str(exact(value))


def tally(counts: Mapping[str, int]) -> str:
    """
    >>> tally({"valid": 2, "invalid": 0})
    '2 valid, 0 invalid'
    """
    return ", ".join(f"{count} {verdict}" for verdict, count in counts.items())
