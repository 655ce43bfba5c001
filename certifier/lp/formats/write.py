"""Writing a model as free MPS or as CPLEX LP, with every number exact."""

import textwrap
from collections.abc import Callable, Iterator
from itertools import chain

from flint import fmpq

from ...kernel.certificate import Bounds, LinearProgram, Vector
from ..numbers import HUGE
from .portable import decimal, fresh, portable

_DEFAULT = Bounds(fmpq(0), None)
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
    coefficients = {abs(c) for row in program.rows.values() for c in row.terms.values()}
    limits = [*program.variables.values(), *(row.bounds for row in program.rows.values())]
    others = {abs(x) for x in chain(program.objective.values(), *limits) if x is not None}
    spellings = [decimal(x).partition(".") for x in coefficients | others]
    before, after = _LONGEST_IN_COIN
    small, large = _RANGE_IN_HIGHS
    exact = "QSopt_ex reads the file exactly"
    if style == "mps" and program.sense == "max":
        yield (
            "on a maximisation in MPS, glpsol stops, and Clp, CBC and PuLP minimise instead;"
            " --format lp works for the first three, and PuLP needs sense=LpMaximize"
        )
    if style == "mps" and any(len(a) > before or len(b) > after for a, _, b in spellings):
        yield "Clp and CBC cannot read numbers this long in MPS; --format lp works for them"
    if any(len("".join(parts)) >= _LONGEST_IN_GLPK for parts in spellings):
        yield f"glpsol cannot read numbers this long in either format; {exact}"
    if any(not small < c < large for c in coefficients):
        yield f"HiGHS drops coefficients up to 1e-9, and refuses those from 1e15 on; {exact}"
    if any(x >= HUGE for x in others):
        yield f"most solvers take a bound or cost from 1e20 on for infinite; {exact}"


def _side(bounds: Bounds) -> tuple[str, fmpq]:
    """The kind of a row and its right-hand side."""
    if bounds.lower is None:
        return "L", bounds.upper or fmpq(0)
    return "E" if bounds.lower == bounds.upper else "G", bounds.lower


def _mps(program: LinearProgram) -> Iterator[str]:
    goal = fresh("obj", program.rows)
    sides = {name: _side(row.bounds) for name, row in program.rows.items()}
    columns: dict[str, dict[str, fmpq]] = {name: {} for name in program.variables}
    for name, terms in [
        (goal, program.objective),
        *((n, r.terms) for n, r in program.rows.items()),
    ]:
        for variable, coefficient in terms.items():
            columns[variable][name] = coefficient
    yield "NAME certifier FREE"  # without FREE, CBC and Clp take short names for fixed columns
    if program.sense == "max":
        yield from ("OBJSENSE", "    MAX")
    yield from ("ROWS", f" N  {goal}")
    yield from (f" {kind}  {name}" for name, (kind, _) in sides.items())
    yield "COLUMNS"
    for variable, column in columns.items():
        for name, coefficient in (column or {goal: fmpq(0)}).items():
            yield f"    {variable}  {name}  {decimal(coefficient)}"
    yield "RHS"
    rhs, bnd = (fresh(name, {*columns, *sides}) for name in ("RHS1", "BOUND1"))
    yield from (f"    {rhs}  {name}  {decimal(side)}" for name, (_, side) in sides.items() if side)
    yield "BOUNDS"
    for name, (lower, upper) in program.variables.items():
        if lower is None:
            yield f" {'FR' if upper is None else 'MI'} {bnd}  {name}"
        elif lower == upper:
            yield f" FX {bnd}  {name}  {decimal(lower)}"
        elif lower:
            yield f" LO {bnd}  {name}  {decimal(lower)}"
        if upper is not None and upper != lower:
            yield f" UP {bnd}  {name}  {decimal(upper)}"
    yield "ENDATA"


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
    wrapper = textwrap.TextWrapper(100, " ", "   ", break_long_words=False, break_on_hyphens=False)
    return wrapper.fill(" ".join([f"{name}:", *words, ending])).replace("\0", " ")
