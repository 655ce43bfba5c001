"""Guessing an optimal basis of a grid's LP in floats. It has many more rows than variables.

The simplex method alone stalls on it, since nearly every vertex is degenerate. Two ways do not:
the interior-point method, and the simplex method on those rows that turn out to be violated.
"""

from collections.abc import Iterator
from typing import Any

import highspy
import numpy as np

from ..lp.clock import Clock
from ..lp.form import Form, Hint
from ..lp.hints.highs import loaded, run, set_options, use_interior_point
from ..lp.hints.scaling import Array, Arrays, float_arrays

_STATUS = highspy.HighsModelStatus
_BASIC, _AT_UPPER = highspy.HighsBasisStatus.kBasic, highspy.HighsBasisStatus.kUpper
_TOLERANCE = 1e-9


def guesses(form: Form, clock: Clock, *, lazy_first: bool) -> Iterator[Hint | None]:
    """A basis from each way that finds one, and None from each that finds the LP infeasible."""
    lp = float_arrays(form.columns[: form.n], form.cost[: form.n], form.bounds, magnify=False)
    for way in (_lazily, _from_inside) if lazy_first else (_from_inside, _lazily):
        highs, rows = way(lp, clock)
        if highs.getModelStatus() == _STATUS.kInfeasible:
            yield None
        elif highs.getModelStatus() == _STATUS.kOptimal and highs.getBasis().valid:
            yield _hint(highs, rows, form)


def _from_inside(lp: Arrays, clock: Clock) -> tuple[Any, Array]:
    """HiGHS after its interior-point method and crossover, and the rows that it holds."""
    highs = loaded(lp)
    use_interior_point(highs)
    run(highs, clock)
    return highs, np.arange(len(lp.lower) - len(lp.cost))


def _lazily(lp: Arrays, clock: Clock) -> tuple[Any, Array]:
    """The same, starting without rows and adding the most violated ones in rounds."""
    n, m = len(lp.cost), len(lp.lower) - len(lp.cost)
    owners = np.repeat(np.arange(n), np.diff(lp.starts))
    by_row = np.argsort(lp.rows, kind="stable")
    lengths = np.bincount(lp.rows, minlength=m)
    lower, upper, held = lp.lower[n:], lp.upper[n:], np.zeros(0, int)
    none = np.zeros(0)
    highs = loaded(Arrays(lp.cost, lp.lower[:n], lp.upper[:n], np.zeros(n + 1, int), none, none))
    set_options(highs, simplex_iteration_limit=1000 + 50 * n)
    set_options(highs, simplex_dual_edge_weight_strategy=1)  # Devex, which new rows suit
    set_options(highs, primal_feasibility_tolerance=_TOLERANCE)
    while run(highs, clock) == _STATUS.kOptimal:
        x = np.array(highs.getSolution().col_value)
        levels = np.bincount(lp.rows, lp.entries * x[owners], m)
        excess = np.maximum(lower - levels, levels - upper)
        excess[held] = 0
        worst = np.argsort(-excess, kind="stable")[: 2 * n]
        new = np.sort(worst[excess[worst] > _TOLERANCE])
        if not len(new):
            break
        entries = by_row[np.isin(lp.rows[by_row], new)]
        starts = np.cumsum(lengths[new]) - lengths[new]
        matrix = starts.astype(np.int32), owners[entries].astype(np.int32), lp.entries[entries]
        highs.addRows(len(new), lower[new], upper[new], len(entries), *matrix)
        held = np.append(held, new)
    return highs, held


def _hint(highs: Any, rows: Array, form: Form) -> Hint:
    """A row that HiGHS does not hold is basic."""
    basis = highs.getBasis()
    statuses = np.full(form.n + form.m, _BASIC.value)
    statuses[: form.n] = [status.value for status in basis.col_status]
    statuses[form.n + rows] = [status.value for status in basis.row_status]
    basic, at_upper = (np.flatnonzero(statuses == s.value).tolist() for s in (_BASIC, _AT_UPPER))
    return Hint([basic], set(at_upper))
