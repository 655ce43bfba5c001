"""The commands of a content stream.

pdfminer can parse them too. But it takes seconds for a dense plot, as it goes byte by byte, and it
tells of damage only in its log, which a caller may have turned off.
"""

import re
import zlib
from collections.abc import Iterator
from contextlib import suppress
from copy import copy
from functools import lru_cache
from itertools import count
from typing import Any, NamedTuple

from pdfminer.pdftypes import LITERALS_FLATE_DECODE, PDFStream, resolve1

from .....kernel.errors import InputError
from ....model import limits


class DamageError(InputError):
    """Something that a page needs is missing or corrupt."""

    def __init__(self, cause: str) -> None:
        super().__init__(f"the page is damaged: {cause}")


class Command(NamedTuple):
    """An operator and its operands. `shown` has the strings and the numbers in their order.

    All the segments of a path make one command "path", which keeps them unparsed as its string.
    """

    operator: str
    numbers: tuple[float, ...] = ()
    names: tuple[str, ...] = ()
    shown: tuple[bytes | float, ...] = ()


def _string_pattern(depth: int) -> bytes:
    """A string in parentheses, which may hold further pairs of them."""
    inner = b"|" + _string_pattern(depth - 1) if depth else b""
    return rb"\( (?: [^\\()]++ | \\. %b )*+ \)" % inner


_STRING = _string_pattern(8) + rb"| < [0-9A-Fa-f\s]*+ >"
_NAME = rb"/ [^\s\0()<>\[\]{}/%]*+"
_COMMAND = re.compile(
    rb"""(?P<path> (?: [-+.0-9\s]*+ (?: re | [mlcvyh] ) (?![A-Za-z]) )++ )    # 0 0 m 9 9 l
       | (?P<image> \s*+ BI [\s/] .*? (?: (?<![!-=?-~]) EI (?= \s [\s!-~]{8} | .{0,8} \Z ) | \Z ) )
       | (?P<operands> (?: [-+.0-9\s\0\[\]]++ | << | >> | %b | %b | %%[^\r\n]*+
                         | true | false | null )*+ )                          # [(a) 20 (b)]
         (?P<operator> [A-Za-z]++ \*? | [^(] | \Z )                           # TJ"""
    % (_NAME, _STRING),
    re.VERBOSE | re.DOTALL,
)
_OPERAND = re.compile(
    rb"( [-+]? (?: [0-9]+ \.? [0-9]* | \.[0-9]+ ) ) | (%b) | << | (%b) | %%[^\r\n]*"
    % (_NAME, _STRING),
    re.VERBOSE | re.DOTALL,
)
_TEXTLESS = re.compile(rb"(?<![^T(I]) [^T(I]{50000,}+", re.VERBOSE)  # no BT, string or BI
_DOT = re.compile(
    rb"""(?<=\n) (?: [-.0-9\s]{0,200}+ (?: re | [mlcvyh] ) \s )++          # a path,
           (?: \s*+ [fSsBb] \*? \s | (?P<unpainted>) )                    # if it is painted
       | \b q \s [^qQDM]*+ Q \s                                           # a self-contained group
       | (?P<form> /\w++ \s Do ) (?= [^/]{1,200} (?P=form) )              # a repeated form""",
    re.VERBOSE,
)
_DENSE = 5000  # such dots with no text between them; no table has as many rules and fills
_SAMPLED = 20  # one in as many of them is drawn
_TAIL = 10_000  # bytes before the next text, which may draw its rules or its ground
_ESCAPE = re.compile(rb"\\(?:([0-7]{1,3})|\r\n?|\n|(.))", re.DOTALL)
_ARITIES = {
    operator: count
    for count, operators in {1: b"g G Tf", 2: b"Td TD", 3: b"rg RG", 4: b"k K", 6: b"cm Tm"}.items()
    for operator in operators.split()
}
_CONTROLS = bytes.maketrans(b"nrtbf", b"\n\r\t\b\f")


def content_of(reference: Any) -> bytes:
    """The data of a stream. pdfminer alone would unpack what it can of a corrupt one."""
    stream = resolve1(reference)
    if not isinstance(stream, PDFStream):
        raise DamageError("a part of it is missing")
    filters = [name for name, _ in stream.get_filters()]
    if stream.rawdata and filters and filters[-1] in LITERALS_FLATE_DECODE:
        wrapping = copy(stream)
        wrapping.attrs = {"Filter": filters[:-1]}
        packed = wrapping.get_data()
        inflater = zlib.decompressobj()
        with suppress(zlib.error):
            limits.PAGE_CONTENT.check(
                len(inflater.decompress(packed, limits.PAGE_CONTENT.most + 1))
            )
        if not inflater.eof:
            raise DamageError("a part of it is corrupt")
    return stream.get_data()


def commands_of(data: bytes) -> Iterator[Command]:
    """The commands in their order. An inline image is the command "BI".

    >>> [(x.operator, x.shown) for x in commands_of(b"0 0 m 9 9 l S [(a\\\\051) 20 <62>] TJ")]
    [('path', (b'0 0 m 9 9 l',)), ('S', ()), ('TJ', (b'a)', 20.0, b'b'))]
    """
    data, position = _TEXTLESS.sub(_thinned, data), 0
    while position < len(data):
        found = _COMMAND.match(data, position)
        if not found or not (found["image"] or b"EI").endswith(b"EI"):
            raise DamageError("a string or a picture has no end")
        position = found.end()
        path, image, operands, operator = found.groups()
        if path:
            yield Command("path", (), (), (path,))
        else:
            yield Command("BI") if image else _command(operands, operator)


def _thinned(stretch: re.Match[bytes]) -> bytes:
    """A sample of a dense plot's dots tells where it lies, and the rest would only cost time."""
    numbers, data = count(), stretch[0]

    def sampled(dot: re.Match[bytes]) -> bytes:
        return b"" if next(numbers) % _SAMPLED and dot["unpainted"] is None else dot[0]

    sample, dots = _DOT.subn(sampled, data[:-_TAIL])
    return sample + data[-_TAIL:] if dots > _DENSE else data


@lru_cache(maxsize=1024)
def _command(operands: bytes, operator: bytes) -> Command:
    """Viewers pass over stray operands before a command's own."""
    name, own = operator.decode("latin-1"), slice(-_ARITIES.get(operator, 0), None)
    with suppress(ValueError):  # most have only numbers
        return Command(name, tuple(map(float, operands.split()))[own])
    tokens = _OPERAND.findall(operands.partition(b"[")[2] if name == "TJ" else operands)
    shown = tuple(float(n) if n else _string(s) for n, _, s in tokens if n or s)
    numbers = tuple(item for item in shown if isinstance(item, float))
    return Command(name, numbers[own], tuple(_name(x) for _, x, _ in tokens if x), shown)


def _name(token: bytes) -> str:
    name = re.sub(rb"#([0-9A-Fa-f]{2})", lambda code: bytes([int(code[1], 16)]), token[1:])
    try:
        return name.decode()
    except UnicodeDecodeError:
        return str(name)  # as pdfminer spells it in the resources


def _string(token: bytes) -> bytes:
    if token.startswith(b"("):
        return _ESCAPE.sub(_unescaped, token[1:-1])
    digits = b"".join(token[1:-1].split()).decode()
    return bytes.fromhex(digits + "0" * (len(digits) % 2))


def _unescaped(escape: re.Match[bytes]) -> bytes:
    octal, letter = escape.groups(b"")
    return bytes([int(octal, 8) % 256]) if octal else letter.translate(_CONTROLS)
