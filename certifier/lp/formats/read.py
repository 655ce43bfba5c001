"""Opening a model file, whatever its format, compression and encoding."""

import gzip
import io
import os
import re
import zlib
from collections.abc import Callable
from contextlib import suppress

from ...file_kinds import MODEL, explained
from ...files import AnyPath, decode_text, read_bytes, read_stream
from ...kernel.certificate import LinearProgram
from ...kernel.errors import InputError, quote
from ..simple import changes_note
from .draft import Draft
from .read_lp import read_lp
from .read_mps import read_mps

MAX_MODEL_BYTES = 64 * 2**20
# The first word outside the comments of MPS, which start with *.
_FIRST_WORD = re.compile(r"^[^\S\n]*+([^\s*]\S*)", re.MULTILINE)
_MPS_OPENINGS = ("NAME", "ROWS", "OBJSENSE", "OBJNAME")


def read_program(
    path: AnyPath, warn: Callable[[str], object], floats: str | None = None
) -> LinearProgram:
    """The model in an MPS or LP file. The content decides which it is, not the name.

    With `floats="simple"`, a long decimal is read as the fraction that it stands for.
    """
    return _read(path, warn, floats)[0].program()


def read_with_original(
    path: AnyPath, warn: Callable[[str], object], floats: str | None
) -> tuple[LinearProgram, LinearProgram | None]:
    """The same model and, if `floats` is given, the one that the file holds as it is written."""
    draft, text = _read(path, warn, floats)
    program = draft.program()
    if draft.changes:
        # As written it may be no model, as when one bound is set to two roundings of 1/3.
        with suppress(InputError):
            return program, _parsed(text, simple=False).program()
    return program, program if floats else None


def _read(path: AnyPath, warn: Callable[[str], object], floats: str | None) -> tuple[Draft, str]:
    """The model and the file's text. A pipe cannot be read a second time."""
    if not isinstance(path, str | bytes | os.PathLike):
        raise InputError(f"a model is read from a path, not from {quote(path)}")
    if floats is not None and not (isinstance(floats, str) and floats == "simple"):
        raise InputError(f'floats must be "simple" or None for a file, not {quote(floats)}')
    try:
        text = read_text(path)
        draft = _parsed(text, simple=floats is not None)
    except InputError as error:
        raise InputError(f"{path}: {explained(str(error), path, MODEL)}") from None
    for warning in draft.warnings():
        warn(f"{path}: warning: {warning}")
    if floats:
        warn(f"{path}: {changes_note(draft.changes.values())}")
    return draft, text


def _parsed(text: str, *, simple: bool) -> Draft:
    first = _FIRST_WORD.search(text)
    if first is None:
        raise InputError("the file holds no model")
    read = read_mps if first[1].upper() in _MPS_OPENINGS else read_lp
    return read(text, simple=simple)


def read_text(path: AnyPath) -> str:
    """The text of a file, gzipped or not."""
    return decode_text(_unzipped(read_bytes(path, MAX_MODEL_BYTES)))


def _unzipped(data: bytes) -> bytes:
    if not data.startswith(b"\x1f\x8b"):
        return data
    try:
        with gzip.open(io.BytesIO(data)) as stream:
            return read_stream(stream, MAX_MODEL_BYTES)
    except (OSError, EOFError, zlib.error) as error:
        raise InputError(f"the gzip data is damaged: {error}") from None
