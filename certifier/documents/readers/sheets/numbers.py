"""The text for a number that a spreadsheet has stored in floating point."""

import math
import re
from decimal import Decimal
from fractions import Fraction

from .number_format import Display

_DIGITS = 15  # A spreadsheet keeps this many significant digits of a number.
_RELATIVE_ERROR = 10 ** (1 - _DIGITS)  # This is one unit in the last of those digits.
_MOST_PADDED_PLACES = 12  # With more, the zeros of a number in the hundreds would not be stored.
_FIRST_GROUPED = 999  # From about here on, a comma may group thousands.
_ROUNDS_TO_ZERO = 0.5  # A smaller number may be shown as 0, and so lose its sign.

_ALTERED = "its number format shows another number, or another sign, than the one that is stored"
_FROM_FIRST_DIGIT = re.compile(r"(?P<before>[^0-9]*)(?P<rest>[0-9].*)", re.DOTALL)
_DECIMAL_PLACES = re.compile(r"(?P<point>[.,])(?P<places>[0-9]+)[^0-9%]*$")
_DENOMINATOR = re.compile(r"[0-9] ?/ ?([0-9]{1,9})")


def number_text(value: float, display: Display) -> tuple[str, str | None]:
    """Return the text of a cell with this number, and the reason to distrust it, if any.

    The text has all the stored digits, however few are shown.

    >>> number_text(-9 / 7, Display("-0.0")), number_text(-9 / 7, Display("-0/0"))
    (('-1.28571428571429', None), ('-9/7', None))
    """
    text = _as_fraction(value, display.pattern) or _as_decimal(value, display.pattern)
    shown = _FROM_FIRST_DIGIT.fullmatch(display.pattern)
    if not shown:  # It may show a dash for zero.
        return display.pattern.strip() or text, None
    if display.alters or not _shows_right_sign(value, shown["before"], shown["rest"], display):
        return text, _ALTERED
    if "=" in shown["before"]:  # The format "k="0 makes a heading of the number.
        return shown["before"].lstrip("-") + text, None
    return text, None


def _as_fraction(value: float, pattern: str) -> str | None:
    """Return the fraction that is shown, if it is the stored number and does not just round it."""
    denominator = _DENOMINATOR.search(pattern)
    if not denominator:
        return None
    largest_denominator = 10 ** len(denominator[1]) - 1
    fraction = Fraction(value).limit_denominator(largest_denominator)
    return str(fraction) if math.isclose(fraction, value, rel_tol=_RELATIVE_ERROR) else None


def _as_decimal(value: float, pattern: str) -> str:
    """Return the stored digits, with the zeros that are shown: 0.300 claims more than 0.3 does."""
    if abs(value) >= 10**_DIGITS:
        return f"{Decimal(value):.{_DIGITS - 1}e}"
    number = Decimal(f"{value + 0:.{_DIGITS}g}")  # Adding 0 turns -0.0 into 0.0.
    places = _decimal_places(value, pattern)
    if places and number == round(number, places):
        return f"{number:.{places}f}"
    return f"{number:f}"


def _decimal_places(value: float, pattern: str) -> int:
    match = _DECIMAL_PLACES.search(pattern)
    if not match or (match["point"] == "," and abs(value) >= _FIRST_GROUPED):
        return 0
    return min(len(match["places"]), _MOST_PADDED_PLACES)


def _shows_right_sign(value: float, before: str, rest: str, display: Display) -> bool:
    """Tell whether a negative number shows one minus, and any other number none.

    `before` is what is shown before the first digit, and `rest` is what is shown from there on.
    """
    if abs(value) < _ROUNDS_TO_ZERO and display.is_saved and not re.search("[1-9]", rest):
        return True
    minuses = len(re.findall(r"[-−–]", before))
    if "(" in before or rest.strip().endswith("-"):  # Accountants write -2 as (2) or as 2-.
        minuses += 1
    return minuses == (1 if value < 0 else 0)
