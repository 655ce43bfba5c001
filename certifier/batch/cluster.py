"""The workers of a Dask cluster, which are checked first and watched during the run."""

import logging
import pkgutil
import sys
import time
import warnings
from collections.abc import Awaitable, Callable, Iterator
from concurrent.futures import CancelledError, Executor, Future
from contextlib import contextmanager
from typing import Any

from ..kernel.errors import CertifierError, InputError
from .stream import Workers

PATIENCE = 20  # seconds for which a run waits, after it has lost its last worker
# What must be the same everywhere. The standard library looks it up, so asking needs no certifier.
_SHARED = {
    "Python": "sys:implementation.cache_tag",
    "Dask": "distributed:__version__",
    "certifier": "certifier:__version__",
}


@contextmanager
def dask_workers(address: str) -> Iterator[Workers]:
    """The workers of the Dask scheduler at this address."""
    try:
        from distributed import Client, KilledWorker
    except ImportError:
        raise InputError("--scheduler needs Dask: run pip install distributed") from None

    with _quiet():
        try:
            client = Client(address, timeout=10, set_as_default=False)
        except (OSError, ValueError) as error:
            raise InputError(f"cannot reach a Dask scheduler at {address}: {error}") from None
        with client:
            cluster = _Cluster(client)
            try:
                yield Workers(_DaskExecutor(client), cluster.threads(), cluster.watch)
            except (KilledWorker, CancelledError, ImportError) as error:
                cluster.watch()  # it may know the cause
                raise CertifierError(f"the Dask cluster lost a task: {error!r}") from None


@contextmanager
def _quiet() -> Iterator[None]:
    """Dask logs tracebacks for what we report in one line."""
    before = logging.root.manager.disable
    logging.disable(logging.CRITICAL)
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    finally:
        logging.disable(before)


class _DaskExecutor(Executor):
    """Dask's own executor fails on a result whose worker leaves just after handing it over."""

    def __init__(self, client: Any) -> None:
        self._client = client

    def submit(self, function: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Future[Any]:
        task = self._client.submit(function, *args, pure=False, **kwargs)
        outcome: Future[Any] = Future()
        self._client.loop.add_callback(_deliver, task, outcome)
        return outcome


async def _deliver(task: Awaitable[Any], outcome: Future[Any]) -> None:
    """Pass on the result or the error. This runs in the client's own thread."""
    if outcome.set_running_or_notify_cancel():
        try:
            outcome.set_result(await task)
        except BaseException as error:  # whatever the task raised, or its cancellation
            outcome.set_exception(error)


class _Cluster:
    def __init__(self, client: Any) -> None:
        self._client = client
        self._checked: set[str] = set()
        self._empty_since: float | None = None
        for name, lookup in _SHARED.items():
            try:
                found = client.run_on_scheduler(pkgutil.resolve_name, lookup)
            except Exception as error:  # whatever its import raised
                found = error
            _compare("the Dask scheduler", name, found)

    def threads(self) -> int:
        """How many tasks it can run at once. A cluster may start without workers."""
        while not (threads := self.watch()):
            time.sleep(0.5)
        return threads

    def watch(self) -> int:
        """Check the workers that are new, and count all threads. Raises if the run cannot go on."""
        try:
            threads: dict[str, int] = self._client.nthreads()
            if new := sorted(threads.keys() - self._checked):
                self._check(new)
        except CertifierError:
            raise
        except Exception as error:  # Dask has no one class for a closed connection
            raise CertifierError(f"lost the Dask scheduler: {error}") from None
        if threads:
            self._empty_since = None
        elif self._empty_since is None:
            self._empty_since = time.monotonic()
            lost = f"the Dask cluster lost its last worker; waiting {PATIENCE} s for another"
            said = lost if self._checked else "waiting for the cluster to get a worker"
            print(f"certifier: {said}", file=sys.stderr, flush=True)
        elif self._checked and time.monotonic() - self._empty_since > PATIENCE:
            raise CertifierError("the Dask cluster has no worker left; continue with --resume")
        return sum(threads.values())

    def _check(self, workers: list[str]) -> None:
        for name, lookup in _SHARED.items():
            found = self._client.run(
                pkgutil.resolve_name, lookup, workers=workers, on_error="return"
            )
            for address, answer in found.items():
                if not isinstance(answer, OSError):  # else it has left since
                    _compare(f"the Dask worker {address}", name, answer)
        self._checked.update(workers)


def _compare(who: str, name: str, found: object) -> None:
    ours = pkgutil.resolve_name(_SHARED[name])
    if isinstance(found, Exception):
        raise CertifierError(f"{who} cannot import {name} ({found}); install {name} {ours} there")
    if found != ours:
        raise CertifierError(f"{who} has {name} {found}, but this machine has {ours}")
