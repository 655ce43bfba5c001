"""A verified bound certificate as a proof to check by hand, in boxes and points."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from itertools import groupby

from flint import fmpq

from ..bounds.conflict import BoundConflict
from ..bounds.rows import with_fewer_rows
from ..bounds.witness import Witness
from ..kernel.certificate import Vector
from ..kernel.grid import GridBox, grid_of
from ..kernel.proof import BoundProof
from ..kernel.question import Box, Condition, Term
from . import grid_text
from .grid_text import Item
from .notation import Block, Notation, matrix_blocks, signed_sum

_MATRIX_SIDE = 24  # marks on an axis, beyond which a matrix is printed only if all is asked for


class BoundExplanation:
    """The blocks of the account. An infeasible question is explained by its conflict."""

    def __init__(
        self, proof: BoundProof, conflict: BoundConflict | None, notation: Notation, *, full: bool
    ) -> None:
        self._asked, self._conflict = proof.certificate.question, conflict
        self._proof = with_fewer_rows(conflict.proof if conflict else proof)
        self._certificate = self._proof.certificate
        self._grid = grid_of(self._certificate.question, self._certificate.version)
        self._numbers = conflict.numbers if conflict else range(1, len(self._asked.given) + 1)
        self._notation, self._full = notation, full

    def blocks(self) -> Iterator[Block]:
        status = self._certificate.status
        if status == "bounded":
            yield from self._range()
        elif status == "feasible":
            yield "heading", "Claim: the conditions can be met"
            yield from self._setting()
            yield "heading", "A function that meets them"
            yield from self._witness(None, "")
        else:
            yield "heading", "Claim: the conditions cannot be met"
            yield from self._setting()
            yield from self._contradiction(self._certificate.evidence[status].dual)

    def _range(self) -> Iterator[Block]:
        target, constant = self._target()
        lower, upper = (self._number(self._certificate.ends[end]) for end in ("lower", "upper"))
        yield "heading", f"Claim: ${lower} \\le {target} \\le {upper}$, and both are attained"
        yield from self._setting()
        meets = ", and meets every condition" if self._asked.given else ""
        for step, end, relation, value in (
            (1, "lower", "\\ge", lower),
            (3, "upper", "\\le", upper),
        ):
            dual = self._certificate.evidence[end].dual
            yield "heading", f"{step}. The {end} bound"
            yield from self._weighted_sum(
                dual, f"${target} {relation} {value}$", constant if end == "lower" else -constant
            )
            yield "heading", f"{step + 1}. The {end} bound is attained"
            yield from self._witness(end, f" It has ${target} = {value}${meets}.")

    def _setting(self) -> Iterator[Block]:
        used, total = self._used_conditions(), len(self._asked.given)
        if len(used) == total:
            sentence = " The conditions are:" if used else ""
        elif self._certificate.status == "infeasible":
            sentence = f" Of the {total:,} conditions, these conflict:"
        elif used:
            sentence = f" Of the {total:,} conditions, the two bounds use only these:"
        else:
            sentence = " Neither bound uses a condition."
        yield "text", grid_text.setting(self._grid.d, self._grid.k) + sentence
        yield from self._list(used, lambda pair: f"({pair[0]}) ${self._condition(pair[1])}$")
        yield from grid_text.symmetry(self._grid)

    def _used_conditions(self) -> list[tuple[int, Condition]]:
        """Those that have a multiplier, with their numbers. A witness alone is about them all."""
        question, status, _, evidence, _ = self._certificate
        conditions = zip(self._grid.given, self._numbers, question.given, strict=True)
        return [
            (number, condition)
            for name, number, condition in conditions
            if status != "bounded" or any(end.dual.get(name) for end in evidence.values())
        ]

    def _contradiction(self, dual: Vector) -> Iterator[Block]:
        grid = self._grid
        total = sum((y * grid.constant(grid.row(name)) for name, y in dual.items()), fmpq(0))
        yield "heading", "The contradiction"
        yield from self._weighted_sum(
            dual, f"$0 \\ge {self._number(-total)}$, which is false", fmpq(0)
        )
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

    def _weighted_sum(self, dual: Vector, result: str, constant: fmpq) -> Iterator[Block]:
        """The rows with their weights. The result has this much of Q(1,...,1) as a number."""
        rows, margins = [], defaultdict[GridBox, fmpq](fmpq)
        margins[self._grid.top] -= constant
        for name, y in dual.items():
            if self._is_margin(name):
                ((sign, box),) = self._grid.row(name).terms
                margins[box] += sign * y
            elif y:
                rows.append((y, *self._row(name)))
        rows += [(y, "margin", self._margin(box)) for box, y in margins.items() if y]
        if not rows:
            yield "text", f"The target's terms cancel or vanish, so {result}."
            return
        yield "text", "Multiply each of these by the weight shown."
        yield from self._list(
            rows, lambda row: f"{row[1]}: ${self._number(row[0])} \\cdot ({row[2]})$"
        )
        yield "text", f"With each volume written out as a sum of values, they add up to {result}."

    def _is_margin(self, name: str) -> bool:
        """Whether every Q makes the row an equation, since its margins are uniform."""
        if name in self._grid.given or name.startswith("increasing"):
            return False
        ((_, box),) = self._grid.row(name).terms
        return grid_text.is_on_margin(self._grid, box)

    def _margin(self, box: GridBox) -> str:
        sides = self._grid.ends(box)
        return f"{self._box(sides)} = {self._number(min(high - low for low, high in sides))}"

    def _row(self, name: str) -> tuple[str, str]:
        """Why the row holds, and the row with the sign in which it enters the sum."""
        row = self._grid.row(name)
        kind, _, place = name.removesuffix("]").partition("[")
        volumes = self._sum([Term(c, self._grid.ends(box)) for c, box in row.terms])
        relation = "=" if row.is_equation else "\\ge"
        inequality = f"{volumes} {relation} {self._number(-self._grid.constant(row))}"
        if kind == "given":
            return f"condition ({self._numbers[int(place) - 1]})", inequality
        return grid_text.reason_for(kind, row.terms[0][1]), inequality

    def _witness(self, end: str | None, result: str) -> Iterator[Block]:
        witness = Witness(self._proof, end)
        if self._grid.d == 2:
            yield from self._matrix(witness, result)
            return
        grid = self._grid
        marks = [f"$({', '.join(map(self._number, grid.marks[c]))})$" for c in grid.class_of]
        runs = [(text, len(list(run))) for text, run in groupby(marks)]
        axes = [text if n == 1 else f"{text} on {n} axes" for text, n in runs]
        inner = [point for point in grid.points() if not grid_text.is_on_margin(grid, point)]
        if all(marks[-1] == 1 for marks in grid.marks):
            between = "Interpolate linearly in each coordinate within each cell."
        else:
            between = grid_text.extension(grid.k)
        yield (
            "text",
            f"Take the grid with the coordinates {', then '.join(axes)}. The margins of $Q$ are"
            " uniform, and it is 0 where a coordinate is 0. Give it"
            f" {'the other values below' if inner else 'no other values'}. {between}{result}",
        )
        yield from self._list(
            inner, lambda x: f"${self._box(grid.ends(x))} = {self._number(witness.at_mark(x))}$"
        )

    def _matrix(self, witness: Witness, result: str) -> Iterator[Block]:
        yield (
            "text",
            "Give $Q(u, v)$ the values below, with $u$ down the side and $v$ along the top. Let it"
            " be 0 where a coordinate is 0, and interpolate linearly in each coordinate within each"
            f" cell.{result}",
        )
        us, vs = (witness.marks[c][1:] for c in self._grid.class_of)
        if max(len(us), len(vs)) > _MATRIX_SIDE and not self._full:
            flag = self._notation.verbatim("--full")
            yield "item", f"$\\dots$ a matrix of {len(us)} by {len(vs)} values, which {flag} prints"
            return
        rows = [["Q", *map(self._number, vs)]]
        rows += [[self._number(x) for x in (u, *(witness.value((u, v)) for v in vs))] for u in us]
        yield from matrix_blocks(rows)

    def _list(self, items: Sequence[Item], show: Callable[[Item], str]) -> Iterator[Block]:
        return grid_text.abridged(items, show, self._notation, full=self._full)

    def _condition(self, condition: Condition) -> str:
        terms, relation, value = condition
        return f"{self._sum(terms)} {grid_text.RELATIONS[relation]} {self._number(value)}"

    def _sum(self, terms: Sequence[Term]) -> str:
        return signed_sum(((self._box(box), c) for c, box in terms), self._number)

    def _target(self) -> tuple[str, fmpq]:
        """The target with its multiple of Q(1,...,1) written as a number, and that number."""
        terms = [(self._box(box), c) for c, box in self._asked.target if not _is_whole_cube(box)]
        if not terms:
            return self._sum(self._asked.target), fmpq(0)
        constant = sum((c for c, box in self._asked.target if _is_whole_cube(box)), fmpq(0))
        return signed_sum(terms + [("", constant)] * bool(constant), self._number), constant

    def _box(self, box: Box) -> str:
        return grid_text.box_text([(self._number(low), self._number(high)) for low, high in box])

    def _number(self, x: fmpq) -> str:
        return self._notation.number(x, short=False)


def _is_whole_cube(box: Box) -> bool:
    return all(low == 0 and high == 1 for low, high in box)
