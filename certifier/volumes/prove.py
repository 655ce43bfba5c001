"""From a request to verified claims."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator

from ..kernel.certificate import QUASI_COPULA, SIGMA, Problem, VolumeCertificate, valid_problem
from ..kernel.errors import InputError, quote
from ..kernel.proof import VolumeProof
from ..ranges import plain_integer
from ..store import certify_volume
from .by_formula import certificate_by_formula

_NO_GLPK = (
    "cvxopt's GLPK is not installed, so the exact simplex starts without a hint; the proofs are"
    ' as good, but at large d the method "formula" is much faster'
)


def _by_lp(problem: Problem) -> VolumeCertificate:
    from .by_lp import certificate_by_lp  # and with it the solvers

    return certificate_by_lp(problem)


METHODS = {"lp": _by_lp, "formula": certificate_by_formula}


def prove_problem(problem: Problem, method: str = "formula") -> VolumeProof:
    """Find a certificate and have the kernel check it. The formulas are the faster method."""
    return certify_volume(find_certificate(problem, method))


def find_certificate(problem: Problem, method: str) -> VolumeCertificate:
    """A certificate that the kernel has not seen yet."""
    if method not in METHODS:
        raise InputError(f"the method must be lp or formula, not {quote(method)}")
    return METHODS[method](problem)


def method_note(method: str) -> str | None:
    """What the user should know about how this method works on this machine."""
    if method != "lp":
        return None
    from ..lp.hints.floats import cvxopt_with_glpk

    return None if cvxopt_with_glpk() else _NO_GLPK


def problem_of(quantity: str, d: int, k: int, family: str = QUASI_COPULA) -> Problem:
    """A valid problem from a user's arguments. The quantity may be in any letter case."""
    name = quantity.upper() if isinstance(quantity, str) else quantity
    return valid_problem(name, plain_integer(d), plain_integer(k), family)


class Request:
    """Every problem for these d and k, by d and then k. Pairs with k > d are left out.

    Without `k` it is every k that the class covers, and without `quantity` both.
    """

    def __init__(
        self,
        d: Iterable[int],
        k: Iterable[int] | None = None,
        quantity: str | None = None,
        family: str = QUASI_COPULA,
    ) -> None:
        first = 1 if family == QUASI_COPULA else 2
        quantities = list(SIGMA) if quantity is None else [quantity]
        self._quantities = [problem_of(q, 2, 2, family).quantity for q in quantities]
        self._family = family
        self._d = sorted({problem_of("MNV", x, 1).d for x in d})
        top = max(self._d, default=0)
        wanted = range(first, top + 1) if k is None else k
        self._k = sorted({problem_of("MNV", top, x, family).k for x in wanted if x <= top})
        if not self._k:
            raise InputError("nothing to do: the request has no pair with k <= d")

    def __iter__(self) -> Iterator[Problem]:
        for d in self._d:
            for k in self._k[: bisect_right(self._k, d)]:
                for quantity in self._quantities:
                    yield Problem(quantity, d, k, self._family)

    def __len__(self) -> int:
        return len(self._quantities) * sum(bisect_right(self._k, d) for d in self._d)
