"""The files of one folder or archive by their paths, with the links among them followed."""

import posixpath
from collections.abc import Iterable, Iterator

from ...kernel.errors import InputError
from .archives import Member, refused_member, within_member_limit

_MOST_LINKS = 8  # A longer chain of links is taken to go round in a circle.
_MOST_FOLDERS = 100  # No real path is deeper, and the work grows as the square of the depth.
_OUTSIDE = ".."


class Members:
    """The members of a folder or an archive. Nothing outside it can be reached from here."""

    def __init__(self, members: Iterable[Member]) -> None:
        self._by_path: dict[str, Member] = {}
        for member in within_member_limit(members):
            if member.path in self._by_path:
                member = refused_member(member.path, "the archive has two files of this name")
            self._by_path[member.path] = member
        self._folders = {folder for path in self._by_path for folder in _folders_above(path)}

    def __iter__(self) -> Iterator[str]:
        return iter(self._by_path)

    def __contains__(self, path: str) -> bool:
        return path in self._by_path

    def is_folder(self, path: str) -> bool:
        return path == "." or path in self._folders

    def resolve(self, path: str) -> str:
        """Return the path without links. If they lead out or in a circle, it is no member's."""
        for _ in range(_MOST_LINKS):
            link = self._first_link(path)
            if link is None:
                return path
            path = posixpath.normpath(f"{link.link}{path.removeprefix(link.path)}")
        return _OUTSIDE

    def load(self, path: str) -> bytes:
        """Return the content of a member, or of the member that it links to."""
        member = self._by_path.get(self.resolve(path))
        if member is None:
            raise InputError("it is a link to something outside; audit that by its own name")
        return member.load()

    def _first_link(self, path: str) -> Member | None:
        for start in (*_folders_above(path), path):
            member = self._by_path.get(start)
            if member and member.link:
                return member
        return None


def _folders_above(path: str) -> list[str]:
    """Return the folders that hold a file, from the outermost.

    >>> _folders_above("a/b/c.tex")
    ['a', 'a/b']
    """
    names = path.split("/", _MOST_FOLDERS)
    return ["/".join(names[:depth]) for depth in range(1, len(names))]
