"""Volume certificates as Coq text. Coq checks all of it, so only the statements must be read."""

import re

from ..kernel.certificate import QUASI_COPULA, VolumeCertificate
from ..kernel.rational import as_integers
from .claims import Theorem
from .coq_text import listing, rational, real

# Coq reads and multiplies numbers slowly. docs/bundle.md has the cost at these limits.
MAX_D, MAX_ROWS, MAX_DIGITS, MAX_TOTAL_DIGITS = 200, 2000, 200, 50_000
LIMITS = f"""\
The limits are d = {MAX_D}, {MAX_ROWS:,} nonzero multipliers, {MAX_DIGITS} digits a number over the
common denominator, and {MAX_TOTAL_DIGITS:,} digits in all.
"""

_FAMILIES = {
    QUASI_COPULA: "QuasiCopula",
    "ultramodular": "Ultramodular",
    "aggregation": "Aggregation",
}
# No claim needs these, but they give the same volumes for all d, and justify the kernel's shortcut.
BACKGROUND = "From Certifier Require Theorems Lemma4_Chain.\n"
IMPORTS = """\
From Coq Require Import QArith.
From Certifier Require Import Soundness Definitions.
"""


def fits_coq(certificate: VolumeCertificate) -> bool:
    """Whether the certificate is small enough for Claims.v."""
    if certificate.problem.d > MAX_D:
        return False
    point = [certificate.a, certificate.b, *certificate.q]
    multipliers = [y for y in certificate.dual.values() if y]
    for numbers in (point, multipliers):
        denominator, numerators = as_integers(numbers, "the certificate")
        if max([denominator, *numerators]) >= 10**MAX_DIGITS:
            return False
    digits = sum(len(str(x).replace("/", "")) for x in (*point, *multipliers))
    return digits <= MAX_TOTAL_DIGITS and len(multipliers) <= MAX_ROWS


def statement(certificate: VolumeCertificate) -> str:
    """The claim in the words of Definitions.v."""
    quantity, d, k, family = certificate.problem
    over = "" if family == QUASI_COPULA else f"_over {family}"
    return f"is_{quantity}{over} {d} {k} ({real(certificate.value)})"


def term(certificate: VolumeCertificate) -> str:
    """The certificate as a value of the type `certificate` of Checker.v."""
    quantity, d, k, family = certificate.problem
    scalars = " ".join(
        f"({rational(x)})" for x in (certificate.value, certificate.a, certificate.b)
    )
    dual = (f"({_row(name)},~{rational(y)})" for name, y in certificate.dual.items())
    return (
        f"(Certificate {quantity} {d} {k} {_FAMILIES[family]} {scalars}\n"
        f"{listing(map(rational, certificate.q))}\n{listing(dual)})%Q"
    )


def theorem(name: str, certificate: VolumeCertificate) -> Theorem:
    """A statement and its proof."""
    used = certificate._replace(dual={row: y for row, y in certificate.dual.items() if y})
    text = f"Theorem {name} : {statement(used)}.\nProof.\n  by_certificate {term(used)}.\nQed.\n"
    return Theorem(name, text, IMPORTS)


def _row(name: str) -> str:
    """
    >>> _row("increasing[3,4]"), _row("b_max")
    ('Increasing~3~4', 'B_max')
    """
    return "~".join(re.findall(r"\w+", name.capitalize()))
