"""Reading MPS, free and fixed. docs/lp-files.md lists the conventions."""

import re

from flint import fmpq

from ...kernel.certificate import Bounds, Row
from ...kernel.errors import InputError, quote
from ..numbers import is_number, parse_number
from .draft import INFINITY, ZERO, Draft, not_linear

# Where the six fields of a line start and end, in fixed format.
_FIXED_FIELDS = ((1, 3), (4, 12), (14, 22), (24, 36), (39, 47), (49, 61))
_HEAD = {"NAME", "OBJSENSE", "OBJNAME"}
_BODY = {"ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS"}
_QUADRATIC = {"QUADOBJ", "QMATRIX", "QSECTION", "QCMATRIX", "CSECTION"}
_INTEGER_BOUNDS = {"BV": "binary", "LI": "integer", "UI": "integer", "SC": "semi-continuous"}
_SENSES = {"MIN": "min", "MINIMIZE": "min", "MAX": "max", "MAXIMIZE": "max"}
_BOUNDED = {"LO": ["lower"], "UP": ["upper"], "FX": ["lower", "upper"]}
_UNBOUNDED = {
    "MI": {"lower": "-inf"},
    "PL": {"upper": "inf"},
    "FR": {"lower": "-inf", "upper": "inf"},
}
_ROW_SIDES = {"N": [], "G": ["lower"], "L": ["upper"], "E": ["lower", "upper"]}
_BY_GLPK = re.compile(r"\* Format: +(Fixed|Free) MPS\s*")  # "* Format:     Free MPS"


def read_mps(text: str, *, simple: bool = False) -> Draft:
    """Read as free format, or else as fixed format, whose names may hold spaces."""
    lines = text.split("\n")
    failures = []
    for fixed in (False, True):
        reader = _Reader(fixed, Draft(simple=simple))
        try:
            return reader.read(lines)
        except InputError as error:
            failures.append((reader.reached, reader.line, error))
    _, line, failure = max(failures, key=lambda entry: entry[0])  # the reading that got further
    raise InputError(f"line {line}: {failure}")


def _fixed_fields(line: str) -> list[str]:
    """The fields that are not blank. One that starts with $ may run on, as a comment does."""
    fields = [line[start:end].strip() for start, end in _FIXED_FIELDS]
    if "".join(fields).replace(" ", "") == line.replace(" ", ""):
        return [field for field in fields if field]
    for start, end in (_FIXED_FIELDS[4], _FIXED_FIELDS[2]):
        if line[start:end].lstrip().startswith("$"):
            return _fixed_fields(line[:start]) + line[start:].split()
    raise InputError("the line fits neither free format nor the fixed columns")


class _Reader:
    """One attempt to read the lines, in free or in fixed format."""

    def __init__(self, fixed: bool, draft: Draft) -> None:
        self.reached = 0
        self.line = 0  # the line to blame, which may be an earlier one
        self._fixed = fixed
        self._draft = draft
        self._section = ""
        self._sense: str | None = None
        self._by_glpk = False
        self._objective: str | None = None
        self._column: str | None = None
        self._kinds: dict[str, str] = {}
        self._dollar_rows = False
        self._terms: dict[str, dict[str, fmpq]] = {}
        self._sides: dict[str, dict[str, tuple[str, int]]] = {"RHS": {}, "RANGES": {}}
        self._first_set: dict[str, str] = {}
        self._last_set: dict[str, str] = {}

    def read(self, lines: list[str]) -> Draft:
        for number, line in enumerate(lines, start=1):
            words = line.split()
            if not words:
                continue
            if line[0] == "*":
                self._comment(line)
                continue
            self.reached = self.line = number
            try:
                if self._section == "ENDATA":
                    raise InputError("there is more after ENDATA")
                if (line[0].isspace() and self._section) or not self._header(words):
                    self._entry(self._fields(line, words))
            except InputError:
                if words[0].strip("*") or words[0] in self._draft.variables:
                    raise
                self._draft.warn(
                    "star", f"line {number} is read as a comment, though its * is not in column 1"
                )
        if self._section != "ENDATA":
            raise InputError("the file ends without ENDATA")
        return self._finish()

    def _comment(self, line: str) -> None:
        if line.strip().upper() == "*SENSE:MAXIMIZE":  # how PuLP writes it
            self._draft.sense = "max"
            self._draft.warn("sense", f"the comment {line.strip()} is taken as the sense")
        elif _BY_GLPK.fullmatch(line):
            self._by_glpk = True

    def _header(self, words: list[str]) -> bool:
        """Start the section that the line names, if it does. Data may start in column 1 too."""
        keyword, rest = words[0].upper(), words[1:]
        if keyword in _QUADRATIC:
            raise not_linear(f"{keyword} is a quadratic section")
        if self._section == "OBJSENSE" and keyword in _SENSES:
            return False
        if rest and (keyword not in _HEAD or (self._section in _BODY and len(rest) > 1)):
            return False
        if keyword not in {*_HEAD, *_BODY, "ENDATA"}:
            raise InputError(f"unknown section {quote(words[0])}")
        if keyword == "NAME" and self._section in _BODY:
            raise InputError("NAME must come before ROWS")
        self._section = keyword
        if rest and keyword != "NAME":
            self._entry(rest)
        return True

    def _fields(self, line: str, words: list[str]) -> list[str]:
        """The fields of an entry. A comment is cut off, or down to "$" after a lone name."""
        fields = _fixed_fields(line) if self._fixed else words
        if self._fixed and self._section == "COLUMNS" and self._column and line[:14].isspace():
            fields.insert(0, self._column)
        if "$" in line:
            for at, field in enumerate(fields):
                if field[0] == "$" and self._starts_comment(field, fields[:at]):
                    return fields[:at] if at > 1 else [fields[0], "$"]
        return fields

    def _starts_comment(self, field: str, before: list[str]) -> bool:
        """Whether a $ opens a comment. Some programs write names that start with it."""
        if self._section == "ROWS":
            return len(before) >= 2
        if self._section == "BOUNDS":
            known = self._draft.variables
            return len(before) >= 3 or (
                len(before) == 2 and before[1] in known and field not in known
            )
        return bool(before) and field not in self._kinds and (field == "$" or not self._dollar_rows)

    def _entry(self, fields: list[str]) -> None:
        """Read a line of data, by the section that it stands in."""
        match self._section, fields:
            case "COLUMNS", _:
                self._column_entry(fields)
            case "OBJSENSE", [sense] if sense.upper() in _SENSES:
                self._set_sense(_SENSES[sense.upper()])
            case "OBJNAME", [name] if not self._kinds and self._objective is None:
                self._objective = name
            case "ROWS", [kind, name] if kind.upper() in _ROW_SIDES:
                self._row(kind.upper(), name)
            case "RHS" | "RANGES", [name, "$"] if name not in self._kinds:
                self._in_first_set([name])
            case "RHS" | "RANGES", _ if 2 <= len(fields) <= 5:  # a set's name, and one or two pairs
                self._right_sides(fields)
            case "BOUNDS", [kind, *rest] if 1 <= len(rest) <= 3:  # set, variable and value
                self._bound(kind.upper(), rest)
            case _:
                raise self._no_entry(fields)

    def _column_entry(self, fields: list[str]) -> None:
        """Read a variable's name, with one or two pairs of a row and a coefficient."""
        has_pairs = len(fields) in (3, 5)
        match fields:
            case [_, row, *_] if has_pairs and row in self._kinds:  # nearly every line of a file
                self._coefficients(fields)
            case [_, marker, *_] if marker.upper().strip("'\"") == "MARKER":
                raise not_linear("a MARKER declares integer variables")
            case [name, "$"]:
                self._column = name
                self._draft.declare(name)
            case _:
                raise _undeclared(fields[1]) if has_pairs else self._no_entry(fields)

    def _no_entry(self, fields: list[str]) -> InputError:
        where = f"a {self._section} entry" if self._section else "an MPS section"
        return InputError(f"{quote(' '.join(fields))} is not {where}")

    def _set_sense(self, sense: str) -> None:
        if self._sense not in (None, sense):
            raise InputError("OBJSENSE says both MIN and MAX")
        self._sense = self._draft.sense = sense

    def _row(self, kind: str, name: str) -> None:
        if name in self._kinds:
            raise InputError(f"row {quote(name)} is declared twice")
        self._kinds[name], self._terms[name] = kind, {}
        self._dollar_rows |= name.startswith("$")
        if kind == "N" and self._objective is None:
            self._objective = name

    def _coefficients(self, fields: list[str]) -> None:
        name = fields[0]
        for at in range(1, len(fields), 2):
            terms = self._terms.get(fields[at])
            if terms is None:
                raise _undeclared(fields[at])
            if name in terms:
                raise InputError(f"row {quote(fields[at])} has two entries for {quote(name)}")
            terms[name] = self._draft.number(fields[at + 1])
            if name != self._column:
                self._column = name
                self._draft.declare(name)

    def _right_sides(self, fields: list[str]) -> None:
        names, pairs = fields[: len(fields) % 2], fields[len(fields) % 2 :]
        for row, text in zip(pairs[::2], pairs[1::2], strict=True):
            if row not in self._kinds:
                raise _undeclared(row)
            _require_value(text)
        if self._in_first_set(names):
            entries = self._sides[self._section]
            for row, text in zip(pairs[::2], pairs[1::2], strict=True):
                if row in entries:
                    raise InputError(f"{self._section} has two entries for {quote(row)}")
                entries[row] = text, self.line

    def _in_first_set(self, names: list[str]) -> bool:
        """Whether an entry counts. With no name it belongs to the set of the entry before it."""
        section = self._section
        if names:
            self._first_set.setdefault(section, names[0])
            self._last_set[section] = names[0]
        first, last = self._first_set.get(section), self._last_set.get(section)
        if first != last:
            self._draft.warn(
                "set", f"{section} has a second set, {quote(last)}; only {quote(first)} is read"
            )
        return first == last

    def _split_bound(self, kind: str, fields: list[str]) -> tuple[list[str], dict[str, str]]:
        """The names in an entry of BOUNDS, and the text of each bound that it sets.

        The name of the set may be missing, and so may the value. Of two fields, the one that is a
        known variable tells which.
        """
        if kind in _INTEGER_BOUNDS:
            raise not_linear(f"{kind} declares a variable {_INTEGER_BOUNDS[kind]}")
        known = [field in self._draft.variables for field in fields]
        if kind in _BOUNDED and len(fields) >= 2 and known != [False, True]:
            return fields[:-1], dict.fromkeys(_BOUNDED[kind], fields[-1])
        if kind not in _UNBOUNDED:
            raise InputError(f"{quote(kind)} is not a bound type, or lacks its value")
        if len(fields) == 3 or (known == [True, False] and is_number(fields[1])):
            _require_value(fields[-1])  # though it means nothing here
            return fields[:-1], _UNBOUNDED[kind]
        return fields, _UNBOUNDED[kind]

    def _bound(self, kind: str, fields: list[str]) -> None:
        draft = self._draft
        (*set_name, name), bounds = self._split_bound(kind, fields)
        if not set_name and name not in draft.variables and name == self._last_set.get("BOUNDS"):
            raise InputError(f"{kind} lacks its variable")
        if self._in_first_set(set_name):
            if name not in draft.variables:
                draft.declare(name)
                draft.warn("unused", f"variable {quote(name)} is in BOUNDS, but not in COLUMNS")
            for side, text in bounds.items():
                draft.set_bound(name, side, text)

    def _finish(self) -> Draft:
        draft = self._draft
        if self._objective is not None and self._kinds.get(self._objective) != "N":
            raise InputError(f"OBJNAME {quote(self._objective)} is not an N row")
        for name, kind in self._kinds.items():
            text, self.line = self._sides["RHS"].get(name, ("0", self.line))
            sides = {side: draft.limit(name, side, text) for side in _ROW_SIDES[kind]}
            bounds = Bounds(sides.get("lower"), sides.get("upper"))
            if name == self._objective:
                draft.objective, draft.constant = self._terms[name], -draft.number(text)
            if name in self._sides["RANGES"]:
                width, self.line = self._sides["RANGES"][name]
                bounds = self._ranged(name, bounds, width)
            if name != self._objective:
                draft.rows[name] = Row(self._terms[name], bounds)
        if self._by_glpk and draft.constant:
            draft.warn(
                "constant",
                f"the objective's constant is read as {draft.constant}, but GLPK, which wrote"
                " the file, gives it the other sign",
            )
        for name, upper in draft.only_uppers().items():
            if upper < ZERO:
                draft.set_bound(name, "lower", "-inf")
                draft.warn(
                    "negative",
                    f"{quote(name)} has a negative upper bound and no lower one, so the lower is"
                    " -inf",
                )
        return draft

    def _ranged(self, name: str, bounds: Bounds, text: str) -> Bounds:
        kind, (lower, upper), size = self._kinds[name], bounds, text.lstrip("+-")
        if upper is not None and (kind == "L" or text.startswith("-")):
            width = self._draft.limit(name, "lower", f"-{size}", is_range=True)
            return Bounds(None if width is None else upper + width, upper)
        if lower is not None:
            width = self._draft.limit(name, "upper", size, is_range=True)
            return Bounds(lower, None if width is None else lower + width)
        raise InputError(f"RANGES has an entry for the row {quote(name)}, which has no bound")


def _require_value(text: str) -> None:
    """Raise unless this is a number or an infinity."""
    if not INFINITY.fullmatch(text):
        parse_number(text)


def _undeclared(row: str) -> InputError:
    return InputError(f"row {quote(row)} is not declared in ROWS")
