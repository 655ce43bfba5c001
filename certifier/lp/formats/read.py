"""Opening a model file, whatever its format, compression and encoding."""

import gzip
import io
import os
import re
import zlib
from collections.abc import Callable

from ...files import AnyPath, decode_text, read_bytes, read_stream
from ...kernel.certificate import LinearProgram
from ...kernel.errors import InputError, quote
from ..simple import changes_note
from .read_lp import read_lp
from .read_mps import read_mps

MAX_MODEL_BYTES = 64 * 2**20
_FIRST_WORD = re.compile(r"^[^\S\n]*+([^\s*]\S*)", re.MULTILINE)
_MPS_OPENINGS = ("NAME", "ROWS", "OBJSENSE", "OBJNAME")


def read_program(
    path: AnyPath, warn: Callable[[str], object], floats: str | None = None
) -> LinearProgram:
    """The model in an MPS or LP file. The content decides which it is, not the name.

    With `floats="simple"`, a long decimal is read as the fraction that it stands for.
    """
    if not isinstance(path, str | bytes | os.PathLike):
        raise InputError(f"a model is read from a path, not from {quote(path)}")
    if floats is not None and not (isinstance(floats, str) and floats == "simple"):
        raise InputError(f'floats must be "simple" or None for a file, not {quote(floats)}')
    try:
        text = read_text(path)
        first = _FIRST_WORD.search(text)
        if first is None:
            raise InputError("the file holds no model")
        read = read_mps if first[1].upper() in _MPS_OPENINGS else read_lp
        draft = read(text, simple=floats is not None)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    for warning in draft.warnings():
        warn(f"{path}: warning: {warning}")
    if floats:
        warn(f"{path}: {changes_note(draft.changes.values())}")
    return draft.program()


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
