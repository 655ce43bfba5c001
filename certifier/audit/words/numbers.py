"""Reading a printed number in any of its usual spellings.

The texts here have passed through `documents.plain`, so there is one kind of minus and of slash.
Three characters come from the readers: THIN is a thin space, OVERLINE follows each digit of a
period, and MIXED stands before a fraction that was set as one symbol, such as ½.
"""

import re
from functools import lru_cache

from flint import fmpq

from ...documents import DATE_FAULT, MIXED, OVERLINE, THIN, is_blank, shown
from ...kernel.errors import InputError, quote
from ...lp.numbers import parse_number
from .footnotes import bare_entry, without_footnote_marks
from .printed import PrintedNumber
from .separators import with_decimal_point

_SPACES = rf"[ {THIN}]*+"
_GROUPED_INTEGER = rf"[1-9][0-9]{{0,2}}(?:[ {THIN}'][0-9]{{3}})++(?![0-9])"  # 1 001 or 1'001
_INTEGER = rf"(?:{_GROUPED_INTEGER}|[0-9]++)"

_FRACTION = re.compile(
    rf"""(?: (?P<whole> {_INTEGER} ) {_SPACES} {MIXED}  # the 1 of 1½
           | (?P<typed_whole> [0-9]++ ) [ ]++           # the 1 of 1 2/7
           | {MIXED} )??
         (?P<upper_minus> -? ) {_SPACES} (?P<numerator> {_INTEGER} )
         {_SPACES} / {_SPACES}
         (?P<lower_minus> -? ) (?P<denominator> {_INTEGER} )
    """,
    re.VERBOSE,
)
_DECIMAL = re.compile(
    rf"""(?= \.? [0-9] )
         (?P<whole> {_INTEGER} )?
         (?: \. (?P<decimals> (?: [0-9]{{3}} [ {THIN}] (?=[0-9]) )*+ [0-9]*+ ) )?  # .285 714
         (?: [eE] (?P<exponent> [-+]? [0-9]++ )                                    # e-3
           | {_SPACES} [×·x*] {_SPACES}
             10\^ [{{(]? (?P<power_of_ten> [-+]? [0-9]++ ) [}})]? )?               # ×10^{{-3}}
    """,
    re.VERBOSE,
)
_DECIMAL_WITH_DOTS = re.compile(r"(-? ?[0-9]+[.,][0-9]+) ?\.\.\.")  # -1.2857...
_REPEATING_DECIMAL = re.compile(rf"(?P<start>-? ?[0-9]+[.,][0-9]*?)(?P<period>([0-9]{OVERLINE})+)")
_FRACTION_IN_CODE = re.compile(
    r"""(-?[0-9]+) // ([0-9]+)                      # -9//7 in Julia
      | Fraction \( (-?[0-9]+) , [ ]? ([0-9]+) \)   # Fraction(-9, 7) in Python
    """,
    re.VERBOSE,
)
_FRACTION_IN_BRACKETS = re.compile(r"^(-?)\(([^(),]*/[^(),]*)\)$")  # -(9/7)
_NUMBER_GIVEN_TWICE = re.compile(
    r"""( [^≈=(]* [0-9] ) [ ]?
        (?: [≈=] ( [^≈=]+ )                        # -9/7 ≈ -1.286
          | (?<=[ ]) \( ( [^()]* [.,] [^()]* ) \)  # -9/7 (-1.286)
        )""",
    re.VERBOSE,
)
_DATE = re.compile(
    r"""( \d{1,4} [-/.] ){2} \d{1,4} ( [ T] \d .* )?       # 2026-02-01, perhaps with a time
      | \d{1,2} [-. ]+ [^\W\d]{3,9} \.? ( [- ] \d+ )?      # 01-Feb
      | [^\W\d]{3} [- ] \d+                                # Feb-01
    """,
    re.VERBOSE,
)
_THOUSANDS_WITH_POINTS = re.compile(r"\d{1,3}(\.\d{3})+")  # 1.000.000, which looks like a date
_RAISED_NUMBER = re.compile(rf"{MIXED}?[0-9./]+\^\{{?[0-9]+\}}?")  # 9/7^2
_NO_VALUE = re.compile(
    r"[.·*×/x] | [<\#]? n/?a >? | n\.a\. | nan | undefined | none | null | missing | nothing",
    re.VERBOSE | re.IGNORECASE,
)


def says_no_value(text: str) -> bool:
    """Whether the text is blank, or says that there is no value, as n/a does."""
    text = bare_entry(text)
    return is_blank(text) or bool(_NO_VALUE.fullmatch(text))


def read_number(text: str, separator: str | None = None) -> PrintedNumber:
    """The number that the text spells. If it spells none for sure, an InputError says why.

    `separator` is the table's decimal separator, which settles a spelling such as 1,286.

    >>> read_number("-1 2/7")
    PrintedNumber(value=-9/7, unit=None, has_dots=False)
    >>> read_number("1.2×10^3")
    PrintedNumber(value=1200, unit=100, has_dots=False)
    """
    spelling = bare_entry(text).lstrip("≈~ " + THIN)
    if match := _FRACTION_IN_CODE.fullmatch(spelling):
        spelling = "/".join(part for part in match.groups() if part)
    if match := _DECIMAL_WITH_DOTS.fullmatch(spelling):
        return read_number(match[1], separator)._replace(has_dots=True)
    if match := _REPEATING_DECIMAL.fullmatch(spelling):
        return _repeating_decimal(match["start"], match["period"].replace(OVERLINE, ""))
    if _DATE.fullmatch(spelling) and not _THOUSANDS_WITH_POINTS.fullmatch(spelling):
        raise InputError(f"{quote(shown(text))} {DATE_FAULT}")

    spelling = _FRACTION_IN_BRACKETS.sub(r"\1\2", spelling)
    sign = -1 if spelling.startswith("-") else 1
    unsigned = with_decimal_point(re.sub(rf"^[-+]{_SPACES}", "", spelling), separator)
    if match := _DECIMAL.fullmatch(unsigned):
        number = _decimal(match)
        return number._replace(value=sign * number.value)
    if match := _FRACTION.fullmatch(unsigned):
        return PrintedNumber(sign * _fraction(match))
    if _RAISED_NUMBER.fullmatch(unsigned):
        raise InputError(f"{quote(shown(text))} may be a power, or have a footnote mark")
    raise InputError(f"{quote(shown(text))} is not a number")


def read_numbers(text: str, separator: str | None) -> list[PrintedNumber]:
    """The number in a cell, or both of its spellings in `-9/7 ≈ -1.286` and `-9/7 (-1.286)`."""
    if match := _NUMBER_GIVEN_TWICE.fullmatch(without_footnote_marks(text)):
        return [read_number(part.strip(), separator) for part in match.groups() if part]
    return [read_number(text, separator)]


@lru_cache(maxsize=4096)
def number_in(text: str, separator: str | None = None) -> PrintedNumber | None:
    """The first spelling of the number in a cell, or None if the cell holds no number."""
    try:
        return read_numbers(text, separator)[0]
    except InputError:
        return None


def split_tuple(text: str) -> list[str]:
    """The parts of "(x, y, ...)", in which a comma may also be a decimal separator.

    Semicolons part them if there are any. If a comma is followed by a space, and there are no
    points or fractions, the commas without a space are decimal ones.

    >>> split_tuple("(0,5; 1)"), split_tuple("(0,5, 1)"), split_tuple("(0,1/2,1)")
    (['0,5', '1'], ['0,5', '1'], ['0', '1/2', '1'])
    """
    text = bare_entry(text)
    is_in_brackets = text[:1] + text[-1:] in ("()", "[]")
    inner = text[1:-1] if is_in_brackets else text
    comma_and_space = rf",[ {THIN}]"
    if ";" in inner:
        parts = inner.split(";")
    elif re.search(comma_and_space, inner) and not re.search("[/.]", inner):
        parts = re.split(comma_and_space, inner)
    else:
        parts = inner.split(",")
    return [part.strip() for part in parts]


def _decimal(match: re.Match[str]) -> PrintedNumber:
    """The value of an integer, or the value and unit of a number with decimals or an exponent."""
    parts = match.groupdict(default="")
    whole = _digits(parts["whole"])
    decimals = _digits(parts["decimals"])
    exponent = parts["exponent"] or parts["power_of_ten"]
    value = parse_number(f"{whole}.{decimals}e{exponent or 0}")
    if not decimals and not exponent:
        return PrintedNumber(value)
    unit = parse_number(f"1e{exponent or 0}") / fmpq(10) ** len(decimals)
    return PrintedNumber(value, unit)


def _repeating_decimal(start: str, period: str) -> PrintedNumber:
    """The exact value of a decimal with a period.

    >>> _repeating_decimal("-0.1", "6").value
    -1/6
    """
    # The zero gives a start like "0." a decimal place, and changes no value.
    first_digits = read_number(start.replace(",", ".") + "0", "point")
    decimals = len(re.split("[.,]", start)[1])
    rest = parse_number(f"{period}/{'9' * len(period)}") / fmpq(10) ** decimals
    sign = -1 if start.startswith("-") else 1
    return PrintedNumber(first_digits.value + sign * rest)


def _fraction(match: re.Match[str]) -> fmpq:
    """The value of a fraction or a mixed number."""
    numerator = match["numerator"]
    denominator = _digits(match["denominator"])
    value = parse_number(f"{_digits(numerator)}/{denominator}")
    if whole := match["whole"] or match["typed_whole"]:
        if match["upper_minus"] or match["lower_minus"] or value >= 1:
            raise InputError(f"{quote(shown(match[0]))} is no mixed number, and may be a product")
        return parse_number(_digits(whole)) + value
    # "1 234/567" is 1234/567, or else 1 + 234/567.
    two_groups = re.fullmatch("[0-9]+ ([1-9][0-9]+)", numerator)
    if two_groups and int(two_groups[1]) < parse_number(denominator):
        raise InputError(f"{quote(match[0])} may be a mixed number or have grouped digits")
    is_negative = match["upper_minus"] != match["lower_minus"]
    return -value if is_negative else value


def _digits(text: str) -> str:
    """The text without the spaces and apostrophes that group its digits."""
    return re.sub(rf"[ {THIN}']", "", text)
