"""From a question with letters to its proof, one piece of the domain at a time."""

from flint import fmpq

from ..kernel.letters import (
    Form,
    Inequality,
    LetterQuestion,
    Point,
    RegionCase,
    RegionCertificate,
    RegionWitness,
    value_of,
)
from ..kernel.polyhedron import Budget, all_of_space
from ..kernel.proof import RegionProof
from ..kernel.region import Piece, pieces_of, remainder_of, with_target
from ..lp.clock import Clock
from . import forms
from .document import certify_region
from .hull import hull_of
from .program import EmptyPieceError, Minimum, PieceProgram, rows_of_box

_ZERO = fmpq(0)


def prove_region(question: LetterQuestion, clock: Clock) -> RegionProof:
    """The verified answer. Raises UnboundedLetterError if a letter can take values of any size."""
    clock.stage = "finding the cases"
    pieces, cases = pieces_of(question), []
    for number, piece in enumerate(pieces, start=1):
        try:
            cases.append(_CaseSearch(piece, clock, f"case {number} of {len(pieces)}").case())
        except EmptyPieceError as empty:
            never = Inequality(question.number(-1), empty.dual)
            cases.append(RegionCase(piece.order, (never,), (), (), ()))
    clock.stage = "checking the certificate"
    clock.tick()
    return certify_region(RegionCertificate(question, tuple(cases)))


class _CaseSearch:
    """The search on one piece. It keeps each point that it finds, with the witness there."""

    def __init__(self, piece: Piece, clock: Clock, label: str) -> None:
        self._piece, self._clock, self._label = piece, clock, label
        self._program = PieceProgram(piece, clock.with_own_stage())
        self._minima: dict[Form, Minimum] = {}
        self._found: dict[Point, Minimum] = {}

    def case(self) -> RegionCase:
        question = self._piece.question
        size = len(question.letters)
        applies = hull_of([], size, lambda form: self._least((*form, _ZERO)).point[:-1])
        lower, upper = list[Form](), list[Form]()
        if question.target:
            region = hull_of(list(self._found), size + 1, lambda form: self._least(form).point)
            lower, upper = forms.ends(region, applies)
        lists = {"where": forms.conditions(applies), "lower": lower, "upper": upper}
        where, below, above = (
            tuple(self._with_proof(name, form) for form in found) for name, found in lists.items()
        )
        return RegionCase(self._piece.order, where, below, above, self._witnesses(lists))

    def _least(self, form: Form) -> Minimum:
        """Where a form in the letters and the target is least."""
        if form not in self._minima:
            self._clock.stage = f"{self._label}, {len(self._minima)} LPs solved"
            self._clock.tick()
            start = min(self._found, key=lambda point: value_of(form, point), default=None)
            minimum = self._program.minimum(form, self._found[start] if start else None)
            self._minima[form] = minimum
            self._found.setdefault(minimum.point, minimum)
        return self._minima[form]

    def _with_proof(self, name: str, form: Form) -> Inequality:
        """The form with its multipliers: none or one if that is enough, or else the LP's."""
        for dual in self._short_proofs(name):
            remainder = remainder_of(self._piece, name, Inequality(form, dual))
            if -1 not in self._piece.extent.signs(remainder):
                return Inequality(form, dual)
        minimum = self._least(with_target(name, form))
        return Inequality(form, self._program.multipliers(minimum))

    def _short_proofs(self, name: str) -> list[dict[str, fmpq]]:
        """The multipliers with at most one row in which the values of Q cancel."""
        grid = self._piece.grid
        if name == "where" or not grid.target:
            return [{}]
        if len(grid.target) > 1:
            return []
        ((coefficient, box),) = grid.target
        needed = coefficient if name == "lower" else -coefficient
        weights = {row: needed / grid.row(row).terms[0][0] for row in rows_of_box(grid, box)}
        return [{row: y} for row, y in weights.items() if y > 0]

    def _witnesses(self, lists: dict[str, list[Form]]) -> tuple[RegionWitness, ...]:
        """One for each vertex. Other points that were found lie between those."""
        if not self._piece.question.target:  # whose value is 0
            zero = self._piece.question.number(0)
            lists = lists | {"lower": [zero], "upper": [zero]}
        sides = [with_target(name, form) for name, found in lists.items() for form in found]
        region = all_of_space(len(self._piece.question.letters) + 1, Budget()).cut_by_all(sides)
        return tuple(
            RegionWitness(vertex[:-1], self._program.witness(self._found[vertex]))
            for vertex in sorted(region.vertices())
        )
