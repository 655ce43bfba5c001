"""The integers that a user names: one of any library, a collection, or a range like "2..15"."""

import re
from collections.abc import Iterable
from operator import index
from typing import Any, SupportsIndex

from .kernel.certificate import MAX_D
from .kernel.errors import InputError, quote

Integers = SupportsIndex | str | Iterable[SupportsIndex]

# One part of a range, such as "7", "2..15" or "2-15".
_SPAN = r"\s*(?P<first>[0-9]{1,18})\s*(?:(?:\.\.|-)\s*(?P<last>[0-9]{1,18})\s*)?"


def parse_range(text: str) -> list[int]:
    """The integers of a range. A span is cut just above the largest d, which keeps it short.

    >>> parse_range("2,5,7..9")
    [2, 5, 7, 8, 9]
    """
    numbers: set[int] = set()
    for part in text.split(","):
        span = re.fullmatch(_SPAN, part)
        if span is None or int(span["last"] or span["first"]) < int(span["first"]):
            raise InputError(f"{quote(text)} is not a range like 7, 2..15 or 2,5..9")
        first, last = int(span["first"]), int(span["last"] or span["first"])
        numbers |= {*range(first, min(last, MAX_D) + 1), last}
    return sorted(numbers)


def plain_integer(value: Any) -> Any:
    """An integer of NumPy, SymPy or FLINT as Python's own. Anything else is left as it is.

    True is left too, so that the caller's check refuses it.
    """
    try:
        return value if isinstance(value, bool) else index(value)
    except TypeError:
        return value


def is_range(value: object) -> bool:
    """Whether the value is a range or a collection, unlike a single number."""
    return isinstance(plain_integer(value), Iterable)


def integers(name: str, given: Integers) -> Iterable[int]:
    """The integers that the argument `name` stands for.

    >>> list(integers("d", "2..4")), list(integers("d", 7))
    ([2, 3, 4], [7])
    """
    if isinstance(given, str):
        return parse_range(given)
    items = plain_integer(given)
    return (_checked(name, x) for x in (items if is_range(items) else [items]))


def _checked(name: str, value: object) -> int:
    number = plain_integer(value)
    if type(number) is not int:
        raise InputError(f'{name} must be integers, or a range like "2..15", not {quote(value)}')
    return number
