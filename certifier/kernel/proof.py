"""Verified claims. `verify` is the only way to get one."""

from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import TYPE_CHECKING, Any, NoReturn, final

from .answer import answer_lines
from .bound import check_bound
from .certificate import LPCertificate, Vector, VolumeCertificate
from .letters import RegionCertificate
from .linear import check_lp
from .parse import parse_certificate
from .question import BoundCertificate, spell_sum
from .rational import to_fraction
from .region import check_region
from .spelling import spell_condition, spell_target
from .volume import check_volume

if TYPE_CHECKING:
    from ..report.views import Case


def verify(data: bytes) -> "Proof":
    """Check the bytes of a certificate.

    Raises InputError if they are malformed, and InvalidCertificateError if they prove nothing.
    """
    certificate = parse_certificate(data)
    proof: Proof
    if isinstance(certificate, VolumeCertificate):
        check_volume(certificate)
        proof = object.__new__(VolumeProof)
    elif isinstance(certificate, BoundCertificate):
        check_bound(certificate)
        proof = object.__new__(BoundProof)
    elif isinstance(certificate, RegionCertificate):
        check_region(certificate)
        proof = object.__new__(RegionProof)
    else:
        check_lp(certificate)
        proof = object.__new__(LPProof)
    vars(proof).update(data=data, certificate=certificate)
    return proof


class _Proof:
    """Cannot be constructed or changed, and is checked again when copied or unpickled."""

    data: bytes
    """The certificate as it was checked."""

    def __init__(self, *_: object) -> None:
        raise TypeError("only the kernel makes proofs: call prove, bound, solve or check")

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError("a proof cannot be changed")

    def __reduce__(self) -> tuple[Callable[[bytes], object], tuple[bytes]]:
        return verify, (self.data,)

    def __eq__(self, other: object) -> bool:
        """Equal proofs have the same claim and evidence, however their files are laid out."""
        if type(other) is not type(self):
            return NotImplemented
        return bool(vars(self)["certificate"] == vars(other)["certificate"])

    def __hash__(self) -> int:
        return hash(str(self))

    def _repr_latex_(self) -> str:
        from ..report.views import latex_of

        return latex_of(self)


@final
class VolumeProof(_Proof):
    """A verified MNV(d,k) or MPV(d,k), attained on the box [a,b]^d with vertex values q."""

    certificate: VolumeCertificate

    @property
    def quantity(self) -> str:
        return self.certificate.problem.quantity

    @property
    def d(self) -> int:
        return self.certificate.problem.d

    @property
    def k(self) -> int:
        return self.certificate.problem.k

    @property
    def family(self) -> str:
        return self.certificate.problem.family

    @property
    def value(self) -> Fraction:
        return to_fraction(self.certificate.value)

    @property
    def a(self) -> Fraction:
        return to_fraction(self.certificate.a)

    @property
    def b(self) -> Fraction:
        return to_fraction(self.certificate.b)

    @property
    def q(self) -> tuple[Fraction, ...]:
        return tuple(map(to_fraction, self.certificate.q))

    @property
    def dual(self) -> dict[str, Fraction]:
        return _fractions(self.certificate.dual)

    def __repr__(self) -> str:
        return f"<proof of {self}>"

    def __str__(self) -> str:
        return f"{self.certificate.problem} = {self.certificate.value}"


@final
class BoundProof(_Proof):
    """A verified answer to a question about the k-increasing quasi-copulas in dimension d.

    The status is "bounded", with the attained ends `lower` and `upper` of the target's range,
    "feasible" for a question without a target, or "infeasible".
    """

    certificate: BoundCertificate

    @property
    def d(self) -> int:
        return self.certificate.question.d

    @property
    def k(self) -> int:
        return self.certificate.question.k

    @property
    def target(self) -> str | None:
        terms = self.certificate.question.target
        return spell_sum(terms) if terms else None

    @property
    def given(self) -> tuple[str, ...]:
        return tuple(map(str, self.certificate.question.given))

    @property
    def status(self) -> str:
        return self.certificate.status

    @property
    def lower(self) -> Fraction | None:
        return _fractions(self.certificate.ends).get("lower")

    @property
    def upper(self) -> Fraction | None:
        return _fractions(self.certificate.ends).get("upper")

    def __repr__(self) -> str:
        return f"<proof for {self}>"

    def __str__(self) -> str:
        conditions = f", given {' and '.join(self.given)}" if self.given else ""
        return self.certificate.answer + conditions


@final
class RegionProof(_Proof):
    """A verified answer to a question with letters: the target's range as formulas.

    The status is "region", or "infeasible" if no values of the letters admit the conditions.
    """

    certificate: RegionCertificate

    @property
    def d(self) -> int:
        return self.certificate.question.d

    @property
    def k(self) -> int:
        return self.certificate.question.k

    @property
    def letters(self) -> tuple[str, ...]:
        return self.certificate.question.letters

    @property
    def target(self) -> str | None:
        question = self.certificate.question
        return spell_target(question) if question.target else None

    @property
    def given(self) -> tuple[str, ...]:
        return tuple(spell_condition(c, self.letters) for c in self.certificate.question.given)

    @property
    def status(self) -> str:
        """A case applies somewhere exactly if it has a witness."""
        return "region" if any(case.witnesses for case in self.certificate.cases) else "infeasible"

    @property
    def cases(self) -> tuple["Case", ...]:
        """For each case `where`, `lower` and `upper`, as SymPy expressions."""
        from ..report.views import sympy_cases

        return sympy_cases(self.certificate)

    def at(
        self, values: Mapping[Any, Any] | None = None, /, **letters: Any
    ) -> tuple[Fraction, Fraction] | None:
        """The two ends at these exact values of the letters, or None if no Q exists there."""
        from ..report.views import range_at

        return range_at(self.certificate, {**(values or {}), **letters})

    def admits(self, values: Mapping[Any, Any] | None = None, /, **letters: Any) -> bool:
        """Whether some Q meets the conditions at these exact values of the letters."""
        from ..report.views import admits

        return admits(self.certificate, {**(values or {}), **letters})

    def __repr__(self) -> str:
        return f"<proof for {self}>"

    def __str__(self) -> str:
        answer = "; ".join(answer_lines(self.certificate)).replace(";   ", " ")
        return answer + (f", given {' and '.join(self.given)}" if self.given else "")


@final
class LPProof(_Proof):
    """A verified status of an explicit LP: optimal, infeasible or unbounded."""

    certificate: LPCertificate

    @property
    def status(self) -> str:
        return self.certificate.status

    @property
    def value(self) -> Fraction | None:
        return None if self.certificate.value is None else to_fraction(self.certificate.value)

    @property
    def primal(self) -> dict[str, Fraction]:
        return _fractions(self.certificate.primal)

    @property
    def dual(self) -> dict[str, Fraction]:
        return _fractions(self.certificate.dual)

    @property
    def ray(self) -> dict[str, Fraction]:
        return _fractions(self.certificate.ray)

    def __repr__(self) -> str:
        return f"<proof that the LP is {self}>"

    def _repr_html_(self) -> str:
        from ..report.views import lp_html

        return lp_html(self.certificate)

    def __str__(self) -> str:
        value = self.certificate.value
        return self.status if value is None else f"{self.status}, value {value}"


Proof = VolumeProof | BoundProof | RegionProof | LPProof


def _fractions(vector: Vector) -> dict[str, Fraction]:
    return {name: to_fraction(x) for name, x in vector.items()}
