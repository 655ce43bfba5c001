"""Starting and stopping workers: local processes or a Dask cluster."""

import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import accumulate

from ..kernel.errors import CertifierError, InputError
from .stream import Workers, cores

_WORTH_SECONDS = 0.5  # below this, starting processes costs about what it gains


@contextmanager
def local_workers(jobs: int | None, estimates: Iterable[float]) -> Iterator[Workers | None]:
    """`jobs` processes; by default one a core, or none if the estimated work is too small."""
    if jobs is None:
        totals = enumerate(accumulate(estimates))
        jobs = cores() if any(n and total > _WORTH_SECONDS for n, total in totals) else 1
    if jobs == 1:
        yield None
        return
    from .processes import ProcessExecutor

    with ProcessExecutor(jobs) as executor:
        yield Workers(executor, jobs)


@contextmanager
def dask_workers(address: str) -> Iterator[Workers]:
    """The workers of the Dask scheduler at this address."""
    try:
        from distributed import Client, KilledWorker
    except ImportError:
        raise InputError("--scheduler needs Dask: run pip install distributed") from None
    from concurrent.futures import CancelledError

    try:
        client = Client(address, timeout=10, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot reach a Dask scheduler at {address}: {error}") from None
    with client:
        threads = sum(client.nthreads().values())
        if not threads:
            print("certifier: waiting for the cluster to get a worker", file=sys.stderr)
        try:
            yield Workers(client.get_executor(pure=False), max(threads, 1))
        except (KilledWorker, CancelledError) as error:
            raise CertifierError(f"the Dask cluster lost a task: {error!r}") from None
