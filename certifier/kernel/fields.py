"""Taking a JSON value of an expected type from a certificate. `where` names it in an error."""

from collections.abc import Collection
from types import MappingProxyType
from typing import Any

from flint import fmpq

from .certificate import Vector
from .errors import InputError, quote
from .question import MAX_BOUND_D
from .rational import parse_rational


def vector_in(value: object, where: str) -> Vector:
    entries = object_in(value, where).items()
    return MappingProxyType({name: parse_rational(x, where, name) for name, x in entries})


def rationals_in(value: object, where: str) -> tuple[fmpq, ...]:
    return tuple([parse_rational(text, where, i) for i, text in enumerate(list_in(value, where))])


def one_of(value: object, choices: Collection[str], where: str) -> str:
    if not isinstance(value, str) or value not in choices:
        raise InputError(f"{where} must be one of {', '.join(choices)}, not {quote(value)}")
    return value


def list_in(value: object, where: str) -> list[Any]:
    if not isinstance(value, list):
        raise InputError(f"{where} must be a list")
    return value


def object_in(value: object, where: str) -> dict[str, Any]:
    if not isinstance(value, dict):
        raise InputError(f"{where} must be a JSON object")
    return value


def fields_in(value: object, names: str, where: str) -> list[Any]:
    """The values of an object that has exactly these keys."""
    found, keys = object_in(value, where), names.split()
    for key in found:
        if key not in keys:
            raise InputError(f"{where} has the unknown key {quote(key)}")
    for key in keys:
        if key not in found:
            raise InputError(f"{where} lacks the key {quote(key)}")
    return [found[key] for key in keys]


def d_and_k(d: object, k: object) -> tuple[int, int]:
    """The dimension and the order of a question."""
    if type(d) is not int or type(k) is not int or not (2 <= d <= MAX_BOUND_D and 1 <= k <= d):
        raise InputError(
            f"d and k must be integers with 2 <= d <= {MAX_BOUND_D:,} and 1 <= k <= d,"
            f" not {quote(d)} and {quote(k)}"
        )
    return d, k
