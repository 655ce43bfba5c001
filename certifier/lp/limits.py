"""The limits of a certificate that a model alone can exceed, so that no solve is wasted."""

import math
from collections import Counter

from flint import fmpq, fmpz

from ..kernel.certificate import LinearProgram
from ..kernel.errors import InputError, quote
from ..kernel.linear import limit_rows
from ..kernel.parse import MAX_BYTES, MAX_VALUES
from ..kernel.rational import MAX_DIGITS

_DIGITS_PER_BIT = math.log10(2)
_SHORT_ENOUGH = int(MAX_DIGITS / _DIGITS_PER_BIT)  # bits
_VARIABLE = '"": {"lower": "0", "upper": "0"},'  # the least text for each, without its name
_ROW = '"": {"terms": {"lower": "0", "upper": "0"},'
_TERM = '"": "",'


def require_within_limits(model: LinearProgram) -> None:
    """Raise if the kernel would refuse every certificate that holds this model."""
    numbers = _numbers(model)
    bits = 0
    for kind, name, group in numbers:
        lengths = list(map(fmpq.height_bits, group))
        bits += sum(lengths)
        if max(lengths, default=0) > _SHORT_ENOUGH and any(map(_is_too_long, group)):
            place = kind if name is None else f"{kind} {quote(name)}"
            raise InputError(f"a number of {place} is above the limit of {MAX_DIGITS:,} digits")
    size, values = _text_around_numbers(model)
    if values > MAX_VALUES:
        raise InputError(
            f"the model is too large for a certificate: it needs {values:,} JSON values, about one"
            f" for each coefficient, and the limit is {MAX_VALUES:,}"
        )
    if size + bits * _DIGITS_PER_BIT > MAX_BYTES:
        raise InputError(
            f"the model is too large for a certificate, whose limit is {MAX_BYTES:,} bytes"
        )
    limit_rows(model)


def _numbers(model: LinearProgram) -> list[tuple[str, str | None, list[fmpq]]]:
    """(kind, name, numbers) for each part of the model."""
    parts: list[tuple[str, str | None, list[fmpq]]] = [
        ("the objective", None, [model.constant, *model.objective.values()])
    ]
    for name, bounds in model.variables.items():
        if any(bounds):
            parts.append(("variable", name, list(filter(None, bounds))))
    for name, row in model.rows.items():
        parts.append(("row", name, [*row.terms.values(), *filter(None, row.bounds)]))
    return parts


def _is_too_long(number: fmpq) -> bool:
    return bool(max(abs(number.p), number.q) >= fmpz(10) ** MAX_DIGITS)


def _text_around_numbers(model: LinearProgram) -> tuple[int, int]:
    """The least bytes and JSON values that the names and the punctuation take."""
    uses: Counter[str] = Counter()
    for terms in (model.objective, *(row.terms for row in model.rows.values())):
        uses.update([name for name, coefficient in terms.items() if coefficient])
    pieces = [(_VARIABLE, len(model.variables)), (_ROW, len(model.rows)), (_TERM, uses.total())]
    pieces += [("".join([*model.variables, *model.rows]), 1), *uses.items()]
    size = sum(len(text) * times for text, times in pieces)
    values = sum(text.count(mark) * times for text, times in pieces for mark in ",[{")
    return size, values
