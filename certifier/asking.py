"""From what a user asks of `bound` to its proofs: two numbers, or with letters a formula."""

from collections.abc import Iterable

from .bounds.prove import prove_question
from .bounds.reading import Warn, numeric_question, read_question, with_orders
from .kernel.errors import InputError
from .kernel.grid import grid_of
from .kernel.letters import LetterQuestion
from .kernel.proof import BoundProof, RegionProof
from .kernel.question import Condition
from .kernel.region import pieces_of
from .lp.clock import Clock


class Asked:
    """A question for each order k, by default every k. Raises at once if one is above a limit."""

    def __init__(
        self,
        target: str | None,
        given: Iterable[str],
        orders: Iterable[int] | None,
        values: Iterable[Condition],
        warn: Warn,
        clock: Clock,
    ) -> None:
        self._reading = read_question(target, given, values, warn)
        self.questions = with_orders(self._reading.question, orders)
        if not self.questions:
            raise InputError("nothing to do: no k was given")
        highest = max(self.questions, key=lambda question: question.k)
        _require_room(highest, clock)

    def prove(self, question: LetterQuestion, clock: Clock) -> BoundProof | RegionProof:
        """The verified answer to one of the questions."""
        if not question.letters:
            return prove_question(numeric_question(question), clock)
        from .regions.program import UnboundedLetterError
        from .regions.prove import prove_region

        try:
            return prove_region(question, clock)
        except UnboundedLetterError as error:
            raise self._reading.unbounded(error.letter) from None


def _require_room(question: LetterQuestion, clock: Clock) -> None:
    """Raise if the question is above a limit, and name the greatest order that is not."""
    try:
        _lay_out(question, clock)
    except InputError as error:
        fits, too_large = 0, question.k
        while too_large - fits > 1:
            middle = (fits + too_large) // 2
            try:
                _lay_out(question._replace(k=middle), clock)
                fits = middle
            except InputError:
                too_large = middle
        raise InputError(f"{error}; k <= {fits} fits" if fits else str(error)) from None


def _lay_out(question: LetterQuestion, clock: Clock) -> None:
    """Build the question's grids, which raises above a limit."""
    clock.stage = "measuring the grid"
    clock.tick()
    if question.letters:
        pieces_of(question)
    else:
        grid_of(numeric_question(question))
