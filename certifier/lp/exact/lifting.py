"""Solving with a basis by lifting: exact answers from float solves and integer residuals.

To solve A x = target, where A and the target have integer entries, we keep a vector X of integers
and a number `shift` with

    target * 2^shift = A X + residual,

so that X / 2^shift is close to x. A float solve for the residual gives the next 20 to 45 bits of X,
and the new residual is computed exactly. Once twice as many bits are right as the common
denominator of x has, a continued fraction finds that denominator.

For a large basis this is faster than elimination, since the long numbers appear only at the end.
The result is substituted into the equations before it is returned, so bad floats cannot make it
wrong. They can only cause a LiftingError, after which the caller uses elimination.
"""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction

import numpy as np
from flint import fmpq, fmpz

from ...kernel.rational import MAX_DIGITS
from ..clock import Clock
from ..form import Form, Sparse
from ..hints.scaling import Array
from .factor import LiftingError
from .float_factor import FloatFactor

Digits = tuple[int, Array]  # (k, v) turns the numbers X found so far into X * 2^k + v

_STEP = 46  # bits taken from a float solve; the next step corrects those that were wrong
_LEAST_GAIN = 3  # bits that a step must add to the accuracy
# A residual is updated in 64-bit integers if it and the absolute sum of each row are below these.
_SMALL_RESIDUAL = 2**60
_SMALL_ROW_SUM = 2**52
_MARGIN = 24  # spare bits, without which a fraction may fit by chance
_FIRST_TRY = 4 * _MARGIN  # bits of accuracy, with fewer of which hardly any fraction is found
_NEXT_TRY = 1.25  # times the accuracy of the last try, since a continued fraction is dear
_MOST_BITS = 7 * MAX_DIGITS  # enough for any denominator that a certificate may have
_ZERO = fmpq(0)


class Lifter:
    """Solves equations with the basis matrix B or its transpose, as a `Factor` does.

    The basis must have one variable for each row. Every method may raise LiftingError.
    """

    def __init__(self, form: Form, basis: Sequence[int], clock: Clock) -> None:
        self.basis, self._order = set(basis), basis
        self.bits = 0  # of the longest denominator so far
        columns = [form.columns[j] for j in basis]
        rows: list[Sparse] = [{} for _ in range(form.m)]
        for position, column in enumerate(columns):
            for i, entry in column.items():
                rows[i][position] = entry
        if len(columns) != form.m or not all(rows) or not all(columns):
            raise LiftingError
        try:
            factor = FloatFactor(columns)
            self._rows = _Equations(rows, factor.solve, clock)
            self._columns = _Equations(columns, factor.solve_transposed, clock)
        except OverflowError:
            raise LiftingError from None

    def solve(self, vector: Sparse) -> Sparse:
        """The x, by basic variable, with B x = vector."""
        x = self._solved(self._rows, [vector.get(i, _ZERO) for i in range(len(self._order))])
        return {self._order[position]: value for position, value in x.items()}

    def solve_transposed(self, cost: Sparse) -> Sparse:
        """The y, by row, with y B = cost, which is given by basic variable."""
        return self._solved(self._columns, [cost.get(j, _ZERO) for j in self._order])

    def _solved(self, equations: "_Equations", sides: list[fmpq]) -> Sparse:
        try:
            denominator, numerators = equations.solve(sides)
        except OverflowError:
            raise LiftingError from None
        self.bits = max(self.bits, denominator.bit_length())
        return {i: fmpq(p, denominator) for i, p in enumerate(numerators) if p}


class _Equations:
    """A square system, with each equation multiplied up to integers. Their matrix is A.

    `estimate` solves the system as it was given, in floats. The entries of A are stored row after
    row: `_indices` has their columns, and `_starts` says where each row begins.
    """

    def __init__(
        self, rows: list[Sparse], estimate: Callable[[Array], Array], clock: Clock
    ) -> None:
        self._estimate, self._clock = estimate, clock
        lengths = [len(row) for row in rows]
        self._starts = np.cumsum([0, *lengths[:-1]])
        self._indices = np.array([j for row in rows for j in row])
        numerators = np.array([int(c.p) for row in rows for c in row.values()], object)
        denominators = np.array([int(c.q) for row in rows for c in row.values()], object)
        self._scales = np.lcm.reduceat(denominators, self._starts)
        self._float_scales = self._scales.astype(float)
        self._entries = numerators * (np.repeat(self._scales, lengths) // denominators)
        small = np.add.reduceat(abs(self._entries), self._starts).max() < _SMALL_ROW_SUM
        self._entries_in_64_bits = self._entries.astype(np.int64) if small else None

    def solve(self, sides: list[fmpq]) -> tuple[fmpz, Array]:
        """The solution, as a denominator and the numerators."""
        sides = [side * scale for side, scale in zip(sides, self._scales, strict=True)]
        common = math.lcm(*{int(side.q) for side in sides})
        target = np.array([int((side * common).p) for side in sides], object)
        # The probe is a weighted sum of X. The same sum of the unknowns has nearly all of their
        # common denominator, so one continued fraction does the work of one for each unknown.
        weights = _scattered_weights(len(sides))
        probe = 0
        digits: list[Digits] = []
        residual, shift = target, 0
        accuracy, next_try = -math.inf, _FIRST_TRY
        while accuracy < _MOST_BITS:
            self._clock.tick()
            # Here target * 2^shift = A X + residual, so X is off by the solution for the residual.
            error = self._estimate(residual.astype(float) / self._float_scales)
            error_bits = max(math.frexp(abs(error).max())[1], 0)
            if shift - error_bits < accuracy + _LEAST_GAIN:
                break
            accuracy = shift - error_bits  # X / 2^shift is within about 2^-accuracy of x.
            if accuracy >= next_try:
                next_try = int(accuracy * _NEXT_TRY)
                found = _denominator(probe, shift, accuracy - int(weights.sum()).bit_length())
                solution = found and _rounded(_joined(digits)[1], shift, accuracy, found)
                if solution and self._holds(*solution, target):
                    return solution[0] * common, solution[1]
            k = max(_STEP - error_bits, 0)
            step = _integers(np.ldexp(error, k))
            residual = self._remainder(residual, k, step)
            digits.append((k, step))
            probe = (probe << k) + sum((step * weights).tolist())
            shift += k
        raise LiftingError

    def _remainder(self, residual: Array, k: int, step: Array) -> Array:
        """residual * 2^k - A step. It is small, so in 64 bits the overflows on the way cancel."""
        entries = self._entries_in_64_bits
        if entries is None or step.dtype == object or abs(residual).max() >= _SMALL_RESIDUAL:
            entries = self._entries
        product = self._times(entries, step.astype(entries.dtype))
        return np.asarray((residual.astype(entries.dtype) << k) - product)

    def _holds(self, denominator: fmpz, numerators: Array, target: Array) -> bool:
        levels = self._times(self._entries, numerators)
        return all(level == denominator * side for level, side in zip(levels, target, strict=True))

    def _times(self, entries: Array, vector: Array) -> Array:
        return np.add.reduceat(entries * vector[self._indices], self._starts)


def _scattered_weights(count: int) -> Array:
    """Weights that follow no pattern of a model. Their 15 bits times a step fit in 64 bits."""
    return 1 + np.arange(count) * 7919 % 32749


def _integers(numbers: Array) -> Array:
    if abs(numbers).max() <= 2**_STEP:
        return np.rint(numbers).astype(np.int64)
    return np.array([round(x) for x in numbers.tolist()], object)


def _joined(digits: list[Digits]) -> Digits:
    """One step that does the work of all these."""
    if len(digits) == 1:
        return digits[0][0], digits[0][1].astype(object)
    half = len(digits) // 2
    (first, high), (second, low) = _joined(digits[:half]), _joined(digits[half:])
    return first + second, (high << second) + low


def _denominator(number: int, shift: int, accuracy: int) -> int | None:
    """The denominator of the fraction within 2^-accuracy of number / 2^shift.

    It is None unless that fraction is too short to be so close by chance.

    >>> _denominator(2**200 * 5 // 7, 200, 190)
    7
    """
    limit = 1 << max(accuracy // 2 - 1, 0)
    found = Fraction(number, 1 << shift).limit_denominator(limit).denominator
    return found if found << _MARGIN <= limit else None


def _rounded(numbers: Array, shift: int, accuracy: int, start: int) -> tuple[fmpz, Array] | None:
    """The fractions that numbers / 2^shift stand for, as a common denominator and numerators.

    The denominator begins as `start`. Where a number times it is not close to an integer, a
    continued fraction finds the factor that it lacks. If none is found, the result is None.
    """
    denominator, half = fmpz(start), fmpz(1) << (shift - 1)
    fractions = []
    for number in map(fmpz, numbers):
        while True:
            scaled = number * denominator
            accuracy_left = accuracy - denominator.bit_length()
            nearest = (scaled + half) >> shift
            if (scaled - (nearest << shift)).bit_length() <= shift - accuracy_left + _MARGIN // 2:
                break
            factor = _denominator(int(scaled), shift, accuracy_left)
            if factor is None or factor == 1:
                return None
            denominator *= factor
        fractions.append((nearest, denominator))
    return denominator, np.array([p * (denominator // q) for p, q in fractions], object)
