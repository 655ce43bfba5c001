"""The files in a folder, a zip or a tar. Nothing is ever unpacked to the disk."""

import importlib
import io
import os
import posixpath
import tarfile
import unicodedata
import zipfile
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import Any, NamedTuple

from ...files import read_bytes
from ...kernel.errors import InputError
from .source import MAX_BYTES, parsing

MAX_MEMBERS = 10_000
MAX_UNPACKED = 256 * 2**20
COMPRESSIONS = ("gzip", "bz2", "lzma")
ARCHIVES = (*COMPRESSIONS, "zip", "tar")


class Member(NamedTuple):
    """A file: the way to load it, or for a link the path that it points to."""

    path: str
    load: Callable[[], bytes]
    link: str | None = None


class Allowance:
    """Counts the bytes that an archive and those inside it unpack to."""

    def __init__(self, limit: int = MAX_UNPACKED) -> None:
        self.left = self._limit = limit

    def spend(self, size: int) -> None:
        self.left -= size
        if self.left < 0:
            raise InputError(f"it unpacks to more than the limit of {self._limit // 2**20} MiB")


class Package(zipfile.ZipFile):
    """A zip in memory, whose members cannot unpack to more than they declare."""

    def __init__(self, data: bytes) -> None:
        _check_count(data.count(b"PK\x01\x02"))  # before the slow parse of its directory
        super().__init__(io.BytesIO(data))
        for entry in self.infolist():  # as some programs for Windows write them
            entry.filename = entry.filename.replace("\\", "/")
            self.NameToInfo[entry.filename] = entry
        self.size = sum(entry.file_size for entry in self.infolist())

    def read(self, name: str | zipfile.ZipInfo, pwd: bytes | None = None) -> bytes:
        entry = self.getinfo(name) if isinstance(name, str) else name
        if entry.flag_bits & 1:
            raise InputError("it is encrypted; pack it without a password")
        if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise InputError("it is zipped by a method other than deflate; unpack it first")
        check_unpacked(entry.file_size)
        with parsing("member of a zip"), self.open(entry) as stream:
            return stream.read(entry.file_size + 1)


def unpacked_size(data: bytes) -> int:
    """The size of a file, or of its content if it is a zip."""
    return Package(data).size if data.startswith(b"PK\x03\x04") else len(data)


def decompress(data: bytes, compression: str, allowance: Allowance) -> bytes:
    """The content of a .gz, .bz2 or .xz file."""
    module: Any = importlib.import_module(compression)
    content = io.BytesIO()
    with parsing(f"{compression} file"), module.open(io.BytesIO(data)) as stream:
        while block := stream.read(2**20):
            allowance.spend(content.write(block))
    return content.getvalue()


def zip_members(data: bytes, allowance: Allowance) -> Iterator[Member]:
    """The files of a zip."""
    package = Package(data)
    allowance.spend(package.size)
    for entry in package.infolist():
        name, load = entry.filename, partial(package.read, entry)
        if entry.external_attr >> 28 == 0o12 and entry.file_size < 4096:  # a symbolic link
            yield Member(clean(name), load, _target(name, load().decode(errors="replace")))
        elif not name.endswith("/"):
            yield Member(clean(name), load)


def tar_members(data: bytes) -> Iterator[Member]:
    """The files of a tar that is not compressed."""
    with parsing("tar archive"), tarfile.TarFile(fileobj=io.BytesIO(data)) as archive:
        entries = list(limited(archive))
    rest = data[archive.offset : archive.offset + 1024]
    if len(rest) < 512 or any(rest):  # tarfile takes a damaged header for the end
        raise InputError("it is a tar archive that is damaged or cut short")

    def load(entry: tarfile.TarInfo) -> bytes:
        if not entry.isfile() or entry.issparse():
            raise InputError("it is no ordinary file")
        check_unpacked(entry.size)
        return data[entry.offset_data : entry.offset_data + entry.size]

    for entry in (entry for entry in entries if not entry.isdir()):
        hard = clean(entry.linkname) if entry.islnk() else None
        link = _target(entry.name, entry.linkname) if entry.issym() else hard
        yield Member(clean(entry.name), partial(load, entry), link)


def folder_members(top: str, is_passed_over: Callable[[str], bool]) -> Iterator[Member]:
    """The files below a folder. A folder that is passed over, or is closed, counts as a file."""
    waiting, real_top = [top], os.path.realpath(top)
    while waiting:
        folder = waiting.pop()
        try:
            entries = list(limited(os.scandir(folder)))
        except OSError as error:
            reason = f"cannot read it: {error.strerror}"
            if folder == top:
                raise InputError(reason) from None
            yield Member(clean(os.path.relpath(folder, top)), partial(refuse, reason))
            continue
        for entry in entries:
            path = clean(os.path.relpath(entry.path, top))
            load = partial(_load_file, entry.path)
            if entry.is_symlink():
                target = os.path.relpath(os.path.realpath(entry.path), real_top)
                yield Member(path, load, target.replace(os.sep, "/"))
            elif entry.is_dir() and not is_passed_over(path):
                waiting.append(entry.path)
            else:
                yield Member(path, load)


def limited(items: Iterable[Any]) -> Iterator[Any]:
    """The items, if there are no more of them than an archive may have."""
    for count, item in enumerate(items, start=1):
        _check_count(count)
        yield item


def clean(path: str) -> str:
    """One spelling for a path, which cannot lead out of the archive."""
    path = unicodedata.normalize("NFC", path.replace(os.sep, "/"))
    return posixpath.normpath("/" + path).lstrip("/")


def refuse(reason: str) -> bytes:
    """Load a member that cannot be loaded."""
    raise InputError(reason)


def _target(name: str, link: str) -> str:
    return posixpath.normpath(posixpath.join(posixpath.dirname(clean(name)), link))


def _load_file(path: str) -> bytes:
    if not os.path.isfile(path):  # opening a pipe would wait for ever
        raise InputError("it is no ordinary file")
    return read_bytes(os.path.abspath(path), MAX_BYTES)


def _check_count(count: int) -> None:
    if count > MAX_MEMBERS:
        raise InputError(f"it is above the limit of {MAX_MEMBERS:,} files")


def check_unpacked(size: int) -> None:
    """Raise if one unpacked document is above the limit."""
    if size > MAX_BYTES:
        raise InputError(f"it unpacks to more than the limit of {MAX_BYTES // 2**20} MiB")
