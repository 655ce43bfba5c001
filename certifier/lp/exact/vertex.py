"""A basis with its point, solved by whichever of elimination, lifting and FLINT suits it."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from flint import fmpq

from ..clock import Clock
from ..form import Form, Hint, Sparse
from .dense import DenseBasis, suits_flint
from .factor import Factor, LiftingError, subtract

if TYPE_CHECKING:
    from .lifting import Lifter

_LARGE = 100  # columns of the model in a basis, from which on lifting is the faster way
_SHORT = 500  # bits; with numbers this short, elimination is the faster way through many pivots


class Vertex:
    """The point `x` has each variable outside the basis at a bound, or at 0 if it has none."""

    def __init__(self, form: Form, hint: Hint, clock: Clock, *, lift: bool) -> None:
        self.form, self._clock = form, clock
        self._at_upper = set(hint.at_upper)
        self._factor = self._factored(hint.tiers, lift=lift)
        self.x: Sparse = {}
        self.move_to(form)

    @property
    def basis(self) -> set[int]:
        return self._factor.basis

    def hint(self) -> Hint:
        """What leads back here."""
        return Hint([sorted(self.basis)], self._at_upper)

    def move_to(self, form: Form) -> None:
        """Keep the basis, and take this form's bounds."""
        self.form, self.x, basis = form, {}, self.basis
        residual: Sparse = {}
        for j, (lower, upper) in enumerate(form.bounds):
            bound = upper if lower is None or (upper is not None and j in self._at_upper) else lower
            if bound and j not in basis:
                self.x[j] = bound
                subtract(residual, bound, form.columns[j])
        try:
            self.x |= self._factor.solve(residual)
        except LiftingError:
            self.stop_lifting()

    def stop_lifting(self) -> None:
        """Use elimination from now on. That also repairs a singular basis, which moves `x`."""
        self._factor = Factor(self.form, [sorted(self.basis)], self._clock)
        self.move_to(self.form)

    def prepare_for_edges(self) -> None:
        """Make sure that no solve fails from now on. A dense basis that gave `x` is regular."""
        if not isinstance(self._factor, DenseBasis):
            self.stop_lifting()

    def multipliers(self, cost: Sparse) -> Sparse:
        """The y, by row, that leaves no cost on a basic variable. May raise LiftingError."""
        return self._factor.solve_transposed(cost)

    def edge(self, j: int, direction: int) -> Sparse:
        """How `x` changes as x_j moves by `direction`, 1 or -1. May raise LiftingError."""
        ray = self._factor.solve({i: -direction * c for i, c in self.form.columns[j].items()})
        ray[j] = fmpq(direction)
        return ray

    def pivot(self, entering: int, leaving: int, step: fmpq, ray: Sparse) -> None:
        """Go this far along an edge, where `leaving` meets a bound."""
        if step:
            subtract(self.x, -step, ray)
        if self.x.get(leaving, 0) == self.form.bounds[leaving].upper:
            self._at_upper.add(leaving)
        else:
            self._at_upper.discard(leaving)
        if entering == leaving:
            return
        if isinstance(self._factor, Factor):
            lift = False
            sign = -ray[entering]
            rates = {j: sign * rate for j, rate in ray.items() if j != entering}
            if self._factor.replace(leaving, entering, rates):
                return
        else:
            lift = isinstance(self._factor, DenseBasis) or self._factor.bits > _SHORT
        basis = self.basis ^ {entering, leaving}
        self._factor = self._factored([sorted(basis)], lift=lift)
        if self.basis != basis:
            self.move_to(self.form)

    def _factored(
        self, tiers: Sequence[Sequence[int]], *, lift: bool
    ) -> "Factor | Lifter | DenseBasis":
        form = self.form
        if lift and tiers and suits_flint(form, tiers[0]):
            return DenseBasis(form, tiers[0], self._clock)
        if lift and tiers and sum(j < form.n for j in tiers[0]) >= _LARGE:
            from .lifting import Lifter

            try:
                return Lifter(form, tiers[0], self._clock)
            except LiftingError:
                pass
        return Factor(form, tiers, self._clock)
