"""Mapping a function over a stream of tasks, in order and in bounded memory."""

import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future
from typing import NamedTuple, TypeVar

from ..kernel.errors import CertifierError

Task = TypeVar("Task")
Result = TypeVar("Result")

_CHUNK_SECONDS = 0.05  # enough work to hide the cost of sending it


class Workers(NamedTuple):
    """An executor, and how many tasks it can run at once."""

    executor: Executor
    size: int


def cores() -> int:
    """The number of cores that this process may use."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def stream(
    function: Callable[[Task], Result],
    tasks: Iterable[Task],
    seconds: Callable[[Task], float],
    workers: Workers | None,
) -> Iterator[Result]:
    """The results in the order of the tasks. `seconds` is a rough estimate of a task's cost."""
    if workers is None:
        yield from map(function, tasks)
        return
    pending: deque[Future[list[Result]]] = deque()
    try:
        for chunk in _chunks(tasks, seconds):
            pending.append(workers.executor.submit(_run, function, chunk))
            if len(pending) > 2 * workers.size:
                yield from pending.popleft().result()
        while pending:
            yield from pending.popleft().result()
    except BrokenExecutor:
        raise CertifierError("a worker was killed, perhaps for lack of memory") from None
    finally:
        for future in pending:
            future.cancel()


def _chunks(tasks: Iterable[Task], seconds: Callable[[Task], float]) -> Iterator[list[Task]]:
    chunk, total = [], 0.0
    for task in tasks:
        chunk.append(task)
        total += seconds(task)
        if total >= _CHUNK_SECONDS:
            yield chunk
            chunk, total = [], 0.0
    if chunk:
        yield chunk


def _run(function: Callable[[Task], Result], chunk: list[Task]) -> list[Result]:
    return [function(task) for task in chunk]
