"""Testing a conjectured formula against proofs."""

from flint import fmpq

from ...documents import Cell
from ...formulas.arithmetic import UndefinedError
from ...formulas.evaluate import evaluate
from ...formulas.expression import parse_formula
from ...kernel.certificate import Problem
from .verdicts import Judge, Verdict

_PLACE = Cell("", "formula")


class Conjecture:
    """A formula in d and k."""

    def __init__(self, text: str) -> None:
        self._tree = parse_formula(text)
        self.mentions_k = self._tree.mentions("k")

    def judge(self, problem: Problem, judge: Judge) -> Verdict:
        """Confirmed only if the formula has exactly the proved value."""
        result = Verdict("unreadable", *problem[:3], "", None, None, _PLACE)
        try:
            value = evaluate(self._tree, problem.d, problem.k)
        except UndefinedError as error:
            return result._replace(reason=f"the formula has no value here: {error}")
        certified = judge.proof(problem).certificate.value
        if value.is_Rational:
            exact = fmpq(int(value.p), int(value.q))
            result = result._replace(printed=str(exact), certified=certified)
            if exact == certified:
                return result._replace(verdict="confirmed")
        else:
            result = result._replace(printed=f"about {value.evalf(15)}", certified=certified)
            if value.is_irrational is not True:
                return result._replace(reason="its square roots do not simplify to a rational")
        return result._replace(verdict="refuted", reason="the formula gives another value")
