"""The time limit and the progress of one solve."""

import copy
import math
import time
from collections.abc import Callable

from ..kernel.errors import CertifierError, InputError, quote


class TimeLimitError(CertifierError):
    """The time ran out before a certificate was found. Nothing was decided."""


class Clock:
    """Solvers call `tick` often. It reports the stage, and raises when the time is up."""

    def __init__(
        self, limit: float | None = None, progress: Callable[[str], object] | None = None
    ) -> None:
        if limit is not None and not hasattr(limit, "__float__"):
            raise InputError(f"time_limit must be a number of seconds, not {quote(limit)}")
        if progress and not callable(progress):
            raise InputError(f"progress must be a function, such as print, not {quote(progress)}")
        self._limit = math.inf if limit is None else float(limit)
        self._start = time.monotonic()
        self._progress = progress
        self.stage = "reading the model"

    def remaining(self) -> float:
        """Seconds left."""
        return max(self._limit - (time.monotonic() - self._start), 0)

    def with_own_stage(self) -> "Clock":
        """A clock with the same limit, for an inner solver whose stages are not worth showing."""
        inner = copy.copy(self)
        inner._progress = None
        return inner

    def tick(self) -> None:
        if self.remaining() == 0:
            raise TimeLimitError(
                f"no certificate within the time limit of {self._limit:g} s ({self.stage})"
            )
        if self._progress:
            self._progress(self.stage)
