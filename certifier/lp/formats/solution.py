"""Reading the point in a solution file of HiGHS, Gurobi, SCIP or CBC, or in a plain list."""

import re
from collections import Counter
from collections.abc import Callable, Collection
from itertools import dropwhile, takewhile
from typing import NamedTuple

from flint import fmpq

from ...file_kinds import SOLUTION, TABLE, explained
from ...files import AnyPath
from ...kernel.certificate import Bounds, LinearProgram
from ...kernel.errors import InputError, quote
from ..numbers import parse_number
from .read import read_text

Lines = list[tuple[int, str]]  # those that are not blank, with their numbers

_ONE = fmpq(1)
_PAIR = re.compile(r"(?P<name>.*?\S)\s++(?P<value>\S+)")  # "x 1.5"
_HIGHS_COUNT = re.compile(r"# Columns (-?)([0-9]{1,12})( sparse)?")  # "# Columns 3"
_HIGHS_SPARSE = re.compile(rf"{_PAIR.pattern}\s++[0-9]+")  # "x 1.5 0", with the column's index
# "0  BS  0  inf  1.5  0  x": index, status, bounds, value, multiplier and name
_HIGHS_TABLE = re.compile(
    r"[0-9]+\s+(?:[A-Z]{2}\s+)?\S+\s+\S+\s+(?P<value>\S+)\s+\S+\s+(?P<name>.+)"
)
# A line before the values, such as "objective value: 28".
_SCIP_HEAD = re.compile(r"(solution status|objective value):.*|no solution available|=obj=\s+\S+")
_SCIP = re.compile(rf"{_PAIR.pattern}(?:\s++\(obj:[^()]*\))?")  # "x 1.5 (obj:2)"
_CBC_HEAD = re.compile(r".* - objective value\s+\S+")  # "Optimal - objective value 28"
# "** 0 x 1.5 0": a mark of infeasibility, index, name, value and multiplier
_CBC = re.compile(rf"(?:\*\*\s*)?(?P<index>[0-9]{{1,12}})\s++{_PAIR.pattern}\s++\S+")
# What CBC calls a row whose name is missing or not to its liking: "cons0" or "R0000000".
_CBC_ROW_NAME = re.compile(r"cons[0-9]+|R[0-9]{7}")
# Formats that are not read, by the start of their files.
_OTHER_FORMATS = {
    # '<?xml version="1.0"?><CPLEXSolution'
    "CPLEX": re.compile(r"(?:<\?xml[^>]*+>\s*+)?<CPLEXSolutions?\b"),
    # "Problem: W" above "Rows: 3", or "s bas 3 3 f f 28"
    "glpsol": re.compile(r"(?:c )?Problem:.*\n(?:c )?Rows:|s (?:bas|ipt|mip) [0-9]+ [0-9]+ "),
    # "status = OPTIMAL"
    "QSopt_ex": re.compile(r"status (?:= )?(?:OPTIMAL|INFEASIBLE|UNBOUNDED|NOT_SOLVED|UNDEFINED)"),
}


class Cutoff(NamedTuple):
    """A format loses whatever is below this size, however many digits it prints."""

    size: fmpq
    of_every_value: bool  # otherwise it only leaves out the values that are so small
    remedy: str


class Precision(NamedTuple):
    """The significant digits to which a format rounds each value."""

    digits: int
    format: str
    cutoff: Cutoff | None = None


class Solution(dict[str, fmpq]):
    """Values by name, exactly as printed. What is left out is 0."""

    precision: Precision | None = None  # None for a plain list, and where no digit is lost


_AS_A_LIST = "write the point as a plain list, with all its digits"
_CBC_CUTOFF = Cutoff(fmpq(1, 10**8), False, "run CBC with -printingOptions all")
_CBC_LISTS_ALL = 50  # with fewer variables than this, CBC leaves none out
_CBC_DIGITS = Precision(8, "CBC")
_HIGHS_TABLE_DIGITS = Precision(6, "HiGHS's table")
_HIGHS_DIGITS = Precision(15, "HiGHS", Cutoff(fmpq(1, 10**13), True, _AS_A_LIST))
_SCIP_DIGITS = Precision(15, "SCIP", Cutoff(fmpq(1, 10**9), False, _AS_A_LIST))


class _Entry(NamedTuple):
    line: int
    name: str
    value: str


def read_solution(path: AnyPath, model: LinearProgram, warn: Callable[[str], object]) -> Solution:
    """The point in a solution file. The content decides the format."""
    try:
        stripped = (line.strip() for line in read_text(path).split("\n"))
        lines = [(number, line) for number, line in enumerate(stripped, start=1) if line]
        _refuse_other_formats(lines)
        entries, complete, precision = _entries(lines, model)
        values = Solution(_values(entries, model))
    except InputError as error:
        raise InputError(f"{path}: {explained(str(error), path, SOLUTION, TABLE)}") from None
    if precision:  # some builds and options print more digits
        longest = max((_significant_digits(entry.value) for entry in entries), default=0)
        values.precision = precision._replace(digits=max(precision.digits, longest))
    if complete and model.variables.get("Constant") == Bounds(_ONE, _ONE):
        values.setdefault("Constant", _ONE)  # Gurobi has this variable in its LP files only
    if complete and (absent := [name for name in model.variables if name not in values]):
        others = f" and {len(absent) - 1:,} more" if len(absent) > 1 else ""
        warn(f"{path}: warning: 0 is taken for {quote(absent[0])}{others}, which it leaves out")
    return values


def _refuse_other_formats(lines: Lines) -> None:
    start = "\n".join(line for _, line in lines[:2])
    for program, pattern in _OTHER_FORMATS.items():
        if pattern.match(start):
            raise InputError(
                f"this is a solution file of {program}, which is not read. Write the point as a"
                " plain list, with a variable's name and its value on each line, such as: x 1/3"
            )


def _significant_digits(text: str) -> int:
    mantissa = re.split("[eEdD]", text)[0]
    return len(re.sub("[^0-9]", "", mantissa).strip("0"))


def _entries(lines: Lines, model: LinearProgram) -> tuple[list[_Entry], bool, Precision | None]:
    """The entries, whether their format lists the zeros too, and its precision."""
    first = lines[0][1] if lines else ""
    if first == "Model status" or first.startswith("# Primal solution values"):
        return *_highs(lines), _HIGHS_DIGITS
    if first == "Columns":
        return _highs_table(lines), True, _HIGHS_TABLE_DIGITS
    if _CBC_HEAD.fullmatch(first) and not first.startswith("#"):
        cutoff = _CBC_CUTOFF if len(model.variables) >= _CBC_LISTS_ALL else None
        return _cbc(lines[1:], model), False, _CBC_DIGITS._replace(cutoff=cutoff)
    if _SCIP_HEAD.fullmatch(first):
        if any(line == "no solution available" for _, line in lines):
            raise _no_point()
        body = list(dropwhile(lambda x: _SCIP_HEAD.fullmatch(x[1]), lines))
        return _matched(_SCIP, body), False, _SCIP_DIGITS
    data = [(number, line) for number, line in lines if not _is_comment(line, model)]
    if not data:
        raise _no_point()
    return _matched(_PAIR, data), True, None


def _is_comment(line: str, model: LinearProgram) -> bool:
    name, *rest = line.split()
    return name[0] == "#" and not (name in model.variables and len(rest) == 1)


def _highs(lines: Lines) -> tuple[list[_Entry], bool]:
    """The first list of columns. Those of the multipliers and of the basis come after it."""
    for at, (number, line) in enumerate(lines):
        if line in ("# Dual solution values", "# Basis"):
            break
        if count := _HIGHS_COUNT.fullmatch(line):
            sparse, size = bool(count[1] or count[3]), int(count[2])
            columns = list(takewhile(lambda x: not x[1].startswith("# "), lines[at + 1 :]))
            if len(columns) != size:
                raise InputError(f"line {number}: {size} values should follow, not {len(columns)}")
            return _matched(_HIGHS_SPARSE if sparse else _PAIR, columns), not sparse
    raise _no_point()


def _highs_table(lines: Lines) -> list[_Entry]:
    columns = list(takewhile(lambda x: x[1] != "Rows", lines[2:]))
    if not any(_HIGHS_TABLE.fullmatch(line) for _, line in columns):
        raise _no_point()
    return _matched(_HIGHS_TABLE, columns)


def _cbc(lines: Lines, model: LinearProgram) -> list[_Entry]:
    """On request CBC lists the rows first. The index then starts again, or the names change."""
    entries = _matched(_CBC, lines)
    indices = [int(line.lstrip("*").split()[0]) for _, line in lines]
    rows, variables = _spellings(model.rows), _spellings(model.variables)

    def may_be_a_row(entry: _Entry) -> bool:
        return entry.name in rows or _CBC_ROW_NAME.fullmatch(entry.name) is not None

    restart = next((at for at in range(1, len(indices)) if indices[at] <= indices[at - 1]), 0)
    if restart and all(map(may_be_a_row, entries[:restart])):
        return entries[restart:]
    return list(dropwhile(lambda x: may_be_a_row(x) and x.name not in variables, entries))


def _matched(pattern: re.Pattern[str], lines: Lines) -> list[_Entry]:
    entries = []
    for number, line in lines:
        match = pattern.fullmatch(line)
        if match is None:
            raise InputError(f"line {number}: {quote(line)} is not a name and a value")
        entries.append(_Entry(number, match["name"], match["value"]))
    return entries


def _values(entries: list[_Entry], model: LinearProgram) -> dict[str, fmpq]:
    names, values = _spellings(model.variables), {}
    ranges = {f"MPS_Rg{row}" for row in model.rows}  # Gurobi's own variable for a ranged row
    for line, spelled, text in entries:
        try:
            value = parse_number(text)
            if spelled in names:
                if names[spelled] in values:
                    raise InputError(f"{quote(spelled)} has a second value")
                values[names[spelled]] = value
            elif spelled not in ranges:
                raise InputError(f"{quote(spelled)} is not a variable of the model")
        except InputError as error:
            raise InputError(f"line {line}: {error}") from None
    return values


def _spellings(names: Collection[str]) -> dict[str, str]:
    """Each name by its spellings. HiGHS and SCIP write a space as _, and CBC drops it."""
    others = [(n.replace(" ", gap), n) for n in names if " " in n for gap in ("_", "")]
    counts = Counter(spelled for spelled, _ in others)
    return {s: name for s, name in others if counts[s] == 1} | {name: name for name in names}


def _no_point() -> InputError:
    return InputError("the file holds no point")
