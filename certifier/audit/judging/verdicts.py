"""Judging claims against certificates that the kernel has just accepted."""

import os
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

from flint import fmpq

from ...documents import Cell, shown
from ...files import AnyPath, write_atomically
from ...kernel.certificate import Problem
from ...kernel.errors import InputError
from ...kernel.proof import VolumeProof
from ...store import file_name
from ...volumes.prove import problem_of, prove_problem
from ..layout.claims import Claim
from ..words.numbers import Printed, read_numbers
from .witness import witness_fault, wrong_parts

_KEPT_D = 30  # up to here, a proof is kept for the next table that has the same entry


class Verdict(NamedTuple):
    """Whether one printed (quantity, d, k) is confirmed, refuted or unreadable."""

    verdict: str
    quantity: str | None
    d: int | None
    k: int | None
    printed: str
    certified: fmpq | None
    reason: str | None
    cell: Cell
    rounded: bool = False
    value_is_right: bool = False  # its witness may still be wrong
    advice: tuple[str, ...] = ()  # sentences that follow the reason
    remedy: tuple[str, ...] = ()  # the words that settle it on the command line
    failed_witness: tuple[tuple[str, Cell], ...] = ()  # (role, cell) for the parts at fault

    @property
    def witness_failed(self) -> bool:
        return self.value_is_right and self.verdict != "confirmed"

    @property
    def explanation(self) -> str | None:
        """The reason with the advice."""
        return self.reason and ". ".join([self.reason, *self.advice])

    @property
    def subject(self) -> str:
        """Such as MNV(4,3), as far as it is known."""
        if self.d is None and self.k is None:
            return self.quantity or ""
        d, k = ("?" if x is None else x for x in (self.d, self.k))
        return f"{self.quantity or ''}({d},{k})"


class Judge:
    """Proves what it is asked about, and saves those proofs if it has a folder."""

    def __init__(self, folder: AnyPath | None = None) -> None:
        self._folder = folder
        self._saved: set[Problem] = set()
        self._small = lru_cache(maxsize=1024)(prove_problem)
        self._value = lru_cache(maxsize=4096)(lambda p: prove_problem(p).certificate.value)

    def proof(self, problem: Problem) -> VolumeProof:
        """The proof behind a verdict."""
        proof = (self._small if problem.d <= _KEPT_D else prove_problem)(problem)
        if self._folder is not None and problem not in self._saved:
            write_atomically(os.path.join(self._folder, file_name(problem)), proof.data)
            self._saved.add(problem)
        return proof

    def judge(self, claim: Claim, mark: str | None) -> Verdict:
        """`mark` is the table's decimal mark, if that is known."""
        text, quantity, d, k, sign = claim.text, claim.quantity, claim.d, claim.k, claim.sign
        witness, fault = claim.witness, claim.fault
        result = Verdict("unreadable", quantity, d, k, shown(text), None, fault, claim.cell)
        if fault or quantity is None or d is None or k is None:
            return result._replace(advice=claim.advice)
        try:
            numbers = read_numbers(text, mark)
            if k > d:
                return result._replace(verdict="refuted", reason="k > d, so there is no such value")
            problem = problem_of(quantity, d, k)
        except InputError as error:
            return result._replace(reason=str(error))
        proof = self.proof(problem)
        value = proof.certificate.value
        result = result._replace(certified=value)
        negated = ["it is printed as -MNV"] if sign < 0 else []
        printed = next((x for x in numbers if not x.matches(sign * value)), numbers[0])
        if not printed.matches(sign * value):
            hints = negated + self._hints(
                problem, printed._replace(value=sign * printed.value), value
            )
            return result._replace(
                verdict="refuted", reason="; ".join(["the value is wrong", *hints])
            )
        result = result._replace(value_is_right=True)
        try:
            wrong = witness_fault(witness, proof, mark) if witness else None
        except InputError as error:
            reason = f"the value itself is right, but {error}"
            return result._replace(reason=reason, failed_witness=witness)
        if wrong:
            reason = f"the value itself is right, but its witness is wrong: {wrong}"
            failed = wrong_parts(witness, proof, mark)
            return result._replace(verdict="refuted", reason=reason, failed_witness=failed)
        rounded = printed.value != sign * value
        remarks = "; ".join(negated + (["rounded to the digits shown"] if rounded else []))
        return result._replace(verdict="confirmed", reason=remarks or None, rounded=rounded)

    def _hints(self, problem: Problem, printed: Printed, value: fmpq) -> list[str]:
        if printed.matches(-value):
            return ["only its sign differs"]
        if printed.unit and abs(printed.value - value) * 10**15 < abs(value):
            return ["it is right to 15 digits, and its last ones may come from a float"]
        if printed.truncates(value):
            return ["it is truncated, not rounded"]
        if not printed.unit and printed.value.q == 1 and 2 * abs(value - printed.value) <= 1:
            return ["an integer must be exact"]
        quantity, d, k, _ = problem
        other = "MPV" if quantity == "MNV" else "MNV"
        nearby = [(quantity, d + i, k + j) for i, j in ((-1, 0), (1, 0), (0, -1), (0, 1))]
        for candidate in [*nearby, (other, d, k)]:
            with suppress(InputError):
                neighbour = problem_of(*candidate)
                if printed.matches(self._value(neighbour)):
                    return [f"it is the value of {neighbour}"]
        return []
