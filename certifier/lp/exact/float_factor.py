"""Solving with a basis in floats, for lifting to correct."""

from typing import Any

import highspy
import numpy as np

from ..form import Sparse
from ..hints.highs import loaded
from ..hints.scaling import Array, Arrays
from .factor import LiftingError

_BASIC, _AT_UPPER = highspy.HighsBasisStatus.kBasic, highspy.HighsBasisStatus.kUpper
_LARGEST = 60  # a right side is scaled up to 2^60, since HiGHS takes numbers below 1e-14 for 0


class FloatFactor:
    """HiGHS's LU factorisation of a square matrix."""

    def __init__(self, columns: list[Sparse]) -> None:
        m = len(columns)
        starts = np.cumsum([0, *map(len, columns)])
        rows = np.array([i for column in columns for i in column])
        entries = np.array([float(entry) for column in columns for entry in column.values()])
        zeros = np.zeros(2 * m)
        self._highs = loaded(Arrays(zeros[:m], zeros, zeros, starts, rows, entries))
        basis = highspy.HighsBasis()
        basis.col_status, basis.row_status, basis.alien = [_BASIC] * m, [_AT_UPPER] * m, False
        if self._highs.setBasis(basis) != highspy.HighsStatus.kOk:
            raise LiftingError
        status, self._order = self._highs.getBasicVariables()
        if status != highspy.HighsStatus.kOk or min(self._order) < 0:
            raise LiftingError
        self._places = np.argsort(self._order)

    def solve(self, vector: Array) -> Array:
        return np.asarray(self._solved(self._highs.getBasisSolve, vector)[self._places])

    def solve_transposed(self, vector: Array) -> Array:
        return self._solved(self._highs.getBasisTransposeSolve, vector[self._order])

    @staticmethod
    def _solved(solve: Any, vector: Array) -> Array:
        exponent = _LARGEST - np.frexp(abs(vector).max())[1]
        status, solution = solve(np.ldexp(vector, exponent))
        with np.errstate(over="ignore"):
            solution = np.ldexp(solution, -exponent)
        if status != highspy.HighsStatus.kOk or not np.isfinite(solution).all():
            raise LiftingError
        return np.asarray(solution)
