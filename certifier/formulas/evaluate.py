"""The exact value of a formula, with bounded work."""

import operator
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, NamedTuple

import sympy

from ..kernel.errors import InputError
from .arithmetic import UndefinedError, apply, bits, integer, limit, operate, rational, written_size
from .scopes import ambiguous, undefined
from .tree import Formula, Node

MAX_STEPS = 300_000
_BITS_PER_STEP = 1000  # a step on large numbers counts once more for each so many bits
_STEPS_FOR_ROOTS = 1000  # what one step counts for if SymPy has to work with square roots
_LONGEST_SHOWN = 64  # bits of an index that a message spells out
_MAX_IRRATIONAL_PART = 40  # parts could otherwise double an expression at each level
_PARTS_ON_THE_STACK = 20  # each takes several of the thousand frames that Python allows
_RELATIONS: dict[str, Callable[[Any, Any], Any]] = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "!=": operator.ne,
}
Scope = dict[str, Any]


def evaluate(tree: Formula, d: int, k: int) -> Any:
    """The formula's value: a SymPy rational, or an exact expression with square roots."""
    try:
        return _Evaluation(tree, {"d": sympy.Integer(d), "k": sympy.Integer(k)}).value()
    except RecursionError:
        raise InputError("the formula is nested too deeply") from None


class _Use(NamedTuple):
    """A part with the values of its own indices, and of those that it borrows."""

    key: str
    indices: tuple[Any, ...]
    borrowed: tuple[Any, ...]

    def __str__(self) -> str:
        shown = ", ".join(str(x) if bits(x) < _LONGEST_SHOWN else "..." for x in self.indices)
        name = self.key.rstrip("_")
        return f"{name} at {shown}" if shown else name


class _TooDeepError(Exception):
    """Its argument is a part to work out first, so that a long recursion needs no long stack."""


class _Evaluation:
    """The work on one formula at one (d, k). A part is a name that `where` defines."""

    def __init__(self, formula: Formula, variables: Scope) -> None:
        self._formula = formula
        self._variables = variables
        self._steps = 0
        self._known: dict[_Use, Any] = {}
        self._on_the_stack: set[_Use] = set()
        self._put_off: dict[_Use, None] = {}

    def value(self) -> Any:
        """The value of the body. Parts that were put off come first, the latest before the rest."""
        while True:
            self._on_the_stack.clear()
            try:
                if not self._put_off:
                    return self._number(self._formula.body, self._variables)
                self._work_out(next(reversed(self._put_off)))
                self._put_off.popitem()
            except _TooDeepError as error:
                self._put_off[error.args[0]] = None

    def _spend(self, steps: int) -> None:
        self._steps += steps
        if self._steps > MAX_STEPS:
            raise InputError(f"the formula is above the limit of {MAX_STEPS:,} steps")

    def _number(self, node: Node, scope: Scope) -> Any:
        """The value of a node, with its cost counted and its size limited."""
        value = self._unmetered(node, scope)
        size = bits(value)
        self._spend(1 + size // _BITS_PER_STEP + (0 if value.is_Rational else _STEPS_FOR_ROOTS))
        limit(size)
        return value

    def _unmetered(self, node: Node, scope: Scope) -> Any:
        kind, text, operands = node
        match kind:
            case "number":
                whole, _, decimals = text.partition(".")
                return sympy.Rational(int(whole + decimals), 10 ** len(decimals))
            case "name":
                if text not in scope:
                    raise undefined(text)
                return scope[text]
            case "sign":
                return self._number(operands[0], scope) * (-1 if text == "-" else 1)
            case "binary" | "fraction":
                x, y = operands
                return operate(text, self._number(x, scope), self._number(y, scope))
            case "call":
                return apply(text, list(self._arguments(operands, scope)))
            case "cases":
                return self._number(self._case_that_applies(operands, scope), scope)
            case "part":
                return self._part(self._use(text, operands, scope))
            case "factor":
                factor = self._number(operands[0], scope)
                if rational(factor) < 0:
                    raise ambiguous(text, "the negative factor at its end")
                return factor
        what = "a condition" if node.is_condition else "a list or a range"
        raise InputError(f"{what} is not a number, but stands where the formula needs one")

    def _case_that_applies(self, operands: Sequence[Node], scope: Scope) -> Node:
        """The first value whose condition holds. The operands are conditions and values in turn."""
        for condition, value in zip(operands[::2], operands[1::2], strict=True):
            if self._holds(condition, scope):
                return value
        raise UndefinedError("none of its cases applies")

    def _use(self, key: str, indices: Sequence[Node], scope: Scope) -> _Use:
        own = tuple(rational(self._number(x, scope)) for x in indices)
        borrowed = tuple(scope[name] for name in self._formula.parts[key].borrowed)
        return _Use(key, own, borrowed)

    def _part(self, use: _Use) -> Any:
        """The value of a part, which is worked out only once."""
        self._spend(sum(1 + bits(x) // _BITS_PER_STEP for x in use.borrowed))
        if use not in self._known:
            if use in self._on_the_stack or use in self._put_off:
                raise InputError(f"the definitions form a cycle: {use} needs itself")
            if len(self._on_the_stack) >= _PARTS_ON_THE_STACK:
                raise _TooDeepError(use)
            self._work_out(use)
        return self._known[use]

    def _work_out(self, use: _Use) -> None:
        """Find the value of a part, and remember it."""
        self._on_the_stack.add(use)
        result = self._known[use] = self._number(*self._definition(use))
        if not result.is_Rational and written_size(result) > _MAX_IRRATIONAL_PART:
            raise InputError(f"a part with roots is limited to {_MAX_IRRATIONAL_PART} numbers")
        self._on_the_stack.remove(use)

    def _definition(self, use: _Use) -> tuple[Node, Scope]:
        """The right side of the one definition that covers these indices, and the scope for it."""
        part = self._formula.parts[use.key]
        outer = self._variables | dict(zip(part.borrowed, use.borrowed, strict=True))
        fitting = []
        for indices, value, guard in part.definitions:
            scope = self._matched(indices, use, outer)
            if scope is not None and self._holds(guard, scope):
                fitting.append((value, scope))
        if len(fitting) > 1:
            raise InputError(f"{use} is defined twice")
        if not fitting:
            message = f"no definition covers {use}"
            if any(i.kind == "name" for x in part.definitions for i in x.indices):
                message += " (d, n and k are variables, so define it for an index such as i)"
            raise UndefinedError(message)
        return fitting[0]

    def _matched(self, indices: Sequence[Node], use: _Use, outer: Scope) -> Scope | None:
        """The scope in which a definition's indices equal those of the use, if there is one.

        For the use x_3, the head x_i gives i = 3, and the head x_0 gives None.
        """
        self._spend(1 + len(indices))
        scope = dict(outer)
        for index, value in zip(indices, use.indices, strict=True):
            if index.kind == "parameter":
                scope[index.text] = value
            elif self._number(index, outer) != value:
                return None
        return scope

    def _arguments(self, nodes: Iterable[Node], scope: Scope) -> Iterator[Any]:
        """The arguments of a call. A term with a running index gives one for each value of it."""
        for node in nodes:
            if node.kind != "each":
                yield self._number(node, scope)
                continue
            over, term, *conditions = node.operands
            members = self._range(over, scope)
            if isinstance(members, range):
                self._spend(max(members.stop - members.start - 1, 0))
            for i in members:
                inner = scope | {node.text: sympy.Integer(i)}
                if all(self._holds(x, inner) for x in conditions):
                    yield self._number(term, inner)

    def _range(self, node: Node, scope: Scope) -> range | list[int]:
        """The integers of a set such as {1, 4}, or of a range such as 1, 2, ..., d."""
        listed = [integer(self._number(x, scope)) for x in node.operands]
        if node.kind == "set":
            return sorted(set(listed))
        *first, last = listed
        if any(x != first[0] + place for place, x in enumerate(first)):
            raise InputError("a range goes up in steps of 1: add a condition, such as i even")
        return range(first[0], last + (node.text != "range"))

    def _holds(self, node: Node, scope: Scope) -> bool:
        kind, text, operands = node
        match kind, text:
            case "logic", "not":
                return not self._holds(operands[0], scope)
            case "logic", _:
                return (all if text == "and" else any)(self._holds(x, scope) for x in operands)
            case "in", _:
                x = rational(self._number(operands[0], scope))
                return bool(x.is_Integer) and int(x) in self._range(operands[1], scope)
            case "compare", _:
                values = [rational(self._number(x, scope)) for x in operands]
                return all(_RELATIONS[x](*values[i : i + 2]) for i, x in enumerate(text.split()))
        raise InputError("a number or a list is not a condition, but stands in the place of one")
