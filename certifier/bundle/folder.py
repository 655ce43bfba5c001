"""Writing a bundle into a folder, and touching no file that an earlier bundle did not write.

A file is a bundle's own if the folder's SHA256SUMS lists it with the digest that it has now.
"""

import contextlib
import hashlib
import re
from collections.abc import Iterable, Mapping
from pathlib import Path, PurePosixPath

from ..files import read_bytes, write_atomically
from ..kernel.errors import InputError
from ..kernel.parse import MAX_BYTES

SUMS = "SHA256SUMS"
_HEADER = "# The files that `certifier bundle` wrote here. It replaces no others."
# For example "9f86…0a08  coq/Claims.v". No name leads out of the folder.
_LINE = re.compile(
    r"""([0-9a-f]{64}) [ ]{2}
        ( (?: certificates/ | bounds/ | regions/ | lp/ | coq/ (?:[a-z_]+/)? )? \w[\w.-]* )""",
    re.VERBOSE,
)

Sums = set[tuple[str, str]]  # (path, digest)


def write_bundle(folder: Path, files: Mapping[str, bytes]) -> list[str]:
    """Write the files, or none if one is in the way. Returns the outdated ones that it removed."""
    try:
        before = _recorded(folder)
        own = {name for name, digest in before if _has_digest(folder, name, digest)}
        for name in files:
            _require_free(folder, name, own)
        after = {(name, hashlib.sha256(data).hexdigest()) for name, data in files.items()}
        # Both lists are recorded first, so that an interrupted run can be repeated.
        _record(folder, {(name, digest) for name, digest in before if name in own} | after)
        outdated = sorted(own - set(files))
        for name in outdated:
            (folder / name).unlink()
        for name, data in files.items():
            write_atomically(folder / name, data)
        _record(folder, after)
    except OSError as error:
        raise InputError(f"cannot write {error.filename or folder}: {error.strerror}") from None
    for subfolder in {(folder / name).parent for name in outdated}:
        with contextlib.suppress(OSError):  # unless it is empty
            subfolder.rmdir()
    return outdated


def _recorded(folder: Path) -> Sums:
    path = folder / SUMS
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder} is not a folder")
    if not (path.exists() or path.is_symlink()):
        return set()
    text = read_bytes(path, MAX_BYTES) if _is_plain_file(folder, SUMS) else b""
    header, *lines = text.decode(errors="replace").splitlines() or [""]
    entries = [entry for line in lines if (entry := _LINE.fullmatch(line))]
    if header != _HEADER or len(entries) != len(lines):
        raise _in_the_way(path)
    return {(entry[2], entry[1]) for entry in entries}


def _record(folder: Path, sums: Iterable[tuple[str, str]]) -> None:
    lines = [_HEADER, *(f"{digest}  {name}" for name, digest in sorted(sums))]
    write_atomically(folder / SUMS, "".join(f"{line}\n" for line in lines).encode())


def _subfolders(folder: Path, name: str) -> list[Path]:
    """The folders on the way to a file, from the outside in: coq and coq/basics, for example."""
    return [folder / parent for parent in reversed(PurePosixPath(name).parents[:-1])]


def _is_plain_file(folder: Path, name: str) -> bool:
    """Whether it is a file that no link leads to from the folder."""
    path = folder / name
    linked = any(step.is_symlink() for step in [*_subfolders(folder, name), path])
    return path.is_file() and not linked


def _has_digest(folder: Path, name: str, digest: str) -> bool:
    if not _is_plain_file(folder, name):
        return False
    with open(folder / name, "rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest() == digest


def _require_free(folder: Path, name: str, own: set[str]) -> None:
    path = folder / name
    for subfolder in _subfolders(folder, name):
        if subfolder.is_symlink() or (subfolder.exists() and not subfolder.is_dir()):
            raise _in_the_way(subfolder)
    if name not in own and (path.exists() or path.is_symlink()):
        raise _in_the_way(path)


def _in_the_way(path: Path) -> InputError:
    return InputError(
        f"{path} is in the way: no bundle wrote it, or it was changed since."
        " Nothing was written. Move it, or choose another --out"
    )
