"""The files in a folder, a zip or a tar. Nothing is ever unpacked to the disk."""

import importlib
import io
import os
import posixpath
import stat
import tarfile
import unicodedata
import zipfile
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import Any, NamedTuple, TypeVar

from ...kernel.errors import InputError
from ..model import limits
from ..model.limits import Budget
from .source import load, parsing

COMPRESSIONS = ("gzip", "bz2", "lzma")  # Each is the name of the module that unpacks it.
ARCHIVES = (*COMPRESSIONS, "zip", "tar")

_ZIP_FILE_HEADER = b"PK\x03\x04"
_ZIP_DIRECTORY_ENTRY = b"PK\x01\x02"
_ZIP_ENCRYPTED_FLAG = 1
_ZIP_MODE_SHIFT = 16  # The upper half of an entry's attributes is its mode in Unix.
_PATH_MAX = 4096  # No link in Linux holds a longer path.

Item = TypeVar("Item")


class Member(NamedTuple):
    """A file in a folder or an archive."""

    path: str
    load: Callable[[], bytes]  # It returns the content, or raises an InputError.
    link: str | None = None  # If the file is a link, this is the path that it points to.


def refused_member(path: str, reason: str) -> Member:
    """Return a member that cannot be loaded, for this reason."""

    def refuse() -> bytes:
        raise InputError(reason)

    return Member(path, refuse)


class Package(zipfile.ZipFile):
    """A zip in memory, whose members cannot unpack to more than they declare."""

    def __init__(self, data: bytes) -> None:
        limits.MEMBERS.check(data.count(_ZIP_DIRECTORY_ENTRY))  # Parsing the directory is slow.
        super().__init__(io.BytesIO(data))
        for entry in self.infolist():  # Some programs for Windows write backslashes.
            entry.filename = entry.filename.replace("\\", "/")
            self.NameToInfo[entry.filename] = entry
        self.size = sum(entry.file_size for entry in self.infolist())

    def has(self, name: str) -> bool:
        return name in self.NameToInfo

    def read(self, name: str | zipfile.ZipInfo, pwd: bytes | None = None) -> bytes:
        entry = self.getinfo(name) if isinstance(name, str) else name
        if entry.flag_bits & _ZIP_ENCRYPTED_FLAG:
            raise InputError("it is encrypted; pack it without a password")
        if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise InputError("it is zipped by a method other than deflate; unpack it first")
        limits.BYTES.check(entry.file_size)
        with parsing("member of a zip"), self.open(entry) as stream:
            return stream.read(entry.file_size + 1)


def unpacked_size(data: bytes) -> int:
    """Return the size of a file, or of its content if it is a zip."""
    return Package(data).size if data.startswith(_ZIP_FILE_HEADER) else len(data)


def decompress(data: bytes, compression: str, unpacked: Budget) -> bytes:
    """Return the content of a .gz, .bz2 or .xz file. It stops as soon as the budget is spent."""
    module: Any = importlib.import_module(compression)
    content = io.BytesIO()
    with parsing(f"{compression} file"), module.open(io.BytesIO(data)) as stream:
        while block := stream.read(io.DEFAULT_BUFFER_SIZE):
            content.write(block)
            unpacked.spend(len(block))
    return content.getvalue()


def zip_members(data: bytes, unpacked: Budget) -> Iterator[Member]:
    """Yield the files of a zip."""
    package = Package(data)
    unpacked.spend(package.size)
    for entry in package.infolist():
        name = entry.filename
        read = partial(package.read, entry)
        if stat.S_ISLNK(entry.external_attr >> _ZIP_MODE_SHIFT) and entry.file_size < _PATH_MAX:
            yield Member(
                clean_path(name), read, _link_target(name, read().decode(errors="replace"))
            )
        elif not name.endswith("/"):
            yield Member(clean_path(name), read)


def tar_members(data: bytes) -> Iterator[Member]:
    """Yield the files of a tar that is not compressed."""
    with parsing("tar archive"), tarfile.TarFile(fileobj=io.BytesIO(data)) as archive:
        entries = list(within_member_limit(archive))
    # A tar ends with two blocks of zeros, but tarfile also takes a damaged header for the end.
    end = data[archive.offset : archive.offset + 2 * tarfile.BLOCKSIZE]
    if len(end) < tarfile.BLOCKSIZE or any(end):
        raise InputError("it is a tar archive that is damaged or cut short")
    for entry in entries:
        if not entry.isdir():
            yield Member(
                clean_path(entry.name), partial(_tar_content, data, entry), _tar_link(entry)
            )


def _tar_content(data: bytes, entry: tarfile.TarInfo) -> bytes:
    if not entry.isfile() or entry.issparse():
        raise InputError("it is no ordinary file")
    limits.BYTES.check(entry.size)
    return data[entry.offset_data : entry.offset_data + entry.size]


def _tar_link(entry: tarfile.TarInfo) -> str | None:
    if entry.issym():
        return _link_target(entry.name, entry.linkname)
    if entry.islnk():  # A hard link names its target from the top of the archive.
        return clean_path(entry.linkname)
    return None


def folder_members(top: str, stays_closed: Callable[[str], bool]) -> Iterator[Member]:
    """Yield the files below a folder.

    A folder within it is yielded like one file if it `stays_closed`, or if it cannot be opened.
    """
    real_top = os.path.realpath(top)
    waiting = [top]
    while waiting:
        folder = waiting.pop()
        try:
            entries = list(within_member_limit(os.scandir(folder)))
        except OSError as error:
            reason = f"cannot read it: {error.strerror}"
            if folder == top:
                raise InputError(reason) from None
            yield refused_member(clean_path(os.path.relpath(folder, top)), reason)
            continue
        for entry in entries:
            path = clean_path(os.path.relpath(entry.path, top))
            read = partial(_load_file, entry.path)
            if entry.is_symlink():
                target = os.path.relpath(os.path.realpath(entry.path), real_top)
                yield Member(path, read, target.replace(os.sep, "/"))
            elif entry.is_dir() and not stays_closed(path):
                waiting.append(entry.path)
            else:
                yield Member(path, read)


def _load_file(path: str) -> bytes:
    if not os.path.isfile(path):  # Opening a pipe would wait for ever.
        raise InputError("it is no ordinary file")
    return load(os.path.abspath(path))


def within_member_limit(items: Iterable[Item]) -> Iterator[Item]:
    """Yield the items, and raise an InputError if there are more than an archive may have."""
    for count, item in enumerate(items, start=1):
        limits.MEMBERS.check(count)
        yield item


def clean_path(path: str) -> str:
    """Return one spelling for a path, which cannot lead out of the archive.

    >>> clean_path("./a//b.tex"), clean_path("../b.tex")
    ('a/b.tex', 'b.tex')
    """
    path = unicodedata.normalize("NFC", path.replace(os.sep, "/"))
    return posixpath.normpath("/" + path).lstrip("/")


def _link_target(name: str, link: str) -> str:
    folder = posixpath.dirname(clean_path(name))
    return posixpath.normpath(posixpath.join(folder, link))
