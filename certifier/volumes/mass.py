"""Where the signed mass of an extremal function lies."""

from flint import fmpq, fmpz_poly

from ..kernel.proof import VolumeProof
from ..kernel.rational import as_integers
from ..lp.numbers import exact
from .binomials import binomials
from .extremal import ExtremalFunction


def layer_masses(proof: VolumeProof) -> list[fmpq]:
    """For each j, the mass where exactly j coordinates exceed a. These masses add up to 1.

    With b = 1 one such cell has the mass increasing[j,j], and there are C(d,j) of them.
    """
    problem, _, _, b, q, _ = proof.certificate
    d = problem.d
    if b != 1:
        function = ExtremalFunction(proof)
        q = tuple(exact(function.cdf([1] * j + [proof.a] * (d - j))) for j in range(d + 1))
    # The masses are the coefficients of the sum of C(d,i) q_i z^i (1-z)^(d-i).
    one, scaled = as_integers(q, "the point")
    reverse = fmpz_poly([c * x for c, x in zip(binomials(d), scaled, strict=True)][::-1])
    shifted = reverse(fmpz_poly([-1, 1]))
    return [fmpq(shifted[d - j], one) for j in range(d + 1)]
