"""What the readers of model files share: a model under construction, and its conventions."""

import re

from flint import fmpq

from ...kernel.certificate import Bounds, LinearProgram, Row
from ...kernel.errors import InputError, quote
from ..numbers import HUGE, INFINITE, parse_number
from ..simple import Change, simple_number

ZERO = fmpq(0)
INFINITY = re.compile(r"[-+]?inf(inity)?", re.IGNORECASE)
_NONNEGATIVE = Bounds(ZERO, None)
_REPEATS = 3  # warnings of one kind that are spelled out


class Draft:
    """A model as far as it has been read. Variables are nonnegative unless bounded otherwise.

    With `simple`, a long decimal is read as the fraction that it stands for.
    """

    def __init__(self, *, simple: bool = False) -> None:
        self._simple = simple
        self.changes: dict[object, Change] = {}
        self.sense = "min"
        self.constant = ZERO
        self.objective: dict[str, fmpq] = {}
        self.variables: dict[str, Bounds] = {}
        self.rows: dict[str, Row] = {}
        self.stated: dict[str, dict[str, fmpq | None]] = {"lower": {}, "upper": {}}
        self._warnings: dict[str, list[str]] = {}

    def declare(self, name: str) -> None:
        self.variables.setdefault(name, _NONNEGATIVE)

    def warn(self, kind: str, message: str) -> None:
        self._warnings.setdefault(kind, []).append(message)

    def warnings(self) -> list[str]:
        """The first few of each kind, and the count of the others."""
        shown = []
        for messages in self._warnings.values():
            distinct = list(dict.fromkeys(messages))
            shown += distinct[:_REPEATS]
            if len(distinct) > _REPEATS:
                shown[-1] += f" (and {len(distinct) - _REPEATS:,} more like it)"
        return shown

    def number(self, text: str, owner: str | None = None) -> fmpq:
        """A number of the model. It counts as one change if it is both bounds of its owner."""
        number = parse_number(text)
        if self._simple and (fraction := simple_number(text)) != number:
            self.changes[len(self.changes) if owner is None else (owner, text)] = text, fraction
            return fraction
        return number

    def limit(self, name: str, side: str, text: str, *, is_range: bool = False) -> fmpq | None:
        """The "lower" or "upper" bound of a variable or row, which is None if it is infinite."""
        if not INFINITY.fullmatch(text):
            value = self.number(text, None if is_range else name)
            if abs(value) < HUGE or not re.search("[eEdD]", text):
                return value
            subject = f"the {side} bound {text} of {quote(name)} is read as"
            if abs(value) < INFINITE:
                self.warn("huge", f"{subject} that number, though most solvers see no bound")
                return value
            self.warn("infinite", f"{subject} no bound")
        if text.startswith("-") != (side == "lower"):
            raise InputError(f"{text} cannot be the {side} bound of {quote(name)}: it is infinite")
        return None

    def set_bound(self, name: str, side: str, text: str) -> None:
        """Set the "lower" or "upper" bound of a variable."""
        value = self.limit(name, side, text)
        before = self.stated[side].get(name, value)
        if before != value:
            twice = f"the {side} bound of {quote(name)} is set twice"
            if before is not None and value is not None:
                raise InputError(f"{twice}, to different numbers; keep one")
            self.warn("twice", f"{twice}, and the later one, {text}, counts")
        self.stated[side][name] = value
        lower, upper = self.variables[name]
        self.variables[name] = Bounds(value, upper) if side == "lower" else Bounds(lower, value)

    def only_uppers(self) -> dict[str, fmpq]:
        """The upper bounds of the variables whose lower bound is only the default 0."""
        return {
            name: upper
            for name, upper in self.stated["upper"].items()
            if upper is not None and name not in self.stated["lower"]
        }

    def program(self) -> LinearProgram:
        return LinearProgram(self.sense, self.constant, self.objective, self.variables, self.rows)


def not_linear(what: str) -> InputError:
    """The refusal of a model that is no LP."""
    return InputError(f"{what}: only continuous linear models can be certified")
