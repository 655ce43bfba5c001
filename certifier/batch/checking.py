"""Checking many files. One file's failure is its verdict, and does not stop the others."""

import os
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import NamedTuple

from ..kernel.certificate import Problem
from ..kernel.errors import InputError, InvalidCertificateError
from ..kernel.proof import Proof, VolumeProof
from ..store import check_file
from .stream import Workers, stream

Found = tuple[str, str | None]  # a path, and why it is unreadable if that is known already
Condition = Callable[[Proof], None]


class Checked(NamedTuple):
    """A file's verdict: "valid" with its claim, or "invalid" or "unreadable" with a reason."""

    file: str
    verdict: str
    reason: str | None = None
    claim: str | None = None
    problem: Problem | None = None

    def _repr_html_(self) -> str:
        from ..report.views import record_html

        return record_html(self._asdict() | {"problem": None})  # the claim names it


def checking_seconds(found: Found) -> float:
    """A rough estimate of the work."""
    try:
        return 2e-4 + 2e-8 * os.path.getsize(found[0])
    except (OSError, ValueError):
        return 0


def check_batch(
    files: Iterable[Found], workers: Workers | None, condition: Condition | None = None
) -> Iterator[Checked]:
    """A verdict for each file. `condition` may reject a proof that the kernel accepted."""
    return stream(partial(_check, condition=condition), files, checking_seconds, workers)


def _check(found: Found, condition: Condition | None) -> Checked:
    path, reason = found
    if reason is not None:
        return Checked(path, "unreadable", reason)
    try:
        proof = check_file(path)
        if condition:
            condition(proof)
    except InvalidCertificateError as error:
        return Checked(path, "invalid", str(error))
    except InputError as error:
        return Checked(path, "unreadable", str(error))
    problem = proof.certificate.problem if isinstance(proof, VolumeProof) else None
    return Checked(path, "valid", None, str(proof), problem)
