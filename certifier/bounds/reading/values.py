"""Conditions from a table: each row has d coordinates, and then the value of Q there."""

import re

from flint import fmpq

from ...documents import MIXED, THIN, Cell, Table, Vocabulary, plain, read_tables, shown
from ...kernel.errors import InputError, quote
from ...kernel.question import MAX_BOUND_D, Condition, Term
from ...lp.numbers import is_number, parse_number
from .cursor import Warn

_VALUE_NAME = re.compile(r"[QC](\s*\(.*\))?|values?", re.IGNORECASE)  # Q, C(u,v), value
_COORDINATE_NAME = re.compile(r"[a-z]_?\{?[0-9]*\}?", re.IGNORECASE)  # u, x2, u_{10}
_NUMBER_IN_TEXT = re.compile(r"(?<![\w.{])[0-9]*\.?[0-9]+")  # not the 2 of u2
_DATE_OR_TIME = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}|[0-9]{2}(?::[0-9]{2})+")
_WORD = re.compile(r"[^\W\d]+(?:/[^\W\d]+)?")  # N/A is one
_LONG_DECIMAL = re.compile(r"[.,][0-9]{12}")


def _is_column_name(text: str) -> bool:
    return bool(_VALUE_NAME.fullmatch(text) or _COORDINATE_NAME.fullmatch(text))


_VOCABULARY = Vocabulary(
    is_label=_is_column_name,
    names_axis=_is_column_name,
    is_key=_is_column_name,
    is_subject=lambda _: False,
)


def read_values(path: str, warn: Warn) -> list[Condition]:
    """Every row of numbers in the file. One that cannot be read is an error."""
    try:
        tables = read_tables(path, path, _VOCABULARY)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    rows = [row for table in tables for row in _data_rows(table, warn)]
    if not rows:
        raise InputError(f"{path} has no row of numbers: each needs d coordinates and a value")
    for row in rows:
        if len(row) != len(rows[0]) or not 3 <= len(row) <= MAX_BOUND_D + 1:
            other = f", and the first has {len(rows[0])}" if row is not rows[0] else ""
            raise InputError(
                f"{row[0].location}: a row needs d coordinates and a value, for one d from 2 to"
                f" {MAX_BOUND_D:,}, but this has {len(row)} cells{other}"
            )
    conditions = [_condition(row) for row in rows]
    if long := next((c for row in rows for c in row if _LONG_DECIMAL.search(c.text)), None):
        warn(
            f"warning: {long.location}: decimals such as {long.text.strip()[:30]} are exact;"
            " if one stands for a fraction, enter that as text"
        )
    return conditions


def _data_rows(table: Table, warn: Warn) -> list[list[Cell]]:
    """The rows that hold values, each cut down to the columns that do."""
    if table.fault or table.skip_reason:
        raise InputError(f"{table.location}: {table.fault or table.skip_reason}")
    data: list[list[Cell]] = []
    header: list[str] = []
    for row in table.rows:
        texts = [plain(cell.text) for cell in row]
        filled = [text for text in texts if text]
        line = shown(" ".join(filled))
        numbers = len(_NUMBER_IN_TEXT.findall(_DATE_OR_TIME.sub("", line)))
        words = len(_WORD.findall(line))
        if any(cell.fault or is_number(_spelled(cell)) for cell in row):
            data.append(row)
        elif not filled or texts == header:
            continue
        elif numbers > max(words, 1) or (data and len(filled) > 2):
            raise InputError(f"{row[0].location}: {quote(line)} is not a row of numbers")
        elif data or numbers:
            warn(f"warning: {row[0].location}: not a condition: {quote(line)}")
        elif len(filled) > 1:
            header = texts
    columns = _columns(data, header, table.location)
    return [[row[j] for j in columns if j < len(row)] or row for row in data]


def _columns(data: list[list[Cell]], header: list[str], location: str) -> list[int]:
    """Those with a name or a number, but not one that only counts the rows."""
    names = {j: name for j, name in enumerate(header) if name}
    used = {j for row in data for j, cell in enumerate(row) if plain(cell.text)}
    columns = sorted(used | names.keys())
    if names and columns[0] not in names and _counts_rows([row[columns[0] :][:1] for row in data]):
        del columns[0]
    values = [j for j, name in names.items() if _VALUE_NAME.fullmatch(name)]
    if values and columns[-1] not in values:
        raise InputError(
            f"{location}: the values must be in the last column, but"
            f" {quote(names[values[0]])} heads another"
        )
    return columns


def _counts_rows(column: list[list[Cell]]) -> bool:
    """Whether it is the index that pandas or R writes: 0, 1, 2, ... or 1, 2, 3, ..."""
    texts = [plain(cell.text) for cells in column for cell in cells]
    return any(texts == [str(first + i) for i in range(len(column))] for first in (0, 1))


def _condition(row: list[Cell]) -> Condition:
    *point, value = map(_number, row)
    for cell, x in zip(row, point, strict=False):
        if not 0 <= x <= 1:
            raise InputError(
                f"{cell.location}: a coordinate must lie between 0 and 1, not {quote(cell.text)}"
            )
    return Condition((Term(fmpq(1), tuple((fmpq(0), x) for x in point)),), "=", value)


def _number(cell: Cell) -> fmpq:
    if cell.fault:
        raise InputError(f"{cell.location}: {quote(shown(cell.text))} {cell.fault}")
    if not plain(cell.text):
        raise InputError(f"{cell.location}: a cell is empty")
    if not is_number(_spelled(cell)):
        raise InputError(
            f"{cell.location}: {quote(shown(cell.text))} is not a number such as 0.25 or 1/3;"
            " each row needs the coordinates of one point and then its value, as in 0.5,0.5,0.4"
        )
    try:
        return parse_number(_spelled(cell))
    except InputError as error:
        raise InputError(f"{cell.location}: {error}") from None


def _spelled(cell: Cell) -> str:
    """The text as `parse_number` reads it. No number here has thousands, so a comma is decimal.

    >>> [_spelled(Cell(text, "")) for text in ("0,25", "½", "1 / 3", "12.5 %")]
    ['0.25', '1/2', '1/3', '12.5e-2']
    """
    text = plain(cell.text).removeprefix(MIXED).replace(",", ".")
    text = re.sub(rf"[ {THIN}]?/[ {THIN}]?", "/", text)
    return re.sub(rf"[ {THIN}]?%$", "e-2", text)
