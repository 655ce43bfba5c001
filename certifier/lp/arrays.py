"""An LP from the arguments of `scipy.optimize.linprog`. NumPy is imported only for its arrays."""

import math
from collections.abc import Iterator, Sequence
from decimal import Decimal
from numbers import Rational, Real
from typing import Any

from flint import fmpq, fmpq_mat, fmpz, fmpz_mat

from ..kernel.certificate import Bounds, LinearProgram, Row
from ..kernel.errors import InputError, quote
from .numbers import exact, is_infinity
from .simple import Change, simple_fraction, simple_number

_FLOATS = ("decimal", "binary", "simple")
_ZERO = fmpq(0)


class NumberReader:
    """Makes entries exact, as the argument `floats` says, and lists those that it simplifies."""

    def __init__(self, floats: str | None) -> None:
        if floats is not None and not (isinstance(floats, str) and floats in _FLOATS):
            raise InputError(
                f'floats must be "decimal" or "binary" or "simple", not {quote(floats)}'
            )
        self._floats = floats
        self.changes: list[Change] = []

    def read(self, x: Any, where: str) -> fmpq:
        if isinstance(x, bool) or getattr(getattr(x, "dtype", None), "kind", "") == "b":
            x = int(x)
        if isinstance(x, Real) and hasattr(x, "as_integer_ratio") and not isinstance(x, Rational):
            return self._from_float(x, where)
        if is_infinity(x, math.inf) or is_infinity(x, -math.inf):
            raise InputError(f"{where} cannot be {x}")
        is_text = isinstance(x, str | Decimal)
        try:
            number = exact(x)
        except InputError as error:
            kind = "a rational number" if getattr(x, "is_real", None) is True else "a number"
            reason = error if is_text else f"{quote(x)} is not {kind}"
            raise InputError(f"{where}: {reason}") from None
        if is_text and self._floats == "simple":
            return self._simplified(x, number, simple_number(str(x).strip()))
        return number

    def _from_float(self, x: Any, where: str) -> fmpq:
        try:
            binary = fmpq(*x.as_integer_ratio())
        except (OverflowError, ValueError):
            raise InputError(f"{where} cannot be {x}") from None
        if self._floats is None and binary.q != 1:
            raise InputError(
                f'{where} is the float {x}; pass floats="decimal" to mean {x} exactly,'
                ' floats="simple" to mean 1/3 by 0.3333333333333333, or'
                ' floats="binary" to mean the binary fraction that is stored'
            )
        if self._floats in (None, "binary"):
            return binary
        decimal = exact(str(x))  # the shortest at the precision of its own type
        if self._floats == "decimal" or binary.q == 1:
            return decimal
        return self._simplified(x, decimal, simple_fraction(binary, _spacing(x)))

    def _simplified(self, x: Any, number: fmpq, fraction: fmpq | None) -> fmpq:
        if fraction is None or fraction == number:
            return number
        self.changes.append((str(x), fraction))
        return fraction


def _spacing(x: Any) -> fmpq:
    """The distance to the next float of the same type."""
    if hasattr(x, "dtype"):
        import numpy

        return fmpq(*numpy.spacing(abs(x)).as_integer_ratio())
    return fmpq(*math.ulp(x).as_integer_ratio())


def program_from_arrays(
    c: Any, A_ub: Any, b_ub: Any, A_eq: Any, b_eq: Any, bounds: Any, reader: NumberReader
) -> LinearProgram:
    """The variables are x0, x1, ..., and the rows ub0, ub1, ... and eq0, eq1, ..."""
    costs = [reader.read(x, f"c[{j}]") for j, x in enumerate(_vector(c, "c"))]
    if not costs:
        raise InputError("c is empty, but it needs a cost for each variable")
    names = [f"x{j}" for j in range(len(costs))]
    rows = {}
    for kind, matrix, vector in (("ub", A_ub, b_ub), ("eq", A_eq, b_eq)):
        sides = [] if vector is None else _vector(vector, f"b_{kind}")
        forms: list[dict[str, fmpq]] = [{} for _ in sides]
        for i, j, x in _entries(matrix, kind, (len(sides), len(names))):
            if coefficient := reader.read(x, f"A_{kind}[{i}, {j}]"):
                forms[i][names[j]] = forms[i].get(names[j], _ZERO) + coefficient
        for i, (terms, side) in enumerate(zip(forms, sides, strict=True)):
            free = kind == "ub" and is_infinity(side, math.inf)
            upper = None if free else reader.read(side, f"b_{kind}[{i}]")
            rows[f"{kind}{i}"] = Row(terms, Bounds(upper if kind == "eq" else None, upper))
    variables = dict(zip(names, _bounds(bounds, len(names), reader), strict=True))
    return LinearProgram("min", _ZERO, dict(zip(names, costs, strict=True)), variables, rows)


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


def _vector(array: Any, name: str) -> list[Any]:
    """As in linprog, a row, a column and a lone number count as vectors too."""
    items = _listed(array)
    if not isinstance(items, list):
        if not is_infinity(items, math.inf) and not isinstance(
            items, Real | Decimal | str | fmpq | fmpz
        ):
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
    listed = [] if matrix is None else _listed(matrix)
    rows = [_listed(row) for row in listed] if isinstance(listed, list) else [listed]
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


def _bounds(bounds: Any, count: int, reader: NumberReader) -> Iterator[Bounds]:
    listed = [] if bounds is None else _listed(bounds)
    pairs = [_listed(pair) for pair in listed] if isinstance(listed, list) else [listed]
    if not pairs or (len(pairs) == 1 and isinstance(pairs[0], list) and not pairs[0]):
        pairs = [[0, None]]
    elif len(pairs) == 2 and not any(isinstance(x, list) and len(x) != 1 for x in pairs):
        pairs = [[x[0] if isinstance(x, list) else x for x in pairs]]
    if len(pairs) not in (1, count) or not all(isinstance(p, list) and len(p) == 2 for p in pairs):
        raise InputError(
            f"bounds must be one pair (lower, upper) or {count} of them, not {quote(bounds)}"
        )
    for j, pair in enumerate(pairs * (count // len(pairs))):
        lower, upper = (
            None
            if x is None or is_infinity(x, infinity)
            else reader.read(x, f"the {side} bound of x{j}")
            for side, x, infinity in zip(Bounds._fields, pair, (-math.inf, math.inf), strict=True)
        )
        yield Bounds(lower, upper)
