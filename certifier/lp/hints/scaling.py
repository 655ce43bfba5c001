"""An exact LP as arrays of floats for HiGHS, scaled by powers of two where that is needed."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np
from flint import fmpq
from numpy.typing import NDArray

from ...kernel.certificate import Bounds
from ..form import Sparse
from .floats import split

Array = NDArray[Any]

_TAME = 32  # a model whose numbers all lie within 2^-32 and 2^32 is passed on as it is
_FAR = 36  # scaled costs and bounds are cut off at 2^36, well below what HiGHS calls infinite
_LEAST_EXPONENT = -1000  # a double has all its bits down to 2^-1022
_UNDERFLOW = 1e-300  # so a smaller float may have lost some
_BATCH = 50_000  # exact entries that are held at a time
_NONE = -(2**40)  # below every exponent
_ZERO = fmpq(0)


class Arrays(NamedTuple):
    """Minimise cost . x. The matrix is by column, and the bounds of the rows follow those of x."""

    cost: Array
    lower: Array
    upper: Array
    starts: Array
    rows: Array
    entries: Array
    wild: bool = False  # whether the exact costs or entries lay far from 1


def float_arrays(
    columns: Iterable[Sparse], cost: Sequence[fmpq], bounds: Sequence[Bounds], *, magnify: bool
) -> Arrays:
    """The LP in floats, with the same optimal bases but for rounding.

    Scaling brings the largest entry of each column, and then of each row, near 1. It does the same
    to the largest bound that x = 0 violates, and to the largest cost that invites a move from
    there. With `magnify` even a tame model is scaled, so that such a flaw shows however small.
    """
    n, m = len(cost), len(bounds) - len(cost)
    starts, rows, matrix = _matrix(columns)
    costs = _wide(cost)
    lower, upper = (_wide([bound[side] or _ZERO for bound in bounds]) for side in (0, 1))
    no_lower, no_upper = (np.array([b[side] is None for b in bounds], bool) for side in (0, 1))
    wild = matrix.is_wild() or costs.is_wild()
    if magnify or wild or lower.is_wild() or upper.is_wild():
        owners = np.repeat(np.arange(n), np.diff(starts))
        by_column = _largest(matrix.exponents, owners, n)
        matrix = matrix.times(-by_column[owners])
        by_row = _largest(matrix.exponents, rows, m)
        matrix = matrix.times(-by_row[rows])
        units = np.concatenate([by_column, -by_row])
        costs, lower, upper = costs.times(-by_column), lower.times(units), upper.times(units)
        rises = (costs.mantissas < 0) & (no_upper | (upper.mantissas > 0))[:n]
        falls = (costs.mantissas > 0) & (no_lower | (lower.mantissas < 0))[:n]
        costs = costs.times(-_unit([costs], [rises | falls]))
        unit = _unit([lower, upper], [lower.mantissas > 0, upper.mantissas < 0])
        lower, upper = lower.times(-unit), upper.times(-unit)
    return Arrays(
        costs.floats(),
        np.where(no_lower, -np.inf, lower.floats()),
        np.where(no_upper, np.inf, upper.floats()),
        starts,
        rows,
        matrix.floats(),
        wild,
    )


class _Wide(NamedTuple):
    """Numbers of any size, as mantissa * 2^exponent."""

    mantissas: Array
    exponents: Array

    def is_wild(self) -> bool:
        return bool((abs(self.exponents) > _TAME).any())

    def times(self, exponents: Array | int) -> "_Wide":
        return _Wide(self.mantissas, self.exponents + exponents)

    def floats(self) -> Array:
        """The numbers, with all that are too large made equal, so that bounds do not cross."""
        near = np.ldexp(
            self.mantissas, self.exponents.clip(_LEAST_EXPONENT, _FAR + 1).astype(np.intc)
        )
        return np.asarray(near.clip(-(2.0**_FAR), 2.0**_FAR))


def _wide(numbers: Sequence[fmpq]) -> _Wide:
    try:
        floats = np.fromiter(map(float, numbers), float, len(numbers))
        mantissas, exponents = np.frexp(floats)
        exponents = exponents.astype(np.int64)
        doubtful = [i for i in np.flatnonzero(abs(floats) < _UNDERFLOW).tolist() if numbers[i]]
    except OverflowError:
        mantissas, exponents = np.zeros(len(numbers)), np.zeros(len(numbers), np.int64)
        doubtful = [i for i, number in enumerate(numbers) if number]
    for i in doubtful:
        mantissas[i], exponents[i] = split(numbers[i])
    return _Wide(mantissas, exponents)


def _matrix(columns: Iterable[Sparse]) -> tuple[Array, Array, _Wide]:
    """(starts, rows, entries). There may be millions, so they are converted in batches."""
    starts, parts = [0], []
    rows: list[int] = []
    batch: list[fmpq] = []
    for column in columns:
        rows += column
        batch += column.values()
        starts.append(len(rows))
        if len(batch) > _BATCH:
            parts.append(_wide(batch))
            batch = []
    mantissas, exponents = map(np.concatenate, zip(*parts, _wide(batch), strict=True))
    return np.array(starts, np.int32), np.array(rows, np.int32), _Wide(mantissas, exponents)


def _largest(exponents: Array, groups: Array, count: int) -> Array:
    largest = np.full(count, _NONE)
    np.maximum.at(largest, groups, exponents)
    return np.where(largest == _NONE, 0, largest)


def _unit(vectors: list[_Wide], flaws: list[Array]) -> int:
    """The exponent of the largest flaw, or if there is none, that of the middle number."""
    mantissas, exponents = map(np.concatenate, zip(*vectors, strict=True))
    if (flawed := np.concatenate(flaws)).any():
        return int(exponents[flawed].max())
    return int(np.median(exponents[mantissas != 0])) if mantissas.any() else 0
