"""Reading a printed number in any of its usual spellings."""

import re
from collections.abc import Iterable
from decimal import ROUND_HALF_EVEN, ROUND_HALF_UP, Context, Decimal
from functools import lru_cache
from typing import NamedTuple

from flint import fmpq

from ...documents import DATE_FAULT, MIXED, OVERLINE, THIN, is_blank, shown
from ...kernel.errors import InputError, quote
from ...lp.numbers import parse_number

_GROUPED = rf"[1-9][0-9]{{0,2}}(?:[ {THIN}'][0-9]{{3}})++(?![0-9])"
_INTEGER = rf"(?:{_GROUPED}|[0-9]++)"
_GAP = rf"[ {THIN}]*+"
_FRACTION = re.compile(
    rf"(?:({_INTEGER}){_GAP}{MIXED}|([0-9]++) ++|{MIXED})??"
    rf"(-?){_GAP}({_INTEGER}){_GAP}/{_GAP}(-?)({_INTEGER})"
)
_DECIMAL = re.compile(
    rf"(?=\.?[0-9])({_INTEGER})?(?:(\.)((?:[0-9]{{3}}[ {THIN}](?=[0-9]))*+[0-9]*+))?"
    rf"(?:[eE]([-+]?[0-9]++)|{_GAP}[×·x*]{_GAP}10\^[{{(]?([-+]?[0-9]++)[}})]?)?"
)
_DATE = re.compile(
    r"(\d{1,4}[-/.]){2}\d{1,4}([ T]\d.*)?|\d{1,2}[-. ]+[^\W\d]{3,9}\.?([- ]\d+)?|[^\W\d]{3}[- ]\d+"
)
_UNDEFINED = re.compile(r"(?i)[.·*×/x]|[<#]?n/?a>?|n\.a\.|nan|undefined|none|null|missing|nothing")
_PROGRAMMED = re.compile(r"(-?[0-9]+)//([0-9]+)|Fraction\((-?[0-9]+), ?([0-9]+)\)")  # Julia, Python
_REPEATING = re.compile(rf"(-? ?[0-9]+[.,][0-9]*?)((?:[0-9]{OVERLINE})+)")
_TO_15_DIGITS = [Context(15, rounding).plus for rounding in (ROUND_HALF_EVEN, ROUND_HALF_UP)]
_FOOTNOTE = re.compile(r" ?(\^\{?[*∗†‡⋆a-z]{1,3}\}?|[*∗†‡]{1,3})$")


class Printed(NamedTuple):
    """A number, and for a decimal the value of its last digit."""

    value: fmpq
    unit: fmpq | None = None
    runs_on: bool = False  # dots say that more digits follow

    def __str__(self) -> str:
        return (
            str(self.value)
            if not self.unit
            else str(Decimal(int(self.value.p)) / int(self.value.q))
        )

    def matches(self, exact: fmpq) -> bool:
        """Whether it is that number, or that number rounded. A tie may round either way."""
        near = 2 * abs(self.value - exact) <= (self.unit or 0)
        return near or (self.runs_on and self.truncates(exact)) or self._is_double_of(exact)

    def _is_double_of(self, exact: fmpq) -> bool:
        """Whether it is the nearest double, printed in full or saved by a spreadsheet.

        A fraction is never one. Nor is an integer, unless 15 digits leave no room for decimals.
        """
        as_integer = self.value.q == 1 and 10**14 <= abs(self.value) < 10**15 and exact.q > 1
        close = abs(self.value - exact) * 10**13 < abs(exact) < 2**1023
        if not (close and (self.unit or as_integer)):
            return False
        double = int(exact.p) / int(exact.q)
        saved = [Decimal(text) for text in (repr(double), f"{double:.17g}", f"{double:.16g}")]
        saved += [shorten(x) for x in (*saved, Decimal(double)) for shorten in _TO_15_DIGITS]
        in_full = 2 * abs(self.value - fmpq(*double.as_integer_ratio())) <= (self.unit or 0)
        return in_full or any(self.value == fmpq(*x.as_integer_ratio()) for x in saved)

    def truncates(self, exact: fmpq) -> bool:
        """Whether it is that number with its later digits cut off."""
        return self.value * exact >= 0 and 0 < abs(exact) - abs(self.value) < (self.unit or 0)


def is_undefined(text: str) -> bool:
    """Whether a plain text is blank or says, like n/a, that there is no value."""
    return is_blank(text) or bool(_UNDEFINED.fullmatch(text))


def decimal_mark(texts: Iterable[str]) -> str | None:
    """The decimal mark that these plain cells show: "point", "comma" or None.

    It is "either" if both are used and no digits are grouped, and "unclear" if some are.
    """
    found, grouping = set(), False
    for text in texts:
        for mark, name, other in ((".", "point", "comma"), (",", "comma", "point")):
            m = re.escape(mark)
            if mark not in text:
                continue
            if re.fullmatch(rf"[-+]?(0{m}\d+|\d*{m}(\d\d?|\d{{4,}})|\d{{4,}}{m}\d+)", text):
                found.add(name)
            elif re.fullmatch(rf"[-+]?{MIXED}?\d{{1,3}}({m}\d{{3}})+[.,/][0-9].*", text):
                found.add(other)
                grouping = True
    if len(found) > 1:
        return "unclear" if grouping else "either"
    return next(iter(found), None)


def read_number(text: str, mark: str | None = None) -> Printed:
    """The number in a plain text. `mark` settles a spelling such as 1,286.

    >>> read_number(f"-1{MIXED}2/7")[:2], read_number("1.2×10^3")[:2]
    ((-9/7, None), (1200, 100))
    """
    body = _FOOTNOTE.sub("", text).lstrip("≈~ " + THIN)
    if programmed := _PROGRAMMED.fullmatch(body):
        body = "/".join(filter(None, programmed.groups()))
    if dotted := re.fullmatch(r"(-? ?[0-9]+[.,][0-9]+) ?\.\.\.", body):
        return read_number(dotted[1], mark)._replace(runs_on=True)
    if repeating := _REPEATING.fullmatch(body):
        start, period = (
            read_number(repeating[1].replace(",", ".") + "0", "point"),
            repeating[2].replace(OVERLINE, ""),
        )
        rest = parse_number(f"{period}/{'9' * len(period)}") * 10 * (start.unit or 0)
        return Printed(start.value + (-rest if body[0] == "-" else rest))
    if _DATE.fullmatch(body) and not re.fullmatch(r"\d{1,3}(\.\d{3})+", body):
        raise InputError(f"{quote(shown(text))} {DATE_FAULT}")
    body = re.sub(r"^(-?)\(([^(),]*/[^(),]*)\)$", r"\1\2", body)
    sign = -1 if body.startswith("-") else 1
    body = _with_point(re.sub(rf"^[-+]{_GAP}", "", body), mark)
    if match := _DECIMAL.fullmatch(body):
        whole, point, decimals, *powers = (_digits(part) for part in match.groups(""))
        power = "".join(powers)
        value = parse_number(f"{whole}.{decimals}e{power or 0}")
        unit = parse_number(f"1e{power or 0}") / fmpq(10) ** len(decimals)
        return Printed(sign * value, unit if (point and decimals) or power else None)
    if match := _FRACTION.fullmatch(body):
        return Printed(sign * _fraction(match))
    raise InputError(f"{quote(shown(text))} is not a number")


def read_numbers(text: str, mark: str | None) -> list[Printed]:
    """The number in a cell, or both in `-9/7 ≈ -1.286` or `-9/7 (-1.286)`."""
    twice = re.fullmatch(r"([^≈=(]*[0-9]) ?(?:[≈=]([^≈=]+)|(?<= )\(([^()]*[.,][^()]*)\))", text)
    parts = [part.strip() for part in twice.groups() if part] if twice else [text]
    return [read_number(part, mark) for part in parts]


@lru_cache(maxsize=4096)
def numbers_in(text: str, mark: str | None = None) -> tuple[Printed, ...]:
    """As `read_numbers`, but none where the text is no number."""
    try:
        return tuple(read_numbers(text, mark))
    except InputError:
        return ()


def _fraction(match: re.Match[str]) -> fmpq:
    stacked, spaced, above_sign, above, below_sign, below = match.groups("")
    value = parse_number(f"{_digits(above)}/{_digits(below)}")
    if whole := stacked or spaced:
        if above_sign or below_sign or value >= 1:
            raise InputError(f"{quote(shown(match[0]))} is no mixed number, and may be a product")
        return parse_number(_digits(whole)) + value
    if re.fullmatch("[0-9]+ [1-9][0-9]+", above) and int(above[-3:]) < parse_number(_digits(below)):
        raise InputError(f"{quote(match[0])} may be a mixed number or have grouped digits")
    return -value if above_sign != below_sign else value


def _digits(text: str) -> str:
    return re.sub(rf"[ {THIN}']", "", text)


def _with_point(body: str, mark: str | None) -> str:
    """The number with a decimal point, and without commas or points that group digits."""
    if re.fullmatch(r"[1-9][0-9]{0,2}[.,][0-9]{3}", body):
        if mark == "unclear" or (mark is None and "," in body):
            raise InputError(f"{quote(body)} may have a decimal mark or grouped thousands")
        group = {"comma": ".", "point": ","}.get(mark or "", "")
        return body.replace(group, "").replace(",", ".")
    for group in ",.":
        if body.count(group) > 1 or "/" in body or re.search(rf"\{group}\d{{3}}[.,]", body):
            grouped = rf"(?<![0-9.,])[1-9][0-9]{{0,2}}(\{group}[0-9]{{3}})++(?![0-9])"
            body = re.sub(grouped, lambda m: m[0].replace(m[1][0], ""), body)
    return body.replace(",", ".")


def split_tuple(text: str) -> list[str]:
    """The parts of "(x, y, ...)". A semicolon, or a comma and a space, outranks a bare comma.

    >>> split_tuple("(0,5; 1)"), split_tuple("(0,1/2,1)")
    (['0,5', '1'], ['0', '1/2', '1'])
    """
    inner = text[1:-1] if text[:1] + text[-1:] in ("()", "[]") else text
    spaced = rf",[ {THIN}]"
    decimal_commas = re.search(spaced, inner) and not re.search("[/.]", inner)
    separator = ";" if ";" in inner else spaced if decimal_commas else ","
    return [part.strip() for part in re.split(separator, inner)]
