"""A verified region certificate as a theorem and its proof, to check by hand."""

from collections.abc import Iterator

from flint import fmpq

from ..kernel.answer import shown_cases
from ..kernel.bound import check_witness
from ..kernel.grid import GridBox
from ..kernel.letters import Form, Inequality, RegionCase, negative, value_of
from ..kernel.proof import RegionProof
from ..kernel.region import Piece, pieces_of, remainder_of
from ..kernel.spelling import sides_of
from . import grid_text
from .formula_text import FormulaText, Summand
from .notation import Block, Notation, matrix_blocks


class RegionExplanation:
    """The blocks of the account: the theorem, the method, and then each order of the marks."""

    def __init__(self, proof: RegionProof, notation: Notation, *, full: bool) -> None:
        self._question, self._cases = proof.certificate
        self._shown = shown_cases(proof.certificate)
        self._notation, self._full = notation, full
        self._text = FormulaText(self._question, notation)

    def blocks(self) -> Iterator[Block]:
        yield from self._theorem()
        yield "heading", "Proof"
        pieces = {piece.order: piece for piece in pieces_of(self._question)}
        if not pieces:
            yield "text", "No values of the letters meet the conditions that are on them alone."
            return
        yield from grid_text.symmetry(next(iter(pieces.values())).grid)
        if self._shown:
            yield from self._method()
        for number, case in enumerate(self._cases, start=1):
            if len(self._cases) > 1:
                yield "heading", f"Order {number} of {len(self._cases)}"
            yield from _CaseProof(pieces[case.order], case, self._notation, self._full).blocks()

    def _theorem(self) -> Iterator[Block]:
        question, text = self._question, self._text
        yield "heading", "Theorem"
        yield (
            "text",
            grid_text.setting(question.d, question.k)
            + " The letters are real numbers for which all points and boxes lie in the unit cube."
            + (" Assume:" if question.given else ""),
        )
        yield from grid_text.abridged(
            list(enumerate(question.given, start=1)),
            lambda pair: f"({pair[0]}) ${text.condition(pair[1])}$",
            self._notation,
            full=self._full,
        )
        if not self._shown:
            yield "text", "No values of the letters and no such $Q$ meet these conditions."
        elif not question.target:
            either = "" if len(self._shown) == 1 else " one of these lines"
            yield "text", f"Such a $Q$ exists exactly if the letters satisfy{either}:"
            yield from (("item", self._where(case)) for case in self._shown)
        else:
            for case in self._shown:
                yield "text", f"If {self._where(case)}, then"
                yield "item", f"${text.range(case)}$"
            others = " For all other values, no such $Q$ exists." if question.given else ""
            yield "text", f"Both ends are attained, at each of those values of the letters.{others}"

    def _where(self, case: RegionCase) -> str:
        *first, last = (f"${condition}$" for condition in self._text.conditions(case))
        return f"{', '.join(first)} and {last}" if first else last

    def _method(self) -> Iterator[Block]:
        several = len(self._cases) > 1
        orders = (
            f"The coordinates on the axes are in one of the {len(self._cases)} orders below."
            if several
            else "The coordinates on each axis are always in one order."
        )
        points = "values of the letters and of the target" if self._question.target else "letters"
        yield (
            "text",
            f"{orders} For a fixed order, the conditions on $Q$ are linear in its values and the"
            f" letters together. So the {points} that occur form a convex set, by Theorem H in the"
            " manual of certifier. It is enough to prove each inequality, and to attain each vertex"
            " of the polytope that they describe. Each identity can be checked by writing the"
            " volumes out as sums of values.",
        )


class _CaseProof:
    """The identities and the witnesses for one order of the marks."""

    def __init__(self, piece: Piece, case: RegionCase, notation: Notation, full: bool) -> None:
        self._piece, self._case = piece, case
        self._notation, self._full = notation, full
        self._text = FormulaText(piece.question, notation)

    def blocks(self) -> Iterator[Block]:
        case, text = self._case, self._text
        orders = dict.fromkeys(text.chain("<=", marks) for marks in self._piece.marks)
        yield "text", f"The order is {' and '.join(f'${order}$' for order in orders)}."
        if plain := [self._comparison(form) for form, dual in case.where if not any(dual.values())]:
            yield "text", f"The letters themselves satisfy {'; '.join(plain)}."
        for inequality in case.where:
            if any(inequality.dual.values()):
                yield from self._identity("where", inequality)
        if not case.witnesses:
            yield "text", "This is a contradiction, so no such $Q$ exists in this order."
            return
        for name, end in (("lower", case.lower), ("upper", case.upper)):
            for inequality in end:
                yield from self._identity(name, inequality)
        yield from self._witnesses()

    def _comparison(self, form: Form) -> str:
        return f"${self._text.chain('<=', sides_of(form))}$"

    def _identity(self, name: str, inequality: Inequality) -> Iterator[Block]:
        """The claim, and the nonnegative terms that add up to the difference of its two sides."""
        text, form = self._text, inequality.form
        target = text.target()
        if name == "where":
            claim, gap = self._comparison(form), text.summands(form)
        elif name == "lower":
            claim = f"${text.sum(target)} \\ge {text.form(form)}$"
            gap = target + text.summands(negative(form))
        else:
            claim = f"${text.sum(target)} \\le {text.form(form)}$"
            gap = text.summands(form) + [(symbol, -c) for symbol, c in target]
        terms = [self._term(row, y) for row, y in inequality.dual.items() if y]
        remainder = remainder_of(self._piece, name, inequality)
        if any(remainder):
            terms.append(f"range of the letters: ${text.form(remainder)}$")
        if not terms:
            yield "text", f"We have {claim}, since the two sides are the same."
            return
        yield (
            "text",
            f"We have {claim}, since ${text.sum(gap)}$ is the sum of these terms, each $\\ge 0$:",
        )
        yield from grid_text.abridged(terms, str, self._notation, full=self._full)

    def _term(self, name: str, y: fmpq) -> str:
        """One row with its weight, after the reason why it is >= 0."""
        piece, text = self._piece, self._text
        row = piece.grid.row(name)
        volumes: list[Summand] = [(self._box(box), c) for c, box in row.terms]
        constant = text.summands(piece.constant(name, row))
        summands = constant + volumes if volumes and volumes[0][1] < 0 else volumes + constant
        kind, _, place = name.removesuffix("]").partition("[")
        if kind == "given":
            reason = f"{'zero by ' if row.is_equation else ''}condition ({place})"
        else:
            reason = grid_text.reason_for(kind, row.terms[0][1])
        if y == 1:
            return f"{reason}: ${text.sum(summands)}$"
        product = text.sum(summands) if kind == "increasing" else f"({text.sum(summands)})"
        return f"{reason}: ${text.number(y)} \\cdot {product}$"

    def _box(self, box: GridBox) -> str:
        marks, sides = self._piece.marks, self._piece.grid.in_axis_order(box)
        return self._text.box([(marks[c][low], marks[c][high]) for c, low, high in sides])

    def _witnesses(self) -> Iterator[Block]:
        piece, text, witnesses = self._piece, self._text, self._case.witnesses
        yield (
            "text",
            "Each column below gives a vertex, and values of $Q$ that attain it. $Q$ is 0 where a"
            f" coordinate is 0. {grid_text.extension(piece.grid.k)}",
        )
        points = piece.grid.points()
        if max(len(points), len(witnesses)) > grid_text.ENTRIES and not self._full:
            size = f"{len(witnesses):,} vertices with {len(points):,} values each"
            yield "item", f"$\\dots$ {size}, which {self._notation.verbatim('--full')} prints"
            return
        labels = ["\\mbox{vertex}", *text.letters]
        labels += ["\\mbox{target}"] if piece.question.target else []
        labels += map(self._box, points)
        columns = [labels]
        for number, (at, primal) in enumerate(witnesses, start=1):
            values = [*at, *self._target_at(at, primal), *primal]
            columns.append([str(number), *map(text.number, values)])
        yield from matrix_blocks([list(row) for row in zip(*columns, strict=True)])

    def _target_at(self, at: tuple[fmpq, ...], primal: tuple[fmpq, ...]) -> list[fmpq]:
        """The target's value at a witness, if there is a target."""
        piece = self._piece
        if not piece.question.target:
            return []
        volumes = check_witness(piece.grid_at(at), primal).sum(piece.grid.target)
        return [volumes + value_of(piece.question.constant, at)]
