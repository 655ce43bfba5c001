"""Building an explicit LP from named variables and rows."""

import math
import warnings
from collections.abc import Mapping
from typing import Any, Literal

from flint import fmpq

from ..kernel.certificate import Bounds, LinearProgram, Row, Vector
from ..kernel.errors import InputError, quote
from .arrays import program_from_arrays
from .entries import EntryReader
from .numbers import Number, exact, is_infinity


class Model:
    """An LP with exact numbers: ints, Fractions, Decimals or strings such as "0.1" and "1/3".

    >>> model = Model()
    >>> model.add_variable("x")
    >>> model.add_row("cap", {"x": 3}, upper=1)
    >>> model.maximize({"x": 1})
    """

    def __init__(self) -> None:
        self._goal: tuple[str, fmpq, Vector] = ("min", fmpq(0), {})
        self._variables: dict[str, Bounds] = {}
        self._rows: dict[str, Row] = {}
        self._as_written: LinearProgram | None = None  # before floats="simple", if that was asked

    def __repr__(self) -> str:
        sizes = {"variable": len(self._variables), "row": len(self._rows)}
        counts = [f"{n:,} {noun}{'' if n == 1 else 's'}" for noun, n in sizes.items()]
        return f"<model to {self._goal[0]}imize, with {' and '.join(counts)}>"

    @staticmethod
    def from_arrays(
        c: Any,
        A_ub: Any = None,
        b_ub: Any = None,
        A_eq: Any = None,
        b_eq: Any = None,
        bounds: Any = (0, None),
        *,
        floats: Literal["decimal", "binary", "simple"] | None = None,
    ) -> "Model":
        """Minimise c . x subject to A_ub x <= b_ub, A_eq x = b_eq and the bounds, as in linprog.

        So x >= 0 unless `bounds` says otherwise; for cvxopt's free variables, pass (None, None).
        It takes lists, NumPy arrays, and the matrices of SciPy, cvxopt, SymPy and FLINT.

        A float that is not whole needs `floats`: "decimal" reads 0.1 as 1/10, and "binary" as the
        stored value. "simple" is like "decimal", but reads the float 1/3 as the fraction 1/3, and
        warns of how many numbers it changed. As a bound or in b_ub, a float from 1e30 on is
        infinite, with a warning.

        >>> model = Model.from_arrays([-1, -2], A_ub=[[1, 0.1]], b_ub=[4], floats="decimal")
        >>> model.variables, model.rows
        (['x0', 'x1'], ['ub0'])
        """
        reader, arrays = EntryReader(floats), (c, A_ub, b_ub, A_eq, b_eq, bounds)
        program = program_from_arrays(*arrays, reader)
        for message in reader.warnings():
            warnings.warn(message, stacklevel=2)
        if reader.changes:
            return model_of(program, program_from_arrays(*arrays, EntryReader("decimal")))
        return model_of(program, program if floats == "simple" else None)

    def add_variable(
        self, name: str, *, lower: Number | None = 0, upper: Number | None = None
    ) -> None:
        """Declare a variable. None or an infinity is no bound; the default is nonnegative."""
        self._variables[_new(name, self._variables, "variable")] = _bounds(lower, upper)

    def add_row(
        self,
        name: str,
        terms: Mapping[str, Number],
        *,
        lower: Number | None = None,
        upper: Number | None = None,
    ) -> None:
        """Require lower <= sum of coefficient * variable <= upper. They may be equal."""
        self._rows[_new(name, self._rows, "row")] = Row(self._terms(terms), _bounds(lower, upper))

    def minimize(self, terms: Mapping[str, Number], constant: Number = 0) -> None:
        """Replace the objective."""
        self._goal = ("min", exact(constant), self._terms(terms))

    def maximize(self, terms: Mapping[str, Number], constant: Number = 0) -> None:
        """Replace the objective."""
        self._goal = ("max", exact(constant), self._terms(terms))

    @property
    def variables(self) -> list[str]:
        """The names of the variables."""
        return list(self._variables)

    @property
    def rows(self) -> list[str]:
        """The names of the rows."""
        return list(self._rows)

    def _terms(self, terms: Mapping[str, Number]) -> Vector:
        if not callable(getattr(terms, "items", None)):
            raise InputError(
                f"terms must map names to coefficients, not be {quote(terms)}. For 2x + y <= 3"
                ' write add_row("r", {"x": 2, "y": 1}, upper=3), and for the objective 2x + y'
                ' minimize({"x": 2, "y": 1})'
            )
        vector = {}
        for name, coefficient in terms.items():
            if name not in self._variables:
                hint = "" if isinstance(name, str) else '; a name is a string, as in {"x": 2}'
                raise InputError(f"{quote(name)} is not a variable of the model{hint}")
            vector[name] = exact(coefficient)
        return vector


def model_of(program: LinearProgram, as_written: LinearProgram | None = None) -> Model:
    """A model that starts as a copy of the program, which may be `as_written` simplified."""
    model = Model()
    model._as_written = as_written
    model._goal = (program.sense, program.constant, program.objective)
    model._variables, model._rows = dict(program.variables), dict(program.rows)
    return model


def program_of(model: Model) -> LinearProgram:
    """The model as it stands, in the kernel's form."""
    return LinearProgram(*model._goal, model._variables, model._rows)


def as_written(model: Model) -> LinearProgram | None:
    """The model with the rows and bounds that it had before floats="simple", if that was asked."""
    if model._as_written is None:
        return None
    variables = {**model._variables, **model._as_written.variables}
    return LinearProgram(*model._goal, variables, {**model._rows, **model._as_written.rows})


def difference(one: LinearProgram, other: LinearProgram) -> str | None:
    """The first thing in which two models differ. Order and zero coefficients do not count."""
    first, second = _parts(one), _parts(other)
    return next((part for part in first | second if first.get(part) != second.get(part)), None)


def _parts(program: LinearProgram) -> dict[str, object]:
    parts: dict[str, object] = {"the sense": program.sense, "the constant": program.constant}
    for name, bounds in program.variables.items():
        parts[f"variable {name!r}"] = bounds
    parts["the objective"] = nonzero(program.objective)
    for name, row in program.rows.items():
        parts[f"row {name!r}"] = (nonzero(row.terms), row.bounds)
    return parts


def nonzero(vector: Vector) -> dict[str, fmpq]:
    """The vector without its zeros."""
    return {name: x for name, x in vector.items() if x != 0}


def is_crossed(bounds: Bounds) -> bool:
    """Whether the lower bound exceeds the upper one."""
    return bounds.lower is not None and bounds.upper is not None and bounds.lower > bounds.upper


def _bounds(lower: Number | None, upper: Number | None) -> Bounds:
    return Bounds(_bound(lower, "lower", -math.inf), _bound(upper, "upper", math.inf))


def _bound(bound: Number | None, side: str, infinity: float) -> fmpq | None:
    if bound is None or is_infinity(bound, infinity):
        return None
    if is_infinity(bound, -infinity):
        raise InputError(f"the {side} bound cannot be {bound}; pass None for no bound")
    return exact(bound)


def _new(name: str, taken: Mapping[str, object], kind: str) -> str:
    if not isinstance(name, str):
        raise InputError(f"a {kind} name must be a string, not {quote(name)}")
    if name in taken:
        raise InputError(f"the model already has a {kind} {quote(name)}")
    return name
