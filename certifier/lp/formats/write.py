"""Writing a model as free MPS or as CPLEX LP, with every number exact."""

import textwrap
from collections.abc import Callable, Collection, Iterator
from itertools import chain

from flint import fmpq

from ...kernel.certificate import Bounds, LinearProgram, Vector
from ..numbers import HUGE
from .portable import decimal, fresh, portable

_DEFAULT = Bounds(fmpq(0), None)
_LINE = 100  # characters, after which a row is wrapped; readers refuse very long lines
_EXACT_READER = "QSopt_ex reads the file exactly"
_LONGEST_IN_GLPK = 255  # characters of a number
_LONGEST_IN_COIN = (30, 23)  # digits before and after the point, in MPS
_RANGE_IN_HIGHS = (fmpq(10) ** -9, fmpq(10) ** 15)  # of a coefficient, ends excluded


def write_model(
    program: LinearProgram, style: str, warn: Callable[[str], object] | None = None
) -> str:
    """The text of the "mps" or "lp" file. `warn` hears of each common reader that it defeats."""
    program = portable(program, style)
    if warn:
        for message in _misreadings(program, style):
            warn(f"warning: {message}")
    return "\n".join({"mps": _mps, "lp": _lp}[style](program)) + "\n"


def _misreadings(program: LinearProgram, style: str) -> Iterator[str]:
    """What common readers get wrong in this file, and what works instead."""
    if style == "mps" and program.sense == "max":
        yield (
            "on a maximisation in MPS, glpsol stops, and Clp, CBC and PuLP minimise instead;"
            " --format lp works for the first three, and PuLP needs sense=LpMaximize"
        )
    coefficients = {abs(c) for row in program.rows.values() for c in row.terms.values()}
    limits = [*program.variables.values(), *(row.bounds for row in program.rows.values())]
    others = {abs(x) for x in chain(program.objective.values(), *limits) if x is not None}
    yield from _too_long(coefficients | others, style)
    small, large = _RANGE_IN_HIGHS
    if any(not small < c < large for c in coefficients):
        yield (
            f"HiGHS drops coefficients up to 1e-9, and refuses those from 1e15 on; {_EXACT_READER}"
        )
    if any(x >= HUGE for x in others):
        yield f"most solvers take a bound or cost from 1e20 on for infinite; {_EXACT_READER}"


def _too_long(numbers: Collection[fmpq], style: str) -> Iterator[str]:
    """The readers for which one of these numbers has too many digits."""
    spellings = list(map(decimal, numbers))
    if style == "mps" and not all(map(_fits_coin, spellings)):
        yield "Clp and CBC cannot read numbers this long in MPS; --format lp works for them"
    if any(len(text) >= _LONGEST_IN_GLPK for text in spellings):
        yield f"glpsol cannot read numbers this long in either format; {_EXACT_READER}"


def _fits_coin(text: str) -> bool:
    whole, _, decimals = text.partition(".")
    before, after = _LONGEST_IN_COIN
    return len(whole) <= before and len(decimals) <= after


def _side(bounds: Bounds) -> tuple[str, fmpq]:
    """The kind of a row and its right-hand side."""
    if bounds.lower is None:
        return "L", bounds.upper or fmpq(0)
    return "E" if bounds.lower == bounds.upper else "G", bounds.lower


def _mps(program: LinearProgram) -> Iterator[str]:
    goal = fresh("obj", program.rows)
    sides = {name: _side(row.bounds) for name, row in program.rows.items()}
    rhs_set, bound_set = (fresh(name, {*program.variables, *sides}) for name in ("RHS1", "BOUND1"))
    yield "NAME certifier FREE"  # without FREE, CBC and Clp take short names for fixed columns
    if program.sense == "max":
        yield from ("OBJSENSE", "    MAX")
    yield from ("ROWS", f" N  {goal}")
    for name, (kind, _) in sides.items():
        yield f" {kind}  {name}"
    yield "COLUMNS"
    yield from _mps_columns(program, goal)
    yield "RHS"
    for name, (_, side) in sides.items():
        if side:
            yield f"    {rhs_set}  {name}  {decimal(side)}"
    yield "BOUNDS"
    for name, bounds in program.variables.items():
        yield from _mps_bounds(f"{bound_set}  {name}", bounds)
    yield "ENDATA"


def _mps_columns(program: LinearProgram, goal: str) -> Iterator[str]:
    """The coefficients by variable. One that has none is declared by the cost 0."""
    forms = {goal: program.objective} | {name: row.terms for name, row in program.rows.items()}
    columns: dict[str, dict[str, fmpq]] = {name: {} for name in program.variables}
    for name, terms in forms.items():
        for variable, coefficient in terms.items():
            columns[variable][name] = coefficient
    for variable, column in columns.items():
        for name, coefficient in (column or {goal: fmpq(0)}).items():
            yield f"    {variable}  {name}  {decimal(coefficient)}"


def _mps_bounds(names: str, bounds: Bounds) -> Iterator[str]:
    """The lines for one variable, given the names of the set and of the variable."""
    lower, upper = bounds
    if lower is None:
        yield f" {'FR' if upper is None else 'MI'} {names}"
    elif lower == upper:
        yield f" FX {names}  {decimal(lower)}"
    elif lower:
        yield f" LO {names}  {decimal(lower)}"
    if upper is not None and upper != lower:
        yield f" UP {names}  {decimal(upper)}"


def _lp(program: LinearProgram) -> Iterator[str]:
    zero = dict.fromkeys(program.variables, fmpq(0))
    yield "Minimize" if program.sense == "min" else "Maximize"
    yield _statement(fresh("obj", program.rows), zero | dict(program.objective), "")
    yield "Subject To"
    for name, row in program.rows.items():
        kind, side = _side(row.bounds)
        relation = {"L": "<=", "G": ">=", "E": "="}[kind]
        terms = row.terms or {next(iter(zero)): fmpq(0)}
        yield _statement(name, terms, f"{relation}\0{decimal(side)}")
    yield "Bounds"
    for name, (lower, upper) in program.variables.items():
        if lower is None and upper is None:
            yield f" {name} free"
        elif (lower, upper) != _DEFAULT:
            left = "-inf" if lower is None else decimal(lower)
            yield f" {left} <= {name}" + ("" if upper is None else f" <= {decimal(upper)}")
    yield "End"


def _statement(name: str, terms: Vector, ending: str) -> str:
    """A row, wrapped between its terms. NUL stands for a space at which no line may break."""
    words = [f"{'-' if c < 0 else '+'}\0{decimal(abs(c))}\0{x}" for x, c in terms.items()]
    wrapper = textwrap.TextWrapper(
        _LINE, " ", "   ", break_long_words=False, break_on_hyphens=False
    )
    return wrapper.fill(" ".join([f"{name}:", *words, ending])).replace("\0", " ")
