"""A verified volume certificate as a proof to check by hand."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import TypeVar

from flint import fmpq

from ..kernel.certificate import QUASI_COPULA, Row
from ..kernel.errors import InputError
from ..kernel.proof import VolumeProof
from ..store import volume_proof
from ..volumes.extremal_boxes import boxes_of_zero, verified_ends
from ..volumes.symmetric import split_name, symmetric_row, volume_terms
from .notation import Block, Notation, signed_sum

Item = TypeVar("Item")

FULL_UP_TO = 15  # the largest d that is never abridged
MAX_FULL_D = 200
_SHOWN = 4  # entries at each end of an abridged list
_THEOREM_E = "Theorem E in certifier's docs/mathematics.md, which is proved in Coq"
_CLASSES = {
    "quasi-copula": "{k}-increasing quasi-copula",
    "ultramodular": "{k}-increasing quasi-copula that is convex in each coordinate",
    "aggregation": "aggregation function that is $j$-increasing for every $j \\le {k}$",
}
_MEANINGS = {
    "a_min": "the box starts at 0 or later",
    "a_le_b": "its corners are in order",
    "b_max": "the box ends at 1 or before",
    "nonneg": "$Q$ is nonnegative",
    "lower": "$Q$ lies above the lower Fréchet bound $W$",
    "upper": "$Q$ lies below the least coordinate",
    "lipschitz": "$Q$ is 1-Lipschitz",
}


class Explanation:
    """The blocks of the proof, in a notation for text or for LaTeX."""

    def __init__(self, proof: VolumeProof, notation: Notation, *, full: bool) -> None:
        self._proof = volume_proof(proof)
        self._certificate = self._proof.certificate
        self._problem = self._certificate.problem
        if full and self._problem.d > MAX_FULL_D:
            raise InputError(f"--full is limited to d <= {MAX_FULL_D}; the certificate has it all")
        self._abridged = not full and self._problem.d > FULL_UP_TO
        self._notation = notation
        self._dual = {row: y for row, y in self._certificate.dual.items() if y}

    def blocks(self) -> Iterator[Block]:
        quantity, d, k, family = self._problem
        value = self._number(self._certificate.value)
        extreme = "least" if quantity == "MNV" else "greatest"
        member = _CLASSES[family].format(k=k)
        yield "heading", f"Claim: $\\mathrm{{{quantity}}}({d},{k}) = {value}$"
        yield (
            "text",
            f"Let $Q$ range over every {d}-variate {member}. The {extreme} volume that any such"
            f" $Q$ gives a box is ${value}$.",
        )
        if self._abridged:
            yield (
                "text",
                "This account is abridged: long lists, sums and numbers show only their ends, so it"
                " cannot be checked by hand. The certificate holds every term, and was checked in"
                " full.",
            )
        yield from self._bound()
        yield from self._witness()
        if family == QUASI_COPULA:
            yield from self._all_boxes()

    def _bound(self) -> Iterator[Block]:
        quantity, d, _, family = self._problem
        corners = "Let $a$ and $b$ be the means of its lower and of its upper ends, and let"
        if family == "aggregation":
            corners = "Put $b = 1$, and let"
        yield "heading", "1. No box does better"
        yield (
            "text",
            f"Take any $Q$ and box. {corners} $q_{{i}}$ be the mean of $Q$ over the vertices that"
            " have $i$ upper coordinates. The volume of the box is",
        )
        yield "item", f"$V = {self._sum(volume_terms(d).items())}$."
        yield (
            "text",
            "Each inequality below holds for these means. Multiply it by the weight shown.",
        )
        rows = self._ends(self._ordered_rows())
        for name in rows:
            yield "item", "$\\dots$" if name is None else self._inequality(name)
        yield from self._tally()
        value = self._certificate.value
        gap = (
            [("V", fmpq(1)), ("", -value)] if quantity == "MNV" else [("", value), ("V", fmpq(-1))]
        )
        relation = "\\ge" if quantity == "MNV" else "\\le"
        yield (
            "text",
            f"The weighted inequalities add up to ${self._sum(gap)} \\ge 0$, so"
            f" $V {relation} {self._number(value)}$.",
        )

    def _ordered_rows(self) -> list[str]:
        kinds = [*_MEANINGS, "increasing"]
        return sorted(self._dual, key=lambda n: (kinds.index(split_name(n)[0]), split_name(n)[1]))

    def _inequality(self, name: str) -> str:
        kind, indices = split_name(name)
        if kind == "increasing":
            j = indices[0]
            meaning = "$Q$ is nondecreasing" if j == 1 else f"$Q$ is {j}-increasing"
        elif kind == "upper" and self._problem.family == "aggregation":
            meaning = "$Q$ is at most 1"
        else:
            meaning = _MEANINGS[kind]
        form = self._sum(_affine(symmetric_row(self._problem.d, name)))
        return f"${self._number(self._dual[name])} \\cdot ({form} \\ge 0)$: {meaning}."

    def _tally(self) -> Iterator[Block]:
        """What each variable collects from the rows, next to the total."""
        if self._abridged:
            return
        d = self._problem.d
        shares = defaultdict(list)
        for name in self._ordered_rows():
            for variable, c in _affine(symmetric_row(d, name)):
                shares[variable].append(("", self._dual[name] * c))
        yield "text", "Collect the coefficients, in the order of the list:"
        for variable in ["", "a", "b", *volume_terms(d)]:
            if parts := shares.get(variable):
                total = self._number(sum((c for _, c in parts), fmpq(0)))
                working = f"{self._sum(parts)} = " if len(parts) > 1 else ""
                subject = f"${_symbol(variable)}$" if variable else "constant"
                yield "item", f"{subject}: ${working}{total}$"

    def _witness(self) -> Iterator[Block]:
        problem, value, a, b, q, _ = self._certificate
        d = problem.d
        values = ", ".join("\\dots" if x is None else self._number(x) for x in self._ends(q))
        products = [("", c * x) for c, x in zip(volume_terms(d).values(), q, strict=True)]
        working = self._sum(products)
        yield "heading", "2. The bound is attained"
        yield "text", f"Take the box $[a,b]^{{{d}}}$ and these values at its vertices:"
        yield "item", f"$a = {self._number(a)}$, $b = {self._number(b)}$"
        yield "item", f"$(q_{{0}}, \\dots, q_{{{d}}}) = ({values})$"
        yield (
            "item",
            f"$V = {working}"
            + (f" = {self._number(value)}$" if working != self._number(value) else "$"),
        )
        yield from self._extension()

    def _extension(self) -> Iterator[Block]:
        _, d, k, family = self._problem
        orders = "first differences" if k == 1 else f"differences of orders 1 to {k}"
        convex = " Also $q_{i} \\le a q_{i+1}$." if family == "ultramodular" else ""
        yield (
            "text",
            f"Each value lies between $W$ (the sum of the coordinates less {d - 1}, or 0) and the"
            f" least coordinate. Each step is at most $b - a$. The {orders} are nonnegative."
            + convex,
        )
        if self._certificate.b == 1:
            construction = (
                "Put 0 wherever a coordinate is 0, and interpolate multilinearly on the grid of 0,"
                " $a$ and 1."
            )
        else:
            construction = (
                "Let $Q(x)$ be the greatest of $W(x)$ and, over the vertices $z$, of the value at"
                " $z$ less the sum of the positive parts of $z_{l} - x_{l}$."
            )
        yield (
            "text",
            f"{construction} The result is a {d}-variate {_CLASSES[family].format(k=k)}, and takes"
            " these values. So it gives the box the claimed volume.",
        )

    def _all_boxes(self) -> Iterator[Block]:
        yield "heading", "3. The boxes that attain it"
        if self._certificate.value == 0:
            yield "text", f"The answer below rests on {_THEOREM_E}."
            yield "text", f"The volume 0 is attained by {boxes_of_zero(self._problem)}."
            return
        d = self._problem.d
        ends = [(self._number(a), self._number(b)) for a, b in verified_ends(self._proof)]
        if len(ends) == 1:
            [(a, b)] = ends
            checked = "the box below"
            answer = f"The only extremal box is $[{a},{b}]^{{{d}}}$."
        else:
            [(least, b), (greatest, _)] = ends  # b < 1 only for MNV(d,1) with d <= 6: no ties
            checked = "each end of the range below"
            answer = (
                f"The extremal boxes are $[a,{b}]^{{{d}}}$ with ${least} \\le a \\le {greatest}$."
            )
        yield (
            "text",
            f"A certificate was checked for {checked}. That the answer is complete rests on"
            f" {_THEOREM_E}.",
        )
        yield "text", answer

    def _ends(self, items: Sequence[Item]) -> list[Item | None]:
        """The items, with None for those that an abridged account leaves out."""
        if self._abridged and len(items) > 3 * _SHOWN:
            return [*items[:_SHOWN], None, *items[-_SHOWN:]]
        return list(items)

    def _sum(self, terms: Iterable[tuple[str, fmpq]]) -> str:
        """A sum of (variable, coefficient), where the constant's variable is empty."""
        shown = (term or ("\\dots", fmpq(1)) for term in self._ends([t for t in terms if t[1]]))
        return signed_sum(((_symbol(variable), c) for variable, c in shown), self._number)

    def _number(self, x: fmpq) -> str:
        return self._notation.number(x, short=self._abridged)


def _affine(row: Row) -> list[tuple[str, fmpq]]:
    """The terms of g, the constant first."""
    constant = [("", -row.bounds.lower)] if row.bounds.lower else []
    return [*constant, *row.terms.items()]


def _symbol(variable: str) -> str:
    return f"q_{{{variable[2:]}}}" if variable.startswith("q_") else variable
