"""Judging claims against certificates that the kernel has just accepted."""

import os
from functools import lru_cache

from flint import fmpq

from ...documents import shown
from ...files import AnyPath, write_atomically
from ...kernel.certificate import Problem
from ...kernel.errors import InputError
from ...kernel.proof import VolumeProof
from ...store import file_name
from ...volumes.prove import problem_of, prove_problem
from ..reading.claims import Claim
from ..words.numbers import read_numbers
from ..words.printed import PrintedNumber
from .hints import likely_cause
from .verdicts import Verdict
from .witness import WitnessCells, cells_to_blame, why_witness_is_wrong

# Up to this d a proof is kept for the next table with the same entry. Proofs grow as d², so to keep
# larger ones could fill the memory.
_LARGEST_D_KEPT = 30


class Judge:
    """Proves what it is asked about, and saves those proofs if it is given a folder."""

    def __init__(self, folder: AnyPath | None = None) -> None:
        self._folder = folder
        self._saved: set[Problem] = set()
        self._kept_proof = lru_cache(maxsize=1024)(prove_problem)
        self._value_for_hint = lru_cache(maxsize=4096)(_proved_value)

    def proof(self, problem: Problem) -> VolumeProof:
        """The proof on which a verdict about this problem rests."""
        prove = self._kept_proof if problem.d <= _LARGEST_D_KEPT else prove_problem
        proof = prove(problem)
        if self._folder is not None and problem not in self._saved:
            write_atomically(os.path.join(self._folder, file_name(problem)), proof.data)
            self._saved.add(problem)
        return proof

    def judge(self, claim: Claim, separator: str | None) -> Verdict:
        """The verdict on a claim. `separator` is its table's decimal separator, if that is known.

        The verdict starts as unreadable. It is confirmed only once every check has passed.
        """
        quantity, d, k = claim.quantity, claim.d, claim.k
        verdict = Verdict("unreadable", claim.cell, quantity, d, k, printed=shown(claim.text))
        if claim.fault or quantity is None or d is None or k is None:
            return verdict._replace(reason=claim.fault, advice=claim.advice)
        try:
            spellings = read_numbers(claim.text, separator)
            if k > d:
                return _refuted(verdict, "k > d, so there is no such value")
            problem = problem_of(quantity, d, k)
        except InputError as error:
            return verdict._replace(reason=str(error))

        proof = self.proof(problem)
        verdict = verdict._replace(certified=proof.certificate.value)
        expected = claim.sign * proof.certificate.value
        remarks = ["it is printed as -MNV"] if claim.sign < 0 else []
        for number in spellings:  # In "-9/7 ≈ -1.286", both must be right.
            if not number.matches(expected):
                hints = self._hints(number._replace(value=claim.sign * number.value), proof)
                return _refuted(verdict, "; ".join(["the value is wrong", *remarks, *hints]))

        verdict = verdict._replace(value_is_right=True)
        if claim.witness and (failed := _witness_failure(verdict, claim.witness, proof, separator)):
            return failed
        is_rounded = spellings[0].value != expected
        if is_rounded:
            remarks.append("rounded to the digits shown")
        reason = "; ".join(remarks) or None
        return verdict._replace(verdict="confirmed", reason=reason, rounded=is_rounded)

    def _hints(self, wrong: PrintedNumber, proof: VolumeProof) -> list[str]:
        certificate = proof.certificate
        cause = likely_cause(wrong, certificate.problem, certificate.value, self._value_for_hint)
        return [cause] if cause else []


def _proved_value(problem: Problem) -> fmpq:
    return prove_problem(problem).certificate.value


def _refuted(verdict: Verdict, reason: str) -> Verdict:
    return verdict._replace(verdict="refuted", reason=reason)


def _witness_failure(
    verdict: Verdict, cells: WitnessCells, proof: VolumeProof, separator: str | None
) -> Verdict | None:
    """The verdict on a right value if its witness is unreadable or wrong, and otherwise None."""
    try:
        why = why_witness_is_wrong(cells, proof, separator)
    except InputError as error:
        reason = f"the value itself is right, but {error}"
        return verdict._replace(reason=reason, failed_witness=cells)
    if why is None:
        return None
    verdict = verdict._replace(failed_witness=cells_to_blame(cells, proof, separator))
    return _refuted(verdict, f"the value itself is right, but its witness is wrong: {why}")
