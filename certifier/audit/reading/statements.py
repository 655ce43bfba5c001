"""Rows that state their own claim, such as `MNV(4,3) = -1/3`, and so need no header."""

import re

from ...documents import Row, Table, plain
from ..words.numbers import number_in
from ..words.terms import INDEX
from .claims import Claim

# The pattern for a statement takes more than linear time, so a value has at most this many
# characters. That holds the exact values up to d = 3,000 and beyond.
_LONGEST_VALUE = 2000

# These two are pieces of verbose patterns.
ARGUMENTS = rf"""  # (4,3) or [4,3] or (d=4, k=3)
    [(\[] \s* (?: d \s?=\s? )? (?P<d> {INDEX} ) \s* ,
          \s* (?: k \s?=\s? )? (?P<k> {INDEX} ) \s* [)\]]
"""
QUANTITY_WITH_ARGUMENTS = rf"(?P<quantity> (?i: M[NP]V ) ) \s* {ARGUMENTS}"

_STATEMENT = re.compile(
    rf"""{QUANTITY_WITH_ARGUMENTS} \s*+
         (?P<relation> [=≈]?+ ) :? \s*+
         (?P<value> .{{1,{_LONGEST_VALUE}}}? )
         (?: [\s,;.] | and )*+                   # what parts it from the next statement
    """,
    re.VERBOSE,
)
_BEFORE_NAME = re.compile("(?i)(?=M[NP]V)")
_LEFT_SIDE = re.compile(r"(M[NP]V)\s?\(\s?(\w+),\s?(\w+)\s?\)\s?=\s?\{?$")  # MNV(d,2) =
_CONDITION = re.compile(rf"(?:if |for )?(?P<letter>[a-z]) ?= ?(?P<value>{INDEX})[,.;]?")  # if d = 4


def statements_in(row: Row, *, needs_equals_sign: bool) -> list[Claim]:
    """The claims of a row that consists of statements and nothing else. Any other row has none.

    >>> from certifier.documents import Cell
    >>> row = [Cell("MNV(4,3) = -1/3 and MPV(4,3) = 1.", "")]
    >>> [(claim.quantity, claim.text) for claim in statements_in(row, needs_equals_sign=True)]
    [('MNV', '-1/3'), ('MPV', '1')]
    """
    if not any("v" in cell.text.lower() for cell in row):  # This saves time on rows of numbers.
        return []
    if any(cell.fault for cell in row):
        return []
    claims = []
    for piece in filter(None, _BEFORE_NAME.split(text_of(row))):
        match = _STATEMENT.fullmatch(piece)
        if not match or not number_in(match["value"]):
            return []
        if needs_equals_sign and not match["relation"]:
            return []
        claims.append(_claim(match, row))
    return claims


def _claim(statement: re.Match[str], row: Row) -> Claim:
    value = statement["value"]
    cell = next((cell for cell in row if value in plain(cell.text)), row[0])
    quantity = statement["quantity"].upper()
    return Claim(cell, value, quantity, int(statement["d"]), int(statement["k"]))


def with_cases_as_statements(table: Table) -> list[Row]:
    """The table's rows, with each case of a definition by cases rewritten as a statement.

    After "MNV(d,2) =", the row "-1 | if d = 4" becomes "MNV(4,2) = -1".
    """
    if not table.in_formula or not table.context:
        return table.rows
    left_side = _LEFT_SIDE.search(plain(table.context[0]))
    if not left_side:
        return table.rows
    quantity, d, k = left_side.groups()
    return [_case_as_statement(row, quantity, (d, k)) or row for row in table.rows]


def _case_as_statement(row: Row, quantity: str, arguments: tuple[str, str]) -> Row | None:
    if len(row) != 2:
        return None
    value_cell, condition_cell = row
    condition = _CONDITION.fullmatch(plain(condition_cell.text))
    if not condition or condition_cell.fault or condition["letter"] not in arguments:
        return None
    d, k = (condition["value"] if name == condition["letter"] else name for name in arguments)
    value = plain(value_cell.text).rstrip(",")
    if not (number_in(value) and d.isdigit() and k.isdigit()):
        return None
    return [value_cell._replace(text=f"{quantity}({d},{k}) = {value}")]


def text_of(row: Row) -> str:
    """The row as one line of plain text."""
    distinct = {id(cell): cell for cell in row}.values()  # A spanning cell is repeated.
    texts = [plain(cell.text) for cell in distinct]
    return " ".join(text for text in texts if text)
