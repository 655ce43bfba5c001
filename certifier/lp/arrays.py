"""An LP from the arguments of `scipy.optimize.linprog`. NumPy is imported only for its arrays."""

import math
from collections.abc import Iterator, Sequence
from decimal import Decimal
from numbers import Real
from typing import Any

from flint import fmpq, fmpq_mat, fmpz, fmpz_mat

from ..kernel.certificate import Bounds, LinearProgram, Row
from ..kernel.errors import InputError, quote
from .entries import EntryReader
from .numbers import is_infinity

_ZERO = fmpq(0)


def program_from_arrays(
    c: Any, A_ub: Any, b_ub: Any, A_eq: Any, b_eq: Any, bounds: Any, reader: EntryReader
) -> LinearProgram:
    """The variables are x0, x1, ..., and the rows ub0, ub1, ... and eq0, eq1, ..."""
    costs = [reader.read(x, f"c[{j}]") for j, x in enumerate(_vector(c, "c"))]
    if not costs:
        raise InputError("c is empty, but it needs a cost for each variable")
    names = [f"x{j}" for j in range(len(costs))]
    rows = _rows("ub", A_ub, b_ub, names, reader) | _rows("eq", A_eq, b_eq, names, reader)
    variables = {
        name: _bounds(name, lower, upper, reader)
        for name, (lower, upper) in zip(names, _pairs(bounds, len(names)), strict=True)
    }
    return LinearProgram("min", _ZERO, dict(zip(names, costs, strict=True)), variables, rows)


def _rows(
    kind: str, matrix: Any, vector: Any, names: list[str], reader: EntryReader
) -> dict[str, Row]:
    """The inequalities if `kind` is "ub", and the equations if it is "eq"."""
    sides = [] if vector is None else _vector(vector, f"b_{kind}")
    forms: list[dict[str, fmpq]] = [{} for _ in sides]
    for i, j, x in _entries(matrix, kind, (len(sides), len(names))):
        if coefficient := reader.read(x, f"A_{kind}[{i}, {j}]"):
            forms[i][names[j]] = forms[i].get(names[j], _ZERO) + coefficient
    rows = {}
    for i, (terms, side) in enumerate(zip(forms, sides, strict=True)):
        if kind == "ub":
            limits = Bounds(None, reader.limit(side, f"b_ub[{i}]", math.inf))
        else:
            value = reader.limit(side, f"b_eq[{i}]", None)
            limits = Bounds(value, value)
        rows[f"{kind}{i}"] = Row(terms, limits)
    return rows


def _listed(array: Any) -> Any:
    """The items of an array or a sequence as a list. Anything else is returned as it is."""
    if hasattr(array, "toarray"):  # SciPy's sparse types
        array = array.toarray()
    if isinstance(array, fmpz_mat | fmpq_mat):
        return array.tolist()
    if hasattr(array, "typecode") and hasattr(array, "size"):  # cvxopt's
        return [[array[i, j] for j in range(array.size[1])] for i in range(array.size[0])]
    if hasattr(array, "__array__") and not isinstance(array, str | bytes):
        import numpy

        if numpy.ma.is_masked(array):
            raise InputError("an array has masked entries; fill them in")
        plain = numpy.asarray(array)
        return list(plain) if plain.ndim else plain[()]
    is_sequence = isinstance(array, Sequence) and not isinstance(array, str | bytes | bytearray)
    return list(array) if is_sequence else array


def _nested(array: Any) -> list[Any]:
    """The items of an array, each listed in turn. None has no items, and a lone number one."""
    if array is None:
        return []
    items = _listed(array)
    return [_listed(item) for item in items] if isinstance(items, list) else [items]


def _vector(array: Any, name: str) -> list[Any]:
    """As in linprog, a row, a column and a lone number count as vectors too."""
    items = _listed(array)
    if not isinstance(items, list):
        is_number = isinstance(items, Real | Decimal | str | fmpq | fmpz)
        if not is_number and not is_infinity(items, math.inf):
            raise InputError(f"{name} must be a vector, not {quote(array)}")
        return [items]
    items = [_listed(item) for item in items]
    if not any(isinstance(item, list) for item in items):
        return items
    if len(items) == 1:
        return _vector(items[0], name)
    if all(isinstance(item, list) and len(item) == 1 for item in items):
        return [item[0] for item in items]
    raise InputError(f"{name} must be a vector, but it has more than one row and column")


def _entries(matrix: Any, kind: str, shape: tuple[int, int]) -> Iterator[tuple[int, int, Any]]:
    """(row, column, entry), without making a sparse matrix dense."""
    if hasattr(matrix, "tocoo"):
        coordinates = matrix.tocoo()
        _require_shape(kind, matrix.shape, shape)
        return zip(coordinates.row, coordinates.col, coordinates.data, strict=True)
    if hasattr(matrix, "CCS"):
        _require_shape(kind, matrix.size, shape)
        return zip(matrix.I, matrix.J, matrix.V, strict=True)
    rows = _nested(matrix)
    if not all(isinstance(row, list) for row in rows):
        raise InputError(f"A_{kind} must be a matrix, such as a list of rows, not {quote(matrix)}")
    for width in {len(row) for row in rows} or {shape[1]}:
        _require_shape(kind, (len(rows), width), shape)
    entries = ((i, j, x) for i, row in enumerate(rows) for j, x in enumerate(row))
    return (entry for entry in entries if not (isinstance(entry[2], Real) and entry[2] == 0))


def _require_shape(kind: str, found: tuple[int, ...], shape: tuple[int, int]) -> None:
    if tuple(found) != shape:
        raise InputError(
            f"A_{kind} has the shape {tuple(found)}, but needs {shape}: a row for each entry of"
            f" b_{kind}, and a column for each entry of c"
        )


def _pairs(bounds: Any, count: int) -> list[list[Any]]:
    """A pair [lower, upper] for each variable, from any of the shapes that linprog takes."""
    items = _nested(bounds)
    if not items or (len(items) == 1 and _has_length(items[0], 0)):
        return [[0, None]] * count
    unwrapped = [item[0] if _has_length(item, 1) else item for item in items]
    if len(items) == 2 and not any(isinstance(item, list) for item in unwrapped):
        return [unwrapped] * count  # one pair for all, as in (0, 1) or the column [[0], [1]]
    if len(items) not in (1, count) or not all(_has_length(item, 2) for item in items):
        raise InputError(
            f"bounds must be one pair (lower, upper) or {count} of them, not {quote(bounds)}"
        )
    return items * (count // len(items))


def _has_length(item: Any, length: int) -> bool:
    return isinstance(item, list) and len(item) == length


def _bounds(name: str, lower: Any, upper: Any, reader: EntryReader) -> Bounds:
    if lower is not None:
        lower = reader.limit(lower, f"the lower bound of {name}", -math.inf)
    if upper is not None:
        upper = reader.limit(upper, f"the upper bound of {name}", math.inf)
    return Bounds(lower, upper)
