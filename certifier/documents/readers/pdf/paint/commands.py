"""Splitting the content of a page into commands. A command is some operands and then an operator.

pdfminer can do this too. But it takes seconds for a dense plot, as it goes byte by byte, and it
tells of damage only in its log, which a caller may have turned off.
"""

import re
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

from .objects import DamageError


class Command(NamedTuple):
    """An operator with its operands.

    `/F 10 Tf` has the operator "Tf", the `names` ("F",) and the `numbers` (10,). A command that
    shows `text` has strings, and between them the numbers by which it moves the next string.
    All segments of a path make one command with the operator "path", and stay unparsed in `path`.
    """

    operator: str
    numbers: tuple[float, ...] = ()
    names: tuple[str, ...] = ()
    text: tuple[bytes | float, ...] = ()
    path: bytes = b""


# A string may hold pairs of parentheses, as in (f(g(x))). A pattern can follow them only to a fixed
# depth, and no formula nests deeper than this.
_DEEPEST_PARENTHESES = 8


def _string_in_parentheses(depth: int) -> bytes:
    """Return the pattern of a string that holds further parentheses to the given depth."""
    inner_pair = b"|" + _string_in_parentheses(depth - 1) if depth else b""
    return rb"\( (?: [^\\()]++ | \\. %b )*+ \)" % inner_pair


_PATTERNS = {
    b"number": rb"[-+]? (?: [0-9]+ \.? [0-9]* | \.[0-9]+ )",  # -.5
    b"name": rb"/ [^\s\0()<>\[\]{}/%]*+",  # /F1
    b"string": _string_in_parentheses(_DEEPEST_PARENTHESES) + rb"| < [0-9A-Fa-f\s]*+ >",  # <4142>
    b"comment": rb"% [^\r\n]*+",
}
_COMMAND = re.compile(
    rb"""
      (?P<path>                                        # 0 0 m 9 9 l
        (?: [-+.0-9\s]*+ (?: re | [mlcvyh] ) (?![A-Za-z]) )++ )
    | (?P<image>                                       # BI /W 1 /H 1 ID ... EI
        \s*+ BI [\s/] .*?
        (?: (?<![!-=?-~]) EI                           # The data may hold the letters EI too,
            (?= \s [\s!-~]{8} | .{0,8} \Z )            # so plain text must follow them.
          | \Z ) )
    | (?P<operands>                                    # [(a) 20 (b)]
        (?: [-+.0-9\s\0\[\]]++ | << | >> | true | false | null
          | %(name)b | %(string)b | %(comment)b )*+ )
      (?P<operator> [A-Za-z]++ \*? | [^(] | \Z )       # TJ
    """
    % _PATTERNS,
    re.VERBOSE | re.DOTALL,
)
_OPERAND = re.compile(
    rb"""
      (?P<number> %(number)b )
    | (?P<name> %(name)b )
    | <<                                               # It opens a dictionary, and no string.
    | (?P<string> %(string)b )
    | %(comment)b
    """
    % _PATTERNS,
    re.VERBOSE | re.DOTALL,
)
_ESCAPE_IN_STRING = re.compile(
    rb"""\\ (?: (?P<octal> [0-7]{1,3} )                # \051 is ")".
              | \r\n? | \n                             # The string goes on in the next line.
              | (?P<letter> . ) )                      # \) is ")", and \t is a tab.
    """,
    re.VERBOSE | re.DOTALL,
)
_ESCAPE_IN_NAME = re.compile(rb"#([0-9A-Fa-f]{2})")  # #20 is a space.
_CONTROL_CHARACTERS = bytes.maketrans(b"nrtbf", b"\n\r\t\b\f")
_NUMBERS_TAKEN = {
    **dict.fromkeys(("g", "G", "Tf"), 1),
    **dict.fromkeys(("Td", "TD"), 2),
    **dict.fromkeys(("rg", "RG"), 3),
    **dict.fromkeys(("k", "K"), 4),
    **dict.fromkeys(("cm", "Tm"), 6),
}


def commands_of(content: bytes) -> Iterator[Command]:
    """Yield the commands in their order. An inline image is the command "BI".

    >>> path, stroke, show = commands_of(b"0 0 m 9 9 l S [(a) 20 <62>] TJ")
    >>> path.path, stroke.operator, show.text
    (b'0 0 m 9 9 l', 'S', (b'a', 20.0, b'b'))
    """
    position = 0
    while position < len(content):
        found = _COMMAND.match(content, position)
        if not found or (found["image"] and not found["image"].endswith(b"EI")):
            raise DamageError("a string or a picture has no end")
        position = found.end()
        if found["path"]:
            yield Command("path", path=found["path"])
        elif found["image"]:
            yield Command("BI")
        else:
            yield _parse(found["operands"], found["operator"].decode("latin-1"))


@lru_cache(maxsize=1024)
def _parse(operands: bytes, operator: str) -> Command:
    with suppress(ValueError):  # Most commands have only numbers, and this way is quick.
        return Command(operator, _own_numbers(list(map(float, operands.split())), operator))
    if operator == "TJ":
        _, _, operands = operands.partition(b"[")
    numbers: list[float] = []
    names: list[str] = []
    text: list[bytes | float] = []
    for number, name, string in _OPERAND.findall(operands):
        if number:
            numbers.append(float(number))
            text.append(float(number))
        elif string:
            text.append(_decode_string(string))
        elif name:
            names.append(_decode_name(name))
    return Command(operator, _own_numbers(numbers, operator), tuple(names), tuple(text))


def _own_numbers(numbers: list[float], operator: str) -> tuple[float, ...]:
    """Leave out stray numbers before those that the operator takes, as viewers do."""
    if operator in _NUMBERS_TAKEN:
        return tuple(numbers[-_NUMBERS_TAKEN[operator] :])
    return tuple(numbers)


def _decode_name(token: bytes) -> str:
    name = _ESCAPE_IN_NAME.sub(lambda escape: bytes.fromhex(escape[1].decode()), token[1:])
    try:
        return name.decode()
    except UnicodeDecodeError:
        return str(name)  # This is how pdfminer spells it among the resources of the page.


def _decode_string(token: bytes) -> bytes:
    r"""Return the bytes of a string in parentheses, or of one in hexadecimal digits.

    >>> _decode_string(rb"(a\051)"), _decode_string(b"<61 2>")
    (b'a)', b'a ')
    """
    inside = token[1:-1]
    if token.startswith(b"("):
        return _ESCAPE_IN_STRING.sub(_unescape, inside)
    digits = b"".join(inside.split()).decode()
    if len(digits) % 2:
        digits += "0"
    return bytes.fromhex(digits)


def _unescape(escape: re.Match[bytes]) -> bytes:
    octal, letter = escape.groups(b"")
    if octal:
        return bytes([int(octal, base=8) & 0xFF])
    return letter.translate(_CONTROL_CHARACTERS)
