"""What a certificate says, before anyone has checked it. See docs/format.md."""

from collections.abc import Mapping
from typing import NamedTuple

from flint import fmpq

from .errors import InputError, quote

VOLUME_FORMAT = "certifier/volume"
LP_FORMAT = "certifier/lp"
BOUND_FORMAT = "certifier/bound"
REGION_FORMAT = "certifier/region"
VERSIONS = {VOLUME_FORMAT: (1,), LP_FORMAT: (1,), BOUND_FORMAT: (1, 2), REGION_FORMAT: (1,)}
FORMATS = tuple(VERSIONS)
MAX_D = 20_000
QUASI_COPULA = "quasi-copula"
FAMILIES = (QUASI_COPULA, "ultramodular", "aggregation")
SIGMA = {"MNV": -1, "MPV": 1}

Vector = Mapping[str, fmpq]  # by the name of a row or variable; a name left out means 0


class Problem(NamedTuple):
    """MNV(d,k) or MPV(d,k) over a class of functions, here called its family."""

    quantity: str
    d: int
    k: int
    family: str = QUASI_COPULA

    def __str__(self) -> str:
        suffix = "" if self.family == QUASI_COPULA else f" [{self.family}]"
        return f"{self.quantity}({self.d},{self.k}){suffix}"


def valid_problem(quantity: object, d: object, k: object, family: object) -> Problem:
    """The problem with these parts, if it is one that a certificate can be about."""
    if not isinstance(quantity, str) or quantity not in SIGMA:
        raise InputError(f"the quantity must be MNV or MPV, not {quote(quantity)}")
    if type(d) is not int or type(k) is not int:  # isinstance would let booleans in
        raise InputError(f"d and k must be integers, not {quote(d)} and {quote(k)}")
    if not 2 <= d <= MAX_D:
        raise InputError(f"d must be at least 2 and at most {MAX_D:,}, not {d}")
    if not 1 <= k <= d:
        raise InputError(f"k must be at least 1 and at most d = {d}, not {k}")
    if not isinstance(family, str) or family not in FAMILIES:
        raise InputError(f"the class must be one of {', '.join(FAMILIES)}, not {quote(family)}")
    if family != QUASI_COPULA and k == 1:
        raise InputError(f"the class {family} needs k >= 2; k = 1 is not covered")
    return Problem(quantity, d, k, family)


class VolumeCertificate(NamedTuple):
    """A claimed optimum of the symmetric LP, a point and multipliers."""

    problem: Problem
    value: fmpq
    a: fmpq
    b: fmpq
    q: tuple[fmpq, ...]
    dual: Vector


class Bounds(NamedTuple):
    """lower <= . <= upper, where None is no bound."""

    lower: fmpq | None
    upper: fmpq | None


class Row(NamedTuple):
    """Bounds on a linear form."""

    terms: Vector
    bounds: Bounds


class LinearProgram(NamedTuple):
    """Take the `sense` ("min" or "max") of constant + objective . x within all bounds."""

    sense: str
    constant: fmpq
    objective: Vector
    variables: Mapping[str, Bounds]
    rows: Mapping[str, Row]


class LPCertificate(NamedTuple):
    """A model, its claimed status and the evidence. What a status does not use is empty."""

    model: LinearProgram
    status: str
    value: fmpq | None
    primal: Vector
    dual: Vector
    ray: Vector
