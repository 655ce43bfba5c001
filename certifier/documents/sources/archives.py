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

from ...kernel.errors import InputError
from ..model import limits
from ..model.limits import Budget
from .source import load, parsing

COMPRESSIONS = ("gzip", "bz2", "lzma")
ARCHIVES = (*COMPRESSIONS, "zip", "tar")


class Member(NamedTuple):
    """A file: the way to load it, or for a link the path that it points to."""

    path: str
    load: Callable[[], bytes]
    link: str | None = None


class Package(zipfile.ZipFile):
    """A zip in memory, whose members cannot unpack to more than they declare."""

    def __init__(self, data: bytes) -> None:
        limits.MEMBERS.check(data.count(b"PK\x01\x02"))  # before the slow parse of its directory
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
        limits.BYTES.check(entry.file_size)
        with parsing("member of a zip"), self.open(entry) as stream:
            return stream.read(entry.file_size + 1)


def unpacked_size(data: bytes) -> int:
    """The size of a file, or of its content if it is a zip."""
    return Package(data).size if data.startswith(b"PK\x03\x04") else len(data)


def decompress(data: bytes, compression: str, unpacked: Budget) -> bytes:
    """The content of a .gz, .bz2 or .xz file."""
    module: Any = importlib.import_module(compression)
    content = io.BytesIO()
    with parsing(f"{compression} file"), module.open(io.BytesIO(data)) as stream:
        while block := stream.read(2**20):
            unpacked.spend(content.write(block))
    return content.getvalue()


def zip_members(data: bytes, unpacked: Budget) -> Iterator[Member]:
    """The files of a zip."""
    package = Package(data)
    unpacked.spend(package.size)
    for entry in package.infolist():
        name, read = entry.filename, partial(package.read, entry)
        if entry.external_attr >> 28 == 0o12 and entry.file_size < 4096:  # a symbolic link
            yield Member(clean(name), read, _target(name, read().decode(errors="replace")))
        elif not name.endswith("/"):
            yield Member(clean(name), read)


def tar_members(data: bytes) -> Iterator[Member]:
    """The files of a tar that is not compressed."""
    with parsing("tar archive"), tarfile.TarFile(fileobj=io.BytesIO(data)) as archive:
        entries = list(limited(archive))
    rest = data[archive.offset : archive.offset + 1024]
    if len(rest) < 512 or any(rest):  # tarfile takes a damaged header for the end
        raise InputError("it is a tar archive that is damaged or cut short")

    def read(entry: tarfile.TarInfo) -> bytes:
        if not entry.isfile() or entry.issparse():
            raise InputError("it is no ordinary file")
        limits.BYTES.check(entry.size)
        return data[entry.offset_data : entry.offset_data + entry.size]

    for entry in (entry for entry in entries if not entry.isdir()):
        hard = clean(entry.linkname) if entry.islnk() else None
        link = _target(entry.name, entry.linkname) if entry.issym() else hard
        yield Member(clean(entry.name), partial(read, entry), link)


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
            read = partial(_load_file, entry.path)
            if entry.is_symlink():
                target = os.path.relpath(os.path.realpath(entry.path), real_top)
                yield Member(path, read, target.replace(os.sep, "/"))
            elif entry.is_dir() and not is_passed_over(path):
                waiting.append(entry.path)
            else:
                yield Member(path, read)


def limited(items: Iterable[Any]) -> Iterator[Any]:
    """The items, if there are no more of them than an archive may have."""
    for count, item in enumerate(items, start=1):
        limits.MEMBERS.check(count)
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
    return load(os.path.abspath(path))
