"""A guess at an optimal basis from HiGHS, and the way to run HiGHS under a clock."""

import threading
from typing import Any

import highspy
import numpy as np

from ...kernel.errors import CertifierError
from ..clock import Clock
from ..form import Hint
from .scaling import Array, Arrays

_STATUS = highspy.HighsModelStatus
_BASIC, _AT_UPPER = highspy.HighsBasisStatus.kBasic, highspy.HighsBasisStatus.kUpper
_PRIMAL = highspy.simplex_constants.SimplexStrategy.kSimplexStrategyPrimal.value
_TIGHT = 1e-10  # the least tolerance that HiGHS accepts
_WIDE = 20  # columns for each row, beyond which presolve costs more than the whole solve
_IPX_HAS_ITS_NAME = (1, 12)  # in earlier versions it is the only such method, and is called "ipm"
# HiGHS can stall, and the exact simplex can start from any basis, so its iterations are limited.
_LEAST_ITERATIONS = 1000
_ITERATIONS_PER_VARIABLE = 50  # far more than a solve needs that makes progress
_MOST_ITERATIONS = 2**30  # the option has 32 bits
_POLL = 0.05  # seconds between looks at the clock


def highs_hint(lp: Arrays, clock: Clock) -> Hint:
    """A basis that is optimal, or shows the LP infeasible or unbounded, as far as floats tell."""
    clock.stage = "float solve"
    highs, n = loaded(lp), len(lp.cost)
    if n > _WIDE * (len(lp.lower) - n):
        set_options(highs, presolve="off")
    if run(highs, clock) != _STATUS.kOptimal and not _suspects(highs, lp):
        highs = _without_presolve(lp, clock)
    hint = _hint(highs, lp)
    if highs.getModelStatus() == _STATUS.kOptimal:  # a second, warm run saves exact pivots
        set_options(
            highs,
            primal_feasibility_tolerance=_TIGHT,
            dual_feasibility_tolerance=_TIGHT,
            simplex_iteration_limit=_LEAST_ITERATIONS + len(lp.lower),
        )
        if run(highs, clock) == _STATUS.kOptimal or _suspects(highs, lp):
            hint = _hint(highs, lp)
    return hint


def _without_presolve(lp: Arrays, clock: Clock) -> Any:
    """HiGHS after another attempt, since presolve leaves no basis where it finds no optimum.

    It first asks for any feasible point. From one, the primal simplex looks for a ray. If there is
    no point and no ray of the dual, the basis that violates the rows least has to do.
    """
    n = len(lp.cost)
    highs = loaded(lp._replace(cost=np.zeros(n)))
    set_options(highs, presolve="off")
    if run(highs, clock) == _STATUS.kOptimal:
        highs.changeColsCost(n, np.arange(n, dtype=np.int32), lp.cost)
        set_options(highs, simplex_strategy=_PRIMAL)
        run(highs, clock)
    elif not _suspects(highs, lp):
        highs = loaded(_least_violation(lp))
        run(highs, clock)
    return highs


def _least_violation(lp: Arrays) -> Arrays:
    """The LP with two more columns for each row, which move it up and down at the price 1."""
    n, m = len(lp.cost), len(lp.lower) - len(lp.cost)
    return Arrays(
        np.repeat([0.0, 1.0], [n, 2 * m]),
        np.insert(lp.lower, n, np.zeros(2 * m)),
        np.insert(lp.upper, n, np.full(2 * m, np.inf)),
        np.append(lp.starts, lp.starts[-1] + 1 + np.arange(2 * m)),
        np.append(lp.rows, np.tile(np.arange(m), 2)),
        np.append(lp.entries, np.repeat([1.0, -1.0], m)),
    )


def _hint(highs: Any, lp: Arrays) -> Hint:
    if not highs.getBasis().valid:
        return Hint()
    statuses = _statuses(highs, lp)
    basic, at_upper = (np.flatnonzero(statuses == s.value).tolist() for s in (_BASIC, _AT_UPPER))
    return Hint([basic], at_upper, _moved(highs, lp) or _suspects(highs, lp))


def _statuses(highs: Any, lp: Arrays) -> Array:
    """By variable and then by row. A row that was moved counts as basic."""
    basis = highs.getBasis()
    statuses = np.array([s.value for s in basis.col_status[: len(lp.cost)] + basis.row_status])
    statuses[_moved(highs, lp)] = _BASIC.value
    return statuses


def _moved(highs: Any, lp: Arrays) -> list[int]:
    """The rows that the least-violation LP moves, if that is what HiGHS holds."""
    n, m = len(lp.cost), len(lp.lower) - len(lp.cost)
    extra = highs.getBasis().col_status[n:] if highs.getNumCol() > n else []
    return [n + i % m for i, status in enumerate(extra) if status == _BASIC]


def _suspects(highs: Any, lp: Arrays) -> list[int]:
    """The variable at which HiGHS has found a ray, if it has."""
    status, n = highs.getModelStatus(), len(lp.cost)
    if not highs.getBasis().valid or highs.getNumCol() != n:
        return []
    owners = np.repeat(np.arange(n), np.diff(lp.starts))
    if status == _STATUS.kInfeasible and highs.getDualRayExist()[1]:
        ray = highs.getDualRay()[2]  # a row of the inverse basis: it weighs one basic variable
        weights = np.append(np.bincount(owners, lp.entries * ray[lp.rows], n), ray)
        candidates = _statuses(highs, lp) == _BASIC.value
    elif status == _STATUS.kUnbounded and highs.getPrimalRayExist()[1]:
        ray = highs.getPrimalRay()[2]  # an edge: it moves one variable outside the basis
        weights = np.append(ray, np.bincount(lp.rows, lp.entries * ray[owners], len(lp.lower) - n))
        candidates = _statuses(highs, lp) != _BASIC.value
    else:
        return []
    return [int(abs(weights * candidates).argmax())]


def loaded(lp: Arrays) -> Any:
    """A quiet HiGHS that holds this LP."""
    highs: Any = highspy.Highs()  # type: ignore[no-untyped-call]
    set_options(highs, output_flag=False, threads=1)
    iterations = _LEAST_ITERATIONS + _ITERATIONS_PER_VARIABLE * len(lp.lower)
    set_options(highs, simplex_iteration_limit=min(iterations, _MOST_ITERATIONS))
    model, n = highspy.HighsLp(), len(lp.cost)
    model.num_col_, model.num_row_, model.col_cost_ = n, len(lp.lower) - n, lp.cost
    model.col_lower_, model.row_lower_ = lp.lower[:n], lp.lower[n:]
    model.col_upper_, model.row_upper_ = lp.upper[:n], lp.upper[n:]
    matrix = model.a_matrix_
    matrix.start_, matrix.index_ = lp.starts.tolist(), lp.rows.tolist()
    matrix.value_ = lp.entries.tolist()
    highs.passModel(model)
    return highs


def set_options(highs: Any, **options: bool | int | float | str) -> None:
    """Set options of HiGHS, and raise if it refuses one. HiGHS itself only returns a status."""
    for name, value in options.items():
        if highs.setOptionValue(name, value) != highspy.HighsStatus.kOk:
            raise CertifierError(f"HiGHS {highs.version()} refuses the option {name} = {value!r}")


def use_interior_point(highs: Any) -> None:
    """Have HiGHS solve with IPX, its interior-point method that ends with a basis."""
    has_several = (highs.versionMajor(), highs.versionMinor()) >= _IPX_HAS_ITS_NAME
    set_options(highs, solver="ipx" if has_several else "ipm")


def run(highs: Any, clock: Clock) -> Any:
    """The status. HiGHS runs in a thread, so that this one can watch the clock and take Ctrl-C."""
    stop, done = threading.Event(), threading.Event()

    def interrupt(_kind: int, _text: str, _progress: Any, answer: Any, _data: Any) -> None:
        if stop.is_set():
            answer.user_interrupt = True

    def work() -> None:
        try:
            highs.run()
        finally:
            done.set()

    set_options(highs, time_limit=highs.getRunTime() + clock.remaining())  # for presolve
    highs.setCallback(interrupt, None)
    highs.startCallback(highspy.cb.HighsCallbackType.kCallbackSimplexInterrupt)
    highs.startCallback(highspy.cb.HighsCallbackType.kCallbackIpmInterrupt)
    thread = threading.Thread(target=work)
    try:
        thread.start()
        while not done.wait(_POLL):
            clock.tick()
    finally:
        stop.set()
        if thread.is_alive():
            thread.join()
    clock.tick()
    return highs.getModelStatus()
