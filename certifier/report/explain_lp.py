"""A verified LP certificate as an answer that people can read, and check by hand."""

from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

from flint import fmpq

from ..kernel.certificate import LinearProgram, Vector
from ..kernel.proof import LPProof
from ..lp.conditions import Condition, Point, conditions, weighted_conditions
from ..lp.conflict import Conflict, Weighted
from ..lp.model import nonzero
from .decimals import decimal_note, in_decimals, rounded
from .notation import Block, Notation, signed_sum

Item = TypeVar("Item")

# What is shown, unless all is asked for.
_ENTRIES = 200  # of a list
_TERMS = 40  # of a sum
_DIGITS = 24  # of a numerator or denominator
_DECIMAL_DIGITS = 20  # a little more than a file has that was written from doubles
_READ_AT_A_GLANCE = 7  # characters of a multiplier, beyond which its decimal is added
_FEASIBLE = "This point meets every row and bound."
_RELATIONS = {"lower": "\\ge", "upper": "\\le"}


class LPExplanation:
    """The blocks of the account, in a notation for text or for LaTeX."""

    def __init__(self, notation: Notation, *, full: bool) -> None:
        self._notation = notation
        self._full = full
        self._abridged = False

    def blocks(self, proof: LPProof, conflict: Conflict | None) -> list[Block]:
        """An infeasible model is explained by its conflict."""
        if conflict:
            blocks = list(self._infeasible(proof, conflict))
        else:
            blocks = list((self._optimal if proof.status == "optimal" else self._unbounded)(proof))
        if self._abridged:
            note = (
                "This account is abridged: long lists and sums are cut, long numbers rounded. The"
                " certificate was checked in full, and"
                f" {self._notation.verbatim('--full')} prints all of it."
            )
            blocks.insert(1, ("text", note))
        return blocks

    def _optimal(self, proof: LPProof) -> Iterator[Block]:
        certificate = proof.certificate
        model, point = certificate.model, Point(certificate.primal)
        value = model.constant + point.level(model.objective)
        least = model.sense == "min"
        yield "heading", f"Claim: the {'minimum' if least else 'maximum'} is {self._value(value)}"
        yield from self._objective(proof)
        yield "heading", "1. The value is attained"
        yield from self._vector(_FEASIBLE, certificate.primal)
        yield "heading", "2. No point does better"
        weighted = weighted_conditions(certificate)
        if weighted:
            yield from self._sum_of_binding(model, weighted, value)
        else:
            yield "text", "The objective is the same at every point."
        yield from self._idle_rows(model, weighted, point)

    def _sum_of_binding(
        self, model: LinearProgram, weighted: Weighted, value: fmpq
    ) -> Iterator[Block]:
        """The conditions with a multiplier, and the bound on the objective that they add up to."""
        yield (
            "text",
            "These rows and bounds bind: the point meets them with equality. Multiply each by"
            " the multiplier shown. A negative one turns an inequality round.",
        )
        yield from self._list(weighted, self._weighted)
        side, extent = ("lower", "least") if model.sense == "min" else ("upper", "most")
        form, total = self._sum(model.objective), self._number(value - model.constant)
        objective = "the objective"
        if model.constant:
            objective += f" without its constant ${self._decimal(model.constant)}$"
        yield (
            "text",
            f"They add up to ${form} {_RELATIONS[side]} {total}$. The left side is {objective},"
            f" so the objective is at {extent} ${self._number(value)}$.",
        )

    def _idle_rows(self, model: LinearProgram, weighted: Weighted, point: Point) -> Iterator[Block]:
        """The rows that the point meets with equality, though the proof does not use them."""
        used = {c.name for c, _ in weighted if c.kind == "row"}
        idle = {
            c.name: c
            for c in conditions(model)
            if c.kind == "row" and c.name not in used and point.level(c.terms) == c.bound
        }
        if idle:
            yield "text", "These rows bind with the multiplier 0:"
            yield from self._list(list(idle.values()), self._labelled)

    def _unbounded(self, proof: LPProof) -> Iterator[Block]:
        certificate = proof.certificate
        model = certificate.model
        start = model.constant + Point(certificate.primal).level(model.objective)
        rate = Point(certificate.ray).level(model.objective)
        yield "heading", "Claim: the model is unbounded"
        yield from self._objective(proof)
        yield "heading", "1. A point to start from"
        yield from self._vector(_FEASIBLE, certificate.primal)
        yield "heading", "2. A ray that never ends"
        yield from self._vector(
            "Along this direction, no row or variable moves towards a bound of its own.",
            certificate.ray,
        )
        yield (
            "text",
            f"The objective starts at {self._value(start)}, and"
            f" {'rises' if rate > 0 else 'falls'} by {self._value(abs(rate))} with every step.",
        )

    def _infeasible(self, proof: LPProof, conflict: Conflict) -> Iterator[Block]:
        members, rows = conflict.members, len(conflict.proof.certificate.model.rows)
        bounds = sum(condition.kind == "variable" for condition, _ in members)
        total = sum((weight * condition.bound for condition, weight in members), fmpq(0))
        all_rows = _count(len(proof.certificate.model.rows), "row")
        yield "heading", "Claim: the model is infeasible"
        yield (
            "text",
            f"The conflict has {rows:,} of the model's {all_rows},"
            f" and {_count(bounds, 'bound')}. Multiply each by the weight shown. A negative"
            " weight turns an inequality round.",
        )
        yield from self._list(members, self._weighted)
        yield (
            "text",
            f"They add up to $0 \\ge {self._number(total)}${self._note(total)}, which is false.",
        )
        if conflict.irreducible:
            yield (
                "text",
                "The conflict is irreducible: without any one of these, the others can all be met."
                " That was checked exactly. The model may hold other conflicts too.",
            )
        else:
            yield (
                "text",
                "The time limit stopped the reduction. The conflict is certified, but it is not"
                " known to be irreducible: a part of it may be enough.",
            )

    def _objective(self, proof: LPProof) -> Iterator[Block]:
        model = proof.certificate.model
        yield (
            "text",
            f"The model has {_count(len(model.variables), 'variable')} and"
            f" {_count(len(model.rows), 'row')}. It {model.sense}imises",
        )
        yield "item", f"${self._sum(model.objective, model.constant)}$"

    def _vector(self, sentence: str, vector: Vector) -> Iterator[Block]:
        def entry(pair: tuple[str, fmpq]) -> str:
            name, x = pair
            return f"${self._notation.name(name)} = {self._number(x)}${self._note(x)}"

        entries = list(nonzero(vector).items())
        which = "A variable that is not listed" if entries else "Every variable"
        yield "text", f"{sentence} {which} is 0."
        yield from self._list(entries, entry)

    def _list(self, items: Sequence[Item], show: Callable[[Item], str]) -> Iterator[Block]:
        shown = self._first(items, _ENTRIES)
        for item in shown:
            yield "item", show(item)
        if len(shown) < len(items):
            yield "item", f"$\\dots$ and {len(items) - len(shown):,} more"

    def _weighted(self, pair: tuple[Condition, fmpq]) -> str:
        condition, weight = pair
        product = f"{self._number(weight)} \\cdot ({self._inequality(condition)})"
        note = self._note(weight) if len(str(weight)) > _READ_AT_A_GLANCE else ""
        return f"{self._label(condition)}: ${product}${note.replace('(', '(the factor is ')}"

    def _labelled(self, condition: Condition) -> str:
        return f"{self._label(condition)}: ${self._inequality(condition)}$"

    def _label(self, condition: Condition) -> str:
        is_row = condition.kind == "row"
        return f"row ${self._notation.name(condition.name)}$" if is_row else "bound"

    def _inequality(self, condition: Condition) -> str:
        relation = "=" if condition.equation else _RELATIONS[condition.side]
        return f"{self._sum(condition.terms)} {relation} {self._decimal(condition.bound)}"

    def _sum(self, terms: Vector, constant: fmpq | None = None) -> str:
        pairs = list(nonzero(terms).items())
        shown = [(self._notation.name(name), c) for name, c in self._first(pairs, _TERMS)]
        shown += [("\\dots", fmpq(1))] if len(shown) < len(pairs) else []
        return signed_sum(shown + ([("", constant)] if constant else []), self._decimal)

    def _first(self, items: Sequence[Item], count: int) -> Sequence[Item]:
        if self._full or len(items) <= count:
            return items
        self._abridged = True
        return items[:count]

    def _decimal(self, x: fmpq) -> str:
        """A number of the model, as a decimal if its file can have held it as a short one."""
        text, exact = rounded(x, _DECIMAL_DIGITS)
        return text if exact and "e" not in text else self._number(x)

    def _value(self, x: fmpq) -> str:
        return f"${self._number(x)}${self._note(x)}"

    def _note(self, x: fmpq) -> str:
        return "" if self._rounds(x) else decimal_note(x)

    def _number(self, x: fmpq) -> str:
        if self._rounds(x):
            self._abridged = True
            return f"\\mbox{{{in_decimals(x)}}}"
        return self._notation.number(x, short=False)

    def _rounds(self, x: fmpq) -> bool:
        return not self._full and bool(max(abs(x.p), x.q) >= 10**_DIGITS)


def _count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
