"""The functions of the public API. docs/python.md describes them."""

import json
import os
import warnings
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor
from fractions import Fraction
from functools import cache
from typing import Any, Literal, SupportsIndex, cast, overload

from .audit.results import AuditReport
from .batch.checking import Checked, check_batch
from .batch.proving import Proved, prove_batch
from .batch.stream import Workers, cores
from .files import AnyPath, read_bytes, write_atomically
from .kernel.certificate import QUASI_COPULA
from .kernel.errors import InputError, quote
from .kernel.parse import MAX_BYTES, decode
from .kernel.proof import BoundProof, LPProof, Proof, RegionProof, VolumeProof, verify
from .lp.clock import Clock
from .lp.model import Model, as_written, model_of, program_of
from .ranges import Integers, integers, is_range, plain_integer
from .store import check_name, find_certificates, verified
from .volumes.prove import Request, method_note, problem_of, prove_problem


def prove(
    quantity: str, d: int, k: int, *, family: str = QUASI_COPULA, method: str = "lp"
) -> VolumeProof:
    """Prove MNV(d,k) or MPV(d,k). `family` is the class of functions.

    >>> prove("MNV", 4, 3)
    <proof of MNV(4,3) = -1/3>
    """
    if is_range(d) or is_range(k):
        raise InputError(
            f"d and k must be integers, not {quote(d)} and {quote(k)}; prove_all takes ranges"
        )
    proof = prove_problem(problem_of(quantity, d, k, family), method)
    if note := method_note(method):
        _warn_once(note)
    return proof


def mnv(d: int, k: int) -> Fraction:
    """The least volume that a k-increasing d-variate quasi-copula gives a box, proved.

    >>> mnv(5, 1)
    Fraction(-32, 13)
    """
    return prove("MNV", d, k).value


def mpv(d: int, k: int) -> Fraction:
    """The greatest volume that a k-increasing d-variate quasi-copula gives a box, proved."""
    return prove("MPV", d, k).value


@overload
def bound(
    target: str | None = None,
    *,
    k: SupportsIndex,
    given: str | Iterable[str] = (),
    time_limit: float | None = None,
) -> BoundProof | RegionProof: ...


@overload
def bound(
    target: str | None = None,
    *,
    k: str | Iterable[SupportsIndex],
    given: str | Iterable[str] = (),
    time_limit: float | None = None,
) -> list[BoundProof | RegionProof]: ...


def bound(
    target: str | None = None,
    *,
    k: Integers,
    given: str | Iterable[str] = (),
    time_limit: float | None = None,
) -> BoundProof | RegionProof | list[BoundProof | RegionProof]:
    """Prove the range of the target over the k-increasing quasi-copulas that meet the conditions.

    Without a target, prove whether any does. The strings are those of `certifier bound`. If they
    hold letters, the answer is a formula. If k is a range, such as "1..3", the result is a list
    with a proof for each k.

    >>> bound("Q(1/4,3/4)", k=2, given=["Q(1/2,1/2) = 2/5"]).lower
    Fraction(3, 20)
    >>> bound("Q(u,u)", k=2).cases[0].lower
    Max(0, 2*u - 1)
    """
    from .asking import Asked

    several = isinstance(given, Iterable) and not isinstance(given, str)
    doubts: list[str] = []
    orders = integers("k", k) if is_range(k) else [plain_integer(k)]
    conditions, clock = given if several else [cast(str, given)], Clock(time_limit)
    asked = Asked(target, conditions, orders, (), doubts.append, clock)
    for doubt in doubts:
        warnings.warn(doubt.removeprefix("warning: "), stacklevel=2)
    proofs = [asked.prove(question, clock) for question in asked.questions]
    return proofs if is_range(k) else proofs[0]


def load(path: AnyPath) -> dict[str, Any]:
    """The JSON document of a certificate file. It is not checked: pass it to `check`."""
    return decode(read_bytes(path, MAX_BYTES))


def check(
    certificate: AnyPath | bytes | dict[str, Any] | Proof,
) -> Proof:
    """Verify a certificate, given as a path, as bytes, as a JSON document or as a proof.

    Raises InvalidCertificateError if it proves nothing, and InputError if it is unreadable.
    """
    if isinstance(certificate, str | os.PathLike):
        return verified(certificate)
    if isinstance(certificate, Proof):
        return verify(certificate.data)
    if isinstance(certificate, bytes):
        return verify(certificate)
    try:
        data = json.dumps(certificate, default=_in_json).encode()
    except (TypeError, ValueError, RecursionError) as error:
        raise InputError(f"not a JSON document: {error}") from None
    return verify(data)


def save(proof: Proof, path: AnyPath) -> None:
    """Write the bytes that the kernel checked, atomically."""
    if not isinstance(proof, Proof):
        raise InputError(f"only a proof can be saved, not {quote(proof)}")
    check_name(path, proof)
    write_atomically(path, proof.data)


def prove_all(
    d: Integers,
    k: Integers | None = None,
    *,
    quantity: str | None = None,
    family: str = QUASI_COPULA,
    method: str = "lp",
    out: AnyPath | None = None,
    resume: bool = False,
    executor: Executor | None = None,
) -> Iterator[Proved]:
    """Prove every pair with k <= d, as `certifier prove` does. The work is done as you iterate."""
    request = _request(d, k, quantity, family)
    return prove_batch(request, method, out, resume, _workers(executor), _warn_once)


def check_all(
    paths: AnyPath | Iterable[AnyPath], *, executor: Executor | None = None
) -> Iterator[Checked]:
    """A verdict for each file, as `certifier check` gives. The work is done as you iterate."""
    return check_batch(find_certificates(_paths(paths, "check")), _workers(executor))


def solve(
    model: Model,
    *,
    time_limit: float | None = None,
    progress: Callable[[str], object] | None = None,
) -> LPProof:
    """Prove a model optimal, infeasible or unbounded. `progress` is called with the stage.

    It warns if the rounding of its numbers, or floats="simple", may have made it infeasible.
    """
    from .lp.rounding import Rounding
    from .lp.solve import is_broken_by_simplifying, solve_program
    from .report.solutions import rounding_note, simplifying_note

    if not isinstance(model, Model):
        raise InputError(f"solve needs a Model, not {quote(model)}; read_model reads a file")
    clock, original = Clock(time_limit, progress), as_written(model)
    roundings: list[Rounding] = []
    proof = solve_program(program_of(model), clock, roundings.append)
    if is_broken_by_simplifying(proof, original, clock):
        warnings.warn(simplifying_note('floats="simple"'), stacklevel=2)
    elif roundings:
        advice = None if original else 'pass floats="simple" to from_arrays or read_model'
        warnings.warn(rounding_note(roundings[0], advice), stacklevel=2)
    return proof


def read_model(path: AnyPath, *, floats: Literal["simple"] | None = None) -> Model:
    """The model in an MPS or CPLEX LP file. What had to be assumed is issued as a warning.

    With `floats="simple"`, a long decimal such as 0.333333333333 is read as 1/3.
    """
    from .lp.formats.read import read_with_original

    notes: list[str] = []
    model = model_of(*read_with_original(path, notes.append, floats))
    for note in notes:
        warnings.warn(note, stacklevel=2)
    return model


def paper_model(quantity: str, d: int, k: int, formulation: str = "symmetric") -> Model:
    """One of the paper's LPs: "general", "symmetric", "reduced" or "dual"."""
    from .volumes.formulations import paper_program

    return model_of(paper_program(problem_of(quantity, d, k), formulation))


def audit_tables(
    paths: AnyPath | Iterable[AnyPath],
    *,
    quantity: str | None = None,
    k: int | None = None,
    table: str | None = None,
    skip: str | Iterable[str] = (),
    rows: str | None = None,
    decimal: str | None = None,
    expect: int | None = None,
    certificates: AnyPath | None = None,
    progress: Callable[[int, int], object] | None = None,
) -> AuditReport:
    """Compare the tables in files, folders and archives with proofs, as `certifier audit` does.

    What cannot be read is a result, and no exception. `progress` gets the entries done, and all.
    """
    from .audit.judging.judge import Judge
    from .audit.options import checked_count, checked_options
    from .audit.pipeline import audit_files

    options = checked_options(quantity, plain_integer(k), rows, table, skip, decimal)
    expect, files = checked_count("expect", plain_integer(expect), 0), _paths(paths, "audit")
    return AuditReport(audit_files(files, options, Judge(certificates), progress), expect)


def audit_formula(
    text: str,
    quantity: str,
    d: Integers,
    k: Integers | None = None,
    *,
    expect: int | None = None,
    certificates: AnyPath | None = None,
    progress: Callable[[int, int], object] | None = None,
) -> AuditReport:
    """Compare a formula in d and k with proofs, as `certifier audit --formula` does.

    >>> audit_formula("-(d-1)^2/(2d-1)", "MNV", "2..5")
    <audit: 3 confirmed, 1 refuted, 0 unreadable>
    """
    from .audit.judging.formula import Conjecture
    from .audit.judging.judge import Judge
    from .audit.options import checked_count
    from .audit.results import Audited
    from .documents import Table

    if not isinstance(text, str) or not isinstance(quantity, str):
        raise InputError("the formula and the quantity must be strings")
    expect = checked_count("expect", plain_integer(expect), 0)
    conjecture, notes = Conjecture(text), []
    if k is None and not conjecture.mentions_k:
        k, notes = 1, ["assumed k = 1, as the formula has no k (--k overrides)"]
    request = _request(d, k, quantity)
    judge, total, verdicts = Judge(certificates), len(request), []
    for problem in request:
        verdicts.append(conjecture.judge(problem, judge))
        if progress:
            progress(len(verdicts), total)
    return AuditReport([Audited(Table([], "formula"), verdicts, notes, [])], expect)


@cache
def _warn_once(note: str) -> None:
    warnings.warn(note, stacklevel=3)


def _paths(paths: AnyPath | Iterable[AnyPath], action: str) -> list[str]:
    named = list(paths) if isinstance(paths, Iterable) and not isinstance(paths, str) else [paths]
    if not named:
        raise InputError(f"nothing to {action}: no path was given")
    for path in named:
        if not isinstance(path, str | os.PathLike):
            raise InputError(f"{quote(path)} is not a path")
    return [os.fspath(path) for path in named]


def _request(
    d: Integers, k: Integers | None, quantity: str | None, family: str = QUASI_COPULA
) -> Request:
    return Request(integers("d", d), None if k is None else integers("k", k), quantity, family)


def _in_json(value: object) -> int:
    """An integer of another library may stand in a document. Nothing else that JSON lacks may."""
    number = plain_integer(value)
    if not isinstance(number, int):
        raise TypeError(f"Object of type {type(value).__name__} is not JSON serializable")
    return number


def _workers(executor: Executor | None) -> Workers | None:
    return None if executor is None else Workers(executor, 4 * cores())
