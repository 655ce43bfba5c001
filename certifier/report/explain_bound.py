"""A verified bound certificate as a proof to check by hand, in boxes and points."""

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby
from typing import TypeVar

from flint import fmpq

from ..bounds.conflict import BoundConflict
from ..kernel.bound import Grid
from ..kernel.certificate import Vector
from ..kernel.proof import BoundProof
from ..kernel.question import Box, Condition, Term, is_spelled_as_point
from .notation import Block, Notation, signed_sum

Item = TypeVar("Item")

_ENTRIES = 200  # of a list, unless all is asked for
_RELATIONS = {"=": "=", "<=": "\\le", ">=": "\\ge"}


class BoundExplanation:
    """The blocks of the account. An infeasible question is explained by its conflict."""

    def __init__(
        self, proof: BoundProof, conflict: BoundConflict | None, notation: Notation, *, full: bool
    ) -> None:
        self._asked, self._conflict = proof.certificate.question, conflict
        self._certificate = (conflict.proof if conflict else proof).certificate
        self._grid = Grid(self._certificate.question)
        self._numbers = conflict.numbers if conflict else range(1, len(self._asked.given) + 1)
        self._notation, self._full = notation, full

    def blocks(self) -> Iterator[Block]:
        _, status, ends, evidence = self._certificate
        target = self._sum(self._asked.target)
        if status == "bounded":
            lower, upper = (self._number(ends[end]) for end in ("lower", "upper"))
            yield "heading", f"Claim: ${lower} \\le {target} \\le {upper}$, and both are attained"
        else:
            yield (
                "heading",
                f"Claim: the conditions can{'' if status == 'feasible' else 'not'} be met",
            )
        yield from self._setting()
        if status == "feasible":
            yield "heading", "A function that meets them"
            yield from self._witness(evidence[status].primal, "")
        elif status == "infeasible":
            yield from self._contradiction(evidence[status].dual)
        for step, end in zip((1, 3), ends, strict=False):
            relation, value = "\\ge" if end == "lower" else "\\le", self._number(ends[end])
            yield "heading", f"{step}. The {end} bound"
            yield from self._weighted_sum(evidence[end].dual, f"${target} {relation} {value}$")
            yield "heading", f"{step + 1}. The {end} bound is attained"
            yield from self._witness(evidence[end].primal, f" It has ${target} = {value}$.")

    def _setting(self) -> Iterator[Block]:
        d, k, _, given = self._certificate.question
        kind = "copula" if k == d else "quasi-copula" if k == 1 else f"{k}-increasing quasi-copula"
        text = f"$Q$ is a {kind} in dimension {d}, and $V$ is the volume that it gives to a box."
        if len(given) < len(self._asked.given):
            text += f" Of the {len(self._asked.given):,} conditions, these conflict:"
        elif given:
            text += " The conditions are:"
        yield "text", text
        numbered = list(zip(self._numbers, given, strict=True))
        yield from self._list(numbered, lambda pair: f"({pair[0]}) ${self._condition(pair[1])}$")
        class_of = self._grid.class_of
        classes = [[l for l in range(d) if class_of[l] == c] for c in dict.fromkeys(class_of)]
        if groups := [f"the axes {_listed(axes)}" for axes in classes if len(axes) > 1]:
            yield (
                "text",
                f"Each box of the question has the same side on {', and on '.join(groups)}."
                " Averaging $Q$ over the permutations of such axes changes no term, and leaves a"
                f" {kind}. So $Q$ is taken to be symmetric in them.",
            )

    def _contradiction(self, dual: Vector) -> Iterator[Block]:
        total = sum((y * self._grid.row(name).constant for name, y in dual.items()), fmpq(0))
        yield "heading", "The contradiction"
        yield from self._weighted_sum(dual, f"$0 \\ge {self._number(-total)}$, which is false")
        if self._conflict and self._conflict.irreducible:
            yield (
                "text",
                "The set of conditions is irreducible: without any one of them, the others can all"
                " be met. That was checked exactly. The question may hold other conflicts too.",
            )
        else:
            yield (
                "text",
                "The time limit stopped the reduction. The conflict is certified, but it is not"
                " known to be irreducible: a part of it may be enough.",
            )

    def _weighted_sum(self, dual: Vector, result: str) -> Iterator[Block]:
        def weighted(name: str) -> str:
            reason, inequality = self._row(name)
            return f"{reason}: ${self._number(dual[name])} \\cdot ({inequality})$"

        names = [name for name, y in dual.items() if y]
        if not names:
            yield "text", f"The target's terms cancel or vanish, so {result}."
            return
        yield "text", "Multiply each of these by the weight shown."
        yield from self._list(names, weighted)
        yield "text", f"With each volume written out as a sum of values, they add up to {result}."

    def _row(self, name: str) -> tuple[str, str]:
        """Why the row holds, and the row with the sign in which it enters the sum."""
        constant, terms, is_equation = self._grid.row(name)
        kind, _, place = name.removesuffix("]").partition("[")
        volumes = [Term(c, self._grid.ends(box)) for c, box in terms]
        relation = "=" if is_equation else "\\ge"
        inequality = f"{self._sum(volumes)} {relation} {self._number(-constant)}"
        if kind == "given":
            return f"condition ({self._numbers[int(place) - 1]})", inequality
        order = sum(low > 0 for low, _ in volumes[0].box)
        reasons = {
            "increasing": ("nonnegative", "increasing", f"{order}-increasing")[min(order, 2)],
            "lipschitz": "Lipschitz",
            "lower": "$Q \\ge W$",
            "upper": "$Q \\le \\mathrm{min}$",
        }
        return reasons[kind], inequality

    def _witness(self, primal: Sequence[fmpq], result: str) -> Iterator[Block]:
        grid = self._grid
        marks = [f"$({', '.join(map(self._number, grid.marks[c]))})$" for c in grid.class_of]
        runs = [(text, len(list(run))) for text, run in groupby(marks)]
        axes = [text if n == 1 else f"{text} on {n} axes" for text, n in runs]
        values = [(grid.ends(point), x) for point, x in zip(grid.points(), primal, strict=True)]
        inner = [(box, x) for box, x in values if sum(high < 1 for _, high in box) > 1]
        yield (
            "text",
            f"Take the grid with the coordinates {', then '.join(axes)}. The margins of $Q$ are"
            " uniform, and it is 0 where a coordinate is 0. Give it"
            f" {'these' if inner else 'no'} other values, and interpolate linearly in each"
            f" coordinate within each cell.{result}",
        )
        yield from self._list(
            inner, lambda pair: f"${self._box(pair[0])} = {self._number(pair[1])}$"
        )

    def _list(self, items: Sequence[Item], show: Callable[[Item], str]) -> Iterator[Block]:
        shown = items if self._full else items[:_ENTRIES]
        for item in shown:
            yield "item", show(item)
        if len(shown) < len(items):
            full = self._notation.verbatim("--full")
            yield "item", f"$\\dots$ and {len(items) - len(shown):,} more, which {full} prints"

    def _condition(self, condition: Condition) -> str:
        terms, relation, value = condition
        return f"{self._sum(terms)} {_RELATIONS[relation]} {self._number(value)}"

    def _sum(self, terms: Sequence[Term]) -> str:
        return signed_sum(((self._box(box), c) for c, box in terms), self._number)

    def _box(self, box: Box) -> str:
        if is_spelled_as_point(box):
            return f"Q({', '.join(self._number(high) for _, high in box)})"
        runs = [(", ".join(map(self._number, side)), len(list(run))) for side, run in groupby(box)]
        sides = (f"[{side}]" if n == 1 else f"[{side}]^{{{n}}}" for side, n in runs)
        return "V(" + " \\times ".join(sides) + ")"

    def _number(self, x: fmpq) -> str:
        return self._notation.number(x, short=False)


def _listed(axes: list[int]) -> str:
    """The axes, counted from 1.

    >>> _listed([0, 2, 3]), _listed([0, 1, 2, 3])
    ('1, 3 and 4', '1 to 4')
    """
    if len(axes) > 2 and axes[-1] - axes[0] < len(axes):
        return f"{axes[0] + 1} to {axes[-1] + 1}"
    return f"{', '.join(str(l + 1) for l in axes[:-1])} and {axes[-1] + 1}"
