"""An equivalent model that MPS or LP files hold exactly, and that other solvers read alike.

Those formats have decimals only and restrict names, and solvers disagree on the rest.
"""

import re
from collections.abc import Container, Iterable, Mapping
from itertools import chain, count
from typing import NamedTuple

from flint import fmpq, fmpz

from ...kernel.certificate import Bounds, LinearProgram, Row
from ...kernel.rational import common_denominator
from ..model import is_crossed, nonzero

_ZERO, _ONE = fmpq(0), fmpq(1)
_FREE = Bounds(None, None)
# Names that a reader takes for a number or a keyword, such as "2nd", "inf", "free" or "End".
_LP_WORDS = (
    r"[0-9.].*|e|inf(inity)?|nan"
    r"|free|end|bounds?|st\.?|s\.t\.?|subject|such|problem|sos"
    r"|m(in|ax)(imi[sz]e|imum)?|gen(erals?)?|int(egers?)?|bin(ary|aries)?|semis?"
)
_LIKE_AN_EXPONENT = r"e[0-9e].*"  # CPLEX reads "1 e1x" as 10 x
_LIKE_A_FLOAT = r"(inf|nan).*"  # some versions of HiGHS read "inflow" as inf times low
# Names that a reader of MPS takes for a sign, a marker or a section, such as "RHS".
_MPS_WORDS = (
    r"[-+]|marker|name|obj(sense|name)|rows|columns|rhs|ranges|bounds|endata"
    r"|[qc]section|qc?matrix|quadobj"
)


class _Style(NamedTuple):
    forbidden: str  # the characters that a name may not hold
    reserved: str  # the names that some reader takes for something else, in any letter case
    longest: int
    ranges: bool = False  # whether a row may keep two bounds


_MPS = _Style(r"[^!-~]|^[*$]|['\"]", _MPS_WORDS, 150)  # CBC crashes on 160 characters
_LP = _Style(r"[^A-Za-z0-9_.]", f"{_LP_WORDS}|{_LIKE_AN_EXPONENT}|{_LIKE_A_FLOAT}", 200)
# Files that any release exported must match their certificates in `check --model`.
STYLES = {
    "mps": _MPS,
    "lp": _LP,
    "mps 1.0": _MPS._replace(reserved="marker", longest=200, ranges=True),
    "lp 1.2": _LP._replace(reserved=f"{_LP_WORDS}|{_LIKE_AN_EXPONENT}"),
    "lp 1.0": _LP._replace(reserved=f"{_LP_WORDS}|e[0-9e]"),
}


def portable(program: LinearProgram, style: str) -> LinearProgram:
    """The same status and optimum, with finite decimals, plain names and no constant."""
    program = _with_decimal_costs(without_constant(program))
    program = _with_decimal_bounds(program)
    rows = _plain_rows(program.rows, keep_ranges=STYLES[style].ranges)
    variable_names, row_names = plain_names(program.variables, style), plain_names(rows, style)
    return LinearProgram(
        program.sense,
        _ZERO,
        {variable_names[name]: c for name, c in nonzero(program.objective).items()},
        {variable_names[name]: bounds for name, bounds in program.variables.items()},
        {row_names[name]: _in_decimals(row, variable_names) for name, row in rows.items()},
    )


def _with_decimal_costs(program: LinearProgram) -> LinearProgram:
    """An objective with a cost like 1/3 becomes a new variable, which a row defines."""
    if all(map(_is_decimal, program.objective.values())):
        return program
    total = fresh("objective", program.variables)
    definition = Row(nonzero(program.objective) | {total: -_ONE}, Bounds(_ZERO, _ZERO))
    return program._replace(
        objective={total: _ONE},
        variables={**program.variables, total: _FREE},
        rows={**program.rows, fresh("objective", program.rows): definition},
    )


def _with_decimal_bounds(program: LinearProgram) -> LinearProgram:
    """Bounds like 1/3 become a row, and so do bounds that cross."""
    variables, rows = dict(program.variables), dict(program.rows)
    for name, bounds in program.variables.items():
        if is_crossed(bounds) or not all(_is_decimal(x) for x in bounds if x is not None):
            variables[name] = _FREE
            rows[fresh(f"{name}_bounds", rows)] = Row({name: _ONE}, bounds)
    return program._replace(variables=variables, rows=rows)


def _plain_rows(given: Mapping[str, Row], *, keep_ranges: bool) -> dict[str, Row]:
    """Drop the rows without bounds, and split those with two different ones.

    The LP format has no ranges, and PuLP reads none in MPS.
    """
    rows = dict(given)
    for name, (terms, bounds) in given.items():
        lower, upper = bounds
        is_range = None not in bounds and lower != upper
        if bounds == _FREE:
            del rows[name]
        elif is_crossed(bounds) or (is_range and not keep_ranges):
            rows[name] = Row(terms, Bounds(lower, None))
            rows[fresh(f"{name}_upper", rows)] = Row(terms, Bounds(None, upper))
    return rows or {"always": Row({}, Bounds(_ZERO, None))}  # QSopt_ex needs a row


def without_constant(program: LinearProgram) -> LinearProgram:
    """The constant as the cost of a last variable fixed at 1. An empty model gets that one too."""
    if not program.constant and program.variables:
        return program
    one = fresh("constant", program.variables)
    return program._replace(
        constant=_ZERO,
        objective={**program.objective, one: program.constant},
        variables={**program.variables, one: Bounds(_ONE, _ONE)},
    )


def plain_names(names: Iterable[str], style: str) -> dict[str, str]:
    """Distinct names that the format allows. An allowed name is kept.

    >>> plain_names(["x[1]", "x_1", "2nd"], "lp")
    {'x[1]': 'x_1_2', 'x_1': 'x_1', '2nd': '_2nd'}
    """
    wanted, rules = {}, STYLES[style]
    for name in names:
        spelled = name.rstrip("]").replace("*", "x") if style.startswith("lp") else name
        plain = re.sub(rules.forbidden, "_", spelled)[: rules.longest]
        reserved = re.fullmatch(rules.reserved, plain, re.IGNORECASE)
        wanted[name] = f"_{plain}" if reserved or not plain else plain
    taken = {name for name, plain in wanted.items() if plain == name}
    for name, plain in wanted.items():
        if plain != name:
            wanted[name] = fresh(plain, taken)
            taken.add(wanted[name])
    return wanted


def fresh(name: str, taken: Container[str]) -> str:
    """The name, with a number added if it is taken."""
    candidates = chain([name], (f"{name}_{n}" for n in count(2)))
    return next(candidate for candidate in candidates if candidate not in taken)


def decimal(number: fmpq) -> str:
    """The exact decimal of a number whose denominator has no prime factor but 2 and 5.

    >>> decimal(fmpq(-3, 40))
    '-0.075'
    """
    places = 0 if number.q == 1 else number.q.bit_length()
    digits = str(abs(number.p) * (fmpz(10) ** places / number.q)).zfill(places + 1)
    whole, decimals = digits[: len(digits) - places], digits[len(digits) - places :].rstrip("0")
    return f"{'-' if number < 0 else ''}{whole}{'.' if decimals else ''}{decimals}"


def _in_decimals(row: Row, names: dict[str, str]) -> Row:
    """The row with its variables renamed, times the least integer that leaves only decimals."""
    numbers = [*row.terms.values(), *(x for x in row.bounds if x is not None)]
    factor = _without_twos_and_fives(common_denominator(numbers, "a row"))
    terms = {names[name]: c * factor for name, c in row.terms.items() if c}
    return Row(terms, Bounds(*(None if x is None else x * factor for x in row.bounds)))


def _is_decimal(number: fmpq) -> bool:
    return bool(_without_twos_and_fives(number.q) == 1)


def _without_twos_and_fives(denominator: fmpz) -> fmpz:
    return denominator // denominator.gcd(fmpz(10) ** denominator.bit_length())
