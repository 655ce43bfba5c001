"""Proving many claims. Workers prove and check; only the caller touches files."""

import contextlib
import os
from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from ..files import AnyPath, read_bytes, write_atomically
from ..kernel.certificate import Problem
from ..kernel.errors import CertifierError, InputError
from ..kernel.parse import MAX_BYTES
from ..kernel.proof import VolumeProof, verify
from ..store import certify_volume, file_name, volume_proof
from ..volumes.prove import find_certificate, method_note
from .stream import Workers, chunks, stream

Task = tuple[Problem, bytes | None]  # with the content of its file, if that may be kept


class Proved(NamedTuple):
    """A report that the kernel accepted a claim. `kept` says that its file was already there."""

    quantity: str
    d: int
    k: int
    family: str
    value: Fraction
    kept: bool

    def _repr_latex_(self) -> str:
        from ..report.views import claim_latex

        return claim_latex(Problem(self.quantity, self.d, self.k, self.family), self.value)


def proving_seconds(problem: Problem) -> float:
    """A rough estimate of the work."""
    return 3e-4 + 1e-5 * problem.d + 1e-8 * problem.d**2


def prove_batch(
    problems: Iterable[Problem],
    method: str,
    out: AnyPath | None,
    resume: bool,
    workers: Workers | None,
    warn: Callable[[str], object],
) -> Iterator[Proved]:
    """Prove each problem, and yield it once its file, if any, is in place.

    `warn` gets each note once, however many workers give it.
    """
    if resume and out is None:
        raise InputError("there is nothing to resume without an output folder (--out)")
    tasks = ((p, _existing(out, p) if resume and out is not None else None) for p in problems)
    work = partial(_prove, method=method, send=out is not None)
    runs = chunks(tasks, lambda task: proving_seconds(task[0]))
    noted = set()
    for results, note in stream(work, runs, _run_seconds, workers):
        if note and note not in noted:
            noted.add(note)
            warn(note)
        for proved, data in results:
            if out is not None and not proved.kept:
                write_atomically(os.path.join(out, file_name(Problem(*proved[:4]))), data)
            yield proved


def _existing(out: AnyPath, problem: Problem) -> bytes | None:
    try:
        return read_bytes(os.path.join(out, file_name(problem)), MAX_BYTES)
    except InputError:
        return None


def _run_seconds(run: list[Task]) -> float:
    return sum(proving_seconds(problem) for problem, _ in run)


def _prove(
    run: list[Task], method: str, send: bool
) -> tuple[list[tuple[Proved, bytes]], str | None]:
    """Each report with its certificate, if that is to be sent, and a note for the user.

    All are solved before any is checked, which keeps each stage in the processor's caches.
    """
    found = [_kept(problem, data) or find_certificate(problem, method) for problem, data in run]
    results = []
    for item in found:
        kept = isinstance(item, VolumeProof)
        proof = item if isinstance(item, VolumeProof) else certify_volume(item)
        proved = Proved(*proof.certificate.problem, proof.value, kept)
        results.append((proved, proof.data if send and not kept else b""))
    return results, None if all(proved.kept for proved, _ in results) else method_note(method)


def _kept(problem: Problem, existing: bytes | None) -> VolumeProof | None:
    if existing is not None:
        with contextlib.suppress(CertifierError):
            proof = volume_proof(verify(existing))
            if proof.certificate.problem == problem:
                return proof
    return None
