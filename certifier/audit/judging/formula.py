"""Testing a conjectured formula, such as -(d-1)^2/(2d-1), against proofs."""

from flint import fmpq

from ...documents import Cell
from ...formulas.arithmetic import UndefinedError
from ...formulas.evaluate import evaluate
from ...formulas.expression import parse_formula
from ...kernel.certificate import Problem
from .judge import Judge
from .verdicts import Verdict

_PLACE = Cell("", "formula")  # A verdict needs a cell, for its location.


class Conjecture:
    """A formula in d and k, which is claimed to give MNV or MPV."""

    def __init__(self, text: str) -> None:
        self._tree = parse_formula(text)
        self.mentions_k = self._tree.mentions("k")

    def judge(self, problem: Problem, judge: Judge) -> Verdict:
        """The verdict for one d and k. It is confirmed only if the formula is exactly right."""
        verdict = Verdict("unreadable", _PLACE, problem.quantity, problem.d, problem.k)
        try:
            value = evaluate(self._tree, problem.d, problem.k)
        except UndefinedError as error:
            return verdict._replace(reason=f"the formula has no value here: {error}")
        certified = judge.proof(problem).certificate.value
        if value.is_Rational:
            exact = fmpq(int(value.p), int(value.q))
            verdict = verdict._replace(printed=str(exact), certified=certified)
            if exact == certified:
                return verdict._replace(verdict="confirmed")
        else:
            verdict = verdict._replace(printed=f"about {value.evalf()}", certified=certified)
            if value.is_irrational is not True:  # SymPy answers None if it cannot tell.
                return verdict._replace(reason="its square roots do not simplify to a rational")
        return verdict._replace(verdict="refuted", reason="the formula gives another value")
