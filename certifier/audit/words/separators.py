"""Points and commas in numbers: which one starts the decimals, and which one groups thousands.

Alone, 1,286 may be 1286 or 1.286. The other cells of its table often settle that. Throughout the
audit, a `separator` is what a table shows of its decimal separator, and has one of these values:

- "point" or "comma";
- None, if no cell shows it;
- "either", if both start decimals and no thousands are grouped, so that 1,286 is a decimal too;
- "unclear", if both start decimals and some thousands are grouped.
"""

import re
from collections.abc import Iterable

from ...documents import MIXED
from ...kernel.errors import InputError, quote

_SURE_DECIMAL = re.compile(
    r"""[-+]? (?: 0 [.,] \d+                     # 0,125
                | \d* [.,] (?: \d\d? | \d{4,} )  # 1,5 or 1,2857, with no group of three digits
                | \d{4,} [.,] \d+ )              # 1001,333
    """,
    re.VERBOSE,
)
# In 1,001.33 or 1,001/3 the comma groups thousands, so the separator is the point, and vice versa.
_SURELY_GROUPED = {
    "point": re.compile(rf"[-+]?{MIXED}?\d{{1,3}}(,\d{{3}})+[.,/][0-9].*"),
    "comma": re.compile(rf"[-+]?{MIXED}?\d{{1,3}}(\.\d{{3}})+[.,/][0-9].*"),
}
_AMBIGUOUS = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")  # 1,286 or 1.286


def decimal_separator(texts: Iterable[str]) -> str | None:
    """The decimal separator that these cells show.

    >>> decimal_separator(["1,286", "0,8"]), decimal_separator(["1,286", "1,001.5"])
    ('comma', 'point')
    """
    separators = set()
    has_groups = False
    for text in texts:
        if _SURE_DECIMAL.fullmatch(text):
            separators.add("point" if "." in text else "comma")
        for separator, pattern in _SURELY_GROUPED.items():
            if pattern.fullmatch(text):
                separators.add(separator)
                has_groups = True
    if len(separators) > 1:
        return "unclear" if has_groups else "either"
    return separators.pop() if separators else None


def with_decimal_point(number: str, separator: str | None) -> str:
    """An unsigned number with a decimal point, and without points or commas between thousands.

    >>> with_decimal_point("1.001,33", None), with_decimal_point("1,286", "point")
    ('1001.33', '1286')
    """
    if _AMBIGUOUS.fullmatch(number):
        return _settled(number, separator)
    for symbol in ",.":
        if _groups_thousands(symbol, number):
            number = _without_groups(symbol, number)
    return number.replace(",", ".")


def _settled(number: str, separator: str | None) -> str:
    """A number like 1,286 or 1.286. Where nothing else is known, a point starts decimals."""
    if separator == "unclear" or (separator is None and "," in number):
        raise InputError(f"{quote(number)} may have a decimal mark or grouped thousands")
    if separator == "comma":
        number = number.replace(".", "")
    if separator == "point":
        number = number.replace(",", "")
    return number.replace(",", ".")


def _groups_thousands(symbol: str, number: str) -> bool:
    """Whether the symbol cannot start decimals, as the comma in 1,000,000, 1,001/3 or 1,001.5."""
    precedes_decimals = re.search(rf"\{symbol}\d{{3}}[.,]", number) is not None
    return number.count(symbol) > 1 or "/" in number or precedes_decimals


def _without_groups(symbol: str, number: str) -> str:
    grouped_integer = rf"(?<![0-9.,])[1-9][0-9]{{0,2}}(\{symbol}[0-9]{{3}})++(?![0-9])"
    return re.sub(grouped_integer, lambda match: match[0].replace(symbol, ""), number)
