"""All boxes that attain an extreme volume, by Theorem E of docs/mathematics.md."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import accumulate

from flint import fmpq

from ..kernel.certificate import SIGMA, Problem, VolumeCertificate
from ..kernel.errors import InputError
from ..kernel.proof import VolumeProof
from ..kernel.rational import to_fraction
from ..store import certify_volume
from .binomials import binomials, diagonal, signed_binomials
from .prove import problem_of, prove_problem


def extremal_boxes(quantity: str, d: int, k: int) -> list[tuple[Fraction, Fraction]]:
    """The extremal boxes are the cubes [a,b]^d with (a, b) between these one or two pairs.

    The kernel checks a certificate for each pair. That no other box is extremal is Theorem E.
    MNV(d,d) = 0 has boxes that are not cubes, so it raises an InputError that describes them.

    >>> extremal_boxes("MNV", 7, 2)
    [(Fraction(1, 2), Fraction(1, 1)), (Fraction(3, 4), Fraction(1, 1))]
    """
    proof = prove_problem(problem_of(quantity, d, k))
    if proof.value == 0:
        raise InputError(
            f"{proof} is attained by {boxes_of_zero(proof.certificate.problem)},"
            " so no pairs (a, b) describe its boxes"
        )
    return [(to_fraction(a), to_fraction(b)) for a, b in verified_ends(proof)]


def boxes_of_zero(problem: Problem) -> str:
    """In words, the boxes that attain MNV(d,d) = 0."""
    return f"exactly the boxes whose side lengths add up to at most {problem.d - 1}"


def verified_ends(proof: VolumeProof) -> list[tuple[fmpq, fmpq]]:
    """The pairs (a, b) for a nonzero extreme volume over the quasi-copulas.

    The multipliers of one proof serve every optimal point, so only the point is exchanged.
    """
    known = proof.certificate
    ends = _first_order_ends(known) if known.problem.k == 1 else _higher_order_ends(known)
    by_box = {(end.a, end.b): end for end in ends}
    for box, end in by_box.items():
        if box != (known.a, known.b):
            certify_volume(end)
    return sorted(by_box)


def _higher_order_ends(known: VolumeCertificate) -> Iterator[VolumeCertificate]:
    """The realization of Theorem B for each i at which r_i is the extreme volume."""
    d, k = known.problem.d, known.problem.k
    row = binomials(d - 1)
    numerator = known.value * row[k - 1]
    for i in range(k, d + 1):
        if (-1) ** (d - i) * row[i - k] == numerator:
            growth = diagonal(k - 1, d - i)
            q = (*[fmpq(0)] * i, *(fmpq(x, growth[-1]) for x in growth))
            yield known._replace(a=q[d - 1], b=fmpq(1), q=q)


def _first_order_ends(known: VolumeCertificate) -> Iterator[VolumeCertificate]:
    """Step j < d is full if c_j > w, and 0 if c_j < w. The ends take all ties, or none."""
    d, sigma = known.problem.d, SIGMA[known.problem.quantity]
    w = sigma * known.value
    costs = [sigma * c for c in signed_binomials(d - 1)[:-1]]
    reaches_one = sigma > 0 or w > d - 1
    for full in ([c > w for c in costs], [c >= w for c in costs]):
        m = sum(full)
        h = fmpq(1, m + 1) if reaches_one else fmpq(d - 1, (m + 1) * (d - 1) + 1)
        counts = accumulate(map(int, [*full, reaches_one]), initial=0)
        yield known._replace(a=m * h, b=(m + 1) * h, q=tuple(h * count for count in counts))
