"""Text that gives a value to a name, as "d = 4" and "time: 0.1 s" do in the line of a log."""

import re
from typing import NamedTuple

_ASSIGNMENT = re.compile(  # Time (s) = 0.10,
    r"""
    (?P<name>
        [^\W\d]                              # It starts with a letter,
        (?: [^=:,;|()\[\]]                   # may have several words,
          | \( [^()=]* \) | \[ [^\[\]=]* \]  # and may have a unit or indices in brackets.
        ){0,40}?
    )
    \s? (?P<sign> [=:] ) \s?
    (?P<value>
        \( [^()]* \) | \[ [^\[\]]* \]           # (0, 1/2)
      | (?: [-≈]\s )? [^\s,;:|=]++              # -9/7
        (?: ,[0-9]+ )?                          # the rest of -1,29
        (?: \s[0-9]+/[0-9]+ )?                  # the rest of -1 2/7
        (?: \s≈\s?[-0-9.]+ | \s\([-0-9.]+\) )?  # the same value as a decimal
    )
    (?: \s (?: m?s | sec\w* ) \b (?! \s?[=:] ) )?  # a unit of time, unless it is the next name
    (?: -> | => | [\s,;:|→.] )*+                   # what parts it from the next assignment
    """,
    re.VERBOSE,
)
_STARTS_AS_NUMBER = re.compile(r"\W{0,3}[0-9]")  # after a sign, a bracket or a space


class Assignment(NamedTuple):
    """A name, the sign "=" or ":", and a value."""

    name: str
    sign: str
    value: str


def leading_assignments(text: str) -> tuple[list[Assignment], str]:
    """Return the assignments with which a plain text starts, and the rest of the text.

    >>> found, rest = leading_assignments("d = 4, min volume = -9/7, time: 0.1 s (cached)")
    >>> [(each.name, each.value) for each in found], rest
    ([('d', '4'), ('min volume', '-9/7'), ('time', '0.1')], '(cached)')
    """
    found = []
    position = 0
    while match := _ASSIGNMENT.match(text, position):
        found.append(_assignment(match))
        position = match.end()
    return found, text[position:]


def numeric_assignments(text: str) -> list[Assignment]:
    """Return each assignment of a number, wherever it stands in a plain text.

    >>> [each.value for each in numeric_assignments("[3] d=4 status=ok MNV = -1/3")]
    ['4', '-1/3']
    """
    if "=" not in text and ":" not in text:
        return []
    found = []
    position = 0
    while match := _ASSIGNMENT.search(text, position):
        if _STARTS_AS_NUMBER.match(match["value"]):
            found.append(_assignment(match))
            position = match.end()
        else:  # In "Result: d = 4", what looks like a value is the next name.
            position = match.start("value")
    return found


def _assignment(match: re.Match[str]) -> Assignment:
    return Assignment(match["name"].strip(), match["sign"], match["value"].removesuffix("."))
